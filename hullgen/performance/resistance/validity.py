"""What a resistance method returns, and how it says that a hull or a speed is beyond it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from hullgen.constants import Array
from hullgen.units import KNOT


@dataclass
class Prediction:
    """Forces in kN, which add up to the total. Any NaN among them means that there is no figure at that speed."""

    components: dict[str, Array]
    in_range: Array  # 1 where both hull and speed lie within the method's range, else 0
    coefficients: dict[str, float] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


class Range(NamedTuple):
    """One of a hull's ratios, and the span of the models behind a method."""

    name: str
    value: float
    low: float
    high: float

    @property
    def excess(self) -> float:
        """How far outside the span the value lies, in widths of the span."""
        return max(self.low - self.value, self.value - self.high, 0) / (self.high - self.low)

    def __str__(self) -> str:
        digits = next((n for n in range(3, 8) if not self.low <= float(f"{self.value:.{n}g}") <= self.high), 3)
        return f"{self.name} {self.value:.{digits}g} ({self.low:g} to {self.high:g})"


def outside(ranges: Iterable[Range], margin: float = 1e-6) -> str:
    """A list in words of the ratios that lie further out than `margin` widths; empty if there is none."""
    return ", ".join(str(each) for each in ranges if each.excess > margin)


def in_knots(speeds: Array) -> str:
    """Some speeds in m/s, in words."""
    low, high = (f"{speed / KNOT:.4g}" for speed in (speeds.min(), speeds.max()))
    return f"at {low} kn" if low == high else f"from {low} to {high} kn"
