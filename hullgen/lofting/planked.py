"""The inside of the planking: the moulded surface moved inwards along its normal, and its sections.

A section is an array (n, 3) of half-breadth, height and bevel, from the keel up. The bevel is in degrees from square,
positive where the hull narrows forward.
"""

from dataclasses import replace

import contourpy
import numpy as np

from hullgen.constants import Array
from hullgen.geometry.hull import Hull
from hullgen.geometry.sections import CHORD_TOLERANCE
from hullgen.geometry.surface import Surface, subdivide

_LONGEST_MITRE = 6  # plank thicknesses


class InsideOfPlank:
    """A hull's port side, flat bottom and overhanging transoms, less `plank` metres of planking."""

    def __init__(self, hull: Hull, plank: float) -> None:
        self._plank = plank
        self._side = [_Skin(patch, plank) for patch in hull.side.patches()]
        self._floors = []
        for name, face in hull.faces.items():
            if name in ("bottom", "transom", "bow"):
                edge = face.poles[:, 0]
                half = replace(face, poles=np.stack([edge * [1, 0, 1], edge], axis=1), knots_v=np.array([0.0, 0, 1, 1]))
                self._floors += [_Skin(patch, plank, floor=True) for patch in half.patches()]

    def section(self, x: float) -> Array:
        """The section at `x`, mitred at chines. It may run past the centreplane and the sheer: see `trimmed`."""
        pieces = _chained([piece for skin in self._side for piece in skin.cut(x)])
        floors = [piece for skin in self._floors for piece in skin.cut(x)]
        if not pieces:
            return np.empty((0, 3))
        middle = np.concatenate(pieces)[:, 1].mean()
        # The underside of an overhang closes a section from below. A transom that leans inboard lies above it.
        floors = [piece for piece in floors if piece[0, 3] < 0 and piece[0, 1] < max(middle, pieces[-1][-1, 1])]
        if floors:
            pieces.insert(0, max(floors, key=lambda piece: piece[0, 1]))
        line = pieces[0][:, :3]
        for piece in pieces[1:]:
            line = np.vstack([line, *_mitre(line, piece[:, :3], _LONGEST_MITRE * self._plank), piece[:, :3]])
        return _without_loops(line)


def trimmed(line: Array, half_siding: float, top: float) -> Array:
    """The part of a section outboard of `half_siding` and below `top`; empty if there is none.

    A line that stops short is carried on: straight to `top`, and level to the siding.
    """
    if len(line) < 2:
        return line[:0]
    if line[-1, 1] < top:
        step = line[-1] - line[-2]
        lean = step[0] / step[1] if step[1] > 0.2 * abs(step[0]) else 0.0
        end = line[-1].copy()
        end[:2] = end[0] + lean * (top - end[1]), top
        line = np.vstack([line, end])
    below = np.flatnonzero(line[:, 1] < top)
    if not len(below):
        return line[:0]
    line = np.vstack([line[: below[-1] + 1], _where(line, below[-1], 1, top)])
    if line[-1, 0] <= half_siding:
        return line[:0]
    inboard = np.flatnonzero(line[:, 0] <= half_siding + 1e-9)
    if len(inboard):
        return np.vstack([_where(line, inboard[-1], 0, half_siding), line[inboard[-1] + 1 :]])
    return np.vstack([np.r_[half_siding, line[0, 1:]], line])


def _where(line: Array, index: int, axis: int, level: float) -> Array:
    before, after = line[index : index + 2]
    return before + (after - before) * (level - before[axis]) / (after[axis] - before[axis])


class _Skin:
    """One smooth patch, moved inwards. Its points are x, y, z, and the normal's x and z."""

    def __init__(self, patch: Surface, plank: float, *, floor: bool = False) -> None:
        self._patch, self._plank, self._sense = patch, plank, 1.0
        if floor and patch.normals([0.5], [0.5])[0, 2] > 0:
            self._sense = -1.0
        self._u, self._v = subdivide(patch.knots_u, 200), subdivide(patch.knots_v, 2 if floor else 48)
        uv = np.stack(np.meshgrid(self._u, self._v, indexing="ij"), axis=-1)
        self._x = self._at(uv.reshape(-1, 2))[:, 0].reshape(uv.shape[:2])
        self._slopes = np.stack(np.gradient(self._x, self._u, self._v), axis=-1)
        self._contours = contourpy.contour_generator(self._u, self._v, self._x.T, line_type="Separate")

    def cut(self, x: float) -> list[Array]:
        """Pieces (n, 4) of half-breadth, height, bevel and the normal's z, each with v rising."""
        pieces = []
        for contour in self._contours.lines(x):
            uv = np.asarray(contour)
            uv, points = self._settle(uv if uv[-1, 1] >= uv[0, 1] else uv[::-1], x)
            for _ in range(8):
                middle_uv, middle = self._settle((uv[:-1] + uv[1:]) / 2, x)
                chord = np.diff(points[:, 1:3], axis=0)
                sag = np.abs(_cross(middle[:, 1:3] - points[:-1, 1:3], chord))
                coarse = np.flatnonzero(sag > 0.8 * CHORD_TOLERANCE * np.hypot(*chord.T) + 1e-12)
                if not len(coarse):
                    break
                uv = np.insert(uv, coarse + 1, middle_uv[coarse], axis=0)
                points = np.insert(points, coarse + 1, middle[coarse], axis=0)
            points = points[np.r_[True, np.hypot(*np.diff(points[:, 1:3], axis=0).T) > 1e-6]]
            if len(points) > 1:
                bevel = np.degrees(np.arcsin(points[:, 3].clip(-1, 1)))
                pieces.append(np.column_stack([points[:, 1:3], bevel, points[:, 4]]))
        return pieces

    def _at(self, uv: Array) -> Array:
        normals = self._sense * self._patch.normals(*uv.T)
        return np.column_stack([self._patch.at(*uv.T) - self._plank * normals, normals[:, [0, 2]]])

    def _settle(self, uv: Array, x: float) -> tuple[Array, Array]:
        """Newton steps onto the plane, with the grid's slopes. A point on an edge slides along it."""
        column = np.searchsorted(self._u, uv[:, 0]).clip(max=len(self._u) - 1)
        row = np.searchsorted(self._v, uv[:, 1]).clip(max=len(self._v) - 1)
        slope = self._slopes[column, row] * ((uv > 1e-12) & (uv < 1 - 1e-12))
        slope /= np.maximum((slope**2).sum(axis=1, keepdims=True), 1e-300)
        points = self._at(uv)
        for _ in range(8):
            off = np.flatnonzero(np.abs(points[:, 0] - x) > 2e-6)
            if not len(off):
                break
            uv = uv.copy()
            uv[off] = (uv[off] - ((points[off, :1] - x) * slope[off]).clip(-0.005, 0.005)).clip(0, 1)
            points[off] = self._at(uv[off])
        return uv, points


def _chained(pieces: list[Array]) -> list[Array]:
    """Pieces in their order along the girth: from the top one down, each the one that ends nearest to the last."""
    left = sorted(pieces, key=lambda piece: piece[-1, 1])
    chain = left[-1:]
    del left[-1:]
    while left:
        gaps = [np.hypot(*(piece[-1, :2] - chain[0][0, :2])) for piece in left]
        chain.insert(0, left.pop(int(np.argmin(gaps))))
    return chain


def _cross(a: Array, b: Array) -> Array:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def _mitre(lower: Array, upper: Array, longest: float) -> list[Array]:
    """Where two pieces that have drawn apart, as at a hollow chine, meet when carried on: once with each bevel."""
    out, back, gap = lower[-1, :2] - lower[-2, :2], upper[0, :2] - upper[1, :2], upper[0, :2] - lower[-1, :2]
    out, back = out / np.hypot(*out), back / np.hypot(*back)
    turn = _cross(out, back)
    if abs(turn) < 1e-9:
        return []
    ahead, behind = _cross(gap, back) / turn, _cross(gap, out) / turn
    if max(ahead, behind) <= 0 or max(abs(ahead), abs(behind)) > longest:
        return []
    corner = lower[-1, :2] + ahead * out
    return [np.r_[corner, lower[-1, 2]], np.r_[corner, upper[0, 2]]] if min(ahead, behind) > 0 else []


def _without_loops(line: Array) -> Array:
    """Cut out the loops that form at a chine, and at a bilge that is tighter than the plank is thick."""
    start, step = line[:-1, :2], np.diff(line[:, :2], axis=0)
    gap, turn = start[None] - start[:, None], _cross(step[:, None], step[None])
    with np.errstate(divide="ignore", invalid="ignore"):
        first, second = _cross(gap, step[None]) / turn, _cross(gap, step[:, None]) / turn
    crossed = np.triu((first > 0) & (first < 1) & (second > 0) & (second < 1), 2)
    if not crossed.any():
        return line
    i = int(np.flatnonzero(crossed.any(axis=1))[0])
    j = int(np.flatnonzero(crossed[i])[-1])
    leaving = line[i] + first[i, j] * (line[i + 1] - line[i])
    joining = np.r_[leaving[:2], line[j, 2] + second[i, j] * (line[j + 1, 2] - line[j, 2])]
    return np.vstack([line[: i + 1], leaving, _without_loops(np.vstack([joining, line[j + 1 :]]))])
