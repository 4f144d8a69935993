"""Export, Save design and Open design: the workbench's files against the command line's."""

import json
import sys

import numpy as np
import pytest

import hullgen
from tests.plugin_freecad.harness import answer_dialog, expect_report, in_window, run_command
from tests.plugin_freecad.harness_session import shared_session
from tests.plugin_freecad.test_gulet import new_gulet

CORNERS = [
    {"lwl": lwl, "cp": cp, "stern": stern, **others}
    for stern in ("spoon", "transom")
    for lwl, cp, others in (
        (24, 0.62, {}),
        (24, 0.70, {}),
        (0.2, 0.55, {"lcb": 4, "beam": 0.12, "draft": 0.007, "camber": 0}),
        (300, 0.70, {"lcb": -6, "beam": 36, "draft": 60, "camber": 0.1}),
    )
]


def exact_volume(hull):
    """In mm^3, by the divergence theorem. Six Gauss points between each two knots are exact for cubic faces."""
    points, weights = np.polynomial.legendre.leggauss(6)

    def rule(knots):
        knots = np.unique(knots)
        half = np.diff(knots)[:, None] / 2
        return (knots[:-1, None] + half * (points + 1)).ravel(), (half * weights).ravel()

    volume = 0
    for face in hull.faces.values():
        (u, along), (v, across) = rule(face.knots_u), rule(face.knots_v)
        arms = face.grid(u, v) - [hull.lwl / 2, 0, hull.draft]  # from within, so that a face's sign does not matter
        volume += abs(along @ (np.cross(face.grid(u, v, du=1), face.grid(u, v, dv=1)) * arms).sum(-1) @ across) / 3
    return volume * 1e9


def corners_by_cadquery(folder):
    """Each corner's STEP file as the command line writes it, its exact volume, and the file's as it reads back."""
    import cadquery

    import exporters

    volumes = []
    for number, options in enumerate(CORNERS):
        hull = hullgen.generate(**options)
        exporters.export_step(hull, folder / f"{number}.step")
        volumes.append(
            (exact_volume(hull), cadquery.importers.importStep(str(folder / f"{number}.step")).val().Volume())
        )
    (folder / "volumes.json").write_text(json.dumps(volumes))


def volumes_in_freecad(folder, theirs):
    """For each corner: the solid's volume, and that of the command line's STEP file. It writes its own STEP too."""
    import Part
    from freecad.hullgen.shapes import solid_of, write_step

    volumes = []
    for number, options in enumerate(CORNERS):
        hull = hullgen.generate(**options)
        write_step(hull, folder / f"{number}.step")
        volumes.append((solid_of(hull).Volume, Part.read(str(theirs / f"{number}.step")).Volume))
    return volumes


@pytest.mark.freecad
def test_the_solid_has_the_volume_of_the_step_file_and_of_the_surface(freecad_program, tmp_path, made_once):
    import cadquery
    from OCP.BRepGProp import BRepGProp
    from OCP.GProp import GProp_GProps

    folder = made_once(corners_by_cadquery)
    expected = json.loads((folder / "volumes.json").read_text())
    volumes = shared_session(freecad_program, False).call(volumes_in_freecad, folder=tmp_path, theirs=folder)
    for number, ((exact, theirs), (own, read)) in enumerate(zip(expected, volumes, strict=True)):
        ours = cadquery.importers.importStep(str(tmp_path / f"{number}.step")).val()
        assert ours.isValid() and len(ours.Solids()) == 1
        assert [read, theirs, ours.Volume()] == pytest.approx([own] * 3, rel=1e-4)
        # Shape.Volume takes one Gauss rule over a whole face. Span by span, the kernel finds the true volume.
        precise = GProp_GProps()
        BRepGProp.VolumePropertiesGK_s(ours.wrapped, precise, 1e-6, False, True)
        assert precise.Mass() == pytest.approx(exact, rel=1e-6)
        assert own == pytest.approx(exact, rel=2e-4)


def export_by_dialog(folder):
    new_gulet(LWL="20 m", Cp=0.6, Beam="6.2 m", Stern="transom", Title="Çağrı's", Density="1010 kg/m^3")

    def fill(dialog):
        dialog.folder.setText(str(folder))
        dialog.assume_kg.click()
        dialog.kg.setValue(2.4)
        dialog.accept()

    with answer_dialog(fill):
        run_command("Hullgen_Export")
    assert "cadquery" not in sys.modules


def export_by_command(folder):
    from hullgen.cli.main import run

    options = "--lwl 20 --cp 0.6 --beam 6.2 --stern transom --name Çağrı's --density 1.01 --kg 2.4"
    assert run(["generate", *options.split(), "-o", str(folder)]) == 0


def leaves(value):
    if isinstance(value, dict):
        value = list(value.items())
    return [leaf for item in value for leaf in leaves(item)] if isinstance(value, list | tuple) else [value]


@pytest.mark.freecad
@pytest.mark.window
def test_export_writes_what_the_command_line_writes(freecad_program, tmp_path, made_once):
    import re

    import ezdxf
    import openpyxl
    import pypdf
    import trimesh

    ours, theirs = tmp_path / "workbench", made_once(export_by_command)
    shared_session(freecad_program, True).call(export_by_dialog, folder=ours)
    assert sorted(path.name for path in ours.iterdir()) == sorted(path.name for path in theirs.iterdir())

    def drawing(path):
        entities = ezdxf.readfile(path).modelspace()
        texts = [entity.dxf.text for entity in entities.query("TEXT")]
        curves = [np.array(entity.get_points("xy")).tolist() for entity in entities.query("LWPOLYLINE")]
        return [[(entity.dxftype(), entity.dxf.layer) for entity in entities], texts, curves]

    readers = {
        "hull.json": lambda path: json.loads(path.read_text()),
        "summary.json": lambda path: json.loads(path.read_text()),
        "offsets.csv": lambda path: path.read_text("utf-8").splitlines(),
        "offsets.xlsx": lambda path: [list(sheet.values) for sheet in openpyxl.load_workbook(path)],
        "lines.dxf": drawing,
        "lines.pdf": lambda path: "".join(pypdf.PdfReader(path).pages[0].extract_text().split()),
        "report.html": lambda path: re.sub(r"(?s)<svg.*?</svg>|<[^>]*>", " ", path.read_text("utf-8")).split(),
        "hull.stl": lambda path: trimesh.load(path).triangles.ravel().tolist(),
        "hull.step": lambda path: re.search(r"PRODUCT\(\s*('[^,]*'),", path.read_text("ascii"))[1],
    }
    assert set(readers) == {path.name for path in ours.iterdir()}
    for name, read in readers.items():
        pairs = zip(leaves(read(ours / name)), leaves(read(theirs / name)), strict=True)
        # FreeCAD has its own numpy and scipy, so the last digits may differ.
        assert [(a, b) for a, b in pairs if a != b and not (type(a) is float and abs(a - b) < 1e-5)] == [], name


@in_window
def test_export_asks_before_it_replaces_and_stays_open_after_a_failure(tmp_path):
    from freecad.hullgen.panels.export import ExportDialog
    from PySide import QtGui

    obj = new_gulet()
    obj.Placement.Base.y = 5000
    (tmp_path / "hull.json").write_text("earlier")
    (tmp_path / "lines.pdf").write_text("earlier")

    def reply(button):
        return answer_dialog(lambda box: box.button(button).click())

    def fill(dialog):
        for name, box in dialog.formats.items():
            box.setChecked(name == "csv")
        for folder, cause in (("", "whole path"), (tmp_path / "hull.json" / "below", "cannot write in")):
            dialog.folder.setText(str(folder))
            with answer_dialog() as error:
                dialog.accept()
            assert cause in error.text and dialog.isVisible()
        dialog.folder.setText(str(tmp_path))
        with reply(QtGui.QMessageBox.No):
            dialog.accept()
        assert (tmp_path / "hull.json").read_text() == "earlier"
        with reply(QtGui.QMessageBox.Yes):
            dialog.accept()

    reports = ("whole path", "cannot write in", r"earlier export.*lines\.pdf", "Placement of Gulet is left out")
    dialog = ExportDialog(obj)
    dialog.show()  # not modal, so that only its questions are answered
    with expect_report(*reports):
        fill(dialog)
    assert not dialog.isVisible()
    assert {path.name for path in tmp_path.iterdir()} == {"hull.json", "summary.json", "offsets.csv", "lines.pdf"}


@pytest.mark.parametrize("command", ["Hullgen_Export", "Hullgen_SaveDesign"])
@in_window
def test_a_hull_in_error_is_not_written(command):
    obj = new_gulet()
    obj.Cp = 0.9
    with expect_report("Cp must be from|Recompute failed"), answer_dialog() as dialog:
        run_command(command)
    assert "Gulet is in error: Cp must be from" in dialog.text


@in_window
def test_a_saved_design_opens_as_the_same_hull(tmp_path):
    import FreeCAD
    from freecad.hullgen.hulls import hull_of
    from freecad.hullgen.objects.net import is_net

    obj = new_gulet()
    obj.Cp = 0.58  # not yet recomputed
    with answer_dialog(tmp_path / "şirin"):
        run_command("Hullgen_SaveDesign")
    assert hullgen.read_design(tmp_path / "şirin.json") == hullgen.generate(24, 0.58)
    FreeCAD.closeDocument(obj.Document.Name)
    with answer_dialog(tmp_path / "şirin.json"):
        run_command("Hullgen_OpenDesign")
    (net,) = FreeCAD.ActiveDocument.Objects
    assert is_net(net) and hull_of(net) == hullgen.generate(24, 0.58)
    net.Document.undo()
    assert not FreeCAD.ActiveDocument.Objects


@in_window
def test_a_damaged_design_or_cancel_makes_no_document(tmp_path):
    import FreeCAD

    (tmp_path / "hull.json").write_text('{"format": ')
    with expect_report("damaged"), answer_dialog(tmp_path / "hull.json"), answer_dialog() as error:
        run_command("Hullgen_OpenDesign")
    with answer_dialog(lambda dialog: dialog.reject()):
        run_command("Hullgen_OpenDesign")
    assert "damaged or cut short" in error.text and not FreeCAD.listDocuments()
