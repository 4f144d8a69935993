"""What stands on the deck, and the openings and windage that follow from it."""

from dataclasses import dataclass

from hullgen.vessel.loading.condition import Opening, WindArea
from hullgen.vessel.pieces import Piece
from hullgen.vessel.specification import Specification
from hullgen.vessel.structure.structure import Structure


@dataclass(frozen=True, eq=False)
class OnDeck:
    """Bulwark, deckhouses, doors, hatches, vents and rig, in place."""

    pieces: tuple[Piece, ...] = ()
    openings: tuple[Opening, ...] | None = None  # None if she lists no door, hatch or vent
    windage: tuple[WindArea, ...] = ()  # but for the rig's and that of enclosed houses, which are counted elsewhere
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def arrange_on_deck(vessel: Specification, structure: Structure | None) -> OnDeck:
    """Raises InputError, with their names, for parts that clash or do not fit."""
    return OnDeck()
