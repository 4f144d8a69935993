"""Resistance and Polar."""

from typing import TYPE_CHECKING

from freecad.hullgen.commands.analysis import AnalysisCommand

if TYPE_CHECKING:
    from freecad.hullgen.objects.analysis import Analysis


class PlotResistance(AnalysisCommand):
    name = "Hullgen_Resistance"
    text = "Resistance…"
    tip = "Plot the resistance of a hull, closed solid or mesh against its speed"
    icon = "resistance"

    def kind(self) -> "type[Analysis]":
        from freecad.hullgen.objects.resistance import Resistance

        return Resistance


class PlotPolar(AnalysisCommand):
    name = "Hullgen_Polar"
    text = "Polar…"
    tip = "Plot a hull's speed under sail, as a sloop or a ketch"
    icon = "polar"

    def kind(self) -> "type[Analysis]":
        from freecad.hullgen.objects.polar import Polar

        return Polar


COMMANDS = [PlotResistance, PlotPolar]
