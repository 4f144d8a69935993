"""Plots of a flooding study."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Polygon

from exporters.plots.common import COLOURS, GREY, style_axes
from exporters.plots.settings import default_settings
from hullgen.stability.flooding.damage import Flooding
from hullgen.stability.flooding.study import FloodingStudy

_WIDTH = 8.0  # inches
_NAVY, _RED, _GREEN, _ = COLOURS
_SEA = "#2f8fc7"


@default_settings()
def floodable_length_plot(study: FloodingStudy) -> Figure:
    """The curve over the side view. A compartment is short enough when the peak of its triangle lies under it."""
    plot = Figure(figsize=(_WIDTH, 5.0))
    plot.subplots_adjust(left=0.08, right=0.98, bottom=0.1, top=0.93, hspace=0.08)
    axes, side = plot.subplots(2, 1, sharex=True, height_ratios=[2, 1])
    curve = study.floodable
    axes.plot(curve.x, curve.length, ":", color=GREY, linewidth=1, label="Limited by the hull's ends")
    limited = np.where(curve.reaches_end, np.nan, curve.length)
    axes.plot(curve.x, limited, color=_NAVY, linewidth=1.8, label="Floodable length")
    labels = {True: "Case passed", False: "Case failed"}
    for case in study.cases:
        aft, forward = np.clip([case.compartments[0].aft, case.compartments[-1].forward], curve.x[0], curve.x[-1])
        # Compartments that lie far apart have no one length to set against the curve.
        if sum(each.forward - each.aft for each in case.compartments) > 0.95 * (forward - aft):
            style, colour = ("-", _GREEN) if case.passed else ("--", _RED)
            corners = [aft, (aft + forward) / 2, forward], [0, forward - aft, 0]
            axes.plot(*corners, style, color=colour, linewidth=0.9, label=labels.pop(case.passed, None))
    axes.set_ylim(0, None)
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=4, fontsize=8, frameon=False)
    style_axes(axes, "", "Length (m)")
    _side_view(side, study, study.intact)
    return plot


@default_settings()
def case_plot(study: FloodingStudy, case: Flooding) -> Figure:
    """The damaged waterline on the side view, and GZ beside that of the intact hull."""
    plot = Figure(figsize=(_WIDTH, 2.2))
    plot.subplots_adjust(left=0.07, right=0.98, bottom=0.2, top=0.87, wspace=0.2)
    side, axes = plot.subplots(1, 2, width_ratios=[3, 2])
    _side_view(side, study, case)
    for each, style, colour, label in ((study.intact, "--", GREY, "Intact"), (case, "-", _NAVY, "Flooded")):
        if each.heel is not None and each.gz is not None:
            axes.plot(each.heel, each.gz, style, color=colour, linewidth=1.4, label=label)
    axes.axhline(0, color="black", linewidth=0.8)
    axes.set(xlim=(0, 90), xticks=range(0, 91, 15))
    style_axes(axes, "Heel (degrees)", "GZ (m)")
    for panel in (side, axes):
        panel.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, fontsize=8, frameon=False, borderaxespad=0)
    return plot


def _side_view(axes: Axes, study: FloodingStudy, case: Flooding) -> None:
    x, z = study.profile.T
    # `fill` would seek the extremes of each of the outline's 800 sides in turn.
    axes.add_artist(Polygon(study.profile, facecolor="#f3f3f3", edgecolor="black", linewidth=0.9))
    axes.update_datalim(study.profile)
    axes.plot(*study.margin_line.T, "--", color=_RED, linewidth=0.8, label="Margin line")
    along, bottom, top = x[: len(x) // 2], z[: len(x) // 2], z[len(x) // 2 :][::-1]
    walls = sorted({wall for each in study.cases for space in each.compartments for wall in (space.aft, space.forward)})
    walls = [wall for wall in walls if along[0] < wall < along[-1]]
    axes.vlines(walls, np.interp(walls, along, bottom), np.interp(walls, along, top), color="black", linewidth=0.8)
    if water := case.waterline:
        ends, drafts = along[[0, -1]], [water.draft_aft, water.draft_forward]
        axes.plot(ends, drafts, color=_SEA, linewidth=1.3, label="Waterline")
        top = np.clip(np.interp(along, ends, drafts), bottom, top)
    for space in case.compartments:
        inside = np.clip(along, space.aft, space.forward)
        edges = (np.interp(inside, along, edge) for edge in (bottom, top))
        axes.fill_between(inside, *edges, color=_SEA, alpha=0.35, linewidth=0)
    axes.margins(x=0.02)
    style_axes(axes, "x, forward (m)", "z (m)")
