"""The loft package of a hull object, and a hull object from a table of offsets."""

from collections.abc import Sequence
from functools import cache
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import Part
from freecad.hullgen.hulls import recomputed_hull
from freecad.hullgen.objects.backbone import backbone_of, stored_spec
from freecad.hullgen.shapes import MM, solid_of, timber_solids

if TYPE_CHECKING:
    from hullgen.families.from_offsets.imported import Imported
    from hullgen.lofting.loft import Loft


def loft_of(obj: Any, **options: Any) -> "Loft":
    """Loft a hull object on its Backbone, if it has one. `options` are those of `loft_hull`."""
    from freecad.hullgen.vessels import vessel_of

    from hullgen.lofting.loft import loft_hull

    hull, backbone = recomputed_hull(obj), backbone_of(obj)
    timbers = stored_spec(backbone).fit(hull) if backbone else None
    return loft_hull(vessel_of(obj), backbone=timbers, **options)


def plan_loft(
    obj: Any,
    *,
    plank: float | None = None,
    frame_spacing: float | None = None,
    strakes: int | None = None,
    paper: str = "A0",
    frames: Sequence[float] | None = None,
    decimal_comma: bool = False,
    formats: str | None = None,
    **book_options: Any,
) -> "tuple[Loft, dict[str, Any]]":
    """The loft that the form asks for, and the options of `write_loft`. `book_options` are those of `offsets_book`."""
    from exporters.drawings.tiles import check_paper
    from exporters.folders.loft import check_loft_formats
    from hullgen.lofting.book import offsets_book, pick_frames
    from hullgen.lofting.strakes import line_off

    options = {"formats": check_loft_formats(formats), "paper": check_paper(paper), "decimal_comma": decimal_comma}
    loft = loft_of(obj, plank=plank, frame_spacing=frame_spacing)
    built: dict[str, Any] = {"backbone": loft.backbone, "plank": loft.plank}
    book = offsets_book(loft.hull, pick_frames(loft.frames, frames), **built, **book_options)
    planking = None if strakes is None else line_off(loft.hull, strakes, frames=loft.frames, **built)
    return loft, {**options, "book": book, "planking": planking}


def write_loft(loft: "Loft", folder: str | PathLike[str], **options: Any) -> Any:
    """`export_loft`, with FreeCAD's own kernel for STEP and IGES."""
    from exporters.folders.loft import export_loft
    from exporters.models.step import write_named_step

    @cache
    def solids() -> Any:
        return Part.Compound([solid_of(loft.hull), *timber_solids(loft.hull, loft.backbone)])

    def step(_: object, path: Path) -> None:
        write_named_step(solids(), loft.hull.name, path)

    def iges(_: object, path: Path) -> None:
        solids().exportIges(str(path))

    return export_loft(loft, folder, writers={"step": step, "iges": iges}, **options)


def _for_sheet(line: str, source: str) -> str:
    """A line without the table's path, which would crowd out its cell, and with the form's names for options."""
    from freecad.hullgen.inputs import name_fields
    from freecad.hullgen.panels.loft_fields import IMPORT_FIELDS

    from exporters.text import one_line

    return one_line(name_fields(line.replace(f"{source}, ", ""), IMPORT_FIELDS)[0])


def add_imported(document: Any, imported: "Imported", source: str) -> tuple[Any, Any]:
    """An editable net of the hull, and a sheet of how the fit differs from its table, the file `source`."""
    from freecad.hullgen.objects.net import make_net
    from freecad.hullgen.sheets import text_block, write_sheet

    from exporters.text import one_line

    net = make_net(document, imported.hull)
    fit = [f"Fitted points lie off by {imported.rms * MM:.1f} mm RMS, {imported.worst * MM:.1f} mm at worst."]
    slips = [str(slip) for slip in imported.slips]
    sections = {
        "Fit": fit,
        "Suspected slips": slips or ["None."],
        "Largest deviations": [
            f"{each.distance * MM:.1f} mm at station {each.station}, "
            + " and ".join(cell.where for cell in each.point.cells)
            for each in sorted(imported.deviations, key=lambda each: -abs(each.distance))[:20]
        ],
        "Notes": [note for note in (*imported.hull.warnings, *imported.hull.notes) if note not in slips],
    }
    sheet = document.addObject("Spreadsheet::Sheet", "ImportReport")
    sheet.Label = "Import report"
    blocks = [text_block(title, [_for_sheet(line, source) for line in lines]) for title, lines in sections.items()]
    write_sheet(sheet, one_line(f"{Path(source).name} as it was imported; later edits do not show here"), blocks)
    document.recompute()
    return net, sheet
