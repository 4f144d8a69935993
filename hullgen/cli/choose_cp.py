"""hullgen choose-cp"""

import textwrap
from typing import Annotated

from exporters.wording.choice_of_cp import cp_cells, cp_rows, interference_cells
from hullgen.cli.options.backbone import BackboneFlag, Drag, KeelDepth, NoRudder, Siding, requested_backbone
from hullgen.cli.options.common import (
    Density,
    DisplacementForDraft,
    Draft,
    Json,
    PlotFile,
    drop_none,
    number,
    resistance_method,
)
from hullgen.cli.options.hull import Axes, HullFile, Units, hull_name, open_hull
from hullgen.cli.terminal import print_figures, print_json, print_notes, print_table, say, warn


def choose_cp(
    path: HullFile,
    speed: Annotated[float, number("--speed", "KNOTS", "The speed to design for.")],
    method: Annotated[
        str | None, resistance_method("holtrop (the default), holtrop-1982, delft, delft-1998 or delft-1992.")
    ] = None,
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
    """Would another Cp have less resistance at this speed?"""
    from hullgen.design.choice_of_cp.comparison import compare_cp

    hull = open_hull(path, units, axes)
    result = compare_cp(
        hull,
        speed,
        backbone=requested_backbone(hull, backbone, siding, keel_depth, drag, no_rudder),
        **drop_none(method=method, draft=draft, displacement=displacement, density=density),
    )
    if plot is not None:
        from exporters.plots.choice_of_cp import cp_plot
        from exporters.plots.common import save_plot

        save_plot(cp_plot(result), plot)
    if json:
        print_json(result.as_dict())
    else:
        for line in (hull_name(hull, path), "", *textwrap.wrap(result.answer, 79)):
            say(line)
        print_figures(cp_rows(result))
        print_table(cp_cells(result), "The hulls compared, at equal length and displacement")
        print_table(interference_cells(result), "P theory")
        print_notes(result.notes)
    warn(result.warnings)
