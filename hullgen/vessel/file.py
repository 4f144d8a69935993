"""vessel.toml: a Vessel as her designer keeps her."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from hullgen.errors import InputError
from hullgen.notes import Code, Note, without_code
from hullgen.parsing.table import read_content
from hullgen.parsing.table_cells import fold, tidy
from hullgen.parsing.table_text import decode
from hullgen.parsing.toml_keys import TomlTable, toml_table
from hullgen.readers.hulls import DESIGN_NAME, read_hull
from hullgen.vessel.loading.entries import KINDS, WORDS, Entry
from hullgen.vessel.loading.file import add_up, plan_of, read_entries, require_weights
from hullgen.vessel.loading.plan import LISTS, LoadCondition
from hullgen.vessel.loading.stated import FIGURES
from hullgen.vessel.loading.toml import table_entries
from hullgen.vessel.specification import LISTED_PARTS, PARTS, Origin
from hullgen.vessel.vessel import ONLY_CONDITION, STORES, Vessel

FORMAT, VERSION = "hullgen vessel", 1
FILE_NAME = "vessel.toml"

_FURTHEST = 3.0  # of her length, from amidships: beyond any masthead or bowsprit
_LISTED = {word: key for key, (word, _) in LISTED_PARTS.items() if word != "tank"}  # a tank may be of either kind
OWN_KEYS = ("name", "hull", "units", "axes", *FIGURES, *PARTS, *_LISTED)
# These are read just as in a loading file.
LOADING_KEYS = ("density", "keel_area", "note", "weight", "tank", "opening", "windage", "compartment", "condition")
_MEANT = {
    "water": "density",
    "keel": "backbone",
    "mass": "displacement",
    "vcg": "kg",
    "sails": "rig",
    "screw": "propeller",
}


def vessel_file(path: str | PathLike[str]) -> Path | None:
    """The vessel file that a path stands for: itself, or the one in its folder. None if it stands for a bare hull."""
    path = Path(path)
    if path.is_dir():
        path /= FILE_NAME
        return path if path.exists() or path.is_symlink() else None
    return path if path.suffix.lower() == ".toml" else None


def read_vessel(path: str | PathLike[str], *, units: str | None = None, axes: str | None = None) -> Vessel:
    """The Vessel in a vessel.toml or its folder. Any other path that `read_hull` takes gives a bare one.

    Args:
        path: the file or folder.
        units: of her hull's file, as for `read_hull`. They override those in vessel.toml, as `axes` do.
        axes: of her hull's file, likewise.
    """
    if (file := vessel_file(path)) is None:
        hull = read_hull(path, units=units, axes=axes)
        return Vessel(hull, origin=Origin(None, _hull_file(Path(path)), hull, units, axes))
    text, notes = decode(read_content(file), str(file))
    table = top_table(text, str(file), notes)
    contents = vessel_contents(table)
    origin = _read_origin(table, file, units or table.text("units"), axes or table.text("axes"))
    return fitted_vessel(origin.hull, {**contents, "origin": origin}, table)


def fitted_vessel(hull: Any, contents: dict[str, Any], table: TomlTable) -> Vessel:
    """The Vessel with her parts fitted, so that one that does not suit her hull is refused at its place in `table`."""
    with table.blamed():
        vessel = Vessel(hull, **contents)
        _require_aboard(vessel)
    with table.blamed("[backbone]"):
        _ = vessel.keeled
    with table.blamed("[rig]"):
        _ = vessel.sail_plan
    with table.blamed():
        _ = vessel.body, vessel.cut_tanks, vessel.pieces
    return vessel


def top_table(text: str, source: str, notes: Iterable[str] = ()) -> TomlTable:
    """The top table of a vessel file's text, whose place is `source`."""
    return toml_table(
        text, source, FORMAT, VERSION, (*OWN_KEYS, *LOADING_KEYS), notes=notes, meant=_MEANT, spelt=loading_key
    )


def with_loading_file(vessel: Vessel, path: Path) -> tuple[Vessel, list[str]]:
    """The vessel with a loading file's weights, tanks and conditions, and the names of all that the file replaced.

    Her own openings, windage, compartments, keel area and water stay, unless the file gives them.
    """
    return with_loading_entries(vessel, *read_entries(path), source=str(path), name=path.stem)


def with_loading_entries(
    vessel: Vessel, entries: Sequence[Entry], notes: Iterable[str] = (), *, source: str, name: str
) -> tuple[Vessel, list[str]]:
    """As `with_loading_file`, for entries whose place is `source`. If they list no condition, theirs is `name`."""
    require_weights(entries, source)
    common, conditions = plan_of(entries, notes, source)
    add_up(entries, common, conditions, name)
    changes: dict[str, Any] = {"weights": common.weights, "tanks": common.tanks, **dict.fromkeys(FIGURES)}
    changes |= {"structure": None, "ballast": (), "hull_tanks": (), "accommodation": None}  # the file is the whole boat
    for key in ("openings", "windage", "compartments", "keel_area", "density"):
        absent = () if key == "compartments" else None
        if any(getattr(each, key) != absent for each in (common, *conditions)):
            changes[key] = getattr(common, key)
    own = without_code(vessel.notes, Code.PERMEABILITY_ASSUMED) if "compartments" in changes else vessel.notes
    changes |= {"conditions": conditions or [LoadCondition(name)], "notes": (*own, *common.notes)}
    return replace(vessel, **changes), list(changes)  # `changed` would let a density override the conditions' own


def loading_key(word: str) -> str | None:
    """The key that a word stands for. Lists may be in the plural, and LOADING_KEYS spelt as in a loading file."""
    if own := next((key for key in OWN_KEYS if fold(word) in (fold(key), fold(_LISTED.get(key, key)))), None):
        return own
    return WORDS["setting"].find(word) or (None if WORDS["condition"].find(word) else KINDS.find(word))


def vessel_contents(table: TomlTable) -> dict[str, Any]:
    """The arguments of Vessel that a file's top table gives: all but her hull."""
    loading = {table.words[key]: table.values[key] for key in LOADING_KEYS if key in table}
    lists = {key: _listed(table, word, table.values.get(word, [])) for word, key in _LISTED.items()}
    tanks = table.values.get("tank", [])
    if isinstance(tanks := [tanks] if isinstance(tanks, dict) else tanks, list) and any(map(is_hull_tank, tanks)):
        lists["hull_tanks"] = _listed(table, "tank", tanks)
        loading[table.words["tank"]] = [each for each in tanks if not is_hull_tank(each)]
    filled = [tank.name for tank in lists.get("hull_tanks", ())] + [STORES] * ("accommodation" in table)
    entries = table_entries(loading, table.where)
    if "accommodation" not in table:
        _refuse_stores(entries, filled)
    notes = [Note(Code.FILE_READING, note) for note in table.notes]
    common, conditions = plan_of(entries, notes, table.where, also_filled=filled)
    stated = {key: table.number(key) for key in FIGURES if key in table}
    if stated and ("structure" in table or any(each.weights for each in (common, *conditions))):
        raise table.error(f"her weights fix the displacement and G: leave out {' and '.join(stated)}")
    if not (filled or "structure" in table) and any(each.weights for each in (common, *conditions)):
        add_up(entries, common, conditions, ONLY_CONDITION)
    return {
        "name": table.text("name"),
        **stated,
        **lists,
        **{key: spec.read(table.table(key, spec.key_names())) for key, spec in PARTS.items() if key in table},
        **{key: getattr(common, key) for key in (*LISTS, "density", "keel_area", "notes")},
        "conditions": conditions,
    }


def _refuse_stores(entries: Sequence[Entry], hull_tanks: Sequence[str]) -> None:
    """A condition's share of the stores, unless a tank has that name."""
    tanks = [*hull_tanks, *(entry.values["name"] for entry in entries if entry.kind == "tank")]
    for entry in entries:
        if entry.kind == "fill" and fold(entry.values["name"]) == fold(STORES) not in map(fold, tanks):
            raise entry.place.error(f"she has no {STORES} without [accommodation]: take them out of each condition")


def _require_aboard(vessel: Vessel) -> None:
    """A light weight whose place is in millimetres would shift G by too little to be noticed."""
    extent = vessel.extent
    middle, reach = (extent.aft + extent.length / 2, extent.centreline, extent.base), _FURTHEST * extent.length
    items: list[Any] = [*vessel.weights, *vessel.tanks]
    items += [item for each in vessel.conditions for item in (*each.weights, *each.tanks)]
    for item in items:
        for axis, centre in zip("xyz", middle, strict=True):
            if abs((place := getattr(item, axis)) - centre) > reach:
                raise InputError(f"{item.name!r} lies at {axis} = {place:g} m, far from her hull: give it in metres")


def is_hull_tank(table: object) -> bool:
    """Whether a [[tank]] gives ranges, to be cut by the hull, and not a centre and a size as in a loading file."""
    return isinstance(table, dict) and any(
        isinstance(table[word], list) for word in table if fold(word) in ("x", "y", "z")
    )


def _listed(top: TomlTable, word: str, tables: Any) -> tuple[Any, ...]:
    """The parts under [[word]]."""
    spec = next(spec for each, spec in LISTED_PARTS.values() if each == word)
    tables = [tables] if isinstance(tables, dict) else tables
    if not isinstance(tables, list) or not all(isinstance(each, dict) or word == "tank" for each in tables):
        raise top.error(f"{word} must be a list of tables, each under [[{word}]]")
    parts = []
    for number, values in enumerate(tables, 1):
        if word != "tank" or is_hull_tank(values):
            name = f" ({tidy(str(values['name']))})" if "name" in values else ""
            parts.append(spec.read(TomlTable(values, f"{top.where}, {word} {number}{name}", spec.key_names())))
    return tuple(parts)


def _hull_file(path: Path) -> Path:
    return (path / DESIGN_NAME if path.is_dir() else path).resolve()


def named_hull_file(table: TomlTable, file: Path) -> Path:
    """The hull's file, or folder, that the top table of `file` names. InputError if it is not there."""
    named = table.values.get("hull")
    if not isinstance(named, str) or not named.strip():
        raise table.error('hull must name her hull\'s file: put hull = "hull.json" above the first [table]')
    hull_file = file.parent / Path(named.strip().replace("\\", "/")).expanduser()
    try:
        found = hull_file.exists()
    except (OSError, ValueError):  # a name that no file can have
        found = False
    if not found:
        raise InputError(
            f"{file}, hull: there is no file {str(hull_file)!r}; give its path from the folder of {file.name}"
        )
    return hull_file


def _read_origin(table: TomlTable, file: Path, units: str | None, axes: str | None) -> Origin:
    hull_file = named_hull_file(table, file)
    with table.blamed("hull"):
        hull = read_hull(hull_file, units=units, axes=axes)
    return Origin(file, _hull_file(hull_file), hull, units, axes)
