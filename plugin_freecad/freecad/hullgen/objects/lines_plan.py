"""The lines plan on a TechDraw page.

The sheet is the page's template, which every FreeCAD shows at its stated size and keeps inside the document. A symbol
on the page would be scaled by a figure for dots per inch that differs between versions.
"""

import hashlib
import re
import tempfile
from html import escape
from pathlib import Path
from typing import Any

from freecad.hullgen.hulls import hull_of
from freecad.hullgen.objects.base import add_property
from freecad.hullgen.objects.follower import Follower, followers

_STAMP = re.compile(r'<g id="out-of-date".*?</g>\n', re.DOTALL)


class LinesPlan(Follower):
    """Drawing takes a second or more, so a change of the hull only stamps the page unless AutoRedraw is set."""

    view = "lines.LinesPlanView"

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        add_property(obj, "Bool", "AutoRedraw", "Base", "Redraw at every change of the hull, which takes a second more")
        add_property(obj, "LinkHidden", "Page", "Base", "The page that shows the plan", hidden=True)
        add_property(obj, "String", "Drawn", "Base", "Digest of the hull on the page", output=True, hidden=True)
        add_property(obj, "Float", "Scale", "Base", "Full size over the size on paper: 50 for 1:50", output=True)

    def position(self, obj: Any) -> list[float]:
        return []  # the plan is in the hull's own axes

    def follow(self, obj: Any) -> str:
        from exporters.drawings.lines_plan import lines_plan
        from exporters.drawings.svg import sheet_svg
        from hullgen.errors import InputError

        if obj.Hull is None:
            raise InputError("the hull has been deleted")
        hull = hull_of(obj.Hull)
        digest = hashlib.sha256(obj.Hull.Design.encode()).hexdigest()
        template = getattr(obj.Page, "Template", None)
        if digest == obj.Drawn or template is None:
            return ""
        if obj.Drawn and not obj.AutoRedraw:
            return "the hull has changed; run Lines plan to redraw"
        drawing = lines_plan(hull)
        template.Width, template.Height = drawing.size
        template.Orientation = "Landscape"
        obj.Page.Scale = 1 / drawing.scale  # so that views which the user adds match the plan
        _show(obj.Page, sheet_svg(drawing))
        obj.Drawn, obj.Scale = digest, drawing.scale
        return ""

    def show_status(self, obj: Any) -> None:
        template = getattr(obj.Page, "Template", None)
        if template is not None and template.PageResult:
            shown = Path(template.PageResult).read_text(encoding="utf-8")
            wanted = _stamped(_STAMP.sub("", shown), obj.Status)
            if wanted != shown:
                _show(obj.Page, wanted)

    def after_undo(self, obj: Any) -> None:
        if getattr(obj.Page, "Template", None) is not None:
            _repaint(obj.Page)


def make_lines_plan(hull: Any) -> Any:
    """The hull's plan, to be drawn afresh at the next recompute. A page that it has already is used again."""
    document = hull.Document
    obj = next((plan for plan in followers(document, LinesPlan) if plan.Hull == hull), None)
    if obj is None:
        obj = document.addObject("App::FeaturePython", "LinesPlan")
        LinesPlan(obj)
        obj.Hull, obj.Label = hull, "Lines plan"
    if obj.Page is None:
        obj.Page = document.addObject("TechDraw::DrawPage", "LinesPage")
        obj.Page.Label = "Lines plan page"
    if obj.Page.Template is None:
        obj.Page.Template = document.addObject("TechDraw::DrawSVGTemplate", "LinesSheet")
    obj.Drawn = ""
    obj.touch()
    return obj


def _show(page: Any, svg: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "lines.svg")
        path.write_text(svg, encoding="utf-8")
        page.Template.PageResult = str(path)  # FreeCAD copies it into the document
    _repaint(page)


def _repaint(page: Any) -> None:
    """An open page reads its template anew only when it is given one that is marked as changed."""
    page.Template.touch()
    page.Template = page.Template
    page.Template.purgeTouched()
    page.purgeTouched()


def _stamped(svg: str, status: str) -> str:
    """The sheet with `status` across it in red, where it shows in every print and export too."""
    box = re.search(r'viewBox="([^"]+)"', svg)
    if not status or box is None:
        return svg
    left, top, width, height = map(float, box[1].split())
    heading, _, reason = status.partition(": ")
    stamp = (
        f'<g id="out-of-date" fill="#d01010" text-anchor="middle" '
        f'transform="translate({left + width / 2:.0f} {top + height / 2:.0f}) rotate(-20)">'
        f'<text font-size="{width / 9:.0f}" fill-opacity="0.6">{heading}</text>'
        f'<text y="{width / 22:.0f}" font-size="{width / 40:.0f}">{escape(reason)}</text></g>\n'
    )
    body, end, rest = svg.rpartition("</svg>")
    return body + stamp + end + rest
