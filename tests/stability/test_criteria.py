from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from scipy.interpolate import CubicSpline

from hullgen.errors import InputError
from hullgen.stability.check import check_stability, criteria_sets
from hullgen.stability.criteria import combined_rules, find_criteria, read_criteria
from hullgen.stability.levers import Levers
from hullgen.stability.wind import WindageData, steady_heel, weather_criterion
from tests.shapes import box

SAMPLE = Path(__file__).parents[1] / "samples" / "criteria-1.toml"
HEEL = np.arange(-180, 181, 2.5)


def test_the_weather_criterion_on_a_sine_curve():
    # Worked out apart from hullgen, from the Code's formulas.
    levers = Levers(CubicSpline(HEEL, 0.4 * np.sin(np.radians(2 * HEEL))), 0.8)
    ship = WindageData(30, 7.5, 2.5, block=0.55, displacement=317, keel_area=0, wind_area=110, wind_arm=3.4)
    found = weather_criterion(levers, ship, g_above_water=0.3, pressure=504, downflooding=None)
    assert (found.steady_lever, found.gust_lever, found.roll_period) == approx((0.06061, 0.09092, 7.196), rel=1e-4)
    assert (found.factors["s"], found.factors["r"], found.roll_angle) == approx((0.09702, 0.802, 24.35), rel=2e-4)
    assert (found.steady_angle, found.gust_angle) == approx((4.358, 6.569), abs=1e-3)
    assert (found.area_a, found.area_b) == approx((0.08370, 0.16058), abs=1e-5)
    assert [levers.area(*ends) for ends in ((0, 30), (0, 40), (30, 40))] == approx([0.1, 0.16527, 0.06527], abs=1e-5)
    assert weather_criterion(levers, ship, g_above_water=0.3, pressure=504, downflooding=35).end_angle == 35


def test_the_steady_heel_angle_on_a_sine_curve():
    levers = Levers(CubicSpline(HEEL, 0.6 * np.sin(np.radians(1.5 * HEEL))), 0.9)
    found = steady_heel(levers, 75)
    assert (found.upright_lever, found.steady_angle, levers.vanishing) == approx((1.4774, 40.16, 120), rel=1.25e-4)


def test_the_built_in_sets_hold_the_published_limits():
    limits = {chosen.name: [rule.limit for rule in chosen.rules] for chosen in criteria_sets()}
    assert limits == {
        "imo": [0.055, 0.09, 0.03, 0.2, 25, 0.15],
        "weather": [16, 0.8, 1],
        "fishing": [0.055, 0.09, 0.03, 0.2, 25, 0.35],
        "fishing-weather": [16, 0.8, 1],
        "imco": [0.055, 0.09, 0.2, 30, 0.4, 12.5],
        "mca": [90, 15, 40],
    }


def test_sets_combine_without_repeats_or_two_rules_of_one_name():
    assert find_criteria("IMO, fishing,imo") == find_criteria(["imo", "fishing"])
    assert len(combined_rules(find_criteria("imo,fishing"))) == 7
    names = [rule.name for rule in combined_rules(criteria_sets())]
    assert len(set(names)) == len(names)


def test_a_version_1_file_extends_a_built_in_set():
    check = check_stability(box(), displacement=240, kg=2, density=1, criteria=SAMPLE)
    assert [row.passed for row in check.criteria] == [True] * 8 and "For charter boats." in check.notes
    assert check.criteria[-1].rule == "Yard standard 7" and check.governing == "Area to 50 deg"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows_reads_the_same(tmp_path, encoding):
    (tmp_path / SAMPLE.name).write_bytes(SAMPLE.read_text().replace("\n", "\r\n").encode(encoding))
    assert read_criteria(tmp_path / SAMPLE.name) == read_criteria(SAMPLE)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("at_least", "at_lest", "rule 1: 'at_lest' is no key .* did you mean 'at_least'"),
        ('"area"', '"aera"', "did you mean 'area'"),
        ('["imo"]', '["wether"]', "did you mean 'weather'"),
        ("title", "titel", "did you mean 'title'"),
        ("version = 1", "version = 2", "upgrade hullgen"),
        ("hullgen criteria", "hullgen loading", "must start with format"),
        ("0.25", "nan", "finite"),
        ("0.25", '"0.25"', "must be a number"),
        ("0.25", "0,25", "line 13"),
        ("to = 50", "", "'to' is missing"),
        ("to = 50", "from = 60\nto = 50", "'to' must be from 60"),
        ("at_most = 0.5", "", "rule 2: give exactly one of"),
        ("at_most = 0.5", "at_most = 0.5\nto = 3", "applies only to"),
        ("at_most = 0.5", 'at_most = 0.5\nof = "gm"', "cannot be a share of gm"),
        ('"List"', '"Area to 50 deg"', "earlier rule"),
        ("include", "wind_pressure = [1, 2]\ninclude", "pairs"),
    ],
)
def test_a_faulty_file_gets_one_line(tmp_path, old, new, cause):
    (tmp_path / "mine.toml").write_text(SAMPLE.read_text().replace(old, new))
    with pytest.raises(InputError, match=cause) as caught:
        find_criteria(f"imo,{tmp_path / 'mine.toml'}")
    assert "\n" not in str(caught.value) and "mine.toml" in str(caught.value)


@pytest.mark.parametrize(
    ("criteria", "cause"), [("", "name a set"), ("none.toml", "cannot read"), (3, "names or paths")]
)
def test_criteria_that_name_nothing_are_refused(criteria, cause):
    with pytest.raises(InputError, match=cause):
        find_criteria(criteria)
