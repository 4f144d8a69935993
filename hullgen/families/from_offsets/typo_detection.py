"""Cells of an offsets table that look like typing slips: off their own line, and off their section the same way."""

from dataclasses import dataclass, replace

import numpy as np

from hullgen.constants import Array
from hullgen.geometry.offsets_table import OffsetCell, OffsetLine, OffsetPoint

LEAST_SLIP = 0.008  # of the greatest half-breadth
AGREE = 0.35  # of the error: how near two witnesses must come
MARGIN = 3.0  # times the doubt in what the neighbours predict


@dataclass(frozen=True)
class Slip:
    """`value` is what fairness suggests for the cell, in metres from the table's origin."""

    cell: OffsetCell
    value: float

    @property
    def suggestion(self) -> str:
        """The suggested value in the cell's own notation."""
        return self.cell.write(self.value)

    def __str__(self) -> str:
        return (
            f"{self.cell.where}: {self.cell.text} looks like a slip; fairness suggests {self.suggestion}, "
            "and the hull follows that."
        )


def mend_slips(points: list[OffsetPoint]) -> tuple[list[OffsetPoint], list[Slip]]:
    """The points with each slip set to its fair value, and those slips. The plainest is mended first."""
    points, slips = list(points), {}
    lines: dict[OffsetLine, list[int]] = {}
    stations: dict[int, list[int]] = {}
    edges = {p.station: p for p in points if p.line.kind in ("transom", "bow") and p.y > 0}
    for i in sorted(range(len(points)), key=lambda i: points[i].x):
        station = points[i].station
        # Where a station cuts a raked transom, the points inside its edge are no part of the side's lines.
        if station is not None and not (station in edges and points[i].y < edges[station].y):
            lines.setdefault(points[i].line, []).append(i)
            stations.setdefault(station, []).append(i)
    beam = max(p.y for p in points)
    for members in stations.values():
        levels = sorted((i for i in members if points[i].line.kind == "waterline"), key=lambda i: points[i].z)
        if len(levels) > 2 and not any(points[i].line.kind == "sheer" for i in members):
            # A side cannot close to nothing at the top: such a 0 stands for a missing value.
            a, b, top = (points[i] for i in levels[-3:])
            if top.y == 0 and top.cells and b.y >= 0.9 * a.y and b.y > 0.2 * beam:
                value = min(b.y + (b.y - a.y) * (top.z - b.z) / (b.z - a.z or 1.0), beam)
                slips[levels[-1], "y"] = Slip(top.cells[0], value)
                points[levels[-1]] = replace(top, y=value)

    def judge(i: int) -> list[tuple[float, int, OffsetCell, float]]:
        point, found = points[i], []
        for cell in point.cells:
            if cell.axis != "x" and (i, cell.axis) not in slips:
                line, section = ([points[j] for j in group] for group in (lines[point.line], members_of[i]))
                beside = [[points[j] for j in lines[p.line]] for p in _nearest(point, cell, section)]
                least = max(LEAST_SLIP * beam, 4 * cell.resolution)
                if verdict := _suspect(point, cell, line, section, beside, least):
                    found.append((verdict[0], i, cell, verdict[1]))
        return found

    members_of = {i: members for members in stations.values() for i in members}
    suspects = [entry for i in members_of for entry in judge(i)]
    while suspects:
        _, i, cell, value = max(suspects, key=lambda entry: entry[0])
        slips[i, cell.axis] = Slip(cell, value)
        points[i] = _moved(points[i], cell, value)
        again = {entry[1] for entry in suspects} | set(lines[points[i].line])
        suspects = [entry for j in sorted(again) for entry in judge(j)]
    return points, list(slips.values())


def _value(point: OffsetPoint, cell: OffsetCell) -> float:
    if cell.axis == "diagonal":
        return float(np.hypot(point.y, point.z - (point.line.level or 0.0)))
    return float(getattr(point, cell.axis))


def _moved(point: OffsetPoint, cell: OffsetCell, value: float) -> OffsetPoint:
    if cell.axis != "diagonal":
        return replace(point, y=max(value, 0.0)) if cell.axis == "y" else replace(point, z=value)
    level, angle = point.line.level or 0.0, np.radians(point.line.angle or 0.0)
    return replace(point, y=float(value * np.cos(angle)), z=float(level - value * np.sin(angle)))


def _nearest(point: OffsetPoint, cell: OffsetCell, section: list[OffsetPoint]) -> list[OffsetPoint]:
    """The two points of the section that are nearest to this one and measured the same way."""
    alike = (p for p in section if p.line != point.line and cell.axis in p.measured)
    if cell.axis == "y":
        return sorted(alike, key=lambda p: abs(p.z - point.z))[:2]
    return sorted(alike, key=lambda p: abs(p.y - point.y))[:2]


def _suspect(
    point: OffsetPoint,
    cell: OffsetCell,
    line: list[OffsetPoint],
    section: list[OffsetPoint],
    beside: list[list[OffsetPoint]],
    least: float,
) -> tuple[float, float] | None:
    """How plain a slip this cell is, and its fair value; or None if its neighbours bear it out."""
    others = [p for p in line if p.x != point.x and (p.y > 0 or cell.axis == "z")]
    run, written = np.array([(p.x - point.x, _value(p, cell)) for p in others]).reshape(-1, 2), _value(point, cell)
    inner = _predict(run)
    # A 0 at a line's end says only that the hull has ended.
    along = inner or (_extend(run) if point.y > 0 else None)
    if along is None:
        return None
    fair, doubt = along
    error = written - fair
    if inner and abs(error) < least + doubt:
        return None
    across, square = _in_section(point, cell, section)
    flanked = across is not None and across[1] < np.inf
    if inner and not flanked and _borne_out(run, written, error):
        return None
    if not inner and across and flanked:
        # At a line's end the section is the better witness, and the line need only not gainsay it.
        step, own_doubt = across
        if abs(step) * square > least + 2 * MARGIN * own_doubt and abs(error + step) < AGREE * abs(step) + 2 * doubt:
            return abs(step) / (least + own_doubt), written + step
    if not inner and abs(error) * square < least + doubt:
        return None
    witnesses = [across] if across else []
    if inner and not flanked and point.line.kind in ("sheer", "chine", "waterline"):
        # The section says little at its edges. There, the gap to the next line must run fair.
        for other in beside:
            values = {p.station: _value(p, cell) for p in other if p.y > 0}
            gaps = [(p.x - point.x, _value(p, cell) - values[p.station]) for p in others if p.station in values]
            if point.station in values and (gap := _predict(np.array(gaps).reshape(-1, 2))):
                witnesses.append((gap[0] + values[point.station] - written, gap[1]))
    plain = across is None and abs(error) > least + 2 * MARGIN * doubt
    for step, own_doubt in sorted(witnesses, key=lambda witness: witness[1]):
        if abs(error + step) < AGREE * abs(error) and abs(error) > least + MARGIN * min(doubt, own_doubt):
            plain, fair = True, written + step if own_doubt < doubt else fair
            break
    return (abs(error) / (least + doubt), fair) if plain else None


def _borne_out(run: Array, written: float, error: float) -> bool:
    """Whether the line from inboard leads to a last value but one, which leaves the end value to blame."""
    for sense in (-1, 1):
        inboard = sense * run[:, 0] < 0
        if (~inboard).sum() == 1 and (led := _extend(run[inboard])) and abs(written - led[0]) < AGREE * abs(error):
            return True
    return False


def _in_section(
    point: OffsetPoint, cell: OffsetCell, section: list[OffsetPoint]
) -> tuple[tuple[float, float] | None, float]:
    """The step that would put the cell on its section, with the doubt in it, and how squarely it meets the section."""
    if point.line.kind not in ("waterline", "buttock", "diagonal", "other"):
        return None, 1.0
    # Measure along the cell's own direction, against the distance square to it.
    step = _moved(point, cell, _value(point, cell) + 1)
    dy, dz = step.y - point.y, step.z - point.z
    rest = np.array([(p.y - point.y, p.z - point.z) for p in section if p is not point]).reshape(-1, 2)
    pairs = rest @ np.array([[dz, dy], [-dy, dz]])
    return _predict(pairs) or _run_on(pairs), _squareness(pairs)


def _squareness(pairs: Array) -> float:
    """The share of an error that lies square to the section: little, where the measure grazes it."""
    near = pairs[np.argsort(np.abs(pairs[:, 0]))[:2]]
    return float(np.ptp(near[:, 0]) / (np.hypot(*np.ptp(near, axis=0)) or 1.0)) if len(near) == 2 else 1.0


def _extend(pairs: Array) -> tuple[float, float] | None:
    """Past a line's end: the value at 0 of the parabola through the three nearest pairs, and the doubt in it."""
    pairs = pairs[np.unique(pairs[:, 0].round(3), return_index=True)[1]]
    near = pairs[np.argsort(np.abs(pairs[:, 0]))[:4]]
    if len(near) < 4 or abs(near[0, 0]) > 2.5 * abs(near[1, 0] - near[0, 0]):
        return None
    line, parabola, cubic = (_through(near[:count]) for count in (2, 3, 4))
    return parabola, max(abs(line - parabola), abs(cubic - parabola))


def _through(pairs: Array) -> float:
    """The value at 0 of the polynomial through the pairs."""
    return float(np.linalg.solve(np.vander(pairs[:, 0]), pairs[:, 1])[-1])


def _predict(pairs: Array) -> tuple[float, float] | None:
    """The value at 0 of the curve through the two nearest (place, value) pairs on each side, and the doubt in it."""
    pairs = pairs[np.unique(pairs[:, 0].round(3), return_index=True)[1]]
    before, after = pairs[pairs[:, 0] < -1e-3][-2:], pairs[pairs[:, 0] > 1e-3][:2]
    if not len(before) or not len(after) or len(before) + len(after) < 3:
        return None
    near = np.vstack([before, after])
    best = _through(near)
    rivals = (near[1:], near[:-1]) if len(near) == 4 else ()
    chord = abs(_through(np.array([before[-1], after[0]])) - best)
    return best, max([chord / 2 if rivals else chord, *(abs(_through(rival) - best) for rival in rivals)])


def _run_on(pairs: Array) -> tuple[float, float] | None:
    """At a section's end: the value at 0 of the line through the two nearest pairs, with no bound on its doubt."""
    near = pairs[np.argsort(np.abs(pairs[:, 0]))[:2]]
    if len(near) < 2 or np.ptp(near[:, 0]) < 1e-3:
        return None
    return _through(near), np.inf
