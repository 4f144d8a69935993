"""A search's folder: a page, the plot, the tables, and a folder for each winner."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from itertools import count
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from exporters.data.csv_file import write_csv
from exporters.data.json_file import json_text
from exporters.data.loading_file import write_loading
from exporters.data.vessel_file import vessel_writer
from exporters.folders.hull import WrittenFiles, check_formats, export_files
from exporters.plots.common import write_plot
from exporters.plots.search import trade_off_plot
from exporters.reports.booklet import export_booklet
from exporters.reports.search_page import search_page
from exporters.staging import Writer, write_together
from exporters.wording.search import LOADING, check_command
from hullgen import __version__
from hullgen.design.search.winners import AIMS, ALTERNATIVE, BALANCED, Winner
from hullgen.errors import InputError
from hullgen.stability.booklet import stability_booklet
from hullgen.summary.figures import summarise
from hullgen.vessel.file import FILE_NAME

if TYPE_CHECKING:
    from hullgen.design.search.run import Search

PAGE, PLOT, TABLE, RECORD = "index.html", "trade-off.png", "candidates.csv", "search.json"
_NAMES = (PAGE, PLOT, TABLE, RECORD, BALANCED, *(name for _, name in AIMS.values()))


def export_search(
    search: "Search", folder: str | PathLike[str], *, formats: Iterable[str] | None = None
) -> WrittenFiles:
    """Write index.html, search.json, candidates.csv, trade-off.png and each winner's folder: all of them, or none.

    Whatever has one of a search's names already is moved into a new folder, earlier-1 or the next free number. The
    result's `stale` lists it there. `formats` are those of `export_files`; with html and pdf among them, as by default,
    each winner also gets its stability booklet.
    """
    folder, chosen = Path(folder), check_formats(formats)
    files: dict[str, list[str]] = {}

    def write_winner(winner: Winner, path: Path) -> None:
        trial, speed = search.brief.trial, winner.figures["speed"]
        extra: dict[str, Writer] = {}
        if trial.built:  # her vessel.toml holds her conditions
            loading, summary = None, summarise(winner.vessel, speed=speed)
        else:
            kg = None if winner.figures["kg_assumed"] else winner.figures["kg"]
            loading = winner.stability.loading
            summary = summarise(winner.hull, kg=kg, density=trial.density, speed=speed)
            extra[LOADING] = partial(write_loading, loading, check_command(search))
        extra[FILE_NAME] = vessel_writer(winner.vessel, path / FILE_NAME)
        paths = list(export_files(summary, path, formats=chosen, extra=extra).paths)
        if {"html", "pdf"} <= {*chosen}:
            boat = winner.vessel if trial.built else winner.hull
            paths += export_booklet(stability_booklet(boat, loading, criteria=trial.criteria), path)
        leading = ("report.html", "lines.pdf", "booklet.html")
        files[winner.name] = sorted((each.name for each in paths), key=lambda name: (name not in leading, name))

    def write_page(path: Path) -> None:
        files[""] = [name for name in (PLOT, TABLE, RECORD) if name in writers]
        path.write_bytes(search_page(search, plot, files).encode("utf-8", "replace"))

    plot = trade_off_plot(search) if search.winners else None
    writers: dict[str, Writer] = {winner.name: partial(write_winner, winner) for winner in search.winners}
    writers |= {PLOT: partial(write_plot, plot)} if plot else {}
    writers |= {TABLE: partial(_write_candidates, search)} if search.candidates else {}
    writers[RECORD] = lambda path: path.write_bytes((json_text(search_record(search)) + "\n").encode("ascii"))
    writers[PAGE] = write_page
    with _set_aside(folder) as moved:
        write_together(folder, writers)
    return WrittenFiles(tuple(folder / name for name in writers), moved)


def search_record(search: "Search") -> dict[str, Any]:
    """The content of search.json."""
    return {**search.as_dict(), "hullgen": __version__}


def _write_candidates(search: "Search", path: Path) -> None:
    columns = tuple(dict.fromkeys(key for row in search.candidates for key in row))
    write_csv([columns, *(tuple(map(row.get, columns)) for row in search.candidates)], path)


@contextmanager
def _set_aside(folder: Path) -> Iterator[tuple[Path, ...]]:
    """Move an earlier search out of the way, with whatever the user has put in it, and back if this one fails."""
    moved: list[Path] = []
    try:
        try:
            found = sorted(folder.iterdir()) if folder.is_dir() else []
            if ours := [p for p in found if p.name.lower() in _NAMES or re.fullmatch(rf"{ALTERNATIVE}-\d+", p.name)]:
                taken = {path.name.lower() for path in found}
                earlier = folder / next(name for n in count(1) if (name := f"earlier-{n}") not in taken)
                earlier.mkdir()
                for path in ours:
                    moved.append(earlier / path.name)
                    path.rename(moved[-1])
        except OSError as error:
            raise InputError(
                f"cannot move the earlier search in {folder} aside: {error.strerror}; close its files, or choose "
                "another folder"
            ) from error
        yield tuple(moved)
    except BaseException:
        for path in moved:
            with suppress(OSError):
                path.rename(folder / path.name)
        for path in moved[:1]:
            with suppress(OSError):
                path.parent.rmdir()
        raise
