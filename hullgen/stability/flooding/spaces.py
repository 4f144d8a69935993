"""What flooding needs of the hull's shape: the space between two bulkheads, and close-set sections.

Points are in the solid's centred axes.
"""

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.hydrostatics.cutting import part_in_box
from hullgen.hydrostatics.slicing import slice_faces
from hullgen.hydrostatics.solid import Solid

SLICES = 400


def space_between(solid: Solid, aft: float, forward: float, side: str | None = None) -> Solid:
    """The part of the solid between two bulkheads, given as x in the hull's axes; or its port or starboard half."""
    low = np.array([aft, solid.centreline if side == "port" else -np.inf, -np.inf])
    high = np.array([forward, solid.centreline if side == "starboard" else np.inf, np.inf])
    space = part_in_box(solid, low, high)
    if space is None:
        raise InputError(f"the hull holds no space between x = {aft:g} and {forward:g} m")
    return space


class Slices:
    """The hull as slices of equal length, each with the section at its middle, and the sections at both ends."""

    def __init__(self, solid: Solid) -> None:
        self.bounds: Array = np.linspace(solid.low[0], solid.high[0], SLICES + 1) - solid.centre[0]
        self.x: Array = np.r_[self.bounds[0], (self.bounds[1:] + self.bounds[:-1]) / 2, self.bounds[-1]] * (1 - 1e-9)
        corners = solid.points.T[solid.faces]
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        face, station, ends = slice_faces(corners, self.x)
        low, high = np.sort(ends[:, :, 2], axis=0)
        # What faces down adds to a section's breadth, and what faces up takes from it.
        breadth = -np.sign(normals[face, 2]) * np.abs(ends[0, :, 1] - ends[1, :, 1])

        # With each section stacked above the last, one search finds the edges near the water in all of them.
        self._half_height = float(solid.high[2] - solid.low[2]) + float(np.abs(solid.points[2]).max())
        self._lift: Array = 2 * self._half_height * np.arange(len(self.x), dtype=float)
        order = np.argsort(high + self._lift[station])
        self._station, self._low, self._high, self._breadth = station[order], low[order], high[order], breadth[order]
        self._tops = self._high + self._lift[self._station]
        self._lowest_left = np.minimum.accumulate((self._low + self._lift[self._station])[::-1])[::-1]
        self._first = np.searchsorted(self._station, np.arange(len(self.x)))
        # Edges that are wholly under water add up to a polynomial in its height, with these running sums as its terms.
        middle, rise = (self._low + self._high) / 2, self._high - self._low
        terms = self._breadth * np.array([np.ones(len(rise)), middle, middle**2 / 2 + rise**2 / 24])
        self._sums = np.pad(terms.cumsum(axis=1), ((0, 0), (1, 0)))

    def _sections_under(self, water: Array) -> tuple[Array, Array]:
        """The area of each section below its height of water, and the moment of that area about the water."""
        stacked = water.clip(-self._half_height, self._half_height) + self._lift
        under, dry = np.searchsorted(self._tops, stacked), np.searchsorted(self._lowest_left, stacked)
        breadth, first, second = self._sums[:, under] - self._sums[:, self._first]
        area, sunk = breadth * water - first, breadth * water**2 / 2 - first * water + second

        counts = dry - under
        edges = np.repeat(dry - counts.cumsum(), counts) + np.arange(counts.sum())
        station, low = self._station[edges], self._low[edges]
        deep, rise = water[station] - low, self._high[edges] - low
        wet = self._breadth[edges] * np.clip(deep / np.maximum(rise, 1e-200), 0, 1)
        shallow = np.maximum(deep - rise, 0)
        area += np.bincount(station, wet * (deep + shallow) / 2, len(self.x))
        sunk += np.bincount(station, wet * (deep**2 + deep * shallow + shallow**2) / 6, len(self.x))
        return area, sunk

    def immersed(self, trim: float, level: float) -> tuple[Array, Array]:
        """The volume aft of each bound under a waterline of the upright hull, and its moment along the water."""
        water = (level + self.x * np.sin(trim)) / np.cos(trim)
        area, sunk = self._sections_under(water)
        moment = area * self.x * np.cos(trim) + (area * water - sunk) * np.sin(trim)
        step = self.bounds[1] - self.bounds[0]
        return np.r_[0, area[1:-1].clip(0).cumsum()] * step, np.r_[0, moment[1:-1].cumsum()] * step

    def profile(self) -> Array:
        """The x and z (N, 2) round the side view: forward along the bottom, and back along the top."""
        low, high = np.full(len(self.x), np.inf), np.full(len(self.x), -np.inf)
        np.minimum.at(low, self._station, self._low)
        np.maximum.at(high, self._station, self._high)
        outline = np.column_stack([np.r_[self.x, self.x[::-1]], np.r_[low, high[::-1]]])
        return outline[np.isfinite(outline[:, 1])]
