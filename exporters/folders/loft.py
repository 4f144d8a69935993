"""The loft's whole package in one folder."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from exporters.folders.hull import WrittenFiles, shape_writers
from exporters.staging import Writer, write_together
from hullgen.errors import InputError

if TYPE_CHECKING:
    from hullgen.lofting.book import OffsetsBook
    from hullgen.lofting.loft import Loft
    from hullgen.lofting.strakes import Planking

_FILES = {
    "dxf": ("frames.dxf", "templates.dxf", "planks.dxf", "lines.dxf"),
    "pdf": ("frames.pdf", "templates.pdf", "planks.pdf", "offsets-book.pdf", "lines.pdf"),
    "csv": ("offsets-book.csv",),
    "xlsx": ("offsets-book.xlsx",),
    "3dm": ("hull.3dm",),
    "iges": ("hull.igs",),
    "step": ("hull.step",),
}
_ON_REQUEST = ("3dm", "iges")


def check_loft_formats(formats: Iterable[str] | None) -> list[str]:
    """The formats' names in their usual order. "json" is allowed, and adds nothing to what is always written."""
    if formats is None:
        return [name for name in _FILES if name not in _ON_REQUEST]
    if isinstance(formats, str):
        formats = formats.replace(",", " ").replace(";", " ").split()
    names = [name.lower().removeprefix(".") for name in formats]
    for name in names:
        if name not in (*_FILES, "json", "all"):
            raise InputError(f"the loft has no format {name!r}: choose from {', '.join(_FILES)}, json and all")
    return [name for name in _FILES if name in names or "all" in names]


def export_loft(
    loft: "Loft",
    folder: str | PathLike[str],
    *,
    formats: Iterable[str] | None = None,
    writers: Mapping[str, Callable[..., object]] | None = None,
    book: "OffsetsBook | None" = None,
    planking: "Planking | None" = None,
    paper: str = "A0",
    decimal_comma: bool = False,
) -> WrittenFiles:
    """Write loft.json and the chosen formats. If any of them fails, no earlier file is changed.

    Args:
        loft: from `loft_hull`.
        folder: made if need be.
        formats: any of dxf, pdf, csv, xlsx, step, iges and 3dm; all but the last two by default.
        writers: a function (hull, path) for each CAD file or lines plan that is to be written another way.
        book: the offsets book; by default every frame, in millimetres to the inside of the plank.
        planking: from `line_off`. Without it no planks are drawn.
        paper: A0 to A4, for the tiles.
        decimal_comma: write the CSV for a Turkish Excel.
    """
    from exporters.data.json_file import json_text

    folder = Path(folder)
    shapes = shape_writers(loft.hull, loft.backbone)
    for name, write in (writers or {}).items():
        if name not in shapes:
            raise InputError(f"only {', '.join(shapes)} can be given another writer, not {name!r}")
        shapes[name] = partial(write, loft.hull)
    last = {_FILES[name][-1]: write for name, write in shapes.items()}
    available = _drawings(loft, paper) | _book(loft, book, decimal_comma) | _planks(planking) | last
    files = [file for name in check_loft_formats(formats) for file in _FILES[name] if file in available]
    # The lines plan and the CAD files come last, so that they can be made elsewhere in the meantime.
    jobs = {file: available[file] for file in sorted(files, key=last.__contains__)}
    jobs["loft.json"] = lambda path: path.write_text(json_text(loft_record(loft, planking)) + "\n", encoding="utf-8")
    write_together(folder, jobs)
    others = (folder / file for files in _FILES.values() for file in files if file not in jobs)
    return WrittenFiles(tuple(folder / name for name in jobs), tuple(path for path in others if path.exists()))


def loft_record(loft: "Loft", planking: "Planking | None" = None) -> dict[str, Any]:
    """The content of loft.json, in metres and degrees."""
    backbone = loft.backbone
    return {
        "format": "hullgen loft",
        "version": 1,
        "name": loft.hull.name,
        "plank": loft.plank,
        "frame_spacing": loft.frame_spacing,
        "backbone": {name: getattr(backbone, name) for name in ("siding", "keel_depth", "drag", "total_draft")},
        "frames": [
            {
                "name": frame.name,
                "x": frame.x,
                "sheer": frame.sheer,
                "rabbet": frame.rabbet,
                "bevels": [bevel._asdict() for bevel in frame.bevels],
            }
            for frame in loft.frames
        ],
        "templates": [template.name for template in loft.templates],
        "notes": [*loft.notes, *(planking.notes if planking else ())],
        "warnings": [*loft.hull.warnings, *(planking.warnings if planking else ())],
    }


def _drawings(loft: "Loft", paper: str) -> dict[str, Writer]:
    from exporters.drawings.dxf import write_dxf
    from exporters.drawings.frames import body_drawing, frame_notes, frames_drawing, templates_drawing
    from exporters.drawings.tiles import check_paper, write_tiles

    tiles = partial(write_tiles, paper=check_paper(paper))
    jobs: dict[str, Writer] = {
        "frames.dxf": lambda path: write_dxf(frames_drawing(loft), path),
        "frames.pdf": lambda path: tiles([body_drawing(loft)], path, notes=frame_notes(loft)),
    }
    if loft.templates:
        jobs["templates.dxf"] = lambda path: write_dxf(templates_drawing(loft, loft.templates), path)
        jobs["templates.pdf"] = lambda path: tiles([templates_drawing(loft, [one]) for one in loft.templates], path)
    return jobs


def _book(loft: "Loft", given: "OffsetsBook | None", decimal_comma: bool) -> dict[str, Writer]:
    from exporters.reports.offsets_book import export_book_csv, export_book_pdf, export_book_xlsx
    from hullgen.lofting.book import offsets_book

    book = cache(lambda: given or offsets_book(loft.hull, loft.frames, backbone=loft.backbone, plank=loft.plank))
    return {
        "offsets-book.csv": lambda path: export_book_csv(book(), path, decimal_comma=decimal_comma),
        "offsets-book.xlsx": lambda path: export_book_xlsx(book(), path),
        "offsets-book.pdf": lambda path: export_book_pdf(book(), path),
    }


def _planks(planking: "Planking | None") -> dict[str, Writer]:
    if planking is None:
        return {}
    from exporters.drawings.planks import export_planks_dxf, export_planks_pdf

    return {"planks.dxf": partial(export_planks_dxf, planking), "planks.pdf": partial(export_planks_pdf, planking)}
