"""What lies below the deck, as it was specified. Lengths are in metres."""

from dataclasses import dataclass
from typing import Literal

from hullgen.errors import InputError, require_positive, require_within
from hullgen.vessel.measure import Measure
from hullgen.vessel.spec import Share, Spec


@dataclass(frozen=True, kw_only=True)
class BulkheadSpec(Spec):
    """One watertight [[bulkhead]]."""

    name: str
    x: Measure
    thickness: float | None = None
    permeability_aft: Share | None = None  # of the compartment abaft it
    permeability_forward: Share | None = None

    def __post_init__(self) -> None:
        if self.thickness is not None:
            require_within("thickness", self.thickness, 0.002, 0.2, "m")


@dataclass(frozen=True, kw_only=True)
class AccommodationSpec(Spec):
    """The table [accommodation]: the people aboard, and the sizes that her cabins share."""

    guests: int = 0
    crew: int = 0
    headroom: float | None = None  # each sole lies so far under the beams, if the hull lets it
    passage: float | None = None  # its breadth, between the port and the starboard cabins

    def __post_init__(self) -> None:
        for key in ("guests", "crew"):
            require_within(key, getattr(self, key), 0, 5000)
        for key, low, high in (("headroom", 1.2, 4), ("passage", 0.5, 3)):
            if (size := getattr(self, key)) is not None:
                require_within(key, size, low, high, "m")


@dataclass(frozen=True, kw_only=True)
class CabinSpec(Spec):
    """One [[cabin]]. It reaches from the passage to the ship's side, or from side to side."""

    name: str
    x: tuple[Measure, Measure]
    side: Literal["port", "starboard", "both"] = "both"
    use: Literal["guest", "crew", "store"] = "guest"
    berths: int | None = None  # how many it sleeps
    heads: bool | None = None  # whether it has its own; by default if there is room
    sole: Measure | None = None  # z

    def __post_init__(self) -> None:
        if self.berths is not None:
            require_within("berths", self.berths, 0, 24)
        if self.use == "store" and self.berths:
            raise InputError('a store has no berths: give use = "guest" or "crew"')

    @property
    def sleeps(self) -> int:
        return (0 if self.use == "store" else 2) if self.berths is None else self.berths


@dataclass(frozen=True, kw_only=True)
class EngineSpec(Spec):
    """The table [engine]. She has one for each of [propeller]'s screws."""

    power: float | None = None  # kW, of all engines together
    x: Measure | None = None  # of its middle
    z: Measure | None = None  # of its underside; by default as low as it fits

    def __post_init__(self) -> None:
        if self.power is not None:
            require_within("power", self.power, 1, 100_000, "kW")


@dataclass(frozen=True, kw_only=True)
class BallastSpec(Spec):
    """One [[ballast]], poured level into the bilge over a range of x."""

    name: str
    mass: float  # t
    x: tuple[Measure, Measure]
    density: float | None = None  # t/m^3

    def __post_init__(self) -> None:
        require_positive("mass", self.mass, "t")
        if self.density is not None:
            require_within("density", self.density, 1, 12, "t/m^3")
