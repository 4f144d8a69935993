"""Writing the names of curves where a reader cannot take them for a neighbour's. Millimetres on paper."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from exporters.drawings.drafting import SMALL, Board
from exporters.drawings.drawing import Layer
from exporters.drawings.lettering import text_width
from hullgen.constants import Array
from hullgen.geometry.polylines import evenly, length_of

_REACH = SMALL / 2 + 0.9  # from a curve to the middle of its name
_STEP = 0.5  # between the points that stand for a curve


class Unnamed(NamedTuple):
    """A curve that is drawn already, and the x near which its name would best stand."""

    name: str
    pieces: Sequence[Array]
    preferred_x: float


def name_curves(board: Board, curves: Iterable[Unnamed], *, faint: Layer) -> None:
    """Write each name along its curve or, where that is crowded, nearby with a leader.

    faint: the layer whose lines a name may cross if it must.
    """
    inks = [(curve.points, _even(curve.points, _STEP)[0]) for curve in board.curves if curve.layer != faint]
    ink = _tree([points for _, points in inks])
    rules = _tree([_even(curve.points, _STEP)[0] for curve in board.curves if curve.layer == faint])
    for curve in curves:
        if curve.pieces:
            low, high = (extreme(np.vstack(curve.pieces), axis=0) for extreme in (np.min, np.max))
            others = [points for drawn, points in inks if not any(np.array_equal(drawn, own) for own in curve.pieces)]
            near = np.vstack(others)
            rivals = _tree([near[((near > low - 10) & (near < high + 10)).all(axis=1)]])
            if not _write_along(board, curve, rivals, rules):
                _write_with_leader(board, curve, rivals, ink, rules)


def _write_along(board: Board, curve: Unnamed, rivals: Any, rules: Any) -> bool:
    points, tangents = (np.tile(part, (2, 1)) for part in _samples(curve))
    tangents = np.where(tangents[:, :1] < 0, -tangents, tangents)
    up = tangents[:, ::-1] * [-1, 1]
    side = np.repeat([1, -1], len(points) // 2)
    centres = points + _REACH * side[:, None] * up
    spines = centres + _spine(curve.name) * tangents
    own = _tree([_even(piece, _STEP)[0] for piece in curve.pieces])
    # The name must hug its own curve from end to end, and stand clearly further from any other.
    gaps = own.query(spines, distance_upper_bound=2 * _REACH)[0].clip(max=2 * _REACH)
    room = _room(rivals, spines, _REACH + 2.5)
    fits = (np.abs(gaps - _REACH).max(axis=0) < 0.55) & (room > _REACH + 1.0)
    score = 0.6 * room + 1.5 * _room(rules, spines, _REACH - 0.3) + 0.4 * side
    score -= np.abs(centres[:, 0] - curve.preferred_x) / 100 + np.abs(tangents[:, 1]) / 2
    for best in np.flatnonzero(fits)[np.argsort(-score[fits])]:
        x, y = centres[best] - SMALL / 2 * up[best]
        rotation = float(np.degrees(np.arctan2(tangents[best, 1], tangents[best, 0])))
        if board.text(curve.name, x, y, align="center", rotation=rotation):
            return True
    return False


def _write_with_leader(board: Board, curve: Unnamed, rivals: Any, ink: Any, rules: Any) -> None:
    points, tangents = _samples(curve)
    apart = rivals.query(points, distance_upper_bound=2)[0].clip(max=2)
    merit = 3 * apart - np.abs(points[:, 0] - curve.preferred_x) / 100
    chosen = np.argsort(-merit)[:30]
    lengths = np.outer([1, -1, 1, -1], [5, 8, 11, 15, 20, 26, 34]).ravel()
    # A leader leaves its curve square or, where a steep curve is hemmed in, level.
    square = tangents[chosen, ::-1] * [-1, 1]
    level = np.where(np.abs(square[:, :1]) > 0.5, [1, 0], square)
    directions = np.repeat(np.stack([square, level], axis=1), len(lengths) // 2, axis=1)
    tips = np.repeat(points[chosen], len(lengths), axis=0)
    tails = tips + (directions * lengths[:, None]).reshape(-1, 2)
    ways = np.where(tails[:, 0] < tips[:, 0], -1, 1)  # the name runs on from the leader's tail
    centres = tails + np.outer(ways, [text_width(curve.name, SMALL) / 2 + 0.8, 0])
    spines = centres + _spine(curve.name) * [1, 0]
    room = _room(ink, spines, _REACH + 0.5)
    score = 8 * room + 50 * (room > _REACH + 0.1) + _room(rules, spines, _REACH - 0.3)
    score += (merit[chosen, None] - np.abs(lengths) / 4).ravel()
    written = _tree([np.array([label.position for label in board.labels])])
    score += 0.5 * _room(written, np.linspace(tips, tails, 6), 8)  # nor should the leader run through other names
    # Beyond the ends of the grid it would be read as the name of a grid line.
    score -= 20 * ((spines[0, :, 0] < rules.mins[0]) | (spines[-1, :, 0] > rules.maxes[0]))
    for best in np.argsort(-score):
        if board.text(curve.name, centres[best, 0], centres[best, 1] - SMALL / 2, align="center"):
            board.leader(tails[best], tips[best])
            return


def _spine(name: str) -> Array:
    """Distances from the middle of a name along its length: (n, 1, 1)."""
    return np.linspace(-0.5, 0.5, 9)[:, None, None] * (text_width(name, SMALL) - 1)


def _room(tree: Any, spines: Array, enough: float) -> Array:
    return tree.query(spines, distance_upper_bound=enough)[0].min(axis=0).clip(max=enough)


def _tree(points: list[Array]) -> Any:
    from scipy.spatial import cKDTree

    return cKDTree(np.vstack([np.empty((0, 2)), *points]), balanced_tree=False, compact_nodes=False)


def _samples(curve: Unnamed) -> tuple[Array, Array]:
    points, tangents = zip(*(_even(piece, 2.0) for piece in curve.pieces), strict=True)
    return np.vstack(points), np.vstack(tangents)


def _even(polyline: Array, step: float) -> tuple[Array, Array]:
    """Points about `step` apart along a polyline, and its direction at each."""
    points = evenly(polyline, int(length_of(polyline) / step) + 2)
    tangents = np.gradient(points, axis=0)
    return points, tangents / np.linalg.norm(tangents, axis=1, keepdims=True).clip(min=1e-12)
