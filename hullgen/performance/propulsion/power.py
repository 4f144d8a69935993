"""The engine and propeller for a speed, or the speed for an engine."""

import math
from dataclasses import asdict, dataclass, fields
from typing import TYPE_CHECKING, Any

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError, require_within
from hullgen.hydrostatics.inputs import HullOrMesh, json_number, read_only
from hullgen.performance.propulsion.hull_interaction import FORMULAS, HULL_EFFICIENCIES, choose_formula
from hullgen.performance.propulsion.propeller import PITCH_RATIOS, Propeller, require_blades
from hullgen.performance.propulsion.propeller_match import Installation, Match
from hullgen.performance.propulsion.propeller_room import measure_room
from hullgen.performance.propulsion.wake import WakeSurvey
from hullgen.performance.resistance.curve import FASTEST, resistance_curve
from hullgen.performance.resistance.form import Form
from hullgen.vessel.vessel import Vessel

if TYPE_CHECKING:
    from hullgen.vessel.backbone.profile import Backbone

BLADES, SEA_MARGIN, TRANSMISSION = 4, 15.0, 0.95


@dataclass(frozen=True, eq=False)
class PowerCurve:
    """The chosen propeller at other speeds, with the wake and thrust deduction held. NaN where there is no figure."""

    speed: Array
    rpm: Array
    effective_power: Array
    brake_power: Array
    engine_power: Array


@dataclass(frozen=True, eq=False, kw_only=True)
class Powering:
    """In knots, kN, kN m, kW and metres. Thrust and torque are each screw's; powers are for all screws together."""

    speed: float
    froude: float
    method: str  # of resistance
    resistance: float
    screws: int
    propeller: Propeller
    diameter_assumed: bool
    shaft_depth: float
    rpm: float
    thrust: float
    torque: float
    advance_ratio: float
    kt: float
    kq: float
    keller_area_ratio: float
    cavitation_passed: bool
    wake: float
    wake_source: str  # given, survey, or the formula's name
    thrust_deduction: float
    hull_efficiency: float
    open_water_efficiency: float
    rotative_efficiency: float
    propulsive_efficiency: float  # the product of those three
    transmission_efficiency: float
    sea_margin: float  # percent
    effective_power: float
    delivered_power: float
    brake_power: float  # in calm water
    engine_power: float  # with the sea margin
    curve: PowerCurve
    notes: tuple[str, ...]
    warnings: tuple[str, ...]

    def as_dict(self) -> dict[str, Any]:
        """Every figure as strict JSON."""
        return {field.name: getattr(self, field.name) for field in fields(self)} | {
            "propeller": {"name": self.propeller.name, **asdict(self.propeller), "pitch": self.propeller.pitch},
            "curve": {name: [json_number(value) for value in values] for name, values in vars(self.curve).items()},
            "notes": list(self.notes),
            "warnings": list(self.warnings),
        }


def estimate_power(
    hull: "HullOrMesh | Form",
    *,
    speed: float | None = None,
    engine: float | None = None,
    diameter: float | None = None,
    rpm: float | None = None,
    blades: int | None = None,
    screws: int | None = None,
    shaft_depth: float | None = None,
    sea_margin: float | None = None,
    transmission_efficiency: float | None = None,
    wake: float | WakeSurvey | None = None,
    thrust_deduction: float | None = None,
    method: str = "holtrop",
    draft: float | None = None,
    displacement: float | None = None,
    backbone: "Backbone | None" = None,
    density: float | None = None,
) -> Powering:
    """The best B-series propeller, with the engine for a speed or the speed for an engine.

    Args:
        hull: a Vessel, a Hull, a closed mesh in metres, or a Form. A Vessel's propeller gives what is left out here.
        speed: knots. Give this or `engine`.
        engine: kW of all engines together, the sea margin included.
        diameter: metres. With neither this nor `rpm`, one that fits under the hull is assumed.
        rpm: of the propeller's shaft. With a diameter too, only pitch and blade area are chosen.
        blades: 2 to 7; 4 is assumed.
        screws: 1, the default, or 2.
        shaft_depth: metres from the water down to the propeller's centre; assumed from the draft by default.
        sea_margin: percent added to the calm-water power; 15 is assumed.
        transmission_efficiency: of gearbox and shaft; 0.95 is assumed.
        wake: a wake fraction, or a survey from `read_wake`, in place of Holtrop's.
        thrust_deduction: in place of Holtrop's.
        method, draft, displacement, backbone, density: as for `resistance_curve`.
    """
    if (speed is None) == (engine is None):
        raise InputError("give either a speed (--speed, in knots) or an engine's power (--engine, in kW)")
    if isinstance(hull, Vessel) and (own := hull.propeller) is not None:
        diameter, rpm, blades = _first(diameter, own.diameter), _first(rpm, own.rpm), _first(blades, own.blades)
        screws, shaft_depth = _first(screws, own.screws), _first(shaft_depth, own.shaft_depth)
        wake, thrust_deduction = _first(wake, own.wake), _first(thrust_deduction, own.thrust_deduction)
        transmission_efficiency = _first(transmission_efficiency, own.transmission_efficiency)
    screws = 1 if screws is None else screws
    if screws not in (1, 2):
        raise InputError(f"there must be 1 or 2 screws, not {screws}")
    speed, engine = _within("speed", speed, 0.1, FASTEST, "knots"), _within("engine power", engine, 1e-3, 1e6, "kW")
    margin = require_within("sea margin", SEA_MARGIN if sea_margin is None else sea_margin, 0, 200, "percent")
    if 0 < margin < 1:
        raise InputError(f"the sea margin is in percent: write {100 * margin:g}, not {margin:g}")
    transmission = _within("transmission efficiency", transmission_efficiency, 0.5, 1) or TRANSMISSION
    if not isinstance(wake, WakeSurvey):
        wake = _within("wake fraction", wake, -0.1, 0.7)
    elif not all(-0.1 <= run.nominal_by_area <= 0.7 for run in wake.fields):
        raise InputError(f"a nominal wake of {wake.name} is outside -0.1 to 0.7: check its units and incline")

    probe = resistance_curve(
        hull, speed, method=method, draft=draft, displacement=displacement, backbone=backbone, density=density
    )
    form = probe.form
    # The wake formulas take Holtrop's form factor, whatever gives the resistance.
    if not (holtrop := resistance_curve(form, 0)).coefficients:
        raise InputError(f"no wake or thrust deduction can be found. {' '.join(holtrop.warnings)}")
    room = measure_room(hull, form)
    largest = 1.5 * form.total_draft
    diameter = _within("propeller diameter", diameter, round(form.total_draft / 20, 3), round(largest, 3), "m")
    formula, refusal = choose_formula(
        form, diameter or room.diameter, screws, 1982 if "holtrop-1982" in probe.method else 1984
    )
    assumed = diameter is None and rpm is None
    plant = Installation(
        form=form,
        room=room,
        method=probe.method,
        formula=formula,
        screws=int(screws),
        blades=require_blades(BLADES if blades is None else blades),
        diameter=room.diameter if assumed else diameter,
        rpm=_within("shaft speed", rpm, 10, 20000, "rpm"),
        shaft_depth=_within("shaft depth", shaft_depth, 0.01, round(largest, 3), "m"),
        wake=wake,
        thrust_deduction=_within("thrust deduction", thrust_deduction, 0, 0.5),
    )
    if speed is None:
        speed = plant.speed_for((engine or 0) * transmission / (1 + margin / 100))
    drag = resistance_curve(form, speed, method=method)
    resistance = float(drag.total[0])
    if not resistance > 0:
        raise InputError(f"there is no resistance to find the power from at {speed:g} knots. {' '.join(drag.warnings)}")
    match = plant.match(speed, resistance)
    propeller = match.propeller
    if propeller.diameter > largest:
        raise InputError(
            f"at {rpm:g} rpm the propeller would be {propeller.diameter:.2f} m across, on a draft of "
            f"{form.total_draft:.2f} m: give a higher shaft speed, or a diameter"
        )
    point = {name: float(value) for name, value in match.working_point(speed, resistance).items()}
    keller = float(match.duty.keller_area_ratio(propeller.blades, propeller.diameter))
    defaults = {
        f"{BLADES} blades": blades,
        f"a shaft {match.duty.shaft_depth:.2f} m deep": shaft_depth,
        f"a gearbox and shaft that pass {TRANSMISSION:.0%} of the power": transmission_efficiency,
        f"a sea margin of {SEA_MARGIN:g}%": sea_margin,
    }
    notes = [f"The diameter of {room.diameter:.2f} m is assumed: it is {room.reason}."] if assumed else []
    if left := [text for text, value in defaults.items() if value is None]:
        notes.append(f"Assumed: {'; '.join(left)}.")
    warnings = [refusal] if refusal and None in (wake, thrust_deduction) else []
    if drag.froude[0] > 0.45:
        warnings.append(f"Fn {drag.froude[0]:.2f} is past hull speed, which a heavy, round-bilged hull seldom exceeds.")
    brake = point["delivered_power"] / transmission
    return Powering(
        speed=speed,
        froude=float(drag.froude[0]),
        method=drag.method,
        resistance=resistance,
        screws=plant.screws,
        propeller=propeller,
        diameter_assumed=assumed,
        shaft_depth=match.duty.shaft_depth,
        keller_area_ratio=keller,
        cavitation_passed=propeller.area_ratio >= keller,
        wake=match.used.wake,
        wake_source=formula if wake is None else "survey" if isinstance(wake, WakeSurvey) else "given",
        thrust_deduction=match.used.thrust_deduction,
        hull_efficiency=match.used.hull_efficiency,
        rotative_efficiency=match.rotative,
        propulsive_efficiency=match.used.hull_efficiency * match.rotative * point["open_water_efficiency"],
        transmission_efficiency=transmission,
        sea_margin=margin,
        effective_power=float(drag.effective_power[0]),
        brake_power=brake,
        engine_power=brake * (1 + margin / 100),
        curve=_curve(plant, match, speed, transmission, margin),
        notes=(*notes, *_sources(plant), f"Resistance is by {drag.title}.", *drag.notes),
        warnings=(
            *drag.warnings,
            *warnings,
            *_wake_warnings(plant, match, speed),
            *_propeller_warnings(plant, match, keller, point),
        ),
        **point,
    )


def _first(given: Any, own: Any) -> Any:
    return own if given is None else given


def _within(name: str, value: float | None, low: float, high: float, unit: str = "") -> float | None:
    return None if value is None else require_within(name, value, low, high, unit)


def _curve(plant: Installation, match: Match, speed: float, transmission: float, margin: float) -> PowerCurve:
    drag = resistance_curve(plant.form, np.minimum(speed * np.arange(10, 24) / 20, FASTEST), method=plant.method)
    known = drag.total > 0
    point = match.working_point(drag.speed, np.where(known, drag.total, 1.0))
    rpm, brake = (np.where(known, values, np.nan) for values in (point["rpm"], point["delivered_power"] / transmission))
    return PowerCurve(
        drag.speed, read_only(rpm), drag.effective_power, read_only(brake), read_only(brake * (1 + margin / 100))
    )


def _sources(plant: Installation) -> list[str]:
    terms = (("wake", plant.wake), ("thrust deduction", plant.thrust_deduction), ("rotative efficiency", None))
    notes = [f"By {FORMULAS[plant.formula]}: {', '.join(name for name, given in terms if given is None)}."]
    if isinstance(plant.wake, WakeSurvey):
        notes.append(
            f"The wake is the nominal one of {plant.wake.name}, by area. It is not corrected for scale or for the "
            "propeller's suction; a ship's effective wake is usually smaller."
        )
    notes.append("The propeller is chosen, and Keller's check made, for calm water at this speed only.")
    if plant.screws == 2:
        notes.append("Powers are for both engines together. The drag of shafts and brackets is not added.")
    return notes


def _wake_warnings(plant: Installation, match: Match, speed: float) -> list[str]:
    warnings = [
        f"The formula's {name} of {raw:.3f} is beyond belief, and {used:.2f} is used instead."
        for name, given, raw, used in (
            ("wake", plant.wake, match.raw.wake, match.used.wake),
            ("thrust deduction", plant.thrust_deduction, match.raw.thrust_deduction, match.used.thrust_deduction),
        )
        if given is None and raw != used
    ]
    form, (least, most) = plant.form, HULL_EFFICIENCIES
    if None in (plant.wake, plant.thrust_deduction) and (form.lwl / form.bwl < 3.9 or form.cb < 0.35):
        warnings.append(
            f"Holtrop's wake and thrust deduction come from ships, and this hull (L/B {form.lwl / form.bwl:.2f}, "
            f"Cb {form.cb:.2f}) is beamier or finer than they: take both as rough."
        )
    if not least <= match.used.hull_efficiency <= most:
        warnings.append(f"A hull efficiency of {match.used.hull_efficiency:.2f} is outside {least:g} to {most:g}.")
    if isinstance(plant.wake, WakeSurvey):
        warnings += plant.wake.warnings
        slowest, fastest = plant.wake.fields[0].ship_speed, plant.wake.fields[-1].ship_speed
        if speed < 0.99 * slowest or speed > 1.01 * fastest:
            warnings.append(f"The survey covers {slowest:.1f} to {fastest:.1f} knots, so its nearest run is used.")
    return warnings


def _propeller_warnings(plant: Installation, match: Match, keller: float, point: dict[str, float]) -> list[str]:
    propeller, room, warnings = match.propeller, plant.room, []
    if propeller.area_ratio < keller:
        warnings.append(
            f"The propeller will cavitate, and may not give this thrust: Keller asks for a blade area ratio of "
            f"{keller:.2f}, and {propeller.area_ratio:.2f} is the most to be had. Try a larger diameter or twin screws."
        )
    if propeller.pitch_ratio in PITCH_RATIOS:
        warnings.append(f"A pitch ratio of {propeller.pitch_ratio:g} is the series' limit: the best may lie beyond it.")
    if propeller.diameter > 1.001 * room.fits:
        keel = "" if plant.form.appendages else " A keel that is not counted would give more room."
        warnings.append(
            f"A propeller of {propeller.diameter:.2f} m may not fit: the stern has room for {room.fits:.2f} m.{keel}"
        )
    elif propeller.diameter > 0.85 * room.draft:
        warnings.append(f"A propeller of {propeller.diameter:.2f} m may not fit a draft of {room.draft:.2f} m.")
    if match.duty.shaft_depth < 0.6 * propeller.diameter:
        warnings.append("The blade tips come to the surface or near it, and will draw air.")
    if (tip := math.pi * point["rpm"] / 60 * propeller.diameter) > 50:
        warnings.append(f"The blade tips run at {tip:.0f} m/s: expect tip cavitation, which Keller's check ignores.")
    return warnings
