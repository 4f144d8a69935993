"""Load vessel and Save vessel."""

from pathlib import Path
from typing import Any

import FreeCAD
from freecad.hullgen.command import Command
from freecad.hullgen.commands.hull import document_folder, name_to_save

_VESSEL_FILES = "hullgen vessels (*.toml)"


class LoadVessel(Command):
    name = "Hullgen_LoadVessel"
    text = "Load vessel…"
    tip = "Give the hull the backbone, rig, weights and conditions of a vessel.toml, or read them again"
    icon = "vessel"
    transaction = True

    def active(self) -> bool:
        return FreeCAD.ActiveDocument is not None

    def run(self) -> None:
        from freecad.hullgen.objects.vessel import vessel_object
        from freecad.hullgen.vessel_files import load_vessel_file
        from PySide import QtGui

        hull = _chosen_hull()
        window, start = FreeCAD.Gui.getMainWindow(), _suggestion(vessel_object(hull))
        path, _ = QtGui.QFileDialog.getOpenFileName(window, "Load vessel", start, _VESSEL_FILES)
        if path:
            load_vessel_file(hull, path)


class SaveVessel(Command):
    name = "Hullgen_SaveVessel"
    text = "Save vessel…"
    tip = "Save the vessel as vessel.toml with its comments, and her hull beside it if that has changed"
    icon = "save-vessel"
    transaction = True

    def active(self) -> bool:
        return FreeCAD.ActiveDocument is not None

    def run(self) -> None:
        from freecad.hullgen.objects.vessel import vessel_object
        from freecad.hullgen.vessel_files import hull_file_to_write, save_vessel_file
        from PySide import QtGui

        from hullgen.errors import InputError

        hull = _chosen_hull()
        if (obj := vessel_object(hull)) is None:
            raise InputError(f"{hull.Label} has no Vessel: give it one with Load vessel, or use Save design")
        if (path := name_to_save("Save vessel", _suggestion(obj), _VESSEL_FILES, "toml")) is None:
            return
        if Path(path).suffix.lower() != ".toml":
            raise InputError("the name of a vessel file must end in .toml")
        if (hull_file := hull_file_to_write(obj, path)) is not None and hull_file.exists():
            box, question = QtGui.QMessageBox, f"Replace {hull_file.name} too, with the hull of this document?"
            if box.question(FreeCAD.Gui.getMainWindow(), "Save vessel", question, box.Yes | box.No, box.No) != box.Yes:
                return
        save_vessel_file(obj, path)


def _chosen_hull() -> Any:
    from freecad.hullgen.bodies import placed_body, selected_body

    return placed_body(*selected_body())[0]


def _suggestion(obj: Any) -> str:
    known = obj is not None and obj.File and Path(obj.File).parent.is_dir()
    return str(obj.File if known else document_folder() / "vessel.toml")


COMMANDS = [LoadVessel, SaveVessel]
