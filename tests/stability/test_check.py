"""box() is 20 by 6 by 4 m. At 240 t in fresh water it draws 2 m, with KM 2.5 m and BM 1.5 m."""

import json
import math
from dataclasses import replace

import numpy as np
import pytest
import trimesh
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import quad, simpson
from scipy.optimize import brentq, minimize_scalar

import hullgen
from hullgen.errors import InputError
from hullgen.hydrostatics.inputs import LEVEL, prepare
from hullgen.stability.check import check_stability, max_kg_curve
from hullgen.stability.gz import gz_curve
from hullgen.stability.windage import side_areas
from hullgen.vessel.loading.condition import Loading, Opening, WindArea
from tests.shapes import boat, box, cylinder, moved, rewound

seeded = settings(derandomize=True, deadline=None, max_examples=5, database=None)
DECK_EDGE = math.atan(2 / 3)


def barge(kg=2.0, *, tcg=0.0, lcg=10.0, **rest):
    return Loading("Barge", 240, (lcg, tcg, kg), density=1, **rest)


def quick(hull, loading, criteria="imo", **options):
    return check_stability(hull, loading, criteria=criteria, max_kg=False, **options)


def rows(check):
    return {row.name: row for row in check.criteria}


def box_gz(heel, kg=2.0):
    """Half immersed, the box is wall-sided up to the deck edge, and beyond it wall-sided about its side."""
    if abs(heel) <= DECK_EDGE:
        return math.sin(heel) * (2.5 - kg + 0.75 * math.tan(heel) ** 2)
    return math.cos(heel) * (1.5 - 4 / 9 - 2 / 9 / math.tan(heel) ** 2) + (2 - kg) * math.sin(heel)


def wall_sided_area(degrees, gm):
    cos = math.cos(math.radians(degrees))
    return gm * (1 - cos) + 0.75 * (1 / cos + cos - 2)


@pytest.fixture(scope="module")
def gulet():
    return hullgen.generate(lwl=24, cp=0.62)


def test_a_box_has_its_closed_form_figures():
    check = quick(box(), barge())
    figures = check.figures
    top = minimize_scalar(lambda heel: -box_gz(heel), bounds=(0.6, 1.5), options={"xatol": 1e-9})
    assert (figures.gm, figures.km) == approx((0.5, 2.5), abs=1e-9)
    assert (figures.gz_30, figures.max_gz) == approx((0.375, -top.fun), abs=1e-5)
    assert figures.angle_of_max_gz == approx(math.degrees(top.x), abs=0.02)
    assert figures.area_0_30 == approx(wall_sided_area(30, 0.5), abs=1e-6)
    assert figures.area_0_40 == approx(quad(box_gz, 0, math.radians(40), points=[DECK_EDGE])[0], abs=1e-6)
    assert figures.area_to_max_gz == approx(quad(box_gz, 0, top.x, points=[DECK_EDGE])[0], abs=2e-4)
    assert (check.vanishing_angle, check.deck_edge_angle) == approx((90, math.degrees(DECK_EDGE)), abs=1e-3)
    assert check.equilibrium.draft == approx(2) and check.equilibrium.heel == 0
    assert any("found on the mesh" in note for note in check.notes)


def test_imo_passes_without_openings_and_says_that_nothing_cut_the_areas():
    check = check_stability(box(), displacement=240, kg=2, density=1)
    assert check.passed and check.complete and len(check.criteria) == 6
    assert "no openings" in rows(check)["Area 0 to 40 deg"].reason
    assert any("no downflooding angle cut the areas" in warning for warning in check.warnings)
    record = json.loads(json.dumps(check.as_dict(), allow_nan=False))
    assert record["passed"] is True and record["max_kg"] == check.max_kg
    assert {"name", "required", "actual", "passed"} <= set(record["criteria"][0])


def test_free_surface_acts_as_a_rise_of_g_and_lowers_the_maximum_kg_as_much():
    slack, high = check_stability(box(), barge(1.8, free_surface_moment=48)), check_stability(box(), barge(2.0))
    assert slack.curve.gz == approx(high.curve.gz, abs=1e-4)
    assert (slack.figures.gm, slack.figures.gm_solid) == approx((0.5, 0.7))
    assert slack.max_kg == approx(high.max_kg - 0.2)


@pytest.mark.parametrize("gm", [-0.1, -0.0005])
def test_a_box_lolls_to_the_wall_sided_angle(gm):
    check = quick(box(), barge(2.5 - gm))
    assert check.equilibrium.loll == approx(math.degrees(math.atan(math.sqrt(-gm / 0.75))), abs=0.02)
    assert not check.passed


@pytest.mark.parametrize(("tcg", "side"), [(0.1, "port"), (-0.1, "starboard")])
def test_an_off_centre_g_lists_the_box_and_is_judged_on_the_low_side(tcg, side):
    check = quick(box(), barge(tcg=tcg))
    heel = math.degrees(brentq(lambda heel: box_gz(heel) - 0.1 * math.cos(heel), 0, 0.5))
    assert check.side == side and check.equilibrium.heel == approx(-math.copysign(heel, tcg), abs=1e-3)
    assert rows(check)["Area 0 to 30 deg"].actual == approx(wall_sided_area(30, 0.5) - 0.05, abs=1e-6)
    assert check.figures.range_of_stability == approx(90 - heel, abs=0.01)


def test_a_box_trims_by_the_wall_sided_formula_unless_held():
    slope = brentq(lambda slope: slope * (50 / 3 - 1 + 25 / 3 * slope**2) - 0.5, 0, 1)
    free = quick(box(), barge(lcg=10.5)).equilibrium
    assert free.trim == approx(math.degrees(math.atan(slope)), abs=1e-6)
    assert (free.draft_aft, free.draft, free.draft_forward) == approx((2 - 10 * slope, 2, 2 + 10 * slope), abs=1e-6)
    held = quick(box(), barge(lcg=10.5), trim=0)
    assert held.equilibrium.trim == 0 and held.figures.gz_30 == approx(0.375, abs=1e-6)


def test_a_box_that_capsizes_fails_and_has_no_draft():
    check = check_stability(box(), barge(3.9, openings=(), windage=()), criteria="imo,weather,mca")
    assert check.equilibrium.capsizes and check.equilibrium.draft is None and check.verdict == "fail"
    assert rows(check)["Weather area b against a"].passed is False
    json.dumps(check.as_dict(), allow_nan=False)


def test_an_opening_on_one_side_cuts_the_areas_on_that_side():
    check = quick(box(), barge(openings=(Opening("Vent", 5, 3, 3.5), Opening("Hatch", 5, 0, 4.5))))
    angle = math.degrees(math.atan(1.5 / 3))
    assert (check.side, check.downflooding_opening) == ("port", "Vent")
    assert check.downflooding_angle == approx(angle, abs=1e-4)
    assert rows(check)["Area 0 to 40 deg"].actual == approx(wall_sided_area(angle, 0.5), abs=1e-6)
    assert rows(check)["Area 30 to 40 deg"].actual == 0 and not check.passed


def test_where_no_kg_passes_the_check_says_so():
    check = check_stability(box(), barge(openings=(Opening("Vent", 5, 3, 3.5),)))
    assert (check.max_kg, check.governing) == (None, "Area 30 to 40 deg")
    assert any("No KG passes" in warning for warning in check.warnings)


def test_a_rule_without_its_input_is_not_assessed_and_stops_a_pass():
    check = check_stability(box(), barge(1.5), criteria="imo,weather,mca")
    assert [row.passed for row in check.criteria] == [True] * 6 + [None] * 3 + [True, None, None]
    assert (check.passed, check.complete, check.verdict) == (False, False, "not assessed")
    assert any("true one may be lower" in warning for warning in check.warnings)
    alone = check_stability(box(), barge(), criteria="weather")
    assert not alone.passed and alone.max_kg is None


def test_a_set_without_a_gm_rule_does_not_pass_a_boat_that_lolls():
    check = quick(box(depth=9), barge(2.51, openings=()), "mca")
    assert rows(check)["Positive GM"].passed is False


def test_the_mca_flooding_angle_waits_until_the_openings_are_large_enough():
    small, large = Opening("Vent", 5, -3, 3.0, 0.1), Opening("Door", 5, -3, 3.5, 0.1)  # 240/1500 = 0.16 m^2
    check = quick(box(), barge(openings=(small, large)), "mca")
    limit = math.atan(0.5)
    steady = brentq(lambda heel: box_gz(heel) - box_gz(limit) / 2 * (math.cos(heel) / math.cos(limit)) ** 1.3, 0, limit)
    assert check.downflooding_angle == approx(math.degrees(math.atan(1 / 3)), abs=1e-4)
    assert (check.sailing.flooding_angle, check.sailing.steady_angle) == approx(np.degrees([limit, steady]), abs=1e-3)


def test_the_weather_criterion_on_a_box():
    check = quick(box(), barge(windage=(WindArea("House", 20, 6),), keel_area=2.4), "weather")
    lever = 504 * (40 * 2 + 20 * 5) / (9810 * 240)
    period = 2 * (0.373 + 0.023 * 3 - 0.043 * 0.2) * 6 / math.sqrt(0.5)
    roll = math.radians(109 * 0.88 * 0.9 * math.sqrt(0.73 * (0.098 - 0.005 * (period - 7))))
    steady, gust = (brentq(lambda heel, arm=arm: box_gz(heel) - arm, 0, 0.5) for arm in (lever, 1.5 * lever))
    a = quad(lambda heel: 1.5 * lever - box_gz(heel), steady - roll, gust)[0]
    b = quad(lambda heel: box_gz(heel) - 1.5 * lever, gust, math.radians(50), points=[DECK_EDGE])[0]
    assert [row.actual for row in check.criteria] == approx([math.degrees(steady)] * 2 + [b], rel=1e-4)
    assert [row.required for row in check.criteria] == approx([16, 0.8 * math.degrees(DECK_EDGE), a], rel=1e-4)
    assert not any("roll formula" in warning for warning in check.warnings)


def test_a_fishing_vessel_meets_a_lighter_wind_and_a_beamy_hull_gets_a_warning():
    check = quick(box(), replace(barge(windage=()), displacement=120), "fishing-weather")
    assert check.weather.pressure == approx((316 + 386) / 2)  # the side's centre is 1.5 m up
    assert any("B/d is 6.00" in warning and "KG/d - 1 is 1.00" in warning for warning in check.warnings)


@pytest.mark.parametrize(
    "mesh",
    [box(), rewound(box(), True), trimesh.util.concatenate([moved(box(), [0, y, 0]) for y in (-5, 5)])],
    ids=["box", "inside out", "catamaran"],
)
def test_side_areas_are_those_of_the_silhouette(mesh):
    above, below = side_areas(prepare(mesh)[0], LEVEL, -0.5)
    assert (below.area, below.x, below.z) == approx((30, 10, 0.75))
    assert (above.area, above.x, above.z) == approx((50, 10, 2.75))


def test_a_sphere_shows_two_half_discs():
    above, below = side_areas(prepare(trimesh.creation.icosphere(4))[0], LEVEL, 0.0)
    assert (above.area, above.z, below.z) == approx((math.pi / 2, 4 / (3 * math.pi), -4 / (3 * math.pi)), rel=2e-3)


@pytest.mark.parametrize("kg", [1.0, 3.5, 19.0])
def test_the_maximum_kg_of_a_box_is_where_its_area_to_30_degrees_runs_out(kg):
    exact = brentq(lambda kg: wall_sided_area(30, 2.5 - kg) - 0.055, 1, 2.5)
    check = check_stability(box(), barge(kg))
    assert exact - 0.001 < check.max_kg <= exact and check.governing == "Area 0 to 30 deg"


def test_a_cylinder_has_one_maximum_kg_at_every_displacement():
    curve = max_kg_curve(cylinder(sides=180), Loading("Log", 100, (10, 0, 1)), "imo", [60, 180])
    assert curve.max_kg == approx([2 - 0.055 / (1 - math.cos(math.pi / 6))] * 2, abs=0.001)


def test_the_maximum_kg_of_a_box_against_displacement():
    curve = max_kg_curve(box(depth=9), barge(), "fishing", [300, 480])
    limits = [
        draft / 2 + 3 / draft - max(0.35, (0.055 - 2 / draft * wall_sided_area(30, 0)) / (1 - math.cos(math.pi / 6)))
        for draft in (2.5, 4)
    ]
    assert curve.draft == approx([2.5, 4]) and curve.max_kg == approx(limits, abs=0.0011)
    assert curve.governing == ("Initial GM, single deck", "Area 0 to 30 deg")
    json.dumps(curve.as_dict(), allow_nan=False)


def test_a_trimmed_gulet_passes_at_its_maximum_kg_and_fails_a_millimetre_above(gulet):
    openings = tuple(Opening("Hatch", 8, y, gulet.depth + 0.4, 0.5) for y in (-2.5, 2.5))
    loading = Loading("Trimmed", 190, (11.2, 0, 2), 6, openings=openings, windage=(WindArea("Rig", 60, 9),))
    highest = check_stability(gulet, loading, criteria="imo,weather")
    at, above = (
        quick(gulet, replace(loading, cog=(11.2, 0, highest.max_kg + rise)), "imo,weather") for rise in (0, 0.001)
    )
    assert at.passed and rows(above)[highest.governing].passed is False


def test_a_gulet_agrees_with_a_fine_grid_of_heels_and_with_its_own_mesh(gulet):
    check = check_stability(gulet, kg=3.4, max_kg=False)
    fine = gz_curve(gulet, kg=3.4, heels=np.arange(0, 120.1, 0.5))
    assert check.curve.gz[90:211] == approx(fine.gz[::2], abs=2e-4)
    assert check.figures.area_0_40 == approx(simpson(fine.gz[:81], x=np.radians(fine.heel[:81])), abs=1e-5)
    assert gz_curve(gulet, kg=3.4, heels=[check.vanishing_angle]).gz == approx(0, abs=1e-4)
    assert quick(gulet.mesh(), check.loading).deck_edge_angle == approx(check.deck_edge_angle, abs=0.05)


@seeded
@given(st.integers(0, 99), st.floats(0.2, 0.7), st.floats(0.8, 1.9))
def test_a_lopsided_hull_and_its_mirror_image_get_the_same_verdict(seed, share, kg):
    hull = boat(seed)
    mirror = trimesh.Trimesh(hull.vertices * [1, -1, 1] + [5, 0, 0], hull.faces, process=False)
    one, other = (
        quick(mesh, Loading("", share * hull.volume, (x, y, kg), openings=(), windage=()), "imo,weather,mca")
        for mesh, x, y in ((hull, 10, 0.05), (mirror, 15, -0.05))
    )
    assert one.side != other.side and one.equilibrium.heel == approx(-other.equilibrium.heel, abs=1e-4)
    assert [row.actual for row in one.criteria] == approx([row.actual for row in other.criteria], abs=1e-3)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"loading": barge(), "kg": 2}, "not both"),
        ({"loading": (barge(),)}, "one Loading"),
        ({"loading": barge(2000)}, "KG must be from"),
        ({"loading": barge(openings=(Opening("Vent", 5, 1, 4200),))}, "z of the opening 'Vent'"),
        ({"loading": barge(), "trim": 80}, "trim must be from"),
        ({"displacement": 900}, "sinks"),
    ],
)
def test_bad_input_gets_one_line(options, cause):
    with pytest.raises(InputError, match=cause):
        check_stability(box(), **options)
