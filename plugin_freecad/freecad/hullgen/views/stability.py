"""The stability verdict in the tree. A double click shows its sheet and its curves."""

from typing import Any

from freecad.hullgen.views.analysis import AnalysisView


class StabilityView(AnalysisView):
    icon = "stability"

    def show(self, obj: Any) -> None:
        from freecad.hullgen.plot_window import show_plot

        show_plot(obj, _figure)
        super().show(obj)


def _figure(obj: Any) -> Any:
    import json

    import numpy as np
    from matplotlib.figure import Figure

    from exporters.plots.common import COLOURS, DASHES

    if not obj.Curves:
        return None
    figure = Figure()
    axes = figure.subplots()
    keys, flooded = [], []
    for number, curve in enumerate(json.loads(obj.Curves)):
        heel, gz, colour = np.array(curve["heel"]), np.array(curve["gz"]), COLOURS[number % 4]
        (line,) = axes.plot(heel[heel >= 0], gz[heel >= 0], color=colour, linestyle=DASHES[(number + number // 4) % 4])
        keys.append((line, curve["name"].replace("$", r"\$").lstrip("_")))
        if (angle := curve["downflooding"]) is not None:
            (mark,) = axes.plot(angle, np.interp(angle, heel, gz), "D", color=colour)
            flooded.append((mark, "Downflooding"))
    axes.axhline(0, color="black", linewidth=0.8)
    axes.set(xlim=(0, 180), xticks=range(0, 181, 30), xlabel="Heel (deg)", ylabel="GZ, corrected (m)")
    axes.grid(alpha=0.3)
    axes.legend(*zip(*keys, *flooded[:1], strict=True), fontsize=8)
    return figure
