"""Saving and reopening FreeCAD documents."""

import importlib
import shutil
import zipfile
from pathlib import Path

import pytest

from tests.plugin_freecad.harness import expect_report, process_events
from tests.plugin_freecad.harness_session import Session, shared_session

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
@pytest.mark.parametrize("opened_in", ["console", "window"])
@pytest.mark.parametrize("saved_in", ["console", "window"])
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
@pytest.mark.parametrize("where", ["console", "window"])
def test_a_document_of_format_1_opens_whole(freecad_program, tmp_path, where):
    """It was made in FreeCAD 0.20's window: a gulet of 20 m with Beam = LWL * 0.31, and one of each other object."""
    shared_session(freecad_program, where == "window").call(open_the_sample, folder=str(tmp_path))
