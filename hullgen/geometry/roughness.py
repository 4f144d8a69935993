"""What smoothing makes small: the unevenness of a side's curvature."""

import numpy as np

from hullgen.constants import Array
from hullgen.geometry.curvature import DERIVATIVES
from hullgen.geometry.surface import Surface, basis, greville, knuckles, subdivide
from hullgen.geometry.ties import Ties

_SAMPLES_A_SPAN = 3


def edge_rows(side: Surface) -> list[int]:
    """The rows of the net that are lines in their own right: the keel, the chines and the sheer."""
    places = greville(side.knots_v)
    return [int(np.abs(places - v).argmin()) for v in (0, *knuckles(side.knots_v), 1)]


class Roughness:
    """The steps in curvature from sample to sample, for a stack of nets.

    Curvature is taken on an asinh scale. A tight stern then counts no more than an easy midbody, and a hollow, which
    passes through zero twice, counts most.
    """

    def __init__(self, side: Surface, ties: Ties) -> None:
        self.length = float(np.ptp(side.poles[..., 0]))
        self.girth = float(np.linalg.norm(np.diff(side.poles, axis=1), axis=2).sum(axis=1).max())
        self.bases, self.smooth = [], []
        for knots in (side.knots_u, side.knots_v):
            t = subdivide(knots, _SAMPLES_A_SPAN * (len(np.unique(knots)) - 1))
            t = (t[1:] + t[:-1]) / 2
            self.bases.append([basis(knots, t, order) for order in range(3)])
            self.smooth.append(np.diff(np.searchsorted(knuckles(knots), t)) == 0)
        self.rows = edge_rows(side)
        self.ends = [end for end in (0, -1) if ties.on_centreplane[end].all()]

    def __call__(self, nets: Array) -> Array:
        (along, across), (smooth_u, smooth_v) = self.bases, self.smooth
        nets = np.moveaxis(nets, -1, 0)
        su, sv, suu, _, svv = (along[du] @ nets @ across[dv].T for du, dv in DERIVATIVES)
        normals = np.cross(su, sv, axis=0)
        normals /= np.maximum(np.sqrt((normals**2).sum(axis=0)), 1e-300)
        lengthwise, girthwise = (
            np.arcsinh(size * (second * normals).sum(axis=0) / np.maximum((first**2).sum(axis=0), 1e-300))
            for first, second, size in ((su, suu, 2 * self.length), (sv, svv, self.girth))
        )
        steps = [
            np.diff(lengthwise, axis=1)[:, smooth_u],
            0.5 * np.diff(girthwise, axis=1)[:, smooth_u],
            0.5 * np.diff(lengthwise, axis=2)[..., smooth_v],
            0.5 * np.diff(girthwise, axis=2)[..., smooth_v],
        ]
        for row in self.rows:
            steps += [self._steps(nets[pair, ..., row], 0, 4 * self.length) for pair in ([0, 1], [0, 2])]
        steps += [self._steps(nets[::2, :, end], 1, self.length) for end in self.ends]
        return np.concatenate([step.reshape(nets.shape[1], -1) for step in steps], axis=1)

    def _steps(self, poles: Array, direction: int, size: float) -> Array:
        """The same for an edge as it shows in one view; `poles` is (2, nets, count)."""
        first, second = (poles @ self.bases[direction][order].T for order in (1, 2))
        curvature = (first[0] * second[1] - first[1] * second[0]) / np.maximum(np.hypot(*first) ** 3, 1e-300)
        return 1.5 * np.diff(np.arcsinh(size * curvature))[:, self.smooth[direction]]
