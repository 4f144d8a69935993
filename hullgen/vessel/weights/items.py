"""The lines of a weight list, their sum, and how sure its height is."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from hullgen.vessel.loading.condition import Weight
from hullgen.vessel.pieces import Mark, Piece, weakest

LISTED = "Listed"  # the group of a user's weight that replaces nothing
# All of these are assumed, since no gulet's measured lightship is published.
# How far the mass of an item with a shape may be out, as a share of it. Timber alone varies by a tenth.
MASS_DOUBT = {
    Mark.WEIGHED: 0.0,
    Mark.GIVEN: 0.10,
    Mark.RULE: 0.10,
    Mark.TRANSCRIBED: 0.15,
    Mark.MEMORY: 0.20,
    Mark.ASSUMED: 0.25,
}
FORMULA_FACTOR = 2.0  # the mass of an item with no shape is this much less sure
# How far the height of an item's centre may be out, as a share of the hull's depth.
SHAPED_HEIGHT_DOUBT, FORMULA_HEIGHT_DOUBT = 0.02, 0.10


@dataclass(frozen=True)
class Item:
    """One line of the lightship, in tonnes and metres. `basis` says how it was found, and `mark` how far to trust it.

    mass_doubt: how far its mass may be out either way, as a share of it.
    height_doubt: how far its z may be out either way.
    """

    name: str
    group: str
    mass: float
    x: float
    y: float
    z: float
    basis: str
    mark: Mark
    mass_doubt: float = 0.0
    height_doubt: float = 0.0

    @classmethod
    def weighed(cls, weight: Weight, group: str = LISTED, basis: str = "as listed") -> "Item":
        return cls(weight.name, group, weight.mass, weight.x, weight.y, weight.z, basis, Mark.WEIGHED)

    @property
    def weight(self) -> Weight:
        return Weight(self.name, self.mass, self.x, self.y, self.z)

    def as_dict(self) -> dict[str, Any]:
        return {**asdict(self), "mark": self.mark.value}


@dataclass(frozen=True)
class Lightship:
    """The sum of the items, in tonnes and metres. Her true KG is expected between `kg_low` and `kg_high`."""

    mass: float
    lcg: float
    tcg: float
    kg: float
    kg_low: float
    kg_high: float


def mass_and_centre(parts: Sequence[Item | Weight]) -> tuple[float, float, float, float]:
    """The total mass, and x, y and z of its centre. With no mass the centre is the origin."""
    mass = math.fsum(part.mass for part in parts)
    x, y, z = (math.fsum(part.mass * getattr(part, axis) for part in parts) / (mass or math.inf) for axis in "xyz")
    return mass, x, round(y, 12) + 0.0, z


def by_group(items: Iterable[Item]) -> dict[str, list[Item]]:
    """The items of each group, in the order in which the groups first come."""
    groups = defaultdict(list)
    for item in items:
        groups[item.group].append(item)
    return dict(groups)


def add_up(items: Sequence[Item]) -> Lightship | None:
    """The lightship that these items make; None if they weigh nothing.

    For the band of KG, all the items of a group are out the worst way together, since they share their rules and
    their guesses. So cutting an item in two does not narrow the band. The groups are independent, as are mass and
    height, and those moments are added as a root of the sum of squares.
    """
    mass, lcg, tcg, kg = mass_and_centre(items)
    if mass <= 0:
        return None
    moments = []
    for group in by_group(items).values():
        moments.append(sum(abs(item.mass * item.mass_doubt * (item.z - kg)) for item in group))
        moments.append(sum(abs(item.mass * item.height_doubt) for item in group))
    doubt = math.hypot(*moments) / mass
    return Lightship(mass, lcg, tcg, kg, kg - doubt, kg + doubt)


def shaped_items(pieces: Iterable[Piece], depth: float) -> list[Item]:
    """An item for each `Piece.item` that has mass, on a hull of this depth in metres."""
    members = defaultdict(list)
    for piece in pieces:
        if (piece.density or piece.stated_mass) and piece.mass > 0:
            members[piece.item].append(piece)
    items = []
    for name, own in members.items():
        mass, x, y, z = mass_and_centre([Weight(piece.name, piece.mass, *piece.centre.tolist()) for piece in own])
        mark = weakest(*(piece.mark for piece in own))
        y = y if abs(y) > 0.005 else 0.0  # the triangles of a part on the centreline are not quite symmetric
        doubts = MASS_DOUBT[mark], SHAPED_HEIGHT_DOUBT * depth
        items.append(Item(name, own[0].group, mass, x, y, z, _basis(own), mark, *doubts))
    return items


def _basis(pieces: Sequence[Piece]) -> str:
    """The bases of an item's pieces, heaviest first. Where each has its own, two stand for all."""
    bases = list(dict.fromkeys(piece.basis for piece in sorted(pieces, key=lambda each: -each.mass) if piece.basis))
    if len(bases) > 3:
        bases = [*bases[:2], "the others likewise"]
    if volume := sum(piece.volume for piece in pieces if piece.stated_mass is None):
        bases.insert(0, f"{volume:.3g} m³ as laid out")
    return "; ".join(bases) or "as laid out"
