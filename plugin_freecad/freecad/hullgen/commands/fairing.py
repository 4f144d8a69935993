"""Commands that make a control net, edit it, and show how fair it is."""

from typing import Any

import FreeCAD
from freecad.hullgen.command import Command
from freecad.hullgen.messages import report_note


class NetCommand(Command):
    """Works on the net that is being edited, or else on the selected or only visible hull."""

    def active(self) -> bool:
        return FreeCAD.ActiveDocument is not None

    def net(self) -> Any:
        from freecad.hullgen.hulls import selected_hull
        from freecad.hullgen.objects.net import is_net

        from hullgen.errors import InputError

        obj = _net_in_edit() or selected_hull()
        if not is_net(obj):
            raise InputError(f"{obj.Label} has no control net: use Make control net first")
        return obj


class MakeNet(Command):
    name = "Hullgen_ControlNet"
    text = "Make control net"
    tip = "Turn the hull into a net of points that can be moved. The hull itself is kept, hidden"
    icon = "control-net"

    def active(self) -> bool:
        return FreeCAD.ActiveDocument is not None and not FreeCAD.Gui.Control.activeDialog()

    def run(self) -> None:
        from freecad.hullgen.hulls import recomputed_hull, selected_hull
        from freecad.hullgen.objects.net import convert_to_net, is_net

        obj = selected_hull()
        if not is_net(obj):
            recomputed_hull(obj)  # refuses before an undo step is opened
            document = obj.Document
            document.openTransaction(self.text)
            try:
                obj = convert_to_net(obj)
                obj.ViewObject.ShowCombs = True
            finally:
                document.commitTransaction()
        obj.ViewObject.Document.setEdit(obj)


class EditNet(NetCommand):
    name = "Hullgen_EditNet"
    text = "Edit control net"
    tip = "Move the net's points with the mouse or by number, and watch the combs and the figures follow"
    icon = "edit-net"

    def active(self) -> bool:
        return super().active() and not FreeCAD.Gui.Control.activeDialog()

    def run(self) -> None:
        obj = self.net()
        obj.ViewObject.Document.setEdit(obj)


class Smooth(NetCommand):
    name = "Hullgen_Smooth"
    text = "Smooth hull…"
    tip = "Take out lumps and hollows, moving the surface by no more than a distance that you give"
    icon = "smooth"
    distance = 10.0  # mm; the last that was given

    def run(self) -> None:
        from freecad.hullgen.objects.net import smooth_net
        from freecad.hullgen.panels.fairing_widgets import ask_distance

        obj = self.net()
        if (distance := ask_distance(FreeCAD.Gui.getMainWindow(), self.distance)) is not None:
            self.distance = distance
            _tell(smooth_net(obj, distance))


class RestoreForm(NetCommand):
    name = "Hullgen_RestoreForm"
    text = "Restore Cp and LCB"
    tip = "Slide the sections lengthwise until Cp and LCB are at the net's targets"
    icon = "restore-form"

    def run(self) -> None:
        from freecad.hullgen.objects.net import restore_net

        _tell(restore_net(self.net()))


class ToggleCombs(NetCommand):
    name = "Hullgen_Combs"
    text = "Curvature combs"
    tip = "Show or hide the curvature combs"
    icon = "combs"

    def run(self) -> None:
        view = self.net().ViewObject
        view.ShowCombs = not view.ShowCombs


class CycleShading(NetCommand):
    name = "Hullgen_Shading"
    text = "Next shading"
    tip = "Shade the hull by its Gaussian curvature, with zebra stripes, or plain"
    icon = "shading"

    def run(self) -> None:
        view = self.net().ViewObject
        shadings = view.getEnumerationsOfProperty("Shading")
        view.Shading = shadings[(shadings.index(view.Shading) + 1) % len(shadings)]


def _net_in_edit() -> Any:
    from freecad.hullgen.objects.net import is_net

    nets = filter(is_net, getattr(FreeCAD.ActiveDocument, "Objects", []))
    return next((obj for obj in nets if obj.ViewObject.Proxy.panel), None)


def _tell(outcome: str) -> None:
    report_note(outcome)
    FreeCAD.Gui.getMainWindow().statusBar().showMessage(outcome, 10_000)


COMMANDS = [MakeNet, EditNet, Smooth, RestoreForm, ToggleCombs, CycleShading]
