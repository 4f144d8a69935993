"""The ties between poles that keep a side's edges true while its net is moved."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from hullgen.constants import Array
from hullgen.geometry.edges import left_normals

_STRAIGHT = 0.01  # radians; a corner that turns less is meant to be smooth

Place = tuple[int, int]


@dataclass(frozen=True, eq=False)
class Ties:
    """What holds on a net as it was found.

    on_centreplane: (columns, rows), the edge poles that have no breadth.
    corners: each smooth corner of the profile, with its neighbours on the keel and on the stem or stern.
    round_ends: pairs of poles abreast of each other, between which an end crosses the centreline square.
    """

    on_centreplane: NDArray[np.bool_]
    corners: tuple[tuple[Place, Place, Place], ...]
    round_ends: tuple[tuple[Place, Place], ...]

    @classmethod
    def of(cls, poles: Array) -> "Ties":
        columns, rows, _ = poles.shape
        on_centreplane = poles[..., 1] == 0
        on_centreplane[1:-1, 1:] = False
        corners, round_ends = [], []
        for end, inner in ((0, 1), (columns - 1, columns - 2)):
            if not on_centreplane[end].all():
                continue
            keel, up = poles[end, 0] - poles[inner, 0], poles[end, 1] - poles[end, 0]
            if on_centreplane[inner, 0] and keel @ up > np.cos(_STRAIGHT) * np.linalg.norm(keel) * np.linalg.norm(up):
                corners.append(((end, 0), (inner, 0), (end, 1)))
            abreast = np.abs(poles[inner, :, ::2] - poles[end, :, ::2]).max(axis=1) < 1e-9 * np.ptp(poles[..., 0])
            round_ends += [((end, row), (inner, row)) for row in range(1, rows) if abreast[row]]
        return cls(on_centreplane, tuple(corners), tuple(round_ends))

    def held(self, poles: Array, leader: Place | None = None) -> Array:
        """`poles` with every tie restored. The pole at `leader` stays where it was put, and its partners follow."""
        poles = poles.copy()
        poles[self.on_centreplane, 1] = 0
        for corner, keel, up in self.corners:
            normal = left_normals(poles[up] - poles[keel])
            gap = normal * (normal @ (poles[keel] - poles[corner]))
            if corner == leader:
                poles[keel] -= gap
                poles[up] -= gap
            else:
                poles[corner] += gap
        for end, inner in self.round_ends:
            first, second = (inner, end) if inner == leader else (end, inner)
            poles[second][::2] = poles[first][::2]
        return poles
