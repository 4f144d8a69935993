"""The four plots of a wake survey."""

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle
from matplotlib.ticker import MaxNLocator

from exporters.plots.common import COLOURS, DASHES, GREY, style_axes
from exporters.plots.settings import default_settings
from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.performance.propulsion.wake import WakeField, WakeSurvey

_MOST_RUNS = 12


@default_settings()
def wake_plot(survey: WakeSurvey) -> Figure:
    """For each run, wake against radius, against angle and over the disc; below them, nominal wake against speed."""
    fields = survey.fields
    if len(fields) > _MOST_RUNS:
        raise InputError(f"a plot holds {_MOST_RUNS} runs at most, and {survey.name} has {len(fields)}")
    plot = Figure(figsize=(12, 3.1 * len(fields) + 2.8), layout="constrained")
    plot.suptitle(survey.name, fontsize=11, parse_math=False)
    grid = plot.add_gridspec(len(fields) + 1, 3, height_ratios=[*[1.0] * len(fields), 0.8])
    low, high = min(field.wake.min() for field in fields), max(field.wake.max() for field in fields)
    levels = np.asarray(MaxNLocator(12, steps=[1, 2, 5, 10]).tick_values(min(low, 0), max(high, 0.05)))
    for row, field in enumerate(fields):
        radial, angular, disc = (plot.add_subplot(grid[row, column]) for column in range(3))
        rays = [*range(0, len(field.angle) - 1, 3), *([18] if field.angle[-1] == 180 else [])]
        _family(radial, field.radius, field.wake.T[rays], [f"{field.angle[ray]:g}°" for ray in rays], "Angle")
        _family(angular, field.angle, field.wake, [f"{radius:g}" for radius in field.radius], "r/R")
        angular.set_xticks(np.linspace(0, field.angle[-1], 7))
        ship = f", ship {field.ship_speed:.1f} kn" if np.isfinite(field.ship_speed) else ""
        for axes, across in ((radial, "r/R"), (angular, "Angle from the bottom (degrees)")):
            axes.set_ylim(levels[0], levels[-1])
            axes.set_title(f"Model {field.model_speed:g} m/s{ship}", fontsize=9)
            style_axes(axes, across, "Wake fraction")
        _disc(plot, disc, field, levels)
    _nominal(plot.add_subplot(grid[-1, :]), fields)
    return plot


def _family(axes: Axes, across: Array, curves: Array, labels: list[str], title: str) -> None:
    for number, (curve, label) in enumerate(zip(curves, labels, strict=True)):
        colour = colormaps["viridis"](0.85 * number / max(len(curves) - 1, 1))
        axes.plot(across, curve, DASHES[number % 4], color=colour, linewidth=1.2, label=label)
    axes.margins(x=0)
    axes.legend(title=title, fontsize=7, title_fontsize=8, frameon=False, loc="center left", bbox_to_anchor=(1, 0.5))


def _disc(plot: Figure, axes: Axes, field: WakeField, levels: Array) -> None:
    angle, wake = np.radians(field.angle), field.wake
    if field.angle[-1] == 180:
        angle, wake = np.r_[angle, np.pi + angle[1:]], np.hstack([wake, wake[:, -2::-1]])
    across, up = np.outer(field.radius, np.sin(angle)), -np.outer(field.radius, np.cos(angle))
    filled = axes.contourf(across, up, wake, levels, cmap="Blues")
    if np.ptp(wake) > levels[1] - levels[0]:
        axes.contour(across, up, wake, levels, colors=COLOURS[0], linewidths=0.4)
    axes.add_patch(Circle((0, 0), 1, fill=False, color=GREY, linestyle="--", linewidth=0.8))
    for label, x, y in (("0°", 0, -1.2), ("90°", 1.25, 0), ("180°", 0, 1.2)):
        axes.text(x, y, label, fontsize=8, ha="center", va="center")
    axes.set(aspect="equal", xlim=(-1.2, 1.35), ylim=(-1.25, 1.25))
    axes.set_axis_off()
    bar = plot.colorbar(filled, ax=axes, shrink=0.9)
    bar.set_label("Wake fraction", fontsize=9)
    bar.ax.tick_params(labelsize=8)


def _nominal(axes: Axes, fields: tuple[WakeField, ...]) -> None:
    ship = bool(np.isfinite(fields[0].ship_speed))
    speeds = [field.ship_speed if ship else field.model_speed for field in fields]
    axes.plot(speeds, [field.nominal for field in fields], "o--", color=COLOURS[1], label="Unweighted, as in the paper")
    axes.plot(speeds, [field.nominal_by_area for field in fields], "s-", color=COLOURS[0], label="By area")
    axes.margins(y=0.2)
    axes.legend(fontsize=9, frameon=False)
    style_axes(axes, "Ship's speed (knots)" if ship else "Model's speed (m/s)", "Nominal wake")
