"""Bonjean curves: the immersed area of each station against the draft."""

from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Integral
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.errors import require_within
from hullgen.hydrostatics.inputs import LEVEL, MOST_VALUES, HullOrMesh, prepare, read_only, require_numbers
from hullgen.hydrostatics.sections import AreaCurve


@dataclass(frozen=True, eq=False)
class BonjeanCurves:
    """Section areas in m^2, both sides together, with a row for each station and a column for each draft."""

    x: Array  # (S,)
    draft: Array  # (D,): z of the waterline
    area: Array  # (S, D)
    notes: tuple[str, ...] = ()

    def as_dict(self) -> dict[str, Any]:
        """The curves as strict JSON."""
        return {
            "x": self.x.tolist(),
            "draft": self.draft.tolist(),
            "area": self.area.tolist(),
            "notes": list(self.notes),
        }


def bonjean_curves(
    hull: HullOrMesh, *, stations: int | Iterable[float] = 11, drafts: Iterable[float] | None = None
) -> BonjeanCurves:
    """The area of each station below each draft, exact for the mesh.

    Args:
        hull: a Vessel, a Hull, or a closed mesh in metres.
        stations: the x of each section in metres, or how many to spread evenly over the length: that under a Hull's
            design waterline, or the whole of a mesh.
        drafts: z in metres; by default 25, from the lowest point of the hull to its highest.
    """
    solid, design_draft = prepare(hull)
    draft = require_numbers("drafts", np.linspace(solid.low[2], solid.high[2], 25) if drafts is None else drafts)
    if isinstance(stations, Integral | int):
        count = int(require_within("the number of stations", int(stations), 2, MOST_VALUES))
        aft, fore = solid.low[0], solid.high[0]
        if design_draft is not None:
            wet = solid.wetted(LEVEL, design_draft - solid.centre[2])[0][:, 0] + solid.centre[0]
            aft, fore = wet.min(), wet.max()
        x = np.linspace(aft, fore, count)
    else:
        x = require_numbers("stations", stations)

    area = np.zeros((len(x), len(draft)))
    for column in np.flatnonzero(draft > solid.low[2]):
        triangles = solid.wetted(LEVEL, draft[column] - solid.centre[2])[0]
        if triangles.size:
            area[:, column] = AreaCurve(triangles).at(x - solid.centre[0])
    return BonjeanCurves(read_only(x), read_only(draft), read_only(area), solid.notes)
