"""The weight estimate: its items, the weights that replace them, the band of KG, and the gap to her marks."""

import math
from dataclasses import dataclass, replace

import numpy as np
import pytest
from pytest import approx

import hullgen
from exporters.wording.weights import lightship_sentence, marks_sentences
from hullgen import InputError, LoadCondition, Vessel, Weight
from hullgen.geometry.blocks import box_block
from hullgen.notes import Code, with_code
from hullgen.summary.marks import to_her_marks
from hullgen.vessel.pieces import Mark, Piece
from hullgen.vessel.weights.estimate import list_weights
from hullgen.vessel.weights.items import Item, add_up, shaped_items
from tests.gulets import reference_hull, reference_vessel


def listing(*weights):
    """The reference gulet's list with these weights, without laying her out again."""
    vessel = reference_vessel()
    return list_weights(vessel.changed(weights=weights), vessel.framing, vessel.on_deck, vessel.below)


def named(weight_list):
    return {item.name: item for item in weight_list.items}


def group_mass(weight_list, group):
    return sum(item.mass for item in weight_list.items if item.group == group)


def test_pieces_of_one_item_are_summed_and_take_the_weakest_mark():
    def piece(x, z, **rest):
        return Piece(
            name="", item="Beams", group="Structure", material="oak", blocks=(box_block(x, (-1, 1), z),), **rest
        )

    pieces = [
        piece((0, 1), (0, 1), density=0.5, mark=Mark.RULE),
        piece((4, 5), (2, 3), stated_mass=3.0, mark=Mark.MEMORY),
        piece((9, 10), (9, 10)),
    ]
    (item,) = shaped_items(pieces, depth=4)
    assert (item.mass, item.x, item.y, item.z, item.mark) == (approx(4), approx(3.5), 0, approx(2), Mark.MEMORY)


def test_the_band_of_kg_by_hand():
    low, high = (
        Item("Hull", "A", 30, 0, 0, 1, "", Mark.RULE, 0.1, 0.1),
        Item("Mast", "B", 10, 0, 0, 5, "", Mark.RULE, 0.2),
    )
    # KG is 2. The hull's 3 t of doubt lie 1 m under it, and it may be 0.1 m out; the mast's 2 t lie 3 m over it.
    doubt = math.sqrt(3**2 + 3**2 + 6**2) / 40
    total = add_up([low, high])
    assert (total.kg_low, total.kg, total.kg_high) == approx((2 - doubt, 2, 2 + doubt))
    assert add_up([replace(low, mass=15), replace(low, mass=15), high]).kg_high == approx(total.kg_high)


def test_the_band_holds_nearly_all_boats_whose_items_are_out_by_their_doubts():
    items, total = reference_vessel().weight_list.items, reference_vessel().weight_list.total
    groups = np.unique([item.group for item in items], return_inverse=True)[1]
    mass, z, mass_doubt, z_doubt = np.array([(i.mass, i.z, i.mass_doubt, i.height_doubt) for i in items]).T
    errors = np.random.default_rng(1).uniform(-1, 1, (2, 4000, groups.max() + 1))[..., groups]
    kg = np.average(z + z_doubt * errors[0], weights=mass * (1 + mass_doubt * errors[1]), axis=1)
    assert np.mean((total.kg_low <= kg) & (kg <= total.kg_high)) > 0.9


def test_the_formulas_give_the_figures_worked_by_hand_for_the_reference_hull():
    weights = reference_vessel().weight_list
    items = named(weights)
    masses = [items[name].mass for name in ("Electrics", "Auxiliary systems", "Ground tackle")]
    assert masses == approx([6.5, 7.4, 1.3], abs=0.06)
    assert (group_mass(weights, "Machinery"), group_mass(weights, "Accommodation")) == approx((11.6, 8.5), abs=0.1)


def test_her_lightship_is_near_the_estimate_from_areas():
    """The table of that estimate is in docs/theory/weights.md, with the reasons why its KG is lower."""
    items = named(reference_vessel().weight_list)
    for name, (mass, z) in {"Planking": (9.6, 2.32), "Deck": (4.6, 4.53), "Beams": (5.0, 4.41)}.items():
        assert (items[name].mass, items[name].z) == (approx(mass, rel=0.1), approx(z, abs=0.1))
    total = add_up([item for item in reference_vessel().weight_list.items if item.group != "Ballast"])
    assert total.mass == approx(90.2, rel=0.1)


def test_nothing_is_hidden_and_each_item_lies_where_it_belongs():
    vessel = reference_vessel()
    weights, items = vessel.weight_list, named(vessel.weight_list)
    assert group_mass(weights, "Ballast") == approx(sum(each.mass for each in vessel.ballast))
    shaped = {piece.item for piece in vessel.pieces if piece.mass}
    assert sum(items[name].mass for name in shaped) == approx(sum(piece.mass for piece in vessel.pieces))
    engine_room = next(room for room in vessel.below.rooms if room.kind == "engine")
    assert engine_room.x[0] < items["Machinery plant"].x < engine_room.x[1]
    assert items["Ground tackle"].x > 22
    assert min(items["Rigging"].z, items["Sails"].z) > 2 * vessel.hull.depth
    assert sum(each.mass for each in weights.people) == approx(
        0.1 * (vessel.accommodation.guests + vessel.accommodation.crew)
    )
    assert all(item.basis for item in weights.items)


def test_every_condition_says_that_kg_is_an_estimate():
    total = reference_vessel().weight_list.total
    for loading in reference_vessel().loadings:
        (note,) = with_code(loading.notes, Code.KG_ESTIMATED)
        assert f"{total.kg_low:.2f} to {total.kg_high:.2f}" in note and "inclined" in note


@pytest.mark.parametrize(("name", "group"), [("engine", None), ("MACHINERY", "Machinery")])
def test_a_weighed_item_or_group_replaces_its_estimate(name, group):
    before, after = listing(), listing(Weight(name, 1.9, 5, 0, 1.4))
    replaced = group_mass(before, group) if group else named(before)["Engine"].mass
    assert after.total.mass == approx(before.total.mass - replaced + 1.9)
    assert (named(after)[name].group, named(after)[name].mark) == ("Machinery", Mark.WEIGHED)
    assert any("replaces" in note for note in after.notes) and not after.warnings


def test_an_inclined_lightship_leaves_no_estimate():
    after = listing(Weight("Lightship", 110, 11.5, 0, 2.6))
    assert (after.total.mass, after.total.kg_low, after.total.kg_high) == approx((110, 2.6, 2.6))
    assert not with_code(after.notes, Code.KG_ESTIMATED) and after.people


def test_listed_people_and_stores_replace_the_usual_ones_and_stay_out_of_the_lightship():
    after = listing(Weight("Stores", 2, 12, 0, 2), Weight("Guests", 1.5, 12, 0, 5))
    assert after.total == listing().total
    assert (after.stores.mass, after.people[0].mass) == (2, 1.5)


@pytest.mark.parametrize(
    ("name", "near"),
    [
        ("Main engine", "Engine"),
        ("Plankng", "Planking"),
        ("Anchors", "Ground tackle"),
        ("Passengers", "Guests"),
        ("Light ship weight", "Lightship"),
        ("Tender", None),
    ],
)
def test_another_name_is_added_with_a_warning_if_it_is_near(name, near):
    after = listing(Weight(name, 0.5, 1, 0, 5))
    assert after.total.mass == approx(listing().total.mass + 0.5)
    assert [repr(near) in warning for warning in after.warnings] == [True] * (near is not None)


def test_other_ways_to_count_twice_are_named():
    assert "both count" in listing(Weight("Machinery", 9, 6, 0, 2), Weight("Engine", 2, 6, 0, 2)).warnings[0]
    trial = LoadCondition("Trial", (Weight("Engine", 2, 6, 0, 2),), reference_vessel().conditions[0].fills)
    vessel = reference_vessel().changed(conditions=[trial])
    assert "'Trial' is added to 'Engine'" in hullgen.estimate_weights(vessel).warnings[0]
    with pytest.raises(InputError, match="whole mass"):
        listing(Weight("Engine", -0.2, 6, 0, 2))


def test_with_no_structure_the_listed_weights_are_the_whole_boat():
    @dataclass(frozen=True)
    class Invoiced(Weight):
        price: float = 0.0

    vessel = Vessel(reference_hull(), weights=[Invoiced("Engine", 30, 6, 0, 1, 9e4), Weight("Hull", 90, 14, 0, 3)])
    record = hullgen.estimate_weights(vessel).as_dict()
    assert record["lightship"] == approx({"mass": 120, "lcg": 12, "tcg": 0, "kg": 2.5, "kg_low": 2.5, "kg_high": 2.5})
    assert {item["group"] for item in record["items"]} == {"Listed"}
    assert record["gap"]["gap"] == approx(132.77 - 120, abs=0.1)
    assert "estimate" not in lightship_sentence(vessel)


def test_the_advised_ballast_brings_her_level_to_her_marks():
    vessel = reference_vessel()
    marks = to_her_marks(vessel)
    advice = marks.ballast
    assert marks.design_displacement == approx(132.77 + 4.8, abs=0.2)  # with the backbone
    assert marks.displacement == approx(max(each.displacement for each in vessel.loadings))
    added = [{"name": f"Lot {number}", **lot} for number, lot in enumerate(advice.as_dict()["lots"])]
    ballasted = vessel.changed(ballast=[*vessel.ballast, *added])
    afloat = ballasted.upright()
    assert (afloat.draft_aft, afloat.draft_forward) == approx((2.28, 2.28), abs=0.005)
    assert (afloat.kg, afloat.gm) == approx((advice.kg, advice.gm), abs=0.001)
    assert to_her_marks(ballasted).ballast is None and "at her marks" in marks_sentences(ballasted)[0]


def test_she_is_said_to_be_over_her_marks_or_beyond_ballast():
    def sentences(mass, x, y=0.0):
        return " ".join(marks_sentences(Vessel(reference_hull(), weights=[Weight("Boat", mass, x, y, 2.5)])))

    assert "7.2 t (5.4 %) more than" in sentences(140, 12.3) and "OVER HER MARKS" in sentences(140, 12.3)
    assert "ballast keel" not in sentences(100, 12.3) and "level to her marks" in sentences(100, 12.3)
    trimmed = sentences(130, 11.5, 0.01)
    assert "too near her end" in trimmed and "by the stern" in trimmed and "to starboard" in trimmed


def test_ballast_that_has_no_room_in_the_bilge_is_put_on_the_keel():
    vessel = Vessel(
        reference_hull(),
        weights=[Weight("Boat", 90, 12, 0, 2.8)],
        hull_tanks=[{"name": "Bottom", "x": [1, 23], "y": [-4, 4], "z": [0, 1], "density": 1, "fill": 0}],
    )
    advice = to_her_marks(vessel).ballast
    assert not advice.fits and advice.z < 0.3 and "ballast keel" in marks_sentences(vessel)[1]
    afloat = vessel.changed(weights=[*vessel.weights, Weight("Keel", advice.mass, advice.x, 0, advice.z)]).upright()
    assert (afloat.draft_aft, afloat.draft_forward, afloat.gm) == approx((2.28, 2.28, advice.gm), abs=0.001)


def test_a_boat_that_sinks_still_has_her_list():
    estimate = hullgen.estimate_weights(Vessel(reference_hull(), weights=[Weight("Engine", 1900, 6, 0, 2)]))
    assert estimate.lightship.mass == 1900 and estimate.marks is None and "cannot be floated" in estimate.warnings[0]
    with pytest.raises(InputError, match="no weights"):
        hullgen.estimate_weights(Vessel(reference_hull()))
