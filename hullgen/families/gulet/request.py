"""What may be asked of the gulet family, and what the designer is told about the answer."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from hullgen.errors import InputError, require_positive, require_within
from hullgen.families.gulet.fleet_proportions import FITTED_LENGTHS, fleet_proportions
from hullgen.families.gulet.parent_nets import STERNS
from hullgen.families.gulet.parents import parents
from hullgen.families.gulet.topsides import Topsides
from hullgen.geometry.underwater import Underwater
from hullgen.published import read_published

METHODS = ("blend", "smooth")
PROPORTION_SOURCES = ("parents", "fleet")
CP_RANGE = (0.55, 0.70)
LWL_RANGE = (0.2, 300.0)  # m: from a tank model up
LCB_RANGE = (-6.0, 4.0)  # percent of LWL
DEFAULT_CAMBER = 0.02  # the customary 1/50 of the breadth

# In fractions of LWL. Past these the parents' form is distorted beyond use.
PROPORTIONS = {
    "beam": (0.12, 0.6),
    "draft": (0.035, 0.2),
    "freeboard": (0.04, 0.16),
    "sheer": (0.005, 0.12),
    "bow_overhang": (0.04, 0.2),
    "stern_overhang": (0.04, 0.14),
}

# Percent of LWL: the fitted parents' own least and greatest, rounded outwards.
_PARENT_LCB = (-4.0, 2.5)
# How far real boats lie from the fleet's fits: RMS, as a share of the fit. Twice as far is unlike the fleet.
_FLEET_SCATTER = {"beam": 0.075, "draft": 0.12, "freeboard": 0.19}


@dataclass(frozen=True)
class GuletRequest:
    """The arguments of `generate`."""

    lwl: float
    cp: float
    beam: float | None
    draft: float | None
    displacement: float | None
    lcb: float | None
    method: str
    proportions: str
    stern: str
    freeboard: float | None
    sheer: float | None
    bow_overhang: float | None
    stern_overhang: float | None
    camber: float | None
    density: float
    name: str | None

    @classmethod
    def checked(cls, **given: Any) -> "GuletRequest":
        lwl = given["lwl"] = require_within("LWL", require_positive("LWL", given["lwl"], "m"), *LWL_RANGE, "m")
        given["cp"] = require_within("Cp", given["cp"], *CP_RANGE)
        given["density"] = require_within("density", given["density"], 0.9, 1.3, "t/m^3")
        if given["method"] is None:
            given["method"] = "smooth" if given["proportions"] == "fleet" else "blend"
        for option, choices in (("method", METHODS), ("proportions", PROPORTION_SOURCES), ("stern", STERNS)):
            if given[option] not in choices:
                raise InputError(f"{option} must be {' or '.join(choices)}, not {given[option]!r}")
        ranges = {
            name: (round(low * lwl, 9), round(high * lwl, 9), f"m for LWL {lwl:g} m")
            for name, (low, high) in PROPORTIONS.items()
        }
        ranges |= {"lcb": (*LCB_RANGE, "% of LWL from its middle"), "camber": (0, 0.1, "of the deck's breadth")}
        for name, limits in ranges.items():
            if given[name] is not None:
                given[name] = require_within("LCB" if name == "lcb" else name.replace("_", " "), given[name], *limits)
        if given["displacement"] is not None:
            given["displacement"] = require_positive("displacement", given["displacement"], "t")
            if given["beam"] is not None and given["draft"] is not None:
                raise InputError("beam, draft and displacement contradict each other: give at most two of the three")
        if given["name"] is not None:
            given["name"] = str(given["name"])
        return cls(**given)

    def check_displacement(self, beam: float, draft: float) -> None:
        """Refuse a displacement that takes this beam or draft, as fractions of LWL, out of range."""
        for name, value in (("beam", beam), ("draft", draft)):
            low, high = PROPORTIONS[name]
            if getattr(self, name) is None and not low <= value <= high:
                raise InputError(
                    f"displacement {self.displacement:g} t needs a {name} of {value * self.lwl:.3g} m, but for LWL "
                    f"{self.lwl:g} m the {name} must be from {low * self.lwl:g} to {high * self.lwl:g} m"
                )


def describe(
    request: GuletRequest, used: list[dict[str, float]], parent: Underwater, form: Underwater, topsides: Topsides
) -> tuple[str, ...]:
    """Where the hull came from, and all that was assumed."""
    if request.method == "smooth":
        notes = ["The form is from one smooth family fitted across all 22 parents, whose offsets were repaired first."]
    else:
        shares = " and ".join(f"Cp {entry['cp']:.3f} ({100 * entry['weight']:.0f} %)" for entry in used)
        notes = [
            f"The form is {'blended from parents' if len(used) > 1 else 'that of parent'} {shares}, with the misprints "
            "in the published offsets repaired; `hullgen parents --errata` lists them."
        ]
        if any(entry["cp"] == 0.626 for entry in used):
            notes.append("The half-breadths of parent 0.626 are not published: they were rebuilt from its ratios.")
    moved = "" if request.lcb is None else f", and LCB from {parent.lcb_percent:+.2f} to {request.lcb:+.2f} % of LWL"
    notes.append(f"Lackenby's shift took Cp from {parent.cp:.3f} to {request.cp:.3f}{moved}.")

    def left_out(**values: float) -> list[str]:
        return [
            f"{name.replace('_', ' ')} {value * request.lwl:.2f} m"
            for name, value in values.items()
            if getattr(request, name) is None
        ]

    scaled = left_out(beam=form.beam, draft=-form.keel)
    if scaled:
        source = "the fleet's fits to length" if request.proportions == "fleet" else "the parents"
        origin = f"Taken from {source}" if request.displacement is None else "Scaled to the displacement"
        notes.append(f"{origin}: {', '.join(scaled)}.")
    if request.proportions == "parents":
        notes += _unlike_the_fleet(request, form, topsides)
    elif not FITTED_LENGTHS[0] <= request.lwl <= FITTED_LENGTHS[1]:
        low, high = FITTED_LENGTHS
        notes.append(f"The fleet's fits are used from {low:g} to {high:g} m: this hull is the nearer of those, scaled.")
    if request.lcb is None:
        notes.append(f"LCB is the parents' own, {form.lcb_percent:+.2f} % of LWL from its middle.")
    assumed = left_out(**{name: value for name, value in vars(topsides).items() if name in PROPORTIONS})
    assumed += [f"camber 1/{1 / DEFAULT_CAMBER:.0f} of the breadth"] if request.camber is None else []
    if assumed:
        notes.append(f"Assumed, as typical of the fleet: {', '.join(assumed)}.")
    notes.append(
        f"The stem, the {request.stern} stern, the keel line and the sheer are not in the tables; they are faired in "
        "after the thesis's account of the type. Keel, deadwood and rudder are no part of the moulded hull."
    )
    return tuple(notes)


def _unlike_the_fleet(request: GuletRequest, form: Underwater, topsides: Topsides) -> list[str]:
    """A parent is scaled whatever its own size, and short gulets are beamier than long ones."""
    lwl, notes = request.lwl, []
    peers = [boat["beam"] / boat["lwl"] for boat in _fleet() if abs(boat["lwl"] / lwl - 1) < 0.15]
    odd_beam = request.beam is None and len(peers) >= 3 and not min(peers) <= form.beam <= max(peers)
    if odd_beam:
        notes.append(
            f"At this length the fleet's own beams would be {min(peers) * lwl:.1f} to {max(peers) * lwl:.1f} m; "
            "give a beam to follow them."
        )
    own = {"beam": form.beam, "draft": -form.keel, "freeboard": topsides.freeboard}
    unlike = [
        f"a {name} of {usual * lwl:.2f} m, not {own[name] * lwl:.2f}"
        for name, usual in fleet_proportions(lwl)._asdict().items()
        if getattr(request, name) is None
        and (name == "freeboard" or request.displacement is None)
        and (abs(own[name] / usual - 1) > 2 * _FLEET_SCATTER[name] or (name == "beam" and odd_beam))
    ]
    if unlike:
        notes.append(f"She is unlike the fleet: at this length --proportions fleet gives {'; '.join(unlike)}.")
    return notes


def fleet_warnings(request: GuletRequest, form: Underwater, topsides: Topsides) -> tuple[str, ...]:
    """A sentence for each length or proportion that no boat of the fleet has."""
    values = {
        "LWL": request.lwl,
        "Beam/LWL": form.beam,
        "Canoe draft/LWL": -form.keel,
        "Freeboard/LWL": topsides.freeboard,
        "LOA/LWL": 1 + topsides.bow_overhang + topsides.stern_overhang,
        "LCB": form.lcb_percent,
    }
    warnings = []
    for name, (low, high, unit) in _fleet_ranges().items():
        slack = 0.002 * abs(high)
        if not low - slack <= values[name] <= high + slack:
            warnings.append(
                f"{name} {values[name]:.4g}{unit} is outside the fleet's {low:.3g} to {high:.3g}{unit}; "
                "no real gulet in the tables vouches for this hull."
            )
    return tuple(warnings)


@cache
def _fleet() -> list[dict[str, float]]:
    return [{key: float(value or "nan") for key, value in boat.items()} for boat in read_published("fleet.csv")]


@cache
def _fleet_ranges() -> dict[str, tuple[float, float, str]]:
    fleet = _fleet()
    columns = {
        "LWL": [boat["lwl"] for boat in fleet],
        "Beam/LWL": [boat["beam"] / boat["lwl"] for boat in fleet],
        "Canoe draft/LWL": [parent.draft for parent in parents()],
        "Freeboard/LWL": [(boat["depth"] - boat["draft"]) / boat["lwl"] for boat in fleet],
        "LOA/LWL": [boat["loa"] / boat["lwl"] for boat in fleet],
        "LCB": list(_PARENT_LCB),
    }
    units = {"LWL": " m", "LCB": " %"}
    return {name: (min(values), max(values), units.get(name, "")) for name, values in columns.items()}
