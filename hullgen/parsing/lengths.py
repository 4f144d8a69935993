"""Lengths as people write them in tables: 1250, 1,25 m, 12 3/4, 2'-6 1/2" and the loftsman's 2-6-4+."""

import re
from dataclasses import dataclass, replace

from hullgen.errors import InputError
from hullgen.parsing.table_cells import Cell, looks_like_number

EIGHTHS = "ft-in-8"
METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": 0.0254, "ft": 0.3048, EIGHTHS: 0.0254}

_FRACTIONS = {"½": "1/2", "¼": "1/4", "¾": "3/4", "⅛": "1/8", "⅜": "3/8", "⅝": "5/8", "⅞": "7/8"}
_SIGNS = str.maketrans(
    dict.fromkeys("−–—", "-")
    | dict.fromkeys("′’", "'")
    | dict.fromkeys("″”", '"')
    | {sign: f" {fraction}" for sign, fraction in _FRACTIONS.items()}
)
_EIGHTHS = re.compile(r"(\d{1,3}) ?([-. ]) ?(\d{1,3}) ?\2 ?(\d{1,2}) ?([+-]?)", re.ASCII)
_MIXED = r"(?:(?P<whole>\d+(?:[.,]\d+)?)(?:[ -]+|(?![\d/])))?(?:(?P<over>\d+)/(?P<under>[1-9]\d*))?"
_FEET = re.compile(rf"(?P<feet>\d+(?:[.,]\d+)?) ?(?:'|ft\.?)[ -]*{_MIXED} ?(?:\"|in\.?)?", re.ASCII)
_FEET_INCHES = re.compile(r"(?P<feet>\d{1,3})-(?P<whole>\d{1,2})", re.ASCII)
_INCHES = re.compile(rf"(?=\d){_MIXED} ?(?P<mark>\"|in\.?)?", re.ASCII)
_METRIC = re.compile(r"(.+?) ?(mm|cm|m)")
_LONGEST = 40


@dataclass(frozen=True)
class Length:
    """`unit` is "" for a bare number. In feet, inches and eighths, `number` counts inches."""

    number: float
    unit: str = ""
    decimals: int = 0
    fraction: bool = False


def parse_length(cell: Cell) -> Length | None:
    """The length in a cell, or None if it holds something else."""
    if cell.value is not None:
        return _plain(cell)
    text = cell.text.translate(_SIGNS).replace("''", '"').strip().lower()
    # A quote before a sign keeps a spreadsheet from seeing a formula.
    text = text[1:] if text[:2] in ("'-", "'+") else text
    if not text or len(text) > _LONGEST:
        return None
    if looks_like_number(text):
        return _plain(replace(cell, text=text))
    if (match := _METRIC.fullmatch(text)) and looks_like_number(match[1]):
        return replace(_plain(replace(cell, text=match[1])), unit=match[2])
    sign, text = (-1 if text[0] == "-" else 1), (text[1:].lstrip() if text[0] in "+-" else text)
    if match := _EIGHTHS.fullmatch(text):
        if int(match[4]) > 8:  # rounding up leaves 8 eighths in some tables
            raise cell.error(f"{cell.text} has {match[4]} eighths, which is more than an inch")
        sixteenth = {"+": 1 / 16, "-": -1 / 16, "": 0}[match[5]]
        return Length(sign * (12 * int(match[1]) + int(match[3]) + int(match[4]) / 8 + sixteenth), EIGHTHS)
    if match := _FEET.fullmatch(text) or _FEET_INCHES.fullmatch(text) or _INCHES.fullmatch(text):
        parts = {name: float(part.replace(",", ".")) for name, part in match.groupdict().items() if _digits(part)}
        inches = 12 * parts.get("feet", 0) + parts.get("whole", 0) + parts.get("over", 0) / parts.get("under", 1)
        unit = EIGHTHS if "feet" in parts else "in" if match["mark"] else ""
        return Length(sign * inches, unit, 3, "over" in parts)
    return None


def is_length(cell: Cell) -> bool:
    """Whether the cell is meant as a length, though it may be a faulty one."""
    try:
        return parse_length(cell) is not None
    except InputError:
        return True


def require_length(cell: Cell) -> Length:
    cell.string()
    if length := parse_length(cell):
        return length
    raise cell.error(f"{cell.text[:_LONGEST]!r} is no length: write a number, or feet-inches-eighths such as 2-6-4")


def _digits(part: str | None) -> bool:
    return part is not None and part[:1].isdigit()


def _plain(cell: Cell) -> Length:
    try:
        number = cell.number()
    except InputError as error:
        raise InputError(f"{error}{', or give --decimal' * ('two meanings' in str(error))}") from None
    if abs(number) > 1e7:
        raise cell.error(f"{cell.text} is too large for a length on a hull")
    return Length(number, "", len(f"{number:.4f}".rstrip("0").partition(".")[2]))
