"""A gulet's usual bulwark, deckhouse, openings and rig, as far as they fit on a hull.

Every proportion here is this project's choice. Places are shares of LWL from its aft end.
"""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.hydrostatics.particulars import compute_hydrostatics
from hullgen.vessel.arrangement.deck.bulwark import usual_height
from hullgen.vessel.arrangement.deck.clashes import SIDE_DECK
from hullgen.vessel.arrangement.on_deck import arrange_on_deck
from hullgen.vessel.deckhouse import Deckhouse, DeckhouseSpec
from hullgen.vessel.measure import Measure, percent
from hullgen.vessel.pieces import Piece
from hullgen.vessel.rig.sail_plan import deck_edge, mean_sheer
from hullgen.vessel.rig.spec import RigSpec
from hullgen.vessel.specs.on_deck import BulwarkSpec, DoorSpec, HatchSpec, VentSpec
from hullgen.vessel.vessel import Vessel

HOUSE = "Saloon"
LONGEST_RIGGED = 45.0  # m of LWL
_SQUAREST_RIGGED = 0.9  # Cm
_ENGINE_ROOM, _HOUSE_FRONT = (0.2, 0.35), 0.54
_MAIN_MAST, _MAIN_MAST_RANGE = 0.67, (0.56, 0.75)
ABAFT_BULKHEAD, _HEEL_AHEAD = 0.02, 0.008  # the mizzen's place, and how far the rake carries a heel forward
_DOORWAY = 0.85  # m from the mizzen to the door
_BOWSPRIT = 0.15
_GUARD_RAIL = 1.0  # m above the sheer
_UNDER_BOOM = 0.25  # m, from the highest thing under a boom to the foot of its sail
_ROOF_VENT = 0.3  # m high


def default_on_deck(vessel: Vessel) -> dict[str, Any]:
    """Vessel's arguments for what stands on her deck. Its "notes" say what was assumed or left out."""
    layout = _Layout(vessel)
    layout.add("bulwark", _bulwark(vessel), "bulwark")
    if layout.add("deckhouses", _house(vessel), "deckhouse"):
        layout.add("doors", _door(vessel), "saloon door")
    if reason := _why_unrigged(vessel):
        layout.notes.append(f"She has no rig, since {reason}. Add a [rig] to give her one.")
    else:
        layout.add_first("rig", _rigs(vessel, layout.vessel.houses), "ketch rig")
        layout.notes += _mast_notes(vessel, layout.vessel.rig)
    if vessel.engine is not None or not vessel.bulkheads:
        layout.add_first("vents", _engine_room_vents(layout.vessel), "engine-room vents")
    for name, choices in _hatches(layout.vessel).items():
        layout.add_first("hatches", choices, name.lower())
    assumed = "Her first layout assumed a gulet's usual deck, and which of its openings are weathertight."
    return layout.parts | {"notes": [assumed, *layout.notes]}


class _Layout:
    """The parts that have been found to fit, and the vessel with them."""

    def __init__(self, vessel: Vessel) -> None:
        self.vessel, self._structure = vessel, vessel.framing
        self.parts: dict[str, Any] = {}
        self.notes: list[str] = []

    def add(self, key: str, part: Any, what: str) -> bool:
        return self.add_first(key, [] if part is None else [part], what)

    def add_first(self, key: str, choices: list[Any], what: str) -> bool:
        """Add the first of the choices that fits, or else a note."""
        for part in choices:
            own = getattr(self.vessel, key)
            value = (*own, part) if isinstance(own, tuple) else part
            try:
                trial = self.vessel.changed(**{key: value})
                arrange_on_deck(trial, self._structure)
            except InputError:
                continue
            self.vessel, self.parts[key] = trial, value
            return True
        self.notes.append(f"This deck has no room for a gulet's usual {what}, so she has none.")
        return False


def _at(vessel: Vessel, share: float) -> float:
    return vessel.extent.aft + share * vessel.extent.length


def _place(vessel: Vessel, x: float) -> Measure:
    return percent(100 * (x - vessel.extent.aft) / vessel.extent.length)


def _bulwark(vessel: Vessel) -> BulwarkSpec:
    lwl = vessel.extent.length
    return BulwarkSpec(rail=_GUARD_RAIL if lwl >= 9 and usual_height(lwl) <= _GUARD_RAIL - 0.2 else None)


def _house_height(vessel: Vessel) -> float:
    """Standing height on a large gulet. On a small one that would tower, and its sole is sunk instead."""
    return round(20 * float(np.interp(vessel.extent.length, [6, 13, 18, 21, 60], [0.6, 1.25, 1.6, 2.0, 2.5]))) / 20


def _house_aft(vessel: Vessel) -> float:
    """Over the stairs to an aft cabin, with the mizzen through its roof; with no such cabin, ahead of the mizzen."""
    mizzen = _mizzen(vessel)
    if any(vessel.extent.span("x", cabin.x)[0] < mizzen for cabin in vessel.cabins):
        return mizzen - max(_DOORWAY + 0.2, 0.055 * vessel.extent.length)
    return mizzen + max(_DOORWAY, 0.025 * vessel.extent.length)


def _house(vessel: Vessel) -> DeckhouseSpec | None:
    beam, x = vessel.extent.beam, np.linspace(_house_aft(vessel), _at(vessel, _HOUSE_FRONT), 15)
    side_deck = max(SIDE_DECK + 0.2, 0.13 * beam)
    breadth = min(2 * (float(vessel.interior.deck_half_breadth(x).min()) - side_deck), 0.64 * beam)
    if min(breadth, x[-1] - x[0]) < 1.0:
        return None
    ends = _place(vessel, x[0]), _place(vessel, x[-1])
    return DeckhouseSpec(name=HOUSE, x=ends, breadth=percent(100 * breadth / beam), height=_house_height(vessel))


def _door(vessel: Vessel) -> DoorSpec:
    """On the centreline and facing aft, where the sea reaches it last."""
    return DoorSpec(name="Saloon door", deckhouse=HOUSE, sill=0.4 if _house_height(vessel) >= 2 else 0.3)


def _engine_room(vessel: Vessel) -> tuple[float, float]:
    """Between the bulkheads each side of her engine, or else the usual place."""
    walls = sorted(vessel.extent.x(each.x) for each in vessel.bulkheads)
    if vessel.engine is not None and vessel.engine.x is not None:
        after = int(np.searchsorted(walls, vessel.extent.x(vessel.engine.x)))
        if 0 < after < len(walls):
            return walls[after - 1], walls[after]
    return _at(vessel, _ENGINE_ROOM[0]), _at(vessel, _ENGINE_ROOM[1])


def _engine_room_vents(vessel: Vessel) -> list[VentSpec]:
    """A pair near the centreline, led up through the roof if the house stands over the engine room."""
    aft, forward = _engine_room(vessel)
    diameter = round(float(np.clip(0.0125 * vessel.extent.length, 0.1, 1.5)), 2)
    out = percent(max(6.0, 100 * diameter / vessel.extent.beam))
    stands = [(HOUSE, _ROOF_VENT)] * bool(vessel.deckhouses) + [(None, 0.9)]
    return [
        VentSpec(
            name="Engine room vent",
            x=_place(vessel, aft + share * (forward - aft)),
            from_centreline=out,
            height=height,
            diameter=diameter,
            deckhouse=house,
        )
        for house, height in stands
        for share in (0.7, 0.4)
    ]


def _hatches(vessel: Vessel) -> dict[str, list[HatchSpec]]:
    """The places to try for each. The crew's is in use at sea, so it alone counts as open."""
    extent = vessel.extent
    size = 0.6 if extent.length < 20 else 0.7
    crew = [sum(extent.span("x", each.x)) / 2 for each in vessel.cabins if each.use == "crew"]
    fore = [*crew, *(_at(vessel, share) for share in (0.86, 0.8))]
    first_wall = min((extent.x(each.x) for each in vessel.bulkheads), default=_at(vessel, 0.1))
    lazarette = min(first_wall - size, _at(vessel, 0.02))
    sizes: dict[str, Any] = {"length": size, "breadth": size}
    return {
        "Fore hatch": [HatchSpec(name="Fore hatch", x=_place(vessel, x), coaming=0.45, **sizes) for x in fore],
        "Lazarette hatch": [
            HatchSpec(name="Lazarette hatch", x=_place(vessel, x), coaming=0.15, weathertight=True, **sizes)
            for x in (lazarette, _at(vessel, 0.07))
        ],
        "Skylight": [
            HatchSpec(
                name="Skylight", x=percent(share), length=1.6 * size, breadth=1.4 * size, coaming=0.3, weathertight=True
            )
            for share in (59.5, 74.0, 78.0)
        ],
    }


def _why_unrigged(vessel: Vessel) -> str:
    """Empty if a yacht's rig suits her."""
    hull = vessel.hull
    if round(hull.lwl, 2) > LONGEST_RIGGED:
        return f"at {hull.lwl:.0f} m she is a ship, and a gulet's does not suit her"
    if hull.source.get("family") == "form":
        return "her hull is of a motor vessel's form"
    if compute_hydrostatics(hull).cm > _SQUAREST_RIGGED:
        return "her midship section is too square for a gulet's ketch"
    return ""


def _mizzen(vessel: Vessel) -> float:
    """Just abaft the engine room, which has no length to spare for it."""
    return _engine_room(vessel)[0] - ABAFT_BULKHEAD * vessel.extent.length


def _main_masts(vessel: Vessel) -> list[float]:
    """Places to try, the best first: near the usual one, clear of what lies below, and in a passage only if it must."""
    lwl = vessel.extent.length
    x = _at(vessel, 0.0) + lwl * np.arange(*_MAIN_MAST_RANGE, 0.002)
    under_deck = x + _HEEL_AHEAD * lwl / 2
    cost = np.abs(x - _at(vessel, _MAIN_MAST)) / lwl
    cost += 0.12 * (x < _at(vessel, 0.599))  # it crowds the deckhouse and shortens the main boom
    for piece in vessel.below.pieces:
        for block in piece.blocks if piece.group != "Ballast" and piece.item != "Soles" else ():
            if block[..., 1].min() < 0.01 * lwl and block[..., 1].max() > -0.01 * lwl:
                gap = np.maximum(block[..., 0].min() - under_deck, under_deck - block[..., 0].max())
                cost += _hindrance(vessel, piece, block) * (gap < 0.017 * lwl)
                cost += 0.03 * (piece.item == "Bulkheads") * (gap < 0.6)  # it may have a door
    for room in vessel.below.rooms:
        cost += 0.1 * (room.kind == "passage") * ((room.x[0] < under_deck) & (under_deck < room.x[1]))
    order = np.argsort(cost, kind="stable")
    return x[[order[0], *order[order % 5 == 0]]].tolist()


def _hindrance(vessel: Vessel, piece: Piece, block: Array) -> float:
    """How bad it is for a mast to meet a part. Its step can bridge a low tank, and joinery can be drawn round it."""
    depth = vessel.interior.deck(block[..., 0].mean()) - block[..., 2].max()
    if piece.group == "Tanks" and depth > 0.1 * vessel.extent.length:
        return 0.15
    return 0.7 if piece.group == "Accommodation" else 2.0


def _rigs(vessel: Vessel, houses: tuple[Deckhouse, ...]) -> list[RigSpec]:
    """A ketch whose booms clear her roof and the heads of her crew; and the same with its masts' places left open."""
    lwl, interior = vessel.extent.length, vessel.interior
    over_heads = float(interior.deck(_at(vessel, 0.0))) + min(1.7, 0.13 * lwl)
    roofs = [float(interior.deck(np.array(house.x)).max()) + house.height for house in houses]
    highest = max([over_heads, *(roof + _ROOF_VENT + 0.007 * lwl for roof in roofs)])
    boom = highest + _UNDER_BOOM + 0.004 * lwl - mean_sheer(deck_edge(vessel.hull))
    unplaced = RigSpec(kind="ketch", boom_height=math.ceil(20 * boom) / 20)
    rest: dict[str, Any] = {"mizzen_mast": _place(vessel, _mizzen(vessel)), "bowsprit": percent(100 * _BOWSPRIT)}
    return [*(replace(unplaced, main_mast=_place(vessel, x), **rest) for x in _main_masts(vessel)), unplaced]


def _mast_notes(vessel: Vessel, rig: RigSpec | None) -> list[str]:
    if rig is None or rig.main_mast is None:
        return []
    x = vessel.extent.x(rig.main_mast)
    return [
        f"The main mast stands in {room.name!r}, which must be widened round it."
        for room in vessel.below.rooms
        if room.kind == "passage" and room.x[0] < x < room.x[1]
    ]
