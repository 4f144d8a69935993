"""The points of a table, from its series and lists, still in the table's own directions."""

import math
from collections import Counter
from dataclasses import dataclass, field, replace
from typing import cast

from hullgen.geometry.offsets_table import Axis, LineKind, OffsetCell, OffsetLine, OffsetPoint, OffsetStation
from hullgen.parsing.lengths import require_length
from hullgen.parsing.table_cells import Cell, fold
from hullgen.readers.offsets import words
from hullgen.readers.offsets.diagonals import Plane, plane_key, planes_in_notes
from hullgen.readers.offsets.layout import Series
from hullgen.readers.offsets.lists import UNNAMED
from hullgen.readers.offsets.scales import Scales

NARROW = 0.1  # of the half-beam: a line within it runs along the backbone


@dataclass
class Reading:
    """The stations are in the order of the file."""

    stations: list[OffsetStation] = field(default_factory=list)
    points: list[OffsetPoint] = field(default_factory=list)
    draft: float | None = None
    camber: float | None = None
    ends: dict[str, float] = field(default_factory=dict)  # x of a station that is named as the bow or the stern


def gather(scales: Scales) -> Reading:
    reading = Reading()
    if scales.layout.series:
        _from_series(scales, reading)
    _from_lists(scales, reading)
    kinds = {point.line.kind for point in reading.points}
    renamed: dict[OffsetLine, LineKind] = {}
    for line in dict.fromkeys(point.line for point in reading.points):
        own = (point for point in reading.points if point.line == line)
        if line.kind == "bottom" and all(point.y <= NARROW * scales.half_beam for point in own):
            renamed[line] = "keel" if kinds & {"profile", "rabbet"} else "profile"
        elif line.kind == "keel" and not kinds & {"profile", "rabbet", "bottom"} and not words.says("skeg", line.name):
            renamed[line] = "profile"
        elif line.kind == "other" and "sheer" not in kinds and words.says("deck|guverte", line.name):
            renamed[line] = "sheer"
    reading.points = [
        replace(p, line=replace(p.line, kind=renamed[p.line])) if p.line in renamed else p for p in reading.points
    ]
    return reading


def _lines(scales: Scales, reading: Reading) -> dict[OffsetLine, dict[str, Series]]:
    """The series of each line, by what they measure."""
    series = [line for line in scales.layout.series if line.label.kind]
    if scales.remarks.inside_plank:
        for name in dict.fromkeys(s.label.name for s in series if words.says("outside", s.heading.text)):
            scales.notes.append(f"{name} is left out, since it is to the outside of the plank and the rest is not.")
        series = [line for line in series if not words.says("outside", line.heading.text)]
    diagonals = planes_in_notes(scales.remarks) | scales.layout.planes
    levels: dict[int, float | None] = {}
    for kind in ("buttock", "waterline"):
        if planes := [line for line in series if line.label.kind == kind]:
            levels |= zip(map(id, planes), scales.levels(planes, kind), strict=True)
    from_waterline = any(s.label.side or (s.quantity == "z" and words.names_waterline(s.title)) for s in series)
    based = [s for s in series if s.quantity == "z" and not words.names_waterline(s.title)]
    if from_waterline:
        reading.draft = 0.0
        if based:
            reading.draft = _design_height(scales, based, based[0])
        else:
            scales.notes.append("Heights are measured from the design waterline.")
    lines: dict[OffsetLine, dict[str, Series]] = {}
    for one in series:
        level, angle = levels.get(id(one)), None
        if one.label.kind == "waterline":
            if level is None:
                level = _design_height(scales, based, one) if reading.draft is None else reading.draft
            elif one.label.side and one.level is None:
                level += reading.draft or 0
            reading.draft = level if one.label.design else reading.draft
        elif one.label.kind == "diagonal":
            if not (plane := diagonals.get(plane_key(one.label.name))):
                scales.notes.append(f"Diagonal {one.label.name!r} is left out: the table does not give its plane.")
                continue
            level, angle = _diagonal(scales, plane)
            if plane.from_waterline:
                level += _design_height(scales, based, one) if reading.draft is None else reading.draft
        line = OffsetLine(cast(LineKind, one.label.kind), one.label.name, level, angle)
        line = next((old for old in lines if _same(old, line)), line)
        if old := lines.setdefault(line, {}).get(one.quantity):
            if old.cells.keys() & one.cells.keys():
                raise one.heading.error(f"{one.label.name!r} is there twice; the other is at {old.heading.where}")
            one = replace(one, cells=old.cells | one.cells)
        lines[line][one.quantity] = one
    return lines


def _design_height(scales: Scales, based: list[Series], needing: Series) -> float:
    """z of the design waterline. The base of a boat's table often lies well below the hull."""
    if (height := scales.design_height()) is not None:
        return height
    if (draft := scales.fact("draft")) is None:
        raise needing.heading.error("the height of the design waterline is needed here: give --draft")
    lowest = 0.0
    if scales.request.draft:
        edges = [s for s in based if s.label.kind in ("profile", "rabbet", "bottom")]
        edges = edges or [s for s in based if s.label.kind in ("keel", "chine")]
        lowest = min((scales.offset(c, "z", s.title).value for s in edges for c in s.cells.values()), default=0.0)
    scales.notes.append(f"The design waterline is put {lowest + draft:.4g} m above the table's base (--draft).")
    return lowest + draft


def _diagonal(scales: Scales, plane: Plane) -> tuple[float, float]:
    """Its height at the centreplane, and its degrees below the horizontal."""
    level = scales.offset(plane.height, "z").value
    if plane.outer:
        y, z = scales.offset(plane.outer[0], "y").value, scales.offset(plane.outer[1], "z").value
        return level, math.degrees(math.atan2(level - z, y))
    cell = cast(Cell, plane.angle)
    if not 0 < (angle := cell.number()) < 90:
        raise cell.error(f"a diagonal's angle must be between 0 and 90 degrees, and not {cell.text}")
    if not plane.from_upright:
        scales.notes.append("The diagonals' angles are read as degrees below the horizontal.")
    return level, 90 - angle if plane.from_upright else angle


def _same(a: OffsetLine, b: OffsetLine) -> bool:
    return (a.kind, a.level, a.angle) == (b.kind, b.level, b.angle) and (
        a.level is not None or fold(a.name) == fold(b.name)
    )


def _from_series(scales: Scales, reading: Reading) -> None:
    lines, named = _lines(scales, reading), scales.layout.stations
    along = [series["x"] for series in lines.values() if "x" in series]
    raked: set[str] = set()
    if along:
        scale = scales.position_scale([cell for series in along for cell in series.cells.values()], along[0].title)
        positions = {}
        for key, station in named.items():
            found = Counter(scales.measure(s.cells[key], "x", scale).value for s in along if key in s.cells)
            if not found:
                raise station.name.error(f"station {station.name.text!r} has no position")
            positions[key], count = found.most_common(1)[0]
            raked |= {key} if 2 * count <= found.total() else set()
    else:
        positions, scale = scales.stations(), 1.0
    reading.ends = {end: positions[key] for key, s in named.items() if (end := words.end_of(s.name.text))}
    index: dict[str, int] = {}
    for key, x in positions.items():
        if key not in raked:
            if any(station.x == x for station in reading.stations):
                raise (named[key].position or named[key].name).error("two stations have this position")
            index[key] = len(reading.stations)
            reading.stations.append(OffsetStation(named[key].name.text, x))
    left_out = [series.label.name for series in scales.layout.series if series.label.kind is None]
    for line, series in lines.items():
        for key, x in positions.items():
            cells = {
                axis: _measured(scales, one, key, reading.draft)
                if axis != "x"
                else scales.measure(one.cells[key], "x", scale)
                for axis, one in series.items()
                if key in one.cells
            }
            place = _place(line, cells, "y" in series) if cells.keys() - {"x"} else None
            if place is None or (key in raked and "x" not in cells):
                if cells.keys() - {"x"}:
                    left_out.append(line.name if len(series) == 1 else f"{line.name} at {named[key].name.text}")
                continue
            own_x, on = cells["x"].value if "x" in cells else x, line
            if key in raked and line.kind == "waterline":
                edge: LineKind = "bow" if words.end_of(named[key].name.text) == "bow" else "transom"
                on = OffsetLine("profile" if place[0] <= NARROW * scales.half_beam else edge, named[key].name.text)
            number = index.get(key) if own_x == x else None
            measured = tuple(cell for axis, cell in cells.items() if axis != "x" or number is None)
            reading.points.append(OffsetPoint(own_x, *place, on, number, measured))
    for crown in scales.layout.series:
        if reading.camber is None and crown.quantity == "z" and words.says(words.DECK_CENTRELINE, crown.label.name):
            reading.camber = _camber(scales, crown, index, reading)
            left_out = [name for name in left_out if reading.camber is None or name != crown.label.name]
    if left_out:
        names = ", ".join(dict.fromkeys(left_out))
        scales.notes.append(f"Left out, as off the hull or lacking a height or a half-breadth: {names}.")


def _camber(scales: Scales, crown: Series, index: dict[str, int], reading: Reading) -> float | None:
    """The deck's round-up over its breadth, where it is widest; None if the table does not give a sensible one."""
    keys = {number: key for key, number in index.items() if key in crown.cells}
    sheer = [(p.y, p.z, keys[p.station]) for p in reading.points if p.line.kind == "sheer" and p.station in keys]
    if not sheer or max(sheer)[0] <= 0:
        return None
    y, z, key = max(sheer)
    camber = (_measured(scales, crown, key, reading.draft).value - z) / (2 * y)
    return camber if 0 <= camber <= 0.1 else None


def _measured(scales: Scales, series: Series, key: str, draft: float | None) -> OffsetCell:
    cell = scales.offset(series.cells[key], cast(Axis, series.quantity), series.title)
    if series.quantity == "y" and cell.value < 0:
        raise series.cells[key].error(f"a half-breadth cannot be {cell.text}")
    if series.quantity != "z" or not words.names_waterline(series.title):
        return cell
    direction = words.direction_of(series.title)
    signed = any(require_length(other).number < 0 for other in series.cells.values())
    if not (direction or signed) and series.label.kind in ("profile", "keel", "rabbet"):
        raise series.heading.error("heights from the waterline need a minus sign where they are below it")
    sign, origin = direction or 1, draft or 0.0
    return replace(cell, value=origin + sign * cell.value, scale=sign * cell.scale, origin=origin)


def _place(line: OffsetLine, cells: dict[str, OffsetCell], has_breadths: bool) -> tuple[float, float] | None:
    value = {axis: cell.value for axis, cell in cells.items()}
    if line.level is not None and line.angle is not None:
        angle = math.radians(line.angle)
        return value["diagonal"] * math.cos(angle), line.level - value["diagonal"] * math.sin(angle)
    if line.level is not None:
        value["z" if line.kind == "waterline" else "y"] = line.level
    elif line.kind in ("profile", "keel") or (line.kind in ("rabbet", "bottom") and not has_breadths):
        value.setdefault("y", 0.0)
    return (value["y"], value["z"]) if value.keys() >= {"y", "z"} else None


def _from_lists(scales: Scales, reading: Reading) -> None:
    listed = [point for point in scales.layout.listed if point.label.kind]
    if not listed:
        return
    alone = not reading.stations
    heading = listed[0].cells["x"][1]
    scale = scales.position_scale([point.cells["x"][0] for point in listed], heading) if alone else scales.scale
    lines = {(point.line.kind, fold(point.line.name)): point.line for point in reading.points}
    points: dict[tuple[float, float, float, OffsetLine], tuple[OffsetCell, ...]] = {}
    for point in listed:
        cells = {a: scales.offset(cell, cast(Axis, a), top) for a, (cell, top) in point.cells.items() if a != "x"}
        cells["x"] = scales.measure(point.cells["x"][0], "x", scale)
        if "y" in cells and cells["y"].value < 0:
            cells["y"] = replace(cells["y"], value=-cells["y"].value, scale=-cells["y"].scale)
            scales.notes.append("Points with a negative y are mirrored to the other side.")
        y, z, kind = cells["y"].value if "y" in cells else 0.0, cells["z"].value, cast(LineKind, point.label.kind)
        name = "Profile" if kind == "profile" else point.label.name
        line = lines.get((kind, fold(name))) or OffsetLine(kind, name, {"waterline": z, "buttock": y}.get(kind))
        points.setdefault((cells["x"].value, y, z, line), tuple(cells.values()))
    index: dict[float, int] = {}
    if alone:
        counts = Counter(x for x, *_ in points)
        index = {x: n for n, x in enumerate(x for x, count in counts.items() if count >= min(3, max(counts.values())))}
        reading.stations = [OffsetStation(f"x = {x / scale:g}", x) for x in index]
    unnamed = Counter((x, z) for x, _, z, line in points if line.name == UNNAMED.name and x in index)
    levels = {z for z, count in Counter(z for _, z in unnamed).items() if count >= max(3, len(index) / 2)}
    gridded = sum(z in levels for _, z in unnamed) >= 0.8 * len(unnamed)
    for (x, y, z, line), own in points.items():
        measured = tuple(cell for cell in own if cell.axis != "x" or x not in index)
        if line.name == UNNAMED.name:
            # Points share a line only if it runs along the hull, since slips are sought along lines.
            if gridded and z in levels and unnamed[x, z] == 1:
                line, measured = OffsetLine("waterline", f"z = {z:g}", z), tuple(c for c in own if c.axis == "y")
            else:
                line = replace(line, name=f"Point {own[0].address}")
        reading.points.append(OffsetPoint(x, y, z, line, index.get(x), measured))
