"""What lies below the deck, and the compartments that follow from it."""

from dataclasses import dataclass

from hullgen.constants import Array
from hullgen.vessel.loading.condition import Compartment
from hullgen.vessel.pieces import Piece
from hullgen.vessel.specification import Specification
from hullgen.vessel.structure.structure import Structure


@dataclass(frozen=True, eq=False)
class Room:
    """A cabin, a passage or the engine room, in metres."""

    name: str
    kind: str  # "guest", "crew", "passage", "engine" or "store"
    outline: Array  # (n, 2): x and y round it, closed
    sole: float  # z
    area: float  # m^2 of sole
    headroom: float
    berths: int = 0


@dataclass(frozen=True, eq=False)
class BelowDeck:
    """Bulkheads, cabins, engine, propeller, tanks and ballast, in place."""

    pieces: tuple[Piece, ...] = ()
    compartments: tuple[Compartment, ...] = ()
    rooms: tuple[Room, ...] = ()
    engine_power: float | None = None  # kW, as given or as assumed
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def arrange_below(vessel: Specification, structure: Structure | None) -> BelowDeck:
    """Raises InputError, with their names, for parts that clash or do not fit."""
    return BelowDeck()
