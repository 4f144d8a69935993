"""Places and sizes in vessel.toml. A number is metres, and a percentage follows the hull when it is reshaped."""

from dataclasses import dataclass
from typing import Any

from hullgen.geometry.hull import Hull
from hullgen.hydrostatics.inputs import prepare


@dataclass(frozen=True)
class Measure:
    """Metres, or if it is `relative` a share of one of the hull's dimensions, which `Extent` names."""

    value: float
    relative: bool = False

    def __str__(self) -> str:
        return f"{100 * self.value:.10g}%" if self.relative else f"{self.value:.10g} m"


def percent(value: float) -> Measure:
    """So many percent, to a tenth of one."""
    return Measure(round(round(value, 1) / 100, 12), relative=True)


@dataclass(frozen=True)
class Extent:
    """What a percentage is of: a design's LWL, beam and least depth, or a mesh's length, breadth and height."""

    aft: float
    length: float
    centreline: float
    beam: float
    base: float
    depth: float

    @classmethod
    def of(cls, hull: Any) -> "Extent":
        if isinstance(hull, Hull):
            return cls(hull.waterline_ends[0], hull.lwl, 0.0, hull.beam, 0.0, hull.depth)
        solid = prepare(hull)[0]
        (aft, _, base), (length, beam, depth) = solid.low.tolist(), (solid.high - solid.low).tolist()
        return cls(aft, length, solid.centreline, beam, base, depth)

    def x(self, place: Measure) -> float:
        """0% is the aft end of the waterline, and 100% its forward end."""
        return self.aft + place.value * self.length if place.relative else place.value

    def y(self, place: Measure) -> float:
        """100% is the greatest half-breadth, to port."""
        return self.centreline + place.value * self.beam / 2 if place.relative else place.value

    def z(self, place: Measure) -> float:
        """100% is the lowest point of the sheer."""
        return self.base + place.value * self.depth if place.relative else place.value

    def along(self, size: Measure) -> float:
        """A length. 100% is LWL."""
        return size.value * self.length if size.relative else size.value

    def across(self, size: Measure) -> float:
        """A breadth. 100% is the beam."""
        return size.value * self.beam if size.relative else size.value

    def span(self, axis: str, ends: tuple[Measure, Measure]) -> tuple[float, float]:
        """Two places on the axis "x", "y" or "z", in rising order."""
        low, high = sorted(getattr(self, axis)(end) for end in ends)
        return low, high
