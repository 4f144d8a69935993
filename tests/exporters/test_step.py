import sys
from dataclasses import replace
from types import ModuleType

import cadquery
import pytest
import trimesh

import exporters
import hullgen
from exporters.models.step import hull_solid
from hullgen.readers.surfaces.cad import read_cad
from tests.designs import barge, parabolic, parabolic_volume
from tests.lofting.shapes import prism


def read_back(hull, folder):
    exporters.export_step(hull, folder / "hull.step")
    (solid,) = cadquery.importers.importStep(str(folder / "hull.step")).solids().vals()
    assert solid.isValid()
    assert [face.geomType() for face in solid.Faces()] == ["BSPLINE"] * len(hull.faces)
    return solid


@pytest.mark.parametrize(
    ("hull", "volume"),
    [(parabolic(), parabolic_volume(4)), (barge(), 480), (barge(camber=0.05), 480 + 20 * 2 / 3 * 6 * 0.3)],
    ids=["pointed ends", "box", "cambered box"],
)
def test_solid_has_the_exact_volume_in_cubic_millimetres(tmp_path, hull, volume):
    assert read_back(hull, tmp_path).Volume(1e-9) == pytest.approx(volume * 1e9, rel=1e-7)
    assert "SI_UNIT(.MILLI.,.METRE.)" in (tmp_path / "hull.step").read_text()


@pytest.mark.parametrize("stern", ["spoon", "transom"])
@pytest.mark.parametrize(("lwl", "cp", "method"), [(8, 0.55, "blend"), (24, 0.62, "smooth"), (60, 0.70, "blend")])
def test_gulet_is_one_valid_solid_with_the_volume_of_its_mesh(tmp_path, lwl, cp, method, stern):
    hull = hullgen.generate(lwl=lwl, cp=cp, method=method, stern=stern)
    assert read_back(hull, tmp_path).Volume(1e-6) / 1e9 == pytest.approx(hull.mesh().volume, rel=1e-3)
    assert (tmp_path / "hull.step").stat().st_size < 1e6


def test_name_is_escaped_and_the_kernel_is_silent(tmp_path, capfd):
    folder = tmp_path / "çizimler"
    folder.mkdir()
    exporters.export_step(replace(parabolic(), name="Ayşe's"), folder / "hull.step")
    assert capfd.readouterr() == ("", "")
    assert r"PRODUCT('Ay\X2\015F\X0\e''s'" in (folder / "hull.step").read_text(encoding="ascii")


def test_missing_cadquery_is_one_line(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "OCP.BRepBuilderAPI", None)
    with pytest.raises(hullgen.InputError, match="leave step out"):
        exporters.export_step(parabolic(), tmp_path / "hull.step")


def test_stl_is_watertight_and_in_metres(tmp_path):
    exporters.export_stl(parabolic(), tmp_path / "hull.stl")
    mesh = trimesh.load(tmp_path / "hull.stl")
    assert mesh.is_watertight
    assert mesh.extents == pytest.approx([20, 6, 4])
    assert mesh.volume == pytest.approx(parabolic_volume(4), rel=1e-3)


def test_a_chine_is_an_edge_of_the_solid_so_that_its_volume_is_exact():
    solid = cadquery.Solid(hull_solid(prism([(0, 0), (2, 0.5), (2.3, 2)])))
    assert len(solid.Faces()) == 9  # four sides, a deck, and each end in two strips
    assert solid.Volume() / 1e9 == pytest.approx(10 * (2 * 0.5 + 4.3 * 1.5), rel=1e-9)


@pytest.mark.parametrize("module", ["OCP.BRepBuilderAPI", "OCP.Message"])
@pytest.mark.parametrize("stand_in", [None, ModuleType("OCP.empty")], ids=["missing", "renamed"])
def test_a_kernel_that_does_not_fit_is_one_line(tmp_path, monkeypatch, module, stand_in):
    exporters.export_step(parabolic(), tmp_path / "hull.step")
    monkeypatch.setitem(sys.modules, module, stand_in)
    with pytest.raises(hullgen.InputError, match=r"^writing STEP needs cadquery.*cadquery-ocp 7.*leave step out.*$"):
        exporters.export_step(parabolic(), tmp_path / "other.step")
    with pytest.raises(hullgen.InputError, match=r"reading STEP needs cadquery.*cadquery-ocp 7.*as STL$"):
        read_cad(tmp_path / "hull.step")


def test_iges_without_cadquery_names_its_own_format(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "OCP.BRepBuilderAPI", None)
    with pytest.raises(hullgen.InputError, match="leave iges out"):
        exporters.export_iges(parabolic(), tmp_path / "hull.igs")
