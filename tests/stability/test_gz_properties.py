"""What must hold for any mesh and any loading."""

import numpy as np
import pytest
import trimesh
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import hullgen
from hullgen.families.gulet.parents import parents
from hullgen.hydrostatics import solid as solid_module
from hullgen.hydrostatics.equilibrium import float_freely
from hullgen.hydrostatics.solid import Solid
from tests.shapes import boat, moved

seeded = settings(derandomize=True, deadline=None, max_examples=12, database=None)
loadings = given(seed=st.integers(0, 99), share=st.floats(0.05, 0.85), trim=st.none() | st.floats(-5, 5))
COG = np.array([10.3, 0.1, 1.7])
HEELS = range(-180, 181, 15)


def curve_of(mesh, share, trim, cog=COG, density=1.0):
    displacement = share * abs(mesh.volume) * density
    return hullgen.gz_curve(mesh, displacement=displacement, cog=cog, heels=HEELS, trim=trim, density=density)


def assert_alike(curve, expected, scale=1.0):
    assert curve.gz / scale == approx(expected.gz, abs=1e-7)
    assert curve.trim == approx(expected.trim, abs=1e-6)
    assert curve.gm / scale == approx(expected.gm, abs=1e-7)


@seeded
@loadings
def test_translation_changes_nothing(seed, share, trim):
    offset = np.random.default_rng(seed).uniform(-100, 100, 3)
    assert_alike(curve_of(moved(boat(seed), offset), share, trim, COG + offset), curve_of(boat(seed), share, trim))


@seeded
@loadings
def test_the_order_of_vertices_faces_and_corners_changes_nothing(seed, share, trim):
    mesh, random = boat(seed), np.random.default_rng(seed)
    order = random.permutation(len(mesh.vertices))
    faces = [np.roll(face, random.integers(3)) for face in random.permutation(np.argsort(order)[mesh.faces])]
    shuffled = trimesh.Trimesh(mesh.vertices[order], faces, process=False)
    soup = trimesh.Trimesh(**trimesh.triangles.to_kwargs(shuffled.triangles), process=False)
    for other in (shuffled, soup):
        assert_alike(curve_of(other, share, trim), curve_of(mesh, share, trim))


@seeded
@loadings
def test_subdivision_changes_nothing(seed, share, trim):
    assert_alike(curve_of(boat(seed).subdivide().subdivide(), share, trim), curve_of(boat(seed), share, trim))


@seeded
@loadings
def test_levers_scale_with_length_and_ignore_density(seed, share, trim):
    scale, density = np.random.default_rng(seed).uniform([0.02, 0.7], [20, 1.3])
    ship = curve_of(boat(seed).apply_scale(scale), share, trim, COG * scale, density)
    assert_alike(ship, curve_of(boat(seed), share, trim), scale)


@seeded
@loadings
def test_a_mirrored_hull_has_the_mirrored_curve(seed, share, trim):
    mesh = boat(seed)
    mirrored = trimesh.Trimesh(mesh.vertices * [1, -1, 1], mesh.faces, process=False)
    assert curve_of(mirrored, share, trim, COG * [1, -1, 1]).gz == approx(
        -curve_of(mesh, share, trim).gz[::-1], abs=1e-7
    )


def test_the_size_of_the_batches_changes_nothing(monkeypatch):
    expected = curve_of(boat(), 0.4, None)
    for name, size in {"BATCH": 1, "FEWEST_PLANES": 3, "WET_AT_ONCE": 40, "CUTS_AT_ONCE": 17}.items():
        monkeypatch.setattr(solid_module, name, size)
    assert_alike(curve_of(boat(), 0.4, None), expected)


@pytest.mark.parametrize("number", range(len(parents())))
def test_every_parent_finds_a_stable_balance_at_any_heel_from_nearly_dry_to_nearly_sunk(number):
    hull = hullgen.generate(lwl=24, cp=parents()[number].label, stern=("spoon", "transom")[number % 2])
    mesh = hull.mesh(resolution=0.25)
    solid, random = Solid(mesh.vertices, mesh.faces), np.random.default_rng(number)
    heels = np.radians(np.r_[0, 90, 180, np.arange(0, 180, 20) + random.uniform(0, 20, 9)])
    for share in (0.001, random.uniform(0.02, 0.2), random.uniform(0.2, 0.9), 0.999):
        gravity = mesh.center_mass - solid.centre + random.uniform([-0.7, -0.1, -1], [0.7, 0.1, 0.3])
        afloat = float_freely(solid, share * mesh.volume, gravity, heels)
        immersion = solid.immerse(afloat.axes, afloat.level)
        apart = immersion.buoyancy - afloat.gravity
        assert immersion.volume == approx(share * mesh.volume, rel=1e-7)
        assert apart[:, 0] == approx(0, abs=1e-6)
        assert -apart[:, 1] == approx(afloat.righting_lever, abs=1e-6)
        assert (immersion.central_inertia[:, 0] / immersion.volume + apart[:, 2] > 0).all()
