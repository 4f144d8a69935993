"""Hydrostatics and GZ curve."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import FreeCAD
from freecad.hullgen.command import Command

if TYPE_CHECKING:
    from freecad.hullgen.inputs import Field
    from freecad.hullgen.objects.analysis import Analysis

    from hullgen.vessel.vessel import Vessel

# The inputs that a Vessel gives, where they are left blank.
_HERS = (
    "Draft Displacement KG LCG Density Backbone Loading Rig Headsail "
    "MainHoist MainFoot ForetriangleHeight ForetriangleBase MizzenHoist MizzenFoot"
)


class AnalysisCommand(Command):
    """Asks for the inputs of a new analysis of the selected body, or for new inputs to the selected analysis."""

    transaction = True

    def kind(self) -> "type[Analysis]":
        raise NotImplementedError

    def take_selected_inputs(self) -> dict[str, Any]:
        """Inputs that are selected beside the body. They leave the selection."""
        return {}

    def defaults(self) -> dict[str, Any]:
        """What the form of a new analysis of a bare body starts with."""
        return {}

    def active(self) -> bool:
        return FreeCAD.ActiveDocument is not None

    def run(self) -> None:
        from freecad.hullgen.bodies import body_of, selected_body
        from freecad.hullgen.inputs import VESSEL, read_values
        from freecad.hullgen.objects.analysis import Analysis, default_vessel
        from freecad.hullgen.objects.follower import followers
        from freecad.hullgen.panels.form import InputForm
        from freecad.hullgen.vessels import vessel_of

        kind, document = self.kind(), FreeCAD.ActiveDocument
        document.recompute()
        selected = self.take_selected_inputs()
        selection = FreeCAD.Gui.Selection.getSelection()
        chosen = next((obj for obj in followers(document, Analysis) if selection in ([obj], [obj.Sheet])), None)
        source, path = (chosen.Body, chosen.Path) if chosen else selected_body()
        holder = VESSEL.read(chosen) if chosen else default_vessel(source, path)
        vessel = vessel_of(holder) if holder else None
        label = vessel.title if vessel else body_of(source, path).label

        # An analysis of another kind lends its body and the inputs that the two share.
        defaults = {} if vessel else self.defaults()
        values = {**defaults, **(read_values(chosen, chosen.Proxy.fields) if chosen else {}), **selected}
        obj = chosen if chosen and isinstance(chosen.Proxy, kind) else None
        bound = [name.lstrip(".") for name, _ in obj.ExpressionEngine] if obj else []

        def attempt(typed: Any) -> None:
            typed = {**typed, "Vessel": holder}
            kind.analyse(kind.open(source, path, typed), typed)

        given = InputForm(f"{kind.title} of {label}", _form_fields(kind.fields, vessel), values, attempt, bound).ask()
        if given is None:
            return
        given = {"Condition": None, **given, "Vessel": holder}
        if obj is None:
            obj = kind.make(source, path, **given)
        else:
            kind.revise(obj, given)
            obj.touch()
        obj.Document.recompute()
        obj.ViewObject.Proxy.show(obj)


def _form_fields(fields: "tuple[Field, ...]", vessel: "Vessel | None") -> "list[Field]":
    """The fields as the form words them. A Vessel has conditions, fills the blanks, and is taken in her own axes."""
    if vessel is None:
        return [field for field in fields if field.name != "Condition"]
    words = {"Condition": tuple(each.name for each in vessel.conditions), "Headsail": ("jib", "spinnaker")}
    worded = []
    for field in fields:
        changes: dict[str, Any] = {"label": field.label.replace("global ", "her own ")}
        if field.name in _HERS.split():
            changes["blank"] = "as her Vessel has it"
        if field.name in words:
            changes["words"] = words[field.name]
        worded.append(replace(field, **changes))
    return worded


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
