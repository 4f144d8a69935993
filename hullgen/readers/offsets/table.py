"""Tables of offsets as people write them. docs/reference/offsets-tables.md describes the layouts."""

import re
from collections.abc import Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path

from hullgen.errors import InputError
from hullgen.geometry.offsets_table import OffsetsTable
from hullgen.parsing.table import Table, read_table, read_tables
from hullgen.parsing.versions import require_version
from hullgen.readers.offsets import words
from hullgen.readers.offsets.axes import drop_false_zeros, turn_forward, turn_upright
from hullgen.readers.offsets.blocks import split_blocks
from hullgen.readers.offsets.checks import check_levels, check_proportions
from hullgen.readers.offsets.layout import lay_out
from hullgen.readers.offsets.points import gather
from hullgen.readers.offsets.rakes import rake_ends
from hullgen.readers.offsets.request import Remarks, Request
from hullgen.readers.offsets.scales import Scales

MOST_CELLS = 50_000
VERSION = 1  # of our own table of offsets and offsets book, which name it in their Format row


def read_offsets(
    path: str | PathLike[str],
    *,
    units: str | None = None,
    station_units: str | None = None,
    length: float | None = None,
    beam: float | None = None,
    draft: float | None = None,
    stations: Sequence[float] | None = None,
    waterlines: Sequence[float] | None = None,
    station_spacing: float | None = None,
    waterline_spacing: float | None = None,
    buttock_spacing: float | None = None,
    design_waterline: float | None = None,
    stem_rake: float | None = None,
    transom_rake: float | None = None,
    layout: str | None = None,
    bow: str | None = None,
    levels: str | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
) -> OffsetsTable:
    """Read a CSV, TXT or XLSX table. Options are in metres and degrees, and say what the file does not.

    Whatever had to be inferred is in the result's `notes`.
    """
    request = Request(
        units, station_units, length, beam, draft, stations, waterlines, station_spacing, waterline_spacing,
        buttock_spacing, design_waterline, stem_rake, transom_rake, layout, bow, levels,
    )  # fmt: skip
    tables = read_tables(path, decimal=decimal) if sheet is None else (read_table(path, sheet=sheet, decimal=decimal),)
    if sum(bool(cell) for table in tables for row in table.rows for cell in row) > MOST_CELLS:
        raise InputError(f"{path} has more than the limit of {MOST_CELLS} filled cells for a table of offsets")
    for table in tables:
        _check_version(table)
    result = _read_sheets(tables, request)
    # The notes go into the design file and on to the yard, which has no use for this computer's folders.
    notes = (note.replace(result.source, Path(result.source).name) for note in result.notes)
    return replace(result, notes=tuple(notes))


def _check_version(table: Table) -> None:
    for cell in (cell for row in table.rows for cell in row):
        if match := re.fullmatch(r"hullgen offsets(?: book)? ([1-9]\d{0,8})", cell.text):
            with cell.blamed():
                require_version(int(match[1]), VERSION)


def _read_sheets(tables: Sequence[Table], request: Request) -> OffsetsTable:
    if len(tables) == 1 or sum(bool(words.quantity_of(table.sheet)) for table in tables) > 1:
        return _read(tables, request)
    found, refused = {}, {}
    for table in tables:
        try:
            found[table.sheet] = _read([table], request)
        except InputError as error:
            refused[table.sheet] = str(error)
    if len(found) != 1:
        sheets = ", ".join(table.sheet for table in tables)
        raise InputError(f"{tables[0].source} has several sheets: give --sheet with one of {sheets}")
    [(name, result)] = found.items()
    others = "; ".join(refused.values())
    return replace(result, notes=(f"Only sheet {name!r} is read (--sheet). The rest gave: {others}.", *result.notes))


def _read(tables: Sequence[Table], request: Request) -> OffsetsTable:
    source, remarks = tables[0].source, Remarks()
    layout = lay_out([block for table in tables for block in split_blocks(table, remarks)], request)
    notes = [*tables[0].notes, *remarks.notes, *layout.notes]
    scales = Scales(source, layout, request, remarks, notes)
    reading = gather(scales)
    if len({point.station for point in reading.points} - {None}) < 3:
        raise InputError(f"{source} has offsets at fewer than 3 stations")
    if len({point.z for point in reading.points}) < 2:
        raise InputError(f"{source} has offsets at only one height")
    check_proportions(reading, scales)
    turn_upright(reading, scales)
    check_levels(reading, scales)
    drop_false_zeros(reading, scales)
    turn_forward(reading, scales)
    rake_ends(reading, scales)

    draft = scales.design_height() if reading.draft is None else reading.draft
    if request.draft or draft is None:
        lowest = min((point.z for point in reading.points if point.line.kind != "keel"), default=0.0)
        given = scales.fact("draft")
        # Only a profile shows that the hull stops short of the base.
        lifted = request.draft and any(point.line.kind in ("profile", "rabbet", "bottom") for point in reading.points)
        draft = None if given is None else given + (lowest if lifted else min(lowest, 0.0))
    inside = remarks.inside_plank
    if inside:
        notes.append("The offsets are to the inside of the planking.")
    used = sorted({p.station for p in reading.points if p.station is not None}, key=lambda n: reading.stations[n].x)
    place = {old: new for new, old in enumerate(used)}
    points = (p if p.station is None else replace(p, station=place[p.station]) for p in reading.points)
    return OffsetsTable(
        source,
        Path(source).stem,
        tuple(reading.stations[n] for n in used),
        tuple(sorted(points, key=lambda point: (point.x, point.z, point.y))),
        draft,
        tuple(dict.fromkeys(notes)),
        inside,
        scales.fact("plank"),
        reading.camber,
    )
