"""A hull's faces as one watertight triangle mesh, welded by index and not by a tolerance."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from hullgen.constants import Array
from hullgen.geometry.surface import Surface, subdivide

Indices = NDArray[np.int64]

# Steps along the hull, round the girth and across half the deck. They hold the volume within 0.1 %.
_ALONG, _GIRTH, _ACROSS = 96, 36, 12


def triangulate(faces: Mapping[str, Surface], resolution: float = 1.0) -> tuple[Array, Indices]:
    """Vertices (n, 3) and outward triangles (m, 3) of the solid that `Hull.faces` bounds."""
    side = faces["port"]
    u, v = subdivide(side.knots_u, round(_ALONG * resolution)), subdivide(side.knots_v, round(_GIRTH * resolution))
    across = np.linspace(0, 0.5, max(round(_ACROSS * resolution), 1) + 1)[1:]
    points = side.grid(u, v)
    vertices = [points.reshape(-1, 3)]
    shell = np.arange(len(u) * len(v)).reshape(len(u), len(v))

    def half_face(name: str, edge: Indices, along: Array) -> Indices:
        """Vertex numbers from an edge of the side in to the centreplane. Where it has no breadth they are one."""
        numbers = np.repeat(edge[:, None], len(across) + 1, axis=1)
        if name in faces:
            wide = vertices[0][edge, 1] > 0
            added = faces[name].grid(along[wide], across)
            added[:, -1, 1] = 0
            numbers[wide, 1:] = sum(map(len, vertices)) + np.arange(added[..., 0].size).reshape(-1, len(across))
            vertices.append(added.reshape(-1, 3))
        return numbers

    deck, bottom = half_face("deck", shell[:, -1], u), half_face("bottom", shell[:, 0], u)
    transom, bow = (
        np.vstack([bottom[end], half_face(name, shell[end, 1:-1], v[1:-1]), deck[end]])
        for name, end in (("transom", 0), ("bow", -1))
    )
    # Each half's diagonals run into its own keel corner; the other way leaves a triangle in the centreplane.
    middle = len(u) // 2
    grids = [shell[: middle + 1], shell[middle:].T[:, ::-1], deck, bottom[::-1], transom, bow[::-1]]
    return _mirror(np.concatenate(vertices), np.hstack([_triangles(grid) for grid in grids]))


def _triangles(grid: Indices) -> Indices:
    """The corners (3, n) of two triangles for each cell, but for those that have shrunk to a line."""
    a, b, c, d = grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]
    first, second, third = corners = np.array([[a, a], [b, c], [c, d]]).reshape(3, -1)
    return corners.compress((first != second) & (second != third) & (third != first), axis=1)


def _mirror(vertices: Array, corners: Indices) -> tuple[Array, Indices]:
    off_centre = vertices[:, 1] != 0
    twin = np.where(off_centre, len(vertices) + np.cumsum(off_centre) - 1, np.arange(len(vertices)))
    corners = corners.compress(off_centre.take(corners).any(axis=0), axis=1)
    mirrored = vertices.compress(off_centre, axis=0)
    mirrored[:, 1] *= -1
    both = np.hstack([corners, twin.take(corners[::-1])])
    return np.concatenate([vertices, mirrored]), np.column_stack(list(both))
