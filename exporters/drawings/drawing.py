"""A drawing, described once as curves and labels on layers, for DXF, PDF, SVG and FreeCAD to render.

Lengths are millimetres on the paper, from the sheet's lower left corner, with y upwards.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Literal

from hullgen.constants import Array

FONT = "DejaVu Sans"  # ships with matplotlib; wider than Arial and ISO lettering, so those fit wherever it does
CAP_HEIGHT = 0.729  # of that font's size

Point = tuple[float, float]
Alignment = Literal["left", "center", "right"]
Colour = Literal["black", "grey", "blue", "green", "red"]

INKS: Mapping[Colour, str] = {
    "black": "#000000",
    "grey": "#8c8c8c",
    "blue": "#14459c",
    "green": "#13692f",
    "red": "#a32a1a",
}


@dataclass(frozen=True)
class Layer:
    """weight: a pen width from ISO 128. dashes: lengths drawn and skipped in turn; none for a full line."""

    name: str
    colour: Colour
    weight: float
    dashes: tuple[float, ...] = ()


@dataclass(frozen=True, eq=False)
class Curve:
    """A polyline through `points`, (n, 2). One that is `closed` ends on its first point, and is a contour to cut."""

    layer: Layer
    points: Array
    closed: bool = False


@dataclass(frozen=True)
class Label:
    """One line of plain text.

    position: the left end, middle or right end of its baseline, as `align` says.
    height: of its capitals.
    rotation: degrees anticlockwise about `position`.
    """

    layer: Layer
    text: str
    position: Point
    height: float
    align: Alignment = "left"
    rotation: float = 0.0


@dataclass(frozen=True, eq=False)
class Drawing:
    """One sheet.

    size: the sheet's width and height.
    scale: full size over the size on paper; 50 for 1:50.
    origins: where the hull's origin lies in each view. The first is the origin of a full-size file.
    picture: the lower left and upper right corners of the views, without border and title block.
    """

    title: str
    size: Point
    scale: float
    origins: Mapping[str, Point]
    picture: tuple[Point, Point]
    curves: tuple[Curve, ...]
    labels: tuple[Label, ...]

    def enlarged(self, factor: float) -> "Drawing":
        """The same drawing on a larger sheet at a larger scale, with larger lettering and the same pens."""

        def grown(point: Point) -> Point:
            return round(factor * point[0], 9), round(factor * point[1], 9)

        return Drawing(
            self.title,
            grown(self.size),
            round(self.scale / factor, 9),
            {view: grown(origin) for view, origin in self.origins.items()},
            (grown(self.picture[0]), grown(self.picture[1])),
            tuple(replace(curve, points=factor * curve.points) for curve in self.curves),
            tuple(replace(text, position=grown(text.position), height=factor * text.height) for text in self.labels),
        )

    def by_layer(self) -> Iterator[tuple[Layer, list[Curve], list[Label]]]:
        """Each layer with what is on it, the lightest first so that heavy lines lie on top."""
        layers = {curve.layer for curve in self.curves} | {label.layer for label in self.labels}
        for layer in sorted(layers, key=lambda layer: (layer.weight, layer.name)):
            curves = [curve for curve in self.curves if curve.layer == layer]
            yield layer, curves, [label for label in self.labels if label.layer == layer]
