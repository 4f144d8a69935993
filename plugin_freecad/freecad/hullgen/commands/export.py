"""Export."""

import FreeCAD
from freecad.hullgen.command import Command


class Export(Command):
    name = "Hullgen_Export"
    text = "Export…"
    tip = "Write the hull's STEP, STL, lines plan, offsets and report to a folder"
    icon = "export"

    def active(self) -> bool:
        return FreeCAD.ActiveDocument is not None

    def run(self) -> None:
        from freecad.hullgen.hulls import recomputed_hull, selected_hull
        from freecad.hullgen.panels.export import ExportDialog

        obj = selected_hull()
        recomputed_hull(obj)  # a hull in error is refused before anything is asked
        dialog = ExportDialog(obj)
        dialog.exec_()
        dialog.deleteLater()


COMMANDS = [Export]
