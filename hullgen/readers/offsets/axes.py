"""Which way is up and which is forward in a table of offsets, and which of its zeros are no offsets."""

from collections import defaultdict
from dataclasses import replace

from hullgen.errors import InputError
from hullgen.geometry.offsets_table import OffsetPoint
from hullgen.parsing.lengths import EIGHTHS
from hullgen.readers.offsets.points import Reading
from hullgen.readers.offsets.scales import Scales

_WIDE = 0.25  # of the half-beam: no section closes from this to nothing in one step upwards


def _sections(reading: Reading) -> list[list[OffsetPoint]]:
    """The points of each station, in order of x and then of z."""
    sections = defaultdict(list)
    for point in sorted(reading.points, key=lambda point: (point.x, point.z)):
        if point.station is not None:
            sections[point.station].append(point)
    return list(sections.values())


def turn_upright(reading: Reading, scales: Scales) -> None:
    """A hull widens upwards. If this one does not, its levels are measured down from a line above it."""
    down = scales.request.levels == "down"
    if scales.request.levels is None:
        rises = []
        for section in _sections(reading):
            if widths := [point.y for point in section if point.y or point.line.kind != "waterline"]:
                rises.append(widths[-1] - widths[0])
        down = sum(rises) < -0.02 * scales.half_beam * len(rises)
    if not down:
        return
    base = max(point.z for point in reading.points)
    scales.notes.append(
        f"Levels are read as measured downwards (--levels), and z as the height above the deepest, at {base:.4g} m."
    )
    reading.draft = None if reading.draft is None else base - reading.draft
    for n, point in enumerate(reading.points):
        line = point.line
        if line.level is not None and line.kind != "buttock":
            line = replace(line, level=base - line.level, angle=line.angle and -line.angle)
        reading.points[n] = _mirrored(replace(point, z=base - point.z, line=line), "z", base)


def _mirrored(point: OffsetPoint, axis: str, base: float) -> OffsetPoint:
    cells = (
        replace(cell, value=base - cell.value, scale=-cell.scale, origin=base - cell.origin)
        if cell.axis == axis
        else cell
        for cell in point.cells
    )
    return replace(point, cells=tuple(cells))


def drop_false_zeros(reading: Reading, scales: Scales) -> None:
    dropped = []
    for section in _sections(reading):
        below = 0.0
        for point in (point for point in section if point.line.kind == "waterline"):
            if not point.y and below > _WIDE * scales.half_beam:
                dropped.append(point)
            below = point.y or below
    if dropped:
        gone = set(map(id, dropped))
        reading.points = [point for point in reading.points if id(point) not in gone]
        cells = ", ".join(point.cells[0].address for point in dropped)
        scales.notes.append(f"A 0 above a wide part of its section is read as a missing offset: {cells}.")


def turn_forward(reading: Reading, scales: Scales) -> None:
    if _runs_forward(reading, scales):
        return
    scales.notes.append("The table's positions run aft, so x is their negative.")
    reading.stations = [replace(station, x=0.0 - station.x) for station in reading.stations]
    reading.points = [_mirrored(replace(point, x=0.0 - point.x), "x", 0.0) for point in reading.points]


def _runs_forward(reading: Reading, scales: Scales) -> bool:
    rising = reading.stations[0].x < reading.stations[-1].x
    if scales.request.bow:
        return rising == (scales.request.bow == "last")

    def decide(forward: bool, why: str) -> bool:
        scales.notes.append(f"The bow is taken to come {'last' if forward == rising else 'first'}, {why} (--bow).")
        return forward

    middle = (reading.stations[0].x + reading.stations[-1].x) / 2
    for end, x in reading.ends.items():
        return decide((x > middle) == (end == "bow"), "by the stations' names")
    if scales.remarks.say(r"^x forward|forward (?:from|of) (?:the )?(?:a\.?p|aft|station 0|transom)|kictan"):
        return True
    if scales.remarks.say(r"^x aft|aft (?:from|of) (?:the )?(?:f\.?p|stem|bow)|bastan"):
        return False
    sections = _sections(reading)
    widths = [max(point.y for point in section) / scales.half_beam for section in sections]
    if abs(widths[0] - widths[-1]) > _WIDE:
        return decide(widths[0] > widths[-1], "since the other end is wide, like a stern")
    if all(abs(a - b) < 0.002 for a, b in zip(widths, reversed(widths), strict=True)):
        return decide(True, "since both ends are alike in plan")
    tops = [section[-1].z for section in (sections[0], sections[-1])]
    sheer = (tops[1] - tops[0]) / scales.half_beam
    stations = scales.layout.stations.values()
    numbered = any(station.position is None for station in stations) and not any(
        "headings are read as their positions" in note for note in scales.notes
    )
    if sheer > -0.05 and not numbered and scales.unit != EIGHTHS:
        return decide(True, "as an assumption: positions usually run forward")
    raise InputError(f"{scales.source}: either end may be the bow: give --bow first or --bow last")
