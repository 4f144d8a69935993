"""The task panel that is open while a control net is edited. Each change is made at once, as its own undo step."""

from collections.abc import Callable
from typing import Any

import numpy as np
from freecad.hullgen.hulls import last_good_hull
from freecad.hullgen.messages import report_note, report_warning
from freecad.hullgen.objects.net import move_point, restore_net, smooth_net
from freecad.hullgen.panels.fairing_widgets import DisplayBox, FormBox, PointBox, set_quietly
from freecad.hullgen.panels.figures import FiguresWidget, plain_label
from freecad.hullgen.shapes import MM
from freecad.hullgen.views.net_drag import Drag
from PySide import QtCore, QtGui

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.geometry.fairing import move_pole
from hullgen.geometry.fairness import measure_fairness
from hullgen.geometry.hull import Hull
from hullgen.geometry.ties import Ties
from hullgen.notes import Code, code_of

FAULTS_SHOWN = 2
HINT = "Drag a point. Shift: finely. Esc: cancel."


class FairingPanel:
    def __init__(self, view: Any) -> None:
        self.view, self.obj = view, view.Object
        self.point, self.display, self.whole = PointBox(), DisplayBox(view), FormBox()
        self.figures = FiguresWidget(self.obj)
        self.outcome, self.faults = plain_label(), plain_label()
        self.point.layout().addWidget(self.outcome, 3, 0, 1, 5)
        self.figures.layout().addWidget(self.faults, self.figures.layout().rowCount(), 0, 1, 4)
        self.form: list[Any] = [self.point, self.whole, self.figures, self.display]
        self._measured: Hull | None = None
        # The search for faults holds the window up, so it waits for a pause between moves.
        self._fault_search = QtCore.QTimer(self.point, interval=400, singleShot=True, timeout=self._find_faults)
        self.drag = Drag(self)

        for box in (self.point.column, self.point.row):
            box.valueChanged.connect(lambda _: self.pick(int(self.point.column.value()), int(self.point.row.value())))
        for axis, box in enumerate(self.point.coordinates):
            box.valueChanged.connect(lambda value, axis=axis: self._type(axis, value))
        self.whole.cp.valueChanged.connect(lambda value: self._set_target("TargetCp", value))
        self.whole.lcb.valueChanged.connect(lambda value: self._set_target("TargetLCB", value))
        self.whole.smooth.clicked.connect(lambda: self._try(lambda: smooth_net(self.obj, self.whole.distance.value())))
        self.whole.restore.clicked.connect(lambda: self._try(lambda: restore_net(self.obj)))
        self._say("")
        self.refresh()

    @property
    def hull(self) -> Hull:
        return last_good_hull(self.obj)

    @property
    def picked(self) -> tuple[int, int]:
        return self.view.Proxy.picked

    def pick(self, column: int, row: int) -> None:
        self.view.Proxy.picked = column, row
        self._say("")
        self._show(self.hull)

    def free_axes(self) -> Array:
        """Whether a drag may change x, y and z of the picked point."""
        free = np.array([not lock.isChecked() for lock in self.point.locks])
        free[1] &= not self._on_centreplane()
        return free

    def preview(self, point: Array) -> None:
        """Draw the hull with the picked point here, in metres, and leave the document as it is."""
        try:
            self._show(move_pole(self.hull, *self.picked, point))
            self._say("")
        except InputError as error:
            self._say(f"Not possible: {error}.", refused=True)

    def move(self, point: Array | None) -> None:
        """Put the picked point here, in metres. None ends a preview with no move."""
        self._try(lambda: None if point is None else move_point(self.obj, *self.picked, point * MM))

    def refresh(self) -> None:
        self._show(self.hull)
        self.display.refresh()
        self.figures.refresh()
        set_quietly(self.whole.cp, self.obj.TargetCp)
        set_quietly(self.whole.lcb, self.obj.TargetLCB)
        if self._measured is not self.hull:
            self._measured = None
            self.faults.setMinimumHeight(self.faults.height() if self.faults.isVisible() else 0)  # nothing jumps
            _tint(self.faults, "Looking for faults…", "#e6e6e6")
            self._fault_search.start()

    def release(self) -> None:
        self._fault_search.stop()
        self.drag.release()
        for box in self.form:  # a field that loses the focus as the panel closes must not move a point
            for field in box.findChildren(QtGui.QAbstractSpinBox):
                field.blockSignals(True)

    def getStandardButtons(self) -> Any:
        close = QtGui.QDialogButtonBox.Close
        return close if hasattr(close, "value") else int(close)  # Qt 6, Qt 5

    def reject(self) -> bool:
        self.view.Document.resetEdit()
        return True

    accept = reject

    def isAllowedAlterDocument(self) -> bool:
        return True

    def isAllowedAlterView(self) -> bool:
        return True

    def isAllowedAlterSelection(self) -> bool:
        return True

    def _on_centreplane(self) -> bool:
        return bool(Ties.of(self.hull.side.poles).on_centreplane[self.picked])

    def _show(self, hull: Hull) -> None:
        self.view.Proxy.draw_overlay(hull)
        self.point.show_point(hull.side.poles.shape[:2], self.picked, hull.side.poles[self.picked] * MM)
        self.point.coordinates[1].setEnabled(not self._on_centreplane())

    def _type(self, axis: int, value: float) -> None:
        point = self.hull.side.poles[self.picked].copy()  # the other fields are rounded
        point[axis] = value / MM
        self.move(point)

    def _set_target(self, name: str, value: float) -> None:
        self.obj.Document.openTransaction("Set target")
        setattr(self.obj, name, value)
        self.obj.Document.recompute()
        self.obj.Document.commitTransaction()

    def _try(self, change: Callable[[], str | None]) -> None:
        try:
            outcome = change()
        except InputError as error:
            report_warning(f"not done: {error}")
            self._say(f"Not done: {error}.", refused=True)
        else:
            self._say(outcome or "")
            if outcome:
                report_note(outcome)
        self.refresh()

    def _say(self, text: str, *, refused: bool = False) -> None:
        _tint(self.outcome, text or HINT, "#ffc9c2" if refused else "#dcebff")

    def _find_faults(self) -> None:
        if self.drag.start is not None:
            self._fault_search.start()
            return
        self._measured = self.hull
        faults = measure_fairness(self._measured).faults
        more = [f"And {len(faults) - FAULTS_SHOWN} more."] if len(faults) > FAULTS_SHOWN else []
        worst = sorted(faults, key=lambda fault: code_of(fault) != Code.SURFACE_FAULT)[:FAULTS_SHOWN]
        _tint(self.faults, "\n".join(worst + more) or "No fairness faults.", "#ffefb8" if faults else "#d4f0d0")
        self.faults.setToolTip("\n".join(faults))
        self.faults.setMinimumHeight(0)


def _tint(label: Any, text: str, colour: str) -> None:
    label.setStyleSheet(f"color: black; padding: 3px; background: {colour}")
    label.setText(text)
