"""A small form that asks for the inputs of an analysis."""

from collections.abc import Callable, Collection, Sequence
from typing import Any

import FreeCADGui
from freecad.hullgen.inputs import Field, Values, name_fields
from PySide import QtCore, QtGui

_RED = "color: #d01010"


class _Choice(QtGui.QComboBox):
    """A closed list that is read and set as a line of text is."""

    def __init__(self, field: Field) -> None:
        super().__init__()
        for choice in field.choices():
            self.addItem(choice or field.blank, choice)

    def text(self) -> str:
        return str(self.currentData() or "")

    def setText(self, text: str) -> None:
        self.setCurrentIndex(max(self.findData(text), 0))


class InputForm(QtGui.QDialog):
    """A line for each field, which says in grey what is taken if it is left blank.

    `attempt` is given the values on OK. If it raises InputError, the form stays open and shows the message,
    with the cursor in the field of any command-line option that it names.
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
        self.labels: dict[str, Any] = {}
        layout = QtGui.QFormLayout(self)
        for field in fields:
            if field.listed:
                widget = edit = _Choice(field)
            elif choices := field.choices():
                widget = QtGui.QComboBox()
                widget.setEditable(True)
                widget.addItems(choices)
                edit = widget.lineEdit()
            else:
                widget = edit = QtGui.QLineEdit()
            self.edits[field.name] = edit
            edit.setText(field.text(values.get(field.name)))
            edit.setObjectName(field.name)
            if not field.listed:
                edit.setPlaceholderText(field.blank)
            widget.setMinimumWidth(edit.fontMetrics().averageCharWidth() * 36)
            if field.name in bound:
                widget.setEnabled(False)
                widget.setToolTip("An expression sets this")
            layout.addRow(f"{field.label} ({field.unit})" if field.unit else field.label, widget)
            self.labels[field.name] = layout.labelForField(widget)
        self.message = QtGui.QLabel()
        self.message.setTextFormat(QtCore.Qt.PlainText)
        self.message.setWordWrap(True)
        self.message.setStyleSheet(_RED)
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

    def point_to(self, named: Sequence[Field]) -> None:
        for field in self.fields:
            self.labels[field.name].setStyleSheet(_RED if field in named else "")
        if named:
            self.edits[named[0].name].setFocus()

    def submit(self) -> None:
        from hullgen.errors import InputError

        self.message.clear()
        self.point_to([])
        QtGui.QApplication.setOverrideCursor(QtCore.Qt.WaitCursor)
        try:
            values = {field.name: field.parse(self.edits[field.name].text()) for field in self.fields}
            self.attempt(values)
        except InputError as error:
            message, named = name_fields(str(error), self.fields)
            self.message.setText(message)
            self.point_to(named)
            self.adjustSize()
            return
        finally:
            QtGui.QApplication.restoreOverrideCursor()
        self.values = values
        self.accept()
