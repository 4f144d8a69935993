"""The loft package of a hull object, and a hull object from a table of offsets."""

from functools import cache
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import Part
from freecad.hullgen.hulls import recomputed_hull
from freecad.hullgen.inputs import read_values
from freecad.hullgen.objects.backbone import FIELDS, backbone_of, timber_solids, timbers_of
from freecad.hullgen.shapes import MM, solid_of

if TYPE_CHECKING:
    from hullgen.families.imported import Imported
    from hullgen.lofting.loft import Loft


def loft_of(obj: Any, **options: Any) -> "Loft":
    """Loft a hull object on its Backbone, if it has one. `options` are those of `loft_hull`."""
    from hullgen.lofting.loft import loft_hull

    hull, backbone = recomputed_hull(obj), backbone_of(obj)
    timbers = timbers_of(hull, read_values(backbone, FIELDS), backbone.Rudder) if backbone else None
    return loft_hull(hull, backbone=timbers, **options)


def plan_loft(
    obj: Any,
    *,
    to: str = "inside",
    units: str = "mm",
    decimals: str = "point",
    formats: str | None = None,
    **sizes: Any,
) -> "tuple[Loft, dict[str, Any]]":
    """The loft that the form asks for, and the options of `write_loft`."""
    from exporters.loft import check_loft_formats
    from hullgen.errors import InputError
    from hullgen.lofting.book import offsets_book

    if decimals not in ("point", "comma"):
        raise InputError(f"the CSV's decimal mark is point or comma, not {decimals!r}")
    names, loft = check_loft_formats(formats), loft_of(obj, **sizes)
    book = offsets_book(loft.hull, loft.frames, backbone=loft.backbone, plank=loft.plank, to=to, units=units)
    return loft, {"formats": names, "book": book, "decimal_comma": decimals == "comma"}


def write_loft(loft: "Loft", folder: str | PathLike[str], **options: Any) -> Any:
    """`export_loft`, with FreeCAD's own kernel for STEP and IGES."""
    from exporters.loft import export_loft
    from exporters.step import write_named_step

    @cache
    def solids() -> Any:
        return Part.Compound([solid_of(loft.hull), *timber_solids(loft.hull, loft.backbone)])

    def step(_: object, path: Path) -> None:
        write_named_step(solids(), loft.hull.name, path)

    def iges(_: object, path: Path) -> None:
        solids().exportIges(str(path))

    return export_loft(loft, folder, writers={"step": step, "iges": iges}, **options)


def add_imported(document: Any, imported: "Imported") -> tuple[Any, Any]:
    """An editable net of the hull, and a sheet of how the fit differs from its table."""
    from freecad.hullgen.objects.net import make_net
    from freecad.hullgen.sheets import text_block, write_sheet

    from exporters.text import one_line

    net = make_net(document, imported.hull)
    fit = [f"Fitted points lie off by {imported.rms * MM:.1f} mm RMS, {imported.worst * MM:.1f} mm at worst."]
    sections = {
        "Fit": fit,
        "Suspected slips": [str(slip) for slip in imported.slips] or ["None."],
        "Largest deviations": [
            f"{each.distance * MM:.1f} mm at station {each.station}, "
            + " and ".join(cell.where for cell in each.point.cells)
            for each in sorted(imported.deviations, key=lambda each: -abs(each.distance))[:20]
        ],
        "Notes": [*imported.hull.warnings, *imported.hull.notes],
    }
    sheet = document.addObject("Spreadsheet::Sheet", "ImportReport")
    sheet.Label = "Import report"
    blocks = [text_block(title, [one_line(line) for line in lines]) for title, lines in sections.items()]
    write_sheet(sheet, one_line(f"{imported.hull.name} as it was imported; later edits do not show here"), blocks)
    document.recompute()
    return net, sheet
