"""Cells of an offsets table that look like typing slips: off their own line, and off their section the same way."""

from dataclasses import dataclass, replace

import numpy as np

from hullgen.constants import Array
from hullgen.geometry.offsets_table import OffsetCell, OffsetLine, OffsetPoint

LEAST_SLIP = 0.008  # of the greatest half-breadth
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
    for i in sorted(range(len(points)), key=lambda i: points[i].x):
        if (station := points[i].station) is not None:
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
                if verdict := _suspect(point, cell, line, section, max(LEAST_SLIP * beam, 4 * cell.resolution)):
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


def _suspect(
    point: OffsetPoint, cell: OffsetCell, line: list[OffsetPoint], section: list[OffsetPoint], least: float
) -> tuple[float, float] | None:
    """How plain a slip this cell is, and its fair value; or None if its neighbours bear it out."""
    others = [p for p in line if p.x != point.x and (p.y > 0 or cell.axis == "z")]
    along = _predict(np.array([(p.x - point.x, _value(p, cell)) for p in others]).reshape(-1, 2))
    if along is None:
        return None
    fair, doubt = along
    error = _value(point, cell) - fair
    if abs(error) < least + doubt:
        return None
    across = None
    if point.line.kind in ("waterline", "buttock", "diagonal", "other"):
        # In the section, measure along the cell's own direction, against the distance square to it.
        step = _moved(point, cell, _value(point, cell) + 1)
        dy, dz = step.y - point.y, step.z - point.z
        rest = np.array([(p.y - point.y, p.z - point.z) for p in section if p is not point]).reshape(-1, 2)
        pairs = rest @ np.array([[dz, dy], [-dy, dz]])
        across = _predict(pairs) or _run_on(pairs)
    if across is None:
        plain = abs(error) > least + 2 * MARGIN * doubt
    else:
        agree = abs(error + across[0]) < 0.35 * abs(error)
        plain = agree and abs(error) > least + MARGIN * min(doubt, across[1])
        if across[1] < doubt:
            fair = _value(point, cell) + across[0]
    return (abs(error) / (least + doubt), fair) if plain else None


def _predict(pairs: Array) -> tuple[float, float] | None:
    """The value at 0 of the curve through the two nearest (place, value) pairs on each side, and the doubt in it."""
    pairs = pairs[np.unique(pairs[:, 0].round(3), return_index=True)[1]]
    before, after = pairs[pairs[:, 0] < -1e-3][-2:], pairs[pairs[:, 0] > 1e-3][:2]
    if not len(before) or not len(after) or len(before) + len(after) < 3:
        return None
    near = np.vstack([before, after])

    def through(chosen: Array) -> float:
        return float(np.linalg.solve(np.vander(chosen[:, 0]), chosen[:, 1])[-1])

    best = through(near)
    rivals = (near[1:], near[:-1]) if len(near) == 4 else ()
    chord = abs(through(np.array([before[-1], after[0]])) - best)
    return best, max([chord / 2 if rivals else chord, *(abs(through(rival) - best) for rival in rivals)])


def _run_on(pairs: Array) -> tuple[float, float] | None:
    """At a section's end: the value at 0 of the line through the two nearest pairs, with no bound on its doubt."""
    near = pairs[np.argsort(np.abs(pairs[:, 0]))[:2]]
    if len(near) < 2 or np.ptp(near[:, 0]) < 1e-3:
        return None
    return float(np.linalg.solve(np.vander(near[:, 0]), near[:, 1])[-1]), np.inf
