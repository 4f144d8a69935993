"""The 22 real gulets of the thesis, as repaired offsets in units of LWL."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.integrate import simpson, trapezoid
from scipy.interpolate import PchipInterpolator

from hullgen.constants import Array
from hullgen.families.gulet.errata import FRAMES, LEVELS, Erratum, Row, errata, repaired_rows

__all__ = ["Erratum", "Parent", "errata", "parents"]

# Frame 1 is the forward end of the waterline and frame 20 the aft end. The thesis's text says 0.05 LWL apart, but
# only LWL/19 reproduces its Cp labels.
FRAME_X = np.linspace(1, 0, FRAMES)
KEEL_LEVEL = -5


@dataclass(frozen=True, eq=False)
class Parent:
    """One boat of the thesis. Lengths are fractions of LWL.

    label: the Cp that the thesis prints over the row.
    spacing: the height between its levels.
    half_breadths: (frame, column) on `LEVELS`, NaN where the frame has no point on that level.
    sheer: the points, (n, 3), that the row gives on its deck edge, with z from the waterline.
    """

    label: float
    spacing: float
    half_breadths: Array
    sheer: Array
    errata: tuple[Erratum, ...]

    @property
    def offsets(self) -> Array:
        """Every point, (n, 3), with z from the design waterline."""
        frames, columns = np.nonzero(np.isfinite(self.half_breadths))
        level = np.column_stack([FRAME_X[frames], self.half_breadths[frames, columns], LEVELS[columns] * self.spacing])
        return np.concatenate([level, self.sheer])

    @property
    def beam(self) -> float:
        """The greatest breadth in the table."""
        return float(2 * self.offsets[:, 1].max())

    @property
    def draft(self) -> float:
        return -KEEL_LEVEL * self.spacing

    @property
    def keel(self) -> Array:
        """A rough height of each frame's keel point, from the run of its two lowest points. NaN at the ends."""
        heights = np.full(FRAMES, np.nan)
        for frame in range(1, FRAMES - 1):
            present = np.isfinite(self.half_breadths[frame])
            (y0, y1), (level0, level1) = self.half_breadths[frame, present][:2], LEVELS[present][:2]
            # A full section flattens towards the keel, so a straight run would overshoot.
            run = (y0 / (y1 - y0) * (level1 - level0)) / (1 + 0.5 * y0 / y1)
            heights[frame] = (level0 - min(run, 1)) * self.spacing
        return heights

    @property
    def cp(self) -> float:
        """The prismatic coefficient that the offsets themselves integrate to."""
        areas = np.zeros(FRAMES)
        for frame, keel in enumerate(self.keel):
            if np.isfinite(keel):
                present = np.isfinite(self.half_breadths[frame])
                z = np.linspace(keel, 0, 50)
                section = PchipInterpolator(
                    [keel, *LEVELS[present] * self.spacing], [0, *self.half_breadths[frame, present]]
                )
                areas[frame] = trapezoid(section(z), z)
        return float(simpson(areas[::-1], x=FRAME_X[::-1]) / areas.max())


@cache
def parents() -> tuple[Parent, ...]:
    """The parents, in order of Cp."""
    return tuple(_parent(label, row) for label, row in repaired_rows().items())


def _parent(label: str, row: Row) -> Parent:
    y, ratios = row.half_breadths, np.where(LEVELS == 0, np.nan, row.ratios)
    per_spacing = ratios * LEVELS
    # Columns up to wl7 never hold the sheer, so they alone fix the spacing.
    sure = np.isfinite(y * per_spacing) & (LEVELS <= 2)
    spacing = float(y[sure] @ per_spacing[sure] / (per_spacing[sure] @ per_spacing[sure]))
    # The ratios carry four digits and the half-breadths two or three, so a point on its level is read from its ratio.
    precise = np.where(LEVELS == 0, y, per_spacing * spacing)
    on_sheer = (np.abs(precise - y) > 0.0008) & (LEVELS >= 3)
    frames, columns = np.nonzero(on_sheer)
    sheer = np.column_stack([FRAME_X[frames], y[frames, columns], (y / ratios)[frames, columns]])
    repairs = tuple(erratum for erratum in errata() if erratum.row in (label, "all"))
    return Parent(float(label), spacing, np.where(on_sheer | np.isnan(y), np.nan, precise), sheer, repairs)
