"""Workbooks whose formulas carry their results, so that a reader that does not calculate still sees numbers."""

import io
import re
import zipfile
from os import PathLike
from typing import Any, NamedTuple

_EMPTY_RESULT = re.compile(r'(<c r="([A-Z]+\d+)"[^>]*><f>[^<]*</f>)<v\s*(?:/>|></v>)')


class Formula(NamedTuple):
    """A cell's formula, without its "=", and the number that it gives."""

    text: str
    value: float


def save_with_results(book: Any, results: list[dict[str, float]], path: str | PathLike[str]) -> None:
    """Save an openpyxl workbook, which cannot hold a formula and its result at once.

    `results` has, for each sheet in turn, the number of each formula by its cell's address.
    """
    plain = io.BytesIO()
    book.calculation.fullCalcOnLoad = True
    book.save(plain)
    sheets = {f"xl/worksheets/sheet{number}.xml": own for number, own in enumerate(results, start=1)}
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            content = source.read(name)
            target.writestr(name, _filled(content.decode(), sheets[name]) if name in sheets else content)


def _filled(sheet: str, results: dict[str, float]) -> str:
    return _EMPTY_RESULT.sub(lambda cell: f"{cell[1]}<v>{float(results[cell[2]])!r}</v>", sheet)
