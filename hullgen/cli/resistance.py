"""hullgen resistance"""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Any

from exporters.wording.resistance import MARK_KEY, comparison_cells, form_rows, resistance_cells
from hullgen.cli.options.backbone import BackboneFlag, Drag, KeelDepth, NoRudder, Siding, requested_backbone
from hullgen.cli.options.common import (
    Density,
    DisplacementForDraft,
    Draft,
    Json,
    Numbers,
    PlotFile,
    drop_none,
    number,
    numbers,
    resistance_method,
)
from hullgen.cli.options.hull import Axes, HullFile, Units, hull_name, open_hull
from hullgen.cli.terminal import print_figures, print_json, print_notes, print_table, say, warn

if TYPE_CHECKING:
    from hullgen.performance.resistance.curve import Resistance

_METHODS = "holtrop (1984, the default), holtrop-1982, delft (2008), delft-1998, delft-1992, short, or all."


def resistance(
    path: HullFile,
    speeds: Annotated[
        Numbers | None, numbers("--speeds", "Knots, as 5:10:1; the usual ones for her by default.")
    ] = None,
    method: Annotated[str, resistance_method(_METHODS)] = "holtrop",
    draft: Draft = None,
    displacement: DisplacementForDraft = None,
    stern_shape: Annotated[
        float | None, number("--stern-shape", "C", "Holtrop's Cstern: -10 for V sections, 10 for U; 0 by default.")
    ] = None,
    density: Density = None,
    viscosity: Annotated[float | None, number("--viscosity", "M2/S", "Kinematic; that at 15 °C by default.")] = None,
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
    """Resistance and effective power against speed."""
    from hullgen.performance.resistance.curve import (
        compare_resistance,
        require_method,
        require_speeds,
        resistance_curve,
    )
    from hullgen.performance.resistance.form import measure_form

    # Checked before the hull is opened, so that the error is not lost among the hull's warnings.
    compared = method.strip().lower() == "all"
    if not compared:
        require_method(method, also="all")
    if speeds is not None:
        require_speeds(speeds)
    hull = open_hull(path, units, axes)
    timbers = requested_backbone(hull, backbone, siding, keel_depth, drag, no_rudder)
    form = measure_form(hull, draft=draft, displacement=displacement, backbone=timbers, **drop_none(density=density))
    form = replace(form, **drop_none(stern_shape=stern_shape))
    if compared:
        curves = compare_resistance(form, speeds, viscosity=viscosity)
    else:
        curves = (resistance_curve(form, speeds, method=method, viscosity=viscosity),)

    if plot is not None:
        from exporters.plots.common import save_plot
        from exporters.plots.resistance import resistance_plot

        save_plot(resistance_plot(curves), plot)
    if json:
        print_json(_comparison(curves) if compared else curves[0].as_dict())
    else:
        say(hull_name(hull, path))
        _print(curves)
    warn(warning for curve in curves for warning in curve.warnings)


def _comparison(curves: Sequence["Resistance"]) -> dict[str, Any]:
    records = {curve.method: curve.as_dict() for curve in curves}
    shared = {key: records[curves[0].method][key] for key in ("speed", "froude", "viscosity", "form")}
    methods = {name: {key: record[key] for key in record if key not in shared} for name, record in records.items()}
    return {**shared, "methods": methods}


def _print(curves: Sequence["Resistance"]) -> None:
    print_figures(*form_rows(curves[0].form))
    if len(curves) > 1:
        print_table(comparison_cells(curves), "Total resistance")
    else:
        print_table(resistance_cells(curves[0]), f"Resistance and effective power by {curves[0].title}")
    key = [MARK_KEY] if any(curve.warnings for curve in curves) else []
    print_notes([*key, *(note for curve in curves for note in curve.notes)])
