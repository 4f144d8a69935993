"""A quick measure of a side's underwater form, for the loops that reshape it. Reported figures come from the mesh."""

from dataclasses import dataclass

import numpy as np

from hullgen.geometry.surface import Surface, subdivide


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
    x, y, height = np.moveaxis(side.grid(subdivide(side.knots_u, 90), subdivide(side.knots_v, 70)), 2, 0)
    height = height - waterline
    crossings = []
    for xs, zs in ((x, height), (x.T, height.T)):
        i, j = np.nonzero((zs[:-1] < 0) != (zs[1:] < 0))
        crossings.append(xs[i, j] + (xs[i + 1, j] - xs[i, j]) * zs[i, j] / (zs[i, j] - zs[i + 1, j]))
    ends = np.concatenate(crossings)

    # Pressed down onto the waterline, the dry part has no area in side view and so adds no volume.
    z = np.minimum(height, 0)
    areas = (x[1:, 1:] - x[:-1, :-1]) * (z[:-1, 1:] - z[1:, :-1]) - (z[1:, 1:] - z[:-1, :-1]) * (
        x[:-1, 1:] - x[1:, :-1]
    )
    mean_x, mean_y = ((a[1:, 1:] + a[:-1, :-1] + a[1:, :-1] + a[:-1, 1:]) / 4 for a in (x, y))
    volumes = areas * mean_y

    stations = np.linspace(ends.min(), ends.max(), 101)[10:-10]
    runs = np.maximum.accumulate(x, axis=0).T
    ys, zs = (np.array([np.interp(stations, run, row) for run, row in zip(runs, a.T, strict=True)]) for a in (y, z))
    sections = ((ys[1:] + ys[:-1]) * np.diff(zs, axis=0)).sum(axis=0)
    return Underwater(
        aft=float(ends.min()),
        forward=float(ends.max()),
        keel=float(height.min() + waterline),
        beam=float(2 * y.max()),
        volume=float(volumes.sum()),
        lcb=float((volumes * mean_x).sum() / volumes.sum()),
        largest_section=float(sections.max()),
    )
