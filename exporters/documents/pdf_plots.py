"""Matplotlib figures drawn straight onto a ReportLab page, as curves and selectable text."""

from typing import Any

from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.path import Path
from reportlab.platypus import Flowable

from exporters.fonts import BOLD, PLAIN, missing_glyphs_allowed
from exporters.plots.settings import default_settings

# PDF's operators, by whether a path is stroked and whether it is filled.
_PAINT = {(True, True): "B", (True, False): "S", (False, True): "f", (False, False): "n"}


class VectorPlot(Flowable):
    """A figure as large as fits in `width` by `height` points."""

    def __init__(self, figure: Figure, width: float, height: float) -> None:
        super().__init__()
        self._figure, self._size = figure, figure.get_size_inches() * 72
        self._scale = min(width / self._size[0], height / self._size[1])
        self.width, self.height = (float(side) for side in self._size * self._scale)
        self.hAlign, self.spaceBefore, self.spaceAfter = "CENTER", 4, 4

    def draw(self) -> None:
        dpi = self._figure.dpi
        self.canv.scale(self._scale, self._scale)
        self._figure.set_dpi(72)
        try:
            with default_settings(), missing_glyphs_allowed():
                self._figure.draw(_Renderer(self.canv, *self._size))
        finally:
            self._figure.set_dpi(dpi)


class _Renderer(RendererBase):
    """Matplotlib builds markers and collections from these few calls."""

    def __init__(self, canvas: Any, width: float, height: float) -> None:
        super().__init__()
        self._canvas, self.width, self.height = canvas, width, height

    def flipy(self) -> bool:
        return False

    def get_canvas_width_height(self) -> tuple[float, float]:
        return self.width, self.height

    def draw_path(self, gc: Any, path: Path, transform: Any, rgbFace: Any = None) -> None:
        canvas, ink = self._canvas, gc.get_rgb()
        stroke = gc.get_linewidth() > 0 and ink[3] > 0
        canvas.saveState()
        if (box := gc.get_clip_rectangle()) is not None:
            canvas.addLiteral("{:.3f} {:.3f} {:.3f} {:.3f} re W n".format(*box.bounds))
        canvas.setStrokeColorRGB(*ink)
        canvas.setLineWidth(gc.get_linewidth())
        canvas.setLineJoin(("miter", "round", "bevel").index(gc.get_joinstyle()))
        offset, dashes = gc.get_dashes()
        if dashes is not None:
            canvas.setDash([float(dash) for dash in dashes], offset)
        if rgbFace is not None:
            opacity = gc.get_alpha() if gc.get_forced_alpha() or len(rgbFace) < 4 else rgbFace[3]
            canvas.setFillColorRGB(*rgbFace[:3], opacity)
        if outline := _outline(path, transform):
            canvas.addLiteral(f"{outline} {_PAINT[bool(stroke), rgbFace is not None]}")
        canvas.restoreState()

    def draw_text(
        self, gc: Any, x: float, y: float, s: str, prop: Any, angle: float, ismath: Any = False, mtext: Any = None
    ) -> None:
        if ismath:
            super().draw_text(gc, x, y, s, prop, angle, ismath, mtext)  # as outlines
            return
        canvas = self._canvas
        canvas.saveState()
        canvas.setFillColorRGB(*gc.get_rgb())
        canvas.setFont(BOLD if prop.get_weight() in ("bold", 700) else PLAIN, prop.get_size_in_points())
        canvas.translate(x, y)
        canvas.rotate(angle)
        canvas.drawString(0, 0, s)
        canvas.restoreState()


def _outline(path: Path, transform: Any) -> str:
    """A path in PDF's operators, to a thousandth of a point. ReportLab's own paths take several times as long."""
    steps: list[str] = []
    last: Any = None
    for points, code in path.iter_segments(transform, simplify=False):
        if code == Path.MOVETO or last is None:
            steps.append("{:.3f} {:.3f} m".format(*points[-2:].tolist()))
        elif code == Path.LINETO:
            steps.append("{:.3f} {:.3f} l".format(*points.tolist()))
        elif code == Path.CLOSEPOLY:
            steps.append("h")
        else:
            cubic = points.tolist()
            if code == Path.CURVE3:
                cubic = [*(last + 2 * points[:2]) / 3, *(points[2:] + 2 * points[:2]) / 3, *points[2:]]
            steps.append("{:.3f} {:.3f} {:.3f} {:.3f} {:.3f} {:.3f} c".format(*cubic))
        last = points[-2:]
    return "\n".join(steps)
