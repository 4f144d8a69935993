"""Would another Cp be better? Resistance at one speed over a family of hulls, at equal length and displacement."""

import math
from dataclasses import dataclass, replace
from functools import cache
from typing import TYPE_CHECKING, Any

import numpy as np

from hullgen.constants import GRAVITY, Array
from hullgen.design.choice_of_cp.guides import (
    BREWER,
    Interference,
    brewer_cp,
    interferences,
    p_number,
    speed_length_ratio,
)
from hullgen.errors import InputError, require_within
from hullgen.families.form import request as form_request
from hullgen.families.generate import generate
from hullgen.families.gulet.request import CP_RANGE
from hullgen.geometry.hull import Hull
from hullgen.geometry.underwater import measure_underwater
from hullgen.hydrostatics.inputs import HullOrMesh, json_number, read_only
from hullgen.notes import Code, with_code
from hullgen.performance.resistance.curve import FASTEST, METHODS, require_method, resistance_curve
from hullgen.performance.resistance.form import Form, measure_form
from hullgen.units import KNOT
from hullgen.vessel.vessel import as_vessel

if TYPE_CHECKING:
    from hullgen.vessel.backbone.profile import Backbone

CPS = read_only(np.linspace(*CP_RANGE, 7).round(3))
# Percent. A round allowance for a regression used on hulls unlike its models; no tank test of a gulet stands behind it.
METHOD_ERROR = 10.0
_SAME_CP = 0.002
_SQUAREST_GULET = 0.9  # Cm


@dataclass(frozen=True, eq=False)
class CpComparison:
    """Resistance against Cp at one speed, in knots, kN and metres. What has no figure is NaN.

    The arrays have a value for each hull of the family. `second_total` is by another method, as a check.
    """

    speed: float
    froude: float
    method: str
    second_method: str
    form: Form  # of the hull itself
    cp: Array
    bwl: Array
    draft: Array
    wetted_area: Array
    total: Array
    second_total: Array
    hull_total: float  # of the hull itself
    family_total: float  # of the family at the hull's Cp
    best_cp: float
    gain_percent: float  # from `family_total` to the least
    at_end_of_range: bool
    within_error: bool
    methods_disagree: bool
    speed_length_ratio: float
    brewer_cp: float
    p: float
    interferences: tuple[Interference, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]

    @property
    def answer(self) -> str:
        """The finding, in a few plain sentences."""
        found = f"At {self.speed:g} knots {METHODS[self.method]} finds the least resistance at Cp {self.best_cp:.3f}"
        if math.isnan(self.gain_percent):
            sentences = [f"{found}. This hull's {self.form.cp:.3f} is outside the range compared, so no gain is given."]
        elif abs(self.best_cp - self.form.cp) <= _SAME_CP:
            sentences = [f"{found}, which this hull has."]
        else:
            sentences = [f"{found}: {self.gain_percent:.1f} % less than at this hull's {self.form.cp:.3f}."]
            if self.within_error:
                sentences.append(
                    f"That is within the method's error, taken as {METHOD_ERROR:g} %, and no reason to change Cp."
                )
        if self.at_end_of_range:
            end, onward = ("low", "lower") if self.best_cp < self.cp[np.isfinite(self.total)][1] else ("high", "higher")
            sentences.append(f"The best lies at the {end} end of the range, so a true optimum may be {onward} still.")
        if self.methods_disagree:
            best = self.cp[np.nanargmin(self.second_total)]
            sentences.append(
                f"{METHODS[self.second_method]} points the other way, to Cp {best:.3f}: the methods do not settle it."
            )
        if math.isnan(self.brewer_cp):
            sentences.append(f"Brewer's table ends below this speed, at Cp {BREWER[-1][1]:g}.")
        else:
            sentences.append(f"Brewer's table gives Cp {self.brewer_cp:.3f}.")
        return " ".join(sentences)

    def as_dict(self) -> dict[str, Any]:
        """Every field and the answer as strict JSON, with None where there is no figure."""

        def plain(value: Any) -> Any:
            if isinstance(value, np.ndarray):
                return [json_number(each) for each in value]
            return json_number(value) if isinstance(value, float) else value

        return {
            "answer": self.answer,
            **{name: plain(value) for name, value in vars(self).items()},
            "form": self.form.as_dict(),
            "interferences": [each._asdict() for each in self.interferences],
            "notes": list(self.notes),
            "warnings": list(self.warnings),
        }


def compare_cp(
    hull: HullOrMesh,
    speed: float,
    *,
    method: str = "holtrop",
    draft: float | None = None,
    displacement: float | None = None,
    backbone: "Backbone | None" = None,
    density: float | None = None,
) -> CpComparison:
    """Compare seven hulls of different Cp that have this hull's LWL, displacement and ratio of beam to draft.

    They are gulets of Cp 0.55 to 0.70. For a form hull, or any with a ship's Cm, they are form hulls around its Cp.

    Args:
        hull: a Vessel, a Hull, or a closed mesh in metres.
        speed: knots.
        method: any of `resistance_curve` but short.
        draft, displacement, backbone, density: as for `measure_form`.
    """
    speed, method = require_within("speed", speed, 0.1, FASTEST, "knots"), require_method(method)
    if method == "short":
        raise InputError("the short formula cannot hold the displacement: compare Cp by a Holtrop or a Delft method")
    form = measure_form(hull, draft=draft, displacement=displacement, backbone=backbone, density=density)
    own = resistance_curve(form, speed, method=method)
    cps, members, kind, own_shape = _family(as_vessel(hull).design, form)
    family = [_sister(form, member) for member in members]
    second_method = "delft" if method.startswith("holtrop") else "holtrop"
    curves, checks = ([resistance_curve(each, speed, method=by) for each in family] for by in (method, second_method))
    total, second = (read_only(np.array([curve.total[0] for curve in each])) for each in (curves, checks))
    given = np.isfinite(total)
    if given.sum() < 3:
        reasons = (text for curve in curves[3:] + curves for text in with_code(curve.warnings, Code.NO_RESISTANCE))
        reason = next(reasons, method)
        raise InputError(f"Cp cannot be compared at {speed:g} knots: {reason.rstrip('.')}")

    best = float(cps[np.nanargmin(total)])
    family_total = _total_at(form.cp, cps, total)
    gain = 100 * (1 - float(np.nanmin(total)) / family_total)
    warnings = list(own.warnings)
    for name, each in ((method, curves), (second_method, checks)):
        if beyond := sum(not curve.in_range[0] for curve in each):
            blank = sum(math.isnan(curve.total[0]) for curve in each)
            warnings.append(
                f"{METHODS[name]}: {beyond} of the {len(cps)} hulls compared are outside its range at this speed"
                + (f", and {blank} of them without a figure." if blank else ".")
            )
    if abs(family_total / own.total[0] - 1) > METHOD_ERROR / 100:
        warnings.append(
            f"This hull has {own.total[0]:.3g} kN where the family has {family_total:.3g} kN at the same Cp: its shape "
            "differs in more than Cp, so the family's trend may not be its own."
        )
    check = _total_at(form.cp, cps, second) if np.isfinite(second).sum() > 1 else math.nan
    if abs(check / family_total - 1) > 2 * METHOD_ERROR / 100:
        warnings.append(
            f"At this hull's Cp the two methods give the family {family_total:.3g} and {check:.3g} kN, so "
            "the level is uncertain."
        )
    notes = (
        f"The hulls compared are {kind}, each with LWL {form.lwl:.2f} m, {form.displacement:.1f} "
        f"t moulded and BWL/draft {form.bwl / form.draft:.2f}. {own_shape} are the family's own at "
        "each Cp, and the gain is measured within the family.",
        "Only resistance is compared. Cp also changes beam, stability and the room in the ends.",
        *([] if cps is CPS else ["Brewer's table is for sailing yachts, and no guide to a workboat or a ship."]),
        *(["Every hull carries this one's appendages."] if form.appendages else []),
        *own.notes,
    )
    return CpComparison(
        speed=speed,
        froude=speed * KNOT / math.sqrt(GRAVITY * form.lwl),
        method=method,
        second_method=second_method,
        form=form,
        cp=cps,
        bwl=read_only(np.array([each.bwl for each in family])),
        draft=read_only(np.array([each.draft for each in family])),
        wetted_area=read_only(np.array([each.wetted_area for each in family])),
        total=total,
        second_total=second,
        hull_total=float(own.total[0]),
        family_total=family_total,
        best_cp=best,
        gain_percent=gain,
        at_end_of_range=best in cps[given][[0, -1]].tolist(),
        within_error=gain < METHOD_ERROR,
        methods_disagree=_disagree(total, second),
        speed_length_ratio=speed_length_ratio(speed, form.lwl),
        brewer_cp=brewer_cp(speed, form.lwl),
        p=p_number(speed, form.lwl, form.cp),
        interferences=interferences(speed, form.lwl, form.cp),
        notes=notes,
        warnings=tuple(warnings),
    )


def _family(design: Hull | None, form: Form) -> tuple[Array, list[Hull], str, str]:
    """The Cp of each hull to compare, the hulls, their kind in words, and what they do not take from this one."""
    if form.cm <= _SQUAREST_GULET and not (design and design.source.get("family") == "form"):
        return CPS, [_gulet(float(cp)) for cp in CPS], "gulets of the smooth family", "Sections, entrance and LCB"
    step = CPS[1] - CPS[0]
    cps = (CPS + step * np.clip(round((form.cp - CPS[3]) / step), 0, 6)).round(3)
    cm = float(np.clip(form.cm, *form_request.CM_RANGE))
    lwl = float(np.clip(form.lwl, form_request.BOAT, form_request.SHIP))  # it chooses between V and U sections

    def members(lcb: float | None) -> list[Hull]:
        return [generate(lwl, float(cp), family="form", cm=cm, lcb=lcb) for cp in cps]

    kind = f"form hulls of Cm {cm:.3f}"
    try:
        return read_only(cps), members(form.lcb), f"{kind} and LCB {form.lcb:+.2f} %", "Sections and entrance"
    except InputError:  # this LCB does not suit every Cp
        return read_only(cps), members(None), kind, "Sections, entrance and LCB"


@cache
def _gulet(cp: float) -> Hull:
    return generate(20, cp, method="smooth")


def _sister(form: Form, member: Hull) -> Form:
    """A hull of the family, stretched to the form's length, volume and beam/draft. Stretching keeps Cp."""
    shape = measure_underwater(member.side, member.draft)
    along = form.lwl / shape.lwl
    section = form.volume / (shape.volume * along)
    flatter = form.bwl / form.draft / (member.bwl / member.draft)
    across, up = math.sqrt(section * flatter), math.sqrt(section / flatter)
    stretched = Hull(member.side.with_poles(member.side.poles * [along, across, up]), member.draft * up)
    sister = measure_form(stretched, density=form.density)
    return replace(sister, appendages=form.appendages, total_draft=sister.draft + form.total_draft - form.draft)


def _total_at(cp: float, cps: Array, total: Array) -> float:
    from scipy.interpolate import PchipInterpolator

    cps = cps[np.isfinite(total)]
    if not cps[0] - _SAME_CP <= cp <= cps[-1] + _SAME_CP:
        return math.nan
    return float(PchipInterpolator(cps, total[np.isfinite(total)])(np.clip(cp, cps[0], cps[-1])))


def _disagree(first: Array, second: Array) -> bool:
    """Whether each method's best hull lies far from the other's, and is more than 1 % worse by it."""
    both = np.isfinite(first + second)
    if both.sum() < 3:
        return False
    first, second = first[both], second[both]
    one, other = first.argmin(), second.argmin()
    return bool(abs(one - other) > 1 and second[one] > 1.01 * second[other] and first[other] > 1.01 * first[one])
