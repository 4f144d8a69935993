"""What stands on the deck, as it was specified. Lengths are in metres."""

from dataclasses import dataclass
from typing import Literal

from hullgen.errors import InputError, require_within
from hullgen.vessel.measure import Measure
from hullgen.vessel.spec import Spec


def _check_sizes(spec: Spec, **limits: tuple[float, float]) -> None:
    for key, (least, most) in limits.items():
        if (size := getattr(spec, key)) is not None:
            require_within(key, size, least, most, "m")


@dataclass(frozen=True, kw_only=True)
class BulwarkSpec(Spec):
    """The table [bulwark]."""

    height: float | None = None  # to the top of the cap rail, above the sheer
    rail: float | None = None  # the same for an open guard rail that stands on it; none if left out

    def __post_init__(self) -> None:
        _check_sizes(self, height=(0.1, 2.5), rail=(0.3, 2.5))


@dataclass(frozen=True, kw_only=True)
class DoorSpec(Spec):
    """One [[door]], in a wall of a deckhouse."""

    name: str
    deckhouse: str | None = None  # needed if she has several
    wall: Literal["aft", "forward", "port", "starboard"] = "aft"
    offset: float = 0.0  # of its middle from the wall's: to port, or forward
    width: float | None = None
    height: float | None = None  # from its sill to its head
    sill: float | None = None  # above the deck
    weathertight: bool = False

    def __post_init__(self) -> None:
        _check_sizes(self, offset=(-50, 50), width=(0.3, 5), height=(0.3, 4), sill=(0, 1.5))


@dataclass(frozen=True, kw_only=True)
class HatchSpec(Spec):
    """One [[hatch]], placed by its middle."""

    name: str
    x: Measure
    y: Measure | None = None  # on the centreline if left out
    length: float | None = None
    breadth: float | None = None
    coaming: float | None = None  # its height
    deckhouse: str | None = None  # on whose roof it stands, if not on the deck
    weathertight: bool = False

    def __post_init__(self) -> None:
        _check_sizes(self, length=(0.2, 40), breadth=(0.2, 40), coaming=(0.02, 2.5))


@dataclass(frozen=True, kw_only=True)
class VentSpec(Spec):
    """One [[vent]] on the centreline, or a pair of them off it."""

    name: str
    x: Measure
    from_centreline: Measure | None = None  # one of these two; a percentage is of the beam
    from_side: Measure | None = None
    height: float | None = None  # of the lower lip of its mouth, above what it stands on
    diameter: float | None = None
    deckhouse: str | None = None  # on whose roof it stands, if not on the deck
    weathertight: bool = False

    def __post_init__(self) -> None:
        _check_sizes(self, height=(0.05, 6), diameter=(0.03, 3))
        if self.from_centreline is not None and self.from_side is not None:
            raise InputError("give from_centreline or from_side, not both")
        for key in ("from_centreline", "from_side"):
            if (distance := getattr(self, key)) is not None and distance.value < 0:
                raise InputError(f"{key} must be 0 or more, not {distance}: a vent off the centreline is a pair")
