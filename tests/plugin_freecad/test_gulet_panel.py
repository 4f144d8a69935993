"""New hull and its task panel, in the real window."""

import pytest

import hullgen
from tests.plugin_freecad.harness import (
    answer_dialog,
    expect_report,
    in_window,
    process_events,
    run_command,
    wait_until,
)


def new_hull():
    import FreeCAD

    run_command("Hullgen_NewHull")
    obj = FreeCAD.ActiveDocument.Objects[-1]
    return obj, obj.ViewObject.Proxy.panel


def press(button):
    import FreeCADGui
    from PySide import QtGui

    boxes = FreeCADGui.getMainWindow().findChildren(QtGui.QDialogButtonBox)
    (box,) = (box for box in boxes if box.isVisible())
    box.button(getattr(QtGui.QDialogButtonBox, button)).click()
    process_events(0.05)


def type_in(editor, text):
    from PySide import QtCore, QtGui

    editor.setFocus()
    editor.selectAll()
    for letter in text:
        QtGui.QApplication.sendEvent(editor, QtGui.QKeyEvent(QtCore.QEvent.KeyPress, 0, QtCore.Qt.NoModifier, letter))


@in_window
def test_typing_moves_the_preview_and_the_figures_and_ok_is_one_undo_step():
    import FreeCADGui
    from freecad.hullgen.hulls import hull_of

    obj, panel = new_hull()
    document, beam = obj.Document, panel.fields["Beam"]
    assert beam.automatic.isChecked()
    assert beam.editor.value() == pytest.approx(hullgen.generate(24, 0.62).beam, abs=1e-3)
    type_in(panel.fields["LWL"].editor, "20,5")
    type_in(panel.fields["Cp"].editor, "0.585")
    type_in(beam.editor, "6.2")
    panel.fields["Stern"].editor.setCurrentText("transom")
    wait_until(lambda: len(obj.Shape.Faces) == 4)
    hull = hullgen.generate(20.5, 0.585, beam=6.2, stern="transom")
    afloat = hullgen.compute_hydrostatics(hull)
    assert hull_of(obj) == hull and not beam.automatic.isChecked()
    shown = {caption: float(label.text().split()[0]) for caption, label in panel.figures.values.items()}
    for caption, value in {
        "Displacement": afloat.displacement,
        "Cp": 0.585,
        "KM": afloat.kmt,
        "TPC": afloat.tpc,
    }.items():
        assert shown[caption] == pytest.approx(value, rel=5e-3)
    assert shown["LCB"] == pytest.approx(100 * (afloat.lcb / 20.5 - 0.5), abs=0.006)
    assert all(note in panel.notes.text() for note in hull.notes)
    beam.automatic.click()
    type_in(panel.fields["Cp"].editor, "0.6")
    press("Ok")  # before the preview has caught up
    assert not FreeCADGui.Control.activeDialog() and FreeCADGui.ActiveDocument.getInEdit() is None
    assert hull_of(obj) == hullgen.generate(20.5, 0.6, stern="transom") and document.UndoNames == ["New hull"]
    document.undo()
    assert not document.Objects
    document.redo()
    document.Gulet.Cp = 0.61
    document.recompute()
    assert document.Gulet.AutoDraft and document.Gulet.ActualCp == pytest.approx(0.61, abs=5e-4)


@pytest.mark.parametrize("own_document", [False, True])
@in_window
def test_cancel_leaves_nothing_behind(own_document):
    import FreeCAD
    import FreeCADGui

    document = FreeCAD.newDocument() if own_document else None
    _, panel = new_hull()
    panel.fields["Cp"].editor.stepUp()
    press("Cancel")
    process_events(0.5)  # a preview that was still due would fail now
    assert not FreeCADGui.Control.activeDialog() and not FreeCAD.getActiveTransaction()
    assert len(FreeCAD.listDocuments()) == own_document
    if document:
        assert (document.Objects, document.UndoNames) == ([], [])


@in_window
def test_a_double_click_edits_and_cancel_puts_the_hull_back():
    obj, _ = new_hull()
    press("Ok")
    obj.setExpression("Beam", "LWL * 0.3")
    obj.Document.recompute()
    design, steps = obj.Design, obj.Document.UndoNames
    for button in ("Cancel", "Ok"):
        assert (obj.Design, obj.State, obj.Document.UndoNames) == (design, ["Up-to-date"], steps)
        obj.ViewObject.doubleClicked()
        process_events()
        panel = obj.ViewObject.Proxy.panel
        assert not panel.fields["Beam"].editor.isEnabled()
        type_in(panel.fields["LWL"].editor, "25")
        wait_until(lambda: obj.Design != design)
        assert panel.fields["Beam"].editor.value() == 7.5
        press(button)
    assert obj.LWL.Value == 25000 and obj.AutoDraft and len(obj.Document.UndoNames) == len(steps) + 1


@in_window
def test_the_panel_shows_warnings_and_refuses_bad_input():
    import FreeCADGui

    obj, panel = new_hull()
    type_in(panel.fields["LWL"].editor, "60")
    wait_until(lambda: "LWL 60 m is outside the fleet's" in panel.figures.problems.text())
    volume = obj.Shape.Volume
    with expect_report("Cp must be from|Recompute failed"):
        type_in(panel.fields["Cp"].editor, "0.8")
        wait_until(lambda: "Cp must be from 0.55 to 0.7" in panel.figures.problems.text())
        with answer_dialog() as dialog:
            press("Ok")
    assert "Cp must be from" in dialog.text and FreeCADGui.Control.activeDialog()
    assert obj.Shape.Volume == volume and not panel.figures.values["KM"].isEnabled()
    type_in(panel.fields["Cp"].editor, "0.6")
    press("Ok")
    assert obj.State == ["Up-to-date"] and not FreeCADGui.Control.activeDialog()


@pytest.mark.parametrize("how", ["undo", "delete", "close"])
@in_window
def test_the_panel_goes_when_its_hull_does(how):
    import FreeCAD
    import FreeCADGui

    obj, panel = new_hull()
    document = obj.Document
    panel.fields["Cp"].editor.stepUp()
    if how == "close":
        FreeCAD.closeDocument(document.Name)
    else:
        document.undo() if how == "undo" else document.removeObject(obj.Name)
    process_events(0.5)
    assert not FreeCADGui.Control.activeDialog()
