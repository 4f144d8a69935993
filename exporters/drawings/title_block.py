"""What surrounds a drawing's views: border, title block, table of particulars, notes and scale bar."""

import math
from collections.abc import Callable, Iterable, Sequence

import hullgen
from exporters.drawings.drafting import LARGE, MEDIUM, SMALL, Board
from exporters.drawings.drawing import Layer, Point
from exporters.drawings.lettering import wrap
from exporters.text import one_line

# An A0 sheet is laid out at the size of A1 and then enlarged, which takes each lettering height to the next one up.
ENLARGEMENTS = {"A1": 1.0, "A0": math.sqrt(2)}
SHEETS = {"A1": (841.0, 594.0), "A0": (1189 / ENLARGEMENTS["A0"], 841 / ENLARGEMENTS["A0"])}
MARGIN, FILING_MARGIN = 10.0, 20.0  # ISO 5457
COLUMN = 160.0  # the width of the title block and of what stands above it
_SCALES = (1, 1.5, 2, 2.5, 3, 4, 5, 7.5, 10)  # times a power of ten: those on metric scale rules
_PADDING = 5.0
_TITLE_HEIGHT = 66.0

BORDER = Layer("BORDER", "black", 0.7)
TITLE = Layer("TITLE", "black", 0.25)


def drawing_space(sheet: str) -> tuple[Point, Point]:
    """The lower left and upper right corners of the room that is left for views."""
    width, height = SHEETS[sheet]
    return (FILING_MARGIN, MARGIN), (width - MARGIN - COLUMN, height - MARGIN)


def usual_scale(least: float, also: Sequence[float] = ()) -> float:
    """The largest usual scale that is no larger than 1:`least`. `also` are further figures, such as 6 for 1:60."""
    decade = 10.0 ** math.floor(math.log10(least))
    return min(figure * decade for figure in (*_SCALES, *also) if figure * decade >= least)


def sheet_and_scale(tightest: Callable[[float, float], float], also: Sequence[float] = ()) -> tuple[str, float]:
    """A1, unless the next standard scale down would leave much of it bare and A0 is better filled.

    `tightest` gives the least metres to the millimetre at which the views fit a width and a height in mm.
    `also` are figures to allow beside the usual scales, such as 6 for 1:60.
    """
    choices = []
    for sheet in SHEETS:
        (left, bottom), (right, top) = drawing_space(sheet)
        least = 1000 * tightest(right - left, top - bottom) / ENLARGEMENTS[sheet]
        scale = usual_scale(least, also)
        choices.append((min(least / scale, 0.85), sheet, scale))
    return max(choices, key=lambda choice: choice[0])[1:]


def draw_frame(
    board: Board,
    *,
    sheet: str,
    scale: float,
    name: str,
    subject: str,
    particulars: Iterable[tuple[str, str, str]],
    key: Iterable[tuple[Layer, str]],
    notes: Sequence[str],
) -> None:
    """The border and the right-hand column. `particulars` are rows of name, figure and unit."""
    _, (left, top) = drawing_space(sheet)
    board.rectangle(BORDER, FILING_MARGIN, MARGIN, left + COLUMN, top)
    board.line(BORDER, [(left, MARGIN), (left, top)])
    _title_block(board, left, sheet, scale, name, subject)

    y = _heading(board, "MAIN PARTICULARS", left, top)
    for quantity, figure, unit in particulars:
        y -= 7
        board.text(quantity, left + _PADDING, y, height=MEDIUM, layer=TITLE)
        board.text(figure, left + COLUMN - 22, y, height=MEDIUM, align="right", layer=TITLE)
        if unit:
            board.text(unit, left + COLUMN - 20, y, height=MEDIUM, layer=TITLE)
    y = _heading(board, "KEY", left, y - 6)
    for layer, meaning in key:
        y -= 6
        # The samples get layers of their own, so that the layers of the lines hold nothing but the hull.
        sample = Layer(f"KEY_{layer.name}", layer.colour, layer.weight, layer.dashes)
        board.line(sample, [(left + _PADDING, y + SMALL / 2), (left + 30, y + SMALL / 2)])
        board.text(meaning, left + 35, y, layer=TITLE)
    _notes(board, notes, left, _heading(board, "NOTES", left, y - 6))


def draw_scale_bar(board: Board, x: float, y: float, scale: float) -> None:
    """A bar in metres that starts at (x, y), its first division subdivided. `scale` is that before any enlargement."""
    decade = 10 ** math.floor(math.log10(0.04 * scale))
    step = max(figure * decade for figure in (1, 2, 5) if figure * decade <= 0.04 * scale * (1 + 1e-9))
    length = 1000 * step / scale
    board.rectangle(TITLE, x, y, x + 5 * length, y + 2)
    for division in range(6):
        board.line(TITLE, [(x + division * length, y), (x + division * length, y + 3.5)])
        board.text(f"{division * step:g}", x + division * length, y + 5, align="center", layer=TITLE)
    parts = 4 if round(step / decade) == 2 else 5
    for part in range(1, parts):
        board.line(TITLE, [(x + part * length / parts, y), (x + part * length / parts, y + 2)])
    board.text("metres", x + 5 * length + 3, y, layer=TITLE)


def _heading(board: Board, text: str, left: float, top: float) -> float:
    for y in (top, top - 11):
        board.line(TITLE, [(left, y), (left + COLUMN, y)])
    board.text(text, left + _PADDING, top - 7.3, height=MEDIUM, layer=TITLE)
    return top - 12


def _notes(board: Board, notes: Sequence[str], left: float, y: float) -> None:
    pitch = 4.6
    for number, note in enumerate(notes, start=1):
        y -= 1.6
        lines = wrap(one_line(note), SMALL, COLUMN - 2 * _PADDING - 8, most=8)
        if y - pitch * (len(lines) + 2) < MARGIN + _TITLE_HEIGHT:
            more = f"{len(notes) - number + 1} more in the design file."
            board.text(more, left + _PADDING + 8, y - pitch, layer=TITLE)
            return
        board.text(f"{number}.", left + _PADDING, y - pitch, layer=TITLE)
        for line in lines:
            y -= pitch
            board.text(line, left + _PADDING + 8, y, layer=TITLE)


def _title_block(board: Board, left: float, sheet: str, scale: float, name: str, subject: str) -> None:
    top = MARGIN + _TITLE_HEIGHT
    board.line(BORDER, [(left, top), (left + COLUMN, top)])
    for height, most in ((7.0, 1), (LARGE, 2), (MEDIUM, 3)):
        lines = wrap(one_line(name), height, COLUMN - 2 * _PADDING, most=most)
        if not lines or not lines[-1].endswith("…"):
            break
    for index, line in enumerate(lines):
        y = top - 12.5 - height / 2 + 1.8 * height * ((len(lines) - 1) / 2 - index)
        board.text(line, left + COLUMN / 2, y, height=height, align="center", layer=TITLE)
    board.line(TITLE, [(left, top - 25), (left + COLUMN, top - 25)])
    board.text(subject, left + COLUMN / 2, top - 34, height=LARGE, align="center", layer=TITLE)

    rows = (
        (("Drawn", f"hullgen {hullgen.__version__}"), ("Checked", ""), ("Date", "")),
        (("Scale", f"1:{scale:g}"), ("Sheet", sheet), ("Dimensions", "mm")),
    )
    for row, fields in enumerate(rows):
        bottom = MARGIN + 14 * row
        board.line(TITLE, [(left, bottom + 14), (left + COLUMN, bottom + 14)])
        for column, (caption, entry) in enumerate(fields):
            x = left + column * COLUMN / 3
            board.line(TITLE, [(x, bottom), (x, bottom + 14)])
            board.text(caption, x + 2, bottom + 9.8, layer=TITLE)
            if entry:
                board.text(entry, x + COLUMN / 6, bottom + 2.8, height=MEDIUM, align="center", layer=TITLE)
