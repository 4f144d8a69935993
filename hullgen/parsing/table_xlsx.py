"""The cells of a workbook's visible sheets."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from hullgen.errors import InputError
from hullgen.parsing.table_cells import Cell, tidy

UNPACKED_LIMIT = 20_000_000  # bytes
MOST_CELLS = 500_000

_DOWNWARD_MERGE = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d+):[A-Z]{1,3}(\d+)"')


def read_sheets(content: bytes, source: str) -> dict[str, list[list[Cell]]]:
    """The rows of each sheet, by its name."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
            # zipfile never unpacks more than a member declares, so the declared sizes are a true bound.
            if sum(member.file_size for member in archive.infolist()) > UNPACKED_LIMIT:
                raise InputError(f"{source} unpacks to more than the limit of {UNPACKED_LIMIT // 10**6} MB")
            warnings.simplefilter("ignore")  # about styles and extensions, which hold no figures
            return dict(_sheets(content, archive, source))
    except (InputError, ImportError):
        raise
    except Exception:  # openpyxl lets through whatever a damaged part happens to raise
        raise InputError(f"{source} is damaged, or is no XLSX workbook: save it again as XLSX or CSV") from None


def _sheets(content: bytes, archive: zipfile.ZipFile, source: str) -> Iterator[tuple[str, list[list[Cell]]]]:
    from openpyxl import load_workbook
    from openpyxl.utils import column_index_from_string

    values, formulas = (load_workbook(io.BytesIO(content), read_only=True, data_only=only) for only in (True, False))
    room = MOST_CELLS
    for sheet, written in zip(values.worksheets, formulas.worksheets, strict=True):
        if sheet.sheet_state != "visible":
            continue
        sheet.reset_dimensions()  # some programs declare a wrong size, which would cut the table short
        written.reset_dimensions()
        rows: list[list[Cell]] = []
        for number, (row, typed) in enumerate(zip(sheet.iter_rows(), written.iter_rows(), strict=True), 1):
            if (room := room - max(len(row), 1)) < 0:
                raise too_many_cells(source)
            pairs = enumerate(zip(row, typed, strict=True), 1)
            rows.append([_cell(*pair, Cell("", source, sheet.title, number, column)) for column, pair in pairs])
        # A cell that is merged down several rows speaks for each of them.
        for letters, first, last in _DOWNWARD_MERGE.findall(archive.read(sheet._worksheet_path)):
            column, merged = column_index_from_string(letters.decode()), rows[int(first) - 1 : int(last)]
            if merged and len(merged[0]) >= column:
                for number, cells in enumerate(merged[1:], int(first) + 1):
                    if (room := room - max(column - len(cells), 1)) < 0:
                        raise too_many_cells(source)
                    cells += [Cell("", source, sheet.title, number, n + 1) for n in range(len(cells), column)]
                    cells[column - 1] = replace(merged[0][column - 1], row=number)
        yield sheet.title, rows


def too_many_cells(source: str) -> InputError:
    return InputError(f"{source} has more than the limit of {MOST_CELLS} cells, counting empty ones between them")


def _cell(stored: Any, typed: Any, empty: Cell) -> Cell:
    value = stored.value
    if value is None:
        if typed.data_type != "f" or stored.data_type == "str":  # the second is a formula whose value is ""
            return empty
        formula = tidy(str(getattr(typed.value, "text", typed.value)))[:60]
        problem = f"the formula {formula} has no stored value: open the file in a spreadsheet program and save it"
        return replace(empty, text=formula, problem=problem)
    if stored.data_type == "e":
        return replace(empty, text=str(value), problem=f"the cell holds the error {value}")
    if stored.data_type == "d":
        problem = f"the cell holds a date or time, {value}: a spreadsheet may have made it from a number like 1.5"
        return replace(empty, text=str(value), problem=problem)
    if isinstance(value, bool | str):
        return replace(empty, text=tidy(str(value)))
    percent = "%" in re.sub(r'"[^"]*"|\\.', "", stored.number_format or "")
    return replace(empty, text=f"{100 * value:.12g}%" if percent else f"{value:.15g}", value=float(value))
