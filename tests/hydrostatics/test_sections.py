from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import simpson
from scipy.spatial import ConvexHull
from trimesh.intersections import mesh_plane

from hullgen.errors import InputError
from hullgen.hydrostatics.particulars import compute_hydrostatics
from hullgen.hydrostatics.sections import sectional_areas
from tests.shapes import boat, box, moved, wigley


def test_a_box_has_its_full_section_up_to_both_ends_and_none_beyond():
    curve = sectional_areas(box(), draft=1.5, stations=[20, -1, 0, 7, 7, 21])
    assert curve.area == approx([9, 0, 9, 9, 9, 0])
    assert curve.as_dict()["x"] == [20, -1, 0, 7, 7, 21]


def test_a_wigley_hull_has_a_parabolic_curve():
    curve = sectional_areas(SimpleNamespace(mesh=wigley, draft=6.25))
    assert curve.x == approx(np.linspace(0, 100, 41))
    assert curve.area == approx(2 / 3 * 62.5 * (1 - (curve.x / 50 - 1) ** 2), abs=0.01)


def test_twin_hulls_add_their_sections():
    twins = moved(box(20, 2, 3), [0, 4, 0]) + moved(box(10, 2, 3), [0, -4, 0])
    assert sectional_areas(twins, draft=1, stations=[5, 15]).area == approx([4, 2])


def test_sections_agree_with_trimeshs():
    mesh, stations = boat(), [1.7, 6.1, 11.3, 18.2]
    outlines = [mesh_plane(mesh, [1, 0, 0], [x, 0, 0]).reshape(-1, 3)[:, 1:] for x in stations]
    expected = [ConvexHull(outline).volume for outline in outlines]
    assert sectional_areas(mesh, draft=9, stations=stations).area == approx(expected, rel=1e-9)


@pytest.mark.parametrize("seed", range(5))
def test_the_curve_integrates_to_the_volume_and_peaks_at_the_largest_section(seed):
    curve = sectional_areas(boat(seed), draft=2.1, stations=8001)
    particulars = compute_hydrostatics(boat(seed), draft=2.1)
    assert simpson(curve.area, x=curve.x) == approx(particulars.volume, rel=1e-7)
    assert 0 <= particulars.section_area - curve.area.max() + 1e-11 < 1e-5


def test_many_stations_on_long_faces_are_taken_in_turns():
    curve = sectional_areas(wigley(stations=3, waterlines=101), draft=6.25, stations=5001)
    assert curve.area[[0, 2500, 5000]] == approx([0, 2 / 3 * 62.5, 0], abs=0.01)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "give a draft"),
        ({"draft": 0}, "dry"),
        ({"draft": 1, "stations": 1}, "from 2 to"),
        ({"draft": 1, "stations": []}, "not none"),
        ({"draft": 1, "stations": [np.nan]}, "finite"),
    ],
)
def test_bad_input_is_refused(options, message):
    with pytest.raises(InputError, match=message):
        sectional_areas(box(), **options)
