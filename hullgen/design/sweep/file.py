"""The rows that an earlier run of a sweep left, as far as they are whole."""

import csv
import re
from collections.abc import Iterator
from typing import Any, BinaryIO

from hullgen import _version
from hullgen.design.evaluation.candidate import Row
from hullgen.design.sweep.plan import FORMAT, VERSION, Sweep

LONGEST_LINE = 1_000_000  # bytes

_STAMP = re.compile(rf"{FORMAT} (\d{{1,9}})\b(?: \(\d+ hulls by ([\w.+!-]+)\) (\w+))?".encode())
_TRUTHS = {"True": True, "False": False}


class ForeignFileError(Exception):
    """A file holds something other than this sweep's rows. The message says what, and follows the file's name."""


def read_rows(file: BinaryIO, sweep: Sweep) -> Iterator[tuple[Row, int]]:
    """Each whole row from the start of the file, with the place where it ends. A torn last line is passed over."""
    file.seek(0)
    header, first = (",".join(sweep.columns) + "\n").encode(), file.readline(LONGEST_LINE)
    if first.replace(b"\r\n", b"\n") != header:
        if header.startswith(first.rstrip(b"\0")) and not file.read(1):
            return
        raise ForeignFileError(describe_stranger(first + file.read(LONGEST_LINE), sweep))
    for number, design in enumerate(sweep.space, 1):
        line = file.readline(LONGEST_LINE)
        if not line.endswith(b"\n") and _begins(line, number) and not file.read(1):
            return
        row = _parse(line, sweep.columns)
        if row is None or any(row[name] != value for name, value in {**design, "hull": number}.items()):
            found = describe_stranger(line, sweep) if number == 1 else None
            raise ForeignFileError(found or f"has been changed, at line {number + 1}")
        if row["study"] != sweep.stamp:
            raise ForeignFileError(describe_stranger(line, sweep))
        yield row, file.tell()
    if file.read(LONGEST_LINE).strip():
        raise ForeignFileError(f"has been added to, after line {len(sweep) + 1}")


def describe_stranger(content: bytes, sweep: Sweep) -> str:
    """What a file is that cannot be carried on, going by the first stamp in `content`."""
    stamp = _STAMP.search(content)
    if stamp is None:
        return "is no sweep of hullgen's"
    if int(stamp[1]) > VERSION:
        return f"has version {int(stamp[1])}, and this hullgen reads up to {VERSION} (upgrade hullgen to carry it on)"
    if stamp[2] and stamp[2].decode() != _version.__version__:
        return (
            f"was made by hullgen {stamp[2].decode()}, whose rows this hullgen, {_version.__version__}, will not add to"
        )
    return "has been changed since this sweep wrote it" if stamp[0].decode() == sweep.stamp else "holds another sweep"


def _begins(line: bytes, number: int) -> bool:
    """Whether this is the start of that row. A power cut may leave zeros in place of the rest."""
    start, line = f"{number},".encode(), line.rstrip(b"\0")
    return line.startswith(start) or start.startswith(line)


def _parse(line: bytes, columns: dict[str, type]) -> Row | None:
    try:
        (cells,) = csv.reader([line.decode()], strict=True)
        return {name: _value(cell, kind) for (name, kind), cell in zip(columns.items(), cells, strict=True)}
    except (ValueError, KeyError, csv.Error):
        return None


def _value(cell: str, kind: type) -> Any:
    if kind is str:
        return cell
    if not cell:
        return None
    return _TRUTHS[cell] if kind is bool else kind(cell)
