"""A sheet on the drawing board: lines, dimensions, and labels that keep clear of each other. Millimetres on paper."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from exporters.drawing import Alignment, Curve, Label, Layer
from exporters.lettering import outline, text_width
from hullgen.constants import Array

SMALL, MEDIUM, LARGE = 2.5, 3.5, 5.0  # lettering heights from ISO 3098

LABELS = Layer("LABELS", "black", 0.25)
LEADERS = Layer("LEADERS", "grey", 0.13)
DIMENSIONS = Layer("DIMENSIONS", "black", 0.18)


class Board:
    """Collects the curves and labels of one sheet."""

    def __init__(self) -> None:
        self.curves: list[Curve] = []
        self.labels: list[Label] = []
        self._outlines = np.empty((0, 4, 2))

    def line(self, layer: Layer, points: ArrayLike) -> None:
        """Draw a polyline, unless it is seen end on."""
        polyline = np.array(points, dtype=float)
        if np.ptp(polyline, axis=0).max() > 1e-3:
            self.curves.append(Curve(layer, polyline))

    def rectangle(self, layer: Layer, left: float, bottom: float, right: float, top: float) -> None:
        self.line(layer, [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)])

    def text(
        self,
        text: str,
        x: float,
        y: float,
        *,
        height: float = SMALL,
        align: Alignment = "left",
        rotation: float = 0.0,
        layer: Layer = LABELS,
    ) -> bool:
        """Write a label unless it would overlap an earlier one, and say whether it was written."""
        return self._place(Label(layer, text, (float(x), float(y)), height, align, rotation))

    def dimension(self, text: str, start: ArrayLike, end: ArrayLike, *, offset: float) -> None:
        """A dimension line `offset` to the left of the way from `start` to `end`, with its witness lines and ticks."""
        ends = np.array([start, end], dtype=float)
        along = (ends[1] - ends[0]) / np.linalg.norm(ends[1] - ends[0])
        left = np.array([-along[1], along[0]])
        self.line(DIMENSIONS, ends + offset * left)
        for point in ends:
            self.line(DIMENSIONS, point + np.outer([0, offset + 1.5 * np.sign(offset)], left))
            self.line(DIMENSIONS, point + offset * left + np.outer([-1, 1], along + left))
        x, y = ends.mean(axis=0) + (offset + 1.2) * left
        rotation = float(np.degrees(np.arctan2(along[1], along[0])))
        self.text(text, x, y, align="center", rotation=rotation, layer=DIMENSIONS)

    def name_curves(self, curves: Iterable[tuple[str, Sequence[Array], float]], *, faint: Layer) -> None:
        """Write each name along its curve where there is most room, and as near as may be to a preferred x.

        curves: (name, pieces, preferred x) for curves that are already drawn.
        faint: the layer whose lines a name may cross if it must.
        """
        from scipy.spatial import cKDTree

        ink, faint_ink = (
            cKDTree(
                np.vstack([_even(curve.points, 0.5)[0] for curve in self.curves if (curve.layer == faint) == is_faint])
            )
            for is_faint in (False, True)
        )
        for name, pieces, preferred in curves:
            if not pieces:
                continue
            points, tangents = (np.vstack(part) for part in zip(*(_even(piece, 2.0) for piece in pieces), strict=True))
            tangents = np.tile(np.where(tangents[:, :1] < 0, -tangents, tangents), (2, 1))
            up = tangents[:, ::-1] * [-1, 1]
            side = np.repeat([1, -1], len(points))[:, None]
            reach = SMALL / 2 + 0.9
            centres = np.tile(points, (2, 1)) + side * reach * up
            steps = np.linspace(-0.5, 0.5, 9)[:, None, None] * (text_width(name, SMALL) - 1) * tangents
            room = ink.query(centres + steps, distance_upper_bound=reach)[0].min(axis=0).clip(max=reach - 0.2)
            faint_room = (
                faint_ink.query(centres + steps, distance_upper_bound=reach)[0].min(axis=0).clip(max=reach - 0.4)
            )
            # A name reads as belonging to the nearest curve, so its far side should be open too.
            beyond = ink.query(centres + side * reach * up, distance_upper_bound=reach)[0].clip(max=reach)
            score = 6 * room + 1.5 * faint_room + 0.5 * beyond + 0.5 * side[:, 0]
            score -= np.abs(centres[:, 0] - preferred) / 150 + np.abs(tangents[:, 1]) / 2
            for best in np.argsort(-score):
                x, y = centres[best] - SMALL / 2 * up[best]
                rotation = float(np.degrees(np.arctan2(tangents[best, 1], tangents[best, 0])))
                if self.text(name, x, y, align="center", rotation=rotation):
                    break

    def _place(self, label: Label) -> bool:
        corners = outline(label)
        if _overlaps(corners, self._outlines):
            return False
        self.labels.append(label)
        self._outlines = np.concatenate([self._outlines, corners[None]])
        return True


def spread(wanted: Array, pitch: float, *, least: float) -> Array:
    """Places from `least` upwards, `pitch` or more apart, as near as may be to the rising places `wanted`."""
    steps = pitch * np.arange(len(wanted))
    runs: list[list[float]] = []
    for place in wanted - steps:  # neighbours that crowd each other move as one
        runs.append([place])
        while len(runs) > 1 and np.mean(runs[-2]) > np.mean(runs[-1]):
            runs[-2:] = [runs[-2] + runs[-1]]
    return np.array([np.mean(run) for run in runs for _ in run]).clip(min=least) + steps


def _even(polyline: Array, step: float) -> tuple[Array, Array]:
    """Points about `step` apart along a polyline, and its direction at each."""
    lengths = np.concatenate([[0], np.linalg.norm(np.diff(polyline, axis=0), axis=1).cumsum()])
    places = np.linspace(0, lengths[-1], int(lengths[-1] / step) + 2)
    points = np.column_stack([np.interp(places, lengths, coordinate) for coordinate in polyline.T])
    tangents = np.gradient(points, axis=0)
    return points, tangents / np.linalg.norm(tangents, axis=1, keepdims=True).clip(min=1e-12)


def _overlaps(box: Array, others: Array) -> bool:
    """Whether a rectangle (4, 2) meets any of `others` (n, 4, 2): it does unless one of their sides parts them."""
    pairs = np.stack([np.broadcast_to(box, others.shape), others], axis=1)
    axes = np.diff(pairs[:, :, :3], axis=2).reshape(-1, 4, 2)
    shadows = np.einsum("nak,nbck->nabc", axes, pairs)
    return bool((shadows.min(axis=3).max(axis=2) < shadows.max(axis=3).min(axis=2)).all(axis=1).any())
