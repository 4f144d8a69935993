import numpy as np
import pytest
from shapely import LineString, Point, Polygon

import hullgen
from hullgen.errors import InputError
from hullgen.geometry.hull import Hull
from hullgen.geometry.surface import Surface, basis, greville, uniform_knots
from hullgen.lofting.frames import cut_frames
from hullgen.lofting.templates import make_templates
from tests.lofting.shapes import box, chine_barge, double_ender, prism

PLANK = 0.045


def revolved(profile):
    """The lower half of a body whose axis is at z = 3; `profile` gives x and the radius from u."""
    knots = uniform_knots(24)
    t = greville(knots)
    x, radius = profile(t[:, None])
    angle = np.pi / 2 * t[None]
    points = np.stack(np.broadcast_arrays(x, radius * np.sin(angle), 3 - radius * np.cos(angle)), axis=-1)
    inverse = np.linalg.inv(basis(knots, t))
    return Hull(Surface(np.einsum("ia,jb,abk->ijk", inverse, inverse, points).round(12), knots, knots), 2.5)


def radii(frame):
    points = np.vstack([frame.inside, (frame.inside[1:] + frame.inside[:-1]) / 2])
    return np.hypot(points[:, 0], points[:, 1] - 3)


def test_frames_of_a_sphere_lie_on_the_smaller_sphere():
    hull = revolved(lambda u: (3 * np.sin(2.6 * u - 1.3), 3 * np.cos(2.6 * u - 1.3)))
    frames = cut_frames(hull, spacing=0.7, plank=PLANK)
    assert len(frames) == 9
    for frame in frames:
        assert radii(frame) == pytest.approx(np.sqrt((3 - PLANK) ** 2 - frame.x**2), abs=2e-4)
        assert frame.angles == pytest.approx(np.degrees(np.arcsin(frame.x / (3 - PLANK))), abs=0.05)


def test_frames_of_a_cone_lose_the_plank_over_the_cosine_of_its_angle():
    for frame in cut_frames(revolved(lambda u: (4 * u, 3 - 2.8 * u)), spacing=0.9, plank=PLANK):
        assert radii(frame) == pytest.approx(3 - 0.7 * frame.x - PLANK * np.hypot(1, 0.7), abs=2e-4)
        assert [bevel.angle for bevel in frame.bevels] == pytest.approx([np.degrees(np.arctan(0.7))] * 7, abs=0.05)


@pytest.mark.parametrize("hull", [box(), chine_barge(), prism([(0, 0), (0.3, 0.6), (2, 0.9), (2.2, 2)])])
def test_chines_and_flat_bottoms_are_mitred(hull):
    frame = cut_frames(hull, spacing=3, plank=PLANK)[1]
    half = [*hull.side.poles[-1, :, 1:]]
    half.append(2 * half[-1] - half[-2])
    inner = Polygon([*half, *(np.array(half[::-1]) * [-1, 1])]).buffer(0).buffer(-PLANK, join_style="mitre")
    expected = inner.exterior.intersection(Polygon([(0, -1), (9, -1), (9, 2), (0, 2)]))
    assert LineString(frame.inside).hausdorff_distance(expected) < 1e-5


def test_end_frames_keep_a_plank_from_the_outside_and_stay_simple():
    hull = double_ender()
    for frame in cut_frames(hull, spacing=1.3, plank=PLANK):
        points = np.insert(frame.inside[:-2], 0, frame.x, axis=1)
        assert hull.side.distances(points) == pytest.approx(PLANK, abs=2e-4)
        assert frame.inside[0, 0] == pytest.approx(0, abs=1e-9)
        assert Polygon(frame.contour).is_valid


def test_a_raked_transom_is_expanded_to_its_slant_height():
    transom, _ = make_templates(chine_barge(), plank=PLANK, backbone=None)
    outline = Polygon(transom.outline)
    assert outline.area == pytest.approx((2 * 0.5 + 4.3 * 1.5) * np.hypot(1, 0.5))
    assert outline.exterior.distance(Point(2, 0.5 * np.hypot(1, 0.5))) < 1e-9


@pytest.mark.parametrize(("spacing", "plank", "hint"), [(0.4, 45, "give 0.045"), (400, 0.045, "give 0.4")])
def test_millimetres_are_refused_with_the_figure_to_type(spacing, plank, hint):
    with pytest.raises(InputError, match=hint):
        cut_frames(box(), spacing=spacing, plank=plank)


@pytest.mark.parametrize("stern", ["spoon", "transom"])
def test_every_frame_of_a_gulet_is_one_plank_from_the_nearest_face(stern):
    hull = hullgen.generate(24, 0.62, stern=stern)
    loft = hullgen.loft_hull(hull, plank=0.045, frame_spacing=0.8)
    # The last point is carried on to the level of the sheer.
    points = np.concatenate([np.insert(frame.inside[:-1:5], 0, frame.x, axis=1) for frame in loft.frames])
    gaps = np.min([hull.faces[name].distances(points) for name in ("port", "transom") if name in hull.faces], axis=0)
    assert gaps == pytest.approx(0.045, abs=0.0005)
    assert not any("bulb" in note for note in loft.notes)


def test_a_section_with_a_neck_is_named():
    hull = prism([(0, 0), (0.4, 0.2), (0.01, 0.5), (2, 0.8), (2, 2)])
    backbone = hullgen.make_backbone(box())
    assert any("bulb" in note for note in hullgen.loft_hull(hull, plank=0.02, backbone=backbone).notes)
