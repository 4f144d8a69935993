"""The walls, roof and windows of a deckhouse."""

from collections.abc import Iterable

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.geometry.interior import Interior
from hullgen.parsing.table_cells import fold
from hullgen.vessel.arrangement.deck.panels import Panelling
from hullgen.vessel.arrangement.deck.places import Patch, Span, around, deck_block
from hullgen.vessel.deckhouse import Deckhouse
from hullgen.vessel.pieces import Piece

WALL, ROOF = 0.05, 0.06  # m thick, inside the house's envelope
WALLS = ("aft", "forward", "port", "starboard")
_EAVES = 0.08
_WINDOW, _MULLION, _CORNER = 1.0, 0.16, 0.25  # m along a wall


def house_patch(house: Deckhouse) -> Patch:
    return Patch(f"the deckhouse {house.name!r}", house.x, around(0, house.breadth))


def headroom(house: Deckhouse) -> float:
    """From the deck to the underside of the roof."""
    return house.height - _roof(house)


def find_house(houses: tuple[Deckhouse, ...], name: str | None, what: str) -> Deckhouse:
    """The house that `what` names, or the only one if it names none."""
    found = [house for house in houses if name is None or fold(house.name) == fold(name)]
    if len(found) == 1:
        return found[0]
    if not houses:
        raise InputError(f"{what} needs a deckhouse, and she has none: add a [[deckhouse]]")
    fault = "does not name its deckhouse" if name is None else f"names the deckhouse {name!r}, which she lacks"
    raise InputError(f"{what} {fault}: give deckhouse as one of {', '.join(repr(house.name) for house in houses)}")


def wall_span(house: Deckhouse, wall: str) -> Span:
    """The y of an end wall's corners, or the x of a side wall's."""
    return around(0, house.breadth) if wall in ("aft", "forward") else house.x


def in_wall(house: Deckhouse, wall: str, along: Span, depths: Span) -> tuple[Span, Span]:
    """The x and the y of a stretch of a wall, between two depths inward from its outer face."""
    face, inward = {
        "aft": (house.x[0], 1),
        "forward": (house.x[1], -1),
        "port": (house.breadth / 2, -1),
        "starboard": (-house.breadth / 2, 1),
    }[wall]
    low, high = sorted(face + inward * depth for depth in depths)
    return ((low, high), along) if wall in ("aft", "forward") else (along, (low, high))


def house_pieces(
    house: Deckhouse, interior: Interior, panelling: Panelling, doorways: Iterable[tuple[str, Span]]
) -> list[Piece]:
    """The pieces of one house.

    Args:
        house: its envelope.
        interior: the deck that it stands on.
        panelling: what it is made of.
        doorways: the wall of each door and its span along it, which the windows keep clear of.
    """
    length, under_roof, doorways = house.x[1] - house.x[0], headroom(house), list(doorways)
    thickness = min(WALL, length / 4, house.breadth / 4)
    walls: list[Array] = []
    panes: list[Array] = []
    glazed = (max(0.52 * house.height, house.height - 0.95), under_roof - min(0.1 * house.height, 0.18))
    for wall in WALLS:
        start, end = wall_span(house, wall)
        butt = thickness if wall in ("aft", "forward") else 0.0
        walls.append(
            deck_block(interior, *in_wall(house, wall, (start + butt, end - butt), (0, thickness)), (0, under_roof))
        )
        for span in _windows((start, end), [span for side, span in doorways if side == wall]):
            panes.append(deck_block(interior, *in_wall(house, wall, span, (-0.006, thickness + 0.006)), glazed))
    plan = around(sum(house.x) / 2, length + 2 * _EAVES), around(0, house.breadth + 2 * _EAVES)
    roof = deck_block(interior, *plan, (under_roof, house.height))
    pieces = [
        panelling.piece(f"{house.name} walls", "Deckhouse", tuple(walls), 2 * (length + house.breadth) * house.height),
        panelling.piece(f"{house.name} roof", "Deckhouse", (roof,), length * house.breadth, "white paint"),
    ]
    if panes and glazed[1] - glazed[0] > 0.08:
        name = f"{house.name} windows"
        pieces.append(Piece(name=name, item="Deckhouse", group="Structure", material="glass", blocks=tuple(panes)))
    return pieces


def _roof(house: Deckhouse) -> float:
    return min(ROOF, house.height / 4)


def _windows(wall: Span, doorways: list[Span]) -> list[Span]:
    """Even panes in each stretch of a wall that its doors leave."""
    ends = [wall[0], *np.ravel(sorted(doorways)), wall[1]]
    panes = []
    for start, end in zip(ends[::2], ends[1::2], strict=True):
        room = end - start - 2 * _CORNER + _MULLION
        if room > 0.3 + _MULLION:
            count = min(max(round(room / (_WINDOW + _MULLION)), 1), 16)
            lefts = start + _CORNER + room * np.arange(count) / count
            panes += [(float(left), float(left + room / count - _MULLION)) for left in lefts]
    return panes
