"""The look of the backbone."""

from typing import Any

from freecad.hullgen.views.base import View


class BackboneView(View):
    icon = "backbone"

    def style(self, view: Any) -> None:
        view.ShapeColor = (0.55, 0.36, 0.2)
        view.LineWidth = view.PointSize = 1
