"""The hold: the room inside her frames and under her deck beams, and boxes cut to fit it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.geometry.blocks import box_block
from hullgen.geometry.interior import Interior, Numbers
from hullgen.vessel.structure.structure import Structure

Span = tuple[float, float]

ANYWHERE: Span = (-np.inf, np.inf)
TOUCH = 0.002  # m; parts that overlap by less only touch
_SLIVER = 0.01  # m; a block keeps this much breadth and height, since CAD refuses an edge that is a point


@dataclass(frozen=True)
class Box:
    """The room that a part takes, before the hull cuts it. `label` names the part in a sentence."""

    label: str
    x: Span
    y: Span = ANYWHERE
    z: Span = ANYWHERE

    def overlap(self, other: "Box") -> "Box | None":
        """The box that both take; None if they at most touch."""
        pairs = (self.x, other.x), (self.y, other.y), (self.z, other.z)
        x, y, z = ((max(one[0], two[0]), min(one[1], two[1])) for one, two in pairs)
        return Box(self.label, x, y, z) if all(high - low > TOUCH for low, high in (x, y, z)) else None


def middle(span: Span) -> float:
    return (span[0] + span[1]) / 2


def inboard(y: Span) -> float:
    """How near a range of y comes to the centreline."""
    return max(y[0], -y[1], 0.0)


@dataclass(frozen=True, eq=False)
class Hold:
    """The hull less `lining` at its skin and `deck_depth` under its deck, in metres. Arguments broadcast."""

    interior: Interior
    lining: float = 0.0
    deck_depth: float = 0.0
    floor_height: float = 0.0

    @classmethod
    def of(cls, interior: Interior, structure: Structure | None) -> "Hold":
        """With no structure, it is the moulded hull."""
        if structure is None:
            return cls(interior)
        return cls(interior, structure.lining, structure.deck_depth, structure.floor_height)

    def half_breadth(self, x: Numbers, z: Numbers) -> Any:
        return self.interior.half_breadth(x, z, self.lining)

    def overhead(self, x: Numbers, y: Numbers = 0.0) -> Any:
        """z of the underside of the beams."""
        return self.interior.deck(x, y) - self.deck_depth

    def bottom(self, x: Numbers, y: float = 0.0) -> Any:
        """The lowest z at which there is room; infinite where there is none."""
        return self.interior.bottom(x, y, self.lining)

    def keel(self, x: Numbers) -> Any:
        """z of the moulded bottom on the centreline."""
        return np.interp(x, *self._keel_line)

    def floor_top(self, x: Numbers) -> Any:
        """z of the top of the floors."""
        return self.keel(x) + max(self.floor_height, self.lining)

    def holds(self, box: Box) -> bool:
        """Whether the whole of a box lies inside."""
        x, out = np.linspace(*box.x, 7), max(-box.y[0], box.y[1])
        if not np.isfinite([out, *box.z]).all() or box.z[1] > self.overhead(x, out).min() + TOUCH:
            return False
        return bool(self.half_breadth(x[:, None], np.linspace(*box.z, 3)).min() >= max(out - TOUCH, TOUCH))

    def cut(self, box: Box, *, stations: int = 7, levels: int = 7) -> Array | None:
        """The block that is the part of a box inside; None if there is none."""
        if self.holds(box):
            return box_block(box.x, box.y, box.z)
        inner, outer = inboard(box.y), max(-box.y[0], box.y[1])
        ends = max(box.x[0], self.interior.aft), min(box.x[1], self.interior.forward)
        x = np.linspace(*ends, 8 * stations if stations > 2 else 2)
        top = np.minimum(box.z[1], self.overhead(x, outer))
        has_room = (self.half_breadth(x, top - _SLIVER) > inner + TOUCH) & (top > box.z[0] + TOUCH)
        if ends[0] >= ends[1] or has_room.sum() < 2:
            return None
        x = np.linspace(x[has_room][0], x[has_room][-1], stations)
        top = np.minimum(box.z[1], self.overhead(x, outer))
        is_clear = (self.half_breadth(x, box.z[0]) > inner).all() if np.isfinite(box.z[0]) else False
        foot = np.full(stations, box.z[0]) if is_clear else np.minimum(self.bottom(x, inner), top - _SLIVER)
        foot = np.maximum(foot, box.z[0])
        # The levels crowd towards the foot, where a section turns fastest.
        z = foot[:, None] + (top - foot)[:, None] * np.linspace(0, 1, levels) ** 1.5
        room = np.maximum(self.half_breadth(x[:, None], z), inner + _SLIVER)
        y = np.stack([np.maximum(box.y[0], -room), np.minimum(box.y[1], room)], axis=1)
        return np.stack(np.broadcast_arrays(x[:, None, None], y, z[:, None]), axis=-1)

    @cached_property
    def _keel_line(self) -> tuple[Array, Array]:
        x = np.linspace(self.interior.aft, self.interior.forward, 81)
        return x, np.minimum(self.interior.bottom(x), self.interior.sheer(x))
