"""The lines in the 3D view, and the lines plan on its page."""

from pathlib import Path
from xml.etree import ElementTree

import pytest

from tests.plugin_freecad.harness import expect_report, in_console


def gulet():
    import FreeCAD
    from freecad.hullgen.objects.gulet import make_gulet

    hull = make_gulet(FreeCAD.newDocument())
    hull.Document.recompute()
    return hull


def farthest(lines, hull):
    """How far some points between the ends of the edges lie from the hull's faces, in mm and in the global axes."""
    import Part

    shell = hull.Shape.Shells[0].copy()
    shell.Placement = hull.getGlobalPlacement().multiply(hull.Placement.inverse()).multiply(shell.Placement)
    edges = [edge for obj in lines for edge in obj.Shape.Edges[1 :: len(obj.Names) // 3 | 1]]
    return max(shell.distToShape(Part.Vertex(edge.valueAt(0.37 * edge.LastParameter)))[0] for edge in edges)


def sheet(plan):
    return Path(plan.Page.Template.PageResult).read_text(encoding="utf-8")


@in_console
def test_the_lines_lie_on_the_hull_through_changes_and_moves():
    import FreeCAD
    from freecad.hullgen.objects.lines import make_lines

    hull = gulet()
    lines = make_lines(hull)
    hull.Document.recompute()
    hull.Cp, hull.Stern = 0.67, "transom"
    hull.Placement = FreeCAD.Placement(FreeCAD.Vector(5000, 300, -900), FreeCAD.Rotation(20, 5, 10))
    part = hull.Document.addObject("App::Part")
    part.addObject(hull)
    hull.Document.recompute()
    part.Placement.Base = FreeCAD.Vector(0, 7000, 0)
    hull.Document.recompute()
    assert farthest(lines, hull) < 0.2
    assert make_lines(hull) == lines


@in_console
def test_each_piece_is_an_edge_on_each_side():
    from freecad.hullgen.hulls import hull_of
    from freecad.hullgen.objects.lines import make_lines

    from hullgen.lofting.lines import standard_lines

    hull = gulet()
    hull.Stern = "transom"
    stations, _, buttocks, _ = make_lines(hull)
    hull.Document.recompute()
    pieces = {plane.name: len(cut) for plane, cut in standard_lines(hull_of(hull)).buttocks.items()}
    assert max(pieces.values()) > 1
    assert {name: buttocks.Names.count(name) / 2 for name in pieces} == pieces
    assert len(buttocks.Shape.Edges) == len(buttocks.Names)
    middle = stations.Shape.Edges[stations.Names.index("10")].BoundBox
    assert (middle.XMin, middle.XMax) == pytest.approx((12000, 12000), abs=2)


@in_console
def test_the_page_is_true_to_scale():
    import numpy as np
    from freecad.hullgen.objects.lines_plan import make_lines_plan

    hull = gulet()
    plan = make_lines_plan(hull)
    hull.Document.recompute()
    svg = ElementTree.fromstring(sheet(plan))
    assert (svg.get("width"), plan.Page.Template.Width.Value, plan.Page.Template.Height.Value) == ("841mm", 841, 594)
    millimetre = float(svg.get("viewBox").split()[2]) / 841
    paths = svg.findall(".//*[@data-layer='SHEER']//{*}path")
    steps = [np.array(path.get("d")[1:].replace("l", " ").split(), float)[::2] for path in paths]
    length = np.ptp(np.concatenate([each.cumsum() for each in steps])) / millimetre * plan.Scale
    assert length == pytest.approx(hull.ActualLOA.Value, abs=2)
    assert f"1:{plan.Scale:g}" in "".join(svg.itertext())


@in_console
def test_a_page_is_stamped_while_it_does_not_match_its_hull(tmp_path):
    import FreeCAD
    from freecad.hullgen.objects.lines import make_lines
    from freecad.hullgen.objects.lines_plan import make_lines_plan

    hull = gulet()
    make_lines(hull)
    plan = make_lines_plan(hull)
    hull.Document.recompute()
    first = sheet(plan)
    hull.Document.saveAs(str(tmp_path / "plan.FCStd"))
    FreeCAD.closeDocument(hull.Document.Name)
    document = FreeCAD.openDocument(str(tmp_path / "plan.FCStd"))
    hull, plan = document.Gulet, document.LinesPlan
    hull.Placement.Base = FreeCAD.Vector(1000, 0, 0)
    document.recompute()
    assert sheet(plan) == first

    hull.Cp = 0.66
    document.recompute()
    assert "OUT OF DATE" in "".join(ElementTree.fromstring(sheet(plan)).itertext())
    hull.Cp = 0.62
    document.recompute()
    assert sheet(plan) == first
    with expect_report("0.7|Recompute failed"):
        hull.Cp = 0.9
        document.recompute()
    assert "is in error" in sheet(plan)

    hull.Cp, plan.AutoRedraw = 0.66, True
    document.recompute()
    assert ">0.660<" in sheet(plan)
    assert "OUT OF DATE" not in sheet(plan)
    assert all(obj.State == ["Up-to-date"] for obj in document.Objects)
