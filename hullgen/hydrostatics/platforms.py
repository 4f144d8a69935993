"""The platforms of a mesh, which are its connected patches of upward faces, and which of them can be decks.

A platform is judged whole, so that a deck keeps its pointed ends while the top of a bulb, just as narrow, is left out.
Points are in the solid's centred axes.
"""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from hullgen.constants import Array
from hullgen.hydrostatics.closure import Indices, label_components
from hullgen.hydrostatics.solid import Solid

STEEPEST_DECK = 45.0  # degrees
STRIP = 0.1  # of the mean width of the widest platform
LARGE = 0.3  # of the greatest area; the lowest platform so large is the main deck, and its height is the depth
LOW = 0.75  # of the depth
THIN = 0.1  # of the depth
SHORT = 0.25  # of the length
NARROW = 0.35  # of the beam
FULL_BREADTH = 0.8  # of the beam
SOUNDINGS = 5  # on a platform, for its thickness

Mask = NDArray[np.bool_]


class Platforms:
    """The platforms of a solid that has at least one upward face, as `upward_faces` finds them."""

    def __init__(self, solid: Solid, plan_area: Array, upward: Mask) -> None:
        self.solid, self._downward = solid, plan_area < 0
        self._underside_area = -plan_area[self._downward]
        self._faces, self._face_area = solid.faces[upward], plan_area[upward]
        count = solid.points.shape[1]
        start, end = self._faces.ravel(), self._faces[:, [1, 2, 0]].ravel()
        edges, uses = np.unique(
            np.minimum(start, end).astype(np.int64) * count + np.maximum(start, end), return_counts=True
        )
        ends = np.column_stack(np.divmod(edges, count))
        labels = label_components(count, *ends.T)
        names, self._of_face = np.unique(labels[self._faces[:, 0]], return_inverse=True)
        self.rim: Array = solid.points.T[ends[uses == 1]]  # (N, 2, 3): the edges round all platforms
        self.of_rim: Indices = np.searchsorted(names, labels[ends[uses == 1, 0]])
        self.count = len(names)

    def decks(self, up: Array, level: float) -> Mask:
        """Which platforms are not the top of a bulb, rudder, keel, strake or pontoon, given the upright water plane."""
        if self.count == 1:
            return np.ones(1, dtype=bool)
        length, beam, _ = self.solid.high - self.solid.low
        least, most = self.bounds
        extent = most - least
        low = most[:, 2] - self._bottom < LOW * self._depth
        short, narrow = extent[:, 0] < SHORT * length, extent[:, 1] < NARROW * beam
        central = np.maximum(most[:, 1], -least[:, 1]) < NARROW * beam / 2
        under_hull = most[:, 2] <= self._bottom
        decks = ~(under_hull | (self._strips & short) | (low & narrow & (short | central)))
        for index in np.flatnonzero(decks & (self._strips | (low & (extent[:, 1] < FULL_BREADTH * beam)))):
            decks[index] = not self.is_thin(int(index))

        # By shape alone, a submerged pontoon under a bridge deck is a side deck under an awning.
        dry = np.bincount(self.of_rim, (self.rim @ up >= level).any(axis=1), self.count) > 0
        for index in np.flatnonzero(decks & narrow & ~dry):
            middle = (least[index, :2] + most[index, :2]) / 2
            over = ((least[:, :2] < middle) & (middle < most[:, :2])).all(axis=1)
            decks[index] = not (decks & dry & over & (extent[:, 0] > extent[index, 0] / 2)).any()
        return decks

    def is_thin(self, index: int) -> bool:
        """Whether most of a platform is the top of a plate or a rail, with no hull right under it."""
        own = np.flatnonzero(self._of_face == index)
        area = self._face_area[own].cumsum()
        sounded = own[np.searchsorted(area, (np.arange(SOUNDINGS) + 0.5) / SOUNDINGS * area[-1])]
        points = self.solid.points.T[self._faces[sounded]].mean(axis=1)
        return bool(np.median([self._thickness(point) for point in points]) < THIN * self._depth)

    @cached_property
    def bounds(self) -> tuple[Array, Array]:
        """The least and the greatest x, y and z (N, 3) of each platform's rim."""
        least, most = np.full((self.count, 3), np.inf), np.full((self.count, 3), -np.inf)
        np.minimum.at(least, self.of_rim, self.rim.min(axis=1))
        np.maximum.at(most, self.of_rim, self.rim.max(axis=1))
        return least, most

    @cached_property
    def _area(self) -> Array:
        return np.bincount(self._of_face, self._face_area).astype(float)

    @cached_property
    def _strips(self) -> Mask:
        perimeter = np.bincount(self.of_rim, np.hypot(*(self.rim[:, 1] - self.rim[:, 0]).T[:2]), self.count)
        width = 2 * self._area / perimeter
        return width < STRIP * width.max()

    @cached_property
    def _bottom(self) -> float:
        """The z under which a quarter of the underside lies; the lowest point may be that of a deep keel."""
        heights = self._undersides[0][:, 2].mean(axis=0)
        order = heights.argsort()
        area = self._underside_area[order].cumsum()
        return float(heights[order[np.searchsorted(area, area[-1] / 4)]])

    @cached_property
    def _depth(self) -> float:
        heights = self.solid.points[2][self._faces].mean(axis=1)
        mean_height = np.bincount(self._of_face, self._face_area * heights) / self._area
        area = np.where(self._strips, 0, self._area)
        return float(mean_height[area >= LARGE * area.max()].min()) - self._bottom

    @cached_property
    def _undersides(self) -> tuple[Array, Array, Array]:
        """The faces that look down (corner, coordinate, N), and their least and greatest x and y (2, N)."""
        corners = self.solid.points.take(self.solid.faces[self._downward].T, axis=1).swapaxes(0, 1)
        return corners, corners[:, :2].min(axis=0), corners[:, :2].max(axis=0)

    def _thickness(self, point: Array) -> float:
        """How far the solid reaches straight down from a point on top of it."""
        corners, least, most = self._undersides
        near = ((least <= point[:2, None]) & (point[:2, None] <= most)).all(axis=0)
        x, y, z = (corners[:, :, near] - point[:, None]).swapaxes(0, 1)
        shares = x[[1, 2, 0]] * y[[2, 0, 1]] - y[[1, 2, 0]] * x[[2, 0, 1]]
        shares /= np.minimum(shares.sum(axis=0), -1e-200)
        drops = -(shares * z).sum(axis=0)[(shares >= -1e-9).all(axis=0)]
        return float(drops[drops > 1e-7 * self.solid.size].min(initial=np.inf))


def upward_faces(solid: Solid) -> tuple[Array, Mask]:
    """Each face's area seen from above, negative if it looks down; and whether it is level enough for a deck."""
    a, b, c = (solid.points.take(corner, axis=1) for corner in solid.faces.T)
    u, v = np.array([b - a, c - a])
    plan = u[0] * v[1] - u[1] * v[0]
    sideways = (u[1] * v[2] - u[2] * v[1]) ** 2 + (u[2] * v[0] - u[0] * v[2]) ** 2
    return plan / 2, (plan > 0) & (sideways < (np.tan(np.radians(STEEPEST_DECK)) * plan) ** 2)
