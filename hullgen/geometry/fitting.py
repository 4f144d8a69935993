"""Least squares on a control net: the terms from which every fit and every fairing is put together."""

from math import comb

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.linalg import cho_factor, cho_solve

from hullgen.constants import Array
from hullgen.geometry.curvature import DERIVATIVES, section_curvature
from hullgen.geometry.surface import Surface, basis


def bending_matrix(surface: Surface, order: int, aspect: float = 2.0) -> Array:
    """K such that p.K.p is the integral of one coordinate's squared derivatives of this order, for its poles p.

    `aspect` is the length of the u range in units of the v range. A side spans about half a turn lengthwise and a
    quarter turn round the girth, so 2 treats both directions alike.
    """
    return np.sum(
        [
            comb(order, du)
            * aspect ** (-2 * du)
            * np.kron(_gram(surface.knots_u, du), _gram(surface.knots_v, order - du))
            for du in range(order + 1)
        ],
        axis=0,
    )


def _gram(knots: Array, derivative: int) -> Array:
    breaks = np.unique(knots)
    nodes, weights = np.polynomial.legendre.leggauss(4)
    halves = np.diff(breaks)[:, None] / 2
    values = basis(knots, (breaks[:-1, None] + halves * (nodes + 1)).ravel(), derivative)
    return values.T @ (values * (halves * weights).reshape(-1, 1))


class NetFit:
    """The normal equations for the poles of `surface`. Add terms, then `solve`; repeat where a term is linearised."""

    def __init__(self, surface: Surface) -> None:
        self.surface = surface
        self._matrix = np.zeros((surface.poles.size, surface.poles.size))
        self._right = np.zeros(surface.poles.size)
        self._rows = [np.empty((0, surface.poles.size))]
        self._values = [np.empty(0)]

    def influence(self, u: ArrayLike, v: ArrayLike, du: int = 0, dv: int = 0) -> Array:
        """The share of each pole in the point, or derivative, at each (u, v): (n, poles)."""
        along, across = basis(self.surface.knots_u, u, du), basis(self.surface.knots_v, v, dv)
        return (along[:, :, None] * across[:, None, :]).reshape(len(along), -1)

    @property
    def poles(self) -> Array:
        """Influences that pick out single poles: `poles[:, -1]` is the sheer's row of the net, (columns, poles)."""
        columns, rows, _ = self.surface.poles.shape
        return np.eye(columns * rows).reshape(columns, rows, -1)

    def curvature(self, u: Array, v: Array, plane_normal: ArrayLike) -> tuple[Array, Array]:
        """The influence and the direction that give the normal curvature of plane sections through each (u, v)."""
        _, inward, factors = section_curvature(self.surface, u, v, plane_normal)
        along = [basis(self.surface.knots_u, u, order) for order in range(3)]
        across = [basis(self.surface.knots_v, v, order) for order in range(3)]
        left = np.stack([factor[:, None] * along[du] for factor, (du, _) in zip(factors, DERIVATIVES, strict=True)], 2)
        right = np.stack([across[dv] for _, dv in DERIVATIVES], axis=1)
        return (left @ right).reshape(len(u), -1), inward

    def project(self, influence: Array, direction: ArrayLike, value: ArrayLike, weight: ArrayLike = 1.0) -> None:
        """Ask that each row's point or derivative, dotted with its `direction`, equal its `value`."""
        weights = np.broadcast_to(np.asarray(weight, dtype=float), len(influence))
        directions = np.asarray(direction, dtype=float) * weights[:, None]
        self._rows.append((influence[:, :, None] * directions[:, None, :]).reshape(-1, len(self._right)))
        self._values.append(weights * np.asarray(value, dtype=float))

    def pass_through(self, points: Array, weight: ArrayLike = 1.0) -> None:
        """Draw the surface to `points`, (n, 3), along its normal, so that it is free to slide past them."""
        u, v = self.surface.nearest(points)
        normals = self.surface.normals(u, v)
        self.project(self.influence(u, v), normals, (normals * points).sum(axis=1), weight)

    def penalise(self, form: Array, weights: ArrayLike, about: Array | None = None) -> None:
        """Add the quadratic `form` (poles, poles) on x, y and z with these three weights, measured from `about`."""
        term = np.kron(form, np.diag(np.broadcast_to(np.asarray(weights, dtype=float), 3) ** 2))
        self._matrix += term
        if about is not None:
            self._right += term @ about.ravel()

    def stay_near(self, poles: Array, weights: ArrayLike) -> None:
        """Hold the net near `poles`; `weights` broadcasts to their shape."""
        squares = np.broadcast_to(np.asarray(weights, dtype=float), poles.shape).ravel() ** 2
        self._matrix[np.diag_indices_from(self._matrix)] += squares
        self._right += squares * poles.ravel()

    def solve(self, fixed: NDArray[np.bool_]) -> Surface:
        """The best surface that leaves the coordinates marked in `fixed`, shaped like the poles, as they are."""
        values, free = self.surface.poles.ravel().copy(), ~fixed.ravel()
        rows = np.concatenate(self._rows)
        matrix = (self._matrix + rows.T @ rows)[free]
        right = (self._right + rows.T @ np.concatenate(self._values))[free] - matrix[:, ~free] @ values[~free]
        values[free] = cho_solve(cho_factor(matrix[:, free]), right)
        return self.surface.with_poles(values.reshape(self.surface.poles.shape))


class Floor:
    """Lower bounds, held over the rounds of a fit.

    It keeps a Lagrange multiplier for each, so that a mild weight meets the bound without upsetting the rest.
    """

    def __init__(self, weight: float) -> None:
        self.weight = weight
        self._multipliers: Array | float = 0.0

    def hold(self, fit: NetFit, influence: Array, direction: Array, floor: ArrayLike) -> None:
        """Ask that each row, dotted with its direction (n, 3), be at least `floor`; -inf leaves it free."""
        # Divided by its poles' leverage, a bound pulls equally where the net is fine and where it is coarse.
        leverage = np.linalg.norm(influence, axis=1)
        influence, floors = influence / leverage[:, None], np.asarray(floor, dtype=float) / leverage
        values = ((influence @ fit.surface.poles.reshape(-1, 3)) * direction).sum(axis=1)
        self._multipliers = multipliers = np.maximum(self._multipliers + 0.5 * (floors - values), 0)
        held = multipliers > 0
        fit.project(influence[held], direction[held], (floors + multipliers)[held], self.weight)
