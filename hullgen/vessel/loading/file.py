"""Loading conditions from a TOML file or a spreadsheet."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from hullgen.errors import InputError
from hullgen.notes import Code, Note
from hullgen.parsing.table import read_content, read_tables
from hullgen.parsing.table_cells import Cell, fold, unknown
from hullgen.parsing.table_text import decode
from hullgen.vessel.loading.condition import (
    NO_HOUSES,
    ONLY_THE_RIG,
    Compartment,
    Loading,
    Opening,
    Tank,
    Weight,
    WindArea,
)
from hullgen.vessel.loading.entries import Entry
from hullgen.vessel.loading.plan import LISTS, LoadCondition, summed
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
# The field of a LoadCondition that lists each kind of item.
LIST_OF = dict(zip(_ITEMS, LISTS, strict=True))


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


def conditions_of(entries: Sequence[Entry], notes: Iterable[str], *, source: str, name: str) -> tuple[Loading, ...]:
    """Where the entries list no condition, they make one, called `name`."""
    require_weights(entries, source)
    return add_up(entries, *plan_of(entries, notes, source), name)


def require_weights(entries: Sequence[Entry], source: str) -> None:
    if not any(entry.kind in ("weight", "tank") for entry in entries):
        raise InputError(
            f"{source} lists no weights: it needs a row of headings such as weight, mass, x, y, z, "
            "or [[weight]] in a file named .toml"
        )


def plan_of(
    entries: Sequence[Entry], notes: Iterable[str], source: str, *, also_filled: Sequence[str] = ()
) -> tuple[LoadCondition, tuple[LoadCondition, ...]]:
    """What belongs to all conditions, and what each one that is listed adds.

    `also_filled` names what a condition may give a fill for beside the entries' own tanks.
    """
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
    aboard = [(entry, kept_to(entry, conditions)) for entry in entries if entry.kind in (*_ITEMS, "fill")]
    tanks = {fold(entry.values["name"]): entry.values["name"] for entry in entries if entry.kind == "tank"}
    tanks |= {fold(name): name for name in also_filled}
    for entry in entries:
        if entry.kind == "fill" and fold(entry.values["name"]) not in tanks:
            raise unknown(entry.cells["name"], "tank", tanks.values())
    for key, condition in conditions.items() or [("", None)]:
        name = "" if condition is None else condition.values["name"]
        _require_fills([entry for entry, named in aboard if not named or key in named], name, also_filled)
    return _condition(settings, [entry for entry, named in aboard if not named], notes), tuple(
        _condition(condition, [entry for entry, named in aboard if key in named], _own_notes(condition))
        for key, condition in conditions.items()
    )


def add_up(
    entries: Sequence[Entry], common: LoadCondition, conditions: Sequence[LoadCondition], name: str
) -> tuple[Loading, ...]:
    """The Loading of each condition, or of one called `name` if there is none. An error names its entry's place."""
    places = [entry.place for entry in entries if entry.kind == "condition"] or [Cell("", entries[0].place.source)]
    loadings = []
    for place, condition in zip(places, conditions or [LoadCondition(name)], strict=True):
        with place.blamed():
            loadings.append(summed(common, condition))
    return tuple(loadings)


def _by_name(entries: Iterable[Entry]) -> dict[str, Entry]:
    found: dict[str, Entry] = {}
    for entry in entries:
        if found.setdefault(fold(entry.values["name"]), entry) is not entry:
            raise entry.place.error(f"the {entry.kind} {entry.values['name']!r} is given twice")
    return found


def kept_to(entry: Entry, conditions: dict[str, Entry]) -> set[str]:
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


def permeability_note(name: str) -> Note:
    return Note(Code.PERMEABILITY_ASSUMED, f"The permeability of {name} is assumed to be {Compartment.permeability}.")


def _own_notes(condition: Entry) -> list[str]:
    note = condition.values.get("note")
    return [] if note is None else [NO_HOUSES if note.startswith(ONLY_THE_RIG) else note]


def _require_fills(entries: list[Entry], condition: str, also_filled: Sequence[str]) -> None:
    """Every tank that is aboard needs a fill, and every fill its tank."""
    fills = _by_name(entry for entry in entries if entry.kind == "fill")
    tanks = _by_name(entry for entry in entries if entry.kind == "tank")
    for key in fills.keys() - tanks.keys() - set(map(fold, also_filled)):
        raise fills[key].place.error(f"the tank {fills[key].values['name']!r} is not aboard in {condition!r}")
    for key, tank in tanks.items():
        if key not in fills:
            tank.require("fill", advice=f" in {condition!r}" if condition else "")


def _condition(heading: Entry, entries: list[Entry], notes: list[str]) -> LoadCondition:
    """`heading` is the condition's own entry, or the file's settings."""
    lists: dict[str, Any] = {}
    for entry in entries:
        if entry.kind in _ITEMS:
            listed = lists.setdefault(LIST_OF[entry.kind], [])
            if "name" in entry.values:
                listed.append(item_of(entry))
    compartments = (entry.values for entry in entries if entry.kind == "compartment")
    assumed = [permeability_note(values["name"]) for values in compartments if "permeability" not in values]
    try:
        return LoadCondition(
            heading.values.get("name", ""),
            fills={entry.values["name"]: entry.values["fill"] for entry in entries if entry.kind == "fill"},
            density=heading.values.get("density"),
            keel_area=heading.values.get("keel_area"),
            notes=(*notes, *assumed),
            **lists,
        )
    except InputError as error:
        raise heading.locate(error) from None


def item_of(entry: Entry) -> Any:
    """The Weight, Tank, Opening, WindArea or Compartment that an entry describes."""
    make, required = _ITEMS[entry.kind]
    entry.require(*required)
    values = {key: value for key, value in entry.values.items() if key not in ("condition", "note")}
    if entry.kind == "weight":
        values.setdefault("y", 0.0)
    elif entry.kind == "tank":
        either = ": give length, breadth and height, or else capacity and inertia"
        if not values.keys() & {"length", "breadth"}:
            entry.require("capacity", "inertia", advice=either)
        elif extra := sorted(values.keys() & {"capacity", "inertia"}):
            raise entry.cells[extra[0]].error(f"the tank {values['name']!r} is described twice{either}")
        else:
            entry.require("length", "breadth", "height", advice=either)
            make = Tank.box
    try:
        item = make(**values)
        return replace(item, fixed_content=True) if values.get("slack") is False else item
    except InputError as error:
        raise entry.locate(error) from None
