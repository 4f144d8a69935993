"""The open edges of a triangle mesh, and the rims that they form."""

from dataclasses import dataclass

import numpy as np

from hullgen.constants import Array
from hullgen.hydrostatics.closure import (
    WELD_DISTANCE,
    Indices,
    drop_unused,
    label_components,
    weld_rims,
    with_three_corners,
)


@dataclass(frozen=True)
class Rim:
    """The vertices around one hole. They are in order if it is `simple`, that is, if it does not touch itself."""

    vertices: Indices
    simple: bool


def stitch(vertices: Array, faces: Indices) -> tuple[Array, Indices]:
    """Weld an open mesh's seams, and drop its empty and repeated faces, so that only true holes stay open."""
    from trimesh.grouping import unique_rows

    vertices, faces = drop_unused(vertices, faces)
    reach = WELD_DISTANCE * np.ptp(vertices, axis=0).max()
    first, number = unique_rows(np.round((vertices - vertices[0]) / (reach / 100)).astype(np.int64))
    vertices, faces = vertices[first], number[faces]
    faces = with_three_corners(weld_rims(vertices, np.unique(open_edges(faces)), reach)[faces])
    first, number = unique_rows(np.sort(faces, axis=1))
    # Two faces on one another are either a fin, and cancel, or a face and its copy.
    choices = faces[np.sort(first)], faces[np.sort(first[np.bincount(number, minlength=len(first)) % 2 == 1])]
    if len(first) == len(faces) or not len(choices[1]):
        return drop_unused(vertices, choices[0])
    return drop_unused(vertices, min(choices, key=lambda kept: len(open_edges(kept))))


def sides(faces: Indices) -> Indices:
    """The ends (3 F, 2) of every face's sides."""
    return faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)


def open_edges(faces: Indices) -> Indices:
    """The ends (E, 2) of the edges at which a face has no neighbour."""
    ends = np.sort(sides(faces), axis=1).astype(np.int64)
    ends = ends[ends[:, 0] != ends[:, 1]]
    _, first, counts = np.unique(ends[:, 0] << 32 | ends[:, 1], return_index=True, return_counts=True)
    return ends[first[counts % 2 == 1]]


def find_rims(vertices: Array, faces: Indices) -> list[Rim]:
    """The rim of every hole, the longest hole first."""
    edges = open_edges(faces)
    if not len(edges):
        return []
    label = label_components(len(vertices), *edges.T)[edges[:, 0]]
    order = np.argsort(label, kind="stable")
    rims = [_trace(part) for part in np.split(edges[order], np.flatnonzero(np.diff(label[order])) + 1)]
    return sorted(rims, key=lambda rim: -np.ptp(vertices[rim.vertices], axis=0).max())


def _trace(edges: Indices) -> Rim:
    neighbours: dict[int, list[int]] = {}
    for one, other in edges.tolist():
        neighbours.setdefault(one, []).append(other)
        neighbours.setdefault(other, []).append(one)
    if len(neighbours) != len(edges):
        return Rim(np.array(list(neighbours)), simple=False)
    loop = edges[0].tolist()
    while len(loop) < len(edges):
        one, other = neighbours[loop[-1]]
        loop.append(other if one == loop[-2] else one)
    return Rim(np.array(loop), simple=True)
