"""hullgen import"""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

import hullgen
from exporters.folder import check_formats
from hullgen.cli.export import deliver
from hullgen.cli.options import Density, Formats, Json, Kg, Lcg, Numbers, Output, given, number, numbers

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
    station_spacing: Annotated[
        float | None, number("--station-spacing", "M", "Distance between numbered stations.")
    ] = None,
    waterline_spacing: Annotated[
        float | None, number("--waterline-spacing", "M", "Distance between numbered waterlines.")
    ] = None,
    buttock_spacing: Annotated[
        float | None, number("--buttock-spacing", "M", "Distance between numbered buttocks.")
    ] = None,
    design_waterline: Annotated[
        float | None, number("--design-waterline", "LEVEL", "The table's design waterline.")
    ] = None,
    stem_rake: Annotated[float | None, number("--stem-rake", "DEG", "Rake of an end station that is the stem.")] = None,
    transom_rake: Annotated[float | None, number("--transom-rake", "DEG", "The same for the transom.")] = None,
    station_units: Annotated[
        str | None, typer.Option("--station-units", metavar="TEXT", help="The unit of the stations' positions.")
    ] = None,
    layout: Annotated[str | None, typer.Option("--layout", metavar="across|down", help="How the stations run.")] = None,
    bow: Annotated[str | None, typer.Option("--bow", metavar="first|last", help="The bow's place in the file.")] = None,
    levels: Annotated[
        str | None, typer.Option("--levels", metavar="up|down", help="Which way the levels are measured.")
    ] = None,
    sheet: Annotated[str | None, typer.Option("--sheet", metavar="TEXT", help="The sheet of a workbook.")] = None,
    decimal: Annotated[str | None, typer.Option("--decimal", metavar="TEXT", help="The table's decimal mark.")] = None,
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
    reading = given(
        units=units,
        length=length,
        beam=beam,
        stations=stations,
        waterlines=waterlines,
        station_spacing=station_spacing,
        waterline_spacing=waterline_spacing,
        buttock_spacing=buttock_spacing,
        design_waterline=design_waterline,
        stem_rake=stem_rake,
        transom_rake=transom_rake,
        station_units=station_units,
        layout=layout,
        bow=bow,
        levels=levels,
        sheet=sheet,
        decimal=decimal,
    )
    imported = import_offsets(file, **reading, **given(draft=draft, camber=camber, name=name))
    summary = hullgen.summarise(imported.hull, **given(kg=kg, lcg=lcg, density=density))
    deliver(summary, output, chosen, json=json, extra={DEVIATIONS: partial(export_deviations, imported)})
