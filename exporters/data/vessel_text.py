"""The text of a vessel.toml. Only what differs from the vessel is changed, so the rest stays as the user wrote it."""

import math
import textwrap
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict
from typing import Any

from exporters.data.toml_editor import Table, TomlEditor
from exporters.text import one_line
from hullgen.errors import InputError
from hullgen.notes import Code, code_of, with_code
from hullgen.parsing.table_cells import Cell, fold
from hullgen.vessel.file import FORMAT, VERSION, is_hull_tank, loading_key, top_table, vessel_contents
from hullgen.vessel.loading.condition import Compartment, CutTank, Tank
from hullgen.vessel.loading.entries import WORDS, Entry, unit_factor
from hullgen.vessel.loading.file import LIST_OF, item_of, kept_to, permeability_note
from hullgen.vessel.loading.plan import LoadCondition
from hullgen.vessel.loading.stated import FIGURES
from hullgen.vessel.loading.toml import table_entries
from hullgen.vessel.spec import stored
from hullgen.vessel.specification import LISTED_PARTS, PARTS
from hullgen.vessel.vessel import Vessel

_HEADING = """# A vessel for hullgen. Every command that is given this file, or its folder, takes her from here.
# Metres and tonnes, in her hull's axes: x forward, y to port, z up.
# A place or a size in percent follows her hull: x is of LWL, y of the half-beam, z of the depth.
"""
# What stands above the first table of each kind, where hullgen adds it.
_COMMENTS = {
    "backbone": "Keel, stem, deadwood, sternpost and rudder. Give siding, keel_depth or drag to change them.",
    "rig": "Dimensions that are left out are those of a typical rig.",
    "structure": "Sizes that are left out come from the rules. Her weights are estimated: to replace an item of\n"
    "# 'hullgen weights' with a weighed one, add a [[weight]] with its name, mass, x and z.",
    "deckhouse": "It stands on the centreline, and its height is above the deck. With enclosed = true it is buoyant.",
    "bulkhead": "Watertight. The compartments for flooding lie between them.",
    "tank": "Where x, y and z are ranges, the tank is the part of that box which lies inside the hull.",
    "ballast": "'hullgen weights' says what ballast would bring her to her marks.",
}
_MAY_BE_NONE = ("opening", "windage")  # an empty list says that she has none, and no list that they are not known

Values = Mapping[str, Any]


def new_file(vessel: Vessel) -> str:
    """The start of a vessel file, with what her first layout assumed as comments."""
    notes = with_code(vessel.notes, Code.LAYOUT)
    lines = [line for note in notes for line in textwrap.wrap(note, 116, initial_indent="- ", subsequent_indent="  ")]
    comments = "".join(f"# {line}\n" for line in ["As she was first laid out:", *lines]) if notes else ""
    return f'{_HEADING}{comments}format = "{FORMAT}"\nversion = {VERSION}\n'


def vessel_text(vessel: Vessel, hull_keys: Values, earlier: str, source: str) -> str:
    """The earlier text, changed to describe the vessel.

    Args:
        vessel: the boat.
        hull_keys: the values of hull, units and axes.
        earlier: a valid vessel file, or that of `new_file`.
        source: its place, for errors.
    """
    top = top_table(earlier, source)
    before, editor = vessel_contents(top), TomlEditor(earlier)
    old = {**{key: top.values.get(key) for key in hull_keys}, **_settings(before)}
    heading = {key: value for key, value in (("format", FORMAT), ("version", VERSION)) if key not in top}
    _update(
        editor.top, old, {**heading, **hull_keys, **_settings(vars(vessel))}, lambda word: loading_key(word) or word
    )
    for key in PARTS:
        _update_part(editor, key, before.get(key), getattr(vessel, key))
    for key, (word, _) in LISTED_PARTS.items():
        _update_parts(editor, word, before.get(key, ()), getattr(vessel, key))
    # What belongs to all conditions comes first in a new file.
    lists = [_ItemList(editor, vessel, kind, before["conditions"]) for kind in LIST_OF]
    for items in lists:
        items.update(None, editor.top)
    for name, table in _update_conditions(editor, before["conditions"], vessel.conditions).items():
        for items in lists:
            items.update(name, table)
    return editor.text()


def _settings(holder: Values) -> dict[str, Any]:
    """The plain keys of a vessel or a condition. Notes with a code are hullgen's own, and come back on reading."""
    note = " ".join(note for note in holder["notes"] if code_of(note) is None)
    return {**{key: holder.get(key) for key in ("name", "density", "keel_area", *FIGURES)}, "note": note or None}


def _update(table: Table, old: Values, new: Values, key_of: Callable[[str], str | None] = str) -> None:
    """Write each new value that differs from the old, under the user's own word for it. None removes a key."""
    words = {fold(key_of(word) or ""): word for word in table.values}
    for key, value in new.items():
        word = words.get(fold(key))
        if _same(old.get(key), value):
            continue
        if value is not None:
            table.values[word or key] = _stored(key, value, word or key)
        elif word is not None:
            del table.values[word]


def _same(old: Any, new: Any) -> bool:
    return math.isclose(old, new, rel_tol=1e-11) if isinstance(old, float) and isinstance(new, float) else old == new


def _stored(key: str, value: Any, word: str) -> Any:
    """A value as the file holds it under a word, which may name a unit."""
    if isinstance(value := stored(value), str):
        return one_line(value)
    if isinstance(value, float):
        has_unit = word.rstrip().endswith((")", "]", "%")) and word != key
        return float(value) / unit_factor(key, Cell(word, "")) if has_unit else float(f"{value:.15g}")
    return value


def _written(values: Values) -> dict[str, Any]:
    return {key: _stored(key, value, key) for key, value in values.items() if value is not None}


def _update_part(editor: TomlEditor, key: str, old: Any, new: Any) -> None:
    tables = editor.tables(editor.top, lambda word: fold(word) == fold(key))
    if new is None:
        for table in tables:
            editor.remove(table)
    elif not tables:
        editor.add(editor.top, key, _written(new.given()), listed=False, comment=_COMMENTS.get(key, ""))
    else:
        _update(tables[0], vars(old), vars(new))


def _update_parts(editor: TomlEditor, word: str, old: Sequence[Any], new: Sequence[Any]) -> None:
    """The parts under [[word]], matched by name."""
    spelt, wanted = _word(editor, editor.top, word), {fold(part.name): part for part in new}
    tables = [table for table in _tables(editor, editor.top, word) if word != "tank" or is_hull_tank(table.plain())]
    for table, before in zip(tables, old, strict=True):
        if (part := wanted.pop(fold(before.name), None)) is None:
            editor.remove(table)
        else:
            _update(table, vars(before), vars(part))
    for part in wanted.values():
        editor.add(editor.top, spelt, _written(part.given()), listed=True, comment=_COMMENTS.get(word, ""))


def _tables(editor: TomlEditor, parent: Table, kind: str) -> list[Table]:
    return editor.tables(parent, lambda word: loading_key(word) == kind)


def _word(editor: TomlEditor, parent: Table, kind: str) -> str:
    """The user's word for a list, which may be a plural or Turkish."""
    words = [*(table.word for table in _tables(editor, parent, kind)), *parent.values]
    return next((word for word in words if loading_key(word) == kind), kind)


def _update_conditions(
    editor: TomlEditor, old: Sequence[LoadCondition], new: Sequence[LoadCondition]
) -> dict[str, Table]:
    """Bring all but the conditions' lists up to date. Gives each one's table, by its folded name."""
    word, earlier = _word(editor, editor.top, "condition"), {fold(each.name): each for each in old}
    tables = dict(zip(earlier, _tables(editor, editor.top, "condition"), strict=True))
    for name in earlier.keys() - {fold(each.name) for each in new}:
        editor.remove(tables.pop(name))
    for each in new:
        before = earlier.get(name := fold(each.name), LoadCondition(each.name))
        if name not in tables:
            tables[name] = editor.add(editor.top, word, _written({"name": each.name}), listed=True)
        _update(tables[name], _settings(vars(before)), _settings(vars(each)), WORDS["condition"].find)
        if fills := _tables(editor, tables[name], "fill"):
            old_fills = {fold(tank): fill for tank, fill in before.fills.items()}
            gone = {tank: None for tank in before.fills if fold(tank) not in map(fold, each.fills)}
            wanted = {**gone, **each.fills}
            _update(fills[0], {tank: old_fills.get(fold(tank)) for tank in wanted}, wanted)
        elif each.fills:
            editor.add(tables[name], "fill", _written(each.fills), listed=False)
    return tables


class _ItemList:
    """All the weights of a file, or all its tanks, openings, wind areas or compartments. They are matched by name."""

    def __init__(self, editor: TomlEditor, vessel: Vessel, kind: str, old: Sequence[LoadCondition]) -> None:
        self.editor, self.vessel, self.kind = editor, vessel, kind
        holders: dict[str | None, Any] = {None: vessel, **{fold(each.name): each for each in vessel.conditions}}
        self.lists = {owner: getattr(holder, LIST_OF[kind]) for owner, holder in holders.items()}
        self.unwritten = {owner: list(items or ()) for owner, items in self.lists.items()}
        self.old_conditions = {fold(each.name): Entry("condition", Cell("", ""), {"name": each.name}) for each in old}

    def update(self, owner: str | None, parent: Table) -> None:
        """Bring the list in one table up to date: the top one for None, or else that of the condition `owner`."""
        word = _word(self.editor, parent, self.kind)
        for table in _tables(self.editor, parent, self.kind):
            if not is_hull_tank(table.plain()):
                self._update_item(table, owner)
        for item in self.unwritten[owner]:
            self.editor.add(parent, word, _written(self._new_values(item, box=True)), listed=True)
        if self.kind in _MAY_BE_NONE:
            if self.lists[owner] is None and parent.values.get(word) == []:
                del parent.values[word]
            elif self.lists[owner] == () and not _tables(self.editor, parent, self.kind):
                parent.values.setdefault(word, [])

    def _update_item(self, table: Table, owner: str | None) -> None:
        """One table may serve several conditions, and stays as long as they all still want the same."""
        entry = table_entries({self.kind: table.plain()}, "")[1]
        owners: list[str | None] = [*kept_to(entry, self.old_conditions)] or [owner]
        name = fold(entry.values["name"])
        wanted = [
            next((item for item in self.unwritten.get(each, ()) if fold(item.name) == name), None) for each in owners
        ]
        if wanted[0] is None or any(item != wanted[0] for item in wanted):
            self.editor.remove(table)
            return
        for each in owners:
            self.unwritten[each].remove(wanted[0])
        box = "length" in entry.values
        old, new = _item_values(item_of(entry), box), self._new_values(wanted[0], box)
        if "permeability" not in entry.values:
            old["permeability"] = None
        if "fill" not in entry.values and not self._is_filled_by_conditions(name, owners):
            old["fill"] = None
        _update(table, old, dict.fromkeys(old) | new, WORDS[self.kind].find)

    def _is_filled_by_conditions(self, name: str, owners: Sequence[str | None]) -> bool:
        aboard = [each for each in self.vessel.conditions if None in owners or fold(each.name) in owners]
        return bool(aboard) and all(name in map(fold, each.fills) for each in aboard)

    def _new_values(self, item: Any, box: bool) -> dict[str, Any]:
        values = _item_values(item, box)
        notes = [*self.vessel.notes, *(note for each in self.vessel.conditions for note in each.notes)]
        if values.get("permeability") == Compartment.permeability and permeability_note(item.name) in notes:
            values["permeability"] = None
        return values


def _item_values(item: Any, box: bool) -> dict[str, Any]:
    """An item's keys. `box` gives a tank by length and breadth, where it has them, in place of capacity and inertia."""
    if isinstance(item, CutTank):
        raise InputError(f"the tank {item.name!r} is cut by a hull, so it is stored by its box: list it in hull_tanks")
    values = asdict(item)
    if isinstance(item, Tank):
        stated = values.pop("fixed_content") or item.slack
        values |= {"height": item.height or None, "slack": item.slack if stated else None}
        if box and item.height and item.inertia:
            breadth = math.sqrt(12 * item.inertia * item.height / item.capacity)
            sizes = {"length": item.capacity / breadth / item.height, "breadth": breadth}
            if all(_same(size, round(size, 6)) for size in sizes.values()):  # or else it was never given as a box
                values |= {"capacity": None, "inertia": None} | {key: round(size, 6) for key, size in sizes.items()}
    return values
