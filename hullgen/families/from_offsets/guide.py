"""A first, rough surface through a table's sections. It settles where on the net each part of the hull belongs."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.interpolate import PchipInterpolator

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.geometry.offsets_table import OffsetPoint
from hullgen.geometry.polylines import distances_along

LOWER_EDGES = ("transom", "bow", "rabbet", "bottom", "profile")  # a section starts on the first that it has


@dataclass(frozen=True)
class Girth:
    """Points from keel to sheer with their v, which starts above 0 on a section that starts on the stem or stern."""

    points: Array
    v: Array
    breaks: Array

    def at(self, v: Array) -> Array:
        found = np.full((len(v), 3), np.nan)
        for low, high in pairwise(self.breaks):
            own = (self.v >= low - 1e-9) & (self.v <= high + 1e-9)
            wanted = (v >= max(low, self.v[0]) - 1e-9) & (v <= high + 1e-9)
            if own.sum() > 1:
                found[wanted] = _batten(self.v[own], self.points[own], v[wanted])
        return found


@dataclass(frozen=True)
class Guide:
    """`grid` is (len(u), len(v), 3). `breaks` are v of the keel, each chine and the sheer."""

    grid: Array
    u: Array
    v: Array
    breaks: Array
    straight: tuple[bool, ...]  # for each strake between breaks: whether the table gives only its edges
    stations: Array  # u of each
    used: tuple[OffsetPoint, ...]
    ends: frozenset[OffsetPoint]  # those on the stem, the stern or a transom's edge
    notes: tuple[str, ...]


def coordinates(points: "list[OffsetPoint] | tuple[OffsetPoint, ...]") -> Array:
    return np.array([(p.x, p.y, p.z) for p in points], dtype=float).reshape(-1, 3)


def make_guide(points: list[OffsetPoint], source: str) -> Guide:
    """Join the sections and the two ends by rows of equal share of girth."""
    size = np.ptp(coordinates(points), axis=0)
    groups: dict[int | None, list[OffsetPoint]] = {}
    for point in points:
        groups.setdefault(point.station, []).append(point)
    loose, sections = groups.pop(None, []), []
    for group in groups.values():
        if np.ptp([p.x for p in group]) > 1e-4 * size[0]:
            loose += group
        elif len(section := _section(group)) > 1 and np.ptp(coordinates(section), axis=0).max() > 0.01 * size[2]:
            sections.append(section)
        else:
            loose += section
    sections.sort(key=lambda section: section[0].x)
    broad = [i for i, section in enumerate(sections) if max(p.y for p in section) > 0]
    if len(broad) < 2 or len(sections) + bool(loose) < 3:
        raise InputError(f"{source}: a hull needs at least 3 stations, each with 2 points or more and some breadth")
    sections = sections[max(broad[0] - 1, 0) : broad[-1] + 2]
    for outer, inner in ((0, 1), (-1, -2)):
        # Where the keel runs to the next station, the zeros of an end station are its stem or sternpost.
        foot = sections[outer][0]
        if foot.y == 0 and foot.line.kind == "waterline" and sections[inner][0].z == min(p.z for p in points):
            sections[outer][:0] = sorted((p for p in groups[foot.station] if p.z < foot.z), key=_upwards)
    used = [*(p for section in sections for p in section), *loose]
    notes = _complete(sections, points)
    names = _chines(sections)
    breaks = np.r_[0, list(names.values()), 1]
    stern, stem = (_end(sections, loose, sense, size) for sense in (-1, 1))
    ends = [_girth(end, names, breaks, 0.0) for end in (stern, stem)]
    for sense, end in zip((-1, 1), ends, strict=True):
        (x, _, z), breadth = end.points[0], end.points[-1, 1]
        if breadth > 0.05 * size[1]:  # a transom's centreline is no part of the side
            used = [p for p in used if not (p in loose and p.y == 0 and p.z > z and sense * (p.x - x) > 0)]
    girths = []
    for section in sections:
        start = 0.0
        for sense, end in zip((-1, 1), ends, strict=True):
            reach = np.maximum.accumulate(sense * end.points[:, 0])
            if sense * section[0].x > reach[0]:
                start = float(np.interp(sense * section[0].x, reach, end.v))
        if start < 0.97:
            girths.append(_girth(section, names, breaks, start))
    v = np.unique(np.concatenate([np.linspace(a, b, 12 + int(48 * (b - a))) for a, b in pairwise(breaks)]))
    u = np.linspace(0, 1, 161)
    aft, forward = (end.at(v) for end in ends)
    across = np.array([girth.at(v) for girth in girths])
    rows = []
    for j in range(len(v)):
        kinds = ("rabbet", "bottom", "profile") if j == 0 else ("sheer",) if j == len(v) - 1 else ()
        row = np.vstack([across[:, j], coordinates([p for p in loose if p.line.kind in kinds])])
        row = row[(row[:, 0] > aft[j, 0] + 0.004 * size[0]) & (row[:, 0] < forward[j, 0] - 0.004 * size[0])]
        row = np.vstack([aft[j], row[np.unique(np.round(row[:, 0] / size[0], 3), return_index=True)[1]], forward[j]])
        rows.append(row)
    grid = _lengthwise(rows, u)
    stations = np.interp([section[0].x for section in sections], grid[:, len(v) // 2, 0], u)
    straight = tuple(
        not any(((girth.v > low + 1e-9) & (girth.v < high - 1e-9) & (girth.v > girth.v[0])).any() for girth in girths)
        for low, high in pairwise(breaks)
    )
    return Guide(grid, u, v, breaks, straight, stations, tuple(used), frozenset(stern + stem), tuple(notes))


def _lengthwise(rows: list[Array], u: Array) -> Array:
    """Each row at the same shares of its length. They crowd where the rows run across the ship, as at a round stern."""
    curves = []
    for row in rows:
        run = distances_along(row)
        curves.append(_batten(run, row, np.interp(np.linspace(0, len(row) - 1, 16 * len(row)), range(len(row)), run)))

    def at(shares: Array) -> Array:
        cuts = [[np.interp(c[0, 0] + shares * np.ptp(c[:, 0]), c[:, 0], values) for values in c.T] for c in curves]
        return np.array(cuts).transpose(2, 0, 1)

    shares = (1 - np.cos(np.pi * u)) / 2
    run = np.r_[0, np.linalg.norm(np.diff(at(shares), axis=0), axis=2).mean(axis=1).cumsum()]
    return at(np.interp(u * run[-1], run, shares))


def _batten(t: Array, points: Array, wanted: Array) -> Array:
    """A curve through the points that never overshoots them."""
    return PchipInterpolator(t, points)(wanted.clip(t[0], t[-1]))


def _upwards(point: OffsetPoint) -> float:
    """Grows along a section, on a flat floor and under tumblehome alike."""
    return point.z + 0.3 * point.y


def _section(group: list[OffsetPoint]) -> list[OffsetPoint]:
    """A station's points from keel to sheer, without those that lie off the hull."""
    ordered = sorted(group, key=_upwards)
    for kind in LOWER_EDGES:
        if edge := [p for p in ordered if p.line.kind == kind]:
            # A plumb stem's head has no breadth either, and must stay.
            above = (p for p in ordered if _upwards(p) > _upwards(edge[0]))
            ordered = [edge[0], *(p for p in above if p.y > 0 or p.line.kind == "sheer")]
            break
    if sheer := [p for p in ordered if p.line.kind == "sheer"]:
        ordered = [*(p for p in ordered if p.z < sheer[-1].z), sheer[-1]]
    first = next((i for i, p in enumerate(ordered) if p.y > 0), 0)
    return ordered[max(first - 1, 0) :]


def _complete(sections: list[list[OffsetPoint]], points: list[OffsetPoint]) -> list[str]:
    """Carry the sections of a bare grid of waterlines down to the baseline and up to the top waterline."""
    if any(p.line.kind != "waterline" for p in points):
        return []
    levels = np.unique([p.z for p in points])
    notes = ["The table has no sheer: the deck is assumed at its highest waterline."]
    short = 0 < levels[0] < 1.5 * (levels[1] - levels[0])
    if short:
        notes.append("The table has no waterline at its baseline: the sections are assumed to run on down to it.")
    for section in sections:
        for end, inner, z in ((0, 1, 0.0), (-1, -2, levels[-1])):
            a, b = section[end], section[inner]
            if a.z < z if end else short and a.z == levels[0]:
                slope = (a.y - b.y) / (a.z - b.z or 1.0)
                y = a.y + slope * (z - a.z) * (1 if end else 1.5)  # a bilge turns in ever faster
                made = OffsetPoint(a.x, float(np.clip(y, 0, max(p.y for p in points))), z, a.line, a.station, ())
                section.insert(len(section) if end else 0, made)
    return notes


def _chines(sections: list[list[OffsetPoint]]) -> dict[str, float]:
    """v of each chine: its mean share of the girth."""
    shares: dict[str, list[float]] = {}
    for section in sections:
        run = distances_along(coordinates(section))
        for point, share in zip(section[1:-1], run[1:-1] / run[-1], strict=True):
            if point.line.kind == "chine":
                shares.setdefault(point.line.name, []).append(share)
    means = sorted((float(np.mean(found)), name) for name, found in shares.items() if len(found) > 1)
    return {name: 0.9 * mean + 0.1 * (i + 1) / (len(means) + 1) for i, (mean, name) in enumerate(means)}


def _girth(section: list[OffsetPoint], chines: dict[str, float], breaks: Array, start: float) -> Girth:
    points = coordinates(section)
    run = distances_along(points) + 1e-9 * np.arange(len(points))
    marks = [(0.0, start)]
    for point, along in zip(section[1:-1], run[1:-1], strict=True):
        if point.line.kind == "chine" and chines.get(point.line.name, 0) > marks[-1][1]:
            marks.append((along, chines[point.line.name]))
    v = np.interp(run, *np.array([*marks, (run[-1], 1.0)]).T)
    # Two points a hair apart give a direction that is all rounding error.
    keep = np.r_[True, np.diff(v) > 0.008] | np.isin(v, breaks)
    keep[-2] &= len(v) == 2 or v[-2] < 0.992 or v[-2] in breaks
    full = np.unique(np.r_[v[keep], breaks[breaks > start]])
    return Girth(np.column_stack([np.interp(full, v, values) for values in points.T]), full, breaks)


def _end(sections: list[list[OffsetPoint]], loose: list[OffsetPoint], sense: int, size: Array) -> list[OffsetPoint]:
    """The stem (`sense` 1) or the stern (-1), upwards: a transom's edge, the profile, or else the last station."""
    last = sections[-1 if sense > 0 else 0]
    middle = (sections[0][0].x + sections[-1][0].x) / 2
    near = [p for p in loose if sense * (p.x - middle) > 0.25 * size[0]]
    if not near or max(sense * p.x for p in near) <= sense * last[0].x + 1e-4 * size[0]:
        return last
    starts = [section[0] for section in sections if sense * (section[0].x - middle) > 0.25 * size[0]]
    sheer = [p for p in near if p.line.kind == "sheer"]
    head = max(sheer, key=lambda p: sense * p.x) if sheer else max(near, key=lambda p: p.z)
    outline = sorted((p for p in near + starts if p.z < head.z - 1e-3 * size[2]), key=lambda p: (p.z, p.y))
    thin = 0.05 * size[1]
    if head.y > thin:
        return _transom(outline, head, last, sense, size)
    # A buttock counts only if it runs at the stem's own half-siding, as a rabbet.
    outline = [p for p in outline if p.y <= (head.y + 1e-9 if p.line.kind in ("buttock", "diagonal") else thin)]
    if not outline:
        return last
    # The stem starts at the forefoot, where the profile stands furthest out from its chord.
    inner = min(outline, key=lambda p: abs(sense * (head.x - p.x) - 0.2 * size[0]))
    foot = max(outline, key=lambda p: sense * (p.x * (head.z - inner.z) - p.z * (head.x - inner.x)))
    above = (p for p in outline if p.z > foot.z or (p.line.kind == "chine" and p.z == foot.z and p.y > foot.y))
    return [foot, *(p for p in above if sense * (p.x - foot.x) > -0.05 * size[0]), head]


def _transom(
    outline: list[OffsetPoint], head: OffsetPoint, last: list[OffsetPoint], sense: int, size: Array
) -> list[OffsetPoint]:
    """The points in the plane of a raked transom, from its foot to `head`."""
    feet = [p for p in outline if p.line.kind in LOWER_EDGES and p.station is None] or outline
    if not feet:
        return last
    named = [p for p in outline if p.line.kind in ("transom", "bow")]
    foot = min(named + [p for p in feet if p.y == 0 and p in named], key=_upwards) if named else None
    foot = foot or max(feet, key=lambda p: sense * p.x - 2 * p.z)
    rake = (head.x - foot.x) / (head.z - foot.z)
    edge = [p for p in outline if p.y > foot.y and abs(p.x - foot.x - rake * (p.z - foot.z)) < 0.002 * size[0]]
    return [foot, *sorted((p for p in edge if p.z >= foot.z), key=_upwards), head]
