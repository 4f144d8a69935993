"""Judge a loading by sets of criteria, and find the highest KG that passes."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from hullgen.constants import SEA_WATER_DENSITY
from hullgen.errors import InputError, require_finite, require_within
from hullgen.hydrostatics.equilibrium import float_at_trim
from hullgen.hydrostatics.gravity import centre_of_gravity
from hullgen.hydrostatics.inputs import HullOrMesh, displaced_volume, read_only, require_numbers
from hullgen.hydrostatics.solid import Solid
from hullgen.notes import Code, Note
from hullgen.stability.condition import FloatedLoading, Heeling
from hullgen.stability.criteria import Criteria, CriteriaSet, combined_rules, criteria_sets, find_criteria
from hullgen.stability.gz import STEEPEST_TRIM
from hullgen.stability.max_kg import solve_max_kg
from hullgen.stability.provisional import intact_gaps
from hullgen.stability.remarks import DESIGN_CHECK, input_warnings, method_notes, state_warnings
from hullgen.stability.righting import SIDE_NAMES, Righting
from hullgen.stability.rules import judge
from hullgen.stability.verdict import Figures, Floating, LeverCurve, MaxKGCurve, StabilityCheck
from hullgen.vessel.loading.condition import Loading
from hullgen.vessel.vessel import as_vessel

__all__ = ["MaxKGCurve", "StabilityCheck", "check_stability", "criteria_sets", "max_kg_curve"]

DISPLACEMENT_SHARES = (0.7, 0.8, 0.9, 1.0, 1.1, 1.2)
FULLEST = 0.95  # of the hull's whole volume, for the default displacements


def check_stability(
    hull: HullOrMesh,
    loading: Loading | None = None,
    *,
    criteria: Criteria = "imo",
    displacement: float | None = None,
    kg: float | None = None,
    lcg: float | None = None,
    density: float | None = None,
    trim: float | None = None,
    max_kg: bool = True,
) -> StabilityCheck:
    """Judge one loading, or every condition of a Vessel. Of those, the result is the one that fares worst.

    Args:
        hull: a Vessel, a Hull, or a closed mesh in metres.
        loading: the condition, with its tanks, openings and windage. Without it, `displacement`, `kg`, `lcg` and
            `density` make one, with the defaults of `gz_curve`.
        criteria: the names that `hullgen criteria` lists, or paths of TOML files, as a list or with commas between.
        trim: degrees, positive bow down, held at every heel. Left out, the hull trims freely.
        max_kg: False skips the search for the highest KG.
    """
    sets = find_criteria(criteria)
    if loading is None:
        vessel = as_vessel(hull, displacement=displacement, kg=kg, lcg=lcg, density=density)
        checks = [check_condition(afloat_with(vessel, each, trim), sets, max_kg=max_kg) for each in vessel.loadings]
        worst, names = worst_of(checks), ", ".join(repr(each.name) for each in vessel.loadings)
        worst = replace(worst, provisional=gathered(checks, "provisional"))
        note = Note(Code.CONDITION, f"Of {names}, these figures are for {worst.loading.name!r}, which fares worst.")
        return worst if len(checks) == 1 else replace(worst, notes=(*worst.notes, note))
    if any(value is not None for value in (displacement, kg, lcg)):
        raise InputError("give a loading, or a displacement, KG and LCG, not both")
    condition = afloat_with(hull, loading, trim)
    if density not in (None, SEA_WATER_DENSITY, condition.loading.density):
        raise InputError(f"the loading has its own density, {condition.loading.density:g} t/m^3: change it there")
    return check_condition(condition, sets, max_kg=max_kg)


def worst_of(checks: Iterable[StabilityCheck]) -> StabilityCheck:
    """A failure comes before a rule not assessed; among equals, that with G nearest its limit or farthest over."""

    def standing(check: StabilityCheck) -> tuple[int, float, float]:
        spare = -math.inf if check.max_kg is None else check.max_kg - check.loading.cog[2]
        return ("fail", "not assessed", "pass").index(check.verdict), spare, check.figures.gm

    return min(checks, key=standing)


def gathered(checks: Sequence[Any], field: str) -> tuple[str, ...]:
    """Each sentence in a field of these results once, under the names of its conditions unless it holds for all."""
    owners: dict[str, list[str]] = {}
    for check in checks:
        for sentence in dict.fromkeys(getattr(check, field)):
            owners.setdefault(sentence, []).append(check.loading.name)
    return tuple(
        sentence if len(names) == len(checks) else f"{'; '.join(names)}: {sentence}"
        for sentence, names in owners.items()
    )


def check_condition(condition: FloatedLoading, sets: Sequence[CriteriaSet], *, max_kg: bool) -> StabilityCheck:
    """The verdict on a hull that is afloat already, by sets that are read already."""
    rules, loading = combined_rules(sets), condition.loading
    rows, (heeling, *_) = judge(condition, rules, loading.cog[2])

    floating = _floating(heeling)
    winds = [rule.wind_pressure for rule in rules if rule.needs("windage")]
    weather = heeling.weather(winds[0]) if winds and loading.windage is not None else None
    sails = loading.openings is not None and any("steady_heel" in (rule.quantity, rule.of) for rule in rules)
    warnings = [*input_warnings(heeling, rows), *state_warnings(heeling, floating, weather)]
    highest = governing = None
    if max_kg and any(row.passed is not None for row in rows):
        highest, governing = solve_max_kg(condition, rules)
        if highest is None:
            warnings.append(f"No KG passes at this displacement: even with G at the keel, {governing!r} fails.")
        elif loading.cog[2] < highest and any(row.passed is False for row in rows):
            warnings.append(f"She fails although KG is under the maximum of {highest:g} m: not every lower KG passes.")
    notes = [*warnings, *loading.notes, *method_notes(heeling, rules, rows), *(n for s in sets for n in s.notes)]
    return StabilityCheck(
        passed=all(row.passed for row in rows),
        max_kg=highest,
        governing=governing,
        criteria=tuple(rows),
        sets=tuple(chosen.title for chosen in sets),
        loading=loading,
        fixed_trim=condition.righting.fixed_trim,
        side=SIDE_NAMES[heeling.side],
        equilibrium=floating,
        curve=_curve(heeling),
        figures=_figures(heeling),
        deck_edge_angle=heeling.deck_edge_angle,
        downflooding_angle=heeling.downflooding[0],
        downflooding_opening=heeling.downflooding[1],
        vanishing_angle=heeling.levers.vanishing,
        above_water=condition.side_areas[0] if winds else None,
        below_water=condition.side_areas[1] if winds else None,
        weather=weather,
        sailing=heeling.sailing if sails else None,
        warnings=tuple(warnings),
        notes=tuple(dict.fromkeys([*notes, *condition.righting.solid.notes, DESIGN_CHECK])),
        provisional=intact_gaps(heeling, rules),
    )


def max_kg_curve(
    hull: HullOrMesh,
    loading: Loading | None = None,
    criteria: Criteria = "imo",
    displacements: Iterable[float] | None = None,
    *,
    trim: float | None = None,
) -> MaxKGCurve:
    """The highest KG that passes against displacement, with the rule that governs each.

    The loading gives the openings, the windage, the liquids, TCG and the upright trim, all of which are kept.
    `displacements` are in tonnes: by default 70 % to 120 % of the loading's, as far as the hull floats them.
    """
    rules = combined_rules(find_criteria(criteria))
    given = afloat_with(hull, loading, trim)
    loading = given.loading
    solid, upright = given.righting.solid, given.righting.trim_at(np.zeros(1))
    if displacements is None:
        most = max(FULLEST * solid.volume * loading.density, loading.displacement)
        displacements = [share * loading.displacement for share in DISPLACEMENT_SHARES]
        displacements = [tonnes for tonnes in displacements if tonnes <= most]
    weights = require_numbers("displacements", displacements).tolist()
    volumes = [displaced_volume(solid, tonnes, loading.density) for tonnes in weights]

    drafts, answers, unassessed = [], [], {}
    condition = given
    for tonnes, volume in zip(weights, volumes, strict=True):
        if tonnes == loading.displacement:
            condition = given
        else:
            liquids = loading.liquids(tonnes)
            afloat = float_at_trim(solid, volume, given.righting.gravity, np.zeros(1), np.radians(upright), liquids)
            lcg = loading.cog[0] + float((afloat.buoyancy - afloat.gravity)[0, 0] / afloat.axes[0, 0, 0])
            moved = replace(loading, displacement=tonnes, cog=(lcg, *loading.cog[1:]))
            righting = Righting(solid, moved, trim, mirrored=given.sheer is not None, near=condition.righting)
            condition = FloatedLoading(righting, given.sheer)
        rows, heelings = judge(condition, rules, loading.cog[2])
        unassessed.update({row.name: row for row in rows if row.passed is None})
        drafts.append(condition.draft)
        answers.append(solve_max_kg(condition, rules) if any(row.passed is not None for row in rows) else (None, None))

    notes = input_warnings(heelings[0], list(unassessed.values()))
    for tonnes, (highest, governing) in zip(weights, answers, strict=True):
        if highest is None and governing:
            notes.append(f"No KG passes at {tonnes:.4g} t: even with G at the keel, {governing!r} fails.")
    notes.append(
        Note(
            Code.HELD_FOR_MAX_KG,
            f"Every displacement has the upright trim ({upright[0].round(2) + 0.0:.2f} degrees), the TCG and the "
            f"free-surface moment ({loading.free_surface_moment:.4g} t m) of {loading.name!r}. KG is before the "
            f"correction.{' The liquid in her cut tanks shifts at each.' * (loading.liquids() is not None)}",
        )
    )
    return MaxKGCurve(
        displacement=tuple(weights),
        draft=tuple(drafts),
        max_kg=tuple(highest for highest, _ in answers),
        governing=tuple(governing for _, governing in answers),
        complete=not unassessed,
        notes=(*notes, *solid.notes),
    )


def afloat_with(
    hull: HullOrMesh, loading: Loading | None, trim: float | None = None, *, near: Righting | None = None
) -> FloatedLoading:
    """The hull floated at every heel with this loading, or in her heaviest condition, ready to be judged.

    Args:
        hull, loading, trim: as for `check_stability`.
        near: as for `Righting`.
    """
    if trim is not None:
        trim = require_within("trim", require_finite("trim", trim), -STEEPEST_TRIM, STEEPEST_TRIM, "degrees")
    vessel = as_vessel(hull)
    loading, solid, sheer = vessel.fitted_out(loading), vessel.solid, vessel.sheer
    _require_aboard(solid, loading)
    return FloatedLoading(Righting(solid, loading, trim, mirrored=sheer is not None, near=near), sheer)


def _require_aboard(solid: Solid, loading: Loading) -> None:
    """An opening in millimetres would never flood, and so pass every rule."""
    volume = displaced_volume(solid, loading.displacement, loading.density)
    solid.notes += tuple(centre_of_gravity(solid, volume, loading.cog, None, None)[1])
    reach = np.array([0.1 * solid.size, 0.25 * (solid.high[1] - solid.low[1]), solid.size])
    for opening in loading.openings or ():
        for axis, low, high in zip("xyz", solid.low - reach, solid.high + reach, strict=True):
            require_within(f"{axis} of the opening {opening.name!r}", getattr(opening, axis), low, high, "m")
    for part in loading.windage or ():
        require_within(f"z of the wind area {part.name!r}", part.z, solid.low[2], solid.high[2] + 2 * solid.size, "m")


def _floating(heeling: Heeling) -> Floating:
    righting, levers = heeling.condition.righting, heeling.levers
    capsizes = levers.rest is None
    if levers.rest is None:
        overturned = levers.rises_through(lambda _: 0.0, 0.0, 180.0)
        heel = heeling.side * (180.0 if overturned is None else overturned)
    else:
        heel = heeling.side * levers.rest + 0.0
    aft, middle, forward = (None, None, None) if capsizes else righting.drafts(heel, heeling.condition.deck)
    trim = round(float(righting.trim_at(np.array([heel]))[0]), 9) + 0.0
    return Floating(middle, aft, forward, heel, trim, abs(heel) if levers.gm < 0 and not capsizes else None, capsizes)


def _curve(heeling: Heeling) -> LeverCurve:
    heel = np.arange(-90.0, 181.0)
    gz, trim = heeling.levers.spline(heel), heeling.condition.righting.trim_at(heeling.side * heel)
    return LeverCurve(read_only(heel), read_only(gz.round(9) + 0.0), read_only(trim.round(9) + 0.0))


def _figures(heeling: Heeling) -> Figures:
    levers, righting = heeling.levers, heeling.condition.righting
    end = heeling.last_dry_angle
    angle, greatest = levers.peak(0, end)
    return Figures(
        gm=levers.gm,
        gz_30=levers(30) if end >= 30 else 0.0,
        max_gz=greatest,
        angle_of_max_gz=angle,
        area_to_max_gz=levers.area(0, angle),
        area_0_30=levers.area(0, min(30, end)),
        area_0_40=levers.area(0, min(40, end)),
        area_30_40=levers.area(30, min(40, end)),
        range_of_stability=levers.vanishing - levers.start,
        gm_solid=righting.gm_solid,
        free_surface_correction=righting.free_surface_correction,
        km=heeling.kg + righting.gm_solid * float(righting.axes[2, 2]),
    )
