from itertools import pairwise

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial import cKDTree

import hullgen
from hullgen.errors import InputError
from hullgen.geometry.hull import Hull
from hullgen.geometry.surface import Surface, basis, greville, uniform_knots
from hullgen.lofting.development import develop
from hullgen.lofting.frames import cut_frames
from hullgen.lofting.strakes import line_off
from hullgen.vessel.backbone.profile import make_backbone
from tests.lofting.shapes import box, chine_barge, double_ender, prism


def revolved(meridian, axis):
    """A quarter turn of (x, radius) = meridian(u) about a level axis at z = `axis`, interpolated to a micron or so."""
    knots = uniform_knots(24)
    t = greville(knots)
    x, radius = (values[:, None] for values in meridian(t))
    turn = np.pi / 2 * t
    points = np.stack(np.broadcast_arrays(x, radius * np.sin(turn), axis - radius * np.cos(turn)), axis=-1)
    inverse = np.linalg.inv(basis(knots, t))
    poles = np.einsum("ia,jb,abk->ijk", inverse, inverse, points, optimize=True).round(12) + 0.0
    return Hull(Surface(poles, knots, knots), 0.8 * axis)


def cone(aft, fore, length=10.0):
    return revolved(lambda u: (length * u, aft + (fore - aft) * u), max(aft, fore))


def sphere(radius=3.0):
    """Between the latitudes of 1 radian, with its poles fore and aft."""
    return revolved(lambda u: (radius * np.sin(2 * u - 1), radius * np.cos(2 * u - 1)), radius)


def length(line):
    return np.linalg.norm(np.diff(line, axis=0), axis=1).sum()


def corners(strake):
    return np.array([strake.flat_lower[0], strake.flat_lower[-1], strake.flat_upper[-1], strake.flat_upper[0]])


@pytest.fixture(scope="module", params=["spoon", "transom"])
def gulet(request):
    hull = hullgen.generate(lwl=24, cp=0.62, stern=request.param)
    backbone = make_backbone(hull)
    return hull, backbone, line_off(hull, 20, backbone=backbone, plank=0.045)


@pytest.mark.parametrize("count", [1, 6])
def test_a_cylinder_develops_into_rectangles(count):
    width = np.pi / count
    for strake in line_off(cone(2, 2), count).strakes:
        assert corners(strake) == pytest.approx(
            np.array([[0, -1], [20, -1], [20, 1], [0, 1]]) * [0.5, width / 2], abs=5e-5
        )
        assert strake.widths == pytest.approx([width] * 3, abs=5e-5)
        assert max(strake.strain, strake.edge_set, strake.edge_error) < 5e-5


@settings(max_examples=4, deadline=None, derandomize=True)
@given(aft=st.floats(1.5, 3), taper=st.floats(0.4, 0.8), count=st.integers(1, 5))
def test_a_cone_develops_into_sectors_of_a_ring(aft, taper, count):
    slant = np.hypot(10, aft * (1 - taper))
    outer = slant / (1 - taper)
    angle = np.pi / 2 * aft / count / outer
    apex = np.array([outer, 0])
    ring = [(outer, -1), (outer - slant, -1), (outer - slant, 1), (outer, 1)]
    expected = [apex + radius * np.array([-np.cos(angle / 2), side * np.sin(angle / 2)]) for radius, side in ring]
    for strake in line_off(cone(aft, aft * taper), count).strakes:
        assert corners(strake) == pytest.approx(np.array(expected), abs=2e-4)
        assert strake.area == pytest.approx(angle / 2 * (outer**2 - (outer - slant) ** 2), rel=1e-4)
        assert strake.strain < 1e-4


def test_a_spheres_gores_keep_their_meridians_and_strain_as_theory_says():
    radius, count = 3.0, 8
    angle = np.pi / 2 / count
    for strake in line_off(sphere(radius), count).strakes:
        assert [length(strake.flat_lower), length(strake.flat_upper)] == pytest.approx([2 * radius] * 2, rel=5e-5)
        assert strake.widths == pytest.approx(radius * angle * np.cos([1, 0, 1]), rel=5e-3)
        assert strake.area == pytest.approx(2 * radius**2 * angle * np.sin(1), rel=5e-3)
        assert strake.bend_radius == pytest.approx(radius, rel=1e-3)
        assert strake.edge_set < 1e-3
        # With its edges true, the middle of a strip w wide is short by w² / 8R².
        assert strake.strain == pytest.approx(angle**2 / 8, rel=0.1)


def test_a_belt_of_a_sphere_lies_flat_on_its_tangent_cones_arc():
    latitude, longitude = np.meshgrid(np.linspace(0.58, 0.62, 5), np.linspace(0, 2, 101))
    normals = np.stack(
        [np.cos(latitude) * np.cos(longitude), np.cos(latitude) * np.sin(longitude), np.sin(latitude)], -1
    )
    flat, strain = develop(5 * normals, normals)
    radius, angle = 5 / np.tan(0.6), 2 * np.sin(0.6)
    assert flat[-1, 2] == pytest.approx([2 * radius * np.sin(angle / 2), 0], abs=3e-3)
    assert flat[50, 2, 1] == pytest.approx(-radius * (1 - np.cos(angle / 2)), abs=1e-3)
    assert strain == pytest.approx(0.04**2 / 8, rel=0.1)


def test_frames_are_marked_at_their_distance_along_the_strake():
    hull = sphere()
    frames = cut_frames(hull, spacing=1.0, plank=0.02)
    planking = line_off(hull, 8, plank=0.02, frames=frames)
    strake = planking.strakes[3]
    assert planking.marked == "frame"
    assert [(mark.name, mark.x) for mark in strake.marks] == [(frame.name, frame.x) for frame in frames]
    edge = shapely.LineString(strake.flat_lower)
    for mark in strake.marks:
        assert edge.project(shapely.Point(mark.line[0])) == pytest.approx(3 * (1 + np.arcsin(mark.x / 3)), abs=3e-4)


def test_a_seam_lies_on_the_chine_and_each_panel_gets_its_share():
    strakes = line_off(chine_barge(), 7).strakes
    assert strakes[3].upper[:, 1:] == pytest.approx(np.tile([2, 0.5], (len(strakes[3].upper), 1)))
    widths = [np.hypot(2, 0.5) / 4] * 4 + [np.hypot(0.3, 1.5) / 3] * 3
    assert [strake.widths[1] for strake in strakes] == pytest.approx(widths, abs=1e-5)
    assert [strake.lower[0, 0] for strake in strakes] == pytest.approx([(1 - one.lower[0, 2]) / 2 for one in strakes])


def test_a_flat_bottom_is_one_more_piece_from_the_rabbet_out():
    planking = line_off(box(), 4, backbone=make_backbone(box(), siding=0.2))
    assert [piece.area for piece in planking.pieces] == pytest.approx([19, 5, 5, 5, 5], abs=1e-4)


def test_without_a_backbone_the_strakes_cover_the_whole_side():
    hull = double_ender()
    t = (np.arange(200) + 0.5) / 200
    area = np.linalg.norm(np.cross(hull.side.grid(t, t, du=1), hull.side.grid(t, t, dv=1)), axis=2).mean()
    assert sum(strake.area for strake in line_off(hull, 12).strakes) == pytest.approx(area, rel=1e-3)


def test_a_gulets_seams_lie_on_it_from_rabbet_to_sheer(gulet):
    hull, backbone, planking = gulet
    strakes = planking.strakes
    assert all(np.array_equal(below.upper, above.lower) for below, above in pairwise(strakes))
    assert hull.side.distances(np.concatenate([strake.upper[3::20] for strake in strakes])).max() < 3e-4
    assert strakes[0].lower[:, 1] == pytest.approx(backbone.siding / 2, abs=3e-4)
    sheer = hull.side.grid(np.linspace(0, 1, 40001), [1])[:, 0]
    assert cKDTree(sheer).query(strakes[-1].upper)[0].max() < 1e-3
    aft, fore = (np.array([strake.upper[end] for strake in strakes]) for end in (0, -1))
    assert fore[:, 1] == pytest.approx(backbone.siding / 2, abs=1e-4)
    if "transom" in hull.faces:
        assert hull.faces["transom"].distances(aft).max() < 1e-4
    else:
        assert aft[:, 1] == pytest.approx(backbone.siding / 2, abs=1e-4)


def test_a_gulets_flat_edges_have_the_lengths_of_its_seams(gulet):
    hull, _, planking = gulet
    for strake in planking.strakes[::3]:
        seam = hull.side.at(*hull.side.nearest(strake.upper))
        assert length(strake.flat_upper) == pytest.approx(length(seam), rel=1e-4)
    assert all(shapely.Polygon(strake.outline).is_valid and strake.strain < 0.002 for strake in planking.strakes)


def test_a_gulets_strakes_are_even_amidships_and_have_no_hooks(gulet):
    _, _, planking = gulet
    girths = [length(mark.section) for strake in planking.strakes for mark in strake.marks if mark.name == "5"]
    assert girths == pytest.approx([np.mean(girths)] * 20, rel=0.02)
    assert min(strake.edge_radius for strake in planking.strakes) > 4


def test_what_wood_could_not_take_is_named():
    def warned(hull, count, plank):
        return " ".join(line_off(hull, count, plank=plank).warnings)

    assert warned(cone(2, 2), 12, 0.04) == ""
    assert "Strakes 1-3: strained over 0.5 %" in warned(sphere(), 3, 0)
    assert "Strakes 1-2: over 400 mm wide" in warned(cone(2, 2), 2, 0.04)
    assert "Strakes 1-10: bent to a radius under 5.00 m, too tight to bend cold" in warned(sphere(), 10, 0.05)
    assert "under 3.75 m, too tight even for steam" in warned(sphere(), 10, 0.15)
    assert "narrower than the plank is thick" in warned(cone(2, 0.5), 10, 0.1)


@pytest.mark.parametrize("count", [0, -3, 101, 2.5, "12", True, None])
def test_the_count_must_be_a_whole_number_in_range(count):
    with pytest.raises(InputError, match="whole number from 1 to 100"):
        line_off(box(), count)


def test_too_few_strakes_a_mesh_and_a_plank_in_millimetres_are_refused():
    with pytest.raises(InputError, match="at least 3 strakes"):
        line_off(prism([(0, 0), (1, 0.2), (2, 0.8), (2.2, 2)]), 2)
    with pytest.raises(InputError, match="not a mesh"):
        line_off(box().mesh(), 4)
    with pytest.raises(InputError, match=r"give 0\.045"):
        line_off(box(), 4, plank=45)


def test_a_narrow_keel_that_climbs_the_stem_does_not_crowd_the_hood_ends():
    x, rise = np.array([0, 0.3, 1.5, 5, 8.5, 9.7, 10]), np.array([1, 0, 0, 0, 0, 0, 1])
    share, spread = np.linspace(0, 1, 4), np.array([0, 0.2, 1, 1.5, 1, 0.2, 0])
    y = 0.02 + np.outer(spread, [0, 0.7, 1, 1])
    poles = np.stack(
        [x[:, None] + np.outer(x - 5, 0.03 * share), y, rise[:, None] + np.outer(1.6 - rise, share)], axis=2
    )
    strakes = line_off(Hull(Surface.uniform(poles), 0.7), 8).strakes
    assert strakes[0].upper[-1, 2] < 1
    assert all(shapely.Polygon(strake.outline).is_valid and not strake.folded for strake in strakes)
