"""From the bytes of a text file to its fields: the encoding and the separator are found from the content."""

import codecs
import csv
import io
import re

from hullgen.errors import InputError
from hullgen.parsing.table_cells import looks_like_number

Field = tuple[str, tuple[int, int] | None]  # the text, and its place in a line that is parted by spaces

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SAMPLE = 500  # lines that choose the separator


def decode(content: bytes, source: str) -> tuple[str, tuple[str, ...]]:
    """The text with plain line ends, and a note if its encoding had to be assumed."""
    encodings = [name for mark, name in _MARKS if content.startswith(mark)][:1]
    if not encodings and content[:2000].count(0) > len(content[:2000]) / 4:
        encodings = ["utf-16-be" if content[:2000:2].count(0) > content[1:2000:2].count(0) else "utf-16-le"]
    for encoding in encodings or ["utf-8", "cp1254"]:
        try:
            text = content.decode(encoding).rstrip("\x1a\0")
        except UnicodeDecodeError:
            continue
        if re.search(r"[\0-\x08\x0e-\x1f]", text):
            break
        note = f"{source} is not in UTF-8, and is read as Windows-1254 (Turkish): check the letters of its names."
        return re.sub(r"\r+\n|\r", "\n", text).lstrip("\ufeff"), (note,) * (encoding == "cp1254")
    raise InputError(f"{source} is not text, or is damaged: save it as UTF-8 text or as XLSX")


def split_fields(text: str, source: str) -> tuple[list[list[Field]], str]:
    """The fields of each row, and the separator, which is " " for runs of spaces."""
    if declared := re.match(r'"?sep=([^\n])"?[,;\t ]*\n', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() - 1 :]
    else:
        separator = _separator(text, source)
    if separator == " ":
        return _split_at_spaces(text.expandtabs().split("\n")), separator
    rows: list[list[Field]] = []
    reader = csv.reader(io.StringIO(text + "\n\0"), delimiter=separator, skipinitialspace=True)
    try:
        for row in reader:
            rows.append([(field, None) for field in row])
    except csv.Error:
        raise InputError(f"{source}, row {len(rows) + 1}: a cell is too long, or a quote is never closed") from None
    if rows.pop() != [("\0", None)]:  # the end mark was swallowed by a quoted cell
        raise InputError(f"{source}, row {len(rows) + 1}: a quote is never closed")
    return rows, separator


def _separator(text: str, source: str) -> str:
    lines = [re.sub(r'"[^"]*"', "q", line) for line in text.split("\n") if line.strip() and line[0] != "#"][:_SAMPLE]
    votes = {mark: sum(mark in line.strip(" ") for line in lines) for mark in ";\t|"} | {",": 0, " ": 0}
    for line in lines:
        words = line.split()
        if any("," in word and not (looks_like_number(word) and word.count(",") == 1) for word in words):
            votes[","] += 1
        elif len(words) > 1 and any(map(looks_like_number, words)):
            votes[" "] += 1
    # Commas and spaces also stand inside cells, so the other marks need fewer votes.
    mark = max(";\t|", key=votes.__getitem__)
    if votes[mark] and 2 * votes[mark] >= max(votes.values()):
        return mark
    if not any(votes.values()) and (line := next((line for line in lines if "," in line), "")):
        raise InputError(
            f"{source}: {line.strip()[:40]} may be one number or two; put sep=; or sep=, on a line above the table"
        )
    return "," if votes[","] > votes[" "] else " "


def _split_at_spaces(lines: list[str]) -> list[list[Field]]:
    """Where most lines have wide gaps, a single space stays inside its cell, unless it stands between numbers."""
    filled = [line.strip() for line in lines if line.strip()]
    wide = 2 * sum("  " in line for line in filled) > len(filled)
    rows = []
    for line in lines:
        row: list[Field] = []
        for match in re.finditer(r'"[^"]*"|[^ ]+(?: [^ "][^ ]*)*' if wide else r'"[^"]*"|[^ ]+', line):
            words = list(re.finditer(r"[^ ]+", match[0]))
            if all(looks_like_number(word[0]) for word in words):
                row += [(word[0], (match.start() + word.start(), match.start() + word.end())) for word in words]
            else:
                row.append((match[0].strip('"'), match.span()))
        rows.append(row)
    return rows
