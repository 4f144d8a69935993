"""What stands on the deck: closed forms on a flat barge, and the first layout of a gulet."""

import math
import pickle
from functools import cache

import numpy as np
import pytest
from pytest import approx

import hullgen
from hullgen import Vessel
from hullgen.design.layout.on_deck import default_on_deck
from hullgen.errors import InputError
from hullgen.vessel.rig.shapes import CLOTH
from hullgen.vessel.rig.spec import RigSpec
from tests.designs import barge
from tests.gulets import reference_hull, reference_vessel
from tests.shapes import box

HOUSE = {"name": "Saloon", "x": [7.0, 14.0], "breadth": 4.2, "height": 2.2}
RIG = {"main_mast": 16.5, "mizzen_mast": 5.0, "boom_height": 3.2}
scow = cache(barge)


def bare(**parts):
    return Vessel(reference_hull(), **{"deckhouses": [HOUSE], **parts})


def named(vessel, name):
    return next(piece for piece in vessel.on_deck.pieces if piece.name == name)


def test_a_house_on_a_mesh_catches_the_wind_and_has_no_pieces():
    vessel = Vessel(box(), deckhouses=[{**HOUSE, "height": 1.3}], displacement=200)
    ((name, area, z),) = [(each.name, each.area, each.z) for each in vessel.loading().windage]
    assert (name, area, z) == ("Saloon", approx(7 * 1.3), approx(4 + 1.3 / 2))
    assert vessel.on_deck.pieces == ()


@pytest.mark.parametrize("enclosed", [False, True])
def test_side_area_that_a_house_hides_is_counted_once(enclosed):
    hull = scow()
    house = {"name": "House", "x": [2.0, 6.0], "breadth": hull.beam / 2, "height": 2.0, "enclosed": enclosed}
    windage = Vessel(hull, bulwark={"height": 0.5}, deckhouses=[house]).on_deck.windage
    expected = {"Bulwark": approx(((hull.loa - 4) * 0.5, hull.depth + 0.25), rel=1e-3)}
    expected |= {} if enclosed else {"House": approx((8.0, hull.depth + 1.0))}
    assert {each.name: (each.area, each.z) for each in windage} == expected


def test_a_house_is_never_taken_for_a_spar():
    vessel = bare(deckhouses=[{**HOUSE, "name": "Mast house"}], rig={})
    assert [each.name for each in vessel.loading().windage][:3] == ["Mast house", "Main mast", "Mizzen mast"]


def test_each_opening_is_the_lowest_point_of_its_part():
    hull = scow()
    vessel = Vessel(
        hull,
        deckhouses=[{"name": "House", "x": [2.0, 6.0], "breadth": 2.0, "height": 2.0}],
        doors=[{"name": "Door", "wall": "port", "width": 0.6, "height": 1.5, "sill": 0.35}],
        hatches=[
            {"name": "Hatch", "x": 8.0, "length": 1.0, "breadth": 0.8, "coaming": 0.4},
            {"name": "Shut", "x": 1.0, "weathertight": True},
        ],
        vents=[
            {"name": "Side", "x": 7.0, "from_side": 0.5, "height": 0.9, "diameter": 0.2},
            {"name": "Roof", "x": 4.0, "deckhouse": "house", "height": 0.3, "diameter": 0.1},
        ],
    )
    out, pipe = hull.beam / 2 - 0.5, math.pi * 0.01
    assert {each.name: (each.y, each.z - hull.depth, each.area) for each in vessel.loading().openings} == {
        "Door": approx((1.0, 0.35, 0.9)),
        "Hatch, port edge": approx((0.4, 0.4, 0.8)),
        "Hatch, starboard edge": approx((-0.4, 0.4, 0.8)),
        "Side, port": approx((out, 0.9, pipe)),
        "Side, starboard": approx((-out, 0.9, pipe)),
        "Roof": approx((0, 2.3, pipe / 4)),
    }


def test_no_fittings_say_nothing_of_openings_and_weathertight_ones_say_there_are_none():
    assert bare().on_deck.openings is None
    assert bare(doors=[{"name": "Door", "weathertight": True}]).on_deck.openings == ()


def test_with_no_structure_nothing_has_a_mass():
    vessel = bare(bulwark={"rail": 1.0}, rig=RIG, hatches=[{"name": "Hatch", "x": 20.0}])
    assert {piece.item for piece in vessel.on_deck.pieces} >= {"Bulwark", "Deckhouse", "Hatches", "Masts", "Sails"}
    assert not any(piece.mass for piece in vessel.on_deck.pieces)


def test_panels_weigh_45_kg_a_square_metre():
    hull = scow()
    house = {"name": "House", "x": [2.0, 6.0], "breadth": 2.0, "height": 2.0}
    vessel = Vessel(hull, structure={}, bulwark={"height": 0.5}, deckhouses=[house])
    assert named(vessel, "Bulwark").mass == approx(0.045 * 0.5 * 2 * (hull.loa + hull.beam), rel=0.01)
    assert named(vessel, "House walls").mass + named(vessel, "House roof").mass == approx(0.045 * (12 * 2 + 8))


def test_a_mast_is_three_quarters_of_its_cylinder_above_the_sheer_and_whole_below_it():
    vessel = reference_vessel()
    mast, rig = named(vessel, "Main mast"), vessel.sail_plan
    section, bury = math.pi / 4 * rig.mast_diameter**2, rig.sheer - mast.blocks[0][0, ..., 2].mean()
    aloft, housed = 0.75 * section * rig.mast_height, 1.2 * section * bury
    assert mast.mass == approx(0.55 * (aloft + housed), rel=0.005)
    moment = aloft * 0.4 * rig.mast_height - housed * bury / 2
    assert mast.centre[2] - rig.sheer == approx(moment / (aloft + housed), rel=0.005)
    assert bury > 0.75 * vessel.hull.depth


@pytest.mark.parametrize("rig", [{}, {"kind": "sloop"}, RIG, {**RIG, "rake": 8, "jib_perpendicular": 16.0}])
def test_the_sails_that_are_drawn_have_the_areas_that_the_polar_uses(rig):
    vessel = Vessel(reference_hull(), rig=rig)
    drawn = {p.name.lower().removesuffix("sail"): p.volume / CLOTH for p in vessel.pieces if p.group == "Sails"}
    assert drawn == {name: approx(sail.area, rel=1e-6) for name, sail in vessel.sail_plan.sails.items()}


def test_placed_masts_size_the_sails_and_a_fitted_rig_is_described_without_its_places():
    vessel = Vessel(reference_hull(), rig={**RIG, "bowsprit": 3.0})
    rig = vessel.sail_plan
    assert rig.foretriangle_base == approx(vessel.hull.overall_ends[1] + 3.0 - 16.5, abs=1e-3)
    assert 9.5 < rig.main_foot < 11.5
    assert vessel.rig.lengths == {"boom_height": 3.2}
    assert RigSpec.describing(rig).fit(vessel.hull).sails == rig.sails


def test_a_rig_alone_costs_nothing_until_it_is_drawn_and_is_never_refused():
    vessel = Vessel(reference_hull(), rig={"main_foot": 25.0, "foretriangle_base": 22.0, "boom_height": 0.1})
    assert vessel.on_deck.openings is None
    assert not {"interior", "sail_plan"} & vars(vessel).keys()
    assert len([piece for piece in pickle.loads(pickle.dumps(vessel.on_deck)).pieces if piece.item == "Masts"]) == 2


def test_a_clash_of_an_assumed_mast_is_only_a_warning():
    warnings = bare(rig={"boom_height": 1.5}).on_deck.warnings
    assert any("assumed place, the main boom hits the roof of the deckhouse 'Saloon'" in each for each in warnings)


def hatch(x, name="Hatch", **keys):
    return {"name": name, "x": x, **keys}


@pytest.mark.parametrize(
    ("parts", "message"),
    [
        ({"deckhouses": [HOUSE, {**HOUSE, "name": "Galley", "x": [13, 15]}]}, "'Saloon' overlaps .*'Galley'"),
        ({"hatches": [hatch(10.0)]}, "hatch 'Hatch' .* lies in the deckhouse 'Saloon'.*on the roof"),
        ({"vents": [hatch(10.0, "Cowl")]}, "vent 'Cowl' .* lies in the deckhouse 'Saloon'"),
        ({"hatches": [hatch(14.0, deckhouse="Saloon")]}, "off the roof of the deckhouse 'Saloon'"),
        ({"hatches": [hatch(20.0)], "vents": [hatch(20.3, "Cowl")]}, "'Hatch' .* and the vent 'Cowl'"),
        ({"hatches": [hatch(16.5)], "rig": RIG}, "'Hatch' .* and the main mast"),
        ({"hatches": [hatch(25.5)], "rig": RIG}, "'Hatch' .* in the way of the bowsprit"),
        ({"hatches": [hatch(30.0)]}, "'Hatch' .* is off the deck: keep it between"),
        ({"hatches": [hatch(20.0, y=3.3)]}, "'Hatch' .* reaches over the side"),
        ({"vents": [hatch(20.0, "Cowl", from_centreline=5.0)]}, "'Cowl'.* is off the deck"),
        ({"vents": [hatch(20.0, "Cowl", from_side=0.17)], "bulwark": {}}, "'Cowl, port' .* into the bulwark"),
        ({"vents": [hatch(20.0, from_side=1.0, from_centreline=1.0)]}, "not both"),
        ({"doors": [{"name": "Door", "height": 2.0, "sill": 0.3}]}, "'Door' is 2 m high .* room for 1.80 m"),
        ({"doors": [{"name": "Door", "offset": 2.0}]}, "'Door' runs past the corner"),
        ({"doors": [{"name": "Door"}, {"name": "Twin", "offset": 0.5}]}, "'Door' .* and the door 'Twin'"),
        ({"doors": [{"name": "Door", "deckhouse": "Galley"}]}, "'Galley', which she lacks.*'Saloon'"),
        ({"doors": [{"name": "Door"}], "deckhouses": []}, "'Door' needs a deckhouse"),
        ({"doors": [{"name": "Door", "sill": 300}]}, "sill"),
        ({"bulwark": {"height": 600}}, "height"),
        ({"bulwark": {"height": 0.9, "rail": 1.0}}, "rail.*1.05 m or more"),
        ({"rig": {**RIG, "main_foot": 12.0}}, "main boom hits the mizzen mast.*main_foot"),
        ({"rig": {**RIG, "boom_height": 2.0}}, "main boom hits the roof of the deckhouse 'Saloon'.*boom_height"),
        ({"rig": {**RIG, "mizzen_mast": 7.0}}, "mizzen mast .* in a wall of the deckhouse 'Saloon'"),
        ({"rig": {**RIG, "bowsprit": 1.0, "foretriangle_base": 14.0}}, "jib's tack lies 2.62 m beyond"),
        ({"rig": RIG, "bulkheads": [hatch(16.6, "Wall")]}, "main mast passes through the bulkhead 'Wall'"),
        ({"rig": {"main_mast": 40.0}}, "main_mast.* is off the deck"),
        ({"rig": {"main_mast": 5.0, "mizzen_mast": 9.0}}, "must stand well aft"),
        ({"rig": {"mizzen_mast": 5.0}}, "give both"),
    ],
)
def test_what_clashes_or_does_not_fit_is_refused_by_name(parts, message):
    with pytest.raises(InputError, match=message):
        _ = bare(**parts).on_deck


@pytest.mark.parametrize(("key", "size"), [("boom_height", 2.0), ("main_foot", 12.0)])
def test_the_remedy_for_a_boom_mends_it(key, size):
    with pytest.raises(InputError) as refusal:
        _ = bare(rig={**RIG, key: size}).on_deck
    remedy = float(str(refusal.value).partition(f"{key} ")[2].split()[0])
    assert bare(rig={**RIG, key: remedy}).on_deck.warnings == ()


def test_narrow_side_decks_and_low_headroom_are_warned_of():
    narrow, low = bare(deckhouses=[{**HOUSE, "breadth": 6.4, "height": 1.3}], doors=[{"name": "Door"}]).on_deck.warnings
    assert "side decks by the deckhouse 'Saloon'" in narrow
    assert "1.24 m of headroom" in low


def test_a_mast_is_stepped_above_the_shaft_and_above_a_low_tank():
    vessel = reference_vessel()
    heel = named(vessel, "Mizzen mast").blocks[0][0]
    shaft = next(piece for piece in vessel.below.pieces if piece.name == "Shaft").blocks[0][:, 0].mean(axis=1)
    assert heel[..., 2].min() > np.interp(heel[..., 0].max(), shaft[:, 0], shaft[:, 2]) + 0.05
    tank = {"name": "Sump", "x": [15, 18], "y": [-1, 1], "z": [0, 1.5], "density": 1.0, "fill": 0.5}
    tanked = bare(rig=RIG, hull_tanks=[tank], weights=[hullgen.Weight("All", 100, 12, 0, 2.5)])
    assert named(tanked, "Main mast").blocks[0][0, ..., 2].mean() == approx(1.5)
    assert "'Sump', so its step must bridge" in tanked.on_deck.warnings[0]


def test_a_mast_is_refused_in_a_bulkhead_and_warned_of_in_a_berth():
    with pytest.raises(InputError, match="main mast passes through the bulkhead 'Wall'"):
        _ = bare(rig=RIG, bulkheads=[{"name": "Wall", "x": 16.6}]).on_deck
    vessel = bare(rig=RIG, cabins=[{"name": "Owner", "x": [15.4, 17.8], "heads": False}])
    assert any("main mast passes through 'Owner berth'" in each for each in vessel.built_warnings)
    assert not any("mast" in each for each in reference_vessel().built_warnings)


def test_the_first_layout_is_a_ketch_with_her_vents_over_the_engine_room():
    vessel = reference_vessel()
    assert vessel.on_deck.warnings == ()
    main, mizzen = (vessel.extent.x(place) for place in (vessel.rig.main_mast, vessel.rig.mizzen_mast))
    assert mizzen < vessel.houses[0].x[1] < main
    room = next(room for room in vessel.below.rooms if room.kind == "engine")
    vents = [each for each in vessel.loading().openings if "vent" in each.name]
    assert [room.x[0] < each.x < room.x[1] for each in vents] == [True, True]


def test_the_first_layout_follows_a_longer_hull():
    hull = reference_hull()
    longer = reference_vessel().changed(
        hull=hull.with_poles(hull.side.poles * [1.2, 1, 1]), structure=None, ballast=(), hull_tanks=(), conditions=()
    )
    assert longer.sail_plan.main_foot == approx(1.2 * reference_vessel().sail_plan.main_foot)
    assert [each.x for each in longer.on_deck.openings] == approx(
        [1.2 * each.x for each in reference_vessel().on_deck.openings], abs=0.1
    )


def test_a_square_hull_gets_no_rig_and_a_note():
    parts = default_on_deck(Vessel(scow()))
    assert "rig" not in parts
    assert any("no rig" in note for note in parts["notes"])
