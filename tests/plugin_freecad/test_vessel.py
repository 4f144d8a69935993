"""A vessel.toml in the document: every analysis takes her, and agrees with the command line on the same file."""

import contextlib
import io
import json
import shutil
import sys
from pathlib import Path

import pytest

from tests.plugin_freecad.harness import answer_dialog, expect_report, in_console, in_window, run_command
from tests.plugin_freecad.test_analysis import figures, placement
from tests.plugin_freecad.test_analysis_window import press, run_with, select
from tests.plugin_freecad.test_stability import click, row_of

SAMPLES = Path(__file__).parents[1] / "samples"
BOX = """format = "hullgen vessel"
version = 1
hull = "{name}"  # 20 by 6 by 4 m
{keys}
density = 1.0

[[weight]]
name = "All"
mass = 240.0
x = 10.0
z = 1.5
"""
BOX_GM = 1 + 36 / 24 - 1.5  # at a draft of 2 m


def sample_in(folder):
    shutil.copy(SAMPLES / "design_v1.json", folder)
    return Path(shutil.copy(SAMPLES / "vessel-1.toml", folder / "vessel.toml"))


def opened(path):
    from freecad.hullgen.vessel_files import open_vessel_file

    return open_vessel_file(None, path)


def analysis(kind, vessel, **values):
    from importlib import import_module

    obj = getattr(import_module(f"freecad.hullgen.objects.{kind.lower()}"), kind).make(vessel.Hull, **values)
    obj.Document.recompute()
    assert obj.Status == ""
    return obj


def beside(obj, name, columns):
    return [obj.Sheet.get(f"{column}{row_of(obj.Sheet, name)}") for column in columns]


def answers_of_the_command_line(folder):
    from hullgen.cli.main import run

    file = sample_in(folder)
    commands = {
        "hydrostatics": "hydrostatics",
        "gz": "gz --heels 30",
        "overridden": "gz --heels 30 --condition Arrival --kg 2.1 --density 1.01",
        "level": "hydrostatics --draft 1.6",
        "stability": "stability --criteria weather",
        "resistance": "resistance --speeds 8",
        "sails": "sails --winds 12 --headings 90 --main-hoist 15",
    }
    for name, command in commands.items():
        word, *options = command.split()
        with contextlib.redirect_stdout(io.StringIO()) as output:
            run([word, str(file), *options, "--json"])
        (folder / f"{name}.json").write_text(output.getvalue(), encoding="utf-8")


@pytest.fixture(scope="session")
def answers(made_once):
    folder = made_once(answers_of_the_command_line)
    return {path.stem: json.loads(path.read_text(encoding="utf-8")) for path in folder.glob("*.json")}


@in_console
def test_every_analysis_agrees_with_the_command_line(tmp_path, answers):
    from freecad.hullgen.objects.stability import booklet_of
    from freecad.hullgen.vessels import vessel_of

    vessel = opened(sample_in(tmp_path))
    made = {
        "hydrostatics": analysis("Hydrostatics", vessel),
        "gz": analysis("GZ", vessel, Heels="30"),
        "overridden": analysis("GZ", vessel, Heels="30", Condition="Arrival", KG=2.1, Density=1.01),
        "level": analysis("GZ", vessel, Heels="30", Draft=1.6),
        "stability": analysis("Stability", vessel, Criteria="weather"),
        "resistance": analysis("Resistance", vessel, Speeds="8"),
        "sails": analysis("Polar", vessel, Winds="12", Headings="90", MainHoist=15.0),
    }
    for name, obj in made.items():
        afloat = vessel_of(obj).upright().as_dict()
        assert afloat == pytest.approx({key: answers[name]["vessel"][key] for key in afloat}), name
        assert any("From Vessel: " in note and "From Backbone: backbone." in note for note in obj.Notes), name
        assert not any("--condition" in note for note in obj.Notes), name

    shown = figures(made["hydrostatics"])
    assert shown["Displacement"] == pytest.approx(70 + 4 * 0.85 * 0.98 + 3 + 2)
    assert shown["Draft"] == pytest.approx(answers["hydrostatics"]["draft"])
    for name in ("gz", "overridden"):
        assert made[name].GM.Value == pytest.approx(1000 * answers[name]["gm"])
        assert json.loads(made[name].Curve)["gz"] == pytest.approx(answers[name]["gz"])
    assert made["level"].GM.Value == pytest.approx(1000 * answers["level"]["vessel"]["gm"])
    assert any("From this analysis: water, KG." in note for note in made["overridden"].Notes)
    for each in answers["stability"]["conditions"]:
        expected = [each["displacement"], each["figures"]["gm"]]
        assert beside(made["stability"], each["name"], "CF") == pytest.approx(expected)
    assert made["stability"].Verdict == answers["stability"]["verdict"]
    assert booklet_of(made["stability"]).assessment.worst.loading.sails.area > 100
    assert json.loads(made["resistance"].Curves)[0]["total"] == pytest.approx(answers["resistance"]["total"])
    assert json.loads(made["sails"].Curves)["speed"][0] == pytest.approx(answers["sails"]["speed"][0])


@in_console
def test_she_follows_her_hull_and_backbone_and_is_saved_with_them_and_her_comments(tmp_path):
    import FreeCAD
    from freecad.hullgen.vessel_files import save_vessel_file

    import hullgen

    file = sample_in(tmp_path)
    before, vessel = file.read_bytes(), opened(file)
    save_vessel_file(vessel, file)
    assert file.read_bytes() == before and not (tmp_path / "hull.json").exists()

    curve = analysis("GZ", vessel, Heels="30")
    first = curve.GM.Value
    vessel.Hull.Poles = [FreeCAD.Vector(pole.x, 1.05 * pole.y, pole.z) for pole in vessel.Hull.Poles]
    vessel.Backbone.Siding = "250 mm"
    vessel.Document.recompute()
    assert first < curve.GM.Value and figures(curve)["Displacement"] == pytest.approx(78.332)
    file.unlink()  # the comments come from the document
    saved = save_vessel_file(vessel, tmp_path / "new")
    changed = set(saved.read_text(encoding="utf-8").splitlines()) - set(before.decode().splitlines())
    assert changed == {'hull = "hull.json"', "siding = 0.25"} and "# A vessel" in vessel.Text
    assert 1000 * hullgen.read_vessel(saved).upright().gm == pytest.approx(curve.GM.Value)


@in_console
def test_a_sheet_overrides_her_a_move_does_not_and_her_loss_leaves_no_figure_standing(tmp_path):
    from freecad.hullgen.loadings import make_loading

    vessel = opened(sample_in(tmp_path))
    document = vessel.Document
    (tmp_path / "trial.csv").write_text("weight,mass,x,y,z\nAll,90,10,0,1.6\n")
    verdict = analysis("Stability", vessel, Loading=make_loading(document, tmp_path / "trial.csv"))
    assert beside(verdict, "trial", "CD") == pytest.approx([90, 1.6])
    assert any("From trial: weights" in note and "rig" in note for note in verdict.Notes)
    document.removeObject(verdict.Name)

    curve, bare = analysis("GZ", vessel, Heels="30"), analysis("GZ", vessel, Heels="30", Vessel=None)
    assert "KG, assumed" in figures(bare)
    first = curve.GM.Value
    vessel.Hull.Placement = placement(3, 2, 1, yaw=20)
    document.recompute()
    assert pytest.approx(first) == curve.GM.Value and curve.Notes[0].startswith("Warning: The placement")
    with expect_report("no condition 'Laid up'|Recompute failed"):
        curve.Condition = "Laid up"
        document.recompute()
    with expect_report("no vessel to count|Recompute failed"):
        document.removeObject(vessel.Name)
        document.recompute()
    assert curve.Status.startswith("OUT OF DATE: there is no vessel")


@pytest.mark.parametrize(
    ("name", "scale", "keys"),
    [("box.stl", 1, ""), ("box.step", 1000, ""), ("box.iges", 1000, ""), ("box.step", 1, 'units = "m"')],
)
@in_console
def test_a_mesh_or_cad_hull_has_the_closed_form_figures_without_its_files(tmp_path, name, scale, keys):
    import FreeCAD
    import Part
    from freecad.hullgen.vessel_files import save_vessel_file

    import hullgen

    box = Part.makeBox(20 * scale, 6 * scale, 4 * scale, FreeCAD.Vector(0, -3 * scale, 0))
    if name.endswith("stl"):  # with no deck, which reading adds
        box = Part.Shell([face for face in box.Faces if face.CenterOfMass.z < 4])
    getattr(box, f"export{Path(name).suffix[1:].capitalize()}")(str(tmp_path / name))
    file, text = tmp_path / "vessel.toml", BOX.format(name=name, keys=keys)
    file.write_text(text)
    with expect_report(*["The deck was open"] * name.endswith("stl")):
        vessel = opened(file)
    assert save_vessel_file(vessel, file).read_text() == text
    vessel.Document.saveAs(str(tmp_path / "box.FCStd"))
    FreeCAD.closeDocument(vessel.Document.Name)
    (tmp_path / name).unlink()
    file.unlink()

    vessel = FreeCAD.openDocument(str(tmp_path / "box.FCStd")).Vessel
    curve = analysis("GZ", vessel, Heels="10")
    assert pytest.approx(1000 * BOX_GM) == curve.GM.Value
    assert curve.Notes[0].startswith("Warning") == name.endswith("stl")
    assert hullgen.read_vessel(save_vessel_file(vessel, file)).upright().gm == pytest.approx(BOX_GM)


@in_console
def test_a_tank_that_her_hull_cuts_comes_through_the_document(tmp_path):
    import Part

    Part.makeBox(20, 6, 4).translated((0, -3, 0)).exportStl(str(tmp_path / "box.stl"))
    tank = '[[tank]]\nname = "Water"\nx = [9, 11]\ny = [-9, 9]\nz = [0, 1]\ndensity = 1.0\nfill = 0.5\n'
    (tmp_path / "vessel.toml").write_text(BOX.format(name="box.stl", keys="") + tank)
    vessel = opened(tmp_path)
    liquid = figures(analysis("Hydrostatics", vessel))["Displacement"] - 240
    assert "hull_tanks" in vessel.Holds and liquid == pytest.approx(2 * 6 * 0.5)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("siding", "sidng", r"vessel.toml.*\[backbone\].*siding"),
        ("design_v1", "lost", "there is no file"),
        ("version = 1", "version = 9", "upgrade"),
        ("siding = 0.2", "siding = 200", r"\[backbone\]"),
    ],
)
@in_console
def test_a_bad_file_is_refused_before_a_document_is_made(tmp_path, old, new, message):
    import FreeCAD

    from hullgen import InputError

    file = sample_in(tmp_path)
    file.write_bytes(file.read_bytes().replace(old.encode(), new.encode()))
    with pytest.raises(InputError, match=message):
        opened(file)
    assert not FreeCAD.listDocuments()


@in_console
def test_the_stored_sample_stands_alone_and_only_saving_needs_tomlkit(tmp_path, answers):
    """It was made in FreeCAD 0.20's window from vessel-1.toml, with one GZ curve."""
    import FreeCAD
    from freecad.hullgen.vessel_files import save_vessel_file

    from hullgen import InputError

    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(sys.modules, "tomlkit", None)
        for module in ("exporters.data.vessel_text", "exporters.data.toml_editor"):
            patch.delitem(sys.modules, module, raising=False)
        document = FreeCAD.openDocument(shutil.copy(SAMPLES / "document_vessel_v1.FCStd", str(tmp_path)))
        document.Vessel.Hull.touch()
        assert document.recompute() >= 4
        assert document.GZ.Status == "" and pytest.approx(1000 * answers["gz"]["gm"]) == document.GZ.GM.Value
        assert document.Vessel.Text == (SAMPLES / "vessel-1.toml").read_text(encoding="utf-8")
        with pytest.raises(InputError, match="needs the Python package tomlkit"):
            save_vessel_file(document.Vessel, tmp_path / "saved")
    assert not (tmp_path / "saved").exists()


@in_console
def test_export_takes_her_weights_and_her_backbone(tmp_path, answers):
    import Part
    from freecad.hullgen.files import export_hull

    vessel = opened(sample_in(tmp_path))
    with expect_report("She weighs 78.3 t"):
        export_hull(vessel.Hull, tmp_path / "out", formats=["step"])
    summary = json.loads((tmp_path / "out/summary.json").read_text(encoding="utf-8"))
    assert summary["gz"]["gm"] == pytest.approx(answers["gz"]["gm"])
    assert len(Part.read(str(tmp_path / "out/hull.step")).Solids) == 1 + len(vessel.Backbone.Names)


@in_window
def test_she_is_opened_analysed_loaded_again_and_saved_by_the_commands(tmp_path):
    import FreeCAD

    file = sample_in(tmp_path)
    with answer_dialog(file):
        run_command("Hullgen_OpenDesign")
    document = FreeCAD.ActiveDocument
    select(document.Vessel)

    def answer(form):
        assert form.edits["KG"].placeholderText() == "as her Vessel has it"
        assert not press(form, Condition="Arrival", Heels="0:60:30")

    with answer_dialog(answer):
        run_command("Hullgen_GZ")
    assert figures(document.GZ)["Displacement"] == pytest.approx(70.34)

    file.write_bytes(file.read_bytes().replace(b"mass = 70.0", b"mass = 75.0  # as weighed"))
    with answer_dialog(file):
        run_command("Hullgen_LoadVessel")
    assert figures(document.GZ)["Displacement"] == pytest.approx(75.34)
    document.undo()
    document.recompute()
    assert figures(document.GZ)["Displacement"] == pytest.approx(70.34)

    document.Vessel.Hull.Camber = 0.03
    with expect_report("is kept"), answer_dialog(file):
        run_command("Hullgen_LoadVessel")
    (tmp_path / "hull.json").write_text("another hull")
    with answer_dialog(tmp_path / "mine"), answer_dialog(click("&No")) as question:
        run_command("Hullgen_SaveVessel")
    assert "Replace hull.json" in question.text and not (tmp_path / "mine.toml").exists()
    with answer_dialog(tmp_path / "mine"), answer_dialog(click("&Yes")):
        run_command("Hullgen_SaveVessel")
    assert "mass = 75.0  # as weighed" in (tmp_path / "mine.toml").read_text(encoding="utf-8")
    assert json.loads((tmp_path / "hull.json").read_text(encoding="utf-8"))["camber"] == 0.03


@in_window
def test_a_solid_and_its_analysis_take_a_vessel_that_is_loaded_later(tmp_path):
    import FreeCAD
    import Part

    solid = FreeCAD.newDocument().addObject("Part::Feature", "Barge")
    solid.Shape = Part.makeBox(20000, 6000, 4000, FreeCAD.Vector(0, -3000, 0))
    select(solid)
    run_with("Hullgen_GZ", Displacement="240", Heels="0 10")
    with expect_report("has no Vessel"), answer_dialog():
        run_command("Hullgen_SaveVessel")
    (tmp_path / "vessel.toml").write_text(BOX.format(name="none.stl", keys=""))
    with expect_report("is kept"), answer_dialog(tmp_path / "vessel.toml"):
        run_command("Hullgen_LoadVessel")
    assert pytest.approx(1000 * BOX_GM) == solid.Document.GZ.GM.Value
