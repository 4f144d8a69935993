"""The profile and the sheer of a parent, faired as curves before any surface is fitted to them.

The tables give no overhangs, keel line or stern, and only part of the sheer. These follow the thesis's account of the
type (section 2.4) and the fleet's proportions. Lengths are fractions of LWL, and z is from the design waterline.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import BPoly
from scipy.optimize import lsq_linear

from hullgen.constants import Array
from hullgen.families.gulet.parents import FRAME_X, Parent
from hullgen.geometry.surface import basis

FREEBOARD = 0.075  # inside the fleet's usual 0.07-0.11, and above every parent's top level
STERN_OVERHANG = 0.08  # with the bow's, LOA/LWL is 1.16-1.20; the fleet's is typically 1.18
STERN_SHEER = 0.025
LOWEST_SHEER_AT = 0.4  # of LOA, from aft
COUNTER_SLOPE = np.tan(np.radians(33))
# The run and the stem leave the water as the offsets lead them, within these angles.
_RUN_SLOPES, _STEEPEST_STEM = np.tan(np.radians([25, 38])), np.tan(np.radians(66))

# Closer knots forward, where the keel turns up into the stem.
_KEEL_KNOTS = np.array([0, 0, 0, 0, 0.1, 0.22, 0.38, 0.55, 0.7, 0.8, 0.87, 0.92, 0.96, 1, 1, 1, 1])


def stem_sweep(height: Array) -> Array:
    """The stem's departure from its rake at the waterline, from 0 there to 1 at its head, where it runs straight."""
    return height**2 * (3 - height) / 2


@dataclass(frozen=True)
class Outline:
    parent: Parent

    @cached_property
    def stem_head(self) -> tuple[float, float]:
        """Its x and z. A fuller bow needs a longer overhang to close in, and the sheer must clear frame 1."""
        frame = self.parent.offsets[self.parent.offsets[:, 0] == 1]
        _, half_breadth, height = frame[frame[:, 2].argmax()]
        overhang = float(np.interp(half_breadth, [0.047, 0.056, 0.1], [0.076, 0.092, 0.12]))
        return 1 + overhang, FREEBOARD + max(0.046, 1.5 * (height + 0.003 - FREEBOARD))

    def sheer(self, x: Array) -> tuple[Array, Array]:
        """The height and the slope of the sheer at `x`: one cubic from the taffrail to the stem head."""
        head_x, head_z = self.stem_head
        lowest = LOWEST_SHEER_AT * (head_x + STERN_OVERHANG) - STERN_OVERHANG
        ends = np.array([-STERN_OVERHANG, head_x]) - lowest
        a, b = np.linalg.solve(np.column_stack([ends**2, ends**3]), [STERN_SHEER, head_z - FREEBOARD])
        run = x - lowest
        return FREEBOARD + a * run**2 + b * run**3, 2 * a * run + 3 * b * run**2

    @cached_property
    def profile(self) -> Array:
        """Points (x, z) from the taffrail of a spoon stern, along the keel, to the stem head."""
        keel, (run_slope, stem_slope) = self._keel()
        head_x, head_z = self.stem_head
        z = np.linspace(0, head_z, 60)[1:]
        stem = np.column_stack([1 + z / stem_slope + (head_x - 1 - head_z / stem_slope) * stem_sweep(z / head_z), z])
        taffrail = FREEBOARD + STERN_SHEER
        poles = [
            (0, 0),
            (-0.02, -0.02 * run_slope),
            (-0.052, -0.02 * run_slope + 0.032 * max(COUNTER_SLOPE, -run_slope)),
        ]
        poles += [(0.011 - STERN_OVERHANG, taffrail - 0.035), (-STERN_OVERHANG, taffrail)]
        stern = BPoly(np.array(poles)[:, None], [0, 1])(np.linspace(1, 0, 60)[:-1])
        return np.concatenate([stern, keel, stem])

    def _keel(self) -> tuple[Array, Array]:
        """One convex curve near the frames' rough keel points, and its slopes at the two ends of the waterline."""
        breaks = np.unique(_KEEL_KNOTS)
        # The unknowns are the second derivatives at the knots, so that convexity is a bound on each.
        to_poles = np.linalg.inv(np.vstack([basis(_KEEL_KNOTS, [0, 1]), basis(_KEEL_KNOTS, breaks, 2)]))[:, 2:]

        def rows(x: ArrayLike, derivative: int = 0) -> Array:
            return basis(_KEEL_KNOTS, x, derivative) @ to_poles

        frames, heights = FRAME_X[1:-1], self.parent.keel[1:-1]
        trust = np.where(np.abs(frames - 0.5) > 0.35, 3, 1)  # the sharp end frames fix their keel points best
        evenness = np.diff(np.eye(len(breaks)), axis=0) * np.interp(breaks[1:], [0.7, 0.85], [2e-3, 1e-4])[:, None]
        head_x, head_z = self.stem_head
        # The keel is deepest under the fullest part of the lowest waterline.
        lowest = np.nan_to_num(self.parent.half_breadths[:, 0]) ** 4
        x, deepest, slopes = np.linspace(0, 1, 300), lowest @ FRAME_X / lowest.sum(), None
        least, most = [-_RUN_SLOPES[1], 1.05 * head_z / (head_x - 1)], [-_RUN_SLOPES[0], _STEEPEST_STEM]
        for _ in range(2):
            terms = [
                (trust[:, None] * rows(frames), trust * heights),
                (30 * rows(deepest), [-30 * self.parent.draft]),
                (10 * rows(deepest, 1), [0]),
                (evenness, np.zeros(len(evenness))),
                *([] if slopes is None else [(rows([0, 1], 1), slopes)]),
            ]
            matrix, values = (np.concatenate(part) for part in zip(*terms, strict=True))
            bends = lsq_linear(matrix, values, bounds=(0.1, np.inf)).x
            slopes = np.clip(rows([0, 1], 1) @ bends, least, most)
        return np.column_stack([x, rows(x) @ bends]), rows([0, 1], 1) @ bends
