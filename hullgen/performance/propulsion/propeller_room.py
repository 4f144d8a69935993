"""The room for a propeller under a stern."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.performance.resistance.form import Form
from hullgen.vessel.propeller import (
    CLEARANCE_ABOVE,
    CLEARANCE_BELOW,
    LARGEST_OF_DRAFT,
    LEAST_OF_DRAFT,
    UNMEASURED_OF_DRAFT,
    USUAL_OF_LWL,
    propeller_station,
)
from hullgen.vessel.vessel import as_vessel


@dataclass(frozen=True)
class PropellerRoom:
    """The `diameter` to assume, with the `reason` for it, and the largest that `fits`, which is NaN if unknown."""

    diameter: float
    draft: float
    fits: float
    reason: str
    placed_depth: float | None = None  # of the centre of a propeller that her arrangement has put in place

    def shaft_depth(self, diameter: float) -> float:
        """Unless it is placed: with the lower tip just clear of the keel's line, and the upper one under water."""
        if self.placed_depth is not None:
            return self.placed_depth
        return max(self.draft - (0.5 + CLEARANCE_BELOW) * max(diameter, self.diameter), diameter / 2)


def measure_room(hull: Any, form: Form) -> PropellerRoom:
    """The gap on the centreline between the hull and the level of its deepest point, a counted keel's included."""
    draft = form.total_draft
    usual = "half the draft, as "
    if isinstance(hull, Form):
        return PropellerRoom(UNMEASURED_OF_DRAFT * draft, draft, np.nan, usual + "a Form has no stern to measure")
    from trimesh.intersections import mesh_plane

    vessel = as_vessel(hull)
    hull = vessel.hull
    designed = callable(getattr(hull, "mesh", None))
    mesh = hull.mesh() if designed else hull
    low, high = mesh.bounds
    water = low[2] + (form.draft if designed else draft)
    if (placed := vessel.below.propeller) is not None:
        depth = max(float(water - placed.z), 0.01)
        return PropellerRoom(placed.diameter, draft, placed.diameter, "the one in her arrangement", depth)
    # Just off the centreline, where a mesh has a row of edges.
    profile = mesh_plane(mesh, (0, 1, 0), (0, (low[1] + high[1]) / 2 + 1e-4 * form.bwl, 0))[:, :, [0, 2]]
    ahead = propeller_station(form.lwl)
    station = _crossings(profile[:, :, ::-1], water).min(initial=np.inf) + ahead
    gap = draft - (water - _crossings(profile, station).min(initial=water))
    fits = float(gap / (1 + CLEARANCE_ABOVE + CLEARANCE_BELOW))
    if fits < LEAST_OF_DRAFT * draft:
        return PropellerRoom(
            UNMEASURED_OF_DRAFT * draft, draft, np.nan, usual + "the stern shows no room above the keel's line"
        )
    reason = (
        f"the least of {USUAL_OF_LWL:.0%} of LWL, {LARGEST_OF_DRAFT:.0%} of the draft, and the {fits:.2f} m that fits "
        f"under the hull at x = {station:.2f} m"
    )
    return PropellerRoom(min(fits, LARGEST_OF_DRAFT * draft, USUAL_OF_LWL * form.lwl), draft, fits, reason)


def _crossings(segments: Array, at: float) -> Array:
    """The second coordinate of segments (n, 2, 2) where the first passes `at`."""
    start, end = segments[(segments[:, 0, 0] <= at) != (segments[:, 1, 0] <= at)].transpose(1, 2, 0)
    return np.asarray(start[1] + (at - start[0]) / (end[0] - start[0]) * (end[1] - start[1]))
