"""Tanks that are boxes cut by the hull."""

from dataclasses import dataclass

from hullgen.hydrostatics.solid import Solid
from hullgen.vessel.loading.condition import Tank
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
    slack: bool = False

    def fit(self, moulded: Solid, extent: Extent) -> Tank:
        """The tank in a hull. `dataclasses.replace` gives it at another fill."""
        (x, length), (y, breadth), (z, height) = (
            ((low + high) / 2, high - low) for low, high in (extent.span(axis, getattr(self, axis)) for axis in "xyz")
        )
        fill = 1.0 if self.fill is None else self.fill
        return Tank.box(
            self.name, x=x, y=y, z=z, length=length, breadth=breadth, height=height, fill=fill, density=self.density
        )
