"""A vessel's lightship and what she carries, item by item."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from hullgen.notes import Code, Note
from hullgen.parsing.table_cells import fold
from hullgen.vessel.arrangement.below import BelowDeck
from hullgen.vessel.arrangement.on_deck import OnDeck
from hullgen.vessel.loading.condition import Weight
from hullgen.vessel.pieces import Mark
from hullgen.vessel.specification import Specification
from hullgen.vessel.structure.structure import Structure
from hullgen.vessel.weights.formulas import COVERS, formula_items
from hullgen.vessel.weights.items import Item, Lightship, add_up, by_group, shaped_items
from hullgen.vessel.weights.listed import counted_twice, with_listed
from hullgen.vessel.weights.places import Places

PERSON = 0.075  # t
LUGGAGE = 0.025  # t for each person
PROVISIONS = 0.05  # t for each person: a week's food and drink, with the linen and the cooking gas
STORES = "Stores"
CARRIED = "Carried"  # the group of people, luggage and stores, which are no part of the lightship
_ALSO_CALLED = {"Guests": ("passengers", "persons", "people"), STORES: ("provisions",), "Luggage": ("baggage",)}
_GROUPS = ("Structure", "Deck fittings", "Accommodation", "Machinery", "Systems", "Tanks", "Rig", "Sails", "Ballast")


@dataclass(frozen=True, eq=False)
class WeightList:
    """In tonnes and metres."""

    lightship: tuple[Weight, ...]  # every item, her listed weights among them
    people: tuple[Weight, ...] = ()  # aboard in every condition, with their luggage
    stores: Weight | None = None  # when full; a condition gives their share as the fill of "Stores"
    notes: tuple[str, ...] = ()  # for every condition
    warnings: tuple[str, ...] = ()  # those of the notes that say that something may be counted twice
    estimated: tuple[Item, ...] | None = None  # `lightship` with its groups and bases; None if it is only a list
    carried: tuple[Item, ...] = ()  # `people` and `stores` likewise

    @property
    def items(self) -> tuple[Item, ...]:
        """The lines of the lightship, group by group."""
        return tuple(map(Item.weighed, self.lightship)) if self.estimated is None else self.estimated

    @cached_property
    def total(self) -> Lightship | None:
        """The lightship's mass and centre, with the band of its KG; None if it has no mass."""
        return add_up(self.items)


def list_weights(vessel: Specification, structure: Structure | None, on_deck: OnDeck, below: BelowDeck) -> WeightList:
    """With no structure, nothing is estimated, and her listed weights are the whole boat."""
    if structure is None:
        return WeightList(vessel.weights)
    pieces = (*structure.pieces, *on_deck.pieces, *below.pieces)
    shaped = shaped_items(pieces, vessel.hull.depth)
    estimate = sorted((*shaped, *formula_items(vessel, below, pieces, shaped)), key=_place_of_group)
    usual_load = _carried(vessel, below)

    load_names = {fold(item.name) for item in usual_load}
    own_load = [weight for weight in vessel.weights if fold(weight.name) in load_names]
    own_items = [weight for weight in vessel.weights if fold(weight.name) not in load_names]
    items, notes = with_listed(estimate, own_items)
    items = [item for group in by_group(items).values() for item in group]
    carried, load_notes = with_listed(usual_load, own_load)

    other_names = defaultdict(list, {name: list(others) for name, others in (COVERS | _ALSO_CALLED).items()})
    for piece in pieces if own_items else ():
        other_names[piece.item].append(piece.name)
    warnings = counted_twice(own_items, (*estimate, *usual_load), other_names)
    stores = [item for item in carried if fold(item.name) == fold(STORES)][:1]
    return WeightList(
        lightship=tuple(item.weight for item in items),
        people=tuple(item.weight for item in carried if not any(item is each for each in stores)),
        stores=stores[0].weight if stores else None,
        notes=(*_on_the_estimate(items, below), *notes, *load_notes, *warnings),
        warnings=tuple(warnings),
        estimated=tuple(items),
        carried=tuple(carried),
    )


def _place_of_group(item: Item) -> int:
    return _GROUPS.index(item.group) if item.group in _GROUPS else len(_GROUPS)


def _carried(vessel: Specification, below: BelowDeck) -> list[Item]:
    """Her people, their luggage and her full stores."""
    aboard = vessel.accommodation
    if aboard is None or not aboard.guests + aboard.crew:
        return []
    places, everyone = Places(vessel, below), aboard.guests + aboard.crew
    lines = (
        ("Guests", aboard.guests, PERSON, places.on_deck, Mark.MEMORY),
        ("Crew", aboard.crew, PERSON, places.on_deck, Mark.MEMORY),
        ("Luggage", everyone, LUGGAGE, places.rooms(0.4), Mark.ASSUMED),
        (STORES, everyone, PROVISIONS, places.living, Mark.ASSUMED),
    )
    return [
        Item(name, CARRIED, count * each, at.x, 0.0, at.z, f"{count} at {1000 * each:g} kg, {at.words}", mark)
        for name, count, each, at, mark in lines
        if count
    ]


def _on_the_estimate(items: list[Item], below: BelowDeck) -> list[str]:
    """What a reader of any result must know of the estimate, unless weighed items have replaced all of it."""
    total = add_up(items)
    if total is None or all(item.mark is Mark.WEIGHED for item in items):
        return []
    band = (
        f"KG is an estimate until she is inclined. Her lightship, {total.mass:.1f} t, has a KG of {total.kg:.2f} m, "
        f"which may lie from {total.kg_low:.2f} to {total.kg_high:.2f} m."
    )
    has_machinery = below.engine_power or any(item.group == "Machinery" for item in items)
    return [
        Note(Code.KG_ESTIMATED, band),
        *["She has no [engine], so no machinery is estimated."] * (not has_machinery),
    ]
