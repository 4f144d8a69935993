"""A hull's design ratios among those of the real gulets."""

import textwrap

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from exporters.plots.common import COLOURS, GREY, style_axes
from exporters.plots.settings import default_settings
from exporters.wording.ratios import ratio_figure
from hullgen.design.ratios import BOAT_CLASSES, CAPSIZE_LIMIT, DesignRatios


@default_settings()
def ratios_plot(result: DesignRatios) -> Figure:
    """Each ratio that the fleet's table allows, against waterline length. The boat classes band the first."""
    plot = Figure(figsize=(10, 6.4))
    grid = plot.add_gridspec(3, 3, width_ratios=(1.5, 1, 1), left=0.065, right=0.975, bottom=0.075, top=0.92)
    grid.update(wspace=0.27, hspace=0.36)
    places = [grid[:, 0], *(grid[row, column] for row in range(3) for column in (1, 2))]
    for place, ratio in zip(places, (ratio for ratio in result.ratios if ratio.fleet), strict=True):
        axes = plot.add_subplot(place)
        fleet = f"{len(ratio.fleet)} real gulets"
        axes.plot(result.fleet_lwl, ratio.fleet, "o", color=COLOURS[0], alpha=0.6, markersize=4, label=fleet)
        axes.plot(result.lwl, ratio.value, "D", color=COLOURS[1], markersize=7, mec="white", label="This hull")
        axes.margins(0.08)
        axes.set_title(f"{ratio.label}: {ratio_figure(ratio.name, ratio.value)}", fontsize=9, loc="left", pad=3)
        style_axes(axes, "LWL (m)" if place.is_last_row() else "", "")
        if ratio.name == "displacement_length":
            axes.set_ylabel("Long tons / (0.01 LWL in feet)³", fontsize=9)
            _band_classes(axes)
        elif ratio.name == "capsize_screening":
            axes.axhline(CAPSIZE_LIMIT, color=GREY, linestyle="--", linewidth=0.9)
            _label(axes, CAPSIZE_LIMIT, "offshore limit", "bottom")
    plot.legend(*plot.axes[0].get_legend_handles_labels(), loc="upper center", ncols=2, fontsize=9, frameon=False)
    return plot


def _band_classes(axes: Axes) -> None:
    bottom, top = axes.get_ylim()
    bottom = min(bottom, 200)
    left, right = axes.get_xlim()
    axes.set(ylim=(bottom, top), xlim=(left, right + 0.45 * (right - left)))  # room for the names
    axes.grid(False, axis="y")
    for number, (low, high, name) in enumerate(BOAT_CLASSES):
        axes.axhspan(low, high, color=COLOURS[2], alpha=0.16 if number % 2 else 0.07, linewidth=0, zorder=0)
        if (low + high) / 2 > bottom and high - low > 0.04 * (top - bottom):
            _label(axes, (low + high) / 2, textwrap.fill(name, 18), "center")


def _label(axes: Axes, height: float, text: str, align: str) -> None:
    axes.text(0.985, height, text, transform=axes.get_yaxis_transform(), ha="right", va=align, fontsize=7.5, color=GREY)
