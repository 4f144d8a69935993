"""Tables as CSV: UTF-8, commas between cells and a point for decimals, whatever the locale, unless asked."""

import csv
from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from exporters.text import without_formula
from hullgen.geometry.hull import Hull
from hullgen.lofting.offsets import Cell, Row, standard_offsets


def export_offsets_csv(hull: Hull, path: str | PathLike[str]) -> None:
    """Write the table of offsets in whole millimetres, its blocks one below another."""
    table = standard_offsets(hull)
    rows = list(table.preamble)
    for block in table.blocks:
        rows += [(), (block.title,), *block.headings, *block.rows]
    write_csv(rows, path)


def write_csv(rows: Iterable[Row], path: str | PathLike[str], *, decimal_comma: bool = False) -> None:
    """Write rows, padded to one width, in which no text can be taken for a formula.

    With `decimal_comma`, semicolons stand between the cells.
    """
    cells = [[_inert(cell) for cell in row] for row in rows]
    if decimal_comma:
        cells = [[str(cell).replace(".", ",") if isinstance(cell, float) else cell for cell in row] for row in cells]
    width = max(map(len, cells), default=0)
    # Without the byte-order mark, Excel reads the file in the machine's code page.
    with Path(path).open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file, delimiter=";" if decimal_comma else ",")
        writer.writerows(row + [None] * (width - len(row)) for row in cells)


def _inert(cell: Cell) -> Cell:
    return without_formula(cell) if isinstance(cell, str) else cell
