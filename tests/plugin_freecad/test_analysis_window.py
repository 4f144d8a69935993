"""The commands for lines and analyses, in the real window."""

import pytest

from tests.plugin_freecad.harness import answer_dialog, expect_report, in_window, process_events, run_command


def gulet():
    import FreeCAD
    from freecad.hullgen.objects.gulet import make_gulet

    document = FreeCAD.newDocument()
    document.UndoMode = 1
    hull = make_gulet(document)
    document.recompute()
    return hull


def barge():
    import FreeCAD

    box = FreeCAD.newDocument().addObject("Part::Box", "Barge")
    box.Length, box.Width, box.Height = 20000, 6000, 4000
    return box


def select(obj, path=""):
    import FreeCADGui

    FreeCADGui.Selection.clearSelection()
    FreeCADGui.Selection.addSelection(obj.Document.Name, obj.Name, path)


def press(form, **texts):
    """Type into the form and press OK; return what it then says."""
    from PySide import QtGui

    for name, text in texts.items():
        form.edits[name].setText(text)
    form.findChild(QtGui.QDialogButtonBox).button(QtGui.QDialogButtonBox.Ok).click()
    return form.message.text()


def run_with(command, **texts):
    def answer(form):
        assert not press(form, **texts)

    with answer_dialog(answer):
        run_command(command)


def plots():
    import FreeCADGui
    from PySide import QtGui

    docks = FreeCADGui.getMainWindow().findChildren(QtGui.QDockWidget)
    return [dock for dock in docks if dock.objectName().startswith("Hullgen plot") and dock.isVisible()]


def pixels(widget):
    import numpy as np
    from PySide import QtGui

    process_events(0.2)
    image = widget.grab().toImage().convertToFormat(QtGui.QImage.Format_RGBA8888)
    return np.frombuffer(bytes(image.constBits()), np.uint8).reshape(image.height(), -1, 4)[..., :3].astype(int)


def load_techdraw():
    """Debian's FreeCAD 1.0 lacks two of TechDraw's fonts, and says so the first time."""
    import FreeCAD

    with expect_report("failed to load font|TechDraw is loaded"):
        FreeCAD.Gui.activateWorkbench("TechDrawWorkbench")
        FreeCAD.Gui.activateWorkbench("HullgenWorkbench")
        FreeCAD.Console.PrintWarning("TechDraw is loaded\n")


def open_tab():
    import FreeCADGui
    from PySide import QtGui

    return FreeCADGui.getMainWindow().findChild(QtGui.QMdiArea).currentSubWindow()


def redness():
    """The share of the open tab that is as red as the stamp."""
    seen = pixels(open_tab())
    return (seen[..., 0] - seen[..., 1] > 90).mean()


@in_window
def test_lines_are_drawn_once_and_undone_in_one_step():
    hull = gulet()
    document = hull.Document
    run_command("Hullgen_Lines")
    assert [obj.Kind for obj in document.Lines.Group] == ["Stations", "Waterlines", "Buttocks", "Diagonals"]
    assert len({obj.ViewObject.LineColor for obj in document.Lines.Group}) == 4
    document.undo()
    assert document.Objects == [hull]
    document.redo()
    select(document.Lines)
    run_command("Hullgen_Lines")
    assert len(document.Objects) == 6
    document.Buttocks.Visibility = False
    hull.LWL = 20000
    document.recompute()
    assert [obj.Visibility for obj in document.Lines.Group] == [True, True, False, True]
    assert document.Waterlines.Shape.BoundBox.XMax < hull.ActualLOA.Value


@in_window
def test_the_open_page_shows_its_stamp_until_it_is_redrawn(tmp_path):
    import FreeCAD
    import FreeCADGui

    hull = gulet()
    document = hull.Document
    load_techdraw()
    run_command("Hullgen_LinesPlan")
    assert redness() < 0.001
    document.openTransaction("Cp")
    hull.Cp = 0.66
    document.recompute()
    document.commitTransaction()
    assert redness() > 0.002
    select(document.LinesPage)
    run_command("Hullgen_LinesPlan")
    assert redness() < 0.001
    document.undo()
    assert redness() > 0.002
    assert document.RedoCount == 1
    document.saveAs(str(tmp_path / "plan.FCStd"))
    FreeCAD.closeDocument(document.Name)
    process_events()
    document = FreeCAD.openDocument(str(tmp_path / "plan.FCStd"))
    document.LinesPlan.ViewObject.doubleClicked()
    assert redness() > 0.002
    run_command("Hullgen_LinesPlan")
    assert redness() < 0.001
    FreeCADGui.activateView("Gui::View3DInventor", True)
    select(document.LinesPlan)
    run_command("Std_Delete")
    assert document.Objects == [document.Gulet]


@in_window
def test_the_form_keeps_asking_until_its_inputs_float():
    box = barge()
    document, said = box.Document, []

    def answer(form):
        said.append(press(form))
        said.append(press(form, Draft="two"))
        said.append(press(form, Draft="2", Displacement="100"))
        said.append(press(form, Draft="", Displacement="1,000"))
        said.append(press(form, Displacement="900"))
        press(form, Displacement="", Draft="1,5", Density="1")

    select(box, "Face1")
    with answer_dialog(answer):
        run_command("Hullgen_Hydrostatics")
    for message, part in zip(said, ("give a draft", "not a finite", "not both", "two meanings", "sinks"), strict=True):
        assert part in message
    sheet = document.Hydrostatics.Sheet
    assert sheet.get("B5") == pytest.approx(180)
    for _ in range(5):
        process_events(0.12)
    assert open_tab().windowTitle().startswith(sheet.Label)

    select(sheet)
    run_with("Hullgen_Hydrostatics", Draft="3")
    assert (len(document.Objects), sheet.get("B5")) == (3, pytest.approx(360))
    document.undo()
    document.recompute()
    assert sheet.get("B5") == pytest.approx(180)
    select(box)
    with answer_dialog(lambda form: form.reject()):
        run_command("Hullgen_GZ")
    assert len(document.Objects) == 3


@in_window
def test_a_pick_through_a_link_or_a_container_keeps_its_place():
    import FreeCAD

    box = barge()
    document = box.Document
    part, link = document.addObject("App::Part", "Part"), document.addObject("App::Link", "Link")
    part.addObject(box)
    link.LinkedObject = part
    part.Placement.Base, link.Placement.Base = FreeCAD.Vector(0, 0, 1000), FreeCAD.Vector(0, 0, 2000)
    document.recompute()
    for obj, path, draft in ((part, "Barge.Face2", 2), (part, "", 2), (link, "Barge.Edge1", 1), (link, "", 1)):
        select(obj, path)
        run_with("Hullgen_Hydrostatics", Draft="3")
        assert document.Objects[-1].get("B6") == pytest.approx(120 * draft)


@in_window
def test_an_open_shell_gets_one_line_and_no_form():
    import FreeCAD
    import Part

    tub = FreeCAD.newDocument().addObject("Part::Feature", "Tub")
    tub.Shape = Part.Shell(Part.makeBox(4000, 2000, 1000).Faces[:5])
    select(tub)
    with expect_report("Tub is an open shell") as lines, answer_dialog() as dialog:
        run_command("Hullgen_GZ")
    assert "open shell" in dialog.text
    assert (len(lines), tub.Document.Objects) == (1, [tub])


@in_window
def test_the_gz_plot_follows_its_hull_and_closes_with_its_document(tmp_path):
    import FreeCAD
    import matplotlib

    hull = gulet()
    document = hull.Document
    run_with("Hullgen_GZ")
    (window,) = plots()
    assert "is assumed, not calculated" in window.notes.toPlainText()
    first = pixels(window.canvas)
    with matplotlib.rc_context({"text.usetex": True, "axes.facecolor": "black", "savefig.bbox": "tight"}):
        window.refresh()
        assert (pixels(window.canvas) == first).all()
        assert matplotlib.rcParams["text.usetex"]
    select(document.GZ)
    run_with("Hullgen_GZ", KG="2,2")
    assert "is assumed, not calculated" not in window.notes.toPlainText()
    assert document.GZ.GM.Value == pytest.approx(hull.ActualKM.Value - 2200, abs=0.01)
    assert (pixels(window.canvas) != first).any()
    with expect_report("0.7|Recompute failed"):
        hull.Cp = 0.9
        document.recompute()
    assert window.status.isVisible()
    hull.Cp = 0.6
    document.recompute()
    assert not window.status.isVisible()
    assert document.GZ.GM.Value == pytest.approx(hull.ActualKM.Value - 2200, abs=0.01)

    document.saveAs(str(tmp_path / "gz.FCStd"))
    FreeCAD.closeDocument(document.Name)
    process_events()
    assert not plots()
    document = FreeCAD.openDocument(str(tmp_path / "gz.FCStd"))
    document.GZ.ViewObject.doubleClicked()
    assert (pixels(plots()[0].canvas) < 100).any()
    select(document.GZ)
    with answer_dialog(lambda question: question.button(question.Yes).click()):
        run_command("Std_Delete")
    assert (document.Objects, plots()) == ([document.Gulet], [])
