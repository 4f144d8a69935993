"""The items that have no shape. Each mass comes from a formula, and is put where that thing is in her.

The formulas for machinery, electrics, auxiliary systems and outfit are Grubišić and Begović's (2009), known at second
hand. They were fitted to fast small craft, and not to gulets.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from hullgen.vessel.arrangement.below import BelowDeck
from hullgen.vessel.pieces import Mark, Piece
from hullgen.vessel.specification import Specification
from hullgen.vessel.weights.items import FORMULA_FACTOR, FORMULA_HEIGHT_DOUBT, MASS_DOUBT, Item, mass_and_centre
from hullgen.vessel.weights.places import Place, Places, between

FASTENINGS = 0.08  # of the structure and of what is built on her deck
LEAST_REMAINDER = 0.25  # of a formula's mass, however much of that the items with shapes already make up
SAILCLOTH = 0.0006  # t/m^2, with tapes, battens and covers
_AUTHORS = "Grubišić and Begović"
# What else a user may call a part of each item.
COVERS = {
    "Fastenings and paint": ("bolts", "nails", "welds", "antifouling", "caulking"),
    "Machinery plant": ("gearbox", "exhaust", "steering gear", "shafting"),
    "Electrics": ("generator", "genset", "battery", "batteries", "wiring", "electronics", "electrical"),
    "Auxiliary systems": ("pumps", "piping", "plumbing", "air conditioning", "watermaker"),
    "Outfit and joinery": ("furniture", "galley", "interior"),
    "Rigging": ("shrouds", "winches"),
    "Ground tackle": ("anchor", "chain", "windlass"),
}


def formula_items(
    vessel: Specification, below: BelowDeck, pieces: Sequence[Piece], shaped: Sequence[Item]
) -> Iterator[Item]:
    """What her `pieces`, which make the items `shaped`, leave out."""
    hull, places = vessel.hull, Places(vessel, below)
    length, box = hull.lwl, hull.lwl * hull.beam * hull.depth

    def item(name: str, group: str, mass: float, place: Place, basis: str, mark: Mark = Mark.ASSUMED) -> Item:
        doubts = FORMULA_FACTOR * MASS_DOUBT[mark], FORMULA_HEIGHT_DOUBT * hull.depth
        return Item(name, group, mass, place.x, 0.0, place.z, f"{basis}; placed {place.words}", mark, *doubts)

    def remainder(name: str, group: str, whole: float, place: Place, formula: str) -> Item:
        counted = sum(each.mass for each in shaped if each.group == group)
        basis = f"{_AUTHORS}, {formula}"
        if whole - counted < LEAST_REMAINDER * whole:
            basis = f"{LEAST_REMAINDER:.0%} of {basis}, since the rest of this group is heavier than that allows"
            return item(name, group, LEAST_REMAINDER * whole, place, basis)
        basis += f", less the {counted:.2f} t of the rest of this group" if counted else ""
        return item(name, group, whole - counted, place, basis, Mark.TRANSCRIBED)

    built, x, _, z = mass_and_centre([each for each in shaped if each.group in ("Structure", "Deck fittings")])
    if built:
        basis = f"{FASTENINGS:.0%} of the structure and the deck fittings"
        yield item("Fastenings and paint", "Structure", FASTENINGS * built, Place(x, z, "at their centre"), basis)
    if below.engine_power:
        whole = below.engine_power / 286 + box**0.94 / 45.66
        yield remainder("Machinery plant", "Machinery", whole, places.engine_room, "P/286 + (L B D)^0.94 / 45.66")

    spread = "half in the engine room and half through her rooms"
    mass, basis = box**1.24 / 592 + length**2.254 / 1887, f"{_AUTHORS}, (L B D)^1.24 / 592 + L^2.254 / 1887"
    place = between(places.engine_room, places.rooms(0.8), spread)  # cables and lights are overhead
    yield item("Electrics", "Systems", mass, place, basis, Mark.TRANSCRIBED)
    mass, basis = (length * hull.beam) ** 1.784 / 1295, f"{_AUTHORS}, (L B)^1.784 / 1295"
    place = between(places.engine_room, places.rooms(0.25), spread)  # most pipes and pumps lie low
    yield item("Auxiliary systems", "Systems", mass, place, basis, Mark.TRANSCRIBED)
    yield remainder("Outfit and joinery", "Accommodation", length**2.132 / 102.5, places.living, "L^2.132 / 102.5")

    for name, group, mass, place, basis in _rig(vessel, pieces, shaped):
        yield item(name, group, mass, place, basis)
    on_deck = (2 * 5 + 10) * length / 1000
    chain = 2 * 4 * length * 0.021 * (0.6 * length) ** 2 / 1000
    place = between(places.foredeck, places.chain_locker, "at the bow", share=chain / (chain + on_deck))
    basis = "two anchors of 5 L kg, a windlass of 10 L kg, and two chains 4 L m long and 0.6 L mm thick"
    yield item("Ground tackle", "Deck fittings", on_deck + chain, place, basis)


def _rig(
    vessel: Specification, pieces: Sequence[Piece], shaped: Sequence[Item]
) -> Iterator[tuple[str, str, float, Place, str]]:
    """The rigging, and the sails unless their pieces have mass."""
    rig = vessel.sail_plan
    if rig is None:
        return
    spars = [each for each in shaped if each.group == "Rig"]
    masts = [each for each in spars if "mast" in each.name.lower()]
    if not masts:
        return
    mass, x, _, z = mass_and_centre(masts)
    others = sum(each.mass for each in spars) - mass
    basis = "as much as the masts" + (", less her other spars" if others else "")
    rigging = max(mass - others, LEAST_REMAINDER * mass)
    yield "Rigging", "Rig", rigging, Place(x, z, "at the masts' centre"), basis
    if any(each.group == "Sails" for each in shaped):
        return
    areas, heights = np.array(list(rig.sails.values())).T
    if drawn := [piece for piece in pieces if piece.group == "Sails"]:
        x = float(np.average([piece.centre[0] for piece in drawn], weights=[piece.volume for piece in drawn]))
    place = Place(x, rig.sheer + float(np.average(heights, weights=areas)), "as when set, which errs on the safe side")
    yield "Sails", "Sails", SAILCLOTH * areas.sum(), place, f"{areas.sum():.0f} m² at {1000 * SAILCLOTH:g} kg/m²"
