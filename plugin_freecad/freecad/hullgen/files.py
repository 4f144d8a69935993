"""A hull object's files, the same as the command line writes. They are in the hull's own axes."""

from collections.abc import Iterable
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

from freecad.hullgen.hulls import recomputed_hull
from freecad.hullgen.messages import report_note, report_warning
from freecad.hullgen.shapes import write_step


def export_hull(
    obj: Any,
    folder: str | PathLike[str],
    *,
    formats: Iterable[str] | None = None,
    kg: float | None = None,
    lcg: float | None = None,
) -> tuple[Path, ...]:
    """Write hull.json, summary.json and the chosen formats, all or none. `kg` and `lcg` are in metres.

    The figures of a hull that has a Vessel are hers, and her backbone is drawn.
    """
    from freecad.hullgen.vessels import vessel_of

    from exporters.folders.hull import export_files
    from hullgen.summary.figures import summarise

    recomputed_hull(obj)
    vessel = vessel_of(obj)
    if vessel.origin:
        summary = summarise(vessel, kg=kg, lcg=lcg)
    else:  # as from the command line, a bare hull's summary has no vessel
        summary = summarise(vessel.hull, kg=kg, lcg=lcg, density=vessel.density)
    step = partial(write_step, backbone=vessel.timbers)
    written = export_files(summary, folder, formats=formats, writers={"step": step})
    for note in summary.notes:
        report_note(note)
    for warning in summary.warnings:
        report_warning(warning)
    if written.stale:
        names = ", ".join(path.name for path in written.stale)
        report_warning(f"Left from an earlier export in {folder}, and so perhaps of another hull: {names}.")
    _report_written(obj, f"{' '.join(sorted(path.name for path in written.paths))} to {folder}")
    return written.paths


def save_design(obj: Any, path: str | PathLike[str]) -> None:
    """Write the design file alone."""
    from exporters.data.json_file import export_design
    from exporters.staging import write_together

    hull, target = recomputed_hull(obj), Path(path)
    write_together(target.parent, {target.name: lambda staged: export_design(hull, staged)})
    _report_written(obj, str(target))


def _report_written(obj: Any, what: str) -> None:
    if not obj.getGlobalPlacement().isIdentity():
        report_warning(f"The Placement of {obj.Label} is left out: files are in the hull's own axes.")
    report_note(f"Wrote {what}")
