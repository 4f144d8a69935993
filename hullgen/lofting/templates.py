"""Full-size templates for the stem and the transom."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from hullgen.constants import Array
from hullgen.geometry import sections
from hullgen.geometry.hull import Hull
from hullgen.geometry.polylines import closed, distances_along
from hullgen.geometry.surface import subdivide

if TYPE_CHECKING:
    from hullgen.vessel.backbone.profile import Backbone


@dataclass(frozen=True, eq=False)
class Template:
    """A flat shape in metres: a closed `outline` (n, 2) to cut, and named `lines` to mark on it."""

    name: str
    caption: str
    outline: Array
    lines: tuple[tuple[str, Array], ...]


def make_templates(hull: Hull, *, plank: float, backbone: "Backbone | None") -> tuple[Template, ...]:
    """The backbone's stem and sternpost, and each transom expanded."""
    ends = [_transom(hull, name, u, plank) for name, u in (("transom", 0.0), ("bow", 1.0)) if name in hull.faces]
    return (*(_posts(hull, backbone) if backbone else ()), *ends)


def _posts(hull: Hull, backbone: "Backbone") -> list[Template]:
    templates = []
    for part in backbone.parts:
        if part.name in ("stem", "sternpost"):
            outline, rabbet = part.outline, backbone.rabbet[:, [0, 2]]
            low, high = outline.min(axis=0), outline.max(axis=0)
            near = np.flatnonzero(((rabbet >= low - 1e-6) & (rabbet <= high + 1e-6)).all(axis=1))
            lines = [("rabbet", rabbet[near[0] : near[-1] + 1])] if len(near) > 1 else []
            lines += _across(outline, hull.draft)
            caption = f"seen from starboard, sided {1000 * part.siding:.0f} mm"
            templates.append(Template(part.name, caption, outline, tuple(lines)))
    return templates


def _transom(hull: Hull, name: str, u: float, plank: float) -> Template:
    """A transom is straight across, so it unrolls exactly: each height becomes the length along its profile."""
    side = hull.side
    v = subdivide(side.knots_v, 600)
    edge = side.grid([u], v)[0]
    along = distances_along(edge[:, [0, 2]])
    top = min(sections.deck_ends(hull), key=lambda line: np.linalg.norm(line[0] - edge[-1]))
    crown = np.column_stack([top[:, 1], along[-1] + np.hypot(*(top - edge[-1])[:, [0, 2]].T)])
    half = np.vstack([np.column_stack([edge[:, 1], along]), crown])
    outline = closed(np.vstack([half, half[::-1] * [-1, 1]]))
    lines = [("centreline", np.array([[0, 0], [0, half[-1, 1]]]))]
    if edge[0, 2] < hull.draft < edge[-1, 2]:
        lines += _across(outline, float(np.interp(hull.draft, edge[:, 2], along)))
    caption = f"outer face expanded, to the OUTSIDE of the {1000 * plank:g} mm plank"
    return Template("transom" if name == "transom" else "bow transom", caption, outline, tuple(lines))


def _across(outline: Array, level: float) -> list[tuple[str, Array]]:
    """The design waterline, from edge to edge."""
    before, after = outline[:-1], outline[1:]
    crossing = (before[:, 1] < level) != (after[:, 1] < level)
    if not crossing.any():
        return []
    start, step = before[crossing], (after - before)[crossing]
    x = start[:, 0] + step[:, 0] * (level - start[:, 1]) / step[:, 1]
    return [("DWL", np.array([[x.min(), level], [x.max(), level]]))]
