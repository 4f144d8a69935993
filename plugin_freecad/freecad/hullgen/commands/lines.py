"""Lines and Lines plan."""

from typing import Any

import FreeCAD
from freecad.hullgen.command import Command


class ShowLines(Command):
    name = "Hullgen_Lines"
    text = "Lines"
    tip = "Draw stations, waterlines, buttocks and diagonals on the hull, which follow its changes"
    icon = "lines"
    transaction = True

    def active(self) -> bool:
        return FreeCAD.ActiveDocument is not None

    def run(self) -> None:
        from freecad.hullgen.objects.lines import make_lines

        hull = _current_hull()
        for obj in make_lines(hull):
            obj.Visibility = True
        hull.Document.recompute()


class DrawLinesPlan(Command):
    name = "Hullgen_LinesPlan"
    text = "Lines plan"
    tip = "Draw the hull's lines plan on a TechDraw page, or redraw the one that it has"
    icon = "lines-plan"
    transaction = True

    def active(self) -> bool:
        return FreeCAD.ActiveDocument is not None

    def run(self) -> None:
        from freecad.hullgen.objects.lines_plan import make_lines_plan
        from freecad.hullgen.views.lines import show_page

        plan = make_lines_plan(_current_hull())
        plan.Document.recompute()
        show_page(plan)


def _current_hull() -> Any:
    """The hull that is selected, or whose page is. One in error is refused before anything is made."""
    from freecad.hullgen.hulls import recomputed_hull, selected_hull
    from freecad.hullgen.objects.follower import followers
    from freecad.hullgen.objects.lines_plan import LinesPlan

    selection = FreeCAD.Gui.Selection.getSelection()
    owners = [plan.Hull for plan in followers(FreeCAD.ActiveDocument, LinesPlan) if [plan.Page] == selection]
    hull = next(filter(None, owners), None) or selected_hull()
    recomputed_hull(hull)
    return hull


COMMANDS = [ShowLines, DrawLinesPlan]
