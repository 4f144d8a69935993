"""A gulet's backbone: keel, stem, deadwood, sternpost and rudder, outside the moulded hull."""

from dataclasses import dataclass, field

import numpy as np
from scipy.spatial import KDTree

from hullgen.constants import Array
from hullgen.errors import InputError, require_within
from hullgen.geometry import sections
from hullgen.geometry.hull import Hull
from hullgen.geometry.polylines import closed, evenly
from hullgen.hydrostatics.inputs import Laden, read_only
from hullgen.vessel.spec import Spec

DRAG = 2.0  # degrees
LONGEST_WOODEN = 60.0  # m of LWL; a longer hull is taken for a ship, which a gulet's proportions do not suit
# As shares of LWL.
_SIDING, _KEEL_DEPTH, _STEM, _POST_AT, _POST, _RUDDER, _GAP = 0.01, 0.008, 0.011, 0.05, 0.014, 0.048, 0.002


@dataclass(frozen=True, eq=False)
class Part:
    """One timber as seen from abeam. `outline` is (n, 2) in x and z, and its last point repeats its first."""

    name: str
    outline: Array
    siding: float

    @property
    def area(self) -> float:
        x, z = self.outline.T
        return float(abs(x[:-1] @ z[1:] - x[1:] @ z[:-1]) / 2)


@dataclass(frozen=True, kw_only=True)
class BackboneSpec(Spec):
    """The table [backbone]. Its keys are the arguments of `make_backbone`."""

    siding: float | None = None
    keel_depth: float | None = None
    drag: float | None = None
    rudder: bool = True

    def fit(self, hull: Hull) -> "Backbone":
        return make_backbone(hull, **self.given())


@dataclass(frozen=True, eq=False)
class Backbone:
    """The timbers outside the rabbet, in metres and the hull's axes.

    rabbet: (n, 3), where their port face meets the outside of the planking, from aft to the stem head.
    total_draft: from the design waterline to the lowest point.
    side_area: of all the parts, from the rabbet outwards, above and below the water.
    spec: what was asked for, from which it can be fitted to another hull.
    """

    siding: float
    keel_depth: float
    drag: float
    parts: tuple[Part, ...]
    rabbet: Array
    total_draft: float
    side_area: float
    notes: tuple[str, ...]
    spec: BackboneSpec = field(default_factory=BackboneSpec)


def make_backbone(
    hull: Hull,
    *,
    siding: float | None = None,
    keel_depth: float | None = None,
    drag: float | None = None,
    rudder: bool = True,
) -> Backbone:
    """Fit a gulet's backbone to a hull. The hull and its baseline do not change.

    Args:
        hull: the moulded hull.
        siding: the timbers' thickness in metres; 0.01 LWL by default.
        keel_depth: the keel's least depth below the hull's profile in metres; 0.008 LWL by default.
        drag: the degrees by which the keel drops towards the stern; 2 by default.
        rudder: whether to hang a rudder on the sternpost.
    """
    if isinstance(hull, Laden):
        raise InputError("a Vessel holds her own backbone: give her one with vessel.changed(backbone={})")
    if not isinstance(hull, Hull):
        raise InputError("a backbone needs a design (hull.json), not a mesh")
    lwl, spec = hull.lwl, BackboneSpec(siding=siding, keel_depth=keel_depth, drag=drag, rudder=bool(rudder))
    assumed = [name for name, value in (("siding", siding), ("depth", keel_depth), ("drag", drag)) if value is None]
    siding = min(_SIDING * lwl, hull.bwl / 10) if siding is None else siding
    siding = require_within("siding", siding, lwl / 2000, hull.bwl / 4, "m")
    keel_depth = _KEEL_DEPTH * lwl if keel_depth is None else keel_depth
    keel_depth = require_within("keel depth", keel_depth, lwl / 2000, lwl / 10, "m")
    drag = require_within("drag", DRAG if drag is None else drag, 0, 6, "degrees")

    rabbet = _rabbet(hull, siding)
    outlines = _outlines(hull, rabbet[:, [0, 2]], keel_depth, np.tan(np.radians(drag)), rudder)
    parts = tuple(
        Part(name, read_only(closed(outline)), siding / 2 if name == "rudder" else siding)
        for name, outline in outlines.items()
    )
    draft = hull.draft - min(float(part.outline[:, 1].min()) for part in parts)
    notes = [
        f"The backbone is sided {siding * 1000:.0f} mm. Its keel stands at least {keel_depth * 1000:.0f} mm below the "
        f"hull, with {drag:g}° of drag, for a total draft of {draft:.3f} m."
    ]
    if assumed:
        notes.append(f"Assumed for the keel, in a gulet's proportions: {', '.join(assumed)}.")
    if lwl > LONGEST_WOODEN:
        notes.append(f"A ship of {lwl:.0f} m has no such timber backbone: figures that count it are not a ship's.")
    if rudder and "rudder" not in outlines:
        notes.append("There is no room for a rudder under this stern, so it is left out.")
    if {"bottom", "bow"} & set(hull.faces) or sections.knuckle_lines(hull).keys() - {"transom"}:
        notes.append("This hull has chines or flat faces, unlike a gulet: check that the backbone suits it.")
    rabbet.flags.writeable = False
    area = sum(part.area for part in parts)
    return Backbone(siding, keel_depth, drag, parts, rabbet, draft, area, tuple(notes), spec)


def require_backbone(backbone: object) -> Backbone | None:
    """The `backbone` argument of an analysis, refusing all but None and what `make_backbone` gives."""
    if backbone is None or isinstance(backbone, Backbone):
        return backbone
    raise InputError(f"the backbone must come from make_backbone, not be a {type(backbone).__name__}")


def _rabbet(hull: Hull, siding: float) -> Array:
    """The buttock at half the siding, as one line."""
    pieces = sections.buttock(hull, siding / 2)
    if not pieces:
        raise InputError(f"the hull is nowhere as wide as a siding of {siding:g} m")
    line = pieces.pop(0)
    while pieces:
        gap, index, way, end = min(
            (float(np.linalg.norm(piece[::way][0] - line[end])), index, way, end)
            for index, piece in enumerate(pieces)
            for way in (1, -1)
            for end in (0, -1)
        )
        if gap > 0.002 * hull.lwl:
            raise InputError(f"the rabbet breaks into pieces at a siding of {siding:g} m: try a smaller siding")
        line = np.vstack([line if end else line[::-1], pieces.pop(index)[::way][1:]])
    return np.array(line if line[0, 0] < line[-1, 0] else line[::-1])


def _outlines(hull: Hull, rabbet: Array, depth: float, slope: float, rudder: bool) -> dict[str, Array]:
    lwl, aft = hull.lwl, hull.waterline_ends[0]
    profile = np.concatenate(sections.profile(hull))[:, [0, 2]]
    base = float((profile[:, 1] - slope * profile[:, 0]).min()) - depth

    def underside(x: float, lift: float = 0.0) -> Array:
        return np.array([x, base + slope * x + lift])

    # The stem's face keeps its distance from the profile, and runs down to meet the keel's underside.
    face = _offset(profile[np.argmin(profile[:, 1] - slope * profile[:, 0]) :], _STEM * lwl)
    rise = face[:, 1] - slope * face[:, 0] - base
    face = face[np.flatnonzero(rise < max(0.025 * lwl, rise.min() + 1e-9))[-1] :]
    if len(face) < 3:
        raise InputError("this bow is too low for a gulet's stem: give less drag")
    run, climb = face[1] - face[0]
    back = (face[0, 1] - underside(face[0, 0])[1]) * run / max(climb - slope * run, 1e-9)
    knee = underside(face[0, 0] - float(np.clip(back, 0, 0.15 * lwl)))
    start = underside(min(knee[0] - 0.04 * lwl, aft + 0.9 * lwl))
    forefoot = _forefoot(start, knee, face[0], profile, min(depth, _STEM * lwl) / 2)

    heel = max(aft + _POST_AT * lwl, rabbet[:, 0].min() + 0.01 * lwl)
    post, scarf = heel + _POST * lwl, float(start[0])
    if scarf <= post + 0.05 * lwl:
        raise InputError("this hull's profile leaves no room for a straight keel between sternpost and stem")
    stem_rabbet = _from(rabbet, scarf)
    # The keel's top runs parallel to its underside, and the deadwood fills from there up to the rabbet.
    clear = rabbet[:, 1] - slope * rabbet[:, 0] - base
    lift = float(clear.min()) + 0.004 * lwl
    meets = float(np.clip(rabbet[np.argmax(clear < lift), 0], post, scarf - 0.01 * lwl))
    lift = _from(rabbet, meets)[0, 1] - underside(meets)[1]
    outlines = {
        "keel": np.vstack([underside(heel), start, _between(rabbet, meets, scarf)[::-1], underside(heel, lift)]),
        "stem": np.vstack([forefoot, face, stem_rabbet[::-1]]),
    }
    if meets > post and _from(rabbet, heel)[0, 1] > underside(heel, lift)[1]:
        outlines["keel"] = np.insert(outlines["keel"], -1, underside(post, lift), axis=0)  # joints share their ends
        outlines["deadwood"] = np.vstack([underside(post, lift), _between(rabbet, post, meets)[::-1]])
        outlines["sternpost"] = np.vstack(
            [underside(heel, lift), underside(post, lift), _between(rabbet, heel, post)[::-1]]
        )
    else:
        outlines["keel"] = np.vstack([underside(heel), start, _between(rabbet, heel, scarf)[::-1]])
    leading, trailing = heel - _GAP * lwl, heel - (_GAP + _RUDDER) * lwl
    if rudder and trailing > profile[:, 0].min():
        top = _between(profile, trailing, leading) - [0, 2 * _GAP * lwl]
        foot, radius = underside(leading, 2 * _GAP * lwl), 0.4 * _RUDDER * lwl
        if top[:, 1].min() > foot[1] + radius:
            turn = np.linspace(0, np.pi / 2, 9)
            corner = np.column_stack([trailing + radius * (1 - np.cos(turn)), foot[1] + radius * (1 - np.sin(turn))])
            outlines["rudder"] = np.vstack([corner, foot, top[::-1]])
    return outlines


def _forefoot(start: Array, knee: Array, end: Array, profile: Array, clearance: float) -> Array:
    """A conic from the keel round to the stem's face, drawn towards their corner until it clears the hull."""
    t = np.linspace(0, 1, 129)[:-1, None]
    for pull in 1.5 ** np.arange(12):
        shares = np.hstack([(1 - t) ** 2, 2 * pull * t * (1 - t), t**2])
        curve = shares @ np.array([start, knee, end]) / shares.sum(axis=1, keepdims=True)
        if KDTree(profile).query(curve)[0].min() > clearance:
            return np.array(curve[::8] if pull == 1 else curve[::2])
    raise InputError("no stem can be swept round this forefoot: give a deeper keel")


def _offset(line: Array, distance: float) -> Array:
    """A line that runs forward and up, moved outwards."""
    even = evenly(line, 120)
    tangent = np.gradient(even, axis=0)
    return np.array(even + distance * tangent[:, ::-1] * [1, -1] / np.linalg.norm(tangent, axis=1, keepdims=True))


def _from(line: Array, x: float) -> Array:
    """The rest of a line, from where it last passes `x` going forward."""
    passes = np.flatnonzero((line[:-1, 0] <= x) & (line[1:, 0] > x))
    if not len(passes):
        raise InputError(f"the rabbet does not reach x = {x:.2f} m: try a smaller siding")
    before, after = line[passes[-1]], line[passes[-1] + 1]
    return np.vstack([before + (after - before) * (x - before[0]) / (after[0] - before[0]), line[passes[-1] + 1 :]])


def _between(line: Array, aft: float, forward: float) -> Array:
    rest = _from(line, aft)
    ahead = _from(rest, forward)
    return np.vstack([rest[: len(rest) - len(ahead) + 1], ahead[0]])
