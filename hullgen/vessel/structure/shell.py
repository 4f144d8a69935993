"""The planking or plating and the deck: the moulded surface, and the same moved inwards and mitred at its edges."""

from itertools import pairwise

import contourpy
import numpy as np
from scipy.ndimage import map_coordinates

from hullgen.constants import Array
from hullgen.geometry.blocks import mirrored, slab_block
from hullgen.geometry.hull import Hull
from hullgen.geometry.surface import knuckles, subdivide

SLIVER = 0.0005  # m: what is left of an edge that would shrink to a point
_ALONG, _GIRTH, _ACROSS = 96, 36, 12  # steps; the first two are those of the hull's mesh
_LONGEST_MITRE = 6  # thicknesses
# Where each closing face meets the lattice of the side.
_EDGES = {"deck": np.s_[:, -1], "bottom": np.s_[:, 0], "transom": np.s_[0, :], "bow": np.s_[-1, :]}


class Shell:
    """A hull's skin, with its planking `plank` and its deck `deck` metres thick."""

    def __init__(self, hull: Hull, plank: float, deck: float) -> None:
        self._hull = hull
        side = hull.side
        self._u, self._v = subdivide(side.knots_u, _ALONG), subdivide(side.knots_v, _GIRTH)
        self._patches = [
            (slice(aft, forward + 1), slice(low, high + 1))
            for aft, forward in pairwise(_breaks(self._u, side.knots_u))
            for low, high in pairwise(_breaks(self._v, side.knots_v))
        ]
        self._outside = side.grid(self._u, self._v)
        self._inside = self._moved_in(plank, deck)
        self._half = self._closed_half()
        self._contours = contourpy.contour_generator(z=self._half[..., 0], line_type="Separate")

    def sides(self) -> tuple[Array, ...]:
        """The blocks of the port side, and then those of the starboard side. Each knuckle parts two blocks."""
        port = [slab_block(self._outside[patch], self._inside[patch]) for patch in self._patches]
        return (*port, *map(mirrored, port))

    def closure(self, name: str) -> tuple[Array, ...]:
        """The blocks of the "deck", "bottom", "transom" or "bow"; none if the hull has no such face."""
        if name not in self._hull.faces:
            return ()
        across = np.linspace(1, -1, _ACROSS + 1 if name == "deck" else 5)
        sheets = []
        for lattice in (self._outside, self._inside):
            edge = lattice[_EDGES[name]]
            sheet = edge[:, None] + self._bulge(name)[:, None] * (1 - across**2)[:, None]
            sheet[..., 1] = np.maximum(edge[:, 1:2], SLIVER) * across
            sheets.append(sheet)
        block, side = slab_block(*sheets), self._hull.side
        breaks = _breaks(self._u, side.knots_u) if name in ("deck", "bottom") else _breaks(self._v, side.knots_v)
        runs = []
        for start, end in pairwise(breaks):
            wide = start + np.flatnonzero(block[start : end + 1, 0, 0, 1] > SLIVER)
            run = block[max(wide[0] - 1, start) : min(wide[-1] + 1, end) + 1] if len(wide) else block[:0]
            # An edge that runs straight across the hull bounds no part of this face.
            if len(run) and np.ptp(run[:, 0, 0, ::2], axis=0).max() > SLIVER:
                runs.append(run)
        return tuple(runs)

    def section(self, x: float) -> Array | None:
        """The inside of the planking at `x`, as y and z (n, 2) from the centreline to the underside of the deck.

        None where there is no such line. Of a bulb that is pinched off, it leaves out the part below.
        """
        top = self._half.shape[1] - 1
        lines = [np.asarray(line) for line in self._contours.lines(x)]
        lines = [line[::way] for line in lines for way in (1, -1) if line[::way][-1, 0] > top - 1e-9]
        for line in lines:
            points = np.column_stack(
                [map_coordinates(self._half[..., axis], line.T[::-1], order=1, mode="nearest") for axis in (1, 2)]
            )
            inboard = np.flatnonzero(points[:, 0] <= 2 * SLIVER)
            if not len(inboard) or inboard[-1] == len(points) - 1:
                continue
            before, after = points[inboard[-1] : inboard[-1] + 2]
            heel = before + (after - before) * (2 * SLIVER - before[0]) / (after[0] - before[0])
            points = np.vstack([heel, points[inboard[-1] + 1 :]])
            points = points[np.r_[True, np.abs(np.diff(points, axis=0)).max(axis=1) > 1e-6]]
            if len(points) > 1:
                return points
        return None

    def _moved_in(self, plank: float, deck: float) -> Array:
        """Each point of the side goes where it is as deep as it should be under every face that meets there."""
        matrix = np.tile(1e-4 * np.eye(3), (*self._outside.shape[:2], 1, 1))
        wanted = np.zeros_like(self._outside)

        def hold(where: tuple[slice | int, ...], normals: Array, depth: float) -> None:
            matrix[where] += normals[..., :, None] * normals[..., None, :]
            wanted[where] -= depth * normals

        for patch in self._patches:
            # Just inside the patch, since a knuckle has two normals and a corner may have none.
            u, v = (t.clip(t[0] + 1e-5, t[-1] - 1e-5) for t in (self._u[patch[0]], self._v[patch[1]]))
            hold(patch, _unit(np.cross(self._hull.side.grid(u, v, dv=1), self._hull.side.grid(u, v, du=1))), plank)
        hold(_EDGES["deck"], np.array([0.0, 0, 1]), deck)
        for name, turn in (("bottom", 1), ("transom", -1), ("bow", 1)):
            if name in self._hull.faces:
                edge = self._outside[_EDGES[name]]
                run, _, rise = np.gradient(edge + self._bulge(name) / 2, axis=0).T
                normals = turn * _unit(np.column_stack([rise, np.zeros_like(run), -run]))
                hold(_EDGES[name], normals * (edge[:, 1:2] > 0), plank)
        step = np.linalg.solve(matrix, wanted[..., None])[..., 0]
        length = np.linalg.norm(step, axis=-1, keepdims=True)
        inside = self._outside + step * np.minimum(1, _LONGEST_MITRE * max(plank, deck) / np.maximum(length, 1e-12))
        # Where she is thinner than two planks, as at the stem, the two sides meet on the centreplane.
        inside[..., 1] = inside[..., 1].clip(0)
        return np.asarray(inside)

    def _bulge(self, name: str) -> Array:
        """How far the middle of a closing face stands off the chord between its edges."""
        along = self._u if name in ("deck", "bottom") else self._v
        edge, middle = self._hull.faces[name].grid(along, [0.0, 0.5]).swapaxes(0, 1)
        return np.asarray((middle - edge) * [1, 0, 1])

    def _closed_half(self) -> Array:
        """The inside of the port side, with a border that carries it to the centreplane all round but at the sheer."""
        half = np.pad(self._inside, ((1, 1), (1, 0), (0, 0)), mode="edge")
        half[[0, -1], :, 1] = half[:, 0, 1] = 0
        return half


def _breaks(samples: Array, knots: Array) -> list[int]:
    """The numbers of the first sample, of those on knuckles, and of the last."""
    return [0, *(int(np.abs(samples - knuckle).argmin()) for knuckle in knuckles(knots)), len(samples) - 1]


def _unit(vectors: Array) -> Array:
    """Vectors of length 1, or 0 where they have no direction."""
    length = np.linalg.norm(vectors, axis=-1, keepdims=True)
    return np.asarray(np.where(length > 1e-12, vectors / np.maximum(length, 1e-12), 0.0))
