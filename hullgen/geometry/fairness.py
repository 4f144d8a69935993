"""Fairness as a measured property: inflections along a hull's lines, and folds in its surface."""

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.geometry import sections
from hullgen.geometry.hull import Hull
from hullgen.geometry.polylines import distances_along
from hullgen.geometry.surface import knuckles, subdivide
from hullgen.notes import Code, Note

# Over a 2 m run this turn is a hollow of 1 mm, the least that a table of offsets records.
STRAIGHT = 0.25  # degrees
CHORD = 1 / 200  # of LOA

# A fair line may have one hollow at each end, or one inside. A third inflection is a ripple.
# A stem may be a clipper's.
# A station may have a hollow garboard, a bilge, flare, and a turn in below the sheer.
ALLOWED_INFLECTIONS = {"waterline": 2, "buttock": 2, "diagonal": 2, "station": 3, "profile": 1, "sheer": 1}

MIDDLE_BODY = (0.35, 0.6)  # of LWL, from aft

# No more than this between normals 1/200 of the length or 1/60 of the girth apart.
ALLOWED_NORMAL_TURN = 25.0  # degrees

# The limits above are a gulet's. A hull from a table may be a ship, whose bulb, skeg or shoulders add a hollow to a
# line, and whose bilge or forefoot turns fast. Only a ripple beyond that, or a fold, is called a fault.
IMPORTED_EXTRA_INFLECTIONS = 2
IMPORTED_STRAIGHT = 1.0  # degrees
IMPORTED_SCATTER = 0.0002  # of LOA: 2 mm on a 10 m boat, about the rounding of offsets in eighths
FOLD = 90.0  # degrees

Cut = tuple[Array, Array]  # a line's points in space, and the normal of its plane


@dataclass(frozen=True)
class Fairness:
    """inflections: the most on any one line of each kind. normal_turn: the most between neighbouring normals, in
    degrees. faults: each ripple, wrinkle or fold, and where it is."""

    inflections: dict[str, int]
    normal_turn: float
    faults: tuple[str, ...]

    @property
    def fair(self) -> bool:
        return not self.faults

    def as_dict(self) -> dict[str, Any]:
        return {"fair": self.fair, **asdict(self), "faults": list(self.faults)}


def count_inflections(points: Array, chord: float, tolerance: float = STRAIGHT) -> int:
    """How often a plane polyline, (n, 2), changes from turning one way to the other by over `tolerance` degrees.

    It is read in chords about `chord` long, between its own points.
    """
    run = distances_along(points)
    marks = np.searchsorted(run, np.linspace(0, run[-1], int(run[-1] / chord) + 2))
    chords = np.diff(points[np.unique(marks)], axis=0)
    headings = np.degrees(np.unwrap(np.arctan2(chords[:, 1], chords[:, 0]))).tolist()
    runs, sense = 0, 0
    low = high = headings[0] if headings else 0.0
    for heading in headings:
        low, high = min(low, heading), max(high, heading)
        turning = 1 if sense != 1 and heading - low > tolerance else 0
        turning = -1 if sense != -1 and high - heading > tolerance else turning
        if turning:
            runs, sense, low, high = runs + 1, turning, heading, heading
    return max(runs - 1, 0)


def measure_fairness(hull: Hull, *, lines: int = 12) -> Fairness:
    """Count the inflections on `lines` lines of each kind, and search the surface for wrinkles and folds."""
    most = dict.fromkeys(ALLOWED_INFLECTIONS, 0)
    faults: list[str] = []
    imported = hull.source.get("family") == "offsets"
    for kind, name, points, cut in _plane_lines(hull, lines):
        count = count_inflections(points, CHORD * hull.loa, IMPORTED_STRAIGHT if imported else STRAIGHT)
        allowed = ALLOWED_INFLECTIONS[kind] + imported * IMPORTED_EXTRA_INFLECTIONS
        if imported and count > allowed:
            count = _deep_inflections(hull, points, cut)
        most[kind] = max(most[kind], count)
        if count > allowed:
            faults.append(f"The {name} has {count} inflections; a fair one has at most {allowed}.")
        elif not imported and kind in ("waterline", "buttock", "diagonal") and _dented(hull, points):
            faults.append(f"The {name} has a hollow amidships.")
    turn, (x, _, z) = _normal_turn(hull)
    if turn > (FOLD if imported else ALLOWED_NORMAL_TURN):
        faults.append(
            Note(
                Code.SURFACE_FAULT,
                f"The surface {'folds' if turn > FOLD else 'wrinkles'} near x = {x:.2f} m, z = {z:.2f} m.",
            )
        )
    return Fairness(most, turn, tuple(faults))


def _deep_inflections(hull: Hull, points: Array, cut: Cut | None) -> int:
    """The inflections of a line that are deeper, square to the surface, than the scatter of a table."""
    tolerance = np.full(len(points), IMPORTED_SCATTER * hull.loa)
    if cut is not None:
        # A plane that grazes the side, as an outer buttock does, magnifies every ripple.
        normals = hull.side.normals(*hull.side.nearest(cut[0]))
        tolerance /= np.linalg.norm(np.cross(normals, cut[1]), axis=1).clip(1e-3)
    return count_inflections(_without_scatter(points, tolerance), CHORD * hull.loa, IMPORTED_STRAIGHT)


def _without_scatter(points: Array, tolerance: Array) -> Array:
    """The few points of a plane polyline whose chords pass each of the rest within its own `tolerance`."""
    if len(points) < 3:
        return points
    chord, reach = points[-1] - points[0], points - points[0]
    off = np.linalg.norm(reach - np.outer((reach @ chord / (chord @ chord or 1.0)).clip(0, 1), chord), axis=1)
    far = int((off / tolerance).argmax())
    if off[far] <= tolerance[far]:
        return points[[0, -1]]
    before, after = (_without_scatter(points[part], tolerance[part]) for part in (np.s_[: far + 1], np.s_[far:]))
    return np.vstack([before[:-1], after])


def _dented(hull: Hull, points: Array) -> bool:
    """Whether a fore-and-aft line inflects in the middle body, where no hollow belongs."""
    share = (points[:, 0] - hull.waterline_ends[0]) / hull.lwl
    inside = np.flatnonzero((share > MIDDLE_BODY[0]) & (share < MIDDLE_BODY[1]))
    runs = np.split(inside, np.flatnonzero(np.diff(inside) > 1) + 1)
    return any(len(run) > 2 and count_inflections(points[run], CHORD * hull.loa) for run in runs)


def _plane_lines(hull: Hull, count: int) -> list[tuple[str, str, Array, Cut | None]]:
    """The kind, the name, the points in its own plane and the cut of each piece of each line."""
    sheer = sections.sheer(hull)
    aft, forward = hull.overall_ends
    keel = min(piece[:, 2].min() for piece in sections.profile(hull))
    top = max(piece[:, 2].max() for piece in sheer)
    found: list[tuple[str, str, Array, Cut | None]] = []

    def cut(
        kind: str, place: str, origin: tuple[float, ...], first: tuple[float, ...], second: tuple[float, ...]
    ) -> None:
        normal = np.cross(first, second)
        for piece in sections.cut_surface(hull.side, origin, normal):
            found.append((kind, f"{kind} at {place}", piece @ np.array([first, second]).T, (piece, normal)))

    for share in (np.arange(count) + 0.5) / count:
        x, y, z = aft + share * (forward - aft), share * hull.beam / 2, keel + share * (top - keel)
        cut("station", f"x = {x:.2f} m", (x, 0, 0), (0, 1, 0), (0, 0, 1))
        cut("buttock", f"y = {y:.2f} m", (0, y, 0), (1, 0, 0), (0, 0, 1))
        cut("waterline", f"z = {z:.2f} m", (0, 0, z), (1, 0, 0), (0, 1, 0))
        # Diagonals fan out from the height of the sheer, and so meet the side nearly square.
        slope = np.radians(10 + 70 * share)
        cut(
            "diagonal",
            f"{np.degrees(slope):.0f} degrees",
            (0, 0, hull.depth),
            (1, 0, 0),
            (0, np.cos(slope), -np.sin(slope)),
        )
    found += [("sheer", "sheer in profile", piece[:, ::2], None) for piece in sheer]
    found += [("sheer", "sheer in plan", piece[:, :2], None) for piece in sheer]
    return [*found, ("profile", "profile", _side_profile(hull), None)]


def _side_profile(hull: Hull) -> Array:
    """The side's lower edge, carried up the stern and the stem where they are not transoms."""
    side, t = hull.side, np.linspace(0, 1, 200)
    # An end that is only as broad as its timber is no transom.
    ends = side.grid(0, t[::-1])[0], side.grid(1, t)[0]
    stern, stem = ([end] if end[:, 1].max() < 0.02 * hull.beam else [] for end in ends)
    return np.concatenate([*stern, side.grid(t, 0)[:, 0], *stem])[:, ::2]


def _normal_turn(hull: Hull) -> tuple[float, Array]:
    """The largest angle between the normals of neighbouring facets, knuckles apart, and where it is."""
    side = hull.side
    u, v = subdivide(side.knots_u, 200), subdivide(side.knots_v, 60)
    points = side.grid(u, v)
    normals = np.cross(points[:-1, 1:] - points[1:, :-1], points[1:, 1:] - points[:-1, :-1])
    normals /= np.maximum(np.linalg.norm(normals, axis=2, keepdims=True), 1e-300)
    along, girthwise = (normals[1:] * normals[:-1]).sum(axis=2), (normals[:, 1:] * normals[:, :-1]).sum(axis=2)
    along[np.isin(u[1:-1], knuckles(side.knots_u))] = girthwise[:, np.isin(v[1:-1], knuckles(side.knots_v))] = 1
    worst = min(along, girthwise, key=np.min)
    return float(np.degrees(np.arccos(worst.min().clip(-1, 1)))), points[np.unravel_index(worst.argmin(), worst.shape)]
