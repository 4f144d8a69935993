"""hullgen choose-cp"""

import textwrap
from typing import Annotated

from exporters.wording.choice_of_cp import cp_cells, cp_rows, interference_cells
from hullgen.cli.opening import open_vessel
from hullgen.cli.options.backbone import BackboneOptions
from hullgen.cli.options.common import (
    DisplacementForDraft,
    Draft,
    HullFile,
    Json,
    PlotFile,
    drop_none,
    number,
    resistance_method,
)
from hullgen.cli.options.vessel import VesselOptions
from hullgen.cli.terminal import print_figures, print_notes, print_table, say, warn


def choose_cp(
    path: HullFile,
    *,
    speed: Annotated[float, number("--speed", "KNOTS", "The speed to design for.")],
    method: Annotated[
        str | None, resistance_method("holtrop (the default), holtrop-1982, delft, delft-1998 or delft-1992.")
    ] = None,
    draft: Draft = None,
    displacement: DisplacementForDraft = None,
    reading: VesselOptions,
    keel: BackboneOptions,
    plot: PlotFile = None,
    json: Json = False,
) -> None:
    """Would another Cp have less resistance at this speed?"""
    from hullgen.design.choice_of_cp.comparison import compare_cp

    opened = open_vessel(path, reading, keel, draft=draft, displacement=displacement)
    result = compare_cp(opened.vessel, speed, **drop_none(method=method), **opened.waterline)
    if plot is not None:
        from exporters.plots.choice_of_cp import cp_plot
        from exporters.plots.common import save_plot

        save_plot(cp_plot(result), plot)
    if json:
        opened.print_json(result.as_dict())
    else:
        opened.print_heading()
        for line in ("", *textwrap.wrap(result.answer, 79)):
            say(line)
        print_figures(cp_rows(result))
        print_table(cp_cells(result), "The hulls compared, at equal length and displacement")
        print_table(interference_cells(result), "P theory")
        print_notes(result.notes)
    warn(result.warnings)
