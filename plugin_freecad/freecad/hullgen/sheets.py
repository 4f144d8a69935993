"""Results written into a Spreadsheet: numbers as numbers, and text as text whatever it begins with."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any
from xml.etree import ElementTree

STATUS = "A2"
WIDTHS = (190, 78)  # of the first column and of the others, in pixels
_SPAN = 12  # columns that a line of text may run across
_LINE = 135  # characters that fit in them
_RED = (0.8, 0.05, 0.05)

Cell = str | float


@dataclass(frozen=True)
class Block:
    """A table under a heading. Its first `header` rows are bold. A row of one text runs across the sheet."""

    heading: str
    rows: Sequence[Sequence[Cell]]
    header: int = 0


def text_block(heading: str, sentences: Iterable[str]) -> Block:
    from textwrap import wrap

    return Block(heading, [[line] for text in sentences for line in wrap(text, _LINE, subsequent_indent="    ")])


def write_sheet(sheet: Any, title: str, blocks: Iterable[Block], widths: tuple[int, int] = WIDTHS) -> None:
    """Replace all that the sheet holds. Row 1 is the title and row 2 is kept for `write_status`."""
    rows: list[tuple[Sequence[Cell], bool]] = [([title], True), ([""], True)]
    for block in blocks:
        if block.rows:
            rows.append(([block.heading], True))
            rows += [(row, number < block.header) for number, row in enumerate(block.rows)]
            rows.append(([], False))

    # clearAll would drop the sheet's link to its analysis, and the aliases that the user has given.
    old = {cell.attrib["address"]: cell.attrib for cell in ElementTree.fromstring(sheet.cells.Content).iter("Cell")}
    wide = {f"A{number}" for number, (row, _) in enumerate(rows, 1) if len(row) == 1}
    merged = {address for address, cell in old.items() if int(cell.get("colSpan", 1)) > 1}
    for address in merged - wide:
        sheet.splitCell(address)
    cells = {
        f"{_column(place)}{number}": (cell, bold, place > 0 or not isinstance(cell, str))
        for number, (row, bold) in enumerate(rows, 1)
        for place, cell in enumerate(row)
    }
    for address in old.keys() - cells.keys():
        if old[address].get("content"):
            sheet.set(address, "")
    for address, (cell, bold, right) in cells.items():
        before, content = old.get(address, {}), _result_content(cell)
        if before.get("content", "") != content:
            sheet.set(address, content)
        if bold != ("bold" in before.get("style", "")):
            sheet.setStyle(address, "bold", "add" if bold else "remove")
        if right != ("right" in before.get("alignment", "")):
            sheet.setAlignment(address, "right|vcenter" if right else "left|vcenter")
    for address in wide - merged:
        sheet.mergeCells(f"{address}:{_column(_SPAN - 1)}{address[1:]}")
    if not old:
        sheet.setForeground(STATUS, _RED)
        for place in range(max(_SPAN, *(len(row) for row, _ in rows))):
            sheet.setColumnWidth(_column(place), widths[place > 0])


def write_rows(sheet: Any, rows: Iterable[tuple[Sequence[Cell], bool]]) -> None:
    """Fill a new sheet for the user to edit, from rows that each say whether they are bold."""
    widest = 0
    for number, (row, bold) in enumerate(rows, 1):
        widest = max(widest, len(row))
        for place, cell in enumerate(row):
            if cell != "":
                sheet.set(f"{_column(place)}{number}", _content(cell))
                if bold:
                    sheet.setStyle(f"{_column(place)}{number}", "bold", "add")
    for place in range(widest):
        sheet.setColumnWidth(_column(place), 120 if place else 220)


def write_status(sheet: Any, status: str) -> None:
    """Say in red under the title why the figures are out of date, or with "" say nothing."""
    if sheet.getContents(STATUS).lstrip("'") != status:
        sheet.set(STATUS, _content(status))
        sheet.recompute()  # the document's own recompute passes over what depends on a failure


def _content(cell: Cell) -> str:
    if isinstance(cell, str):
        return f"'{cell}" if cell else ""
    return f"{round(cell, 12):z.12g}" if math.isfinite(cell) else "'-"


def _result_content(cell: Cell) -> str:
    """FreeCAD 1.0 cannot undo a cell's change between a whole number and a fraction, so no result is quite whole."""
    content = _content(cell)
    if isinstance(cell, float) and content.lstrip("-").isdigit():
        return f"{float(content) * (1 + 1e-13) or 1e-15:.15g}"
    return content


def _column(place: int) -> str:
    return (_column(place // 26 - 1) if place >= 26 else "") + chr(ord("A") + place % 26)
