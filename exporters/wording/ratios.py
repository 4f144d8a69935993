"""The design ratios and estimates as rows of text."""

from typing import TYPE_CHECKING

from exporters.wording.quantities import figure

if TYPE_CHECKING:
    from hullgen.design.ratios import DesignRatios

_DECIMALS = {"displacement_length": 0, "sail_area_displacement": 1, "comfort": 1, "overhang": 3, "cp": 3}


def ratio_figure(name: str, value: float) -> str:
    return figure(value, _DECIMALS.get(name, 2))


def ratio_cells(result: "DesignRatios") -> list[list[str]]:
    """A line of headings, and a line for each ratio."""
    cells = [["Ratio", "This hull", "Fleet least", "Median", "Greatest", "Boats below"]]
    for ratio in result.ratios:
        value = f"needs {ratio.needs}" if ratio.needs else ratio_figure(ratio.name, ratio.value)
        below = f"{ratio.boats_below} of {len(ratio.fleet)}" if ratio.fleet else "-"
        cells.append([ratio.label, value, *(ratio_figure(ratio.name, each) for each in ratio.fleet_spread), below])
    return cells


def estimate_cells(result: "DesignRatios") -> list[list[str]]:
    """A line of headings, and a line for each estimate."""
    cells = [["Figure", "Estimate", "Mesh", "Error, %"]]
    for each in result.estimates:
        values = [figure(value, 1 if each.name == "wetted_area" else 3) for value in (each.estimate, each.measured)]
        cells.append([f"{each.label}, {each.unit}", *values, figure(each.error_percent, 1)])
    return cells
