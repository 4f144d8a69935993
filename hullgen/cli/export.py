"""hullgen export, and the delivery that every command which makes a hull ends in."""

from pathlib import Path
from typing import TYPE_CHECKING

import hullgen
from exporters.folders.hull import check_formats, export_files
from exporters.staging import Writer
from exporters.wording.quantities import dimension_rows, row, rows, stability_rows
from hullgen.cli.background import in_background
from hullgen.cli.options.backbone import Drag, DrawBackboneFlag, KeelDepth, NoRudder, Siding, requested_backbone
from hullgen.cli.options.common import Density, DesignFile, Formats, Json, Kg, Lcg, Output, drop_none
from hullgen.cli.terminal import print_figures, print_json, print_notes, say, warn

if TYPE_CHECKING:
    from hullgen.summary.figures import Summary
    from hullgen.vessel.backbone.profile import Backbone


def export(
    design: DesignFile,
    output: Output,
    kg: Kg = None,
    lcg: Lcg = None,
    density: Density = None,
    formats: Formats = None,
    backbone: DrawBackboneFlag = False,
    siding: Siding = None,
    keel_depth: KeelDepth = None,
    drag: Drag = None,
    no_rudder: NoRudder = False,
    json: Json = False,
) -> None:
    """Write the files of a saved design again."""
    chosen = check_formats(formats)
    hull = hullgen.read_design(design)
    timbers = requested_backbone(hull, backbone, siding, keel_depth, drag, no_rudder)
    summary = hullgen.summarise(hull, **drop_none(kg=kg, lcg=lcg, density=density))
    write_and_print(summary, output, chosen, json=json, backbone=timbers)


def write_and_print(
    summary: "Summary",
    folder: Path,
    formats: list[str],
    *,
    json: bool,
    backbone: "Backbone | None" = None,
    extra: dict[str, Writer] | None = None,
) -> None:
    """Write the files, and print the main figures."""
    # A second process pays only where cadquery is wanted. It then takes the lines plan too, to even the work.
    elsewhere = [name for name in formats if name in ("dxf", "pdf", "iges", "step")]
    with in_background(elsewhere if {"step", "iges"} & {*formats} else [], summary.hull, backbone) as writers:
        written = export_files(summary, folder, formats=formats, writers=writers, backbone=backbone, extra=extra)
    drawn = (
        [
            *backbone.notes,
            "The backbone is in the lines plan and the CAD files. Figures are moulded, but for speed and power.",
        ]
        if backbone
        else []
    )
    if json:
        print_json(summary.as_dict())
        warn(drawn)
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
        print_notes([*summary.notes, *drawn])
        say()
        say(f"Wrote to {folder}: {' '.join(sorted(path.name for path in written.paths))}")
    warn(summary.warnings)
    if written.stale:
        names = ", ".join(path.name for path in written.stale)
        warn([f"Left from an earlier run in {folder}, and so perhaps of another hull: {names}."])
