"""The plots of a stability booklet."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from exporters.plots.common import COLOURS, DASHES, GREY, style_axes
from exporters.plots.settings import default_settings
from exporters.wording.quantities import figure
from hullgen.hydrostatics.bonjean import BonjeanCurves
from hullgen.stability.cross_curves import CrossCurves
from hullgen.stability.verdict import MaxKGCurve, StabilityCheck

_NAVY, _RED, _GREEN, _OCHRE = COLOURS
_WIDTH = 8.0  # inches
_KEY_LINE = 0.19  # inches


@default_settings()
def condition_plot(check: StabilityCheck) -> Figure:
    """The corrected GZ curve, with the tangent of GM and the angles that the rules speak of."""
    plot, axes = _plot(3.1, key_lines=2)
    figures = check.figures
    _levers(axes, check, 0, _last_heel([check]))
    upright = np.interp(0, check.curve.heel, check.curve.gz)
    tangent = f"GM {figure(figures.gm, 3)} m, at 57.3°"
    axes.plot([0, np.degrees(1)], [upright, upright + figures.gm], "--", color=GREY, linewidth=0.9, label=tangent)
    rest = check.equilibrium
    marks = (
        ("At rest", None if rest.capsizes or abs(rest.heel) < 0.05 else abs(rest.heel), "v", "black"),
        ("Deck edge", check.deck_edge_angle, "s", _OCHRE),
        ("Downflooding", check.downflooding_angle, "D", _RED),
        ("Greatest GZ", figures.angle_of_max_gz if figures.max_gz > 0 else None, "^", _GREEN),
        ("Vanishing", check.vanishing_angle if figures.max_gz > 0 else None, "o", _NAVY),
    )
    for name, angle, marker, colour in marks:
        if angle is not None:
            _mark(axes, check, name, angle, marker, colour)
    if (flooding := check.downflooding_angle) is not None and flooding < axes.get_xlim()[1]:
        axes.axvspan(flooding, 180, color=GREY, alpha=0.09, linewidth=0, label="Water gets in")
    _key(axes)
    return plot


@default_settings()
def weather_plot(check: StabilityCheck) -> Figure:
    """The levers of the steady wind and the gust, and areas a and b."""
    weather = check.weather
    assert weather is not None
    plot, axes = _plot(2.7, key_lines=2)
    start = -30.0 if weather.windward_angle is None else min(weather.windward_angle - 5, 0)
    _levers(axes, check, max(start, -90), 60, also=weather.gust_lever)
    for name, lever, dashes in (("Steady wind", weather.steady_lever, "--"), ("Gust", weather.gust_lever, "-")):
        axes.axhline(lever, linestyle=dashes, color=_RED, linewidth=1, label=f"{name} {lever:.3f} m")
    areas = (
        ("a", weather.windward_angle, weather.gust_angle, weather.area_a, _RED),
        ("b", weather.gust_angle, weather.end_angle, weather.area_b, _GREEN),
    )
    for name, first, last, area, colour in areas:
        if first is not None and last is not None and area is not None and last > first:
            heel = np.linspace(first, last, 80)
            gz = np.interp(heel, check.curve.heel, check.curve.gz)
            label = f"Area {name} {area:.4f} m rad"
            axes.fill_between(heel, gz, weather.gust_lever, color=colour, alpha=0.22, linewidth=0, label=label)
            middle = 20 if name == "a" else 55
            axes.text(heel[middle], (gz[middle] + weather.gust_lever) / 2, name, ha="center", va="center", fontsize=10)
    if weather.steady_angle is not None:
        _mark(axes, check, "Steady heel", weather.steady_angle, "o", _RED)
    _key(axes)
    return plot


@default_settings()
def sailing_plot(check: StabilityCheck) -> Figure:
    """The MCA's wind heeling levers over the GZ curve."""
    sailing = check.sailing
    assert sailing is not None
    plot, axes = _plot(2.7, key_lines=2)
    _levers(axes, check, 0, 90, also=sailing.upright_lever)
    heel = np.linspace(0, 90, 91)
    axes.plot(heel, sailing.gust_lever(heel), "--", color=_RED, linewidth=1, label="Gust heeling lever")
    axes.plot(heel, sailing.derived_lever(heel), color=_RED, linewidth=1.2, label="Derived wind heeling lever")
    _mark(axes, check, "Limit", sailing.limit_angle, "D", _RED)
    if sailing.steady_angle is not None:
        _mark(axes, check, "Steady heel", sailing.steady_angle, "o", _GREEN)
    _key(axes)
    return plot


@default_settings()
def max_kg_plot(curve: MaxKGCurve, conditions: Sequence[StabilityCheck]) -> Figure:
    """The limit of KG, with each condition by its number, at its KG corrected for free surfaces."""
    plot, axes = _plot(3.2, key_lines=1)
    limit = np.array(curve.max_kg, dtype=float)
    label = "Highest allowed KG" if curve.complete else "Upper bound of KG: not every rule was assessed"
    axes.plot(curve.displacement, limit, ".-", color=_NAVY, linewidth=1.8, label=label)
    styles = {"pass": ("o", _GREEN), "not assessed": ("s", _OCHRE), "fail": ("X", _RED)}
    for number, check in enumerate(conditions, 1):
        place = check.loading.displacement, check.loading.cog[2] + check.figures.free_surface_correction
        marker, colour = styles[check.verdict]
        first = all(other.verdict != check.verdict for other in conditions[: number - 1])
        axes.plot(*place, marker, color=colour, label=f"Condition: {check.verdict}" if first else None)
        axes.annotate(str(number), place, (6, -3), textcoords="offset points", fontsize=9)
    axes.margins(0.04, 0.15)
    low, high = axes.get_ylim()
    axes.fill_between(curve.displacement, limit, high, color=_RED, alpha=0.07, linewidth=0)
    axes.set_ylim(low, high)
    axes.ticklabel_format(useOffset=False)
    style_axes(axes, "Displacement (t)", "KG, corrected for free surfaces (m)")
    _key(axes)
    return plot


@default_settings()
def family_plot(family: Sequence[StabilityCheck]) -> Figure:
    """GZ for each KG."""
    plot, axes = _plot(3.1, key_lines=-(-len(family) // 4))
    last = _last_heel(family)
    for number, check in enumerate(family):
        shown = (check.curve.heel >= 0) & (check.curve.heel <= last)
        style: dict[str, Any] = {"color": COLOURS[number % 4], "linestyle": DASHES[(number + number // 4) % 4]}
        label = f"KG {check.loading.cog[2]:.3f} m"
        axes.plot(check.curve.heel[shown], check.curve.gz[shown], linewidth=1.4, label=label, **style)
    _heel_axes(axes, family[0], 0, last)
    _key(axes)
    return plot


@default_settings()
def cross_curves_plot(curves: CrossCurves) -> Figure:
    """KN against displacement, for each heel."""
    plot, axes = _plot(4.0, key_lines=-(-len(curves.heel) // 5))
    for number, heel in enumerate(curves.heel):
        style: dict[str, Any] = {"color": COLOURS[number % 4], "linestyle": DASHES[number // 4 % 4]}
        axes.plot(curves.displacement, curves.kn[:, number], linewidth=1.3, label=f"{heel:g}°", **style)
    axes.margins(x=0)
    style_axes(axes, "Displacement (t)", "KN (m)")
    _key(axes, 5)
    return plot


@default_settings()
def bonjean_plot(curves: BonjeanCurves) -> Figure:
    """Each station's area against draft: the afterbody to the left and the forebody to the right."""
    plot = Figure(figsize=(_WIDTH, 3.4))
    plot.subplots_adjust(left=0.08, right=0.985, bottom=0.14, top=0.985, wspace=0.05)
    halves = np.array_split(np.arange(len(curves.x)), 2)
    for axes, stations in zip(plot.subplots(1, 2, sharex=True, sharey=True), halves, strict=True):
        for number, station in enumerate(stations):
            style: dict[str, Any] = {"color": COLOURS[number % 4], "linestyle": DASHES[number // 4 % 4]}
            label = f"x = {figure(curves.x[station], 2)} m"
            axes.plot(curves.area[station], curves.draft, linewidth=1.3, label=label, **style)
        axes.margins(0.02, 0)
        style_axes(axes, "Immersed area (m²)", "" if stations[0] else "Draft (m)")
        axes.legend(fontsize=8, loc="lower right", framealpha=0.9, edgecolor="none")
    return plot


def _plot(height: float, *, key_lines: int) -> tuple[Figure, Axes]:
    key = _KEY_LINE * key_lines + 0.12
    plot = Figure(figsize=(_WIDTH, height + key))
    plot.subplots_adjust(left=0.08, right=0.985, bottom=0.48 / (height + key), top=height / (height + key))
    return plot, plot.add_subplot()


def _key(axes: Axes, columns: int = 4) -> None:
    """Above the axes, where it hides no curve."""
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=columns, fontsize=8, frameon=False, borderaxespad=0)


def _last_heel(checks: Sequence[StabilityCheck]) -> float:
    return float(np.clip(10 * np.ceil(max(check.vanishing_angle for check in checks) / 10 + 0.3), 60, 180))


def _levers(axes: Axes, check: StabilityCheck, first: float, last: float, also: float = 0.0) -> None:
    """Draw GZ, and fix the scales to show it and the lever `also`."""
    shown = (check.curve.heel > first - 1) & (check.curve.heel <= last)
    gz = check.curve.gz[shown]
    axes.plot(check.curve.heel[shown], gz, color=_NAVY, linewidth=1.8, label="GZ")
    low, high = min(gz.min(), also, 0), max(gz.max(), also, 0.01)
    axes.set_ylim(low - 0.05 * (high - low), high + 0.1 * (high - low))
    _heel_axes(axes, check, first, last)


def _heel_axes(axes: Axes, check: StabilityCheck, first: float, last: float) -> None:
    axes.axhline(0, color="black", linewidth=0.8)
    axes.set_xlim(first, last)
    axes.xaxis.set_major_locator(MaxNLocator(19, steps=[1, 2, 5, 10]))
    style_axes(axes, f"Heel to {check.side} (degrees)", "Lever (m)")


def _mark(axes: Axes, check: StabilityCheck, name: str, angle: float, marker: str, colour: str) -> None:
    lever = np.interp(angle, check.curve.heel, check.curve.gz)
    axes.plot([angle, angle], [0, lever], ":", color=colour, linewidth=1)
    axes.plot(angle, lever, marker, color=colour, markersize=5.5, label=f"{name} {figure(angle, 1)}°")
