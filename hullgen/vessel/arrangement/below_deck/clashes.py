"""Refusing parts below the deck that take the same room."""

from collections.abc import Iterable, Sequence

from hullgen.errors import InputError
from hullgen.vessel.arrangement.below_deck.bulkheads import Bulkhead
from hullgen.vessel.arrangement.below_deck.hold import TOUCH, Box, Hold


def require_within_compartments(parts: Sequence[Box], bulkheads: Sequence[Bulkhead]) -> None:
    for part in parts:
        for bulkhead in bulkheads:
            if part.x[0] + TOUCH < bulkhead.x < part.x[1] - TOUCH:
                raise InputError(
                    f"{part.label}, from x = {part.x[0]:.2f} to {part.x[1]:.2f} m, crosses the bulkhead "
                    f"{bulkhead.spec.name!r} at {bulkhead.x:.2f} m: keep it to one side, or move the bulkhead"
                )


def require_apart(pairs: Iterable[tuple[Box, Box]], moulded: Hold) -> None:
    """Two boxes may overlap only outside the `moulded` hull."""
    for one, other in pairs:
        if shared := _shared(one, other, moulded):
            raise InputError(
                f"{one.label} and {other.label} overlap from x = {shared.x[0]:.2f} to {shared.x[1]:.2f} m: "
                "move one, or make it smaller"
            )


def require_under_soles(parts: Sequence[Box], rooms: Sequence[Box], moulded: Hold) -> None:
    for part in parts:
        for room in rooms:
            if _shared(part, room, moulded):
                raise InputError(
                    f"{part.label} rises to z = {part.z[1]:.2f} m, into {room.label}: keep it under the sole, below "
                    f"z = {room.z[0] - 0.005:.2f} m, or move one of them"
                )


def _shared(one: Box, other: Box, moulded: Hold) -> Box | None:
    shared = one.overlap(other)
    return shared if shared and moulded.cut(shared) is not None else None
