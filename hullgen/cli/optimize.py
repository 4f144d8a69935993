"""hullgen optimize"""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from exporters.folders.hull import check_formats
from exporters.wording import search as wording
from hullgen.cli.options.common import Formats, Json, Output, word
from hullgen.cli.progress import show_progress
from hullgen.cli.terminal import print_json, print_notes, print_table, say, warn
from hullgen.errors import InputError

if TYPE_CHECKING:
    from hullgen.design.search.run import Search

NO_WINNER = 1


def optimize(
    brief: Annotated[Path, typer.Argument(metavar="BRIEF", help="A brief, in TOML.")],
    output: Output,
    count: Annotated[int | None, word("--count", "N", "The most winners; the brief's, or 4.")] = None,
    effort: Annotated[int | None, word("--effort", "N", "About how many hulls to try; the brief's, or 600.")] = None,
    seed: Annotated[int | None, word("--seed", "N", "Of the search; the brief's, or 0.")] = None,
    workers: Annotated[int | None, word("--workers", "N", "Processes; one for each core by default.")] = None,
    formats: Formats = None,
    json: Json = False,
) -> int:
    """Turn an owner's brief into a few best hulls, each with its files.

    The aims are least resistance, most KG margin (the highest KG that passes, less her own) and most deck area. If no
    hull meets the brief, the output names the requirements that conflict, and the exit status is 1. A brief can be as
    short as:

    \b
      max_loa = 24
      displacement = 95
      speed = 9.5
      kg = 2.4
      criteria = "imo"
    """
    from exporters.folders.search import PAGE, export_search, search_record
    from hullgen.design.search import run as searching
    from hullgen.design.search.brief_file import read_brief

    chosen, wanted = check_formats(formats), read_brief(brief)
    _require_writable(output)
    with show_progress() as progress:
        search = searching.optimize(wanted, seed=seed, effort=effort, count=count, workers=workers, progress=progress)
    if not json:
        _print(search)
    written = export_search(search, output, formats=chosen)
    if json:
        print_json(search_record(search))
    warn(search.warnings)
    if json and not search.winners:
        say(wording.outcome_sentence(search), error=True)
    if written.stale:
        warn([f"What {output} held under a search's names was moved to {written.stale[0].parent}."])
    if not json:
        say()
        say(f"Wrote to {output}: {' '.join(path.name for path in written.paths)}")
        say(f"Open {output / PAGE} first.")
    return 0 if search.winners else NO_WINNER


def _require_writable(folder: Path) -> None:
    """Before the search, so that its minutes are not lost to a slip in the folder's name."""
    nearest = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    if not (nearest.is_dir() and os.access(nearest, os.W_OK | os.X_OK)):
        raise InputError(f"cannot write in {folder}: {nearest} is a file, or is read-only; choose another folder")


def _print(search: "Search") -> None:
    say(search.brief.name)
    say(wording.brief_sentence(search))
    if search.winners:
        cells = wording.winner_cells(search)
        widths = [max(len(line[column]) for line in cells) for column in (0, 1)]
        print_table([[*map(str.ljust, line, widths), *line[2:]] for line in cells])
        print_notes([wording.outcome_sentence(search), *wording.winner_sentences(search), *search.notes])
        return
    print_notes(search.notes)
    say()
    say(wording.outcome_sentence(search))
    if search.conflict:
        print_notes([*(each.text for each in search.conflict.remedies), *search.conflict.notes])
