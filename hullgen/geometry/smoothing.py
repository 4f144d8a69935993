"""Smoothing: make the curvature of a side change as evenly as it can within a given distance."""

import numpy as np
from scipy.optimize import least_squares

from hullgen.constants import Array
from hullgen.geometry.curvature import DERIVATIVES
from hullgen.geometry.edges import left_normals, round_the_profile
from hullgen.geometry.surface import Surface, basis, greville, knuckles, subdivide
from hullgen.geometry.ties import Ties

_SAMPLES_A_SPAN = 3
_ROUNDS = 14
_RELUCTANCE = 12.0  # against moves that gain little, so that a large distance does not redesign the boat


def smooth_side(side: Surface, distance: float, waterline: float) -> Surface:
    """The smoothed side. No point of it moves more than `distance`; knuckles stay sharp, and transoms flat."""
    ties = Ties.of(side.poles)
    moves = distance * _moves(side, ties)
    roughness = _Roughness(side, ties)
    # The surface is linear in its poles, so each move's effect at each sample is known beforehand.
    along, across = _bases(side, 2)
    effects = (across @ np.einsum("ui,mijk->mujk", along, moves)).reshape(len(moves), -1, 3) / distance
    reluctance = np.linalg.cholesky(
        np.einsum("msk,nsk->mn", effects, effects) / effects.shape[1] + 1e-9 * np.eye(len(moves))
    )
    linear = np.vstack(
        [_RELUCTANCE * min(1, distance / _scale(side)) * reluctance.T, 30 * _marks(side, waterline, moves) / distance]
    )
    wall = 2 * np.linalg.norm(roughness(side.poles[None]))

    def residuals(amounts: Array) -> Array:
        reach = np.linalg.norm(np.tensordot(amounts, effects, 1), axis=1)
        poles = side.poles + np.tensordot(amounts, moves, 1)
        return np.concatenate([roughness(poles[None])[0], linear @ amounts, wall * np.maximum(reach - 0.9, 0) ** 2])

    def jacobian(amounts: Array) -> Array:
        poles, step = side.poles + np.tensordot(amounts, moves, 1), 1e-7 * _scale(side) / distance
        shifts = np.tensordot(amounts, effects, 1)
        reach = np.maximum(np.linalg.norm(shifts, axis=1), 0.9)
        here = roughness(poles[None])
        slopes = [roughness(poles + step * batch) - here for batch in np.array_split(moves, len(moves) // 16 + 1)]
        pushes = 2 * wall * (1 - 0.9 / reach) * np.einsum("msk,sk->ms", effects, shifts)
        return np.vstack([np.concatenate(slopes).T / step, linear, pushes.T])

    amounts = least_squares(residuals, np.zeros(len(moves)), jacobian, ftol=1e-3, max_nfev=_ROUNDS).x
    change = np.tensordot(amounts, moves, 1)
    for _ in range(2):
        change = ties.held(side.poles + change) - side.poles
        change *= min(1, 0.995 * distance / max(largest_move(side, side.with_poles(side.poles + change)), 1e-300))
    return side.with_poles(side.poles + change)


def largest_move(before: Surface, after: Surface) -> float:
    """How far any point of a surface went when its net was moved. The two surfaces lie no farther apart."""
    along, across = _bases(before, 12)
    return float(np.linalg.norm(across @ np.tensordot(along, after.poles - before.poles, 1), axis=2).max())


def _scale(side: Surface) -> float:
    """The size of a lump that a loftsman would notice."""
    return float(np.ptp(side.poles[..., 0])) / 500


def _bases(side: Surface, steps: int) -> list[Array]:
    return [basis(knots, subdivide(knots, steps * len(np.unique(knots)))) for knots in (side.knots_u, side.knots_v)]


def _moves(side: Surface, ties: Ties) -> Array:
    """The ways in which the net may move, (moves, columns, rows, 3). Sliding along the surface fairs nothing."""
    poles = side.poles
    columns, rows, _ = poles.shape
    u, v = np.meshgrid(greville(side.knots_u), greville(side.knots_v), indexing="ij")
    normals = side.normals(u.ravel(), v.ravel()).reshape(poles.shape)
    followers = {corner for corner, _, _ in ties.corners}
    abreast = {inner for _, inner in ties.round_ends}
    moves = []
    for column, row in np.ndindex(columns, rows):
        end = column in (0, columns - 1)
        if (column, row) in followers or (end and row in (0, rows - 1)):
            continue
        directions: list[Array]
        if ties.on_centreplane[column, row]:
            tangent = (
                poles[column, row + 1] - poles[column, row - 1] if end else poles[column + 1, 0] - poles[column - 1, 0]
            )
            directions = [left_normals(tangent)] if tangent[::2].any() else []
        elif end or (column, row) in abreast:
            directions = [np.array([0.0, 1, 0])]
        elif row in _edge_rows(side):
            run, out, _ = poles[column + 1, row] - poles[column - 1, row]
            directions = [np.array([-out, run, 0]) / max(np.hypot(run, out), 1e-300), np.array([0.0, 0, 1])]
        else:
            directions = [normals[column, row]]
        for direction in directions:
            step = 1e-4 * _scale(side)
            moved = poles.copy()
            moved[column, row] += step * direction
            moves.append((ties.held(moved) - ties.held(poles)) / step)
    return np.reshape(moves, (-1, *poles.shape))


def _edge_rows(side: Surface) -> list[int]:
    """The rows of the net that are lines in their own right: the keel, the chines and the sheer."""
    places = greville(side.knots_v)
    return [int(np.abs(places - v).argmin()) for v in (0, *knuckles(side.knots_v), 1)]


def _marks(side: Surface, waterline: float, moves: Array) -> Array:
    """How far each move shifts the ends of the waterline and the keel's lowest point: these are to stay."""
    u, v = np.meshgrid(np.linspace(0, 1, 400), np.linspace(0, 1, 200), indexing="ij")
    u, v = (round_the_profile(t, transom=False) for t in (u, v))
    points = side.at(u, v)
    wet = np.flatnonzero(points[:, 2] < waterline)
    marks = [wet[0], wet[-1], points[:, 2].argmin()]
    tangents = np.gradient(points, axis=0)[marks]
    normals = np.cross(tangents, [0, 1, 0]) / np.maximum(np.linalg.norm(tangents, axis=1, keepdims=True), 1e-300)
    return np.einsum("si,sj,mijk,sk->sm", basis(side.knots_u, u[marks]), basis(side.knots_v, v[marks]), moves, normals)


class _Roughness:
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
        self.rows = _edge_rows(side)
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
