"""hullgen sails"""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from exporters.wording.quantities import Row, figure, row
from hullgen.cli.opening import open_vessel
from hullgen.cli.options.backbone import SailingBackbone
from hullgen.cli.options.common import (
    HULL_FILES,
    DisplacementForDraft,
    Draft,
    Json,
    Kg,
    Numbers,
    PlotFile,
    drop_none,
    number,
    numbers,
    resistance_method,
)
from hullgen.cli.options.rig import SailingRigOptions
from hullgen.cli.options.vessel import VesselOptions
from hullgen.cli.terminal import print_figures, print_json, print_notes, print_table, say, warn
from hullgen.errors import InputError

if TYPE_CHECKING:
    from hullgen.performance.sailing.polar import Polar
    from hullgen.performance.sailing.side_force import FinKeel
    from hullgen.vessel.rig.regressions import SloopEstimate


def sails(
    context: typer.Context,
    path: Annotated[Path | None, typer.Argument(metavar="[HULL]", help=HULL_FILES)] = None,
    *,
    loa: Annotated[float | None, number("--loa", "M", "In place of HULL: the sail paper's sloop, 9 to 20 m.")] = None,
    winds: Annotated[Numbers | None, numbers("--winds", "True wind in knots; 6,12,20 by default.")] = None,
    headings: Annotated[Numbers | None, numbers("--headings", "Degrees off the wind; 40:180:10 by default.")] = None,
    rig: SailingRigOptions,
    kg: Kg = None,
    draft: Draft = None,
    displacement: DisplacementForDraft = None,
    max_heel: Annotated[float | None, number("--max-heel", "DEG", "Always reef beyond this; 25 by default.")] = None,
    method: Annotated[str | None, resistance_method("Of resistance; holtrop, or delft for a fin keel.")] = None,
    fin_span: Annotated[float | None, number("--fin-span", "M", "A fin keel's depth below the hull.")] = None,
    fin_root_chord: Annotated[float | None, number("--fin-root-chord", "M", "Its length at the hull.")] = None,
    fin_tip_chord: Annotated[float | None, number("--fin-tip-chord", "M", "Its length at the tip.")] = None,
    keel: SailingBackbone,
    reading: VesselOptions,
    plot: PlotFile = None,
    pol: Annotated[Path | None, typer.Option("--pol", metavar="FILE", help="Write the speeds to a .pol file.")] = None,
    json: Json = False,
) -> None:
    """Speed, heel and leeway under sail, with a polar diagram."""
    if loa is not None:
        others = [name for name, value in context.params.items() if value is not None and value is not False]
        if extra := [name for name in others if name not in ("loa", "plot", "json")]:
            flag = "HULL" if "path" in extra else "--" + extra[0].replace("_", "-")
            raise InputError(f"--loa gives the sail paper's sloop from its length alone, and does not go with {flag}")
        _paper(loa, plot, json)
        return
    if path is None:
        raise InputError("give a HULL to predict its speed, or --loa for the sail paper's sloop")
    from hullgen.performance.sailing.vpp import predict_speed
    from hullgen.vessel.rig.regressions import LONGEST, SHORTEST

    fin = _fin(span=fin_span, root_chord=fin_root_chord, tip_chord=fin_tip_chord)
    if fin is not None and (keel.changes or keel.backbone):
        raise InputError("give a fin keel or a backbone, not both")
    opened = open_vessel(path, reading, keel, rig, draft=draft, displacement=displacement, kg=kg).assuming("rig")
    vessel = opened.vessel
    if fin is not None:
        opened = opened.without("backbone")
    elif vessel.design and not vessel.backbone and not (vessel.origin and vessel.origin.file):
        opened = replace(opened, vessel=vessel.changed(backbone={}))  # a bare design sails with the usual keel
    options = drop_none(winds=winds, headings=headings, method=method, max_heel=max_heel)
    polar = predict_speed(opened.vessel, fin_keel=fin, **options, **opened.waterline)
    _write(polar, plot, pol)
    if json:
        opened.print_json(polar.as_dict())
        warn(["the rig is assumed; give its dimensions."] if polar.rig.assumed else [])
        warn([f"KG = {polar.kg:.3f} m is assumed; give the real one with --kg."] if polar.kg_assumed else [])
    else:
        opened.print_heading()
        _print_polar(polar)
        length = vessel.design.loa if vessel.design else 0
        hint = f"For the sail paper's fin-keel sloop of this length, run: hullgen sails --loa {length:.2f}"
        print_notes([*polar.notes, *([hint] if SHORTEST <= length <= LONGEST else [])])
    warn(polar.warnings)


def _fin(**lengths: float | None) -> "FinKeel | None":
    from hullgen.performance.sailing.side_force import FinKeel

    missing = [f"--fin-{name.replace('_', '-')}" for name, value in lengths.items() if value is None]
    if 0 < len(missing) < len(lengths):
        raise InputError(f"the fin keel lacks {' and '.join(missing)}")
    return None if missing else FinKeel(**drop_none(**lengths))


def _write(polar: "Polar", plot: Path | None, pol: Path | None) -> None:
    if pol is not None:
        from exporters.data.pol_file import export_pol

        export_pol(polar, pol)
    if plot is not None:
        from exporters.plots.common import save_plot
        from exporters.plots.polar import polar_plot

        save_plot(polar_plot(polar), plot)


def _print_polar(polar: "Polar") -> None:
    from exporters.wording.polar import rig_rows, wind_cells

    boat = [
        row("displacement", polar.displacement),
        Row("Draft with keel", figure(polar.total_draft, 3), "m"),
        Row("KG, assumed" if polar.kg_assumed else "KG", figure(polar.kg, 3), "m"),
        Row("Heel limit", figure(polar.heel_limit, 1), "deg"),
    ]
    print_figures(rig_rows(polar.rig), boat)
    for index, wind in enumerate(polar.winds):
        print_table(wind_cells(polar, index), f"True wind {wind:g} knots")


def _paper(loa: float, plot: Path | None, json: bool) -> None:
    from hullgen.vessel.rig.regressions import estimate_sloop

    estimate = estimate_sloop(loa)
    if plot is not None:
        from exporters.plots.common import save_plot
        from exporters.plots.polar import sloop_plot

        save_plot(sloop_plot(estimate), plot)
    if json:
        print_json(estimate.as_dict())
    else:
        _print_paper(estimate)


def _print_paper(estimate: "SloopEstimate") -> None:
    say(f"Fin-keel sloop of {estimate.loa:g} m")
    print_figures([Row(f"{each.meaning}, {each.symbol}", figure(each.length, 2), "m") for each in estimate.dimensions])
    cells = [["Wind", "Heading", "Course", "Speed", "Resistance", "Heel"], ["kn", "deg", "", "kn", "kN", "deg"]]
    for point in estimate.points:
        figures = [figure(point.speed, 2), figure(point.drag, 2), figure(point.heel, 1)]
        cells.append([f"{point.wind:g}", f"{point.heading:g}", point.course, *figures])
    print_table(cells)
    print_notes(estimate.notes)
