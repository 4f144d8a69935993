"""The yard's offsets book: the hull measured at its frames, to the inside or the outside of the plank."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError, require_finite
from hullgen.geometry.hull import Hull
from hullgen.lofting.crossings import X, crossings
from hullgen.lofting.frames import Frame
from hullgen.lofting.grid import DESIGN_WATERLINE, Buttock, Diagonal, Grid, Waterline, millimetres, standard_grid
from hullgen.lofting.lines import standard_lines
from hullgen.lofting.offsets import Block, Cell, Row, datum
from hullgen.vessel.vessel import Vessel, design_of

if TYPE_CHECKING:
    from hullgen.vessel.backbone.profile import Backbone

FORMAT = "hullgen offsets book 1"
_MOST_LEVELS = 200
_INCH = 0.0254
_EIGHTH = _INCH / 8
_ROUND_INCHES = (0.25, 0.5, 1, 2, 3, 4, 6, 9, 12, 18, 24, 36, 48, 72, 120)

Point = Sequence[float] | Array | None  # y and z
Length = Callable[[float], Cell]


@dataclass(frozen=True)
class OffsetsBook:
    """surface: the words, for every sheet, that say which side of the plank the figures are to."""

    name: str
    surface: str
    units: str
    preamble: tuple[Row, ...]
    blocks: tuple[Block, ...]


def feet_inches_eighths(length: float) -> str:
    """Metres to the nearest eighth of an inch. The marks keep a spreadsheet from reading a date, as it does 3-4-5."""
    count = round(length / _EIGHTH)
    inches, eighths = divmod(abs(count), 8)
    sign = "\N{MINUS SIGN}" if count < 0 else ""  # a hyphen would start a formula
    return f"{sign}{inches // 12}' {inches % 12} {eighths}/8\""


def offsets_book(
    hull: Hull | Vessel,
    frames: Sequence[Frame],
    *,
    backbone: "Backbone | None" = None,
    plank: float,
    to: str = "inside",
    waterlines: Iterable[float] | None = None,
    buttocks: Iterable[float] | None = None,
    units: str = "mm",
) -> OffsetsBook:
    """Measure `frames`, which were cut from `hull` with this `backbone` and `plank`.

    `waterlines` and `buttocks` are in metres; left out, they are the lines plan's, or in round inches for ft-in-8.
    """
    hull, backbone = design_of(hull, "the offsets book", backbone)
    if to not in ("inside", "outside"):
        raise InputError(f"offsets are to the inside or the outside of the plank, not {to!r}")
    if units not in ("mm", "ft-in-8"):
        raise InputError(f"the offsets book is in mm or ft-in-8, not {units!r}")
    if not frames:
        raise InputError("the offsets book needs at least one frame")
    length: Length = millimetres if units == "mm" else feet_inches_eighths
    grid, inside = standard_grid(hull), to == "inside"
    grid = grid if units == "mm" else _in_inches(grid, hull)
    heights = np.concatenate([frame.outside[:, 1] for frame in frames])
    zs = _levels("waterline", waterlines, min(heights.min(), 0), heights.max(), [each.z for each in grid.waterlines])
    ys = _levels("buttock", buttocks, 0, hull.beam / 2, [each.y for each in grid.buttocks])
    levels = [(DESIGN_WATERLINE if abs(z - hull.draft) < 1e-6 else f"WL {length(z)}", z) for z in zs]
    cuts = [frame.inside if inside else frame.outside for frame in frames]
    edges = _edges(hull, frames, inside)

    def row(name: str, position: float | None, values: Iterable[float | None]) -> Row:
        return (name, *(None if value is None else length(value) for value in (position, *values)))

    def edge_rows(axis: int) -> list[Row]:
        return [row(name, None, (None if p is None else p[axis] for p in points)) for name, points in edges.items()]

    def block(name: str, title: str, position: str, rows: Iterable[Row], unit: str = units) -> Block:
        names: Row = ("Station", None, *(int(f.name) if f.name.isdecimal() else f.name for f in frames))
        headings = names, ("x", position, *(length(frame.x) for frame in frames))
        return Block(name, f"{title}, {to} of plank ({unit})", headings, tuple(rows))

    half_breadths = [row(name, z, (_outermost(cut, z, 0) for cut in cuts)) for name, z in levels]
    rises = [row(f"B {length(y)}", y, (min(_met(cut, cut[:, 0] - y)[:, 1], default=None) for cut in cuts)) for y in ys]
    rises += edge_rows(1)
    if not inside:
        rises.insert(0, row("Profile", 0, (cut[0, 1] for cut in cuts)))
    rises.append(row("Deck at centreline", 0, (frame.beam[0, 1] for frame in frames)))
    diagonals = [row(plane.name, plane.z, (_along(cut, plane) for cut in cuts)) for plane in grid.diagonals]
    planes = tuple(row(plane.name, plane.z, (plane.outer_y, plane.outer_z)) for plane in grid.diagonals)

    bevelled = [np.column_stack([frame.inside, frame.angles]) for frame in frames]
    bevels: list[Row] = [("Heel", None, *(_degrees(frame.angles[0]) for frame in frames))]
    bevels += [(name, length(z), *(_degrees(_outermost(cut, z, 2)) for cut in bevelled)) for name, z in levels]
    bevels += [("Head", None, *(_degrees(frame.angles[-1]) for frame in frames))]
    bevel_title = "Bevels of the frames, inside of plank (degrees)"
    blocks = (
        block("Half-breadths", "Half-breadths from the centreline", "z", half_breadths + edge_rows(0)),
        block("Heights", "Heights above the baseline", "y", rises),
        block("Diagonals", "Diagonals: distances along each from the centreline", "z at centreline", diagonals),
        Block(
            "Diagonal planes",
            f"Diagonal planes: two points of each in the body plan ({units})",
            (("Diagonal", "z at centreline", "Outer y", "Outer z"),),
            planes,
        ),
        Block("Bevels", bevel_title, block("", "", "z", ()).headings, tuple(bevels)),
    )
    thickness = f"{1000 * plank:.4g} mm"
    surface = f"To the {to.upper()} of the plank. " + (
        f"{thickness} is deducted along the normal." if inside else f"The plank, {thickness}, is not deducted."
    )
    dimensions = {"LOA": hull.loa, "LWL": hull.lwl, "Beam": hull.beam, "Depth": hull.depth, "Draft": hull.draft}
    if backbone:
        dimensions["Siding"] = backbone.siding
    preamble: tuple[Row, ...] = (
        ("Table of offsets", hull.name),
        ("Format", FORMAT),
        ("Units", units),
        ("Surface", surface),
        ("x", f"Forward from {datum(hull)}"),
        ("y", "Out from the centreline"),
        ("z", "Up from the baseline"),
        ("Columns", "Each station is the frame of that number."),
        ("Empty cell", "The line does not cross that plane."),
        ("Bevel sign", "From square. Positive: the hull narrows forward, so wood comes off the forward face."),
        ("Moulded figures", "The deck and the dimensions below are moulded, with nothing deducted."),
        *((f"{name} ({units})", length(value)) for name, value in dimensions.items()),
        *(("Warning", warning) for warning in hull.warnings),
    )
    return OffsetsBook(hull.name, surface, units, preamble, blocks)


def pick_frames(frames: Sequence[Frame], numbers: Sequence[float] | None) -> Sequence[Frame]:
    """Those of a loft's frames that have these numbers; all of them for None."""
    if numbers is None:
        return frames
    for number in numbers:
        if number not in range(1, len(frames) + 1):
            raise InputError(f"there is no frame {number:g}: they are numbered from 1 to {len(frames)}")
    return [frame for frame in frames if int(frame.name) in numbers]


def _in_inches(grid: Grid, hull: Hull) -> Grid:
    """A grid as close as the metric one, which a rule in feet and inches sets out exactly."""

    def spaced(levels: list[float]) -> list[float]:
        usual = float(np.median(np.diff(levels))) if len(levels) > 1 else levels[0]
        step = _INCH * min(_ROUND_INCHES, key=lambda inches: abs(math.log(inches * _INCH / usual)))
        first = math.floor(levels[0] / step)
        return [(first + 0.5) * step, *(count * step for count in range(first + 1, int(levels[-1] / step + 0.1) + 1))]

    def whole(length: float) -> float:
        unit = _INCH if hull.beam > 1 else _EIGHTH
        return round(length / unit) * unit

    heights = [z for z in spaced([each.z for each in grid.waterlines]) if abs(z - hull.draft) > 0.02 * hull.draft]
    breadths = [y for y in spaced([each.y for each in grid.buttocks]) if y < hull.beam / 2]
    return Grid(
        grid.stations,
        tuple(Waterline("", z) for z in sorted([*heights, hull.draft])),
        tuple(Buttock("", y) for y in breadths),
        tuple(Diagonal(each.name, *map(whole, (each.z, each.outer_y, each.outer_z))) for each in grid.diagonals),
    )


def _levels(kind: str, given: Iterable[float] | None, least: float, most: float, usual: list[float]) -> list[float]:
    if given is None:
        return usual
    levels = sorted({require_finite(f"a {kind}", level) for level in given})
    if not 1 <= len(levels) <= _MOST_LEVELS:
        raise InputError(f"give from 1 to {_MOST_LEVELS} {kind}s, not {len(levels)}")
    for level in levels:
        if not least - 1e-6 <= level <= most + 1e-6:
            raise InputError(f"a {kind} is in metres, from {least:.3f} to {most:.3f} on these frames, not {level:g}")
    return levels


def _edges(hull: Hull, frames: Sequence[Frame], inside: bool) -> dict[str, list[Point]]:
    """The points of the rabbet, the chines and the sheer on each frame."""
    edges: dict[str, list[Point]] = {}
    if any(frame.rabbet for frame in frames):
        edges["Rabbet (outside of plank)" if inside else "Rabbet"] = [frame.rabbet for frame in frames]
    if inside:
        edges["Heel of frame"] = [frame.inside[0] for frame in frames]
    if "bottom" in hull.faces or len(list(hull.side.patches())) > 1:
        for name, pieces in standard_lines(hull).knuckles.items():
            if name not in ("transom", "bow"):
                found = [crossings(pieces, X, frame.x)[:, 1:] for frame in frames]
                edges["Flat of bottom" if name == "bottom" else name.capitalize()] = [
                    None if not len(points) else _mitre(frame, points[0]) if inside else points[0]
                    for frame, points in zip(frames, found, strict=True)
                ]
    edges["Sheer"] = [frame.inside[-1] if inside else frame.sheer for frame in frames]
    return edges


def _mitre(frame: Frame, chine: Array) -> Point:
    """The corner inside the plank that answers to a chine; None where the chine has run out."""
    line = frame.inside[np.r_[True, np.hypot(*np.diff(frame.inside, axis=0).T) > 1e-7]]
    steps = np.diff(line[:, 0] + 1j * line[:, 1])
    corners = line[1:-1][np.abs(np.angle(steps[1:] / steps[:-1])) > math.radians(5)]
    if not len(corners):
        return None
    gaps = np.hypot(*(corners - chine).T)
    thickness = math.dist(frame.inside[-1], frame.sheer)
    return corners[gaps.argmin()] if gaps.min() <= 3 * thickness + 1e-3 else None


def _met(line: Array, gaps: Array) -> Array:
    """The points of a polyline at which `gaps`, one for each vertex, comes to nought."""
    gaps = np.where(np.abs(gaps) < 1e-7, 0, gaps)
    at = np.flatnonzero(gaps[:-1] * gaps[1:] < 0)
    share = (gaps[at] / (gaps[at] - gaps[at + 1]))[:, None]
    return np.vstack([line[gaps == 0], line[at] + share * (line[at + 1] - line[at])])


def _outermost(line: Array, z: float, column: int) -> float | None:
    points = _met(line, line[:, 1] - z)
    return float(points[points[:, 0].argmax(), column]) if len(points) else None


def _along(line: Array, plane: Diagonal) -> float | None:
    angle = math.radians(plane.angle)
    points = _met(line, line[:, 0] * math.sin(angle) + (line[:, 1] - plane.z) * math.cos(angle))
    return max(np.hypot(points[:, 0], points[:, 1] - plane.z), default=None)


def _degrees(angle: float | None) -> float | None:
    return None if angle is None else round(float(angle), 1) + 0.0
