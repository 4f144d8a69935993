import sys

import numpy as np
import pytest

import hullgen
from exporters.models.iges import export_iges
from exporters.models.rhino import export_3dm
from hullgen.errors import InputError
from hullgen.vessel.backbone.profile import make_backbone
from tests.lofting.shapes import chine_barge, double_ender, double_ender_half_breadth

# Sides, deck, transom and bow, with each but the deck split at the chine.
BARGE_FACES = 9
# Its section is 1 m² below the chine and 6.45 m² above; the raked transom adds half of each area's height over z = 1.
BARGE_VOLUME = 10 * 7.45 + 0.5 * (1 * (1 / 3 - 1) + 6.45 * (0.5 + 0.5 * (4 + 2 * 4.6) / 8.6 - 1))


@pytest.fixture(scope="module")
def gulet():
    return hullgen.generate(lwl=24, cp=0.62, stern="transom")


@pytest.fixture
def rhino():
    return pytest.importorskip("rhino3dm")


def iges_faces(path):
    import cadquery
    from OCP.IGESControl import IGESControl_Reader

    reader = IGESControl_Reader()
    reader.ReadFile(str(path))
    reader.TransferRoots()
    return cadquery.Shape.cast(reader.OneShape()).Faces()


def sewn_volume(faces):
    import cadquery
    from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing

    sewing = BRepBuilderAPI_Sewing(0.01)
    for face in faces:
        sewing.Add(face.wrapped)
    sewing.Perform()
    assert sewing.NbFreeEdges() == 0
    (shell,) = cadquery.Shape.cast(sewing.SewedShape()).Shells()
    return cadquery.Solid.makeSolid(shell).Volume(1e-6) / 1e9


def read_3dm(rhino, hull, folder, **options):
    export_3dm(hull, folder / "hull.3dm", **options)
    model = rhino.File3dm.Read(str(folder / "hull.3dm"))
    assert model.Settings.ModelUnitSystem == rhino.UnitSystem.Millimeters
    assert all(item.Geometry.IsValid for item in model.Objects)
    return model


def metres(point):
    return np.array([point.X, point.Y, point.Z]) / 1000


def test_iges_sides_lie_on_the_closed_form(tmp_path, capfd):
    export_iges(double_ender(), tmp_path / "hull.igs")
    assert capfd.readouterr().out == ""
    faces = iges_faces(tmp_path / "hull.igs")
    assert [face.geomType() for face in faces] == ["BSPLINE"] * 3
    x, y, z = np.array([face.positionAt(0.3, 0.4).toTuple() for face in faces]).T / 1000
    assert (np.abs(abs(y) - double_ender_half_breadth(x, z)) < 1e-6).sum() == 2


def test_iges_gulet_closes_round_the_volume_of_its_mesh(gulet, tmp_path):
    export_iges(gulet, tmp_path / "hull.igs")
    assert sewn_volume(iges_faces(tmp_path / "hull.igs")) == pytest.approx(gulet.mesh().volume, rel=1e-3)


def test_iges_chine_hull_keeps_its_chine_and_its_volume(tmp_path):
    export_iges(chine_barge(), tmp_path / "hull.igs")
    faces = iges_faces(tmp_path / "hull.igs")
    assert len(faces) == BARGE_FACES
    assert sewn_volume(faces) == pytest.approx(BARGE_VOLUME, rel=1e-6)


def test_iges_timbers_reach_the_keel_and_stay_outside_the_hull(tmp_path):
    hull = double_ender()
    backbone = make_backbone(hull)
    export_iges(hull, tmp_path / "hull.igs", backbone=backbone)
    timbers = iges_faces(tmp_path / "hull.igs")[3:]
    assert len(timbers) >= 5 * len(backbone.parts)
    points = [edge.positionAt(t).toTuple() for face in timbers for edge in face.Edges() for t in (0, 0.5)]
    x, y, z = np.array(points).T / 1000
    assert z.min() == pytest.approx(hull.draft - backbone.total_draft, abs=1e-6)
    assert abs(y).max() == pytest.approx(backbone.siding / 2, abs=1e-5)
    assert (double_ender_half_breadth(x, z) - abs(y))[z > 0].max() < 1e-3


def test_3dm_side_lies_on_the_closed_form(rhino, tmp_path):
    model = read_3dm(rhino, double_ender(), tmp_path)
    (port,) = (item.Geometry for item in model.Objects if item.Attributes.Name == "port")
    x, y, z = np.array([metres(port.PointAt(u, v)) for u, v in np.random.default_rng(0).random((20, 2))]).T
    assert y == pytest.approx(double_ender_half_breadth(x, z), abs=1e-9)


def test_3dm_gulet_has_every_face_point_for_point(rhino, gulet, tmp_path):
    model = read_3dm(rhino, gulet, tmp_path)
    shapes = {item.Attributes.Name: item.Geometry for item in model.Objects}
    assert set(shapes) == {"port", "starboard", "deck", "transom"}
    uv = np.random.default_rng(1).random((20, 2))
    for name, shape in shapes.items():
        assert np.array([metres(shape.PointAt(*pair)) for pair in uv]) == pytest.approx(gulet.faces[name].at(*uv.T))


def test_3dm_chine_hull_is_split_along_its_chine(rhino, tmp_path):
    model = read_3dm(rhino, chine_barge(), tmp_path)
    assert len(model.Objects) == BARGE_FACES
    bottom, side = (item.Geometry for item in model.Objects if item.Attributes.Name == "port")
    for point in (bottom.PointAt(0, 1), side.PointAt(0, 0)):
        assert metres(point) == pytest.approx([0.25, 2, 0.5])


def test_3dm_timbers_are_centred_and_say_that_they_are_untrimmed(rhino, gulet, tmp_path):
    backbone = make_backbone(gulet)
    model = read_3dm(rhino, gulet, tmp_path, backbone=backbone)
    timbers = [item for item in model.Objects if isinstance(item.Geometry, rhino.Extrusion)]
    assert "rudder" in [part.name for part in backbone.parts]
    for part, item in zip(backbone.parts, timbers, strict=True):
        corners = np.array([metres(vertex.Location) for vertex in item.Geometry.ToBrep(True).Vertices])
        (aft, low), (fore, high) = part.outline.min(axis=0), part.outline.max(axis=0)
        assert corners.min(axis=0) == pytest.approx([aft, -part.siding / 2, low])
        assert corners.max(axis=0) == pytest.approx([fore, part.siding / 2, high])
        names = item.Attributes.Name, model.Layers[item.Attributes.LayerIndex].Name
        whole = part.name == "rudder"
        assert names == (("rudder", "Rudder") if whole else (f"{part.name} (untrimmed)", "Backbone, untrimmed"))


def test_without_rhino3dm_one_line_names_the_package_and_the_old_file_stays(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "rhino3dm", None)
    (tmp_path / "hull.3dm").write_text("earlier")
    with pytest.raises(InputError, match=r"^a 3dm file needs rhino3dm: pip install rhino3dm$"):
        export_3dm(chine_barge(), tmp_path / "hull.3dm")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]
