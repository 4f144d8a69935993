"""A gulet's starting dimensions from one known figure, by power laws through the 35 real boats."""

import math
from dataclasses import asdict, dataclass
from functools import cache
from typing import Any

import numpy as np
from scipy.special import stdtrit

from hullgen.constants import Array
from hullgen.design.concept.hull import HEADING, Comparison, HullCheck
from hullgen.errors import InputError, require_positive
from hullgen.families.gulet.request import CP_RANGE, PROPORTIONS
from hullgen.geometry.hull import Hull
from hullgen.published import read_published

CONFIDENCE = 0.9
NEAREST = 3
LABELS = {
    "loa": "LOA",
    "lwl": "LWL",
    "beam": "beam",
    "total_draft": "draft with keel",
    "freeboard": "freeboard",
    "displacement": "displacement",
    "cp": "Cp",
}
_BOW = 0.58  # the bow's share of the overhangs, about as on the parents
_REACH = 2.0  # times the fleet's least and greatest length: past that the laws give no gulet at all


@dataclass(frozen=True)
class FleetEstimate:
    """One figure, as `factor` x known^`exponent`, with the interval that nine new boats in ten should lie in.

    left_out_error: the RMS miss in percent when each boat in turn is foretold from the others.
    left_out_inside: how many of the `boats` then lay inside their interval.
    """

    value: float
    low: float
    high: float
    factor: float
    exponent: float
    boats: int
    left_out_error: float
    left_out_inside: int


@dataclass(frozen=True, eq=False)
class GuletConcept:
    """In metres and tonnes. `estimates` has every figure but the `known` one, and `nearest` whole real boats."""

    known: str
    value: float
    estimates: dict[str, FleetEstimate]
    nearest: tuple[dict[str, float], ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]

    # The fleet's table has no KG, so there is no GM check to fail.
    kg = None
    passed = True

    def __getitem__(self, name: str) -> float:
        return self.value if name == self.known else self.estimates[name].value

    @property
    def parameters(self) -> dict[str, Any]:
        """The arguments of `generate`. It finds its own draft, without the keel, from the displacement."""
        lwl = round(self["lwl"], 2)
        overhang = self["loa"] - lwl
        stern = max((1 - _BOW) * overhang, PROPORTIONS["stern_overhang"][0] * lwl + 0.01)
        wanted = {"beam": self["beam"], "freeboard": self["freeboard"]}
        wanted |= {"bow_overhang": overhang - stern, "stern_overhang": stern}
        # A centimetre inside each limit, so that rounding cannot cross it.
        lengths = {
            name: round(min(max(value, PROPORTIONS[name][0] * lwl + 0.01), PROPORTIONS[name][1] * lwl - 0.01), 2)
            for name, value in wanted.items()
        }
        cp = round(min(max(self["cp"], CP_RANGE[0]), CP_RANGE[1]), 3)
        # Neighbouring parents differ so much in section that a blend's draft would jump by a third between sizes.
        return {"lwl": lwl, "cp": cp, "method": "smooth", "displacement": round(self["displacement"], 2), **lengths}

    def check(self, hull: Hull) -> HullCheck:
        """A hull's figures beside the estimates. Its draft is taken over the default keel, as the fleet's is."""
        from hullgen.hydrostatics.particulars import compute_hydrostatics
        from hullgen.vessel.backbone.profile import make_backbone

        afloat = compute_hydrostatics(hull)
        measured = {name: float(getattr(hull, name)) for name in ("loa", "lwl", "beam", "freeboard")}
        measured |= {
            "total_draft": make_backbone(hull).total_draft,
            "displacement": afloat.displacement,
            "cp": afloat.cp,
        }
        warnings = tuple(
            f"The hull's {LABELS[name]}, {measured[name]:.3g}, is outside the likely {each.low:.3g} to {each.high:.3g}."
            for name, each in self.estimates.items()
            if not each.low <= measured[name] <= each.high
        )
        return HullCheck(tuple(Comparison(name, self[name], measured[name]) for name in LABELS), True, warnings)

    def as_dict(self) -> dict[str, Any]:
        """Every figure as strict JSON."""
        return {
            **HEADING,
            "kind": "gulet",
            "requirements": {self.known: self.value},
            "confidence": CONFIDENCE,
            "estimates": {name: asdict(each) for name, each in self.estimates.items()},
            "nearest": list(self.nearest),
            "parameters": self.parameters,
            "notes": list(self.notes),
            "warnings": list(self.warnings),
        }


def size_gulet(
    *, lwl: float | None = None, loa: float | None = None, beam: float | None = None, displacement: float | None = None
) -> GuletConcept:
    """Starting dimensions from the real fleet, each with its scatter. Give one figure, in metres or tonnes."""
    options = {"lwl": lwl, "loa": loa, "beam": beam, "displacement": displacement}
    given = {name: value for name, value in options.items() if value is not None}
    if len(given) != 1:
        extra = f", not {' and '.join(given)}" if given else ""
        raise InputError(f"a gulet is sized from one of lwl, loa, beam and displacement{extra}")
    ((known, value),) = given.items()
    unit, fleet = "t" if known == "displacement" else "m", fleet_figures()
    value = require_positive(LABELS[known], value, unit)
    least, most = fleet[known].min(), fleet[known].max()
    outside = f"{LABELS[known]} {value:g} {unit} is outside the fleet's {least:g} to {most:g} {unit}"
    reach = _REACH ** {"displacement": 2.5, "beam": 0.6}.get(known, 1)  # about as each grows with the length
    if not least / reach <= value <= most * reach:
        raise InputError(f"{outside}, too far to size a gulet from; a cargo ship takes a deadweight and a speed")
    order = np.argsort(abs(np.log(fleet[known] / value)), kind="stable")[:NEAREST]
    notes = (
        f"Each figure is a power of {LABELS[known]}, fitted to the real boats. {CONFIDENCE:.0%} of such boats should "
        "lie between its low and high. The figures go together: a beamy boat is a heavy one too.",
        "Left out: each boat in turn is foretold from the others. The miss is their RMS error, and Inside counts the "
        "boats that lay between low and high.",
        "The fleet's draft includes the keel, and generate's --draft does not. So generate is given the displacement "
        "and finds the draft of the canoe body. A keel and rudder then add a little to that displacement.",
        "Cp follows size only loosely, so its estimate is only a start: 'hullgen choose-cp' finds one for a speed.",
    )
    return GuletConcept(
        known,
        value,
        {name: _estimate(fleet[known], fleet[name], value) for name in LABELS if name != known},
        tuple({"boat": int(fleet["boat"][i])} | {name: float(fleet[name][i]) for name in LABELS} for i in order),
        notes,
        () if least <= value <= most else (f"The {outside}: every figure is extrapolated, and so is its scatter.",),
    )


@cache
def fleet_figures() -> dict[str, Array]:
    """The columns of tables/fleet.csv, under the names of LABELS."""
    boats = read_published("fleet.csv")
    columns = {key: np.array([float(boat[key] or "nan") for boat in boats]) for key in boats[0]}
    return columns | {"total_draft": columns["draft"], "freeboard": (columns["depth"] - columns["draft"]).round(3)}


def predict(known: Array, wanted: Array, at: Any) -> tuple[Any, Any, Any]:
    """The value at `at` and its prediction interval, from a straight line through the logarithms."""
    x, y, place = np.log(known), np.log(wanted), np.log(at)
    line, count = np.polyfit(x, y, 1), len(x)
    scatter = math.sqrt(((y - np.polyval(line, x)) ** 2).sum() / (count - 2))
    leverage = 1 / count + (place - x.mean()) ** 2 / ((x - x.mean()) ** 2).sum()
    middle, half = np.polyval(line, place), stdtrit(count - 2, (1 + CONFIDENCE) / 2) * scatter * np.sqrt(1 + leverage)
    return np.exp(middle), np.exp(middle - half), np.exp(middle + half)


def _estimate(known: Array, wanted: Array, at: float) -> FleetEstimate:
    value, low, high = map(float, predict(known, wanted, at))
    exponent = float(np.polyfit(np.log(known), np.log(wanted), 1)[0])
    foretold, lows, highs = np.transpose(
        [predict(np.delete(known, boat), np.delete(wanted, boat), known[boat]) for boat in range(len(known))]
    )
    error = 100 * math.sqrt(np.mean((foretold / wanted - 1) ** 2))
    inside = int(((lows <= wanted) & (wanted <= highs)).sum())
    return FleetEstimate(value, low, high, value / at**exponent, exponent, len(known), error, inside)
