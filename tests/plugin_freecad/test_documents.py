"""Saving and reopening FreeCAD documents."""

import importlib
import re
import shutil
import zipfile
from pathlib import Path

import pytest

from tests.plugin_freecad.harness import CONSOLE_AND_WINDOW, expect_report, in_console, in_window, process_events
from tests.plugin_freecad.harness_session import CHECKOUT, Session, shared_session

SAMPLE = Path(__file__).parents[1] / "samples" / "document_v1.FCStd"


def save_a_gulet(path):
    import FreeCAD

    from tests.plugin_freecad.test_gulet import new_gulet

    obj = new_gulet(LWL="20 m", Displacement="90 t", Stern="transom", Title="Çağrı", Density="1000 kg/m^3")
    obj.Placement.Base = FreeCAD.Vector(0, 0, -2000)
    obj.setExpression("Beam", "LWL * 0.31")
    obj.Document.copyObject(obj).Visibility = False
    if FreeCAD.GuiUp:
        obj.ViewObject.Deviation = 0.02
    obj.Document.recompute()
    obj.Document.saveAs(str(path))
    return obj.Shape.Volume


def reopen_and_change_cp(path, volume):
    import FreeCAD
    from freecad.hullgen.hulls import hull_of

    import hullgen  # not at the top: this module is also loaded where the addon is missing

    document = FreeCAD.openDocument(str(path))
    process_events()
    obj = document.Gulet
    options = {"displacement": 90, "stern": "transom", "name": "Çağrı", "density": 1.0, "beam": 6.2}
    assert obj.State == ["Up-to-date"] and obj.Shape.Volume == pytest.approx(volume)
    assert hull_of(obj) == hullgen.generate(20, 0.62, **options)
    assert obj.Displacement.getValueAs("t").Value == 90 and obj.AutoDraft
    if FreeCAD.GuiUp:
        assert type(obj.ViewObject.Proxy).__name__ == "GuletView" and not document.Gulet001.Visibility
        with zipfile.ZipFile(path) as file:  # the user's own setting, where the file has one
            assert obj.ViewObject.Deviation == pytest.approx(0.02 if "GuiDocument.xml" in file.namelist() else 0.03)
        assert_shown(obj)
        obj.ViewObject.doubleClicked()
        obj.ViewObject.Proxy.panel.reject()
    obj.Cp = 0.58
    document.recompute()
    assert hull_of(obj) == hullgen.generate(20, 0.58, **options) and obj.Placement.Base.z == -2000
    document.save()


def assert_shown(obj):
    """The middle of the 3D view has the object in it."""
    view = obj.ViewObject.Document.activeView()
    view.viewFront()
    view.fitAll()
    process_events(0.3)
    found = view.getObjectInfo(tuple(size // 2 for size in view.getSize()))
    assert found and found["Object"] == obj.Name


@pytest.mark.freecad
@pytest.mark.parametrize("opened_in", CONSOLE_AND_WINDOW)
@pytest.mark.parametrize("saved_in", CONSOLE_AND_WINDOW)
def test_save_reopen_change_cp_and_recompute_with_a_clean_console(freecad_program, tmp_path, saved_in, opened_in):
    path = tmp_path / "gulet.FCStd"
    volume = shared_session(freecad_program, saved_in == "window").call(save_a_gulet, path=path)
    shared_session(freecad_program, opened_in == "window").call(reopen_and_change_cp, path=path, volume=volume)


def open_without_the_addon(path, volume):
    import FreeCAD

    assert "HullgenWorkbench" not in FreeCAD.Gui.listWorkbenches()
    with expect_report(r"freecad\.hullgen", "."):  # each version has its own words for the missing module
        document = FreeCAD.openDocument(str(path))
    document.Gulet001.Visibility = False  # FreeCAD 0.20 shows whatever has lost its view provider
    assert_shown(document.Gulet)
    assert document.Gulet.Shape.isValid() and document.Gulet.Shape.Volume == pytest.approx(volume)


@pytest.mark.freecad
@pytest.mark.window
def test_without_the_addon_the_file_opens_and_shows_the_hull(freecad_program, tmp_path):
    path = tmp_path / "gulet.FCStd"
    volume = shared_session(freecad_program, True).call(save_a_gulet, path=path)
    (tmp_path / "home").mkdir()
    with Session(freecad_program, window=True, home=tmp_path / "home") as bare:
        bare.call(open_without_the_addon, path=path, volume=volume)


def open_the_sample(folder):
    import FreeCAD
    from freecad.hullgen.hulls import hull_of, last_good_hull
    from freecad.hullgen.objects.base import Proxy, Stateless

    if FreeCAD.GuiUp:
        with expect_report("failed to load font|TechDraw is loaded"):  # Debian's FreeCAD 1.0 lacks two of its fonts
            importlib.import_module("TechDrawGui")
            FreeCAD.Console.PrintWarning("TechDraw is loaded\n")
    document = FreeCAD.openDocument(shutil.copy(SAMPLE, folder))
    process_events()
    ours = {type(obj.Proxy).__name__: obj for obj in document.Objects if hasattr(obj, "Proxy")}
    assert set(ours) == {"Gulet", "ControlNet", "Lines", "LinesPlan", "Hydrostatics", "GZ"}
    for obj in ours.values():
        assert isinstance(obj.Proxy, Proxy) and obj.Version == 1 and "Invalid" not in obj.State
        assert not FreeCAD.GuiUp or isinstance(obj.ViewObject.Proxy, Stateless)
    gulet, net = ours["Gulet"], ours["ControlNet"]
    assert (gulet.Title, gulet.Stern, gulet.AutoBeam, gulet.AutoDraft) == ("Örnek", "transom", False, True)
    # FreeCAD 1.0 marks every shape of an older file for a recompute, which `hull_of` would ask for.
    assert last_good_hull(gulet).beam == pytest.approx(6.2, abs=1e-3) and gulet.Shape.isValid()
    faired, lines = last_good_hull(net), ours["Lines"].Shape.Length
    gulet.Cp, gulet.LWL = 0.58, "22 m"
    net.touch()
    document.recompute()
    assert not [obj.Name for obj in document.Objects if "Invalid" in obj.State]
    assert (gulet.ActualCp, hull_of(gulet).beam) == pytest.approx((0.58, 0.31 * 22), abs=1e-3)
    assert hull_of(net).side.poles == pytest.approx(faired.side.poles) and ours["Lines"].Shape.Length > 1.05 * lines


@pytest.mark.freecad
@pytest.mark.parametrize("where", CONSOLE_AND_WINDOW)
def test_a_document_of_format_1_opens_whole(freecad_program, tmp_path, where):
    """It was made in FreeCAD 0.20's window: a gulet of 20 m with Beam = LWL * 0.31, and one of each other object."""
    shared_session(freecad_program, where == "window").call(open_the_sample, folder=str(tmp_path))


@in_window
def test_a_form_hull_with_its_resistance_and_polar_in_format_1_opens_whole(tmp_path):
    """It was made in FreeCAD 0.20's window: a fishing boat of 18 m on a backbone, with a KG of 2 m."""
    import FreeCAD
    from freecad.hullgen.hulls import last_good_hull
    from freecad.hullgen.objects.polar import stored_polar
    from freecad.hullgen.objects.resistance import stored_curves

    from tests.plugin_freecad.test_analysis_window import pixels, plots

    document = FreeCAD.openDocument(shutil.copy(SAMPLE.with_name("document_form_v1.FCStd"), str(tmp_path)))
    hull, resistance, polar = document.FormHull, document.Resistance, document.Polar
    for obj in (hull, document.Backbone, document.Stability, resistance, polar):
        assert obj.Version == 1 and type(obj.ViewObject.Proxy).__name__ == f"{type(obj.Proxy).__name__}View"
    assert (hull.Title, hull.Cm, hull.AutoCm, hull.AutoCwp, hull.Depth.Value) == ("Balıkçı", 0.75, False, True, 2900)
    assert last_good_hull(hull).beam == pytest.approx(5.4, abs=5e-3) and hull.Shape.isValid()
    (curve,), speeds = stored_curves(resistance), stored_polar(polar)
    assert curve.speed.tolist() == [6, 8, 10] and len(curve.form.appendages) == 1
    assert (speeds.winds.tolist(), speeds.headings.tolist(), speeds.kg) == ([12], [60, 90, 150], 2)
    for obj in (document.Stability, resistance, polar):  # from what was stored, before any recompute
        obj.ViewObject.doubleClicked()
        assert (pixels(plots()[-1].canvas) < 100).any()

    hull.Beam = "5.7 m"
    document.recompute()
    assert not [obj.Name for obj in document.Objects if "Invalid" in obj.State or getattr(obj, "Status", "")]
    assert hull.ActualVolume.getValueAs("m^3").Value == pytest.approx(18 * 5.7 * 1.8 * 0.6 * 0.75, rel=3e-3)
    assert stored_curves(resistance)[0].form.bwl == pytest.approx(5.7, abs=5e-3)
    assert stored_polar(polar).displacement / speeds.displacement == pytest.approx(5.7 / 5.4, rel=0.01)


@in_console
def test_every_object_of_a_later_format_keeps_what_it_has_and_says_to_upgrade(tmp_path):
    import FreeCAD

    for name in ("document_v1.FCStd", "document_form_v1.FCStd"):
        document = FreeCAD.openDocument(shutil.copy(SAMPLE.with_name(name), str(tmp_path)))
        for obj in (obj for obj in document.Objects if hasattr(obj, "Version")):
            kept = [getattr(obj, result, None) for result in ("Design", "Curves", "Notes")]
            obj.Version = 2
            with expect_report("in format 2; upgrade hullgen|Recompute failed"):
                obj.recompute()
            assert "was made by a later hullgen" in obj.getStatusString()
            assert kept == [getattr(obj, result, None) for result in ("Design", "Curves", "Notes")]


def test_every_kind_of_object_and_its_view_is_in_a_stored_sample():
    """A document stores these names, so a new kind needs a new sample, and none may be moved."""
    stored = set()
    for path in SAMPLE.parent.glob("*.FCStd"):
        with zipfile.ZipFile(path) as file:
            for name in {"Document.xml", "GuiDocument.xml"} & set(file.namelist()):
                stored |= set(re.findall(r'module="freecad.hullgen.([\w.]+)" class="(\w+)"', file.read(name).decode()))
    made = set()
    for path in (CHECKOUT / "plugin_freecad/freecad/hullgen/objects").glob("[!_]*.py"):
        for block in path.read_text(encoding="utf-8").split("\nclass ")[1:]:
            if (view := re.search(r'^    view = "(\w+)\.(\w+)"', block, re.MULTILINE)) and view[1] != "base":
                made |= {(f"objects.{path.stem}", re.match(r"\w+", block)[0]), (f"views.{view[1]}", view[2])}
    assert made == stored
