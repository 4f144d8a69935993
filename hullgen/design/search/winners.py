"""A few distinct hulls from the front, each checked again in full."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.design.evaluation.built import build_candidate, weight_figures
from hullgen.design.evaluation.candidate import Row, deck_area, make_hull
from hullgen.design.evaluation.stability import verdict_figures
from hullgen.design.search.brief import Brief, Requirement, amount, label, place_words
from hullgen.design.search.optimisers import EvaluatedHull
from hullgen.design.search.space import Space
from hullgen.geometry.fairness import measure_fairness
from hullgen.geometry.hull import Hull
from hullgen.hydrostatics.inputs import json_number
from hullgen.performance.resistance.curve import resistance_curve
from hullgen.performance.resistance.form import measure_form
from hullgen.stability.check import check_stability
from hullgen.stability.verdict import StabilityCheck
from hullgen.vessel.loading.condition import Loading, Weight, WindArea
from hullgen.vessel.outfit import fit_out
from hullgen.vessel.vessel import Vessel

# The column of each aim, its sign where less is better, and the name of the hull that is best at it.
AIMS = {
    "resistance": (1, "least-resistance"),
    "kg_margin": (-1, "most-kg-margin"),
    "deck_area": (-1, "most-deck-area"),
}
_SIZED_BY = {"kg_margin": "max_kg"}
BALANCED, ALTERNATIVE = "balanced", "alternative"
# The best at one aim gives way to a hull within this share of it that is better on the whole by this much of the
# front's extent. Or a hull would win by trading its freeboard for a thousandth less resistance.
TIED, MUCH = 0.005, 0.1
ALIKE = 0.01  # two hulls within this share of each other in every aim are one design
APART = 0.15  # of the front's extent: the least distance of an alternative from every other winner
MOST_DROPPED = 60


@dataclass(frozen=True, eq=False)
class Winner:
    """A hull that met the brief in the full check."""

    name: str  # also that of its folder
    best_at: tuple[str, ...]  # the names of all the places that it takes
    hull: Hull
    parameters: Mapping[str, float | str]  # those of `generate`, with the KG and the speed
    figures: Mapping[str, Any]  # measured in the full check
    stability: StabilityCheck  # its loading has the openings and the windage in this hull's axes
    at_bounds: tuple[str, ...]
    warnings: tuple[str, ...]
    vessel: Vessel  # her hull with her KG, water, openings, windage and rig; or the whole boat, if she was built

    def as_dict(self) -> dict[str, Any]:
        return {
            **{"name": self.name, "best_at": list(self.best_at), **self.figures, "parameters": dict(self.parameters)},
            "criteria": self.stability.as_dict()["criteria"],
            "provisional": list(self.stability.provisional),
            **{"at_bounds": list(self.at_bounds), "warnings": list(self.warnings)},
        }


def front_of(hulls: Sequence[EvaluatedHull]) -> list[EvaluatedHull]:
    """Those that no other matches in every aim and beats in one."""
    from pymoo.util.nds.non_dominated_sorting import NonDominatedSorting

    if not hulls:
        return []
    return [hulls[i] for i in sorted(NonDominatedSorting().do(_costs(hulls), only_non_dominated_front=True))]


def pick_winners(
    space: Space, hulls: Sequence[EvaluatedHull]
) -> tuple[list[tuple[EvaluatedHull, Winner]], dict[EvaluatedHull, str]]:
    """The winners among hulls that meet the brief, and the fault of each hull that the full check dropped."""
    checked: dict[EvaluatedHull, Winner] = {}
    dropped: dict[EvaluatedHull, str] = {}
    while True:
        places = _places(front_of(hulls), space.brief.count)
        if (unchecked := next((each for each in places if each not in checked), None)) is None:
            break
        outcome = _check(space, unchecked)
        if isinstance(outcome, Winner):
            checked[unchecked] = outcome
            continue
        dropped[unchecked] = outcome
        hulls = [each for each in (hulls if len(dropped) < MOST_DROPPED else checked) if each is not unchecked]
    named = []
    for each, names in places.items():
        hull = replace(checked[each].hull, name=f"{space.brief.name}, {place_words(names[0])}")
        vessel = checked[each].vessel.changed(hull=hull) if space.brief.trial.built else checked[each].vessel
        named.append((each, replace(checked[each], name=names[0], best_at=tuple(names), hull=hull, vessel=vessel)))
    return named, dropped


def _costs(hulls: Sequence[EvaluatedHull]) -> Array:
    return np.array([[sign * each.row[key] for key, (sign, _) in AIMS.items()] for each in hulls])


def _places(front: Sequence[EvaluatedHull], count: int) -> dict[EvaluatedHull, list[str]]:
    if not front:
        return {}
    costs = _costs(front)
    # A margin may be nil, so a difference in it counts as a share of the KG that she may have.
    sizes = np.abs([[each.row[_SIZED_BY.get(key, key)] or 0.0 for key in AIMS] for each in front])
    # An aim in which the front hardly differs must not weigh as much as the others.
    extent = np.maximum(np.ptp(costs, axis=0), 5 * ALIKE * sizes.max(axis=0) + 1e-9)
    shares = (costs - costs.min(axis=0)) / extent
    distance = np.linalg.norm(shares, axis=1)

    def twin(index: int) -> int:
        return next((i for i in names if (np.abs(costs[i] - costs[index]) <= ALIKE * sizes[index]).all()), index)

    names: dict[int, list[str]] = {}
    for column, (_, name) in enumerate(AIMS.values()):
        best = int(costs[:, column].argmin())
        tied = costs[:, column] <= costs[best, column] + TIED * abs(costs[best, column])
        rival = int(np.where(tied, distance, np.inf).argmin())
        names.setdefault(twin(rival if distance[rival] < distance[best] - MUCH else best), []).append(name)
    balanced = twin(int(distance.argmin()))
    names = {balanced: [BALANCED, *names.pop(balanced, [])], **names}
    # The farthest hull is often on the front by a hair only, beside one that anybody would rather have.
    worthy = [
        not ((costs <= cost + 2 * ALIKE * size).all(axis=1) & (distance < own - MUCH)).any()
        for cost, size, own in zip(costs, sizes, distance, strict=True)
    ]
    number = 0
    while len(names) < count:
        gaps = np.linalg.norm(shares[:, None] - shares[list(names)], axis=2).min(axis=1) * worthy
        if gaps.max() < APART or twin(index := int(gaps.argmax())) in names:
            break
        names[index] = [f"{ALTERNATIVE}-{(number := number + 1)}"]
    return {front[index]: own for index, own in list(names.items())[:count]}


def _check(space: Space, tried: EvaluatedHull) -> Winner | str:
    """Measure a hull afresh on its full mesh, as the other commands would. One that fails gives its fault."""
    brief, trial = space.brief, space.brief.trial
    hull = make_hull(tried.parameters, trial)
    if faults := measure_fairness(hull).faults:
        return f"not fair ({faults[0].rstrip('.')})"
    kg = None if tried.row["kg_assumed"] else tried.row["kg"]
    if trial.built:
        vessel = build_candidate(hull, trial)
        moved = [text for part in (vessel.framing, vessel.on_deck, vessel.below) if part for text in part.warnings]
        check, form = check_stability(vessel, criteria=trial.criteria), measure_form(hull, density=trial.density)
        weights = {"displacement": tried.row["displacement"], **weight_figures(vessel, check)}
    else:
        vessel, moved = fit_out(hull, trial.outfit, kg=kg, density=trial.density)
        check = check_stability(vessel, _as_one_weight(vessel.loading()), criteria=trial.criteria)
        form, weights = measure_form(vessel), {}
    curve = resistance_curve(
        measure_form(vessel) if trial.built else form, tried.row["speed"], method=trial.resistance_method
    )
    numbers = {
        **{key: getattr(hull, key) for key in ("loa", "lwl", "beam", "bwl", "draft", "depth", "freeboard")},
        **{"displacement": check.loading.displacement, "cp": form.cp, "cm": form.cm, "cwp": form.cwp, "lcb": form.lcb},
        **{"deck_area": deck_area(hull), "kg": check.loading.cog[2], "gm": check.figures.gm},
        **{"range_of_stability": check.figures.range_of_stability, "speed": curve.speed[0], "froude": curve.froude[0]},
        **{"resistance": curve.total[0], "effective_power": curve.effective_power[0]},
    }
    figures = {
        **{key: json_number(value) for key, value in numbers.items()},
        **{"resistance_in_range": bool(curve.in_range[0]), "kg_assumed": kg is None},
        **{"downflooding_angle": check.downflooding_angle, **verdict_figures(check), "fair": True},
        **weights,
    }
    if missed := _missed(brief, tried, figures):
        return "; ".join(missed)
    warnings = (*hull.warnings, *moved, *check.warnings, *curve.warnings)
    return Winner("", (), hull, tried.parameters, figures, check, space.at_bounds(tried.row), warnings, vessel)


def _as_one_weight(exact: Loading) -> Loading:
    """The loading in the short figures that her loading file will hold."""
    mass, x, z = (float(f"{value:.7g}") for value in (exact.displacement, exact.cog[0], exact.cog[2]))
    windage = exact.windage and tuple(
        WindArea(part.name, float(f"{part.area:.5g}"), round(part.z, 4)) for part in exact.windage
    )
    weights = [Weight("The whole boat", mass, x, 0.0, z)]
    summed = Loading.of(exact.name, weights)
    return replace(exact, displacement=summed.displacement, cog=summed.cog, weights=summed.weights, windage=windage)


def _missed(brief: Brief, tried: EvaluatedHull, figures: Row) -> list[str]:
    row, faults = {**tried.row, **figures}, []
    for each in brief.requirements:
        slack = _tolerance(each.key, row) if each.key in tried.parameters else 0.0
        if Requirement(each.name, each.key, each.low - slack, each.high + slack).miss(row) > 0:
            found = "none" if row[each.key] is None else amount(each.key, row[each.key])
            faults.append(f"{label(each.key)} {found}, against {each}")
    return faults


def _tolerance(key: str, row: Row) -> float:
    """How nearly `generate` meets a parameter. For a length it is 3 mm on a boat of 20 m."""
    others = {"cp": 0.003, "cm": 0.003, "cwp": 0.003, "lcb": 0.3, "displacement": 0.005 * row["displacement"]}
    return float(others.get(key, 1.5e-4 * row["lwl"]))
