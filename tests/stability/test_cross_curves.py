import json

import numpy as np
import pytest

from hullgen import gz_curve
from hullgen.errors import InputError
from hullgen.stability.cross_curves import cross_curves
from tests.shapes import boat, box, cylinder, moved


@pytest.mark.parametrize("trim", [None, 0])
def test_a_box_has_the_wall_sided_kn(trim):
    draft, heel = np.array([[1.5], [2.0], [2.5]]), np.radians([0, 5, 15, 25])
    curves = cross_curves(box(), displacements=120 * draft[:, 0], heels=np.degrees(heel), density=1, trim=trim)
    radius = 36 / (12 * draft)
    assert curves.kn == pytest.approx((draft / 2 + radius * (1 + np.tan(heel) ** 2 / 2)) * np.sin(heel), abs=1e-8)
    assert curves.draft == pytest.approx(draft[:, 0])


def test_a_box_held_at_a_trim_has_its_buoyancy_raised_by_the_wedge():
    heel, trim = np.radians(10), np.radians(2)
    along, across = np.tan(trim) / np.cos(heel), np.tan(heel)
    height = 1 + (400 * along**2 + 36 * across**2) / 48
    curves = cross_curves(box(), displacements=[240], heels=[10], density=1, trim=2)
    assert curves.kn[0, 0] == pytest.approx(1.5 * across * np.cos(heel) + height * np.sin(heel), abs=1e-9)


def test_a_cylinder_has_its_metacentre_on_its_axis_at_every_displacement():
    curves = cross_curves(moved(cylinder(), [5, 7, 1]))
    assert curves.kn == pytest.approx(np.tile(3 * np.sin(np.radians(curves.heel)), (13, 1)), abs=1e-4)
    json.dumps(curves.as_dict(), allow_nan=False)


def test_kn_less_kg_sine_is_gz():
    heels, hull = np.arange(0, 91, 15), boat()
    curves = cross_curves(hull, displacements=[70], heels=heels, lcg=9.7, kg=1.6)
    levers = gz_curve(hull, displacement=70, kg=1.6, lcg=9.7, heels=heels).gz
    assert curves.kn[0] - 1.6 * np.sin(np.radians(heels)) == pytest.approx(levers, abs=1e-7)


@pytest.mark.parametrize("bad", [{"displacements": [900]}, {"heels": [200]}, {"lcg": 50}, {"trim": float("nan")}])
def test_bad_input_is_refused(bad):
    with pytest.raises(InputError):
        cross_curves(box(), **bad)
