"""Counts of what a sweep's file holds."""

from collections import Counter
from dataclasses import asdict, dataclass
from typing import Any

from hullgen.design.evaluation.candidate import Row
from hullgen.design.sweep.plan import Sweep


@dataclass(frozen=True)
class SweepTally:
    hulls: int
    resumed: int  # rows that an earlier run had left
    feasible: int
    passed: int
    notes: tuple[str, ...]
    warnings: tuple[str, ...]

    def as_dict(self) -> dict[str, Any]:
        """Every field as strict JSON."""
        return {**asdict(self), "notes": list(self.notes), "warnings": list(self.warnings)}


class Tallying:
    """Counts rows as they pass, and keeps none."""

    def __init__(self) -> None:
        self.hulls = 0
        self._counts: Counter[str] = Counter()
        self._first_refusal = self._not_assessed = ""

    def add(self, row: Row) -> None:
        self.hulls += 1
        self._counts.update(
            feasible=int(row["feasible"] is True),
            passed=int(row["passed"] is True),
            outside=int(row["resistance_in_range"] is False),
            unfair=int(row["fair"] is False),
        )
        self._not_assessed = self._not_assessed or row["not_assessed"]
        if not (row["feasible"] or self._first_refusal):
            self._first_refusal = f"The first is hull {row['hull']}: {row['reason'].rstrip('.')}."

    def result(self, sweep: Sweep, *, kept: int) -> SweepTally:
        counts, warnings = self._counts, []
        if refused := self.hulls - counts["feasible"]:
            warnings.append(f"Not feasible: {refused} of {self.hulls} designs. {self._first_refusal}")
        if self._not_assessed:
            warnings.append(
                f"Not assessed, since a sweep has no openings or windage: {self._not_assessed}. So no hull passes, "
                "and max_kg and kg_margin answer to the other rules alone: the true ones may be lower."
            )
        for key, what in (("outside", "Outside the resistance method's range"), ("unfair", "Not fair")):
            if counts[key]:
                warnings.append(f"{what}: {counts[key]} of {counts['feasible']} hulls. Column warnings says how.")
        return SweepTally(self.hulls, kept, counts["feasible"], counts["passed"], sweep.notes, tuple(warnings))
