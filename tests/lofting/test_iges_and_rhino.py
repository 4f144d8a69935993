import numpy as np
import pytest

from exporters.iges import export_iges
from exporters.rhino import export_3dm
from hullgen.lofting.backbone import make_backbone
from tests.lofting.shapes import double_ender, double_ender_half_breadth


def test_iges_sides_lie_on_the_closed_form(tmp_path, capfd):
    import cadquery
    from OCP.IGESControl import IGESControl_Reader

    export_iges(double_ender(), tmp_path / "hull.igs")
    assert capfd.readouterr().out == ""
    reader = IGESControl_Reader()
    reader.ReadFile(str(tmp_path / "hull.igs"))
    reader.TransferRoots()
    faces = cadquery.Shape.cast(reader.OneShape()).Faces()
    assert [face.geomType() for face in faces] == ["BSPLINE"] * 3
    x, y, z = np.array([face.positionAt(0.3, 0.4).toTuple() for face in faces]).T / 1000
    assert (np.abs(abs(y) - double_ender_half_breadth(x, z)) < 1e-6).sum() == 2


def test_3dm_holds_the_side_and_centred_timbers(tmp_path):
    rhino = pytest.importorskip("rhino3dm")
    hull = double_ender()
    backbone = make_backbone(hull)
    export_3dm(hull, tmp_path / "hull.3dm", backbone=backbone)
    model = rhino.File3dm.Read(str(tmp_path / "hull.3dm"))
    shapes = {item.Attributes.Name: item.Geometry for item in model.Objects}
    assert all(shape.IsValid for shape in shapes.values())
    for u, v in np.random.default_rng(0).random((20, 2)):
        point = shapes["port"].PointAt(u, v)
        assert pytest.approx(double_ender_half_breadth(point.X / 1000, point.Z / 1000), abs=1e-9) == point.Y / 1000
    for part in backbone.parts:
        box = shapes[part.name].GetBoundingBox()
        assert pytest.approx((-500 * part.siding, 500 * part.siding)) == (box.Min.Y, box.Max.Y)
