"""Resistance and the polar in the tree. A double click shows the plot."""

from typing import Any

from freecad.hullgen.views.analysis import AnalysisView


class ResistanceView(AnalysisView):
    icon = "resistance"

    def show(self, obj: Any) -> None:
        from freecad.hullgen.plot_window import show_plot

        show_plot(obj, _resistance_figure)


class PolarView(AnalysisView):
    icon = "polar"

    def show(self, obj: Any) -> None:
        from freecad.hullgen.plot_window import show_plot

        show_plot(obj, _polar_figure)


def _resistance_figure(obj: Any) -> Any:
    from freecad.hullgen.objects.resistance import stored_curves

    from exporters.plots.resistance import resistance_plot

    if not (curves := stored_curves(obj)):
        return None
    figure = resistance_plot(curves)
    figure.texts.clear()  # the dock has no room for a footnote, and the notes stand beside the plot
    return figure


def _polar_figure(obj: Any) -> Any:
    from freecad.hullgen.objects.polar import stored_polar

    from exporters.plots.polar import polar_plot

    if (polar := stored_polar(obj)) is None:
        return None
    # The dock is low, so only the heel stays beside the dial. The rest is in the sheet.
    figure: Any = polar_plot(polar)
    dial, heel, *others = figure.axes
    heel.set_xlabel(others[-1].get_xlabel(), fontsize=9)
    for axes in others:
        axes.remove()
    dial.set_thetagrids(range(0, 181, 30))
    dial.set_position((0, 0.1, 0.42, 0.72))
    heel.set_position((0.64, 0.18, 0.33, 0.68))
    return figure
