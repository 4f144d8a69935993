"""New hull, New form hull, Open design and Save design."""

from pathlib import Path
from typing import Any

import FreeCAD
from freecad.hullgen.command import Command
from freecad.hullgen.messages import report_warning

_DESIGN_FILES = "hullgen designs (*.json)"
_DESIGNS_AND_VESSELS = "hullgen designs and vessels (*.json *.toml)"


class NewHull(Command):
    name = "Hullgen_NewHull"
    text = "New hull…"
    tip = "Make a gulet from its waterline length and prismatic coefficient"
    icon = "new-hull"

    def active(self) -> bool:
        return not FreeCAD.Gui.Control.activeDialog()

    def make(self, document: Any) -> Any:
        from freecad.hullgen.objects.gulet import make_gulet

        return make_gulet(document)

    def run(self) -> None:
        fresh = FreeCAD.ActiveDocument is None
        document = FreeCAD.ActiveDocument or FreeCAD.newDocument()
        FreeCAD.setActiveTransaction("New hull", True)  # the panel ends it
        obj = self.make(document)
        document.recompute([obj])
        view = obj.ViewObject
        view.Proxy.edit(view)
        view.Proxy.panel.owns_document = fresh
        _show(obj)


class NewFormHull(NewHull):
    name = "Hullgen_NewFormHull"
    text = "New form hull…"
    tip = "Make a fishing boat, workboat or ship from its dimensions and form coefficients"
    icon = "new-form-hull"

    def make(self, document: Any) -> Any:
        from freecad.hullgen.objects.form_hull import make_form_hull

        return make_form_hull(document)


class OpenDesign(Command):
    name = "Hullgen_OpenDesign"
    text = "Open design…"
    tip = "Bring in a design file (hull.json) as a hull with an editable control net, or a whole vessel (vessel.toml)"
    icon = "open-design"
    transaction = True

    def active(self) -> bool:
        return not FreeCAD.Gui.Control.activeDialog()

    def run(self) -> None:
        from freecad.hullgen.objects.net import make_net
        from freecad.hullgen.vessel_files import open_vessel_file
        from PySide import QtGui

        from hullgen.readers.design import read_design
        from hullgen.vessel.file import vessel_file

        window = FreeCAD.Gui.getMainWindow()
        path, _ = QtGui.QFileDialog.getOpenFileName(window, "Open design", str(document_folder()), _DESIGNS_AND_VESSELS)
        if not path:
            return
        if vessel_file(path):
            first = not getattr(FreeCAD.ActiveDocument, "Objects", None)
            _show(open_vessel_file(FreeCAD.ActiveDocument, path).Hull, first)
            return
        hull = read_design(path)
        document = FreeCAD.ActiveDocument or FreeCAD.newDocument()
        obj = make_net(document, hull)
        document.recompute()
        for warning in hull.warnings:
            report_warning(warning)
        _show(obj)


class SaveDesign(Command):
    name = "Hullgen_SaveDesign"
    text = "Save design…"
    tip = "Save the hull as a design file, which every hullgen command takes"
    icon = "save-design"

    def active(self) -> bool:
        return FreeCAD.ActiveDocument is not None

    def run(self) -> None:
        from freecad.hullgen.files import save_design
        from freecad.hullgen.hulls import recomputed_hull, selected_hull

        obj = selected_hull()
        recomputed_hull(obj)  # a hull in error is refused before a name is asked for
        if path := name_to_save("Save design", str(document_folder() / "hull.json"), _DESIGN_FILES, "json"):
            save_design(obj, path)


def name_to_save(title: str, suggestion: str, kinds: str, suffix: str) -> str | None:
    """Ask for the name of a file to write, which gets `suffix` if it has none. None if the user cancels."""
    from PySide import QtGui

    dialog = QtGui.QFileDialog(FreeCAD.Gui.getMainWindow(), title, suggestion, kinds)
    dialog.setAcceptMode(QtGui.QFileDialog.AcceptSave)
    dialog.setDefaultSuffix(suffix)
    paths = dialog.selectedFiles() if dialog.exec_() else []
    dialog.deleteLater()
    return paths[0] if paths else None


def document_folder() -> Path:
    """Where the active document is, or else the user's home."""
    saved = getattr(FreeCAD.ActiveDocument, "FileName", "")
    return Path(saved).parent if saved else Path.home()


def _show(obj: Any, first: bool = False) -> None:
    """Fit the view, and look at the first hull of a document from off its starboard bow."""
    first = first or len(obj.Document.Objects) == 1
    for view in FreeCAD.Gui.getDocument(obj.Document.Name).mdiViewsOfType("Gui::View3DInventor")[:1]:
        if first:
            view.setCameraOrientation((FreeCAD.Rotation(35, 0, 0) * FreeCAD.Rotation(0, 0, 80)).Q)
        view.fitAll()
        if first:
            view.zoomIn()  # FreeCAD fits a sphere round the hull, which leaves it small


COMMANDS = [NewHull, NewFormHull, OpenDesign, SaveDesign]
