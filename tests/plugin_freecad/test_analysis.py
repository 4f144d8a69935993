"""Hydrostatics and GZ of document objects, against closed forms."""

import math

import numpy as np
import pytest

from tests.plugin_freecad.harness import expect_report, in_console

L, B, D, T = 20.0, 6.0, 4.0, 2.0  # a barge, in metres


def barge(document=None):
    import FreeCAD

    box = (document or FreeCAD.newDocument()).addObject("Part::Box", "Barge")
    box.Length, box.Width, box.Height = 1000 * L, 1000 * B, 1000 * D
    return box


def placement(x, y, z, *, yaw=0, roll=0):
    import FreeCAD

    return FreeCAD.Placement(FreeCAD.Vector(x, y, z) * 1000, FreeCAD.Rotation(yaw, 0, roll))


def hydrostatics(body, path="", **values):
    from freecad.hullgen.objects.hydrostatics import Hydrostatics

    obj = Hydrostatics.make(body, path, **values)
    obj.Document.recompute()
    return obj


def figures(obj):
    """The sheet's first block, by label."""
    found, row = {}, 4
    while obj.Sheet.getContents(f"A{row}"):
        found[obj.Sheet.get(f"A{row}")] = obj.Sheet.get(f"B{row}")
        row += 1
    return found


def status(obj):
    return obj.Sheet.get("A2") if obj.Sheet.getContents("A2") else ""


def centre(obj):
    return pytest.approx([figures(obj)[label] for label in ("LCB, as x", "TCB, as y", "KB")], abs=1e-6)


@in_console
def test_a_placed_and_turned_box_has_the_closed_form_figures():
    box = barge()
    box.Placement = placement(5, 2, -1, roll=90)  # on its side: 4 m wide, from y = -2 to 2, and 6 m deep
    obj = hydrostatics(box, Draft=T - 1, Density=1.0, Drafts="0:2:1")
    found = figures(obj)
    assert found["Displacement"] == pytest.approx(L * D * T)
    assert centre(obj) == [5 + L / 2, 0, T / 2 - 1]
    assert found["BM, transverse"] == pytest.approx(D**2 / 12 / T)
    assert found["BM, longitudinal"] == pytest.approx(L**2 / 12 / T)
    assert [obj.Sheet.get(f"B{row}") for row in range(27, 32)] == pytest.approx(["Displ.", "t", 80, 160, 240])


@in_console
def test_results_follow_a_container_that_takes_the_body_and_then_moves():
    box = barge()
    document = box.Document
    obj = hydrostatics(box, Displacement=L * B * T * 1.025)
    inner, outer = document.addObject("App::Part"), document.addObject("App::Part")
    inner.Placement = placement(1, 0, 3)
    inner.addObject(box)
    outer.addObject(inner)
    document.recompute()
    assert centre(obj) == [1 + L / 2, B / 2, 3 + T / 2]
    outer.Placement = placement(0, 0, 1, yaw=180)
    document.recompute()
    assert centre(obj) == [-1 - L / 2, -B / 2, 4 + T / 2]
    assert not status(obj)


@pytest.mark.parametrize(("transform", "lift"), [(False, 0), (True, 7)])
@in_console
def test_a_scaled_link_stands_where_freecad_shows_it(transform, lift):
    box = barge()
    box.Placement = placement(0, 0, 7)
    link = box.Document.addObject("App::Link", "Link")
    link.LinkedObject, link.LinkTransform, link.Scale = box, transform, 2
    link.Placement = placement(3, 0, 1)
    obj = hydrostatics(link, Displacement=8 * L * B * T, Density=1)
    assert centre(obj) == [3 + L, B, 1 + 2 * lift + T]


@in_console
def test_a_body_inside_a_linked_container_stands_where_the_link_puts_it():
    box = barge()
    box.Placement = placement(0, 0, 7)
    part, link = box.Document.addObject("App::Part"), box.Document.addObject("App::Link", "Link")
    part.addObject(box)
    part.Placement = placement(100, 0, 0)
    link.LinkedObject, link.Placement = part, placement(3, 0, 1)
    obj = hydrostatics(link, "Barge.", Draft=8 + T)
    assert centre(obj) == [3 + L / 2, B / 2, 8 + T / 2]
    box.Placement = placement(0, 0, 8)
    box.Document.recompute()
    assert figures(obj)["Volume"] == pytest.approx(L * B * (T - 1))


@in_console
def test_a_cylinder_on_its_side_rights_itself_about_its_axis():
    import FreeCAD
    from freecad.hullgen.objects.gz import GZ, stored_curve

    log = FreeCAD.newDocument().addObject("Part::Cylinder")
    log.Radius, log.Height = 1000, 10000
    log.Placement.Rotation = FreeCAD.Rotation(0, 90, 0)
    gz = GZ.make(log, Draft=0, KG=-0.4, Heels="0:180:15")
    obj = hydrostatics(log, Draft=0)
    assert figures(obj)["Volume"] == pytest.approx(5 * math.pi, rel=5e-4)
    assert figures(obj)["KB"] == pytest.approx(-4 / 3 / math.pi, rel=5e-4)
    curve = stored_curve(gz)
    assert curve.gz == pytest.approx(0.4 * np.sin(np.radians(range(0, 181, 15))), abs=5e-4)
    stated = next(note for note in obj.Notes if "triangles" in note).split("differs by ")[1].split()[0]
    assert float(stated) == pytest.approx(100 * (figures(obj)["Volume"] / 5 / math.pi - 1), abs=0.005)


@in_console
def test_a_placed_mesh_has_the_wall_sided_levers():
    import FreeCAD
    import Mesh
    from freecad.hullgen.objects.gz import GZ

    mesh = FreeCAD.newDocument().addObject("Mesh::Feature", "Mesh")
    mesh.Mesh = Mesh.createBox(1000 * B, 1000 * L, 1000 * D)  # about its centre
    mesh.Placement = placement(50, 0, D / 2, yaw=90)
    obj = GZ.make(mesh, Draft=T, KG=1.5, Heels="0:30:10")
    obj.Document.recompute()
    heel, bm = np.radians([0, 10, 20, 30]), B**2 / 12 / T
    levers = np.sin(heel) * (T / 2 + bm - 1.5 + bm * np.tan(heel) ** 2 / 2)
    assert [obj.Sheet.get(f"B{row}") for row in range(12, 16)] == pytest.approx(levers, abs=1e-6)
    assert figures(obj)["LCG, assumed"] == pytest.approx(50)
    assert obj.GM.Value == pytest.approx(1000 * (T / 2 + bm - 1.5))


@in_console
def test_overlapping_solids_count_once():
    import FreeCAD
    import Part

    both = FreeCAD.newDocument().addObject("Part::Feature")
    both.Shape = Part.Compound([Part.makeBox(4000, 2000, 2000, FreeCAD.Vector(x, 0, 0)) for x in (0, 3000)])
    assert figures(hydrostatics(both, Draft=1))["Volume"] == pytest.approx(14)


@in_console
def test_a_hull_keeps_its_design_waterline_when_moved_and_its_bare_solid_agrees():
    import FreeCAD
    from freecad.hullgen.objects.gulet import make_gulet

    hull = make_gulet(FreeCAD.newDocument())
    obj = hydrostatics(hull)
    before = figures(obj)
    assert before["Prismatic, Cp"] == pytest.approx(0.62, abs=1e-3)
    hull.Placement = placement(10, 0, 5)
    hull.Document.recompute()
    assert centre(obj) == [before["LCB, as x"] + 10, 0, before["KB"] + 5]
    copy = hull.Document.addObject("Part::Feature")
    copy.Shape = hull.Shape
    solid = figures(hydrostatics(copy, Draft=before["Draft"] + 5))
    for label in ("Displacement", "BM, transverse", "Wetted area"):
        assert solid[label] == pytest.approx(before[label], rel=1e-3)
    hull.Placement = placement(0, 0, 0, yaw=30, roll=10)
    hull.Document.recompute()
    assert figures(obj)["Displacement"] == pytest.approx(before["Displacement"])
    assert [note.startswith("Warning") for note in obj.Notes[:3]] == [True, True, False]


@pytest.mark.parametrize(
    ("kind", "message"),
    [("shell", "is an open shell"), ("face", "is an open shell"), ("wire", "has no surface"), ("mesh", "not closed")],
)
@in_console
def test_what_is_not_closed_is_refused_in_one_line(kind, message):
    import FreeCAD
    import Mesh
    import Part
    from freecad.hullgen.bodies import body_of

    from hullgen import InputError

    box = Part.makeBox(4000, 2000, 1000)
    obj = FreeCAD.newDocument().addObject("Mesh::Feature" if kind == "mesh" else "Part::Feature", "Tub")
    if kind == "mesh":
        obj.Mesh = Mesh.Mesh(Part.Shell(box.Faces[:5]).tessellate(1))
    else:
        obj.Shape = {"shell": Part.Shell(box.Faces[:5]), "face": box.Faces[0], "wire": box.Wires[0]}[kind]
    obj.Document.recompute()
    with pytest.raises(InputError, match=f"^Tub[^\n]*{message}[^\n]*$"):
        body_of(obj)


@in_console
def test_the_sheet_says_when_it_could_not_follow():
    box = barge()
    obj = hydrostatics(box, Displacement=400)
    with expect_report("sinks|Recompute failed"):
        box.Height = 1000
        box.Document.recompute()
    assert status(obj).startswith("OUT OF DATE: the hull sinks")
    with expect_report("too small|Recompute failed"):
        box.Height = 0
        box.Document.recompute()
    assert status(obj).startswith("OUT OF DATE")
    box.Height = 5000
    box.Document.recompute()
    assert not status(obj)
    with expect_report("too small|Recompute failed"):
        box.Height = 0
        box.Document.recompute()
    assert status(obj) == "OUT OF DATE: Barge is in error"
    box.Height = 5000
    box.Document.recompute()
    with expect_report("deleted|Recompute failed"):
        box.Document.removeObject(box.Name)
        obj.Document.recompute()
    assert "deleted" in status(obj)


@in_console
def test_an_analysis_lives_on_in_a_saved_file_and_feeds_expressions(tmp_path):
    import FreeCAD

    box = barge()
    box.Label = "=1+1 <ş>"
    obj = hydrostatics(box, Displacement=L * B * T, Density=1, Drafts="0,5:3:0,5")
    obj.Sheet.setAlias("B4", "floats_at")
    reader = box.Document.addObject("Part::Sphere", "Reader")
    reader.setExpression("Radius", f"{obj.Sheet.Name}.floats_at")
    box.Document.recompute()
    box.Document.saveAs(str(tmp_path / "barge.FCStd"))
    FreeCAD.closeDocument(box.Document.Name)
    document = FreeCAD.openDocument(str(tmp_path / "barge.FCStd"))
    obj = document.Hydrostatics
    document.Barge.Width, obj.Drafts = 2000 * B, "1"
    document.recompute()
    assert document.Reader.Radius.Value == pytest.approx(T / 2)
    assert obj.Displacement.Unit == FreeCAD.Units.Mass
    assert "=1+1 <ş>" in obj.Sheet.get("A1")
    assert obj.Sheet.get("A31") == "Notes"
    assert not any(obj.Sheet.getContents(f"{column}{row}") for column in "BO" for row in range(30, 40))
    obj.Drafts = "0.25:3:0.25"
    document.recompute()
    assert obj.Sheet.get("B33") == pytest.approx(L * 2 * B * 1.25)
