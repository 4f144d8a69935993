"""An owner's brief: what the hull must be, as a list of requirements."""

import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

from hullgen.design.evaluation.candidate import Row, StudySettings

EFFORT = 600  # hulls
BUILT_EFFORT = 200  # where each is built as a whole boat, which takes far longer
EFFORT_RANGE = (20, 100_000)
COUNT = 4
COUNT_RANGE = (1, 12)
SEED_RANGE = (0, 2**32 - 1)

LIMITED = ("loa", "lwl", "beam", "draft", "freeboard", "deck_area", "gm")  # each has a min_ and a max_
ESTIMATE = "estimate"  # the value of `weights` under which each hull is built and weighed
FAR = 10.0  # the miss of a hull that has no such figure

# Each figure's name in a sentence, its unit, and the least size of which a miss is taken as a share.
_FIGURES = {
    "loa": ("LOA", "m", 0.0),
    "lwl": ("LWL", "m", 0.0),
    "displacement": ("displacement", "t", 0.0),
    "deck_area": ("deck area", "m²", 0.0),
    "speed": ("speed", "kn", 0.0),
    "kg": ("KG", "m", 0.0),
    "kg_ratio": ("KG over depth", "", 0.0),
    "gm": ("GM", "m", 0.1),
    "cp": ("Cp", "", 0.0),
    "cm": ("Cm", "", 0.0),
    "cwp": ("Cwp", "", 0.0),
    "lcb": ("LCB", "%", 20.0),
    "camber": ("camber", "", 0.02),
    "gap": ("gap to the design displacement", "%", 20.0),
    "kg_margin": ("KG margin", "m", 1.0),
    "tightest_slack": ("slack of the tightest rule", "", 20.0),  # a few centimetres of KG move it by a whole limit
}


def label(key: str) -> str:
    return _FIGURES[key][0] if key in _FIGURES else key.replace("_", " ")


def place_words(name: str) -> str:
    """The name of a winner's place, as it stands in a sentence."""
    return name.replace("-kg-", " KG ").replace("-", " ")


def amount(key: str, value: float) -> str:
    """A value with its unit."""
    return f"{float(f'{value:.4g}') + 0.0:g} {_FIGURES[key][1] if key in _FIGURES else 'm'}".strip()


@dataclass(frozen=True)
class Requirement:
    """One line of a brief, which holds the column `key` of a hull's row between `low` and `high`."""

    name: str  # the brief's key
    key: str
    low: float = -math.inf
    high: float = math.inf
    text: str = ""  # the line, where the numbers do not give it

    @property
    def setting(self) -> bool:
        """Whether it gives a parameter a value or a range, in place of the usual one. Otherwise it is a limit."""
        return self.name == self.key

    @property
    def fixed(self) -> bool:
        return self.low == self.high

    @property
    def value(self) -> float | list[float]:
        ends = sorted({end for end in (self.low, self.high) if math.isfinite(end)})
        return ends[0] if len(ends) == 1 else ends

    def __str__(self) -> str:
        value = self.value
        numbers = f"[{value[0]:g}, {value[1]:g}]" if isinstance(value, list) else f"{value:g}"
        return self.text or f"{self.name} = {numbers}"

    def miss(self, row: Row) -> float:
        """How far a hull is outside, as a share of the limit: 0 or less just when it meets the requirement."""
        value = row.get(self.key)
        if value is None or not row["feasible"] or (self.key == "speed" and row["resistance"] is None):
            return FAR
        least = _FIGURES[self.key][2] if self.key in _FIGURES else 0.0
        ends = [(end, side) for end, side in ((self.low, -1), (self.high, 1)) if math.isfinite(end)]
        return float(max(side * (value - end) / (max(abs(end), least) or 1.0) for end, side in ends))


@dataclass(frozen=True)
class Brief:
    """What `read_brief` gives.

    choices: the parameters that are words, and the same for every hull.
    notes: what was assumed.
    """

    name: str
    requirements: tuple[Requirement, ...]
    trial: StudySettings
    choices: Mapping[str, str]
    seed: int = 0
    effort: int = EFFORT
    count: int = COUNT
    notes: tuple[str, ...] = ()

    def setting(self, key: str) -> Requirement | None:
        return next((each for each in self.requirements if each.name == key), None)

    def as_dict(self) -> dict[str, Any]:
        """The brief's keys with the defaults filled in, as strict JSON."""
        trial, outfit = self.trial, self.trial.outfit
        lists = {"opening": outfit.openings, "windage": outfit.windage}
        built = {"weights": ESTIMATE, "guests": trial.guests, "construction": trial.construction}
        return {
            "name": self.name,
            **{each.name: each.value for each in self.requirements},
            "criteria": [each.name for each in trial.sets],
            **_given({"rig": outfit.rig, "keel_area": outfit.keel_area}),
            **{key: [_given(asdict(item)) for item in items] for key, items in _given(lists).items()},
            **(_given(built) if trial.built else {}),
            **{"family": trial.family, **self.choices, "resistance_method": trial.resistance_method},
            **{"density": trial.density, "seed": self.seed, "effort": self.effort, "count": self.count},
        }


def _given(values: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value is not None}
