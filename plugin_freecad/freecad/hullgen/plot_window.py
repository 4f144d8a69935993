"""A docked window with the plot of an analysis and its notes, which follows the analysis.

The plot is painted as a picture: matplotlib's own Qt canvas may load a second Qt binding beside FreeCAD's.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Draw = Callable[[Any], "Figure | None"]

_DPI = 110
_HEIGHT = 340  # pixels
_open: dict[str, "PlotWindow"] = {}


def show_plot(obj: Any, draw: Draw) -> "PlotWindow":
    """Open or raise the window of an object that has Notes and Status. `draw` makes its figure."""
    if obj.FullName not in _open:
        main, others = FreeCADGui.getMainWindow(), list(_open.values())
        window = _open[obj.FullName] = PlotWindow(obj, draw)
        main.addDockWidget(QtCore.Qt.BottomDockWidgetArea, window)
        if others:
            main.tabifyDockWidget(others[-1], window)
        window.show()
        main.resizeDocks([window], [_HEIGHT], QtCore.Qt.Vertical)
    _open[obj.FullName].raise_()
    return _open[obj.FullName]


class PlotWindow(QtGui.QDockWidget):
    def __init__(self, obj: Any, draw: Draw) -> None:
        super().__init__(FreeCADGui.getMainWindow())
        self.obj, self.key = obj, obj.FullName
        self.setObjectName(f"Hullgen plot {self.key}")
        self.setAttribute(QtCore.Qt.WA_DeleteOnClose)
        self.canvas = _Canvas(lambda: draw(obj))
        self.status = QtGui.QLabel()
        self.status.setTextFormat(QtCore.Qt.PlainText)
        self.status.setWordWrap(True)
        self.status.setStyleSheet("color: white; background: #c01010; font-weight: bold; padding: 4px")
        self.notes = QtGui.QPlainTextEdit()
        self.notes.setReadOnly(True)
        content = QtGui.QWidget()
        layout = QtGui.QGridLayout(content)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.status, 0, 0, 1, 2)
        layout.addWidget(self.canvas, 1, 0)
        layout.addWidget(self.notes, 1, 1)
        layout.setColumnStretch(0, 3)
        layout.setColumnStretch(1, 2)
        layout.setRowStretch(1, 1)
        self.setWidget(content)
        self.watch = _Watch(self)
        FreeCAD.addDocumentObserver(self.watch)
        self.refresh()

    def refresh(self) -> None:
        body = self.obj.Body
        self.setWindowTitle(f"{self.obj.Label} of {body.Label}" if body else self.obj.Label)
        self.status.setText(self.obj.Status)
        self.status.setVisible(bool(self.obj.Status))
        self.notes.setPlainText("\n".join(f"• {note}" for note in self.obj.Notes))
        self.canvas.forget()

    def closeEvent(self, event: Any) -> None:
        if _open.pop(self.key, None):
            FreeCAD.removeDocumentObserver(self.watch)
        event.accept()


class _Canvas(QtGui.QWidget):
    """Draws when it is painted, so a hidden plot costs nothing and many changes cost one drawing."""

    def __init__(self, draw: Callable[[], "Figure | None"]) -> None:
        super().__init__()
        self.draw = draw
        self.picture: Any = None
        self.setMinimumSize(360, 200)

    def forget(self) -> None:
        self.picture = None
        self.update()

    def resizeEvent(self, event: Any) -> None:
        self.forget()

    def paintEvent(self, event: Any) -> None:
        from exporters.plots.settings import default_settings

        if self.picture is None:
            with default_settings():  # every workbench and macro shares matplotlib's settings
                if (figure := self.draw()) is not None:
                    self.picture = self._render(figure)
        if self.picture is not None:
            painter = QtGui.QPainter(self)
            painter.drawImage(self.rect(), self.picture)
            painter.end()

    def _render(self, figure: "Figure") -> Any:
        import io

        figure.set_size_inches(self.width() / _DPI, self.height() / _DPI)
        if all(axes.name != "polar" for axes in figure.axes):  # a half dial is placed by hand
            figure.tight_layout(pad=0.6)
        buffer = io.BytesIO()
        figure.savefig(buffer, format="png", dpi=_DPI * self.devicePixelRatioF())
        picture = QtGui.QImage()
        picture.loadFromData(QtCore.QByteArray(buffer.getvalue()))
        return picture


class _Watch:
    def __init__(self, window: PlotWindow) -> None:
        self.window = window

    def slotChangedObject(self, obj: Any, name: str) -> None:
        if obj is self.window.obj:
            self.window.refresh()

    def slotDeletedObject(self, obj: Any) -> None:
        if obj is self.window.obj:
            self.window.close()

    def slotDeletedDocument(self, document: Any) -> None:
        if self.window.key.startswith(f"{document.Name}#"):
            self.window.close()
