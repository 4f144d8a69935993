"""Boats that meet the rules only if something is overlooked. The hulls are unions of boxes, 20 by 6 m unless said.

Values that have no closed form beside them are from a separate, exact clipping of those boxes.
"""

import math
from dataclasses import replace

import numpy as np
import pytest
import trimesh
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import hullgen
from hullgen import Compartment, LoadCondition, Loading, Opening, Tank, Vessel, Weight, WindArea
from hullgen.errors import InputError
from hullgen.stability.flooding.study import flooding_study
from tests.shapes import box, moved, united


def vents(x, y, z):
    return (Opening("Port", x, y, z), Opening("Starboard", x, -y, z))


def check(hull, loading, criteria="imo"):
    return hullgen.check_stability(hull, loading, criteria=criteria, max_kg=False)


def rows(result):
    return {row.name: row for row in result.criteria}


def wall_sided_gz(degrees, gm, bm):
    heel = math.radians(degrees)
    return math.sin(heel) * (gm + bm / 2 * math.tan(heel) ** 2)


@pytest.mark.parametrize("criteria", ["imo", "fishing", "imco"])
def test_levers_and_areas_end_where_water_gets_in(criteria):
    # At a draft of 2 m she is wall-sided, with GM 1 m and BM 1.5 m, and the vents go under at 20 degrees.
    openings = vents(10, 3, 2 + 3 * math.tan(math.radians(20)))
    result = check(box(), Loading("Vents", 246, (10, 0, 1.5), openings=openings), criteria)
    cosine = math.cos(math.radians(20))
    area = 1 - cosine + 0.75 * (1 / cosine + cosine - 2)
    figures = result.figures
    assert (figures.angle_of_max_gz, figures.max_gz) == approx((20, wall_sided_gz(20, 1, 1.5)), abs=1e-3)
    assert (figures.area_0_30, figures.area_0_40, figures.area_to_max_gz) == approx([area] * 3, abs=1e-4)
    assert (figures.gz_30, figures.area_30_40) == (0, 0)
    by_unit = [(row.unit, row.actual) for row in result.criteria if "GZ" in row.name]
    assert by_unit == [("m", 0), ("deg", approx(20, abs=1e-3))] and not result.passed


def test_a_rule_of_ones_own_may_ask_for_the_watertight_curve(tmp_path):
    rule = '[[rule]]\nname = "{}"\nquantity = "angle_of_max_gz"\nat_least = 25\n'
    path = tmp_path / "rules.toml"
    head = 'format = "hullgen criteria"\nversion = 1\n'
    path.write_text(f"{head}{rule.format('Cut')}{rule.format('Whole')}stop_at_downflooding = false\n")
    result = check(box(), Loading("Vents", 246, (10, 0, 1.5), openings=vents(10, 3, 3)), path)
    assert rows(result)["Cut"].actual == approx(math.degrees(math.atan(1 / 3)), abs=1e-3)
    assert rows(result)["Whole"].passed


@pytest.mark.parametrize(
    ("fill", "marks", "counts"),
    [("98%", "", True), ("99.5%", "", True), ("98%", ", slack = false", False), ("97%", ", slack = false", True)],
)
def test_a_nearly_full_tank_has_its_free_surface_unless_its_content_is_fixed(tmp_path, fill, marks, counts):
    path = tmp_path / "loading.toml"
    sizes = "x = 10, y = 0, z = 0.7, length = 5, breadth = 5, height = 1, density = 0.85"
    path.write_text(
        'weight = [{ name = "Lightship", mass = 225, x = 10, z = 2.3 }]\n'
        f'tank = [{{ name = "Fuel", {sizes}, fill = "{fill}"{marks} }}]\n'
    )
    (loading,) = hullgen.read_loading(path)
    assert loading.free_surface_moment == approx(0.85 * 5 * 5**3 / 12 * counts)


def test_a_deck_under_water_at_rest_fails_and_the_draft_is_that_at_the_stern():
    result = check(box(), Loading("By the stern", 369, (8.7, 0, 1.8)))
    (failed,) = (row for row in result.criteria if not row.passed)
    assert (failed.name, failed.actual) == ("Deck edge above water at rest", approx(-0.237, abs=1e-3))
    assert result.equilibrium.draft_aft == approx(4.238, abs=1e-3)


def test_the_roll_takes_the_hulls_breadth_and_not_a_canopys():
    canopy = united((0, 20, -3, 3, 0, 4), (9, 11, -0.2, 0.2, 4, 6), (4, 16, -3.6, 3.6, 6, 6.1))
    loading = Loading("Awning", 246, (10, 0, 2.05), windage=(WindArea("Rails", 40, 6),))
    # IS Code 2008, A 2.3.4, with B = 6, d = 2 and L = 20 m, and GM 0.45 m.
    period = 2 * (0.373 + 0.023 * 3 - 0.043 * 0.2) * 6 / math.sqrt(0.45)
    weather = check(canopy, loading, "weather").weather
    assert (weather.roll_period, weather.factors["x1"]) == approx((period, 0.9))


@pytest.mark.parametrize(
    ("length", "category", "required"), [(15, None, 121.8), (15, 2, 117.0), (15, 5, 111.6), (24, 0, 90), (30, 0, 90)]
)
def test_a_short_yacht_needs_a_greater_range(length, category, required):
    yacht = Vessel(box(length), service={"area_category": category}, displacement=9 * length, kg=1.5, openings=())
    assert rows(check(yacht, None, "mca"))["Range of stability"].required == approx(required, abs=0.05)


def test_the_booklets_curve_of_maximum_kg_holds_for_every_condition():
    openings = vents(1, 1.5, 4.12)
    level = Loading("Level", 246, (10, 0, 2.19), openings=openings)
    by_the_stern = Loading("By the stern", 300, (9.2, 0, 1.3), openings=openings)
    curve = hullgen.stability_booklet(box(), [level, by_the_stern], kgs=[2]).max_kg_curve
    assert dict(zip(curve.displacement, curve.max_kg, strict=True))[300] == approx(1.755, abs=2e-3)


def test_every_condition_is_flooded():
    loads = {"Departure": (246, 2.0), "Arrival": (123, 2.9)}
    conditions = [LoadCondition(name, weights=[Weight("All", t, 10, 0, z)]) for name, (t, z) in loads.items()]
    study = flooding_study(Vessel(box(), conditions=conditions, compartments=[Compartment("Hold", 7, 13, 1)]))
    assert (study.loading.name, study.passed) == ("Arrival", False)
    assert study.cases[0].gm == approx(5 / 7 + 2.1 - 2.9)
    assert [each["passed"] for each in study.as_dict()["conditions"]] == [True, False]


def test_a_catamaran_is_also_flooded_one_hull_at_a_time():
    twins = trimesh.util.concatenate([moved(box(20, 2, 4), [0, y, 0]) for y in (-4, 4)])
    study = flooding_study(twins, Loading("Level", 82, (10, 0, 2)), [Compartment("Hold", 9, 11, 1)])
    both, port, starboard = study.cases
    assert (both.waterline.heel, both.waterline.draft) == approx((0, 80 / 72))
    # Wall-sided: 4 of her 80 m² are lost at y = 4, so the rest has its centre 16/76 m to the other side.
    shift, inertia = 16 / 76, 76 * (16 + 1 / 3) - 76 * (16 / 76) ** 2
    gm = 80 / 76 / 2 + inertia / 80 - 2
    tangent = max(np.roots([inertia / 160, 0, gm, -shift]), key=lambda root: -abs(root.imag)).real
    assert (port.name, starboard.name) == ("Hold, port hull", "Hold, starboard hull")
    assert (-port.waterline.heel, starboard.waterline.heel) == approx([math.degrees(math.atan(tangent))] * 2, abs=1e-4)


def test_the_stability_that_is_left_runs_from_rest_to_the_first_opening():
    # With 4 m of her length lost she draws 2.5 m, and is wall-sided with BM 1.2 m and GM 0.45 m.
    openings = vents(2, 3, 2.5 + 3 * math.tan(math.radians(14)))
    loading = Loading("Upright", 246, (10, 0, 2), openings=openings)
    study = flooding_study(box(), loading, [Compartment("Hold", 8, 12, 1)], criteria="ly3-damage")
    cosine = math.cos(math.radians(14))
    area = 0.45 * (1 - cosine) + 0.6 * (1 / cosine + cosine - 2)
    (case,) = study.cases
    assert [row.actual for row in case.criteria] == approx([1.5, 0, 14, wall_sided_gz(14, 0.45, 1.2), area], abs=2e-4)
    assert [row.passed for row in case.criteria] == [True, True, False, True, False]
    assert case.outcome == "floats" and not study.passed


def test_rules_for_an_intact_and_a_flooded_hull_are_not_mixed_up():
    loading = Loading("Level", 246, (10, 0, 2))
    with pytest.raises(InputError, match="'ly3-damage' is for a flooded hull"):
        check(box(), loading, "imo,ly3-damage")
    with pytest.raises(InputError, match="'imo' is for an intact hull"):
        flooding_study(box(), loading, criteria="imo")


@settings(derandomize=True, deadline=None, max_examples=15, database=None)
@given(st.floats(150, 330), st.floats(1.6, 2.4), st.floats(2.8, 5), st.floats(0.01, 0.4))
def test_a_higher_g_a_lower_opening_or_a_slack_tank_never_mends_a_failure(tonnes, kg, sill, step):
    def passes(kg, sill, slack):
        tank = replace(Tank.box("Fuel", x=10, y=0, z=1, length=4, breadth=4, height=1), slack=slack)
        loading = Loading.of("Any", [Weight("All", tonnes, 10, 0, kg)], [tank], openings=vents(10, 2, sill))
        return check(box(), loading).passed

    worse = passes(kg + step, sill, False), passes(kg, sill - step, False), passes(kg, sill, True)
    assert passes(kg, sill, False) or not any(worse)
