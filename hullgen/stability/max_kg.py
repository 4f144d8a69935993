"""The highest KG at which a loading passes."""

import math
from dataclasses import replace

import numpy as np

from hullgen.stability.condition import FloatedLoading
from hullgen.stability.righting import Righting
from hullgen.stability.rules import Rule, judge, slack
from hullgen.stability.verdict import Criterion

TRIALS = 24  # from the metacentre to the keel, and as many again within the hull's depth
ROUNDS = 6


def solve_max_kg(condition: FloatedLoading, rules: tuple[Rule, ...]) -> tuple[float | None, str | None]:
    """The KG, rounded down to a millimetre (a tenth, for a model), and the rule that fails just above it.

    Where no KG from the keel up passes, None and the rule that stands most in the way.
    """
    righting = condition.righting
    digits = _digits(righting)
    best: tuple[float | None, str | None] = None, None
    kg, governing = estimate_max_kg(condition, rules)
    if righting.fixed_trim is not None:
        return kg, governing
    if kg is None:
        # The trims of a G far too high prove nothing about a low one.
        kg = math.ceil(righting.solid.low[2] * 10**digits) / 10**digits

    # Moving G moves the trim at each heel, so the answer is floated afresh and solved again until it stays.
    tried: set[float] = set()
    while kg is not None and kg not in tried and len(tried) < ROUNDS:
        tried.add(kg)
        loading = replace(condition.loading, cog=(*condition.loading.cog[:2], kg))
        condition = FloatedLoading(
            Righting(righting.solid, loading, None, mirrored=righting.symmetric, near=condition.righting),
            condition.sheer,
        )
        failures = _failures(condition, rules, kg)
        if failures:
            lower, governing = estimate_max_kg(condition, rules)
            kg = None if lower is None else min(lower, round(kg - 10**-digits, digits))
            continue
        if above := _failures(condition, rules, kg + 10**-digits):
            return kg, min(above, key=slack).name
        if best[0] is None or kg > best[0]:
            best = kg, governing
        kg, governing = estimate_max_kg(condition, rules)
    return best if best[0] is not None else (None, governing)


def _failures(condition: FloatedLoading, rules: tuple[Rule, ...], kg: float) -> list[Criterion]:
    return [row for row in judge(condition, rules, kg)[0] if row.passed is False]


def _digits(righting: Righting) -> int:
    return 3 if righting.solid.size >= 5 else 4


def estimate_max_kg(condition: FloatedLoading, rules: tuple[Rule, ...]) -> tuple[float | None, str]:
    """The same on the curve at hand, with its trims kept, so that she is not floated again.

    It comes down from the metacentre until all pass, and then bisects. A lower KG is not always a better one.
    """
    righting, loading, scale = condition.righting, condition.loading, 10 ** _digits(condition.righting)
    keel, top = righting.solid.low[2], righting.solid.high[2]
    upright = max(float(righting.axes[2, 2]), 0.1)
    neutral = max(loading.cog[2] + righting.gm_solid / upright - righting.free_surface_correction, keel)
    heights = np.r_[
        np.linspace(keel, neutral, TRIALS), np.linspace(keel, top, TRIALS) if neutral > 2 * top - keel else []
    ]
    # Whole millimetres from here on.
    high = math.ceil(neutral * scale) + 1
    trials = {math.ceil(height * scale) for height in heights}
    if keel < loading.cog[2] < neutral:  # she may pass as she is, in a band that is narrower than a step
        trials.add(math.floor(loading.cog[2] * scale + 1e-6))
    failures = _failures(condition, rules, high / scale)
    for low in sorted(trials, reverse=True):
        if not (found := _failures(condition, rules, low / scale)):
            break
        high, failures = low, found
    else:
        return None, min(failures, key=slack).name
    while high - low > 1:
        middle = (low + high) // 2
        if found := _failures(condition, rules, middle / scale):
            high, failures = middle, found
        else:
            low = middle
    return low / scale, min(failures, key=slack).name if failures else "Positive GM"
