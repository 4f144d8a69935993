"""Backbone, Loft and Import offsets."""

from pathlib import Path
from typing import Any

import FreeCAD
from freecad.hullgen.command import Command
from freecad.hullgen.commands.hull import document_folder
from freecad.hullgen.messages import report_note, report_warning

_TABLES = "Tables of offsets (*.csv *.txt *.tsv *.xlsx);;All files (*)"


class AddBackbone(Command):
    name = "Hullgen_Backbone"
    text = "Backbone…"
    tip = "Fit a keel, stem, deadwood, sternpost and rudder, which follow the hull's changes"
    icon = "backbone"
    transaction = True

    def active(self) -> bool:
        return FreeCAD.ActiveDocument is not None

    def run(self) -> None:
        from freecad.hullgen.hulls import recomputed_hull
        from freecad.hullgen.inputs import read_values
        from freecad.hullgen.objects.backbone import FIELDS, backbone_of, set_backbone, timbers_of
        from freecad.hullgen.panels.form import InputForm

        obj = _chosen_hull()
        hull, old = recomputed_hull(obj), backbone_of(obj)
        values = read_values(old, FIELDS) if old else {}
        bound = [name.lstrip(".") for name, _ in old.ExpressionEngine] if old else []
        given = InputForm(
            f"Backbone of {obj.Label}", FIELDS, values, lambda typed: timbers_of(hull, typed), bound
        ).ask()
        if given is not None:
            set_backbone(obj, **given)
            obj.Document.recompute()


class WriteLoft(Command):
    name = "Hullgen_Loft"
    text = "Loft…"
    tip = "Write full-size frames, templates, planks and the offsets book to a folder"
    icon = "loft"

    def active(self) -> bool:
        return FreeCAD.ActiveDocument is not None

    def run(self) -> None:
        from freecad.hullgen.hulls import recomputed_hull
        from freecad.hullgen.lofts import plan_loft, write_loft
        from freecad.hullgen.panels.loft_fields import LOFT_FIELDS
        from PySide import QtCore, QtGui

        from exporters.folders.loft import loft_record

        obj, window = _chosen_hull(), FreeCAD.Gui.getMainWindow()
        recomputed_hull(obj)  # a hull in error is refused before anything is asked
        plan = _ask(f"Loft {obj.Label}", LOFT_FIELDS, lambda **options: plan_loft(obj, **options))
        if plan is None:
            return
        loft, options = plan
        folder = QtGui.QFileDialog.getExistingDirectory(window, "Folder for the loft", str(document_folder()))
        if not folder:
            return
        if any(Path(folder).iterdir()):
            question = "This folder is not empty. Replace any files of the same names?"
            if QtGui.QMessageBox.question(window, "Loft", question) != QtGui.QMessageBox.Yes:
                return
        QtGui.QApplication.setOverrideCursor(QtCore.Qt.WaitCursor)
        try:
            written = write_loft(loft, folder, **options)
        finally:
            QtGui.QApplication.restoreOverrideCursor()
        record = loft_record(loft, options["planking"])
        for note in record["notes"]:
            report_note(note)
        for warning in record["warnings"]:
            report_warning(warning)
        if written.stale:
            names = ", ".join(path.name for path in written.stale)
            report_warning(f"Left from an earlier loft in {folder}, and so perhaps of another hull: {names}.")
        report_note(f"Wrote {' '.join(path.name for path in written.paths)} to {folder}, in the hull's own axes")


class ImportOffsets(Command):
    name = "Hullgen_ImportOffsets"
    text = "Import offsets…"
    tip = "Fit an editable hull to a table of offsets, and list the cells that look like slips"
    icon = "import-offsets"
    transaction = True

    def active(self) -> bool:
        return not FreeCAD.Gui.Control.activeDialog()

    def run(self) -> None:
        from freecad.hullgen.lofts import add_imported
        from freecad.hullgen.panels.loft_fields import IMPORT_FIELDS
        from freecad.hullgen.views.lines import open_tab
        from PySide import QtGui

        from hullgen.families.from_offsets.hull import import_offsets

        window = FreeCAD.Gui.getMainWindow()
        path, _ = QtGui.QFileDialog.getOpenFileName(window, "Import offsets", str(document_folder()), _TABLES)
        if not path:
            return
        imported = _ask(f"Import {Path(path).name}", IMPORT_FIELDS, lambda **options: import_offsets(path, **options))
        if imported is None:
            return
        net, sheet = add_imported(FreeCAD.ActiveDocument or FreeCAD.newDocument(), imported, path)
        for view in net.ViewObject.Document.mdiViewsOfType("Gui::View3DInventor")[:1]:
            view.viewIsometric()
            view.fitAll()
        for slip in imported.slips:
            report_warning(str(slip))
        open_tab(sheet)


def _ask(title: str, fields: Any, work: Any) -> Any:
    """What `work` makes of the fields that are filled in, as keywords; None if the form is cancelled."""
    from freecad.hullgen.panels.form import InputForm

    results = []

    def attempt(typed: Any) -> None:
        results.append(work(**{name: value for name, value in typed.items() if value is not None}))

    return None if InputForm(title, fields, {}, attempt).ask() is None else results[-1]


def _chosen_hull() -> Any:
    """The hull that is selected, or whose Backbone is."""
    from freecad.hullgen.hulls import selected_hull
    from freecad.hullgen.objects.backbone import Backbone
    from freecad.hullgen.objects.follower import followers

    selection = FreeCAD.Gui.Selection.getSelection()
    owners = [obj.Hull for obj in followers(FreeCAD.ActiveDocument, Backbone) if [obj] == selection]
    return next(filter(None, owners), None) or selected_hull()


COMMANDS = [AddBackbone, WriteLoft, ImportOffsets]
