"""hullgen import"""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

import hullgen
from exporters.folders.hull import check_formats
from hullgen.cli.delivery import write_and_print
from hullgen.cli.options import offsets as table
from hullgen.cli.options.common import (
    Camber,
    Density,
    Formats,
    Json,
    Kg,
    Lcg,
    Name,
    Output,
    Sheet,
    drop_none,
)

DEVIATIONS = "deviations.csv"


def import_(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A table of offsets: CSV, TXT or XLSX.")],
    output: Output,
    units: table.Units = None,
    length: table.Length = None,
    beam: table.Beam = None,
    draft: table.Draft = None,
    stations: table.Stations = None,
    waterlines: table.Waterlines = None,
    station_spacing: table.StationSpacing = None,
    waterline_spacing: table.WaterlineSpacing = None,
    buttock_spacing: table.ButtockSpacing = None,
    design_waterline: table.DesignWaterline = None,
    stem_rake: table.StemRake = None,
    transom_rake: table.TransomRake = None,
    station_units: table.StationUnits = None,
    layout: table.Layout = None,
    bow: table.Bow = None,
    levels: table.Levels = None,
    sheet: Sheet = None,
    decimal: table.Decimal = None,
    camber: Camber = None,
    name: Name = None,
    kg: Kg = None,
    lcg: Lcg = None,
    density: Density = None,
    formats: Formats = None,
    json: Json = False,
) -> None:
    """Fit a fair hull to a table of offsets, and write its files.

    Cells that look like typing slips are named. deviations.csv gives each point's distance from the surface.
    """
    from exporters.data.import_deviations import export_deviations
    from hullgen.families.from_offsets.hull import import_offsets

    chosen = check_formats(formats)
    reading = drop_none(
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
    imported = import_offsets(file, **reading, **drop_none(draft=draft, camber=camber, name=name))
    summary = hullgen.summarise(imported.hull, **drop_none(kg=kg, lcg=lcg, density=density))
    write_and_print(summary, output, chosen, json=json, extra={DEVIATIONS: partial(export_deviations, imported)})
