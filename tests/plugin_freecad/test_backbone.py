"""The Backbone object, and the document that stores one beside a Stability."""

import shutil
from pathlib import Path

import pytest

from tests.plugin_freecad.harness import expect_report, in_console
from tests.plugin_freecad.test_gulet import new_gulet

SAMPLE = Path(__file__).parents[1] / "samples" / "document_backbone_v1.FCStd"


def span(shape):
    along = [vertex.X for vertex in shape.Vertexes]
    return max(along) - min(along)


def figure(analysis, label):
    sheet = analysis.Sheet
    return next(sheet.get(f"B{row}") for row in range(3, 30) if sheet.getContents(f"A{row}").lstrip("'") == label)


@in_console
def test_a_stored_backbone_and_stability_open_whole_and_follow_their_hull(tmp_path):
    """It was made in FreeCAD 0.20's console: a gulet of 20 m, a siding of 0.25 m, and one weight."""
    import FreeCAD
    from freecad.hullgen.objects.base import Proxy

    document = FreeCAD.openDocument(shutil.copy(SAMPLE, str(tmp_path)))
    ours = {type(obj.Proxy).__name__: obj for obj in document.Objects if hasattr(obj, "Proxy")}
    assert set(ours) == {"Gulet", "Backbone", "Stability"}
    assert all(isinstance(obj.Proxy, Proxy) and obj.Version == 1 for obj in ours.values())
    backbone = ours["Backbone"]
    length = span(backbone.Shape)
    assert ours["Stability"].UseBackbone is False and ours["Stability"].Backbone is None
    ours["Gulet"].LWL = "21 m"
    document.recompute()
    assert not [obj.Name for obj in document.Objects if "Invalid" in obj.State]
    assert backbone.Status == ours["Stability"].Status == "" and ours["Stability"].Sheet is not None
    solids = dict(zip(backbone.Names, backbone.Shape.Solids, strict=True))
    assert {"keel", "stem", "rudder"} <= set(solids) and all(solid.isValid() for solid in solids.values())
    assert max(abs(vertex.Y) for vertex in solids["keel"].Vertexes) == pytest.approx(125, abs=0.5)
    assert span(backbone.Shape) / length == pytest.approx(21 / 20, abs=0.02)


@in_console
def test_hydrostatics_gain_the_kernels_volume_of_the_timbers_wherever_the_hull_stands(tmp_path):
    import FreeCAD
    import Part
    from freecad.hullgen.objects.backbone import set_backbone
    from freecad.hullgen.objects.hydrostatics import Hydrostatics

    from exporters.wording.quantities import QUANTITIES

    hull = new_gulet(LWL="16 m")
    document, backbone = hull.Document, set_backbone(hull)
    hull.Placement = FreeCAD.Placement(FreeCAD.Vector(3000, 2000, 1000), FreeCAD.Rotation(FreeCAD.Vector(0, 1, 0), 2))
    bare, whole = (Hydrostatics.make(hull, Draft=2.5, Drafts="2.5", Backbone=each) for each in (None, backbone))
    document.recompute()
    water = Part.makeBox(60000, 20000, 12500, FreeCAD.Vector(-20000, -10000, -10000))
    wet = [piece for solid in backbone.Shape.Solids for piece in solid.common(water).Solids]
    volume, lcb, tcb = (QUANTITIES[key].label for key in ("volume", "lcb", "tcb"))
    assert figure(whole, volume) - figure(bare, volume) == pytest.approx(sum(s.Volume for s in wet) / 1e9, rel=5e-3)
    moment = figure(whole, volume) * figure(whole, lcb) - figure(bare, volume) * figure(bare, lcb)
    assert moment == pytest.approx(sum(s.Volume * s.CenterOfMass.x for s in wet) / 1e12, rel=5e-3)
    assert figure(whole, tcb) == pytest.approx(2)

    before = figure(whole, volume)
    document.saveAs(f"{tmp_path}/counted.FCStd")
    names = whole.Name, backbone.Name
    FreeCAD.closeDocument(document.Name)
    document = FreeCAD.openDocument(f"{tmp_path}/counted.FCStd")
    whole, backbone = map(document.getObject, names)
    backbone.Rudder = False
    document.recompute()
    assert figure(whole, volume) < before
    document.removeObject(backbone.Name)
    with expect_report("no backbone to count|Recompute failed"):
        document.recompute()
    assert whole.Status.startswith("OUT OF DATE: there is no backbone to count")


@in_console
def test_gz_and_the_verdict_of_a_lifted_hull_are_those_of_the_library_with_its_backbone():
    import FreeCAD
    from freecad.hullgen.hulls import hull_of
    from freecad.hullgen.objects.backbone import set_backbone
    from freecad.hullgen.objects.gz import GZ, stored_curve
    from freecad.hullgen.objects.stability import Stability, booklet_of

    import hullgen
    from hullgen.vessel.backbone.body import with_backbone

    obj = new_gulet(LWL="16 m")
    hull, backbone = hull_of(obj), set_backbone(obj)
    obj.Placement.Base = FreeCAD.Vector(5000, 0, 1000)
    curve = GZ.make(obj, KG=3.0, Heels="30", Backbone=backbone)
    verdict = Stability.make(obj, KG=3.0, Backbone=backbone)
    obj.Document.recompute()
    whole = with_backbone(hull)
    expected, bare = (hullgen.gz_curve(each, kg=2.0, heels=[30]) for each in (whole, hull))
    assert abs(expected.gm - bare.gm) > 0.01
    assert stored_curve(curve).gz == pytest.approx(expected.gz, abs=1e-5)
    booklet = booklet_of(verdict)
    assert booklet.assessment.worst.figures.gm == pytest.approx(expected.gm, abs=1e-5)
    assert booklet.dimensions["depth"] == pytest.approx(hull.depth)

    obj.Placement.Base = FreeCAD.Vector(0, 3000, 1000)
    with expect_report("lies off y = 0|Recompute failed"):
        obj.Document.recompute()
    assert verdict.Verdict == "out of date" and "lies off y = 0" in verdict.Status
    assert stored_curve(curve).gz == pytest.approx(expected.gz, abs=1e-5) and not curve.Status
