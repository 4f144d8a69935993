"""Plots of resistance against speed."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from exporters.plots.common import COLOURS, GREY, style_axes
from exporters.plots.settings import default_settings
from exporters.wording.resistance import acting_components
from hullgen.performance.resistance.curve import Resistance

# A colour for each family, and dashes for each year.
_STYLES = {
    "holtrop": (COLOURS[0], "-", "o"),
    "holtrop-1982": (COLOURS[0], "--", "s"),
    "delft": (COLOURS[1], "-", "^"),
    "delft-1998": (COLOURS[1], "--", "v"),
    "delft-1992": (COLOURS[3], ":", "D"),
    "short": (COLOURS[2], "-.", "P"),
}
_FILLS = {
    "friction": "#9db8d6",
    "form": "#c9d9ea",
    "appendages": "#a9d0bd",
    "correlation": "#d9d9d9",
    "transom": "#e6cf9a",
    "bulb": "#c8b5d8",
}
_WAVES = "#e5b0a6"
_MOST_MARKERS = 30


@default_settings()
def resistance_plot(curves: Resistance | Sequence[Resistance], *, width: float = 10.0) -> Figure:
    """Resistance and effective power against speed: one method with its components, or several compared."""
    curves = [curves] if isinstance(curves, Resistance) else list(curves)
    plot = Figure(figsize=(width, 4.6))
    plot.subplots_adjust(left=0.7 / width, right=0.985, bottom=0.155, top=0.9, wspace=1.9 / width)
    force, power = plot.subplots(1, 2, sharex=True)
    order = np.argsort(curves[0].speed)
    if len(curves) == 1:
        _stack(force, curves[0])
    for curve in curves:
        _draw(force, curve, curve.total)
        _draw(power, curve, curve.effective_power)
    speed, froude = curves[0].speed[order], curves[0].froude[order]
    margin = 0.02 * (speed[-1] - speed[0]) or 0.5
    for axes, caption in ((force, "Resistance (kN)"), (power, "Effective power (kW)")):
        axes.set(xlim=(max(speed[0] - margin, 0), speed[-1] + margin), ylim=(0, None))
        style_axes(axes, "Speed (kn)", caption)
        if speed[-1] > 0:
            _froude_scale(axes, froude[-1] / speed[-1])
    force.legend(loc="upper left", fontsize=8, framealpha=0.9, edgecolor="none", handlelength=3.2)
    counted = ", ".join(each.name for each in curves[0].form.appendages)
    footnote = f"Appendages counted: {counted}." if counted else "No keel or rudder is added to the hull."
    if counted and any(curve.method == "short" for curve in curves):
        footnote += " The short formula leaves them out."
    if any((~curve.in_range & (curve.total > 0)).any() for curve in curves):
        footnote += " Hollow markers: the hull or the speed is outside the method's range."
    plot.text(0.7 / width, 0.015, footnote, fontsize=8, color=GREY, parse_math=False)
    return plot


def _draw(axes: Axes, curve: Resistance, values: np.ndarray) -> None:
    colour, dashes, marker = _STYLES[curve.method]
    order = np.argsort(curve.speed)
    speed, values, inside = curve.speed[order], values[order], curve.in_range[order]
    if np.isnan(values).all():
        axes.plot([], [], " ", label=f"{curve.title}: no figure")
        return
    marks: dict[str, Any] = {"color": colour, "marker": marker, "markersize": 4, "markeredgewidth": 0.9}
    step = -(-len(speed) // _MOST_MARKERS)
    face = colour if inside.any() else "white"
    axes.plot(
        speed, values, linestyle=dashes, linewidth=1.4, label=curve.title, markevery=step, markerfacecolor=face, **marks
    )
    if inside.any():
        hollow = np.where(inside | (speed == 0), np.nan, values)
        axes.plot(speed[::step], hollow[::step], linestyle="none", markerfacecolor="white", **marks)


def _stack(axes: Axes, curve: Resistance) -> None:
    """The components one upon another, the viscous ones first."""
    acting, order = acting_components(curve), np.argsort(curve.speed)
    names = [name for name in _FILLS if name in acting] + [name for name in acting if name not in _FILLS]
    if names:
        axes.stackplot(
            curve.speed[order],
            [curve.components[name][order] for name in names],
            labels=[name.capitalize() for name in names],
            colors=[_FILLS.get(name, _WAVES) for name in names],
            edgecolor="white",
            linewidth=0.4,
        )


def _froude_scale(axes: Axes, per_knot: float) -> None:
    functions: Any = (lambda knots: knots * per_knot, lambda froude: froude / per_knot)
    scale = axes.secondary_xaxis("top", functions=functions)
    scale.set_xlabel("Froude number", fontsize=9)
    scale.tick_params(labelsize=8, color=GREY)
    scale.spines["top"].set_color("#999999")
