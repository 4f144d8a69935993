"""Combs and shading against the elliptic paraboloid y = 3 - A x^2 - B z^2, whose curvatures have closed forms."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullgen.errors import InputError
from hullgen.geometry.combs import column_combs, line_combs, row_combs, section_combs, shading_patches
from hullgen.geometry.hull import Hull
from hullgen.geometry.surface import Surface

A, B = 0.01, 0.1
QUADRATIC, LINEAR = [0, 0, 0, 1, 1, 1], [0, 0, 1, 1]


def paraboloid():
    """x from -10 to 10 and z from -4 to 0. Each pair is a Bezier ordinate of the coordinate and of its square."""
    xs, zs = [(-10, 100), (0, -100), (10, 100)], [(-4, 16), (-2, 0), (0, 0)]
    poles = [[[x, 3 - A * xx - B * zz, z] for z, zz in zs] for x, xx in xs]
    return Hull(Surface(np.array(poles), QUADRATIC, QUADRATIC), draft=-1)


def chined():
    section = [(0, 0), (3, 1), (3, 4)]
    return Hull(Surface(np.array([[[x, y, z] for y, z in section] for x in (0, 20)]), LINEAR, [0, 0, 0.5, 1, 1]), 2)


def parabola_curvature(factor, t):
    return 2 * factor / (1 + (2 * factor * t) ** 2) ** 1.5


@settings(derandomize=True, max_examples=10, deadline=None)
@given(st.floats(-9.9, 9.9), st.floats(-3.9, -0.1))
def test_stations_and_waterlines_have_the_curvature_of_their_parabolas(x, z):
    for normal, offset, factor, along in (((1, 0, 0), x, B, 2), ((0, 0, 1), z, A, 0)):
        (comb,) = section_combs(paraboloid().side, normal, offset, 0.2)
        assert len(comb.roots) > 15
        assert np.linalg.norm(comb.curvature, axis=1) == pytest.approx(parabola_curvature(factor, comb.roots[:, along]))
        assert comb.curvature @ normal == pytest.approx(0, abs=1e-12)


def test_a_buttock_has_the_curvature_of_its_ellipse_though_the_plane_is_oblique():
    (comb,) = section_combs(paraboloid().side, (0, 1, 0), 2.5, 0.2)
    x, _, z = comb.roots.T
    aa, bb = 0.5 / A, 0.5 / B
    expected = (x**2 / aa**2 + z**2 / bb**2) ** -1.5 / (aa * bb)
    assert np.linalg.norm(comb.curvature, axis=1) == pytest.approx(expected, rel=1e-3)


def test_the_net_s_own_curves_are_the_same_parabolas():
    for (comb,), factor, along in ((row_combs(paraboloid(), 1), A, 0), (column_combs(paraboloid(), 1), B, 2)):
        assert np.linalg.norm(comb.curvature, axis=1) == pytest.approx(parabola_curvature(factor, comb.roots[:, along]))


def test_teeth_stand_on_the_convex_side_and_are_cut_off_at_the_longest():
    (comb,) = row_combs(paraboloid(), 1)
    teeth = comb.tips(10) - comb.roots
    assert (teeth[:, 1] > 0).all()
    assert np.linalg.norm(teeth, axis=1) == pytest.approx(10 * parabola_curvature(A, comb.roots[:, 0]))
    assert np.linalg.norm(comb.tips(1e4, longest=0.5) - comb.roots, axis=1) == pytest.approx(0.5)


def test_shading_has_the_paraboloid_s_gaussian_curvature_and_normals():
    (patch,) = shading_patches(paraboloid().side)
    x, _, z = np.moveaxis(patch.points, 2, 0)
    gradient = np.stack([2 * A * x, np.ones_like(x), 2 * B * z], axis=2)
    size = np.linalg.norm(gradient, axis=2)
    assert patch.gaussian == pytest.approx(4 * A * B / size**4, rel=5e-3)
    assert patch.normals == pytest.approx(gradient / size[..., None], abs=1e-4)


def test_a_chine_splits_combs_and_shading_and_adds_no_curvature():
    for combs, pieces in ((line_combs(chined(), "stations", 3), 6), (column_combs(chined(), 0), 2)):
        assert len(combs) == pieces
        assert all(len(comb.roots) and np.abs(comb.curvature).max() < 1e-9 for comb in combs)
    bottom, topside = shading_patches(chined().side)
    assert np.allclose(bottom.normals, np.array([0, 1, -3]) / 10**0.5)
    assert np.allclose(topside.normals, [0, 1, 0])


def test_a_plane_that_misses_gives_no_comb_and_an_unknown_kind_is_refused():
    assert section_combs(chined().side, (1, 0, 0), 30, 0.2) == []
    with pytest.raises(InputError, match="not on 'frames'"):
        line_combs(chined(), "frames", 3)
