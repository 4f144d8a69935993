"""The hulls that a search may try, as the points of a unit cube."""

import math
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.design.evaluation.candidate import Row
from hullgen.design.search.bounds import Bounds
from hullgen.design.search.brief import FAR, Brief, Requirement, label
from hullgen.design.search.families import Span

SHORTEST = 0.8  # of the greatest LWL, where nothing in the brief asks for any length
LOOSEST = 2.0  # how far LWL may stray from the brief's, as a factor, while a requirement is dropped
AT_BOUND = 0.02  # of a span
_SIZE = ("draft", "beam", "displacement")  # any two give the third
_FREE_KG = {"kg": (0.02, 0.2), "kg_ratio": (0.2, 1.2)}  # when the brief's is dropped; kg in fractions of LWL


class Space:
    """The hulls under some of a brief's requirements: all of them by default.

    A parameter keeps to its requirements by construction. `misses` judges the figures that follow from the parameters.
    aim: a dropped requirement that the search tries to come near to.
    """

    def __init__(self, brief: Brief, held: Iterable[Requirement] | None = None, aim: Requirement | None = None) -> None:
        self.brief, self.bounds = brief, Bounds(brief, held)
        self.held, self._aim = self.bounds.held, aim
        self._settings = {each.key: each for each in self.held if each.setting}
        fixed = {key for key, each in self._settings.items() if each.fixed}
        weighed = "displacement" in self._settings
        self.derived = next(key for key in _SIZE if key not in fixed) if weighed else "displacement"
        self.lwl = self._lengths(whole=held is None)

        family = self.bounds.family
        weight = [key for key in _FREE_KG if brief.setting(key)]
        usual = ("lwl", *family.coefficients, *reversed(_SIZE), "freeboard", *weight, "speed")
        unused = (self.derived, "freeboard" if "depth" in self._settings else None)
        self.keys = [key for key in dict.fromkeys((*usual, *self._settings)) if key not in unused]
        if aim is None or aim.key != "speed":
            fixed.add("speed")
        self.genes = [key for key in self.keys if key not in fixed]

    def _lengths(self, *, whole: bool) -> tuple[float, float]:
        asked = Bounds(self.brief).lengths()
        low, high = float(asked[0]), float(asked[-1])
        # Only the speed, or the end of the family's range, would stop the hull from shrinking to a model.
        sized = Bounds(self.brief, [each for each in self.brief.requirements if each.key != "speed"])
        stated = any(self.brief.setting(name) for name in ("lwl", "min_lwl", "min_loa", "displacement"))
        self.shortest_assumed = bool(sized.lengths()[0] <= 0.25 * high and not stated)
        if self.shortest_assumed:
            low = max(low, SHORTEST * high)
        if whole:
            return low, high
        own = self.bounds.lengths()
        return float(max(own[0], low / LOOSEST)), float(min(own[-1], high * LOOSEST))

    def span(self, key: str, design: dict[str, Any]) -> Span:
        """What a parameter may be, given those before it in `keys`."""
        if key == "lwl":
            return self.lwl
        lwl = design["lwl"]
        if key == "speed":
            speed = float(self.brief.trial.speed or 0)
            return min(math.sqrt(lwl), speed / 2) if key in self.genes else speed, speed
        if key in _FREE_KG and key not in self._settings:
            return _FREE_KG[key] if key == "kg_ratio" else (_FREE_KG[key][0] * lwl, _FREE_KG[key][1] * lwl)
        if key == "displacement" or (key in self._settings and self._settings[key].fixed):
            return self._settings[key].low, self._settings[key].high
        low, high = self.bounds.reach(key, lwl)
        if key == "beam" and self.derived == "draft":
            # No hull is spent on a beam that would put the draft out of bounds.
            section = design["displacement"] / self.brief.trial.density / lwl / design["cp"]
            leanest, fullest = (design["cm"],) * 2 if "cm" in design else self.bounds.fullness(lwl)
            shallow, deep = self.bounds.reach("draft", lwl)
            low, high = np.clip([section / fullest / deep, section / leanest / shallow], low, high)
        return min(low, high), high

    def design(self, point: Iterable[float]) -> dict[str, Any]:
        """The parameters at a point, in round figures. A point outside the cube counts as on its face."""
        shares = dict(zip(self.genes, np.clip(list(point), 0, 1), strict=True))
        return self._build(lambda key, _: shares.get(key, 0.0)) | dict(self.brief.choices)

    def point(self, row: Row) -> Array:
        """The point whose hull is most like that of a row."""
        shares = {}

        def share(key: str, span: Span) -> float:
            low, high = span
            known = row.get(key) is not None and high > low
            shares[key] = float(np.clip((row[key] - low) / (high - low), 0, 1)) if known else 0.5
            return shares[key]

        self._build(share)
        return np.array([shares[key] for key in self.genes])

    def _build(self, share: Callable[[str, Span], float]) -> dict[str, Any]:
        design: dict[str, Any] = {}
        for key in self.keys:
            low, high = self.span(key, design)
            design[key] = _rounded(key, low + share(key, (low, high)) * (high - low), low, high, self.lwl[1])
        return design

    def misses(self, row: Row) -> Array:
        """For each figure that follows from the parameters, 0 or less if it is within its bounds."""
        followers = [each for each in self.held if each.key not in self.keys or each.key == "speed"]
        # The speed is met or not, with nothing between, and so must not look like a limit that is just met.
        return np.array([*(each.miss(row) or -(each.key == "speed") for each in followers), self.oddness(row)])

    def oddness(self, row: Row) -> float:
        """How far beam or draft is outside the usual proportions, as a share of the bound."""
        if not row["feasible"]:
            return FAR
        keys = ("beam", "draft") if self.derived == "displacement" else (self.derived,)
        return max(Requirement("", key, *self.bounds.usual(key, row["lwl"])).miss(row) for key in keys)

    def at_bounds(self, row: Row) -> tuple[str, ...]:
        """The parameters of a hull that lie at the end of their usual span or of the brief's range, in words."""
        found = []
        for key in dict.fromkeys((*self.genes, self.derived)):
            if setting := self._settings.get(key):
                low, high = setting.low, setting.high
            elif key in self.bounds.bounded:
                low, high = self.bounds.usual(key, row["lwl"])
            elif key == "lwl" and self.shortest_assumed:
                low, high = self.lwl[0], math.inf
            else:
                continue
            near = AT_BOUND * (min(high, self.lwl[1] if key == "lwl" else math.inf) - low)
            ends = (("least", row[key] - low), ("greatest", high - row[key]))
            found += [f"{word} {label(key)}" for word, gap in ends if gap <= near and high > low]
        return tuple(found)


def _rounded(key: str, value: float, low: float, high: float, size: float) -> float:
    """To what a designer would write, a centimetre on a boat, but never out of its span."""
    digits = {"cp": 3, "cm": 3, "cwp": 3, "lcb": 2, "kg_ratio": 3, "camber": 3, "speed": 2}.get(key)
    if digits is None:
        digits = 3 - math.floor(math.log10(high if key == "displacement" else size))
    step = 10.0**-digits
    least, most = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    if least > most or low == high:
        return float(value)
    return round(min(max(round(value / step), least), most) * step, digits) + 0.0
