"""A quick measure of a side's underwater form, for the loops that reshape it. Reported figures come from the mesh."""

from dataclasses import dataclass

import numpy as np

from hullgen.constants import Array
from hullgen.geometry.surface import Surface

_STATIONS = np.arange(10, 91) / 100  # where the largest section is looked for, as fractions of LWL


@dataclass(frozen=True)
class Underwater:
    """Lengths in the surface's own units. aft, forward and lcb are values of x."""

    aft: float
    forward: float
    keel: float
    beam: float
    volume: float
    lcb: float
    largest_section: float

    @property
    def lwl(self) -> float:
        return self.forward - self.aft

    @property
    def cp(self) -> float:
        return self.volume / (self.largest_section * self.lwl)

    @property
    def lcb_percent(self) -> float:
        """In percent of LWL from its middle, positive forward."""
        return 100 * ((self.lcb - self.aft) / self.lwl - 0.5)


def measure_underwater(side: Surface, waterline: float) -> Underwater:
    points = side.sampled(90, 70)
    beam = float(2 * points[1].max())
    # Each row runs lengthwise. Those past the first that is wholly dry add nothing.
    wet_rows = np.flatnonzero(points[2].min(axis=0) < waterline)
    x, y, height = np.ascontiguousarray(points[:, :, : wet_rows.max(initial=0) + 2].transpose(0, 2, 1))
    height -= waterline
    aft, forward = _waterline_ends(x, height)

    # Pressed down onto the waterline, the dry part has no area in side view and so adds no volume.
    z = np.minimum(height, 0)
    areas = (x[1:, 1:] - x[:-1, :-1]) * (z[1:, :-1] - z[:-1, 1:]) - (z[1:, 1:] - z[:-1, :-1]) * (
        x[1:, :-1] - x[:-1, 1:]
    )
    volumes = areas * _cell_means(y)
    volume = float(volumes.sum())
    return Underwater(
        aft=aft,
        forward=forward,
        keel=float(height.min() + waterline),
        beam=beam,
        volume=volume,
        lcb=float((volumes * _cell_means(x)).sum() / volume),
        largest_section=float(_section_areas(x, y, z, aft + (forward - aft) * _STATIONS).max()),
    )


def _waterline_ends(x: Array, height: Array) -> tuple[float, float]:
    """The least and greatest x at which a line of the grid passes through the water."""
    length, wet = x.shape[1], height < 0
    across = np.flatnonzero(wet[:-1] != wet[1:])
    along = np.flatnonzero(wet[:, :-1] != wet[:, 1:])
    along += along // (length - 1)  # from the numbers of the steps to those of the points
    start, end = np.concatenate([across, along]), np.concatenate([across + length, along + 1])
    x, height = x.ravel(), height.ravel()
    crossings = x[start] + (x[end] - x[start]) * height[start] / (height[start] - height[end])
    return float(crossings.min()), float(crossings.max())


def _cell_means(values: Array) -> Array:
    pairs = values[1:] + values[:-1]
    return (pairs[:, 1:] + pairs[:, :-1]) / 4


def _section_areas(x: Array, y: Array, z: Array, stations: Array) -> Array:
    """The area of both sides at each station. A row that stops short of a station counts with its end."""
    # The rows are laid end to end, each lengthened by a level run at both ends, so that one interpolation serves all.
    low, high = x.min(), x.max()
    span = high - low
    runs = np.empty((len(x), x.shape[1] + 2))
    runs[:, 0], runs[:, 1:-1], runs[:, -1] = low - span / 4, np.maximum.accumulate(x, axis=1), high + span / 4
    shifts = 2 * span * np.arange(len(x))[:, None]
    along, wanted = (runs + shifts).ravel(), stations + shifts
    points = np.empty(runs.shape, dtype=complex)  # y + iz, so that one search serves both
    points.real[:, 1:-1], points.imag[:, 1:-1] = y, z
    points[:, 0], points[:, -1] = points[:, 1], points[:, -2]
    found = np.interp(wanted, along, points.ravel())
    ys, zs = found.real, found.imag
    return ((ys[1:] + ys[:-1]) * (zs[1:] - zs[:-1])).sum(axis=0)
