"""Drawings as vector PDF, true to scale on their sheet."""

from dataclasses import replace
from os import PathLike, fspath
from typing import Any

import numpy as np

import hullgen
from exporters.drawings.drawing import CAP_HEIGHT, INKS, Drawing
from exporters.drawings.lines_plan import lines_plan
from exporters.fonts import PLAIN, register_fonts
from hullgen.constants import Array
from hullgen.geometry.hull import Hull

POINTS = 72 / 25.4  # in a millimetre
_ROUND = 1  # PDF's number for a round cap or join


def export_pdf(hull: Hull, path: str | PathLike[str]) -> None:
    """Write the lines plan as a PDF of one sheet."""
    write_pdf(lines_plan(hull), path)


def write_pdf(drawing: Drawing, path: str | PathLike[str]) -> None:
    """Write a drawing as a PDF of one sheet."""
    from reportlab.pdfgen.canvas import Canvas

    register_fonts()
    width, height = drawing.size
    canvas = Canvas(fspath(path), (width * POINTS, height * POINTS), invariant=True, initialFontName=PLAIN)
    canvas.setTitle(drawing.title)
    canvas.setAuthor("")  # or reportlab writes "anonymous"
    canvas.setSubject("")
    canvas.setCreator(f"hullgen {hullgen.__version__}")
    canvas.scale(POINTS, POINTS)
    canvas.setLineCap(_ROUND)
    canvas.setLineJoin(_ROUND)
    for _, curves, labels in drawing.by_layer():
        layer = replace(drawing, curves=tuple(curves), labels=tuple(labels))
        paint(canvas, layer, np.zeros(2), np.array(drawing.size), decimals=4)
    canvas.save()


def paint(canvas: Any, drawing: Drawing, low: Array, high: Array, *, pen: float = 1.0, decimals: int = 2) -> None:
    """Draw what reaches into a box.

    Args:
        canvas: reportlab's, scaled to millimetres.
        drawing: its curves are drawn in order, and then its labels.
        low, high: the box's lower left and upper right corners, in mm.
        pen: a factor on the lines' weights and dashes.
        decimals: of a millimetre, to which points are written.
    """
    point = f"%.{decimals}f %.{decimals}f"
    layer_in_use = None
    for curve in drawing.curves:
        start, end = curve.points[:-1], curve.points[1:]
        seen = np.flatnonzero(((np.maximum(start, end) >= low) & (np.minimum(start, end) <= high)).all(axis=1))
        if len(seen):
            if curve.layer != layer_in_use:
                layer_in_use = curve.layer
                canvas.setStrokeColor(INKS[curve.layer.colour])
                canvas.setLineWidth(pen * curve.layer.weight)
                canvas.setDash([pen * dash for dash in curve.layer.dashes])
            # A path object would take seconds to format these.
            first, *rest = (point % (x, y) for x, y in curve.points[seen[0] : seen[-1] + 2].tolist())
            canvas.addLiteral(f"{first} m {' l '.join(rest)} l S")
    for label in drawing.labels:
        x, y = label.position
        reach = label.height * len(label.text)
        if low[0] - reach < x < high[0] + reach and low[1] - reach < y < high[1] + reach:
            canvas.saveState()
            canvas.translate(x, y)
            canvas.rotate(label.rotation)
            canvas.setFillColor(INKS[label.layer.colour])
            canvas.setFontSize(label.height / CAP_HEIGHT)
            write = {"left": canvas.drawString, "center": canvas.drawCentredString, "right": canvas.drawRightString}
            write[label.align](0, 0, label.text)
            canvas.restoreState()
