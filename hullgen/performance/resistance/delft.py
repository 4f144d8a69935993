"""Upright resistance by the regressions of the Delft Systematic Yacht Hull Series.

Gerritsma, Keuning and Onnink (1992); Keuning and Sonnenberg (1998); Keuning and Katgert (2008).
"""

import math
from functools import cache

import numpy as np
from scipy.interpolate import PchipInterpolator

from hullgen.constants import GRAVITY, Array
from hullgen.notes import Code, Note
from hullgen.performance.resistance.form import Form
from hullgen.performance.resistance.friction import friction_coefficient
from hullgen.performance.resistance.validity import Prediction, Range, in_knots, outside
from hullgen.published import read_published

COMPONENTS = ("friction", "appendages", "residuary")
# How far a ratio may lie outside the series, in widths of its range. Squares and cubes run away sooner than 2008's
# straight lines do.
_MARGIN = {1992: 0.5, 1998: 0.5, 2008: 1.0}
_WAVES_MATTER = 0.25  # from this Froude number, a residuary resistance below zero is no mere scatter
_HUMP = 0.45  # up to this one, it must rise with speed


def delft(form: Form, speed: Array, viscosity: float, year: int = 2008) -> Prediction:
    """The components in kN at each speed in m/s."""
    result = Prediction({name: np.full(len(speed), np.nan) for name in COMPONENTS}, np.zeros(len(speed)))
    if year != 1992 and math.isnan(form.lcf):
        result.warnings.append(Note(Code.NO_RESISTANCE, "no figure for this hull: the method needs its LCF."))
        return result
    ranges = _ranges(form, year)
    if far := outside(ranges, _MARGIN[year]):
        result.warnings.append(
            Note(Code.NO_RESISTANCE, f"no figure for this hull: it is far outside the series in {far}.")
        )
        return result
    tabulated, ratios = residuary_ratios(form, year)
    sound = _sound_rows(tabulated, ratios)
    if tabulated[sound - 1] < 0.3:
        result.warnings.append(
            Note(
                Code.NO_RESISTANCE, "no figure for this hull: the regression gives it a negative or falling resistance."
            )
        )
        return result

    froude = speed / math.sqrt(GRAVITY * form.lwl)
    first, last = tabulated[0], tabulated[sound - 1]
    slow, fast = froude < first * (1 - 1e-9), froude > last * (1 + 1e-9)
    ratio = PchipInterpolator(tabulated[:sound], ratios[:sound].clip(0))(froude.clip(first, last)).clip(0)
    ratio *= np.minimum(froude / first, 1) ** 4
    # The series takes the Reynolds number on 0.7 LWL, and no form factor.
    stress = form.density * speed**2 / 2 * friction_coefficient(speed * 0.7 * form.lwl / viscosity)
    forces = stress * form.wetted_area, stress * form.appendage_drag_area, ratio * form.displacement * GRAVITY
    result.components = {name: np.where(fast, np.nan, force) for name, force in zip(COMPONENTS, forces, strict=True)}

    result.notes.append("The Delft methods are for a smooth hull, with no allowance for roughness or air.")
    if beyond := outside(ranges):
        result.warnings.append(f"the hull is outside the series in {beyond}.")
    else:
        result.in_range = (~slow & ~fast).astype(float)
    if (moving := slow & (speed > 0)).any():
        result.warnings.append(
            f"the speed is below the series {in_knots(speed[moving])} (Fn under {first:g}), "
            "where the residuary resistance is faded out as Fn^4."
        )
    if fast.any():
        why = "the series ends" if sound == len(ratios) else "the regression turns negative or falls for this hull"
        result.warnings.append(Note(Code.NO_RESISTANCE, f"no figure {in_knots(speed[fast])}: {why} above Fn {last:g}."))
    negative = np.interp(froude, tabulated, (ratios < 0).astype(float)) > 0
    if (negative & ~fast & ~slow).any():
        result.notes.append(f"Delft {year} gives a residuary resistance below zero at low speed; it is taken as zero.")
    return result


def residuary_ratios(form: Form, year: int) -> tuple[Array, Array]:
    """The tabulated Froude numbers, and at each the residuary resistance over the weight, as the regression has it."""
    cp, lcb, breadth, flatness = form.cp, form.lcb, form.bwl / form.lwl, form.bwl / form.draft
    slenderness, loading = form.lwl / form.volume ** (1 / 3), form.volume ** (2 / 3) / form.waterplane_area
    if year == 1992:
        low, high = _table("1992_low"), _table("1992_high")
        slow = [1, cp, lcb, flatness, slenderness, cp**2, cp * slenderness, lcb**2, slenderness**2, slenderness**3]
        fast = [1, 1 / breadth, 1 / loading, lcb, breadth**-2, 1 / (breadth * loading**3)]
        return np.r_[low[:, 0], high[:, 0]], np.r_[low[:, 1:] @ slow, high[:, 1:] @ fast] / 1000
    buoyancy, flotation = _from_bow(form.lcb), _from_bow(form.lcf)
    terms = [buoyancy, cp, loading, breadth]
    if year == 1998:
        terms += [form.volume ** (2 / 3) / form.wetted_area, buoyancy / flotation, buoyancy**2, cp**2]
    else:
        terms += [buoyancy / flotation, flatness, form.cm]
    table = _table(str(year))
    return table[:, 0], table[:, 1] + table[:, 2:] @ terms / slenderness


def _sound_rows(froude: Array, ratios: Array) -> int:
    """How many rows come before the first that no hull could have."""
    before = np.r_[0, ratios[:-1]]
    # Past the hump the curve may level off, and the two fits of 1992 meet with a step.
    falls = ratios < np.where(froude <= _HUMP, 0.9, 0.75) * before
    wrong = ((froude >= _WAVES_MATTER) & (ratios <= 0)) | ((froude > _WAVES_MATTER) & falls)
    return int(wrong.argmax()) if wrong.any() else len(ratios)


def _from_bow(percent: float) -> float:
    return max(0.5 - percent / 100, 1e-9)


def _ranges(form: Form, year: int) -> list[Range]:
    slenderness, area = form.lwl / form.volume ** (1 / 3), form.waterplane_area / form.volume ** (2 / 3)
    length, flatness = form.lwl / form.bwl, form.bwl / form.draft
    if year == 1992:
        return [
            Range("Cp", form.cp, 0.52, 0.60),
            Range("L/B", length, 2.76, 5.0),
            Range("B/T", flatness, 2.46, 19.32),
            Range("L/Vol^(1/3)", slenderness, 4.34, 8.5),
            Range("LCB %", form.lcb, -6, 0),
        ]
    shared = [
        Range("B/T", flatness, 2.46, 19.38),
        Range("L/Vol^(1/3)", slenderness, 4.34, 8.5),
        Range("LCB %", form.lcb, -8.2, 0),
        Range("Aw/Vol^(2/3)", area, 3.78, 12.67),
    ]
    if year == 1998:
        own = [Range("LCF %", form.lcf, -9.5, -1.8), Range("Cm", form.cm, 0.65, 0.78)]
        return [Range("Cp", form.cp, 0.52, 0.60), Range("L/B", length, 2.73, 5.0), *shared, *own]
    centres = _from_bow(form.lcb) / _from_bow(form.lcf)
    own = [Range("LCB/LCF from the bow", centres, 0.92, 1.002), Range("Cm", form.cm, 0.646, 0.79)]
    return [Range("Cp", form.cp, 0.519, 0.599), Range("L/B", length, 2.73, 5.88), *shared, *own]


@cache
def _table(name: str) -> Array:
    return np.array([[float(cell) for cell in row.values()] for row in read_published(f"delft_{name}.csv")])
