"""A candidate that is built as a whole boat, and so floats at her estimated weight with her estimated KG."""

from collections.abc import Sequence
from typing import Any

from hullgen.design.evaluation.settings import StudySettings
from hullgen.design.evaluation.stability import with_quick_max_kg
from hullgen.design.layout.build import build_vessel
from hullgen.errors import InputError
from hullgen.geometry.hull import Hull
from hullgen.hydrostatics.inputs import volume_below
from hullgen.stability.check import afloat_with, check_condition, worst_of
from hullgen.stability.criteria import CriteriaSet
from hullgen.stability.verdict import StabilityCheck
from hullgen.vessel.vessel import Vessel


def build_candidate(hull: Hull, trial: StudySettings) -> Vessel:
    """The hull as `hullgen build` would lay her out. Raises InputError, with the cause, if her parts do not fit."""
    try:
        vessel = build_vessel(hull, guests=trial.guests, construction=trial.construction, density=trial.density)
        vessel.loading()  # her parts are laid out only when they are first needed
    except InputError as error:
        raise InputError(f"her layout is refused: {error}") from None
    return vessel


def check_conditions(vessel: Vessel, sets: Sequence[CriteriaSet]) -> StabilityCheck:
    """The condition that fares worst, as `check_stability` finds it, but with a quick estimate of the highest KG."""
    checks = []
    for loading in vessel.loadings:
        condition = afloat_with(vessel, loading)
        checks.append(with_quick_max_kg(check_condition(condition, sets, max_kg=False), condition, sets))
    return worst_of(checks)


def weight_figures(vessel: Vessel, check: StabilityCheck) -> dict[str, Any]:
    """The columns that a built candidate has beyond a bare one's, and her least GM in any condition."""
    lightship, heaviest = vessel.weight_list.total, vessel.upright()
    assert lightship is not None
    design = volume_below(vessel.solid, vessel.hull.draft) * heaviest.density
    others = [vessel.upright(each.name).gm for each in vessel.loadings if each.name != check.loading.name]
    return {
        **{"lightship": lightship.mass, "loaded_mass": heaviest.displacement, "loaded_draft": heaviest.draft},
        "gap": 100 * (1 - heaviest.displacement / design),
        "kg_doubt": check.loading.kg_doubt,
        "guests": float(vessel.accommodation.guests if vessel.accommodation else 0),
        "condition": check.loading.name,
        "gm": min(check.figures.gm, *others) if others else check.figures.gm,
    }
