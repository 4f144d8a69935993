"""hullgen wake"""

from pathlib import Path
from typing import Annotated

import typer

from exporters.wording.quantities import figure
from hullgen.cli.options.common import Json, PlotFile, Sheet, number
from hullgen.cli.terminal import print_json, print_notes, print_table, say, warn

Incline = Annotated[
    float | None, number("--incline", "DEG", "The survey's manometer, from the horizontal; upright is assumed.")
]
Scale = Annotated[float | None, number("--scale", "RATIO", "The ship's length over the surveyed model's.")]


def wake(
    path: Annotated[Path, typer.Argument(metavar="FILE", help="A Pitot survey, as CSV, TXT or XLSX.")],
    incline: Incline = None,
    scale: Scale = None,
    sheet: Sheet = None,
    plot: PlotFile = None,
    json: Json = False,
) -> None:
    """The wake field and nominal wake of a Pitot survey."""
    from hullgen.performance.propulsion.wake_file import read_wake

    survey = read_wake(path, incline=incline, scale=scale, sheet=sheet)
    if plot is not None:
        from exporters.plots.common import save_plot
        from exporters.plots.wake import wake_plot

        save_plot(wake_plot(survey), plot)
    if json:
        print_json(survey.as_dict())
    else:
        say(survey.name)
        for field in survey.fields:
            rays = [(f"{angle:g}", ray) for angle, ray in zip(field.angle, field.wake.T, strict=True)]
            rows = [[name, *(figure(value, 3) for value in ray)] for name, ray in [*rays, ("mean", field.ring_means)]]
            heading = ["deg", *(f"{radius:g}" for radius in field.radius)]
            print_table([heading, *rows], f"Wake fraction at {field.model_speed:g} m/s, by angle and r/R")
        means = [
            [
                f"{run.model_speed:.3f}",
                figure(run.ship_speed, 2),
                figure(run.nominal, 4),
                figure(run.nominal_by_area, 4),
            ]
            for run in survey.fields
        ]
        print_table([["Model", "Ship", "Paper's", "By area"], ["m/s", "kn", "", ""], *means], "Nominal wake")
        print_notes(survey.notes)
    warn(survey.warnings)
