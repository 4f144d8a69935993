"""Several loading conditions judged together, and the worst of them at other heights of G."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from hullgen.errors import InputError
from hullgen.hydrostatics.inputs import HullOrMesh, require_numbers
from hullgen.stability.check import afloat_with, check_condition, check_stability, gathered, worst_of
from hullgen.stability.criteria import Criteria, find_criteria
from hullgen.stability.verdict import StabilityCheck
from hullgen.vessel.loading.condition import Loading
from hullgen.vessel.vessel import as_vessel

FORMAT, VERSION = "hullgen stability", 1
MOST_KGS = 16  # as many as a plot can tell apart
_HEADLINE = ("passed", "verdict", "complete", "displacement", "kg", "kg_assumed", "max_kg", "governing", "criteria")


@dataclass(frozen=True, eq=False)
class Assessment:
    """The checks of one hull by the same criteria."""

    conditions: tuple[StabilityCheck, ...]
    family: tuple[StabilityCheck, ...] = ()  # the worst condition with other values of KG

    @property
    def passed(self) -> bool:
        """Whether every rule was assessed and passed in every condition. The family has no say."""
        return all(check.passed for check in self.conditions)

    @property
    def worst(self) -> StabilityCheck:
        return worst_of(self.conditions)

    @property
    def warnings(self) -> tuple[str, ...]:
        return gathered(self.conditions, "warnings")

    @property
    def notes(self) -> tuple[str, ...]:
        """The warnings again, then assumptions and method."""
        return gathered(self.conditions, "notes")

    @property
    def provisional(self) -> tuple[str, ...]:
        """What a surveyor would want first. A pass is only provisional until there is nothing."""
        sailing = any(check.sailing for check in self.conditions)
        alone = "The rules for sail want both departure and arrival: give a condition for each."
        return (*gathered(self.conditions, "provisional"), *[alone] * (sailing and len(self.conditions) == 1))

    def as_dict(self) -> dict[str, Any]:
        """Strict JSON, whose first keys speak for the worst condition."""
        conditions = [{"name": check.loading.name, **check.as_dict()} for check in self.conditions]
        worst = conditions[self.conditions.index(self.worst)]
        family = (check.as_dict() for check in self.family)
        return {
            "format": FORMAT,
            "version": VERSION,
            **{key: worst[key] for key in _HEADLINE},
            "provisional": list(self.provisional),
            "condition": worst["name"],
            "conditions": conditions,
            "kg_family": [{key: each[key] for key in ("kg", "verdict", "side", "figures", "curve")} for each in family],
            "warnings": list(self.warnings),
            "notes": list(self.notes),
        }


def assess(
    hull: HullOrMesh,
    loadings: Loading | Iterable[Loading] | None = None,
    *,
    criteria: Criteria = "imo",
    trim: float | None = None,
    kgs: Iterable[float] | None = None,
) -> Assessment:
    """Check each loading, which by default are the vessel's own, and then the worst with G at each of `kgs`."""
    hull = as_vessel(hull)
    loadings = hull.loadings if loadings is None else loadings
    loadings = (loadings,) if isinstance(loadings, Loading) else tuple(loadings)
    if not loadings:
        raise InputError("there is no loading condition to check")
    heights = [] if kgs is None else sorted(set(require_numbers("values of KG", kgs).tolist()))
    if len(heights) > MOST_KGS:
        raise InputError(f"a family holds up to {MOST_KGS} values of KG, not {len(heights)}")
    assessment = Assessment(tuple(check_stability(hull, each, criteria=criteria, trim=trim) for each in loadings))
    return with_family(hull, assessment, heights, criteria)


def with_family(hull: HullOrMesh, assessment: Assessment, kgs: Iterable[float], criteria: Criteria) -> Assessment:
    worst = assessment.worst
    x, y, _ = worst.loading.cog
    family, near = [], None
    for kg in kgs:
        condition = afloat_with(
            hull, replace(worst.loading, cog=(x, y, kg), kg_assumed=False, kg_doubt=0.0), worst.fixed_trim, near=near
        )
        family.append(check_condition(condition, find_criteria(criteria), max_kg=False))
        near = condition.righting
    return replace(assessment, family=tuple(family))
