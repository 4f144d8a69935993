"""The workbench, with its toolbar and menu. FreeCAD imports this when its window opens."""

from importlib import import_module

import FreeCADGui
from freecad.hullgen import icon_path
from freecad.hullgen.messages import report_error, report_warning
from freecad.hullgen.requirements import unmet_requirement

# Modules of commands/, in the order of the toolbar. Each lists its classes in COMMANDS.
GROUPS = ("hull", "vessel", "fairing", "lines", "analysis", "stability", "performance", "loft", "export")


class HullgenWorkbench(FreeCADGui.Workbench):
    MenuText = "Hullgen"
    ToolTip = "Generate and fair a hull, and get its lines, hydrostatics and stability"
    Icon = icon_path("workbench")

    def Initialize(self) -> None:
        entries: list[str] = []
        for group in GROUPS:
            try:
                commands = import_module(f"freecad.hullgen.commands.{group}").COMMANDS
            except Exception as error:  # one broken group must not take the others with it
                report_error(f"the {group} commands cannot be loaded: {unmet_requirement() or error}")
                continue
            for command in commands:
                FreeCADGui.addCommand(command.name, command())
            entries += ["Separator", *(command.name for command in commands)]
        self.appendToolbar("Hullgen", entries[1:])
        self.appendMenu("H&ullgen", entries[1:])

    def Activated(self) -> None:
        if unmet := unmet_requirement():
            report_warning(unmet)

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


FreeCADGui.addWorkbench(HullgenWorkbench())
