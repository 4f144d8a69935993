"""What a family's proportions and a brief's requirements allow at each waterline length, in closed form."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from hullgen.constants import GRAVITY, Array
from hullgen.design.search.brief import Brief, Requirement
from hullgen.design.search.families import FAMILIES, GULET_FULLNESS, LENGTHS, Span
from hullgen.units import KNOT

FASTEST_FROUDE = 1.0  # no resistance method has a figure beyond it


class Bounds:
    """The reach of each figure under some of a brief's requirements: all of them by default."""

    def __init__(self, brief: Brief, held: Iterable[Requirement] | None = None) -> None:
        self.brief, self.family = brief, FAMILIES[brief.trial.family]
        self.held = brief.requirements if held is None else tuple(held)
        self.bounded = (*self.family.coefficients, *LENGTHS)  # the parameters that have a usual span

    def usual(self, key: str, lwl: Any) -> Span:
        """The family's span of a parameter, widened as far as the whole brief asks.

        It is the same whichever requirements are held, so that dropping one can never lose a hull.
        """
        size = lwl if key in LENGTHS else 1
        low, high = (end * size for end in self.family.usual(key, lwl))
        if key in LENGTHS:
            least, most = _limits((each for each in self.brief.requirements if not each.setting), key)
            utmost = [end * lwl for end in self.family.utmost(key, lwl)]
            low, high = np.clip(np.minimum(low, most), *utmost), np.clip(np.maximum(high, least), *utmost)
        least, most = (end * size for end in self.family.accepted[key])
        if setting := self.brief.setting(key):
            return np.clip(setting.low, least, low), np.clip(setting.high, high, most)
        if key == "freeboard" and (depth := self.brief.setting("depth")):
            return least, np.clip(depth.high, high, most)
        return low, high

    def reach(self, key: str, lwl: Any) -> Span:
        """What a figure can be at this LWL. For one that is no parameter it is a closed form that errs wide."""
        low, high = self._free_reach(key, lwl)
        least, most = _limits(self.held, key)
        return np.maximum(low, least), np.minimum(high, most)

    def _free_reach(self, key: str, lwl: Any) -> Span:
        if key in self.bounded:
            return self.usual(key, lwl)
        if key == "lwl":
            return lwl, lwl
        if key == "loa":
            bow, stern = (self._overhang(name, lwl) for name in self.family.overhangs)
            return lwl + bow[0] + stern[0], lwl + bow[1] + stern[1]
        if key == "displacement":
            spans = (*(self.reach(name, lwl) for name in ("beam", "draft", "cp")), self.fullness(lwl))
            low, high = (self.brief.trial.density * lwl * math.prod(ends) for ends in zip(*spans, strict=True))
            return low, high
        if key == "deck_area":
            return 0.0, self.reach("loa", lwl)[1] * self.reach("beam", lwl)[1]
        if key == "speed":
            return 0.0, FASTEST_FROUDE * np.sqrt(GRAVITY * lwl) / KNOT
        return -math.inf, math.inf

    def _overhang(self, key: str, lwl: Any) -> Span:
        low, high = (end * lwl for end in self.family.overhangs[key])
        if (setting := self.brief.setting(key)) is None:
            return low, high
        if setting in self.held:
            return setting.low, setting.high
        return np.minimum(low, setting.low), np.maximum(high, setting.high)

    def fullness(self, lwl: Any) -> Span:
        """The largest section's area over beam times draft."""
        method = self.brief.choices.get("method")
        return GULET_FULLNESS[method] if method else self.reach("cm", lwl)

    def lengths(self) -> Array:
        """Every LWL, in steps of 0.1 %, at which the requirements are not plainly at odds."""
        shortest, longest = self.family.accepted["lwl"]
        given = (end for each in self.brief.requirements if each.key == "lwl" for end in (each.low, each.high))
        ends = [end for end in given if shortest <= end <= longest]
        lwl = np.unique(np.r_[np.geomspace(shortest, longest, 7500), ends])
        possible = np.ones(len(lwl), dtype=bool)
        for key in dict.fromkeys(each.key for each in self.held):
            low, high = self.reach(key, lwl)
            possible &= low <= high + 1e-12 * np.abs(high)
        return lwl[possible]


def _limits(requirements: Iterable[Requirement], key: str) -> tuple[float, float]:
    own = [each for each in requirements if each.key == key]
    return max((each.low for each in own), default=-math.inf), min((each.high for each in own), default=math.inf)
