"""The integration below a plane, and the solvers that stand on it."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from hullgen.hydrostatics.equilibrium import find_level, float_at_trim, float_freely, search_trim
from hullgen.hydrostatics.solid import Solid, water_axes
from tests.shapes import boat, box, moved, wigley

HEELS = np.radians(np.arange(0, 181, 5.0))


def solid_of(mesh):
    return Solid(mesh.vertices, mesh.faces)


@pytest.mark.parametrize("mesh", [box(), boat(), wigley(stations=11, waterlines=6)])
@pytest.mark.parametrize("level", [0.0, 0.9])
def test_the_volumes_below_and_above_make_the_whole_at_every_heel(mesh, level):
    solid, levels = solid_of(mesh), np.full(len(HEELS), level)
    axes = water_axes(HEELS, np.full(len(HEELS), 0.03 * level))
    below, above = solid.immerse(axes, levels), solid.immerse(axes * [[1], [-1], [-1]], -levels)
    assert below.volume + above.volume == approx(mesh.volume, rel=1e-12)
    whole = (below.moment + above.moment * [1, -1, -1]) / mesh.volume
    assert whole == approx(axes @ (mesh.center_mass - solid.centre), abs=1e-10)


def test_a_flooded_compartment_loses_its_share_of_buoyancy_and_waterplane():
    damaged = solid_of(box()).without(solid_of(moved(box(4, 6, 4), [8, 0, 0])), permeability=0.85)
    upright = np.zeros(1)
    afloat = float_freely(damaged, 180, np.zeros(3), upright)
    sound_length = 20 - 0.85 * 4
    assert afloat.level + damaged.centre[2] == approx(180 / (6 * sound_length))
    assert damaged.immerse(afloat.axes, afloat.level).central_inertia[0, 1] == approx(sound_length * 6**3 / 12)


def test_the_liquid_in_a_tank_runs_to_the_low_side():
    tank, heel = solid_of(box(5, 4, 2)), np.radians([10.0])
    axes = water_axes(heel, 0 * heel)
    liquid = tank.immerse(axes, find_level(tank, 20, axes))
    assert (liquid.buoyancy[0] @ axes[0])[1] == approx(-(5 * 4**3 / 12) / 20 * np.tan(heel[0]))


def test_a_box_held_at_a_trim_keeps_its_volume_and_shifts_its_buoyancy():
    solid, trim = solid_of(box()), np.radians([2.0])
    afloat = float_at_trim(solid, 240, np.zeros(3), 0 * trim, trim)
    assert (afloat.buoyancy[0] @ afloat.axes[0])[0] == approx(400 / 24 * np.tan(trim[0]))


def test_newton_and_the_search_find_the_same_trim():
    solid, gravity = solid_of(boat()), np.array([0.7, 0.1, -0.2])
    fast = float_freely(solid, 80, gravity, HEELS)
    slow = float_at_trim(solid, 80, gravity, HEELS, search_trim(solid, 80, gravity, HEELS))
    assert fast.trim == approx(slow.trim, abs=1e-9)
    assert fast.buoyancy == approx(slow.buoyancy, abs=1e-8)


@settings(derandomize=True, deadline=None, max_examples=15, database=None)
@given(
    mesh=st.sampled_from([box(), boat(), boat(1), wigley(20, 4, 2, 1, stations=11, waterlines=6)]),
    share=st.sampled_from([1e-6, 1e-3, 0.03, 0.3, 0.5, 0.9, 0.999, 1 - 1e-6]),
    gravity=st.tuples(st.floats(-3, 3), st.floats(-1, 1), st.floats(-1.5, 1.5)),
)
def test_a_stable_balance_is_found_from_nearly_dry_to_nearly_sunk(mesh, share, gravity):
    solid, heels = solid_of(mesh), HEELS[::3]
    afloat = float_freely(solid, share * mesh.volume, np.array(gravity), heels)
    immersion = solid.immerse(afloat.axes, afloat.level)
    assert immersion.volume == approx(share * mesh.volume, rel=1e-7)
    assert immersion.buoyancy == approx(afloat.buoyancy, abs=1e-6)
    assert immersion.buoyancy[:, 0] == approx(afloat.gravity[:, 0], abs=1e-5)
    longitudinal_gm = immersion.central_inertia[:, 0] / immersion.volume + (afloat.buoyancy - afloat.gravity)[:, 2]
    assert (longitudinal_gm > -1e-6).all()
