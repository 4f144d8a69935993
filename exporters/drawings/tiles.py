"""Full-size drawings as a PDF of tiles, to be printed, trimmed and joined."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike, fspath
from typing import Any

import numpy as np

from exporters.drawings.drawing import INKS, Drawing
from exporters.drawings.frames import label_box
from exporters.drawings.pdf import POINTS, paint
from exporters.fonts import PLAIN, register_fonts
from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.geometry.polylines import at_distances, length_of

PAPERS = {"A0": (1189, 841), "A1": (841, 594), "A2": (594, 420), "A3": (420, 297), "A4": (297, 210)}  # mm
_MARGIN = 20  # mm
_OVERLAP = 5  # mm drawn beyond the trim line


@dataclass(frozen=True)
class _Tiling:
    """page: the paper, turned the way that takes fewer tiles. cells: the column and row of each tile in use."""

    page: tuple[int, int]
    cells: list[tuple[int, int]]

    @property
    def step(self) -> Array:
        return np.array(self.page, dtype=float) - 2 * _MARGIN


def check_paper(paper: str) -> str:
    if paper.upper() not in PAPERS:
        raise InputError(f"there is no paper {paper!r}: choose from {', '.join(PAPERS)}")
    return paper.upper()


def write_tiles(
    drawings: Sequence[Drawing], path: str | PathLike[str], *, paper: str = "A0", notes: Sequence[str] = ()
) -> None:
    """Write each drawing as a key sheet and its tiles at 1:1. A tile that would be blank is left out."""
    from reportlab.pdfgen.canvas import Canvas

    register_fonts()
    size = PAPERS[check_paper(paper)]
    canvas = Canvas(fspath(path), invariant=True, initialFontName=PLAIN)
    canvas.setTitle(drawings[0].title)
    canvas.setViewerPreference("PrintScaling", "None")
    for drawing in drawings:
        tiling = min((_tiling(drawing, page) for page in (size, size[::-1])), key=lambda tiling: len(tiling.cells))
        advice = (
            f"Key, not to scale. Print the {len(tiling.cells)} tiles on {paper.upper()} at 100 %, and measure both "
            "scale bars. Trim on the border, and lay each target on its neighbour's."
        )
        _key(canvas, drawing, tiling, [advice, *notes])
        for cell in tiling.cells:
            _tile(canvas, drawing, tiling, cell)
    canvas.save()


def _tiling(drawing: Drawing, page: tuple[int, int]) -> _Tiling:
    points = [np.array([label.position for label in drawing.labels if label.layer.name != "GRID"]).reshape(-1, 2)]
    points += [label_box(label) for label in drawing.labels if label.layer.name != "GRID"]
    for curve in drawing.curves:
        if curve.layer.name != "GRID":  # a straight line alone is not worth a sheet
            length = length_of(curve.points)
            points.append(at_distances(curve.points, np.r_[np.arange(0, length, _OVERLAP), length]))
    cells = (np.concatenate(points) // (np.array(page) - 2 * _MARGIN)).astype(int)
    codes = np.unique(cells[:, 1] * 10_000 + cells[:, 0]).tolist()
    return _Tiling(page, [(code % 10_000, code // 10_000) for code in codes])


def _name(cell: tuple[int, int]) -> str:
    """The row and the column, counted from the lower left."""
    return f"{cell[1] + 1}-{cell[0] + 1}"


def _begin(canvas: Any, page: tuple[int, int]) -> None:
    canvas.setPageSize((page[0] * POINTS, page[1] * POINTS))
    canvas.scale(POINTS, POINTS)
    canvas.setLineWidth(0.18)
    canvas.setLineJoin(1)


def _key(canvas: Any, drawing: Drawing, tiling: _Tiling, notes: Sequence[str]) -> None:
    _begin(canvas, tiling.page)
    (width, height), letter = tiling.step, tiling.step[0] / 90
    lines = [line for note in (drawing.title, *notes) for line in textwrap.wrap(note, 150)]
    canvas.setFontSize(letter)
    for row, line in enumerate(lines, start=1):
        canvas.drawString(_MARGIN, _MARGIN + height - 1.5 * letter * row, line)
    room = np.array([width, height - 1.5 * letter * (len(lines) + 1)])
    scale = min(1.0, *(room / ((np.max(tiling.cells, axis=0) + 1) * tiling.step)))
    canvas.translate(_MARGIN, _MARGIN)
    canvas.scale(scale, scale)
    canvas.setLineWidth(0.35 / scale)
    canvas.setStrokeColor(INKS["grey"])
    canvas.setFontSize(height / 9)
    for cell in tiling.cells:
        x, y = cell * tiling.step
        canvas.rect(x, y, width, height)
        canvas.drawString(x + height / 30, y + height / 30, _name(cell))
    paint(canvas, drawing, np.zeros(2), np.array(drawing.size), pen=1 / scale)
    canvas.showPage()


def _tile(canvas: Any, drawing: Drawing, tiling: _Tiling, cell: tuple[int, int]) -> None:
    _begin(canvas, tiling.page)
    (width, height), low = tiling.step, cell * tiling.step
    canvas.translate(_MARGIN, _MARGIN)
    canvas.rect(0, 0, width, height)
    for x in (0, width / 2, width):
        for y in (0, height / 2, height):
            if (x, y) != (width / 2, height / 2):
                canvas.circle(x, y, 3)
                canvas.lines([(x - 5, y, x + 5, y), (x, y - 5, x, y + 5)])
    canvas.setFontSize(3.5)
    column, row = cell
    around = {
        "left": (column - 1, row),
        "right": (column + 1, row),
        "above": (column, row + 1),
        "below": (column, row - 1),
    }
    joins = "".join(f", {way} {_name(other)}" for way, other in around.items() if other in tiling.cells)
    canvas.drawString(8, height + 7, f"Tile {_name(cell)}{joins}. 1:1. {drawing.title}")
    # Printers stretch along the feed, so there is a bar each way.
    bar = 500 if min(width, height) > 540 else 100
    for upright in (False, True):
        canvas.saveState()
        if upright:
            canvas.transform(0, 1, -1, 0, -20, 0)
        for tenth in range(10):
            canvas.rect(8 + tenth * bar / 10, -11, bar / 10, 2, fill=tenth % 2)
        canvas.drawString(bar + 11, -11, f"{bar} mm")
        canvas.restoreState()
    window = canvas.beginPath()
    window.rect(-_OVERLAP, -_OVERLAP, width + 2 * _OVERLAP, height + 2 * _OVERLAP)
    canvas.clipPath(window, stroke=0)
    canvas.translate(*-low)
    paint(canvas, drawing, low - _OVERLAP, low + tiling.step + _OVERLAP)
    canvas.showPage()
