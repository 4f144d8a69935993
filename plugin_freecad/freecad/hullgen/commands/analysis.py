"""Hydrostatics and GZ curve."""

from typing import TYPE_CHECKING, Any

import FreeCAD
from freecad.hullgen.command import Command

if TYPE_CHECKING:
    from freecad.hullgen.objects.analysis import Analysis


class AnalysisCommand(Command):
    """Asks for the inputs of a new analysis of the selected body, or for new inputs to the selected analysis."""

    transaction = True

    def kind(self) -> "type[Analysis]":
        raise NotImplementedError

    def take_selected_inputs(self) -> dict[str, Any]:
        """Inputs that are selected beside the body. They leave the selection."""
        return {}

    def defaults(self) -> dict[str, Any]:
        """What the form of a new analysis starts with."""
        return {}

    def active(self) -> bool:
        return FreeCAD.ActiveDocument is not None

    def run(self) -> None:
        from freecad.hullgen.bodies import body_of, selected_body
        from freecad.hullgen.inputs import read_values
        from freecad.hullgen.objects.analysis import Analysis
        from freecad.hullgen.objects.follower import followers
        from freecad.hullgen.panels.form import InputForm

        kind, document = self.kind(), FreeCAD.ActiveDocument
        document.recompute()
        selected = self.take_selected_inputs()
        selection = FreeCAD.Gui.Selection.getSelection()
        chosen = next((obj for obj in followers(document, Analysis) if selection in ([obj], [obj.Sheet])), None)
        source, path = (chosen.Body, chosen.Path) if chosen else selected_body()
        body = body_of(source, path)

        # An analysis of another kind lends its body and the inputs that the two share.
        values = {**self.defaults(), **(read_values(chosen, chosen.Proxy.fields) if chosen else {}), **selected}
        obj = chosen if chosen and isinstance(chosen.Proxy, kind) else None
        bound = [name.lstrip(".") for name, _ in obj.ExpressionEngine] if obj else []
        title = f"{kind.title} of {body.label}"

        def attempt(typed: Any) -> None:
            backbone = typed.get("Backbone")
            kind.analyse(body if backbone is None else body_of(source, path, backbone), typed)

        given = InputForm(title, kind.fields, values, attempt, bound).ask()
        if given is None:
            return
        if obj is None:
            obj = kind.make(source, path, **given)
        else:
            kind.revise(obj, given)
            obj.touch()
        obj.Document.recompute()
        obj.ViewObject.Proxy.show(obj)


class ShowHydrostatics(AnalysisCommand):
    name = "Hullgen_Hydrostatics"
    text = "Hydrostatics…"
    tip = "Put the hydrostatics of a hull, closed solid or mesh in a Spreadsheet"
    icon = "hydrostatics"

    def kind(self) -> "type[Analysis]":
        from freecad.hullgen.objects.hydrostatics import Hydrostatics

        return Hydrostatics


class PlotGZ(AnalysisCommand):
    name = "Hullgen_GZ"
    text = "GZ curve…"
    tip = "Plot the righting levers of a hull, closed solid or mesh"
    icon = "gz"

    def kind(self) -> "type[Analysis]":
        from freecad.hullgen.objects.gz import GZ

        return GZ


COMMANDS = [ShowHydrostatics, PlotGZ]
