"""The propeller and its shaft, as far as they are known."""

from dataclasses import dataclass

from hullgen.errors import InputError, require_positive, require_within
from hullgen.vessel.spec import Spec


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
