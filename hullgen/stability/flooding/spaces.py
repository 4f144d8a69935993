"""What flooding needs of the hull's shape: the space between two bulkheads, and close-set sections.

Points are in the solid's centred axes.
"""

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.hydrostatics.closure import Indices, cone_volumes, label_components
from hullgen.hydrostatics.slicing import slice_faces
from hullgen.hydrostatics.solid import Solid

SLICES = 400


def space_between(solid: Solid, aft: float, forward: float) -> Solid:
    """The part of the solid between two bulkheads, given as x in the hull's axes."""
    vertices, faces = solid.points.T + solid.centre, solid.faces
    # A bulkhead on a row of vertices, or on a step, is moved off it by less than any figure shows.
    nudge = 1e-11 * solid.size
    if aft > solid.low[0]:
        vertices, faces = _cut_off(vertices, faces, aft + nudge, -1)
    if forward < solid.high[0]:
        vertices, faces = _cut_off(vertices, faces, forward - nudge, 1)
    if not len(faces):
        raise InputError(f"the hull holds no space between x = {aft:g} and {forward:g} m")
    space = Solid(vertices, faces)
    volume = cone_volumes(*(vertices - space.centre)[faces].transpose(1, 2, 0)).sum()
    if abs(space.volume - volume) > 1e-6 * volume:
        raise InputError(
            f"a tunnel runs right through the hull from x = {aft:g} to {forward:g} m: close it in the mesh"
        )
    return space


def _cut_off(vertices: Array, faces: Indices, x: float, side: int) -> tuple[Array, Indices]:
    """Remove what lies forward of x (side 1) or aft of it (side -1), and close each outline with a fan of faces."""
    beyond = side * (vertices[:, 0] - x)
    kept = (beyond < 0)[faces]
    count = kept.sum(axis=1)
    cut = (count == 1) | (count == 2)
    if not cut.any():
        return vertices, faces[count == 3]
    tip_kept = count[cut] == 1
    lone = (kept[cut] == tip_kept[:, None]).argmax(axis=1)
    tip, left, right = np.take_along_axis(faces[cut], (lone[:, None] + np.arange(3)) % 3, axis=1).T

    # The two faces on an edge share the new vertex, so that the result is closed without welding.
    edges, number = np.unique(np.sort([np.r_[tip, tip], np.r_[left, right]], axis=0), axis=1, return_inverse=True)
    share = beyond[edges[0]] / (beyond[edges[0]] - beyond[edges[1]])
    rim = vertices[edges[0]] + share[:, None] * (vertices[edges[1]] - vertices[edges[0]])
    outline = label_components(len(rim), *number.reshape(2, -1))
    hubs = np.column_stack([np.bincount(outline, column) / np.bincount(outline) for column in rim.T])
    on_left, on_right = number.reshape(2, -1) + len(vertices)
    hub = outline[on_left - len(vertices)] + len(vertices) + len(rim)
    pieces = [
        np.column_stack([tip, on_left, on_right])[tip_kept],
        np.column_stack([hub, on_right, on_left])[tip_kept],
        np.column_stack([on_left, left, right])[~tip_kept],
        np.column_stack([on_left, right, on_right])[~tip_kept],
        np.column_stack([hub, on_left, on_right])[~tip_kept],
    ]
    return np.vstack([vertices, rim, hubs]), np.vstack([faces[count == 3], *pieces])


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
