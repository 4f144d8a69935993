"""A cell of a user's table, which knows where it stands, and the matching of the words in it."""

import difflib
import math
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

from hullgen.errors import InputError
from hullgen.parsing.numbers import parse_number

_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d{1,3})?", re.IGNORECASE | re.ASCII)
_TWO_MEANINGS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([., '’])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?", re.ASCII)
_UNIT = re.compile(r"(.*?) ?[(\[]([^()\[\]]*)[)\]]|(.+?) ?(%)")
_LONGEST_WORD = 60  # characters of a heading or a number


@dataclass(frozen=True, slots=True)
class Cell:
    """Rows and columns count from 1, as a spreadsheet shows them. Row 0 is no row: `source` then says it all."""

    text: str
    source: str
    sheet: str = ""
    row: int = 0
    column: int = 0
    value: float | None = None  # a number that the file stores as one
    problem: str = ""  # why the cell has no usable content
    decimal: str = ""  # the table's decimal mark, where it shows one and no other
    span: tuple[int, int] | None = None  # its place in a line whose columns are parted by spaces

    def __bool__(self) -> bool:
        return bool(self.text)

    @property
    def where(self) -> str:
        sheet = f", sheet {self.sheet!r}" if self.sheet else ""
        return self.source + sheet + (f", row {self.row}, column {column_letters(self.column)}" if self.row else "")

    @property
    def is_number(self) -> bool:
        """Whether it looks like a number. `number` may still find two meanings in it."""
        return self.value is not None or looks_like_number(self.text.strip("% "))

    def error(self, message: str) -> InputError:
        return InputError(f"{self.where}: {message}")

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Put this cell's place before an InputError that is raised inside."""
        try:
            yield
        except InputError as error:
            raise self.error(str(error)) from None

    def string(self) -> str:
        """The text, unless the cell holds something unusable such as a formula with no value."""
        if self.problem:
            raise self.error(self.problem)
        return self.text

    def number(self, *, percent: bool = False) -> float:
        """A finite number. With `percent`, 50% and %50 are taken too, as 0.5."""
        text = self.string().replace("−", "-")
        if not text:
            raise self.error("the cell is empty, and needs a number")
        if "%" in text and not percent and self.is_number:
            raise self.error(f"{text} is a percentage, and a plain number is needed")
        if self.value is not None:
            if not math.isfinite(self.value):
                raise self.error(f"{text} is not a finite number")
            return self.value
        divisor = 100 if percent and "%" in text else 1
        text = text.strip("% ") if percent else text
        if match := _TWO_MEANINGS.fullmatch(text):
            if match[1] != self.decimal:
                whole = text.replace(match[1], "")
                raise self.error(f"{text} has two meanings: write {whole} or, if the mark is decimal, {text}0")
        elif match := _GROUPED.fullmatch(text):
            text = text.replace(match[1], "")
        try:
            return parse_number(text[:_LONGEST_WORD] + "…" * (len(text) > _LONGEST_WORD)) / divisor
        except InputError as error:
            raise self.error(str(error)) from None


def column_letters(column: int) -> str:
    """A for 1, AA for 27."""
    return column_letters((column - 1) // 26) + chr(ord("A") + (column - 1) % 26) if column > 0 else ""


def looks_like_number(text: str) -> bool:
    text = text.replace("−", "-")
    return len(text) <= _LONGEST_WORD and bool(_PLAIN.fullmatch(text) or _GROUPED.fullmatch(text))


def decimal_marks(texts: Iterable[str]) -> set[str]:
    """The marks that are decimal beyond doubt somewhere among the texts."""
    marks = set()
    for text in texts:
        if looks_like_number(text) and not _TWO_MEANINGS.fullmatch(text := text.replace("−", "-")):
            grouped = _GROUPED.fullmatch(text)
            marks |= {mark for mark in ".," if mark in text and not (grouped and grouped[1] == mark)}
    return marks


def tidy(text: str) -> str:
    """One line, with single plain spaces and composed accents."""
    return " ".join(unicodedata.normalize("NFC", text).replace("\u200b", "").replace("\ufeff", "").split())


def fold(text: str) -> str:
    """Text without case, accents, spaces or punctuation. I, İ, ı and i all become i."""
    letters = unicodedata.normalize("NFKD", text).casefold().replace("ı", "i")
    return "".join(letter for letter in letters if letter.isalnum())


def split_unit(heading: str) -> tuple[str, str]:
    """The word and the unit of a heading such as "Mass (kg)"."""
    match = _UNIT.fullmatch(heading) if len(heading) <= _LONGEST_WORD else None
    return (match[1] or match[3] or "", (match[2] or match[4] or "").strip()) if match else (heading, "")


class Words:
    """The keys that a reader knows, each with its other spellings in English and Turkish."""

    def __init__(self, spellings: Mapping[str, Iterable[str]]) -> None:
        self.keys = tuple(spellings)
        self._known = {fold(word): (key, word) for key, words in spellings.items() for word in (*words, key)}

    def find(self, text: str) -> str | None:
        """The key that a heading stands for, whatever unit follows it."""
        found = self._known.get(fold(split_unit(text)[0]))
        return found[0] if found else None

    def require(self, cell: Cell, what: str) -> str:
        """The same, or an error that names the nearest valid word."""
        if key := self.find(cell.string()):
            return key
        raise unknown(cell, what, [word for _, word in self._known.values()], self.keys)


def unknown(cell: Cell, what: str, words: Iterable[str], listed: Iterable[str] | None = None) -> InputError:
    """The error for a cell that holds none of `words`."""
    known, text = {fold(word): word for word in words}, cell.text[:_LONGEST_WORD]
    near = difflib.get_close_matches(fold(split_unit(text)[0]), known, 1, 0.55)
    choices = ", ".join(list(listed or known.values())[:20]) or "none is defined"
    return cell.error(f"{text!r} is no {what}" + (f"; did you mean {known[near[0]]!r}?" if near else f" ({choices})"))
