"""The planes that a hull is lofted on: its stations, waterlines, buttocks and diagonals. Lengths are in metres."""

import math
from dataclasses import dataclass

from hullgen.geometry.hull import Hull
from hullgen.geometry.surface import subdivide

INTERVALS = 20  # between the ends of the design waterline
DESIGN_WATERLINE = "DWL"
_ROUND_FIGURES = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)


@dataclass(frozen=True)
class Station:
    """number: 0 at the aft end of the design waterline and 20 at its forward end."""

    number: float
    x: float

    @property
    def name(self) -> str:
        whole, half = divmod(abs(self.number), 1)
        return ("-" if self.number < 0 else "") + (f"{whole:.0f}" if whole or not half else "") + ("½" if half else "")


@dataclass(frozen=True)
class Waterline:
    name: str
    z: float


@dataclass(frozen=True)
class Buttock:
    name: str
    y: float


@dataclass(frozen=True)
class Diagonal:
    """Leaves the centreplane at height `z` and passes through (`outer_y`, `outer_z`), as it is struck on the floor."""

    name: str
    z: float
    outer_y: float
    outer_z: float

    @property
    def angle(self) -> float:
        """Degrees below the horizontal."""
        return math.degrees(math.atan2(self.z - self.outer_z, self.outer_y))


@dataclass(frozen=True)
class Grid:
    """Stations run forward, waterlines upwards, buttocks outwards and diagonals downwards."""

    stations: tuple[Station, ...]
    waterlines: tuple[Waterline, ...]
    buttocks: tuple[Buttock, ...]
    diagonals: tuple[Diagonal, ...]


def millimetres(length: float) -> int:
    """A length in metres as whole millimetres."""
    return round(1000 * float(length))


def standard_grid(hull: Hull) -> Grid:
    """A grid at round spacings that suit the hull's size, close enough for its offsets to define the whole boat."""
    heights = hull.side.grid(subdivide(hull.side.knots_u, 120), subdivide(hull.side.knots_v, 30))[..., 2]
    keel, top = float(heights.min()), float(heights.max())
    rise = _round_spacing(max(min((hull.draft - keel) / 5, (hull.depth - keel) / 8), (top - keel) / 14))
    run = _round_spacing(hull.beam / 12)
    # A buttock that only grazes the side wanders with the least change of shape, and fairs nothing.
    # The half buttock holds the hollow beside the stem, which the waterlines cut too obliquely.
    breadths = sorted({max(run // 2, 1), *range(run, math.ceil(485 * hull.beam), run)})
    buttocks = [Buttock(f"B {y}", y / 1000) for y in breadths]
    return Grid(_stations(hull), _waterlines(hull, keel, top, rise), tuple(buttocks), _diagonals(hull, keel, rise, run))


def _round_spacing(length: float) -> int:
    """The round number of millimetres nearest to `length`."""
    wanted = max(1000 * length, 1.0)
    decade = 10 ** math.floor(math.log10(wanted))
    return round(min((figure * decade for figure in _ROUND_FIGURES), key=lambda step: abs(math.log(step / wanted))))


def _stations(hull: Hull) -> tuple[Station, ...]:
    (aft, forward), (stern, stem) = hull.waterline_ends, hull.overall_ends
    spacing = hull.lwl / INTERVALS
    numbers = [*range(INTERVALS + 1), 0.5, 1.5, INTERVALS - 1.5, INTERVALS - 0.5]
    numbers += [-number for number in _overhang((aft - stern) / spacing)]
    numbers += [INTERVALS + number for number in _overhang((stem - forward) / spacing)]
    # The perpendiculars stay exact. The rest stand on whole millimetres, so they are where the table says.
    exact: dict[float, float] = {0: aft, INTERVALS: forward}
    return tuple(Station(n, exact.get(n, millimetres(aft + n * spacing) / 1000)) for n in sorted(numbers))


def _overhang(length: float) -> list[float]:
    """Up to six stations in an overhang, clear of its tip. Lengths are in station spacings."""
    step = 0.5
    while length > 7 * step:
        step *= 2
    return [count * step for count in range(1, 7) if count * step < length - 0.05]


def _waterlines(hull: Hull, keel: float, top: float, spacing: int) -> tuple[Waterline, ...]:
    first = math.floor(1000 * keel / spacing + 0.25) * spacing
    # The bottom is flattest, so it gets a half waterline.
    heights = {first + spacing // 2, *range(first + spacing, millimetres(top) - spacing // 4, spacing)}
    clear = [z for z in heights if z > 1000 * keel and abs(z - 1000 * hull.draft) > 0.3 * spacing]
    waterlines = [Waterline(DESIGN_WATERLINE, hull.draft), *(Waterline(f"WL {z}", z / 1000) for z in clear)]
    return tuple(sorted(waterlines, key=lambda waterline: waterline.z))


def _diagonals(hull: Hull, keel: float, rise: int, run: int) -> tuple[Diagonal, ...]:
    """A fan through the topsides, the bilge, the floor and the garboard, between points of the grid."""

    def height(fraction: float) -> float:
        return round(1000 * (keel + fraction * (hull.depth - keel)) / rise) * rise / 1000

    fan = (("A", 1.2, 1.0, 0.6), ("B", 1.0, 1.0, 0.2), ("C", 0.75, 0.7, 0.0), ("D", 0.45, 0.33, 0.0))
    return tuple(
        Diagonal(
            f"Diag {letter}", height(inner), max(round(500 * hull.beam * out / run), 1) * run / 1000, height(outer)
        )
        for letter, inner, out, outer in fan
    )
