"""The design file, hull.json: a hull's control net and its record, from which exactly the same hull comes back."""

import json
import math
from collections import Counter
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.geometry.hull import Hull
from hullgen.geometry.surface import Surface
from hullgen.parsing.versions import require_version

FORMAT = "hullgen design"
VERSION = 1
SIZE_LIMIT = 5_000_000  # bytes; a gulet takes 15,000

_KINDS = {str: "text", float: "a number", list: "a list", dict: "an object"}


def design_record(hull: Hull) -> dict[str, Any]:
    """The content of the hull's design file, as plain JSON values."""
    return {
        "format": FORMAT,
        "version": VERSION,
        "units": "m",
        "name": hull.name,
        "draft": float(hull.draft),
        "camber": float(hull.camber),
        "source": dict(hull.source),
        "notes": list(hull.notes),
        "warnings": list(hull.warnings),
        "side": {name: getattr(hull.side, name).tolist() for name in ("knots_u", "knots_v", "poles")},
    }


def read_design(path: str | PathLike[str]) -> Hull:
    """The hull saved in a design file, or in a folder's hull.json."""
    path = Path(path)
    try:
        if path.is_dir():
            path /= "hull.json"
        with path.open("rb") as file:
            content = file.read(SIZE_LIMIT + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    try:
        return hull_from_record(_parse(content))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def hull_from_record(record: object) -> Hull:
    """The inverse of `design_record`."""
    if not isinstance(record, dict) or record.get("format") != FORMAT:
        raise InputError("this is no hullgen design file; give the hull.json that hullgen wrote")
    require_version(record.get("version"), VERSION)
    if _field(record, "units", str) != "m":
        raise InputError(f'"units" must be "m", not {record["units"]!r}')
    side = _field(record, "side", dict)
    return Hull(
        Surface(_array(side, "poles", 3), _array(side, "knots_u", 1), _array(side, "knots_v", 1)),
        draft=_field(record, "draft", float),
        camber=_field(record, "camber", float),
        name=_field(record, "name", str),
        source=_field(record, "source", dict),
        notes=_sentences(record, "notes"),
        warnings=_sentences(record, "warnings"),
    )


def _parse(content: bytes) -> object:
    if len(content) > SIZE_LIMIT:
        raise InputError(f"a design file may have up to {SIZE_LIMIT // 10**6} MB, and this is larger")
    if not content.strip():
        raise InputError("the file is empty")
    try:
        # Given bytes, json detects the byte-order marks and the UTF-16 that Windows editors write.
        return json.loads(
            content, parse_constant=_finite, parse_float=_finite, parse_int=_whole, object_pairs_hook=_without_repeats
        )
    except json.JSONDecodeError as error:
        raise InputError(f"the JSON is damaged or cut short at line {error.lineno}, column {error.colno}") from None
    except (UnicodeDecodeError, RecursionError):
        raise InputError("this is not JSON text in UTF-8 or UTF-16, as a design file is") from None


def _finite(text: str) -> float:
    if not math.isfinite(float(text)):
        raise InputError(f"every number must be finite, not {text[:20]}")
    return float(text)


def _whole(text: str) -> int:
    _finite(text)
    return int(text)


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    """After a careless edit json would quietly keep the last of two values."""
    for key, count in Counter(key for key, _ in pairs).items():
        if count > 1:
            raise InputError(f"{key!r} is given twice")
    return dict(pairs)


def _field(record: dict[str, Any], key: str, kind: type) -> Any:
    if key not in record:
        raise InputError(f'"{key}" is missing')
    value = record[key]
    if type(value) is not kind and not (kind is float and type(value) is int):
        raise InputError(f'"{key}" must be {_KINDS[kind]}')
    return value


def _sentences(record: dict[str, Any], key: str) -> tuple[str, ...]:
    sentences = _field(record, key, list)
    if not all(isinstance(sentence, str) for sentence in sentences):
        raise InputError(f'"{key}" must be a list of sentences')
    return tuple(sentences)


def _array(record: dict[str, Any], key: str, dimensions: int) -> Array:
    cells = np.array(_field(record, key, list), dtype=object)
    if cells.ndim != dimensions or not all(type(cell) in (int, float) for cell in cells.flat):
        shape = "a list of numbers" if dimensions == 1 else "columns of equal length, each a list of points [x, y, z]"
        raise InputError(f'"{key}" must be {shape}')
    return cells.astype(float)
