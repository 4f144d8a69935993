"""The room inside a hull and on its deck, for placing things. It is a table, good to about a centimetre."""

from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from hullgen.constants import Array
from hullgen.geometry.hull import Hull
from hullgen.geometry.surface import subdivide

Numbers: TypeAlias = Any  # one number or an array

STATIONS, LEVELS = 321, 161
# Directions over the outboard half of a ball: along x, along z, and outwards.
_TURNS, _TILTS = np.radians(np.arange(0, 360, 45)), np.radians([0, 25, 50])
_BALL = np.array(
    [(0, 0, 1), *((np.cos(a) * np.cos(b), np.sin(a) * np.cos(b), np.sin(b)) for a in _TURNS for b in _TILTS)]
)


class Interior:
    """The arguments of each method broadcast, and are in metres. `inset` is the clearance from the moulded skin."""

    def __init__(self, hull: Hull) -> None:
        self.hull = hull
        self.aft, self.forward = hull.overall_ends
        edge, crown = hull.faces["deck"].grid(subdivide(hull.side.knots_u, 400), [0.0, 0.5]).swapaxes(0, 1)
        self._edge, self._crown = edge[np.argsort(edge[:, 0])], crown[np.argsort(edge[:, 0])]
        self.deck_ends = float(self._edge[0, 0]), float(self._edge[-1, 0])
        self._x = np.linspace(self.aft, self.forward, STATIONS)
        self._z = np.linspace(hull.side.poles[..., 2].min(), crown[:, 2].max(), LEVELS)

    def deck_half_breadth(self, x: Numbers) -> Any:
        """At the sheer; 0 beyond the deck's ends."""
        return np.interp(x, self._edge[:, 0], self._edge[:, 1], left=0, right=0)

    def sheer(self, x: Numbers) -> Any:
        """z of the deck at the side."""
        return np.interp(x, self._edge[:, 0], self._edge[:, 2])

    def deck(self, x: Numbers, y: Numbers = 0.0) -> Any:
        """z of the top of the deck, whose beams are parabolas."""
        top, out = (
            np.interp(x, self._edge[:, 0], self._crown[:, 2]),
            np.abs(y) / np.maximum(self.deck_half_breadth(x), 1e-9),
        )
        return top - (top - self.sheer(x)) * np.minimum(out, 1) ** 2

    def half_breadth(self, x: Numbers, z: Numbers, inset: float = 0.0) -> Any:
        """How far from the centreline a point may lie; 0 where there is no room. Above the sheer it is the sheer's."""
        if not inset:
            return self._look_up(x, z)
        along, up, out = inset * _BALL.T
        return (
            (self._look_up(np.asarray(x)[..., None] + along, np.asarray(z)[..., None] + up) - out).min(axis=-1).clip(0)
        )

    def bottom(self, x: Numbers, y: Numbers = 0.0, inset: float = 0.0) -> Any:
        """The lowest z at which a point may lie. Infinite where there is no room under the sheer."""
        x, y = np.broadcast_arrays(np.asarray(x, dtype=float), np.abs(y))
        low, high = np.full(x.shape, self._z[0]), np.asarray(self.sheer(x), dtype=float)
        has_room = self.half_breadth(x, high, inset) > y
        for _ in range(12):
            middle = (low + high) / 2
            inside = self.half_breadth(x, middle, inset) > y
            low, high = np.where(inside, low, middle), np.where(inside, middle, high)
        return np.where(has_room, high, np.inf)[()]

    def holds(self, points: Numbers, inset: float = 0.0) -> Any:
        """Whether each point (..., 3) lies inside the hull and under its deck."""
        x, y, z = np.moveaxis(np.asarray(points, dtype=float), -1, 0)
        room = self.half_breadth(x, z, inset)
        return (room > 0) & (np.abs(y) <= room) & (z <= self.deck(x, y))

    @cached_property
    def _table(self) -> Array:
        """Half-breadths by station and level; 0 outside the profile."""
        side = self.hull.side
        columns = side.grid(subdivide(side.knots_u, 300), subdivide(side.knots_v, 80))
        rising = np.maximum.accumulate(columns[..., 2], axis=1)
        x, y = (
            np.array(
                [np.interp(self._z, heights, column[:, axis]) for heights, column in zip(rising, columns, strict=True)]
            )
            for axis in (0, 1)
        )
        table = np.zeros((STATIONS, LEVELS))
        for level, z in enumerate(self._z):
            reached = np.flatnonzero(rising[:, 0] <= z + 1e-9)
            if len(reached) > 1:
                order = reached[np.argsort(x[reached, level], kind="stable")]
                table[:, level] = np.interp(self._x, x[order, level], y[order, level], left=0, right=0)
        return table

    def _look_up(self, x: Numbers, z: Numbers) -> Any:
        from scipy.ndimage import map_coordinates

        places = np.empty((2, *np.broadcast(x, z).shape))
        places[0] = np.subtract(x, self.aft) / (self._x[1] - self._x[0])
        places[1] = np.minimum(np.subtract(z, self._z[0]) / (self._z[1] - self._z[0]), LEVELS - 1)
        found = map_coordinates(self._table, places.reshape(2, -1), output=np.empty(places[0].size), order=1)
        return found.reshape(places.shape[1:])[()]
