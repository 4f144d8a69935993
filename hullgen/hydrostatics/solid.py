"""A closed mesh made ready for cutting by many water planes.

Each face and the solid's centre span a tetrahedron whose volume and moment are worked out once. Below a plane, whole
faces are a sum of those, and only the faces that the plane cuts are clipped. All results are exact for the mesh.

Three frames are in use. *Hull axes* are the mesh's own. *Centred axes* are the same, moved to `Solid.centre` to keep
rounding small. *Water axes* share that origin and point forward, to port and up, whatever the heel and trim.
"""

import copy
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hullgen.constants import Array
from hullgen.errors import require_within
from hullgen.hydrostatics.bodies import outer_bodies
from hullgen.hydrostatics.closure import Indices, close_surface, cone_volumes

BATCH = 500_000  # faces x planes handled at once, which bounds the memory in use

# glibc keeps freed memory up to twice the largest block it has seen freed. Without this untouched one, each batch
# hands its pages back and faults them in again, which takes a third of a GZ curve's time.
np.empty(32 * BATCH, dtype=np.uint8)

# A face's code has bit i set where corner i is under water. A cut face has one corner alone on its side of the plane.
_LONE_CORNER = np.array([0, 0, 1, 2, 2, 1, 0, 0])
_TIP_SIGN = np.array([0.0, 1, 1, -1, 1, -1, -1, 0])
# A wet tip is added to nothing, a dry one taken from the whole face. This mends the count made by the first corner.
_WHOLE_FACES = np.array([0.0, -1, 0, 0, 0, 0, 1, 0])


def water_axes(heel: Array, trim: Array) -> Array:
    """Rotations (K, 3, 3) from centred to water axes. Radians; heel to starboard about the hull's x, then bow down."""
    sin_heel, cos_heel, sin_trim, cos_trim = np.sin(heel), np.cos(heel), np.sin(trim), np.cos(trim)
    rows = [
        [cos_trim, sin_trim * sin_heel, sin_trim * cos_heel],
        [np.zeros_like(cos_heel), cos_heel, -sin_heel],
        [-sin_trim, cos_trim * sin_heel, cos_trim * cos_heel],
    ]
    return np.array(rows).transpose(2, 0, 1)


@dataclass(frozen=True)
class Immersion:
    """Integrals below each of K planes, in water axes. All add, so a flooded space is a negative solid."""

    volume: Array  # (K,)
    moment: Array  # (K, 3): of x, y and z over the volume
    area: Array  # (K,): of the waterplane
    area_moment: Array  # (K, 2): of x and y over the waterplane
    area_inertia: Array  # (K, 3): of xx, yy and xy over the waterplane

    @property
    def buoyancy(self) -> Array:
        """Centres of buoyancy (K, 3); NaN where dry."""
        return _ratio(self.moment, self.volume[:, None])

    @property
    def flotation(self) -> Array:
        """Centres of the waterplanes (K, 2); NaN where there is none."""
        return _ratio(self.area_moment, self.area[:, None])

    @property
    def central_inertia(self) -> Array:
        """Second moments (K, 2) of the waterplanes about their own centres: longitudinal, then transverse."""
        return self.area_inertia[:, :2] - np.nan_to_num(self.flotation) * self.area_moment


def _ratio(top: Array, bottom: Array) -> Array:
    return top / np.where(bottom > 0, bottom, np.nan)


class Solid:
    """A closed triangle mesh, wound outward, with the moments of its faces. Raises InputError if it is not closed."""

    def __init__(self, vertices: Any, faces: Any) -> None:
        surface = close_surface(np.asarray(vertices, dtype=float), np.asarray(faces, dtype=np.intp))
        points, faces, self.notes = outer_bodies(surface)
        self.faces = np.ascontiguousarray(faces)
        columns = np.ascontiguousarray(points.T)
        self.low: Array = columns.min(axis=1)
        self.high: Array = columns.max(axis=1)
        self.centre: Array = (self.low + self.high) / 2
        self.size = float((self.high - self.low).max())
        self.weights: Array = np.ones(len(self.faces))
        self._prepare(columns - self.centre[:, None])

    def _prepare(self, columns: Array) -> None:
        self.points = columns  # (3, V), in centred axes
        self._corners = np.ascontiguousarray(self.faces.T)
        a, b, c = columns.take(self._corners, axis=1).swapaxes(0, 1)
        cones = cone_volumes(a, b, c) * self.weights
        self._moments = np.vstack([cones, cones * (a + b + c) / 4])
        # An uncut face is as wet as its first corner, and there are half as many vertices as faces to sum.
        self._vertex_moments = np.array([np.bincount(self._corners[0], row, columns.shape[1]) for row in self._moments])
        self.volume = float(cones.sum())

    @property
    def centreline(self) -> float:
        """The y of the middle plane: 0, unless the mesh is plainly drawn to one side of its origin."""
        return float(self.centre[1]) if abs(self.centre[1]) > 0.01 * (self.high[1] - self.low[1]) else 0.0

    def without(self, space: "Solid", *, permeability: float = 1.0) -> "Solid":
        """This solid with the buoyancy of a space inside it lost to the sea."""
        permeability = require_within("permeability", permeability, 0, 1)
        damaged = copy.copy(self)
        damaged.faces = np.vstack([self.faces, space.faces + self.points.shape[1]])
        damaged.weights = np.r_[self.weights, -permeability * space.weights]
        damaged._prepare(np.hstack([self.points, space.points + (space.centre - self.centre)[:, None]]))
        return damaged

    def span(self, axes: Array) -> tuple[Array, Array]:
        """The levels (K,) of the lowest and the highest point, for each of the water axes (K, 3, 3)."""
        low, high = np.empty(len(axes)), np.empty(len(axes))
        for batch in self._batches(len(axes)):
            heights = axes[batch, 2] @ self.points
            low[batch], high[batch] = heights.min(axis=1), heights.max(axis=1)
        return low, high

    def immerse(self, axes: Array, level: Array) -> Immersion:
        """Integrate below K planes, each given by its water axes (K, 3, 3) and its level (K,) in them.

        A vertex on a plane counts as dry, so a box immersed exactly to its deck still has a waterplane.
        """
        sums = np.hstack([self._integrate(axes[batch], level[batch]) for batch in self._batches(len(level))])
        volume, moment, area, area_moment = sums[0], np.einsum("kij,jk->ki", axes, sums[1:4]), sums[4], sums[5:7].T
        # The waterplane closes the body with one more cone from the centre.
        moment += level[:, None] / 4 * np.column_stack([area_moment, area * level])
        return Immersion(volume + area * level / 3, moment, area, area_moment, sums[7:].T)

    def _batches(self, planes: int) -> list[slice]:
        step = next(size for size in (16, 8, 4, 2, 1) if size * len(self.faces) <= BATCH or size == 1)
        return [slice(start, start + step) for start in range(0, planes, step)]

    def _integrate(self, axes: Array, level: Array) -> Array:
        """Rows (10, K): the faces' cone volume and moment in centred axes, then the waterplane's six integrals."""
        count = len(level)
        heights = axes[:, 2] @ self.points
        wet = heights < level[:, None]
        sums = np.zeros((10, count))
        sums[:4] = (wet.astype(float) @ self._vertex_moments.T).T

        # With a row for each vertex one look-up serves every plane; numpy copies rows of 2^n bytes fastest.
        bits = (count - 1).bit_length()
        rows = np.zeros((wet.shape[1], 1 << bits), dtype=np.uint8)
        for index in range(count):
            rows[:, index] = wet[index].view(np.uint8)
        first, second, third = (rows.take(corner, axis=0) for corner in self._corners)
        cut = np.flatnonzero((first != second) | (first != third))
        cut = cut[np.argsort((cut & (1 << bits) - 1).astype(np.uint8), kind="stable")]
        face, plane = cut >> bits, cut & (1 << bits) - 1
        code = first.take(cut) + 2 * second.take(cut) + 4 * third.take(cut)
        sign = _TIP_SIGN.take(code)
        corners = _from_lone_corner(self.faces, face, code)
        row, water = plane * heights.shape[1], level.take(plane)
        tip_height, left_height, right_height = (heights.take(row + corner) - water for corner in corners)
        tip, left, right = (self.points.take(corner, axis=1) for corner in corners)
        along_left, along_right = tip_height / (tip_height - left_height), tip_height / (tip_height - right_height)
        left, right = tip + along_left * (left - tip), tip + along_right * (right - tip)

        terms = np.empty((10, len(cut)))
        whole = self._moments.take(face, axis=1)
        tip_volume = sign * along_left * along_right * whole[0]
        terms[:4] = _WHOLE_FACES.take(code) * whole
        terms[0] += tip_volume
        terms[1:4] += tip_volume / 4 * (tip + left + right)
        cuts = np.bincount(plane, minlength=count)
        forward, port = np.repeat(axes[:, :2].transpose(1, 2, 0), cuts, axis=2)
        x0, y0, x1, y1 = (np.einsum("in,in->n", axis, end) for end in (right, left) for axis in (forward, port))
        area = terms[4] = sign * self.weights.take(face) * (x0 * y1 - x1 * y0) / 2
        x, y = x0 + x1, y0 + y1
        terms[5], terms[6] = area * x / 3, area * y / 3
        terms[7], terms[8] = area * (x * x - x0 * x1) / 6, area * (y * y - y0 * y1) / 6
        terms[9] = area * (x * y + x0 * y0 + x1 * y1) / 12
        sums[:, cuts > 0] += np.add.reduceat(terms, (np.cumsum(cuts) - cuts)[cuts > 0], axis=1)
        return sums

    def wetted(self, axes: Array, level: float) -> tuple[Array, Array]:
        """The skin below one plane, in its water axes (3, 3).

        Returns triangles (corner, coordinate, N), wound outward, and the points (coordinate, M) of the waterline.
        """
        points = axes @ self.points
        wet = (points[2] < level).view(np.uint8)
        code = wet.take(self._corners[0]) + 2 * wet.take(self._corners[1]) + 4 * wet.take(self._corners[2])
        code[self.weights < 0] = 0
        whole = np.array([points.take(corner[code == 7], axis=1) for corner in self._corners])
        face = np.flatnonzero((code > 0) & (code < 7))
        tip, left, right = (points.take(corner, axis=1) for corner in _from_lone_corner(self.faces, face, code[face]))
        on_left, on_right = (tip + (level - tip[2]) / (end[2] - tip[2]) * (end - tip) for end in (left, right))
        tip_wet = _TIP_SIGN[code[face]] > 0
        pieces = [
            whole,
            np.array([tip, on_left, on_right])[:, :, tip_wet],
            np.array([on_left, left, right])[:, :, ~tip_wet],
            np.array([on_left, right, on_right])[:, :, ~tip_wet],
        ]
        return np.concatenate(pieces, axis=2), np.hstack([on_left, on_right])


def _from_lone_corner(faces: Indices, face: Indices, code: NDArray[Any]) -> list[Indices]:
    """The three vertices of each cut face in their winding order, starting from the one alone on its side."""
    return [faces.take(3 * face + ((_LONE_CORNER + turn) % 3).take(code)) for turn in range(3)]
