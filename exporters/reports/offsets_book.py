"""The yard's offsets book as CSV, XLSX and PDF."""

import re
from collections.abc import Sequence
from os import PathLike

from exporters.data.csv_file import write_csv
from exporters.data.xlsx import write_sheets
from exporters.documents import document, writers
from hullgen.lofting.book import OffsetsBook
from hullgen.lofting.grid import DESIGN_WATERLINE
from hullgen.lofting.offsets import Cell, Row

_FRAMES_ACROSS = 10  # of an A4 page
_MARKED = re.compile(r"(\d+)' (\d+) (\d)/8\"")
_UNITS = {"mm": "Units: millimetres", "ft-in-8": "Units: feet-inches-eighths. 3-4-5 is 3 feet and 4 5/8 inches."}


def export_book_csv(book: OffsetsBook, path: str | PathLike[str], *, decimal_comma: bool = False) -> None:
    """Write the blocks one below another. `decimal_comma`, with semicolons between cells, suits a Turkish Excel."""
    rows = list(book.preamble)
    for block in book.blocks:
        rows += [(), (block.title,), *block.headings, *block.rows]
    write_csv(rows, path, decimal_comma=decimal_comma)


def export_book_xlsx(book: OffsetsBook, path: str | PathLike[str]) -> None:
    """Write a sheet of notes, and one for each block."""
    write_sheets(book.preamble, book.blocks, book.surface, path)


def export_book_pdf(book: OffsetsBook, path: str | PathLike[str]) -> None:
    """Write A4 pages: the notes, and then all the blocks for each run of frames."""
    by_frame = [block for block in book.blocks if len(block.headings) > 1]
    notes = [f"{key}: {_text(value)}" for key, value in book.preamble[3:] if key not in ("Surface", "Columns")]
    parts: list[document.Block] = [
        document.Alert(book.surface, "caution"),
        document.Bullets([_UNITS[book.units], *notes]),
    ]
    for block in book.blocks:
        if block not in by_frame:
            parts += _table(block.title, [*block.headings], block.rows)
    names = by_frame[0].headings[0]
    for start in range(2, len(names), _FRAMES_ACROSS):
        columns = slice(start, start + _FRAMES_ACROSS)
        first, last = names[columns][0], names[columns][-1]
        parts.append(document.Heading(f"Frames {first} to {last}" if first != last else f"Frame {last}", new_page=True))
        for block in by_frame:
            headings = [("Frame", *names[columns]), ("x", *block.headings[1][columns])]
            rows = [(_line(row), *row[columns]) for row in block.rows if any(cell is not None for cell in row[columns])]
            parts += _table(block.title, headings, rows)
    writers.write_pdf(document.Document(f"Offsets book: {book.name}", parts, book.surface), path)


def _line(row: Row) -> Cell:
    """A line's name. All but the design waterline's say where they lie, or the first page does."""
    return f"{row[0]} {row[1]}" if row[0] == DESIGN_WATERLINE else row[0]


def _table(title: str, headings: Sequence[Row], rows: Sequence[Row]) -> list[document.Block]:
    cells = [[_text(cell) for cell in row] for row in (*headings, *rows)]
    afloat = [number for number, row in enumerate(rows) if str(row[0]).startswith(DESIGN_WATERLINE)]
    return [document.Heading(title, 2), document.Table(cells, len(headings), "<", afloat)] if rows else []


def _text(cell: Cell) -> str:
    """Paper reads no dates into 3-4-5, so feet, inches and eighths are printed as a loftsman writes them."""
    return "" if cell is None else _MARKED.sub(r"\1-\2-\3", str(cell))
