"""A hull's whole set of files in one folder."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import exporters
from exporters.staging import write_together
from hullgen.errors import InputError

if TYPE_CHECKING:
    from hullgen.geometry.hull import Hull
    from hullgen.lofting.backbone import Backbone
    from hullgen.summary import Summary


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
    "step": Format("hull.step", "export_step"),  # last, so that cadquery can load elsewhere in the meantime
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
) -> WrittenFiles:
    """Write hull.json, summary.json and the chosen formats. If any of them fails, no earlier file is changed.

    Args:
        summary: the hull and its figures, from `hullgen.summarise`.
        folder: made if need be.
        formats: any of step, stl, dxf, pdf, csv, xlsx and html, which are the default, and iges and 3dm.
        writers: a function (hull, path) for each format that is to be written another way, as STEP is in FreeCAD.
        backbone: to be shown in the lines plan and STEP. The figures stay moulded.
    """
    folder, own = Path(folder), {**(_backbone_writers(backbone) if backbone else {}), **(writers or {})}
    chosen = check_formats(formats)
    check_formats(own)

    def write(entry: Format, path: Path) -> None:
        getattr(exporters, entry.exporter)(summary if entry.takes_summary else summary.hull, path)

    jobs = {
        _KNOWN[name].file: partial(own[name], summary.hull) if name in own else partial(write, _KNOWN[name])
        for name in chosen
    } | {entry.file: partial(write, entry) for entry in _ALWAYS}
    write_together(folder, jobs)
    others = (folder / entry.file for entry in _KNOWN.values() if entry.file not in jobs)
    return WrittenFiles(tuple(folder / name for name in jobs), tuple(path for path in others if path.exists()))


def _backbone_writers(backbone: "Backbone") -> dict[str, Callable[["Hull", Path], object]]:
    from exporters.dxf import write_dxf
    from exporters.lines_plan import lines_plan
    from exporters.pdf import write_pdf

    plan = partial(lines_plan, backbone=backbone)
    return {
        "dxf": lambda hull, path: write_dxf(plan(hull), path),
        "pdf": lambda hull, path: write_pdf(plan(hull), path),
        **{
            name: partial(getattr(exporters, _KNOWN[name].exporter), backbone=backbone)
            for name in ("step", *ON_REQUEST)
        },
    }


def check_formats(formats: Iterable[str] | None) -> list[str]:
    """The formats' names in their usual order. "json" is allowed, and adds nothing to what is always written."""
    if formats is None:
        return list(FORMATS)
    if isinstance(formats, str):
        formats = formats.replace(",", " ").replace(";", " ").split()
    names = [name.lower().removeprefix(".") for name in formats]
    for name in names:
        if name not in _KNOWN and name != "json":
            raise InputError(f"there is no format {name!r}: choose from {', '.join(FORMATS)} and json, or iges and 3dm")
    return [name for name in _KNOWN if name in names]
