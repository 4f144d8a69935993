"""What a vessel does, and what her owner vouches for. Neither can be told from her shape or her weights."""

from dataclasses import dataclass

from hullgen.errors import require_within
from hullgen.vessel.spec import Spec


@dataclass(frozen=True, kw_only=True)
class ServiceSpec(Spec):
    """The table [service]."""

    passengers: int | None = None  # the most that she carries, by day too
    area_category: int | None = None  # MGN 280's, from 0 for unlimited to 6 for the most sheltered
    weathertight_mesh: bool = False  # the deck and any house in her hull's file keep the sea out

    def __post_init__(self) -> None:
        for key, most in (("passengers", 10_000), ("area_category", 6)):
            if (value := getattr(self, key)) is not None:
                require_within(key, value, 0, most)
