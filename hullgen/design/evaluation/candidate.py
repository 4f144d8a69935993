"""One design of a study: its hull, and a flat row of its figures."""

import gc
import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from hullgen.constants import GRAVITY
from hullgen.design.evaluation.built import build_candidate, check_conditions, weight_figures
from hullgen.design.evaluation.settings import (
    CURVE_FIGURES,
    DIMENSIONS,
    LOADING_PARAMETERS,
    PARTICULARS,
    StudySettings,
    require_speed,
)
from hullgen.design.evaluation.stability import check_quickly, verdict_figures
from hullgen.errors import InputError, require_finite
from hullgen.families.generate import FAMILY_PARAMETERS, generate
from hullgen.geometry.fairness import measure_fairness
from hullgen.geometry.hull import Hull
from hullgen.hydrostatics.particulars import Hydrostatics, compute_hydrostatics
from hullgen.notes import Code, with_code, without_code
from hullgen.performance.resistance.curve import resistance_curve
from hullgen.performance.resistance.form import Form, form_at, measure_form
from hullgen.stability.verdict import StabilityCheck
from hullgen.units import KNOT
from hullgen.vessel.outfit import fit_out
from hullgen.vessel.vessel import Vessel

__all__ = ["Parameters", "Row", "StudySettings", "evaluate", "make_hull"]

Parameters = Mapping[str, float | str]
Row = dict[str, Any]

USUAL_FROUDE = 0.3
DIGITS = 7  # significant; the last bits of a result may differ between processors
# Every row would have these. `kg_assumed`, `not_assessed` and the study's notes say the same once.
_COMMON_WARNINGS = (Code.NO_OPENINGS, Code.NOT_ASSESSED, Code.KG_ASSUMED, Code.KG_ESTIMATED)


def make_hull(parameters: Parameters, trial: StudySettings) -> Hull:
    """The hull of a design. Raises InputError if it cannot be made."""
    shape: dict[str, Any] = {name: value for name, value in parameters.items() if name not in LOADING_PARAMETERS}
    for name in ("lwl", "cp"):
        if name not in shape:
            raise InputError(f"{name} is missing: every hull needs lwl and cp")
    if "density" in FAMILY_PARAMETERS[trial.family] or "displacement" in shape:
        shape["density"] = trial.density
    return generate(family=trial.family, **shape)


def evaluate(parameters: Parameters, trial: StudySettings) -> Row:
    """The row of a design at its design waterline, with the keys of `trial.columns(parameters)`.

    `parameters` are those of `generate`, with `kg` or `kg_ratio` (KG over depth), and `speed`. They stand in the row
    as given. A figure that does not exist is None, and a text that does not is "". A design that cannot be made or
    judged has `feasible` False, its `reason`, and no figures.

    `passed` says that every criterion was assessed and passed. `max_kg` is the highest KG that passes those assessed,
    `kg_margin` is that less `kg`, and `governing` is the rule that sets it, or that no KG meets.

    `tightest_slack` is the least of the assessed criteria's margins at her own KG, each as a share of its limit (or in
    its own unit, where the limit is 0), and `tightest_rule` names that criterion. So it is 0 or more just when all of
    them pass, and None if none was assessed. A criterion whose quantity does not exist counts as -1.

    With `trial.built`, stability is that of her worst `condition`, and resistance that of her heaviest.

    `fair` is None unless `trial.fairness` is set. `resistance` is None where the method has no figure.
    """
    row: Row = {name: "" if kind is str else None for name, kind in trial.columns(parameters).items()}
    try:
        figures = _figures(parameters, trial)
    except InputError as error:
        figures = {"feasible": False, "reason": str(error)}
    except (ArithmeticError, LookupError, RuntimeError, ValueError) as error:
        figures = {"feasible": False, "reason": f"the calculation failed ({type(error).__name__}: {error})"}
    gc.collect(1)  # a few cycles hold a megabyte of mesh, and the collector counts objects, not bytes
    row.update({name: _plain(value) for name, value in figures.items()})
    row.update(family=trial.family, resistance_method=trial.resistance_method, density=trial.density)
    row.update(parameters, criteria=",".join(each.name for each in trial.sets))
    return row


def _figures(parameters: Parameters, trial: StudySettings) -> Row:
    hull = make_hull(parameters, trial)
    afloat = compute_hydrostatics(hull, density=trial.density)
    form = form_at(hull, afloat)
    vessel = build_candidate(hull, trial) if trial.built else None
    resistance, resistance_warnings = _resistance(measure_form(vessel) if vessel else form, parameters, trial)
    stability, stability_warnings = (
        _built_stability(vessel, trial) if vessel else _stability(hull, afloat, parameters, trial)
    )
    faults = [f"Not fair: {fault}" for fault in measure_fairness(hull).faults] if trial.fairness else []
    return {
        "feasible": True,
        **{name: getattr(hull, name) for name in DIMENSIONS},
        **{name: getattr(afloat, name) for name in PARTICULARS},
        **{"lcb": form.lcb, "lcb_x": afloat.lcb, "lcf_x": afloat.lcf, "deck_area": deck_area(hull)},
        "fair": not faults if trial.fairness else None,
        **stability,
        **resistance,
        "warnings": " ".join([*hull.warnings, *faults, *stability_warnings, *resistance_warnings]),
    }


def deck_area(hull: Hull) -> float:
    """The area inside the sheer, seen from above, in m^2."""
    x, y, _ = hull.side.grid(np.linspace(0, 1, 801), 1.0)[:, 0].T
    return float((y[1:] + y[:-1]) @ np.diff(x))


def _stability(
    hull: Hull, afloat: Hydrostatics, parameters: Mapping[str, Any], trial: StudySettings
) -> tuple[Row, list[str]]:
    kg, depth = parameters.get("kg"), hull.depth
    if "kg_ratio" in parameters:
        if kg is not None:
            raise InputError("give kg or kg_ratio, not both")
        kg = require_finite("kg_ratio", parameters["kg_ratio"]) * depth
    vessel, moved = fit_out(hull, trial.outfit, kg=kg, lcg=afloat.lcb, density=trial.density)
    check, outside = check_quickly(vessel, afloat, trial.sets), with_code(vessel.loading().notes, Code.KG_OUTSIDE_HULL)
    return _check_figures(check, depth, trial), [*outside, *moved, *without_code(check.warnings, *_COMMON_WARNINGS)]


def _built_stability(vessel: Vessel, trial: StudySettings) -> tuple[Row, list[str]]:
    check = check_conditions(vessel, trial.sets)
    figures = _check_figures(check, vessel.hull.depth, trial) | weight_figures(vessel, check)
    return figures, list(without_code(check.warnings, *_COMMON_WARNINGS))


def _check_figures(check: StabilityCheck, depth: float, trial: StudySettings) -> Row:
    loading = check.loading
    return {
        **{"kg": loading.cog[2], "kg_ratio": loading.cog[2] / depth, "kg_assumed": loading.kg_assumed},
        **{name: getattr(check.figures, name) for name in CURVE_FIGURES},
        **verdict_figures(check),
        **{column: row.margin for column, row in zip(trial.margin_columns.values(), check.criteria, strict=False)},
        "not_assessed": "; ".join(row.name for row in check.criteria if row.passed is None),
    }


def _resistance(form: Form, parameters: Mapping[str, Any], trial: StudySettings) -> tuple[Row, tuple[str, ...]]:
    given = parameters.get("speed", trial.speed)
    usual = USUAL_FROUDE * math.sqrt(GRAVITY * float(parameters["lwl"])) / KNOT
    speed = round(usual, 2) if given is None else require_speed(given)
    curve = resistance_curve(form, speed, method=trial.resistance_method)
    figures = {
        **{"speed": speed, "speed_assumed": given is None, "froude": curve.froude[0]},
        **{
            "resistance": curve.total[0],
            "effective_power": curve.effective_power[0],
            "resistance_in_range": curve.in_range[0],
        },
    }
    return figures, curve.warnings


def _plain(value: Any) -> Any:
    if isinstance(value, float):
        return float(f"{value:.{DIGITS}g}") + 0.0 if math.isfinite(value) else None
    return bool(value) if isinstance(value, np.bool_) else value
