"""From a brief to a few best hulls."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from numbers import Integral
from typing import Any

from hullgen.design.evaluation.candidate import Row
from hullgen.design.evaluation.workers import Workers
from hullgen.design.search.brief import COUNT_RANGE, EFFORT_RANGE, FAR, SEED_RANGE, Brief
from hullgen.design.search.conflicts import Conflict, plain_conflict, searched_conflict
from hullgen.design.search.optimisers import Aim, EvaluatedHull, SearchHistory
from hullgen.design.search.remarks import search_notes, search_warnings
from hullgen.design.search.space import Space
from hullgen.design.search.winners import AIMS, Winner, front_of, pick_winners
from hullgen.errors import InputError

FORMAT = "hullgen search"
VERSION = 1

REFINING = 0.07  # of the effort, for each aim
MOST_REFINING = 150  # hulls
# The best KG margin lies on a ridge where two rules govern at once. COBYLA stalls there, and gains by starting afresh.
RESTARTS = 2
LEAST_RESTART = 20  # hulls
PATIENCE = 0.3  # of the effort: with no hull that meets the brief by then, the search turns to finding out why


@dataclass(frozen=True, eq=False)
class Search:
    """The outcome of `optimize`. An impossible brief has a `conflict` and no winners.

    candidates: a row for each hull tried, with a sweep's columns after `winner`, `on_front`, `meets_brief` and
        `misses`.
    """

    brief: Brief
    winners: tuple[Winner, ...]
    conflict: Conflict | None
    candidates: tuple[Row, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]

    def count(self, column: str) -> int:
        return sum(row[column] for row in self.candidates)

    def as_dict(self) -> dict[str, Any]:
        """All but the candidates, as strict JSON."""
        return {
            **{"format": FORMAT, "version": VERSION, "brief": self.brief.as_dict()},
            **{"tried": len(self.candidates), "meets_brief": self.count("meets_brief")},
            "on_front": self.count("on_front"),
            "winners": [winner.as_dict() for winner in self.winners],
            "conflict": self.conflict and self.conflict.as_dict(),
            **{"notes": list(self.notes), "warnings": list(self.warnings)},
        }


def optimize(
    brief: Brief,
    *,
    seed: int | None = None,
    effort: int | None = None,
    count: int | None = None,
    workers: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Search:
    """Search for the hulls of least resistance, most KG margin and most deck area that meet a brief.

    Args:
        brief: from `read_brief`.
        seed, effort, count: in place of the brief's. The effort is about the number of hulls tried, and the count the
            most winners.
        workers: processes; one for each core by default. The result does not depend on it.
        progress: called with the number of hulls done and the number planned.
    """
    if not isinstance(brief, Brief):
        raise InputError(f"the brief must come from read_brief, and not be a {type(brief).__name__}")
    brief = replace(
        brief,
        seed=_whole("seed", seed, brief.seed, SEED_RANGE),
        effort=_whole("effort", effort, brief.effort, EFFORT_RANGE),
        count=_whole("count", count, brief.count, COUNT_RANGE),
    )
    pool = Workers(workers)
    if conflict := plain_conflict(brief):
        return Search(brief, (), conflict, (), brief.notes, ())
    space = Space(brief)
    with pool:
        record = SearchHistory(brief, pool, progress)
        conflict = _search(record, space)

    meeting = [] if conflict else record.meeting(brief.requirements)
    picked, dropped = pick_winners(space, meeting)
    front = set(front_of([each for each in meeting if each not in dropped]))
    names, winners = {tried: winner.name for tried, winner in picked}, tuple(winner for _, winner in picked)
    rows = tuple(
        {"winner": names.get(each, ""), "on_front": each in front, **_verdict(brief, each, dropped), **each.row}
        for each in record.tried
    )
    notes = search_notes(space, winners, rows)
    return Search(brief, winners, conflict, rows, notes, search_warnings(brief, winners, list(dropped.values()), rows))


def _search(record: SearchHistory, space: Space) -> Conflict | None:
    brief = record.brief
    refining = min(round(REFINING * brief.effort), MOST_REFINING)
    turns = [*AIMS, *["kg_margin"] * RESTARTS * (refining >= LEAST_RESTART)]
    exploring = brief.effort - len(turns) * refining

    def hopeless() -> bool:
        return record.spent >= PATIENCE * brief.effort and not record.meeting(brief.requirements)

    record.explore(space, _aims(), exploring, hopeless)
    if not record.meeting(brief.requirements):
        if conflict := searched_conflict(record):
            return conflict
        record.planned = record.spent + brief.effort
        record.explore(space, _aims(), exploring)
    aims = dict(zip(AIMS, _aims([each.row for each in record.meeting(brief.requirements)]), strict=True))
    for key in turns:
        record.refine(space, aims[key], refining)
    return None


def _aims(known: Sequence[Row] = ()) -> list[Aim]:
    """Each aim as a cost. Against hulls that are `known`, the costs are near 1, as COBYLA likes them."""

    def cost(key: str, sign: int) -> Aim:
        size = max((abs(row[key]) for row in known), default=1.0) or 1.0
        return lambda row: FAR if row[key] is None else sign * row[key] / size

    return [cost(key, sign) for key, (sign, _) in AIMS.items()]


def _verdict(brief: Brief, tried: EvaluatedHull, dropped: dict[EvaluatedHull, str]) -> Row:
    misses = [each.name for each in brief.requirements if each in tried.missed]
    misses += ["usual proportions"] * (not tried.usual) + [f"full check: {dropped.get(tried)}"] * (tried in dropped)
    return {"meets_brief": not misses, "misses": "; ".join(misses) if tried.row["feasible"] else "cannot be made"}


def _whole(name: str, value: int | None, default: int, span: tuple[int, int]) -> int:
    if value is not None and not (isinstance(value, Integral) and span[0] <= value <= span[1]):
        raise InputError(f"{name} must be a whole number from {span[0]} to {span[1]}, not {value!r}")
    return default if value is None else int(value)
