"""Drawings as vector PDF, true to scale on their sheet."""

from os import PathLike
from typing import TYPE_CHECKING

import hullgen
from exporters.drawings.drawing import CAP_HEIGHT, INKS, Drawing
from exporters.drawings.lettering import font
from exporters.drawings.lines_plan import lines_plan
from exporters.fonts import missing_glyphs_allowed
from exporters.plots.settings import default_settings
from hullgen.geometry.hull import Hull

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_INCH = 25.4  # mm
_POINT = _INCH / 72


def export_pdf(hull: Hull, path: str | PathLike[str]) -> None:
    """Write the lines plan as a PDF of one sheet."""
    write_pdf(lines_plan(hull), path)


def write_pdf(drawing: Drawing, path: str | PathLike[str]) -> None:
    """Write a drawing as a PDF of one sheet."""
    from matplotlib.backends.backend_pdf import FigureCanvasPdf

    metadata = {"Title": drawing.title, "Creator": f"hullgen {hullgen.__version__}", "CreationDate": None}
    with default_settings({"path.simplify": False, "pdf.fonttype": 42}), missing_glyphs_allowed():
        FigureCanvasPdf(sheet_figure(drawing)).print_pdf(path, metadata=metadata)


@default_settings()
def sheet_figure(drawing: Drawing) -> "Figure":
    """A drawing as a matplotlib figure the size of its sheet."""
    from matplotlib.collections import LineCollection
    from matplotlib.figure import Figure
    from matplotlib.transforms import Affine2D

    figure = Figure(figsize=(drawing.size[0] / _INCH, drawing.size[1] / _INCH))
    paper = Affine2D().scale(1 / _INCH) + figure.dpi_scale_trans
    for layer, curves, labels in drawing.by_layer():
        figure.add_artist(
            LineCollection(
                [curve.points for curve in curves],
                colors=INKS[layer.colour],
                linewidths=layer.weight / _POINT,
                linestyles=[(0, [dash / layer.weight for dash in layer.dashes])] if layer.dashes else "solid",
                capstyle="round",
                joinstyle="round",
                transform=paper,
            )
        )
        for label in labels:
            figure.text(
                *label.position,
                label.text,
                color=INKS[layer.colour],
                fontproperties=font(label.height / CAP_HEIGHT / _POINT),
                horizontalalignment=label.align,
                verticalalignment="baseline",
                rotation=label.rotation,
                rotation_mode="anchor",
                parse_math=False,
                transform=paper,
            )
    return figure
