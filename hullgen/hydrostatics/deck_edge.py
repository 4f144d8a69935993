"""Where the deck of a hull or a mesh ends."""

from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.geometry.hull import Hull
from hullgen.hydrostatics.inputs import Meshed
from hullgen.hydrostatics.solid import Solid

STEEPEST_DECK = 45.0  # degrees
SHEER_POINTS = 401


def sheer_points(hull: Any) -> Array | None:
    """Points (N, 3) along both sheers of a Hull. A mesh has none."""
    hull = hull.hull if isinstance(hull, Meshed) else hull
    if not isinstance(hull, Hull):
        return None
    port = hull.side.grid(np.linspace(0, 1, SHEER_POINTS), np.ones(1))[:, 0]
    return np.vstack([port, port * [1, -1, 1]])


def deck_points(solid: Solid, up: Array, level: float) -> Array:
    """Corners (N, 3) of the faces of a mesh that pass for deck, given the upright water plane.

    These face upward and are not wholly under water, which leaves out bilge keels. Only the outer half of the breadth
    counts, which leaves out the top of a bulb and the floor of a narrow cockpit.
    """
    a, b, c = solid.points.take(solid.faces.T, axis=1).swapaxes(0, 1)
    normals = np.cross(b - a, c - a, axis=0)
    upward = normals[2] > np.cos(np.radians(STEEPEST_DECK)) * np.linalg.norm(normals, axis=0)
    dry = (up @ solid.points >= level)[solid.faces].any(axis=1)
    corners = solid.points[:, np.unique(solid.faces[upward & dry])]
    return corners[:, np.abs(corners[1]) >= (solid.high[1] - solid.low[1]) / 4].T + solid.centre


def deck_edge_note(from_sheer: bool, found: bool) -> str:
    if from_sheer:
        return "The deck edge is the hull's sheer, and its angle is the heel at which any point of it goes under."
    return (
        f"The deck edge was {'found' if found else 'sought in vain'} on the mesh, among the faces above water that "
        f"slope less than {STEEPEST_DECK:g} degrees, face up, and reach the outer half of the breadth."
    )
