"""Capacities and sounding tables as a CSV file or a workbook."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from exporters.data.csv_file import write_csv
from exporters.data.xlsx import write_sheets
from exporters.staging import write_together
from exporters.wording import tanks as wording
from hullgen.errors import InputError
from hullgen.lofting.offsets import Block, Row
from hullgen.vessel.soundings import SoundingTable, sounding_notes

DECIMALS = 4


def export_tank_tables(name: str, tables: Sequence[SoundingTable], path: Path, *, decimal_comma: bool = False) -> None:
    """Write the tables of one vessel.

    Args:
        name: the vessel's.
        tables: one for each tank.
        path: a .csv file, with one table under another, or an .xlsx file, with a sheet for each.
        decimal_comma: in a CSV file, with semicolons between the cells.
    """
    preamble: list[Row] = [("Vessel", name), *(("Note", note) for note in (wording.FSM, *sounding_notes(tables)))]
    capacities = tuple((each.tank.name, *_rounded(wording.capacity_figures(each.tank))) for each in tables)
    blocks = [Block("Capacities", "Capacities", wording.CAPACITY_HEADINGS, capacities)]
    for number, table in enumerate(tables, 1):
        sheet = re.sub(r"[^\w -]", " ", f"{number} {table.tank.name}")[:31].strip()  # as Excel allows
        rows = tuple(map(_rounded, wording.sounding_figures(table)))
        blocks.append(Block(sheet, wording.sounding_title(table), wording.SOUNDING_HEADINGS, rows))

    def csv(file: Path) -> None:
        lines = [line for block in blocks for line in ((), (block.title,), *block.headings, *block.rows)]
        write_csv([*preamble, *lines], file, decimal_comma=decimal_comma)

    def xlsx(file: Path) -> None:
        write_sheets(preamble, blocks, "Tank capacities and soundings", file, decimals=3)

    if (writer := {".csv": csv, ".xlsx": xlsx}.get(path.suffix.lower())) is None:
        raise InputError(f"the tables go into a file named .csv or .xlsx, not {path.name!r}")
    write_together(path.parent, {path.name: writer})


def _rounded(values: Iterable[float | None]) -> Row:
    return tuple(None if value is None else round(value, DECIMALS) + 0.0 for value in values)
