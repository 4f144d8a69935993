"""A hull's whole set of files in one folder."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial
from importlib import import_module
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import exporters
from exporters.staging import Writer, write_together
from hullgen.errors import InputError

if TYPE_CHECKING:
    from exporters.drawings.drawing import Drawing
    from hullgen.geometry.hull import Hull
    from hullgen.summary.figures import Summary
    from hullgen.vessel.backbone.profile import Backbone


class Format(NamedTuple):
    file: str
    exporter: str  # its name in `exporters`, which loads it only when it is wanted
    takes_summary: bool = False


FORMATS = {
    "stl": Format("hull.stl", "export_stl"),
    "dxf": Format("lines.dxf", "export_dxf"),
    "pdf": Format("lines.pdf", "export_pdf"),
    "csv": Format("offsets.csv", "export_offsets_csv"),
    "xlsx": Format("offsets.xlsx", "export_offsets_xlsx"),
    "html": Format("report.html", "export_report", takes_summary=True),
    "step": Format("hull.step", "export_step"),
}
ON_REQUEST = {"iges": Format("hull.igs", "export_iges"), "3dm": Format("hull.3dm", "export_3dm")}
_KNOWN = ON_REQUEST | FORMATS
_ALWAYS = (Format("summary.json", "export_summary", takes_summary=True), Format("hull.json", "export_design"))


@dataclass(frozen=True)
class WrittenFiles:
    """The files that a run wrote, and the files of other formats that it found beside them and left alone."""

    paths: tuple[Path, ...]
    stale: tuple[Path, ...]


def export_files(
    summary: "Summary",
    folder: str | PathLike[str],
    *,
    formats: Iterable[str] | None = None,
    writers: Mapping[str, Callable[["Hull", Path], object]] | None = None,
    backbone: "Backbone | None" = None,
    extra: Mapping[str, Writer] | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> WrittenFiles:
    """Write hull.json, summary.json and the chosen formats. If any of them fails, no earlier file is changed.

    Args:
        summary: the hull and its figures, from `hullgen.summarise`.
        folder: made if need be.
        formats: any of step, stl, dxf, pdf, csv, xlsx and html, which are the default, and iges and 3dm.
        writers: a function (hull, path) for each format that is to be written another way, as STEP is in FreeCAD.
        backbone: to be shown in the lines plan and the CAD files, and counted in speed and power. The other
            figures stay moulded. By default it is the summarised vessel's, if she has one.
        extra: a function (path) for each further file of the set, by its name.
        progress: a function that is called with the number of files that are done, and their total.
    """
    folder, own = Path(folder), writers or {}
    backbone = backbone or (summary.vessel.timbers if summary.vessel else None)
    chosen = check_formats(formats)
    check_formats(own)

    def write(entry: Format, path: Path) -> None:
        getattr(exporters, entry.exporter)(summary if entry.takes_summary else summary.hull, path)

    available: dict[str, Writer] = {name: partial(write, entry) for name, entry in _KNOWN.items()}
    available["html"] = lambda path: exporters.export_report(summary, path, backbone=backbone)
    available |= shape_writers(summary.hull, backbone)
    available |= {name: partial(writer, summary.hull) for name, writer in own.items()}
    # The caller's own writers come last, in its order, so that they can be at work elsewhere in the meantime.
    jobs = {_KNOWN[name].file: available[name] for name in chosen if name not in own}
    jobs |= {entry.file: partial(write, entry) for entry in _ALWAYS}
    jobs |= {_KNOWN[name].file: available[name] for name in own if name in chosen}
    jobs.update(extra or {})
    write_together(folder, jobs, progress)
    others = (folder / entry.file for entry in _KNOWN.values() if entry.file not in jobs)
    return WrittenFiles(tuple(folder / name for name in jobs), tuple(path for path in others if path.exists()))


def shape_writers(hull: "Hull", backbone: "Backbone | None") -> dict[str, Writer]:
    """A writer for each format that can show a backbone. Each loads its library only when it is called."""

    @cache
    def plan() -> "Drawing":
        from exporters.drawings.lines_plan import lines_plan

        return lines_plan(hull, backbone)

    def drawing(name: str, path: Path) -> None:
        getattr(import_module(f"exporters.drawings.{name}"), f"write_{name}")(plan(), path)

    def model(name: str, path: Path) -> None:
        getattr(exporters, _KNOWN[name].exporter)(hull, path, backbone=backbone)

    return {name: partial(drawing, name) for name in ("dxf", "pdf")} | {
        name: partial(model, name) for name in ("step", *ON_REQUEST)
    }


def check_formats(formats: Iterable[str] | None, *, more: Sequence[str] = ()) -> list[str]:
    """The formats' names in their usual order, with `more` beside a hull's own. "json" is allowed, and adds nothing."""
    if formats is None:
        return [*FORMATS, *more]
    if isinstance(formats, str):
        formats = formats.replace(",", " ").replace(";", " ").split()
    names = [name.lower().removeprefix(".") for name in formats]
    for name in names:
        if name not in (*_KNOWN, *more, "json"):
            usual = ", ".join([*FORMATS, *more])
            raise InputError(f"there is no format {name!r}: choose from {usual} and json, or iges and 3dm")
    return [name for name in (*_KNOWN, *more) if name in names]
