"""The room for a propeller under a stern."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.performance.resistance.form import Form
from hullgen.vessel.vessel import as_vessel

_STATION = 0.08  # of LWL from the waterline's aft end: just ahead of a gulet's sternpost
_SHIP_STATION = 2.0, 0.015  # metres and a share of LWL: a ship's screw lies much nearer her stern
_ABOVE, _BELOW = 0.2, 0.05  # tip clearances, in diameters
_LARGEST, _UNMEASURED, _LEAST = 0.7, 0.5, 0.2  # diameters, as shares of the total draft
# Of LWL. All that fits beside a deep keel would flatter the power, and turn slower than a usual gearbox allows.
_USUAL = 0.05


@dataclass(frozen=True)
class PropellerRoom:
    """The `diameter` to assume, with the `reason` for it, and the largest that `fits`, which is NaN if unknown."""

    diameter: float
    draft: float
    fits: float
    reason: str

    def shaft_depth(self, diameter: float) -> float:
        """With the lower tip just clear of the keel's line, and the upper one no higher than the water."""
        return max(self.draft - (0.5 + _BELOW) * max(diameter, self.diameter), diameter / 2)


def measure_room(hull: Any, form: Form) -> PropellerRoom:
    """The gap on the centreline between the hull and the level of its deepest point, a counted keel's included."""
    draft = form.total_draft
    usual = "half the draft, as "
    if isinstance(hull, Form):
        return PropellerRoom(_UNMEASURED * draft, draft, np.nan, usual + "a Form has no stern to measure")
    from trimesh.intersections import mesh_plane

    hull = as_vessel(hull).hull
    designed = callable(getattr(hull, "mesh", None))
    mesh = hull.mesh() if designed else hull
    low, high = mesh.bounds
    water = low[2] + (form.draft if designed else draft)
    # Just off the centreline, where a mesh has a row of edges.
    profile = mesh_plane(mesh, (0, 1, 0), (0, (low[1] + high[1]) / 2 + 1e-4 * form.bwl, 0))[:, :, [0, 2]]
    ahead = min(_STATION * form.lwl, _SHIP_STATION[0] + _SHIP_STATION[1] * form.lwl)
    station = _crossings(profile[:, :, ::-1], water).min(initial=np.inf) + ahead
    gap = draft - (water - _crossings(profile, station).min(initial=water))
    fits = float(gap / (1 + _ABOVE + _BELOW))
    if fits < _LEAST * draft:
        return PropellerRoom(
            _UNMEASURED * draft, draft, np.nan, usual + "the stern shows no room above the keel's line"
        )
    reason = (
        f"the least of {_USUAL:.0%} of LWL, {_LARGEST:.0%} of the draft, and the {fits:.2f} m that fits under the hull "
        f"at x = {station:.2f} m"
    )
    return PropellerRoom(min(fits, _LARGEST * draft, _USUAL * form.lwl), draft, fits, reason)


def _crossings(segments: Array, at: float) -> Array:
    """The second coordinate of segments (n, 2, 2) where the first passes `at`."""
    start, end = segments[(segments[:, 0, 0] <= at) != (segments[:, 1, 0] <= at)].transpose(1, 2, 0)
    return np.asarray(start[1] + (at - start[0]) / (end[0] - start[0]) * (end[1] - start[1]))
