"""The trade-off between a search's three aims."""

import math
from typing import TYPE_CHECKING, Any

from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine

from exporters.plots.common import COLOURS, style_axes
from exporters.plots.settings import default_settings
from hullgen.performance.resistance.curve import METHODS

if TYPE_CHECKING:
    from hullgen.design.search.run import Search

_PANELS = (("resistance", "deck_area"), ("resistance", "kg_margin"), ("deck_area", "kg_margin"))
_KEY_COLUMNS = 7
_MARKERS = "*sD^vP<>Xph8"
_INKS = (*COLOURS[1:], "#7a3e9d")


@default_settings()
def trade_off_plot(search: "Search") -> Figure:
    """Each pair of aims, for the hulls that meet the brief, with the front and the winners marked."""
    trial = search.brief.trial
    captions = {
        "resistance": f"Resistance at {trial.speed:g} kn (kN), {METHODS[trial.resistance_method]}",
        "kg_margin": "KG margin (m): the highest KG less her own",
        "deck_area": "Deck area (m²)",
    }
    meeting = [row for row in search.candidates if row["meets_brief"]]
    series: list[tuple[str, list[Any], dict[str, Any]]] = [
        ("meets the brief", [row for row in meeting if not row["on_front"]], {"s": 7, "color": "#c3c9d1"}),
        ("on the front", [row for row in meeting if row["on_front"]], {"s": 11, "color": COLOURS[0]}),
    ]
    for number, winner in enumerate(search.winners):
        style = {"s": 75 if number else 230, "marker": _MARKERS[number], "color": _INKS[number % len(_INKS)]}
        series.append((winner.name, [winner.figures], style | {"edgecolors": "white", "zorder": 20 - number}))

    # Room is left for the key by hand, since matplotlib 3.6 cannot put one outside the axes.
    key_height = 0.02 + 0.05 * math.ceil(len(series) / _KEY_COLUMNS)
    plot = Figure(figsize=(11.0, 4.2), layout=ConstrainedLayoutEngine(rect=(0, 0, 1, 1 - key_height)))
    for axes, keys in zip(plot.subplots(1, 3), _PANELS, strict=True):
        for name, rows, style in series:
            across, up = ([row[key] for row in rows] for key in keys)
            axes.scatter(across, up, label=name, linewidths=0.8 if "marker" in style else 0, **style)
        axes.margins(0.07)
        axes.ticklabel_format(useOffset=False)
        style_axes(axes, *(captions[key] for key in keys))
    key = axes.get_legend_handles_labels()
    plot.legend(*key, loc="upper center", ncols=min(len(series), _KEY_COLUMNS), fontsize=9, frameon=False)
    return plot
