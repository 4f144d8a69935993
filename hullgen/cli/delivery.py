"""Writing a hull's files and printing its figures, which every command that makes a hull ends in."""

from pathlib import Path
from typing import TYPE_CHECKING

from exporters.folders.hull import WrittenFiles, export_files
from exporters.staging import Writer
from exporters.wording.quantities import Row, dimension_rows, figure, row, rows, stability_rows
from hullgen.cli.background import shared_writers
from hullgen.cli.opening import Opened
from hullgen.cli.terminal import print_figures, print_json, print_notes, say, warn

if TYPE_CHECKING:
    from hullgen.summary.figures import Summary
    from hullgen.vessel.backbone.profile import Backbone

_DRAWN = "The backbone is in the lines plan and the CAD files. Figures are moulded, but for speed and power."


def write_files(
    summary: "Summary",
    folder: Path,
    formats: list[str],
    *,
    backbone: "Backbone | None" = None,
    extra: dict[str, Writer] | None = None,
) -> WrittenFiles:
    """`export_files`, with the slowest formats made in a second process."""
    with shared_writers(formats, summary, backbone) as writers:
        return export_files(summary, folder, formats=formats, writers=writers, backbone=backbone, extra=extra)


def print_summary(summary: "Summary", folder: Path, written: WrittenFiles, more_notes: list[str]) -> None:
    """The main figures, under a heading that the caller has printed."""
    afloat = summary.hydrostatics
    # Her KG and GM belong to her own weight, and not to the design waterline of the figures above them.
    loaded = [] if summary.vessel is None else [Row("Displacement, as loaded", figure(summary.gz.displacement, 2), "t")]
    print_figures(
        [*dimension_rows(summary), *rows(afloat, "displacement wetted_area")],
        [
            *rows(afloat, "cp cb"),
            row("lcb_percent", summary.lcb_percent),
            *rows(afloat, "kb kmt tpc"),
            *loaded,
            *stability_rows(summary),
        ],
    )
    print_notes([*summary.notes, *more_notes])
    say()
    say(f"Wrote to {folder}: {' '.join(sorted(path.name for path in written.paths))}")


def warn_of_folder(summary: "Summary", folder: Path, written: WrittenFiles) -> None:
    """The hull's warnings, and what else lies in the folder that may not suit it."""
    from hullgen.readers.hulls import DESIGN_NAME
    from hullgen.vessel.file import FILE_NAME

    warn(summary.warnings)
    if written.stale:
        names = ", ".join(path.name for path in written.stale)
        warn([f"Left from an earlier run in {folder}, and so perhaps of another hull: {names}."])
    file, origin = folder / FILE_NAME, summary.vessel and summary.vessel.origin
    if not file.exists():
        if summary.vessel is not None:
            warn([f"{folder} gets no {FILE_NAME}, which cannot hold --kg or --lcg beside weights: it is a bare hull."])
    elif origin and origin.file and origin.file.samefile(file):
        if origin.hull is not summary.hull and origin.hull_file != (folder / DESIGN_NAME).resolve():
            warn([f'{file} still names {origin.hull_file}: for the new hull, put hull = "{DESIGN_NAME}" in it.'])
    elif file not in written.paths:
        warn([f"{file} is left as it was, and commands on this folder take it: check that it suits this hull."])


def write_and_print(
    summary: "Summary",
    folder: Path,
    formats: list[str],
    *,
    json: bool,
    opened: Opened | None = None,
    backbone: "Backbone | None" = None,
    extra: dict[str, Writer] | None = None,
) -> None:
    """Write the files, and print the main figures.

    Args:
        summary: the hull or the vessel, with her figures.
        folder: to write to. A vessel's file goes with her into a folder that has none.
        formats: from `check_formats`.
        json: whether to print JSON in place of text.
        opened: where the vessel came from.
        backbone: to be drawn.
        extra: further writers, by file name.
    """
    from hullgen.vessel.file import FILE_NAME

    extra, vessel = dict(extra or {}), summary.vessel
    if vessel is not None and not (folder / FILE_NAME).exists() and not (vessel.has_weights and vessel.stated):
        from exporters.data.vessel_file import vessel_writer

        extra[FILE_NAME] = vessel_writer(vessel, folder / FILE_NAME)
    written = write_files(summary, folder, formats, backbone=backbone, extra=extra)
    drawn = [*backbone.notes, _DRAWN] if backbone and vessel is None else []
    if json:
        (opened.print_json if opened else print_json)(summary.as_dict())
        warn(drawn)
    else:
        opened.print_heading() if opened else say(summary.hull.name)
        if vessel is None and (backbone or not summary.gz.kg_assumed):
            drawn.append(
                "KG, water and backbone are not stored. 'hullgen vessel --save' keeps them for other commands."
            )
        print_summary(summary, folder, written, drawn)
    warn_of_folder(summary, folder, written)
