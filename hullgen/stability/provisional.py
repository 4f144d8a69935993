"""What a surveyor would want before trusting a pass. Each sentence names the gap, and what closes it."""

from collections.abc import Iterator, Sequence

import numpy as np

from hullgen.constants import Array
from hullgen.hydrostatics.deck_edge import height_over_deck
from hullgen.hydrostatics.solid import Solid
from hullgen.notes import Code, Note, with_code
from hullgen.stability.condition import FloatedLoading, Heeling
from hullgen.stability.rules import Rule, judge
from hullgen.vessel.loading.condition import Loading

FEW_PASSENGERS = 12  # with more she is a passenger ship
GREATEST_LIST = 1.0  # degrees
HIGHEST_CAMBER = 0.06  # of the breadth: what stands higher over the deck edge is a house or a bulwark
LONGEST_IN_REDUCED_WIND = 45.0  # m; from memory, unverified

_VOUCH = "set weathertight_mesh = true under [service] in vessel.toml"


def intact_gaps(heeling: Heeling, rules: Sequence[Rule]) -> tuple[str, ...]:
    """For one condition, given on its worse side and judged by `rules`."""
    condition, loading = heeling.condition, heeling.condition.loading
    gaps = [*loading_gaps(loading), *_band_failures(condition, rules)]
    if condition.sheer is None:
        gaps += mesh_gaps(loading, condition.righting.solid, condition.deck)
    if (trim := condition.righting.fixed_trim) is not None:
        gaps.append(f"The trim is held at {trim:g} degrees, which may hide her real one: let her trim freely.")
    if heeling.levers.start > GREATEST_LIST and not any(rule.quantity == "list" for rule in rules):
        gaps.append(f"She lists {heeling.levers.start:.1f} degrees, and no rule here limits that: bring her upright.")
    gaps += [*_wind_gaps(condition, rules), *_passenger_gaps(loading)]
    if loading.compartments:
        sentence = "Her compartments are not flooded in this check: write the booklet, which floods them."
        gaps.append(Note(Code.NOT_FLOODED, sentence))
    return tuple(gaps)


def loading_gaps(loading: Loading) -> Iterator[str]:
    """What was assumed of her weight, her tanks and her openings."""
    if loading.kg_assumed:
        yield "KG is assumed: give her real KG, or list her weights."
    if with_code(loading.notes, Code.KG_ESTIMATED):
        yield "KG is estimated: incline her, and list the lightship as weighed."
    if with_code(loading.notes, Code.LCG_ASSUMED):
        yield "LCG is assumed, so she floats level: give her real LCG, or list her weights."
    yield from with_code(loading.notes, Code.CONDITIONS_LEFT_OUT)
    if loading.openings is None:
        yield "No openings are given: list each that cannot be closed weathertight, or say that there are none."
    pressed = [tank.name for tank in loading.tanks if tank.fill == 1 and not (tank.slack or tank.fixed_content)]
    if pressed:
        yield (
            f"Taken as pressed full, with no free surface: {'; '.join(pressed)}. "
            "Give slack = true for a tank in use, and slack = false for one that stays full."
        )


def mesh_gaps(loading: Loading, solid: Solid, deck: Array) -> Iterator[str]:
    """What of a mesh counts as buoyant without anyone having said so. `deck` has the points of its deck edge."""
    if loading.service.weathertight_mesh:
        return
    if with_code(solid.notes, Code.DECK_ASSUMED):
        yield f"The hull's file has no deck, so a tight one is assumed: if she has one, {_VOUCH}."
    if len(deck) and (height := height_over_deck(solid, deck)) > HIGHEST_CAMBER * np.ptp(deck[:, 1]):
        yield (
            f"The mesh rises {height:.2f} m over the deck edge, and all of that is taken as buoyant: take out any "
            f"bulwark or open house, or if it is enclosed, {_VOUCH}."
        )


def _band_failures(condition: FloatedLoading, rules: Sequence[Rule]) -> Iterator[str]:
    """The rules that she meets at her estimated KG, and not at an end of its band. The trims are kept."""
    kg, doubt = condition.loading.cog[2], condition.loading.kg_doubt
    if not doubt:
        return
    known = {row.name for row in judge(condition, rules, kg)[0] if row.passed is False}
    for end, height in (("top", kg + doubt), ("bottom", kg - doubt)):
        rows = judge(condition, rules, height)[0]
        if failed := [row.name for row in rows if row.passed is False and row.name not in known]:
            yield f"At the {end} of the estimate's band, KG {height:.3f} m, she fails: {'; '.join(failed)}."


def _wind_gaps(condition: FloatedLoading, rules: Sequence[Rule]) -> Iterator[str]:
    loading = condition.loading
    winds = [rule for rule in rules if rule.needs("windage")]
    sailing = any(rule.quantity == "steady_heel" for rule in rules)
    if not winds and (loading.windage or not sailing):
        lacking = ", and list her windage" * (loading.windage is None)
        yield f"The weather criterion is left out: add 'weather' to the criteria{lacking}."
    if winds and with_code(loading.notes, Code.NO_HOUSES):
        yield "The only windage beyond the hull's is the rig's: list her houses, bulwarks and rails."
    if winds and all(len(rule.wind_pressure) > 1 for rule in winds) and condition.length >= LONGEST_IN_REDUCED_WIND:
        yield (
            f"The reduced wind pressure is for fishing vessels under {LONGEST_IN_REDUCED_WIND:g} m (from memory): "
            "add 'weather' to the criteria."
        )
    if loading.sails is not None and not sailing:
        yield "She has sails, and the rules for them are left out: add 'mca' to the criteria."


def _passenger_gaps(loading: Loading) -> Iterator[str]:
    if (passengers := loading.service.passengers) is None:
        yield "It is not known whether she carries passengers: give their number under [service] in vessel.toml."
    elif passengers > FEW_PASSENGERS:
        yield (
            f"With {passengers} passengers she must also be checked for their crowding and for turning "
            "(IS Code 2008, A 3.1), which hullgen does not do."
        )
