"""hullgen power"""

from pathlib import Path
from typing import Annotated

import typer

from exporters.wording.quantities import figure
from hullgen.cli.opening import open_vessel
from hullgen.cli.options.backbone import BackboneOptions
from hullgen.cli.options.common import (
    DisplacementForDraft,
    Draft,
    HullFile,
    Json,
    PlotFile,
    Sheet,
    drop_none,
    number,
    resistance_method,
)
from hullgen.cli.options.vessel import VesselOptions
from hullgen.cli.terminal import print_figures, print_notes, print_table, warn
from hullgen.cli.wake import Incline, Scale
from hullgen.errors import InputError
from hullgen.parsing.numbers import parse_large_number, parse_number


def power(
    path: HullFile,
    *,
    speed: Annotated[float | None, number("--speed", "KNOTS", "Find the engine for this speed.")] = None,
    engine: Annotated[
        float | None, number("--engine", "KW", "Find the speed for this power, in all.", parse=parse_large_number)
    ] = None,
    diameter: Annotated[float | None, number("--diameter", "M", "Of the propeller; one that fits is assumed.")] = None,
    rpm: Annotated[float | None, number("--rpm", "RPM", "Of the propeller's shaft.", parse=parse_large_number)] = None,
    blades: Annotated[int | None, typer.Option("--blades", metavar="N", help="From 2 to 7; 4 is assumed.")] = None,
    screws: Annotated[int | None, typer.Option("--screws", metavar="N", help="1, the default, or 2.")] = None,
    shaft_depth: Annotated[
        float | None, number("--shaft-depth", "M", "Of the propeller's centre, under water.")
    ] = None,
    sea_margin: Annotated[float | None, number("--sea-margin", "PERCENT", "Added power; 15 is assumed.")] = None,
    transmission_efficiency: Annotated[
        float | None, number("--transmission-efficiency", "FRACTION", "Of gearbox and shaft; 0.95 is assumed.")
    ] = None,
    wake: Annotated[
        str | None, typer.Option("--wake", metavar="W|FILE", help="A wake fraction or a survey; Holtrop's by default.")
    ] = None,
    incline: Incline = None,
    scale: Scale = None,
    sheet: Sheet = None,
    thrust_deduction: Annotated[float | None, number("--thrust-deduction", "FRACTION", "Holtrop's by default.")] = None,
    method: Annotated[str, resistance_method("Of resistance; holtrop by default.")] = "holtrop",
    draft: Draft = None,
    displacement: DisplacementForDraft = None,
    reading: VesselOptions,
    keel: BackboneOptions,
    plot: PlotFile = None,
    json: Json = False,
) -> None:
    """The propeller and engine for a speed, or the speed for an engine."""
    from exporters.wording.power import power_rows, propeller_rows
    from hullgen.performance.propulsion.power import estimate_power
    from hullgen.performance.propulsion.wake_file import read_wake

    try:
        fraction, survey = None if wake is None else parse_number(wake), None
    except InputError:
        fraction, survey = None, read_wake(Path(wake or ""), incline=incline, scale=scale, sheet=sheet)
    if survey is None and (incline, scale, sheet) != (None, None, None):
        raise InputError("--incline, --scale and --sheet describe a survey: add --wake FILE")
    propeller = drop_none(
        diameter=diameter,
        rpm=rpm,
        blades=blades,
        screws=screws,
        shaft_depth=shaft_depth,
        transmission_efficiency=transmission_efficiency,
        wake=survey or fraction,
        thrust_deduction=thrust_deduction,
    )
    opened = open_vessel(path, reading, keel, propeller=bool(propeller), draft=draft, displacement=displacement)
    result = estimate_power(
        opened.vessel, speed=speed, engine=engine, sea_margin=sea_margin, method=method, **propeller, **opened.waterline
    )
    if plot is not None:
        from exporters.plots.common import save_plot
        from exporters.plots.power import power_plot

        save_plot(power_plot(result), plot)
    if json:
        opened.print_json(result.as_dict())
    else:
        opened.print_heading()
        print_figures(power_rows(result), propeller_rows(result))
        curve = result.curve
        columns = zip(curve.speed, curve.rpm, curve.effective_power, curve.brake_power, curve.engine_power, strict=True)
        cells = [list(map(figure, values, (2, 0, 1, 1, 1))) for values in columns]
        headings = [["Speed", "Shaft", "Effective", "Brake", "Engine"], ["kn", "rpm", "kW", "kW", "kW"]]
        print_table([*headings, *cells[::2]], "With this propeller")
        print_notes(result.notes)
    warn(result.warnings)
