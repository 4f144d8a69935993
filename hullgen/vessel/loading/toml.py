"""The TOML form of a loading file."""

from collections.abc import Iterator
from typing import Any

from hullgen.parsing.table_cells import Cell, tidy, unknown
from hullgen.parsing.toml_keys import parse_toml, value_cell
from hullgen.vessel.loading.entries import KEYS, KINDS, WORDS, Entry

_LISTS = ("weight", "tank", "opening", "windage", "compartment")


def toml_entries(text: str, source: str) -> list[Entry]:
    return table_entries(parse_toml(text, source), source)


def table_entries(table: dict[str, Any], source: str) -> list[Entry]:
    """The entries of a file's top table."""
    return list(_entries("setting", table, source))


def _entries(kind: str, table: dict[str, Any], where: str, condition: Cell | None = None) -> Iterator[Entry]:
    entry = Entry(kind, Cell("", where))
    inner = {"setting": ("condition", *_LISTS), "condition": ("fill", *_LISTS)}.get(kind, ())
    nested = []
    for word, value in table.items():
        heading = Cell(word, where)
        if key := WORDS[kind].find(word):
            if key == "condition" and isinstance(value, list) and value:
                value = " + ".join(map(str, value))
            entry.put(key, value_cell(value, f"{where}, {word}"), heading)
        elif (found := KINDS.find(word)) in inner and not WORDS["condition"].find(word):
            nested.append((str(found), heading, value))
        else:
            raise unknown(heading, "key here", (*KEYS[kind].split(), *inner))
    if condition is not None:
        entry.put("condition", condition, entry.place)
    if kind != "setting":
        entry.require("name")
    yield entry
    own = entry.cells["name"] if kind == "condition" else None
    for found, heading, value in nested:
        if found == "fill":
            yield from _fills(heading, value, entry.cells["name"])
            continue
        items = [value] if isinstance(value, dict) else value
        if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
            raise heading.error(f"{heading.text} must be a list of tables, each under [[{heading.text}]]")
        if not items and found in ("opening", "windage"):
            yield Entry(found, heading, *(({"condition": own.text}, {"condition": own}) if own else ({}, {})))
        for number, item in enumerate(items, 1):
            name = f" ({tidy(str(item['name']))})" if "name" in item else ""
            yield from _entries(found, item, f"{where}, {found} {number}{name}", own)


def _fills(heading: Cell, fills: Any, condition: Cell) -> Iterator[Entry]:
    if not isinstance(fills, dict):
        raise heading.error('fill must give each tank by name, as in fill = { "Fuel" = 0.5 }')
    for name, fill in fills.items():
        entry = Entry("fill", Cell(tidy(name), f"{heading.source}, fill"))
        entry.put("name", entry.place, heading)
        entry.put("condition", condition, heading)
        entry.put("fill", value_cell(fill, f"{heading.source}, fill of {name!r}"), heading)
        yield entry
