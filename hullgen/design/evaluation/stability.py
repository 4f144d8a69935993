"""A candidate's stability: on a coarse mesh, and again on the full one wherever that could change a verdict."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from hullgen.geometry.meshing import triangulate
from hullgen.hydrostatics.inputs import LEVEL
from hullgen.hydrostatics.particulars import Hydrostatics
from hullgen.hydrostatics.solid import Solid
from hullgen.stability.check import afloat_with, check_condition
from hullgen.stability.condition import FloatedLoading
from hullgen.stability.criteria import CriteriaSet, combined_rules
from hullgen.stability.max_kg import estimate_max_kg
from hullgen.stability.righting import Righting
from hullgen.stability.rules import judge, slack
from hullgen.stability.verdict import Criterion, StabilityCheck
from hullgen.vessel.vessel import Vessel

COARSE = 0.5  # of the mesh's steps each way
CURVE_TOLERANCE = 3e-4  # of the beam: a step of heel is halved again while the spline misses its middle by more
# A verdict is in doubt if it would change with G this much higher or lower, as a share of the beam,
DOUBT_IN_KG = 0.003
# or if its margin is less than this share of the limit.
DOUBT_IN_MARGIN = 0.02
_BARELY = 1e-12


def check_quickly(vessel: Vessel, afloat: Hydrostatics, sets: Sequence[CriteriaSet]) -> StabilityCheck:
    """The verdicts of `check_stability`, with nearly its figures, for a bare vessel that floats as `afloat`."""
    loading = vessel.loading()
    coarse, kg = Solid(*triangulate(vessel.hull.faces, COARSE)), loading.cog[2]
    # Its own displacement and LCG float the coarse mesh at the same waterline.
    below = coarse.immerse(LEVEL[None], np.array([afloat.draft - coarse.centre[2]]))
    lcg = float(below.buoyancy[0, 0] + coarse.centre[0])
    like = replace(loading, displacement=float(below.volume[0]) * loading.density, cog=(lcg, 0.0, kg))
    righting = Righting(coarse, like, None, mirrored=True, tolerance=CURVE_TOLERANCE)
    righting.gm_solid = afloat.kmt - kg  # the full mesh's is at hand
    condition = FloatedLoading(righting, vessel.sheer)
    check = check_condition(condition, sets, max_kg=False)
    if _in_doubt(condition, check, sets, DOUBT_IN_KG * afloat.bwl):
        condition = afloat_with(vessel, loading)
        check = check_condition(condition, sets, max_kg=False)
    return with_quick_max_kg(check, condition, sets)


def with_quick_max_kg(check: StabilityCheck, condition: FloatedLoading, sets: Sequence[CriteriaSet]) -> StabilityCheck:
    """A check with an estimate of the highest KG that passes, if any of its rules was assessed."""
    if all(row.passed is None for row in check.criteria):
        return check
    highest, governing = estimate_max_kg(condition, combined_rules(sets))
    return replace(check, max_kg=highest, governing=governing)


def verdict_figures(check: StabilityCheck) -> dict[str, Any]:
    """The columns that sum up a check."""
    least, rule = least_slack(check.criteria)
    margin = None if check.max_kg is None else round(check.max_kg - check.loading.cog[2], 7) + 0.0
    if least is not None and least >= 0:
        margin = max(margin or 0.0, 0.0)  # the highest KG is rounded down
    return {
        **{"passed": check.passed, "max_kg": check.max_kg, "kg_margin": margin, "governing": check.governing or ""},
        **{"tightest_rule": rule, "tightest_slack": least},
    }


def least_slack(criteria: Sequence[Criterion]) -> tuple[float | None, str]:
    """The least margin as a share of its limit, and the name of that rule; None if no rule was assessed."""

    def share(row: Criterion) -> float:
        if row.margin is None:
            return -1.0
        return slack(row) if row.passed else min(slack(row), -_BARELY)  # "more than" fails on its limit

    least = min((row for row in criteria if row.passed is not None), key=share, default=None)
    return (None, "") if least is None else (share(least), least.name)


def _in_doubt(condition: FloatedLoading, check: StabilityCheck, sets: Sequence[CriteriaSet], shift: float) -> bool:
    if any(abs(slack(row)) < DOUBT_IN_MARGIN for row in check.criteria):
        return True
    # A wide margin is no proof: the angle of the greatest lever leaps when a second hump outgrows the first.
    rules, kg = combined_rules(sets), condition.loading.cog[2]
    verdicts = [row.passed for row in check.criteria]
    return any([row.passed for row in judge(condition, rules, kg + step)[0]] != verdicts for step in (shift, -shift))
