"""The backbone as a body that displaces water."""

from collections import Counter
from dataclasses import dataclass, field, fields
from functools import cached_property
from itertools import pairwise

import numpy as np

from hullgen.constants import Array
from hullgen.geometry.appended import Appendage, AppendedHull
from hullgen.geometry.hull import Hull
from hullgen.hydrostatics.inputs import find_baseline, prepare
from hullgen.hydrostatics.solid import Solid
from hullgen.notes import Code, Note
from hullgen.vessel.backbone.profile import Backbone, Part, make_backbone
from hullgen.vessel.backbone.timbers import TimberSeat


@dataclass(frozen=True)
class HullWithBackbone(AppendedHull):
    """What `with_backbone` gives. It keeps its two parts, from which a Vessel is made."""

    moulded: Hull = field(kw_only=True)
    backbone: Backbone = field(kw_only=True)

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
    edges = Counter(_edge(a, b) for part in backbone.parts for a, b in pairwise(part.outline))
    triangles, contact, keel_area = [], [], 0.0
    for part in backbone.parts:
        x, z = part.outline.T
        outline = part.outline if x[:-1] @ z[1:] > x[1:] @ z[:-1] else part.outline[::-1]
        seated, rings = seat.holds(outline), seat.rings(outline, part.siding)
        bare = np.array([edges[_edge(a, b)] == 1 for a, b in pairwise(outline)])  # not a joint of two timbers
        for near, far in pairwise(rings):
            for corners in ((near[:-1], far[:-1], far[1:]), (near[:-1], far[1:], near[1:])):
                triangles.append(np.stack(corners, axis=1)[bare])
                contact.append((seated[:-1] & seated[1:])[bare])
        ears = _ears(outline[:-1])
        triangles += [rings[0][ears], rings[-1][ears][:, ::-1]]
        contact.append(np.zeros(2 * len(ears), dtype=bool))
        if part.name == "keel":
            keel_area = Part(part.name, rings[2][:, ::2], part.siding).area
    counted = Note(
        Code.BACKBONE_COUNTED,
        f"These figures count the backbone ({', '.join(part.name for part in backbone.parts)}), form coefficients and "
        "side areas too. Drafts and heights are still from the moulded baseline.",
    )
    appendage = Appendage(np.concatenate(triangles), np.concatenate(contact), keel_area, (counted, *backbone.notes))
    shape = {each.name: getattr(hull, each.name) for each in fields(Hull)}
    moulded = hull.moulded if isinstance(hull, HullWithBackbone) else hull
    return HullWithBackbone(**shape, appendage=appendage, moulded=moulded, backbone=backbone)


def _edge(a: Array, b: Array) -> frozenset[tuple[float, ...]]:
    return frozenset((tuple(a.round(8)), tuple(b.round(8))))


def _ears(polygon: Array) -> np.ndarray:
    """Corner numbers (n - 2, 3) of triangles that tile an anticlockwise polygon."""

    def left_of(a: Array, b: Array, points: Array) -> Array:
        return np.asarray((b[0] - a[0]) * (points[..., 1] - a[1]) - (b[1] - a[1]) * (points[..., 0] - a[0]))

    left, ears, at, tried = list(range(len(polygon))), [], 0, 0
    while len(left) > 2:
        ear = [left[(at + step) % len(left)] for step in (-1, 0, 1)]
        a, b, c = polygon[ear]
        clear = bool(left_of(a, b, c) > 0)
        if clear:
            others = polygon[[index for index in left if index not in ear]]
            sides = np.minimum.reduce([left_of(a, b, others), left_of(b, c, others), left_of(c, a, others)])
            clear = not (sides > -1e-12).any()
        # Only points in a row are left once every corner has been tried, and they have no area.
        if clear or tried > len(left):
            ears.append(ear)
            left.remove(ear[1])
            tried = 0
        else:
            tried += 1
        at = (at + 1) % len(left)
    return np.array(ears)
