"""Text that users give, made fit to write."""

import re
import unicodedata
from contextlib import suppress

_CONTROLS = re.compile(r"[\s\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]+")  # those that turn text about, too
_NOT_CHARACTERS = re.compile(r"[\ud800-\udfff\ufffe\uffff]")
# Where a spreadsheet would start a formula: at the head of a cell, which in many locales is after any semicolon.
_FORMULA = re.compile(r'(^|;)(?=[ "]*[=+\-@])')
# Those that Unicode does not take apart into a plain letter and its accents.
_LIKENESSES = dict(zip("ıøØłŁđĐ–—−×·‘’“”", "ioOlLdD---x.''\"\"", strict=True)) | {"ß": "ss", "æ": "ae", "Æ": "AE"}


def one_line(text: str) -> str:
    """`text` with a space for each run of line breaks and control characters, and nothing that XML refuses."""
    return _NOT_CHARACTERS.sub("\ufffd", _CONTROLS.sub(" ", text)).strip()


def within_encoding(text: str, encoding: str, errors: str = "replace") -> str:
    """`text` with a likeness for each letter that `encoding` lacks, as S for Ş. `errors` deals with the rest."""

    def fitted(letter: str) -> str:
        bare = "".join(part for part in unicodedata.normalize("NFKD", letter) if not unicodedata.combining(part))
        for candidate in (letter, _LIKENESSES.get(letter, bare)):
            with suppress(UnicodeEncodeError):
                candidate.encode(encoding)
                return candidate
        return letter.encode(encoding, errors).decode(encoding)

    return text if text.isascii() else "".join(map(fitted, text))


def without_formula(text: str) -> str:
    """`text` as one line for a CSV cell, which no spreadsheet takes for a formula."""
    return _FORMULA.sub(r"\1'", one_line(text))
