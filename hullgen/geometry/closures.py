"""The faces that close a hull's two sides into a solid: deck, transoms and flat bottom."""

import numpy as np

from hullgen.constants import Array
from hullgen.geometry.surface import Surface, basis, greville, sampled_basis

_PARABOLA = np.array([0.0, 0, 0, 1, 1, 1])


def closing_faces(side: Surface, camber: float) -> dict[str, Surface]:
    """The deck, and whichever of "transom", "bow" and "bottom" has any breadth.

    On each, u runs along the side's edge and v from port to starboard. Their edges have the side's own poles, so
    they meet it exactly.
    """
    sheer = side.poles[:, -1]
    round_up = np.outer(_crown_heights(side, camber), [0, 0, 1])
    faces = {}
    for name, end in (("transom", 0), ("bow", -1)):
        edge = side.poles[end]
        if edge[:, 1].any():
            # The crown leans with the transom, so that a flat transom stays flat up to the deck.
            run, _, rise = edge[-1] - edge[-2]
            if rise > 0.2 * abs(run):
                round_up[end, 0] = round_up[end, 2] * run / rise
            faces[name] = _span(edge, side.knots_v, np.outer(greville(side.knots_v) ** 2, round_up[end]))
    keel = side.poles[:, 0]
    if keel[:, 1].any():
        faces["bottom"] = _span(keel, side.knots_u, np.zeros_like(keel))
    return {"deck": _span(sheer, side.knots_u, round_up), **faces}


def _crown_heights(side: Surface, camber: float) -> Array:
    """Spline coefficients of the crown's height above the sheer.

    Every beam is cut from one parabolic mould, so the crown falls with the square of the deck's breadth.
    """
    half_breadths = side.poles[:, -1, 1]
    widest = (sampled_basis(side.knots_u, 200) @ half_breadths).max()
    collocation = basis(side.knots_u, greville(side.knots_u))
    heights = np.linalg.solve(collocation, (collocation @ half_breadths) ** 2) * 2 * camber / widest
    return np.where(half_breadths > 0, heights.clip(0), 0.0)


def _span(edge: Array, knots: Array, bulge: Array) -> Surface:
    """Parabolas from a port edge to its mirror image, whose middles stand `bulge` off the chord."""
    poles = np.stack([edge, edge * [1, 0, 1] + 2 * bulge, edge * [1, -1, 1]], axis=1)
    return Surface(poles + 0.0, knots, _PARABOLA)
