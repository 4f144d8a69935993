"""What flooding needs of the hull's shape: the space between two bulkheads, close-set sections and the deck's edge.

Points are in the solid's centred axes.
"""

from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.hydrostatics.closure import Indices, cone_volumes, label_components
from hullgen.hydrostatics.deck_edge import STEEPEST_DECK
from hullgen.hydrostatics.solid import Solid

SLICES = 400
LOWEST_DECK = 0.75  # of the usual depth; an upward face under it may be the top of a bulb, a rudder or a bilge keel
DECK_SIDE = 0.85  # of the deck's half-breadth; the lowest point outboard of it gives the height, under any bulwark


def space_between(solid: Solid, aft: float, forward: float) -> Solid:
    """The part of the solid between two bulkheads, given as x in the hull's axes."""
    vertices, faces = solid.points.T + solid.centre, solid.faces
    # A bulkhead on a row of vertices, or on a step, is moved off it by less than any figure shows.
    nudge = 1e-11 * solid.size
    if aft > solid.low[0]:
        vertices, faces = _cut_off(vertices, faces, aft + nudge, -1)
    if forward < solid.high[0]:
        vertices, faces = _cut_off(vertices, faces, forward - nudge, 1)
    if not len(faces):
        raise InputError(f"the hull holds no space between x = {aft:g} and {forward:g} m")
    space = Solid(vertices, faces)
    volume = cone_volumes(*(vertices - space.centre)[faces].transpose(1, 2, 0)).sum()
    if abs(space.volume - volume) > 1e-6 * volume:
        raise InputError(
            f"a tunnel runs right through the hull from x = {aft:g} to {forward:g} m: close it in the mesh"
        )
    return space


def _cut_off(vertices: Array, faces: Indices, x: float, side: int) -> tuple[Array, Indices]:
    """Remove what lies forward of x (side 1) or aft of it (side -1), and close each outline with a fan of faces."""
    beyond = side * (vertices[:, 0] - x)
    kept = (beyond < 0)[faces]
    count = kept.sum(axis=1)
    cut = (count == 1) | (count == 2)
    if not cut.any():
        return vertices, faces[count == 3]
    tip_kept = count[cut] == 1
    lone = (kept[cut] == tip_kept[:, None]).argmax(axis=1)
    tip, left, right = np.take_along_axis(faces[cut], (lone[:, None] + np.arange(3)) % 3, axis=1).T

    # The two faces on an edge share the new vertex, so that the result is closed without welding.
    edges, number = np.unique(np.sort([np.r_[tip, tip], np.r_[left, right]], axis=0), axis=1, return_inverse=True)
    share = beyond[edges[0]] / (beyond[edges[0]] - beyond[edges[1]])
    rim = vertices[edges[0]] + share[:, None] * (vertices[edges[1]] - vertices[edges[0]])
    outline = label_components(len(rim), *number.reshape(2, -1))
    hubs = np.column_stack([np.bincount(outline, column) / np.bincount(outline) for column in rim.T])
    on_left, on_right = number.reshape(2, -1) + len(vertices)
    hub = outline[on_left - len(vertices)] + len(vertices) + len(rim)
    pieces = [
        np.column_stack([tip, on_left, on_right])[tip_kept],
        np.column_stack([hub, on_right, on_left])[tip_kept],
        np.column_stack([on_left, left, right])[~tip_kept],
        np.column_stack([on_left, right, on_right])[~tip_kept],
        np.column_stack([hub, on_left, on_right])[~tip_kept],
    ]
    return np.vstack([vertices, rim, hubs]), np.vstack([faces[count == 3], *pieces])


class Slices:
    """The hull as slices of equal length, each with the section at its middle, and the sections at both ends."""

    def __init__(self, solid: Solid) -> None:
        self.bounds: Array = np.linspace(solid.low[0], solid.high[0], SLICES + 1) - solid.centre[0]
        self.x: Array = np.r_[self.bounds[0], (self.bounds[1:] + self.bounds[:-1]) / 2, self.bounds[-1]] * (1 - 1e-9)
        corners = solid.points.T[solid.faces]
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        corners = np.take_along_axis(corners, corners[:, :, :1].argsort(axis=1), axis=1)
        first, past = np.searchsorted(self.x, corners[:, 0, 0]), np.searchsorted(self.x, corners[:, 2, 0])
        face = np.repeat(np.arange(len(corners)), past - first)
        self._station = np.arange(len(face)) + (past - np.cumsum(past - first))[face]

        x, (aft, middle, fore) = self.x[self._station, None], corners[face].swapaxes(0, 1)
        early = x < middle[:, :1]
        sides: list[Any] = [(aft, fore), (np.where(early, aft, middle), np.where(early, middle, fore))]
        self._ends: Array = np.array([a + (x - a[:, :1]) / (b - a)[:, :1] * (b - a) for a, b in sides])
        self._low, self._high = np.sort(self._ends[:, :, 2], axis=0)
        # What faces down adds to a section's breadth, and what faces up takes from it.
        self._breadth = -np.sign(normals[face, 2]) * np.abs(self._ends[0, :, 1] - self._ends[1, :, 1])
        self._upward = normals[face, 2] > np.cos(np.radians(STEEPEST_DECK)) * np.linalg.norm(normals[face], axis=1)

    def immersed(self, trim: float, level: float) -> tuple[Array, Array]:
        """The volume aft of each bound under a waterline of the upright hull, and its moment along the water."""
        water = (level + self.x * np.sin(trim)) / np.cos(trim)
        depth = water[self._station] - self._low
        rise = self._high - self._low
        wet = self._breadth * np.clip(depth / np.maximum(rise, 1e-200), 0, 1)
        deep, shallow = depth, np.maximum(depth - rise, 0)
        area = np.bincount(self._station, wet * (deep + shallow) / 2, len(self.x))
        sunk = np.bincount(self._station, wet * (deep**2 + deep * shallow + shallow**2) / 6, len(self.x))
        moment = area * self.x * np.cos(trim) + (area * water - sunk) * np.sin(trim)
        step = self.bounds[1] - self.bounds[0]
        return np.r_[0, area[1:-1].clip(0).cumsum()] * step, np.r_[0, moment[1:-1].cumsum()] * step

    def profile(self) -> Array:
        """The x and z (N, 2) round the side view: forward along the bottom, and back along the top."""
        low, high = np.full(len(self.x), np.inf), np.full(len(self.x), -np.inf)
        np.minimum.at(low, self._station, self._low)
        np.maximum.at(high, self._station, self._high)
        outline = np.column_stack([np.r_[self.x, self.x[::-1]], np.r_[low, high[::-1]]])
        return outline[np.isfinite(outline[:, 1])]

    def deck_edge(self) -> tuple[Array, tuple[str, ...]]:
        """Points (N, 3) of the deck at the side, from aft, port and starboard in turn; and notes."""
        points = self._ends[:, self._upward].swapaxes(0, 1).reshape(-1, 3)
        station = np.repeat(self._station[self._upward], 2)
        if not len(points):
            raise InputError("the hull has no deck to draw a margin line under: no face of it looks upward")
        order = np.argsort(station, kind="stable")
        decks = np.split(points[order], np.flatnonzero(np.diff(station[order])) + 1)
        bottom, beam = self._low.min(), np.ptp(self._ends[:, :, 1])
        depth = np.median([self._sides(deck)[:, 2].max() for deck in decks]) - bottom
        edges, left_out = [], []
        for deck in decks:
            high = deck[:, 2] > bottom + LOWEST_DECK * depth
            if high.any() or np.ptp(deck[:, 1]) > (0.35 if deck[0, 0] > 0 else 0.15) * beam:
                edges.append(self._sides(deck[high] if high.any() else deck))
            else:
                left_out.append(deck[0, 0])
        note = (
            f"The margin line leaves out {len(left_out) * (self.bounds[1] - self.bounds[0]):.2f} m of the length, "
            "where the hull is low and narrow like a bulb or a rudder."
        )
        return np.vstack(edges), (note,) if len(left_out) > 1 else ()

    @staticmethod
    def _sides(deck: Array) -> Array:
        across = deck[:, 1] - (deck[:, 1].max() + deck[:, 1].min()) / 2
        sides = []
        for outward in (across, -across):
            outer = outward >= DECK_SIDE * outward.max() - 1e-12
            sides.append([*deck[outward.argmax(), :2], deck[outer, 2].min()])
        return np.array(sides)
