"""What lies below the deck, as it was specified. Lengths are in metres."""

from dataclasses import dataclass
from typing import Literal

from hullgen.vessel.measure import Measure
from hullgen.vessel.spec import Spec


@dataclass(frozen=True, kw_only=True)
class BulkheadSpec(Spec):
    """One watertight [[bulkhead]]."""

    name: str
    x: Measure


@dataclass(frozen=True, kw_only=True)
class AccommodationSpec(Spec):
    """The table [accommodation]: the people aboard."""

    guests: int = 0
    crew: int = 0


@dataclass(frozen=True, kw_only=True)
class CabinSpec(Spec):
    """One [[cabin]]."""

    name: str
    x: tuple[Measure, Measure]
    side: Literal["port", "starboard", "both"] = "both"


@dataclass(frozen=True, kw_only=True)
class EngineSpec(Spec):
    """The table [engine]."""

    power: float | None = None  # kW, of all engines together
    x: Measure | None = None


@dataclass(frozen=True, kw_only=True)
class BallastSpec(Spec):
    """One [[ballast]]."""

    name: str
    mass: float  # t
    x: tuple[Measure, Measure]
