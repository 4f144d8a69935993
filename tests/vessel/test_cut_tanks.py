"""Tanks that are boxes cut by the hull, against closed forms."""

import json
from dataclasses import replace

import numpy as np
import pytest
import trimesh

from hullgen import InputError, Loading, Tank, Vessel, Weight
from tests.shapes import boat, box, loft

HULL_WEIGHT = Weight("Hull", 100, 10, 0, 1)


def vee():
    """A prism 20 m long whose sides rise at 45 degrees from the keel to z = 4."""
    return loft([0.0, 20.0], [np.array([[0.0, 0], [4, 4], [-4, 4]])] * 2)


def cut(hull, *boxes, **keys):
    tanks = [
        {"name": f"T{number}", "x": x, "y": y, "z": z, "density": 0.85, "fill": 0.5, **keys}
        for number, (x, y, z) in enumerate(boxes, 1)
    ]
    return Vessel(hull, weights=[HULL_WEIGHT], hull_tanks=tanks).cut_tanks


@pytest.mark.parametrize(
    ("ranges", "size", "middle"),
    [
        (([6, 8], [0.5, 5], [0, 2]), (2, 2.5, 2), (7, 1.75, 1)),
        (([0, 20], [-3, 3], [0, 4]), (20, 6, 4), (10, 0, 2)),
        (([-9, 2], [-9, 9], [-9, 9]), (2, 6, 4), (1, 0, 2)),
        (([4, 7], [-1, 1], [1, 2]), (3, 2, 1), (5.5, 0, 1.5)),
    ],
)
def test_a_box_in_a_barge_is_cut_to_the_barge_even_where_their_faces_meet(ranges, size, middle):
    (tank,), (length, breadth, height) = cut(box(), ranges), size
    assert (tank.capacity, tank.height) == pytest.approx((length * breadth * height, height), rel=1e-12)
    assert (tank.x, tank.y, tank.z) == pytest.approx(middle, abs=1e-12)
    for fill in (0.01, 0.5, 0.98, 0.999):
        filled = replace(tank, fill=fill)
        assert filled.centre == pytest.approx((*middle[:2], middle[2] - height * (1 - fill) / 2), abs=1e-9)
        assert filled.free_surface_moment == pytest.approx(0.85 * length * breadth**3 / 12, rel=1e-9)
    assert replace(tank, fill=1).free_surface_moment == replace(tank, fill=0).free_surface_moment == 0


@pytest.mark.parametrize("fill", [0.04, 0.25, 0.98])
def test_a_wedge_has_the_centre_and_free_surface_of_a_triangle(fill):
    (tank,) = cut(vee(), ([6, 8], [1, 9], [0, 3]), fill=fill)
    side = 2 * fill**0.5
    assert (tank.capacity, tank.height) == pytest.approx((4, 2))
    assert tank.centre == pytest.approx((7, 1 + side / 3, 1 + 2 * side / 3))
    assert tank.free_surface_moment == pytest.approx(0.85 * 2 * side**3 / 12)


def test_a_slack_tank_counts_its_largest_free_surface_at_any_fill():
    for fill in (0, 0.3, 1):
        (tank,) = cut(vee(), ([6, 8], [1, 9], [0, 3]), fill=fill, slack=True)
        assert tank.free_surface_moment == pytest.approx(0.85 * 2 * 2**3 / 12, rel=1e-5)


def test_a_hollow_section_does_not_deepen_a_tank():
    twins = trimesh.util.concatenate(
        trimesh.creation.box(bounds=bounds) for bounds in ([[0, -3, 0], [20, -1, 4]], [[0, 1, 2], [20, 3, 4]])
    )
    (tank,) = cut(twins, ([6, 8], [0, 9], [-1, 3]))
    assert (tank.capacity, tank.height) == pytest.approx((4, 1))
    assert tank.space.foot == pytest.approx([7, 2, 2])
    with pytest.raises(InputError, match=r"'T1'.* holds none of the hull"):
        cut(twins, ([6, 8], [-0.5, 0.5], [0, 4]))


@pytest.mark.parametrize("seed", range(3))
def test_eight_tanks_that_meet_at_a_point_fill_the_hull(seed):
    hull, (x, y, z) = boat(seed), np.random.default_rng(seed).uniform([8, -0.5, 1.5], [12, 0.5, 2.5]).tolist()
    tanks = cut(hull, *(([x, a], [y, b], [z, c]) for a in (-50, 50) for b in (-50, 50) for c in (-50, 50)))
    capacities = [tank.capacity for tank in tanks]
    assert sum(capacities) == pytest.approx(hull.volume, rel=1e-9)
    assert np.average([(t.x, t.y, t.z) for t in tanks], axis=0, weights=capacities) == pytest.approx(hull.center_mass)


@pytest.mark.parametrize("ranges", [([6, 8], [3, 5], [0, 2]), ([6, 8], [0, 1], [-1, 0]), ([6e3, 8e3], [0, 1], [0, 1])])
def test_a_box_that_holds_none_of_the_hull_is_refused_by_name(ranges):
    with pytest.raises(InputError, match=r"the tank 'T1', at x = .* holds none of the hull"):
        cut(box(), ranges)


def test_tanks_may_overlap_only_outside_the_hull():
    with pytest.raises(InputError, match=r"'T1' and 'T2' overlap by 2 m\^3"):
        cut(box(), ([6, 8], [0, 2], [0, 1]), ([7, 9], [0, 2], [0, 1]))
    assert len(cut(vee(), ([6, 8], [0, 9], [0, 1]), ([6, 8], [2, 9], [0, 3]))) == 2


def test_a_cut_tank_goes_into_json_with_the_keys_of_any_tank():
    plain = Tank.box("T1", x=7, y=1, z=1, length=2, breadth=2, height=2, fill=0.5, density=0.85)
    ours, released = (
        json.loads(json.dumps(Loading.of("A", [HULL_WEIGHT], tanks).as_dict(), allow_nan=False))["tanks"][0]
        for tanks in (cut(box(), ([6, 8], [0, 2], [0, 2])), [plain])
    )
    assert list(ours) == list(released)
    assert all(ours[key] == pytest.approx(value) for key, value in released.items())
