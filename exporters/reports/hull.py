"""report.html: one page that needs no other file and no network. Only a vessel's has a script, for her 3D view."""

from collections.abc import Callable
from os import PathLike
from pathlib import Path

from exporters.documents import html_page as html
from exporters.drawings.svg import lines_svg
from exporters.plots import common as plots
from exporters.plots.shading import shaded_png
from exporters.reports.performance import performance_sections
from exporters.wording.quantities import dimension_rows, figure, row, rows, stability_rows, table_cells
from hullgen import __version__
from hullgen.summary.figures import Summary
from hullgen.vessel.backbone.profile import Backbone


def export_report(summary: Summary, path: str | PathLike[str], *, backbone: Backbone | None = None) -> None:
    """Write a hull's views, lines, particulars, hydrostatics, GZ, speed, power and assumptions as one HTML file.

    A vessel's opens with her 3D view, conditions, arrangement, structure and weights.
    `backbone` counts in speed and power alone, in place of a gulet's usual one.
    """
    write_report(summary, path, backbone, lambda: lines_svg(summary.hull))


def write_report(
    summary: Summary, path: str | PathLike[str], backbone: Backbone | None, get_lines: Callable[[], str]
) -> None:
    """`export_report` with a lines plan that is drawn elsewhere.

    Args:
        summary, path, backbone: as for `export_report`.
        get_lines: gives the plan as SVG. It is called last, so that another process can draw it in the meantime.
    """
    vessel = summary.vessel
    if vessel is None:
        title, style, opening, said = summary.hull.name, "", [_opening(summary)], set()
    else:
        from exporters.reports.vessel import STYLE, said_of_parts, vessel_sections

        title, style, opening, said = vessel.title, STYLE, vessel_sections(summary, vessel), said_of_parts(vessel)
    opening.append(_particulars(summary))
    motor_vessel = summary.hull.source.get("family") == "form" and backbone is None
    if vessel is not None:
        motor_vessel = motor_vessel and vessel.rig is None
    performance = performance_sections(summary.outlook(backbone), power_only=motor_vessel)
    figures = [section(summary) for section in (_sectional_areas, _hydrostatics, _stability)]
    notes = [note for note in summary.notes if note not in said]
    figures.append(html.section("Assumptions and sources", html.bullets(notes)))
    text = html.page(title, *opening, _lines(summary, get_lines()), *figures, performance, style=style)
    Path(path).write_bytes(text.encode("utf-8", "replace"))


def _opening(summary: Summary) -> str:
    hull, afloat = summary.hull, summary.hydrostatics
    headline = f"LWL {hull.lwl:.2f} m, Cp {afloat.cp:.3f}, {afloat.displacement:.1f} t. Made by hullgen {__version__}."
    views = html.columns(
        html.image(shaded_png(hull, bearing=66, elevation=-3), "The hull from the starboard bow"),
        html.image(shaded_png(hull, bearing=128, elevation=11), "The hull from the starboard quarter"),
    )
    return "\n".join([html.paragraph(headline), *map(html.alert, summary.warnings), views])


def _particulars(summary: Summary) -> str:
    afloat = summary.hydrostatics
    buoyancy = rows(afloat, "displacement volume wetted_area waterplane_area section_area tpc mtc")
    centres = [row("lcb_percent", summary.lcb_percent), *rows(afloat, "lcb lcf kb bmt kmt bml kml")]
    return html.section(
        "Her bare hull at its design waterline" if summary.vessel else "Particulars at the design waterline",
        html.columns(
            html.figures("Dimensions", dimension_rows(summary)),
            html.figures("Displacement and areas", [*buoyancy, row("density", afloat.density)]),
            html.figures("Centres", centres),
        ),
        html.columns(
            html.figures("Form coefficients", rows(afloat, "cp cb cm cwp")),
            html.figures(f"Stability{_in_condition(summary)}", stability_rows(summary)),
        ),
        html.paragraph(
            "x runs forward from the aft end of the design waterline. Heights and drafts are measured from the "
            "baseline, the lowest point of the moulded canoe body."
        ),
    )


def _in_condition(summary: Summary) -> str:
    return f" in the condition {summary.vessel.loading().name!r}" if summary.vessel else ""


def _lines(summary: Summary, svg: str) -> str:
    verdict = (
        "The fairness check found no fault in the lines or the surface."
        if summary.fairness.fair
        else "The fairness check found faults, which are listed at the top."
    )
    return html.section("Lines", html.image(svg, "Lines plan"), html.paragraph(verdict))


def _sectional_areas(summary: Summary) -> str:
    plot = plots.sectional_area_curve(summary.sectional_areas, summary.hydrostatics.lcb)
    return html.section("Sectional areas", html.image(plots.figure_svg(plot), "Sectional area curve"))


def _hydrostatics(summary: Summary) -> str:
    design = summary.hull.draft
    marked = next((number for number, line in enumerate(summary.table) if line.draft == design), None)
    return html.section(
        "Hydrostatics of her bare hull" if summary.vessel else "Hydrostatics",
        html.image(plots.figure_svg(plots.hydrostatic_curves(summary.table, design)), "Hydrostatic curves"),
        html.table(table_cells(summary.table), marked=marked),
        html.paragraph(
            "Upright, at level trim. The grey line and the bold row mark the design waterline. "
            "WPA is the waterplane area and WSA the wetted area; LCB and LCF are values of x."
        ),
    )


def _stability(summary: Summary) -> str:
    curve = summary.gz
    listed = curve.heel % 10 == 0
    cells = [
        ["Heel (deg)", *(f"{heel:g}" for heel in curve.heel[listed])],
        ["GZ (m)", *(figure(lever, 3) for lever in curve.gz[listed])],
        ["Trim (deg)", *(figure(trim, 2) for trim in curve.trim[listed])],
    ]
    caution = f"KG = {curve.cog[2]:.3f} m is assumed. This curve is a first guide until the real KG is given."
    return html.section(
        f"Righting levers{_in_condition(summary)}",
        html.alert(caution) if curve.kg_assumed else "",
        html.image(plots.figure_svg(plots.gz_plot(curve)), "GZ curve"),
        html.table(cells, headings=1),
        html.paragraph(
            f"The hull is free to sink and trim; trim is positive bow down. G lies at x = {curve.cog[0]:.3f} m."
        ),
    )
