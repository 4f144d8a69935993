"""The barge is 20 x 6 x 4 m, in fresh water."""

import json

import numpy as np
import pytest
import trimesh
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import brentq

import hullgen
from hullgen.errors import InputError
from hullgen.hydrostatics.inputs import prepare
from hullgen.stability.flooding.damage import flood
from hullgen.stability.flooding.length import floodable_length
from hullgen.stability.flooding.odabasi import odabasi_estimate
from hullgen.stability.flooding.spaces import space_between
from hullgen.stability.flooding.study import between_bulkheads, flooding_study
from hullgen.vessel.loading.condition import Compartment, Loading, Opening
from hullgen.vessel.vessel import simple_loading
from tests.designs import PARABOLIC
from tests.shapes import boat, box, moved, wigley


def loaded(draft=1.5, kg=2.0, y=0.0, **rest):
    return Loading("test", 120 * draft, (10, y, kg), density=1.0, **rest)


def hold(aft, forward, permeability=1.0):
    return Compartment(f"{aft} to {forward}", aft, forward, permeability)


def trimmed_barge(aft, forward, permeability, draft=1.5, kg=2.0):
    """The drafts at both ends and GM of the wall-sided barge, from the moments of what is left of its waterplane."""
    area, first, second = (6 * (20**n - permeability * (forward**n - aft**n)) / n for n in (1, 2, 3))
    volume, centre, inertia = 120 * draft, first / area, second - first**2 / area
    mean = volume / area

    def buoyancy(slope):
        return centre + slope * inertia / volume, mean / 2 + slope**2 * inertia / (2 * volume)

    slope = brentq(lambda s: buoyancy(s)[0] - 10 + s * (buoyancy(s)[1] - kg), -0.3, 0.3, xtol=1e-14)
    gm = (3 * area / volume + buoyancy(slope)[1] - kg) * np.hypot(1, slope)
    return mean - slope * centre, mean + slope * (20 - centre), gm


@pytest.mark.parametrize("permeability", [1.0, 0.6])
def test_a_midship_compartment_leaves_a_shorter_wall_sided_barge(permeability):
    heels = np.radians([0, 10, 25])
    case = flood(box(), loaded(free_surface_moment=18), [hold(8, 12, permeability)], heels=np.degrees(heels))
    draft = 30 / (20 - 4 * permeability)
    gm = draft / 2 + 3 / draft - 2.1
    assert case.passed
    assert (case.waterline.draft, case.waterline.trim, case.gm) == pytest.approx((draft, 0, gm), abs=1e-7)
    assert case.gz == pytest.approx((gm + 1.5 / draft * np.tan(heels) ** 2) * np.sin(heels), abs=1e-7)
    assert case.waterline.freeboard == pytest.approx(3.924 - draft)
    assert case.waterline.flood_water == pytest.approx(24 * permeability * draft)


@settings(max_examples=12, derandomize=True, deadline=None)
@given(aft=st.floats(0, 17.5), length=st.floats(0.2, 2.5), permeability=st.floats(0.1, 1))
def test_a_barge_trims_as_the_closed_form_says(aft, length, permeability):
    case = flood(box(), loaded(), [hold(aft, aft + length, permeability)], heels=[0])
    stern, bow, gm = trimmed_barge(aft, aft + length, permeability)
    water = case.waterline
    assert (water.draft_aft, water.draft_forward, case.gm) == pytest.approx((stern, bow, gm), abs=1e-6)
    assert water.freeboard == pytest.approx((3.924 - max(stern, bow)) * np.cos(np.radians(water.trim)), abs=1e-6)


def test_neighbours_flood_as_one_wherever_the_origin_lies_and_however_fine_the_mesh():
    whole = flood(boat(), Loading("", 60, (10, 0, 1.4)), [hold(4, 9, 0.8)])
    shifted = moved(boat().subdivide(), [100, 0, -7])
    parts = flood(shifted, Loading("", 60, (110, 0, -5.6)), [hold(106, 109, 0.8), hold(104, 106, 0.8)])
    assert parts.gz == pytest.approx(whole.gz, abs=1e-6)
    assert parts.waterline.trim == pytest.approx(whole.waterline.trim, abs=1e-5)


def test_spaces_have_their_volume_in_twin_hulls_and_on_rows_of_vertices():
    twins = trimesh.util.concatenate([moved(box(), [0, side, 0]) for side in (-5, 5)])
    assert space_between(prepare(twins)[0], 3, 8).volume == pytest.approx(240)
    solid = prepare(wigley(stations=21, waterlines=6))[0]
    parts = [space_between(solid, *ends).volume for ends in ((-1, 25), (25, 50), (50, 200))]
    assert sum(parts) == pytest.approx(solid.volume)


def test_a_negative_gm_gives_the_wall_sided_angle_of_loll_to_either_side():
    vents = tuple(Opening(name, 10, y, 2.2) for name, y in (("port", 3), ("middle", 0)))
    case = flood(box(), loaded(kg=2.6, openings=vents), [hold(8, 12)])
    assert case.waterline.heel == pytest.approx(np.degrees(np.arctan(np.sqrt(2 * 0.0625 / 1.6))))
    assert (case.outcome, case.waterline.immersed_openings) == ("opening immersed", ("port",))
    assert flood(box(), loaded(kg=2.6), [hold(8, 12)]).outcome == "lolls"


def test_she_lists_towards_g_and_loses_freeboard_on_that_side():
    heel = np.radians(10)
    case = flood(box(), loaded(y=(0.5375 + 0.8 * np.tan(heel) ** 2) * np.tan(heel)), [hold(8, 12)])
    assert case.waterline.heel == pytest.approx(-10)
    assert case.waterline.freeboard == pytest.approx((3.924 - 1.875) * np.cos(heel) - 3 * np.sin(heel))
    assert case.gz[0] < 0 < case.gz[8]


@pytest.mark.parametrize(
    ("loading", "compartment", "outcome", "words"),
    [
        (loaded(), hold(3, 17), "sinks", "carries 144.0 t"),
        (loaded(), hold(11, 20), "plunges", "by the bow"),
        (loaded(kg=3.4), hold(8, 12), "capsizes", "capsizes"),
        (loaded(), hold(3.8, 16.2), "margin line immersed", "0.023 m under"),
    ],
)
def test_a_lost_ship_gets_a_plain_answer(loading, compartment, outcome, words):
    case = flood(box(), loading, [compartment])
    assert (case.outcome, case.passed) == (outcome, False)
    assert words in case.answer
    json.dumps(case.as_dict(), allow_nan=False)


@pytest.mark.parametrize(("spaces", "words"), [([hold(2, 6), hold(5, 8)], "overlap"), ([hold(20, 30)], "none of")])
def test_impossible_compartments_are_refused(spaces, words):
    with pytest.raises(InputError, match=words):
        flood(box(), loaded(), spaces)


def test_gz_stops_where_she_upends():
    hull = hullgen.generate(lwl=24, cp=0.62)
    case = flood(hull, Loading("", 198, (12.19, 0, 3.07)), [hold(-2, 4, 0.95), hold(4, 9.5, 0.85)], heels=[10, 60])
    assert case.heel.tolist() == [10]
    assert "60 degrees she upends" in case.answer


def test_the_margin_line_passes_over_a_bulb_and_under_a_deckhouse():
    bulb, house = moved(box(2, 1, 1), [20, 0, 0.1]), moved(box(8, 3, 6), [6, 0, 4.01])
    case = flood(trimesh.util.concatenate([box(), bulb, house]), Loading("", 182, (10.12088, 0, 2), density=1), [])
    assert case.waterline.freeboard == pytest.approx(3.924 - 1.5, abs=1e-4)


@pytest.mark.parametrize("permeability", [1.0, 0.85])
def test_the_floodable_length_of_a_barge_is_that_of_the_closed_form(permeability):
    curve = floodable_length(box(), loaded(draft=2.5), permeability=permeability)
    assert curve.length.max() == pytest.approx(20 * (1 - 2.5 / 3.924) / permeability, abs=1e-4)
    assert curve.length == pytest.approx(curve.length[::-1], abs=1e-4)
    limits = list(zip(curve.x[~curve.reaches_end], curve.length[~curve.reaches_end], strict=True))
    assert len(limits) > 50
    assert limits[0][0] == pytest.approx(limits[0][1] / 2)
    for x, length in limits:
        drafts = trimmed_barge(x - length / 2, x + length / 2, permeability, draft=2.5)[:2]
        assert max(drafts) == pytest.approx(3.924, abs=3e-4)


def test_flooding_the_floodable_length_of_a_gulet_brings_the_water_to_the_margin_line():
    hull = hullgen.read_hull(PARABOLIC)
    loading = simple_loading(hull, kg=0.5)
    curve = floodable_length(hull, loading)
    for x, length in zip(curve.x[~curve.reaches_end][::9], curve.length[~curve.reaches_end][::9], strict=True):
        case = flood(hull, loading, [hold(x - length / 2, x + length / 2, 0.95)], heels=[0])
        assert case.waterline.freeboard == pytest.approx(0, abs=0.002)
    assert (~curve.reaches_end).sum() > 20


def test_nothing_may_flood_in_an_overloaded_barge_and_all_in_one_full_of_foam():
    assert not floodable_length(box(), loaded(draft=3.95)).length.any()
    assert floodable_length(box(), loaded(), permeability=0.1).reaches_end.all()


def test_a_study_floods_each_compartment_and_each_pair_of_neighbours():
    study = flooding_study(box(), loaded(), between_bulkheads(box(), [8, 12], 1.0), adjacent=2)
    assert [case.name for case in study.cases] == ["1", "2", "3", "1 + 2", "2 + 3"]
    assert not study.passed
    # For a barge his first term is exact.
    assert study.estimates[1].wall_sided == pytest.approx(study.gm_changes[1])
    json.dumps(study.as_dict(), allow_nan=False)


SHIP = {"length": 144, "beam": 20.4, "design_draft": 8.15, "draft": 6.45, "floor": 1.45, "cb": 0.73, "cwp": 0.79}


@pytest.mark.parametrize(("length", "change"), [(11.4, -0.271), (22.7, -0.466), (34.1, -0.546), (45.5, -0.466)])
def test_odabasi_table_is_reproduced_as_closely_as_he_read_his_charts(length, change):
    assert odabasi_estimate(**SHIP, compartment_length=length).gm_change == pytest.approx(change, abs=0.02)


def test_odabasi_example_is_reproduced_but_for_its_named_missing_term():
    estimate = odabasi_estimate(**SHIP, compartment_length=17.5, trim=1.89, inertia=69000)
    assert estimate.trim == pytest.approx(-0.046, abs=0.001)
    assert estimate.wall_sided + estimate.flare == pytest.approx(-0.41, abs=0.02)
    assert estimate.gm_change + 0.018 == pytest.approx(-0.438, abs=0.02)
    assert estimate.worst_length == pytest.approx(45.5, abs=0.1)
    assert "third term" in estimate.notes[-1]
