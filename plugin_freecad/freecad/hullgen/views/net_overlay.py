"""What is drawn on a control net's hull, kept in step with it."""

from collections.abc import Callable
from typing import Any

import numpy as np
from freecad.hullgen.views import net_scene
from numpy.typing import NDArray
from pivy import coin

from hullgen.geometry.combs import column_combs, line_combs, row_combs
from hullgen.geometry.hull import Hull


class Overlay:
    """Hangs under the object's own node, and so follows its Placement.

    side: 1 while the net and combs are drawn to port, -1 while they are drawn to starboard.
    """

    def __init__(self, view: Any) -> None:
        self.view = view
        self.side = 1
        self.layers = {name: coin.SoSeparator() for name in ("skin", "combs", "net")}
        self._drawn: dict[str, object] = {}
        self._mirror, self._far_side = coin.SoScale(), coin.SoSwitch()
        flip, unpickable = coin.SoScale(), coin.SoPickStyle()
        flip.scaleFactor = (1, -1, 1)
        unpickable.style = coin.SoPickStyle.UNPICKABLE
        net_scene.group(self._far_side, flip, self.layers["combs"])
        drawing = net_scene.group(coin.SoSeparator(), unpickable, self.layers["skin"], self._mirror)
        net_scene.group(drawing, self.layers["combs"], self.layers["net"], self._far_side)
        # These act on the solid, which comes after them. A display mode would be saved, and fail without the addon.
        self._solid_style, self._solid_picking = coin.SoDrawStyle(), coin.SoPickStyle()
        self._solid_style.style = coin.SoDrawStyle.INVISIBLE
        for field in (self._solid_style.lineWidth, self._solid_style.pointSize, self._solid_style.linePattern):
            field.setIgnored(True)
        self._solid_style.setOverride(True)
        self.root = net_scene.group(coin.SoSwitch(), drawing, self._solid_picking, self._solid_style)
        view.RootNode.insertChild(self.root, view.RootNode.findChild(view.SwitchNode))

    def show_side(self, side: int) -> None:
        if side != self.side:
            self.side = side
            self._mirror.scaleFactor = (1, side, 1)

    def shown_poles(self, hull: Hull, picked: tuple[int, int]) -> NDArray[np.bool_]:
        """Which poles are drawn, (columns, rows)."""
        column, row = np.indices(hull.side.poles.shape[:2])
        in_column, in_row = column == picked[0], row == picked[1]
        parts = {"Row and column": in_column | in_row, "Row": in_row, "Column": in_column}
        return parts.get(self.view.ShownNet, column >= 0)

    def draw(self, hull: Hull, picked: tuple[int, int], *, editing: bool) -> None:
        view = self.view
        self.root.whichChild = coin.SO_SWITCH_ALL if view.Visibility else coin.SO_SWITCH_NONE
        if not view.Visibility:
            return
        skinned = editing or view.Shading != "Plain"
        self._solid_style.style.setIgnored(not skinned)
        self._solid_picking.style = coin.SoPickStyle.UNPICKABLE if editing else coin.SoPickStyle.SHAPE
        self._far_side.whichChild = coin.SO_SWITCH_NONE if editing else coin.SO_SWITCH_ALL
        combs = (hull, editing, view.Combs, view.CombCount, view.CombScale, view.Combs == "Row and column" and picked)
        over = coin.SoAnnotation if editing else coin.SoSeparator  # the teeth of a hollow point into the hull
        self._layer("skin", skinned and (hull, view.Shading), lambda: [net_scene.skin(hull, view.Shading)])
        self._layer("combs", view.ShowCombs and combs, lambda: [net_scene.group(over(), *self._combs(hull, picked))])
        self._layer(
            "net",
            editing and (hull, picked, view.ShownNet),
            lambda: [net_scene.net(hull.side.poles, self.shown_poles(hull, picked), *picked)],
        )

    def _layer(self, name: str, content: object, nodes: Callable[[], list[Any]]) -> None:
        """Draw a layer anew if its content has changed. False is none."""
        if content != self._drawn.get(name):
            self.layers[name].removeAllChildren()
            net_scene.group(self.layers[name], *(nodes() if content else ()))
            self._drawn[name] = content

    def _combs(self, hull: Hull, picked: tuple[int, int]) -> list[Any]:
        # Lengthwise lines bend by about beam / LOA^2 and sections by 1 / beam; both get teeth of a like length.
        along, across = 0.008 * hull.loa**3 / hull.beam, 0.04 * hull.beam**2
        kind = self.view.Combs
        if kind == "Row and column":
            sets = [(column_combs(hull, picked[0]), across), (row_combs(hull, picked[1]), along)]
        else:
            sets = [(line_combs(hull, kind.lower(), self.view.CombCount), across if kind == "Stations" else along)]
        return [net_scene.combs(combs, scale * self.view.CombScale, 0.35 * hull.beam) for combs, scale in sets]
