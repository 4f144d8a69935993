"""How hull and propeller act on each other, by Holtrop and Mennen (1982) and Holtrop (1984)."""

import math
from dataclasses import dataclass

from hullgen.constants import GRAVITY
from hullgen.performance.resistance.form import Form
from hullgen.performance.resistance.friction import friction_coefficient
from hullgen.performance.resistance.holtrop import correlation_allowance, form_factor
from hullgen.units import water_viscosity

# Our own bounds on what is believable; the papers give none.
WAKES, DEDUCTIONS, HULL_EFFICIENCIES = (0.0, 0.45), (0.03, 0.30), (0.8, 1.45)
FORMULAS = {
    "holtrop": "Holtrop's 1984 formulas for one screw behind a conventional stern",
    "holtrop-1982": "Holtrop and Mennen's 1982 formulas for one screw behind a conventional stern",
    "open-stern": "Holtrop and Mennen's formulas for one screw under an open stern",
    "twin-screw": "Holtrop and Mennen's formulas for twin screws",
}


@dataclass(frozen=True)
class Interaction:
    """The wake fraction and thrust deduction, and the key in FORMULAS of what gave them."""

    formula: str
    wake: float
    thrust_deduction: float

    @property
    def hull_efficiency(self) -> float:
        return (1 - self.thrust_deduction) / (1 - self.wake)

    @property
    def believable(self) -> bool:
        return (
            WAKES[0] <= self.wake <= WAKES[1]
            and DEDUCTIONS[0] <= self.thrust_deduction <= DEDUCTIONS[1]
            and HULL_EFFICIENCIES[0] <= self.hull_efficiency <= HULL_EFFICIENCIES[1]
        )


def choose_formula(form: Form, diameter: float, screws: int, year: int) -> tuple[str, str]:
    """The formula that suits a hull, and why the usual one was refused, if it was.

    The choice is made at Fn 0.3, so that power does not jump between formulas as the speed changes.
    """
    if screws == 2:
        return "twin-screw", ""
    usual = interaction(
        form, 0.3 * math.sqrt(GRAVITY * form.lwl), diameter, "holtrop-1982" if year == 1982 else "holtrop"
    )
    if usual.believable:
        return usual.formula, ""
    result = f"a wake of {usual.wake:.2f} with a thrust deduction of {usual.thrust_deduction:.2f}"
    result = f"{result}, which is not believable" if math.isfinite(usual.wake) else "no figure"
    return "open-stern", f"For this hull, {FORMULAS[usual.formula]} give {result}. Those for an open stern are used."


def interaction(form: Form, speed: float, diameter: float, formula: str) -> Interaction:
    """What a formula gives at `speed` m/s, unguarded; NaN where its algebra fails."""
    length, beam, aft, cp, cb, stern = form.lwl, form.bwl, form.draft_aft, form.cp, form.cb, form.stern_shape
    year = 1982 if formula == "holtrop-1982" else 1984
    fineness = 1 - (1.45 * cp - 0.315 - 0.0225 * form.lcb)  # 1 - CP1
    if formula.startswith("holtrop") and (fineness <= 0 or max(cp, cb) >= 0.95):
        return Interaction(formula, math.nan, math.nan)
    area = form.wetted_area + form.appendage_area
    factor = (form_factor(form, year) * form.wetted_area + form.appendage_drag_area) / area
    friction = float(friction_coefficient(speed * length / water_viscosity(form.density)))
    viscous = factor * friction + correlation_allowance(form, year)
    size = diameter / math.sqrt(beam * form.draft)
    if formula == "open-stern":
        return Interaction(formula, 0.3 * cb + 10 * viscous * cb - 0.1, 0.1)
    if formula == "twin-screw":
        return Interaction(formula, 0.3095 * cb + 10 * viscous * cb - 0.23 * size, 0.325 * cb - 0.1885 * size)

    flatness = beam / aft
    c8 = area / (length * diameter) * (flatness if flatness < 5 else (7 * flatness - 25) / (flatness - 3))
    c9 = c8 if c8 < 28 else 32 - 16 / (c8 - 24)
    c11 = aft / diameter if aft / diameter < 2 else 0.0833333 * (aft / diameter) ** 3 + 1.33333
    layer, breadth = c9 * viscous * length / aft, math.sqrt(beam / (length * fineness))
    if year == 1982:
        wake = layer * (0.0661875 + 1.21756 * c11 * viscous / fineness) + 0.24558 * breadth
        wake += 0.11434 / (0.95 - cb) - 0.09726 / (0.95 - cp) + (0.75 * viscous + 0.002) * stern
        c10 = beam / length if length / beam > 5.2 else 0.25 - 0.003328402 / (beam / length - 0.134615385)
        deduction = 0.001979 * length / (beam * fineness) + 1.0585 * c10 - 0.00524 - 0.1418 * size**2
    else:
        if cp < 0.7:
            c19 = 0.12997 / (0.95 - cb) - 0.11056 / (0.95 - cp)
        else:
            c19 = 0.18567 / (1.3571 - form.cm) - 0.71276 + 0.38648 * cp
        wake = layer * (0.050776 + 0.93405 * c11 * viscous / fineness) + 0.27915 * breadth + c19
        wake *= 1 + 0.015 * stern
        deduction = 0.25014 * (beam / length) ** 0.28956 * size**-0.2624 / (1 - cp + 0.0225 * form.lcb) ** 0.01762
    return Interaction(formula, wake, deduction + 0.0015 * stern)


def rotative_efficiency(form: Form, formula: str, area_ratio: float, pitch_ratio: float) -> float:
    """A propeller's efficiency behind the hull over that in open water."""
    fullness = form.cp - 0.0225 * form.lcb
    if formula == "twin-screw":
        return 0.9737 + 0.111 * fullness - 0.06325 * pitch_ratio
    return 0.98 if formula == "open-stern" else 0.9922 - 0.05908 * area_ratio + 0.07424 * fullness
