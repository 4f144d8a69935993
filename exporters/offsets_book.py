"""The yard's offsets book as CSV, XLSX and PDF."""

from os import PathLike

from exporters import document
from exporters.csv_file import write_csv
from exporters.xlsx import write_sheets
from hullgen.lofting.book import OffsetsBook
from hullgen.lofting.offsets import Block, Cell

_FRAMES_ACROSS = {"mm": 10, "ft-in-8": 5}  # of an A4 page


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
    notes = [f"{key}: {value}" for key, value in book.preamble[2:] if key != "Surface"]
    parts: list[document.Block] = [document.Alert(book.surface, "caution"), document.Bullets(notes)]
    for block in book.blocks:
        if block not in by_frame:
            parts += _table(block, slice(2, None))
    names, across = by_frame[0].headings[0], _FRAMES_ACROSS[book.units]
    for start in range(2, len(names), across):
        columns = slice(start, start + across)
        parts.append(document.Heading(f"Frames {names[columns][0]} to {names[columns][-1]}", new_page=True))
        for block in by_frame:
            parts += _table(block, columns)
    document.write_pdf(document.Document(f"Offsets book: {book.name}", parts, book.surface), path)


def _table(block: Block, columns: slice) -> list[document.Block]:
    cells = [[_text(cell) for cell in (*row[:2], *row[columns])] for row in (*block.headings, *block.rows)]
    return [document.Heading(block.title, 2), document.Table(cells, len(block.headings), "<")]


def _text(cell: Cell) -> str:
    return "" if cell is None else str(cell)
