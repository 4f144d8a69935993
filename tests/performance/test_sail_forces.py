from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullgen.errors import InputError
from hullgen.performance.resistance.form import Form
from hullgen.performance.sailing.sail_forces import SailPlan, apparent_wind
from hullgen.performance.sailing.side_force import DelftKeel, FinKeel, LongKeel
from hullgen.vessel.rig.regressions import estimate_sloop
from hullgen.vessel.rig.sail_plan import make_rig, typical_rig
from tests.designs import barge

# The YD-41 of Larsson, Eliasson and Orych, Principles of Yacht Design.
YD41 = {"main_hoist": 16.7, "main_foot": 5.6, "foretriangle_height": 16.2, "foretriangle_base": 5.1}
SPARS = {"boom_height": 1.0, "mast_height": 17.7, "mast_diameter": 0.15, "spinnaker_leech": 18}


@pytest.fixture(scope="module")
def rig():
    return make_rig(barge(), **YD41, **SPARS)


def test_areas_are_the_books(rig):
    assert (rig.sails["main"].area, rig.sails["jib"].area, rig.sail_area) == pytest.approx((46.8, 41.3, 88.1), abs=0.05)


@pytest.mark.parametrize(
    ("headsail", "angle", "flat", "reef", "expected"),
    [  # computed independently from Hazen's formulas, for 8 m/s
        ("jib", 27, 1, 1, (1502.3, 5046.5, 6.953)),
        ("jib", 27, 0.9, 0.8, (850.7, 2914.3, 5.562)),
        ("spinnaker", 100, 1, 1, (6340.7, 6730.2, 8.930)),
    ],
)
def test_hazens_forces_match_the_check_values(rig, headsail, angle, flat, reef, expected):
    forces = SailPlan(rig, 4.2, 1.2, headsail).forces(8.0, np.radians(angle), reef, flat)
    assert forces == pytest.approx(expected, rel=2e-4)


def test_a_mizzen_adds_its_own_drag_and_its_masts_on_a_run(rig):
    ketch = replace(rig, mizzen_hoist=10.8, mizzen_foot=4)
    sloop_drive, ketch_drive = (SailPlan(each, 4.2, 1.2).forces(8.0, np.pi, 1, 1).drive for each in (rig, ketch))
    assert ketch_drive - sloop_drive == pytest.approx(0.5 * 1.225 * 64 * (0.8 * 21.6 + 1.13 * 11.8 * 0.1))


@settings(derandomize=True, max_examples=30, deadline=None)
@given(st.floats(1, 20), st.floats(0, np.pi), st.floats(0, 8))
def test_upright_apparent_wind_is_the_vector_sum(wind, heading, speed):
    strength, angle = apparent_wind(wind, heading, speed, 0.0)
    assert strength * np.exp(1j * angle) == pytest.approx(wind * np.exp(1j * heading) + speed, abs=1e-9)


def test_wind_areas_stand_on_the_sheer(rig):
    mast, furled = rig.wind_areas()
    assert (mast.area, mast.z, furled.z) == pytest.approx((17.7 * 0.15, 4 + 17.7 / 2, 5))
    _, main, jib = rig.wind_areas(sails_set=True)
    assert (main.area + jib.area, main.z) == pytest.approx((88.07, 5 + 0.39 * 16.7))


def test_a_mesh_gets_the_rig_of_its_hull():
    of_hull, of_mesh = typical_rig(barge()), typical_rig(barge().mesh())
    assert (of_mesh.sail_area, of_mesh.sheer) == pytest.approx((of_hull.sail_area, 4))
    assert of_mesh.assumed
    assert "assumed" in of_mesh.notes[0]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"main_foot": None}, r"lacks its main foot \(E\)$"),
        ({"mizzen_hoist": 9}, r"ketch's rig lacks its mizzen foot \(EY\)$"),
        ({"kind": "ketch"}, "mizzen hoist"),
        ({"kind": "sloop", "mizzen_foot": 3}, "no mizzen"),
        ({"kind": "yawl"}, "sloop or a ketch"),
        ({"main_hoist": -1}, "main hoist must be"),
        ({"boom_height": float("nan")}, "boom height must be"),
        ({"mast_height": 10}, "mast height must be at least"),
    ],
)
def test_a_faulty_rig_is_refused_by_name(change, message):
    with pytest.raises(InputError, match=message):
        make_rig(barge(), **YD41 | change)


@pytest.mark.parametrize(("heel", "force", "induced"), [(0, 5372, 316.2), (20, 4364, 257.7)])
def test_delft_side_force_matches_the_check_values(heel, force, induced):
    form = Form(lwl=10.02, bwl=3.17, draft=0.57, volume=7.6, cm=0.75, cwp=0.68, lcb=-3, wetted_area=25.2)
    keel = DelftKeel(form, FinKeel(1.5, 2.0, 1.2), 1.19e-6)
    assert np.degrees(keel.respond(force, 3.5, np.radians(heel))[0]) == pytest.approx(4, rel=3e-4)
    assert keel.induced(force, 3.5, np.radians(heel)) == pytest.approx(induced, rel=5e-4)


def test_heel_adds_the_books_33_newtons_to_the_yd41():
    form = Form(lwl=11.9, bwl=3.18, draft=0.4, volume=6.05, cm=0.715, cwp=0.707, lcb=-4.2, wetted_area=28.2)
    keel = DelftKeel(form, FinKeel(1.9, 1.0, 0.8), 1e-6)
    assert keel.heeled_residuary(0.35 * np.sqrt(9.81 * 11.9), np.radians(20)) == pytest.approx(33, abs=0.7)


def test_a_very_long_keel_has_the_lift_of_slender_wing_theory():
    leeway, drag = LongKeel(2.0, 400.0, 1.025).respond(5000.0, 3.0, 0.0)
    assert np.pi * 0.5 * 1025 * 3**2 * 2**2 * leeway == pytest.approx(5000, rel=1e-4)  # Jones: pi q T^2 per radian
    assert drag == pytest.approx(5000 * leeway)


def test_the_papers_formulas_give_its_table_of_dimensions():
    lengths = estimate_sloop(14.25).as_dict()["dimensions"]
    assert (lengths["J"], lengths["LP"]) == pytest.approx((6.181, 9.690), abs=0.001)
    assert (lengths["SPL"], lengths["SMW"]) == pytest.approx((6.209, 11.189), rel=0.006)
    for symbol, middle in {"SL": 20.397, "E": 5.357, "MGU": 1.981, "MGM": 3.497, "P": 18.844, "I": 20.402}.items():
        assert lengths[symbol] == pytest.approx(middle, rel=0.15)  # the span of the rigs that it tried


def test_the_papers_performance_is_its_quadratics():
    point = estimate_sloop(10).points[0]
    assert (point.wind, point.heading) == (6, 45)
    expected = 0.19 + 0.931 + 4.2849, 0.64 - 0.94 + 0.5907, -9.28 + 26.58 + 1.6613
    assert (point.speed, point.drag, point.heel) == pytest.approx(expected)


@pytest.mark.parametrize("loa", [8.99, 20.01, float("nan")])
def test_the_paper_gives_no_figure_outside_its_lengths(loa):
    with pytest.raises(InputError, match="from 9 to 20 m"):
        estimate_sloop(loa)
