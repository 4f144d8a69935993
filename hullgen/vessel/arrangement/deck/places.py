"""Points and patches of a deck. Metres, in the hull's axes."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hullgen.constants import Array
from hullgen.geometry.blocks import slab_block
from hullgen.geometry.interior import Interior

Span = tuple[float, float]
TOUCHING = 0.002  # parts that overlap by no more than this only touch


class DeckPoint(NamedTuple):
    x: float
    y: float  # to port
    z: float
    moved: bool  # whether the place asked for was off the deck, so that this is the nearest on it


def deck_point(
    interior: Interior, x: float, *, from_side: float | None = None, from_centreline: float | None = None
) -> DeckPoint:
    """The point on the port half of a deck.

    Args:
        interior: the hull's deck.
        x: along the hull, in metres.
        from_side: metres inboard of the sheer.
        from_centreline: metres, if `from_side` is not given. With neither, the point is on the centreline.
    """
    along = float(np.clip(x, *interior.deck_ends))
    side = float(interior.deck_half_breadth(along))
    out = (from_centreline or 0.0) if from_side is None else side - from_side
    y = min(max(out, 0.0), side)
    return DeckPoint(along, y, float(interior.deck(along, y)), (along, y) != (x, out))


def both_sides(y: float) -> dict[str, float]:
    """The ending of its name, and the y, of each of a pair; or of the one part that is on the centreline."""
    return {", port": y, ", starboard": -y} if y else {"": 0.0}


def around(middle: float, size: float) -> Span:
    return middle - size / 2, middle + size / 2


@dataclass(frozen=True)
class Patch:
    """The rectangle that a part takes up, seen from above."""

    what: str  # as a message names it: "the hatch 'Fore hatch'"
    x: Span
    y: Span

    def overlaps(self, other: "Patch") -> bool:
        return all(min(a[1], b[1]) - max(a[0], b[0]) > TOUCHING for a, b in ((self.x, other.x), (self.y, other.y)))

    def holds(self, other: "Patch") -> bool:
        return all(
            a[0] - TOUCHING <= b[0] and b[1] <= a[1] + TOUCHING for a, b in ((self.x, other.x), (self.y, other.y))
        )

    def __str__(self) -> str:
        return f"{self.what} (x = {self.x[0]:.2f} to {self.x[1]:.2f} m)"


def deck_block(interior: Interior, x: Span, y: Span, heights: Span) -> Array:
    """The block over a rectangle of the deck, between two heights above it, so that it follows sheer and camber."""
    along, across = np.meshgrid(*(_steps(span) for span in (x, y)), indexing="ij")
    deck = interior.deck(along, across)
    low, high = (np.stack([along, across, deck + height], axis=-1) for height in heights)
    return slab_block(low, high)


def _steps(span: Span) -> Array:
    size = abs(span[1] - span[0])
    return np.linspace(*span, 2 if size < 0.5 else 3 if size < 1.5 else 9)
