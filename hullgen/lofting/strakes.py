"""Planking: strakes lined off from rabbet to sheer, and each developed flat."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from numbers import Integral
from typing import NamedTuple

import numpy as np
from scipy.interpolate import CubicSpline

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.geometry.hull import Hull
from hullgen.geometry.polylines import distances_along, length_of
from hullgen.geometry.surface import Surface, knuckles
from hullgen.lofting.development import develop
from hullgen.lofting.frames import Frame, check_plank
from hullgen.lofting.seams import Panel, side_panels
from hullgen.vessel.backbone.profile import Backbone
from hullgen.vessel.vessel import Vessel, design_of

MOST_STRAKES = 100
EDGE_TOLERANCE = 0.002
# Rules of thumb, not tests of any timber.
_MOST_STRAIN = 0.005
_COLD_RADIUS, _STEAMED_RADIUS, _WIDEST, _NARROWEST = 100, 25, 10, 1  # plank thicknesses
_EDGE_RADIUS = 10  # strake widths
_FINE = 6  # points of an outline for each step of the lattice


class Mark(NamedTuple):
    """Where a frame's plane crosses a strake: `line` (n, 2) on the flat, and `section` (n, 3) on the hull."""

    name: str
    x: float
    line: Array
    section: Array


@dataclass(frozen=True, eq=False)
class Strake:
    """One strake's outer face, in metres. On the flat, the bow is towards +x and the upper edge towards +y.

    lower, upper: its seams on the port side, (n, 3), running forward.
    flat_lower, flat_upper: the same points on the flat, (n, 2).
    outline: the closed contour to cut, with its ends. Its last point is its first.
    widths: square to its run: at the after end, the greatest, and at the forward end.
    strain: the greatest stretch or shrinkage between flat and hull, as a fraction.
    edge_set: the greatest distance of its middle line, on the flat, from the straight line between its ends.
    edge_radius, bend_radius: the tightest turn of its middle line, edgewise and flatwise; infinite if straight.
    """

    name: str
    lower: Array
    upper: Array
    flat_lower: Array
    flat_upper: Array
    outline: Array
    marks: tuple[Mark, ...]
    widths: tuple[float, float, float]
    strain: float
    edge_set: float
    edge_radius: float
    bend_radius: float

    @property
    def lengths(self) -> tuple[float, float]:
        """Of the lower and the upper edge, on the hull."""
        return length_of(self.lower), length_of(self.upper)

    @property
    def edge_error(self) -> float:
        """The greater difference between an edge's length on the flat and on the hull, as a fraction."""
        flat = np.array([length_of(self.flat_lower), length_of(self.flat_upper)])
        return float(np.abs(flat / self.lengths - 1).max())

    @property
    def folded(self) -> bool:
        """Whether its two edges cross on the flat."""
        from matplotlib.path import Path

        lower, upper = (Path(edge[_FINE:-_FINE:_FINE]) for edge in (self.flat_lower, self.flat_upper))
        return bool(lower.intersects_path(upper, filled=False))

    @property
    def area(self) -> float:
        x, y = self.outline.T
        return float(abs(x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2)


@dataclass(frozen=True, eq=False)
class Planking:
    """One side's strakes, numbered from 1 at the garboard. Half of a flat bottom is one more piece, `bottom`.

    marked: what the marks are: "frame" or "station".
    warnings: where wood could not take the shape, a sentence each.
    """

    hull: Hull
    plank: float
    strakes: tuple[Strake, ...]
    bottom: Strake | None
    marked: str
    notes: tuple[str, ...]
    warnings: tuple[str, ...]

    @property
    def pieces(self) -> tuple[Strake, ...]:
        return (self.bottom, *self.strakes) if self.bottom else self.strakes


def line_off(
    hull: Hull | Vessel,
    strakes: int,
    *,
    backbone: Backbone | None = None,
    plank: float = 0.0,
    frames: Sequence[Frame] = (),
) -> Planking:
    """Line off a side in fair strakes, with a seam on each chine, and develop them.

    Args:
        hull: its surface is the outside of the planking.
        strakes: how many a side.
        backbone: the planking stops at its rabbet; without one, at the centreplane.
        plank: the thickness in metres. It changes no outline, and serves to judge the bends and widths.
        frames: to be marked on each strake; without them, stations 0 to 10 of the waterline are.
    """
    hull, backbone = design_of(hull, "planking", backbone)
    if isinstance(strakes, bool) or not isinstance(strakes, Integral) or not 1 <= strakes <= MOST_STRAKES:
        raise InputError(f"the number of strakes must be a whole number from 1 to {MOST_STRAKES}, not {strakes!r}")
    plank, half_siding = check_plank(hull, plank), backbone.siding / 2 if backbone else 0.0
    stations = {str(number): float(x) for number, x in enumerate(np.linspace(*hull.waterline_ends, 11))}
    planes = {frame.name: frame.x for frame in frames} or stations
    panels = side_panels(hull.side, half_siding)
    made: list[Strake] = []
    for panel, count in zip(panels, _shared_out(strakes, [panel.girth for panel in panels]), strict=True):
        made += _strakes(panel, [str(len(made) + 1 + number) for number in range(count)], planes)
    floor = _flat_bottom(hull, half_siding)
    bottom = _strakes(floor, ["bottom"], planes)[0] if floor else None

    worst = max(made, key=lambda strake: strake.strain)
    error = max(0.001, *(100 * strake.edge_error for strake in made))
    notes = [
        f"{strakes} strake{'s' * (strakes > 1)} a side, up to {1000 * max(one.widths[1] for one in made):.0f} mm wide. "
        f"Flat edges are within {error:.3f} % of their true lengths, and the "
        f"greatest strain is {100 * worst.strain:.2f} %, in strake {worst.name}."
    ]
    if bottom:
        notes.append("Half of the flat bottom is developed as one more piece, to be planked along or across.")
    if not frames:
        notes.append("The marks on the strakes are stations 0 to 10 of the waterline, from aft, and not frames.")
    if not plank:
        notes.append("No thickness is given, so the strakes' bends and widths are not judged.")
    warnings = _warnings(made, plank)
    if len(knuckles(hull.side.knots_u)):
        warnings.append("A knuckle crosses the strakes: butt them there, and check their lengths on the boat.")
    marked = "frame" if frames else "station"
    return Planking(hull, plank, tuple(made), bottom, marked, tuple(notes), tuple(warnings))


def _shared_out(strakes: int, girths: list[float]) -> list[int]:
    """How many strakes each panel gets, so that the widest is as narrow as may be."""
    if strakes < len(girths):
        raise InputError(f"a seam lies on each chine, so this hull needs at least {len(girths)} strakes, not {strakes}")
    counts = np.ones(len(girths), dtype=int)
    for _ in range(strakes - len(girths)):
        counts[np.argmax(girths / counts)] += 1
    return [int(count) for count in counts]


def _flat_bottom(hull: Hull, half_siding: float) -> Panel | None:
    edge = hull.side.poles[:, :1]
    if (
        "bottom" not in hull.faces
        or hull.side.grid(np.linspace(0, 1, 99), [0])[..., 1].max() < half_siding + hull.beam / 1e3
    ):
        return None
    half = Surface(np.hstack([edge * [1, 0, 1], edge]), hull.side.knots_u, np.array([0.0, 0, 1, 1]))
    return Panel(half, half_siding)


def _strakes(panel: Panel, names: list[str], planes: dict[str, float]) -> list[Strake]:
    rows = 2 * max(2, -(-12 // len(names)))  # even, so that each strake has a middle line
    points, normals = panel.lattice(rows * len(names))
    strips = (np.s_[:, rows * number : rows * (number + 1) + 1] for number in range(len(names)))
    return [_strake(name, points[strip], normals[strip], planes) for name, strip in zip(names, strips, strict=True)]


def _strake(name: str, points: Array, normals: Array, planes: dict[str, float]) -> Strake:
    flat, strain = develop(points, normals)
    both = np.concatenate([flat, points], axis=2)
    lines = np.stack([_refined(both[:, row]) for row in range(both.shape[1])], axis=1)
    aft, fore = _refined(both[0]), _refined(both[-1])
    outline = np.vstack([lines[:, 0], fore, lines[::-1, -1], aft[::-1]])[:, :2]
    outline = outline[np.r_[True, np.hypot(*np.diff(outline, axis=0).T) > 1e-6]]
    outline[-1] = outline[0]

    middle = flat.shape[1] // 2
    spine = flat[:, middle] @ [1, 1j]
    run = np.exp(1j * np.angle(np.gradient(spine)))
    widths = ((flat[:, -1] - flat[:, 0]) @ [1, 1j] / run).imag
    if widths.min() < -0.02 * widths.max():
        raise InputError(f"the seams of strake {name} cross near x = {points[widths.argmin(), middle, 0]:.2f} m")
    steps = np.diff(points[:, middle], axis=0)
    bends = (np.diff(normals[:, middle], axis=0) * steps).sum(axis=1) / np.linalg.norm(steps, axis=1)
    along = np.r_[0, np.abs(np.diff(spine)).cumsum()]
    lines.flags.writeable = outline.flags.writeable = False
    return Strake(
        name,
        lines[:, 0, 2:],
        lines[:, -1, 2:],
        lines[:, 0, :2],
        lines[:, -1, :2],
        outline,
        _marks(lines, planes),
        (max(float(widths[0]), 0.0), float(widths.max()), max(float(widths[-1]), 0.0)),
        strain,
        float(np.abs(spine.imag).max()),
        _least_radius((along[1:] + along[:-1]) / 2, np.unwrap(np.angle(np.diff(spine)))),
        _least_radius(distances_along(points[:, middle]), np.r_[0, bends.cumsum()]),
    )


def _refined(line: Array) -> Array:
    """A spline through points (n, 5) that are given on the flat and on the hull."""
    along = distances_along(line[:, 2:]) + 1e-9 * np.arange(len(line))
    return CubicSpline(along, line)(np.interp(np.arange(_FINE * (len(line) - 1) + 1) / _FINE, range(len(line)), along))


def _least_radius(along: Array, headings: Array) -> float:
    """The tightest turn over any fortieth of the length: a plank does not feel a shorter one."""
    places = np.linspace(along[0], along[-1], 161)
    headings = np.interp(places, along, headings)
    turn = float(np.abs(headings[4:] - headings[:-4]).max())
    return float(places[4] - places[0]) / turn if turn > 1e-5 else np.inf


def _marks(lines: Array, planes: dict[str, float]) -> tuple[Mark, ...]:
    positions = np.array(list(planes.values()))
    crossings = np.empty((len(positions), *lines.shape[1:]))
    for row, line in enumerate(lines.transpose(1, 0, 2)):
        x = np.maximum.accumulate(line[:, 2])
        crossings[:, row] = np.column_stack([np.interp(positions, x, values, np.nan, np.nan) for values in line.T])
    found = (crossing[np.isfinite(crossing[:, 0])] for crossing in crossings)
    return tuple(
        Mark(name, x, line[:, :2], line[:, 2:])
        for (name, x), line in zip(planes.items(), found, strict=True)
        if len(line) > 1
    )


def _warnings(strakes: list[Strake], plank: float) -> list[str]:
    cold, steamed = _COLD_RADIUS * plank, _STEAMED_RADIUS * plank
    faults = {
        f"strained over {100 * _MOST_STRAIN:g} %, more than wood will take. Line off more strakes, or shape thicker "
        "stock there.": [one.strain > _MOST_STRAIN for one in strakes],
        f"an edge is over {100 * EDGE_TOLERANCE:g} % from true, or crosses the other. Do not cut from this outline.": [
            one.edge_error > EDGE_TOLERANCE or one.folded for one in strakes
        ],
        f"bent to a radius under {steamed:.2f} m, too tight even for steam at this thickness. Saw or laminate that "
        "part.": [one.bend_radius < steamed for one in strakes],
        f"bent to a radius under {cold:.2f} m, too tight to bend cold at this thickness. Steam that part.": [
            steamed <= one.bend_radius < cold for one in strakes
        ],
        f"curved edgewise to a radius under {_EDGE_RADIUS} widths, so straight grain would run out. Use short lengths "
        "or grown crooks there.": [one.edge_radius < _EDGE_RADIUS * one.widths[1] for one in strakes],
        f"over {1000 * _WIDEST * plank:.0f} mm wide, too wide for solid wood of this thickness. Line off more strakes, "
        "or use sheet.": [0 < _WIDEST * plank < one.widths[1] for one in strakes],
        "an end is narrower than the plank is thick, and will not hold a fastening. Nib it into its neighbour.": [
            min(one.widths) < _NARROWEST * plank for one in strakes
        ],
    }
    return [f"{_named(found)}: {fault}" for fault, found in faults.items() if any(found)]


def _named(chosen: list[bool]) -> str:
    """As in "Strakes 1-4, 7"."""
    runs = [list(run) for found, run in groupby(range(1, len(chosen) + 1), lambda number: chosen[number - 1]) if found]
    numbers = ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
    return f"Strake{'s' * (sum(chosen) > 1)} {numbers}"
