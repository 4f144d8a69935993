"""The piece of a solid's deck that lies under a rectangle, for something to stand on. All is in the hull's axes."""

from dataclasses import dataclass

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.hydrostatics.closure import Indices, drop_unused, label_components
from hullgen.hydrostatics.cutting import cut_by_box, part_in_box
from hullgen.hydrostatics.deck_edge import deck_points
from hullgen.hydrostatics.platforms import upward_faces
from hullgen.hydrostatics.solid import Solid

SAME_AREA = 1e-5  # relative; the rounding of an STL file is less


@dataclass(frozen=True, eq=False)
class DeckPatch:
    """Upward faces that cover a rectangle once."""

    vertices: Array
    faces: Indices


def deck_under(solid: Solid, x: tuple[float, float], y: tuple[float, float], headroom: float) -> DeckPatch:
    """The deck under a rectangle, with its camber, sheer and steps.

    Args:
        solid: the moulded hull.
        x: the rectangle's ends, rising, in metres.
        y: its sides likewise.
        headroom: metres that must be clear above the deck.

    The InputError for a place that does not suit ends a sentence about what was to stand there.
    """
    cut = cut_by_box(solid, np.array([x[0], y[0], -np.inf]), np.array([x[1], y[1], np.inf]), upward_faces(solid)[1])
    vertices, faces = cut.vertices, cut.faces[cut.skin]
    a, b, c = vertices[faces].swapaxes(0, 1)
    areas, whole = np.cross(b - a, c - a)[:, 2] / 2, (x[1] - x[0]) * (y[1] - y[0])
    if not whole > 0 or areas.sum() < whole * (1 - SAME_AREA):
        raise InputError(
            f"overhangs the deck by {whole - areas.sum():.3g} of its {whole:.3g} m^2: narrow it, or move it"
        )
    if areas.sum() <= whole * (1 + SAME_AREA):
        return DeckPatch(*drop_unused(vertices, faces))

    # A mesh may have a bulb below or an awning above. Of the levels that bear it all, the deck edge's is meant.
    level = label_components(len(vertices), faces.ravel(), faces[:, [1, 2, 0]].ravel())[faces[:, 0]]
    bearing = np.flatnonzero(np.abs(np.bincount(level, areas) - whole) <= SAME_AREA * whole)
    edge = deck_points(solid, np.array([0.0, 0, 1]), -solid.size)
    side = edge[np.abs(edge[:, 0] - np.mean(x)).argmin(), 2] if len(edge) else solid.high[2]
    heights = np.bincount(level, areas * a[:, 2])[bearing] / whole
    if len(bearing):
        patch = DeckPatch(*drop_unused(vertices, faces[level == bearing[np.abs(heights - side).argmin()]]))
        low, high = patch.vertices.min(axis=0), patch.vertices.max(axis=0)
        room = np.r_[low[:2], high[2]], np.r_[high[:2], high[2] + headroom]
        near_the_edge = low[2] > side - (side - solid.low[2]) / 2
        if near_the_edge and part_in_box(solid, *room) is None:
            return patch
    raise InputError("has no one clear deck to stand on, since the mesh has parts above one another there: move it")
