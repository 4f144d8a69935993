"""A vessel's lightship and what she carries, item by item."""

from dataclasses import dataclass

from hullgen.vessel.arrangement.below import BelowDeck
from hullgen.vessel.arrangement.on_deck import OnDeck
from hullgen.vessel.loading.condition import Weight
from hullgen.vessel.specification import Specification
from hullgen.vessel.structure.structure import Structure


@dataclass(frozen=True, eq=False)
class WeightList:
    """In tonnes and metres."""

    lightship: tuple[Weight, ...]  # every item, her listed weights among them
    people: tuple[Weight, ...] = ()  # aboard in every condition, with their luggage
    stores: Weight | None = None  # when full; a condition gives their share as the fill of "Stores"
    notes: tuple[str, ...] = ()  # for every condition


def list_weights(vessel: Specification, structure: Structure | None, on_deck: OnDeck, below: BelowDeck) -> WeightList:
    """With no structure, nothing is estimated, and her listed weights are the whole boat."""
    return WeightList(vessel.weights)
