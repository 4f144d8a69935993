"""The deck edge of meshes made of boxes, whose decks are known by construction. The barge is 20 x 6 m."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hullgen
from hullgen.hydrostatics.deck_edge import find_deck_edge
from hullgen.hydrostatics.inputs import prepare
from hullgen.stability.flooding.study import flooding_study
from hullgen.vessel.loading.condition import Compartment, Loading
from tests.designs import PARABOLIC
from tests.shapes import cylinder, loft, moved, outside_hull, united, wigley


def both_sides(aft, forward, inner, outer, bottom, top):
    return (aft, forward, inner, outer, bottom, top), (aft, forward, -outer, -inner, bottom, top)


def edge_of(mesh, draft=1.0):
    solid = prepare(mesh)[0]
    return find_deck_edge(solid, np.array([0.0, 0, 1]), draft - solid.centre[2])


BARGE = (0, 20, -3, 3, 0, 2)
WELL = (BARGE, (8, 20, -3, 3, 2, 3), *both_sides(0, 8, 2.9, 3, 2, 3))
PILLAR = (9, 11, -1, 1, 2, 4)
FITTINGS = {
    "bulwarks": both_sides(0, 20, 2.9, 3, 2, 3),
    "bulwarks with a cap rail": (*both_sides(0, 20, 2.9, 3, 2, 3), *both_sides(0, 20, 2.7, 3.2, 3, 3.05)),
    "house": [(4, 16, -2, 2, 2, 4.5)],
    "house with narrow side decks": [(1, 19, -2.8, 2.8, 2, 6)],
    "trunk": [(2, 18, -1.25, 1.25, 2, 5.5)],
    "trunk from end to end": [(0, 20, -2.6, 2.6, 2, 5.5)],
    "canopy": (PILLAR, (6, 14, -3.6, 3.6, 4, 4.1)),
    "canopy past the stern": (PILLAR, (-2, 18, -5, 5, 4, 4.1)),
    "bulb": [(20, 22, -0.7, 0.7, 0.1, 1.3)],
    "rudder": [(-1, 0, -0.05, 0.05, -0.5, 1.2)],
    "rudder with its head above the deck": [(-1, 0, -0.05, 0.05, -0.5, 2.4)],
    "bowsprit": [(20, 24, -0.1, 0.1, 1.7, 1.9)],
    "bilge keels": both_sides(5, 15, 3, 3.6, 0.2, 0.25),
    "rubbing strake all round": [(-0.1, 20.1, -3.1, 3.1, 1.6, 1.7)],
    "wing keel": ((8, 12, -0.1, 0.1, -1.5, 0), (8, 12, -1.5, 1.5, -1.6, -1.5)),
    "ballast bulb": ((8, 12, -0.1, 0.1, -1.5, 0), (6, 14, -0.5, 0.5, -2.3, -1.5)),
}


def assert_runs(edge, half_breadth, height, ends=(0, 20)):
    for line, y in ((edge.port, half_breadth), (edge.starboard, -half_breadth)):
        assert line[:, 1] == pytest.approx(y)
        assert line[:, 2] == pytest.approx(height(line[:, 0]) if callable(height) else height)
        assert line[[0, -1], 0] == pytest.approx(ends, abs=1e-6)


@pytest.mark.parametrize("name", FITTINGS)
def test_a_fitting_leaves_the_deck_edge_where_it_is(name):
    assert_runs(edge_of(united(BARGE, *FITTINGS[name])), 3, 2)


@settings(max_examples=15, derandomize=True, deadline=None)
@given(names=st.sets(st.sampled_from(list(FITTINGS)), min_size=2, max_size=3), scale=st.floats(0.1, 10))
def test_nor_do_several_at_any_scale_and_place(names, scale):
    mesh = united(BARGE, *(part for name in sorted(names) for part in FITTINGS[name]))
    edge = edge_of(moved(mesh.apply_scale(scale), [50, 7, -3]), draft=scale - 3)
    assert (edge.port[:, 1:] - [7, -3]) / scale == pytest.approx(np.tile([3, 2], (len(edge.port), 1)))


@pytest.mark.parametrize("step", [3.33, 8, 17])
@pytest.mark.parametrize("top", [3, 9])
def test_the_edge_follows_a_well_right_up_to_its_step(step, top):
    edge = edge_of(united(BARGE, (step, 20, -3, 3, 2, top), *both_sides(0, step, 2.9, 3, 2, 3)))
    assert_runs(edge, 3, lambda x: np.where(x < step, 2, top))
    assert edge.port[edge.port[:, 2] < 2.5, 0].max() == pytest.approx(step)


def test_a_fine_mesh_has_the_same_edge():
    mesh = united(*WELL, *FITTINGS["bulb"], *FITTINGS["canopy past the stern"])
    mesh = mesh.subdivide().subdivide()
    # Shearing gives every corner an x of its own.
    mesh.vertices[:, 0] += 1e-3 * mesh.vertices[:, 1]
    x, y, z = edge_of(mesh).port.T
    clear = (np.abs(x - 8) > 0.01) & (x > 0.01) & (x < 19.99)
    assert clear.sum() > 100
    assert y[clear] == pytest.approx(3)
    assert z[clear] == pytest.approx(np.where(x[clear] < 8, 2, 3))


def test_a_cockpit_between_side_decks_is_no_well():
    cockpit = ((0, 20, -3, 3, 0, 1.2), (8, 20, -3, 3, 0, 2), *both_sides(0, 8, 2.2, 3, 0, 2))
    assert_runs(edge_of(united(*cockpit)), 3, 2)


def test_a_deck_under_water_is_still_the_deck():
    assert_runs(edge_of(united(*WELL), draft=2.5), 3, lambda x: np.where(x < 8, 2, 3))


@pytest.mark.parametrize(
    ("parts", "height"),
    [
        ([], 2.3),
        ([(0, 20, -4, 4, 2.3, 2.5)], 2.5),
        ([(3, 15, -2.5, 2.5, 2.3, 4)], 2.3),
        ([(0, 20, -4, 4, 2.3, 2.5), *both_sides(20, 22, 2.6, 3.4, 0, 1.2)], 2.5),
    ],
)
def test_a_catamaran_has_its_edge_on_the_outside_of_each_hull(parts, height):
    assert_runs(edge_of(united(*both_sides(0, 20, 2, 4, 0, 2.3), *parts)), 4, height)


def test_submerged_pontoons_are_no_deck():
    parts = (*both_sides(0, 20, 2, 4, 0, 1.5), *both_sides(0, 20, 2.8, 3.2, 1.5, 4), (0, 20, -4, 4, 4, 5))
    assert_runs(edge_of(united(*parts), draft=2.5), 4, 5)


def test_the_length_of_a_bulb_is_reported_as_left_out():
    assert edge_of(united(BARGE, *FITTINGS["bulb"])).left_out == pytest.approx(2)


def test_a_flared_bulwark_meets_the_deck_at_the_shell():
    port = np.array([[2, 0], [3.5, 3], [3.4, 3], [2.9, 2], [0.1, 2]])
    outline = np.vstack([port, port[::-1] * [-1, 1]])
    assert_runs(edge_of(loft([0.0, 1e-7, 20 - 1e-7, 20.0], [outline * 1e-7, outline, outline, outline * 1e-7])), 3, 2)


def test_a_round_hull_has_its_edge_where_it_slopes_45_degrees():
    edge = edge_of(cylinder())
    assert edge.port[:, 1:] == pytest.approx(np.tile([2**0.5, 2 + 2**0.5], (len(edge.port), 1)), abs=0.02)


def test_a_pointed_deck_is_followed_to_its_ends():
    x, y, z = edge_of(wigley(), draft=6.25).port.T
    assert (x[0], x[-1]) == pytest.approx((0, 100), abs=1e-5)
    assert y == pytest.approx(5 * (1 - (x / 50 - 1) ** 2), abs=1e-3)
    assert z == pytest.approx(9.25)


def test_the_edge_found_on_the_mesh_of_a_design_is_her_sheer():
    hull = hullgen.read_hull(PARABOLIC)
    sheer = hull.side.grid(np.linspace(0, 1, 2001), np.ones(1))[:, 0]
    found = edge_of(hull.mesh(), hull.draft).port
    found = found[found[:, 0] >= sheer[0, 0]]
    for axis in (1, 2):
        assert found[:, axis] == pytest.approx(np.interp(found[:, 0], sheer[:, 0], sheer[:, axis]), abs=0.005)


def test_the_sonar_dome_of_a_destroyer_is_no_deck():
    edge = edge_of(hullgen.read_hull(outside_hull("dtmb5415.stl")), draft=6.15)
    assert edge.points[:, 2].min() > 9
    assert np.ptp(edge.port[:, 0]) > 150


def test_flooding_puts_the_margin_line_of_a_well_under_water():
    """The figure is from a separate, exact clipping of the boxes."""
    study = flooding_study(united(*WELL), Loading("", 200, (10, 0, 1.4)), [Compartment("hold", 8, 12, 1.0)])
    case = study.cases[0]
    assert case.outcome == "margin line immersed"
    assert (case.waterline.freeboard, case.waterline.freeboard_x) == pytest.approx((-0.800, 0), abs=1e-3)


def test_stability_dips_the_deck_and_not_the_strake_or_the_bulwark():
    """Half immersed and wall-sided, but for a strake too slight to matter."""
    mesh = united(BARGE, *FITTINGS["bulwarks"], *both_sides(0, 20, 3, 3.02, 1.5, 1.51))
    check = hullgen.check_stability(mesh, Loading("", 120, (10, 0, 1), density=1.0))
    assert check.deck_edge_angle == pytest.approx(np.degrees(np.arctan(1 / 3)), abs=0.02)
