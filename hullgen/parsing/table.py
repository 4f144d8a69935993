"""The one reader of users' tables. CSV, TXT and XLSX all give the same grid of cells."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from os import PathLike
from pathlib import Path

from hullgen.errors import InputError
from hullgen.parsing.table_cells import Cell, Words, decimal_marks, fold, split_unit, tidy, unknown
from hullgen.parsing.table_text import decode, split_fields
from hullgen.parsing.table_xlsx import MOST_CELLS, read_sheets, too_many_cells

__all__ = ["Cell", "Header", "Row", "Table", "Words", "read_content", "read_table", "read_tables", "table_of"]

SIZE_LIMIT = 5_000_000  # bytes

Row = tuple[Cell, ...]


@dataclass(frozen=True)
class Table:
    """One sheet. `rows` is the raw grid: empty rows are kept, and rows may differ in length."""

    source: str
    sheet: str
    rows: tuple[Row, ...]
    separator: str = ""  # of a text file; " " stands for runs of spaces
    notes: tuple[str, ...] = ()

    def filled_rows(self) -> list[Row]:
        return [row for row in self.rows if any(row)]

    def blocks(self) -> list[list[Row]]:
        """The runs of rows between empty ones."""
        return [list(rows) for filled, rows in groupby(self.rows, any) if filled]

    def header(self, row: Row, words: Words, what: str = "known heading") -> "Header":
        """A row taken as headings, each of which must be one of `words`."""
        return Header.of(self, row, {cell.column: words.require(cell, what) for cell in row if cell})

    def records(self, words: Words, required: Iterable[str] = ()) -> tuple["Header", list[dict[str, Cell]]]:
        """The header, found below any title, and the filled cells of each row under it, by key."""
        rows = self.filled_rows()
        known = [len({words.find(cell.text) for cell in row if cell} - {None}) for row in rows[:100]]
        if not any(known):
            raise InputError(f"{self.source} has no row of headings such as {', '.join(words.keys)}")
        first = known.index(max(known))
        header = self.header(rows[first], words)
        for key in required:
            if key not in header.cells:
                raise rows[first][0].error(f"the headings lack {key!r}")
        return header, [header.record(row) for row in rows[first + 1 :]]


@dataclass(frozen=True)
class Header:
    """The cells of a row of headings, by key."""

    cells: dict[str, Cell]
    most_fields: int | None = None  # in a row of a comma-separated file

    @classmethod
    def of(cls, table: Table, row: Row, keys: dict[int, str]) -> "Header":
        """From the key of each column, by its number."""
        cells: dict[str, Cell] = {}
        for column, key in keys.items():
            if key in cells:
                raise row[column - 1].error(f"{row[column - 1].text!r} repeats the heading {cells[key].text!r}")
            cells[key] = row[column - 1]
        return cls(cells, len(row) if table.separator == "," else None)

    def unit(self, key: str) -> str:
        """What stands in brackets after the heading."""
        return split_unit(self.cells[key].text)[1]

    def record(self, row: Row) -> dict[str, Cell]:
        """The filled cells of a row, by key. One that stands under no heading is refused, never dropped."""
        if row and row[0].span and len(row) != len(self.cells):
            return self._by_position(row)
        keys = {cell.column: key for key, cell in self.cells.items()}
        if self.most_fields is not None and len(row) > self.most_fields:
            raise row[self.most_fields].error(
                "the row has more cells than its headings: put quotes round any name or number with a comma in it"
            )
        for cell in row:
            if cell and cell.column not in keys:
                raise cell.error(f"{cell.text[:40]!r} stands under no heading")
        return {keys[cell.column]: cell for cell in row if cell}

    def _by_position(self, row: Row) -> dict[str, Cell]:
        """Spaces cannot mark an empty cell, so each cell of a short row must stand under just one heading."""
        record: dict[str, Cell] = {}
        for cell in row:
            start, end = cell.span or (0, 0)
            above = [key for key, top in self.cells.items() if top.span and top.span[0] < end and start < top.span[1]]
            if len(above) != 1 or above[0] in record:
                raise cell.error(
                    f"the row has {len(row)} cells for {len(self.cells)} headings, and {cell.text[:40]!r} is not "
                    "under just one of them: line the columns up, or part them with semicolons"
                )
            record[above[0]] = cell
        return {key: cell for key, cell in record.items() if cell}


def read_content(path: str | PathLike[str]) -> bytes:
    """The bytes of a file within the size limit."""
    try:
        with Path(path).open("rb") as file:
            content = file.read(SIZE_LIMIT + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if len(content) > SIZE_LIMIT:
        raise InputError(f"{path} is larger than the limit of {SIZE_LIMIT // 10**6} MB")
    return content


def read_tables(path: str | PathLike[str], *, decimal: str | None = None) -> tuple[Table, ...]:
    """Every visible sheet that holds something; a text file is one. `decimal` settles what 1.250 or 1,250 means."""
    if decimal not in (None, ".", ","):
        raise InputError(f"the decimal mark must be . or , and not {decimal!r}")
    content, source = read_content(path), str(path)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{source} is an old XLS workbook, or has a password: save it as plain XLSX or CSV")
    if content.startswith(b"PK\x03\x04"):
        tables = [table_of(rows, source, name, decimal=decimal) for name, rows in read_sheets(content, source).items()]
    else:
        text, notes = decode(content, source)
        if max(text.count(mark) for mark in ",;\t|") + text.count("\n") > MOST_CELLS:
            raise too_many_cells(source)
        fields, separator = split_fields(text, source)
        if sum(map(len, fields)) > MOST_CELLS:
            raise too_many_cells(source)
        rows = [
            [Cell(tidy(field), source, "", row, column, span=span) for column, (field, span) in enumerate(line, 1)]
            for row, line in enumerate(fields, 1)
        ]
        tables = [replace(table_of(rows, source, decimal=decimal, separator=separator), notes=notes)]
    if not (filled := tuple(table for table in tables if any(map(any, table.rows)))):
        raise InputError(f"{source} is empty")
    return filled


def read_table(path: str | PathLike[str], *, sheet: str | None = None, decimal: str | None = None) -> Table:
    """The only table of a file, or the sheet that is named."""
    tables = read_tables(path, decimal=decimal)
    names = [table.sheet for table in tables]
    if sheet is None or names == [""]:
        if len(tables) > 1:
            raise InputError(f"{path} has several sheets: name one of {', '.join(names)}")
        return tables[0]
    for table in sorted(tables, key=lambda table: table.sheet != sheet):
        if fold(table.sheet) == fold(sheet):
            return table
    raise unknown(Cell(sheet, str(path)), "sheet with anything on it", names)


def table_of(
    rows: Sequence[Sequence[Cell]], source: str, sheet: str = "", *, decimal: str | None = None, separator: str = ""
) -> Table:
    """A table of cells from anywhere, each told the decimal mark that they show between them."""
    if decimal is None:
        marks = decimal_marks(cell.text for row in rows for cell in row if cell and cell.value is None)
        decimal = marks.pop() if len(marks) == 1 else "." if separator == "," and not marks else ""
    grid = tuple(tuple(replace(cell, decimal=decimal) if cell else cell for cell in row) for row in rows)
    return Table(source, sheet, grid, separator)
