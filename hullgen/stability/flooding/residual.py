"""The stability that is left to a flooded hull, judged by rules."""

from collections.abc import Sequence

from hullgen.hydrostatics.solid import Solid
from hullgen.stability.condition import FloatedLoading
from hullgen.stability.flooding.model import FloodingModel
from hullgen.stability.righting import Righting
from hullgen.stability.rules import Rule, judge
from hullgen.stability.verdict import Criterion


def judge_damaged(model: FloodingModel, damaged: Solid, rules: Sequence[Rule]) -> tuple[Criterion, ...]:
    """Each rule's row on its worse side, for what is left of the model's hull."""
    condition = FloatedLoading(Righting(damaged, model.loading, None), model.deck)
    return tuple(judge(condition, rules, model.loading.cog[2])[0])
