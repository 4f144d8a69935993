"""Drawings as SVG, for an HTML page or a TechDraw sheet."""

from dataclasses import replace
from html import escape

import numpy as np

from exporters.drawings.drawing import CAP_HEIGHT, FONT, INKS, Curve, Drawing, Label
from exporters.drawings.lines_plan import lines_plan
from hullgen.geometry.hull import Hull

_STEPS = 100  # to the millimetre of paper: coordinates are whole numbers of these


def lines_svg(hull: Hull) -> str:
    """The views of the lines plan as one <svg> element, which takes the width of whatever holds it."""
    return picture_svg(lines_plan(hull))


def picture_svg(drawing: Drawing) -> str:
    """A drawing's views without border and title block, which a screen would make too small to read."""
    (left, bottom), (right, top) = drawing.picture
    box = " ".join(f"{_STEPS * length:.0f}" for length in (left, -top, right - left, top - bottom))
    curves = [
        curve for curve in drawing.curves if left <= curve.points[:, 0].min() and curve.points[:, 0].max() < right
    ]
    labels = [label for label in drawing.labels if label.position[0] < right]
    views = replace(drawing, curves=tuple(curves), labels=tuple(labels))
    return _svg(views, f'viewBox="{box}"', heavier=0.1)  # a screen needs a heavier pen


def sheet_svg(drawing: Drawing) -> str:
    """The whole sheet, sized in millimetres so that it prints true to scale."""
    width, height = drawing.size
    box = f"0 {-_STEPS * height:.0f} {_STEPS * width:.0f} {_STEPS * height:.0f}"
    return _svg(drawing, f'width="{width:g}mm" height="{height:g}mm" viewBox="{box}"', heavier=0.0)


def _svg(drawing: Drawing, frame: str, *, heavier: float) -> str:
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {frame} role="img" stroke-linejoin="round" '
        f'font-family="{FONT}, Arial, sans-serif">',
        f"<title>{escape(drawing.title)}</title>",
    ]
    for layer, curves, labels in drawing.by_layer():
        dashes = " ".join(f"{_STEPS * dash:g}" for dash in layer.dashes) or "none"
        ink, width = INKS[layer.colour], _STEPS * (layer.weight + heavier)
        parts += [
            f'<g data-layer="{layer.name}" fill="{ink}">',
            f'<g fill="none" stroke="{ink}" stroke-width="{width:.0f}" stroke-dasharray="{dashes}">',
            *map(_path, curves),
            "</g>",
            *map(_text, labels),
            "</g>",
        ]
    return "\n".join([*parts, "</svg>"])


def _path(curve: Curve) -> str:
    points = np.rint(curve.points * [_STEPS, -_STEPS]).astype(int)
    moves = " ".join(map(str, np.diff(points, axis=0).ravel().tolist()))
    return f'<path d="M{points[0, 0]} {points[0, 1]}l{moves}"/>'


def _text(label: Label) -> str:
    x, y = _STEPS * label.position[0], -_STEPS * label.position[1]
    anchor = {"left": "start", "center": "middle", "right": "end"}[label.align]
    turn = f" rotate({-label.rotation:.1f})" if label.rotation else ""
    return (
        f'<text transform="translate({x:.0f} {y:.0f}){turn}" font-size="{_STEPS * label.height / CAP_HEIGHT:.0f}" '
        f'text-anchor="{anchor}">{escape(label.text)}</text>'
    )
