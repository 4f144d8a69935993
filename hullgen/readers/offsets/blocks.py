"""The parting of a sheet into blocks of offsets, with their titles, and the remarks round them."""

import re
from dataclasses import dataclass, field, replace
from itertools import pairwise

from hullgen.parsing.lengths import is_length
from hullgen.parsing.table import Table
from hullgen.parsing.table_cells import Cell
from hullgen.readers.offsets import words
from hullgen.readers.offsets.request import Remarks

Rows = list[list[Cell]]


@dataclass
class Block:
    """Rows of one width, headings among them."""

    title: str
    rows: Rows = field(default_factory=list)
    position: Cell | None = None  # x, where the block is one section
    remarks: list[int] = field(default_factory=list)  # the rows of text within it


def split_blocks(table: Table, remarks: Remarks) -> list[Block]:
    """Empty rows part nothing, since people put them anywhere: a title or a new row of headings does."""
    rows = [list(row) for row in table.filled_rows()]
    if table.separator == " ":
        rows = _rejoin(rows)
    blocks: list[Block] = []
    title, closed = table.sheet if words.quantity_of(table.sheet) else "", True
    position = None
    filled = [[cell for cell in row if cell] for row in rows]
    for row, cells, below in zip(rows, filled, [*filled[1:], []], strict=True):
        first = cells[0].text
        # "LWL" or "B" with one offset far along its row is a line, and no dimension.
        sparse = not closed and len(cells) == 2 and cells[1].column > cells[0].column + 2
        if not sparse and remarks.take_fact(cells):
            continue
        x = words.section_position(" ".join(cell.text for cell in cells))
        if x and is_length(cell := replace(cells[-1], text=x, value=None)) and len(below) == 2:
            position, closed = cell, True
            continue
        numbers = sum(map(is_length, cells))
        comment = first.startswith(("#", "//")) and not _is_marked_heading(cells, numbers, closed)
        names_points = len(cells) == 1 and len(below) == 3 and all(map(is_length, below))
        early = not (blocks or position or names_points) and len(cells) < 3 and not _is_heading(cells)
        if comment or early or _is_prose(cells, numbers):
            remarks.take_text(cells)
            if blocks:
                blocks[-1].remarks.append(cells[0].row)
            if len(cells) > 2 and sum(map(_like_offset, cells[1:])) > 1 and (blocks or not comment):
                remarks.notes.append(f"{cells[0].where}: the row is read as a remark, and its numbers as no offsets.")
            text = remarks.cells[-1].text
            if words.quantity_of(text) and (not comment or len(text) < 50):
                title, closed = text, True
            elif not comment and words.says(r"endings|end points", text):
                title, closed = "", True
            continue
        if closed or _starts_block(cells, numbers, blocks[-1].rows):
            blocks.append(Block(title, position=position))
            closed, position = False, None
        blocks[-1].rows.append([cell for cell in row if cell.text != "#"])
    for block in blocks:
        block.rows = _line_up(block.rows) if table.separator == " " else _pad(block.rows)
    return blocks


def _is_heading(cells: list[Cell]) -> bool:
    if len(cells) == 2:
        tests = words.quantity_of, words.axis_of, lambda text: len(text) < 12 and words.label_of(Cell(text, ""))
        return any(all(test(cell.text) for cell in cells) for test in tests)
    known = sum(
        bool(words.label_of(cell) or words.is_station(cell) or words.axis_of(cell.text) or words.quantity_of(cell.text))
        or (len(cell.text) == 1 or words.is_position_heading(cell.text) or words.says(r"^angle|^aci\b", cell.text))
        for cell in cells[1:]
    )
    return len(cells) > 2 and 2 * known > len(cells) - 1


def _is_marked_heading(cells: list[Cell], numbers: int, at_top: bool) -> bool:
    """Programs put # before their headings, and people put it before offsets that they want left out."""
    name = cells[0].text.lstrip("#/ ")
    if len(cells) < 3 or not _is_heading(cells) or (words.label_of(Cell(name, "")) and not words.is_prefix(name)):
        return False
    return at_top or not numbers or words.is_station_heading(name) or words.is_position_heading(name)


def _like_offset(cell: Cell) -> bool:
    """A length, or what typing slips make of one, such as 2-3-O or l.25."""
    text = cell.text
    return (
        bool(cell.problem)
        or is_length(cell)
        or (len(text) < 12 and bool(re.search(r"\d", text)) and sum(map(str.isalpha, text)) < 3)
    )


def _is_prose(cells: list[Cell], numbers: int) -> bool:
    values = sum(_like_offset(cell) or words.is_missing(cell) or words.is_ditto(cell) for cell in cells[1:])
    if len(cells) == 1:
        bare_line = words.label_of(cells[0]) and len(cells[0].text) < 16 and not words.quantity_of(cells[0].text)
        return not (numbers or bare_line or words.is_station(cells[0]))
    # A row that starts like data is data, so that a mistyped offset is refused and never dropped.
    named = words.label_of(cells[0]) or words.is_station(cells[0])
    starts_as_data = is_length(cells[0]) or (named and (numbers or sum(map(_like_offset, cells[1:])) > 1))
    return 2 * values < len(cells) - 1 + (len(cells) == 2) and not starts_as_data and not _is_heading(cells)


def _starts_block(cells: list[Cell], numbers: int, above: Rows) -> bool:
    if len(above) < 2 or not any(is_length(cell) for cell in above[-1] + above[-2]) or len(cells) < 3:
        return False
    if words.is_station_heading(cells[0].text) or (cells[0].text == above[0][0].text and not is_length(cells[0])):
        return len(above) > 2 and (words.is_station_heading(cells[0].text) or words.is_prefix(cells[0].text))
    return not numbers and not any(map(words.is_missing, cells[1:])) and _is_heading(cells)


def _pad(rows: Rows) -> Rows:
    """Rows of one width. Columns stay where they are, since a later block may share these headings."""
    width = max(index + 1 for row in rows for index, cell in enumerate(row) if cell)
    return [
        row[:width] + [Cell("", row[0].source, row[0].sheet, row[0].row, n + 1) for n in range(len(row), width)]
        for row in rows
    ]


def _rejoin(rows: Rows) -> Rows:
    """Where spaces part the columns, part 0-1-2 from 0-3-4, and join WL to its 2."""
    heads = [row[0].text for row in rows]
    repeated = {first for first, second in pairwise(heads) if first == second}
    result = []
    for row in rows:
        joined: list[Cell] = []
        texts = [cell.text for cell in row]
        for cell in row:
            parts = [replace(cell, text=text) for text in cell.text.split()]
            last = joined[-1] if joined else None
            if len(parts) > 1 and not is_length(cell) and all(is_length(p) or words.is_missing(p) for p in parts):
                joined += parts
            elif (
                last
                and is_length(cell)
                and words.is_prefix(last.text)
                and (texts.count(last.text) > 1 or (len(joined) == 1 and last.text in repeated))
            ):
                span = (last.span[0], cell.span[1]) if last.span and cell.span else None
                joined[-1] = replace(last, text=f"{last.text} {cell.text}", span=span)
            else:
                joined.append(cell)
        result.append(joined)
    return result


def _line_up(rows: Rows) -> Rows:
    """Spaces cannot mark an empty cell, so the cells of a short row must stand under those of a full one."""
    full = max(rows, key=len)
    result = []
    for row in rows:
        blank = Cell("", row[0].source, row[0].sheet, row[0].row, 1)
        if len(row) == len(full) or (row is rows[0] and len(row) == len(full) - 1 and words.is_station(row[0])):
            result.append([blank] * (len(full) - len(row)) + row)
            continue
        if len(full) <= 4 and not is_length(row[0]) and len(row) <= 2:  # a title among listed points
            result.append(row + [blank] * (len(full) - len(row)))
            continue
        placed = [blank] * len(full)
        for cell in row:
            start, end = cell.span or (0, 0)
            under = [n for n, top in enumerate(full) if top.span and top.span[0] < end and start < top.span[1]]
            if len(under) != 1 or placed[under[0]] or (cell is row[-1] and _single_spaced(row, full)):
                raise cell.error(
                    f"the row has {len(row)} cells where another has {len(full)}: write - in each empty cell"
                )
            placed[under[0]] = cell
        result.append(placed)
    return result


def _single_spaced(*rows: list[Cell]) -> bool:
    return all(a.span and b.span and b.span[0] - a.span[1] <= 1 for row in rows for a, b in pairwise(row))
