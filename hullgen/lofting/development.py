"""Laying a strip of a curved surface flat, with its two long edges at their true lengths."""

import numpy as np
from scipy.linalg import solveh_banded

from hullgen.constants import Array

_EDGE_STIFFNESS = 300.0  # over that of the links between the edges


def develop(points: Array, normals: Array) -> tuple[Array, float]:
    """The flat places (along, across, 2) of a lattice on a surface, and the greatest strain of any of its links.

    `points` and `normals` are (along, across, 3), and the normals follow along x across by the right-hand rule.
    Each point is linked to its eight neighbours, and the links keep their lengths as well as least squares allows.
    The middle line starts at the origin and ends on the x axis.
    """
    index = np.arange(points[..., 0].size).reshape(points.shape[:2])
    pairs = [
        (index[:-1, [0, -1]], index[1:, [0, -1]]),
        (index[:-1, 1:-1], index[1:, 1:-1]),
        (index[:, :-1], index[:, 1:]),
        (index[:-1, :-1], index[1:, 1:]),
        (index[:-1, 1:], index[1:, :-1]),
    ]
    first, second = (np.concatenate([pair[end].ravel() for pair in pairs]) for end in (0, 1))
    places, ups = points.reshape(-1, 3), normals.reshape(-1, 3)
    true = _arcs(places[second] - places[first], ups[second] - ups[first])
    shortest = 0.02 * np.median(true)  # links shrink to nothing where a strake ends in a point
    stiffness = shortest / np.maximum(true, shortest)
    stiffness[: pairs[0][0].size] *= _EDGE_STIFFNESS
    flat = _relaxed(_unrolled(points, normals).reshape(-1, 2), first, second, true, stiffness)
    strain = np.abs(np.linalg.norm(flat[second] - flat[first], axis=1) - true) / np.maximum(true, shortest)

    plane: np.ndarray = (flat @ [1, 1j]).reshape(len(points), -1)
    start, end = plane[[0, -1], len(plane[0]) // 2]
    plane = (plane - start) * np.exp(-1j * np.angle(end - start))
    return np.stack([plane.real, plane.imag], axis=-1), float(strain.max())


def _unit(vectors: Array) -> Array:
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-12)


def _arcs(chords: Array, turns: Array) -> Array:
    """Distances over the surface, from chords and the change of the normal along each."""
    return np.linalg.norm(chords, axis=-1) * (1 + (turns * _unit(chords)).sum(axis=-1) ** 2 / 24)


def _angles(start: Array, end: Array, normals: Array) -> Array:
    """From one direction to another, as seen along the normal."""
    start, end = (way - normals * (way * normals).sum(axis=-1, keepdims=True) for way in (start, end))
    return np.arctan2((np.cross(start, end) * normals).sum(axis=-1), (start * end).sum(axis=-1))


def _unrolled(points: Array, normals: Array) -> Array:
    """A first shape: the middle line with the turns that it makes within the surface, and each rung set off from it."""
    middle = points.shape[1] // 2
    steps, ups = np.diff(points[:, middle], axis=0), normals[:, middle]
    headings = np.r_[0, _angles(steps[:-1], steps[1:], ups[1:-1]).cumsum()]
    spine = np.r_[0, (_arcs(steps, np.diff(ups, axis=0)) * np.exp(1j * headings)).cumsum()]
    slants = _angles(np.vstack([steps, steps[-1]]), points[:, middle + 1] - points[:, middle - 1], ups)
    reach = np.pad(_arcs(np.diff(points, axis=1), np.diff(normals, axis=1)).cumsum(axis=1), ((0, 0), (1, 0)))
    ways = np.exp(1j * (np.r_[headings, headings[-1]] + slants))
    plane = spine[:, None] + (reach - reach[:, [middle]]) * ways[:, None]
    return np.stack([plane.real, plane.imag], axis=-1)


def _relaxed(flat: Array, first: np.ndarray, second: np.ndarray, true: Array, stiffness: Array) -> Array:
    """Gauss-Newton steps on the links' lengths. Links join near neighbours, so the equations are banded."""
    unknowns = np.column_stack([2 * first, 2 * first + 1, 2 * second, 2 * second + 1])
    low, high = np.triu_indices(4)
    cells = ((unknowns[:, high] - unknowns[:, low]) * flat.size + unknowns[:, low]).ravel()
    bands = int(np.ptp(unknowns, axis=1).max()) + 1
    for _ in range(25):
        links = flat[second] - flat[first]
        slopes = np.hstack([-_unit(links), _unit(links)])
        pulls = stiffness * (true - np.linalg.norm(links, axis=1))
        terms = (stiffness[:, None] * slopes[:, low] * slopes[:, high]).ravel()
        matrix = np.bincount(cells, terms, bands * flat.size).reshape(bands, -1)
        matrix[0] += 1e-10  # the strip as a whole is free to slide and turn
        forces = np.bincount(unknowns.ravel(), (pulls[:, None] * slopes).ravel(), flat.size)
        step = solveh_banded(matrix, forces, lower=True, check_finite=False).reshape(-1, 2)
        swing = (np.linalg.norm(step[second] - step[first], axis=1) / np.maximum(true, np.median(true))).max()
        flat = flat + step * min(1.0, 0.2 / max(swing, 1e-12))
        if swing < 2e-4:
            break
    return flat
