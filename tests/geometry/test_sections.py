import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullgen.geometry import sections
from tests.lofting.shapes import box, chine_barge, double_ender, double_ender_half_breadth, polynomial_side, waisted

HULL = double_ender()
seeded = settings(derandomize=True, max_examples=25, deadline=None, database=None)


def ends(pieces):
    return [[tuple(point) for point in piece[[0, -1]].round(6) + 0.0] for piece in pieces]


def distance_from_formula(points):
    """To first order: the error in half-breadth over the length of the formula's gradient."""
    x, y, z = points.T
    half_breadth, step = double_ender_half_breadth(x, z), 1e-6
    slopes = [double_ender_half_breadth(x + dx, z + dz) - half_breadth for dx, dz in ((step, 0), (0, step))]
    return np.abs(y - half_breadth) / np.sqrt(1 + np.square(slopes).sum(axis=0) / step**2)


@seeded
@given(st.floats(0, 24), st.floats(0.2, 3.8), st.floats(0, 180), st.floats(-90, 90))
def test_any_plane_cuts_a_line_on_both_itself_and_the_hull(x, z, heading, tilt):
    x = np.clip(x - 2, 2.5 - z, 17.5 + z)
    origin = np.array([x, double_ender_half_breadth(x, z), z])
    heading, tilt = np.radians([heading, tilt])
    normal = np.array([np.cos(heading) * np.cos(tilt), np.sin(heading) * np.cos(tilt), np.sin(tilt)])
    pieces = sections.cut(HULL, origin, normal)
    assert pieces
    for piece in pieces:
        assert np.abs((piece - origin) @ normal).max() < 1e-6
        assert distance_from_formula(piece).max() < 1e-9
        assert distance_from_formula((piece[1:] + piece[:-1]) / 2).max() < sections.CHORD_TOLERANCE


@pytest.mark.parametrize("z", [0.37, 2.0, 2.0 + 1e-12, 3.0, 4 - 1e-7])  # 2 and 3 lie on rows of the sampling grid
def test_a_waterline_is_one_parabola_from_stern_to_stem(z):
    (line,) = sections.waterline(HULL, z)
    assert line[[0, -1], 0] == pytest.approx([2 - z, 18 + z], abs=1e-7)
    assert (np.diff(line[:, 0]) > 0).all()
    area = (np.diff(line[:, 0]) * (line[1:, 1] + line[:-1, 1]) / 2).sum()
    assert area == pytest.approx(2 / 3 * (16 + 2 * z) * double_ender_half_breadth(10, z), rel=1e-4)


def test_a_station_on_a_column_of_the_sampling_grid_rises_once_from_keel_to_sheer():
    (line,) = sections.station(HULL, 10)
    assert ends([line]) == [[(10, 0, 0), (10, 3, 4)]]
    assert (np.diff(line[:, 2]) > 0).all()


def test_a_station_in_the_overhang_starts_on_the_stem():
    assert ends(sections.station(HULL, 21)) == [[(21, 0, 3), (21, round(3 * (1 - (11 / 12) ** 2), 6), 4)]]


def test_a_closed_station_reaches_the_crown_of_the_deck():
    _, beam = sections.station(HULL, 10, closed=True)
    assert beam[:, 2] == pytest.approx(4 + 0.02 * 6 * (1 - (beam[:, 1] / 3) ** 2), abs=1e-9)
    assert ends([beam]) == [[(10, 3, 4), (10, 0, 4.12)]]


def test_a_plane_along_the_sheer_or_the_keel_gives_that_edge():
    assert ends(sections.waterline(HULL, 4)) == [[(-2, 0, 4), (22, 0, 4)]]
    assert ends(sections.waterline(HULL, 0)) == [[(2, 0, 0), (18, 0, 0)]]


def test_the_centreplane_cuts_the_profile():
    outline = [[(-2, 0, 4), (2, 0, 0)], [(2, 0, 0), (18, 0, 0)], [(18, 0, 0), (22, 0, 4)]]
    assert ends(sections.buttock(HULL, 0)) == ends(sections.profile(HULL)) == outline


def test_a_plane_that_misses_or_touches_at_a_point_cuts_nothing():
    assert sections.station(HULL, 22) == sections.station(HULL, 30) == sections.buttock(HULL, 3) == []


@pytest.mark.parametrize("way", [1, -1])
def test_a_plane_that_touches_along_a_line_finds_it_from_either_side(way):
    barrel = polynomial_side(lambda u, v: (10 * u, 2 - (2 * v - 1) ** 2, 2 * v), 2)
    (line,) = sections.cut_surface(barrel, (0, 2, 0), (0, way, 0))
    assert np.ptp(line[:, 0]) == pytest.approx(10)
    assert line[:, 1:] == pytest.approx(np.tile([2, 1], (len(line), 1)), abs=1e-7)


def test_a_buttock_that_leaves_the_hull_comes_in_two_pieces():
    # (1 - s)(1 + 4s) = 1.5 at s = 1/4 and 1/2, where s is the square of the distance from amidships over 5 m.
    found = [piece[[0, -1], 0] for piece in sections.buttock(waisted(), 1.5)]
    assert np.ravel(found) == pytest.approx(5 + 5 * np.array([-(0.5**0.5), -0.5, 0.5, 0.5**0.5]), abs=1e-7)


@pytest.mark.parametrize("x", [0, 4, 10])
def test_a_box_has_the_same_section_on_its_ends_as_between_them(x):
    assert ends(sections.station(box(), x)) == [[(x, 0, 0), (x, 2, 0)], [(x, 2, 0), (x, 2, 2)]]


@pytest.mark.parametrize("z", [0, 1, 2])
def test_a_box_has_the_same_waterline_on_its_bottom_and_deck_as_between_them(z):
    assert ends(sections.waterline(box(), z)) == [
        [(0, 0, z), (0, 2, z)],
        [(0, 2, z), (10, 2, z)],
        [(10, 0, z), (10, 2, z)],
    ]


def test_a_section_is_split_at_the_chine():
    assert ends(sections.station(chine_barge(), 5)) == [[(5, 0, 0), (5, 2, 0.5)], [(5, 2, 0.5), (5, 2.3, 2)]]


@pytest.mark.parametrize("cut", [lambda hull: sections.waterline(hull, 0.5), lambda hull: sections.buttock(hull, 2)])
def test_a_chine_in_the_plane_is_given_once(cut):
    assert ends(cut(chine_barge())).count([(0.25, 2, 0.5), (10, 2, 0.5)]) == 1


def test_a_diagonal_meets_a_flat_bottom_where_trigonometry_says():
    _, along, _ = sections.diagonal(box(), 1.0, 60)
    y = round(np.tan(np.radians(30)), 6)
    assert ends([along]) == [[(0, y, 0), (10, y, 0)]]


def test_the_edges_of_a_chine_barge_are_its_corners():
    hull = chine_barge()
    knuckles = sections.knuckle_lines(hull)
    assert ends(knuckles["transom"]) == [[(0.5, 0, 0), (0.25, 2, 0.5)], [(0.25, 2, 0.5), (-0.5, 2.3, 2)]]
    assert ends(knuckles["chine 1"]) == [[(0.25, 2, 0.5), (10, 2, 0.5)]]
    assert ends(sections.sheer(hull)) == [[(-0.5, 2.3, 2), (10, 2.3, 2)]]
    assert ends(sections.deck_ends(hull)) == [[(-0.5, 2.3, 2), (-0.5, 0, 2)], [(10, 2.3, 2), (10, 0, 2)]]
