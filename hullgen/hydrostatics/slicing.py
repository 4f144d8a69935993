"""Where the edges and faces of a mesh cross a row of stations, whose x must ascend."""

import numpy as np

from hullgen.constants import Array
from hullgen.hydrostatics.closure import Indices


def spread(first: Indices, past: Indices) -> tuple[Indices, Indices]:
    """All the numbers in the ranges `first[i]` to `past[i]`: for each its i, and the number itself."""
    counts = past - first
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) + (past - np.cumsum(counts))[owner]


def slice_edges(ends: Array, x: Array) -> tuple[Indices, Indices, Array]:
    """For each crossing of an edge (N, 2, 3) and a station: the edge, the station and the point (M, 3)."""
    edge, station = spread(*np.searchsorted(x, np.sort(ends[:, :, 0], axis=1).T))
    return edge, station, _point_at(x[station, None], ends[edge, 0], ends[edge, 1])


def slice_faces(corners: Array, x: Array) -> tuple[Indices, Indices, Array]:
    """For each crossing of a triangle (N, 3, 3) and a station: the face, the station and the cut's ends (2, M, 3)."""
    corners = np.take_along_axis(corners, corners[:, :, :1].argsort(axis=1), axis=1)
    face, station = spread(np.searchsorted(x, corners[:, 0, 0]), np.searchsorted(x, corners[:, 2, 0]))
    at, (aft, middle, fore) = x[station, None], corners[face].swapaxes(0, 1)
    early = at < middle[:, :1]
    on_short_side = _point_at(at, np.where(early, aft, middle), np.where(early, middle, fore))
    return face, station, np.array([_point_at(at, aft, fore), on_short_side])


def _point_at(x: Array, a: Array, b: Array) -> Array:
    return a + (x - a[:, :1]) / (b - a)[:, :1] * (b - a)
