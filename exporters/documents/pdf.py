"""A document as A4 pages, laid out by ReportLab. Lengths are in points."""

import io
from collections.abc import Sequence
from html import escape
from typing import Any

from reportlab import platypus
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from exporters.documents.document import (
    TONES,
    Alert,
    Block,
    Bullets,
    Contents,
    Document,
    Figures,
    Heading,
    Paragraph,
    Plot,
    Table,
)
from exporters.documents.pdf_plots import VectorPlot
from exporters.fonts import BOLD, PLAIN, register_fonts
from exporters.text import one_line
from exporters.wording.quantities import Row
from hullgen import __version__

_LEFT, _RIGHT, _TOP, _BOTTOM = 54.0, 40.0, 42.0, 54.0  # the left one has room for a binder's holes
_WIDTH, _HEIGHT = A4[0] - _LEFT - _RIGHT, A4[1] - _TOP - _BOTTOM
_INK, _NAVY, _GREY, _RULE, _MARK = "#1c2530", "#17406d", "#4d5866", "#e3e6ea", "#eaf0f7"
_CELL, _PADDING = 7.5, 3.0  # a table's lettering, and the room at each side of a cell
_SHORT = 16  # a table of no more lines is not broken over pages


def pdf_bytes(document: Document) -> bytes:
    register_fonts()
    buffer = io.BytesIO()
    template = platypus.BaseDocTemplate(
        buffer,
        pagesize=A4,
        title=one_line(document.title),
        author="",
        subject="",
        creator=f"hullgen {__version__}",
        invariant=True,
        initialFontName=PLAIN,
        lang="en",
    )
    template.addPageTemplates(platypus.PageTemplate(frames=platypus.Frame(_LEFT, _BOTTOM, _WIDTH, _HEIGHT, 0, 0, 0, 0)))
    parts = {
        f"part{number}": one_line(block.text)
        for number, block in enumerate(document.blocks)
        if isinstance(block, Heading) and block.level == 1
    }
    pages: dict[str, int] = {}

    def note_page(flowable: Any) -> None:
        if (key := getattr(flowable, "key", None)) in parts:
            pages[key] = template.page
            template.canv.bookmarkHorizontalAbsolute(key, template.frame._y + flowable.height + 12)
            template.canv.addOutlineEntry(parts[key], key)

    def number_pages(canvas: Canvas) -> None:
        """Page numbers that lie ahead were left as empty forms, which are filled in now."""
        count = canvas.getPageNumber() - 1
        labels = {f"page{page}": f"Page {page} of {count}" for page in range(1, count + 1)}
        for name, label in (labels | pages).items():
            canvas.beginForm(name, -100, -5, 1, 15)
            canvas.setFont(PLAIN, _CELL)
            canvas.setFillColor(_GREY)
            canvas.drawRightString(0, 0, str(label))
            canvas.endForm()

    template.afterFlowable = note_page
    template.pageTemplates[0].onPageEnd = lambda canvas, _: _footer(canvas, document.footer)
    story = [_words(document.title, 17, fontName=BOLD, spaceAfter=6)]
    for number, block in enumerate(document.blocks):
        if number and isinstance(document.blocks[number - 1], Plot) and isinstance(block, Paragraph | Alert):
            story[-1].keepWithNext = True  # it reads as the plot's caption
        story += _flowables(block, f"part{number}", parts)

    class Numbered(Canvas):
        def save(self) -> None:
            number_pages(self)
            super().save()

    template.build(story, canvasmaker=Numbered)
    return buffer.getvalue()


def _footer(canvas: Canvas, text: str) -> None:
    canvas.saveState()
    canvas.setStrokeColor(_RULE)
    canvas.line(_LEFT, _BOTTOM - 12, _LEFT + _WIDTH, _BOTTOM - 12)
    canvas.setFont(PLAIN, _CELL)
    canvas.setFillColor(_GREY)
    canvas.drawString(_LEFT, _BOTTOM - 24, _shortened(one_line(text), _WIDTH - 75))
    canvas.translate(_LEFT + _WIDTH, _BOTTOM - 24)
    canvas.doForm(f"page{canvas.getPageNumber()}")
    canvas.restoreState()


def _shortened(text: str, width: float) -> str:
    if stringWidth(text, PLAIN, _CELL) <= width:
        return text
    text = text[:300]
    while stringWidth(text + "…", PLAIN, _CELL) > width:
        text = text[:-1]
    return text + "…"


class _ContentsLine(platypus.Flowable):
    def __init__(self, target: str, text: str) -> None:
        super().__init__()
        self._target, self._text, self.width, self.height = target, text, _WIDTH, 12.5

    def draw(self) -> None:
        self.canv.setFont(PLAIN, _CELL)
        self.canv.setFillColor(_NAVY)
        self.canv.drawString(0, 3.5, _shortened(self._text, _WIDTH - 30))
        self.canv.setStrokeColor(_RULE)
        self.canv.setLineWidth(0.4)
        self.canv.line(0, 0, _WIDTH, 0)
        self.canv.linkRect("", self._target, (0, 0, _WIDTH, self.height), relative=1)
        self.canv.translate(_WIDTH, 3.5)
        self.canv.doForm(self._target)


def _flowables(block: Block, key: str, parts: dict[str, str]) -> list[Any]:
    match block:
        case Heading(text, level, new_page):
            size = 12.5 if level == 1 else 9.5
            heading = _words(text, size, fontName=BOLD, textColor=_NAVY, spaceBefore=size, keepWithNext=True)
            heading.key = key
            return [platypus.CondPageBreak(_HEIGHT - 1), heading] if new_page else [heading]
        case Contents():
            return [_ContentsLine(target, text) for target, text in parts.items()]
        case Paragraph(text):
            return [_words(text, textColor=_GREY, spaceBefore=3)]
        case Alert(text, tone):
            ink, ground = TONES[tone]
            style = [("BACKGROUND", (0, 0), (0, 0), ground), ("LINEBEFORE", (0, 0), (0, 0), 3, ink)]
            return [_grid([[_words(text, 9)]], [_WIDTH], style, 6, 4, splitInRow=1)]
        case Bullets(sentences):
            return [_words(sentence, 8, bullet="•", leftIndent=10, bulletFontName=PLAIN) for sentence in sentences]
        case Figures(groups):
            share = (_WIDTH + 16) / max(len(groups), 2)
            lists = [_figures(heading, rows, share - 16) for heading, rows in groups.items()]
            return [_grid([lists], [share] * (len(lists) - 1) + [share - 16], [], 0, 0)] if lists else []
        case Table():
            return [_table(block)] if block.cells else []
        case Plot(figure, _):
            return [VectorPlot(figure, _WIDTH, 0.85 * _HEIGHT)]


def _words(text: str, size: float = 8.5, bullet: str | None = None, **style: Any) -> Any:
    style = {"fontName": PLAIN, "textColor": _INK, "spaceAfter": 3, **style}
    return platypus.Paragraph(
        escape(one_line(text)), ParagraphStyle("", fontSize=size, leading=1.3 * size, **style), bullet
    )


def _grid(cells: list[list[Any]], widths: list[float], style: list[Any], side: float, top: float, **more: Any) -> Any:
    every = ((0, 0), (-1, -1))
    paddings = {"LEFT": side, "RIGHT": side, "TOP": top, "BOTTOM": top}
    common: list[Any] = [("FONTNAME", *every, PLAIN), ("VALIGN", *every, "TOP"), ("TEXTCOLOR", *every, _INK)]
    common += [(f"{edge}PADDING", *every, room) for edge, room in paddings.items()]
    return platypus.Table(cells, widths, style=common + style, hAlign="LEFT", spaceBefore=4, spaceAfter=5, **more)


def _figures(heading: str, rows: Sequence[Row], width: float) -> list[Any]:
    title = _words(heading, 8, fontName=BOLD, spaceAfter=0)
    return [title, _table(Table(rows, 0, "<><"), width, stretch=0)] if rows else [title]


def _table(table: Table, width: float = _WIDTH, stretch: int | None = None) -> Any:
    """Spare width goes to the column numbered `stretch`, or else to all alike."""
    lines = [[one_line(cell) for cell in line] for line in table.cells]
    bold = {*range(min(table.headings, 1)), *(table.headings + number for number in table.marked)}
    fonts = [BOLD if number in bold else PLAIN for number in range(len(lines))]
    wraps = [side == "<" for side in table.align.ljust(len(lines[0]))[: len(lines[0])]]
    size, widths = _fit(lines, fonts, wraps, width)
    spare = width - sum(widths)
    widths = [
        each + (spare / len(widths) if stretch is None else spare * (column == stretch))
        for column, each in enumerate(widths)
    ]
    cells = [
        [_words(cell, size, fontName=font) if wrap else cell for cell, wrap in zip(line, wraps, strict=True)]
        for line, font in zip(lines, fonts, strict=True)
    ]
    every = ((0, 0), (-1, -1))
    style: list[Any] = [("FONT", *every, PLAIN, size, 1.3 * size), ("ALIGN", *every, "RIGHT")]
    style.append(("LINEBELOW", (0, table.headings), (-1, -1), 0.4, _RULE))
    if table.headings:
        style.append(("LINEBELOW", (0, table.headings - 1), (-1, table.headings - 1), 0.6, _INK))
    for column in range(1, len(wraps)):
        if wraps[column] and not wraps[column - 1] and stretch is None:  # keep words off the figures before them
            style.append(
                ("LEFTPADDING", (column, 0), (column, -1), _PADDING * size / _CELL + min(spare / len(wraps), 16))
            )
    style += [("FONTNAME", (0, number), (-1, number), BOLD) for number in sorted(bold)]
    grounds = dict.fromkeys(table.marked, _MARK) | {row: TONES[tone][1] for row, tone in (table.tones or {}).items()}
    for number, ground in grounds.items():
        style.append(("BACKGROUND", (0, table.headings + number), (-1, table.headings + number), ground))
    grid = _grid(cells, widths, style, _PADDING * size / _CELL, 1.4, repeatRows=table.headings)
    heights = grid.wrap(width, _HEIGHT)[1], max(grid._rowHeights)
    if heights[1] > _HEIGHT / 2:
        grid.splitInRow = 1
    elif len(lines) <= _SHORT and heights[0] < _HEIGHT / 2:
        grid.splitByRow = 0
    return grid


def _fit(lines: list[list[str]], fonts: list[str], wraps: list[bool], width: float) -> tuple[float, list[float]]:
    """The size of lettering and the columns' widths. Words wrap first; only then does the lettering shrink."""

    def room(texts: list[list[str]]) -> float:
        pairs = zip(texts, fonts, strict=True)
        return max(stringWidth(text, font, _CELL) for pieces, font in pairs for text in pieces) + 2 * _PADDING + 0.1

    most, least = [], []
    for cells, wrap in zip(zip(*lines, strict=True), wraps, strict=True):
        most.append(room([[cell] for cell in cells]))
        least.append(min(room([cell.split(" ") for cell in cells]), width / 5) if wrap else most[-1])
    if sum(most) <= width:
        return _CELL, most
    if sum(least) >= width:
        scale = width / sum(least)
        return _CELL * scale, [each * scale for each in least]
    # Short columns of words are served first, so that only the long ones wrap.
    widths, spare = list(least), width - sum(least)
    order = sorted(range(len(most)), key=lambda column: most[column] - least[column])
    for served, column in enumerate(order):
        extra = min(most[column] - least[column], spare / (len(order) - served))
        widths[column] += extra
        spare -= extra
    return _CELL, widths
