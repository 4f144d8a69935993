"""The hull in which default parts are tried out below the deck, and their places as percentages of it."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from hullgen.errors import InputError
from hullgen.vessel.arrangement.below_deck.hold import Hold, Span
from hullgen.vessel.arrangement.below_deck.joinery import furnish
from hullgen.vessel.arrangement.below_deck.machinery import design_displacement
from hullgen.vessel.arrangement.below_deck.rooms import Room, place_cabins
from hullgen.vessel.measure import Measure, percent
from hullgen.vessel.specs.below import AccommodationSpec, CabinSpec
from hullgen.vessel.vessel import Vessel


class Site:
    """A vessel with nothing below her deck yet. Places are in metres."""

    def __init__(self, vessel: Vessel) -> None:
        self.vessel, self.extent, self.lwl = vessel, vessel.extent, vessel.extent.length
        self.hold = Hold.of(vessel.interior, vessel.framing)
        self._frames = np.array(vessel.framing.frames if vessel.framing else ())

    @cached_property
    def displacement(self) -> float:
        """Tonnes, at her design waterline."""
        return design_displacement(self.vessel)

    def at(self, share: float) -> float:
        """The x at a share of LWL from its aft end."""
        return self.extent.aft + share * self.lwl

    def on_frame(self, x: float) -> float:
        """The x of the nearest frame, as a percentage can give it."""
        if len(self._frames) and (gaps := np.abs(self._frames - x)).min() < 0.03 * self.lwl:
            x = float(self._frames[gaps.argmin()])
        return self.extent.x(self.place(x))

    def place(self, x: float) -> Measure:
        return percent(100 * (x - self.extent.aft) / self.lwl)

    def level(self, z: float) -> Measure:
        """A z as a percentage, rounded down."""
        return percent(math.floor(1000 * (z - self.extent.base) / self.extent.depth) / 10)

    def span(self, x: Span) -> tuple[Measure, Measure]:
        return self.place(x[0]), self.place(x[1])

    def rooms(self, cabins: Sequence[CabinSpec], walls: Sequence[float] = ()) -> list[Room] | None:
        """Cabins and then their passages, between bulkheads at `walls`. None if one of them does not fit."""
        try:
            placed, passages = place_cabins(self.hold, self.extent, cabins, AccommodationSpec(), walls)
            for room, spec in zip(placed, cabins, strict=True):
                furnish(self.hold, room, spec.heads)
        except InputError:
            return None
        return [*placed, *passages]
