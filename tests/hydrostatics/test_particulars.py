import dataclasses
import json
import math
from types import SimpleNamespace

import numpy as np
import pytest
import trimesh
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import brentq

from hullgen.errors import InputError
from hullgen.hydrostatics.particulars import compute_hydrostatics, hydrostatic_table
from hullgen.readers.surfaces.meshes import read_mesh
from tests.hydrostatics.reference import cut, turning
from tests.shapes import boat, box, cylinder, loft, moved, outside_hull, wigley

seeded = settings(derandomize=True, deadline=None, max_examples=25, database=None)


def figures(result):
    return {name: value for name, value in result.as_dict().items() if name != "notes"}


def test_a_box_matches_its_closed_forms():
    length, beam, draft = 20, 6, 1.5
    bmt, bml, tonnes = beam**2 / (12 * draft), length**2 / (12 * draft), 180 * 1.025
    expected = {
        "draft": draft, "volume": 180, "displacement": tonnes, "lwl": length, "bwl": beam,
        "lcb": 10, "tcb": 0, "kb": 0.75, "bmt": bmt, "bml": bml, "kmt": 0.75 + bmt, "kml": 0.75 + bml,
        "waterplane_area": 120, "wetted_area": 120 + 52 * draft, "lcf": 10, "tpc": 1.23, "mtc": tonnes * bml / 2000,
        "cb": 1, "cp": 1, "cm": 1, "cwp": 1, "section_area": 9, "trim": 0, "heel": 0, "density": 1.025,
    }  # fmt: skip
    assert figures(compute_hydrostatics(box(), draft=draft)) == approx(expected, abs=1e-9)
    assert figures(compute_hydrostatics(box(), displacement=tonnes)) == approx(expected, abs=1e-9)


def test_trim_by_the_bow_moves_a_boxs_buoyancy_forward():
    slope = math.tan(math.radians(3))
    result = compute_hydrostatics(box(), draft=2, trim=3)
    assert result.volume == approx(240)
    assert result.lcb == approx(10 + 400 / 24 * slope)
    assert result.kb == approx(1 + 400 / 48 * slope**2)
    assert result.lwl == approx(20 * math.hypot(1, slope))
    assert result.lcf == approx(10)
    assert any("bow down" in note and "x = 10.000" in note for note in result.notes)


def test_heel_to_starboard_moves_a_boxs_buoyancy_to_starboard():
    angle = math.radians(20)
    result = compute_hydrostatics(box(), draft=2, heel=20)
    assert result.volume == approx(240)
    assert result.tcb == approx(-1.5 * math.tan(angle))
    assert result.bmt == approx(1.5 / math.cos(angle) ** 3)
    assert result.kmt == approx(1 + 0.75 * math.tan(angle) ** 2 + 1.5 / math.cos(angle) ** 2)
    assert result.cb == approx(240 / (20 * 6 / math.cos(angle) * (2 * math.cos(angle) + 3 * math.sin(angle))))


@pytest.mark.parametrize("draft", [0.5, 2.0, 3.3])
def test_a_cylinder_has_its_metacentre_on_its_axis(draft):
    half_angle = math.acos(1 - draft / 2)
    segment = 4 * (half_angle - math.sin(2 * half_angle) / 2)
    result = compute_hydrostatics(cylinder(), draft=draft)
    assert result.volume == approx(20 * segment, rel=1e-4)
    assert result.wetted_area == approx(80 * half_angle + 2 * segment, rel=1e-4)
    assert result.kmt == approx(2, rel=1e-4)


def test_a_wigley_hull_matches_its_closed_forms():
    length, beam, draft = 100, 10, 6.25
    result = figures(compute_hydrostatics(wigley(), draft=draft))
    expected = {
        "volume": 4 / 9 * length * beam * draft, "lcb": 50, "lcf": 50, "kb": 5 / 8 * draft,
        "bmt": 3 * beam**2 / (35 * draft), "bml": 3 * length**2 / (40 * draft),
        "cb": 4 / 9, "cp": 2 / 3, "cm": 2 / 3, "cwp": 2 / 3,
    }  # fmt: skip
    assert {name: result[name] for name in expected} == approx(expected, rel=5e-4)


def test_dtmb_5415_matches_its_exact_and_its_published_figures():
    result = compute_hydrostatics(read_mesh(outside_hull("dtmb5415.stl")), draft=6.15)
    # An independent exact integration of this mesh.
    assert (result.volume, result.wetted_area, result.waterplane_area, result.lcb, result.kb) == approx(
        (8386.465, 2985.378, 2092.626, 70.282, 3.663), abs=6e-4
    )
    # SIMMAN 2008, for the true surface.
    assert (result.volume, result.wetted_area, result.kmt) == approx((8424, 2972.6, 7.555 + 1.95), rel=0.01)
    assert result.cb == approx(result.volume / (result.lwl * result.bwl * 6.15))


@seeded
@given(seed=st.integers(0, 99), heel=st.floats(-180, 180), trim=st.floats(-20, 20), share=st.floats(0.02, 0.98))
def test_any_waterline_agrees_with_trimeshs_cut(seed, heel, trim, share):
    mesh = boat(seed)
    result = compute_hydrostatics(mesh, displacement=share * mesh.volume, heel=heel, trim=trim, density=1)
    axes = turning(heel, trim)
    centre = axes @ [result.lcb, result.tcb, result.kb]
    heights = mesh.vertices @ axes[2]
    level = brentq(lambda z: cut(mesh, heel, trim, z)[0] - share * mesh.volume, heights.min() + 1e-3, heights.max())
    volume, buoyancy, wetted_area = cut(mesh, heel, trim, level)
    assert (result.volume, result.wetted_area, *centre) == approx((volume, wetted_area, *buoyancy), abs=1e-6)
    above, below = (cut(mesh, heel, trim, level + step)[0] for step in (1e-5, -1e-5))
    assert result.waterplane_area == approx((above - below) / 2e-5, rel=1e-5)


@seeded
@given(seed=st.integers(0, 99), heel=st.floats(-40, 40), trim=st.floats(-5, 5), draft=st.floats(1, 3))
def test_draft_and_displacement_give_each_other(seed, heel, trim, draft):
    by_draft = compute_hydrostatics(boat(seed), draft=draft, heel=heel, trim=trim)
    by_weight = compute_hydrostatics(boat(seed), displacement=by_draft.displacement, heel=heel, trim=trim)
    assert figures(by_weight) == approx(figures(by_draft), abs=1e-7)


@seeded
@given(offset=st.tuples(*[st.floats(-1e4, 1e4)] * 3))
def test_translation_moves_the_centres_and_nothing_else(offset):
    expected = figures(compute_hydrostatics(box(), displacement=200, trim=2, heel=10))
    for names, shift in zip((["lcb", "lcf"], ["tcb"], ["draft", "kb", "kmt", "kml"]), offset, strict=True):
        for name in names:
            expected[name] += shift
    result = figures(compute_hydrostatics(moved(box(), offset), displacement=200, trim=2, heel=10))
    if -0.2 < offset[2] < 0:  # z = 0 is then taken for a baseline
        expected |= {"cb": result["cb"], "cm": result["cm"]}
    if abs(offset[1]) < 0.1:  # and y = 0 for the centreline
        expected["draft"] = result["draft"]
    assert result == approx(expected, abs=1e-7)


def test_subdivision_changes_nothing():
    coarse, fine = (compute_hydrostatics(mesh, draft=2.2, heel=15, trim=1) for mesh in (boat(), boat().subdivide()))
    assert figures(fine) == approx(figures(coarse), abs=1e-8)


@pytest.mark.parametrize("scale", [0.01, 7.0])
def test_figures_scale_with_their_dimensions(scale):
    powers = {"volume": 3, "displacement": 3, "mtc": 3, "waterplane_area": 2, "wetted_area": 2, "tpc": 2}
    powers |= {"section_area": 2} | dict.fromkeys(["cb", "cp", "cm", "cwp", "trim", "heel", "density"], 0)
    model = figures(compute_hydrostatics(boat(), draft=2))
    ship = figures(compute_hydrostatics(boat().apply_scale(scale), draft=2 * scale))
    assert ship == approx({name: value * scale ** powers.get(name, 1) for name, value in model.items()}, rel=1e-8)


def test_figures_are_continuous_where_the_waterline_lies_on_a_row_of_vertices():
    mesh = wigley(stations=21, waterlines=11)
    on, *near = (figures(compute_hydrostatics(mesh, draft=3.125 + step)) for step in (0, 1e-9, -1e-9))
    assert 3.125 in mesh.vertices[:, 2]
    assert near == [approx(on, abs=1e-5)] * 2


def test_a_box_immersed_to_its_deck_keeps_its_waterplane():
    for result in (compute_hydrostatics(box(), draft=4), compute_hydrostatics(box(), displacement=480 * 1.025)):
        assert (result.draft, result.volume, result.waterplane_area) == approx((4, 480, 120))


def test_a_submerged_body_has_a_volume_and_no_waterplane():
    result = compute_hydrostatics(box(), draft=9)
    assert (result.volume, result.kb, result.kmt, result.wetted_area) == approx((480, 2, 2, 448))
    assert (result.waterplane_area, result.bmt, result.tpc) == (0, 0, 0)
    parsed = json.loads(json.dumps(result.as_dict(), allow_nan=False))
    assert [parsed[name] for name in ("lcf", "mtc", "cb", "cp", "cm", "cwp")] == [None] * 6
    assert "under water" in result.notes[0]


def test_a_hull_on_its_side_has_no_draft():
    result = compute_hydrostatics(box(), displacement=160, heel=90, density=1)
    assert result.as_dict()["draft"] is None
    assert (result.tcb, result.kb, result.bwl) == approx((-2, 2, 4))


def test_a_narrow_largest_section_is_found():
    square = np.array([[0, 0], [1, 0], [1, 2], [-1, 2], [-1, 0]])
    widths = [0.5, 1.2, 1, 1, 1.5, 1, 0.5]
    mesh = loft([0, 5, 12, 13.010, 13.013, 13.02, 20], [square * [width, 1] for width in widths])
    assert compute_hydrostatics(mesh, draft=1).section_area == approx(3, rel=1e-5)


def test_the_largest_section_is_found_between_rows_of_vertices():
    # A tetrahedron on two crossed edges: its sections are rectangles of 6 (1 - s) by 4 s, largest halfway.
    tetrahedron = trimesh.convex.convex_hull([[0, -3, 2], [0, 3, 2], [9, 0, 0], [9, 0, 4]])
    assert compute_hydrostatics(tetrahedron, draft=5).section_area == approx(6, rel=1e-12)
    # Below z = 1 the height is 2 s - 1, so the area peaks at s = 3/4.
    assert compute_hydrostatics(tetrahedron, draft=1).section_area == approx(0.75, rel=1e-12)


def test_cb_is_measured_from_the_keel_when_z_is_zero_at_the_waterline():
    result = compute_hydrostatics(moved(wigley(), [0, 0, -6.25]), draft=0)
    assert (result.cb, result.cm, result.kb) == approx((4 / 9, 2 / 3, -3 / 8 * 6.25), rel=5e-4)
    assert "T = 6.250 m, measured from the lowest point" in result.notes[0]


def test_cb_is_measured_from_the_baseline_when_a_keel_hangs_below_it():
    mesh = box() + moved(box(10, 0.2, 1), [5, 0, -1])
    result = compute_hydrostatics(mesh, draft=2)
    assert result.cb == approx(242 / 240)
    assert any("T = 2.000 m, measured from z = 0" in note for note in result.notes)


def test_a_hull_floats_at_its_design_waterline_and_keeps_that_displacement_when_inclined():
    hull = SimpleNamespace(mesh=box, draft=1.0)
    assert compute_hydrostatics(hull).volume == approx(120)
    assert compute_hydrostatics(hull, heel=60).volume == approx(120)
    assert compute_hydrostatics(hull, draft=2).volume == approx(240)
    assert [row.draft for row in hydrostatic_table(hull)] == approx(np.arange(1, 14) / 10)


def test_a_table_runs_from_dry_to_submerged():
    table = hydrostatic_table(box(), drafts=range(6), density=1)
    assert [row.displacement for row in table] == approx([0, 120, 240, 360, 480, 480])
    assert table[0].as_dict()["kb"] is None and "dry" in table[0].notes[0]
    assert table[2] == compute_hydrostatics(box(), draft=2, density=1)
    assert all(0 < row.draft < 4 for row in hydrostatic_table(box()))


def test_results_are_frozen():
    with pytest.raises(dataclasses.FrozenInstanceError):
        compute_hydrostatics(box(), draft=1).volume = 0


def test_a_mesh_in_millimetres_or_with_its_length_across_is_queried():
    assert "millimetres" in compute_hydrostatics(box(20e3, 6e3, 4e3), draft=2).notes[0]
    assert "along x" in compute_hydrostatics(box(6, 20, 4), draft=2).notes[0]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "give a draft or a displacement"),
        ({"draft": 1, "displacement": 100}, "not both"),
        ({"draft": 0}, "dry .* between 0 and 4 m"),
        ({"draft": -1}, "dry"),
        ({"draft": math.nan}, "finite"),
        ({"draft": "deep"}, "must be a number"),
        ({"displacement": 500}, "sinks .* at most 492 t"),
        ({"displacement": 0}, "above 0"),
        ({"displacement": 1e-12}, "barely wets"),
        ({"draft": 1, "density": 1025}, "density must be from 0.5 to 2"),
        ({"draft": 1, "heel": 200}, "-180 to 180"),
        ({"draft": 1, "heel": 90}, "give a displacement"),
        ({"draft": 1, "trim": math.inf}, "-90 to 90"),
    ],
)
def test_bad_input_gets_one_line(options, message):
    with pytest.raises(InputError, match=message) as caught:
        compute_hydrostatics(box(), **options)
    assert "\n" not in str(caught.value)


def test_a_file_name_is_not_a_hull():
    with pytest.raises(InputError, match="not a str"):
        compute_hydrostatics("hull.stl", draft=1)
