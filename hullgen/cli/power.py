"""hullgen power"""

from pathlib import Path
from typing import Annotated

import typer

from exporters.wording.quantities import figure
from hullgen.cli.options.backbone import BackboneFlag, Drag, KeelDepth, NoRudder, Siding, requested_backbone
from hullgen.cli.options.common import (
    Density,
    DisplacementForDraft,
    Draft,
    Json,
    PlotFile,
    Sheet,
    number,
    resistance_method,
)
from hullgen.cli.options.hull import Axes, HullFile, Units, hull_name, open_hull
from hullgen.cli.terminal import print_figures, print_json, print_notes, print_table, say, warn
from hullgen.cli.wake import Incline, Scale
from hullgen.errors import InputError
from hullgen.parsing.numbers import parse_large_number, parse_number


def power(
    path: HullFile,
    speed: Annotated[float | None, number("--speed", "KNOTS", "Find the engine for this speed.")] = None,
    engine: Annotated[
        float | None, number("--engine", "KW", "Find the speed for this power, in all.", parse=parse_large_number)
    ] = None,
    diameter: Annotated[float | None, number("--diameter", "M", "Of the propeller; one that fits is assumed.")] = None,
    rpm: Annotated[float | None, number("--rpm", "RPM", "Of the propeller's shaft.", parse=parse_large_number)] = None,
    blades: Annotated[int | None, typer.Option("--blades", metavar="N", help="From 2 to 7; 4 is assumed.")] = None,
    screws: Annotated[int, typer.Option("--screws", metavar="N", help="1 or 2.")] = 1,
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
    density: Density = None,
    units: Units = None,
    axes: Axes = None,
    backbone: BackboneFlag = False,
    siding: Siding = None,
    keel_depth: KeelDepth = None,
    drag: Drag = None,
    no_rudder: NoRudder = False,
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
    hull = open_hull(path, units, axes)
    result = estimate_power(
        hull,
        speed=speed,
        engine=engine,
        diameter=diameter,
        rpm=rpm,
        blades=blades,
        screws=screws,
        shaft_depth=shaft_depth,
        sea_margin=sea_margin,
        transmission_efficiency=transmission_efficiency,
        wake=survey or fraction,
        thrust_deduction=thrust_deduction,
        method=method,
        draft=draft,
        displacement=displacement,
        backbone=requested_backbone(hull, backbone, siding, keel_depth, drag, no_rudder),
        density=density,
    )
    if plot is not None:
        from exporters.plots.common import save_plot
        from exporters.plots.power import power_plot

        save_plot(power_plot(result), plot)
    if json:
        print_json(result.as_dict())
    else:
        say(hull_name(hull, path))
        print_figures(power_rows(result), propeller_rows(result))
        curve = result.curve
        columns = zip(curve.speed, curve.rpm, curve.effective_power, curve.brake_power, curve.engine_power, strict=True)
        cells = [list(map(figure, values, (2, 0, 1, 1, 1))) for values in columns]
        headings = [["Speed", "Shaft", "Effective", "Brake", "Engine"], ["kn", "rpm", "kW", "kW", "kW"]]
        print_table([*headings, *cells[::2]], "With this propeller")
        print_notes(result.notes)
    warn(result.warnings)
