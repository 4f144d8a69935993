"""The shape of the backbone's timbers across their siding, where they sit on the hull.

They are built to fit, not cut: a CAD kernel takes many seconds over a cut that only grazes the rabbet.
"""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import make_interp_spline

from hullgen.constants import Array
from hullgen.geometry import sections
from hullgen.geometry.hull import Hull
from hullgen.geometry.polylines import evenly
from hullgen.geometry.surface import Surface
from hullgen.vessel.backbone.profile import Backbone

_ON_LINE = 1e-7  # m
_CORNER = np.radians(20)
_POINTS = 48  # along a curved edge
_TWO_PARABOLAS = np.array([0, 0, 0, 0.5, 0.5, 1, 1, 1])


class TimberSeat:
    """Where timbers meet the hull. Across the siding, their inner face follows its buttocks."""

    def __init__(self, hull: Hull, backbone: Backbone) -> None:
        self._rabbet = backbone.rabbet
        self._guides = sections.profile(hull), sections.buttock(hull, backbone.siding / 4)

    def holds(self, points: Array) -> NDArray[np.bool_]:
        """Which of these points in x and z lie on the rabbet."""
        return np.asarray(np.linalg.norm(_nearest(points, [self._rabbet]) - points, axis=1) < _ON_LINE)

    def rings(self, points: Array, siding: float) -> list[Array]:
        """An outline in x and z as it runs at five even steps from a timber's starboard face to its port one."""
        seated = self.holds(points)
        centre, quarter = points.astype(float), points.astype(float)
        if seated.any():
            centre[seated], quarter[seated] = (_nearest(points[seated], guide) for guide in self._guides)
        return [
            np.insert(ring, 1, share * siding, axis=1)
            for ring, share in ((points, -0.5), (quarter, -0.25), (centre, 0), (quarter, 0.25), (points, 0.5))
        ]


def timber_rims(hull: Hull, backbone: Backbone) -> dict[str, list[Surface]]:
    """The faces round each timber, starboard and port in turn.

    The edges v = 0 of the starboard ones and v = 1 of the port ones bound the flat sides that close it into a solid.
    """
    seat = TimberSeat(hull, backbone)
    return {
        part.name: [
            patch
            for edge in _edges(part.outline, seat.holds(part.outline))
            for patch in _band(seat.rings(_thinned(edge), part.siding)).patches()
        ]
        for part in backbone.parts
    }


def _edges(outline: Array, seated: NDArray[np.bool_]) -> list[Array]:
    """An outline cut into its smooth edges."""
    chords = np.diff(outline, axis=0)
    turns = np.abs(np.diff(np.unwrap(np.arctan2(chords[:, 1], chords[:, 0]))))
    on_hull = seated[:-1] & seated[1:]
    # Off the hull, a chord much longer than its neighbour is a straight edge that runs into a curve.
    uneven = np.abs(np.diff(np.log(np.linalg.norm(chords, axis=1)))) > np.log(4)
    breaks = (turns > _CORNER) | (on_hull[1:] != on_hull[:-1]) | (uneven & ~on_hull[1:])
    return [outline[start : end + 1] for start, end in pairwise([0, *np.flatnonzero(breaks) + 1, len(chords)])]


def _thinned(edge: Array) -> Array:
    return edge if len(edge) == 2 else evenly(edge, min(_POINTS, len(edge)))


def _band(rings: list[Array]) -> Surface:
    """The surface through the rings, with a knuckle on the centreplane."""
    across = np.stack(rings, axis=1)
    across[:, 1::2] = 2 * across[:, 1::2] - (across[:, :-1:2] + across[:, 2::2]) / 2
    spline = make_interp_spline(np.linspace(0, 1, len(across)), across, k=min(3, len(across) - 1))
    return Surface(spline.c, spline.t, _TWO_PARABOLAS)


def _nearest(points: Array, pieces: list[Array]) -> Array:
    """For each point in x and z, the nearest on a line as seen from abeam."""
    start = np.concatenate([piece[:-1, ::2] for piece in pieces])
    chord = np.concatenate([np.diff(piece[:, ::2], axis=0) for piece in pieces])
    # x and z are kept apart, since numpy is slow to sum along so short an axis.
    (run, rise), x, z = chord.T.copy(), points[:, :1] - start[:, 0], points[:, 1:] - start[:, 1]
    share = ((x * run + z * rise) / (run**2 + rise**2).clip(1e-30)).clip(0, 1)
    best = ((x - share * run) ** 2 + (z - share * rise) ** 2).argmin(axis=1)
    return np.array(start[best] + share[np.arange(len(points)), best, None] * chord[best])
