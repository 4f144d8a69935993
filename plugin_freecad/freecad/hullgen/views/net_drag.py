"""Picking and dragging control points with the mouse."""

from typing import TYPE_CHECKING, Any

import FreeCADGui
import numpy as np
from freecad.hullgen.shapes import MM
from PySide import QtCore, QtGui

from hullgen.constants import Array

if TYPE_CHECKING:
    from freecad.hullgen.panels.fairing import FairingPanel

REACH = 9  # pixels from a point within which a click picks it
START = 3  # pixels that the mouse must travel before a click becomes a drag
FINE = 0.1  # of the mouse's travel, with Shift


class Projection:
    """Between a hull's own axes, in metres, and the pixels of a 3D view. `side` is -1 for the starboard image."""

    def __init__(self, viewer: Any, widget: Any, obj: Any, side: int) -> None:
        self.size = np.array([widget.width(), widget.height()], dtype=float)
        aspect = float(self.size[0] / self.size[1])
        volume = viewer.getCameraNode().getViewVolume(aspect)
        if aspect < 1:
            volume.scale(1 / aspect)  # as Coin does when it draws an upright view
        placement = np.reshape(obj.getGlobalPlacement().toMatrix().A, (4, 4))
        self.matrix = np.array(volume.getMatrix().getValue()).T @ placement @ np.diag([MM, side * MM, MM, 1])

    def pixels(self, points: Array) -> Array:
        """Pixels from the left and from the top, and a depth that grows away from the eye: (..., 3)."""
        clip = points @ self.matrix[:, :3].T + self.matrix[:, 3]
        unit = clip[..., :3] / clip[..., 3:]
        return (unit * [1, -1, 1] + 1) / 2 * [*self.size, 1]

    def sight(self) -> Array:
        """The direction in which the view looks."""
        return self.matrix[2, :3] / np.linalg.norm(self.matrix[2, :3])

    def follow(self, point: Array, travel: Array, free: Array) -> Array:
        """Where `point` goes to follow the mouse by `travel` pixels: on its `free` axes, or in the view's plane."""
        goal = (2 * (self.pixels(point)[:2] + travel) / self.size - 1) * [1, -1]
        # The two planes that meet in the line of sight through the goal.
        planes = self.matrix[:2] - np.outer(goal, self.matrix[3])
        planes /= np.linalg.norm(planes[:, :3], axis=1, keepdims=True)
        gaps, normals = -planes @ [*point, 1], planes[:, :3]
        if free.all():
            return point + np.linalg.solve([*normals, self.sight()], [*gaps, 0])
        left, gains, right = np.linalg.svd(normals * free, full_matrices=False)
        seen = gains > 0.1  # along an axis that points at the eye, a pixel would be metres
        return point + free * (((gaps @ left)[seen] / gains[seen]) @ right[seen])


class Drag(QtCore.QObject):
    """Takes the left button where it falls on a control point. All else goes to FreeCAD's navigation, of any style."""

    def __init__(self, panel: "FairingPanel") -> None:
        super().__init__()
        self.panel = panel
        self.viewer: Any = None
        self.widget: Any = None
        self.start: Array | None = None
        self.last = self.travel = np.zeros(2)
        self.moved = False
        self._watch = QtCore.QTimer(self, interval=150, timeout=self.follow_view)
        # Mouse moves that arrive while one is drawn are merged.
        self._preview = QtCore.QTimer(self, interval=0, singleShot=True, timeout=self._show)
        self._watch.start()
        self.follow_view()

    def release(self) -> None:
        self._watch.stop()
        self._preview.stop()
        self._listen(None, None)

    def follow_view(self) -> None:
        """Listen to the document's active 3D view, and keep the net on the side of the hull that faces it."""
        view = self.panel.view
        window = FreeCADGui.getMainWindow().findChild(QtGui.QMdiArea).currentSubWindow()
        viewer = FreeCADGui.ActiveDocument and FreeCADGui.ActiveDocument.ActiveView
        if not (window and hasattr(viewer, "getCameraNode") and FreeCADGui.ActiveDocument == view.Document):
            self._listen(None, None)
            return
        self._listen(viewer, window.findChild(QtGui.QGraphicsView))
        if self.widget and self.start is None:
            overlay = view.Proxy.overlay
            if self.projection().sight()[1] > 0.05:
                overlay.show_side(-overlay.side)

    def projection(self) -> Projection:
        view = self.panel.view
        return Projection(self.viewer, self.widget.viewport(), view.Object, view.Proxy.overlay.side)

    def eventFilter(self, watched: Any, event: Any) -> bool:
        kind, events = event.type(), QtCore.QEvent
        dragging = self.start is not None
        if kind in (events.MouseButtonPress, events.MouseButtonDblClick):
            return dragging or (event.buttons() == QtCore.Qt.LeftButton and self._press(_position(event)))
        if not dragging:
            return False
        if kind == events.MouseMove:
            fine = event.modifiers() & QtCore.Qt.ShiftModifier
            self._move(_position(event), FINE if fine else 1.0)
        elif kind == events.MouseButtonRelease and event.button() == QtCore.Qt.LeftButton:
            self._drop(keep=True)
        elif kind == events.KeyPress and event.key() == QtCore.Qt.Key_Escape:
            self._drop(keep=False)
        else:
            return kind in (events.Wheel, events.MouseButtonRelease)  # the camera stays put during a drag
        return True

    def _listen(self, viewer: Any, widget: Any) -> None:
        self.viewer = viewer
        if widget is self.widget:
            return
        try:
            for target in (self.widget, self.widget.viewport()) if self.widget else ():
                target.removeEventFilter(self)
        except RuntimeError:
            pass  # that view has been closed
        self.widget, self.start = widget, None
        for target in (widget, widget.viewport()) if widget else ():
            target.installEventFilter(self)

    def _press(self, position: Array) -> bool:
        proxy, hull = self.panel.view.Proxy, self.panel.hull
        if not self.panel.view.Visibility:
            return False
        pixels = self.projection().pixels(hull.side.poles)
        gaps = np.linalg.norm(pixels[..., :2] - position, axis=2)
        gaps[~proxy.overlay.shown_poles(hull, proxy.picked)] = np.inf
        if gaps.min() > REACH:
            return False
        # Of points that cover each other, keep the picked one, or else take the nearest to the eye.
        covering = gaps <= gaps.min() + 1
        if not covering[proxy.picked]:
            column, row = np.unravel_index(np.where(covering, pixels[..., 2], np.inf).argmin(), gaps.shape)
            self.panel.pick(int(column), int(row))
        self.start, self.last, self.travel, self.moved = hull.side.poles[proxy.picked], position, np.zeros(2), False
        self.widget.setFocus()
        return True

    def _move(self, position: Array, gain: float) -> None:
        if self.moved or np.linalg.norm(position - self.last) >= START:
            self.travel, self.last, self.moved = self.travel + gain * (position - self.last), position, True
            self._preview.start()

    def _goal(self) -> Array:
        assert self.start is not None
        return self.projection().follow(self.start, self.travel, self.panel.free_axes())

    def _show(self) -> None:
        if self.start is not None:
            self.panel.preview(self._goal())

    def _drop(self, *, keep: bool) -> None:
        goal, self.start = self._goal(), None
        if self.moved:
            self.panel.move(goal if keep else None)


def _position(event: Any) -> Array:
    point = event.position() if hasattr(event, "position") else event.pos()  # Qt 6, Qt 5
    return np.array([point.x(), point.y()], dtype=float)
