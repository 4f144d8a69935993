"""hullgen resistance"""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Any

from exporters.wording.resistance import MARK_KEY, comparison_cells, form_rows, resistance_cells
from hullgen.cli.opening import open_vessel
from hullgen.cli.options.backbone import BackboneOptions
from hullgen.cli.options.common import (
    DisplacementForDraft,
    Draft,
    HullFile,
    Json,
    Numbers,
    PlotFile,
    drop_none,
    number,
    numbers,
    resistance_method,
)
from hullgen.cli.options.vessel import VesselOptions
from hullgen.cli.terminal import print_figures, print_notes, print_table, warn

if TYPE_CHECKING:
    from hullgen.performance.resistance.curve import Resistance

_METHODS = "holtrop (1984, the default), holtrop-1982, delft (2008), delft-1998, delft-1992, short, or all."


def resistance(
    path: HullFile,
    *,
    speeds: Annotated[
        Numbers | None, numbers("--speeds", "Knots, as 5:10:1; the usual ones for her by default.")
    ] = None,
    method: Annotated[str, resistance_method(_METHODS)] = "holtrop",
    draft: Draft = None,
    displacement: DisplacementForDraft = None,
    stern_shape: Annotated[
        float | None, number("--stern-shape", "C", "Holtrop's Cstern: -10 for V sections, 10 for U; 0 by default.")
    ] = None,
    viscosity: Annotated[float | None, number("--viscosity", "M2/S", "Kinematic; that at 15 °C by default.")] = None,
    reading: VesselOptions,
    keel: BackboneOptions,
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
    opened = open_vessel(path, reading, keel, draft=draft, displacement=displacement)
    form = measure_form(opened.vessel, **opened.waterline)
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
        opened.print_json(_comparison(curves) if compared else curves[0].as_dict())
    else:
        opened.print_heading()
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
