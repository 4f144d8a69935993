"""What a stability check returns, in metres, tonnes and degrees, with areas under GZ in metre-radians.

Except in `Floating`, angles count towards the side that the check names, and GZ is positive where it resists them.
None stands for what does not exist or could not be worked out.
"""

from dataclasses import dataclass, fields, is_dataclass
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.hydrostatics.inputs import json_number
from hullgen.vessel.loading.condition import Loading, Tank


@dataclass(frozen=True)
class Criterion:
    """One rule, judged on the side where it fares worse."""

    name: str
    rule: str  # where the rule is laid down
    comparison: str  # ">=", ">" or "<=": how actual must stand to required
    required: float | None
    actual: float | None
    unit: str
    margin: float | None  # in the unit; positive on the safe side
    passed: bool | None  # None: not assessed
    reason: str = ""  # why it was not assessed, or what else a reader must know of this row
    side: str = "starboard"

    @property
    def verdict(self) -> str:
        return _VERDICTS[self.passed]


@dataclass(frozen=True)
class Floating:
    """How the hull lies at rest. Drafts are z of the water on the centreline, and None if she capsizes."""

    draft: float | None  # at the middle of the upright waterline
    draft_aft: float | None  # at its ends
    draft_forward: float | None
    heel: float  # positive to starboard
    trim: float  # positive bow down
    loll: float | None  # the size of the heel, where GM is negative
    capsizes: bool  # there is no balance within 90 degrees of upright


@dataclass(frozen=True, eq=False)
class LeverCurve:
    """GZ corrected for free surfaces, at every degree from -90 to 180, for plots and tables."""

    heel: Array
    gz: Array
    trim: Array


@dataclass(frozen=True)
class Figures:
    """The solved figures of the corrected curve. The first eight are the fishing-boat study's.

    The levers and areas are those of the curve up to the downflooding angle. The range is the watertight hull's.
    """

    gm: float
    gz_30: float
    max_gz: float
    angle_of_max_gz: float
    area_to_max_gz: float
    area_0_30: float
    area_0_40: float
    area_30_40: float
    range_of_stability: float  # from rest, or from upright if she lists the other way, to the vanishing angle
    gm_solid: float
    free_surface_correction: float
    km: float


@dataclass(frozen=True)
class SideArea:
    """An area seen from abeam, with its centroid in the hull's axes."""

    area: float
    x: float
    z: float


@dataclass(frozen=True)
class Weather:
    """The severe wind and rolling criterion. Area a runs from `windward_angle` to `gust_angle`, b on to `end_angle`."""

    pressure: float  # Pa
    wind_area: float  # the hull's and the loading's together
    wind_arm: float  # Z
    steady_lever: float  # lw1
    gust_lever: float  # lw2
    roll_angle: float  # phi1
    roll_period: float | None  # seconds; None without a positive GM
    factors: dict[str, float]  # x1, x2, k, r and s
    # The rest is None if the wind capsizes her.
    steady_angle: float | None = None  # phi0
    windward_angle: float | None = None  # phi0 - phi1
    gust_angle: float | None = None
    end_angle: float | None = None  # phi2
    area_a: float | None = None
    area_b: float | None = None


@dataclass(frozen=True)
class Sailing:
    """The MCA's steady heel angle, where GZ meets the derived wind heeling lever."""

    flooding_angle: float | None  # where the immersed openings exceed displacement/1500 square metres
    limit_angle: float  # the lesser of that and 60 degrees
    upright_lever: float  # WLO
    steady_angle: float | None
    steady_wind: float | None = None  # knots, apparent, that heel her so far under full sail; None without sails
    gust_wind: float | None = None  # and to `limit_angle`

    def gust_lever(self, heel: Array) -> Array:
        """The wind heeling lever that would heel her to `limit_angle`."""
        return self.upright_lever * np.cos(np.radians(heel)).clip(0) ** 1.3

    def derived_lever(self, heel: Array) -> Array:
        return self.gust_lever(heel) / 2


@dataclass(frozen=True, eq=False)
class StabilityCheck:
    """One loading, judged by one or more sets of criteria."""

    passed: bool  # every rule was assessed and passed
    max_kg: float | None  # before the free-surface correction, like the loading's KG; None if skipped or none passes
    governing: str | None  # the rule that sets max_kg, or that no KG meets
    criteria: tuple[Criterion, ...]
    sets: tuple[str, ...]  # the titles of the sets of criteria
    loading: Loading
    fixed_trim: float | None
    side: str  # "starboard" or "port": the worse side, which the curve, the figures and the angles describe
    equilibrium: Floating
    curve: LeverCurve
    figures: Figures
    deck_edge_angle: float | None
    downflooding_angle: float | None
    downflooding_opening: str | None
    vanishing_angle: float
    above_water: SideArea | None  # of the bare hull, upright; worked out for the weather criterion only
    below_water: SideArea | None
    weather: Weather | None
    sailing: Sailing | None
    warnings: tuple[str, ...]  # what weakens the verdict; show these beside it
    notes: tuple[str, ...]  # the warnings again, then assumptions and method
    provisional: tuple[str, ...] = ()  # what a surveyor would want first; a pass is only provisional until it is empty

    @property
    def complete(self) -> bool:
        """Whether every rule was assessed. If not, `max_kg` is only an upper bound."""
        return all(row.passed is not None for row in self.criteria)

    @property
    def verdict(self) -> str:
        """One of "pass", "fail" and, where no rule failed but some lack their input, "not assessed"."""
        failed = any(row.passed is False for row in self.criteria)
        return _VERDICTS[False if failed else self.passed or None]

    def as_dict(self) -> dict[str, Any]:
        """Every field as strict JSON."""
        loading = self.loading
        head = {"displacement": loading.displacement, "kg": loading.cog[2], "kg_assumed": loading.kg_assumed}
        return {"verdict": self.verdict, "complete": self.complete, **_plain(head), **_plain(self)}


@dataclass(frozen=True)
class MaxKGCurve:
    """The highest KG that passes at each displacement; None where none does."""

    displacement: tuple[float, ...]
    draft: tuple[float, ...]
    max_kg: tuple[float | None, ...]
    governing: tuple[str | None, ...]
    complete: bool  # every rule was assessed; if not, these are upper bounds
    notes: tuple[str, ...]

    def as_dict(self) -> dict[str, Any]:
        """Every field as strict JSON."""
        return _plain(self)


_VERDICTS = {True: "pass", False: "fail", None: "not assessed"}


def _plain(value: Any) -> Any:
    if is_dataclass(value):
        kind = Tank if isinstance(value, Tank) else value  # a cut tank's shape stays out
        return {field.name: _plain(getattr(value, field.name)) for field in fields(kind)}
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, tuple | list | np.ndarray):
        return [_plain(item) for item in value]
    return json_number(value) if isinstance(value, float) else value
