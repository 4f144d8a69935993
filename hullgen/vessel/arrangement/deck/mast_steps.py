"""The masts below the deck: where each is stepped, and what it must not pass through."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hullgen.constants import Array
from hullgen.geometry.interior import Interior
from hullgen.vessel.arrangement.below import tank_box
from hullgen.vessel.arrangement.below_deck.bulkheads import bulkhead_thickness
from hullgen.vessel.arrangement.below_deck.hold import Box, Hold, Span
from hullgen.vessel.arrangement.below_deck.machinery import place_machinery
from hullgen.vessel.arrangement.deck.places import around
from hullgen.vessel.pieces import Piece
from hullgen.vessel.rig.spars import Mast
from hullgen.vessel.specification import Specification
from hullgen.vessel.structure.structure import Structure

_FLOORS = 0.02  # of LWL: their height, if she has no structure
_OVER_SHAFT = 0.008  # of LWL: from a shaft's axis to the heel of a mast that bridges it
_LEAST_BURY = 0.07  # of a mast's height
_JOINERY = ("Berths", "Heads", "Partitions")


class Step(NamedTuple):
    heel: float  # z
    warnings: list[str]
    clashes: list[str]  # each a sentence with its remedy


@dataclass(frozen=True, eq=False)
class Underfoot:
    """What a mast may meet below the deck: tanks, bulkheads and engines, and shafts as points (2, 3) from aft."""

    tanks: tuple[Box, ...] = ()
    others: tuple[Box, ...] = ()
    shafts: tuple[Array, ...] = ()

    @classmethod
    def of(cls, vessel: Specification, structure: Structure | None) -> "Underfoot":
        tanks = tuple(tank_box(spec, vessel.extent) for spec in vessel.hull_tanks)
        walls = tuple(
            Box(f"the bulkhead {spec.name!r}", around(vessel.extent.x(spec.x), bulkhead_thickness(spec, structure)))
            for spec in vessel.bulkheads
        )
        if vessel.engine is None:
            return cls(tanks, walls)
        machinery = place_machinery(vessel, Hold.of(vessel.interior, structure), is_weighed=False)
        return cls(tanks, (*walls, *machinery.engines), machinery.shafts)

    def _heel(self, mast: Mast, interior: Interior, structure: Structure | None) -> float:
        """The z of a mast's heel: on the floors, or on a bridge over a shaft."""
        lwl, radius = interior.hull.lwl, float(mast.diameter(mast.base)) / 2
        heel = deck = float(interior.deck(mast.x))
        for _ in range(2):  # the rake carries the heel forward, to where the bottom lies at another height
            x = mast.axis(heel)[0] + np.array([-radius, radius])
            levels = [interior.bottom(x, radius).max() + (structure.floor_height if structure else _FLOORS * lwl)]
            for shaft in self.shafts:
                if abs(shaft[0, 1]) < radius and shaft[0, 0] < x[1] and x[0] < shaft[1, 0]:
                    levels.append(np.interp(x, shaft[:, 0], shaft[:, 2]).max() + _OVER_SHAFT * lwl)
            heel = min(float(max(levels)), deck)
        return heel

    def step(self, mast: Mast, interior: Interior, structure: Structure | None) -> Step:
        """A mast is stepped above a tank that lies low enough, and clashes with any other part in its way."""
        heel, deck = self._heel(mast, interior, structure), float(interior.deck(mast.x))
        name, warnings, clashes = f"{mast.name.lower()} mast", [], []
        for part in (*self.tanks, *self.others):
            if (along := _passage(mast, (heel, deck), part)) is None:
                continue
            if part in self.tanks and deck - part.z[1] >= _LEAST_BURY * mast.height:
                heel = part.z[1]
                warnings.append(f"The {name} stands over {part.label}, so its step must bridge that.")
            else:
                aft, forward = along[1] - part.x[0], part.x[1] - along[0]
                way = f"{min(aft, forward) + 0.01:.2f} m {'aft' if aft < forward else 'forward'}"
                clashes.append(f"the {name} passes through {part.label}: move its place in [rig] at least {way}")
        return Step(heel, warnings, clashes)


def joinery_in_the_way(mast: Mast, heel: float, pieces: Sequence[Piece]) -> Iterator[str]:
    """The name of each berth, heads or partition through which a mast passes. `heel` is the z of its heel."""
    for piece in pieces:
        if piece.item in _JOINERY:
            boxes = (
                Box("", *zip(each.min(axis=(0, 1, 2)), each.max(axis=(0, 1, 2)), strict=True)) for each in piece.blocks
            )
            if any(_passage(mast, (heel, mast.top), box) for box in boxes):
                yield piece.name


def _passage(mast: Mast, z: Span, part: Box) -> Span | None:
    """The x that a mast spans on its way through a part, between two heights. None if it misses the part."""
    low, high = max(z[0], part.z[0]), min(z[1], part.z[1])
    along = float(mast.face(high, -1)[0]), float(mast.face(low, 1)[0])
    return along if low < high and Box("", along, around(0, float(mast.diameter(low)))).overlap(part) else None
