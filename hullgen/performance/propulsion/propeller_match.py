"""Matching a propeller to a hull at one speed, and finding the speed that an engine gives."""

import math
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from hullgen.constants import GRAVITY
from hullgen.errors import InputError
from hullgen.performance.propulsion.hull_interaction import (
    DEDUCTIONS,
    WAKES,
    Interaction,
    interaction,
    rotative_efficiency,
)
from hullgen.performance.propulsion.propeller import AREA_RATIOS, Duty, Propeller, best_propeller
from hullgen.performance.propulsion.propeller_room import PropellerRoom
from hullgen.performance.propulsion.wake import WakeSurvey
from hullgen.performance.resistance.curve import FASTEST, resistance_curve
from hullgen.performance.resistance.form import Form
from hullgen.units import KNOT


class NoPitchError(InputError):
    """No pitch gives the thrust at a fixed diameter and shaft speed."""

    def __init__(self, message: str, too_slow: bool) -> None:
        super().__init__(message)
        self.too_slow = too_slow


@dataclass(frozen=True)
class Match:
    """A propeller and its duty. `raw` is what the formula gave, and `used` what stood after bounds and overrides."""

    propeller: Propeller
    duty: Duty
    raw: Interaction
    used: Interaction
    rotative: float

    def working_point(self, speed: Any, resistance: Any) -> dict[str, Any]:
        """At any knots and kN, with the wake and thrust deduction held. Thrust and torque are each screw's."""
        diameter, density, screws = self.propeller.diameter, self.duty.density, self.duty.screws
        thrust, advance = resistance / screws / (1 - self.used.thrust_deduction), speed * KNOT * (1 - self.used.wake)
        j = self.propeller.advance_ratio(thrust / (density * (diameter * advance) ** 2))
        kt, kq, efficiency = self.propeller.open_water(j)
        turns = advance / (j * diameter)
        torque = kq * density * turns**2 * diameter**5 / self.rotative
        return {
            "thrust": thrust,
            "torque": torque,
            "rpm": 60 * turns,
            "advance_ratio": j,
            "kt": kt,
            "kq": kq,
            "open_water_efficiency": efficiency,
            "delivered_power": screws * 2 * math.pi * turns * torque,
        }


@dataclass(frozen=True)
class Installation:
    """All that is settled before the speed is known. None leaves a figure to be found."""

    form: Form
    room: PropellerRoom
    method: str
    formula: str
    screws: int
    blades: int
    diameter: float | None
    rpm: float | None
    shaft_depth: float | None
    wake: float | WakeSurvey | None
    thrust_deduction: float | None

    def match(self, speed: float, resistance: float) -> Match:
        """The best propeller. A free diameter changes the wake that it was chosen for, so that takes a few rounds."""
        diameter = self.diameter or self.room.diameter
        for _ in range(1 if self.diameter else 4):
            raw = interaction(self.form, speed * KNOT, diameter, self.formula)
            wake = self.wake.wake_at(speed) if isinstance(self.wake, WakeSurvey) else self.wake
            used = Interaction(
                self.formula,
                float(np.clip(raw.wake, *WAKES)) if wake is None else wake,
                float(np.clip(raw.thrust_deduction, *DEDUCTIONS))
                if self.thrust_deduction is None
                else self.thrust_deduction,
            )
            duty = Duty(
                resistance / self.screws / (1 - used.thrust_deduction),
                speed * KNOT * (1 - used.wake),
                self.shaft_depth or self.room.shaft_depth(diameter),
                self.form.density,
                self.screws,
            )
            best = best_propeller(duty, self.blades, diameter=self.diameter, rpm=self.rpm)
            if best is None:
                raise self._no_pitch(duty, diameter, speed)
            propeller = best
            if math.isclose(propeller.diameter, diameter, rel_tol=2e-3):
                break
            diameter = propeller.diameter
        rotative = rotative_efficiency(self.form, self.formula, propeller.area_ratio, propeller.pitch_ratio)
        return Match(propeller, duty, raw, used, rotative)

    def speed_for(self, delivered: float) -> float:
        """The knots at which the best propeller takes `delivered` kW."""
        from scipy.optimize import brentq

        speeds = np.minimum(np.linspace(0.02, 1, 197) * math.sqrt(GRAVITY * self.form.lwl) / KNOT, FASTEST)
        curve = resistance_curve(self.form, speeds, method=self.method)
        known = curve.total > 0
        if not known.any():
            raise InputError(" ".join(curve.warnings) or f"{curve.title} gives no resistance for this hull")
        speeds, effective = speeds[known], curve.effective_power[known]

        @cache
        def excess(speed: float) -> float:
            resistance = float(resistance_curve(self.form, speed, method=self.method).total[0])
            try:
                taken = self.match(speed, resistance).working_point(speed, resistance)["delivered_power"]
            except NoPitchError as error:
                return 1.0 if error.too_slow else -1.0
            return math.log(taken / delivered)

        # No propulsive efficiency is above 1.5, which spares searching the whole range.
        low, high = speeds[0], speeds[min(int((effective < 1.5 * delivered).sum()), len(speeds) - 1)]
        if excess(nearer := speeds[int(np.argmin(effective < 0.25 * delivered))]) < 0:
            low = nearer
        if excess(low) > 0:
            raise InputError(f"this engine gives less than {low:.1f} knots, the least that {curve.title} is used for")
        if excess(high) < 0:
            raise InputError(f"this engine gives more than {high:.1f} knots, the most that {curve.title} is used for")
        # Between logarithms the curve is nearly straight, so few steps are needed.
        speed = math.exp(
            brentq(lambda log: excess(min(max(math.exp(log), low), high)), math.log(low), math.log(high), xtol=5e-5)
        )
        if self.diameter and self.rpm and abs(excess(speed)) > 0.01:
            raise InputError(
                f"no B-series pitch takes this engine's power at {self.diameter:g} m and {self.rpm:g} rpm: "
                "leave out the diameter or the shaft speed"
            )
        return speed

    def _no_pitch(self, duty: Duty, diameter: float, speed: float) -> NoPitchError:
        loading = duty.thrust / (duty.density * (diameter * duty.advance) ** 2)
        coarse, fine = (Propeller(self.blades, diameter, pitch, AREA_RATIOS[self.blades][0]) for pitch in (1.4, 0.5))
        least, most = (60 * duty.advance / (diameter * float(each.advance_ratio(loading))) for each in (coarse, fine))
        return NoPitchError(
            f"no B-series pitch gives {speed:g} knots at {self.rpm:g} rpm: a propeller of {diameter:g} m must turn at "
            f"about {least:.0f} to {most:.0f} rpm",
            too_slow=(self.rpm or 0) < (least + most) / 2,
        )
