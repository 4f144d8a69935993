"""The control net of a form hull, in units of LWL, the half-beam and the draft: its waterline is z = 1, x = 0 to 1.

Each row of the net runs from a pole of the largest section to one on the stem, and to one on the stern.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.optimize import brentq

from hullgen.constants import Array
from hullgen.geometry.edges import square_corners
from hullgen.geometry.surface import basis, greville, subdivide, uniform_knots

COLUMNS, ROWS = 19, 9
LOWEST_SHEER_AT = 0.35  # of LOA, from aft
STERN_SHEER = 0.35  # of the sheer forward

_KNOTS_U, _KNOTS_V = uniform_knots(COLUMNS), uniform_knots(ROWS)
# The steps of the default mesh, so that the hull is measured here much as its hydrostatics will be.
ALONG, GIRTH = basis(_KNOTS_U, subdivide(_KNOTS_U, 96)), basis(_KNOTS_V, subdivide(_KNOTS_V, 36))
_FINE_U, _FINE_V = basis(_KNOTS_U, np.linspace(0, 1, 801)), basis(_KNOTS_V, np.linspace(0, 1, 401))

_MIDDLE = COLUMNS // 2
# How far each column of one body stands from the largest section towards its end. They close up where the form turns.
_EVEN = 2 * greville(_KNOTS_U)[_MIDDLE:, None] - 1
_REACH = _EVEN * (1.3 - 0.3 * _EVEN**2)

# Where the rows stand, as shares of the way up: the last four on any side, and the first six on the stem.
_TOPSIDES = np.array([0, 0.42, 0.8, 1])
_STEM = np.array([0, 0.06, 0.2, 0.42, 0.7, 1])
# The poles of a parabola's middle and last Bernstein polynomials.
_T = greville(_KNOTS_V)
_PARABOLA = np.linalg.solve(basis(_KNOTS_V, _T), np.column_stack([2 * _T * (1 - _T), _T**2])).T.round(12)
# A transom before it is given deadrise: the most of its half-breadth that each row takes, and its share of the height.
_TRANSOM = np.array([[0, 0.24, 0.66, 0.92, 1, 1, 1, 1, 1], [0, 0, 0.02, 0.14, 0.4, 0.6, 0.77, 0.92, 1]])


@dataclass(frozen=True)
class Frame:
    """What stays fixed while the two bodies are filled out. Heights are in drafts, and lengths in LWL."""

    cm: float
    half_beam: float  # in drafts
    depth: float
    sheer: float
    bow_overhang: float
    stern_overhang: float
    transom: bool

    @cached_property
    def section(self) -> Array:
        """The breadths and the heights of the largest section's poles, (2, ROWS)."""

        def excess(squareness: float) -> float:
            y, z = self._section(squareness) @ GIRTH.T
            return float((y[1:] + y[:-1]) @ np.diff(np.minimum(z, 1))) / 2 - self.cm

        return self._section(brentq(excess, 0, 1.97, xtol=1e-9))

    @cached_property
    def rounding(self) -> Array:
        """How each row rises towards an end: as the keel does at 0, as the bilge at 1. It keeps the floor convex."""
        return np.array([0, 0.12, np.interp(self.section[0, 2], [0.5, 0.58], [0.55, 0.38]), 0.8, 1, 1, 1, 1, 1])

    def _section(self, squareness: float) -> Array:
        """A straight floor, a bilge and an upright side. Up to 1 the floor flattens; beyond, the bilge tightens."""
        rise = 0.72 * max(1 - squareness, 0)
        bilge = min(2 - squareness, 1)
        turn = rise + bilge * 0.58 * (0.86 - rise) / 0.86
        # The bilge must have turned upright by the waterline, for the greatest beam to lie there.
        upright = min(turn + 0.6 * bilge, (5.97 - turn - _TOPSIDES[1] * self.depth) / (5 - _TOPSIDES[1]), 0.98)
        turn = min(turn, rise + 0.65 * (upright - rise))
        floor = 1 - min(0.5, bilge * 0.58 / self.half_beam + 0.1 * bilge**2 + 0.3 * rise)
        y = np.array([0, 0.36 * floor, floor, 1 - 0.2 * (1 - floor), 1, 1, 1, 1, 1])
        z = np.r_[rise * y[:4], turn, upright + (self.depth - upright) * _TOPSIDES]
        z[3] += 0.2 * (turn - rise) * max(2.5 * bilge - 1.5, 0)  # a tight bilge leaves the bottom truly flat
        return np.array([y, z])


def form_net(frame: Frame, fullness: float, balance: float, vee: float) -> Array:
    """The poles, (COLUMNS, ROWS, 3).

    fullness: at 0 the lines are parabolas; below, they straighten towards the ends; above, a parallel body grows.
    balance: moves the largest section forward, and makes the forebody fuller than the afterbody.
    vee: from U sections and a deep, narrow stern at 0, to V sections and a long, broad run at 1.
    """
    middle = 0.48 + 0.055 * balance
    x = np.r_[-(frame.stern_overhang + middle) * _REACH[:0:-1, 0], (1 + frame.bow_overhang - middle) * _REACH[:, 0]]
    sheer = frame.depth + _sheer(frame.sheer, x)[:, None]
    aft = _afterbody(frame, middle, sheer[_MIDDLE::-1], fullness - 0.4 * balance, vee)
    fore = _forebody(frame, middle, sheer[_MIDDLE:], fullness + 0.4 * balance, vee)
    poles = square_corners(np.concatenate([aft[:0:-1], fore]), transom=frame.transom)
    poles[..., 2] = poles[..., 2].clip(0)  # rounding may leave the keel a hair below the baseline
    return poles


def _taper(fullness: float) -> Array:
    """The poles of a convex line, from 0 at the largest section to 1 at its end: (columns, 1)."""
    full, fine = max(fullness, 0), max(-fullness, 0)
    run = (1 - (1 - _REACH) / (1 - _REACH[1]) * np.exp(0.55 * full)).clip(0, 1)
    return run ** (1 + 0.7 * full) * (run + _REACH[1] * (1 - run)) * (1 + 2 * fine) / (1 + 2 * fine * run)


def _sheer(forward: float, x: Array) -> Array:
    """The rise of the sheer's poles: one cubic in x, level at its lowest point."""
    run = (x - x[0]) / (x[-1] - x[0]) - LOWEST_SHEER_AT
    ends = np.array([STERN_SHEER, 1])
    a, b = np.linalg.solve(run[[0, -1], None] ** [2, 3], ends)
    rise = a * run**2 + b * run**3
    inner = 1 - rise / np.where(run > 0, 1, STERN_SHEER)
    return forward * (rise - (_FINE_U @ rise).min() * inner)  # the curve runs a little inside its poles


def _forebody(frame: Frame, middle: float, sheer: Array, fullness: float, vee: float) -> Array:
    breadths, heights = frame.section
    head = sheer[-1, 0]
    rake = frame.bow_overhang / (head - 1)
    # The forefoot leaves the keel, and joins the straight stem, with no jump in curvature.
    t = np.linspace(0, 1, 200)
    cut = 0.92 * (1 - rake - middle) * np.tanh(np.exp(0.7 * (vee - 0.5) - 0.75 * fullness)) * (1 - t) ** 3
    foot = min(1.0 + 0.35 * vee, head) * t**2.2
    low = float(np.interp(0.36, t, foot))
    # No row may sink towards the stem, or a section would outgrow the largest.
    stem_z = np.maximum(low + (min(0.6 * head, 1.15) - low) * _STEM, low + (1 - low) * heights[:6])
    stem_z = np.r_[stem_z[:-1], stem_z[-1] + (head - stem_z[-1]) * _TOPSIDES]
    stem_x = 1 + rake * (stem_z - 1) - np.interp(stem_z, foot, cut)
    stem_x += (1 - np.interp(1, _FINE_V @ stem_z, _FINE_V @ stem_x)) * (head - stem_z) / (head - 1)

    def place(z: Array, ends: Array) -> Array:
        # The upper lines are filled out by raking the columns, not by widening them, which would ripple the buttocks.
        lean = (0.3 + 0.19 * vee) * (1 - np.exp(-0.55 * (z - 1))) / 0.55
        flare = 0.7 * np.exp(-0.8 * max(fullness, 0)) * (1 - lean) * ((z - 1) / (head - 1)).clip(0) ** 2
        return middle + (_REACH + (lean * _REACH + flare * ((_REACH - 0.4) / 0.6).clip(0) ** 2) * (1 - _REACH)) * (
            ends - middle
        )

    keel = np.interp(place(np.zeros(1), stem_x[0]), 1 + rake * (foot - 1) - cut, foot)
    keel[:2] = 0
    keel *= low / keel[-1]
    late, early = _taper(max(fullness + 0.35, 0.1)), _taper(max(fullness - 0.35 * vee, -0.25))
    lift = late + (early - late) * frame.rounding
    z = heights + (stem_z - heights) * lift + (keel - low * lift) * (head - stem_z) / (head - low)
    z[:, 5:] = z[:, 5:6] + (sheer - z[:, 5:6]) * _TOPSIDES
    x = place(z, stem_x + rake * (z - stem_z))
    return np.stack([x, breadths * (1 - _taper(fullness)), z], axis=-1)


_FULLNESSES = np.linspace(-1, 4, 51)
_END_SLOPES = np.array([(1 - _taper(fullness)[-2, 0]) / (1 - _REACH[-2, 0]) for fullness in _FULLNESSES])


def _afterbody(frame: Frame, middle: float, sheer: Array, fullness: float, vee: float) -> Array:
    breadths, heights = frame.section
    top = sheer[-1, 0]
    # The run may not be steeper than the stern above it.
    steepest = float(np.interp(0.9 * middle * (top - 1) / frame.stern_overhang, _END_SLOPES, _FULLNESSES))
    run = min(fullness + 0.65 - 1.1 * vee, steepest)
    # The keel stays down longer than the bilge, which gives the run its deadrise.
    keel, bilge = _taper(run), _taper(run - 0.4 + 0.2 * vee)
    slope = (1 - keel[-2, 0]) / (1 - _REACH[-2, 0]) / middle
    foot = -1 / (1 / (0.5 * frame.stern_overhang) + slope / (0.25 * (top - 1)))
    reach, rise = (_FINE_U[400:, _MIDDLE:] @ np.hstack([_REACH, keel])).T
    low = 1 / np.interp(middle / (middle - foot), reach, rise)  # so that the keel leaves the water at x = 0

    overhang = frame.stern_overhang + foot
    narrowing = _taper(max(fullness + 0.45 * (vee - 0.4), -0.6))
    if frame.transom:
        deadrise = 0.42 - 0.2 * vee
        across = np.minimum(breadths, _TRANSOM[0])
        up = deadrise * across + (1 - deadrise) * _TRANSOM[1]
        # Under high topsides the transom's bilge stays low, or a shallow boat would be pinched at the waterline aft.
        tall = max((top - 1) / 0.8, 1)
        out = up = up / (tall + (1 - tall) * up)
        y = breadths + (across * (0.58 + 0.32 * np.tanh(0.4 * fullness + 0.9 * (vee - 0.4))) - breadths) * narrowing
    else:
        # A parabola carries the line of the keel on, and turns up to the taffrail.
        along = slope * low * middle / (middle - foot) * overhang / (top - low)
        out, up = np.outer([1, along], _PARABOLA[0]) * min(0.75, 0.5 / along) + _PARABOLA[1]
        y = breadths * (1 - narrowing) ** (0.6 - 0.15 * vee)
    z = heights + (low + (top - low) * up - heights) * (keel + (bilge - keel) * frame.rounding)
    z[:, 5:] += (sheer - z[:, -1:]) * _TOPSIDES
    # The columns are straight in profile, and take the stern's own curve only near it.
    aft = (z - z[:, :1]) / (z[:, -1:] - z[:, :1]) + (out - up) * _REACH**4
    x = middle + _REACH * (foot - overhang * aft - middle)
    if not frame.transom:  # abreast of the last poles, these make the stern round in plan
        x[-2, 1:], z[-2, 1:] = x[-1, 1:], z[-1, 1:]
    return np.stack([x, y, z], axis=-1)
