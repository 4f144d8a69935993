"""The page that opens a search's folder."""

from collections.abc import Mapping, Sequence
from html import escape
from typing import TYPE_CHECKING

from exporters.documents import html_page as html
from exporters.plots.common import figure_svg
from exporters.text import one_line
from exporters.wording.search import AIM_ROWS, brief_sentence, outcome_sentence, winner_cells, winner_sentences

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from hullgen.design.search.run import Search

_STYLE = f"""
a {{ color: #17406d; }}
td:first-child, td:nth-child(2) {{ text-align: left; }}
td:nth-child(2) {{ color: #4d5866; }}
thead th {{ border-bottom: 1px solid #1c2530; }}
tbody tr:nth-child(-n+{AIM_ROWS}) {{ font-weight: bold; background: #eaf0f7; }}
"""


def search_page(search: "Search", plot: "Figure | None", files: Mapping[str, Sequence[str]]) -> str:
    """`files` has the names of the files in each winner's folder, and under "" those beside the page."""
    parts = [html.paragraph(one_line(brief_sentence(search)))]
    parts.append((html.paragraph if search.winners else html.alert)(one_line(outcome_sentence(search))))
    if conflict := search.conflict:
        parts.append(html.bullets(map(one_line, [*(each.text for each in conflict.remedies), *conflict.notes])))
    if plot:
        picture = html.image(figure_svg(plot), "Resistance, KG margin and deck area of the hulls tried")
        table = html.table(winner_cells(search), headings=1)
        parts.append(html.section("Winners", picture, table, html.bullets(map(one_line, winner_sentences(search)))))
    links = (
        f"<li>{escape(folder or 'The search')}: {', '.join(_link(folder, name) for name in names)}</li>"
        for folder, names in files.items()
    )
    parts.append(html.section("Files", "<ul>", *links, "</ul>"))
    for heading, sentences in (("Warnings", search.warnings), ("Assumptions", search.notes)):
        parts += [html.section(heading, html.bullets(map(one_line, sentences)))] if sentences else []
    return html.page(one_line(search.brief.name), *parts, style=_STYLE)


def _link(folder: str, name: str) -> str:
    return f'<a href="{escape(f"{folder}/{name}".lstrip("/"))}">{escape(name)}</a>'
