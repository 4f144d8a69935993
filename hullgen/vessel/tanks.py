"""Tanks that are boxes cut by the hull."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError, require_within
from hullgen.hydrostatics.cutting import part_in_box
from hullgen.hydrostatics.solid import Solid
from hullgen.hydrostatics.tank_space import TankSpace
from hullgen.vessel.loading.condition import CutTank
from hullgen.vessel.measure import Extent, Measure
from hullgen.vessel.spec import Share, Spec


@dataclass(frozen=True, kw_only=True)
class TankSpec(Spec):
    """One [[tank]] whose x, y and z are ranges: the part of that box which lies inside the hull."""

    name: str
    x: tuple[Measure, Measure]
    y: tuple[Measure, Measure]
    z: tuple[Measure, Measure]
    density: float  # t/m^3
    fill: Share | None = None  # of its capacity; it may be left to the conditions
    slack: bool | None = None  # True counts its largest free surface at any fill; False says that it is not in use

    def __post_init__(self) -> None:
        require_within(f"density of {self.name!r}", self.density, 0.3, 3, "t/m^3")

    def box(self, extent: Extent) -> Array:
        """Its lowest and its highest corner (2, 3), in metres."""
        return np.array([extent.span(axis, getattr(self, axis)) for axis in "xyz"]).T

    def fit(self, moulded: Solid, extent: Extent) -> CutTank:
        """The tank in a hull. `dataclasses.replace` gives it at another fill."""
        low, high = self.box(extent)
        if (space := TankSpace.inside(moulded, low, high)) is None:
            raise InputError(
                f"the tank {self.name!r}, at {_ranges(low, high)}, holds none of the hull, "
                f"which lies within {_ranges(moulded.low, moulded.high)}"
            )
        fill = 1.0 if self.fill is None else float(self.fill)
        x, y, z = space.centroid.tolist()
        use = {"slack": self.slack is True, "fixed_content": self.slack is False}
        return CutTank(self.name, space.solid.volume, x, y, z, 0, fill, self.density, space.height, **use, space=space)


def fit_tanks(specs: Sequence[TankSpec], moulded: Solid, extent: Extent) -> tuple[CutTank, ...]:
    """Each tank in the hull. Two may share a wall, and their boxes may overlap outside the hull, but not inside it."""
    tanks = tuple(spec.fit(moulded, extent) for spec in specs)
    for one, other in combinations(specs, 2):
        boxes = np.array([one.box(extent), other.box(extent)])
        low, high = boxes[:, 0].max(axis=0), boxes[:, 1].min(axis=0)
        if (high - low > 1e-6 * moulded.size).all() and (shared := part_in_box(moulded, low, high)):
            raise InputError(
                f"the tanks {one.name!r} and {other.name!r} overlap by {shared.volume:.3g} m^3, at {_ranges(low, high)}"
            )
    return tanks


def _ranges(low: Array, high: Array) -> str:
    ends = zip("xyz", low.round(3) + 0.0, high.round(3) + 0.0, strict=True)
    return ", ".join(f"{axis} = {start:g} to {end:g}" for axis, start, end in ends) + " m"
