"""Which of a brief's requirements cannot hold together: from closed forms where that is plain, or else by search."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, product
from typing import Any

from hullgen.design.evaluation.candidate import Row, StudySettings
from hullgen.design.search.bounds import Bounds
from hullgen.design.search.brief import FAR, Brief, Requirement, amount, label
from hullgen.design.search.families import FAMILIES
from hullgen.design.search.optimisers import EvaluatedHull, SearchHistory
from hullgen.design.search.space import Space
from hullgen.performance.resistance.curve import METHODS
from hullgen.stability.criteria import combined_rules

ALLOWANCE = 0.01  # beyond the nearest hull, so that a second search has something to find
LEAST_EFFORT = 12  # hulls for NSGA-II, for each question that is put to the search
STEPS = 8  # hulls for COBYLA, for each parameter and one more
WIDEST = 1e4  # the greatest factor by which a requirement is eased


@dataclass(frozen=True)
class Remedy:
    """What one requirement of a conflict would have to become, if the others stay."""

    key: str  # the brief's
    nearest: float | None  # the figure of the nearest hull, or the closed form's limit
    value: float | None  # to write in the brief
    enough: bool  # a hull was found that meets all the rest of the brief, and not only the rest of the conflict
    text: str


@dataclass(frozen=True)
class Conflict:
    """A smallest set of requirements that no hull meets together."""

    keys: tuple[str, ...]  # the brief's
    searched: bool  # it rests on a search, and not on closed forms
    text: str
    remedies: tuple[Remedy, ...]
    notes: tuple[str, ...]

    def as_dict(self) -> dict[str, Any]:
        remedies = [vars(each) for each in self.remedies]
        return {**vars(self), "keys": list(self.keys), "remedies": remedies, "notes": list(self.notes)}


def plain_conflict(brief: Brief) -> Conflict | None:
    """A conflict that the proportions alone show, before any hull is made."""
    if Bounds(brief).lengths().size:
        return None
    found = next(held for held in _subsets(brief.requirements) if not Bounds(brief, held).lengths().size)
    if len(found) == 2 and found[0].key == found[1].key and max(r.low for r in found) > min(r.high for r in found):
        return Conflict(_keys(found), False, f"{_listed(found)} contradict each other.", (), ())
    remedies = tuple(_plain_remedy(brief, found, each) for each in found)
    basis = "This follows from the proportions alone, so no hull was tried. A search may need more than these values."
    return Conflict(_keys(found), False, _headline(brief, found, "can meet"), remedies, (basis, _widen(brief)))


def _plain_remedy(brief: Brief, found: Sequence[Requirement], changed: Requirement) -> Remedy:
    """Ease one end of the requirement by the least factor that ends the conflict."""

    def eased(kept: Sequence[Requirement], end: str, factor: float) -> bool:
        wider = (
            replace(changed, low=changed.low / factor) if end == "low" else replace(changed, high=changed.high * factor)
        )
        whole = replace(brief, requirements=(*_without(brief.requirements, changed), wider))
        return bool(Bounds(whole, (*_without(kept, changed), wider)).lengths().size)

    for kept, end in product((brief.requirements, found), ("low", "high")):
        if eased(kept, end, high := WIDEST):
            low = 1.0
            while high > 1.0001 * low:
                middle = math.sqrt(low * high)
                low, high = (low, middle) if eased(kept, end, middle) else (middle, high)
            nearest, word = (changed.low / high, "more") if end == "low" else (changed.high * high, "less")
            text = f"{label(changed.key)} can be no {word} than {amount(changed.key, nearest)}"
            return Remedy(changed.name, float(f"{nearest:.4g}"), None, False, f"With the others kept, {text}.")
    return Remedy(changed.name, None, None, False, f"Leave out {changed.name}.")


def searched_conflict(record: SearchHistory) -> Conflict | None:
    """The conflict in a brief that no hull so far meets, or None if one that does turns up on the way.

    The smallest set that no known hull meets is searched for on its own. A hull that meets it rules out that set and
    often many more; the first set for which the search fails is the answer.
    """
    brief = record.brief
    effort = max(brief.effort // 5, LEAST_EFFORT)
    for held in _subsets(brief.requirements):
        if not _can_meet(record, held, effort):
            record.planned = record.spent + len(held) * effort
            # KG comes last, because any hull that is made for another remedy shows what KG she could have.
            turns = sorted(held, key=lambda each: each.key in ("kg", "kg_ratio"))
            found = {each: _searched_remedy(record, held, each, effort // 2) for each in turns}
            remedies = tuple(found[each] for each in held)
            if record.meeting(brief.requirements):
                return None
            if _can_meet(record, held, 0):  # the hulls made for the remedies are a better start
                continue
            notes = (
                f"This rests on a search of {len(record.tried)} hulls, and is no proof. A greater effort may find one.",
                *_failures(record, held),
                _widen(brief),
            )
            return Conflict(_keys(held), True, _headline(brief, held, "was found that meets"), remedies, notes)
    return None


def _can_meet(record: SearchHistory, held: Sequence[Requirement], effort: int) -> bool:
    def met() -> bool:
        return bool(record.meeting(held))

    if not met():
        record.planned = max(record.planned, record.spent + 2 * effort)
        space = Space(record.brief, held)
        if effort:
            record.explore(space, [lambda _: 0.0], effort, met)
        record.refine(space, lambda row: float(space.misses(row).max()), STEPS * (len(space.genes) + 1), met)
    return met()


def _searched_remedy(record: SearchHistory, found: Sequence[Requirement], changed: Requirement, effort: int) -> Remedy:
    brief, key = record.brief, changed.key

    def miss(row: Row) -> float:
        if key != "tightest_slack" or not row["feasible"]:
            return changed.miss(row)
        # All hulls that capsize fail a range of stability by 100 %. The KG that they lack tells them apart.
        return 1 + changed.miss(row) if row["kg_margin"] is None else -row["kg_margin"] / row["kg"]

    for held in (_without(brief.requirements, changed), _without(found, changed)):
        space = Space(brief, held, changed)
        if changed.setting and key not in (*space.keys, space.derived, "depth", "cwp"):
            _can_meet(record, held, effort)  # left out, it has no figure to bring near
        else:
            record.explore(space, [miss], effort)
            record.refine(space, miss, STEPS * (len(space.genes) + 1))
        if key in ("kg", "kg_ratio"):
            _raise_g(record, space)
        if hulls := record.meeting(held):
            break
    enough = len(held) == len(brief.requirements) - 1
    best = min(hulls, key=lambda each: math.inf if (own := miss(each.row)) == FAR else own)
    then = "" if enough else " But no hull was found that meets the rest of the brief too."
    if best.row.get(key) is None or (key == "speed" and best.row["resistance"] is None):
        advice = "Choose another resistance_method." if key == "speed" else f"Leave out {changed.name}."
        return Remedy(changed.name, None, None, enough, advice + then)
    nearest = float(best.row[key])
    if key == "tightest_slack":
        return Remedy(changed.name, nearest, None, enough, _failed_rule(brief.trial, best.row) + then)
    value = _beyond(nearest, upwards=nearest > changed.high)
    text = f"With the others kept, the nearest hull has {label(key)} {amount(key, nearest)}"
    verdict = "should do" if enough else "should end this conflict"
    return Remedy(changed.name, nearest, value, enough, f"{text}: {changed.name} = {value:g} {verdict}.{then}")


def _raise_g(record: SearchHistory, space: Space) -> None:
    """Each row says how far its G could rise or must sink, so try the best of them there."""
    limits = {each.key: each.low for each in space.held if each.key in ("gm", "kg_margin") and each.low >= 0}
    if any(each.key == "tightest_slack" for each in space.held):
        limits.setdefault("kg_margin", 0.0)
    key = "kg" if record.brief.setting("kg") else "kg_ratio"

    def raised(row: Row) -> Row:
        spare = min(row[name] - least for name, least in limits.items())
        return row | {key: row[key] * (1 + spare / row["kg"]) * (1 - ALLOWANCE / 3)}  # short of it, for the rounding

    hulls = record.meeting([each for each in space.held if each.key not in (*limits, "tightest_slack")])
    if limits and (rows := [raised(each.row) for each in hulls if None not in map(each.row.get, limits)]):
        record.try_like(space, max(rows, key=lambda row: row[key]))


def _failed_rule(trial: StudySettings, row: Row) -> str:
    rule, columns = row["tightest_rule"], trial.margin_columns
    measured = rule in columns and row[columns[rule]] is not None
    text = (
        f"With the others kept, the nearest hull fails {rule!r}"
        + measured * f" by {-100 * row['tightest_slack']:.3g} %"
    )
    if row["max_kg"] is not None:
        return f"{text}. Her KG is {row['kg']:.3f} m, and the highest that passes is {row['max_kg']:.3f} m."
    floods = any(each.name == row["governing"] and each.needs("openings") for each in combined_rules(trial.sets))
    return f"{text}, and no KG would pass her." + floods * " Raise the openings, or move them inboard."


def _beyond(value: float, *, upwards: bool) -> float:
    """A round figure a little past a value."""
    step = 10.0 ** (math.floor(math.log10(abs(value) or 1)) - 2)
    moved = (value + abs(value) * (ALLOWANCE if upwards else -ALLOWANCE)) / step
    return float(f"{(math.ceil(moved) if upwards else math.floor(moved)) * step:.4g}")


def _failures(record: SearchHistory, held: Sequence[Requirement]) -> list[str]:
    """Why hulls with the conflict's own parameters could not be judged, if that was the rule."""

    def alike(each: EvaluatedHull) -> bool:
        settings = (r for r in held if r.setting)
        return all(r.low <= each.parameters.get(r.key, math.nan) <= r.high for r in settings)

    rows = [each.row for each in record.tried if alike(each)]
    reasons = Counter(row["reason"] for row in rows if not row["feasible"])
    if 2 * reasons.total() > len(rows):
        return [f"Most such hulls cannot be made. One says: {reasons.most_common(1)[0][0]}."]
    if any(each.key == "speed" for each in held):
        method = METHODS[record.brief.trial.resistance_method]
        return [f"The speed counts because {method} gives no resistance for such hulls at it."]
    return []


def _subsets(requirements: Sequence[Requirement]) -> Iterator[tuple[Requirement, ...]]:
    for size in range(1, len(requirements) + 1):
        yield from combinations(requirements, size)


def _without(requirements: Sequence[Requirement], dropped: Requirement) -> tuple[Requirement, ...]:
    return tuple(each for each in requirements if each != dropped)


def _keys(requirements: Sequence[Requirement]) -> tuple[str, ...]:
    return tuple(each.name for each in requirements)


def _listed(requirements: Sequence[Requirement]) -> str:
    *others, last = map(str, requirements)
    return f"{', '.join(others)} and {last}" if others else last


def _headline(brief: Brief, found: Sequence[Requirement], verb: str) -> str:
    together = " together" if len(found) > 1 else ""
    return f"Among {FAMILIES[brief.trial.family].words}, none {verb} {_listed(found)}{together}."


def _widen(brief: Brief) -> str:
    other = ', or try family = "form"' if brief.trial.family == "gulet" else ""
    return f"To search beyond these proportions, give a parameter its own range, as draft = [low, high]{other}."
