"""A vessel's pieces as plane figures, cut or seen from one side, and their drawing with hidden lines left out.

An axis is 0, 1 or 2 for x, y or z. A figure has the other two coordinates, in metres.
"""

from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np
import shapely

from exporters.drawings.drawing import Layer
from exporters.drawings.lines_views import View
from hullgen.constants import Array
from hullgen.geometry.blocks import block_triangles
from hullgen.vessel.pieces import Piece

Geometry: TypeAlias = Any  # a shapely geometry

HATCHING = Layer("HATCHING", "grey", 0.13)
_HATCH_PITCH = 1.4  # mm on the paper
_SEAM = 0.0015  # m: half of the widest gap between two blocks of a piece that is not drawn


def cut(piece: Piece, axis: int, level: float) -> Geometry:
    """Where a piece meets a plane."""
    skins = [piece.skin] if piece.skin is not None else [block_triangles(block) for block in piece.blocks]
    return _joined(_cut_skin(skin, axis, level + 1e-7) for skin in skins)  # just off it, so as to pass no corner


def shadow(piece: Piece, axis: int) -> Geometry:
    """A slender or a convex piece as it is seen along an axis."""
    if piece.skin is not None:
        return shapely.multipoints(np.delete(piece.skin, axis, axis=2).reshape(-1, 2)).convex_hull
    return _joined(length for block in piece.blocks for length in _lengths(block, axis))


def block_shadow(block: Array, axis: int) -> Geometry:
    """The same for one block of a piece."""
    return _joined(_lengths(block, axis))


def _lengths(block: Array, axis: int) -> Array:
    """The shadow of each step along a block's longest direction."""
    rings = np.delete(np.moveaxis(block, int(np.argmax(block.shape[:3])), 0), axis, axis=3)
    rings = rings.reshape(len(rings), -1, 2)
    return np.asarray(shapely.convex_hull(shapely.multipoints(np.concatenate([rings[:-1], rings[1:]], axis=1))))


class Stack:
    """Draws figures in a view from the nearest to the farthest, within `window`. Each hides those that follow."""

    def __init__(self, view: View, window: Geometry) -> None:
        self._view, self._open = view, window

    def add(self, layer: Layer, figures: Iterable[Geometry], *, hatch: int = 0) -> Geometry:
        """Draw figures, and give what shows of them. `hatch` is 1 or -1 for the slope of a cut's hatching."""
        figures = [figure for figure in figures if not figure.is_empty]
        if not figures:
            return shapely.Polygon()
        whole = shapely.union_all(figures)
        self.lines(layer, shapely.union_all(shapely.boundary(figures)))
        shown = whole.intersection(self._open)
        if hatch and not shown.is_empty:
            self._draw(HATCHING, _hatching(shown, hatch, _HATCH_PITCH / self._view.zoom))
        self._open = self._open.difference(whole)
        return shown

    def lines(self, layer: Layer, lines: Geometry) -> None:
        """Draw lines where nothing hides them."""
        self._draw(layer, shapely.line_merge(lines.intersection(self._open)))

    def _draw(self, layer: Layer, lines: Geometry) -> None:
        parts = shapely.get_parts(shapely.simplify(lines, 0.02 / self._view.zoom))
        self._view.draw(layer, [shapely.get_coordinates(part) for part in parts if part.length], lambda points: points)


def _cut_skin(triangles: Array, axis: int, level: float) -> Geometry:
    above = triangles[..., axis] > level
    crossed = triangles[above.any(axis=1) & ~above.all(axis=1)]
    if not len(crossed):
        return shapely.Polygon()
    edges = np.stack([crossed, np.roll(crossed, 1, axis=1)], axis=2)
    edges = edges[(edges[..., axis] > level).sum(axis=2) == 1]
    # Each edge is taken from below, so that its two triangles find the very same point on it.
    low, high = np.where(edges[:, :1, axis, None] > level, edges[:, ::-1], edges).swapaxes(0, 1)
    points = low + (high - low) * ((level - low[:, axis]) / (high[:, axis] - low[:, axis]))[:, None]
    return shapely.build_area(shapely.union_all(shapely.linestrings(np.delete(points, axis, axis=1).reshape(-1, 2, 2))))


def _joined(figures: Iterable[Geometry]) -> Geometry:
    grown = shapely.buffer(np.array(list(figures), dtype=object), _SEAM, join_style="mitre")
    return shapely.union_all(grown).buffer(-_SEAM, join_style="mitre")


def _hatching(figure: Geometry, slope: int, pitch: float) -> Geometry:
    left, bottom, right, top = figure.bounds
    rise = top - bottom
    starts = np.arange(left - rise, right, pitch * np.sqrt(2))
    heights = np.broadcast_to([bottom, top][::slope], (len(starts), 2))
    return shapely.multilinestrings(np.stack([starts[:, None] + [0, rise], heights], axis=2)).intersection(figure)
