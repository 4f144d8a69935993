"""Even triangles on an open surface, by splitting, collapsing and flipping edges and relaxing the vertices.

The scheme is Botsch and Kobbelt's. Vertices stay on the given surface, creases stay creases, and corners stay put.
"""

import math
from collections import defaultdict

import numpy as np

from hullgen.constants import Array
from hullgen.hydrostatics.closure import Indices
from hullgen.performance.seakeeping.panel_surface import CREASE, Lines, Skin, face_normals, find_creases

ROUNDS = 8
LONG, SHORT = 4 / 3, 3 / 4  # of the size wanted
TINY = 0.05  # a detail smaller than this may lose its corners

Point = list[float]
Face = tuple[int, int, int]


def remesh(vertices: Array, faces: Indices, size: float) -> tuple[Array, Indices]:
    """The same surface with edges about `size` long."""
    creases = find_creases(vertices, faces)
    skin, lines = Skin(vertices, faces, size), Lines(vertices, creases, size)
    net = _Net(vertices, faces, creases, size)
    while net.collapse(SHORT / 3):  # first, or the long slivers of a mesh from CAD would each be split many times
        pass
    for _ in range(ROUNDS):
        net.split()
        while net.collapse(SHORT) > len(net.faces()) / 20:
            net.flip()
        net.flip()
        net.relax(skin, lines)
    net.flip()
    used, faces = np.unique(net.faces(), return_inverse=True)
    return np.array(net.points)[used], faces.reshape(-1, 3)


class _Net:
    """`fans[a][b]` is c for each face a, b, c, from each of its three corners."""

    def __init__(self, vertices: Array, faces: Indices, creases: Indices, size: float) -> None:
        self.points: list[Point] = vertices.tolist()
        self.size = size
        self.fans: dict[int, dict[int, int]] = defaultdict(dict)
        self.creases: dict[int, set[int]] = defaultdict(set)
        self._swap([], faces.tolist())
        for a, b in creases.tolist():
            self._join(a, b)
        self.corners = {vertex for vertex, ends in self.creases.items() if self._turns(vertex, ends)}

    def faces(self) -> list[Face]:
        return [(a, b, c) for a, fan in self.fans.items() for b, c in fan.items() if a < b and a < c]

    def split(self) -> None:
        while long := [(a, b) for length, a, b in reversed(self._edges()) if length > LONG * self.size]:
            for a, b in long:
                new = len(self.points)
                self.points.append([(p + q) / 2 for p, q in zip(self.points[a], self.points[b], strict=True)])
                for start, end in ((a, b), (b, a)):
                    if (apex := self.fans[start].get(end)) is not None:
                        self._swap([(start, end, apex)], [(start, new, apex), (new, end, apex)])
                if b in self.creases[a]:
                    self.creases[a].remove(b)
                    self.creases[b].remove(a)
                    self._join(a, new)
                    self._join(new, b)

    def collapse(self, below: float) -> int:
        short = [(a, b) for length, a, b in self._edges() if length < below * self.size]
        return sum(self._merge(a, b) or self._merge(b, a) for a, b in short if b in self.fans[a] or a in self.fans[b])

    def flip(self) -> None:
        for _, a, b in reversed(self._edges()):
            c, d = self.fans[a].get(b), self.fans[b].get(a)
            if c is None or d is None or c == d or b in self.creases[a] or d in self._ring(c):
                continue
            old, new = [(a, b, c), (b, a, d)], [(a, d, c), (b, c, d)]
            if min(map(self._shape, new)) <= 1.01 * min(map(self._shape, old)) or self._bridges(c, d):
                continue
            mean = [p + q for p, q in zip(*map(self._normal, old), strict=True)]
            if all(_cosine(self._normal(face), mean) > CREASE for face in new):
                self._swap(old, new)

    def relax(self, skin: Skin, lines: Lines) -> None:
        """Move each vertex towards the middle of its neighbours, along its crease if it is on one."""
        before, faces = np.array(self.points), np.array(self.faces())
        after, normals = before.copy(), face_normals(before, faces)
        free = [vertex for vertex in np.unique(faces).tolist() if vertex not in self.corners]
        inner, edging = [v for v in free if not self.creases[v]], [v for v in free if len(self.creases[v]) == 2]
        if inner:
            up = np.zeros_like(before)
            np.add.at(up, faces, normals[:, None])
            up = up[inner] / np.linalg.norm(up[inner], axis=1, keepdims=True).clip(1e-300)
            pull = np.array([before[list(self.fans[vertex])].mean(axis=0) for vertex in inner]) - before[inner]
            after[inner] = skin.nearest(before[inner] + 0.8 * (pull - up * (pull * up).sum(axis=1, keepdims=True)))
        if edging:
            ends = before[[sorted(self.creases[vertex]) for vertex in edging]]
            after[edging] = lines.nearest((before[edging] + ends.mean(axis=1)) / 2)
        # No vertex may leave the waterline or the centreplane, or come to lie on either.
        strayed = ((after[:, 1:] == 0) != (before[:, 1:] == 0)).any(axis=1)
        after[strayed] = before[strayed]
        while (folded := (face_normals(after, faces) * normals).sum(axis=1) < 0.1 * (normals**2).sum(axis=1)).any():
            after[faces[folded]] = before[faces[folded]]
        self.points = after.tolist()

    def _merge(self, gone: int, kept: int) -> bool:
        """Collapse an edge into one of its ends, unless that would tear, fold or stretch the surface."""
        here, there, fan = self.points[gone], self.points[kept], self.fans[gone]
        if self.creases[gone]:
            tiny = math.dist(here, there) < TINY * self.size
            if not tiny and (gone in self.corners or kept not in self.creases[gone]):
                return False
            if any(here[axis] == 0 != there[axis] for axis in (1, 2)):
                return False
        ring, beside = self._ring(gone), {fan.get(kept), self.fans[kept].get(gone)} - {None}
        if ring & self._ring(kept) != beside or (len(beside) == 2 and self._on_rim(gone)):
            return False
        for other in ring - beside - {kept}:
            longest = max(LONG * self.size, 1.01 * math.dist(here, self.points[other]))
            if math.dist(there, self.points[other]) > longest:
                return False
            if other not in self.creases[gone] and self._bridges(kept, other):
                return False
        moved = [(b, c) for b, c in fan.items() if kept not in (b, c)]
        for b, c in moved:
            old, new = (gone, b, c), (kept, b, c)
            if self._shape(new) < min(0.1, self._shape(old) / 2) or _flat([self.points[v] for v in new]):
                return False
            if self._shape(old) > 1e-6 and _cosine(self._normal(old), self._normal(new)) < 0.7:
                return False
        if not moved:
            return False
        self._swap([(gone, b, c) for b, c in fan.items()], [(kept, b, c) for b, c in moved])
        for other in self.creases.pop(gone):
            self.creases[other].remove(gone)
            if other != kept:
                self._join(kept, other)
        if gone in self.corners:
            self.corners.add(kept)
        return True

    def _swap(self, old: list[Face], new: list[Face]) -> None:
        for a, b, c in old:
            self.fans[a].pop(b, None), self.fans[b].pop(c, None), self.fans[c].pop(a, None)
        for a, b, c in new:
            self.fans[a][b], self.fans[b][c], self.fans[c][a] = c, a, b

    def _join(self, a: int, b: int) -> None:
        self.creases[a].add(b)
        self.creases[b].add(a)

    def _edges(self) -> list[tuple[float, int, int]]:
        """Each edge once, the shortest first."""
        pairs = {(a, b) if a < b else (b, a) for a, fan in self.fans.items() for b in fan}
        return sorted((math.dist(self.points[a], self.points[b]), a, b) for a, b in pairs)

    def _ring(self, vertex: int) -> set[int]:
        return {*self.fans[vertex], *self.fans[vertex].values()}

    def _on_rim(self, vertex: int) -> bool:
        return len(self._ring(vertex)) > len(self.fans[vertex])

    def _bridges(self, a: int, b: int) -> bool:
        """Whether a new edge would lie in the waterplane or the centreplane, and pinch the hull there."""
        return _flat([self.points[a], self.points[b]]) and self._on_rim(a) and self._on_rim(b)

    def _turns(self, vertex: int, ends: set[int]) -> bool:
        if len(ends) != 2:
            return True
        first, second = (np.subtract(self.points[end], self.points[vertex]).tolist() for end in ends)
        planes = [[self.points[end][axis] == 0 == self.points[vertex][axis] for axis in (1, 2)] for end in ends]
        return planes[0] != planes[1] or -_cosine(first, second) < CREASE

    def _normal(self, face: Face) -> Point:
        (x, y, z), b, c = self.points[face[0]], self.points[face[1]], self.points[face[2]]
        p, q, r, s, t, u = b[0] - x, b[1] - y, b[2] - z, c[0] - x, c[1] - y, c[2] - z
        return [q * u - r * t, r * s - p * u, p * t - q * s]

    def _shape(self, face: Face) -> float:
        """1 for an equilateral triangle, and 0 for one with no area."""
        a, b, c = self.points[face[0]], self.points[face[1]], self.points[face[2]]
        squares = math.dist(a, b) ** 2 + math.dist(b, c) ** 2 + math.dist(c, a) ** 2
        return math.sqrt(12) * math.hypot(*self._normal(face)) / (squares + 1e-300)


def _flat(points: list[Point]) -> bool:
    return not (any(point[1] for point in points) and any(point[2] for point in points))


def _cosine(a: Point, b: Point) -> float:
    return (a[0] * b[0] + a[1] * b[1] + a[2] * b[2]) / (math.hypot(*a) * math.hypot(*b) + 1e-300)
