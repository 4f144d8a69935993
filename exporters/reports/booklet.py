"""The stability booklet: booklet.html, booklet.pdf and stability.json."""

from collections.abc import Iterator
from dataclasses import replace
from os import PathLike
from pathlib import Path

from exporters.data.json_file import json_text
from exporters.documents.document import (
    Alert,
    Block,
    Bullets,
    Contents,
    Document,
    Figures,
    Heading,
    Paragraph,
    Plot,
    Table,
)
from exporters.documents.writers import write_html, write_pdf
from exporters.plots import stability as plots
from exporters.plots.common import hydrostatic_curves
from exporters.reports.booklet_condition import VERDICT_TONES, condition_blocks, unmet_tones
from exporters.reports.flooding import flooding_section
from exporters.staging import Writer, write_together
from exporters.wording import stability as wording
from exporters.wording.quantities import Row, figure, row, rows, table_cells
from exporters.wording.tanks import FSM, sounding_cells, sounding_title, tank_cells
from hullgen import __version__
from hullgen.stability.booklet import Booklet
from hullgen.vessel.soundings import sounding_notes

_EXTENTS = {"loa": "Length overall", "beam": "Beam, greatest", "bottom": "Lowest z", "top": "Highest z"}


def export_booklet(booklet: Booklet, folder: str | PathLike[str]) -> list[Path]:
    """Write booklet.html, booklet.pdf and stability.json in `folder`, all or none, and return their paths."""
    document, record = booklet_document(booklet), {**booklet.as_dict(), "hullgen": __version__}
    writers: dict[str, Writer] = {
        "booklet.html": lambda path: write_html(document, path),
        "booklet.pdf": lambda path: write_pdf(document, path),
        "stability.json": lambda path: path.write_bytes((json_text(record) + "\n").encode("ascii")),
    }
    write_together(Path(folder), writers)
    return [Path(folder, name) for name in writers]


def booklet_document(booklet: Booklet) -> Document:
    parts = (_verdict, _particulars, _conditions, _max_kg, _family, _kn, _bonjean, _hydrostatics, _fishing, _flooding)
    blocks = [block for part in (*parts, _tanks, _assumptions) for block in part(booklet)]
    footer = f"A design check, not an approval · hullgen {__version__} · {booklet.name}"
    return Document(f"Stability booklet: {booklet.name}", blocks, footer)


def _verdict(booklet: Booklet) -> Iterator[Block]:
    assessment = booklet.assessment
    checks = assessment.conditions
    tone = "caution" if booklet.passed and booklet.provisional else VERDICT_TONES[assessment.worst.verdict]
    yield Alert(wording.verdict_sentence(assessment), tone)
    if booklet.provisional:
        yield Paragraph(wording.STILL_WANTED)
        yield Bullets(booklet.provisional)
    yield Paragraph(
        "This booklet is a design check and no approval. It rests on the weights that were given or assumed; only an "
        "inclining test establishes the real centre of gravity, and only the flag state or its surveyor can approve "
        "a vessel's stability."
    )
    yield Paragraph(f"Intact stability is judged by: {'; '.join(assessment.worst.sets)}.")
    tones = unmet_tones([check.verdict for check in checks])
    yield Table(wording.summary_cells(checks), align="<>>>><", tones=tones)
    yield Paragraph("KG and its maximum are before the correction for free surfaces, and GM is after it.")
    for warning in booklet.warnings:
        yield Alert(warning, "caution")
    yield Contents()


def _particulars(booklet: Booklet) -> Iterator[Block]:
    afloat = booklet.hydrostatics
    dimensions = [
        Row(_EXTENTS[key], figure(value, 3), "m") if key in _EXTENTS else row(key, value)
        for key, value in booklet.dimensions.items()
    ]
    yield Heading("Particulars")
    yield Figures(
        {
            "Dimensions": [*dimensions, *rows(afloat, "lwl bwl")],
            "Upright and level": rows(afloat, "draft displacement density lcb kb kmt"),
            "Form": rows(afloat, "cb cp cm cwp tpc mtc"),
        }
    )
    waterline = "the design waterline" if booklet.at_design_waterline else "the displacement of the worst condition"
    yield Paragraph(
        f"These are at {waterline}. x runs forward, y to port and z up, in the hull's own axes. Drafts and KG are "
        "values of z, so a keel or a dome below z = 0 is not in them."
    )


def _conditions(booklet: Booklet) -> Iterator[Block]:
    for number, check in enumerate(booklet.assessment.conditions, 1):
        yield from condition_blocks(number, check)


def _max_kg(booklet: Booklet) -> Iterator[Block]:
    curve, assessment = booklet.max_kg_curve, booklet.assessment
    lines = (
        [figure(tonnes, 2), figure(draft, 3), wording.limit(kg), rule or "-"]
        for tonnes, draft, kg, rule in zip(curve.displacement, curve.draft, curve.max_kg, curve.governing, strict=True)
    )
    yield Heading("Maximum KG", new_page=True)
    yield Plot(plots.max_kg_plot(curve, assessment.conditions), "Maximum KG against displacement")
    yield Table([["Displacement", "Draft", "Max. KG", "Governing rule"], ["t", "m", "m", ""], *lines], align=">>><")
    yield Paragraph(
        "Add the free-surface correction to KG before you enter this curve. It is the lowest that the upright "
        "trim, TCG, openings and windage of any condition give. Each condition is judged with its own, so its maximum "
        "on the first page may differ from the curve."
    )
    yield Bullets(curve.notes)


def _family(booklet: Booklet) -> Iterator[Block]:
    family = booklet.assessment.family
    loading = family[0].loading
    yield Heading("GZ for a family of KG")
    yield Plot(plots.family_plot(family), "GZ for each KG")
    yield Paragraph(
        f'"{loading.name}" at {loading.displacement:.2f} t, with its free surfaces, and G moved up or down. '
        "A is the area under GZ between two angles. Levers and areas end at the downflooding angle."
    )
    yield Table(wording.family_cells(family), tones=unmet_tones([check.verdict for check in family]))
    yield Heading("GZ in metres", 2)
    yield Table(wording.lever_cells(family, range(0, 121, 10)), 1)


def _kn(booklet: Booklet) -> Iterator[Block]:
    curves = booklet.cross_curves
    head = [["Displ.", "Draft", *(f"{heel:g}°" for heel in curves.heel)], ["t", *["m"] * (len(curves.heel) + 1)]]
    lines = (
        [figure(tonnes, 2), *(figure(value, 3) for value in (draft, *levers))]
        for tonnes, draft, levers in zip(curves.displacement, curves.draft, curves.kn, strict=True)
    )
    yield Heading("Cross curves, KN")
    yield Plot(plots.cross_curves_plot(curves), "Cross curves")
    yield Table([*head, *lines])
    yield Paragraph("GZ = KN - KG sin(heel), with KG corrected for free surfaces.")


def _bonjean(booklet: Booklet) -> Iterator[Block]:
    curves = booklet.bonjean
    lines = (
        [figure(draft, 3), *(figure(area, 2) for area in areas)]
        for draft, areas in zip(curves.draft, curves.area.T, strict=True)
        if areas.any()
    )
    head = [["Draft", *(figure(x, 2) for x in curves.x)], ["m", *["m²"] * len(curves.x)]]
    yield Heading("Bonjean curves")
    yield Plot(plots.bonjean_plot(curves), "Bonjean curves")
    yield Table([*head, *lines])
    yield Paragraph("The immersed area of both sides together. Each column is headed by its station's x in metres.")


def _hydrostatics(booklet: Booklet) -> Iterator[Block]:
    yield Heading("Hydrostatics")
    yield Plot(hydrostatic_curves(booklet.table, booklet.hydrostatics.draft, width=8.4), "Hydrostatic curves")
    yield Table(table_cells(booklet.table))
    yield Paragraph(
        f"Upright, at level trim, in water of {booklet.hydrostatics.density:g} t/m³. The grey line marks the draft of "
        "the particulars. WPA is the waterplane area and WSA the wetted area; LCB and LCF are values of x."
    )


def _fishing(booklet: Booklet) -> Iterator[Block]:
    if (estimate := booklet.fishing) is None:
        return
    lines = (
        [each.name.capitalize(), figure(each.max_kg_over_depth, 3), figure(each.max_kg, 3)]
        for each in (estimate.light, estimate.loaded)
    )
    yield Heading("The fishing-boat study's estimate")
    yield Paragraph(
        f"With Cb {estimate.cb:.3f} and a depth of {estimate.depth:.3f} m, the hull lies within the range of "
        '"Assessment of the intact stability characteristics of the fishing boats suitable for Turkish waters". '
        "Its formulas give the highest KG, above the hull's lowest point, that meets the Torremolinos criteria."
    )
    yield Table([["Loading", "Max. KG / D", "Max. KG (m)"], *lines], 1, "<")
    yield Bullets(estimate.notes)


def _flooding(booklet: Booklet) -> Iterator[Block]:
    heaviest = max(booklet.flooding, key=lambda study: study.loading.displacement, default=None)
    for study in booklet.flooding:
        drawn = study is heaviest or not study.passed
        heading, *blocks = flooding_section(study, title=f"Flooding: {study.loading.name}", case_plots=drawn)
        yield replace(heading, new_page=True) if isinstance(heading, Heading) else heading
        yield from blocks


def _tanks(booklet: Booklet) -> Iterator[Block]:
    if not booklet.tanks:
        return
    yield Heading("Tank capacities and soundings", new_page=True)
    yield Table(tank_cells([table.tank for table in booklet.tanks]), align="<")
    yield Bullets([FSM, *sounding_notes(booklet.tanks)])
    for table in booklet.tanks:
        yield Heading(sounding_title(table), 2)
        yield Table(sounding_cells(table))


def _assumptions(booklet: Booklet) -> Iterator[Block]:
    yield Heading("Assumptions and methods")
    yield Bullets(booklet.notes)
