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


def space_between(solid: Solid, aft: float, forward: float) -> Solid:
    """The part of the solid between two bulkheads, given as x in the hull's axes."""
    space = part_in_box(solid, np.array([aft, -np.inf, -np.inf]), np.array([forward, np.inf, np.inf]))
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
        face, self._station, ends = slice_faces(corners, self.x)
        self._low, self._high = np.sort(ends[:, :, 2], axis=0)
        # What faces down adds to a section's breadth, and what faces up takes from it.
        self._breadth = -np.sign(normals[face, 2]) * np.abs(ends[0, :, 1] - ends[1, :, 1])

    def immersed(self, trim: float, level: float) -> tuple[Array, Array]:
        """The volume aft of each bound under a waterline of the upright hull, and its moment along the water."""
        water = (level + self.x * np.sin(trim)) / np.cos(trim)
        depth = water[self._station] - self._low
        rise = self._high - self._low
        wet = self._breadth * np.clip(depth / np.maximum(rise, 1e-200), 0, 1)
        deep, shallow = depth, np.maximum(depth - rise, 0)
        area = np.bincount(self._station, wet * (deep + shallow) / 2, len(self.x))
        sunk = np.bincount(self._station, wet * (deep**2 + deep * shallow + shallow**2) / 6, len(self.x))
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
