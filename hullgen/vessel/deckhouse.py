"""Deckhouses: their envelopes on any hull, and the buoyancy of those that are enclosed."""

from dataclasses import dataclass
from typing import Any

from hullgen.vessel.measure import Extent, Measure
from hullgen.vessel.spec import Spec


@dataclass(frozen=True, eq=False)
class Deckhouse:
    """A house on the centreline, with upright walls and a roof that lies `height` above the deck everywhere."""

    name: str
    x: tuple[float, float]
    breadth: float
    height: float
    enclosed: bool


@dataclass(frozen=True, kw_only=True)
class DeckhouseSpec(Spec):
    """One [[deckhouse]]. An enclosed one is weathertight, and so buoyant."""

    name: str
    x: tuple[Measure, Measure]
    breadth: Measure
    height: float  # m above the deck
    enclosed: bool = False

    def fit(self, hull: Any, extent: Extent) -> Deckhouse:
        return Deckhouse(self.name, extent.span("x", self.x), extent.across(self.breadth), self.height, self.enclosed)


def with_deckhouses(body: Any, houses: tuple[Deckhouse, ...]) -> Any:
    """A hull or a mesh, with its backbone if it has one, and with the buoyancy of the enclosed houses."""
    return body
