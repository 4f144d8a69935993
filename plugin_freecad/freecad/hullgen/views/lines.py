"""The looks of the lines, and of the lines plan in the tree."""

from typing import Any

import FreeCADGui
from freecad.hullgen.views.base import View

# As on the lines plan.
_COLOURS = {
    "Stations": (0.0, 0.0, 0.0),
    "Waterlines": (0.08, 0.27, 0.75),
    "Buttocks": (0.05, 0.5, 0.18),
    "Diagonals": (0.75, 0.16, 0.1),
}


class LinesView(View):
    icon = "lines"

    def style(self, view: Any) -> None:
        view.LineColor = view.PointColor = _COLOURS[view.Object.Kind]
        view.LineWidth, view.PointSize = 2, 1
        view.Deviation, view.AngularDeflection = 0.01, 28.5


class OwnerView(View):
    """An object whose results stand under it in the tree, and go when it goes."""

    def results(self, obj: Any) -> list[Any]:
        raise NotImplementedError

    def claimChildren(self) -> list[Any]:
        return self.results(self.view.Object) if hasattr(self, "view") else []

    def onDelete(self, view: Any, elements: object) -> bool:
        # Left behind, they would look current for ever.
        for result in self.results(view.Object):
            view.Object.Document.removeObject(result.Name)
        return True


class LinesPlanView(OwnerView):
    icon = "lines-plan"

    def results(self, obj: Any) -> list[Any]:
        return [obj.Page] if getattr(obj, "Page", None) is not None else []

    def doubleClicked(self, view: Any) -> bool:
        show_page(view.Object)
        return True


def open_tab(obj: Any) -> None:
    """Open a page or a sheet, and stay in the workbench, which FreeCAD 1.0 would leave for theirs."""
    workbench = FreeCADGui.activeWorkbench().name()
    obj.ViewObject.doubleClicked()
    FreeCADGui.activateWorkbench(workbench)


def show_page(plan: Any) -> None:
    if plan.Page is not None:
        open_tab(plan.Page)
        FreeCADGui.updateGui()
        FreeCADGui.SendMsgToActiveView("ViewFit")
