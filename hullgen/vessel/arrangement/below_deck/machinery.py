"""The engine, its shaft and the propeller."""

from dataclasses import dataclass

import numpy as np

from hullgen.constants import SEA_WATER_DENSITY, Array
from hullgen.errors import InputError
from hullgen.geometry.blocks import box_block, slab_block, spar_block
from hullgen.hydrostatics.inputs import prepare, volume_below
from hullgen.vessel.arrangement.below_deck.hold import Box, Hold, middle
from hullgen.vessel.pieces import Mark, Piece
from hullgen.vessel.propeller import (
    CLEARANCE_ABOVE,
    CLEARANCE_BELOW,
    LARGEST_OF_DRAFT,
    LEAST_OF_DRAFT,
    UNMEASURED_OF_DRAFT,
    USUAL_OF_LWL,
    PropellerSpec,
    propeller_station,
)
from hullgen.vessel.specification import Specification

POWER_PER_TONNE = 2.2  # kW, assumed
_POWER_PER_ENGINE_TONNE = 286.0  # kW: Grubišić and Begović (2009), at second hand
_ENGINE_AT = 0.28  # of LWL
_STEEPEST = 15.0  # degrees of rake that engine makers commonly allow, from memory
_BLADES = 4
_WIDEST_SKEG = 0.6  # of the propeller's diameter: a stern that is narrower at the shaft is taken for a skeg


@dataclass(frozen=True)
class Propeller:
    """A propeller in place, in metres. Twin screws lie `y` to each side."""

    diameter: float
    x: float
    y: float
    z: float
    shaft_depth: float  # under the design waterline


@dataclass(frozen=True, eq=False)
class Machinery:
    """Her engines, with the `power` of them all in kW, and their shafts as points (2, 3) from propeller to gearbox."""

    power: float
    engines: tuple[Box, ...]
    shafts: tuple[Array, ...]
    propeller: Propeller
    pieces: tuple[Piece, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


def design_displacement(vessel: Specification) -> float:
    """Tonnes of sea water that her moulded hull displaces at its design waterline."""
    return SEA_WATER_DENSITY * volume_below(prepare(vessel.hull)[0], vessel.hull.draft)


def engine_size(power: float) -> tuple[float, float, float]:
    """Length, breadth and height in metres of a diesel of so many kW with its gearbox. The proportions are assumed."""
    length = 0.3 * power ** (1 / 3)
    return length, 0.45 * length, 0.55 * length


def place_machinery(vessel: Specification, hold: Hold, *, is_weighed: bool) -> Machinery:
    """The machinery of a vessel that has an [engine], refusing an engine or a propeller that does not fit."""
    spec, screw = vessel.engine, vessel.propeller or PropellerSpec()
    power = spec.power or POWER_PER_TONNE * design_displacement(vessel)
    sides = {"": 0} if screw.screws != 2 else {" port": 1, " starboard": -1}
    length, breadth, height = engine_size(power / len(sides))
    offset = (
        0.0
        if len(sides) == 1
        else max(breadth / 2 + 0.25, 0.6 * (screw.diameter or USUAL_OF_LWL * vessel.extent.length))
    )
    at = vessel.extent.aft + _ENGINE_AT * vessel.extent.length if spec.x is None else vessel.extent.x(spec.x)
    x = at - length / 2, at + length / 2
    stations = np.linspace(*x, 7)
    lowest = float(np.maximum(hold.floor_top(stations), hold.bottom(stations, offset + breadth / 2)).max())
    foot = lowest if spec.z is None else vessel.extent.z(spec.z)
    engines = [
        Box(f"the{name} engine", x, (side * offset - breadth / 2, side * offset + breadth / 2), (foot, foot + height))
        for name, side in sides.items()
    ]
    if not hold.holds(engines[0]):
        raise InputError(
            f"the engine of {power / len(sides):.0f} kW, {length:.2f} by {breadth:.2f} by {height:.2f} m, does not fit "
            f"inside the hull at x = {at:.2f} m: give it another x{'' if spec.z is None else ' or z'}, or less power"
        )
    propeller, notes, warnings = _place_propeller(vessel, screw, offset)
    if x[0] < propeller.x + propeller.diameter / 2:
        raise InputError(
            f"the engine at x = {at:.2f} m is not ahead of the propeller at {propeller.x:.2f} m: move it forward"
        )
    flange = foot + 0.2 * height
    if (rake := np.degrees(np.arctan2(flange - propeller.z, x[0] - propeller.x))) > _STEEPEST:
        warnings.append(
            f"The shaft is raked {rake:.0f}°, and {_STEEPEST:g}° is the usual most: move the engine forward."
        )
    if spec.power is None:
        notes.insert(
            0, f"The engine's {power:.0f} kW are assumed: {POWER_PER_TONNE:g} kW a tonne of design displacement."
        )
    shafts = [
        np.array([(propeller.x, side * offset, propeller.z), (x[0], side * offset, flange)]) for side in sides.values()
    ]
    pieces = []
    for name, engine, shaft in zip(sides, engines, shafts, strict=True):
        pieces += [
            Piece(
                name=f"Engine{name}",
                item="Engine",
                group="Machinery",
                material="engine",
                blocks=_engine_blocks(engine),
                stated_mass=power / len(sides) / _POWER_PER_ENGINE_TONNE if is_weighed else None,
                basis=f"{power:.0f} kW{'' if spec.power else ', assumed,'} at {_POWER_PER_ENGINE_TONNE:g} kW a tonne "
                "(Grubišić and Begović)",
                mark=Mark.TRANSCRIBED if spec.power else Mark.ASSUMED,
            ),
            _stern_gear(f"Shaft{name}", "steel", spar_block(shaft, propeller.diameter / 14, facets=2)),
            _stern_gear(
                f"Propeller{name}", "bronze", *_propeller_blocks(shaft, propeller.diameter, screw.blades or _BLADES)
            ),
        ]
    return Machinery(power, tuple(engines), tuple(shafts), propeller, tuple(pieces), tuple(notes), tuple(warnings))


def _place_propeller(vessel: Specification, spec: PropellerSpec, y: float) -> tuple[Propeller, list[str], list[str]]:
    """The propeller, with notes and warnings. It lies as high as it may, which keeps the shaft's rake small."""
    hull, interior, timbers = vessel.hull, vessel.interior, vessel.timbers
    x = vessel.extent.aft + propeller_station(hull.lwl)
    draft = timbers.total_draft if timbers else hull.draft
    keel, roof = hull.draft - draft, min(float(interior.bottom(x, 0.6 * y)), hull.draft)
    fits = (roof - keel) / (1 + CLEARANCE_ABOVE + CLEARANCE_BELOW)
    usual = min(fits, LARGEST_OF_DRAFT * draft, USUAL_OF_LWL * hull.lwl)
    diameter = spec.diameter or (usual if fits >= LEAST_OF_DRAFT * draft else UNMEASURED_OF_DRAFT * draft)
    notes = [] if spec.diameter else [f"The propeller's diameter of {diameter:.2f} m is assumed."]
    if not y and fits < LEAST_OF_DRAFT * draft:
        z = keel + (0.5 + CLEARANCE_BELOW) * diameter if spec.shaft_depth is None else hull.draft - spec.shaft_depth
        if 0 < interior.half_breadth(x, z) < _WIDEST_SKEG * diameter / 2:
            notes.append("Her moulded stern runs down to the keel, and the propeller's aperture is not cut from it.")
            return Propeller(diameter, x, y, z, hull.draft - z), notes, []
    is_in_aperture = timbers is not None and not y and fits >= LEAST_OF_DRAFT * draft
    if is_in_aperture:
        if diameter > roof - keel:
            raise InputError(
                f"the propeller of {diameter:g} m does not fit between the keel and the hull at x = {x:.2f} m: "
                f"give a diameter of {np.floor(100 * fits) / 100:.2f} m or less, or a deeper keel"
            )
        notes.append("The propeller turns in an aperture ahead of the sternpost, which is not cut from the deadwood.")
    clearance = CLEARANCE_ABOVE * diameter
    if is_in_aperture:
        clearance = min(clearance, (roof - keel - diameter) * CLEARANCE_ABOVE / (CLEARANCE_ABOVE + CLEARANCE_BELOW))
    z = roof - clearance - diameter / 2 if spec.shaft_depth is None else hull.draft - spec.shaft_depth
    if z + diameter / 2 > interior.bottom(x, 0.6 * y):
        raise InputError(
            f"the propeller of {diameter:.2f} m cuts the hull at a shaft_depth of {hull.draft - z:.2f} m: "
            f"give {hull.draft - roof + (0.5 + CLEARANCE_ABOVE) * diameter:.2f} m, or leave it out"
        )
    warnings = []
    if (below := keel - (z - diameter / 2)) > 0.005:
        warnings.append(f"The propeller reaches {below:.2f} m below the keel, where nothing guards it.")
    if (gap := float(interior.bottom(x, 0.6 * y)) - z - diameter / 2) < CLEARANCE_ABOVE * diameter / 2:
        warnings.append(f"The propeller's tips clear the hull by only {gap:.2f} m, so she may vibrate.")
    return Propeller(diameter, x, y, z, hull.draft - z), notes, warnings


def _engine_blocks(box: Box) -> tuple[Array, ...]:
    """A gearbox, a crankcase and a cylinder head that fill the box's length, breadth and height."""
    (aft, forward), (foot, top), centre, half = box.x, box.z, middle(box.y), np.ptp(box.y) / 2
    joint, shoulder = aft + 0.25 * (forward - aft), foot + 0.65 * (top - foot)
    narrow = centre - 0.6 * half, centre + 0.6 * half
    return (
        box_block((aft, joint), narrow, (foot, foot + 0.45 * (top - foot))),
        box_block((joint, forward), box.y, (foot, shoulder)),
        box_block((joint, forward - 0.1 * (forward - aft)), narrow, (shoulder, top)),
    )


def _propeller_blocks(shaft: Array, diameter: float, blades: int) -> list[Array]:
    """A boss, and blades with a pitch of 0.8 diameters, square to a shaft (2, 3)."""
    centre, ahead = shaft[0], (shaft[1] - shaft[0]) / np.linalg.norm(shaft[1] - shaft[0])
    axes = np.array([ahead, (0, 1, 0), np.cross(ahead, (0, 1, 0))])
    radii = diameter / 2 * np.array([0.17, 0.4, 0.65, 0.88, 1.0])[:, None]
    sweep = 4 / blades * np.array([0.4, 0.42, 0.4, 0.27, 0.08])[:, None] * np.linspace(-1, 1, 3)
    along = 0.8 * diameter * sweep / (2 * np.pi)
    blocks = [
        spar_block(centre + diameter * np.outer([-0.13, 0.1], ahead), (0.13 * diameter, 0.2 * diameter), facets=2)
    ]
    for turn in 2 * np.pi * (np.arange(blades) + 0.5) / blades:
        face = centre + np.stack([along, radii * np.cos(turn + sweep), radii * np.sin(turn + sweep)], axis=-1) @ axes
        blocks.append(slab_block(face, face + 0.015 * diameter * ahead))
    return blocks


def _stern_gear(name: str, material: str, *blocks: Array) -> Piece:
    """It has no mass, since the estimate of the engine's plant includes it."""
    return Piece(
        name=name,
        item="Shaft and propeller",
        group="Machinery",
        material=material,
        blocks=blocks,
        basis="usual proportions",
    )
