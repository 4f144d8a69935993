import numpy as np
import pytest

from hullgen.families.gulet.hull import generate
from hullgen.geometry.fairness import count_inflections, measure_fairness


@pytest.mark.parametrize("half_waves", [1, 2, 3, 7])
def test_a_sine_has_an_inflection_between_each_two_half_waves(half_waves):
    x = np.linspace(0, 20, 800)
    points = np.column_stack([x, 0.02 * np.sin(np.pi * half_waves * x / 20)])
    assert count_inflections(points, 0.1) == half_waves - 1


def test_a_circle_and_a_straight_line_have_none():
    angle = np.linspace(0, 6, 300)
    assert count_inflections(np.column_stack([np.cos(angle), np.sin(angle)]), 0.05) == 0
    assert count_inflections(np.column_stack([angle, 0.3 * angle]), 0.05) == 0


def test_a_dent_amidships_is_found():
    hull = generate(24, 0.62)
    poles = hull.side.poles.copy()
    # Set inside the chord between its neighbours, a pole turns the waterlines near it hollow.
    poles[8, 6, 1] = poles[[7, 9], 6, 1].mean() - 0.15
    assert any("waterline" in fault for fault in measure_fairness(hull.with_poles(poles)).faults)


def test_a_fold_is_found():
    hull = generate(24, 0.62)
    poles = hull.side.poles.copy()
    poles[[7, 10]] = poles[[10, 7]]
    assert any("folds" in fault for fault in measure_fairness(hull.with_poles(poles)).faults)
