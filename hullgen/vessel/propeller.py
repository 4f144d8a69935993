"""The propeller and its shaft, as far as they are known."""

from dataclasses import dataclass

from hullgen.errors import InputError, require_positive, require_within
from hullgen.vessel.spec import Spec

CLEARANCE_ABOVE, CLEARANCE_BELOW = 0.2, 0.05  # at the tips, in diameters
LARGEST_OF_DRAFT, UNMEASURED_OF_DRAFT, LEAST_OF_DRAFT = 0.7, 0.5, 0.2  # diameters, as shares of the total draft
# All that fits beside a deep keel would flatter the power, and turn slower than a usual gearbox allows.
USUAL_OF_LWL = 0.05


def propeller_station(lwl: float) -> float:
    """Metres from the waterline's aft end: just ahead of a gulet's sternpost, and much nearer a ship's stern."""
    return min(0.08 * lwl, 2.0 + 0.015 * lwl)


@dataclass(frozen=True, kw_only=True)
class PropellerSpec(Spec):
    """The table [propeller]. Its keys are arguments of `estimate_power`, which chooses or assumes the rest."""

    diameter: float | None = None  # m
    rpm: float | None = None  # of the shaft
    blades: int | None = None
    screws: int | None = None
    shaft_depth: float | None = None  # m, from the water down to the propeller's centre
    wake: float | None = None
    thrust_deduction: float | None = None
    transmission_efficiency: float | None = None

    def __post_init__(self) -> None:
        if self.screws not in (None, 1, 2):
            raise InputError(f"there must be 1 or 2 screws, not {self.screws}")
        for key in ("diameter", "shaft_depth"):
            if (length := getattr(self, key)) is not None:
                require_within(key, require_positive(key, length, "m"), 0, 30, "m")
        for key, low, high in (
            ("rpm", 10, 20000),
            ("blades", 2, 7),
            ("wake", -0.1, 0.7),
            ("thrust_deduction", 0, 0.5),
            ("transmission_efficiency", 0.5, 1),
        ):
            if (value := getattr(self, key)) is not None:
                require_within(key, value, low, high)
