"""Resistance against Cp, and the rules of thumb against speed."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from exporters.plots.common import COLOURS, GREY, style_axes
from exporters.plots.settings import default_settings
from hullgen.design.choice_of_cp.comparison import METHOD_ERROR, CpComparison
from hullgen.design.choice_of_cp.guides import BREWER
from hullgen.performance.resistance.curve import METHODS

_SHOWN = (0.51, 0.72)
_WAVES = {"hollow": (COLOURS[2], "-."), "hump": (COLOURS[1], ":")}


@default_settings()
def cp_plot(result: CpComparison) -> Figure:
    """On the left the family's resistance at the chosen speed; on the right the guides at every speed."""
    plot = Figure(figsize=(10, 4.6))
    plot.subplots_adjust(left=0.07, right=0.98, bottom=0.25, top=0.93, wspace=0.2)
    limits = (min(_SHOWN[0], result.form.cp - 0.01), max(_SHOWN[1], result.cp[-1] + 0.02, result.form.cp + 0.01))
    for draw, axes in zip((_resistance, _guides), plot.subplots(1, 2), strict=True):
        draw(axes, result, limits)
        handles, labels = axes.get_legend_handles_labels()
        key = dict(zip(labels, handles, strict=True))
        axes.legend(
            key.values(), key, loc="upper center", bbox_to_anchor=(0.5, -0.14), ncols=3, fontsize=8, frameon=False
        )
    return plot


def _resistance(axes: Axes, result: CpComparison, limits: tuple[float, float]) -> None:
    axes.plot(result.cp, result.total, "o-", color=COLOURS[0], markersize=4, label=METHODS[result.method])
    if np.isfinite(result.second_total).any():
        axes.plot(result.cp, result.second_total, "s--", color=GREY, markersize=3, label=METHODS[result.second_method])
    if math.isfinite(result.family_total):
        low, high = (result.family_total * (1 + side * METHOD_ERROR / 100) for side in (-1, 1))
        axes.axhspan(low, high, color=COLOURS[0], alpha=0.08, linewidth=0, label=f"Error, taken as {METHOD_ERROR:g} %")
    axes.plot(result.form.cp, result.hull_total, "D", color=COLOURS[1], mec="white", markersize=8, label="This hull")
    if math.isfinite(result.brewer_cp):
        axes.axvline(result.brewer_cp, color=COLOURS[3], linewidth=1.4, label="Brewer")
    for each in result.interferences:
        if limits[0] < each.cp < limits[1]:
            colour, dashes = _WAVES[each.kind]
            axes.axvline(each.cp, color=colour, linestyle=dashes, linewidth=1.2, label=f"P-theory {each.kind}")
    axes.set(xlim=limits, ylim=(0, None))
    axes.set_title(f"{result.speed:g} knots, LWL {result.form.lwl:.1f} m, {result.form.displacement:.1f} t", fontsize=9)
    style_axes(axes, "Cp", "Resistance (kN)")


def _guides(axes: Axes, result: CpComparison, limits: tuple[float, float]) -> None:
    knots = result.speed / result.speed_length_ratio  # at a speed/length ratio of 1
    slowest, fastest = min(0.5 * knots, 0.95 * result.speed), max(1.5 * knots, 1.05 * result.speed)
    speeds, cps = [slowest, *(ratio * knots for ratio, _ in BREWER)], [BREWER[0][1], *(cp for _, cp in BREWER)]
    axes.plot(speeds, cps, color=COLOURS[3], linewidth=1.6, label="Brewer")
    span = np.linspace(*limits, 20)
    for each in result.interferences:
        colour, dashes = _WAVES[each.kind]
        speed = each.speed * np.sqrt(span / result.form.cp)
        axes.plot(speed, span, dashes, color=colour, linewidth=1.2, label=f"P-theory {each.kind}")
    axes.plot(result.speed, result.form.cp, "D", color=COLOURS[1], mec="white", markersize=8, label="This hull")
    axes.plot(result.speed, result.best_cp, "o", color=COLOURS[0], markersize=5, label="Least resistance")
    axes.set(xlim=(slowest, fastest), ylim=limits)
    axes.set_title("Rules of thumb at this length", fontsize=9)
    style_axes(axes, "Speed (knots)", "Cp")
