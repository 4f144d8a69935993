"""Closed meshes whose hydrostatics are known in closed form."""

from pathlib import Path

import numpy as np
import pytest
import trimesh

OUTSIDE_HULLS = Path(__file__).parents[2] / "shared" / "hulls"


def box(length=20.0, beam=6.0, depth=4.0):
    """A barge from x = 0 to `length` and z = 0 to `depth`."""
    return trimesh.creation.box(bounds=[[0, -beam / 2, 0], [length, beam / 2, depth]])


def united(*boxes):
    """The skin of boxes (aft, forward, starboard, port, bottom, top), as one mesh."""
    spans = np.reshape(boxes, (-1, 3, 2))
    grid = [np.unique(spans[:, axis]) for axis in range(3)]
    filled = np.zeros([len(lines) + 1 for lines in grid], dtype=int)
    for span in spans:
        filled[tuple(slice(*(np.searchsorted(lines, ends) + 1)) for lines, ends in zip(grid, span, strict=True))] = 1
    triangles = []
    for axis in range(3):
        u, v, _ = np.roll(np.eye(3, dtype=int), -axis - 1, axis=0)
        change = np.diff(filled, axis=axis)
        for cell in np.argwhere(change):
            quad = [[grid[k][at[k]] for k in range(3)] for at in (cell - u - v, cell - v, cell, cell - u)]
            quad = np.array(quad)[:: -change[tuple(cell)]]
            triangles += [quad[[0, 1, 2]], quad[[0, 2, 3]]]
    return trimesh.Trimesh(**trimesh.triangles.to_kwargs(np.array(triangles)))


def cylinder(length=20.0, radius=2.0, sides=720):
    """A regular prism along x, lying on z = 0 with an edge downward."""
    angles = 2 * np.pi * np.arange(sides) / sides
    outline = np.column_stack([radius * np.sin(angles), radius * (1 - np.cos(angles))])
    return loft([0.0, length], [outline, outline])


def wigley(length=100.0, beam=10.0, draft=6.25, freeboard=3.0, stations=81, waterlines=41):
    """y = B/2 (1 - (2x/L - 1)^2) (1 - (1 - z/T)^2) below z = T, wall-sided above it, with a flat deck."""
    x = np.linspace(0, length, stations)
    z = np.r_[np.linspace(0, draft, waterlines), draft + freeboard]
    half = beam / 2 * (1 - (1 - np.minimum(z / draft, 1)) ** 2)
    outline = np.column_stack([np.r_[half, -half[::-1]], np.r_[z, z[::-1]]])
    mesh = loft(x, [outline * [1 - (2 * at / length - 1) ** 2, 1] for at in x], caps=False)
    mesh.merge_vertices()
    # The keel's corners leave pairs of faces back to back in the centreplane.
    mesh.update_faces(mesh.nondegenerate_faces() & mesh.triangles[:, :, 1].any(axis=1))
    return mesh


def loft(x, outlines, *, caps=True):
    """A mesh through convex (y, z) outlines that run from the keel up the port side; the halves mirror each other."""
    count = len(outlines[0])
    vertices = np.array([[at, y, z] for at, outline in zip(x, outlines, strict=True) for y, z in outline])
    ring = np.arange(len(vertices)).reshape(len(x), count)
    turned = np.roll(ring, -1, axis=1)
    a, b, c, d = ring[:-1], turned[:-1], turned[1:], ring[1:]
    port = (np.arange(count) < count / 2)[:, None]
    faces = [
        np.where(port, np.stack([a, b, c], axis=2), np.stack([a, b, d], axis=2)).reshape(-1, 3),
        np.where(port, np.stack([a, c, d], axis=2), np.stack([b, c, d], axis=2)).reshape(-1, 3),
    ]
    if caps:
        fan = np.column_stack([np.zeros(count - 2, int), np.arange(1, count - 1), np.arange(2, count)])
        faces += [ring[0][fan[:, ::-1]], ring[-1][fan]]
    return trimesh.Trimesh(vertices, np.vstack(faces), process=False)


def boat(seed=0):
    """A lopsided convex body of boat-like proportions, with no symmetry to hide a wrong sign."""
    points = np.random.default_rng(seed).normal(size=(60, 3))
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    return trimesh.convex.convex_hull(points * [10, 3, 2] + [10, 0, 2])


def moved(mesh, offset):
    return trimesh.Trimesh(mesh.vertices + offset, mesh.faces, process=False)


def rewound(mesh, flipped):
    """The mesh with the chosen faces (a mask, or True for all) wound the other way."""
    faces = np.where(np.reshape(flipped, (-1, 1)), mesh.faces[:, ::-1], mesh.faces)
    return trimesh.Trimesh(mesh.vertices, faces, process=False)


def outside_hull(name):
    """The path of a hull file that is not ours to ship; the test is skipped without it."""
    if not (OUTSIDE_HULLS / name).exists():
        pytest.skip(f"{name} is under another licence and is not in {OUTSIDE_HULLS}")
    return OUTSIDE_HULLS / name
