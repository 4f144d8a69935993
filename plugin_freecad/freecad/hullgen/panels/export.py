"""The Export dialog: a folder, the formats and the centre of gravity."""

from contextlib import suppress
from pathlib import Path
from typing import Any

import FreeCADGui
from freecad.hullgen.files import export_hull
from freecad.hullgen.messages import show_error
from freecad.hullgen.objects.vessel import vessel_object
from freecad.hullgen.panels.figures import plain_label
from freecad.hullgen.panels.parametric_fields import NumberBox
from freecad.hullgen.requirements import advice_for
from freecad.hullgen.shapes import MM
from PySide import QtCore, QtGui

from exporters.folders.hull import FORMATS
from hullgen.errors import InputError

_CAPTIONS = {
    "step": "Solid",
    "stl": "Mesh",
    "dxf": "Lines plan",
    "pdf": "Lines plan",
    "csv": "Offsets",
    "xlsx": "Offsets",
    "html": "Report",
}
_ALWAYS = ("hull.json", "summary.json")


class ExportDialog(QtGui.QDialog):
    """OK writes the files. If that fails, the dialog stays open with all that was entered."""

    def __init__(self, obj: Any) -> None:
        super().__init__(FreeCADGui.getMainWindow())
        self.obj = obj
        self.setWindowTitle(f"Export {obj.Label}")
        self.setMinimumWidth(460)
        form = QtGui.QFormLayout(self)

        saved = Path(obj.Document.FileName)
        suggestion = saved.with_name(f"{saved.stem}-{obj.Name}") if saved.name else Path.home() / obj.Name
        self.folder = QtGui.QLineEdit(str(suggestion))
        browse = QtGui.QPushButton("Choose…")
        browse.setAutoDefault(False)
        browse.clicked.connect(self._browse)
        form.addRow("Folder", _row(self.folder, browse))

        self.formats = {}
        grid = QtGui.QGridLayout()
        for index, name in enumerate({**_CAPTIONS, **FORMATS}):
            box = self.formats[name] = QtGui.QCheckBox(f"{_CAPTIONS.get(name, name)}: {FORMATS[name].file}")
            box.setChecked(True)
            grid.addWidget(box, index // 2, index % 2)
        form.addRow("Files", grid)
        always = plain_label()
        always.setText(f"{' and '.join(_ALWAYS)} are always written.")
        form.addRow("", always)

        lcb = obj.ActualLWL.Value * (0.5 + obj.ActualLCB / 100)
        hers = "That of her Vessel" if vessel_object(obj) else ""
        self.kg, self.assume_kg = _centre(form, "KG", hers or "Assume a typical one", obj.ActualDraft.Value / MM)
        self.lcg, self.assume_lcg = _centre(form, "LCG", hers or "Over the centre of buoyancy", lcb / MM)
        self.kg.setToolTip("Height of the centre of gravity above the baseline, for the GZ curve")
        self.lcg.setToolTip("x of the centre of gravity, for the GZ curve")

        buttons = QtGui.QDialogButtonBox(QtGui.QDialogButtonBox.Ok | QtGui.QDialogButtonBox.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form.addRow(buttons)

    def accept(self) -> None:
        try:
            folder = self._chosen_folder()
            formats = [name for name, box in self.formats.items() if box.isChecked()]
            if not self._may_replace(folder, [*_ALWAYS, *(FORMATS[name].file for name in formats)]):
                return
            QtGui.QApplication.setOverrideCursor(QtCore.Qt.WaitCursor)
            try:
                kg = None if self.assume_kg.isChecked() else self.kg.value()
                lcg = None if self.assume_lcg.isChecked() else self.lcg.value()
                export_hull(self.obj, folder, formats=formats, kg=kg, lcg=lcg)
            finally:
                QtGui.QApplication.restoreOverrideCursor()
        except (InputError, OSError) as error:
            show_error(str(error))
        except ModuleNotFoundError as error:
            show_error(advice_for([str(error.name)]))
        else:
            super().accept()

    def _chosen_folder(self) -> Path:
        folder = Path(self.folder.text().strip())
        with suppress(RuntimeError):  # no such user
            folder = folder.expanduser()
        if not folder.is_absolute():  # nobody knows FreeCAD's current folder
            raise InputError("give the whole path of the folder to export to")
        return folder

    def _may_replace(self, folder: Path, names: list[str]) -> bool:
        there = [name for name in names if (folder / name).exists()]
        if not there:
            return True
        box = QtGui.QMessageBox
        return box.question(self, "hullgen", f"Replace {', '.join(there)}?", box.Yes | box.No, box.No) == box.Yes

    def _browse(self) -> None:
        if folder := QtGui.QFileDialog.getExistingDirectory(self, "Export to", self.folder.text()):
            self.folder.setText(folder)


def _centre(form: Any, caption: str, assumption: str, first: float) -> tuple[Any, Any]:
    """A coordinate of the centre of gravity. While it is assumed, no number shows that might be taken for it."""
    number, assume = NumberBox("m", 3, 0.05, signed=True), QtGui.QCheckBox(assumption)
    number.setValue(first)
    assume.toggled.connect(number.setHidden)
    assume.setChecked(True)
    form.addRow(caption, _row(assume, number))
    return number, assume


def _row(*widgets: Any) -> Any:
    row = QtGui.QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget)
    return row
