"""The thesis's offset tables as printed, and the one place where their errata are applied."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import CubicSpline

from hullgen.constants import Array
from hullgen.published import read_published

FRAMES = 20
LEVELS = np.arange(11) - 4  # of columns wl1 to wl11, in level spacings above the design waterline


@dataclass(frozen=True)
class Erratum:
    """One repair: which cells of which table, what is done to them, and why."""

    table: str
    row: str
    frames: str
    columns: str
    action: str
    reason: str


@dataclass(frozen=True, eq=False)
class Row:
    """One Cp row of both tables, as (frame, column) arrays that hold NaN where the frame has no point.

    status says of each point whether it is "printed", "moved" to another column, "taken" from another row, or
    "rebuilt".
    """

    half_breadths: Array
    ratios: Array
    status: NDArray[np.str_]


@cache
def errata() -> tuple[Erratum, ...]:
    """Every repair, in the order in which it is applied."""
    return tuple(Erratum(**record) for record in read_published("errata.csv"))


def printed_rows() -> dict[str, Row]:
    """The 23 rows as printed, by their Cp label."""
    half_breadths, ratios = _read("half_breadths.csv"), _read("breadth_to_height.csv")
    return {label: Row(y, ratios[label], np.full(y.shape, "printed")) for label, y in half_breadths.items()}


def repaired_rows() -> dict[str, Row]:
    """The 22 rows that are boats, with the errata applied."""
    printed, rows = printed_rows(), printed_rows()
    for erratum in errata():
        for label in rows if erratum.row == "all" else [erratum.row]:
            _apply(erratum, rows[label], printed)
    return {label: row for label, row in rows.items() if np.isfinite(row.half_breadths).any()}


def _read(name: str) -> dict[str, Array]:
    rows: dict[str, Array] = {}
    for record in read_published(name):
        row = rows.setdefault(record["cp"], np.empty((FRAMES, len(LEVELS))))
        # A zero is the thesis's mark for "no point at this level".
        row[int(record["frame"]) - 1] = [float(record[f"wl{n + 1}"] or 0) or np.nan for n in range(len(LEVELS))]
    return rows


def _span(text: str) -> slice:
    """The zero-based slice for "15", "2-5" or "wl2-wl4"."""
    numbers = [int(number) for number in text.replace("wl", "").split("-")]
    return slice(numbers[0] - 1, numbers[-1])


def _apply(erratum: Erratum, row: Row, printed: dict[str, Row]) -> None:
    frames, columns = _span(erratum.frames), _span(erratum.columns)
    match erratum.action.split():
        case ["note"]:
            pass
        case ["drop"]:
            row.half_breadths[frames, columns] = row.ratios[frames, columns] = np.nan
        case ["take", "from", label]:
            present = np.isfinite(row.ratios[frames, columns]) | (LEVELS[columns] == 0)
            row.half_breadths[frames, columns] = np.where(
                present, printed[label].half_breadths[frames, columns], np.nan
            )
            row.status[frames, columns] = "taken"
        case ["move", ("left" | "right") as direction]:
            step = -1 if direction == "left" else 1
            target = slice(columns.start + step, columns.stop + step)
            for table in (row.half_breadths, row.ratios):
                moved = table[frames, columns].copy()
                table[frames, columns] = np.nan
                table[frames, target] = moved
            row.status[frames, target] = "moved"
        case ["rebuild", "with", "h", spacing]:
            _rebuild(row, frames, float(spacing))
        case _:
            raise ValueError(f"errata.csv has an unknown action: {erratum.action}")


def _rebuild(row: Row, frames: slice, spacing: float) -> None:
    for number in range(FRAMES)[frames]:
        y = np.where(LEVELS == 0, np.nan, row.ratios[number] * LEVELS * spacing)
        known = np.isfinite(y) & (np.abs(LEVELS) <= 2)
        if (LEVELS[known] < 0).any():
            y[LEVELS == 0] = CubicSpline(LEVELS[known], y[known])(0)
        row.half_breadths[number] = y
        row.status[number] = "rebuilt"
