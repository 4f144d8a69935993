import numpy as np
import pytest

from hullgen.hydrostatics.bonjean import bonjean_curves
from tests.shapes import box, cylinder, moved, wigley


def test_a_box_gains_its_beam_for_each_metre_up_to_its_deck_and_its_ends_count():
    curves = bonjean_curves(moved(box(), [3, 1, -1]), stations=3, drafts=[-2, -1, 0.5, 3, 9])
    assert curves.x == pytest.approx([3, 13, 23])
    assert curves.area == pytest.approx(np.tile([0, 0, 9, 24, 24], (3, 1)))


def test_a_cylinder_has_the_areas_of_circular_segments():
    curves = bonjean_curves(cylinder(), stations=[7.0])
    angle = 2 * np.arccos(1 - curves.draft / 2)
    assert curves.area[0] == pytest.approx(2 * (angle - np.sin(angle)), abs=3e-4)


def test_a_wigley_hull_has_its_cubic_areas():
    curves = bonjean_curves(wigley(), drafts=np.linspace(0, 6.25, 6))
    share = curves.draft / 6.25
    expected = np.outer(1 - (curves.x / 50 - 1) ** 2, 62.5 * (share**2 - share**3 / 3))
    assert curves.area == pytest.approx(expected, abs=0.01)
