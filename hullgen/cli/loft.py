"""hullgen loft."""

from typing import Annotated, Any

import typer

from hullgen.cli.background import in_background
from hullgen.cli.opening import open_design
from hullgen.cli.options.backbone import BackboneShape
from hullgen.cli.options.common import DesignFile, Json, Numbers, Output, drop_none, number, numbers
from hullgen.cli.terminal import print_notes, say, warn


def _choice(flag: str, metavar: str, description: str) -> Any:
    return typer.Option(flag, metavar=metavar, help=description, show_default=False)


def loft(
    design: DesignFile,
    *,
    output: Output,
    plank: Annotated[float | None, number("--plank", "M", "Thickness; her structure's, or from LWL.")] = None,
    frame_spacing: Annotated[float | None, number("--frame-spacing", "M", "Her structure's, or from LWL.")] = None,
    keel: BackboneShape,
    strakes: Annotated[int | None, _choice("--strakes", "N", "Line off and develop so many strakes a side.")] = None,
    frames: Annotated[Numbers | None, numbers("--frames", "Numbers of the book's frames; all by default.")] = None,
    waterlines: Annotated[Numbers | None, numbers("--waterlines", "Heights of the book's waterlines, in m.")] = None,
    buttocks: Annotated[Numbers | None, numbers("--buttocks", "Half-breadths of the book's buttocks, in m.")] = None,
    book_units: Annotated[str | None, _choice("--book-units", "UNIT", "mm (the default) or ft-in-8.")] = None,
    to: Annotated[str | None, _choice("--to", "FACE", "Offsets to the plank's inside (default) or outside.")] = None,
    decimal_comma: Annotated[bool, typer.Option("--decimal-comma", help="Write the CSV for a Turkish Excel.")] = False,
    paper: Annotated[str, _choice("--paper", "SIZE", "For the 1:1 tiles: A0 (the default) to A4.")] = "A0",
    formats: Annotated[
        str | None, _choice("--formats", "LIST", "Any of dxf,pdf,csv,xlsx,step (the default) and iges,3dm; or all.")
    ] = None,
    json: Json = False,
) -> None:
    """Write full-size frames, templates, the offsets book and planking for the yard."""
    from exporters.drawings.tiles import check_paper
    from exporters.folders.loft import check_loft_formats, export_loft, loft_record
    from hullgen.lofting.book import offsets_book, pick_frames
    from hullgen.lofting.loft import loft_hull

    chosen, paper = check_loft_formats(formats), check_paper(paper)
    opened = open_design(design, "lofting", keel).unloaded()
    hull, backbone = opened.vessel.hull, opened.vessel.timbers
    with in_background([name for name in chosen if name not in ("csv", "xlsx")], hull, backbone) as writers:
        lofted = loft_hull(opened.vessel, plank=plank, frame_spacing=frame_spacing, backbone=backbone)
        options = drop_none(to=to, waterlines=waterlines, buttocks=buttocks, units=book_units)
        book = offsets_book(hull, pick_frames(lofted.frames, frames), backbone=backbone, plank=lofted.plank, **options)
        planking = None
        if strakes is not None:
            from hullgen.lofting.strakes import line_off

            planking = line_off(hull, strakes, backbone=backbone, plank=lofted.plank, frames=lofted.frames)
        written = export_loft(
            lofted,
            output,
            formats=chosen,
            writers=writers,
            book=book,
            planking=planking,
            paper=paper,
            decimal_comma=decimal_comma,
        )
    record, names = loft_record(lofted, planking), sorted(path.name for path in written.paths)
    if json:
        opened.print_json({**record, "files": names})
    else:
        opened.print_heading()
        say(
            f"{len(lofted.frames)} frames, {lofted.frame_spacing:g} m apart from x = {lofted.frames[0].x:g} to "
            f"{lofted.frames[-1].x:g} m, cut to the inside of {1000 * lofted.plank:g} mm planking."
        )
        print_notes([*record["notes"], *([] if planking else ["No planks are drawn: give --strakes for them."])])
        say()
        say(f"Wrote to {output}: {' '.join(names)}")
    warn(record["warnings"])
    if written.stale:
        stale = ", ".join(path.name for path in written.stale)
        warn([f"Left from an earlier run in {output}, and so perhaps of another hull: {stale}."])
