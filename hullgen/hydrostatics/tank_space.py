"""The inside of a tank of any shape, and the liquid that stands in it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgen.constants import Array
from hullgen.hydrostatics.cutting import cut_by_box, solid_of_cut
from hullgen.hydrostatics.equilibrium import find_level
from hullgen.hydrostatics.inputs import LEVEL
from hullgen.hydrostatics.solid import Solid

SURVEYED_LEVELS = 201  # among which the largest free surface is sought


@dataclass(frozen=True)
class Contents:
    """The liquid under each of K surfaces, in the hull's axes."""

    volume: Array  # (K,), m^3
    centre: Array  # (K, 3); the foot of the tank where it is empty
    inertia: Array  # (K,), m^4: of the free surface about its own fore-and-aft axis


class TankSpace:
    """The part of a box that lies inside a hull, in the hull's axes."""

    def __init__(self, solid: Solid, corners: Array) -> None:
        self.solid = solid
        self.low: Array = corners.min(axis=0)
        self.high: Array = corners.max(axis=0)
        lowest = corners[corners[:, 2] <= self.low[2] + 1e-6 * solid.size]
        # Where a sounding rod would stand: the deepest point, or the middle of a flat bottom.
        self.foot: Array = np.r_[(lowest.min(axis=0) + lowest.max(axis=0))[:2] / 2, self.low[2]]
        self._by_fill: dict[float, Contents] = {}

    @classmethod
    def inside(cls, hull: Solid, low: Array, high: Array) -> "TankSpace | None":
        """The space between two corners of a box; None if it holds none of the hull."""
        cut = cut_by_box(hull, low, high)
        solid = solid_of_cut(cut, hull)
        return None if solid is None else cls(solid, cut.corners(low, high))

    @property
    def height(self) -> float:
        return float(self.high[2] - self.low[2])

    @property
    def centroid(self) -> Array:
        return self.solid.centre + self.solid.moment / self.solid.volume

    def at_fill(self, fill: float) -> Contents:
        """The liquid at a share of the capacity, upright and level. A full tank has no free surface."""
        if fill not in self._by_fill:
            if 0 < fill < 1:
                level = find_level(self.solid, fill * self.solid.volume, LEVEL[None])
                self._by_fill[fill] = self._below(LEVEL, level)
            else:
                centre = self.centroid if fill else self.foot
                self._by_fill[fill] = Contents(np.array([fill * self.solid.volume]), centre[None], np.zeros(1))
        return self._by_fill[fill]

    def at_soundings(self, soundings: Array, axes: Array = LEVEL) -> Contents:
        """The liquid that stands so many metres (K,) over the foot, along the hull's z, in these water axes (3, 3)."""
        return self._below(axes, axes[2] @ (self.foot - self.solid.centre) + axes[2, 2] * soundings)

    @cached_property
    def greatest_inertia(self) -> float:
        """That of the largest free surface at any fill, upright and level."""
        shares = np.linspace(0, 1, SURVEYED_LEVELS).clip(1e-7, 1 - 1e-7)
        return float(self.at_soundings(self.height * shares).inertia.max())

    def _below(self, axes: Array, level: Array) -> Contents:
        wet = self.solid.immerse(np.broadcast_to(axes, (len(level), 3, 3)), level)
        slight = 1e-11 * self.solid.volume
        empty, full = wet.volume < slight, wet.volume > self.solid.volume - slight
        return Contents(
            volume=np.where(empty, 0.0, np.where(full, self.solid.volume, wet.volume)),
            centre=np.where(empty[:, None], self.foot, self.solid.centre + wet.buoyancy @ axes),
            inertia=np.where(empty | full, 0.0, wet.central_inertia[:, 1].clip(0)),
        )
