"""What stands on the deck, as it was specified. Lengths are in metres."""

from dataclasses import dataclass

from hullgen.vessel.measure import Measure
from hullgen.vessel.spec import Spec


@dataclass(frozen=True, kw_only=True)
class BulwarkSpec(Spec):
    """The table [bulwark]."""

    height: float | None = None  # above the sheer


@dataclass(frozen=True, kw_only=True)
class DoorSpec(Spec):
    """One [[door]]."""

    name: str


@dataclass(frozen=True, kw_only=True)
class HatchSpec(Spec):
    """One [[hatch]]."""

    name: str
    x: Measure


@dataclass(frozen=True, kw_only=True)
class VentSpec(Spec):
    """One [[vent]]."""

    name: str
    x: Measure
