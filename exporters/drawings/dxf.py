"""Drawings as DXF, at full size in millimetres."""

import re
from os import PathLike
from typing import Any

import numpy as np

from exporters.drawings.drawing import Drawing, Label, Layer
from exporters.drawings.lines_plan import lines_plan
from hullgen.constants import Array
from hullgen.geometry.hull import Hull

_COLOUR_INDEX = {"black": 7, "grey": 8, "blue": 150, "green": 94, "red": 12}  # legible on white and on black
_STYLE = "HULLGEN"
_CODES = re.compile(r"%%|%<|\\|\^")  # each of these starts a control code in a TEXT


def export_dxf(hull: Hull, path: str | PathLike[str]) -> None:
    """Write the lines plan at full size in millimetres, with a layout that plots it to scale."""
    write_dxf(lines_plan(hull), path)


def write_dxf(drawing: Drawing, path: str | PathLike[str]) -> None:
    """Write a drawing at full size in millimetres, with a layout that plots it to scale."""
    import ezdxf

    origin = np.array(next(iter(drawing.origins.values())))

    def full_size(points: Any) -> Array:
        return np.round((np.asarray(points) - origin) * drawing.scale, 3) + 0.0

    document = ezdxf.new("R2010", units=ezdxf.units.MM)
    document.styles.add(_STYLE, font="arial.ttf")
    model = document.modelspace()
    for layer, curves, labels in drawing.by_layer():
        _add_layer(document, layer, drawing.scale)
        for curve in curves:
            # Given one at a time, the vertices would take seconds. The zeros are widths and bulge.
            polyline = model.add_lwpolyline([], close=curve.closed, dxfattribs={"layer": layer.name, "flags": 128})
            polyline.lwpoints.set(
                np.pad(full_size(curve.points[:-1] if curve.closed else curve.points), ((0, 0), (0, 3)))
            )
        for label in labels:
            _add_label(model, label, full_size(label.position), drawing.scale)
    for name, point in drawing.origins.items():
        document.ucs.new(name, dxfattribs={"origin": (*full_size(point), 0)})

    low, high = full_size([(0, 0), drawing.size])
    centre, height = tuple((low + high) / 2), high[1] - low[1]
    model.reset_extents((*low, 0), (*high, 0))
    model.reset_limits(tuple(low), tuple(high))
    document.set_modelspace_vport(height, centre)
    document.header["$LWDISPLAY"] = 1
    document.header["$PSLTSCALE"] = 0  # dashes are full size already
    document.layouts.rename("Layout1", "Sheet")
    sheet = document.paperspace("Sheet")
    sheet.page_setup(size=drawing.size, margins=(0, 0, 0, 0), units="mm")
    sheet.add_viewport(tuple(np.divide(drawing.size, 2)), drawing.size, centre, height)
    document.saveas(path)


def _add_layer(document: Any, layer: Layer, scale: float) -> None:
    linetype = "Continuous"
    if layer.dashes:
        linetype = f"{layer.name}_DASHES"
        strokes = [scale * dash * (-1) ** index for index, dash in enumerate(layer.dashes)]
        document.linetypes.add(linetype, [scale * sum(layer.dashes), *strokes])
    colour, weight = _COLOUR_INDEX[layer.colour], round(100 * layer.weight)
    document.layers.add(layer.name, color=colour, lineweight=weight, linetype=linetype)


def _add_label(model: Any, label: Label, position: Array, scale: float) -> None:
    from ezdxf.enums import MTextEntityAlignment, TextEntityAlignment

    height = label.height * scale
    common = {"layer": label.layer.name, "style": _STYLE, "rotation": round(label.rotation, 3)}
    if not _CODES.search(label.text):
        text = model.add_text(label.text, height=height, dxfattribs=common)
        text.set_placement(tuple(position), align=TextEntityAlignment[label.align.upper()])
        return
    # Readers disagree on how a TEXT escapes its codes. In an MTEXT an empty group breaks a code up unseen.
    escapes = {"\\": r"\\{}", "{": r"\{", "}": r"\}", "%": "%{}", "^": "^ "}
    text = model.add_mtext(label.text.translate(str.maketrans(escapes)), dxfattribs={**common, "char_height": height})
    up = np.array([-np.sin(np.radians(label.rotation)), np.cos(np.radians(label.rotation))])
    text.set_location(
        tuple(position + height * up), attachment_point=MTextEntityAlignment[f"TOP_{label.align.upper()}"]
    )
