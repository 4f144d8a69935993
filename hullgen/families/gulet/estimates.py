"""The gulet thesis's quick estimates, each beside the value measured on the mesh."""

import math
from dataclasses import dataclass
from typing import Any

from hullgen.constants import SEA_WATER_DENSITY
from hullgen.hydrostatics.inputs import json_number
from hullgen.hydrostatics.particulars import Hydrostatics

# Those of the boats that the thesis modelled, rounded outwards. The draft includes the keel.
CP_RANGE = (0.55, 0.70)
BEAM_TO_DRAFT_RANGE = (2.2, 3.7)
_STRETCHED = (2.0, 3.7)  # the cubic is still tame a little below the range
# TPC and wetted area go with LWL squared, so they take a gulet's beam for granted. The fleet has 2.15 to 3.67.
LENGTH_TO_BEAM_RANGE = (2.0, 4.0)
SQUAREST = 0.9  # Cm; a squarer section is a ship's


@dataclass(frozen=True)
class Estimate:
    """One figure from a formula and from the mesh. `estimate` is NaN where the formula would give nonsense."""

    name: str
    label: str
    unit: str
    estimate: float
    measured: float

    @property
    def error_percent(self) -> float:
        # KB counts from wherever z = 0 lies, so a share of it would mean nothing.
        return math.nan if self.name == "kb" else 100 * (self.estimate / self.measured - 1)

    def as_dict(self) -> dict[str, Any]:
        numbers = {key: json_number(getattr(self, key)) for key in ("estimate", "measured", "error_percent")}
        return {"unit": self.unit, **numbers}


def buoyancy_depth(cp: float, beam: float, draft: float) -> float:
    """Equation 4.3: metres from the waterline down to B, for a `draft` that includes the keel.

    The thesis prints it as KB/T, but its text and its table 6.3 show it to be (T - KB)/T. It is a cubic that soon
    runs wild, so it is NaN far from the boats that it was fitted to.
    """
    ratio = beam / draft
    if not (_within(cp, CP_RANGE) and _within(ratio, _STRETCHED)):
        return math.nan
    share = -1.911 - 2.25 * cp**2 + 4.93 * ratio * cp - 1.58 * ratio**2 * cp + 0.098 * ratio**3
    # Even inside both ranges, a hull both full and shallow gets a B at the waterline or above it.
    return share * draft if share > 0.15 else math.nan


def wetted_area(lwl: float, cp: float) -> float:
    """The area in m^2 that equation 6.12 uses."""
    return 0.5257 * cp * lwl**2


def tonnes_per_centimetre(lwl: float, cp: float, density: float = SEA_WATER_DENSITY) -> float:
    """Equation 6.16, which is for sea water."""
    return 0.00359 * cp * lwl**2 * density / SEA_WATER_DENSITY


def compare_estimates(
    afloat: Hydrostatics, moulded: Hydrostatics, *, beam: float, total_draft: float
) -> tuple[tuple[Estimate, ...], tuple[str, ...]]:
    """The estimates for an upright hull, and a warning for each range that it lies outside.

    The formulas take their inputs from `moulded`, which is `afloat` less any backbone.
    """
    lwl, cp = moulded.lwl, moulded.cp
    depth = buoyancy_depth(cp, beam, total_draft)
    tpc, area = tonnes_per_centimetre(lwl, cp, afloat.density), wetted_area(lwl, cp)
    unlike = not _within(lwl / beam, LENGTH_TO_BEAM_RANGE) or moulded.cm > SQUAREST
    if unlike:
        depth = tpc = area = math.nan
    inertia = moulded.cwp**2 / 11.7 * lwl * moulded.bwl**3
    estimates = (
        Estimate("kb", "KB", "m", afloat.draft - depth, afloat.kb),
        Estimate("buoyancy_depth", "B below the waterline", "m", depth, afloat.draft - afloat.kb),
        Estimate("tpc", "TPC", "t/cm", tpc, afloat.tpc),
        Estimate("wetted_area", "Wetted area", "m²", area, afloat.wetted_area),
        Estimate("bmt", "BM, transverse", "m", inertia / afloat.volume, afloat.bmt),
    )
    warnings = []
    if unlike:
        warnings.append(
            "KB is not estimated, nor TPC or wetted area: the formulas are for a gulet's form, and this hull has "
            f"LWL/beam {lwl / beam:.2f} and Cm {moulded.cm:.2f}."
        )
    elif not _within(cp, CP_RANGE):
        warnings.append(
            f"Cp {cp:.3f} is outside the {CP_RANGE[0]:.2f} to {CP_RANGE[1]:.2f} of the thesis's gulets: KB is not "
            "estimated, and the estimates of TPC and wetted area are extrapolated."
        )
    elif math.isnan(depth):
        warnings.append(
            f"KB is not estimated: no gulet behind the formula has Cp {cp:.3f} with beam/draft "
            f"{beam / total_draft:.2f}. Theirs is {BEAM_TO_DRAFT_RANGE[0]} to {BEAM_TO_DRAFT_RANGE[1]}, and under 3 "
            "on the fuller boats."
        )
    elif not _within(beam / total_draft, BEAM_TO_DRAFT_RANGE):
        warnings.append(
            f"The estimate of KB is extrapolated: beam/draft {beam / total_draft:.2f} is outside the "
            f"{BEAM_TO_DRAFT_RANGE[0]} to {BEAM_TO_DRAFT_RANGE[1]} of the gulets behind it."
        )
    if moulded.cwp >= 0.9:
        warnings.append(f"The estimate of BM is meant for Cwp under 0.9, and this hull has {moulded.cwp:.3f}.")
    return estimates, tuple(warnings)


def _within(value: float, limits: tuple[float, float]) -> bool:
    # A hull asked for at a limit measures a hair to either side of it.
    return limits[0] - 0.002 <= value <= limits[1] + 0.002
