"""Sarı and Aydın's regressions on length alone: "Parametric Sail Analysis of Sailing Yachts in 9-20 Meters" (2019)."""

from dataclasses import asdict, dataclass
from typing import Any

from hullgen.errors import require_within
from hullgen.published import read_published

SHORTEST, LONGEST = 9.0, 20.0  # LOA, metres


@dataclass(frozen=True)
class RigDimension:
    symbol: str
    meaning: str
    length: float  # metres


@dataclass(frozen=True)
class SailingPoint:
    """Knots, degrees and kN."""

    wind: float
    heading: float
    course: str  # "upwind" or "downwind"; the paper has both at 90 degrees
    speed: float
    drag: float
    heel: float


@dataclass(frozen=True)
class SloopEstimate:
    """The paper's rig and performance for a fin-keel sloop of one length."""

    loa: float
    dimensions: tuple[RigDimension, ...]
    points: tuple[SailingPoint, ...]
    notes: tuple[str, ...]

    def as_dict(self) -> dict[str, Any]:
        """Every field as strict JSON."""
        return {
            "loa": self.loa,
            "dimensions": {each.symbol: each.length for each in self.dimensions},
            "points": [asdict(point) for point in self.points],
            "notes": list(self.notes),
        }


def estimate_sloop(loa: float) -> SloopEstimate:
    """Rig, speed, drag and heel of a fin-keel sloop from its length overall, which must be from 9 to 20 m."""
    loa = require_within("LOA for the sail paper's formulas", loa, SHORTEST, LONGEST, "m")

    def quadratic(row: dict[str, str], letter: str) -> float:
        return sum(float(row[f"{letter}{number}"]) * loa ** (3 - number) for number in (1, 2, 3))

    dimensions = [
        RigDimension(row["symbol"], row["meaning"], quadratic(row, "k"))
        for row in read_published("sail_dimensions.csv")
    ]
    points = []
    for row in read_published("sail_performance.csv"):
        speed, drag, heel = (quadratic(row, letter) for letter in "abc")
        points.append(SailingPoint(float(row["wind_kn"]), float(row["wind_angle"]), row["course"], speed, drag, heel))
    notes = [
        "Sarı and Aydın (2019) fitted these figures to predictions for three fin-keel sloops. They depend on LOA "
        "alone, and do not describe a gulet.",
        "The paper gives no unit for drag; kN is inferred from its size.",
    ]
    return SloopEstimate(loa, tuple(dimensions), tuple(points), tuple(notes))
