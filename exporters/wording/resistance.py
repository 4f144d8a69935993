"""Resistance curves as rows of text: headings, units, then a row for each speed."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from exporters.wording.quantities import Row, figure, row

if TYPE_CHECKING:
    from hullgen.performance.resistance.curve import Resistance
    from hullgen.performance.resistance.form import Form

MARK_KEY = "A star marks a figure outside the method's range, and a dash a speed at which it gives none."


def form_rows(form: "Form") -> tuple[list[Row], list[Row]]:
    """The sizes, and the shape."""
    sizes = [
        row("lwl", form.lwl),
        row("bwl", form.bwl),
        Row("Draft, moulded", figure(form.draft, 3), "m"),
        Row("Draft, total", figure(form.total_draft, 3), "m"),
        Row("Displacement, moulded", figure(form.displacement, 2), "t"),
        row("wetted_area", form.wetted_area),
        Row("Appendages' area", figure(form.appendage_area, 2), "m²"),
    ]
    shape = [
        Row("Cp", figure(form.cp, 3), ""),
        Row("Cm", figure(form.cm, 3), ""),
        Row("Cwp", figure(form.cwp, 3), ""),
        Row("LCB, forward of mid-LWL", figure(form.lcb, 2), "% LWL"),
        Row("LCF, forward of mid-LWL", figure(form.lcf, 2), "% LWL"),
        Row("Half angle of entrance", figure(form.half_entrance, 1), "deg"),
        Row("Immersed transom", figure(form.transom_area, 2), "m²"),
    ]
    if form.bulb_area:
        shape.append(Row("Bulb's section", figure(form.bulb_area, 2), "m²"))
    return sizes, shape


def acting_components(curve: "Resistance") -> list[str]:
    """The names of the components that are above zero at some speed."""
    return [name for name, force in curve.components.items() if (force > 0).any()]


def resistance_cells(curve: "Resistance") -> list[list[str]]:
    """One method's components, total and effective power."""
    names, decimals = acting_components(curve), _decimals([curve])
    columns = [
        *_speed_columns(curve),
        *([name.capitalize(), "kN", *(figure(force, decimals) for force in curve.components[name])] for name in names),
        ["Total ", "kN ", *_marked(curve, decimals)],
        ["Power", "kW", *(figure(power, max(decimals - 1, 0)) for power in curve.effective_power)],
    ]
    return [list(line) for line in zip(*columns, strict=True)]


def comparison_cells(curves: Sequence["Resistance"]) -> list[list[str]]:
    """Each method's total, at the same speeds."""
    decimals = _decimals(curves)
    totals = [[f"{curve.method} ", "kN ", *_marked(curve, decimals)] for curve in curves]
    return [list(line) for line in zip(*_speed_columns(curves[0]), *totals, strict=True)]


def _speed_columns(curve: "Resistance") -> list[list[str]]:
    return [
        ["Speed", "kn", *(f"{speed:g}" for speed in curve.speed)],
        ["Fn", "", *(figure(froude, 3) for froude in curve.froude)],
    ]


def _marked(curve: "Resistance", decimals: int) -> list[str]:
    return [
        figure(total, decimals) + ("*" if total > 0 and not inside else " ")
        for total, inside in zip(curve.total, curve.in_range, strict=True)
    ]


def _decimals(curves: Sequence["Resistance"]) -> int:
    """Enough for a model's newtons, and no more than a ship's figures can bear."""
    largest = max((total for curve in curves for total in curve.total if total > 0), default=10)
    return 1 + sum(int(largest < limit) for limit in (500, 5, 0.5, 0.05))
