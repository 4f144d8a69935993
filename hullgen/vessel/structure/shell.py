"""The planking or plating and the deck: the moulded surface, and the same moved inwards and mitred at its edges."""

from itertools import pairwise
from typing import Any

import contourpy
import numpy as np
from scipy.ndimage import map_coordinates

from hullgen.constants import Array
from hullgen.geometry.blocks import mirrored, slab_block
from hullgen.geometry.interior import Interior
from hullgen.geometry.surface import knuckles, subdivide

SLIVER = 0.0005  # m: what is left of an edge that would shrink to a point
_ALONG, _GIRTH, _ACROSS = 96, 36, 12  # steps; the first two are those of the hull's mesh
_LONGEST_MITRE = 6  # thicknesses
# Where each closing face meets the lattice of the side.
_EDGES: dict[str, Any] = {"deck": np.s_[:, -1], "bottom": np.s_[:, 0], "transom": np.s_[0, :], "bow": np.s_[-1, :]}


class Shell:
    """A hull's skin, with its planking `plank` and its deck `deck` metres thick."""

    def __init__(self, interior: Interior, plank: float, deck: float) -> None:
        self._hull, self._interior, self._deck = interior.hull, interior, deck
        side = self._hull.side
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
        if name == "deck":
            sheets[1][..., 2] = self._under_deck(*sheets)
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
        outward = {"deck": np.array([0.0, 0, 1])}
        for name, turn in (("bottom", 1), ("transom", -1), ("bow", 1)):
            if name in self._hull.faces:
                edge = self._outside[_EDGES[name]]
                normals = turn * _square_to(edge + self._bulge(name) / 2)
                outward[name] = normals * (edge[:, 1:2] > 0)
        for name, normals in outward.items():
            hold(_EDGES[name], normals, deck if name == "deck" else plank)
        step = np.linalg.solve(matrix, wanted[..., None])[..., 0]
        length = np.linalg.norm(step, axis=-1, keepdims=True)
        longest = _LONGEST_MITRE * max(plank, deck)
        inside = self._outside + step * np.minimum(1, longest / np.maximum(length, 1e-12))
        # Where she is thinner than two planks, as at the stem, the two sides meet on the centreplane.
        inside[..., 1] = inside[..., 1].clip(0)
        inside[:, -1, 2] = self._under_deck(self._outside[:, -1], inside[:, -1])
        for name, normals in outward.items():
            # Close to an edge, a point that has gone past the mitre is brought back to it.
            axis = 1 if name in ("deck", "bottom") else 0
            edge, mitre = (np.expand_dims(points[_EDGES[name]], axis) for points in (self._outside, inside))
            facing = normals if name == "deck" else np.expand_dims(normals, axis)
            near = np.linalg.norm(self._outside - edge, axis=2) < longest
            past = near & (((inside - mitre) * facing).sum(axis=2) > 0)
            inside = np.where(past[..., None], mitre, inside)
        return np.asarray(inside)

    def _under_deck(self, above: Array, points: Array) -> Array:
        """z of the deck's underside at `points`, which lie close under the points `above` on its top."""
        deck, ends = self._interior.deck, self._interior.deck_ends  # the crown of a raked transom overhangs those ends
        there, here = (deck(each[..., 0].clip(*ends), each[..., 1]) for each in (above, points))
        return np.asarray(above[..., 2] + here - there - self._deck)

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


def _square_to(edge: Array) -> Array:
    """Unit normals of the face that spans the hull from an edge (n, 3). They point down where it runs forward."""
    run, out, rise = np.gradient(edge, axis=0).T
    # Where the edge runs straight across the hull, it says nothing of the face's slope.
    known = np.flatnonzero(np.hypot(run, rise) > 0.03 * np.abs(out) + 1e-9)
    if not len(known):
        return np.zeros_like(edge)
    nearest = known[np.abs(np.arange(len(edge))[:, None] - known).argmin(axis=1)]
    return _unit(np.column_stack([rise, np.zeros_like(run), -run])[nearest])


def _unit(vectors: Array) -> Array:
    """Vectors of length 1, or 0 where they have no direction."""
    length = np.linalg.norm(vectors, axis=-1, keepdims=True)
    return np.asarray(np.where(length > 1e-12, vectors / np.maximum(length, 1e-12), 0.0))
