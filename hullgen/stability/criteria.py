"""Sets of criteria, read from the TOML files in tables/criteria or from a user's own."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import cache
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias

from hullgen.errors import InputError, require_finite, require_positive, require_within
from hullgen.parsing.table import read_content
from hullgen.parsing.table_text import decode
from hullgen.parsing.toml_keys import TomlTable, parse_toml, toml_table
from hullgen.published import TABLES
from hullgen.stability.condition import WindPressure
from hullgen.stability.rules import COMPARISONS, QUANTITIES, Rule
from hullgen.vessel.loading.condition import Loading

FORMAT = "hullgen criteria"
VERSION = 1
SIZE_LIMIT = 100_000  # characters
BUILT_IN = ("imo", "weather", "fishing", "fishing-weather", "imco", "mca")
AFTER_DAMAGE = ("ly3-damage",)  # the built-in sets for a flooded hull

_SET_KEYS = ("title", "source", "include", "wind_pressure", "notes", "rule")
_RANGE_KEYS = ("from", "to")
_RULE_KEYS = ("name", "source", "quantity", *COMPARISONS, "of", "plus", *_RANGE_KEYS, "stop_at_downflooding", "note")
_KINDS = {str: "text in quotes", float: "a number", bool: "true or false", list: "a list"}

Criteria: TypeAlias = "str | PathLike[str] | Iterable[str | PathLike[str]]"


@dataclass(frozen=True)
class CriteriaSet:
    name: str
    title: str
    source: str
    rules: tuple[Rule, ...]
    notes: tuple[str, ...] = ()


@cache
def criteria_sets() -> tuple[CriteriaSet, ...]:
    """The sets that come with hullgen."""
    return tuple(_built_in(name) for name in BUILT_IN)


def find_criteria(criteria: Criteria, *, damaged: bool | None = False) -> tuple[CriteriaSet, ...]:
    """The sets named by a list, or by text with commas between. Each is a built-in name or the path of a TOML file.

    `damaged` says which built-in sets are wanted: those for a flooded hull, those for an intact one, or with None, any.
    """
    names = []
    for entry in criteria if isinstance(criteria, Iterable) and not isinstance(criteria, str) else [criteria]:
        if not isinstance(entry, str | PathLike):
            raise InputError(f"criteria must be names or paths, not {entry!r}")
        whole = not isinstance(entry, str) or _is_file(entry)
        names += [str(entry)] if whole else [part.strip() for part in str(entry).split(",") if part.strip()]
    if not names:
        raise InputError(f"name a set of criteria: {', '.join(BUILT_IN)}, or a .toml file")
    for name in names if damaged is not None else ():
        if name.lower() in (BUILT_IN if damaged else AFTER_DAMAGE):
            hull, command = ("an intact", "stability") if damaged else ("a flooded", "flooding")
            raise InputError(f"{name!r} is for {hull} hull: give it to 'hullgen {command}'")
    found = (read_criteria(name) if _is_path(name) else _built_in(name.lower()) for name in names)
    return tuple(dict.fromkeys(found))


def usual_criteria(loadings: Sequence[Loading]) -> list[str]:
    """The general criteria, with the weather criterion and the sailing rules where the loadings have their input."""
    has_openings = all(each.openings is not None for each in loadings)
    weather = has_openings and all(each.windage is not None for each in loadings)
    sailing = has_openings and all(each.sails is not None for each in loadings)
    return ["imo", *["weather"] * weather, *["mca"] * sailing]


def combined_rules(sets: Iterable[CriteriaSet]) -> tuple[Rule, ...]:
    """The rules of several sets. One that two sets share is kept once, and others of one name are told apart."""
    rules: dict[Rule, Rule] = {}
    for criteria in sets:
        for rule in criteria.rules:
            taken = any(rule.name == other.name for other in rules.values())
            named = replace(rule, name=f"{rule.name} ({criteria.name})") if taken else rule
            rules.setdefault(replace(rule, source=""), named)
    return tuple(rules.values())


def read_criteria(path: str | PathLike[str]) -> CriteriaSet:
    text, notes = decode(read_content(path), str(path))
    if len(text) > SIZE_LIMIT:
        raise InputError(f"{path}: a criteria file may have up to {SIZE_LIMIT} characters, and this has more")
    heading = parse_toml(text, str(path))
    if heading.get("format") != FORMAT or "version" not in heading:
        raise InputError(f'{path}: a criteria file must start with format = "{FORMAT}" and version = {VERSION}')
    top = toml_table(text, str(path), FORMAT, VERSION, _SET_KEYS)
    with top.blamed():
        found = _criteria_set(Path(path).stem, top.values)
    return replace(found, notes=(*found.notes, *notes))


def _is_file(name: str) -> bool:
    try:
        return Path(name).is_file()
    except OSError:
        return False


def _is_path(name: str) -> bool:
    return name.lower() not in (*BUILT_IN, *AFTER_DAMAGE) and (name.lower().endswith(".toml") or _is_file(name))


@cache
def _built_in(name: str) -> CriteriaSet:
    _require_known("set of criteria", name, (*BUILT_IN, *AFTER_DAMAGE))
    return read_criteria(TABLES / "criteria" / f"{name}.toml")


def _criteria_set(name: str, table: dict[str, Any]) -> CriteriaSet:
    title = _field(table, "title", str, name)
    source, pressure = _field(table, "source", str, title), _wind_pressure(table.get("wind_pressure", 504))
    included = [_built_in(other.lower()) for other in _texts(table, "include")]
    entries = table.get("rule", [])
    if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        raise InputError("start each rule with [[rule]], in double brackets")
    rules: list[Rule] = []
    for number, entry in enumerate(entries, 1):
        keys = TomlTable(entry, f"rule {number}", _RULE_KEYS)
        with keys.blamed():
            rules.append(_rule(keys.values, source))
            if any(rules[-1].name == other.name for other in rules[:-1]):
                raise InputError(f"an earlier rule is named {rules[-1].name!r} too")
    merged = combined_rules([*included, CriteriaSet(name, title, source, tuple(rules))])
    if not merged:
        raise InputError("there is no [[rule]] in it")
    if "wind_pressure" in table:
        merged = tuple(replace(rule, wind_pressure=pressure) if rule.needs("windage") else rule for rule in merged)
    notes = (*(note for other in included for note in other.notes), *_texts(table, "notes"))
    return CriteriaSet(name, title, source, merged, notes)


def _rule(entry: dict[str, Any], source: str) -> Rule:
    quantity, of = _field(entry, "quantity", str), _field(entry, "of", str, "")
    plus = _field(entry, "plus", str, "")
    for name in (quantity, of or quantity, plus or quantity):
        _require_known("quantity", name, QUANTITIES)
    if of and QUANTITIES[of].unit != QUANTITIES[quantity].unit:
        raise InputError(f"{quantity} is in {QUANTITIES[quantity].unit}, so it cannot be a share of {of}")
    if plus and QUANTITIES[plus].unit != QUANTITIES[quantity].unit:
        raise InputError(f"{quantity} is in {QUANTITIES[quantity].unit}, so {plus} cannot be added to its limit")
    cut = QUANTITIES[quantity].ends_at_flooding or QUANTITIES[of or quantity].ends_at_flooding
    if "stop_at_downflooding" in entry and not cut:
        raise InputError(f"'stop_at_downflooding' applies only to levers, areas and their angles, not to {quantity}")
    limits = [key for key in COMPARISONS if key in entry]
    if len(limits) != 1:
        raise InputError(f"give exactly one of {', '.join(COMPARISONS)}")
    ranged = QUANTITIES[quantity].ranged or QUANTITIES[of or quantity].ranged
    if not ranged and (stray := [key for key in _RANGE_KEYS if key in entry]):
        raise InputError(f"{stray[0]!r} applies only to the quantities area and max_gz, not to {quantity}")
    start = require_within("'from'", _field(entry, "from", float, 0.0), 0, 180, "degrees")
    end = _field(entry, "to", float, None if "area" in (quantity, of) else 180.0)
    return Rule(
        name=_field(entry, "name", str),
        source=_field(entry, "source", str, source),
        quantity=quantity,
        comparison=COMPARISONS[limits[0]],
        limit=require_finite(limits[0], _field(entry, limits[0], float)),
        of=of or None,
        start=start,
        end=require_within("'to'", end, start, 180, "degrees"),
        stop_at_downflooding=_field(entry, "stop_at_downflooding", bool) if "stop_at_downflooding" in entry else None,
        note=_field(entry, "note", str, ""),
        plus=plus or None,
    )


def _wind_pressure(value: Any) -> WindPressure:
    pairs = value if isinstance(value, list) else [[0, value]]
    if not pairs or not all(
        isinstance(pair, list) and len(pair) == 2 and all(type(cell) in (int, float) for cell in pair) for pair in pairs
    ):
        raise InputError("wind_pressure must be a number in Pa, or a list of [height, pressure] pairs")
    return tuple(sorted((require_finite("a height", z), require_positive("wind_pressure", p, "Pa")) for z, p in pairs))


def _field(table: dict[str, Any], key: str, kind: type, default: Any = None) -> Any:
    value = table.get(key, default)
    if value is None:
        raise InputError(f"{key!r} is missing")
    if kind is float and type(value) is int:
        return float(str(value))  # through text, so that a huge one is infinite and no overflow
    if type(value) is not kind:
        raise InputError(f"{key!r} must be {_KINDS[kind]}, not {value!r}")
    return value


def _texts(table: dict[str, Any], key: str) -> list[str]:
    texts = [table[key]] if isinstance(table.get(key), str) else _field(table, key, list, [])
    if not all(isinstance(text, str) for text in texts):
        raise InputError(f"{key!r} must be a list of texts in quotes")
    return texts


def _require_known(kind: str, name: str, known: Iterable[str]) -> None:
    if name not in known:
        nearest = get_close_matches(name.lower(), list(known), 1)
        hint = f"did you mean {nearest[0]!r}?" if nearest else f"choose from {', '.join(known)}"
        raise InputError(f"{name!r} is no {kind} that hullgen knows; {hint}")
