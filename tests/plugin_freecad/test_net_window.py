"""Fairing in FreeCAD's window: the commands, the panel, and the mouse."""

import numpy as np
import pytest

from tests.designs import barge, parabolic
from tests.plugin_freecad.harness import (
    answer_dialog,
    expect_report,
    in_window,
    printed,
    process_events,
    run_command,
    wait_until,
)
from tests.plugin_freecad.test_net import gulet, new_net


def edit(hull, view="viewRear", placement=None, camera="Orthographic"):
    import FreeCADGui

    obj = new_net(hull)
    if placement:
        obj.Placement = placement
        obj.Document.recompute()
    run_command("Hullgen_EditNet")
    viewer = FreeCADGui.ActiveDocument.ActiveView
    viewer.setAnimationEnabled(False)
    viewer.setCameraType(camera)
    getattr(viewer, view)()
    viewer.fitAll()
    process_events(0.3)
    return obj, obj.ViewObject.Proxy.panel


def pole(obj, column, row):
    return np.array(tuple(obj.Poles[column * obj.Rows + row]))


def on_screen(obj, point, side=1):
    """Where Coin itself puts a point of the hull, in pixels from the view's top left."""
    import FreeCAD
    import FreeCADGui
    from pivy import coin

    viewer = FreeCADGui.ActiveDocument.ActiveView
    widget = obj.ViewObject.Proxy.panel.drag.widget.viewport()  # Qt's pixels, which need not be the screen's
    width, height = widget.width(), widget.height()
    world = obj.Placement.multVec(FreeCAD.Vector(*point * [1, side, 1]))
    x, y, _ = viewer.getCameraNode().getViewVolume(width / height).projectToScreen(coin.SbVec3f(*world)).getValue()
    return np.array([x * width, (1 - y) * height])


def mouse(panel, kind, place, shift=False):
    from PySide import QtCore, QtGui

    qt = QtCore.Qt
    event = QtGui.QMouseEvent(
        getattr(QtCore.QEvent, f"Mouse{kind}"),
        QtCore.QPointF(*np.round(place).tolist()),
        qt.NoButton if kind == "Move" else qt.LeftButton,
        qt.NoButton if kind == "ButtonRelease" else qt.LeftButton,
        qt.ShiftModifier if shift else qt.NoModifier,
    )
    QtGui.QApplication.sendEvent(panel.drag.widget.viewport(), event)
    process_events(0.01)


def drag(panel, start, by, shift=False):
    mouse(panel, "ButtonPress", start)
    for kind in ("Move", "ButtonRelease"):
        mouse(panel, kind, start + by, shift)


def press(widget, key, text=""):
    from PySide import QtCore, QtGui

    code = getattr(QtCore.Qt, f"Key_{key}")
    QtGui.QApplication.sendEvent(widget, QtGui.QKeyEvent(QtCore.QEvent.KeyPress, code, QtCore.Qt.NoModifier, text))


def type_in(box, text):
    box.selectAll()
    for letter in text:
        press(box, "unknown", letter)
    press(box, "Return")
    process_events()


def picture():
    """The 3D view as it is on the screen: (height, width, 3), red first."""
    import FreeCADGui
    from PySide import QtGui

    process_events(0.2)
    view = FreeCADGui.getMainWindow().findChild(QtGui.QMdiArea).currentSubWindow().findChild(QtGui.QGraphicsView)
    corner = view.mapToGlobal(view.rect().topLeft())
    grab = QtGui.QApplication.primaryScreen().grabWindow(0, corner.x(), corner.y(), view.width(), view.height())
    image = grab.toImage().convertToFormat(QtGui.QImage.Format_RGBA8888)
    return np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), -1, 4)[..., :3].astype(int)


def count(colour):
    red, green, blue = np.moveaxis(picture(), 2, 0)
    tests = {
        "green": (green > red + 80) & (green > blue + 50),
        "red": (red > green + 25) & (abs(green - blue) < 20),
        "white": np.minimum(red, blue) > 250,
    }
    return int(tests[colour].sum())


@pytest.mark.parametrize("camera", ["Orthographic", "Perspective"])
@in_window
def test_a_dragged_point_follows_the_mouse_in_the_view_s_plane_on_a_placed_hull(camera):
    import FreeCAD

    placement = FreeCAD.Placement(FreeCAD.Vector(5000, -3000, 2000), FreeCAD.Rotation(25, 5, 10))
    obj, panel = edit(barge(), placement=placement, camera=camera)
    before = pole(obj, 0, 1)
    start = on_screen(obj, before)
    drag(panel, start, (30, -20))
    assert panel.picked == (0, 1)
    assert on_screen(obj, pole(obj, 0, 1)) - start == pytest.approx([30, -20], abs=0.1)
    assert placement.Rotation.multVec(FreeCAD.Vector(*pole(obj, 0, 1) - before)).y == pytest.approx(0, abs=0.1)
    assert obj.Document.UndoNames == ["Move control point"]
    run_command("Std_Undo")
    assert [box.value() for box in panel.point.coordinates] == before.tolist()
    assert panel.figures.values["Displacement"].text() == "246 t"


@in_window
def test_the_net_turns_to_the_viewer_and_a_drag_heeds_locks_shift_and_escape():
    obj, panel = edit(barge(), "viewIsometric")  # from starboard
    start = on_screen(obj, pole(obj, 1, 1), -1)
    drag(panel, start, (1, 0))
    assert (panel.picked, obj.Document.UndoCount) == ((1, 1), 0)

    mouse(panel, "ButtonPress", start)
    mouse(panel, "Move", start + np.array([0, -40]))
    assert panel.point.coordinates[2].value() > 4100
    press(panel.drag.widget, "Escape")
    mouse(panel, "ButtonRelease", start)
    assert (panel.point.coordinates[2].value(), obj.Document.UndoCount) == (4000, 0)

    panel.point.locks[0].click()
    panel.point.locks[2].click()
    outwards = on_screen(obj, np.array([20000, 4000, 4000]), -1) - start
    drag(panel, start, outwards, shift=True)
    assert pole(obj, 1, 1)[::2].tolist() == [20000, 4000]
    assert pole(obj, 1, 1)[1] == pytest.approx(3100, abs=5)


@in_window
def test_a_point_is_typed_and_nudged_and_a_bad_move_is_refused():
    obj, panel = edit(barge())
    type_in(panel.point.column, "0")
    type_in(panel.point.coordinates[1], "3999,5")
    type_in(panel.point.step, "0.5")
    press(panel.point.coordinates[1], "Up")
    assert pole(obj, 0, 1).tolist() == [0, 4000, 4000]
    assert obj.Document.UndoCount == 2
    assert float(panel.figures.values["Displacement"].text().split()[0]) == pytest.approx(250 * 1.025, abs=0.06)
    with expect_report("not done: the design waterline") as lines:
        type_in(panel.point.coordinates[2], "1000")
    assert len(lines) == 1
    assert "waterline" in panel.outcome.text()
    assert panel.point.coordinates[2].value() == 4000
    assert obj.Shape.Volume / 1e9 == pytest.approx(520)


@in_window
def test_a_gulet_is_made_a_net_dented_smoothed_and_restored():
    import FreeCAD
    import FreeCADGui
    from freecad.hullgen.objects.gulet import make_gulet
    from PySide import QtGui

    document = FreeCAD.newDocument()
    original = make_gulet(document)
    with expect_report("has no control net"), answer_dialog():
        run_command("Hullgen_Smooth")
    run_command("Hullgen_ControlNet")
    obj = document.ControlNet
    panel = obj.ViewObject.Proxy.panel
    assert not original.Visibility
    wait_until(lambda: panel.faults.text() == "No fairness faults.")
    type_in(panel.point.coordinates[1], f"{panel.point.coordinates[1].value() - 300:.0f}")
    wait_until(lambda: "hollow amidships" in panel.faults.toolTip())

    with answer_dialog(lambda dialog: type_in(dialog.findChild(QtGui.QDoubleSpinBox), "30")):
        run_command("Hullgen_Smooth")
    assert "Smoothing moved the surface" in printed()
    type_in(panel.whole.distance, "60")
    panel.whole.smooth.click()
    wait_until(lambda: panel.faults.text() == "No fairness faults.")
    run_command("Hullgen_RestoreForm")
    assert panel.figures.values["Cp"].text() == "0.620"
    type_in(panel.whole.cp, "0,63")
    panel.whole.restore.click()
    assert obj.ActualCp == pytest.approx(0.63, abs=1e-3)

    buttons = FreeCADGui.getMainWindow().findChildren(QtGui.QDialogButtonBox)
    next(filter(None, (box.button(box.StandardButton.Close) for box in buttons if box.isVisible()))).click()
    process_events()
    assert not FreeCADGui.Control.activeDialog()
    while document.UndoCount:
        document.undo()
    assert document.Objects == [original]
    assert original.Visibility


@in_window
def test_combs_and_shading_are_drawn_saved_and_hidden_with_their_hull(tmp_path):
    import FreeCAD

    obj, panel = edit(gulet(), "viewBottom")
    # The view's size goes with the toolbars, so each count is set against what shows without the feature.
    bare = count("green")
    assert bare < 200
    run_command("Hullgen_Combs")
    for kind in ("Row and column", "Stations", "Waterlines", "Buttocks"):
        panel.display.fields["Combs"].setCurrentText(kind)
        assert count("green") > bare + 250
    run_command("Hullgen_Shading")
    assert count("red") > 4000  # a gulet's bilge is a dome
    run_command("Hullgen_Shading")
    assert panel.display.fields["Shading"].currentText() == "Zebra"
    assert count("red") < 1000

    obj.Document.saveAs(str(tmp_path / "net.FCStd"))
    FreeCAD.closeDocument(obj.Document.Name)  # while it is being edited
    process_events(0.2)
    assert not FreeCAD.Gui.Control.activeDialog()
    obj = FreeCAD.openDocument(str(tmp_path / "net.FCStd")).ControlNet
    green, white = count("green"), count("white")
    obj.Visibility = False
    assert count("green") < 200 < green
    assert abs(count("white") - white) > 4000


@in_window
def test_deleting_the_net_or_undoing_its_making_closes_the_panel():
    import FreeCAD
    from freecad.hullgen.objects.gulet import make_gulet

    obj, _ = edit(parabolic())
    document = obj.Document
    document.removeObject(obj.Name)
    process_events(0.5)
    assert not FreeCAD.Gui.Control.activeDialog()
    make_gulet(document)
    run_command("Hullgen_ControlNet")
    run_command("Std_Undo")
    process_events(0.5)
    assert not FreeCAD.Gui.Control.activeDialog()
    run_command("Std_Redo")
    run_command("Hullgen_EditNet")
    assert FreeCAD.Gui.Control.activeDialog()
