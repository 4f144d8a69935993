"""The gulet thesis's resistance from LWL and Cp alone: its equations 6.10 to 6.15, with coefficients fitted afresh."""

import json
import math
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from hullgen.constants import GRAVITY, SEA_WATER_DENSITY, Array
from hullgen.errors import InputError, require_within
from hullgen.families.gulet.estimates import wetted_area
from hullgen.hydrostatics.inputs import require_density, require_numbers
from hullgen.notes import Code, Note
from hullgen.performance.resistance.form import Form
from hullgen.performance.resistance.friction import friction_coefficient
from hullgen.performance.resistance.validity import Prediction, Range, in_knots, outside
from hullgen.units import KNOT, water_viscosity

LWL_RANGE = (10.0, 30.0)
CP_RANGE = (0.55, 0.70)
FROUDE_RANGE = (0.20, 0.45)
FIT_FILE = Path(__file__).with_suffix(".json")  # written by short_formula_fit.py
_SLACK = 0.005  # in widths of a range: a hull asked for at a limit measures a hair to either side of it


def short_resistance(
    lwl: float,
    cp: float,
    speeds: Iterable[float] | float,
    *,
    density: float = SEA_WATER_DENSITY,
    viscosity: float | None = None,
) -> Array:
    """The resistance in kN of a typical gulet without keel or rudder, before there are any lines.

    Args:
        lwl: from 10 to 30 m.
        cp: from 0.55 to 0.70.
        speeds: knots. Those outside Fn 0.20 to 0.45 give NaN.
        density: of the water, in t/m^3.
        viscosity: kinematic, in m^2/s; that of sea or fresh water at 15 °C by default.
    """
    lwl = require_within("LWL for the short formula", lwl, *LWL_RANGE, "m")
    cp = require_within("Cp for the short formula", cp, *CP_RANGE)
    knots, density = require_numbers("speeds", speeds), require_density(density)
    if knots.min() < 0:
        raise InputError(f"a speed must be 0 knots or more, not {knots.min():g}")
    forces = _forces(lwl, cp, knots * KNOT, density, water_viscosity(density, viscosity))
    return forces["friction"] + forces["residuary"]


def short_formula(form: Form, speed: Array, viscosity: float) -> Prediction:
    """The formula as a method for a measured hull, at speeds in m/s. Outside its range it gives no figure."""
    ranges = (Range("LWL", form.lwl, *LWL_RANGE), Range("Cp", form.cp, *CP_RANGE))
    fit = shipped_fit()
    likeness = (
        Range("L/B", form.lwl / form.bwl, *fit["length_beam"]),
        Range("L/volume^(1/3)", form.lwl / form.volume ** (1 / 3), *fit["slenderness"]),
    )
    if beyond := outside(ranges, _SLACK) or outside(likeness, 0.5):
        blank = {name: np.full(len(speed), np.nan) for name in ("friction", "residuary")}
        warning = Note(Code.NO_RESISTANCE, f"no figure for this hull: it is unlike the gulets of the fit in {beyond}.")
        return Prediction(blank, np.zeros(len(speed)), warnings=[warning])

    forces = _forces(form.lwl, form.cp, speed, form.density, viscosity)
    given = np.isfinite(forces["residuary"])
    error = fit["leave_one_out_percent"]
    result = Prediction(forces, given.astype(float))
    result.notes.append(
        "The short formula sees only LWL and Cp, and gives a typical bare gulet: no keel or rudder counts in it. On a "
        f"parent left out of its fit it misses Holtrop-Mennen by {error['rms']:.0f} % (RMS), and by "
        f"{error['least']:+.0f} to {error['greatest']:+.0f} % at worst."
    )
    if beyond := outside(likeness):
        result.in_range[:] = 0
        result.warnings.append(f"the hull is outside the method's range in {beyond}.")
    slow = speed < np.mean(FROUDE_RANGE) * math.sqrt(GRAVITY * form.lwl)
    for side, limit in ((slow, f"under {FROUDE_RANGE[0]:.2f}"), (~slow, f"over {FROUDE_RANGE[1]:.2f}")):
        if (side & ~given).any():
            result.warnings.append(
                Note(Code.NO_RESISTANCE, f"no figure {in_knots(speed[side & ~given])} (Fn {limit}).")
            )
    return result


def terms(cp: float, froude: Array) -> Array:
    """The seven terms of equation 6.15, (speeds, 7), whose weighted sum is ln Crr."""
    waves = np.sin(0.33 - froude), np.cos(0.5 - froude / math.sqrt(cp))
    return np.column_stack(np.broadcast_arrays(cp**3, froude**3, cp * froude, froude**2, cp**2, *waves))


def friction(lwl: float, cp: float, speed: Array, density: float, viscosity: float) -> Array:
    """kN, on the estimated wetted area."""
    return density * speed**2 / 2 * wetted_area(lwl, cp) * friction_coefficient(speed * lwl / viscosity)


def residuary_scale(lwl: float, cp: float, speed: Array, density: float) -> Array:
    """The residuary resistance in kN at Crr = 1."""
    return cp * lwl**2 * density * speed**2 / 1000


@cache
def shipped_fit() -> dict[str, Any]:
    """The coefficients, their error, and the span of the parents' proportions."""
    return dict(json.loads(FIT_FILE.read_text(encoding="utf-8")))


def _forces(lwl: float, cp: float, speed: Array, density: float, viscosity: float) -> dict[str, Array]:
    froude = speed / math.sqrt(GRAVITY * lwl)
    # The polynomial runs wild outside its range, so NaN goes in and comes out.
    inside = np.abs(froude - froude.clip(*FROUDE_RANGE)) < 1e-4
    speed, froude = np.where(inside, speed, np.nan), np.where(inside, froude, np.nan)
    crr = np.exp(terms(cp, froude) @ shipped_fit()["coefficients"])
    return {
        "friction": friction(lwl, cp, speed, density, viscosity),
        "residuary": crr * residuary_scale(lwl, cp, speed, density),
    }
