"""Frames at the builder's spacing, cut to the inside of the planking."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError, require_finite, require_positive
from hullgen.geometry import sections
from hullgen.geometry.hull import Hull
from hullgen.geometry.polylines import distances_along
from hullgen.lofting.planked import InsideOfPlank, trimmed

if TYPE_CHECKING:
    from hullgen.vessel.backbone.profile import Backbone

MOST_FRAMES = 500
_THICKEST_PLANK = 0.05  # of the beam


class Bevel(NamedTuple):
    """A bevel at (y, z) on a frame's edge, `girth` metres from its heel.

    angle: degrees from square. Positive: the hull narrows forward, so wood comes off towards the forward face.
    """

    girth: float
    y: float
    z: float
    angle: float


@dataclass(frozen=True, eq=False)
class Frame:
    """The port half of one frame, in the plane at `x`. Points are (y, z) in metres, and lines run upwards.

    inside: the inside of the plank, from the backbone's side (or the centreline) to the level of the sheer.
    outside: the moulded section, from the centreline to the sheer.
    angles: the bevel at each point of `inside`, signed as in `Bevel`.
    beam: the moulded deck, from the centreline out to the sheer.
    rabbet: where the outside of the plank meets the backbone's side; None without a backbone.
    """

    name: str
    x: float
    inside: Array
    outside: Array
    angles: Array
    beam: Array
    rabbet: tuple[float, float] | None

    @property
    def sheer(self) -> tuple[float, float]:
        """The sheer, on the outside of the plank."""
        return float(self.outside[-1, 0]), float(self.outside[-1, 1])

    @property
    def girths(self) -> Array:
        """The distance from the heel to each point of `inside`."""
        return distances_along(self.inside)

    @property
    def bevels(self) -> tuple[Bevel, ...]:
        """The bevels at the heel, the head, and each sixth of the girth between."""
        return tuple(self.bevel_at(girth) for girth in np.linspace(0, self.girths[-1], 7))

    @property
    def contour(self) -> Array:
        """The closed outline of both sides, across the heels and over the deck beam. Its last point is its first."""
        head = self.inside[-1]
        crown = self.beam[self.beam[:, 0] < head[0]][::-1]
        half = np.vstack([self.inside, [head[0], np.interp(head[0], *self.beam.T)], crown])
        ring = np.vstack([half, half[::-1] * [-1, 1], half[:1]])
        ring = ring[np.r_[True, np.hypot(*np.diff(ring, axis=0).T) > 1e-6]]
        ring[-1] = ring[0]
        return ring

    def bevel_at(self, girth: float) -> Bevel:
        girths = self.girths
        y, z, angle = (float(np.interp(girth, girths, values)) for values in (*self.inside.T, self.angles))
        return Bevel(float(girth), y, z, angle)


def check_plank(hull: Hull, plank: float) -> float:
    """Refuse a thickness that no hull of this size could have, as when it is typed in millimetres."""
    plank, most = require_finite("the plank's thickness", plank), _THICKEST_PLANK * hull.beam
    if not 0 <= plank <= most:
        hint = f": for {plank:g} mm give {plank / 1000:g}" if 1 <= plank <= 1000 * most else ""
        raise InputError(f"the plank's thickness is in metres, from 0 to {most:.3f} on this hull, not {plank:g}{hint}")
    return plank


def frame_positions(hull: Hull, spacing: float) -> list[float]:
    """Each whole multiple of `spacing` between the hull's ends."""
    spacing = require_positive("the frame spacing", spacing, "m")
    least, most = hull.loa / MOST_FRAMES, hull.loa / 3
    if not least <= spacing <= most:
        hint = f": for {spacing:g} mm give {spacing / 1000:g}" if least <= spacing / 1000 <= most else ""
        raise InputError(
            f"the frame spacing is in metres, from {least:.3f} to {most:.3f} on this hull, not {spacing:g}{hint}"
        )
    aft, fore = hull.overall_ends
    steps = range(math.floor(aft / spacing + 1e-6) + 1, math.ceil(fore / spacing - 1e-6))
    return [round(step * spacing, 9) for step in steps]


def cut_frames(hull: Hull, *, spacing: float, plank: float, backbone: "Backbone | None" = None) -> tuple[Frame, ...]:
    """The frames, numbered from 1 at the stern.

    One stands at each whole multiple of `spacing` in x that leaves room for it inside the planking and the backbone.
    `plank` is the planking's thickness, in metres, and is deducted along the surface's normal.
    """
    plank, positions = check_plank(hull, plank), frame_positions(hull, spacing)
    skin, half_siding = InsideOfPlank(hull, plank), backbone.siding / 2 if backbone else 0.0
    aft, fore = hull.overall_ends
    frames: list[Frame] = []
    for x in positions:
        pieces = sections.station(hull, x)
        if not pieces or not aft + plank <= x <= fore - plank:
            continue
        outside = np.concatenate(pieces)[:, 1:]
        outside = outside[np.r_[True, np.hypot(*np.diff(outside, axis=0).T) > 1e-7]]
        top = float(outside[-1, 1])
        inside = trimmed(skin.section(x), half_siding, top)
        if len(inside) < 2 or np.ptp(inside[:, :2], axis=0).min() < 1e-3:
            continue
        heel = trimmed(outside, half_siding, top) if backbone else outside[:0]
        rabbet = (float(heel[0, 0]), float(heel[0, 1])) if len(heel) else None
        beam = _beam(hull, x, outside[-1])
        frames.append(Frame(str(len(frames) + 1), x, inside[:, :2], outside, inside[:, 2], beam, rabbet))
    if not frames:
        raise InputError("no frame fits inside the planking and the backbone: give a thinner plank or a smaller siding")
    return tuple(frames)


def _beam(hull: Hull, x: float, sheer: Array) -> Array:
    pieces = sections.cut_surface(hull.faces["deck"], (x, 0, 0), (1, 0, 0), v_end=0.5)
    if not pieces:
        return np.array([[0, sheer[1]], sheer])
    points = np.concatenate(pieces)[:, 1:]
    return points[np.argsort(points[:, 0])]
