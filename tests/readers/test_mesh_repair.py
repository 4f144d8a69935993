"""Hull files that are open, halved, turned or in other units."""

import numpy as np
import pytest
import trimesh
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import hullgen
from hullgen.errors import InputError
from hullgen.readers.surfaces.mesh_repair import mend
from tests.shapes import box, loft, moved, outside_hull, rewound, wigley


def without(mesh, gone):
    """The mesh less the faces for whose centres and normals `gone` holds."""
    return trimesh.Trimesh(
        mesh.vertices, mesh.faces[~gone(*mesh.triangles_center.T, mesh.face_normals.T)], process=False
    )


def mended(mesh):
    return mend(mesh.triangles.reshape(-1, 3), np.arange(3 * len(mesh.faces)).reshape(-1, 3), [])


def notes(mesh):
    return " ".join(hullgen.compute_hydrostatics(mesh, draft=1).notes)


def barge():
    return box().subdivide().subdivide().subdivide()


def sheered(x, depths):
    """A wall-sided barge, 6 m broad, with these depths at these stations."""
    mesh = loft(x, [np.array([[3, 0], [3, depth], [-3, depth], [-3, 0]]) for depth in depths])
    return mesh if mesh.volume > 0 else rewound(mesh, True)


def deck(x, y, z, n):
    return n[2] > 0.5


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.integers(0, 10**6), st.sampled_from([-1, 0, 1]), st.booleans(), st.floats(-500, 500))
def test_either_half_open_or_decked_in_any_order_and_winding_gives_the_whole(seed, side, undecked, shift):
    random = np.random.default_rng(seed)
    part = without(barge(), lambda x, y, z, n: (side * y < 0) | (undecked & (n[2] > 0.5)))
    part = rewound(moved(part, [shift, 0, 0]), random.random(len(part.faces)) < 0.5)
    mesh = mended(trimesh.Trimesh(part.vertices, random.permutation(part.faces), process=False))
    assert mesh.is_volume
    assert (mesh.volume, mesh.area, *mesh.center_mass) == approx((480, 448, 10 + shift, 0, 2), abs=1e-6)
    said = notes(mesh)
    assert ("mirrored" in said, "deck was open" in said) == (side != 0, undecked)


def test_a_deck_follows_a_curved_sheer():
    x = np.linspace(0, 20, 41)
    mesh = mended(without(sheered(x, 3 + (x - 10) ** 2 / 100), deck))
    assert mesh.volume == approx(6 * 20 * (3 + 1 / 3), rel=2e-4)


def test_a_deck_steps_up_to_a_forecastle():
    mesh = mended(without(sheered([0, 15, 15, 20], [3, 3, 4, 4]), lambda x, y, z, n: z > np.where(x > 15, 3.99, 2.99)))
    assert mesh.volume == approx(6 * (15 * 3 + 5 * 4))


def test_a_pointed_half_hull_is_the_whole_again():
    whole = wigley(stations=21, waterlines=9)
    half = without(whole, lambda x, y, z, n: z > 9.24)
    assert mended(without(half, lambda x, y, z, n: y < 0)).volume == approx(whole.volume)


def test_each_hull_of_a_catamaran_gets_its_deck():
    hull = without(box(20, 2, 3), deck)
    assert mended(moved(hull, [0, 4, 0]) + moved(hull, [0, -4, 0])).volume == approx(240)


def test_a_whole_hull_whose_side_lies_on_y_0_is_not_mirrored():
    assert mended(moved(without(barge(), deck), [0, 3, 0])).volume == approx(480)


HOLES = {
    "bottom": (
        lambda x, y, z, n: (z == 0) & (abs(x - 10) < 2.5) & (abs(y) < 1.5),
        "x 7.5 to 12.5, y -1.5 to 1.5, z 0 to 0",
    ),
    "whole bottom": (lambda x, y, z, n: z == 0, "z 0 to 0 m.*upside down"),
    "whole side": (lambda x, y, z, n: y == 3, "y 3 to 3, z 0 to 4"),
    "hatch": (lambda x, y, z, n: (z == 4) & (abs(x - 10) < 5) & (abs(y) < 1.5), "x 5 to 15, y -1.5 to 1.5, z 4 to 4"),
    "bow": (lambda x, y, z, n: x > 15, "x 15 to 15"),
    "bow and deck": (lambda x, y, z, n: (x > 15) | (z == 4), "drops steeply at x = 15"),
    "transom": (lambda x, y, z, n: x == 0, "x 0 to 0"),
    "transom and deck": (lambda x, y, z, n: (x == 0) | (z == 4), "drops steeply at x = 0"),
    "top of transom and deck": (lambda x, y, z, n: (x == 0) & (z > 3.5) | (z == 4), "drops steeply at x = 0"),
    "gap in one side": (lambda x, y, z, n: (z == 4) | (y == 3) & (z > 3) & (abs(x - 10) < 2.5), "sides differ"),
    "gap in both sides": (lambda x, y, z, n: (z == 4) | (z > 3) & (abs(x - 5) < 2.5), "drops steeply"),
    "side below an open deck": (
        lambda x, y, z, n: (z == 4) | (y == 3) & (abs(z - 1.5) < 0.5) & (abs(x - 10) < 2.5),
        "a hole within x 7.5 to 12.5, y 3 to 3, z 1 to 2",
    ),
    "transom of a half": (lambda x, y, z, n: (y < 0) | (x == 0), "once mirrored.*x 0 to 0"),
    "less than a half": (lambda x, y, z, n: y < 0.75, "y 0.75 to 0.75"),
}


@pytest.mark.parametrize("name", HOLES)
def test_any_other_hole_is_located_and_refused(name):
    gone, place = HOLES[name]
    with pytest.raises(InputError, match=f"not closed.*{place}"):
        mended(without(barge(), gone))


def test_a_hole_in_a_side_on_y_0_is_no_centreplane():
    with pytest.raises(InputError, match="y 0 to 0, z 1 to 2"):
        mended(without(moved(barge(), [0, 3, 0]), lambda x, y, z, n: (y == 0) & (abs(z - 1.5) < 0.5)))


def test_an_open_reverse_transom_is_no_deck():
    with pytest.raises(InputError, match="drops steeply"):
        mended(without(sheered([0, 2, 20], [2.5, 4, 4]), deck))


@pytest.mark.parametrize("axes", ["x,-z", "x,y", "x,-y", "z,x", "z,y"])
@pytest.mark.parametrize("half", [False, True])
def test_an_open_hull_that_is_not_upright_gives_no_number(tmp_path, axes, half):
    hull = without(wigley(stations=21, waterlines=9), lambda x, y, z, n: z > 9.24)
    without(hull, lambda x, y, z, n: half & (y < 0)).export(tmp_path / "a.stl")
    with pytest.raises(InputError, match="not closed"):
        hullgen.read_hull(tmp_path / "a.stl", axes=axes)


def test_a_closed_hull_on_its_side_and_a_closed_half_are_warned_of(tmp_path):
    wigley(stations=21, waterlines=9).export(tmp_path / "a.stl")
    assert "on its side" in notes(hullgen.read_hull(tmp_path / "a.stl", axes="x,y"))
    half = loft([0, 20], [np.array([[0, 0], [3, 4], [0, 4]])] * 2)
    assert "half a hull, closed at y = 0" in notes(mended(half))


def test_turned_normals_are_counted():
    assert "on 5 of 12 faces" in notes(mended(rewound(box(), np.arange(12) < 5)))
    assert "Normals" not in notes(mended(box()))


@pytest.mark.parametrize(("units", "metres"), [("mm", 0.001), ("cm", 0.01), ("Feet", 0.3048), ("in", 0.0254)])
def test_units_and_axes_bring_a_file_to_ours(tmp_path, units, metres):
    x, y, z = moved(box(), [0, 1, 0]).vertices.T / metres
    trimesh.Trimesh(np.column_stack([-y, z, -x]), box().faces).export(tmp_path / "a.ply")
    mesh = hullgen.read_hull(tmp_path / "a.ply", units=units, axes="-z,y")
    assert mesh.bounds.ravel() == approx([0, -2, 0, 20, 4, 4], abs=1e-5)
    assert "its -z, -x and y" in notes(mesh) and "Normals" not in notes(mesh)


@pytest.mark.parametrize("options", [{"units": "yd"}, {"units": ""}, {"axes": "x,-x"}, {"axes": "xyz"}, {"axes": ""}])
def test_unknown_units_and_axes_are_refused(tmp_path, options):
    box().export(tmp_path / "a.stl")
    with pytest.raises(InputError, match=f"{next(iter(options))} must"):
        hullgen.read_hull(tmp_path / "a.stl", **options)


@pytest.mark.parametrize(("name", "options"), [("a.stl", {"file_type": "stl_ascii"}), ("a.ply", {"encoding": "ascii"})])
def test_a_file_cut_off_before_its_deck_is_not_an_open_boat(tmp_path, name, options):
    mesh = box()
    trimesh.Trimesh(mesh.vertices, mesh.faces[np.argsort(mesh.face_normals[:, 2])]).export(tmp_path / name, **options)
    lines = (tmp_path / name).read_text().strip().splitlines(keepends=True)
    (tmp_path / name).write_text("".join(lines[: -2 if name == "a.ply" else -15]))
    with pytest.raises(InputError, match="cut short"):
        hullgen.read_hull(tmp_path / name)


def test_half_of_dtmb_5415_without_its_deck_has_the_published_volume():
    ship = hullgen.read_hull(outside_hull("dtmb5415.stl"))
    mesh = mended(without(ship, lambda x, y, z, n: (y < 0) | (n[2] > 0.8) & (z > 8)))
    assert hullgen.compute_hydrostatics(mesh, draft=6.15).volume == approx(8424, rel=0.01)  # SIMMAN 2008
