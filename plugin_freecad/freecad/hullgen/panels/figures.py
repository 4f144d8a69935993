"""The live figures of a hull object, for any task panel."""

from typing import Any

from freecad.hullgen.objects.base import TONNE
from freecad.hullgen.shapes import MM
from PySide import QtCore, QtGui

# caption: property, what divides its value, format
_FIGURES = {
    "Displacement": ("ActualDisplacement", TONNE, "{:.4g} t"),
    "Cp": ("ActualCp", 1, "{:.3f}"),
    "LCB": ("ActualLCB", 1, "{:+z.2f} %"),
    "KM": ("ActualKM", MM, "{:.3f} m"),
    "TPC": ("ActualTPC", 1, "{:.3g} t/cm"),
    "LOA": ("ActualLOA", MM, "{:.2f} m"),
}


class FiguresWidget(QtGui.QWidget):
    """Call `refresh()` after each recompute. `values` has a label for each caption, and `problems` the warnings."""

    def __init__(self, obj: Any, parent: Any = None) -> None:
        super().__init__(parent)
        self.obj = obj
        self.setWindowTitle("Figures")
        grid = QtGui.QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(2)
        self.values = {}
        for index, (caption, (name, _, _)) in enumerate(_FIGURES.items()):
            value = self.values[caption] = plain_label()
            value.setStyleSheet("font-weight: bold")
            value.setWordWrap(False)
            value.setToolTip(obj.getDocumentationOfProperty(name))
            grid.addWidget(QtGui.QLabel(caption), index % 3, index // 3 * 2)
            grid.addWidget(value, index % 3, index // 3 * 2 + 1)
        self.problems = plain_label()
        grid.addWidget(self.problems, 3, 0, 1, 4)
        self.refresh()

    def refresh(self) -> None:
        failed = "Invalid" in self.obj.State
        for caption, (name, unit, form) in _FIGURES.items():
            number = float(getattr(self.obj, name)) / unit
            text = f"{number:.0f} t" if unit == TONNE and number >= 1000 else form.format(number)
            self.values[caption].setText(text if self.obj.Design else "-")
            self.values[caption].setEnabled(not failed)
        if failed:
            cause = self.obj.getStatusString().strip()
            problems = [f"{cause[:1].upper()}{cause[1:]}. The last good hull is shown."]
        else:
            problems = self.obj.Warnings
        # Dark on light, whatever the theme.
        self.problems.setStyleSheet(f"color: black; padding: 3px; background: {'#ffc9c2' if failed else '#ffefb8'}")
        self.problems.setText("\n".join(problems))
        self.problems.setVisible(bool(problems))


def plain_label() -> Any:
    """A wrapping label that can be copied from, and never reads its text as HTML."""
    label = QtGui.QLabel()
    label.setTextFormat(QtCore.Qt.PlainText)
    label.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)
    label.setWordWrap(True)
    return label
