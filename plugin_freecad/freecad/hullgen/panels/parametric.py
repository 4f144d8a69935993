"""The task panel of a generated hull. The preview is the object itself, inside one undo step."""

from typing import Any

import FreeCAD
import FreeCADGui
from freecad.hullgen import icon_path
from freecad.hullgen.messages import show_error
from freecad.hullgen.panels.figures import FiguresWidget, plain_label
from freecad.hullgen.panels.parametric_fields import Field
from PySide import QtCore, QtGui

_PAUSE = 350  # ms after the last keystroke, so that the 2 of 24 m is not built
_PAGES = {  # each family shows those that it has
    "Form": ("LWL", "Cp", "Cm", "Cwp", "Stern", "Beam", "Draft", "Depth", "Displacement", "LCB"),
    "Topsides": ("Freeboard", "Sheer", "BowOverhang", "SternOverhang", "Camber"),
    "Other": ("Title", "Method", "Proportions", "Density"),
}


class ParametricPanel:
    """`owns_document` is set where the document was made for this hull, so that Cancel closes it too."""

    def __init__(self, obj: Any) -> None:
        self.obj, self.document = obj, obj.Document
        self.owns_document = False
        self._begin_undo_step()
        self.timer = QtCore.QTimer()
        self.timer.setSingleShot(True)
        self.timer.timeout.connect(self.preview)
        self.fields: dict[str, Field] = {}
        tabs = QtGui.QTabWidget()
        for title, names in _PAGES.items():
            tabs.addTab(self._page([name for name in names if name in obj.PropertiesList]), title)
        tabs.setWindowTitle(obj.Proxy.title)
        self.figures = FiguresWidget(obj)
        self.notes = plain_label()
        self.notes.setWindowTitle("Assumptions")
        self.form = [tabs, self.figures, self.notes]
        for box, icon in zip(self.form, (obj.ViewObject.Proxy.icon, "hydrostatics", "workbench"), strict=True):
            box.setWindowIcon(QtGui.QIcon(icon_path(icon)))
        self.preview()

    def preview(self) -> None:
        self.timer.stop()
        length = self.obj.ActualLOA.Value
        self._begin_undo_step()
        for field in self.fields.values():
            field.write()
        if self.obj.Proxy.is_out_of_date(self.obj):
            self.document.recompute([self.obj])  # what follows from the hull waits for OK
        for field in self.fields.values():
            field.read()
        self.figures.refresh()
        self.notes.setText("\n".join(f"• {note}" for note in self.obj.Notes))
        if not 0.8 * length <= self.obj.ActualLOA.Value <= 1.2 * length:
            FreeCADGui.SendMsgToActiveView("ViewFit")

    def accept(self) -> bool:
        self.preview()
        if "Invalid" in self.obj.State:
            show_error(self.obj.getStatusString())
            return False
        self.document.recompute()
        FreeCADGui.getDocument(self.document.Name).resetEdit()
        return True

    def reject(self) -> bool:
        self.timer.stop()
        name = self.document.Name
        # Leaving the edit mode would commit the step, so it is taken back first.
        FreeCAD.closeActiveTransaction(True)
        FreeCADGui.getDocument(name).resetEdit()
        if self.owns_document and not self.document.Objects:
            QtCore.QTimer.singleShot(0, lambda: FreeCAD.closeDocument(name))
        else:
            self.document.recompute()
        return True

    def close(self) -> None:
        """The edit mode has ended, by whatever means."""
        self.timer.stop()
        FreeCADGui.Control.closeDialog()

    def _begin_undo_step(self) -> None:
        if not FreeCAD.getActiveTransaction():
            FreeCAD.setActiveTransaction("Edit hull", True)

    def _page(self, names: list[str]) -> Any:
        page = QtGui.QWidget()
        grid = QtGui.QGridLayout(page)
        grid.setVerticalSpacing(3)
        grid.setColumnStretch(1, 1)
        grid.setRowStretch(len(names), 1)
        for row, name in enumerate(names):
            field = self.fields[name] = Field(self.obj, name, lambda: self.timer.start(_PAUSE))
            grid.addWidget(QtGui.QLabel(field.caption), row, 0)
            grid.addWidget(field.editor, row, 1)
            if field.automatic:
                grid.addWidget(field.automatic, row, 2)
        return page
