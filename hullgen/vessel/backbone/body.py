"""The backbone as a body that displaces water."""

from collections import Counter
from dataclasses import dataclass, field, fields
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hullgen.constants import Array
from hullgen.geometry.appended import Appendage, AppendedHull
from hullgen.geometry.hull import Hull
from hullgen.hydrostatics.inputs import find_baseline, prepare
from hullgen.hydrostatics.solid import Solid
from hullgen.notes import Code, Note
from hullgen.vessel.backbone.profile import Backbone, Part, make_backbone
from hullgen.vessel.backbone.timbers import TimberSeat


class TimberSkin(NamedTuple):
    """One timber's closed, outward triangles (N, 3, 3), and which of them lie on the hull or on another timber."""

    triangles: Array
    on_hull: NDArray[np.bool_]
    on_timber: NDArray[np.bool_]


@dataclass(frozen=True)
class HullWithBackbone(AppendedHull):
    """What `with_backbone` gives. It keeps its two parts, from which a Vessel is made."""

    moulded: Hull = field(kw_only=True)
    backbone: Backbone = field(kw_only=True)
    skins: dict[str, TimberSkin] = field(kw_only=True, compare=False, repr=False)  # by the timber's name

    @cached_property
    def solid(self) -> Solid:
        moulded = prepare(self.moulded)[0]
        return moulded.plus(self.appendage, find_baseline(moulded))


def with_backbone(hull: Hull, backbone: Backbone | None = None) -> Hull:
    """The hull, for `compute_hydrostatics`, `gz_curve` and `check_stability` to take with its backbone.

    Args:
        hull: the moulded hull.
        backbone: from `make_backbone` for this hull; the default one if left out.
    """
    backbone = backbone or make_backbone(hull)
    seat = TimberSeat(hull, backbone)
    edges = Counter(edge for part in backbone.parts for edge in _edges(part.outline))
    skins, keel_area = {}, 0.0
    for part in backbone.parts:
        x, z = part.outline.T
        outline = part.outline if x[:-1] @ z[1:] > x[1:] @ z[:-1] else part.outline[::-1]
        rings = seat.rings(outline, part.siding)
        skins[part.name] = _skin(rings, seat.holds(outline), np.array([edges[edge] > 1 for edge in _edges(outline)]))
        if part.name == "keel":
            keel_area = Part(part.name, rings[2][:, ::2], part.siding).area
    triangles, contact, joint = map(np.concatenate, zip(*skins.values(), strict=True))
    counted = Note(
        Code.BACKBONE_COUNTED,
        f"These figures count the backbone ({', '.join(part.name for part in backbone.parts)}), form coefficients and "
        "side areas too. Drafts and heights are still from the moulded baseline.",
    )
    appendage = Appendage(triangles[~joint], contact[~joint], keel_area, (counted, *backbone.notes))
    shape = {each.name: getattr(hull, each.name) for each in fields(Hull)}
    moulded = hull.moulded if isinstance(hull, HullWithBackbone) else hull
    return HullWithBackbone(**shape, appendage=appendage, moulded=moulded, backbone=backbone, skins=skins)


def _edges(outline: Array) -> list[frozenset[tuple[float, ...]]]:
    return [frozenset(ends) for ends in pairwise(map(tuple, outline.round(8).tolist()))]


def _skin(rings: list[Array], seated: NDArray[np.bool_], joints: NDArray[np.bool_]) -> TimberSkin:
    """Close a timber's anticlockwise rings. `seated` marks points on the hull, and `joints` shared edges."""
    bands = [
        np.stack(corners, axis=1)
        for near, far in pairwise(rings)
        for corners in ((near[:-1], far[:-1], far[1:]), (near[:-1], far[1:], near[1:]))
    ]
    ears = _ears(rings[0][:-1, ::2])
    sides = np.zeros(2 * len(ears), dtype=bool)
    return TimberSkin(
        np.concatenate([*bands, rings[0][ears], rings[-1][ears][:, ::-1]]),
        np.r_[np.tile(seated[:-1] & seated[1:], len(bands)), sides],
        np.r_[np.tile(joints, len(bands)), sides],
    )


def _ears(polygon: Array) -> np.ndarray:
    """Corner numbers (n - 2, 3) of triangles that tile an anticlockwise polygon."""
    corners, points = polygon.tolist(), np.vstack([polygon.T, np.ones(len(polygon))])
    remains = np.ones(len(polygon), dtype=bool)
    left, ears, at, tried = list(range(len(polygon))), [], 0, 0
    while len(left) > 2:
        ear = [left[at - 1], left[at], left[(at + 1) % len(left)]]
        a, b, c = (corners[number] for number in ear)
        clear = (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0])
        if clear:
            sides = [(p[1] - q[1], q[0] - p[0], p[0] * q[1] - p[1] * q[0]) for p, q in ((a, b), (b, c), (c, a))]
            within = ((np.array(sides) @ points).min(axis=0) > -1e-11) & remains
            within[ear] = False
            clear = not within.any()
        # Only points in a row are left once every corner has been tried, and they have no area.
        if clear or tried > len(left):
            ears.append(ear)
            remains[left.pop(at)] = False
            at, tried = (at - 1) % len(left), 0  # the cut may have made an ear of the corner before
        else:
            at, tried = (at + 1) % len(left), tried + 1
    return np.array(ears)
