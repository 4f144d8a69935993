import gc
import weakref
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullgen.lofting.grid import Station, standard_grid
from hullgen.lofting.lines import standard_lines
from tests.lofting.shapes import box, double_ender


def test_stations_divide_the_waterline_in_twenty_with_halves_at_the_ends_and_in_the_overhangs():
    stations = standard_grid(double_ender()).stations
    numbers = [-1.5, -1, -0.5, 0, 0.5, 1, 1.5, *range(2, 19), 18.5, 19, 19.5, 20, 20.5, 21, 21.5]
    assert [station.number for station in stations] == numbers
    assert [station.x for station in stations] == pytest.approx(numbers, abs=1e-8)  # the waterline is 20 m long


def test_a_hull_without_overhangs_has_no_stations_beyond_its_waterline():
    stations = standard_grid(box()).stations
    assert (stations[0].x, stations[-1].x) == pytest.approx((0, 10))


def test_half_stations_are_named_with_fractions():
    assert [Station(number, 0).name for number in (-1.5, -0.5, 0, 0.5, 19.5)] == ["-1½", "-½", "0", "½", "19½"]


@settings(derandomize=True, max_examples=25, deadline=None, database=None)
@given(st.floats(-1.3, 1.3))
def test_any_size_of_hull_gets_a_like_number_of_lines_at_round_spacings(exponent):
    hull = double_ender(size=10**exponent)
    grid = standard_grid(hull)
    heights = [plane.z for plane in grid.waterlines]
    assert hull.draft in heights
    assert 4 <= sum(z < hull.draft for z in heights) <= 7
    assert np.diff([0, *heights, hull.depth]).max() < hull.depth / 5
    half, *whole = (plane.y for plane in grid.buttocks)
    assert 4 <= len(whole) <= 7
    spacing = whole[0]
    assert half == pytest.approx(spacing / 2, abs=0.001)
    assert f"{spacing:.6e}"[:8] in {f"{figure:.6f}" for figure in (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8)}
    assert whole == pytest.approx(spacing * np.arange(1, len(whole) + 1))
    assert all(upper.z > lower.z and 10 < upper.angle < 80 for upper, lower in pairwise(grid.diagonals))


def test_lines_are_cut_once_for_a_hull_and_go_when_it_goes():
    hull = box()
    lines = weakref.ref(standard_lines(hull))
    assert standard_lines(hull) is lines()
    assert standard_lines(box()) is not lines()
    del hull
    gc.collect()
    assert lines() is None
