"""The bulwark, which carries the topsides up round the whole deck, with its cap rail and its guard rail."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.geometry.blocks import mirrored, spar_block
from hullgen.geometry.hull import Hull
from hullgen.vessel.arrangement.deck.panels import Panelling, sheet_area
from hullgen.vessel.pieces import Piece
from hullgen.vessel.specs.on_deck import BulwarkSpec

_POINTS = 61  # along each side
_MOST_LEAN = 0.8  # metres out for each metre up
_STANCHION_SPACING = 0.045  # of the sheer's length


def usual_height(lwl: float) -> float:
    """From 0.4 m on the smallest gulets to 0.8 m on the largest, and 1 m on a ship."""
    return round(float(np.interp(lwl, [4, 12, 34, 60], [0.15, 0.4, 0.8, 1.0])), 2)


@dataclass(frozen=True, eq=False)
class Bulwark:
    """Heights are in metres above the sheer."""

    hull: Hull
    height: float
    rail: float | None

    @classmethod
    def of(cls, spec: BulwarkSpec, hull: Hull) -> "Bulwark":
        height = usual_height(hull.lwl) if spec.height is None else spec.height
        if spec.rail is not None and spec.rail < height + 0.15:
            raise InputError(
                f"the bulwark's rail, {spec.rail:g} m above the sheer, does not clear its height of {height:g} m: "
                f"make it {height + 0.15:g} m or more, or leave it out"
            )
        return cls(hull, height, spec.rail)

    @property
    def thickness(self) -> float:
        """Of the planking. The cap rail is as deep, and three times as wide."""
        return float(min(np.clip(0.0022 * self.hull.lwl, 0.02, 0.07), self.height / 4))

    @property
    def stanchions(self) -> int:
        """Of the guard rail, on each side."""
        return round(1 / _STANCHION_SPACING)

    def line(self, height: float) -> Array:
        """Points (n, 3) along the outside of the port bulwark, from aft."""
        sheer, lean = self._sheer_and_lean
        points = sheer + lean * min(height, self.height) + [0, 0, height]
        points[:, 1] = points[:, 1].clip(0)
        return np.asarray(points)

    def pieces(self, panelling: Panelling) -> list[Piece]:
        t, top = self.thickness, self.height
        walls = self._band((0, top - t), (0, t))
        area = sum(sheet_area(block[:, :, 0]) for block in walls) * top / (top - t)
        pieces = [
            panelling.piece("Bulwark", "Bulwark", walls, area),
            Piece(name="Cap rail", blocks=self._band((top - t, top), (-t / 2, 2.5 * t)), **_TRIM),
        ]
        if self.rail is not None:
            handrail = self._band((self.rail - 0.8 * t, self.rail), (0.2 * t, 1.8 * t))
            pieces.append(Piece(name="Guard rail", blocks=(*handrail, *self._stanchions(self.rail)), **_TRIM))
        return pieces

    @cached_property
    def _sheer_and_lean(self) -> tuple[Array, Array]:
        """Points along the sheer, closer at its ends, and how far the topsides lean there for each metre up."""
        below, sheer = self.hull.side.grid(np.linspace(0, 1, 241), [0.97, 1.0]).swapaxes(0, 1)
        rise = sheer - below
        lean = rise * [1, 1, 0] / np.maximum(rise[:, 2:], 1e-9)
        lean /= np.maximum(np.linalg.norm(lean, axis=1, keepdims=True) / _MOST_LEAN, 1)
        run = np.r_[0, np.linalg.norm(np.diff(sheer, axis=0), axis=1).cumsum()]
        even = np.linspace(0, 1, _POINTS)
        wanted = run[-1] * (0.3 * even + 0.35 * (1 - np.cos(np.pi * even)))
        return _resampled(sheer, run, wanted), _resampled(lean, run, wanted)

    def _band(self, heights: tuple[float, float], insets: tuple[float, float]) -> tuple[Array, ...]:
        """Blocks right round the deck, between two heights and two distances inboard of the outer face."""
        port = np.array([[_inset(self.line(height), inset) for inset in insets] for height in heights])
        port = port.transpose(2, 0, 1, 3)
        blocks = [port, mirrored(port)]
        for end, inward in ((0, 1), (-1, -1)):
            if self._is_square(end):  # a transom: the band runs straight across between the two sides
                corner = port[end, :, 1:] + inward * np.outer(insets, [1, 0, 0])
                blocks.append(np.linspace(mirrored(corner), corner, 2))
        return tuple(blocks)

    def _is_square(self, end: int) -> bool:
        return bool(self._sheer_and_lean[0][end, 1] > 4 * self.thickness)

    def _stanchions(self, top: float) -> list[Array]:
        t = self.thickness
        line = _inset(self.line(self.height), t)
        run = np.r_[0, np.linalg.norm(np.diff(line, axis=0), axis=1).cumsum()]
        feet = _resampled(line, run, run[-1] * (np.arange(self.stanchions) + 0.5) / self.stanchions)
        feet = np.vstack([feet, mirrored(feet)])
        for end, inward in ((0, 1), (-1, -1)):
            if self._is_square(end):
                corner, count = line[end] + [inward * t, 0, 0], round(2 * line[end, 1] * self.stanchions / run[-1])
                feet = np.vstack([feet, np.linspace(corner, mirrored(corner), max(count, 1) + 1)])
        post = spar_block(np.outer([0, top - self.height - 0.8 * t], [0, 0, 1]), 1.1 * t, facets=1)
        return [post + foot for foot in feet]


_TRIM: dict[str, Any] = {
    "item": "Bulwark",
    "group": "Structure",
    "material": "mahogany",
    "basis": "weighed with the bulwark",
}


def _resampled(points: Array, at: Array, wanted: Array) -> Array:
    return np.column_stack([np.interp(wanted, at, column) for column in points.T])


def _inset(line: Array, distance: float) -> Array:
    """The line (n, 3) moved inboard. Where it closes on the centreline it is mitred to meet its mirror image."""
    if not distance:
        return line
    along = np.gradient(line[:, :2], axis=0)
    along /= np.linalg.norm(along, axis=1, keepdims=True).clip(min=1e-12)
    moved = line + distance * np.column_stack([along[:, 1], -along[:, 0], np.zeros(len(line))])
    y, count = moved[:, 1], len(line)
    first, last = np.flatnonzero(y > 0)[[0, -1]]
    start = first - y[first] / (y[first] - y[first - 1]) if first else 0
    stop = last + y[last] / (y[last] - y[last + 1]) if last < count - 1 else last
    moved = _resampled(moved, np.arange(count, dtype=float), np.linspace(start, stop, count))
    for end in (0, -1):
        if line[end, 1] < 1e-6:
            moved[end, 1] = 0
    return moved
