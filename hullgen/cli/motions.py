"""hullgen motions"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import hullgen
from hullgen.cli.opening import open_vessel
from hullgen.cli.options.backbone import BackboneOptions
from hullgen.cli.options.common import (
    Displacement,
    Draft,
    HullFile,
    Json,
    Kg,
    Lcg,
    Numbers,
    PlotFile,
    drop_none,
    number,
    numbers,
    word,
)
from hullgen.cli.options.vessel import VesselOptions
from hullgen.cli.terminal import print_figures, print_notes, print_table, say, warn
from hullgen.errors import InputError

if TYPE_CHECKING:
    from hullgen.performance.seakeeping.motions import Motions
    from hullgen.performance.seakeeping.panels import PanelMesh


def motions(
    path: HullFile,
    *,
    spectrum: Annotated[str | None, word("--spectrum", "NAME", "pierson-moskowitz, bretschneider or jonswap.")] = None,
    wave_height: Annotated[float | None, number("--wave-height", "M", "Significant height; 1 is assumed.")] = None,
    peak_period: Annotated[
        float | None, number("--peak-period", "S", "Of the spectrum; a fully developed sea's by default.")
    ] = None,
    wind: Annotated[float | None, number("--wind", "KNOTS", "In place of a height: the sea that it raises.")] = None,
    peak_enhancement: Annotated[
        float | None, number("--peak-enhancement", "GAMMA", "Of JONSWAP; 3.3 by default.")
    ] = None,
    spreading: Annotated[str | None, word("--spreading", "NAME", "cos2 (the default), swop or none.")] = None,
    speeds: Annotated[Numbers | None, numbers("--speeds", "Knots; 0 and a cruising speed by default.")] = None,
    headings: Annotated[
        Numbers | None,
        numbers("--headings", "Degrees off the waves: 0 is head seas, 180 following; 0:180:45 by default."),
    ] = None,
    frequencies: Annotated[
        Numbers | None, numbers("--frequencies", "Of the waves in rad/s, for the curves of --json and --plot.")
    ] = None,
    place_x: Annotated[
        float | None, number("--place-x", "M", "x for the acceleration; the waterline's forward end by default.")
    ] = None,
    place_y: Annotated[float | None, number("--place-y", "M", "Its y, to port; the centreline by default.")] = None,
    roll_period: Annotated[float | None, number("--roll-period", "S", "The IS Code's estimate by default.")] = None,
    roll_damping: Annotated[float | None, number("--roll-damping", "FRACTION", "Of critical; 0.1 is assumed.")] = None,
    draft: Draft = None,
    displacement: Displacement = None,
    kg: Kg = None,
    lcg: Lcg = None,
    reading: VesselOptions,
    keel: BackboneOptions,
    history: Annotated[
        Path | None, word("--history", "FILE", "Write a time history as CSV, for one speed and one heading.")
    ] = None,
    duration: Annotated[float | None, number("--duration", "S", "Of the history; 1800 by default.")] = None,
    time_step: Annotated[float | None, number("--time-step", "S", "Of the history; chosen to suit the sea.")] = None,
    seed: Annotated[int | None, typer.Option("--seed", metavar="N", help="Of the history; 0 by default.")] = None,
    gdf: Annotated[Path | None, word("--gdf", "FILE", "Write a panel mesh of the wetted hull, for Capytaine.")] = None,
    panels: Annotated[int | None, typer.Option("--panels", metavar="N", help="About so many; 1500 by default.")] = None,
    plot: PlotFile = None,
    json: Json = False,
) -> None:
    """An estimate of heave, pitch, roll and acceleration in a seaway, and a panel mesh."""
    from hullgen.performance.seakeeping.history import motion_history
    from hullgen.performance.seakeeping.motions import predict_motions
    from hullgen.performance.seakeeping.panels import panel_mesh
    from hullgen.performance.seakeeping.sea import make_sea

    recording = drop_none(duration=duration, time_step=time_step, seed=seed)
    if history is None and recording:
        raise InputError("--duration, --time-step and --seed shape a time history: add --history FILE")
    if history is not None and not len(speeds or ()) == len(headings or ()) == 1:
        raise InputError("--history is for one speed and one heading: give them, as in --speeds 7 --headings 45")
    if gdf is None and panels is not None:
        raise InputError("--panels sizes a panel mesh: add --gdf FILE")
    for flag, file, suffix in (("--history", history, ".csv"), ("--gdf", gdf, ".gdf")):
        if file is not None and file.suffix.lower() != suffix:
            raise InputError(f"the file of {flag} must end in {suffix}, not {file.name!r}")
    if history and reading.loading and history.resolve() == reading.loading.resolve():
        raise InputError(f"--history would overwrite the loading file, {reading.loading}: choose another name")
    sea = make_sea(
        spectrum,
        **drop_none(wave_height=wave_height, peak_period=peak_period, wind=wind),
        **drop_none(peak_enhancement=peak_enhancement, spreading=spreading),
    )
    opened = open_vessel(path, reading, keel, draft=draft, displacement=displacement, kg=kg, lcg=lcg)
    vessel = opened.vessel
    if not opened.sources and displacement is None and (draft is not None or vessel.design is None):
        vessel = vessel.changed(
            displacement=hullgen.compute_hydrostatics(
                vessel.body, draft=draft, density=vessel.water_density
            ).displacement
        )
    aboard = vessel.loading()
    result = predict_motions(
        vessel,
        sea=sea,
        **drop_none(speeds=speeds, headings=headings, frequencies=frequencies, place_x=place_x, place_y=place_y),
        **drop_none(roll_period=roll_period, roll_damping=roll_damping),
    )
    record = None if history is None else motion_history(result, **recording)
    mesh = None if gdf is None else panel_mesh(vessel, **drop_none(panels=panels))

    if plot is not None:
        from exporters.plots.common import save_plot
        from exporters.plots.motions import motions_plot

        save_plot(motions_plot(result), plot)
    if history and record:
        from exporters.data.motion_history import export_history_csv

        export_history_csv(record, history)
    if gdf and mesh:
        from exporters.models.panels import export_gdf

        export_gdf(mesh, gdf)
    if json:
        opened.print_json({**result.as_dict(), "panel_mesh": mesh and mesh.as_dict()})
        warn([f"the sea is assumed ({sea.name}); give the real one with --wave-height."] if sea.assumed else [])
        warn([f"KG = {aboard.cog[2]:.3f} m is assumed; give the real one with --kg."] if aboard.kg_assumed else [])
    else:
        opened.print_heading("estimated motions")
        _print(result)
        if record:
            say(f"Wrote {history}: {len(record.time)} rows, {record.time[1]:g} s apart, with seed {record.seed}")
        if mesh:
            say(f"Wrote {gdf}: {_panel_summary(mesh)}")
    warn([*result.warnings, *(record.warnings if record else ()), *(mesh.warnings if mesh else ())])


def _print(result: "Motions") -> None:
    from exporters.wording.motions import amplitude_cells, place_name, vessel_rows

    say(f"{'Assumed sea' if result.sea.assumed else 'Sea'}: {result.sea.name}")
    print_figures(*vessel_rows(result))
    print_table(amplitude_cells(result), f"Significant amplitudes, with the acceleration at {place_name(result)}")
    print_notes(result.notes)


def _panel_summary(mesh: "PanelMesh") -> str:
    x, y, z = mesh.cog
    return (
        f"{mesh.panels} panels{', as the port half' if mesh.symmetric else ''}, for waves of "
        f"{mesh.shortest_wave:.3g} m or longer; in its axes G is at {x:z.3f}, {y:z.3f}, {z:z.3f} m"
    )
