"""Loading, Stability and Save booklet."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import FreeCAD
from freecad.hullgen.command import Command
from freecad.hullgen.commands.analysis import AnalysisCommand
from freecad.hullgen.commands.hull import document_folder
from freecad.hullgen.messages import report_note

if TYPE_CHECKING:
    from freecad.hullgen.objects.analysis import Analysis

_LOADING_FILES = "Loading conditions (*.toml *.csv *.txt *.tsv *.xlsx);;All files (*)"


class NewLoading(Command):
    name = "Hullgen_Loading"
    text = "Loading…"
    tip = "Make a Spreadsheet of weights, tanks and openings, from a template or a file"
    icon = "loading"
    transaction = True

    def run(self) -> None:
        from freecad.hullgen.loadings import make_loading
        from freecad.hullgen.views.lines import open_tab
        from PySide import QtGui

        window = FreeCAD.Gui.getMainWindow()
        box = QtGui.QMessageBox(window)
        box.setWindowTitle("Loading")
        box.setText("Fill in a template, or copy a TOML, CSV or XLSX file of loading conditions into the document.")
        template = box.addButton("Template", QtGui.QMessageBox.AcceptRole)
        from_file = box.addButton("From a file…", QtGui.QMessageBox.AcceptRole)
        box.addButton(QtGui.QMessageBox.Cancel)
        (getattr(box, "exec", None) or box.exec_)()
        pressed, path = box.clickedButton(), None
        box.deleteLater()
        if pressed == from_file:
            path, _ = QtGui.QFileDialog.getOpenFileName(window, "Loading", str(document_folder()), _LOADING_FILES)
        if path or pressed == template:
            sheet = make_loading(FreeCAD.ActiveDocument or FreeCAD.newDocument(), path)
            sheet.Document.recompute()
            open_tab(sheet)


class CheckStability(AnalysisCommand):
    name = "Hullgen_Stability"
    text = "Stability…"
    tip = "Judge a hull, closed solid or mesh by stability criteria, and find its highest KG"
    icon = "stability"

    def kind(self) -> "type[Analysis]":
        from freecad.hullgen.objects.stability import Stability

        return Stability

    def take_selected_inputs(self) -> dict[str, Any]:
        from freecad.hullgen.loadings import is_loading

        sheets = list(filter(is_loading, FreeCAD.Gui.Selection.getSelection()))
        for sheet in sheets:
            FreeCAD.Gui.Selection.removeSelection(sheet)
        return {"Loading": sheets[0]} if sheets else {}

    def defaults(self) -> dict[str, Any]:
        from freecad.hullgen.loadings import is_loading

        sheets = list(filter(is_loading, FreeCAD.ActiveDocument.Objects))
        return {"Loading": sheets[0]} if len(sheets) == 1 else {}


class SaveBooklet(Command):
    name = "Hullgen_SaveBooklet"
    text = "Save booklet…"
    tip = "Write the stability booklet of a verdict as HTML and PDF"
    icon = "booklet"

    def active(self) -> bool:
        return FreeCAD.ActiveDocument is not None

    def run(self) -> None:
        from freecad.hullgen.objects.follower import followers
        from freecad.hullgen.objects.stability import Stability, booklet_of
        from PySide import QtCore, QtGui

        from exporters.reports.booklet import export_booklet
        from hullgen.errors import InputError

        verdicts, selection = followers(FreeCAD.ActiveDocument, Stability), FreeCAD.Gui.Selection.getSelection()
        chosen = [obj for obj in verdicts if any(each in selection for each in (obj, obj.Sheet, obj.Body))] or verdicts
        if len(chosen) != 1:
            raise InputError("select one Stability in the tree; the Stability command makes one")
        window = FreeCAD.Gui.getMainWindow()
        folder = QtGui.QFileDialog.getExistingDirectory(window, "Folder for the booklet", str(document_folder()))
        if not folder:
            return
        if any(Path(folder, name).exists() for name in ("booklet.html", "booklet.pdf", "stability.json")):
            answer = QtGui.QMessageBox.question(window, "Save booklet", "Replace the booklet in this folder?")
            if answer != QtGui.QMessageBox.Yes:
                return
        QtGui.QApplication.setOverrideCursor(QtCore.Qt.WaitCursor)
        try:
            paths = export_booklet(booklet_of(chosen[0]), folder)
        finally:
            QtGui.QApplication.restoreOverrideCursor()
        report_note(f"Wrote {' '.join(path.name for path in paths)} to {folder}")


COMMANDS = [NewLoading, CheckStability, SaveBooklet]
