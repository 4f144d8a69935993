from tests.plugin_freecad.harness import in_window, process_events, run_command, wait_until


@in_window
def test_a_narrow_dock_is_widened_to_show_the_whole_panel():
    import FreeCAD
    import FreeCADGui
    from PySide import QtCore, QtGui

    window = FreeCADGui.getMainWindow()
    for command in ("Hullgen_NewHull", "Hullgen_ControlNet"):
        docks = [dock for dock in window.findChildren(QtGui.QDockWidget) if dock.isVisible()]
        window.resizeDocks(docks, [200] * len(docks), QtCore.Qt.Horizontal)
        process_events()
        run_command(command)
        process_events(0.2)
        [area] = [area for area in window.findChildren(QtGui.QScrollArea) if area.inherits("Gui::TaskView::TaskView")]
        # It widens in two timed steps, and on a busy machine the first alone outlasts that pause.
        wait_until(lambda area=area: area.viewport().width() >= area.widget().minimumSizeHint().width())
        assert area.viewport().width() >= area.widget().minimumSizeHint().width() > 200
        FreeCADGui.ActiveDocument.resetEdit()
        FreeCAD.closeActiveTransaction()
