import json
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import brentq

from hullgen.errors import InputError
from hullgen.readers.surfaces.meshes import read_mesh
from hullgen.stability.gz import gz_curve
from tests.hydrostatics.reference import afloat, turning
from tests.shapes import boat, box, cylinder, moved, outside_hull, wigley

seeded = settings(derandomize=True, deadline=None, max_examples=12, database=None)
BARGE = {"displacement": 240, "density": 1}  # box() at 2 m: KB 1, BM 1.5


def test_a_box_follows_the_wall_sided_formula():
    curve = gz_curve(box(), kg=2, heels=range(-33, 34, 3), **BARGE)
    heel = np.radians(curve.heel)
    assert curve.gm == approx(0.5, abs=1e-9)
    assert curve.gz == approx(np.sin(heel) * (0.5 + 0.75 * np.tan(heel) ** 2), abs=1e-9)
    assert curve.trim == approx(0, abs=1e-9)


def test_a_box_on_its_side_and_upside_down():
    assert gz_curve(box(), kg=1.2, heels=[90, 180, -90], **BARGE).gz == approx([0.8, 0, -0.8], abs=1e-9)


@pytest.mark.parametrize("displacement", [20, 128.8, 240])
def test_a_cylinder_rights_itself_about_its_axis(displacement):
    curve = gz_curve(cylinder(), displacement=displacement, kg=1.3)
    assert curve.heel.tolist() == list(range(0, 181, 5))
    assert curve.gz == approx(0.7 * np.sin(np.radians(curve.heel)), abs=1e-9)


def test_a_wigley_hull_has_its_closed_form_gm():
    curve = gz_curve(wigley(), displacement=4 / 9 * 6250, kg=4, heels=[0.01], density=1)
    assert curve.gm == approx(5 / 8 * 6.25 + 300 / (35 * 6.25) - 4, abs=0.002)
    assert curve.gz[0] / np.radians(0.01) == approx(curve.gm, abs=0.001)


def test_dtmb_5415_matches_an_exact_integration_and_the_published_curve():
    heels = [10, 20, 30, 40, 50, 60, 80, 85, 90]
    curve = gz_curve(read_mesh(outside_hull("dtmb5415.stl")), displacement=8635, cog=(71.67, 0, 7.555), heels=heels)
    assert curve.gz == approx([0.3247, 0.6522, 0.9715, 1.0602, 0.9116, 0.6129, -0.0947, -0.2797, -0.4813], abs=1e-4)
    # Ariffin 2017, for the true surface.
    assert curve.gz[:6] == approx([0.339, 0.674, 0.993, 1.077, 0.924, 0.625], abs=0.025)


@seeded
@given(seed=st.integers(0, 99), heel=st.floats(-180, 180), share=st.floats(0.05, 0.9), lcg=st.floats(9, 11))
def test_trimeshs_cut_confirms_the_lever_and_the_balance_in_trim(seed, heel, share, lcg):
    mesh, cog = boat(seed), (lcg, 0.2, 1.7)
    curve = gz_curve(mesh, displacement=share * mesh.volume, cog=cog, heels=[heel], density=1)
    apart = turning(heel, curve.trim[0]) @ cog - afloat(mesh, share * mesh.volume, heel, curve.trim[0])
    assert apart[:2] == approx([0, curve.gz[0]], abs=1e-6)


def test_g_forward_trims_a_box_by_the_bow():
    bml = 400 / 24
    slope = brentq(lambda t: t * (bml - 1 + bml / 2 * t**2) - 1, 0, 1)
    assert gz_curve(box(), kg=2, lcg=11, heels=[0], **BARGE).trim[0] == approx(np.degrees(np.arctan(slope)))


@pytest.mark.parametrize("trim", [0, 2, -3])
def test_a_box_held_at_a_trim_follows_the_wall_sided_formula(trim):
    curve = gz_curve(box(), kg=2, lcg=12, heels=range(-20, 21, 5), trim=trim, **BARGE)
    heel = np.radians(curve.heel)
    rise = 400 / 24 / 2 * (np.tan(np.radians(trim)) / np.cos(heel)) ** 2  # of B, from the wedges fore and aft
    assert curve.gz == approx(np.sin(heel) * (0.5 + 0.75 * np.tan(heel) ** 2 + rise), abs=1e-9)
    assert curve.trim == approx(trim)
    assert any(f"held at {trim} degrees" in note for note in curve.notes)


def test_holding_the_trim_that_a_hull_takes_gives_its_free_lever():
    loading = {"displacement": 90, "cog": (10.5, 0, 1.6), "heels": [50]}
    free = gz_curve(boat(), **loading)
    assert gz_curve(boat(), trim=free.trim[0], **loading).gz == approx(free.gz, abs=1e-9)


def test_g_off_the_centreline_shifts_the_curve_by_its_cosine():
    centred, off = (gz_curve(box(), cog=(10, y, 2), **BARGE) for y in (0, -0.3))
    assert off.gz == approx(centred.gz - 0.3 * np.cos(np.radians(off.heel)), abs=1e-9)
    assert any("0.300 m to starboard" in note for note in off.notes)


def test_gm_and_each_lever_do_not_depend_on_the_list_of_heels():
    full = gz_curve(boat(), displacement=80, kg=1.5)
    for heels in ([60], [170, 5, 5, 60]):
        part = gz_curve(boat(), displacement=80, kg=1.5, heels=heels)
        assert part.gm == approx(full.gm, abs=1e-12)
        assert part.gz == approx(full.gz[np.array(heels) // 5], abs=1e-11)


@seeded
@given(offset=st.tuples(*[st.floats(-1e3, 1e3)] * 3), scale=st.floats(0.05, 10))
def test_levers_scale_with_length_and_ignore_the_origin(offset, scale):
    cog = np.array([10.3, 0.1, 1.8])
    model = gz_curve(boat(), displacement=90, cog=cog)
    ship = gz_curve(moved(boat().apply_scale(scale), offset), displacement=90 * scale**3, cog=cog * scale + offset)
    assert ship.gz == approx(scale * model.gz, abs=1e-7)
    assert ship.trim == approx(model.trim, abs=1e-6)


def test_subdivision_leaves_the_curve_unchanged():
    coarse, fine = (gz_curve(mesh, displacement=90) for mesh in (boat(), boat().subdivide().subdivide()))
    assert fine.gz == approx(coarse.gz, abs=1e-9)


def test_a_body_just_submerged_hangs_from_its_centre():
    curve = gz_curve(box(), displacement=480, kg=1.5, heels=[0, 30, 60], density=1)
    assert curve.gz == approx(0.5 * np.sin(np.radians(curve.heel)), abs=1e-9)


def test_an_assumed_centre_of_gravity_is_declared():
    curve = gz_curve(SimpleNamespace(mesh=box, draft=1.0))
    assert (curve.displacement, *curve.cog) == approx((123, 10, 0, 0.65 * 4))
    assert curve.kg_assumed
    assert "KG = 2.600 m is assumed" in curve.notes[0] and "LCG = 10.000 m is assumed" in curve.notes[1]
    assert "watertight" in curve.notes[2]
    assert json.loads(json.dumps(curve.as_dict(), allow_nan=False))["kg_assumed"] is True


def test_a_given_centre_of_gravity_assumes_nothing():
    curve = gz_curve(box(), cog=(10, 0, 2), **BARGE)
    assert not curve.kg_assumed
    assert len(curve.notes) == 1 and "watertight" in curve.notes[0]


def test_a_mesh_drawn_off_its_origin_gets_g_on_its_own_centreline():
    aside = gz_curve(moved(box(), [5, 3, -2]), **BARGE)
    assert aside.cog == approx((15, 3, 0.6))
    assert aside.gz == approx(gz_curve(box(), **BARGE).gz, abs=1e-9)


@pytest.mark.parametrize(
    ("options", "warning"),
    [
        ({"kg": 3}, "GM is negative"),
        ({"kg": -1}, "outside the hull"),
        ({"lcg": 13, "kg": 1}, "trim reaches"),
        ({"lcg": 19, "kg": 3}, "end over end"),
    ],
)
def test_a_doubtful_loading_is_pointed_out(options, warning):
    assert any(warning in note for note in gz_curve(box(), heels=[0, 20], **BARGE, **options).notes)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"displacement": None}, "give a displacement"),
        ({"displacement": 481}, "sinks .* at most 480 t"),
        ({"displacement": -1}, "above 0"),
        ({"cog": (10, 0, 2), "kg": 2}, "not both"),
        ({"cog": (10, 2)}, "three numbers"),
        ({"cog": (10, np.nan, 2)}, "finite"),
        ({"kg": np.inf}, "finite"),
        ({"kg": 2000}, "KG must be from"),
        ({"lcg": -3}, "from 0 to 20 m"),
        ({"trim": 60}, "trim must be from -45 to 45"),
        ({"trim": np.nan}, "finite"),
        ({"heels": []}, "not none"),
        ({"heels": "0:90:5"}, "list of numbers"),
        ({"heels": [0, 200]}, "-180 to 180"),
        ({"heels": range(10**9)}, "not more"),
    ],
)
def test_bad_input_gets_one_line(options, message):
    with pytest.raises(InputError, match=message) as caught:
        gz_curve(box(), **(BARGE | options))
    assert "\n" not in str(caught.value)
