import numpy as np
import pytest

from hullgen.errors import InputError
from hullgen.geometry.curvature import principal_curvatures
from hullgen.geometry.hull import Hull
from hullgen.geometry.lackenby import shift_sections
from hullgen.geometry.surface import Surface, basis, greville, uniform_knots
from hullgen.geometry.underwater import measure_underwater
from hullgen.hydrostatics.particulars import compute_hydrostatics


def interpolated(shape, columns=12, rows=6):
    """The cubic net through `shape(u, v)`; exact for a cubic shape."""
    ku, kv = uniform_knots(columns), uniform_knots(rows)
    points = np.stack(shape(*np.meshgrid(greville(ku), greville(kv), indexing="ij")), axis=-1)
    inverses = [np.linalg.inv(basis(knots, greville(knots))) for knots in (ku, kv)]
    return Surface.uniform(np.einsum("ai,bj,ijk->abk", *inverses, points).round(12))


def wigley(u, v):
    return 20 * u, 2 * 4 * u * (1 - u) * (1 - (1 - 1.5 * v) ** 2), 3 * v  # L 20, B 4, T 2


def barge(u, v):
    return 10 * u, 2 + 0 * u, 3 * v


def test_a_barge_is_closed_by_two_transoms_a_bottom_and_a_parabolic_deck():
    hull = Hull(interpolated(barge), 1.0, camber=0.02)
    mesh = hull.mesh()
    assert set(hull.faces) == {"port", "starboard", "deck", "transom", "bow", "bottom"}
    assert mesh.is_watertight and mesh.is_winding_consistent
    assert mesh.volume == pytest.approx(10 * (4 * 3 + 2 / 3 * 4 * 0.08), rel=1e-4)


def test_the_quick_measure_matches_wigleys_closed_form():
    form = measure_underwater(interpolated(wigley), 2.0)
    assert (form.volume, form.cp, form.lcb, form.lwl) == pytest.approx((4 / 9 * 20 * 4 * 2, 2 / 3, 10, 20), rel=5e-4)


def test_lackenbys_shift_reaches_its_targets_and_keeps_the_main_dimensions():
    hull = Hull(shift_sections(interpolated(wigley), 2.0, cp=0.62, lcb=-2), 2.0)
    figures = compute_hydrostatics(hull)
    assert (figures.cp, figures.lcb, figures.lwl, figures.bwl) == pytest.approx((0.62, 9.6, 20, 4), rel=5e-4)


def test_a_shift_out_of_reach_says_how_far_it_gets():
    with pytest.raises(InputError, match="nearest within reach"):
        shift_sections(interpolated(wigley), 2.0, cp=0.9)


def test_a_cylinder_has_its_curvature_and_its_distances():
    side = interpolated(lambda u, v: (10 * u, 2 * np.sin(np.pi / 2 * v), 2 - 2 * np.cos(np.pi / 2 * v)), rows=14)
    least, greatest = principal_curvatures(side, [0.2, 0.7], [0.3, 0.6])
    assert least == pytest.approx(0, abs=1e-9) and greatest == pytest.approx(0.5, rel=3e-3)
    assert side.distances([[4, 1.8, -0.4], [13, 0, -4]]) == pytest.approx([1, 5], abs=1e-4)


@pytest.mark.parametrize(
    ("change", "draft", "message"),
    [
        (lambda poles: poles, 5.0, "between the keel"),
        (lambda poles: poles * [1, -1, 1], 1.0, "port side"),
        (lambda poles: poles[::-1], 1.0, "stern to stem"),
        (lambda poles: poles * np.nan, 1.0, "finite"),
        (lambda poles: poles - [0, 0.1, 0], 1.0, "crosses the centreplane"),
    ],
)
def test_a_net_that_is_no_hull_is_refused(change, draft, message):
    side = interpolated(wigley)
    with pytest.raises(InputError, match=message):
        Hull(side.with_poles(change(side.poles)), draft)
