"""hullgen ratios"""

from typing import Annotated

from exporters.wording.quantities import row
from exporters.wording.ratios import estimate_cells, ratio_cells
from hullgen.cli.options.backbone import BackboneFlag, Drag, KeelDepth, NoRudder, Siding, requested_backbone
from hullgen.cli.options.common import (
    Density,
    DisplacementForDraft,
    Draft,
    Json,
    PlotFile,
    drop_none,
    number,
    tonnes,
)
from hullgen.cli.options.hull import Axes, HullFile, Units, hull_name, open_hull
from hullgen.cli.terminal import print_figures, print_json, print_notes, print_table, say, warn


def ratios(
    path: HullFile,
    draft: Draft = None,
    displacement: DisplacementForDraft = None,
    sail_area: Annotated[float | None, number("--sail-area", "M2", "Sail area, for sail area/displacement.")] = None,
    ballast: Annotated[float | None, tonnes("--ballast", "Ballast, for the ballast ratio.")] = None,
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
    """Design ratios beside 35 real gulets, and quick estimates."""
    from hullgen.design.ratios import design_ratios

    hull = open_hull(path, units, axes)
    result = design_ratios(
        hull,
        draft=draft,
        displacement=displacement,
        sail_area=sail_area,
        ballast=ballast,
        backbone=requested_backbone(hull, backbone, siding, keel_depth, drag, no_rudder),
        **drop_none(density=density),
    )
    if plot is not None:
        from exporters.plots.common import save_plot
        from exporters.plots.ratios import ratios_plot

        save_plot(ratios_plot(result), plot)
    if json:
        print_json(result.as_dict())
    else:
        say(hull_name(hull, path))
        print_figures([row(key, getattr(result, key)) for key in ("loa", "lwl", "beam", "displacement")])
        print_table(ratio_cells(result), f"Class by displacement/length: {result.boat_class}")
        print_table(estimate_cells(result), "The thesis's estimates")
        print_notes(result.notes)
    warn(result.warnings)
