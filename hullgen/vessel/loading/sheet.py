"""The spreadsheet form of a loading file: settings, then blocks whose first heading says what they list."""

import re
from collections.abc import Iterator, Sequence

from hullgen.parsing.table import Header, Row, Table
from hullgen.parsing.table_cells import fold
from hullgen.vessel.loading.entries import FORMAT, KEYS, KINDS, VERSION, WORDS, Entry, heading_of

_COMMENT = re.compile(r"#( \D|#|$)")  # "#1 tank" is a name
_NONE = ("none", "yok")
_TOTALS = ("total", "totals", "subtotal", "sum", "toplam", "aratoplam", "geneltoplam")


def sheet_entries(table: Table) -> Iterator[Entry]:
    kind, header = "", None
    for row in table.filled_rows():
        first, *others = (cell for cell in row if cell)
        if _COMMENT.match(first.text):
            continue
        if _is_header(row):
            kind = KINDS.require(first, "kind of block")
            keys = {
                cell.column: f"in {fold(cell.text)}" if kind == "fill" else WORDS[kind].require(cell, f"{kind} heading")
                for cell in others
            }
            header = Header.of(table, row, {first.column: "name", **keys})
        elif header is not None:
            yield from _entries(kind, header, row)
        elif others and (WORDS["setting"].find(first.text) or any(cell.is_number for cell in others)):
            setting = Entry("setting", first)
            key = WORDS["setting"].require(first, "setting, and no row of headings stands above it")
            if len(others) > 1:
                raise others[1].error(f"{key} takes one cell: put quotes round a value with a comma or space in it")
            setting.put(key, others[0], first)
            yield setting


def _is_header(row: Row) -> bool:
    first, *others = (cell for cell in row if cell)
    if KINDS.find(first.text) == "fill":
        return True  # its other headings are conditions, which may be called 1 or 10%
    if any(cell.is_number or cell.problem for cell in others):
        return False
    known = sum(any(words.find(cell.text) for words in WORDS.values()) for cell in others)
    return known >= 2 or KINDS.find(first.text) is not None


def _entries(kind: str, header: Header, row: Row) -> Iterator[Entry]:
    record = header.record(row)
    entry = Entry(kind, next(iter(record.values())), headings=header.cells)
    name = fold(record["name"].text) if "name" in record else ""
    if name in _TOTALS:
        raise entry.place.error("a total would be counted twice: delete the row, or put '# ' before its name")
    if kind in ("opening", "windage") and name in _NONE and record.keys() <= {"name", "condition", "note"}:
        record = {key: cell for key, cell in record.items() if key == "condition"}
    elif "name" not in record:
        entry.require("name")
    if kind != "fill":
        for key, cell in record.items():
            entry.put(key, cell, header.cells[key])
        yield entry
        return
    tank = record.pop("name")
    for key, cell in record.items():
        fill = Entry(kind, cell)
        fill.put("name", tank, tank)
        fill.put("condition", header.cells[key], tank)
        fill.put("fill", cell, header.cells["name"])
        yield fill


def sheet_rows(entries: Sequence[Entry]) -> list[tuple[list[str | float], bool]]:
    """Entries laid out in this form, in our units: each row, and whether it is one of headings."""
    rows: list[tuple[list[str | float], bool]] = [(["format", FORMAT], False), (["version", VERSION], False)]
    for entry in entries:
        if entry.kind == "setting":
            given = (item for item in entry.values.items() if item[0] not in ("format", "version"))
            rows += [([heading_of(key), value], False) for key, value in given]
    for kind in KINDS.keys:
        listed = [entry.values for entry in entries if entry.kind == kind]
        if kind == "fill":
            fills = {(values["name"], values["condition"]): f"{100 * values['fill']:.12g}%" for values in listed}
            tanks, headings = (list(dict.fromkeys(pair[side] for pair in fills)) for side in (0, 1))
            body = [[tank, *(fills.get((tank, condition), "") for condition in headings)] for tank in tanks]
        else:
            keys = [key for key in KEYS[kind].split()[1:] if key != "note" or any(key in values for values in listed)]
            headings = [heading_of(key) for key in keys]
            body = [[values.get("name", "none"), *(_shown(values.get(key, "")) for key in keys)] for values in listed]
        rows += [([], False), ([kind, *headings], True), *((row, False) for row in body)]
    return rows


def _shown(value: str | float) -> str | float:
    return ("yes" if value else "no") if isinstance(value, bool) else value
