"""A user's TOML file: its format and version, its keys, and their values, each refused with its place."""

import math
import tomllib
from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractContextManager
from os import PathLike
from typing import Any

from hullgen.errors import InputError
from hullgen.parsing.table import read_content
from hullgen.parsing.table_cells import Cell, fold, tidy, unknown
from hullgen.parsing.table_text import decode
from hullgen.parsing.versions import require_version

_HEADING = ("format", "version")


def parse_toml(text: str, source: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        advice = "TOML needs a decimal point, and quotes round text and percentages"
        raise InputError(f"{source}: {error}; {advice}") from None


def value_cell(value: Any, where: str) -> Cell:
    """One value, which may be a number in quotes."""
    if isinstance(value, list | dict):
        raise InputError(f"{where}: give one value, not a list or table")
    stored = isinstance(value, float) or (type(value) is int and abs(value) < 1e300)
    return Cell(tidy(str(value)), where, value=float(value) if stored else None, decimal=".")


class TomlTable:
    """A table that holds none but `keys`, in any case and with any hyphens or underscores.

    Each getter gives None for a key that is left out. `require` refuses that. `meant` has the key to suggest for each
    likely word whose nearest in spelling would mislead, and `spelt` finds the key for any other spelling that is taken.
    """

    def __init__(
        self,
        values: Mapping[str, Any],
        where: str,
        keys: Iterable[str],
        notes: Iterable[str] = (),
        meant: Mapping[str, str] | None = None,
        spelt: Callable[[str], str | None] = lambda word: None,
    ) -> None:
        self.where, self.notes = where, tuple(notes)
        self.values: dict[str, Any] = {}
        self.words: dict[str, str] = {}  # each key as the file spells it
        known = {fold(key): key for key in keys}
        hints = {fold(word): key for word, key in (meant or {}).items()}
        for word, value in values.items():
            if fold(word) in hints:
                raise self.error(f"{word!r} is no key here; did you mean {hints[fold(word)]!r}?")
            if (key := known.get(fold(spelt(word) or word))) is None:
                raise unknown(Cell(word, where), "key here", known.values())
            if key in self.values:
                raise self.error(f"{key} is given twice")
            self.values[key], self.words[key] = value, word

    def __contains__(self, key: str) -> bool:
        return key in self.values

    def error(self, message: object) -> InputError:
        return InputError(f"{self.where}: {message}")

    def blamed(self, key: str = "") -> AbstractContextManager[None]:
        """Put this table's place, and that of a key in it, before an InputError that is raised inside."""
        return Cell("", f"{self.where}, {key}" if key else self.where).blamed()

    def require(self, *keys: str) -> None:
        if missing := [key for key in keys if key not in self]:
            raise self.error(f"{' and '.join(missing)} must be given")

    def cells(self, key: str) -> list[Cell]:
        """The items of a list, or the one value that stands for it."""
        value = self.values.get(key, [])
        return [
            value_cell(item, f"{self.where}, {key}") for item in (value if isinstance(value, list | tuple) else [value])
        ]

    def cell(self, key: str) -> Cell | None:
        return value_cell(self.values[key], f"{self.where}, {key}") if key in self else None

    def text(self, key: str) -> str | None:
        return None if (cell := self.cell(key)) is None else cell.text

    def number(self, key: str, *, percent: bool = False) -> float | None:
        """A finite number. With `percent`, "8%" is taken too, as 0.08."""
        return None if (cell := self.cell(key)) is None else cell.number(percent=percent)

    def whole(self, key: str, low: int = 0, high: float = math.inf) -> int | None:
        if (number := self.number(key)) is None:
            return None
        if not (number.is_integer() and low <= number <= high):
            reach = f"from {low} to {high}" if high < math.inf else f"of {low} or more"
            raise self.error(f"{key} must be a whole number {reach}, not {number:g}")
        return int(number)

    def flag(self, key: str) -> bool | None:
        return None if (word := self.choice(key, ("true", "false", "yes", "no"))) is None else word in ("true", "yes")

    def choice(self, key: str, choices: Iterable[str]) -> str | None:
        if (cell := self.cell(key)) is None:
            return None
        known = {fold(choice): choice for choice in choices}
        if fold(cell.text) not in known:
            raise unknown(cell, key.replace("_", " "), known.values())
        return known[fold(cell.text)]

    def table(self, key: str, keys: Iterable[str]) -> "TomlTable":
        """The table under [key], which is empty if it is left out."""
        values = self.values.get(key, {})
        if not isinstance(values, dict):
            raise self.error(f"{key} must be a table, under [{key}]")
        return TomlTable(values, f"{self.where}, [{key}]", keys)

    def tables(self, key: str, keys: Iterable[str], *, meant: Mapping[str, str] | None = None) -> "list[TomlTable]":
        """The list of tables under [[key]], or the one table that stands for it."""
        values = self.values.get(key, [])
        items = [values] if isinstance(values, dict) else values
        if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
            raise self.error(f'{key} must be a list of tables, as {key} = [{{ name = "...", ... }}]')
        return [TomlTable(item, f"{self.where}, {key} {n}", keys, meant=meant) for n, item in enumerate(items, 1)]


def read_toml(path: str | PathLike[str], name: str, version: int, keys: Iterable[str], **options: Any) -> TomlTable:
    """The top table of a file, as `toml_table` gives it. Its `notes` say how the text was read."""
    text, notes = decode(read_content(path), str(path))
    return toml_table(text, str(path), name, version, keys, notes=notes, **options)


def toml_table(text: str, source: str, name: str, version: int, keys: Iterable[str], **options: Any) -> TomlTable:
    """The top table of a text. One that states no format and no version is of version 1.

    Args:
        text: the TOML.
        source: its place, for errors.
        name: the format that it must be of.
        version: the newest that can be read.
        keys: those that the top table may hold beside format and version.
        options: further arguments of TomlTable.
    """
    values = parse_toml(text, source)
    # These two come first: a newer file, or one of another kind, has keys that we do not know.
    heading = TomlTable({k: v for k, v in values.items() if fold(k) in _HEADING}, source, _HEADING)
    if (found := heading.text("format")) is not None and fold(found) != fold(name):
        raise heading.error(f"format must be {name!r}, not {found[:60]!r}")
    if (stated := heading.number("version")) is not None:
        with heading.blamed():
            require_version(stated, version)
    return TomlTable(values, source, (*keys, *_HEADING), **options)
