"""Every figure of a stability booklet, gathered in one result."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.hydrostatics.bonjean import BonjeanCurves, bonjean_curves
from hullgen.hydrostatics.columns import table_columns, table_notes
from hullgen.hydrostatics.inputs import HullOrMesh
from hullgen.hydrostatics.particulars import Hydrostatics, compute_hydrostatics, hydrostatic_table
from hullgen.notes import Code, without_code
from hullgen.stability.assessment import Assessment, assess, with_family
from hullgen.stability.check import max_kg_curve
from hullgen.stability.criteria import Criteria
from hullgen.stability.cross_curves import CrossCurves, cross_curves
from hullgen.stability.fishing import FishingEstimate, fishing_estimate
from hullgen.stability.flooding.study import FloodingStudy, flooding_study
from hullgen.stability.verdict import MaxKGCurve, StabilityCheck
from hullgen.vessel.loading.condition import Loading
from hullgen.vessel.soundings import SoundingTable, sounding_table, tanks_aboard
from hullgen.vessel.vessel import Vessel, as_vessel

_DEEPEST = 0.95  # the curves stop at this share of what the hull can float, unless a condition goes further

Floodings = tuple[tuple[FloodingStudy, ...], list[str]]  # the studies, and their warnings


@dataclass(frozen=True, eq=False)
class Booklet:
    """A hull's stability in its loading conditions, with the curves that serve for any other."""

    name: str
    assessment: Assessment
    dimensions: dict[str, float]  # a design's moulded ones, or a mesh's extent
    hydrostatics: Hydrostatics  # upright, at a design's waterline or the worst condition's displacement
    at_design_waterline: bool
    max_kg_curve: MaxKGCurve  # for KG corrected for free surfaces
    cross_curves: CrossCurves
    bonjean: BonjeanCurves
    table: tuple[Hydrostatics, ...]
    fishing: FishingEstimate | None  # only within the study's range
    flooding: tuple[FloodingStudy, ...]  # of each condition that has compartments
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    tanks: tuple[SoundingTable, ...] = ()  # upright and level

    @property
    def passed(self) -> bool:
        """Whether every rule was assessed and passed in every condition, intact. Flooding has its own verdicts."""
        return self.assessment.passed

    @property
    def provisional(self) -> tuple[str, ...]:
        """What a surveyor would want first, of the intact and of the flooded hull."""
        return self.assessment.provisional

    def as_dict(self) -> dict[str, Any]:
        """Every figure and curve as strict JSON."""
        return {
            **self.assessment.as_dict(),
            "warnings": list(self.warnings),
            "notes": list(self.notes),
            "name": self.name,
            "dimensions": self.dimensions,
            "hydrostatics": self.hydrostatics.as_dict(),
            "table": table_columns(self.table),
            "max_kg_curve": self.max_kg_curve.as_dict(),
            "cross_curves": self.cross_curves.as_dict(),
            "bonjean": self.bonjean.as_dict(),
            "fishing": self.fishing.as_dict() if self.fishing else None,
            "flooding": [study.as_dict() for study in self.flooding],
            "tanks": [table.as_dict() for table in self.tanks],
        }


def stability_booklet(
    hull: HullOrMesh,
    loadings: Loading | Iterable[Loading] | None = None,
    *,
    criteria: Criteria = "imo",
    trim: float | None = None,
    kgs: Iterable[float] | None = None,
    name: str | None = None,
) -> Booklet:
    """Check each loading, and work out the curves of a booklet.

    Args:
        hull: a Vessel, a Hull, or a closed mesh in metres.
        loadings: the conditions. Left out they are a Vessel's own, and a Hull floats at its design waterline with an
            assumed KG.
        criteria: the rules, as for `check_stability`.
        trim: degrees bow down, held at every heel. Left out, the hull trims freely.
        kgs: metres, for the family of GZ curves; by default round values about the worst condition's KG and its limit.
        name: for the title; by default her own.
    """
    vessel = as_vessel(hull)
    assessment = assess(vessel, loadings, criteria=criteria, trim=trim, kgs=kgs)
    conditions = [check.loading for check in assessment.conditions]
    booklet = gather_booklet(vessel, assessment, criteria, lambda: flood_conditions(vessel, conditions))
    return replace(booklet, name=name) if name else booklet


def gather_booklet(
    vessel: Vessel, assessment: Assessment, criteria: Criteria, get_floodings: Callable[[], Floodings]
) -> Booklet:
    """The booklet of conditions that are judged already.

    Args:
        vessel: the boat.
        assessment: of her conditions.
        criteria: those by which they were judged.
        get_floodings: gives `flood_conditions` for them. It is called last, so that another process can do the work.
    """
    trim = assessment.worst.fixed_trim
    # The loadings now hold all that she adds to them, and the curves are for the body at level trim.
    worst, solid, hull, design = assessment.worst, vessel.solid, vessel.body, vessel.design
    if not assessment.family:
        assessment = with_family(hull, assessment, _family_kgs(worst, float(solid.high[2] - solid.low[2])), criteria)
    density = worst.loading.density
    if design:
        dimensions = {key: float(getattr(design, key)) for key in ("loa", "beam", "depth", "freeboard")}
    else:
        length, breadth, _ = (solid.high - solid.low).tolist()
        dimensions = {"loa": length, "beam": breadth, "bottom": float(solid.low[2]), "top": float(solid.high[2])}
    afloat = compute_hydrostatics(hull, displacement=None if design else worst.loading.displacement, density=density)
    displacements = _displacements(assessment, solid.volume * density)
    limit = _lowest_max_kg(hull, assessment, criteria, displacements)
    kn = cross_curves(hull, displacements=displacements, kg=worst.loading.cog[2], density=density, trim=trim)
    # A mesh's own table would run up to its stem head, and its end stations have no area.
    deepest = min(float(kn.draft.max()), float(solid.high[2]))
    lowest = 0.0 if -deepest / 2 < solid.low[2] < 0 else float(solid.low[2])
    drafts = _round_steps(lowest, deepest, 16)
    drafts = drafts[(drafts > lowest + 1e-6) & (drafts < solid.high[2])]
    table = hydrostatic_table(hull, drafts=None if design and deepest < 1.3 * design.draft else drafts, density=density)
    stations = 11 if design else np.linspace(solid.low[0], solid.high[0], 23)[1::2]
    try:
        fishing = fishing_estimate(hull)
    except InputError:
        fishing = None

    flooding, flooding_warnings = get_floodings()
    notes = [*assessment.notes, *kn.notes, *afloat.notes, *table_notes(table), *(design.notes if design else ())]
    if any(check.loading.liquids() for check in assessment.conditions):
        notes.append(
            "The curve of maximum KG and the cross curves hold no liquid: enter them with KG raised by the "
            "free-surface correction. A condition's own curve and maximum KG, in which its liquids shift, are exact."
        )
    if any(check.loading.density != density for check in assessment.conditions):
        notes.append(f"The conditions differ in their water; the curves and tables are for {density:g} t/m³.")
    return Booklet(
        name=vessel.title,
        assessment=_with_flooding(assessment, flooding, flooding_warnings),
        dimensions=dimensions,
        hydrostatics=afloat,
        at_design_waterline=design is not None,
        max_kg_curve=limit,
        cross_curves=kn,
        bonjean=bonjean_curves(hull, stations=stations, drafts=_round_steps(solid.low[2], solid.high[2], 32)),
        table=table,
        fishing=fishing,
        flooding=flooding,
        warnings=tuple(dict.fromkeys((*assessment.warnings, *flooding_warnings, *vessel.warnings))),
        notes=tuple(dict.fromkeys(notes)),
        tanks=tuple(map(sounding_table, tanks_aboard([check.loading for check in assessment.conditions]))),
    )


def _lowest_max_kg(hull: HullOrMesh, assessment: Assessment, criteria: Criteria, tonnes: list[float]) -> MaxKGCurve:
    """At each displacement, the least that any condition's trim, TCG, openings and windage allow."""
    worst, curves = assessment.worst, []
    for check in sorted(assessment.conditions, key=lambda check: check is not worst):
        # One curve serves every condition only if it is free of any one's slack tanks.
        frozen = replace(check.loading, free_surface_moment=0.0, tanks=(), density=worst.loading.density)
        curves.append(max_kg_curve(hull, frozen, criteria, tonnes, trim=worst.fixed_trim))

    def height(answer: tuple[float | None, str | None]) -> float:
        kg, governing = answer
        return kg if kg is not None else -math.inf if governing else math.inf  # none passes, or nothing was assessed

    answers = zip(*(zip(curve.max_kg, curve.governing, strict=True) for curve in curves), strict=True)
    heights, rules = zip(*(min(each, key=height) for each in answers), strict=True)
    notes = without_code(dict.fromkeys(note for curve in curves for note in curve.notes), Code.HELD_FOR_MAX_KG)
    complete = all(curve.complete for curve in curves)
    return replace(curves[0], max_kg=heights, governing=rules, complete=complete, notes=notes)


def _with_flooding(assessment: Assessment, studies: Sequence[FloodingStudy], failures: list[str]) -> Assessment:
    """Each condition with what its flooding leaves open. Rules after damage are no part of an intact verdict."""
    flooded = {study.loading.name: without_code(study.provisional, Code.NOT_ASSESSED) for study in studies}
    checks = []
    for check in assessment.conditions:
        name = check.loading.name
        failed = [text.removeprefix(f"{name}: ") for text in failures if text.startswith(f"{name}: ")]
        gaps = (*(text[0].upper() + text[1:] for text in failed), *check.provisional, *flooded.get(name, ()))
        checks.append(replace(check, provisional=without_code(dict.fromkeys(gaps), Code.NOT_FLOODED)))
    return replace(assessment, conditions=tuple(checks))


def flood_conditions(vessel: Vessel, loadings: Iterable[Loading]) -> Floodings:
    """A study of each loading that has compartments, and a warning for each that fails or cannot be made."""
    studies, warnings = [], []
    for loading in (each for each in loadings if each.compartments):
        try:
            studies.append(study := flooding_study(vessel.body, loading))
        except InputError as error:
            warnings.append(f"{loading.name}: flooding could not be worked out: {error}.")
            continue
        if failed := [case.name for case in study.cases if not case.passed]:
            warnings.append(
                f"{loading.name}: she fails the flooding of {'; '.join(failed)}. The verdict is for the intact hull."
            )
    return tuple(studies), warnings


def _family_kgs(check: StabilityCheck, height: float) -> list[float]:
    kg = check.loading.cog[2]
    low, high = sorted((kg, kg if check.max_kg is None else check.max_kg))
    spread = max(0.04 * height - (high - low) / 2, 0.0)
    return _round_steps(low - spread, high + spread, 5).tolist()


def _displacements(assessment: Assessment, capacity: float) -> list[float]:
    """Round values from well under the lightest condition to well over the heaviest."""
    tonnes = [check.loading.displacement for check in assessment.conditions]
    steps = _round_steps(0.75 * min(tonnes), 1.2 * max(tonnes), 9)
    steps = steps[(steps > 0) & (steps < _DEEPEST * capacity)].tolist()
    lightest = [min(tonnes)] if not steps or steps[0] > min(tonnes) else []
    heaviest = [max(tonnes)] if not steps or steps[-1] < max(tonnes) else []
    return sorted({*lightest, *steps, *heaviest})


def _round_steps(low: float, high: float, most: int) -> Array:
    """Multiples of a round step that enclose `low` and `high`, with at most `most` steps between those."""
    decade = 10.0 ** math.floor(math.log10((high - low) / most))
    step = next(decade * factor for factor in (1, 2, 2.5, 5, 10) if decade * factor * most >= (high - low) * (1 - 1e-9))
    return (np.arange(math.floor(low / step), math.ceil(high / step) + 1, dtype=float) * step).round(9)
