"""Names for the things in a view: inside them where there is room, or else in a row beside it. Millimetres."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from exporters.drawings.drafting import LEADERS, SMALL, Board, spread
from exporters.drawings.drawing import Point
from exporters.drawings.lettering import text_width, wrap
from exporters.text import one_line
from hullgen.constants import Array

PITCH = 1.6 * SMALL  # between lines of text
_GAP, _NARROWEST, _WIDEST = 4.0, 14.0, 60.0
_LONGEST_WORD = 30.0
_MOST_LINES = 4
ROW_HEIGHT = 5 + _MOST_LINES * PITCH


@dataclass(frozen=True)
class Callout:
    """A name, with any figures to go under it, and the point that it names."""

    name: str
    point: Point
    figures: tuple[str, ...] = ()

    def lines(self, width: float) -> list[str]:
        figures = [", ".join(self.figures)] if self.figures else []
        if figures and text_width(figures[0], SMALL) > width:
            figures = list(self.figures)
        return [*_wrap_words(one_line(self.name), width, _MOST_LINES - len(figures)), *figures]


def write_inside(board: Board, callout: Callout, room: Any) -> bool:
    """Write a callout where it lies wholly in a shapely region, nearest its point. False if there is no room."""
    if room.is_empty:
        return False
    shapely.prepare(room)
    left, bottom, right, top = room.bounds
    x, y = (each.ravel() for each in np.meshgrid(np.linspace(left, right, 31), np.linspace(bottom, top, 31)))
    in_one_line = [", ".join([one_line(callout.name), *callout.figures])]
    for lines in (*(callout.lines(width) for width in (_WIDEST, 34.0, 22.0)), in_one_line):
        half_width, half_height = _width(lines) / 2 + 0.6, len(lines) * PITCH / 2 + 0.2
        fits = shapely.contains(room, shapely.box(x - half_width, y - half_height, x + half_width, y + half_height))
        if fits.any() and not any(line.endswith("…") for line in lines):
            best = np.where(fits, np.hypot(x - callout.point[0], y - callout.point[1]), np.inf).argmin()
            return _write(board, lines, x[best], y[best] + len(lines) * PITCH / 2)
    return False


def write_row(board: Board, callouts: Sequence[Callout], y: float, ends: tuple[float, float]) -> None:
    """Write callouts side by side, each with a leader to its point.

    Args:
        board: the sheet.
        callouts: their points lie all above `y`, or all below it.
        y: the edge of the row that is nearer to them.
        ends: the x between which the row must lie.
    """
    if not callouts:
        return
    ordered = sorted(callouts, key=lambda callout: callout.point[0])
    for width in np.linspace(_WIDEST, _NARROWEST, 9):
        texts = [callout.lines(width) for callout in ordered]
        widths = np.array([_width(lines) + _GAP for lines in texts])
        if widths.sum() <= 0.85 * (ends[1] - ends[0]):
            break
    # With the widths of those before it taken off, each need only not fall behind its neighbour.
    before = widths.cumsum() - widths / 2
    wanted = np.array([callout.point[0] for callout in ordered]) - before
    places = spread(wanted, 0, least=ends[0], most=ends[1] - widths.sum()) + before
    for callout, lines, x in zip(ordered, texts, places, strict=True):
        is_above = y > callout.point[1]
        if x > ends[0] and _write(board, lines, x, y + (len(lines) * PITCH + 0.5 if is_above else -0.5)):
            _leader(board, np.array([x, y]), np.array(callout.point))


def _leader(board: Board, start: Array, end: Array) -> None:
    """Its shaft is a line of its own, so that the board can break it where it crosses a label."""
    neck = end + 2 * (start - end) / np.linalg.norm(start - end)
    board.line(LEADERS, [start, neck])
    board.leader(neck, end)


def _wrap_words(text: str, width: float, most: int) -> list[str]:
    """Lines that break only between words, and so may be wider than asked. Too long a text ends in an ellipsis."""
    lines: list[str] = []
    for word in text.split():
        if lines and (len(lines) == most or text_width(f"{lines[-1]} {word}", SMALL) <= width):
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return [wrap(line, SMALL, max(width, _LONGEST_WORD), most=1)[0] for line in lines]


def _width(lines: Sequence[str]) -> float:
    return max((text_width(line, SMALL) for line in lines), default=0.0)


def _write(board: Board, lines: Sequence[str], x: float, top: float) -> bool:
    """Centred lines of text, and whether the first found room."""
    written = [board.text(line, x, top - PITCH * (row + 0.8), align="center") for row, line in enumerate(lines)]
    return any(written[:1])
