"""The part of a solid that lies in a box, such as a compartment or a tank. Boxes are in the hull's axes."""

from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import NDArray

from hullgen.constants import Array
from hullgen.hydrostatics.closure import Indices, drop_unused
from hullgen.hydrostatics.solid import Solid

ON_PLANE = 2e-7  # of the solid's size: a vertex this near a wall lies on it, as far as an STL file can tell
LEAST_VOLUME = 1e-12  # of the solid's size cubed; less is rounding


@dataclass(frozen=True, eq=False)
class Cut:
    """A closed mesh, of a solid's skin and flat walls.

    Where a wall's outline is hollow, its faces reach beyond it and cancel there. So the mesh gives every integral
    exactly, but only `corners` tells how far the part reaches.
    """

    vertices: Array
    faces: Indices
    skin: NDArray[np.bool_]  # which faces come from the solid's own

    def corners(self, low: Array, high: Array) -> Array:
        """The part's own vertices (N, 3): those of its skin, and the corners of its box that lie inside it."""
        low, high = np.maximum(low, self.vertices.min(axis=0)), np.minimum(high, self.vertices.max(axis=0))
        box = np.array(list(product(*zip(low, high, strict=True))))
        inside = self._holds(box + 1e-5 * ((low + high) / 2 - box))
        return np.vstack([self.vertices[np.unique(self.faces[self.skin])], box[inside]])

    def _holds(self, points: Array) -> NDArray[np.bool_]:
        """Whether the faces fill the whole view from each point, by van Oosterom and Strackee's solid angle."""
        rays = self.vertices - points[:, None]
        rays /= np.linalg.norm(rays, axis=2, keepdims=True)
        a, b, c = (rays[:, corner] for corner in self.faces.T)
        halves = np.arctan2((a * np.cross(b, c)).sum(axis=2), 1 + (a * b + b * c + c * a).sum(axis=2))
        return np.asarray(halves.sum(axis=1) > np.pi)


def cut_by_box(solid: Solid, low: Array, high: Array, skin: NDArray[np.bool_] | None = None) -> Cut:
    """What lies in a box. Its walls may lie on faces of the solid.

    Args:
        solid: what is cut.
        low: the box's least x, y and z in metres, which may be infinite.
        high: its greatest, likewise.
        skin: the faces whose pieces are to be marked; by default all.
    """
    skin = np.ones(len(solid.faces), dtype=bool) if skin is None else skin
    cut = Cut(solid.points.T + solid.centre, solid.faces, skin)
    for axis in range(3):
        for side, wall in ((-1, low[axis]), (1, high[axis])):
            beyond = side * (cut.vertices[:, axis] - wall)
            if (beyond > 0).any():
                cut = _cut_off(cut, beyond, ON_PLANE * solid.size)
    return cut


def solid_of_cut(cut: Cut, whole: Solid) -> Solid | None:
    """The part ready to be cut by water planes, or None if it holds nothing of the solid that it was cut from."""
    if not len(cut.faces):
        return None
    part = Solid.of_closed(cut.vertices, cut.faces)
    return part if part.volume > LEAST_VOLUME * whole.size**3 else None


def part_in_box(solid: Solid, low: Array, high: Array) -> Solid | None:
    """The part of a solid between two corners of a box, or None if there is none."""
    return solid_of_cut(cut_by_box(solid, low, high), solid)


def _cut_off(mesh: Cut, beyond: Array, on_plane: float) -> Cut:
    """Remove what lies beyond a plane, given each vertex's distance from it, and close the hole with a wall."""
    vertices, faces = mesh.vertices, mesh.faces
    kept = (beyond < -on_plane)[faces]
    count = kept.sum(axis=1)
    whole, cut = count == 3, (count == 1) | (count == 2)
    if not cut.any():
        return Cut(*drop_unused(vertices, faces[whole]), mesh.skin[whole])
    tip_kept = count[cut] == 1
    lone = (kept[cut] == tip_kept[:, None]).argmax(axis=1)
    tip, left, right = np.take_along_axis(faces[cut], (lone[:, None] + np.arange(3)) % 3, axis=1).T

    # The two faces on an edge share the new vertex, so that the result is closed without welding.
    first, second = np.sort([np.r_[tip, tip], np.r_[left, right]], axis=0)
    edges, number = np.unique(first * len(vertices) + second, return_inverse=True)
    first, second = np.divmod(edges, len(vertices))
    share = (beyond[first] / (beyond[first] - beyond[second])).clip(0, 1)
    rim = vertices[first] + share[:, None] * (vertices[second] - vertices[first])
    on_left, on_right = number.reshape(2, -1) + len(vertices)
    pieces = [
        np.column_stack([tip, on_left, on_right])[tip_kept],
        np.column_stack([on_left, left, right])[~tip_kept],
        np.column_stack([on_left, right, on_right])[~tip_kept],
    ]
    wall = _wall(np.where(tip_kept, on_right, on_left), np.where(tip_kept, on_left, on_right))
    skin = mesh.skin[cut]
    skin = np.r_[mesh.skin[whole], skin[tip_kept], skin[~tip_kept], skin[~tip_kept], np.zeros(len(wall), dtype=bool)]
    return Cut(*drop_unused(np.vstack([vertices, rim]), np.vstack([faces[whole], *pieces, wall])), skin)


def _wall(tails: Indices, heads: Indices) -> Indices:
    """Faces (N, 3) that close the outlines which these edges make.

    Every other corner is cut off, round after round. A water plane then crosses far fewer faces than of a fan.
    """
    following = dict(zip(np.argsort(heads).tolist(), np.argsort(tails).tolist(), strict=True))
    faces = [np.empty((0, 3), dtype=np.intp)]
    while following:
        edges = [next(iter(following))]
        while (edge := following.pop(edges[-1])) != edges[0]:
            edges.append(edge)
        ring = tails[edges]
        while len(ring) > 2:
            faces.append(np.column_stack([ring[:-2:2], ring[1:-1:2], ring[2::2]]))
            ring = np.r_[ring[:-1:2], ring[-1]]
    return np.vstack(faces)
