import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullgen import InputError, compute_hydrostatics, generate, restore_form, smooth_hull
from hullgen.geometry.fairing import FAIRED, form_targets, move_pole
from hullgen.geometry.fairness import measure_fairness
from hullgen.geometry.hull import Hull
from hullgen.geometry.surface import Surface, uniform_knots
from hullgen.geometry.ties import Ties
from tests.lofting.shapes import box

GULET = generate(24, 0.62)
T = np.linspace(0, 1, 61)


def nudged(hull, column, row, by):
    return move_pole(hull, column, row, hull.side.poles[column, row] + by)


def gaps(hull, other):
    return other.side.distances(hull.side.grid(T, T).reshape(-1, 3))


def kink(side, end):
    """The sine of the angle at which the keel meets the stem or the stern."""
    along, up = side.at([end], [0], du=1)[0], side.at([end], [0], dv=1)[0]
    return np.linalg.norm(np.cross(along, up)) / np.linalg.norm(along) / np.linalg.norm(up)


def test_smoothing_takes_a_dent_out_and_leaves_the_hull_that_had_none():
    dented = nudged(GULET, 8, 2, [0, -0.1, 0.1])
    assert not measure_fairness(dented).fair
    smoothed = smooth_hull(dented, 0.08)
    assert measure_fairness(smoothed).fair
    deepest = gaps(dented, GULET).argmax()
    assert gaps(smoothed, GULET)[deepest] < gaps(dented, GULET)[deepest] / 3


@settings(derandomize=True, max_examples=4, deadline=None, database=None)
@given(st.floats(0.55, 0.70), st.sampled_from(["spoon", "transom"]), st.integers(0, 99))
def test_a_shaken_net_comes_back_fair_within_the_distance_on_the_same_waterline(cp, stern, seed):
    hull = generate(24, cp, stern=stern)
    poles = hull.side.poles
    shaken = hull.with_poles(Ties.of(poles).held(poles + np.random.default_rng(seed).normal(0, 0.015, poles.shape)))
    smoothed = smooth_hull(shaken, 0.05)
    assert measure_fairness(smoothed).faults == ()
    assert max(gaps(smoothed, shaken).max(), gaps(shaken, smoothed).max()) <= 0.05
    assert smoothed.lwl == pytest.approx(shaken.lwl, abs=0.005)
    assert smoothed.mesh().is_watertight


@pytest.mark.parametrize("distance", [0.001, 0.4])
def test_a_fair_hull_stays_fair_and_within_the_distance(distance):
    smoothed = smooth_hull(GULET, distance)
    assert measure_fairness(smoothed).fair
    assert gaps(smoothed, GULET).max() <= distance
    assert smoothed.mesh().bounds[0, 2] == pytest.approx(0, abs=0.01)


def test_smoothing_eases_a_bump_in_a_chine_and_keeps_it_sharp_and_the_transom_flat():
    x = np.linspace(0, 10, 10)[:, None]
    true = np.stack(np.broadcast_arrays(x, [0, 2, 2.3], [0, 0.5, 2]), axis=-1)
    wavy = true.copy()
    wavy[4, 1, 1:] += 0.03
    barge = Hull(Surface(wavy, uniform_knots(10), np.array([0, 0, 0.5, 1, 1])), 1.0)
    side = smooth_hull(barge, 0.05).side
    before, after = (np.abs(surface.grid(T, 0.5, du=2)[:, 0, 1:]).max() for surface in (barge.side, side))
    assert after < before / 4
    assert np.array_equal(side.knots_v, barge.side.knots_v)
    assert not side.poles[0, :, 0].any()


def test_a_box_has_nothing_to_smooth():
    assert smooth_hull(box(), 0.1).side == box().side


def test_cp_and_lcb_come_back_to_what_they_were_before_the_net_was_moved():
    before = compute_hydrostatics(GULET)
    moved = nudged(nudged(GULET, 13, 3, [0, 0.6, -0.3]), 14, 3, [0, 0.5, -0.3])
    assert compute_hydrostatics(moved).cp > 0.625
    after = compute_hydrostatics(restore_form(moved))
    assert (after.cp, after.lcb / 24, after.lwl / 24) == pytest.approx((0.62, before.lcb / 24, 1), abs=0.0005)


def test_new_targets_are_met_and_kept():
    hull = restore_form(GULET, cp=0.64, lcb=-1)
    afloat = compute_hydrostatics(hull)
    assert (afloat.cp, afloat.lcb / 24) == pytest.approx((0.64, 0.49), abs=0.0005)
    assert form_targets(nudged(hull, 8, 3, [0, 0.3, 0])) == (0.64, -1)
    assert max(kink(hull.side, 0), kink(hull.side, 1)) < 1e-9


@pytest.mark.parametrize("place", [(17, 0), (16, 0), (17, 1), (0, 0), (0, 1), (0, 7), (1, 6), (8, 0)])
def test_a_moved_edge_pole_leaves_the_profile_smooth_and_the_stern_round(place):
    hull = nudged(GULET, *place, [0.05, 0.05, -0.04])
    side = hull.side
    assert side.poles[place][::2] == pytest.approx(np.add(GULET.side.poles[place][::2], [0.05, -0.04]))
    assert set(hull.faces) == {"port", "starboard", "deck"}
    assert max(kink(side, 0), kink(side, 1)) < 1e-9
    assert side.at([0], [1], du=1)[0, ::2] == pytest.approx([0, 0], abs=1e-9)


def test_the_notes_say_once_that_the_hull_was_faired():
    hull = restore_form(restore_form(nudged(GULET, 8, 3, [0, 0.1, 0])), cp=0.63)
    assert hull.notes[:-2] == GULET.notes
    assert hull.notes[-2] == FAIRED
    assert "Cp 0.630" in hull.notes[-1]


@pytest.mark.parametrize(
    ("action", "cause"),
    [
        (lambda: smooth_hull(GULET, 0), "above 0"),
        (lambda: smooth_hull(GULET, 20), "at most 0.5"),
        (lambda: restore_form(GULET, cp=0.9), "nearest within reach"),
        (lambda: move_pole(GULET, 18, 0, [0, 0, 0]), "columns 0 to 17"),
        (lambda: move_pole(GULET, 8, 3, [0, np.nan, 0]), "y must be a finite"),
        (lambda: move_pole(GULET, 8, 1, [11, -9, 0.4]), "crosses the centreplane"),
    ],
)
def test_bad_input_is_named(action, cause):
    with pytest.raises(InputError, match=cause):
        action()
