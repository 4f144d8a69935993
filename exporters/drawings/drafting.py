"""A sheet on the drawing board: lines, dimensions, and labels that keep clear of each other. Millimetres on paper."""

import numpy as np
from numpy.typing import ArrayLike

from exporters.drawings.drawing import Alignment, Curve, Label, Layer
from exporters.drawings.lettering import outline
from hullgen.constants import Array

SMALL, MEDIUM, LARGE = 2.5, 3.5, 5.0  # lettering heights from ISO 3098

LABELS = Layer("LABELS", "black", 0.25)
LEADERS = Layer("LEADERS", "black", 0.13)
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

    def leader(self, start: ArrayLike, end: ArrayLike) -> None:
        """A line from a label to what it names, with an arrowhead at `end`."""
        tail, tip = np.array([start, end], dtype=float)
        back = (tail - tip) / np.linalg.norm(tail - tip)
        barb = 0.3 * back[::-1] * [-1, 1]
        self.line(LEADERS, [tail, tip, tip + 1.6 * back + barb, tip + 1.6 * back - barb, tip])

    def break_for_labels(self, layer: Layer) -> None:
        """Leave gaps in a layer's straight lines where they would run through text."""
        rules = [curve for curve in self.curves if curve.layer == layer and len(curve.points) == 2]
        self.curves = [curve for curve in self.curves if curve not in rules]
        corners = self._outlines[:, 0]
        sides = self._outlines[:, [1, 3]] - corners[:, None]
        across = sides / (sides**2).sum(axis=2, keepdims=True).clip(min=1e-12)  # takes each label to the unit square
        for start, end in (rule.points for rule in rules):
            first, rate = np.einsum("nak,nk->na", across, start - corners), across @ (end - start)
            limits = (np.array([0, 1])[:, None, None] - first) / np.where(np.abs(rate) < 1e-12, 1e-12, rate)
            enter, leave = limits.min(axis=0).max(axis=1).clip(0, 1), limits.max(axis=0).min(axis=1).clip(0, 1)
            reached, shortest = 0.0, 2 / np.linalg.norm(end - start)
            for gap_start, gap_end in [*sorted(zip(enter[enter < leave], leave[enter < leave], strict=True)), (1, 1)]:
                if gap_start - reached > shortest:
                    self.line(layer, start + np.outer([reached, gap_start], end - start))
                reached = max(reached, gap_end)

    def _place(self, label: Label) -> bool:
        corners = outline(label)
        if _overlaps(corners, self._outlines):
            return False
        self.labels.append(label)
        self._outlines = np.concatenate([self._outlines, corners[None]])
        return True


def spread(wanted: Array, pitch: float, *, least: float = -np.inf, most: float = np.inf) -> Array:
    """Places from `least` to `most`, `pitch` or more apart, as near as may be to the rising places `wanted`."""
    steps = pitch * np.arange(len(wanted))
    runs: list[list[float]] = []
    for place in wanted - steps:  # neighbours that crowd each other move as one
        runs.append([place])
        while len(runs) > 1 and np.mean(runs[-2]) > np.mean(runs[-1]):
            runs[-2:] = [runs[-2] + runs[-1]]
    return np.array([np.mean(run) for run in runs for _ in run]).clip(least, most - steps[-1]) + steps


def _overlaps(box: Array, others: Array) -> bool:
    """Whether a rectangle (4, 2) meets any of `others` (n, 4, 2): it does unless one of their sides parts them."""
    near = others[((others.max(axis=1) > box.min(axis=0)) & (others.min(axis=1) < box.max(axis=0))).all(axis=1)]
    pairs = np.stack([np.broadcast_to(box, near.shape), near], axis=1)
    axes = np.diff(pairs[:, :, :3], axis=2).reshape(-1, 4, 2)
    shadows = np.einsum("nak,nbck->nabc", axes, pairs)
    return bool((shadows.min(axis=3).max(axis=2) < shadows.max(axis=3).min(axis=2)).all(axis=1).any())
