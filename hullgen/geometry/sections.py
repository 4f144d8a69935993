"""A hull's lines: its plane sections and its edges.

Each function returns the pieces of one line on the port side, as polylines (n, 3) in metres. A line comes in several
pieces where it leaves the hull or turns a knuckle. Every point lies on the surface, and every chord within
`CHORD_TOLERANCE` of it. An edge that lies in the cutting plane is a piece of the line, once; of a flat face that lies
in the plane, the line is the rim.
"""

from collections.abc import Callable
from itertools import pairwise
from typing import Protocol

import contourpy
import numpy as np
from numpy.typing import ArrayLike

from hullgen.constants import Array
from hullgen.geometry.products import product
from hullgen.geometry.surface import Surface, basis, knuckles, subdivide

CHORD_TOLERANCE = 1e-4  # m
_IN_PLANE = 1e-9  # m: nearer than this is rounding noise


class HullFaces(Protocol):
    """What is cut. A `Hull` has these, and measures its own waterline with this module."""

    @property
    def side(self) -> Surface: ...

    @property
    def faces(self) -> dict[str, Surface]: ...


def station(hull: HullFaces, x: float, *, closed: bool = False) -> list[Array]:
    """The section at `x`, running upwards. With `closed`, the deck beam's half is a piece too."""
    return cut(hull, (x, 0, 0), (1, 0, 0), along=(0, 0, 1), deck=closed)


def waterline(hull: HullFaces, z: float) -> list[Array]:
    """The level line at height `z`, running forward."""
    return cut(hull, (0, 0, z), (0, 0, 1))


def buttock(hull: HullFaces, y: float) -> list[Array]:
    """The buttock at half-breadth `y`, running forward."""
    return cut(hull, (0, y, 0), (0, 1, 0))


def diagonal(hull: HullFaces, z: float, angle: float) -> list[Array]:
    """The diagonal that leaves the centreplane at height `z`, `angle` degrees below the horizontal."""
    return cut(hull, (0, 0, z), (0, np.sin(np.radians(angle)), np.cos(np.radians(angle))))


def cut(
    hull: HullFaces, origin: ArrayLike, normal: ArrayLike, *, along: ArrayLike = (1, 0, 0), deck: bool = False
) -> list[Array]:
    """Where a plane meets the port side and any transom or flat bottom, the pieces ordered in the direction `along`."""
    pieces = cut_surface(hull.side, origin, normal)
    for name, face in hull.faces.items():
        if name not in ("port", "starboard") and (deck or name != "deck"):
            pieces += cut_surface(face, origin, normal, v_end=0.5)
    direction = np.asarray(along, dtype=float) + np.array([0, 1e-6, 0])  # square across the hull: outwards
    pieces = [piece if (piece[-1] - piece[0]) @ direction >= 0 else piece[::-1] for piece in pieces]
    return sorted(_distinct(pieces), key=lambda piece: (piece[0] + piece[-1]) @ direction)


def cut_surface(surface: Surface, origin: ArrayLike, normal: ArrayLike, *, v_end: float = 1.0) -> list[Array]:
    """Where a plane meets one surface, for v up to `v_end`."""
    unit = np.asarray(normal, dtype=float) / np.linalg.norm(normal)
    height = surface.with_poles(((surface.poles - np.asarray(origin)) @ unit)[..., None])
    if height.poles.min() > _IN_PLANE or height.poles.max() < -_IN_PLANE:
        return []
    us, vs = subdivide(surface.knots_u, 160), subdivide(surface.knots_v, 64)
    pieces = []
    for u0, u1 in pairwise([0, *knuckles(surface.knots_u), 1]):
        for v0, v1 in pairwise([0, *knuckles(surface.knots_v), v_end]):
            u, v = us[(us >= u0) & (us <= u1)], vs[(vs >= v0) & (vs <= v1)]
            box = np.array([[u0, v0], [u1, v1]])

            def settle(uv: Array, box: Array = box) -> Array:
                return _onto_plane(height, uv, box)

            contours = _zero_lines(u, v, height.grid(u, v)[..., 0])
            pieces += [_polyline(surface, settle(uv), settle) for uv in contours]
    return _distinct([piece for piece in pieces if np.ptp(piece, axis=0).max() > CHORD_TOLERANCE])


def sheer(hull: HullFaces) -> list[Array]:
    """The deck edge, running forward."""
    return _along(hull.side, 1.0)


def deck_centreline(hull: HullFaces) -> list[Array]:
    """The crown of the deck, running forward."""
    return _along(hull.faces["deck"], 0.5)


def deck_ends(hull: HullFaces) -> list[Array]:
    """The cambered top edge of each transom, from the sheer in to the crown."""
    ends = [u for name, u in (("transom", 0.0), ("bow", 1.0)) if name in hull.faces]
    half = np.linspace(0, 0.5, 9)
    return [_polyline(hull.faces["deck"], np.column_stack([np.full(9, u), half]), lambda uv: uv) for u in ends]


def profile(hull: HullFaces) -> list[Array]:
    """The outline in the centreplane: from the deck aft, down the stern, along the keel and up the stem."""
    faces = hull.faces
    stern = _along(faces["transom"], 0.5) if "transom" in faces else _girthwise(hull.side, 0.0)
    keel = _along(faces["bottom"], 0.5) if "bottom" in faces else _along(hull.side, 0.0)
    stem = _along(faces["bow"], 0.5) if "bow" in faces else _girthwise(hull.side, 1.0)
    return [piece[::-1] for piece in stern[::-1]] + keel + stem


def knuckle_lines(hull: HullFaces) -> dict[str, list[Array]]:
    """The sharp edges other than sheer and profile: "transom", "bow", "bottom", "chine 1" and so on."""
    lines = {name: _girthwise(hull.side, u) for name, u in (("transom", 0.0), ("bow", 1.0)) if name in hull.faces}
    if "bottom" in hull.faces:
        lines["bottom"] = _along(hull.side, 0.0)
    return lines | {f"chine {n}": _along(hull.side, v) for n, v in enumerate(knuckles(hull.side.knots_v), start=1)}


def _along(surface: Surface, v: float) -> list[Array]:
    us = subdivide(surface.knots_u, 64)
    runs = [us[(us >= u0) & (us <= u1)] for u0, u1 in pairwise([0, *knuckles(surface.knots_u), 1])]
    return [_polyline(surface, np.column_stack([u, np.full(len(u), v)]), lambda uv: uv) for u in runs]


def _girthwise(surface: Surface, u: float) -> list[Array]:
    return _along(Surface(surface.poles.transpose(1, 0, 2), surface.knots_v, surface.knots_u), u)


def _zero_lines(u: Array, v: Array, heights: Array) -> list[Array]:
    """The parameters (n, 2) of each line on which `heights`, (len(u), len(v)), is zero."""
    heights = np.where(np.abs(heights) < _IN_PLANE, 0.0, heights)
    if not heights.any():
        return []  # the neighbouring patches give this one's rim
    uv = np.stack(np.meshgrid(u, v, indexing="ij"), axis=-1)
    sides = [(heights, uv), (heights.T, uv.transpose(1, 0, 2))]
    sides += [(values[::-1], places[::-1]) for values, places in sides]  # four views, each with an edge as its row 0
    # Contouring finds an edge in the plane from one side only, so take each as it is and then lift it off the plane.
    in_plane = [(values, places) for values, places in sides if not values[0].any()]
    for values, _ in in_plane:
        values[0] = 1e-6 * values[1]
    # Contouring counts a zero as below. A surface that only touches the plane must do so from above.
    if heights.max() <= 0:
        heights = -heights
    contours = contourpy.contour_generator(u, v, heights.T, line_type="Separate").lines(0)
    return [places[0] for _, places in in_plane] + [np.asarray(contour) for contour in contours]


def _distinct(pieces: list[Array]) -> list[Array]:
    """Drop repeats: an edge in the plane is found by the patches on both sides of it."""
    kept: list[Array] = []
    for piece in pieces:
        if not any(_same(piece, other) or _same(piece[::-1], other) for other in kept):
            kept.append(piece)
    return kept


def _same(piece: Array, other: Array) -> bool:
    def marks(points: Array) -> Array:
        return np.array([points[0], points[-1], points.min(axis=0), points.max(axis=0)])

    return bool(np.abs(marks(piece) - marks(other)).max() < 2 * CHORD_TOLERANCE)


def _onto_plane(height: Surface, uv: Array, box: Array) -> Array:
    """Newton steps to where `height` is zero. A point on an edge of the patch `box` slides along that edge."""
    free = (uv > box[0] + 1e-12) & (uv < box[1] - 1e-12)
    net = height.poles[..., 0]
    for _ in range(6):
        u, v = uv.T
        columns, across = product(basis(height.knots_u, u), net), basis(height.knots_v, v)
        error = _dots(columns, across)[:, None]
        if np.abs(error).max() < 1e-9:
            break
        by_u = _dots(product(basis(height.knots_u, u, 1), net), across)
        slope = np.column_stack([by_u, _dots(columns, basis(height.knots_v, v, 1))]) * free
        step = error * slope / np.maximum((slope**2).sum(axis=1, keepdims=True), 1e-300)
        uv = np.clip(uv - step.clip(-0.005, 0.005), box[0], box[1])
    return uv


def _dots(rows: Array, others: Array) -> Array:
    return np.einsum("nj,nj->n", rows, others)


def _polyline(surface: Surface, uv: Array, settle: Callable[[Array], Array]) -> Array:
    """Points at the parameters `uv`, with every chord halved until it follows the curve."""
    points = surface.at(*uv.T)
    # Contours can pass a grid node twice over; such twins would give a polyline false kinks.
    apart = np.linalg.norm(np.diff(points, axis=0), axis=1) > 1e-6 * np.ptp(surface.poles[..., 0]) + 1e-9
    keep = np.concatenate([[True], apart])
    keep[np.flatnonzero(keep)[-1]], keep[[0, -1]] = False, True
    uv, points = uv[keep], points[keep]
    untried = np.arange(len(uv) - 1)  # chords, by their first points
    for _ in range(8):
        middle_uv = settle((uv[untried] + uv[untried + 1]) / 2)
        middle, chord = surface.at(*middle_uv.T), points[untried + 1] - points[untried]
        sag = np.linalg.norm(np.cross(middle - points[untried], chord), axis=1)
        coarse = sag > 0.8 * CHORD_TOLERANCE * np.linalg.norm(chord, axis=1) + 1e-18
        if not coarse.any():
            break
        halved = untried[coarse]
        uv = np.insert(uv, halved + 1, middle_uv[coarse], axis=0)
        points = np.insert(points, halved + 1, middle[coarse], axis=0)
        untried = ((halved + np.arange(len(halved)))[:, None] + [0, 1]).ravel()
    return points
