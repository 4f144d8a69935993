"""One loading afloat at every heel: its levers, and the angles at which points of the hull go under."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.hydrostatics.equilibrium import Equilibrium, Guess, float_at_trim, float_freely
from hullgen.hydrostatics.inputs import displaced_volume
from hullgen.hydrostatics.solid import Solid, water_axes
from hullgen.stability.levers import Levers, first_positive
from hullgen.vessel.loading.condition import Loading

STARBOARD, PORT = 1, -1
SIDE_NAMES = {STARBOARD: "starboard", PORT: "port"}
FIRST_STEP = 7.5  # degrees; every step is halved at least once
HALVINGS = 7
TOLERANCE = 1e-5  # of the breadth: a step is halved again while the spline misses its middle by more
# A curve that trims further may leap from one balance to another, so nothing is guessed from it.
GENTLE_TRIM = np.radians(8)

# For K heels, rows of GZ, level, trim in radians, and a point of each liquid's surface.
Rows = Callable[[Array], Array]


class Righting:
    """The hull is floated at as many heels as its curve needs, and splines join them. Angles are in degrees.

    `mirrored` says that the hull is symmetric, which spares the port side if the loading is so too.
    `near` is the same hull with the same tanks, at another weight or G. It changes no result, and saves steps.
    """

    def __init__(
        self,
        solid: Solid,
        loading: Loading,
        fixed_trim: float | None,
        *,
        mirrored: bool = False,
        tolerance: float = TOLERANCE,
        near: "Righting | None" = None,
    ) -> None:
        from scipy.interpolate import CubicSpline

        self.solid, self.loading, self.fixed_trim = solid, loading, fixed_trim
        self.volume = displaced_volume(solid, loading.displacement, loading.density)
        self.gravity = np.array(loading.cog) - solid.centre
        self.liquids, self.virtual_rise = loading.liquids(), loading.virtual_rise
        self.symmetric = mirrored and loading.cog[1] == 0 and (self.liquids is None or self.liquids.mirrored)
        known = near._known if near is not None and near.symmetric == self.symmetric else None
        heel, rows = self._sample(tolerance * (solid.high[1] - solid.low[1]), known)
        self._known: Rows | None = CubicSpline(heel, rows) if self._gentle(rows) else None
        self.heel, rows = _with_port_side(heel, rows[:, :3]) if self.symmetric else (heel, rows[:, :3])
        self._gz, self.trim = rows[:, 0], np.degrees(rows[:, 2])
        self._water = CubicSpline(self.heel, rows[:, 1:])  # level, and trim in radians
        self._splines: dict[int, CubicSpline] = {}

        upright = self._upright = self.float_at(np.zeros(1))
        self.axes, self.level = upright.axes[0], float(upright.level[0])
        self.gm_solid, self.liquid_rise = upright.solid_gm(solid, self.volume), float(upright.liquid_rise[0])

    @property
    def free_surface_correction(self) -> float:
        """What all free surfaces take off GM at her own trim, in metres."""
        return self.liquid_rise + self.virtual_rise

    def float_at(self, heel: Array) -> Equilibrium:
        sampled = not self.symmetric or heel.min() >= 0
        return self._float_from(self._known(heel) if self._known and sampled else None, heel)

    def _float_from(self, rows: Array | None, heel: Array) -> Equilibrium:
        if self.fixed_trim is None:
            guess = None if rows is None else Guess(rows[:, 2], rows[:, 1], rows[:, 3:].reshape(len(heel), -1, 3))
            return float_freely(self.solid, self.volume, self.gravity, np.radians(heel), self.liquids, guess)
        trim = np.full(len(heel), np.radians(self.fixed_trim))
        return float_at_trim(self.solid, self.volume, self.gravity, np.radians(heel), trim, self.liquids)

    def levers(self, side: int, kg: float) -> Levers:
        """The curve to one side, corrected for free surfaces. For a KG other than the loading's, the trims are kept."""
        from scipy.interpolate import CubicSpline, PPoly

        rise = kg - self.loading.cog[2] + self.virtual_rise
        if side not in self._splines:
            heel = side * self.heel[::side]
            self._splines[side] = CubicSpline(
                heel, np.column_stack([side * self._gz[::side], np.sin(np.radians(heel))])
            )
        # A spline is linear in its data, so those of GZ and of the sine give the curve for any KG without a new fit.
        both = self._splines[side]
        spline = PPoly.construct_fast(both.c[..., 0] - rise * both.c[..., 1], both.x)
        return Levers(spline, self.gm_solid - self.liquid_rise - rise * float(self.axes[2, 2]))

    def trim_at(self, heel: Array) -> Array:
        return np.degrees(self._water(heel)[:, 1])

    def immersion_angle(self, points: Array, side: int) -> float | None:
        """The least heel to one side at which any of the points (N, 3), in the hull's axes, is under water."""
        centred = (points - self.solid.centre).T

        def depth(heel: Any) -> Any:
            signed = side * np.atleast_1d(heel)
            level, trim = self._water(signed).T
            lowest = [(up @ centred).min() for up in water_axes(np.radians(signed), trim)[:, 2]]
            return (level - lowest).reshape(np.shape(heel))

        heels = side * self.heel[::side]
        return first_positive(depth, heels[heels >= 0])

    def least_height(self, points: Array, heel: float) -> float:
        """That of the lowest of the points (N, 3), in the hull's axes, over the water at one heel."""
        level, trim = self._water(heel)
        up = water_axes(np.radians([heel]), np.array([trim]))[0, 2]
        return float(((points - self.solid.centre) @ up).min() - level)

    @cached_property
    def waterline(self) -> Array:
        """Points (3, N) of the upright waterline in water axes; the whole hull's, if it is awash."""
        outline = self.solid.wetted(self.axes, self.level)[1]
        return outline if outline.size else self.axes @ self.solid.points

    def drafts(self, heel: float = 0.0, deck_edge: Array | None = None) -> tuple[float, float, float]:
        """z of the water on the centreline at the aft end, the middle and the forward end of the upright waterline.

        `deck_edge` has points (N, 3). Where the water covers them, the ends lie as far out as they do.
        """
        afloat = self.float_at(np.array([heel])) if heel else self._upright
        up, x = afloat.axes[0, 2], self.axes[:, 0] @ self.waterline
        if deck_edge is not None:
            deck = deck_edge - self.solid.centre
            x = np.r_[x, deck[deck @ self.axes[2] < self.level, 0]]
        across = up[1] * (self.solid.centreline - self.solid.centre[1])
        aft, forward = (afloat.level[0] - across - up[0] * np.array([x.min(), x.max()])) / up[2] + self.solid.centre[2]
        return float(aft), float(aft + forward) / 2, float(forward)

    def _gentle(self, rows: Array) -> bool:
        """Whether these rows are fit to guess others from."""
        return self.fixed_trim is None and bool(np.abs(rows[:, 2]).max() < GENTLE_TRIM and np.isfinite(rows).all())

    def _sample(self, tolerance: float, near: Rows | None) -> tuple[Array, Array]:
        """Heels up to 180, from 0 if she is symmetric and else from -180, and their rows."""
        from scipy.interpolate import CubicSpline

        def rows_at(heel: Array, guess: Array | None) -> Array:
            afloat = self._float_from(guess, heel)
            surfaces = afloat.surfaces.reshape(len(heel), -1)
            return np.column_stack([afloat.righting_lever, afloat.level, afloat.trim, surfaces])

        # The level matters only to the angles of immersion, which need less.
        tolerances = np.array([tolerance, 10 * tolerance])
        heel = np.arange(0.0 if self.symmetric else -180.0, 181.0, FIRST_STEP)
        rows, step = rows_at(heel, near(heel) if near else None), FIRST_STEP
        middles = heel[:-1] + step / 2
        for _ in range(HALVINGS):
            guess = expected = CubicSpline(heel, rows)(middles)
            if near:  # a spline misses her curve by much the same as it misses that one
                guess = expected + near(middles) - CubicSpline(heel, near(heel))(middles)
            found = rows_at(middles, guess if self._gentle(rows) else None)
            missed = (np.abs(expected[:, :2] - found[:, :2]) > tolerances).any(axis=1)
            order = np.argsort(np.r_[heel, middles])
            heel, rows, step = np.r_[heel, middles][order], np.vstack([rows, found])[order], step / 2
            middles = np.r_[middles[missed] - step / 2, middles[missed] + step / 2]
            if not len(middles):
                break
        return heel, rows


def _with_port_side(heel: Array, rows: Array) -> tuple[Array, Array]:
    """The heels and the rows of GZ, level and trim of a symmetric loading, from those to starboard."""
    rows = rows.copy()
    rows[[0, -1], 0] = 0.0
    return np.r_[-heel[:0:-1], heel], np.vstack([rows[:0:-1] * [-1, 1, 1], rows])
