"""hullgen tanks"""

from pathlib import Path
from typing import Annotated

import typer

from exporters.wording import tanks as wording
from hullgen.cli.opening import open_vessel
from hullgen.cli.options.common import HullFile, Json, drop_none, number, word
from hullgen.cli.options.vessel import VesselOptions
from hullgen.cli.terminal import print_notes, print_table, say
from hullgen.errors import InputError
from hullgen.parsing.table_cells import fold


def tanks(
    path: HullFile,
    *,
    tank: Annotated[str | None, word("--tank", "NAME", "Only this tank.")] = None,
    step: Annotated[float | None, number("--step", "M", "Between soundings; up to 20 rows by default.")] = None,
    heel: Annotated[float | None, number("--heel", "DEG", "Sound them at this heel, to starboard.")] = None,
    trim: Annotated[float | None, number("--trim", "DEG", "Sound them at this trim, bow down.")] = None,
    reading: VesselOptions,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write the tables to this CSV or XLSX file.")
    ] = None,
    decimal_comma: Annotated[bool, typer.Option("--decimal-comma", help="Write the CSV for a Turkish Excel.")] = False,
    json: Json = False,
) -> None:
    """The capacity of each tank, and its sounding table with centres and free-surface moments.

    \b
      hullgen tanks gulet --step 0.05 -o gulet/tanks.xlsx
    """
    from exporters.data.tank_tables import export_tank_tables
    from hullgen.vessel.soundings import sounding_notes, sounding_table, tanks_of

    opened = open_vessel(path, reading)
    aboard = tanks_of(opened.vessel)
    chosen = [each for each in aboard if tank is None or fold(each.name) == fold(tank)]
    if tank is not None and not chosen:
        raise InputError(
            f"there is no tank {tank!r}: she has {', '.join(repr(each.name) for each in aboard) or 'none'}"
        )
    tables = [sounding_table(each, **drop_none(step=step, heel=heel, trim=trim)) for each in chosen]
    notes = sounding_notes(tables) if tables else ["She has no tanks: list each under [[tank]] in vessel.toml."]
    if output:
        if not tables:
            raise InputError("she has no tanks to write: list each under [[tank]] in vessel.toml")
        export_tank_tables(opened.name, tables, output, decimal_comma=decimal_comma)
    if json:
        opened.print_json({"tanks": [table.as_dict() for table in tables], "notes": notes})
        return
    opened.print_heading("tanks")
    if tables:
        print_table(wording.tank_cells(chosen), "Capacities")
    for table in () if output else tables:
        print_table(wording.sounding_cells(table), wording.sounding_title(table))
    print_notes([wording.FSM, *notes] if tables else notes)
    if output:
        say()
        say(f"Wrote {output}")
