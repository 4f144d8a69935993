"""Immersed areas of transverse sections."""

import copy
from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Integral
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError, require_finite, require_within
from hullgen.hydrostatics.equilibrium import find_level
from hullgen.hydrostatics.inputs import (
    LEVEL,
    MOST_VALUES,
    HullOrMesh,
    condition_of,
    displaced_volume,
    prepare,
    read_only,
    require_numbers,
)

DEFAULT_STATIONS = 41
REFINEMENTS = 9  # each divides by six, down to 1e-8 of the length
PAIRS = 1_000_000  # stations x triangles that may be handled at once


@dataclass(frozen=True, eq=False)
class SectionalAreas:
    """The immersed area in m^2, both sides together, at each x in metres, for a level waterline at z = `draft`."""

    x: Array
    area: Array
    draft: float
    notes: tuple[str, ...] = ()

    def as_dict(self) -> dict[str, Any]:
        """The curve as strict JSON."""
        return {"x": self.x.tolist(), "area": self.area.tolist(), "draft": self.draft, "notes": list(self.notes)}


def sectional_areas(
    hull: HullOrMesh, *, draft: float | None = None, stations: int | Iterable[float] | None = None
) -> SectionalAreas:
    """The sectional area curve of an upright hull.

    Args:
        hull: a Vessel, a Hull, or a closed mesh in metres.
        draft: z of the waterline in metres; by default a Vessel's level one, or a Hull's design waterline.
        stations: the x of each section in metres, or how many to spread evenly over the immersed length (41).
    """
    solid, design_draft = prepare(hull)
    if draft is None and (loading := condition_of(hull)) is not None:
        volume = displaced_volume(solid, loading.displacement, loading.density)
        draft = float(find_level(solid, volume, LEVEL[None])[0] + solid.centre[2])
    if draft is None and (draft := design_draft) is None:
        raise InputError("a mesh has no design waterline: give a draft")
    draft = require_finite("draft", draft)
    if draft <= solid.low[2]:
        raise InputError(
            f"the hull is dry at a draft of {draft:g} m: it reaches from z = {solid.low[2]:g} to {solid.high[2]:g} m"
        )
    curve = AreaCurve(solid.wetted(LEVEL, draft - solid.centre[2])[0])
    if stations is None:
        stations = DEFAULT_STATIONS
    if isinstance(stations, Integral | int):
        count = int(require_within("the number of stations", int(stations), 2, MOST_VALUES))
        x = np.linspace(curve.aft, curve.fore, count) + solid.centre[0]
    else:
        x = require_numbers("stations", stations)
    return SectionalAreas(read_only(x), read_only(curve.at(x - solid.centre[0])), draft, solid.notes)


class AreaCurve:
    """Section area as a function of x, from the wetted triangles (corner, coordinate, N).

    A section is as large as the skin aft of it looks from astern: what faces aft, less what faces forward. So no
    outline has to be traced, and twin hulls or tunnels need no care.
    """

    def __init__(self, triangles: Array) -> None:
        a, b, c = triangles
        self._seen = ((c[1] - a[1]) * (b[2] - a[2]) - (b[1] - a[1]) * (c[2] - a[2])) / 2
        lesser, greater = np.minimum(a[0], b[0]), np.maximum(a[0], b[0])
        self._start, self._end = np.minimum(lesser, c[0]), np.maximum(greater, c[0])
        self._middle = np.clip(c[0], lesser, greater)
        self.aft, self.fore = float(self._start.min()), float(self._end.max())

    def at(self, x: Array) -> Array:
        """The area at each x. On a step, such as a transom, it is that of the larger side."""
        nudge = 1e-13 * (self.fore - self.aft)
        sides, place = np.unique(np.r_[x - nudge, x + nudge], return_inverse=True)
        gained, lost = self._gained_and_lost(sides)
        area = np.where((sides > self.aft) & (sides < self.fore), gained - lost, 0.0)
        return area[place].reshape(2, -1).max(axis=0).clip(0)

    def largest(self) -> float:
        """The largest area anywhere.

        Between two stations the area cannot exceed all that is gained up to the second less all that is lost up to
        the first. Stretches where that bound beats the best area so far are divided again, the most promising first.
        """
        x = np.linspace(self.aft, self.fore, 65)[None]
        curve, best, passed = self, 0.0, 0.0
        for _ in range(REFINEMENTS):
            stations, place = np.unique(x.ravel(), return_inverse=True)
            gained, lost = (values[place].reshape(x.shape) for values in curve._gained_and_lost(stations))
            gained += passed
            area = gained - lost
            best = max(best, float(area.max()))
            bound = (gained[:, 1:] - lost[:, :-1]).ravel()
            reached = np.maximum(area[:, 1:], area[:, :-1]).ravel()
            hopeful = np.flatnonzero(bound > best * (1 + 1e-10))
            if len(hopeful) == 0:
                break
            hopeful = hopeful[sorted({*np.argsort(-bound[hopeful])[:8], *np.argsort(-reached[hopeful])[:4]})]
            x = np.linspace(x[:, :-1].ravel()[hopeful], x[:, 1:].ravel()[hopeful], 7, axis=1)
            passed += float(curve._seen[curve._end < x.min()].sum())
            curve = curve._between(x.min(), x.max())
        return best

    def _between(self, aft: float, fore: float) -> "AreaCurve":
        """The share of the triangles that reach into a stretch of x."""
        kept = np.flatnonzero((self._end >= aft) & (self._start <= fore))
        part = copy.copy(self)
        part._seen, part._start, part._middle, part._end = (
            values[kept] for values in (self._seen, self._start, self._middle, self._end)
        )
        return part

    def _gained_and_lost(self, x: Array) -> tuple[Array, Array]:
        """The skin aft of each x (rising) that faces aft, and that which faces forward, as seen from astern."""
        first, past = np.searchsorted(x, self._start, side="right"), np.searchsorted(x, self._end)
        crossings = (past - first).clip(0)
        if crossings.sum() > PAIRS and len(x) > 1:
            gained, lost = np.hstack([self._gained_and_lost(half) for half in np.array_split(x, 2)])
            return gained, lost
        slots = len(x) + 1
        row = slots * (self._seen < 0)
        seen = np.abs(self._seen)
        sums = np.bincount(row + past, seen, 2 * slots).reshape(2, slots).cumsum(axis=1, dtype=float)

        triangle = np.repeat(np.arange(len(seen)), crossings)
        station = np.arange(len(triangle)) + (first - np.cumsum(crossings) + crossings)[triangle]
        here, start, middle, end = x[station], self._start[triangle], self._middle[triangle], self._end[triangle]
        early = here < middle
        corner = np.where(early, start, end)
        tip = (here - corner) ** 2 / (np.abs(middle - corner) * (end - start))
        share = np.where(early, tip, 1 - tip)
        sums += np.bincount(row[triangle] + station, seen[triangle] * share, 2 * slots).reshape(2, slots)
        return sums[0, :-1], sums[1, :-1]
