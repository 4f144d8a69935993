"""A powering estimate as labelled figures."""

from exporters.wording.quantities import Row, figure
from hullgen.performance.propulsion.power import Powering

_HORSEPOWER = 0.73549875  # kW, metric


def power_rows(result: Powering) -> list[Row]:
    """From the speed to the engine."""
    return [
        Row("Speed", figure(result.speed, 2), "kn"),
        Row("Resistance", figure(result.resistance, 2), "kN"),
        Row("Effective power", figure(result.effective_power, 1), "kW"),
        Row("Wake fraction", figure(result.wake, 3), ""),
        Row("Thrust deduction", figure(result.thrust_deduction, 3), ""),
        Row("Hull efficiency", figure(result.hull_efficiency, 3), ""),
        Row("Open-water efficiency", figure(result.open_water_efficiency, 3), ""),
        Row("Rotative efficiency", figure(result.rotative_efficiency, 3), ""),
        Row("Delivered power", figure(result.delivered_power, 1), "kW"),
        Row("Brake power, calm water", figure(result.brake_power, 1), "kW"),
        Row(f"Engine, with {result.sea_margin:g}% margin", figure(result.engine_power, 1), "kW"),
        Row("The same, in metric hp", figure(result.engine_power / _HORSEPOWER, 0), "hp"),
    ]


def propeller_rows(result: Powering) -> list[Row]:
    propeller, each = result.propeller, ", each" if result.screws > 1 else ""
    return [
        Row("Propeller" if result.screws == 1 else "Two propellers", propeller.name, ""),
        Row("Blades", str(propeller.blades), ""),
        Row("Diameter" + " (assumed)" * result.diameter_assumed, figure(propeller.diameter, 3), "m"),
        Row("Pitch", figure(propeller.pitch, 3), "m"),
        Row("Pitch ratio", figure(propeller.pitch_ratio, 2), ""),
        Row("Blade area ratio", figure(propeller.area_ratio, 2), ""),
        Row("Keller's least ratio", figure(result.keller_area_ratio, 3), ""),
        Row("Cavitation check", "passed" if result.cavitation_passed else "FAILED", ""),
        Row("Shaft speed", figure(result.rpm, 0), "rpm"),
        Row("Advance ratio", figure(result.advance_ratio, 3), ""),
        Row(f"Thrust{each}", figure(result.thrust, 2), "kN"),
        Row(f"Torque{each}", figure(result.torque, 2), "kN m"),
    ]
