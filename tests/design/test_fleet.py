import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

from hullgen.design.concept.fleet import predict, size_gulet
from hullgen.errors import InputError
from hullgen.families.generate import generate
from hullgen.families.gulet.request import PROPORTIONS
from hullgen.published import read_published


def column(name):
    return np.array([float(boat[name]) for boat in read_published("fleet.csv")])


def test_an_estimate_is_the_textbook_regression_with_its_left_out_errors():
    x, y = np.log(column("lwl")), np.log(column("draft"))
    design, row = np.column_stack([np.ones(35), x]), np.array([1, np.log(20)])
    inverse = np.linalg.inv(design.T @ design)
    line = inverse @ design.T @ y
    residuals, hat = y - design @ line, np.diag(design @ inverse @ design.T)
    variance = residuals @ residuals / 33
    half = 1.6924 * np.sqrt(variance * (1 + row @ inverse @ row))  # Student's t for 33 degrees of freedom
    studentised = residuals / np.sqrt((33 * variance - residuals**2 / (1 - hat)) / 32 * (1 - hat))

    found = size_gulet(lwl=20).estimates["total_draft"]
    assert (found.low, found.value, found.high) == approx(np.exp(row @ line + np.array([-half, 0, half])), rel=1e-4)
    assert (found.factor, found.exponent, found.boats) == approx((np.exp(line[0]), line[1], 35))
    assert found.left_out_error == approx(100 * np.sqrt(np.mean(np.expm1(-residuals / (1 - hat)) ** 2)))
    assert found.left_out_inside == (abs(studentised) <= stats.t.ppf(0.95, 32)).sum()


def test_nine_new_boats_in_ten_lie_in_the_interval():
    random, inside = np.random.default_rng(1), 0
    for _ in range(1000):
        length = random.uniform(12, 24, 9)
        beam = 0.9 * length**0.6 * np.exp(random.normal(0, 0.07, 9))
        _, low, high = predict(length[1:], beam[1:], length[0])
        inside += low <= beam[0] <= high
    assert inside == approx(900, abs=30)


def test_the_nearest_boats_are_rows_of_the_fleet():
    first, *others = size_gulet(displacement=155).nearest
    assert (first["boat"], first["total_draft"], first["freeboard"]) == (9, 2.82, 1.68)
    assert [boat["boat"] for boat in others] == [16, 29]


def test_a_boat_outside_the_fleet_is_named():
    assert not size_gulet(loa=28.4).warnings
    assert "LOA 35 m is outside the fleet's 14.8 to 28.4 m" in size_gulet(loa=35).warnings[0]


@pytest.mark.parametrize(
    ("known", "message"),
    [
        ({}, "one of lwl"),
        ({"lwl": 20, "beam": 6}, "not lwl and beam"),
        ({"lwl": -1}, "above 0"),
        ({"displacement": 15000}, "a cargo ship takes a deadweight"),
    ],
)
def test_bad_figures_are_refused(known, message):
    with pytest.raises(InputError, match=message):
        size_gulet(**known)


@pytest.mark.parametrize("loa", [16, 26, 28])
def test_a_gulet_within_the_fleet_is_drawn_within_its_scatter_and_with_no_warning(loa):
    concept = size_gulet(loa=loa)
    hull = generate(**concept.parameters)
    assert not (concept.warnings or hull.warnings or concept.check(hull).warnings)


@settings(derandomize=True, deadline=None, max_examples=10)
@given(st.floats(7.5, 56))
def test_generate_is_given_the_known_length_and_never_the_fleets_draft(loa):
    asked = size_gulet(loa=loa).parameters
    assert "draft" not in asked
    assert asked["lwl"] + asked["bow_overhang"] + asked["stern_overhang"] == approx(loa, abs=0.011)
    assert all(low <= asked[name] / asked["lwl"] <= high for name, (low, high) in PROPORTIONS.items() if name in asked)
