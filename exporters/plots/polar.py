"""Polar diagrams of speed under sail."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from exporters.plots.common import COLOURS, DASHES, GREY, style_axes
from exporters.plots.settings import default_settings
from hullgen.performance.sailing.polar import Polar
from hullgen.vessel.rig.regressions import SloopEstimate

_HEADING = "True wind angle (degrees)"


@default_settings()
def polar_plot(polar: Polar, *, width: float = 10.0) -> Figure:
    """Speed against the true wind angle, a curve for each wind, beside heel, leeway and the sail carried."""
    plot, dial, panels = _layout(width, ("Heel (degrees)", "Leeway (degrees)", "Sail area set (%)"))
    for index, wind in enumerate(polar.winds):
        style = _style(index, len(polar.winds))
        dial.plot(np.radians(polar.headings), polar.speed[index], label=f"{wind:g} kn", **style)
        for axes, values in zip(panels, (polar.heel, polar.leeway, 100 * polar.reef**2), strict=True):
            axes.plot(polar.headings, values[index], **style)
    flown = np.array(polar.headsail) == "spinnaker"
    if flown.any():
        angles = np.radians(polar.headings)[flown.nonzero()[1]]
        dial.plot(angles, polar.speed[flown], "o", color=GREY, markerfacecolor="none", markersize=5, label="spinnaker")
    if not np.isfinite(polar.speed).any():
        dial.text(np.pi / 2, 0.5, "No figure", ha="center", color=COLOURS[1])
    panels[2].set_ylim(0, 105)
    rig = f"{polar.rig.kind.capitalize()} of {polar.rig.sail_area:.0f} m²" + (" (assumed)" if polar.rig.assumed else "")
    kg = f"KG {polar.kg:.2f} m" + (" (assumed)" if polar.kg_assumed else "")
    keel = "fin keel by Delft" if polar.side_force == "delft" else "long keel by low-aspect-ratio theory"
    return _finish(plot, dial, panels, f"{rig}, {polar.displacement:.1f} t, {kg}, {keel}, calm water")


@default_settings()
def sloop_plot(estimate: SloopEstimate, *, width: float = 10.0) -> Figure:
    """The sail paper's speed, heel and drag. Its upwind and downwind figures are separate curves."""
    plot, dial, panels = _layout(width, ("Heel (degrees)", "Drag (kN)"))
    winds = sorted({point.wind for point in estimate.points})
    for index, wind in enumerate(winds):
        for course, marker in (("upwind", "o"), ("downwind", "s")):
            points = [each for each in estimate.points if (each.wind, each.course) == (wind, course)]
            heading, speed, heel, drag = np.array([(p.heading, p.speed, p.heel, p.drag) for p in points], dtype=float).T
            style = _style(index, len(winds)) | {"marker": marker, "markersize": 4}
            dial.plot(np.radians(heading), speed, label=f"{wind:g} kn, {course}", **style)
            panels[0].plot(heading, heel, **style)
            panels[1].plot(heading, drag, **style)
    return _finish(plot, dial, panels, f"Fin-keel sloop of {estimate.loa:g} m, by Sarı and Aydın's formulas")


def _layout(width: float, captions: tuple[str, ...]) -> tuple[Figure, Any, list[Any]]:
    plot = Figure(figsize=(width, 6.4))
    # A half dial fills only the middle of its axes, so these start beyond the figure's edge.
    dial: Any = plot.add_axes((-0.03, 0.06, 0.54, 0.84), projection="polar")
    dial.set(theta_zero_location="N", theta_direction=-1, thetamin=0, thetamax=180)
    dial.set_thetagrids(range(0, 181, 15))
    grid = plot.add_gridspec(len(captions), left=0.62, right=0.98, bottom=0.08, top=0.92, hspace=0.18)
    panels = [plot.add_subplot(grid[index]) for index in range(len(captions))]
    for axes, caption in zip(panels, captions, strict=True):
        axes.set(xlim=(0, 180), xticks=range(0, 181, 30))
        style_axes(axes, _HEADING if axes is panels[-1] else "", caption)
    return plot, dial, panels


def _finish(plot: Figure, dial: Any, panels: list[Any], title: str) -> Figure:
    ticks = MaxNLocator(7, steps=[1, 2, 5, 10]).tick_values(0, max(1.03 * dial.dataLim.y1, 1))
    dial.set(ylim=(0, ticks[-1]), yticks=ticks)
    dial.tick_params(labelsize=8)
    dial.grid(color="#e0e0e0", linewidth=0.6)
    for spine in dial.spines.values():
        spine.set_color("#999999")
    dial.annotate("Boat speed (knots)", (0, 0), (-34, 0), textcoords="offset points", rotation=90, va="center", size=9)
    for axes in panels:
        axes.set_ylim(bottom=0)
    key: dict[str, Any] = {"title": "True wind", "fontsize": 8, "title_fontsize": 8, "frameon": False}
    plot.legend(loc="upper right", bbox_to_anchor=(0.56, 0.94), **key)
    plot.suptitle(title, fontsize=9)
    return plot


def _style(index: int, count: int) -> dict[str, Any]:
    colour = COLOURS[index] if count <= len(COLOURS) else colormaps["viridis"](0.9 * index / (count - 1))
    return {"color": colour, "linestyle": DASHES[index % len(DASHES)], "linewidth": 1.5, "marker": ".", "markersize": 4}
