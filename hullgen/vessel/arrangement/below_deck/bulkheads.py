"""Watertight bulkheads, and the compartments between them."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from hullgen.errors import InputError
from hullgen.geometry.interior import Interior
from hullgen.vessel.arrangement.below_deck.hold import Box, Hold, Span, middle
from hullgen.vessel.loading.condition import Compartment
from hullgen.vessel.pieces import Mark, Piece
from hullgen.vessel.specification import Specification
from hullgen.vessel.specs.below import BulkheadSpec
from hullgen.vessel.structure.structure import Structure

ENGINE_ROOM = "Engine room"
MACHINERY_PERMEABILITY, OTHER_PERMEABILITY = 0.85, 0.95
_INSIDE_PLATING = 0.015  # m; the interior is not known finely enough to meet thin plating without piercing it
_NEAREST = 0.1  # m between two bulkheads
_WOOD_THICKNESS, _WOOD_DENSITY = 0.04, 0.625  # m and t/m^3: 25 kg/m^2 with its stiffeners
_STEEL_DENSITY, _STIFFENERS = 7.85, 0.25  # t/m^3, and their share of the plate's mass
# What a compartment is called for what it holds. The first that it holds counts.
_NAMES = {"engine": ENGINE_ROOM, "guest": "Guest cabins", "crew": "Crew's quarters", "store": "Store"}


@dataclass(frozen=True)
class Bulkhead:
    """A bulkhead at `x`, in metres."""

    spec: BulkheadSpec
    x: float


def hull_ends(vessel: Specification) -> Span:
    """The least and the greatest x of her hull."""
    if vessel.design is None:
        return vessel.extent.aft, vessel.extent.aft + vessel.extent.length
    return vessel.design.overall_ends


def place_bulkheads(vessel: Specification) -> tuple[Bulkhead, ...]:
    """From aft, refusing one that misses the hull or stands on another."""
    if vessel.bulkheads and (vessel.compartments or any(each.compartments for each in vessel.conditions)):
        raise InputError(
            "her compartments follow from her bulkheads: take out each [[compartment]] or each [[bulkhead]]"
        )
    placed = sorted((Bulkhead(spec, vessel.extent.x(spec.x)) for spec in vessel.bulkheads), key=lambda each: each.x)
    aft, forward = hull_ends(vessel)
    for each in placed:
        if not aft + _NEAREST <= each.x <= forward - _NEAREST:
            raise InputError(
                f"the bulkhead {each.spec.name!r} at x = {each.x:.2f} m is outside the hull: "
                f"give an x from {aft + _NEAREST:.2f} to {forward - _NEAREST:.2f} m"
            )
    for one, other in pairwise(placed):
        if other.x - one.x < _NEAREST:
            raise InputError(
                f"the bulkheads {one.spec.name!r} and {other.spec.name!r} both stand at x = {one.x:.2f} m: "
                "move one, or take it out"
            )
    return tuple(placed)


def bulkhead_thickness(spec: BulkheadSpec, structure: Structure | None) -> float:
    """In metres: as given, or that of her plating, or the usual one in wood."""
    return spec.thickness or (structure.plank if structure and structure.construction == "steel" else _WOOD_THICKNESS)


def bulkhead_piece(bulkhead: Bulkhead, interior: Interior, structure: Structure | None) -> Piece:
    """A bulkhead, cut to the inside of the planking and of the deck."""
    name, thickness = bulkhead.spec.name, bulkhead_thickness(bulkhead.spec, structure)
    plank = structure.plank if structure else 0.0
    if structure and structure.construction == "steel":
        material, density = "steel", _STEEL_DENSITY * (1 + _STIFFENERS)
        basis = f"{1000 * thickness:.3g} mm plate, and {_STIFFENERS:.0%} more for stiffeners"
    else:
        material, density = "plywood", _WOOD_DENSITY
        basis = f"{1000 * thickness * density:.3g} kg/m² with stiffeners"
    planked = Hold(interior, max(plank, _INSIDE_PLATING), plank)
    faces = bulkhead.x - thickness / 2, bulkhead.x + thickness / 2
    if (section := planked.cut(Box(name, faces), stations=2, levels=21)) is None:
        raise InputError(f"the bulkhead {name!r} at x = {bulkhead.x:.2f} m finds no room inside the planking: move it")
    if plank < _INSIDE_PLATING:  # the interior is least sure at the point of a shallow V
        foot = section[:, :, 0]
        foot[..., 2] += np.where(np.abs(foot[..., 1]) < _INSIDE_PLATING, (section[:, :, 1, 2] - foot[..., 2]) / 2, 0)
    block = np.linspace(section[:, 0], section[:, 1], 7, axis=1)
    top = block[:, :, -1]
    camber = planked.overhead(top[..., 0], top[..., 1]) - top[..., 2]
    block[..., 2] += camber[..., None] * np.linspace(0, 1, block.shape[2]) ** 4
    return Piece(
        name=name,
        item="Bulkheads",
        group="Structure",
        material=material,
        blocks=(block,),
        density=density if structure else None,
        basis=basis,
        mark=Mark.ASSUMED,
    )


def compartments_between(
    bulkheads: Sequence[Bulkhead], ends: Span, contents: Sequence[tuple[str, Span]]
) -> tuple[Compartment, ...]:
    """The compartments from end to end of the hull, named for their `contents`: kinds of room, each with its x."""
    if not bulkheads:
        return ()
    spans = list(pairwise([ends[0], *(each.x for each in bulkheads), ends[1]]))
    held = [{kind for kind, x in contents if aft < middle(x) <= forward} & _NAMES.keys() for aft, forward in spans]
    empty = ["Lazarette" if contents else "Aft peak", *["Hold"] * (len(spans) - 2), "Forepeak"]
    names = [
        next((_NAMES[kind] for kind in _NAMES if kind in kinds), name) for kinds, name in zip(held, empty, strict=True)
    ]
    compartments = []
    for number, (name, span, kinds) in enumerate(zip(names, spans, held, strict=True)):
        if names.count(name) > 1:
            name = f"{name} {names[: number + 1].count(name)}"
        usual = MACHINERY_PERMEABILITY if kinds == {"engine"} else OTHER_PERMEABILITY
        given = _given_permeability(bulkheads, number)
        compartments.append(Compartment(name, *span, usual if given is None else given))
    return tuple(compartments)


def assumes_permeability(bulkheads: Sequence[Bulkhead]) -> bool:
    """Whether any compartment's permeability is left to be assumed."""
    return any(_given_permeability(bulkheads, number) is None for number in range(len(bulkheads) + 1))


def _given_permeability(bulkheads: Sequence[Bulkhead], number: int) -> float | None:
    """Of the compartment with this number, counted from aft and from 0."""
    behind = bulkheads[number - 1].spec.permeability_forward if number else None
    ahead = bulkheads[number].spec.permeability_aft if number < len(bulkheads) else None
    if behind is not None and ahead is not None and behind != ahead:
        raise InputError(
            f"the bulkheads {bulkheads[number - 1].spec.name!r} and {bulkheads[number].spec.name!r} give two "
            "permeabilities for the compartment between them: keep one"
        )
    return next((float(each) for each in (behind, ahead) if each is not None), None)
