"""A part of a vessel as the user specified it. Each is one table of vessel.toml, whose keys are its fields."""

from collections.abc import Mapping
from dataclasses import MISSING, dataclass, fields
from types import NoneType, UnionType
from typing import Any, Literal, Self, Union, get_args, get_origin, get_type_hints

from hullgen.errors import InputError
from hullgen.parsing.table_cells import Cell
from hullgen.parsing.toml_keys import TomlTable
from hullgen.vessel.measure import Measure


class Share(float):
    """A fraction from 0 to 1, which a file may give as "98%"."""


@dataclass(frozen=True, kw_only=True)
class Spec:
    """A field that is None was left out, so it is assumed when the part is fitted to a hull, and the notes say so.

    A field's type says how its key is read: float, int, bool, str, Share, Measure, a Literal of words, or a pair of
    Measures.
    """

    @classmethod
    def key_names(cls) -> tuple[str, ...]:
        return tuple(field.name for field in fields(cls))

    @classmethod
    def read(cls, table: TomlTable) -> Self:
        """The part that a table describes. An error names the table and the key."""
        table.require(*(field.name for field in fields(cls) if field.default is MISSING))
        values = {key: _value(table, key, kind) for key, kind in _kinds(cls).items() if key in table}
        with table.blamed():
            return cls(**values)

    @classmethod
    def of(cls, value: "Self | Mapping[str, Any]", where: str) -> Self:
        """The part itself, or the one that a dictionary of its table's keys describes."""
        if isinstance(value, cls):
            return value
        if not isinstance(value, Mapping):
            raise InputError(f"{where} must be a dictionary of its keys, not a {type(value).__name__}")
        return cls.read(
            TomlTable({key: stored(item) for key, item in value.items() if item is not None}, where, cls.key_names())
        )

    def given(self) -> dict[str, Any]:
        """The keys that differ from their defaults, with their values."""
        values = ((field, getattr(self, field.name)) for field in fields(self))
        return {field.name: value for field, value in values if value != field.default}


def _kinds(spec: type) -> dict[str, Any]:
    """Each field's type, without its "| None"."""
    return {
        key: next(each for each in get_args(kind) if each is not NoneType)
        if get_origin(kind) in (Union, UnionType)
        else kind
        for key, kind in get_type_hints(spec).items()
    }


def _value(table: TomlTable, key: str, kind: Any) -> Any:
    if get_origin(kind) is Literal:
        return table.choice(key, get_args(kind))
    if get_origin(kind) is tuple:
        if len(ends := [_measure(cell) for cell in table.cells(key)]) != 2 or ends[0] == ends[1]:
            raise table.error(f"{key} must give two different ends, as {key} = [6.0, 8.0]")
        return tuple(ends)
    if kind in (Measure, Share):
        cell = table.cell(key)
        assert cell is not None
        return _measure(cell) if kind is Measure else _share(key, cell)
    readers: dict[type, Any] = {float: table.number, int: table.whole, bool: table.flag, str: table.text}
    return readers[kind](key)


def _measure(cell: Cell) -> Measure:
    return Measure(round(cell.number(percent=True), 12), relative="%" in cell.text)


def _share(key: str, cell: Cell) -> Share:
    if not 0 <= (share := cell.number(percent=True)) <= 1:
        raise cell.error(f"{key} must be from 0 to 1, or from 0% to 100% with the sign, not {cell.text}")
    return Share(share)


def stored(value: Any) -> Any:
    """A field's value as a file holds it."""
    if isinstance(value, tuple | list):
        return [stored(each) for each in value]
    if isinstance(value, Measure):
        return str(value) if value.relative else value.value
    return f"{100 * value:.10g}%" if isinstance(value, Share) else value
