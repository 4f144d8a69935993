"""A concept's estimates beside what its real hull measures."""

from dataclasses import dataclass
from typing import Any

from hullgen.hydrostatics.inputs import json_number

HEADING = {"format": "hullgen concept", "version": 1}


@dataclass(frozen=True)
class Comparison:
    name: str
    estimate: float
    measured: float


@dataclass(frozen=True)
class HullCheck:
    """`passed` is False only if the hull fails a GM check. Look a figure up as `check["gm"]`."""

    figures: tuple[Comparison, ...]
    passed: bool
    warnings: tuple[str, ...]

    def __getitem__(self, name: str) -> Comparison:
        return {each.name: each for each in self.figures}[name]

    def as_dict(self) -> dict[str, Any]:
        figures = {
            each.name: {"estimate": json_number(each.estimate), "measured": json_number(each.measured)}
            for each in self.figures
        }
        return {**figures, "passed": self.passed, "warnings": list(self.warnings)}
