import json
import math
from dataclasses import replace
from pathlib import Path

import pytest

from hullgen.errors import InputError
from hullgen.performance.propulsion.power import estimate_power
from hullgen.performance.propulsion.propeller_room import measure_room
from hullgen.performance.propulsion.wake_file import read_wake
from hullgen.performance.resistance.form import Form, WettedAppendage, measure_form
from tests.shapes import box

# The example of Holtrop and Mennen, An approximate power prediction method (1982).
SHIP = Form(
    lwl=205, bwl=32, draft=10, volume=37500, cm=0.98, cwp=0.75, lcb=-0.75, bulb_area=20, bulb_height=4,
    transom_area=16, stern_shape=10, appendages=(WettedAppendage("rudder", 50, 1.5),),
)  # fmt: skip
GULET = Form(lwl=24, bwl=6.6, draft=2, volume=105, cm=0.54, cwp=0.75, lcb=-1, lcf=-3, total_draft=2.6)
EXAMPLE = Path(__file__).parents[2] / "examples" / "synthetic-wake.csv"


def warned(result, words):
    return any(words in warning for warning in result.warnings)


def test_holtrop_and_mennens_example_is_reproduced():
    result = estimate_power(SHIP, speed=25, diameter=8, rpm=1.6594 * 60, shaft_depth=5.8, method="holtrop-1982")
    assert (result.wake, result.thrust_deduction) == pytest.approx((0.2584, 0.1747), abs=1e-4)
    assert (result.thrust, result.keller_area_ratio) == pytest.approx((2172.75, 0.7393), rel=5e-4)
    assert (result.rotative_efficiency, result.kt) == pytest.approx((0.9931, 0.18802), rel=5e-4)
    assert (result.kq, result.open_water_efficiency) == pytest.approx((0.033275, 0.6461), rel=0.01)
    assert result.delivered_power == pytest.approx(23063 / (0.6461 * 0.9931 * (1 - 0.1747) / (1 - 0.2584)), rel=0.01)


def test_the_1984_formulas_match_a_separate_computation():
    result = estimate_power(SHIP, speed=25, diameter=8)
    assert (result.wake, result.thrust_deduction) == pytest.approx((0.27519, 0.19838), abs=5e-5)


@pytest.mark.parametrize("screws", [1, 2])
def test_power_by_torque_equals_power_by_efficiencies(screws):
    result = estimate_power(GULET, speed=10, screws=screws, sea_margin=25, transmission_efficiency=0.9)
    assert result.engine_power == pytest.approx(result.effective_power / result.propulsive_efficiency / 0.9 * 1.25)
    assert screws * result.thrust * (1 - result.thrust_deduction) == pytest.approx(result.resistance)
    assert result.curve.engine_power[result.curve.speed == 10] == pytest.approx([result.engine_power])


@pytest.mark.parametrize("options", [{}, {"rpm": 500}, {"rpm": 500, "diameter": 1.1}, {"method": "holtrop-1982"}])
def test_the_engine_for_a_speed_reaches_that_speed(options):
    engine = estimate_power(GULET, speed=10, **options).engine_power
    result = estimate_power(GULET, engine=engine, **options)
    assert (result.speed, result.engine_power) == pytest.approx((10, engine), rel=3e-3)


@pytest.mark.parametrize(("cm", "diameter"), [(0.385, 1.2), (0.54, 0.4)])
def test_a_nonsensical_wake_is_replaced_and_named(cm, diameter):
    result = estimate_power(replace(GULET, cm=cm), speed=8, diameter=diameter)
    assert (result.wake_source, result.thrust_deduction) == ("open-stern", 0.1)
    assert 0 <= result.wake < 0.05
    assert warned(result, "open stern are used")


def test_a_gulet_is_told_that_it_is_out_of_range_and_what_is_assumed():
    result = estimate_power(GULET, speed=10)
    assert warned(result, "take both as rough")
    assert result.diameter_assumed
    assert "is assumed" in result.notes[0]
    assert json.loads(json.dumps(result.as_dict(), allow_nan=False))["propeller"]["blades"] == 4


def test_too_small_a_propeller_fails_kellers_check():
    result = estimate_power(GULET, speed=11, diameter=0.6)
    assert not result.cavitation_passed
    assert warned(result, "will cavitate")


def test_the_room_under_a_sloping_stern_is_measured_wherever_the_origin_lies():
    hull = box()
    hull.vertices = (hull.vertices - hull.bounds[0]) / hull.extents * (20, 6, 4)
    hull.vertices[(hull.vertices[:, 0] < 1) & (hull.vertices[:, 2] < 1), 2] = 1.0
    hull.apply_translation((-7, -3, -5))
    room = measure_room(hull, measure_form(hull, draft=-3))
    assert room.diameter == room.fits == pytest.approx(0.92 / 1.25)


def test_a_flat_bottom_has_no_room_and_says_so():
    room = measure_room(box(), measure_form(box(), draft=2))
    assert math.isnan(room.fits)
    assert "no room" in room.reason


def test_a_survey_gives_the_wake_at_the_ships_speed():
    survey = read_wake(EXAMPLE)
    result = estimate_power(GULET, speed=9, wake=survey)
    assert result.wake == pytest.approx((survey.fields[0].nominal_by_area + survey.fields[1].nominal_by_area) / 2)
    assert warned(estimate_power(GULET, speed=6, wake=survey), "nearest run")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({}, "either a speed"),
        ({"speed": 9, "engine": 200}, "either a speed"),
        ({"speed": -3}, "speed must be"),
        ({"speed": math.nan}, "speed must be"),
        ({"speed": 60}, "no resistance"),
        ({"engine": 1e6}, "more than"),
        ({"speed": 9, "blades": 9}, "2 to 7"),
        ({"speed": 9, "diameter": 44}, "diameter must be"),
        ({"speed": 9, "sea_margin": 0.15}, "write 15"),
        ({"speed": 9, "wake": 1}, "wake fraction"),
        ({"speed": 10, "rpm": 20}, "higher shaft speed"),
        ({"speed": 10, "rpm": 100, "diameter": 1}, "must turn at"),
        ({"engine": 300, "rpm": 100, "diameter": 1}, "no B-series pitch"),
    ],
)
def test_bad_input_names_its_cause(options, cause):
    with pytest.raises(InputError, match=cause):
        estimate_power(GULET, **options)
