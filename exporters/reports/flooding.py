"""The report on flooding, on its own or as a section of the stability booklet."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from exporters.data.json_file import json_text
from exporters.documents.document import (
    Alert,
    Block,
    Bullets,
    Document,
    Figures,
    Heading,
    Paragraph,
    Plot,
    Table,
    Tone,
)
from exporters.documents.writers import write_html, write_pdf
from exporters.plots.flooding import case_plot, floodable_length_plot
from exporters.staging import Writer, write_together
from exporters.wording import flooding as figures
from exporters.wording.stability import STILL_WANTED, criteria_cells
from hullgen.stability.flooding.study import FloodingStudy

_NO_APPROVAL = "A design check, and no approval."


def flooding_section(study: FloodingStudy, *, title: str = "Flooding", case_plots: bool = True) -> list[Block]:
    """The blocks of one study, under one heading of level 1."""
    tone: Tone = "bad" if not study.passed else "good" if study.cases and not study.provisional else "caution"
    assumed = " KG is assumed, not calculated." if study.loading.kg_assumed else ""
    wanted: list[Block] = [Paragraph(STILL_WANTED), Bullets(study.provisional)]
    return [
        Heading(title),
        Alert(figures.verdict(study) + assumed, tone),
        *(wanted if study.provisional else ()),
        Figures({study.loading.name: figures.condition_rows(study)}),
        *_tables(study),
        Heading(figures.length_caption(study), 2),
        Plot(floodable_length_plot(study), "The floodable length over the side view of the hull"),
        Paragraph(
            "The curve gives the longest compartment with its middle at x that leaves the margin line dry. "
            "The peak of a case's triangle shows its middle and its length."
        ),
        *([] if study.floodable.reaches_end.all() else [Table(figures.length_cells(study))]),
        *(_cases(study) if case_plots else ()),
        Heading("Notes on flooding", 2),
        Bullets(study.notes),
    ]


def flooding_record(study: FloodingStudy) -> dict[str, Any]:
    """The content of flooding.json."""
    return {"format": "hullgen flooding", "version": 1, **study.as_dict()}


def write_flooding_report(study: FloodingStudy, name: str, folder: Path) -> list[Path]:
    """Write flooding.html, flooding.pdf and flooding.json for the hull called `name`: all of them, or none."""
    blocks = [Paragraph(_NO_APPROVAL), *flooding_section(study, title="Damaged conditions")]
    document = Document(f"Flooding: {name}", blocks, footer=f"{name}. {_NO_APPROVAL}")
    writers: dict[str, Writer] = {
        "flooding.html": lambda path: write_html(document, path),
        "flooding.pdf": lambda path: write_pdf(document, path),
        "flooding.json": lambda path: path.write_text(json_text(flooding_record(study)) + "\n", encoding="utf-8"),
    }
    write_together(folder, writers)
    return [folder / file for file in writers]


def _tables(study: FloodingStudy) -> Iterator[Block]:
    if study.cases:
        yield Heading("Compartments", 2)
        yield Table(figures.compartment_cells(study), align="<")
    yield Heading("Waterlines", 2)
    failed: dict[int, Tone] = {row: "bad" for row, case in enumerate((study.intact, *study.cases)) if not case.passed}
    yield Table(figures.case_cells(study), align="<<", tones=failed)
    yield Paragraph(figures.CASE_KEY)
    if any(study.estimates):
        yield Heading("Change of GM, beside Odabaşı's estimate and its terms", 2)
        yield Table(figures.estimate_cells(study), align="<")


def _cases(study: FloodingStudy) -> Iterator[Block]:
    for case in study.cases:
        yield Heading(f"{case.name} flooded: {case.outcome}", 2)
        if case.gz is not None:
            yield Plot(case_plot(study, case), f"The waterline and GZ with {case.name} flooded")
        yield Paragraph(case.answer) if case.passed else Alert(case.answer)
        if case.criteria:
            unmet: dict[int, Tone] = {row: "bad" for row, rule in enumerate(case.criteria) if not rule.passed}
            yield Table(criteria_cells(case), 1, "<", tones=unmet)
