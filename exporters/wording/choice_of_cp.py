"""The comparison of Cp as rows of text."""

from typing import TYPE_CHECKING

from exporters.wording.quantities import Row, figure

if TYPE_CHECKING:
    from hullgen.design.choice_of_cp.comparison import CpComparison


def cp_rows(result: "CpComparison") -> list[Row]:
    """The hull itself at the chosen speed."""
    return [
        Row("Speed", f"{result.speed:g}", "kn"),
        Row("Froude number", figure(result.froude, 3), ""),
        Row("Speed/length ratio", figure(result.speed_length_ratio, 2), "kn/ft^0.5"),
        Row("This hull's Cp", figure(result.form.cp, 3), ""),
        Row("This hull's P", figure(result.p, 3), ""),
        Row("This hull's resistance", _force(result.hull_total), "kN"),
        Row("The family's, at that Cp", _force(result.family_total), "kN"),
    ]


def cp_cells(result: "CpComparison") -> list[list[str]]:
    """A line of headings, a line of units, and a line for each hull of the family."""
    from hullgen.performance.resistance.curve import METHODS

    cells = [
        ["Cp", "BWL", "Draft", "WSA", METHODS[result.method], "Change", METHODS[result.second_method]],
        ["", "m", "m", "m²", "kN", "%", "kN"],
    ]
    columns = (result.cp, result.bwl, result.draft, result.wetted_area, result.total, result.second_total)
    for cp, bwl, draft, area, total, second in zip(*columns, strict=True):
        change = figure(100 * (total / result.family_total - 1), 1)
        shape = [figure(cp, 3), figure(bwl, 2), figure(draft, 2), figure(area, 1)]
        cells.append([*shape, _force(total), change, _force(second)])
    return cells


def interference_cells(result: "CpComparison") -> list[list[str]]:
    """The P theory's hollows and humps. A Cp above 1 is no hull's, and is left out."""
    cells = [["", "P", "This hull meets it at, kn", f"Cp that meets it at {result.speed:g} kn"]]
    for each in result.interferences:
        cells.append([each.kind, figure(each.p, 3), figure(each.speed, 1), figure(each.cp, 3) if each.cp <= 1 else "-"])
    return cells


def _force(value: float) -> str:
    return f"{value:.3g}" if value < 1 else figure(value, 2)
