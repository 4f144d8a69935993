"""A small form that asks for the inputs of an analysis."""

from collections.abc import Callable, Collection, Sequence
from typing import Any

import FreeCADGui
from freecad.hullgen.inputs import Field, Values
from PySide import QtCore, QtGui


class InputForm(QtGui.QDialog):
    """A line for each field, which says in grey what is taken if it is left blank.

    `attempt` is given the values on OK. If it raises InputError, the form stays open and shows the message.
    `bound` names the fields that expressions set.
    """

    def __init__(
        self,
        title: str,
        fields: Sequence[Field],
        values: Values,
        attempt: Callable[[Values], object],
        bound: Collection[str] = (),
    ) -> None:
        super().__init__(FreeCADGui.getMainWindow())
        self.setWindowTitle(title)
        self.fields, self.values, self.attempt = fields, values, attempt
        self.edits: dict[str, Any] = {}
        layout = QtGui.QFormLayout(self)
        for field in fields:
            if choices := field.choices():
                widget = QtGui.QComboBox()
                widget.setEditable(True)
                widget.addItems(choices)
                edit = widget.lineEdit()
            else:
                widget = edit = QtGui.QLineEdit()
            self.edits[field.name] = edit
            edit.setText(field.text(values.get(field.name)))
            edit.setObjectName(field.name)
            edit.setPlaceholderText(field.blank)
            widget.setMinimumWidth(edit.fontMetrics().averageCharWidth() * 36)
            if field.name in bound:
                widget.setEnabled(False)
                widget.setToolTip("An expression sets this")
            layout.addRow(f"{field.label} ({field.unit})" if field.unit else field.label, widget)
        self.message = QtGui.QLabel()
        self.message.setTextFormat(QtCore.Qt.PlainText)
        self.message.setWordWrap(True)
        self.message.setStyleSheet("color: #d01010")
        buttons = QtGui.QDialogButtonBox(QtGui.QDialogButtonBox.Ok | QtGui.QDialogButtonBox.Cancel)
        buttons.accepted.connect(self.submit)
        buttons.rejected.connect(self.reject)
        layout.addRow(self.message)
        layout.addRow(buttons)

    def ask(self) -> Values | None:
        """Show the form, and return the values that passed, or None if it was cancelled."""
        try:
            return self.values if self.exec_() else None
        finally:
            self.deleteLater()

    def submit(self) -> None:
        from hullgen.errors import InputError

        self.message.clear()
        QtGui.QApplication.setOverrideCursor(QtCore.Qt.WaitCursor)
        try:
            values = {field.name: field.parse(self.edits[field.name].text()) for field in self.fields}
            self.attempt(values)
        except InputError as error:
            self.message.setText(str(error))
            self.adjustSize()
            return
        finally:
            QtGui.QApplication.restoreOverrideCursor()
        self.values = values
        self.accept()
