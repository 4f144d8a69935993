"""Resistance by Holtrop and Mennen's regressions. The c and m coefficients have the papers' numbers.

Holtrop and Mennen, An approximate power prediction method (1982); Holtrop, A statistical re-analysis of resistance and
propulsion data (1984).
"""

import math

import numpy as np

from hullgen.constants import GRAVITY, Array
from hullgen.notes import Code, Note
from hullgen.performance.resistance.form import Form
from hullgen.performance.resistance.friction import friction_coefficient
from hullgen.performance.resistance.validity import Prediction, Range, in_knots, outside

COMPONENTS = ("friction", "form", "appendages", "wave", "bulb", "transom", "correlation")


def holtrop(form: Form, speed: Array, viscosity: float, year: int = 1984) -> Prediction:
    """The components in kN at each speed in m/s."""
    if obstacle := _obstacle(form):
        blank = {name: np.full(len(speed), np.nan) for name in COMPONENTS}
        return Prediction(
            blank, np.zeros(len(speed)), warnings=[Note(Code.NO_RESISTANCE, f"no figure for this hull: {obstacle}.")]
        )
    froude = speed / math.sqrt(GRAVITY * form.lwl)
    pressure = form.density * speed**2 / 2
    stress = pressure * friction_coefficient(speed * form.lwl / viscosity)
    factor, allowance = form_factor(form, year), correlation_allowance(form, year)
    forces = (
        stress * form.wetted_area,
        stress * form.wetted_area * (factor - 1),
        stress * form.appendage_drag_area,
        _wave(form, np.maximum(froude, 1e-6), year),
        _bulb(form, speed, year),
        pressure * _transom(form, speed),
        # The papers print the hull's area alone, but both their examples include the appendages'.
        pressure * (form.wetted_area + form.appendage_area) * allowance,
    )
    doubtful, last = (limit * (1 + 1e-9) for limit in _speed_limits(form, year))
    result = Prediction(
        {name: np.where(froude <= last, force, np.nan) for name, force in zip(COMPONENTS, forces, strict=True)},
        (froude <= doubtful).astype(float),
        {"form_factor": factor, "correlation_allowance": allowance, "half_entrance": _entrance(form)},
    )
    if math.isnan(form.half_entrance):
        result.notes.append(f"The half angle of entrance, {_entrance(form):.1f}°, is Holtrop's estimate.")
    if year == 1984 and ((froude > 0.4 + 1e-9) & (froude < 0.55) & (froude <= last)).any():
        result.notes.append("Holtrop-Mennen 1984 takes wave resistance as a straight line from Fn 0.40 to 0.55.")
    if not form.stern_shape:
        result.notes.append("Holtrop-Mennen takes the afterbody's sections as normal (Cstern 0), between V and U.")
    ranges = (
        Range("Cp", form.cp, 0.55, 0.85),
        Range("L/B", form.lwl / form.bwl, 3.9, 9.5),
        Range("B/T", form.bwl / form.draft, 2.1, 4.0),
    )
    if beyond := outside(ranges):
        result.in_range[:] = 0
        result.warnings.append(f"the hull is outside the method's range in {beyond}.")
    if (fast := (froude > doubtful) & (froude <= last)).any():
        result.warnings.append(f"the speed is above its range {in_knots(speed[fast])} (Fn over {doubtful:g}).")
    if (froude > last).any():
        result.warnings.append(
            Note(Code.NO_RESISTANCE, f"no figure {in_knots(speed[froude > last])} (Fn over {last:g}).")
        )
    return result


def form_factor(form: Form, year: int = 1984) -> float:
    """1 + k1 of the bare hull."""
    length, cp, depth = form.lwl, form.cp, form.draft / form.lwl
    if year == 1984:
        shape = (form.bwl / length) ** 1.06806 * depth**0.46106 * (length / _run(form)) ** 0.121563
        fullness = (length**3 / form.volume) ** 0.36486 * (1 - cp) ** -0.604247
        return float(0.93 + 0.487118 * (1 + 0.011 * form.stern_shape) * shape * fullness)
    c12 = depth**0.2228446 if depth > 0.05 else 48.20 * max(depth - 0.02, 0) ** 2.078 + 0.479948
    shape = (form.bwl / _run(form)) ** 0.92497 * (0.95 - cp) ** -0.521448 * (1 - cp + 0.0225 * form.lcb) ** 0.6906
    return float((1 + 0.003 * form.stern_shape) * (0.93 + c12 * shape))


def correlation_allowance(form: Form, year: int = 1984) -> float:
    """CA, for a new hull's roughness and for still air."""
    shallow = max(0.04 - form.draft_forward / form.lwl, 0)
    ballast = 0.003 * math.sqrt(form.lwl / 7.5) * form.cb**4 * _bulb_relief(form, year) * shallow
    return float(0.006 * (form.lwl + 100) ** -0.16 - 0.00205 + ballast)


def _speed_limits(form: Form, year: int) -> tuple[float, float]:
    """The Froude numbers above which there is a warning, and no figure. No full model was towed fast."""
    if form.cp > 0.75:
        return 0.24, 0.45
    if year == 1984:
        if form.cp > 0.67:
            return 0.30, 0.55
        # Beyond Fn 0.40 the fit rests on slender models, and falls far below Delft for a beamy hull.
        return (0.82 if form.lwl / form.bwl >= 3.9 else 0.40), 1.0
    if form.cp > 0.67:
        return 0.30, 0.45
    # On a beamy hull the one wave formula of 1982 runs away beyond the hump.
    return (0.45, 0.55) if form.lwl / form.bwl >= 6 else (0.38, 0.45)


def _obstacle(form: Form) -> str:
    """Why the formulas mean nothing for this hull: each limit keeps clear of a pole or the root of a negative."""
    limits = (
        Range("Cp", form.cp, 0.4, 0.9),
        Range("L/B", form.lwl / form.bwl, 2.1, 20),
        Range("B/T", form.bwl / form.draft, 1, 10),
        Range("Cm", form.cm, 0.25, 1.2),
    )
    if beyond := outside(limits):
        return f"it is beyond the formulas' limits in {beyond}"
    if 1 - form.cp - 0.0225 * abs(form.lcb) <= 0 or _run(form) < 0.05 * form.lwl:
        return f"an LCB of {form.lcb:.1f} % at Cp {form.cp:.3f} leaves it no entrance or no run"
    if _entrance(form) > 75:
        return f"a half angle of entrance of {_entrance(form):.0f}° is too blunt (at most 75°)"
    if form.bulb_area and form.draft_forward - form.bulb_height <= 0.25 * math.sqrt(form.bulb_area):
        return "its bulb is too near the surface"
    return ""


def _run(form: Form) -> float:
    return form.lwl * (1 - form.cp + 0.06 * form.cp * form.lcb / (4 * form.cp - 1))


def _entrance(form: Form) -> float:
    if not math.isnan(form.half_entrance):
        return form.half_entrance
    fineness = (form.lwl / form.bwl) ** 0.80856 * (1 - form.cwp) ** 0.30484
    fineness *= (1 - form.cp - 0.0225 * form.lcb) ** 0.6367 * (_run(form) / form.bwl) ** 0.34574
    return 1 + 89 * math.exp(-fineness * (100 * form.volume / form.lwl**3) ** 0.16302)


def _bulb_height(form: Form, year: int) -> float:
    return min(form.bulb_height, 0.6 * form.draft_forward) if year == 1984 else form.bulb_height


def _bulb_relief(form: Form, year: int) -> float:
    """c2: what the bulb leaves of the wave resistance."""
    if not form.bulb_area:
        return 1.0
    immersion = 0.31 * math.sqrt(form.bulb_area) + form.draft_forward - _bulb_height(form, year)
    return math.exp(-1.89 * math.sqrt(0.56 * form.bulb_area**1.5 / (form.bwl * form.draft * immersion)))


def _wave(form: Form, froude: Array, year: int) -> Array:
    cp, breadth, depth = form.cp, form.bwl / form.lwl, form.draft / form.bwl
    slenderness = form.lwl / form.volume ** (1 / 3)
    c7 = 0.229577 * breadth**0.33333 if breadth < 0.11 else breadth if breadth <= 0.25 else 0.5 - 0.0625 / breadth
    c1 = 2223105 * c7**3.78613 * depth**1.07961 * (90 - _entrance(form)) ** -1.37565
    c5 = 1 - 0.8 * form.transom_area / form.section_area
    c15 = min(-1.69385 + max(slenderness - 8, 0) / 2.36, 0)
    c16 = 8.07981 * cp - 13.8673 * cp**2 + 6.984388 * cp**3 if cp < 0.8 else 1.73014 - 0.7067 * cp
    m1 = 0.0140407 * form.lwl / form.draft - 1.75254 / slenderness - 4.79323 * breadth - c16
    wavelength = 1.446 * cp - 0.03 * min(1 / breadth, 12)
    weight = _bulb_relief(form, year) * c5 * form.displacement * GRAVITY

    def curve(scale: float, decay: float, fn: Array) -> Array:
        humps = c15 * (cp**2 * np.exp(-0.1 / fn**2) if year == 1982 else 0.4 * np.exp(-0.034 * fn**-3.29))
        return np.asarray(scale * weight * np.exp(decay * fn**-0.9 + humps * np.cos(wavelength / fn**2)))

    if year == 1982:
        return curve(c1, m1, froude)
    c17 = 6919.3 * form.cm**-1.3346 * (form.volume / form.lwl**3) ** 2.00977 * (1 / breadth - 2) ** 1.40692
    m3 = -7.2035 * breadth**0.326869 * depth**0.605375
    slow, fast = curve(c1, m1, np.minimum(froude, 0.4)), curve(c17, m3, np.maximum(froude, 0.55))
    return np.asarray(slow + ((froude - 0.4) / 0.15).clip(0, 1) * (fast - slow))


def _bulb(form: Form, speed: Array, year: int) -> Array:
    if not form.bulb_area:
        return np.zeros(len(speed))
    height, size = _bulb_height(form, year), math.sqrt(form.bulb_area)
    submergence = (form.draft_forward - 1.5 * height) / (0.56 * size)  # 1 / PB
    froude = speed / np.sqrt(GRAVITY * (form.draft_forward - height - 0.25 * size) + 0.15 * speed**2)
    weight = size**3 * form.density * GRAVITY
    return np.asarray(0.11 * math.exp(-3 * submergence**2) * weight * froude**3 / (1 + froude**2))


def _transom(form: Form, speed: Array) -> Array:
    """The transom's drag area, which falls to nothing as it runs dry."""
    if not form.transom_area:
        return np.zeros(len(speed))
    froude = speed / math.sqrt(2 * GRAVITY * form.transom_area / (form.bwl * (1 + form.cwp)))
    return np.asarray(form.transom_area * 0.2 * (1 - 0.2 * froude).clip(0))
