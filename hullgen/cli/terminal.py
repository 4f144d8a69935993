"""Printing. Results go to standard output, and warnings and errors to standard error."""

import codecs
import io
import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence
from itertools import zip_longest

from exporters.text import within_encoding
from exporters.wording.quantities import Row
from exporters.wording.stability import STILL_WANTED
from hullgen.notes import Code, without_code


def set_up_streams() -> None:
    """Have a file or a pipe get UTF-8, not the system's code page, and let no letter stop the output to a terminal."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # ASCII is had only by asking for it, and it reads as UTF-8 too.
            keep = stream.isatty() or codecs.lookup(stream.encoding).name == "ascii"
            stream.reconfigure(encoding=stream.encoding if keep else "utf-8", errors="replace")


def say(text: str = "", *, error: bool = False) -> None:
    """Print one line. Control characters in a user's names become spaces, and what the terminal lacks a likeness."""
    stream = sys.stderr if error else sys.stdout
    line = "".join(letter if letter.isprintable() else " " for letter in text)
    print(within_encoding(line, stream.encoding or "utf-8").rstrip(), file=stream)


def warn(warnings: Iterable[str]) -> None:
    sys.stdout.flush()
    for warning in warnings:
        say(f"warning: {warning}", error=True)


def print_json(record: object) -> None:
    from exporters.data.json_file import json_text

    print(json_text(record))


def print_figures(*groups: Sequence[Row]) -> None:
    """Lists of labelled figures side by side, or one under the other on a narrow terminal."""
    blocks = [_aligned(group, "<><") for group in groups]
    if sum(len(block[0]) + 4 for block in blocks) - 2 > shutil.get_terminal_size().columns:
        blocks = [_aligned([row for group in groups for row in group], "<><")]
    say()
    for lines in zip_longest(*blocks, fillvalue=""):
        say("  " + "    ".join(line.ljust(len(block[0])) for line, block in zip(lines, blocks, strict=True)))


def print_table(cells: Sequence[Sequence[str]], title: str = "") -> None:
    """Columns of figures. No figure is ever shortened to fit the terminal."""
    say()
    if title:
        say(title)
    for line in _aligned(cells, ">" * len(cells[0])):
        say("  " + line)


def say_wrapped(text: str, first: str = "") -> None:
    """Print a paragraph, with `first` before its first line and as many spaces before the others."""
    width = max(min(shutil.get_terminal_size().columns, 120), 40)
    for line in textwrap.wrap(
        text, width, initial_indent=first, subsequent_indent=" " * len(first), break_on_hyphens=False
    ):
        say(line)


def print_provisional(gaps: Sequence[str]) -> None:
    if gaps:
        say()
        say(STILL_WANTED)
        print_notes(gaps)


def print_notes(notes: Iterable[str]) -> None:
    """A list of notes, but for the sources of the inputs, which stand under the heading."""
    for number, note in enumerate(dict.fromkeys(without_code(notes, Code.SOURCES))):
        if not number:
            say()
        say_wrapped(note, "- ")


def _aligned(cells: Sequence[Sequence[str]], sides: str) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    gap = " " if "<" in sides else "  "
    return [
        gap.join(f"{cell:{side}{width}}" for cell, side, width in zip(line, sides, widths, strict=True))
        for line in cells
    ]
