"""What may be asked of the form family, and what stands in for the figures that are left out."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.optimize import brentq

from hullgen.errors import InputError, require_positive, require_within
from hullgen.families.form.net import STERN_SHEER
from hullgen.families.gulet.parent_nets import STERNS
from hullgen.families.gulet.request import DEFAULT_CAMBER, LWL_RANGE

CP_RANGE = (0.53, 0.88)
CM_RANGE = (0.65, 0.998)
CWP_RANGE = (0.6, 0.96)
LCB_RANGE = (-6.0, 4.0)  # percent of LWL
BEAM_RANGE = (0.08, 0.5)  # of LWL
BEAM_TO_DRAFT = (1.5, 8.0)
DEEPEST = 0.17  # draft, of LWL
DEPTH_RANGE = (1.15, 4.0)  # of the draft
LEAST_BOAT_DEPTH = 1.08  # a tug or a laden fishing boat has less freeboard than a ship
LONGEST = 450.0  # m

# Up to the first length, in metres, the defaults are a fishing boat's; from the second on, a cargo ship's.
BOAT, SHIP = 30.0, 80.0


@dataclass(frozen=True)
class FormRequest:
    """The arguments of `generate`, checked and made whole. Only `cwp` may be left open."""

    lwl: float
    beam: float
    draft: float
    depth: float
    cp: float
    cm: float
    cwp: float | None
    lcb: float
    stern: str
    sheer: float
    bow_overhang: float
    stern_overhang: float
    camber: float


def by_size(lwl: float, boat: float, ship: float) -> float:
    return float(np.interp(lwl, [BOAT, SHIP], [boat, ship]))


def complete(given: dict[str, Any]) -> tuple[FormRequest, list[str]]:
    """The whole request, and a sentence on each thing that was assumed."""
    notes: list[str] = []
    lwl = require_within("LWL", require_positive("LWL", given["lwl"], "m"), LWL_RANGE[0], LONGEST, "m")
    stern = given.get("stern", "transom")
    if stern not in STERNS:
        raise InputError(f"stern must be {' or '.join(STERNS)}, not {stern!r}")
    form = _coefficients(given, lwl, notes)
    beam, draft = _beam_and_draft(given, lwl, form["cp"] * form["cm"], notes)
    topsides = _topsides(given, lwl, draft, stern, notes)
    return FormRequest(lwl=lwl, beam=beam, draft=draft, stern=stern, **form, **topsides), notes


def _coefficients(given: dict[str, Any], lwl: float, notes: list[str]) -> dict[str, Any]:
    cp = require_within("Cp", given["cp"], *CP_RANGE)
    if "cm" in given:
        cm = require_within("Cm", given["cm"], *CM_RANGE)
    else:
        kerlen = brentq(lambda cm: 1.006 - 0.0056 * (cp * cm) ** -3.56 - cm, 0.8, 1.01)
        cm = by_size(lwl, 0.8, min(kerlen, CM_RANGE[1]))
        boat, ship = "0.80, the middle of the ITU fishing boats", "Kerlen's 1.006 - 0.0056 Cb^-3.56 for ships"
        origin = boat if lwl <= BOAT else ship if lwl >= SHIP else f"by length between {boat}, and {ship}"
        notes.append(f"Cm is assumed to be {origin}{'' if lwl <= BOAT else f': {cm:.3f}'}.")
    if "lcb" in given:
        lcb = require_within("LCB", given["lcb"], *LCB_RANGE, "% of LWL from its middle")
    else:
        lcb = min(19.4 * cp - 13.5, 2.5)
        notes.append(
            f"LCB is assumed to be Schneekluth's 19.4 Cp - 13.5, at most 2.5: {lcb:+.2f} % of LWL from its middle."
        )
    cwp = require_within("Cwp", given["cwp"], *CWP_RANGE) if "cwp" in given else None
    return {"cp": cp, "cm": cm, "cwp": cwp, "lcb": lcb}


def _within(name: str, value: float, low: float, high: float, reason: str) -> float:
    """A length in its range. The ends are widened to three figures, so that those which the error prints will do."""
    low, high = (
        round(way(round(end / step, 6)) * step, 9)
        for end, way in ((low, math.floor), (high, math.ceil))
        for step in [10.0 ** (math.floor(math.log10(end)) - 2)]
    )
    return require_within(name, value, low, high, f"m for {reason}")


def _beam_and_draft(given: dict[str, Any], lwl: float, cb: float, notes: list[str]) -> tuple[float, float]:
    known = {name: require_positive(name, given[name], "m") for name in ("beam", "draft") if name in given}
    density = require_within("density", given["density"], 0.9, 1.3, "t/m^3")
    if "displacement" in given:
        displacement = require_positive("displacement", given["displacement"], "t")
        if len(known) == 2:
            raise InputError("beam, draft and displacement contradict each other: give at most two of the three")
        area = displacement / density / (cb * lwl)
        beam = known.get("beam", area / known["draft"] if "draft" in known else math.sqrt(2.5 * area))
        draft = known.get("draft", area / beam)
        origin = "From the displacement" + ("" if known else ", with a beam of 2.5 drafts")
        blame = f"displacement {displacement:g} t needs a beam of {beam:.3g} m and a draft of {draft:.3g} m, but "
    else:
        beam = known.get("beam", lwl / float(np.interp(lwl, [10, 20, 30, 130], [3, 3.5, 4, 6.5])))
        draft = known.get("draft", min(beam / 2.5, DEEPEST * lwl))
        origin, blame = "Assumed, in the usual proportions at this length", ""
    try:
        _within("beam", beam, BEAM_RANGE[0] * lwl, BEAM_RANGE[1] * lwl, f"LWL {lwl:g} m")
        deepest = min(beam / BEAM_TO_DRAFT[0], DEEPEST * lwl)
        _within("draft", draft, beam / BEAM_TO_DRAFT[1], deepest, f"LWL {lwl:g} m and a beam of {beam:.4g} m")
    except InputError as error:
        raise InputError(f"{blame}{error}") from None
    found = [f"{name} {value:.2f} m" for name, value in (("beam", beam), ("draft", draft)) if name not in known]
    if found:
        notes.append(f"{origin}: {', '.join(found)}.")
    return beam, draft


def _topsides(given: dict[str, Any], lwl: float, draft: float, stern: str, notes: list[str]) -> dict[str, float]:
    assumed = []

    def length(name: str, usual: float, origin: str, low: float, high: float, reason: str) -> float:
        words = name.replace("_", " ")
        if name in given:
            return _within(words, given[name], low, high, reason)
        value = min(max(usual, low), high)
        assumed.append(f"{words} {value:.2f} m" + (f" ({origin})" if value == usual else ""))
        return value

    if "depth" in given and "freeboard" in given:
        raise InputError("depth and freeboard say the same thing: give one of the two")
    low, high = by_size(lwl, LEAST_BOAT_DEPTH, DEPTH_RANGE[0]) * draft, DEPTH_RANGE[1] * draft
    reason = f"a draft of {draft:.4g} m"
    if "freeboard" in given:
        depth = draft + _within("freeboard", given["freeboard"], low - draft, high - draft, reason)
    else:
        depth = length("depth", 1.4 * draft, "1.4 drafts", low, high, reason)
    standard, most = 0.05 * (lwl / 3 + 10), min(0.07 * lwl, draft)
    sheer = length("sheer", standard, "the load line standard", 0.001 * lwl, most, f"LWL {lwl:g} m and {reason}")

    bow, aft = depth - draft + sheer, depth - draft + STERN_SHEER * sheer
    rake = by_size(lwl, 30, 20)
    bow_overhang = length(
        "bow_overhang",
        bow * math.tan(math.radians(rake)),
        f"a stem raked {rake:.0f}°",
        0.05 * bow,
        min(bow, 0.14 * lwl, 0.14 * lwl * bow / draft),
        f"a stem head {bow:.3g} m above the water",
    )
    share = 0.7 if stern == "transom" else 1.0
    stern_overhang = length(
        "stern_overhang",
        share * aft,
        f"{share:g} of the stern's height above the water",
        min(0.3 * aft, 0.05 * lwl),
        min(1.6 * aft, 0.12 * lwl),
        f"a stern {aft:.3g} m above the water",
    )
    camber = require_within("camber", given.get("camber", DEFAULT_CAMBER), 0, 0.1, "of the deck's breadth")
    assumed += [] if "camber" in given else [f"camber 1/{1 / DEFAULT_CAMBER:.0f} of the breadth"]
    assumed += [] if "stern" in given else ["a transom stern"]
    if assumed:
        notes.append(f"Assumed: {', '.join(assumed)}.")
    return {
        "depth": depth,
        "sheer": sheer,
        "bow_overhang": bow_overhang,
        "stern_overhang": stern_overhang,
        "camber": camber,
    }
