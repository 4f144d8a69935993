"""Fill a form hull's net out to its Cp, Cwp and LCB, or say which of them conflict."""

import math
from collections.abc import Callable
from functools import cache

import numpy as np
from scipy.optimize import least_squares, minimize

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.families.form.net import ALONG, GIRTH, Frame, form_net
from hullgen.families.form.request import CP_RANGE, CWP_RANGE, LCB_RANGE

# Of form_net's fullness, balance and vee. Beyond these its hulls are no longer fair, or no longer like ships.
LEAST, MOST = np.array([-0.9, -1.1, -0.7]), np.array([2.2, 2.2, 2.0])
TOLERANCE = 2e-5  # in Cp, in Cwp, and in LCB as a fraction of LWL

_CP, _CWP, _LCB = range(3)
_ACCEPTED = (CP_RANGE, CWP_RANGE, (LCB_RANGE[0] / 100, LCB_RANGE[1] / 100))

Measure = Callable[[Array], Array]


def fit_net(frame: Frame, *, cp: float, cwp: float | None, lcb: float, vee: float) -> tuple[Array, float]:
    """The net and its Cwp. `lcb` is in percent. Without `cwp`, the sections keep as near to `vee` as they can."""
    remembered = cache(lambda shape: measure_net(form_net(frame, *shape), frame.cm))

    def measure(shape: Array) -> Array:
        return remembered(tuple(shape))

    wanted = np.array([cp, cwp or 0, lcb / 100])
    held = [_CP, _LCB] if cwp is None else [_CP, _CWP, _LCB]
    shape = _solve(measure, wanted, held, vee)
    if shape is None and cwp is not None:  # a hull at an end of the range is found more surely from that end
        end = _solve(measure, wanted, [_CP, _LCB], (LEAST if cwp < 0.33 + 0.7 * cp else MOST)[2])
        shape = None if end is None else _solve(measure, wanted, held, vee, end)
    if shape is None:
        raise InputError(_conflict(measure, wanted, held, vee, frame))
    return form_net(frame, *shape), float(measure(shape)[_CWP])


def measure_net(poles: Array, cm: float) -> Array:
    """Cp, Cwp, and LCB as a fraction of LWL from its middle."""
    x, y, z = ALONG @ np.moveaxis(poles, 2, 0) @ GIRTH.T
    dry = z >= 1
    columns, first = np.arange(len(z)), dry.argmax(axis=1)
    below, above = (columns, first - 1), (columns, first)
    share = (1 - z[below]) / (z[above] - z[below])
    # The dry part of each column is gathered on the waterline, and a column that is all dry at the waterline's end.
    line_x, line_y = (np.where(first > 0, a[below] + share * (a[above] - a[below]), 0) for a in (x, y))
    x, y, z = np.where(dry, line_x[:, None], x), np.where(dry, line_y[:, None], y), np.minimum(z, 1)
    (rising_x, rising_z), (falling_x, falling_z) = (
        [a[1:, 1:] - a[:-1, :-1] for a in (x, z)],
        [a[:-1, 1:] - a[1:, :-1] for a in (x, z)],
    )
    mean_x, mean_y = ((a[1:, 1:] + a[:-1, :-1] + a[1:, :-1] + a[:-1, 1:]) / 4 for a in (x, y))
    volumes = mean_y * (rising_x * falling_z - rising_z * falling_x) / 2
    waterplane = (line_y[1:] + line_y[:-1]) @ np.diff(line_x) / 2
    return np.array([volumes.sum() / cm, waterplane, (volumes * mean_x).sum() / volumes.sum() - 0.5])


def _solve(measure: Measure, wanted: Array, held: list[int], vee: float, start: Array | None = None) -> Array | None:
    """The fullness, balance and vee that give the `held` figures, if there are any."""
    if start is None:
        start = np.clip([6.5 * (wanted[_CP] - 0.65) + 0.4 * vee, 0.4 + 35 * wanted[_LCB], vee], LEAST + 0.1, MOST - 0.1)
    pull = 0.0 if _CWP in held else 2e-4

    def misses(shape: Array) -> Array:
        return np.r_[(measure(shape) - wanted)[held], pull * (shape[2] - vee)] / TOLERANCE

    found = least_squares(
        misses, start.clip(LEAST, MOST), bounds=(LEAST, MOST), method="dogbox", gtol=1, xtol=1e-5, max_nfev=30
    )
    return found.x if np.abs(found.fun[:-1]).max() < 1 else None


def _conflict(measure: Measure, wanted: Array, held: list[int], vee: float, frame: Frame) -> str:
    """Name the first figure that could be changed to suit the others, and the range that would do."""
    named = [f"Cp {wanted[_CP]:.4g}", f"Cwp {wanted[_CWP]:.4g}", f"LCB {100 * wanted[_LCB]:+.3g} %"]
    stern = "transom" if frame.transom else "spoon"
    choices = [(_CWP, [_CP, _LCB]), (_LCB, [_CP, _CWP])] if _CWP in held else []
    for loose, kept in [*choices, (_LCB, [_CP]), (_CP, [])]:
        shape = _solve(measure, wanted, kept, vee) if kept else (LEAST + MOST) / 2
        if shape is None:
            continue
        low, high = (_extreme(measure, wanted, kept, shape, loose, sense) for sense in (1, -1))
        low, high = math.ceil(1000 * low + 0.2) / 1000, math.floor(1000 * high - 0.2) / 1000
        low, high = max(low, _ACCEPTED[loose][0]), min(high, _ACCEPTED[loose][1])
        reach = f"{100 * low:+.1f} to {100 * high:+.1f} %" if loose == _LCB else f"{low:.3f} to {high:.3f}"
        others = ", ".join([*(named[index] for index in kept), f"Cm {frame.cm:.4g}"])
        spare = ", with Cwp left out" if _CWP in held and _CWP not in (loose, *kept) else ""
        # At the very corners a range may have a gap. One that holds the refused value would be no help.
        if low <= high and (spare or not low <= wanted[loose] <= high):
            return (
                f"{named[loose]} conflicts with {others} and a {stern} stern: "
                f"for those, {named[loose].split()[0]} must be from {reach}{spare}"
            )
    return f"{', '.join(named[index] for index in held)} and Cm {frame.cm:.4g} conflict: no fair hull has them all"


def _extreme(measure: Measure, wanted: Array, kept: list[int], start: Array, loose: int, sense: int) -> float:
    """The least (`sense` 1) or the greatest (-1) value of one figure while the `kept` ones hold."""
    if loose == _CWP:  # it rises with vee
        shape = _solve(measure, wanted, kept, (LEAST if sense > 0 else MOST)[2])
        if shape is not None:
            return float(measure(shape)[_CWP])
        trial, reached = wanted.copy(), float(measure(start)[_CWP])
        for step in 0.064 / 2 ** np.arange(7):
            trial[_CWP] = reached - sense * step
            if _solve(measure, trial, [_CP, _CWP, _LCB], start[2]) is not None:
                reached = float(trial[_CWP])
        return reached
    found = minimize(
        lambda shape: 100 * sense * measure(shape)[loose],
        start,
        method="SLSQP",
        bounds=list(zip(LEAST, MOST, strict=True)),
        constraints=[{"type": "eq", "fun": lambda shape: 100 * (measure(shape) - wanted)[kept]}] if kept else [],
        options={"ftol": 1e-4, "maxiter": 30},
    )
    # The search may stop a little off its constraints.
    shape = _solve(measure, wanted, kept, found.x[2], found.x) if kept else found.x
    return float(measure(start if shape is None else shape)[loose])
