"""Analyses in the tree. A double click shows the result."""

from typing import Any

import FreeCADGui
from freecad.hullgen.views.lines import OwnerView, open_tab
from PySide import QtCore, QtGui


class AnalysisView(OwnerView):
    def results(self, obj: Any) -> list[Any]:
        return [obj.Sheet] if getattr(obj, "Sheet", None) is not None else []

    def show(self, obj: Any) -> None:
        if obj.Sheet is not None:
            open_tab(obj.Sheet)
            # A form that has just closed hands the focus back, a moment later, to the tab that had it.
            area = FreeCADGui.getMainWindow().findChild(QtGui.QMdiArea)
            _keep_in_front(area, area.currentSubWindow())

    def doubleClicked(self, view: Any) -> bool:
        self.show(view.Object)
        return True


class HydrostaticsView(AnalysisView):
    icon = "hydrostatics"


class GZView(AnalysisView):
    icon = "gz"

    def show(self, obj: Any) -> None:
        from freecad.hullgen.plot_window import show_plot

        show_plot(obj, _gz_figure)


def _keep_in_front(area: Any, tab: Any, turns: int = 4) -> None:
    """Raise a tab over several turns of the event loop: on a busy machine one timer fires before the focus moves."""

    def raise_tab() -> None:
        if tab in area.subWindowList():
            area.setActiveSubWindow(tab)
            if turns > 1:
                _keep_in_front(area, tab, turns - 1)

    timer = QtCore.QTimer(tab)
    timer.setSingleShot(True)
    timer.timeout.connect(raise_tab)
    timer.start(100)


def _gz_figure(obj: Any) -> Any:
    from freecad.hullgen.objects.gz import stored_curve

    from exporters.plots.common import gz_plot

    curve = stored_curve(obj)
    return gz_plot(curve) if curve else None
