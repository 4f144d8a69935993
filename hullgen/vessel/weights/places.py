"""Where in a vessel the things with no shape of their own lie."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from hullgen.vessel.arrangement.below import BelowDeck, Room
from hullgen.vessel.specification import Specification

STANDING = 1.0  # m from the deck up to the centre of a person
_USED_HEIGHT = 2.1  # m: what stands in a taller room is no taller for that


class Place(NamedTuple):
    """A point on the centreplane, in metres, and where that is in words."""

    x: float
    z: float
    words: str


def between(one: Place, other: Place, words: str, share: float = 0.5) -> Place:
    """The centre of a mass that has this `share` at the other place, and the rest at the one."""
    return Place(one.x + share * (other.x - one.x), one.z + share * (other.z - one.z), words)


class Places:
    """The places in a design. Where she has no such room, a share of her length and her depth stands for it."""

    def __init__(self, vessel: Specification, below: BelowDeck) -> None:
        self._vessel, self._below = vessel, below

    @cached_property
    def engine_room(self) -> Place:
        rooms = [room for room in self._below.rooms if room.kind == "engine"]
        if rooms:
            return _centre(rooms, 0.35, "in the engine room")
        if engines := [piece for piece in self._below.pieces if piece.item == "Engine"]:
            x, _, z = np.mean([piece.centre for piece in engines], axis=0).tolist()
            return Place(x, z, "at the engine")
        return self._assumed(0.3, 0.4)

    def rooms(self, height: float) -> Place:
        """The middle of all her rooms but the engine's, at this share of their headroom."""
        rooms = [room for room in self._below.rooms if room.kind != "engine"]
        return _centre(rooms, height, "in her rooms") if rooms else self._assumed(0.5, 0.4 + 0.5 * height)

    @cached_property
    def living(self) -> Place:
        """The middle of her rooms and her deckhouses, by their floor areas, at the height of their furniture."""
        below = self.rooms(0.4)  # soles and berths lie low, and partitions reach the deck
        areas = [sum(room.area for room in self._below.rooms if room.kind != "engine")]
        if not (areas[0] and self._vessel.houses):
            return below if areas[0] else self._assumed(0.5, 0.75)
        points = [(below.x, below.z)]
        for house in self._vessel.houses:
            x = sum(house.x) / 2
            points.append((x, float(self._vessel.interior.deck(x)) + 0.3 * house.height))
            areas.append((house.x[1] - house.x[0]) * house.breadth)
        x, z = np.average(points, axis=0, weights=areas).tolist()
        return Place(x, z, "in her rooms and deckhouses, by their floor areas")

    @cached_property
    def foredeck(self) -> Place:
        x = self._along(1.0)
        return Place(x, float(self._vessel.interior.deck(x)), "on the foredeck")

    @cached_property
    def chain_locker(self) -> Place:
        """Just abaft the forward end of the waterline, a third of the way from there up to the deck."""
        x, draft = self._along(0.96), self._vessel.hull.draft
        return Place(x, draft + (float(self._vessel.interior.deck(x)) - draft) / 3, "in the forepeak")

    @cached_property
    def on_deck(self) -> Place:
        """People who stand spread over the whole deck."""
        interior = self._vessel.interior
        along = np.linspace(*interior.deck_ends, 101)
        breadths = interior.deck_half_breadth(along)
        x, z = (float(np.average(values, weights=breadths)) for values in (along, interior.deck(along)))
        return Place(x, z + STANDING, "standing on deck")

    def _along(self, share: float) -> float:
        return self._vessel.extent.aft + share * self._vessel.extent.length

    def _assumed(self, along: float, up: float) -> Place:
        words = f"at {along:.0%} of LWL and {up:.0%} of the depth, for want of a room"
        return Place(self._along(along), up * self._vessel.extent.depth, words)


def _centre(rooms: list[Room], height: float, words: str) -> Place:
    points = [(_middle(room), room.sole + height * min(room.headroom, _USED_HEIGHT)) for room in rooms]
    x, z = np.average(points, axis=0, weights=[max(room.area, 1e-9) for room in rooms]).tolist()
    return Place(x, z, words)


def _middle(room: Room) -> float:
    """x of the centre of a room's outline."""
    x, y = room.outline.T
    next_x, next_y = np.roll(x, -1), np.roll(y, -1)
    cross = x * next_y - next_x * y
    return float((x + next_x) @ cross / (3 * cross.sum()) if abs(cross.sum()) > 1e-9 else x.mean())
