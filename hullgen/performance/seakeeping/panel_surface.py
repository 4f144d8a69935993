"""The surface that panels are laid on: its creases, and the point of it that is nearest to another."""

import math

import numpy as np

from hullgen.constants import Array
from hullgen.hydrostatics.closure import Indices

CREASE = math.cos(math.radians(35))  # faces or edges that meet at a sharper angle keep their edge or corner
_WELD = 1e-7  # of the hull's size
_CANDIDATES = 16


def face_normals(vertices: Array, faces: Indices) -> Array:
    """Outward normals (F, 3), each twice as long as its face is large."""
    a, b, c = vertices[faces.T]
    return np.cross(b - a, c - a)


def welded(triangles: Array, size: float) -> tuple[Array, Indices]:
    """Vertices and faces from loose triangles (F, 3, 3). What is all but on y = 0 or z = 0 is put exactly there."""
    from scipy.sparse import coo_matrix
    from scipy.sparse.csgraph import connected_components
    from scipy.spatial import cKDTree

    points, corners = np.unique(triangles.reshape(-1, 3), axis=0, return_inverse=True)
    points[:, 1:][np.abs(points[:, 1:]) < _WELD * size] = 0.0
    pairs = cKDTree(points).query_pairs(_WELD * size, output_type="ndarray")
    groups = connected_components(coo_matrix((np.ones(len(pairs)), pairs.T), shape=(len(points),) * 2))[1]
    faces = np.unique(groups, return_index=True)[1][groups][corners.reshape(-1, 3)]
    flat = (points[faces][:, :, 1:] == 0).all(axis=1).any(axis=1)  # in the waterplane or the centreplane
    used, faces = np.unique(faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1) & ~flat], return_inverse=True)
    return points[used], faces.reshape(-1, 3)


def find_creases(vertices: Array, faces: Indices) -> Indices:
    """The edges (N, 2) that panels must follow: the surface's rim, and its chines and knuckles."""
    normals = face_normals(vertices, faces)
    lengths = np.linalg.norm(normals, axis=1)
    normals /= np.maximum(lengths, 1e-300)[:, None]
    halves = np.sort(np.stack([faces, np.roll(faces, -1, axis=1)], axis=2).reshape(-1, 2), axis=1)
    edges, which, counts = np.unique(halves, axis=0, return_inverse=True, return_counts=True)
    sums, smallest = np.zeros((len(edges), 3)), np.full(len(edges), np.inf)
    np.add.at(sums, which.ravel(), normals.repeat(3, axis=0))
    np.minimum.at(smallest, which.ravel(), lengths.repeat(3))
    sharp = ((sums**2).sum(axis=1) / 2 - 1 < CREASE) & (smallest > 1e-12 * lengths.max())
    return edges[(counts != 2) | sharp]


class Skin:
    """The given surface, to which moved vertices are brought back. `size` is a panel's."""

    def __init__(self, vertices: Array, faces: Indices, size: float) -> None:
        from scipy.spatial import cKDTree

        self._triangles, self._size = vertices[faces], size
        # A large face gets a grid of marks, so that a near mark means a near face.
        lengths = np.linalg.norm(np.roll(self._triangles, -1, axis=1) - self._triangles, axis=2)
        longest = lengths.max(axis=1)
        height = np.linalg.norm(face_normals(vertices, faces), axis=1) / longest
        columns, rows = ((2 * length / size).astype(int) + 1 for length in (longest, height))
        counts = columns * rows
        owners = self._owners = np.arange(len(faces)).repeat(counts)
        row, column = np.divmod(np.arange(len(owners)) - (counts.cumsum() - counts)[owners], columns[owners])
        along, up = ((column + 0.5) / columns[owners])[:, None], ((row + 1 / 3) / rows[owners])[:, None]
        a, b, c = (self._triangles[owners, (lengths.argmax(axis=1)[owners] + turn) % 3] for turn in range(3))
        self._tree = cKDTree((1 - up) * (a + along * (b - a)) + up * c)

    def nearest(self, points: Array) -> Array:
        """The nearest point of the surface to each (N, 3)."""
        found = self._among(points, _CANDIDATES)
        doubtful = np.flatnonzero(np.linalg.norm(found - points, axis=1) > 0.03 * self._size)
        for some in np.array_split(doubtful, len(doubtful) // 200 + 1) if len(doubtful) else ():
            found[some] = self._among(points[some], 10 * _CANDIDATES)  # the marks of slivers crowd each other out
        return found

    def _among(self, points: Array, count: int) -> Array:
        from trimesh.triangles import closest_point

        count = min(count, len(self._owners))
        faces = self._owners[self._tree.query(points, count)[1].ravel()]
        with np.errstate(all="ignore"):  # a face with no area has no answer, and its neighbours do
            found = closest_point(self._triangles[faces], points.repeat(count, axis=0)).reshape(-1, count, 3)
        distances = np.nan_to_num(np.linalg.norm(found - points[:, None], axis=2), nan=np.inf)
        return found[np.arange(len(points)), distances.argmin(axis=1)]


class Lines:
    """The given creases, likewise."""

    def __init__(self, vertices: Array, creases: Indices, size: float) -> None:
        from scipy.spatial import cKDTree

        points = [np.linspace(a, b, math.ceil(100 * math.dist(a, b) / size) + 1) for a, b in vertices[creases]]
        self._points = np.concatenate([*points, np.empty((0, 3))])
        self._tree = cKDTree(self._points)

    def nearest(self, points: Array) -> Array:
        return self._points[self._tree.query(points)[1]]
