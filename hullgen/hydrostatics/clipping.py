"""The faces that water planes cut: which they are, and what their wet parts add to the integrals.

A *cut* is one face with one plane. Its code has bit i set where corner i is under water. One corner, the *tip*, is
alone on its side of the plane; the other two follow it in the face's winding as *left* and *right*.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from hullgen.constants import Array
from hullgen.hydrostatics.closure import Indices

MOST_PLANES = 32  # one for each bit of a vertex's mask

CUT_FACTORS = 1 / np.array([1, 4, 4, 4, 2, 6, 6, 12, 12, 24])  # left out of each cut, and applied to their sum
TIP_SIGN = np.array([0.0, 1, 1, -1, 1, -1, -1, 0])  # 1 where the tip is wet
_FROM_TIP = (np.array([0, 0, 1, 2, 2, 1, 0, 0]) + np.arange(3)[:, None]) % 3
# A wet tip is added to nothing, a dry one taken from the whole face. This mends the count made by the first corner.
_WHOLE_FACES = np.array([0.0, -1, 0, 0, 0, 0, 1, 0])
_PLANE_BITS = (1 << np.arange(MOST_PLANES, dtype=np.int64)).astype(np.uint32)


def wet_masks(wet: Array) -> Array:
    """A number for each vertex with bit k set if it is under plane k, from `wet` (K, V) of ones and zeros."""
    return _PLANE_BITS[: len(wet)].astype(float) @ wet


def find_cuts(corners: Indices, masks: NDArray[np.uint32], planes: int) -> tuple[Indices, Indices, Indices]:
    """The plane, face and code of every cut in order of plane, from the faces' vertices (3, F) and their masks."""
    bits = _PLANE_BITS[:planes]
    masks = masks.take(corners)  # one look-up serves every plane
    crossing = (masks[0] ^ masks[1]) | (masks[0] ^ masks[2])
    near = np.flatnonzero(crossing != 0)
    cut = np.flatnonzero((crossing.take(near) & bits[:, None]) != 0)
    plane = cut // max(len(near), 1)
    face = near.take(cut - plane * len(near))
    first, second, third = (masks.take(face, axis=1) >> plane.astype(np.uint32)) & 1
    return plane, face, (first + 2 * second + 4 * third).astype(np.intp)


def face_codes(corners: Indices, wet: NDArray[np.bool_]) -> NDArray[np.uint8]:
    """Every face's code for one plane, from the faces' vertices (3, F) and which vertices are under it."""
    first, second, third = wet.view(np.uint8).take(corners)
    return first + 2 * second + 4 * third


def find_cuts_of_one(corners: Indices, wet: NDArray[np.bool_]) -> tuple[Indices, Indices, Indices]:
    """What `find_cuts` gives for a single plane, but sooner."""
    code = face_codes(corners, wet)
    face = np.flatnonzero((code > 0) & (code < 7))
    return np.zeros_like(face), face, code.take(face).astype(np.intp)


def from_tip(faces: Indices, face: Indices, code: NDArray[Any]) -> Indices:
    """The tip, left and right vertices (3, N) of cut faces."""
    return faces.take(3 * face + _FROM_TIP.take(code, axis=1))


def cut_integrals(plan: Array, heights: Array, code: NDArray[Any], cones: Array, weights: Array) -> Array:
    """Rows (10, N) for N cuts, in water axes, to be summed and then multiplied by `CUT_FACTORS`.

    The first four mend the cone's volume and its moments in x, y and height above the water. The other six are the
    integrals of 1, x, y, xx, yy and xy over the waterplane's triangle between the origin and the cut edge.

    `plan` (3, 2, N) holds x and y of the tip, left and right corners, and `heights` (3, N) their heights above the
    water. `cones` are the whole faces' cone volumes, with their `weights` applied.
    """
    sign = TIP_SIGN.take(code)
    tip, ends = plan[0], plan[1:]
    along = heights[0] / (heights[0] - heights[1:])
    crossings = ends - tip
    crossings *= along[:, None]
    crossings += tip
    (x1, y1), (x0, y0) = crossings
    both = x, y = crossings[0] + crossings[1]

    terms = np.empty((10, len(code)))
    whole, tip_cone = _WHOLE_FACES.take(code) * cones, sign * along[0] * along[1] * cones
    np.add(whole, tip_cone, out=terms[0])
    terms[1:3] = terms[0] * tip + whole * (ends[0] + ends[1]) + tip_cone * both
    terms[3] = terms[0] * heights[0] + whole * (heights[1] + heights[2])

    area = np.multiply(sign * weights, x0 * y1 - x1 * y0, out=terms[4])
    np.multiply(area, both, out=terms[5:7])
    np.multiply(area, both * both - crossings[0] * crossings[1], out=terms[7:9])
    np.multiply(area, x * y + x0 * y0 + x1 * y1, out=terms[9])
    return terms
