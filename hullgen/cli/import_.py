"""hullgen import"""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

import hullgen
from exporters.folder import check_formats
from exporters.staging import write_together
from hullgen.cli.export import deliver
from hullgen.cli.options import Density, Formats, Json, Kg, Lcg, Numbers, Output, given, number, numbers
from hullgen.cli.terminal import say

DEVIATIONS = "deviations.csv"


def import_(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A table of offsets: CSV, TXT or XLSX.")],
    output: Output,
    units: Annotated[str | None, typer.Option("--units", metavar="UNIT", help="The table's unit of length.")] = None,
    length: Annotated[float | None, number("--length", "M", "Length, for a dimensionless table.")] = None,
    beam: Annotated[float | None, number("--beam", "M", "Beam, for a dimensionless table.")] = None,
    draft: Annotated[float | None, number("--draft", "M", "Design draft, above the hull's lowest point.")] = None,
    stations: Annotated[Numbers | None, numbers("--stations", "The stations of a table without headings.")] = None,
    waterlines: Annotated[Numbers | None, numbers("--waterlines", "The waterlines of such a table.")] = None,
    camber: Annotated[float | None, number("--camber", "FRACTION", "Deck round-up over the deck's breadth.")] = None,
    name: Annotated[str | None, typer.Option("--name", metavar="TEXT", help="The name on the drawings.")] = None,
    kg: Kg = None,
    lcg: Lcg = None,
    density: Density = None,
    formats: Formats = None,
    json: Json = False,
) -> None:
    """Fit a fair hull to a table of offsets, and write its files.

    Cells that look like typing slips are named. deviations.csv gives each point's distance from the surface.
    """
    from exporters.import_deviations import export_deviations
    from hullgen.families.table_fit import import_offsets

    chosen = check_formats(formats)
    layout = given(units=units, length=length, beam=beam, stations=stations, waterlines=waterlines)
    imported = import_offsets(file, **layout, **given(draft=draft, camber=camber, name=name))
    deliver(hullgen.summarise(imported.hull, **given(kg=kg, lcg=lcg, density=density)), output, chosen, json=json)
    write_together(output, {DEVIATIONS: partial(export_deviations, imported)})
    if not json:
        say(f"Each point's distance from the surface is in {output / DEVIATIONS}")
