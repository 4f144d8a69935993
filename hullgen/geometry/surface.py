"""Clamped B-spline surfaces. Every weight is one, so these are NURBS that stay linear in their poles."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import BSpline

from hullgen.constants import Array
from hullgen.geometry.products import product


def uniform_knots(count: int, degree: int = 3) -> Array:
    """Clamped, evenly spaced knots on 0..1 for `count` poles."""
    return np.concatenate([np.zeros(degree), np.linspace(0, 1, count - degree + 1), np.ones(degree)])


def degree_of(knots: Array) -> int:
    return int(np.count_nonzero(knots == knots[0])) - 1


def basis(knots: Array, t: ArrayLike, derivative: int = 0) -> Array:
    """The basis functions, or a derivative of them, at `t`: (len(t), poles)."""
    return _basis_spline(_key(knots))(np.atleast_1d(np.asarray(t, dtype=float)), nu=derivative)


def sampled_basis(knots: Array, count: int) -> Array:
    """The basis functions at `subdivide(knots, count)`, read-only."""
    return _sampled_basis(_key(knots), count)


def _key(knots: Array) -> bytes:
    """What follows from the knots alone is kept under this, since all hulls of a family have the same knots."""
    return np.asarray(knots, dtype=float).tobytes()


@lru_cache(maxsize=32)
def _basis_spline(key: bytes) -> BSpline:
    knots = np.frombuffer(key).copy()
    degree = degree_of(knots)
    return BSpline.construct_fast(knots, np.eye(len(knots) - degree - 1), degree)


@lru_cache(maxsize=32)
def _sampled_basis(key: bytes, count: int) -> Array:
    knots = np.frombuffer(key)
    values = basis(knots, subdivide(knots, count))
    values.flags.writeable = False
    return values


def greville(knots: Array) -> Array:
    """The parameter that each pole pulls on most."""
    degree = degree_of(knots)
    return np.convolve(knots[1:-1], np.full(degree, 1 / degree), mode="valid").clip(knots[0], knots[-1])


def knuckles(knots: Array) -> Array:
    """Inner parameters at which the tangent may jump."""
    values, counts = np.unique(knots, return_counts=True)
    return values[1:-1][counts[1:-1] >= degree_of(knots)]


def subdivide(knots: Array, count: int) -> Array:
    """At least `count` steps over the parameter range, with a sample on every knot."""
    values = np.unique(knots)
    steps = int(np.ceil(count / (len(values) - 1)))
    return np.interp(np.arange((len(values) - 1) * steps + 1) / steps, np.arange(len(values)), values)


def _smooth_runs(knots: Array) -> list[tuple[slice, Array]]:
    """The poles and the knots, on 0..1, of each stretch between knuckles."""
    degree, runs = degree_of(knots), []
    for start, end in pairwise([0.0, *knuckles(knots), 1.0]):
        inner = (knots[(knots > start) & (knots < end)] - start) / (end - start)
        first = int(np.count_nonzero(knots <= start)) - degree - 1
        runs.append(
            (slice(first, first + len(inner) + degree + 1), np.r_[[0.0] * (degree + 1), inner, [1.0] * (degree + 1)])
        )
    return runs


@dataclass(frozen=True, eq=False)
class Surface:
    """A tensor-product B-spline on 0..1 by 0..1. `poles` is (columns, rows, 3); knots repeat by multiplicity."""

    poles: Array
    knots_u: Array
    knots_v: Array

    def __post_init__(self) -> None:
        for name in ("poles", "knots_u", "knots_v"):
            values = np.array(getattr(self, name), dtype=float)
            values.flags.writeable = False
            object.__setattr__(self, name, values)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Surface) and all(
            np.array_equal(getattr(self, name), getattr(other, name)) for name in ("poles", "knots_u", "knots_v")
        )

    @classmethod
    def uniform(cls, poles: ArrayLike) -> "Surface":
        """The cubic surface with even knots on this control net."""
        net = np.asarray(poles, dtype=float)
        return cls(net, uniform_knots(net.shape[0]), uniform_knots(net.shape[1]))

    @property
    def degree_u(self) -> int:
        return degree_of(self.knots_u)

    @property
    def degree_v(self) -> int:
        return degree_of(self.knots_v)

    def with_poles(self, poles: Array) -> "Surface":
        return Surface(poles, self.knots_u, self.knots_v)

    def mirrored(self) -> "Surface":
        """The mirror image in the centreplane."""
        return self.with_poles(self.poles * [1, -1, 1] + 0.0)

    def patches(self) -> list["Surface"]:
        """The surface cut at its knuckles. A CAD kernel takes a face to be smooth, and mismeasures one that is not."""
        return [
            Surface(self.poles[columns, rows], knots_u, knots_v)
            for columns, knots_u in _smooth_runs(self.knots_u)
            for rows, knots_v in _smooth_runs(self.knots_v)
        ]

    def grid(self, u: ArrayLike, v: ArrayLike, du: int = 0, dv: int = 0) -> Array:
        """Points, or partial derivatives, at every pairing of `u` and `v`: (len(u), len(v), 3)."""
        return basis(self.knots_v, v, dv) @ self._columns(u, du)

    def sampled(self, along: int, across: int) -> Array:
        """x, y and z (3, U, V) on the grid that `subdivide` gives for these numbers of steps in u and v."""
        in_u, in_v = sampled_basis(self.knots_u, along), sampled_basis(self.knots_v, across)
        columns = (in_u @ np.ascontiguousarray(self.poles.transpose(2, 0, 1))).reshape(-1, in_v.shape[1])
        return product(columns, in_v.T).reshape(-1, len(in_u), len(in_v))

    def at(self, u: ArrayLike, v: ArrayLike, du: int = 0, dv: int = 0) -> Array:
        """Points, or partial derivatives, at the pairs (u[i], v[i]): (len(u), 3)."""
        return (basis(self.knots_v, v, dv)[:, None] @ self._columns(u, du))[:, 0]

    def _columns(self, u: ArrayLike, du: int) -> Array:
        """The poles (len(u), rows, 3) of the curve across the surface at each `u`."""
        flat = self.poles.reshape(len(self.poles), -1)
        return product(basis(self.knots_u, u, du), flat).reshape(-1, *self.poles.shape[1:])

    def normals(self, u: ArrayLike, v: ArrayLike) -> Array:
        """Unit normals at the pairs (u[i], v[i]); on a hull's port side they point into the water."""
        # A corner on a smooth profile has parallel tangents, so its normal is taken just inside.
        u, v = (np.clip(np.asarray(t, dtype=float), 1e-5, 1 - 1e-5) for t in (u, v))
        normals = np.cross(self.at(u, v, dv=1), self.at(u, v, du=1))
        return normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)

    def nearest(self, points: ArrayLike) -> tuple[Array, Array]:
        """The parameters (u, v) of the surface point nearest to each of `points`, (n, 3)."""
        from scipy.spatial import cKDTree

        points = np.atleast_2d(np.asarray(points, dtype=float))
        us, vs = subdivide(self.knots_u, 120), subdivide(self.knots_v, 60)
        index = cKDTree(self.grid(us, vs).reshape(-1, 3)).query(points)[1]
        uv = np.column_stack([us[index // len(vs)], vs[index % len(vs)]])
        gap = points - self.at(*uv.T)
        reach = np.ones((len(points), 1))
        for _ in range(12):
            tangents = np.stack([self.at(uv[:, 0], uv[:, 1], du=1), self.at(uv[:, 0], uv[:, 1], dv=1)], axis=1)
            pull = np.einsum("nik,nk->ni", tangents, gap)
            # On an edge, a parameter that is pulled outwards stays put and the other one slides.
            free = ~(((uv <= 0) & (pull < 0)) | ((uv >= 1) & (pull > 0)))
            tangents = tangents * free[..., None]
            metric = tangents @ tangents.transpose(0, 2, 1)
            metric += np.eye(2) * (1e-9 * np.trace(metric, axis1=1, axis2=2)[:, None, None] + 1e-300)
            trial = np.clip(uv + reach * np.linalg.solve(metric, (pull * free)[..., None])[..., 0], 0, 1)
            trial_gap = points - self.at(*trial.T)
            nearer = (trial_gap**2).sum(axis=1, keepdims=True) <= (gap**2).sum(axis=1, keepdims=True)
            uv, gap = np.where(nearer, trial, uv), np.where(nearer, trial_gap, gap)
            reach = np.where(nearer, 1.0, reach / 3)
        return uv[:, 0], uv[:, 1]

    def distances(self, points: ArrayLike) -> Array:
        """The shortest distance from each of `points`, (n, 3), to the surface."""
        return np.linalg.norm(self.at(*self.nearest(points)) - np.asarray(points), axis=1)
