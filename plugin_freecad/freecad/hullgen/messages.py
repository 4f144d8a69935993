"""Lines for FreeCAD's report view, and the error dialog."""

import FreeCAD


def report_note(text: str) -> None:
    FreeCAD.Console.PrintMessage(f"hullgen: {text}\n")


def report_warning(text: str) -> None:
    FreeCAD.Console.PrintWarning(f"hullgen: {text}\n")


def report_error(text: str) -> None:
    FreeCAD.Console.PrintError(f"hullgen: {text}\n")


def show_error(text: str) -> None:
    """Report an error, and show it in a dialog too where there is a window."""
    report_error(text)
    if not FreeCAD.GuiUp:
        return
    import FreeCADGui
    from PySide import QtCore, QtGui

    box = QtGui.QMessageBox(FreeCADGui.getMainWindow())
    box.setIcon(QtGui.QMessageBox.Warning)
    box.setWindowTitle("hullgen")
    box.setTextFormat(QtCore.Qt.PlainText)  # a label in the message must not be read as HTML
    box.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)
    box.setText(text)
    (getattr(box, "exec", None) or box.exec_)()
    box.deleteLater()
