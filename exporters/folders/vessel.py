"""A vessel's whole set of files in one folder: her hull's, and her own."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from exporters.folders.hull import WrittenFiles, check_formats, export_files
from exporters.staging import Writer

if TYPE_CHECKING:
    from hullgen.geometry.hull import Hull
    from hullgen.stability.booklet import Booklet, Floodings
    from hullgen.summary.figures import Summary
    from hullgen.vessel.vessel import Vessel

# Her own files, with the format that asks for each.
VESSEL_FILES = {
    "booklet.pdf": "pdf",
    "weights.xlsx": "xlsx",
    "vessel.glb": "glb",
    "arrangement.pdf": "pdf",
    "construction.pdf": "pdf",
    "vessel.step": "step",
}


def export_vessel_files(
    vessel: "Vessel", folder: str | PathLike[str], *, formats: Iterable[str] | None = None
) -> WrittenFiles:
    """Write what `hullgen build` writes: her hull's files, and her own drawings, models, weights and booklet.

    If any file fails, no earlier one is changed.

    Args:
        vessel: the boat, whose hull is a design.
        folder: made if need be. A vessel.toml that is there already keeps its comments and its order.
        formats: those of `export_files`, and glb. All but iges and 3dm by default.
    """
    from exporters.data.vessel_file import vessel_writer
    from hullgen.summary.figures import summarise
    from hullgen.vessel.file import FILE_NAME

    chosen = check_vessel_formats(formats)
    summary = summarise(vessel)
    return write_vessel_set(summary, Path(folder), chosen, {FILE_NAME: vessel_writer(vessel, Path(folder, FILE_NAME))})


def write_vessel_set(
    summary: "Summary",
    folder: Path,
    formats: list[str],
    extra: Mapping[str, Writer],
    *,
    elsewhere: Mapping[str, Callable[["Hull", Path], object]] | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> WrittenFiles:
    """The same, for a front end that shares out the work.

    Args:
        summary: of the vessel.
        folder: to write to.
        formats: from `check_vessel_formats`.
        extra: further writers, by file name.
        elsewhere: writers in place of the usual ones, by the name of a hull's format or of one of VESSEL_FILES.
        progress: is called with the number of files that are done, and their total.
    """
    assert summary.vessel is not None
    elsewhere, wanted = elsewhere or {}, wanted_files(summary.vessel, formats)
    own = {name: writer for name, writer in vessel_writers(summary.vessel).items() if name in wanted}
    own |= {name: partial(elsewhere[name], summary.hull) for name in wanted if name in elsewhere}
    written = export_files(
        summary,
        folder,
        formats=[name for name in formats if name != "glb"],
        writers={name: writer for name, writer in elsewhere.items() if name not in VESSEL_FILES},
        extra={**own, **extra},
        progress=progress,
    )
    stale = [folder / name for name in VESSEL_FILES if name not in wanted and (folder / name).exists()]
    return replace(written, stale=(*written.stale, *stale))


def wanted_files(vessel: "Vessel", formats: Iterable[str]) -> list[str]:
    """Those of her own files that the formats ask for, and that she has anything to show in."""
    empty = {"construction.pdf": vessel.structure is None, "weights.xlsx": not vessel.has_weights}
    return [name for name, kind in VESSEL_FILES.items() if kind in formats and not empty.get(name)]


def vessel_writers(vessel: "Vessel") -> dict[str, Writer]:
    """A writer for each of VESSEL_FILES. Each loads its library only when it is called."""

    def booklet(path: Path) -> None:
        write_booklet(usual_booklet(vessel), path)

    def weights(path: Path) -> None:
        from exporters.data.weights_book import export_weights

        export_weights(vessel, path)

    def glb(path: Path) -> None:
        from exporters.models.glb import export_glb

        export_glb(vessel, path)

    def arrangement(path: Path) -> None:
        from exporters.drawings.arrangement import arrangement_drawing
        from exporters.drawings.pdf import write_pdf

        write_pdf(arrangement_drawing(vessel), path)

    def construction(path: Path) -> None:
        from exporters.drawings.construction import construction_drawing
        from exporters.drawings.pdf import write_pdf

        write_pdf(construction_drawing(vessel), path)

    def step(path: Path) -> None:
        from exporters.models.vessel_step import export_vessel_step

        export_vessel_step(vessel, path)

    return dict(zip(VESSEL_FILES, (booklet, weights, glb, arrangement, construction, step), strict=True))


def usual_booklet(vessel: "Vessel", get_floodings: Callable[[], "Floodings"] | None = None) -> "Booklet":
    """Her stability booklet, by all the usual rules that she has the input for.

    `get_floodings` gives `usual_floodings`, if those are worked out elsewhere.
    """
    from hullgen.stability.assessment import assess
    from hullgen.stability.booklet import gather_booklet
    from hullgen.stability.criteria import usual_criteria

    criteria = usual_criteria(vessel.loadings)
    get_floodings = get_floodings or partial(usual_floodings, vessel)
    return gather_booklet(vessel, assess(vessel, criteria=criteria), criteria, get_floodings)


def usual_floodings(vessel: "Vessel") -> "Floodings":
    """The flooding of her own conditions, which is a third of her booklet's work."""
    from hullgen.stability.booklet import flood_conditions

    return flood_conditions(vessel, map(vessel.fitted_out, vessel.loadings))


def write_booklet(booklet: "Booklet", path: Path) -> None:
    from exporters.documents.writers import write_pdf
    from exporters.reports.booklet import booklet_document

    write_pdf(booklet_document(booklet), path)


def check_vessel_formats(formats: Iterable[str] | None) -> list[str]:
    """`check_formats`, with glb too."""
    return check_formats(formats, more=["glb"])
