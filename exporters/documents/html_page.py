"""The parts of a self-contained HTML page. Each function takes plain text and escapes it, and returns markup."""

import re
from base64 import b64encode
from collections.abc import Container, Iterable, Sequence
from html import escape

from exporters.wording.quantities import Row

_STYLE = """
body { font: 15px/1.45 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; color: #1c2530; background: #fff;
       max-width: 1100px; margin: 2em auto; padding: 0 1.5em; }
h1 { font-size: 2em; margin: 0; overflow-wrap: anywhere; }
h2 { font-size: 1.25em; color: #17406d; border-bottom: 1.5px solid #17406d; margin: 1.6em 0 .7em; }
h3 { font-size: 1em; margin: 0 0 .3em; }
section > h3 { margin: .9em 0 0; }
h2, h3 { break-after: avoid; }
p { color: #4d5866; margin: .4em 0; }
li { margin: .25em 0; }
img { display: block; width: 100%; }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
td, th { padding: .16em .4em; text-align: right; border-bottom: 1px solid #e3e6ea; }
thead th { border: 0; }
thead tr + tr th { font-weight: normal; color: #4d5866; border-bottom: 1px solid #1c2530; }
.figures th { text-align: left; font-weight: normal; padding-left: 0; }
.figures td:last-child { text-align: left; color: #4d5866; white-space: nowrap; padding-right: 0; }
.marked { font-weight: bold; background: #eaf0f7; }
.columns { display: flex; flex-wrap: wrap; gap: 1em 2.2em; margin: 1em 0; }
.columns > * { flex: 1 1 15em; min-width: 0; }
.columns > img { object-fit: contain; }
.wide { overflow-x: auto; font-size: .87em; margin: .8em 0; white-space: nowrap; }
.alert { border-left: 4px solid #b5402f; background: #fbefec; color: inherit; padding: .4em .8em; margin: .8em 0; }
@page { margin: 14mm; }
@media print {
  body { font-size: 9pt; max-width: none; margin: 0; padding: 0; print-color-adjust: exact; }
  section { break-inside: avoid; }
  .wide { overflow: visible; }
}
"""
# For a page that has a `listing`. Such sections may be longer than a sheet of paper.
LISTING_STYLE = """
.listing { white-space: normal; }
.listing td { vertical-align: top; white-space: nowrap; }
.listing .words { text-align: left; padding-left: 1em; }
.listing .words:first-child { padding-left: .4em; white-space: pre; }
.listing td.sentences { white-space: normal; min-width: 16em; color: #4d5866; }
@media print { section:has(.listing) { break-inside: auto; } .listing tr { break-inside: avoid; } }
"""
_FIGURE = re.compile(r"[-+]?[\d.]*")
_LONGEST_LABEL = 36  # letters; a column with more is let wrap


def page(title: str, *parts: str, style: str = "") -> str:
    body = "\n".join(parts)
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title>\n<style>{_STYLE}{style}</style>\n</head>\n"
        f"<body>\n<h1>{escape(title)}</h1>\n{body}\n</body>\n</html>\n"
    )


def section(heading: str, *parts: str) -> str:
    return "\n".join([f"<section>\n<h2>{escape(heading)}</h2>", *parts, "</section>"])


def subheading(text: str) -> str:
    return f"<h3>{escape(text)}</h3>"


def columns(*parts: str) -> str:
    return "\n".join(['<div class="columns">', *parts, "</div>"])


def paragraph(text: str) -> str:
    return f"<p>{escape(text)}</p>"


def alert(text: str) -> str:
    return f'<p class="alert">{escape(text)}</p>'


def bullets(sentences: Iterable[str]) -> str:
    return "\n".join(["<ul>", *(f"<li>{escape(sentence)}</li>" for sentence in sentences), "</ul>"])


def image(content: bytes | str, description: str) -> str:
    """A PNG given as bytes, or an SVG given as text, whose styles and ids then stay out of the page."""
    kind, data = ("png", content) if isinstance(content, bytes) else ("svg+xml", content.encode())
    return f'<img alt="{escape(description)}" src="data:image/{kind};base64,{b64encode(data).decode()}">'


def figures(heading: str, rows: Iterable[Row]) -> str:
    """A list of labelled figures."""
    lines = (f"<tr>{_cells('th', [row.label])}{_cells('td', [row.value, row.unit])}</tr>" for row in rows)
    return "\n".join([f'<div><h3>{escape(heading)}</h3><table class="figures">', *lines, "</table></div>"])


def table(cells: Sequence[Sequence[str]], *, headings: int = 2, marked: int | None = None) -> str:
    """A table under `headings` lines of names and units. The row numbered `marked`, from 0, stands out."""
    head = "".join(f"<tr>{_cells('th', line)}</tr>" for line in cells[:headings])
    lines = (
        ('<tr class="marked">' if number == marked else "<tr>") + f"{_cells('td', line)}</tr>"
        for number, line in enumerate(cells[headings:])
    )
    return "\n".join([f'<div class="wide"><table><thead>{head}</thead><tbody>', *lines, "</tbody></table></div>"])


def listing(cells: Sequence[Sequence[str]], *, headings: int = 2, marked: Container[int] = ()) -> str:
    """A `table` with columns of words, which are set to the left, and any number of `marked` rows."""

    def kind(column: Sequence[str]) -> str:
        if all(map(_FIGURE.fullmatch, column)):
            return ""
        return ' class="words sentences"' if max(map(len, column)) > _LONGEST_LABEL else ' class="words"'

    kinds = [kind(column) for column in zip(*cells[headings:], strict=True)]

    def line(tag: str, texts: Sequence[str], *, is_marked: bool = False) -> str:
        content = "".join(f"<{tag}{kind}>{escape(text)}</{tag}>" for kind, text in zip(kinds, texts, strict=True))
        return ('<tr class="marked">' if is_marked else "<tr>") + f"{content}</tr>"

    head = "".join(line("th", texts) for texts in cells[:headings])
    lines = (line("td", texts, is_marked=number in marked) for number, texts in enumerate(cells[headings:]))
    return "\n".join(
        [f'<div class="wide listing"><table><thead>{head}</thead><tbody>', *lines, "</tbody></table></div>"]
    )


def _cells(tag: str, texts: Iterable[str]) -> str:
    return "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts)
