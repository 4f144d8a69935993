"""Prove that a triangle mesh encloses a volume, and turn its faces outward.

trimesh can do both, but its check costs more than a whole GZ curve and its repair needs networkx.
"""

from collections import deque
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.hydrostatics.sorting import Indices as Indices
from hullgen.hydrostatics.sorting import first_equal, run_starts, sort_keys

# Fractions of the mesh's largest dimension. The first covers an STL's single precision.
WELD_DISTANCE = 1e-6
LEAST_THICKNESS = 1e-9

# The last faces that proved to be one closed body, wound one way. That owes nothing to where the vertices are, and
# the hulls of a family all have the same faces.
_proved: deque[Indices] = deque(maxlen=2)
_MOST_PROVED_FACES = 200_000


@dataclass(frozen=True)
class ClosedSurface:
    """Vertices (V, 3), faces (F, 3) wound outward, and for each face the number of the body that it bounds."""

    vertices: Array
    faces: Indices
    body: Indices


def close_surface(vertices: Array, faces: Indices) -> ClosedSurface:
    """Weld seams, drop empty faces and wind every body outward. A mesh with a hole raises InputError."""
    if len(faces) == 0:
        raise InputError("the mesh has no faces")
    if faces.ndim != 2 or faces.shape[1] != 3 or faces.min() < 0 or faces.max() >= len(vertices):
        raise InputError("the mesh is damaged: a face refers to a vertex that does not exist")
    vertices, faces = drop_unused(vertices, faces)
    if not np.isfinite(vertices).all():
        raise InputError("the mesh has coordinates that are not finite numbers")

    if any(np.array_equal(faces, known) for known in tuple(_proved)):
        return _one_body_outward(vertices, faces)
    # A triangle soup has three vertices a face and cannot be closed as it stands.
    edges = _Edges(faces) if len(vertices) < 3 * len(faces) else None
    if edges is None or not edges.all_paired:
        vertices, faces = drop_unused(vertices, with_three_corners(first_equal(vertices).take(faces)))
        edges = _Edges(faces)
    if not edges.all_paired:
        vertices, faces = _weld(vertices, faces)
        edges = _Edges(faces)
    if not edges.all_paired:
        edges = _without_doubled_faces(vertices, faces)
    return _wind_outward(vertices, edges)


def forget_proofs() -> None:
    """Prove the next mesh closed from the start, whatever came before it."""
    _proved.clear()


def drop_unused(vertices: Array, faces: Indices) -> tuple[Array, Indices]:
    """Remove the vertices that no face uses, and renumber the faces."""
    used = np.zeros(len(vertices), dtype=bool)
    used[faces] = True
    if used.all():
        return vertices, faces
    kept = np.flatnonzero(used)
    number = np.empty(len(vertices), dtype=np.intp)
    number[kept] = np.arange(len(kept))
    return vertices.take(kept, axis=0), number.take(faces)


def cone_volumes(a: Array, b: Array, c: Array) -> Array:
    """Signed volume of the tetrahedron between the origin and each face, from its corners (3, F)."""
    return (
        a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) + a[2] * (b[0] * c[1] - b[1] * c[0])
    ) / 6


class _Edges:
    """The sides of the faces, grouped by the edge on which they lie. Side s belongs to face s // 3."""

    def __init__(self, faces: Indices) -> None:
        self.faces = faces
        self.tail, self.head = faces.ravel(), _following(faces).ravel()
        keys = np.minimum(self.tail, self.head).astype(np.int64, copy=False)
        keys *= int(faces.max(initial=0)) + 1
        keys += np.maximum(self.tail, self.head)
        self.order, keys = sort_keys(keys)
        self.starts = np.flatnonzero(run_starts(keys))
        self.counts = np.diff(self.starts, append=len(keys))
        self.all_paired = len(faces) > 0 and bool((self.counts == 2).all() and (self.tail != self.head).all())

    def ends(self, chosen: NDArray[np.bool_]) -> Indices:
        """The two vertices (E, 2) of the chosen edges."""
        sides = self.order[self.starts[chosen]]
        return np.column_stack([self.tail[sides], self.head[sides]])

    def unbalanced(self, flipped: NDArray[np.bool_]) -> NDArray[np.bool_]:
        """The edges not run along equally often in both directions, once the given faces are flipped."""
        direction = np.where((self.tail < self.head) ^ np.repeat(flipped, 3), 1, -1)
        return np.add.reduceat(direction[self.order], self.starts) != 0


def _following(faces: Indices) -> Indices:
    """For each corner, the next one round its face."""
    following = np.roll(faces.ravel(), -1).reshape(-1, 3)
    following[:, 2] = faces[:, 0]
    return following


def _is_one_body(edges: _Edges) -> bool:
    """Whether a walk across paired edges reaches every face. It is quicker than numbering the parts."""
    from scipy.sparse import csr_matrix
    from scipy.sparse.csgraph import breadth_first_order

    sides, count = len(edges.order), len(edges.faces)
    one, other = edges.order[::2], edges.order[1::2]
    neighbour = np.empty(sides, dtype=np.int32)
    neighbour[one], neighbour[other] = other // 3, one // 3
    graph = csr_matrix((np.ones(sides), neighbour, np.arange(0, sides + 1, 3, dtype=np.int32)), shape=(count, count))
    return len(breadth_first_order(graph, 0, return_predecessors=False)) == count


def label_components(count: int, first: Indices, second: Indices) -> Indices:
    """Number the connected parts of a graph of `count` nodes."""
    from scipy.sparse import coo_matrix
    from scipy.sparse.csgraph import connected_components

    graph = coo_matrix((np.ones(len(first)), (first, second)), shape=(count, count))
    return connected_components(graph, directed=False)[1].astype(np.intp)


def weld_rims(vertices: Array, rim: Indices, reach: float) -> Indices:
    """A new number for each vertex, such that those of `rim` (rising) that lie within `reach` of each other are one."""
    from scipy.spatial import cKDTree

    number = np.arange(len(vertices))
    if len(rim):
        group = label_components(len(rim), *cKDTree(vertices[rim]).query_pairs(reach, output_type="ndarray").T)
        number[rim] = rim[np.unique(group, return_index=True)[1]][group]
    return number


def _weld(vertices: Array, faces: Indices) -> tuple[Array, Indices]:
    """Join the vertices along open edges that differ only by rounding."""
    edges = _Edges(faces)
    rim = np.unique(edges.ends(edges.counts % 2 == 1))
    if len(rim):
        faces = with_three_corners(weld_rims(vertices, rim, WELD_DISTANCE * np.ptp(vertices, axis=0).max())[faces])
    return drop_unused(vertices, faces)


def with_three_corners(faces: Indices) -> Indices:
    """Drop the faces that have shrunk to a line or a point."""
    a, b, c = faces.T
    return faces.compress((a != b) & (b != c) & (c != a), axis=0)


def _without_doubled_faces(vertices: Array, faces: Indices) -> _Edges:
    """Settle faces that lie on one another. Two may be a fin or a shared wall and cancel, or one may be a copy."""
    _, first, copies = np.unique(np.sort(faces, axis=1), axis=0, return_index=True, return_counts=True)
    holes = []
    for kept in (first[copies % 2 == 1], first):
        if len(kept):
            edges = _Edges(faces[np.sort(kept)])
            holes.append(edges.ends(edges.counts % 2 == 1))
            if len(holes[-1]) == 0:
                return edges
    if not holes:
        raise InputError("the mesh encloses no volume")
    rim = min(holes, key=len)
    raise InputError(
        f"the mesh is not closed: {len(rim)} edges are open, within {_region(vertices[rim.ravel()])}; "
        "close every hole, the deck included"
    )


def _region(points: Array) -> str:
    low, high = points.min(axis=0).round(3) + 0.0, points.max(axis=0).round(3) + 0.0
    return ", ".join(f"{axis} {a:g} to {b:g}" for axis, a, b in zip("xyz", low, high, strict=True))


def _cones(vertices: Array, faces: Indices) -> tuple[Array, float]:
    """Each face's cone volume from the first vertex, and the least volume that is more than rounding."""
    centred = np.ascontiguousarray(vertices.T) - vertices[0, :, None]
    cones = cone_volumes(*(centred.take(corner, axis=1) for corner in faces.T))
    return cones, LEAST_THICKNESS * np.abs(centred).max() ** 3


def _one_body_outward(vertices: Array, faces: Indices) -> ClosedSurface:
    cones, least = _cones(vertices, faces)
    volume = cones.sum()
    if not abs(volume) > least:
        raise InputError("the mesh encloses no volume")
    return ClosedSurface(vertices, faces if volume > 0 else faces[:, ::-1], np.zeros(len(faces), dtype=np.intp))


def _wind_outward(vertices: Array, edges: _Edges) -> ClosedSurface:
    faces, count = edges.faces, len(edges.faces)
    if edges.all_paired:
        one, other = edges.order[::2], edges.order[1::2]
    else:
        starts = edges.starts[edges.counts == 2]
        one, other = edges.order[starts], edges.order[starts + 1]
    clash = edges.tail[one] == edges.tail[other]
    if clash.any():
        one, other = one // 3, other // 3
        # Node f is a face as given and f + count the same face flipped: each body appears twice, once each way.
        label = label_components(
            2 * count, np.r_[one, one + count], np.r_[other + count * clash, other + count * ~clash]
        ).reshape(2, count)
        flipped, body = label[0] > label[1], np.unique(label.min(axis=0), return_inverse=True)[1]
    elif edges.all_paired and _is_one_body(edges):
        if count <= _MOST_PROVED_FACES:
            _proved.appendleft(faces.copy())
        return _one_body_outward(vertices, faces)
    else:
        flipped, body = np.zeros(count, dtype=bool), label_components(count, one // 3, other // 3)

    cones, least = _cones(vertices, faces)
    volumes = np.bincount(body, np.where(flipped, -cones, cones))
    flipped ^= volumes[body] < 0

    if (clash.any() or not edges.all_paired) and (tangled := edges.unbalanced(flipped)).any():
        # Bodies that share a wall fall apart into patches with no inside of their own. Only their given winding tells.
        if edges.unbalanced(np.zeros(count, dtype=bool)).any():
            raise InputError(
                "the mesh has no clear inside: its faces cannot be wound one way within "
                f"{_region(vertices[edges.ends(tangled).ravel()])}; unite its parts into one solid"
            )
        body = label_components(len(vertices), edges.tail, edges.head)[faces[:, 0]]
        volumes = np.bincount(body, cones)
        flipped = volumes[body] < 0

    if not np.abs(volumes).sum() > least:
        raise InputError("the mesh encloses no volume")
    return ClosedSurface(vertices, np.where(flipped[:, None], faces[:, ::-1], faces) if flipped.any() else faces, body)
