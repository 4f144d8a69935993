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

from hullgen.constants import Array
from hullgen.errors import require_within
from hullgen.geometry.appended import Appendage
from hullgen.geometry.products import product
from hullgen.hydrostatics.bodies import outer_bodies
from hullgen.hydrostatics.clipping import (
    CUT_FACTORS,
    MOST_PLANES,
    TIP_SIGN,
    cut_integrals,
    face_codes,
    find_cuts,
    find_cuts_of_one,
    from_tip,
    wet_masks,
)
from hullgen.hydrostatics.closure import Indices, close_surface, cone_volumes, drop_unused
from hullgen.hydrostatics.sorting import first_equal

# These bound the memory in use, and keep the work within the processor's cache.
BATCH = 1_000_000  # vertices x planes handled at once
FEWEST_PLANES = 8  # in a batch, however large the mesh
WET_AT_ONCE = 32_768  # vertices x planes
CUTS_AT_ONCE = 8192

# glibc keeps freed memory up to twice the largest block it has seen freed. Without this untouched one, each batch
# hands its pages back and faults them in again, which takes a third of a GZ curve's time.
np.empty(30_000_000, dtype=np.uint8)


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
        return self.area_inertia[:, :2] - np.where(self.area[:, None] > 0, self.flotation, 0) * self.area_moment


def _ratio(top: Array, bottom: Array) -> Array:
    return top / np.where(bottom > 0, bottom, np.nan)


class Solid:
    """A closed triangle mesh, wound outward, with the moments of its faces. Raises InputError if it is not closed."""

    moulded: "Solid | None" = None  # the hull alone, where this solid has appendages
    has_backbone = False
    baseline: float | None = None  # the moulded one, where an appendage hangs below it
    _contact: Indices | None = None  # the faces of its appendages that lie on the hull

    def __init__(self, vertices: Any, faces: Any) -> None:
        surface = close_surface(np.asarray(vertices, dtype=float), np.asarray(faces, dtype=np.intp))
        self._take(*outer_bodies(surface))

    @classmethod
    def of_closed(cls, vertices: Array, faces: Indices) -> "Solid":
        """The solid of a mesh that was built closed and wound outward, and so needs no proof."""
        solid = cls.__new__(cls)
        solid._take(vertices, faces, ())
        return solid

    def _take(self, points: Array, faces: Indices, notes: tuple[str, ...]) -> None:
        self.notes = notes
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
        self._rows = np.zeros((columns.shape[1], 4))  # numpy copies rows of 2^n bytes fastest
        self._rows[:, :3] = columns.T
        a, b, c = columns.take(self._corners, axis=1).swapaxes(0, 1)
        cones = self._cones = cone_volumes(a, b, c) * self.weights
        # An uncut face is as wet as its first corner, and there are half as many vertices as faces to sum.
        moments = cones, *(cones / 4 * (a + b + c))
        self._vertex_moments = np.stack([np.bincount(self._corners[0], row, len(self._rows)) for row in moments], 1)
        self.volume = float(cones.sum())
        self.moment: Array = np.array([row.sum() for row in moments[1:]])  # of the whole volume, in centred axes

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

    def plus(self, appendage: Appendage, baseline: float) -> "Solid":
        """This solid with one more body that touches it from outside."""
        soup = appendage.triangles.reshape(-1, 3)
        points, corners = drop_unused(soup, first_equal(soup))
        whole = copy.copy(self)
        whole.faces = np.vstack([self.faces, corners.reshape(-1, 3) + self.points.shape[1]])
        whole.weights = np.r_[self.weights, np.ones(len(appendage.triangles))]
        whole.low, whole.high = np.minimum(self.low, points.min(axis=0)), np.maximum(self.high, points.max(axis=0))
        whole.notes, whole.baseline = (*self.notes, *appendage.notes), baseline
        whole.moulded, whole.has_backbone = self.moulded or self, self.has_backbone or not appendage.on_deck
        contact = len(self.faces) + np.flatnonzero(appendage.contact)
        whole._contact = contact if self._contact is None else np.r_[self._contact, contact]
        whole._prepare(np.hstack([self.points, (points - self.centre).T]))
        return whole

    def covered_area(self, axes: Array, level: float) -> float:
        """How much of `wetted` no water reaches: both faces of the joint between hull and appendage."""
        if self._contact is None:
            return 0.0
        joint = copy.copy(self)
        joint.weights = np.full(len(self.faces), -1.0)
        joint.weights[self._contact] = 1
        a, b, c = joint.wetted(axes, level)[0]
        return float(np.linalg.norm(np.cross(b - a, c - a, axis=0), axis=0).sum())

    def span(self, axes: Array) -> tuple[Array, Array]:
        """The levels (K,) of the lowest and the highest point, for each of the water axes (K, 3, 3)."""
        low, high = np.empty(len(axes)), np.empty(len(axes))
        for batch in self._batches(len(axes)):
            heights = product(axes[batch, 2], self.points)
            low[batch], high[batch] = heights.min(axis=1), heights.max(axis=1)
        return low, high

    def immerse(self, axes: Array, level: Array) -> Immersion:
        """Integrate below K planes, each given by its water axes (K, 3, 3) and its level (K,) in them.

        A vertex on a plane counts as dry, so a box immersed exactly to its deck still has a waterplane.
        """
        sums = np.empty((len(level), 10))
        for batch in self._batches(len(level)):
            sums[batch] = self._integrate(axes[batch], level[batch])
        # The waterplane closes the body with one more cone from the centre.
        sums[:, 0] += sums[:, 4] * level / 3
        sums[:, 1:3] += sums[:, 5:7] * level[:, None] / 4
        sums[:, 3] += sums[:, 4] * level**2 / 4
        return Immersion(sums[:, 0], sums[:, 1:4], sums[:, 4], sums[:, 5:7], sums[:, 7:])

    def _batches(self, planes: int) -> list[slice]:
        step = min(max(BATCH // self.points.shape[1], FEWEST_PLANES), MOST_PLANES)
        return [slice(start, start + step) for start in range(0, planes, step)]

    def _integrate(self, axes: Array, level: Array) -> Array:
        """Rows (K, 10) in water axes: the wet skin's cone volume and moment, then the waterplane's six integrals."""
        heights = product(axes[:, 2], self.points)
        whole, (plane, face, code) = self._wet_and_cut(heights, level)
        sums = np.zeros((len(level), 10))
        for start in range(0, len(face), CUTS_AT_ONCE):
            some = slice(start, start + CUTS_AT_ONCE)
            self._add_cuts(sums, axes, level, heights, plane[some], face[some], code[some])
        sums *= CUT_FACTORS
        sums[:, 3] += 0.75 * level * sums[:, 0]  # three of a cone's four corners were measured from the water
        sums[:, 0] += whole[:, 0]
        sums[:, 1:4] += (axes @ whole[:, 1:, None])[:, :, 0]
        return sums

    def _wet_and_cut(self, heights: Array, level: Array) -> tuple[Array, tuple[Indices, Indices, Indices]]:
        """The summed moments (K, 4) of the vertices under each plane, and the cuts."""
        if len(level) == 1:  # the commonest case, which needs no masks
            wet = heights < level
            return wet.astype(float) @ self._vertex_moments, find_cuts_of_one(self._corners, wet[0])
        whole, masks = np.zeros((len(level), 4)), np.empty(heights.shape[1], dtype=np.uint32)
        step = WET_AT_ONCE // len(level)
        for start in range(0, len(masks), step):
            some = slice(start, start + step)
            ones = (heights[:, some] < level[:, None]).astype(float)
            whole += ones @ self._vertex_moments[some]
            masks[some] = wet_masks(ones)
        return whole, find_cuts(self._corners, masks, len(level))

    def _add_cuts(
        self, sums: Array, axes: Array, level: Array, heights: Array, plane: Indices, face: Indices, code: Indices
    ) -> None:
        corners = from_tip(self.faces, face, code)
        # The very heights that told wet from dry, so that rounding cannot open the waterline.
        above = heights.take(corners + plane * heights.shape[1]) - level.take(plane)
        bounds = np.searchsorted(plane, np.arange(len(level) + 1))
        cutting = np.flatnonzero(bounds[1:] > bounds[:-1])
        points, plan = self._rows.take(corners, axis=0)[:, :, :3].swapaxes(1, 2), np.empty((3, 2, len(face)))
        for index in cutting.tolist():
            own = slice(bounds[index], bounds[index + 1])
            np.matmul(axes[index, :2], points[:, :, own], out=plan[:, :, own])
        terms = cut_integrals(plan, above, code, self._cones.take(face), self.weights.take(face))
        sums[cutting] += np.add.reduceat(terms, bounds[cutting], axis=1).T

    def wetted(self, axes: Array, level: float) -> tuple[Array, Array]:
        """The skin below one plane, in its water axes (3, 3).

        Returns triangles (corner, coordinate, N), wound outward, and the points (coordinate, M) of the waterline.
        """
        points = product(axes, self.points)
        wet = points[2] < level
        code = face_codes(self._corners, wet)
        code[self.weights < 0] = 0
        whole = points.take(self._corners.compress(code == 7, axis=1), axis=1).swapaxes(0, 1)
        face = np.flatnonzero((code > 0) & (code < 7))
        tip, left, right = (points.take(corner, axis=1) for corner in from_tip(self.faces, face, code[face]))
        on_left, on_right = (tip + (level - tip[2]) / (end[2] - tip[2]) * (end - tip) for end in (left, right))
        tip_wet = TIP_SIGN[code[face]] > 0
        pieces = [
            whole,
            np.array([tip, on_left, on_right])[:, :, tip_wet],
            np.array([on_left, left, right])[:, :, ~tip_wet],
            np.array([on_left, right, on_right])[:, :, ~tip_wet],
        ]
        return np.concatenate(pieces, axis=2), np.hstack([on_left, on_right])
