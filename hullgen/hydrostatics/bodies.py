"""Meshes of several closed bodies: twin hulls, a separate keel, a tank inside the hull."""

import numpy as np
from numpy.typing import NDArray

from hullgen.constants import Array
from hullgen.hydrostatics.closure import WELD_DISTANCE, ClosedSurface, Indices, drop_unused

PROBES = 60  # points tried on each body
OFF_CENTRE = np.array([1 / np.pi, 1 / np.e, 1 - 1 / np.pi - 1 / np.e])  # keeps a probe off the edges of regular meshes


def outer_bodies(surface: ClosedSurface) -> tuple[Array, Indices, tuple[str, ...]]:
    """Vertices and faces of the bodies that the sea can reach, with notes on those left out or in doubt."""
    if not surface.body.any():
        return surface.vertices, surface.faces, ()
    order = np.argsort(surface.body, kind="stable")
    parts = np.split(surface.faces[order], np.flatnonzero(np.diff(surface.body[order])) + 1)
    triangles = [surface.vertices[part] for part in parts]
    spans = [(part.min(axis=1), part.max(axis=1)) for part in triangles]
    low, high = np.array([(least.min(axis=0), most.max(axis=0)) for least, most in spans]).transpose(1, 0, 2)
    margin = 10 * WELD_DISTANCE * np.ptp(surface.vertices, axis=0).max()

    kept = np.ones(len(parts), dtype=bool)
    overlaps = []
    for inner in range(len(parts)):
        shared_low, shared_high = np.maximum(low, low[inner]), np.minimum(high, high[inner])
        for outer in np.flatnonzero(kept & (shared_high - shared_low > margin).all(axis=1)):
            if outer == inner:
                continue
            probes = _probes(triangles[inner], shared_low[outer], shared_high[outer], margin)
            inside = _enclosed(triangles[outer], spans[outer], probes)
            boxed = (low[inner] > low[outer] - margin).all() and (high[inner] < high[outer] + margin).all()
            if boxed and inside.all():
                kept[inner] = False
                break
            if inside.any():
                overlaps.append((inner, outer))

    notes = []
    if not kept.all():
        notes.append(f"Closed bodies inside the hull displace no water and are left out: {(~kept).sum()} of them.")
    if any(kept[inner] and kept[outer] for inner, outer in overlaps):
        notes.append(
            "Bodies of this mesh overlap, and the volume that they share is counted twice: "
            "unite them into one solid before trusting these figures."
        )
    elif kept.sum() > 1:
        notes.append(f"The mesh holds {kept.sum()} separate bodies, taken as one vessel; they must not overlap.")
    faces = np.concatenate([part for part, keep in zip(parts, kept, strict=True) if keep])
    return *drop_unused(surface.vertices, faces), tuple(notes)


def _probes(triangles: Array, low: Array, high: Array, depth: float) -> Array:
    """Points just under a body's skin and within a box, so that a body which only touches another is outside it."""
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    lengths = np.linalg.norm(normals, axis=1)
    triangles, normals = triangles[lengths > 0], normals[lengths > 0] / lengths[lengths > 0, None]
    points = OFF_CENTRE @ triangles - depth * normals
    points = points[((points >= low) & (points <= high)).all(axis=1)]
    return points[:: len(points) // PROBES + 1]


def _enclosed(triangles: Array, spans: tuple[Array, Array], points: Array) -> NDArray[np.bool_]:
    """Which points lie inside: those with more upward than downward faces straight above them."""
    inside = np.zeros(len(points), dtype=bool)
    if len(points):
        near = ((spans[0] <= points.max(axis=0)) & (spans[1] >= points.min(axis=0)))[:, :2].all(axis=1)
        triangles, low, high = triangles[near], spans[0][near], spans[1][near]
        for index, (x, y, z) in enumerate(points):
            above = (low[:, 0] <= x) & (high[:, 0] >= x) & (low[:, 1] <= y) & (high[:, 1] >= y) & (high[:, 2] > z)
            rays = triangles[above] - points[index]
            following, last = rays[:, [1, 2, 0]], rays[:, [2, 0, 1]]
            weights = following[..., 0] * last[..., 1] - following[..., 1] * last[..., 0]
            height = (weights * rays[..., 2]).sum(axis=1)
            upward, downward = (weights > 0).all(axis=1) & (height > 0), (weights < 0).all(axis=1) & (height < 0)
            inside[index] = upward.sum() > downward.sum()
    return inside
