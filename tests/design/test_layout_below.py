"""A gulet's default layout below the deck."""

import re

import numpy as np
import pytest
from scipy.spatial import KDTree

import hullgen
from hullgen.design.layout.below import default_below
from hullgen.stability.flooding.damage import flood
from hullgen.vessel.arrangement.below import arrange_below
from tests.designs import parabolic
from tests.gulets import reference_hull, reference_vessel


@pytest.fixture(scope="module", params=["reference", "small"])
def vessel(request):
    if request.param == "reference":
        return reference_vessel()
    return hullgen.build_vessel(hullgen.generate(13, 0.56, proportions="fleet", stern="transom"))


@pytest.fixture(scope="module")
def shell():
    return hullgen.Vessel(reference_hull(), structure={}, backbone={})


def test_nothing_below_pokes_through_the_hull(vessel):
    """Judged on the hull's mesh, which the layout does not use."""
    mesh = vessel.hull.mesh()
    inside = [piece for piece in vessel.below.pieces if piece.item != "Shaft and propeller"]
    points = np.concatenate([block.reshape(-1, 3) for piece in inside for block in piece.blocks])
    nearest = KDTree(mesh.triangles_center).query(points)[1]
    outward = np.einsum("ij,ij->i", points - mesh.triangles_center[nearest], mesh.face_normals[nearest])
    assert outward.max() < 0


def test_she_has_a_gulets_rooms_and_a_berth_for_everyone(vessel):
    names = [each.name for each in vessel.below.compartments]
    assert (names[0], names[-2:]) == ("Lazarette", ["Crew's quarters", "Forepeak"])
    assert "Engine room" in names
    people = vessel.accommodation
    assert sum(room.berths for room in vessel.below.rooms) == people.guests + people.crew
    assert 4 <= people.guests <= 12


def test_her_bulkheads_stand_on_frames(vessel):
    places = [vessel.extent.x(each.x) for each in vessel.bulkheads]
    assert np.abs(np.subtract.outer(places, vessel.framing.frames)).min(axis=1).max() <= 0.0005 * vessel.hull.lwl


def test_her_tanks_are_whole_boxes_in_pairs(vessel):
    tanks = {tank.name: tank for tank in vessel.cut_tanks}
    assert set(tanks) == {"Fuel port", "Fuel starboard", "Water port", "Water starboard", "Holding tank"}
    for spec in vessel.hull_tanks:
        assert tanks[spec.name].capacity == pytest.approx(np.ptp(spec.box(vessel.extent), axis=0).prod())
    assert vessel.loading().cog[1] == pytest.approx(0, abs=1e-3)


def test_her_ballast_is_a_tenth_of_her_displacement_and_levels_her(vessel):
    design = hullgen.simple_loading(vessel.hull).displacement
    assert vessel.ballast[0].mass == pytest.approx(design / 10, rel=0.005)
    assert abs(np.mean([vessel.upright(name).trim for name in ("Departure", "Arrival")])) < 0.3


@pytest.mark.parametrize("change", [{"lwl": 23}, {"lwl": 27}, {"cp": 0.58}, {"freeboard": 1.65}])
def test_her_layout_follows_a_reshaped_hull(change):
    sizes = {"lwl": 24, "cp": 0.62, "beam": 7.11, "draft": 2.28, "freeboard": 1.92} | change
    first = reference_vessel()
    reshaped = arrange_below(first.changed(hull=hullgen.generate(**sizes)), first.framing)
    ends = [np.array([room.x for room in each.rooms]) for each in (first.below, reshaped)]
    assert ends[1] == pytest.approx(ends[0] * sizes["lwl"] / 24, abs=0.01)


def test_she_floats_with_any_one_compartment_flooded(vessel):
    loading = vessel.loading()
    assert {flood(vessel, loading, [each]).outcome for each in loading.compartments} == {"floats"}


def test_too_many_guests_are_refused_with_the_most_that_fit(shell):
    with pytest.raises(hullgen.InputError, match="no room for 60 guests") as refusal:
        default_below(shell, 60)
    most = int(re.findall(r"\d+", str(refusal.value))[-1])
    assert sum(cabin.sleeps for cabin in default_below(shell, most)["cabins"] if cabin.use == "guest") == most
    with pytest.raises(hullgen.InputError, match=f"is {most}$"):
        default_below(shell, most + 1)


@pytest.mark.parametrize("guests", [-1, 2.5, "six"])
def test_guests_are_a_whole_number(shell, guests):
    with pytest.raises(hullgen.InputError, match="whole number"):
        default_below(shell, guests)


def test_a_hull_too_shallow_for_cabins_has_none_and_says_so():
    launch = hullgen.Vessel(hullgen.generate(8, 0.58, family="form", beam=2.6, draft=0.6), structure={})
    parts = default_below(launch, None)
    assert parts["cabins"] == []
    assert any("No guest cabin fits" in note for note in parts["notes"])


def test_a_ship_is_built_in_steel_and_told_that_she_is_no_gulet():
    ship = hullgen.build_vessel(hullgen.generate(140, 0.72, family="form", beam=20, draft=8))
    assert ship.structure.construction == "steel"
    assert any("too large for a gulet's layout" in note for note in ship.notes)


def test_a_propeller_behind_a_moulded_skeg_stays_above_the_keel():
    below = hullgen.Vessel(parabolic(), engine={"x": 8.0, "power": 100}).below
    assert below.propeller.z > below.propeller.diameter / 2
    assert below.warnings == ()


def test_a_side_that_turns_back_down_gets_no_structure():
    hull = reference_hull()
    poles = hull.side.poles.copy()
    poles[:, -3, 2] += 4.0
    with pytest.raises(hullgen.InputError, match="side turns back down"):
        hullgen.build_vessel(hull.with_poles(poles))
