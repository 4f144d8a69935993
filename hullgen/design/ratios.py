"""A yacht's design ratios by their standard definitions, beside those of 35 real gulets."""

import math
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any

import numpy as np

from hullgen.constants import SEA_WATER_DENSITY
from hullgen.errors import InputError, require_positive, require_within
from hullgen.families.gulet.estimates import Estimate, compare_estimates
from hullgen.hydrostatics.inputs import HullOrMesh, json_number
from hullgen.hydrostatics.particulars import compute_hydrostatics
from hullgen.published import read_published
from hullgen.units import FOOT
from hullgen.vessel.backbone.profile import make_backbone, require_backbone
from hullgen.vessel.vessel import Vessel, as_vessel

if TYPE_CHECKING:
    from hullgen.vessel.backbone.profile import Backbone

_POUND, _LONG_TON = 0.45359237e-3, 1.0160469088  # t
LONGEST_YACHT = 60.0  # m of LWL; a longer hull is put in no class
CAPSIZE_LIMIT = 2.0

# The thesis's table 3.1, after Brewer's "Understanding Boat Design": displacement/length from, to, and the class.
BOAT_CLASSES = (
    (40, 50, "light racing multihull"),
    (60, 100, "ultra-light ocean racer"),
    (100, 150, "light ocean racer"),
    (150, 200, "light cruiser-racer"),
    (200, 250, "light cruiser"),
    (250, 300, "average cruiser"),
    (300, 350, "displacement cruiser"),
    (350, 400, "heavy displacement cruiser"),
)
_LABELS = {
    "displacement_length": "Displacement/length",
    "sail_area_displacement": "Sail area/displacement",
    "ballast_ratio": "Ballast ratio",
    "loa_beam": "LOA/beam",
    "lwl_beam": "LWL/beam",
    "overhang": "Overhang ratio",
    "capsize_screening": "Capsize screening",
    "comfort": "Comfort ratio",
    "cp": "Prismatic, Cp",
}
_INPUTS = {"sail_area_displacement": "sail area", "ballast_ratio": "ballast"}


@dataclass(frozen=True)
class Ratio:
    """One ratio of the hull, and of each boat of the fleet.

    value: NaN if an input is lacking, which `needs` then names.
    fleet: in the order of tables/fleet.csv; empty if the table lacks the input.
    """

    name: str
    label: str
    value: float
    needs: str | None
    fleet: tuple[float, ...]

    @property
    def fleet_spread(self) -> tuple[float, float, float]:
        """The fleet's least, median and greatest."""
        return (min(self.fleet), float(np.median(self.fleet)), max(self.fleet)) if self.fleet else (math.nan,) * 3

    @property
    def boats_below(self) -> int | None:
        """How many of the fleet have a lower value."""
        return sum(other < self.value for other in self.fleet) if self.fleet else None

    def as_dict(self) -> dict[str, Any]:
        spread = dict(zip(("least", "median", "greatest"), self.fleet_spread, strict=True))
        fleet = {**spread, "boats_below": self.boats_below, "values": list(self.fleet)} if self.fleet else None
        return {"value": json_number(self.value), "needs": self.needs, "fleet": fleet}


@dataclass(frozen=True)
class DesignRatios:
    """The ratios and estimates of one hull, in metres and tonnes. Look a ratio up as `result["comfort"]`."""

    loa: float
    lwl: float
    beam: float
    displacement: float
    sail_area: float | None
    ballast: float | None
    boat_class: str
    ratios: tuple[Ratio, ...]
    estimates: tuple[Estimate, ...]
    fleet_lwl: tuple[float, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]

    def __getitem__(self, name: str) -> Ratio:
        return {ratio.name: ratio for ratio in self.ratios}[name]

    def as_dict(self) -> dict[str, Any]:
        """Every field as strict JSON, with the ratios and estimates by name."""
        plain = ("loa", "lwl", "beam", "displacement", "sail_area", "ballast", "boat_class")
        return {
            **{key: getattr(self, key) for key in plain},
            "ratios": {ratio.name: ratio.as_dict() for ratio in self.ratios},
            "estimates": {estimate.name: estimate.as_dict() for estimate in self.estimates},
            **{key: list(getattr(self, key)) for key in ("fleet_lwl", "notes", "warnings")},
        }


def design_ratios(
    hull: HullOrMesh,
    *,
    draft: float | None = None,
    displacement: float | None = None,
    sail_area: float | None = None,
    ballast: float | None = None,
    backbone: "Backbone | None" = None,
    density: float | None = None,
) -> DesignRatios:
    """The design ratios of an upright hull, its boat class, and the thesis's estimates beside the mesh's values.

    Args:
        hull: a Vessel, a Hull, or a closed mesh in metres.
        draft: z of the water in metres; by default a Vessel's in her heaviest condition, or a Hull's design one.
        displacement: tonnes, in place of a draft.
        sail_area: m^2; by default that of a Vessel's rig. Without it there is no sail area/displacement.
        ballast: tonnes, a part of the displacement. Without it there is no ballast ratio.
        backbone: from `make_backbone`, to count the keel and rudder.
        density: of the water in t/m^3; a vessel's own by default, or else 1.025.
    """
    vessel = as_vessel(hull, backbone=require_backbone(backbone), density=density)
    if draft is None and displacement is None and vessel.is_weighed:
        displacement = vessel.loading().displacement
    afloat = compute_hydrostatics(vessel.body, draft=draft, displacement=displacement, density=vessel.water_density)
    rig = vessel.sail_plan if sail_area is None else None
    sail_area = rig.sail_area if rig else sail_area
    if not afloat.waterplane_area > 0 or not afloat.lwl > 0:
        raise InputError(f"the hull is wholly under water at a draft of {afloat.draft:g} m, so it has no ratios")
    if sail_area is not None:
        sail_area = require_within("sail area", require_positive("sail area", sail_area, "m^2"), 0, 1e5, "m^2")
    if ballast is not None:
        ballast = require_within("ballast", ballast, 0, afloat.displacement, "t, the whole displacement")

    solid, design = vessel.solid, vessel.design
    loa, beam = (design.loa, design.beam) if design else (solid.high - solid.low)[:2].tolist()
    # Lengths and Cp stay moulded: a rudder that breaks the surface is no part of the waterline.
    moulded = compute_hydrostatics(vessel.hull.mesh(), draft=afloat.draft) if vessel.appendage else afloat
    if not moulded.lwl > 0:
        raise InputError(f"only the keel is wet at a draft of {afloat.draft:g} m, so the hull has no ratios")
    values = ratio_values(loa, moulded.lwl, beam, afloat.displacement, sail_area, ballast) | {"cp": moulded.cp}
    lacking = {name: needs for name, needs in _INPUTS.items() if math.isnan(values[name])}
    ratios = tuple(
        Ratio(name, label, values[name], lacking.get(name), () if name in _INPUTS else _fleet()[name])
        for name, label in _LABELS.items()
    )
    total_draft, keel_notes = _total_draft(vessel, afloat.draft, float(solid.low[2]))
    estimates, doubts = compare_estimates(afloat, moulded, beam=beam, total_draft=total_draft)
    notes = (
        *(f"{_LABELS[name]} is not given: it needs the {needs}." for name, needs in lacking.items()),
        *(rig.notes if rig else ()),
        *keel_notes,
        "The thesis's estimates are rough, for use before there are lines. Design with the mesh's values.",
        f"Capsize screening: lower is safer, and {CAPSIZE_LIMIT:g} is the customary limit offshore. It knows nothing "
        "of KG and is no stability check.",
        *solid.notes,
    )
    return DesignRatios(
        loa=loa,
        lwl=moulded.lwl,
        beam=beam,
        displacement=afloat.displacement,
        sail_area=sail_area,
        ballast=ballast,
        boat_class=boat_class(values["displacement_length"]) if moulded.lwl <= LONGEST_YACHT else "none, for a ship",
        ratios=ratios,
        estimates=estimates,
        fleet_lwl=_fleet()["lwl"],
        notes=notes,
        warnings=(*_unlike_the_fleet(moulded.lwl, ratios), *doubts),
    )


def ratio_values(
    loa: float,
    lwl: float,
    beam: float,
    displacement: float,
    sail_area: float | None = None,
    ballast: float | None = None,
) -> dict[str, float]:
    """The ratios from metres and tonnes. Those defined in feet and pounds keep their customary values."""
    # Both definitions take the weight as a volume of sea water, whatever the boat floats in.
    volume = displacement / SEA_WATER_DENSITY
    comfort_length = (0.7 * lwl + 0.3 * loa) / FOOT
    return {
        "displacement_length": displacement / _LONG_TON / (0.01 * lwl / FOOT) ** 3,
        "sail_area_displacement": math.nan if sail_area is None else sail_area / volume ** (2 / 3),
        "ballast_ratio": math.nan if ballast is None else ballast / displacement,
        "loa_beam": loa / beam,
        "lwl_beam": lwl / beam,
        "overhang": (loa - lwl) / lwl,
        "capsize_screening": beam / volume ** (1 / 3),
        "comfort": displacement / _POUND / (0.65 * comfort_length * (beam / FOOT) ** (4 / 3)),
    }


def boat_class(displacement_length: float) -> str:
    """The class of table 3.1, or where the ratio lies if the table has none for it."""
    lighter = None
    for low, high, name in BOAT_CLASSES:
        if displacement_length < low:
            return f"between {lighter} and {name}" if lighter else f"lighter than a {name}"
        if displacement_length < high:
            return name
        lighter = name
    return f"heavier than a {lighter}"


def _total_draft(vessel: Vessel, waterline: float, lowest: float) -> tuple[float, tuple[str, ...]]:
    """The draft over the keel, which the estimate of KB wants, and what was counted."""
    if vessel.appendage is not None:
        counted = "The keel and rudder count in the displacement and the mesh's values; lengths and Cp are moulded."
    elif (hull := vessel.design) is None:
        counted = "The mesh is measured as it is: a keel, rudder or bowsprit counts if it is in the mesh."
    else:
        counted = "The keel and rudder are not counted; the fleet's displacements are those of whole boats."
        if hull.source.get("family") == "gulet":
            total = waterline - hull.draft + make_backbone(hull).total_draft
            return total, (counted, f"The estimate of KB assumes the default keel, for a total draft of {total:.3f} m.")
    return waterline - lowest, (counted, f"The estimate of KB uses a total draft of {waterline - lowest:.3f} m.")


def _unlike_the_fleet(lwl: float, ratios: tuple[Ratio, ...]) -> list[str]:
    warnings = []
    shortest, longest = min(_fleet()["lwl"]), max(_fleet()["lwl"])
    if not shortest <= lwl <= longest:
        warnings.append(
            f"LWL {lwl:.2f} m is outside the fleet's {shortest:g} to {longest:g} m. The classes are those of "
            "yachts, and the comfort ratio compares only boats of like length."
        )
    for ratio in ratios:
        least, _, greatest = ratio.fleet_spread
        if ratio.value < least or ratio.value > greatest:
            warnings.append(f"{ratio.label} {ratio.value:.4g} is outside the fleet's {least:.4g} to {greatest:.4g}.")
        if ratio.name == "capsize_screening" and ratio.value > CAPSIZE_LIMIT:
            warnings.append(f"Capsize screening {ratio.value:.2f} is above {CAPSIZE_LIMIT:g}: wide for her weight.")
    return warnings


@cache
def _fleet() -> dict[str, tuple[float, ...]]:
    boats = [
        ratio_values(*(float(boat[key]) for key in ("loa", "lwl", "beam", "displacement")))
        | {key: float(boat[key]) for key in ("lwl", "cp")}
        for boat in read_published("fleet.csv")
    ]
    return {name: tuple(boat[name] for boat in boats) for name in boats[0]}
