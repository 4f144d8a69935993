"""Six-sided solids with curved faces, of which the parts of a boat are made.

A block is an array (l, m, n, 3): a lattice of points whose six outer sheets are its faces. A box is (2, 2, 2, 3), a
frame (girth, 2, 2, 3) and a side of planking (length, girth, 2, 3). So one array gives a closed mesh, an exact volume
and centre for that mesh, and six B-spline faces for CAD. Its edges should not shrink to points, which CAD refuses.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hullgen.constants import Array

Span = Sequence[float]


def box_block(x: Span, y: Span, z: Span) -> Array:
    """A box between two values on each axis."""
    return np.stack(np.meshgrid(*(np.asarray(each, dtype=float) for each in (x, y, z)), indexing="ij"), axis=-1)


def slab_block(one: ArrayLike, other: ArrayLike) -> Array:
    """The solid between two sheets of points (l, m, 3)."""
    return np.stack([np.asarray(one, dtype=float), np.asarray(other, dtype=float)], axis=2)


def spar_block(axis: ArrayLike, diameters: ArrayLike, *, facets: int = 3) -> Array:
    """A round spar through points (l, 3) on a straight line, with `facets` flats to each quarter of its girth."""
    points = np.asarray(axis, dtype=float)
    along = (points[-1] - points[0]) / np.linalg.norm(points[-1] - points[0])
    first = np.cross(along, np.eye(3)[np.abs(along).argmin()])
    first /= np.linalg.norm(first)
    # A square lattice, with each ring of it pushed onto a circle.
    a, b = np.meshgrid(*[np.tan(np.linspace(-1, 1, facets + 1) * np.pi / 4)] * 2, indexing="ij")
    shrink = np.maximum(np.abs(a), np.abs(b)) / np.maximum(np.hypot(a, b), 1e-12)
    disc = (a * shrink)[..., None] * first + (b * shrink)[..., None] * np.cross(along, first)
    radii = np.broadcast_to(np.asarray(diameters, dtype=float) / 2, len(points))
    return np.asarray(points[:, None, None] + radii[:, None, None, None] * disc)


def mirrored(block: Array) -> Array:
    """The same block on the other side of the centreplane."""
    return np.asarray(block * [1, -1, 1])


def block_faces(block: Array) -> list[Array]:
    """The six sheets (i, j, 3), each so ordered that its first direction crossed with its second points outward."""
    faces = _sheets(block)
    if volume_and_centre(np.concatenate([sheet_triangles(face) for face in faces]))[0] < 0:
        return [face.swapaxes(0, 1) for face in faces]
    return faces


def block_triangles(block: Array) -> Array:
    """The closed, outward skin of a block, as (N, 3, 3)."""
    triangles = block.reshape(-1, 3)[_corner_numbers(block.shape[:3])]
    return triangles if volume_and_centre(triangles)[0] >= 0 else triangles[:, ::-1]


def _sheets(block: Array) -> list[Array]:
    """The six sheets, all facing out or all facing in."""
    faces = []
    for axis in range(3):
        turned = np.transpose(block, (axis, (axis + 1) % 3, (axis + 2) % 3, 3))
        faces += [turned[0].swapaxes(0, 1), turned[-1]]
    return faces


@lru_cache(maxsize=64)
def _corner_numbers(shape: tuple[int, ...]) -> NDArray[np.intp]:
    """Which points of a lattice make each triangle. They are kept, since a boat has many blocks of one shape."""
    numbers = np.repeat(np.arange(np.prod(shape), dtype=float), 3).reshape(*shape, 3)
    return np.concatenate([sheet_triangles(sheet) for sheet in _sheets(numbers)])[..., 0].astype(np.intp)


def sheet_triangles(sheet: Array) -> Array:
    """Two triangles (N, 3, 3) for each cell of a sheet of points (i, j, 3)."""
    a, b, c, d = sheet[:-1, :-1], sheet[1:, :-1], sheet[1:, 1:], sheet[:-1, 1:]
    return np.concatenate([np.stack([a, b, c], axis=2), np.stack([a, c, d], axis=2)]).reshape(-1, 3, 3)


def volume_and_centre(triangles: Array) -> tuple[float, Array]:
    """Of what closed triangles (N, 3, 3) hold. The volume is negative if they face inward."""
    origin = triangles[0, 0]
    corners = triangles - origin
    # Written out, since np.cross takes longer to start than a small block takes to sum.
    ax, ay, az, bx, by, bz, cx, cy, cz = corners.reshape(-1, 9).T
    cones = (ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx)) / 6
    volume = float(cones.sum())
    moments = (cones @ corners.reshape(-1, 9)).reshape(3, 3).sum(axis=0)
    return volume, origin + moments / (4 * volume if volume else 1)
