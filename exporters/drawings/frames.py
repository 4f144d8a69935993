"""Frames and templates as full-size drawings, in millimetres."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from exporters.drawings.drawing import Alignment, Colour, Curve, Drawing, Label, Layer
from hullgen.constants import Array
from hullgen.lofting.frames import Bevel, Frame
from hullgen.lofting.loft import Loft
from hullgen.lofting.templates import Template

_GRID = Layer("GRID", "grey", 0.25)
_NOTES = Layer("NOTES", "black", 0.25)
_COLOURS: tuple[Colour, ...] = ("black", "blue", "green", "red")  # in turn, to tell neighbours apart
_TEXT = 5.0  # mm
_LETTER = 0.95  # the width allowed for a letter, over its height


def frame_notes(loft: Loft) -> list[str]:
    return [
        f"Frames are drawn to the INSIDE of {1000 * loft.plank:g} mm planking, {1000 * loft.frame_spacing:g} mm apart, "
        "and numbered from the stern.",
        "Each line is the frame's moulded face, which stands at its x. Bevels are in degrees from square.",
        "F: the hull narrows forward. Mark the aft face, and take wood off towards the forward face.",
        "A: the hull narrows aft. Mark the forward face, and take wood off towards the aft face.",
        "On a frame with both letters, keep to one face: the other letter is a standing bevel, so leave wood on.",
        "Crosses S (sheer) and R (rabbet) are on the OUTSIDE of the plank. The beam is the moulded deck line.",
    ]


def frames_drawing(loft: Loft) -> Drawing:
    """Every frame whole, on a layer of its own, about one centreline and baseline."""
    curves, labels = [], []
    middle = _midship(loft).x
    for frame in loft.frames:
        layer, side = _layer(frame), 1 if frame.x >= middle else -1
        (breadth, _), crown = frame.sheer, frame.beam[0, 1]
        curves.append(Curve(layer, 1000 * frame.contour, closed=True))
        curves.append(_line(layer, (0, 1000 * frame.outside[0, 1] - 50), (0, 1000 * crown + 50)))
        curves.append(Curve(layer, 1000 * np.vstack([frame.beam[:0:-1] * [-1, 1], frame.beam])))
        level = 1000 * loft.hull.draft
        curves.append(_line(layer, (-1000 * breadth - 50, level), (1000 * breadth + 50, level)))
        labels.append(Label(layer, "DWL", (10, level + 3), _TEXT))
        labels.append(Label(layer, f"Frame {frame.name}, x = {1000 * frame.x:.0f}", (10, 1000 * crown - 20), 2 * _TEXT))
        for name, point in _marks(frame):
            curves += [*_cross(layer, point), *_cross(layer, point * [-1, 1])]
            labels.append(_beside(layer, name, point * [side, 1], side))
        for bevel in frame.bevels:
            tick, label = _bevel_mark(frame, bevel, side)
            curves.append(tick)
            labels.append(label)
    return _sheet(f"{loft.hull.name}: frames", curves, labels, frame_notes(loft))


def body_drawing(loft: Loft) -> Drawing:
    """The body plan of a loft floor: the fore body to the right, and the after body to the left."""
    curves, labels = [], []
    midship, taken = _midship(loft), _Taken()
    sides = [(frame, 1 if frame.x >= midship.x else -1) for frame in loft.frames]
    for frame, side in sides:
        layer = _layer(frame)
        curves.append(Curve(layer, 1000 * frame.inside * [side, 1]))
        for name, point in _marks(frame):
            curves += _cross(layer, point * [side, 1])
            label = _beside(layer, f"{name}{frame.name}", point * [side, 1], side)
            # Where marks crowd, the label moves outboard along its mark's level.
            for shift in range(0, 200, 20):
                moved = replace(label, position=(label.position[0] + side * shift, label.position[1]))
                if taken.claim(moved):
                    labels.append(moved)
                    break
    for frame, side in sides:
        girth = frame.girths[-1]
        for place in np.linspace(0.04, 0.96, 7 if girth > 1 else 3) * girth:
            for shift in np.arange(24) // 2 * np.tile([0.012, -0.012], 12):
                if 0 < place + shift < girth:
                    tick, label = _bevel_mark(frame, frame.bevel_at(place + shift), side, named=True)
                    if taken.claim(label):
                        curves.append(tick)
                        labels.append(label)
                        break
    beam = 1000 * np.vstack([midship.beam[:0:-1] * [-1, 1], midship.beam])
    curves.append(Curve(Layer("BEAM", "black", 0.35, (12, 3)), beam))
    labels.append(Label(_NOTES, f"Deck beam of frame {midship.name}", (10, beam[:, 1].max() + 4), _TEXT))
    points = np.concatenate([curve.points for curve in curves])
    (left, low), (right, high) = points.min(axis=0), points.max(axis=0)
    curves.append(_line(_GRID, (0, min(low, 0)), (0, high)))
    for name, level in (("DWL", 1000 * loft.hull.draft), ("Baseline", 0.0)):
        curves.append(_line(_GRID, (left, level), (right, level)))
        labels += [Label(_GRID, name, (x, level + 3), _TEXT) for x in (left, 10, right - 50)]
    labels.append(Label(_GRID, "Centreline", (-3, 1000 * loft.hull.draft + 20), _TEXT, rotation=90))
    return _sheet(f"{loft.hull.name}: frames", curves, labels, [])


def templates_drawing(loft: Loft, templates: Sequence[Template]) -> Drawing:
    """Templates side by side, each on a layer of its own."""
    curves, labels, left = [], [], 0.0
    for template in templates:
        layer = Layer(template.name.upper().replace(" ", "_"), "black", 0.35)
        marks = Layer(f"{layer.name}_MARKS", "blue", 0.25)
        shift = np.array([left, 0]) - 1000 * template.outline.min(axis=0)
        outline = 1000 * template.outline + shift
        curves.append(Curve(layer, outline, closed=True))
        x, y = outline[outline[:, 1].argmin()]
        labels.append(Label(marks, f"{template.name.capitalize()}: {template.caption}", (x, y - 20), 2 * _TEXT))
        for name, points in template.lines:
            line = 1000 * points + shift
            curves.append(Curve(marks, line))
            x, y = line.mean(axis=0) if len(line) == 2 else line[len(line) // 2]
            labels.append(Label(marks, name, (x + 8, y + 3), _TEXT))
        left = max(outline[:, 0].max(), left + 700) + 300
    return _sheet(f"{loft.hull.name}: {', '.join(template.name for template in templates)}", curves, labels, [])


def label_box(label: Label) -> Array:
    """The lower left and upper right corners of the room that a level or an upright label needs."""
    width = _LETTER * label.height * len(label.text)
    start = -width * {"left": 0, "center": 0.5, "right": 1}[label.align]
    box = np.array([[start, -0.3 * label.height], [start + width, 1.3 * label.height]])
    return np.asarray(label.position) + (np.sort(box[:, ::-1] * [-1, 1], axis=0) if label.rotation else box)


class _Taken:
    """The room that labels have taken."""

    def __init__(self) -> None:
        self._boxes = np.empty((0, 2, 2))

    def claim(self, label: Label) -> bool:
        box = label_box(label)
        if ((self._boxes[:, 0] < box[1]) & (self._boxes[:, 1] > box[0])).all(axis=1).any():
            return False
        self._boxes = np.concatenate([self._boxes, box[None]])
        return True


def _midship(loft: Loft) -> Frame:
    """The fullest frame under water. A flared bow is wider on deck, but to part the bodies there would cross lines."""
    levels = np.linspace(0, loft.hull.draft, 20)
    areas = [np.interp(levels, frame.outside[:, 1], frame.outside[:, 0], left=0).sum() for frame in loft.frames]
    return loft.frames[int(np.argmax(areas))]


def _layer(frame: Frame) -> Layer:
    return Layer(f"FRAME_{frame.name:0>3}", _COLOURS[int(frame.name) % len(_COLOURS)], 0.35)


def _marks(frame: Frame) -> list[tuple[str, Array]]:
    return [(name, 1000 * np.array(point)) for name, point in (("S", frame.sheer), ("R", frame.rabbet)) if point]


def _line(layer: Layer, *points: ArrayLike) -> Curve:
    return Curve(layer, np.array(points, dtype=float))


def _cross(layer: Layer, point: Array) -> list[Curve]:
    return [_line(layer, point - arm, point + arm) for arm in 5 * np.eye(2)]


def _beside(layer: Layer, text: str, point: Array, side: int) -> Label:
    align: Alignment = "left" if side > 0 else "right"
    return Label(layer, text, (point[0] + 7 * side, point[1] - _TEXT / 2), _TEXT, align)


def _bevel_mark(frame: Frame, bevel: Bevel, side: int, *, named: bool = False) -> tuple[Curve, Label]:
    """A leader from the frame's edge, inboard and upwards, and the bevel at its end."""
    point = 1000 * np.array([side * bevel.y, bevel.z])
    end = point + np.array([-8 * side, 8])
    way = "" if round(bevel.angle, 1) == 0 else " F" if bevel.angle > 0 else " A"
    text = f"{f'{frame.name}: ' if named else ''}{abs(bevel.angle):.1f}°{way}"
    return _line(_layer(frame), point, end), _beside(_layer(frame), text, end + np.array([6 * side, 0]), -side)


def _sheet(title: str, curves: list[Curve], labels: list[Label], notes: Iterable[str]) -> Drawing:
    """Move what is drawn onto a sheet that just holds it, with the notes beneath."""
    left, low = np.concatenate([curve.points for curve in curves]).min(axis=0)
    lines = [title, *notes] if notes else []
    labels = labels + [Label(_NOTES, text, (left, low - 40 * row), 20) for row, text in enumerate(lines, start=2)]
    points = np.concatenate([*(curve.points for curve in curves), *map(label_box, labels)])
    x, y = np.ceil(10 - points.min(axis=0)).tolist()
    width, height = (points.max(axis=0) + np.array([x, y]) + 10).tolist()
    return Drawing(
        title,
        (width, height),
        1,
        {"Frames": (x, y)},
        ((0, 0), (width, height)),
        tuple(replace(curve, points=curve.points + np.array([x, y])) for curve in curves),
        tuple(replace(label, position=(label.position[0] + x, label.position[1] + y)) for label in labels),
    )
