"""What lies below the deck, and the compartments that follow from it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, product

import numpy as np

from hullgen.errors import InputError
from hullgen.notes import Code, Note
from hullgen.vessel.arrangement.below_deck import clashes
from hullgen.vessel.arrangement.below_deck.ballast import Bilge, pour_ballast
from hullgen.vessel.arrangement.below_deck.bulkheads import (
    ENGINE_ROOM,
    MACHINERY_PERMEABILITY,
    OTHER_PERMEABILITY,
    Bulkhead,
    assumes_permeability,
    bulkhead_piece,
    compartments_between,
    hull_ends,
    place_bulkheads,
)
from hullgen.vessel.arrangement.below_deck.hold import Box, Hold, middle
from hullgen.vessel.arrangement.below_deck.joinery import cabin_pieces, furnish, sole_piece
from hullgen.vessel.arrangement.below_deck.machinery import Machinery, Propeller, place_machinery
from hullgen.vessel.arrangement.below_deck.rooms import LOW_HEADROOM, Room, measure_room, place_cabins
from hullgen.vessel.loading.condition import Compartment
from hullgen.vessel.measure import Extent
from hullgen.vessel.pieces import Mark, Piece
from hullgen.vessel.specification import Specification
from hullgen.vessel.specs.below import AccommodationSpec
from hullgen.vessel.structure.structure import Structure
from hullgen.vessel.tanks import TankSpec

MOST_YACHT_GUESTS = 12  # with more she is a passenger ship
_ROUND_ENGINE = 0.6  # m of engine room at an end of the engine that no bulkhead closes


@dataclass(frozen=True, eq=False)
class BelowDeck:
    """Bulkheads, cabins, engine, propeller, tanks and ballast, in place."""

    pieces: tuple[Piece, ...] = ()
    compartments: tuple[Compartment, ...] = ()
    rooms: tuple[Room, ...] = ()
    engine_power: float | None = None  # kW, as given or as assumed
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    propeller: Propeller | None = None
    bilge: Bilge | None = None  # the room that is left for ballast; None for a mesh, or with nothing below


def arrange_below(vessel: Specification, structure: Structure | None) -> BelowDeck:
    """Raises InputError, with their names, for parts that clash or do not fit."""
    if not (vessel.bulkheads or vessel.cabins or vessel.hull_tanks or vessel.ballast or vessel.engine):
        return BelowDeck()
    bulkheads = place_bulkheads(vessel)
    # Cutting the tanks refuses those that overlap or miss the hull.
    tanks = [tank_box(spec, vessel.extent) for spec, _ in zip(vessel.hull_tanks, vessel.cut_tanks, strict=True)]
    clashes.require_within_compartments(tanks, bulkheads)
    if vessel.design is None:
        return BelowDeck(
            compartments=compartments_between(bulkheads, hull_ends(vessel), ()), notes=_bulkhead_notes(bulkheads)
        )

    hold, moulded, walls = Hold.of(vessel.interior, structure), Hold(vessel.interior), [each.x for each in bulkheads]
    people = vessel.accommodation or AccommodationSpec()
    cabins, passages = place_cabins(hold, vessel.extent, vessel.cabins, people, walls)
    rooms = [*cabins, *passages]
    machinery = place_machinery(vessel, hold, is_weighed=structure is not None) if vessel.engine else None
    engines = machinery.engines if machinery else ()
    clashes.require_within_compartments([*(room.box for room in cabins), *engines], bulkheads)
    clashes.require_apart(combinations([room.box for room in cabins], 2), moulded)
    clashes.require_apart(product(tanks, engines), moulded)
    clashes.require_under_soles([*tanks, *engines], [room.box for room in rooms], moulded)
    _require_berths(people, cabins)

    furniture = [furnish(hold, room, spec.heads) for room, spec in zip(cabins, vessel.cabins, strict=True)]
    pieces = [bulkhead_piece(each, vessel.interior, structure) for each in bulkheads]
    pieces += [sole_piece(hold, room) for room in rooms]
    pieces += cabin_pieces(hold, cabins, furniture, walls)
    pieces += machinery.pieces if machinery else ()
    pieces += [_tank_piece(spec, box, hold) for spec, box in zip(vessel.hull_tanks, tanks, strict=True)]
    bilge = Bilge(hold, vessel.hull.draft, (*(room.box for room in rooms), *tanks, *engines))
    for spec in vessel.ballast:
        piece, bilge = pour_ballast(bilge, spec, vessel.extent.span("x", spec.x))
        pieces.append(piece)

    contents = [(room.kind, room.x) for room in cabins] + [("engine", engine.x) for engine in engines]
    if engines and (engine_room := _engine_room(hold, engines[0], walls, cabins)):
        rooms.append(engine_room)
    notes = [*_bulkhead_notes(bulkheads), *(machinery.notes if machinery else ())]
    notes += _tank_notes(tanks, hold) if structure else []
    if cabins and vessel.deckhouses:
        notes.append("Headroom is under the deck beams, under a deckhouse too.")
    return BelowDeck(
        pieces=tuple(piece for piece in pieces if piece.blocks),
        compartments=compartments_between(bulkheads, hull_ends(vessel), contents),
        rooms=tuple(sorted(rooms, key=lambda room: room.x[0])),
        engine_power=machinery.power if machinery else None,
        notes=tuple(notes),
        warnings=(*_cabin_warnings(people, cabins), *(_machinery_warnings(machinery, tanks) if machinery else ())),
        propeller=machinery.propeller if machinery else None,
        bilge=bilge,
    )


def ballast_room(vessel: Specification, below: BelowDeck, structure: Structure | None = None) -> Bilge:
    """The room that is left for ballast in a design. Its `room` and `pour` say how much fits where, and at what z."""
    return below.bilge or Bilge(Hold.of(vessel.interior, structure), vessel.hull.draft)


def tank_box(spec: TankSpec, extent: Extent) -> Box:
    return Box(f"the tank {spec.name!r}", extent.span("x", spec.x), extent.span("y", spec.y), extent.span("z", spec.z))


def _require_berths(people: AccommodationSpec, cabins: Sequence[Room]) -> None:
    """A boat with no guest cabins carries her guests by day."""
    berths = sum(room.berths for room in cabins if room.kind == "guest")
    if any(room.kind == "guest" for room in cabins) and people.guests > berths:
        raise InputError(
            f"she has {people.guests} guests, and her cabins have berths for {berths}: add a cabin or berths, or lower "
            "the guests in [accommodation]"
        )


def _tank_piece(spec: TankSpec, box: Box, hold: Hold) -> Piece:
    """Inside the lining, or if it lies wholly among the frames, inside the moulded hull. A sliver has no blocks."""
    cuts = (each.cut(box) for each in (hold, Hold(hold.interior)))
    blocks = next(((block,) for block in cuts if block is not None), ())
    is_waste = any(word in spec.name.lower() for word in ("holding", "black", "sewage"))
    liquid = "black water" if is_waste else "fuel" if spec.density < 0.95 else "water"
    return Piece(name=spec.name, item="Tanks", group="Tanks", material=liquid, blocks=blocks, mark=Mark.GIVEN)


def _engine_room(hold: Hold, engine: Box, walls: Sequence[float], cabins: Sequence[Room]) -> Room | None:
    """Between the nearest bulkheads or cabins. None if the engine lies under a cabin."""
    if any(Box("", room.x).overlap(engine) for room in cabins):
        return None
    ends, at = [*walls, *(end for room in cabins for end in room.x)], middle(engine.x)
    aft = max((end for end in ends if end < at), default=engine.x[0] - _ROUND_ENGINE)
    forward = min((end for end in ends if end > at), default=engine.x[1] + _ROUND_ENGINE)
    return measure_room(hold, ENGINE_ROOM, "engine", Box("", (aft, forward), z=(engine.z[0], np.inf)))


def _bulkhead_notes(bulkheads: Sequence[Bulkhead]) -> tuple[str, ...]:
    if not (bulkheads and assumes_permeability(bulkheads)):
        return ()
    sentence = (
        f"Permeability is assumed where no bulkhead gives it: {MACHINERY_PERMEABILITY:g} in an engine room, and "
        f"{OTHER_PERMEABILITY:g} elsewhere. Any door in a bulkhead is taken to be watertight and shut."
    )
    return (Note(Code.PERMEABILITY_ASSUMED, sentence),)


def _tank_notes(tanks: Sequence[Box], hold: Hold) -> list[str]:
    through = " and ".join(tank.label for tank in tanks if not hold.holds(tank))
    note = f"The capacity of {through} is taken to the moulded hull: planking and frames are ignored."
    return [note] if through else []


def _cabin_warnings(people: AccommodationSpec, cabins: Sequence[Room]) -> list[str]:
    warnings = []
    if low := [room for room in cabins if room.kind != "store" and round(room.headroom, 2) < LOW_HEADROOM]:
        heights = ", ".join(f"{room.name!r} {room.headroom:.2f} m" for room in low)
        warnings.append(f"Headroom is under {LOW_HEADROOM:g} m in: {heights}. More freeboard would give more.")
    if people.guests > MOST_YACHT_GUESTS:
        warnings.append(
            f"With {people.guests} guests, more than {MOST_YACHT_GUESTS}, she is a passenger ship if she trades, and "
            "her layout is not made for those rules."
        )
    for kind, aboard, word in (("guest", people.guests, "guests"), ("crew", people.crew, "crew")):
        if cabins and (short := aboard - sum(room.berths for room in cabins if room.kind == kind)) > 0:
            warnings.append(f"No berth is laid out for {short} of her {aboard} {word}.")
    return warnings


def _machinery_warnings(machinery: Machinery, tanks: Sequence[Box]) -> list[str]:
    points = np.concatenate([np.linspace(shaft[0], shaft[1], 100) for shaft in machinery.shafts])
    warnings = list(machinery.warnings)
    for tank in tanks:
        low, high = np.transpose([tank.x, tank.y, tank.z])
        if ((points > low) & (points < high)).all(axis=1).any():
            warnings.append(f"The shaft passes through {tank.label}, whose capacity allows for no tunnel.")
    return warnings
