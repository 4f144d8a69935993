"""A document as one self-contained HTML page."""

from html import escape

from exporters.documents import html_page as html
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
from exporters.fonts import missing_glyphs_allowed
from exporters.plots.common import figure_svg
from exporters.text import one_line

_STYLE = """
body { max-width: 960px; overflow-wrap: break-word; }
body > h3 { margin-top: 1.3em; }
nav ol { columns: 2; }
a { color: #17406d; }
td, th { vertical-align: top; }
.words { text-align: left; white-space: normal; }
td:not(.words) + .words, th:not(.words) + .words { padding-left: 1.5em; }
.wide thead tr:last-child th { border-bottom: 1px solid #1c2530; }
footer { margin-top: 2em; font-size: .85em; color: #4d5866; }
@media print { .new-page { break-before: page; } img, tr { break-inside: avoid; } }
""" + "".join(f".{tone} {{ border-color: {ink}; background: {ground}; }}\n" for tone, (ink, ground) in TONES.items())


def html_text(document: Document) -> str:
    parts = [_markup(block, number, document) for number, block in enumerate(document.blocks)]
    return html.page(one_line(document.title), *parts, f"<footer>{_text(document.footer)}</footer>", style=_STYLE)


def _markup(block: Block, number: int, document: Document) -> str:
    match block:
        case Heading(text, level, new_page):
            kind = ' class="new-page"' if new_page else ""
            return f'<h{level + 1} id="part-{number}"{kind}>{_text(text)}</h{level + 1}>'
        case Contents():
            links = (
                f'<li><a href="#part-{place}">{_text(each.text)}</a></li>'
                for place, each in enumerate(document.blocks)
                if isinstance(each, Heading) and each.level == 1
            )
            return "\n".join(["<nav><ol>", *links, "</ol></nav>"])
        case Paragraph(text):
            return html.paragraph(one_line(text))
        case Alert(text, tone):
            return f'<p class="alert {tone}">{_text(text)}</p>'
        case Bullets(sentences):
            return html.bullets(map(one_line, sentences))
        case Figures(groups):
            return html.columns(*(html.figures(heading, rows) for heading, rows in groups.items()))
        case Table():
            return _table(block)
        case Plot(figure, description):
            with missing_glyphs_allowed():
                return html.image(figure_svg(figure), one_line(description))


def _table(table: Table) -> str:
    lines = []
    for number, line in enumerate(table.cells, -table.headings):
        tag = "th" if number < 0 else "td"
        kinds = " ".join(filter(None, ["marked" * (number in table.marked), (table.tones or {}).get(number)]))
        cells = "".join(
            (f'<{tag} class="words">' if side == "<" else f"<{tag}>") + f"{_text(cell)}</{tag}>"
            for cell, side in zip(line, table.align.ljust(len(line)), strict=False)
        )
        lines.append((f'<tr class="{kinds}">' if kinds else "<tr>") + f"{cells}</tr>")
    head, body = lines[: table.headings], lines[table.headings :]
    return "\n".join(['<div class="wide"><table><thead>', *head, "</thead><tbody>", *body, "</tbody></table></div>"])


def _text(text: str) -> str:
    return escape(one_line(text))
