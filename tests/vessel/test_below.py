"""What lies below the deck, on hulls whose figures are known in closed form."""

from types import SimpleNamespace

import numpy as np
import pytest

from exporters.wording.rooms import room_cells
from hullgen import InputError, Vessel
from hullgen.vessel.arrangement.below import arrange_below, ballast_room
from hullgen.vessel.loading.condition import Compartment, Weight
from tests.designs import barge, parabolic, parabolic_volume
from tests.gulets import reference_hull
from tests.shapes import box

BARGE, PARABOLIC = barge(), parabolic()
# The barge's hold is then 5.6 m wide, from z = 0.2 to 3.8.
LINED = SimpleNamespace(construction="carvel", plank=0.05, lining=0.2, deck_depth=0.2, floor_height=0.4)
UNLINED = SimpleNamespace(construction="carvel", plank=0.0, lining=0.0, deck_depth=0.0, floor_height=0.0)
WALLS = [{"name": "Aft", "x": 4.0}, {"name": "Middle", "x": "40%"}, {"name": "Collision", "x": 18.0}]
ENGINE = {"power": 286.0, "x": 6.0}


def below(hull=BARGE, structure=LINED, **parts):
    return arrange_below(Vessel(hull, structure={}, **parts), structure)


def piece(arranged, name):
    return next(each for each in arranged.pieces if each.name == name)


def cabin(name="Owner", x=(9.0, 13.0), **keys):
    return {"name": name, "x": x, **keys}


def tank(name="Fuel", x=(9.0, 11.0), y=(0.5, 2.0), z=(0.5, 1.5)):
    return {"name": name, "x": x, "y": y, "z": z, "density": 0.85, "fill": 0.5}


def ballast(name="Stone", mass=22.4, x=(9.0, 14.0), density=2.0):
    return {"name": name, "mass": mass, "x": x, "density": density}


def test_a_bare_hull_has_nothing_below_and_is_not_measured():
    vessel = Vessel(BARGE)
    assert vessel.below.pieces == vessel.below.compartments == ()
    assert not {"interior", "extent"} & set(vars(vessel))


def test_compartments_cover_her_length_and_are_named_for_what_they_hold():
    arranged = below(bulkheads=WALLS, engine=ENGINE, cabins=[cabin()])
    found = [(each.name, each.aft, each.forward, each.permeability) for each in arranged.compartments]
    expected = [("Lazarette", 0, 4, 0.95), ("Engine room", 4, 8, 0.85), ("Guest cabins", 8, 18, 0.95)]
    assert found == [pytest.approx(each, abs=1e-6) for each in (*expected, ("Forepeak", 18, 20, 0.95))]


def test_a_bulkhead_may_give_the_permeability_beside_it():
    walls = [{**WALLS[0], "permeability_forward": "60%"}, {**WALLS[1], "permeability_forward": 0.7}]
    assert [each.permeability for each in below(bulkheads=walls).compartments] == [0.95, 0.6, 0.7]


def test_bulkheads_part_a_mesh_too():
    vessel = Vessel(box(), bulkheads=WALLS, displacement=200.0)
    assert [(each.aft, each.forward) for each in vessel.loading().compartments] == [(0, 4), (4, 8), (8, 18), (18, 20)]
    assert vessel.below.pieces == ()


def test_a_bulkhead_weighs_by_its_area_inside_the_planking():
    wall = piece(below(bulkheads=WALLS), "Middle")
    assert wall.mass == pytest.approx(5.9 * 3.9 * 0.025, rel=0.01)
    assert wall.centre == pytest.approx([8, 0, 2], abs=0.02)
    # A parabolic section is 2/3 of its box, and the waterlines are 0.96 of their greatest at x = 8.
    # The bulkhead keeps 15 mm inside its 10.2 m of girth.
    assert piece(below(PARABOLIC, UNLINED, bulkheads=WALLS), "Middle").volume == pytest.approx(
        0.04 * (2 / 3 * 6 * 4 * 0.96 - 0.015 * 10.2), rel=0.005
    )


def test_a_steel_bulkhead_is_plate_with_stiffeners():
    steel = SimpleNamespace(**{**vars(LINED), "construction": "steel", "plank": 0.006})
    assert piece(below(structure=steel, bulkheads=WALLS), "Aft").mass == pytest.approx(
        5.97 * 3.98 * 0.006 * 7.85 * 1.25, rel=0.005
    )


def test_with_no_structure_nothing_has_a_mass():
    weights = [Weight("Lightship", 200.0, 10.0, 0.0, 2.0)]
    vessel = Vessel(BARGE, weights=weights, bulkheads=WALLS, engine=ENGINE, cabins=[cabin()], hull_tanks=[tank()])
    assert {"Bulkheads", "Engine", "Berths", "Tanks"} <= {each.item for each in vessel.below.pieces}
    assert not any(each.mass for each in vessel.below.pieces)


def test_area_and_headroom_are_measured_inside_the_frames_and_under_the_beams():
    cabins = [cabin("Port", side="port"), cabin("Starboard", side="starboard"), cabin(x=(13.0, 16.0), sole=2.2)]
    arranged = below(cabins=cabins, accommodation={"guests": 6, "passage": 1.0})
    rooms = {room.name: (room.area, room.headroom) for room in arranged.rooms}
    expected = {"Port": (4 * 2.3, 2.05), "Starboard": (4 * 2.3, 2.05), "Passage": (4, 2.05), "Owner": (3 * 5.6, 1.6)}
    assert rooms == {name: pytest.approx(figures) for name, figures in expected.items()}
    assert [each for each in arranged.warnings if "'Owner' 1.60 m" in each and "Port" not in each]
    assert room_cells(arranged)[-1] == ["Owner", "2", "13.00", "16.00", "2.20", "16.8", "1.60"]


def test_a_soles_area_follows_the_hull():
    # At z = 2 the breadth is 4.5 (1 - s^2), with s = (x - 10) / 10.
    room = below(PARABOLIC, UNLINED, cabins=[cabin(x=(12.0, 17.0), sole=2.0)]).rooms[0]
    assert room.area == pytest.approx(45 * (0.5 - (0.7**3 - 0.2**3) / 3), rel=0.005)


def test_guests_have_doubles_and_the_crew_singles_two_high():
    arranged = below(cabins=[cabin(berths=3), cabin("Crew", x=(14.0, 16.5), use="crew", berths=4)])
    berths = [each for each in arranged.pieces if each.item == "Berths"]
    assert [round(each.volume / 0.15 / 2, 2) for each in berths] == [1.4, 0.7, 0.7, 0.7, 0.7, 0.7]
    assert len({tuple(each.centre.round(2)) for each in berths}) == 6


def test_the_engine_weighs_by_its_power_and_stands_on_the_floors():
    engine = piece(below(engine=ENGINE), "Engine")
    assert engine.mass == pytest.approx(1.0)
    assert engine.triangles[..., 2].min() == pytest.approx(0.4, abs=0.005)
    assumed = below(engine={})
    assert assumed.engine_power == pytest.approx(2.2 * 20 * 6 * 2 * 1.025)
    assert any("541 kW are assumed" in note for note in assumed.notes)


def test_twin_screws_have_an_engine_each():
    engines = [each for each in below(engine=ENGINE, propeller={"screws": 2}).pieces if each.item == "Engine"]
    assert [each.mass for each in engines] == pytest.approx([0.5, 0.5])
    assert engines[0].centre[1] == pytest.approx(-engines[1].centre[1]) != 0


def test_a_propeller_must_fit_between_the_keel_and_the_hull():
    vessel = Vessel(reference_hull(), backbone={}, engine={})
    tips = piece(vessel.below, "Propeller").triangles.reshape(-1, 3)
    assert not vessel.interior.holds(tips).any()
    assert tips[:, 2].min() > vessel.hull.draft - vessel.timbers.total_draft
    with pytest.raises(InputError, match="propeller of 3 m does not fit"):
        _ = vessel.changed(propeller={"diameter": 3.0}).below
    with pytest.raises(InputError, match="cuts the hull"):
        _ = vessel.changed(propeller={"shaft_depth": 0.7}).below


def test_ballast_lies_level_in_the_bilge_and_a_second_lies_on_the_first():
    # 22.4 t at 2 t/m^3 over 5 by 5.6 m are 0.4 m deep.
    arranged = below(ballast=[ballast(), ballast("More", mass=11.2)])
    assert piece(arranged, "Stone").mass == 22.4
    assert piece(arranged, "Stone").centre == pytest.approx([11.5, 0, 0.4], abs=0.01)
    assert piece(arranged, "More").centre == pytest.approx([11.5, 0, 0.7], abs=0.01)


@pytest.mark.parametrize("level", [0.3, 1.0, 1.8])
def test_ballast_in_a_curved_bilge_rises_as_water_would(level):
    stone = piece(below(PARABOLIC, UNLINED, ballast=[ballast(mass=2 * parabolic_volume(level), x=(0, 20))]), "Stone")
    share = level / 4
    assert stone.triangles[..., 2].max() == pytest.approx(level, rel=0.015)
    assert stone.centre[2] == pytest.approx(4 * (2 * share / 3 - share**2 / 4) / (1 - share / 3), rel=0.015)


@pytest.mark.parametrize("mass", [0.002, 1.12, 5.6])
def test_a_thin_layer_of_ballast_fits_and_lies_on_the_bottom(mass):
    assert piece(below(ballast=[ballast(mass=mass)]), "Stone").centre[2] == pytest.approx(0.2 + mass / 112, abs=0.01)


def test_the_room_for_more_ballast_reaches_up_to_the_sole():
    vessel = Vessel(BARGE, structure={}, cabins=[cabin(sole=1.03)], ballast=[ballast()])
    room = ballast_room(vessel, arrange_below(vessel, LINED)).room((9.0, 14.0), 2.0)
    assert (room.mass, room.centre[2]) == pytest.approx((22.4, 0.8), rel=0.02)


def test_a_tank_through_the_side_is_drawn_inside_the_lining_and_noted():
    arranged = below(hull_tanks=[tank(y=(0.5, 5.0))])
    assert piece(arranged, "Fuel").volume == pytest.approx(2 * 2.3 * 1)
    assert any("'Fuel'" in note and "planking and frames" in note for note in arranged.notes)
    assert not any("planking" in note for note in below(hull_tanks=[tank()]).notes)


@pytest.mark.parametrize(
    ("parts", "words"),
    [
        ({"cabins": [cabin(), cabin("Twin", x=(12.0, 16.0), side="port")]}, "'Owner' and the cabin 'Twin' overlap"),
        ({"cabins": [cabin(x=(6.0, 10.0))], "bulkheads": WALLS}, "'Owner'.* crosses the bulkhead 'Middle'"),
        ({"hull_tanks": [tank(x=(7.0, 9.0))], "bulkheads": WALLS}, "'Fuel'.* crosses the bulkhead 'Middle'"),
        ({"engine": {**ENGINE, "x": 7.5}, "bulkheads": WALLS}, "engine.* crosses the bulkhead 'Middle'"),
        ({"hull_tanks": [tank(), tank("Water", x=(10.0, 12.0))]}, "'Fuel' and 'Water' overlap"),
        ({"hull_tanks": [tank(x=(5.0, 7.0), y=(0.0, 2.0))], "engine": ENGINE}, "'Fuel' and the engine overlap"),
        ({"hull_tanks": [tank()], "ballast": [ballast()]}, "'Stone'.* under the tank 'Fuel'"),
        ({"hull_tanks": [tank(z=(1.0, 2.0))], "cabins": [cabin()]}, "'Fuel' rises .* into the cabin 'Owner'"),
        ({"engine": {**ENGINE, "x": 11.0, "z": 1.0}, "cabins": [cabin()]}, "engine rises .* 'Owner'"),
        ({"ballast": [ballast(mass=90.0)], "cabins": [cabin()]}, "'Stone'.* under the cabin 'Owner'.* room for 8"),
        ({"ballast": [ballast(x=(15.0, 25.0))]}, "'Stone' reaches outside the hull"),
        ({"hull_tanks": [tank(y=(4.0, 5.0))]}, "'Fuel'"),
        ({"cabins": [cabin(x=(18.0, 22.0))]}, "'Owner' reaches outside the hull"),
        ({"cabins": [cabin(sole=3.0)]}, "'Owner' has 0.80 m of headroom"),
        ({"cabins": [cabin(sole=-1.0)]}, "'Owner' has no sole"),
        ({"cabins": [cabin(x=(9.0, 10.5))]}, "'Owner' has no room for berths for 2"),
        ({"cabins": [cabin(x=(9.0, 11.5), heads=True)]}, "'Owner' has no room for berths for 2 and heads"),
        ({"cabins": [cabin()], "accommodation": {"guests": 3}}, "3 guests.* berths for 2"),
        ({"engine": {**ENGINE, "x": 19.5}}, "engine .* does not fit"),
        ({"bulkheads": [{"name": "Far", "x": 8000}]}, "'Far' .* outside the hull"),
        ({"bulkheads": [*WALLS, {"name": "Twin", "x": 8.0}]}, "'Middle' and 'Twin' both stand"),
        ({"bulkheads": WALLS, "compartments": [Compartment("Hold", 4, 8)]}, "follow from her bulkheads"),
        ({"bulkheads": [{**WALLS[0], "thickness": 40}]}, "thickness must be from"),
        ({"ballast": [ballast(density=2300)]}, "density must be from"),
    ],
)
def test_parts_that_clash_or_do_not_fit_are_refused_by_name(parts, words):
    with pytest.raises(InputError, match=words):
        below(**parts)


def test_more_than_twelve_guests_make_her_a_passenger_ship():
    for guests, count in ((12, 0), (13, 1)):
        warnings = below(bulkheads=WALLS, accommodation={"guests": guests}).warnings
        assert sum("passenger ship" in each for each in warnings) == count


def test_parts_may_touch():
    tanks = [tank(x=(8.0, 10.0), z=(0.7, 1.72)), tank("Water", x=(10.0, 12.0), z=(0.7, 1.72))]
    cabins = [cabin(x=(8.0, 12.0)), cabin("Twin", x=(12.0, 18.0))]
    arranged = below(bulkheads=WALLS, hull_tanks=tanks, cabins=cabins, ballast=[ballast(x=(6.0, 11.0))])
    assert np.all([each.volume > 0 for each in arranged.pieces])
