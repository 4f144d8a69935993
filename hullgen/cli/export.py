"""hullgen export, and the delivery that every command which makes a hull ends in."""

from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING

import hullgen
from exporters.folder import check_formats, export_files
from exporters.quantities import dimension_rows, row, rows, stability_rows
from hullgen.cli.background import background_step
from hullgen.cli.options import Density, DesignFile, Formats, Json, Kg, Lcg, Output, given
from hullgen.cli.terminal import print_figures, print_json, print_notes, say, warn

if TYPE_CHECKING:
    from hullgen.summary import Summary


def export(
    design: DesignFile,
    output: Output,
    kg: Kg = None,
    lcg: Lcg = None,
    density: Density = None,
    formats: Formats = None,
    json: Json = False,
) -> None:
    """Write the files of a saved design again."""
    chosen = check_formats(formats)
    summary = hullgen.summarise(hullgen.read_design(design), **given(kg=kg, lcg=lcg, density=density))
    deliver(summary, output, chosen, json=json)


def deliver(summary: "Summary", folder: Path, formats: list[str], *, json: bool) -> None:
    """Write the files, and print the main figures."""
    with ExitStack() as stack:
        writers = {"step": stack.enter_context(background_step())} if "step" in formats else {}
        written = export_files(summary, folder, formats=formats, writers=writers)
    if json:
        print_json(summary.as_dict())
    else:
        afloat = summary.hydrostatics
        say(summary.hull.name)
        print_figures(
            [*dimension_rows(summary), *rows(afloat, "displacement wetted_area")],
            [
                *rows(afloat, "cp cb"),
                row("lcb_percent", summary.lcb_percent),
                *rows(afloat, "kb kmt tpc"),
                *stability_rows(summary),
            ],
        )
        print_notes(summary.notes)
        say()
        say(f"Wrote to {folder}: {' '.join(sorted(path.name for path in written.paths))}")
    warn(summary.warnings)
    if written.stale:
        names = ", ".join(path.name for path in written.stale)
        warn([f"Left from an earlier run in {folder}, and so perhaps of another hull: {names}."])
