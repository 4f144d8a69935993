"""Doors, hatches and vents in their places, each with the points at which water would first get in."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.geometry.blocks import spar_block
from hullgen.geometry.interior import Interior
from hullgen.vessel.arrangement.deck.houses import WALL, find_house, headroom, in_wall, wall_span
from hullgen.vessel.arrangement.deck.places import TOUCHING, Patch, Span, around, both_sides, deck_block, deck_point
from hullgen.vessel.deckhouse import Deckhouse
from hullgen.vessel.loading.condition import Opening
from hullgen.vessel.pieces import Piece
from hullgen.vessel.specification import Specification
from hullgen.vessel.specs.on_deck import DoorSpec, HatchSpec, VentSpec

# Metres, for sizes that are left out. They are this project's choice.
_DOOR = {"width": 0.7, "sill": 0.3}
_TALLEST_DOOR = 1.9
_HATCH = {"length": 0.7, "breadth": 0.7, "coaming": 0.3}
_VENT = {"height": 0.9, "diameter": 0.2}
_LINTEL = 0.04  # between a door's head and the roof
_DOORSTEP = 0.4  # of deck outside a door, which must be clear
_COAMING, _LID = 0.04, 0.04  # thick
COWL = 1.4  # the width of a vent's cowl, in diameters of its pipe


@dataclass(frozen=True, eq=False)
class Fitting:
    """A door, a hatch, or one vent."""

    name: str
    kind: str  # "door", "hatch" or "vent"
    patch: Patch  # for a door, the deck outside it
    house: Deckhouse | None  # whose wall or roof it is in
    top: float  # z
    openings: tuple[Opening, ...]  # none if it is weathertight
    pieces: tuple[Piece, ...]
    doorway: tuple[str, Span] | None = None  # a door's wall, and its span along it


def place_fittings(vessel: Specification, assumed: list[str]) -> list[Fitting]:
    """Her doors, hatches and vents. A phrase is added to `assumed` for each that has a size left out."""
    return [
        *(_door(spec, vessel, assumed) for spec in vessel.doors),
        *(_hatch(spec, vessel, assumed) for spec in vessel.hatches),
        *(vent for spec in vessel.vents for vent in _vents(spec, vessel, assumed)),
    ]


def _sizes(spec: Any, usual: dict[str, float], assumed: list[str]) -> list[float]:
    """Those given, or else the usual, in the order of `usual`."""
    lacking = [f"{key} {size:.2f} m" for key, size in usual.items() if getattr(spec, key) is None]
    if lacking:
        assumed.append(f"{', '.join(lacking)} for {spec.name!r}")
    return [size if getattr(spec, key) is None else getattr(spec, key) for key, size in usual.items()]


def _piece(name: str, item: str, material: str, *blocks: Array) -> Piece:
    basis = "weighed with the outfit"
    return Piece(name=name, item=item, group="Deck fittings", material=material, blocks=blocks, basis=basis)


def _edges(name: str, interior: Interior, x: Span, y: Span, height: float, area: float) -> tuple[Opening, ...]:
    """The lowest point of a rectangle's edge on each side, since she heels either way. Each has the whole area."""
    sides = {"": y[0]} if y[0] == y[1] else {", port edge": y[1], ", starboard edge": y[0]}
    found = []
    for word, across in sides.items():
        z, along = min((float(interior.deck(end, across)), end) for end in x)
        found.append(Opening(name + word, along, across, z + height, area))
    return tuple(found)


def _door(spec: DoorSpec, vessel: Specification, assumed: list[str]) -> Fitting:
    what, interior = f"the door {spec.name!r}", vessel.interior
    house = find_house(vessel.houses, spec.deckhouse, what)
    room = headroom(house) - _LINTEL - (_DOOR["sill"] if spec.sill is None else spec.sill)
    width, sill, height = _sizes(spec, _DOOR | {"height": min(max(room, 0.3), _TALLEST_DOOR)}, assumed)
    if height > room + TOUCHING:
        raise InputError(
            f"{what} is {height:g} m high over a sill of {sill:g} m, and the deckhouse {house.name!r} has room for "
            f"{max(room, 0):.2f} m: lower the door or its sill, or raise the house by {height - room:.2f} m"
        )
    start, end = wall_span(house, spec.wall)
    span = around((start + end) / 2 + spec.offset, width)
    if span[0] < start + WALL - TOUCHING or span[1] > end - WALL + TOUCHING:
        raise InputError(
            f"{what} runs past the corner of the {spec.wall} wall of {house.name!r}, which is {end - start:.2f} m "
            "long: give it a smaller offset or width"
        )
    leaf = deck_block(interior, *in_wall(house, spec.wall, span, (-0.015, WALL + 0.015)), (sill, sill + height))
    openings = _edges(spec.name, interior, *in_wall(house, spec.wall, span, (0, 0)), sill, width * height)
    return Fitting(
        spec.name,
        "door",
        Patch(what, *in_wall(house, spec.wall, span, (-_DOORSTEP, 0))),
        house,
        float(leaf[..., 2].max()),
        () if spec.weathertight else openings,
        (_piece(spec.name, "Doors", "mahogany", leaf),),
        (spec.wall, span),
    )


def _roof_under(spec: HatchSpec | VentSpec, vessel: Specification, what: str) -> tuple[Deckhouse | None, float]:
    """The house that a part stands on, if any, and its height above the deck."""
    house = None if spec.deckhouse is None else find_house(vessel.houses, spec.deckhouse, what)
    return house, house.height if house else 0.0


def _hatch(spec: HatchSpec, vessel: Specification, assumed: list[str]) -> Fitting:
    what, interior, extent = f"the hatch {spec.name!r}", vessel.interior, vessel.extent
    house, base = _roof_under(spec, vessel, what)
    length, breadth, coaming = _sizes(spec, _HATCH, assumed)
    middle = extent.x(spec.x), 0.0 if spec.y is None else extent.y(spec.y)
    x, y = around(middle[0], length), around(middle[1], breadth)
    outer = around(middle[0], length + 2 * _COAMING), around(middle[1], breadth + 2 * _COAMING)
    sides = [
        (outer[0], (outer[1][0], y[0])),
        (outer[0], (y[1], outer[1][1])),
        ((outer[0][0], x[0]), y),
        ((x[1], outer[0][1]), y),
    ]
    walls = [deck_block(interior, *side, (base, base + coaming)) for side in sides]
    lid = deck_block(interior, *outer, (base + coaming, base + coaming + _LID))
    return Fitting(
        spec.name,
        "hatch",
        Patch(what, *outer),
        house,
        float(lid[..., 2].max()),
        () if spec.weathertight else _edges(spec.name, interior, x, y, base + coaming, length * breadth),
        (_piece(f"{spec.name} coaming", "Hatches", "varnish", *walls), _piece(spec.name, "Hatches", "mahogany", lid)),
    )


def _vents(spec: VentSpec, vessel: Specification, assumed: list[str]) -> list[Fitting]:
    what, extent = f"the vent {spec.name!r}", vessel.extent
    house, base = _roof_under(spec, vessel, what)
    height, diameter = _sizes(spec, _VENT, assumed)
    from_side, from_centreline = (
        None if each is None else extent.across(each) for each in (spec.from_side, spec.from_centreline)
    )
    point = deck_point(vessel.interior, extent.x(spec.x), from_side=from_side, from_centreline=from_centreline)
    if point.moved:
        stern, stem = vessel.interior.deck_ends
        raise InputError(
            f"{what}, at x = {extent.x(spec.x):.2f} m, is off the deck, which runs from {stern:.2f} to {stem:.2f} m "
            f"and is {2 * vessel.interior.deck_half_breadth(point.x):.2f} m wide there: move it onto the deck"
        )
    cowl, foot = COWL * diameter, point.z + base
    lip, top = foot + height, foot + height + 0.5 * diameter
    vents = []
    for word, y in both_sides(point.y).items():
        name = spec.name + word
        pipe = spar_block([[point.x, y, foot], [point.x, y, lip]], diameter)
        cap = spar_block([[point.x, y, z] for z in np.linspace(lip, top, 3)], cowl * np.array([1, 0.9, 0.45]))
        opening = Opening(name, point.x, y, lip, math.pi * diameter**2 / 4)
        patch = Patch(f"the vent {name!r}", around(point.x, cowl), around(y, cowl))
        pieces = (_piece(name, "Vents", "white paint", pipe, cap),)
        vents.append(Fitting(name, "vent", patch, house, top, () if spec.weathertight else (opening,), pieces))
    return vents
