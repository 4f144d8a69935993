"""Loading conditions as a Spreadsheet of the document, in the layout of the spreadsheet form of a loading file."""

import re
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import FreeCAD
from freecad.hullgen.messages import report_warning
from freecad.hullgen.objects.base import add_property
from freecad.hullgen.sheets import write_rows

from hullgen.errors import InputError
from hullgen.parsing.table import Cell, Table, table_of
from hullgen.parsing.table_cells import tidy
from hullgen.vessel.file import with_loading_entries
from hullgen.vessel.loading.entries import Entry
from hullgen.vessel.loading.file import conditions_of, read_entries
from hullgen.vessel.loading.sheet import sheet_entries, sheet_rows
from hullgen.vessel.vessel import Vessel

_MARK = "HullgenLoading"
_HINTS = (
    "# Metres and tonnes, in global axes: x forward, y to port, z up. Add rows to a block as you need them.",
    "# A row with no condition belongs to all. Give a tank its length, breadth and height, or capacity and inertia.",
    "# Where there are no openings, or no windage beyond the hull's, write none under that heading.",
)
# The figures are left blank, so that no verdict can come from a boat that nobody described.
_TEMPLATE = (
    ("condition", {"name": "Departure"}),
    ("condition", {"name": "Arrival"}),
    ("weight", {"name": "Lightship"}),
    ("weight", {"name": "Stores", "condition": "Departure"}),
    ("tank", {"name": "Fuel", "density": 0.85, "slack": True}),
    ("fill", {"name": "Fuel", "condition": "Departure", "fill": 0.98}),
    ("fill", {"name": "Fuel", "condition": "Arrival", "fill": 0.1}),
)


def make_loading(document: Any, path: str | PathLike[str] | None = None) -> Any:
    """A new sheet with a copy of a loading file, or with a template to fill in."""
    if path is None:
        entries, label = [Entry(kind, Cell("", ""), dict(values)) for kind, values in _TEMPLATE], "Loading"
    else:
        (entries, notes), label = read_entries(path), Path(path).stem
        conditions_of(entries, notes, source=str(path), name=label)
        for note in notes:
            report_warning(note)
    sheet = document.addObject("Spreadsheet::Sheet", "Loading")
    sheet.Label = label
    add_property(sheet, "Bool", _MARK, "Base", "This sheet holds loading conditions", True, hidden=True)
    write_rows(sheet, [*(([hint], False) for hint in _HINTS), *sheet_rows(entries)])
    for row in range(1, len(_HINTS) + 1):
        sheet.mergeCells(f"A{row}:H{row}")
    sheet.recompute()
    return sheet


def is_loading(obj: Any) -> bool:
    return _MARK in obj.PropertiesList


def with_loading_sheet(vessel: Vessel, sheet: Any) -> tuple[Vessel, list[str]]:
    """The vessel with the sheet's weights, tanks and conditions, and the names of all that it replaced."""
    return with_loading_entries(vessel, list(sheet_entries(_table(sheet))), source=sheet.Label, name=sheet.Label)


def _table(sheet: Any) -> Table:
    """Any Spreadsheet in that layout, with its formulas worked out."""
    if not sheet.isDerivedFrom("Spreadsheet::Sheet"):
        raise InputError(f"{sheet.Label} is no Spreadsheet: make one with the Loading command")
    cells = {}
    for stored in ElementTree.fromstring(sheet.cells.Content).iter("Cell"):
        if stored.get("content"):
            cell = _cell(sheet, stored.attrib["address"])
            for row in range(cell.row, cell.row + int(stored.get("rowSpan", 1))):
                cells[row, cell.column] = replace(cell, row=row)
    widths: dict[int, int] = {}
    for row, column in cells:
        widths[row] = max(widths.get(row, 0), column)
    rows = [
        [
            cells.get((row, column), Cell("", sheet.Label, "", row, column))
            for column in range(1, widths.get(row, 0) + 1)
        ]
        for row in range(1, max(widths, default=0) + 1)
    ]
    return table_of(rows, sheet.Label)


def _cell(sheet: Any, address: str) -> Cell:
    letters, row = re.findall(r"[A-Z]+|\d+", address)
    column = sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters)))
    cell = Cell(tidy(sheet.getContents(address)), sheet.Label, "", int(row), column)
    try:
        value = sheet.get(address)
    except ValueError:
        return replace(cell, problem="the cell has no value: recompute the document")
    if isinstance(value, FreeCAD.Units.Quantity):
        if value.Unit != FreeCAD.Units.Unit():
            return replace(cell, problem=f"{cell.text} has a unit: give a plain number, in the unit of the heading")
        value = value.Value
    if type(value) in (int, float):
        return replace(cell, text=f"{value:.15g}", value=float(value))
    if str(value).startswith("ERR:"):
        return replace(cell, problem=f"the formula {cell.text} is in error")
    return replace(cell, text=tidy(str(value)))
