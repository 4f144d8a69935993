"""The deck at the side: the sheer of a design, or the line found on a mesh."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.geometry.hull import Hull
from hullgen.hydrostatics.closure import Indices
from hullgen.hydrostatics.inputs import Assembled, Laden
from hullgen.hydrostatics.platforms import STEEPEST_DECK, Mask, Platforms, upward_faces
from hullgen.hydrostatics.slicing import slice_edges, slice_faces, spread
from hullgen.hydrostatics.solid import Solid

SHEER_POINTS = 401
STATIONS = 201  # on a mesh whose platforms have more corners than this
THICKEST_BULWARK = 0.15  # of the half-breadth; anything thicker is a side deck, and what lies inside it a cockpit
HAIR = 1e-9  # of the hull's size: keeps a station off a step, and a height off a flat deck


@dataclass(frozen=True, eq=False)
class DeckEdge:
    """The deck at each side, as points (N, 3) from aft in the hull's axes. A mesh with no deck has none."""

    port: Array
    starboard: Array
    left_out: float = 0.0  # metres of the length with a top that is no deck, such as that of a bulb

    @property
    def points(self) -> Array:
        return np.vstack([self.port, self.starboard])


def sheer(hull: Any) -> DeckEdge | None:
    """The deck edge of a Hull. A mesh has no sheer."""
    hull = hull.hull if isinstance(hull, Laden | Assembled) else hull
    if not isinstance(hull, Hull):
        return None
    port = hull.side.grid(np.linspace(0, 1, SHEER_POINTS), np.ones(1))[:, 0]
    return DeckEdge(port, port * [1, -1, 1])


def sheer_points(hull: Any) -> Array | None:
    """Points (N, 3) along both sheers of a Hull. A mesh has none."""
    edge = sheer(hull)
    return None if edge is None else edge.points


def deck_points(solid: Solid, up: Array, level: float) -> Array:
    """Points (N, 3) along both sides of the deck that `find_deck_edge` finds."""
    return find_deck_edge(solid, up, level).points


def height_over_deck(solid: Solid, deck: Array) -> float:
    """How far the hull rises above its deck edge, whose points are `deck`, at any one place along that."""
    hull = moulded_hull(solid)
    x, _, z = hull.points + hull.centre[:, None]
    edge, reach = deck[np.argsort(deck[:, 0], kind="stable")], 1e-4 * hull.size
    # At a step in the deck, the higher side counts.
    beside = np.max([np.interp(x + shift, edge[:, 0], edge[:, 2]) for shift in (-reach, reach)], axis=0)
    return float((z - beside).max())


def moulded_breadth(solid: Solid, deck: Array, draft: float) -> float:
    """The hull's greatest breadth from the waterline up to its deck edge, and so without any canopy or bilge keel."""
    hull = moulded_hull(solid)
    _, y, z = hull.points + hull.centre[:, None]
    return float(np.ptp(np.r_[deck[:, 1], y[(z >= draft) & (z <= deck[:, 2].min())]]))


def deck_edge_note(from_sheer: bool, found: bool) -> str:
    if from_sheer:
        return "The deck edge is the hull's sheer, and its angle is the heel at which any point of it goes under."
    return (
        f"The deck edge was {'found' if found else 'sought in vain'} on the mesh, as the lowest deck at the side "
        f"that slopes less than {STEEPEST_DECK:g} degrees, under any bulwark, house or canopy."
    )


def moulded_hull(solid: Solid) -> Solid:
    """The hull alone, however many buoyant bodies were added to it."""
    return solid.moulded or solid


def find_deck_edge(solid: Solid, up: Array, level: float) -> DeckEdge:
    """The deck edge of a mesh: at each station, where the lowest deck that reaches the side meets the shell.

    `up` and `level` give the upright water plane in the solid's centred axes. Bodies added to the hull are ignored.
    """
    solid = moulded_hull(solid)
    plan_area, upward = upward_faces(solid)
    if not upward.any():
        return DeckEdge(np.empty((0, 3)), np.empty((0, 3)))
    platforms = Platforms(solid, plan_area, upward)
    decks = platforms.decks(up, level)
    x = _stations(platforms, decks)
    edge, station, points = slice_edges(platforms.rim, x)
    platform, lengths = platforms.of_rim[edge], np.gradient(x)
    on_deck = decks[platform]
    deckless = np.zeros(len(x), dtype=bool)
    deckless[station] = True
    deckless[station[on_deck]] = False
    platform, station, points = platform[on_deck], station[on_deck], points[on_deck]
    if not len(points):
        return DeckEdge(points, points)

    shell = _shell(solid, ~upward, x, station, points[:, 2])
    thickest = THICKEST_BULWARK * (solid.high[1] - solid.low[1]) / 2
    sides = []
    for outward, shell_y in zip((1, -1), shell, strict=True):
        inset = outward * (shell_y - points[:, 1])
        at_side = np.abs(inset) <= thickest
        # Where no deck reaches the side, the outermost stands in.
        order = np.lexsort((np.where(at_side, points[:, 2], -outward * points[:, 1]), ~at_side, station))
        chosen = order[np.r_[True, np.diff(station[order]) > 0]]
        if platforms.count > 1:
            chosen = chosen[~_canopies(platforms, platform[chosen], lengths[station[chosen]])[platform[chosen]]]
        line = points[chosen]
        line[:, 1] += outward * np.where(at_side, inset.clip(0), 0)[chosen]
        sides.append(line + solid.centre)
    return DeckEdge(sides[0], sides[1], float(lengths[deckless].sum()))


def _stations(platforms: Platforms, decks: Mask) -> Array:
    """A pair of x about each corner of the platforms. A fine mesh gets even spacing, and pairs at the decks' ends."""
    hair = HAIR * platforms.solid.size
    corners = np.unique(platforms.rim[:, :, 0])
    even = np.linspace(corners[0], corners[-1], STATIONS if len(corners) > STATIONS else 0)
    if len(even):
        corners = np.concatenate([bound[decks, 0] for bound in platforms.bounds])
    return np.unique(np.concatenate([even[1:-1], corners - hair, corners + hair]))


def _shell(solid: Solid, steep: Mask, x: Array, station: Indices, z: Array) -> tuple[Array, Array]:
    """The greatest and the least y of the section at each station, just under each z. Infinite if it has none."""
    z = z - HAIR * solid.size
    a, b, c = (solid.points[2].take(corner) for corner in solid.faces.T)
    near = steep & (np.maximum(np.maximum(a, b), c) >= z.min()) & (np.minimum(np.minimum(a, b), c) <= z.max())
    _, cut_station, ends = slice_faces(solid.points.T[solid.faces[near]], x)

    # Sorted by station and then by height, the points that a cut passes are one range.
    tier = 2 * solid.size
    order = np.argsort(keys := station * tier + z)
    cut, passed = spread(*np.searchsorted(keys[order], cut_station * tier + np.sort(ends[:, :, 2], axis=0)))
    point, (y0, y1), (z0, z1) = order[passed], ends[:, cut, 1], ends[:, cut, 2]
    y = y0 + (y1 - y0) * ((z[point] - z0) / (z1 - z0)).clip(0, 1)
    port, starboard = np.full(len(z), -np.inf), np.full(len(z), np.inf)
    np.maximum.at(port, point, y)
    np.minimum.at(starboard, point, y)
    return port, starboard


def _canopies(platforms: Platforms, platform: Indices, lengths: Array) -> Mask:
    """Which platforms are thin and mostly over a deck, and so were chosen only where they jut beyond its ends.

    `platform` is the one chosen at each station, and `lengths` are the stretches that those stations stand for.
    """
    least, most = platforms.bounds
    won = np.bincount(platform, lengths, platforms.count)
    canopies = (won > 0) & (won < (most - least)[:, 0] / 2)
    for index in np.flatnonzero(canopies):
        canopies[index] = platforms.is_thin(int(index))
    return canopies
