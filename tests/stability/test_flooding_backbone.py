"""Flooding with bodies outside the moulded hull. The barge is 20 x 6 x 4 m, in fresh water."""

from types import SimpleNamespace

import numpy as np
import pytest
from scipy.optimize import brentq

import hullgen
from hullgen.errors import InputError
from hullgen.geometry.appended import Appendage
from hullgen.hydrostatics.inputs import prepare
from hullgen.stability.flooding.study import between_bulkheads, flooding_study
from hullgen.vessel.loading.condition import Compartment, Loading
from tests.designs import PARABOLIC
from tests.shapes import box, moved

# It juts 2 m ahead of the bow: 6.6 m^3, with its centre at x = 11 and z = -0.3.
LONG_KEEL = moved(box(22, 0.5, 0.6), [0, 0, -0.6])
KEEL = moved(box(20, 0.5, 0.6), [0, 0, -0.6])  # 6 m^3
HOUSE = moved(box(10, 4, 2), [5, 0, 4])


def barge_with(*bodies):
    solid = prepare(box())[0]
    for body in bodies:
        solid = solid.plus(Appendage(np.array(body.triangles), np.zeros(12, dtype=bool), 0.0, ()), 0.0)
    return SimpleNamespace(draft=1.5, solid=solid, mesh=box)


def loaded(mass):
    return Loading("test", mass, (10, 0, 2), density=1.0)


def drafts_with_long_keel(mass, aft, forward, permeability):
    """At both ends, from the moments of what is left of the wall-sided waterplane."""
    area, first, second = (6 * (20**n - permeability * (forward**n - aft**n)) / n for n in (1, 2, 3))
    volume, centre, inertia = mass - 6.6, first / area, second - first**2 / area
    mean = volume / area

    def lever(slope):
        x = (volume * centre + slope * inertia + 6.6 * 11) / mass
        z = (volume * mean / 2 + slope**2 * inertia / 2 - 6.6 * 0.3) / mass
        return x - 10 + slope * (z - 2)

    slope = brentq(lever, -0.3, 0.3, xtol=1e-14)
    return mean - slope * centre, mean + slope * (20 - centre)


def test_a_bar_keel_keeps_its_buoyancy_under_a_flooded_compartment():
    study = flooding_study(barge_with(KEEL), loaded(186), [Compartment("hold", 8, 12, 1.0)])
    case, draft = study.cases[0], 180 / 96
    assert case.waterline.draft == pytest.approx(draft)
    assert case.gm == pytest.approx((180 * draft / 2 - 6 * 0.3 + 16 * 6**3 / 12) / 186 - 2)
    assert case.waterline.flood_water == pytest.approx(24 * draft)
    assert case.waterline.freeboard == pytest.approx(3.924 - draft)
    assert any("never floods" in note for note in study.notes)
    bare = flooding_study(box(), loaded(180), [Compartment("hold", 8, 12, 1.0)])
    assert study.estimates[0].wall_sided == pytest.approx(bare.estimates[0].wall_sided)


def test_a_keel_that_juts_past_the_bow_trims_her_but_is_no_part_of_any_compartment():
    barge = barge_with(LONG_KEEL)
    spaces = between_bulkheads(barge, [18], 0.9)
    assert (spaces[0].aft, spaces[-1].forward) == (0, 20)
    water = hullgen.flood(barge, loaded(186), spaces[1:], heels=[0]).waterline
    assert (water.draft_aft, water.draft_forward) == pytest.approx(drafts_with_long_keel(186, 18, 20, 0.9), abs=1e-6)
    with pytest.raises(InputError, match="none of the hull"):
        hullgen.flood(barge, loaded(186), [Compartment("keel", 20.5, 22)])


def test_the_floodable_length_counts_the_keel():
    curve = hullgen.floodable_length(barge_with(LONG_KEEL), loaded(300), permeability=0.85, stations=[4, 7, 10, 15])
    assert not curve.reaches_end.any()
    for x, length in zip(curve.x, curve.length, strict=True):
        assert max(drafts_with_long_keel(300, x - length / 2, x + length / 2, 0.85)) == pytest.approx(3.924, abs=3e-4)


def test_an_enclosed_house_holds_her_up_but_does_not_lift_the_margin_line():
    """The ends carry 192 t and the keel 6 t, which leaves 20 t to the 40 m^2 of the house."""
    loading = Loading("test", 218, (10, 0, 1), density=1.0)
    case = hullgen.flood(barge_with(KEEL, HOUSE), loading, [Compartment("hold", 4, 16, 1.0)], heels=[0])
    assert case.outcome == "margin line immersed"
    assert (case.waterline.draft, case.waterline.freeboard) == pytest.approx((4.5, 3.924 - 4.5))


def test_the_intact_case_agrees_with_the_stability_check_on_a_gulet_with_her_backbone():
    hull = hullgen.with_backbone(hullgen.read_hull(PARABOLIC))
    level = hullgen.simple_loading(hull, kg=0.5)
    loading = Loading("by the stern", level.displacement, (level.cog[0] - 0.2, 0, 0.5))
    check, intact = hullgen.check_stability(hull, loading), hullgen.flood(hull, loading, [], heels=[0])
    assert (intact.gm, intact.waterline.trim) == pytest.approx((check.figures.gm, check.equilibrium.trim), abs=1e-6)
    # The check reads its drafts at the ends of the waterline, and flooding at those of the hull.
    solid = prepare(hull)[0]
    x = np.array([solid.moulded.low[0], solid.moulded.high[0]])
    drafts = intact.waterline.draft_aft, intact.waterline.draft_forward
    slope = np.diff(drafts)[0] / np.ptp(x)
    normal = np.array([-slope, 0, 1]) / np.hypot(1, slope)
    axes = np.array([np.cross([0, 1, 0], normal), [0, 1, 0], normal])
    ends = (axes.T @ solid.wetted(axes, normal @ ([x[0], 0, drafts[0]] - solid.centre))[1])[2] + solid.centre[2]
    assert (ends.max(), ends.min()) == pytest.approx(
        (check.equilibrium.draft_aft, check.equilibrium.draft_forward), abs=1e-6
    )
