"""Measuring the form, against shapes known in closed form."""

import math
from dataclasses import replace

import numpy as np
import pytest
import trimesh
from pytest import approx

import hullgen
from hullgen.errors import InputError
from hullgen.performance.resistance.curve import resistance_curve
from hullgen.performance.resistance.form import measure_form
from hullgen.vessel.backbone.body import with_backbone
from hullgen.vessel.backbone.profile import make_backbone
from tests.shapes import box, moved, wigley


def figures(form):
    return {name: value for name, value in form.as_dict().items() if isinstance(value, float)}


@pytest.fixture(scope="module")
def wedge():
    """A triangle in plan, 20 by 6 m, with its base as the transom."""
    return trimesh.convex.convex_hull([[x, y, z] for x, y in ((0, 3), (0, -3), (20, 0)) for z in (0, 4)])


def test_a_wigley_hull_has_its_closed_form():
    form = measure_form(wigley(), draft=6.25)
    assert (form.lwl, form.bwl, form.draft, form.total_draft) == approx((100, 10, 6.25, 6.25))
    assert (form.cp, form.cm, form.cwp, form.cb) == approx((2 / 3, 2 / 3, 2 / 3, 4 / 9), rel=0.001)
    assert (form.lcb, form.lcf, form.transom_area, form.bulb_area) == approx((0, 0, 0, 0), abs=0.02)
    assert form.wetted_area == approx(1487.9, rel=0.001)  # 0.14879 L^2
    assert form.half_entrance == approx(math.degrees(math.atan(1 / (50 * (1 - math.sqrt(0.8))))), rel=0.003)


def test_a_wedge_has_its_transom_entrance_and_centres(wedge):
    form = measure_form(wedge, displacement=123)
    assert (form.draft, form.transom_area, form.lcb, form.lcf) == approx((2, 12, -100 / 6, -100 / 6))
    assert form.half_entrance == approx(math.degrees(math.atan(3 / 20)))


def test_the_form_does_not_depend_on_the_origin(wedge):
    there = measure_form(moved(wedge, [-70, 11, 5]), draft=7)
    assert figures(there) == approx(figures(measure_form(wedge, draft=2)))


def test_a_ram_bow_is_measured_as_a_bulb():
    ram = trimesh.convex.convex_hull([[x, y, z] for x, z in ((0, 0), (0, 4), (22, 0), (18, 4)) for y in (-3, 3)])
    form = measure_form(ram, draft=2)
    assert (form.lwl, form.bulb_area) == approx((20, 12), rel=1e-4)
    assert form.bulb_height == approx(1, rel=0.01)


def test_a_barge_is_measured_but_gets_no_figure():
    curve = resistance_curve(box(), [4, 6], draft=2)
    assert (curve.form.cp, curve.form.half_entrance) == approx((1, 90))
    assert np.isnan(curve.total).all() and "Cp 1 " in curve.warnings[0]


def test_the_backbone_adds_an_appendage_and_leaves_the_canoe_body():
    hull = hullgen.generate(lwl=24, cp=0.6)
    backbone = make_backbone(hull)
    bare, form = measure_form(hull), measure_form(hull, backbone=backbone)
    assert figures(form) == approx(figures(bare) | {"total_draft": backbone.total_draft})
    assert "not counted" in bare.notes[0] and "is counted" in form.notes[0]
    # Both sides of the timbers, less those above the water; the keel's sole stands for the skin that it covers.
    assert 1.2 * backbone.side_area < form.appendage_area < 2.1 * backbone.side_area
    without, counted = resistance_curve(bare, 8), resistance_curve(form, 8)
    share = 1.5 * form.appendage_area / form.wetted_area
    assert counted.components["appendages"] == approx(share * without.components["friction"])
    # The timbers float too, so at the moulded displacement the hull rides higher.
    lifted = measure_form(with_backbone(hull, backbone), displacement=bare.displacement)
    assert lifted.appendages and 0.95 * bare.volume < lifted.volume < 0.999 * bare.volume


def test_what_cannot_be_measured_is_refused(wedge):
    twins = trimesh.util.concatenate([moved(wedge, [0, side, 0]) for side in (-5, 5)])
    for hull, options, cause in [
        (wedge, {}, "give a draft"),
        (wedge, {"draft": 5}, "under water"),
        (wedge, {"draft": -1}, "dry"),
        (twins, {"draft": 2}, "monohulls"),
    ]:
        with pytest.raises(InputError, match=cause):
            measure_form(hull, **options)


@pytest.mark.parametrize("change", [{"lwl": 0}, {"cwp": 75}, {"cm": 98}, {"lcb": math.nan}, {"transom_area": 99}])
def test_a_typed_form_is_checked(wedge, change):
    with pytest.raises(InputError, match=next(iter(change))):
        replace(measure_form(wedge, draft=2), **change)
