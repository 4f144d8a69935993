"""hullgen ratios"""

from typing import Annotated

from exporters.wording.quantities import row
from exporters.wording.ratios import estimate_cells, ratio_cells
from hullgen.cli.opening import open_vessel
from hullgen.cli.options.backbone import BackboneOptions
from hullgen.cli.options.common import (
    DisplacementForDraft,
    Draft,
    HullFile,
    Json,
    PlotFile,
    number,
    tonnes,
)
from hullgen.cli.options.vessel import VesselOptions
from hullgen.cli.terminal import print_figures, print_notes, print_table, warn


def ratios(
    path: HullFile,
    *,
    draft: Draft = None,
    displacement: DisplacementForDraft = None,
    sail_area: Annotated[float | None, number("--sail-area", "M2", "Sail area, for sail area/displacement.")] = None,
    ballast: Annotated[float | None, tonnes("--ballast", "Ballast, for the ballast ratio.")] = None,
    reading: VesselOptions,
    keel: BackboneOptions,
    plot: PlotFile = None,
    json: Json = False,
) -> None:
    """Design ratios beside 35 real gulets, and quick estimates."""
    from hullgen.design.ratios import design_ratios

    opened = open_vessel(path, reading, keel, draft=draft, displacement=displacement)
    result = design_ratios(opened.vessel, sail_area=sail_area, ballast=ballast, **opened.waterline)
    if plot is not None:
        from exporters.plots.common import save_plot
        from exporters.plots.ratios import ratios_plot

        save_plot(ratios_plot(result), plot)
    if json:
        opened.print_json(result.as_dict())
    else:
        opened.print_heading()
        print_figures([row(key, getattr(result, key)) for key in ("loa", "lwl", "beam", "displacement")])
        print_table(ratio_cells(result), f"Class by displacement/length: {result.boat_class}")
        print_table(estimate_cells(result), "The thesis's estimates")
        print_notes(result.notes)
    warn(result.warnings)
