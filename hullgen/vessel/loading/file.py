"""Loading conditions from a TOML file or a spreadsheet."""

import re
from collections.abc import Iterable, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from hullgen.constants import SEA_WATER_DENSITY
from hullgen.errors import InputError
from hullgen.notes import Code, Note
from hullgen.parsing.table import Table, read_content, read_tables
from hullgen.parsing.table_cells import Cell, fold, unknown
from hullgen.parsing.table_text import decode
from hullgen.vessel.loading.condition import NO_HOUSES, Compartment, Loading, Opening, Tank, Weight, WindArea
from hullgen.vessel.loading.entries import Entry
from hullgen.vessel.loading.sheet import sheet_entries
from hullgen.vessel.loading.toml import toml_entries

MOST_CONDITIONS = 100

_ITEMS: dict[str, tuple[Any, tuple[str, ...]]] = {
    "weight": (Weight, ("mass", "x", "z")),
    "tank": (Tank, ("x", "y", "z", "density")),
    "opening": (Opening, ("x", "y", "z")),
    "windage": (WindArea, ("area", "z")),
    "compartment": (Compartment, ("aft", "forward")),
}


def read_loading(path: str | PathLike[str]) -> tuple[Loading, ...]:
    """The conditions of a TOML, CSV, TXT or XLSX file, in its order."""
    return conditions_of(*read_entries(path), source=str(path), name=Path(path).stem)


def read_entries(path: str | PathLike[str]) -> tuple[list[Entry], list[str]]:
    """What a file lists, and notes on how it was read."""
    if Path(path).suffix.lower() == ".toml":
        text, notes = decode(read_content(path), str(path))
        return toml_entries(text, str(path)), list(notes)
    entries: list[Entry] = []
    remarks: list[str] = []
    for table in read_tables(path):
        entries += (found := list(sheet_entries(table)))
        remarks += table.notes if found else [f"Sheet {table.sheet!r} has no block of a loading, and is left out."]
    return entries, remarks


def loading_of_table(table: Table, name: str) -> tuple[Loading, ...]:
    """The conditions of a table that comes from no file."""
    return conditions_of(list(sheet_entries(table)), (), source=table.source, name=name)


def conditions_of(entries: Sequence[Entry], notes: Iterable[str], *, source: str, name: str) -> tuple[Loading, ...]:
    """Where the entries list no condition, they make one, called `name`."""
    if not any(entry.kind in ("weight", "tank") for entry in entries):
        raise InputError(
            f"{source} lists no weights: it needs a row of headings such as weight, mass, x, y, z, "
            "or [[weight]] in a file named .toml"
        )
    settings, notes = Entry("setting", Cell("", source)), list(notes)
    for entry in entries:
        for key, value in entry.values.items() if entry.kind == "setting" else ():
            if key == "note":
                notes.append(value)
            elif settings.values.setdefault(key, value) != value:
                raise entry.cells[key].error(f"{key} is given twice, and differently")
            settings.cells[key] = entry.cells[key]
    conditions = _by_name(entry for entry in entries if entry.kind == "condition")
    if len(conditions) > MOST_CONDITIONS:
        raise InputError(f"{source} has {len(conditions)} conditions, and the limit is {MOST_CONDITIONS}")
    aboard = [(entry, _named(entry, conditions)) for entry in entries if entry.kind in (*_ITEMS, "fill")]
    tanks = {fold(entry.values["name"]): entry.values["name"] for entry in entries if entry.kind == "tank"}
    for entry in entries:
        if entry.kind == "fill" and fold(entry.values["name"]) not in tanks:
            raise unknown(entry.cells["name"], "tank", tanks.values())
    return tuple(
        _loading(condition, settings, [entry for entry, named in aboard if not named or key in named], notes)
        for key, condition in (conditions or {"": Entry("condition", settings.place, {"name": name})}).items()
    )


def _by_name(entries: Iterable[Entry]) -> dict[str, Entry]:
    found: dict[str, Entry] = {}
    for entry in entries:
        if found.setdefault(fold(entry.values["name"]), entry) is not entry:
            raise entry.place.error(f"the {entry.kind} {entry.values['name']!r} is given twice")
    return found


def _named(entry: Entry, conditions: dict[str, Entry]) -> set[str]:
    """The conditions that an entry is kept to; none if it belongs to all."""
    text = entry.values.get("condition", "")
    if text and fold(text) in conditions:
        return {fold(text)}
    names = [name.strip() for name in re.split(r"\+" if "+" in text else "[,;]", text) if name.strip()]
    for name in names:
        if fold(name) not in conditions:
            known = [condition.values["name"] for condition in conditions.values()]
            raise unknown(Cell(name, entry.cells["condition"].where), "listed condition", known)
    return set(map(fold, names))


def _loading(condition: Entry, settings: Entry, entries: list[Entry], shared_notes: list[str]) -> Loading:
    name, notes = condition.values["name"], list(shared_notes)
    fills = _by_name(entry for entry in entries if entry.kind == "fill")
    tanks = _by_name(entry for entry in entries if entry.kind == "tank")
    for key in fills.keys() - tanks.keys():
        raise fills[key].place.error(f"the tank {fills[key].values['name']!r} is not aboard in {name!r}")
    items: dict[str, list[Any]] = {}
    for entry in entries:
        if entry.kind in _ITEMS:
            listed = items.setdefault(entry.kind, [])
            if "name" in entry.values:
                listed.append(_item(entry, name, fills, notes))
    given = Entry("condition", condition.place, settings.values | condition.values, settings.cells | condition.cells)
    if "density" not in given.values:
        notes.append(Note(Code.WATER_ASSUMED, f"The water is assumed to weigh {SEA_WATER_DENSITY} t/m³."))
    if "note" in condition.values:
        notes.append(NO_HOUSES if condition.values["note"] == NO_HOUSES else condition.values["note"])
    try:
        return Loading.of(
            name,
            items.get("weight", ()),
            items.get("tank", ()),
            density=given.values.get("density", SEA_WATER_DENSITY),
            openings=items.get("opening"),
            windage=items.get("windage"),
            keel_area=given.values.get("keel_area"),
            compartments=items.get("compartment", ()),
            notes=notes,
        )
    except InputError as error:
        raise given.locate(error) from None


def _item(entry: Entry, condition: str, fills: dict[str, Entry], notes: list[str]) -> Any:
    make, required = _ITEMS[entry.kind]
    entry.require(*required)
    values = {key: value for key, value in entry.values.items() if key not in ("condition", "note")}
    name = values["name"]
    if entry.kind == "weight":
        values.setdefault("y", 0.0)
    elif entry.kind == "compartment" and "permeability" not in values:
        notes.append(
            Note(Code.PERMEABILITY_ASSUMED, f"The permeability of {name} is assumed to be {Compartment.permeability}.")
        )
    elif entry.kind == "tank":
        if fold(name) in fills:
            values["fill"] = fills[fold(name)].values["fill"]
        else:
            entry.require("fill", advice=f" in {condition!r}")
        either = ": give length, breadth and height, or else capacity and inertia"
        if not values.keys() & {"length", "breadth"}:
            entry.require("capacity", "inertia", advice=either)
            if 0 < values["fill"] < 1 and not values.get("height"):
                notes.append(f"{name} has no height, so its liquid is taken at the centre of the full tank.")
        elif extra := sorted(values.keys() & {"capacity", "inertia"}):
            raise entry.cells[extra[0]].error(f"the tank {name!r} is described twice{either}")
        else:
            entry.require("length", "breadth", "height", advice=either)
            make = Tank.box
    try:
        return make(**values)
    except InputError as error:
        raise entry.locate(error) from None
