"""The hull that every source ends in and every analysis starts from."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError, require_finite, require_within
from hullgen.geometry.closures import closing_faces
from hullgen.geometry.meshing import triangulate
from hullgen.geometry.sections import waterline
from hullgen.geometry.surface import Surface, degree_of

if TYPE_CHECKING:
    import trimesh


@dataclass(frozen=True)
class Hull:
    """A symmetric moulded hull, in metres: x forward, y to port, z up from the baseline.

    side: the port side. u runs from stern to stem, and v from keel to sheer. An end or keel edge that lies off the
        centreplane is closed by a transom or a flat bottom.
    draft: the height of the design waterline.
    camber: the deck's round-up as a fraction of its greatest breadth.
    source: how the hull was made, as plain JSON values. It is a record; the shape is in `side` alone.
    notes: what was assumed or repaired, a sentence each.
    warnings: what lies outside the range that its source covers, a sentence each.
    """

    side: Surface
    draft: float
    camber: float = 0.0
    name: str = "Hull"
    source: Mapping[str, Any] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        _check_net(self.side)
        require_within("camber", self.camber, 0, 0.1, "of the deck's breadth")
        require_finite("draft", self.draft)
        keel, sheer = self._samples[..., 2].min(), self._samples[:, -1, 2].min()
        if not keel < self.draft < sheer:
            raise InputError(
                f"the design waterline must lie between the keel ({keel:.3f} m) and the lowest point of the sheer "
                f"({sheer:.3f} m), not at {self.draft:g} m"
            )
        if self._samples[..., 1].min() < -1e-9 * self.loa:
            x, _, z = self._samples.reshape(-1, 3)[self._samples[..., 1].argmin()]
            raise InputError(f"the side crosses the centreplane near x = {x:.2f} m, z = {z:.2f} m")

    def with_poles(self, poles: Array) -> "Hull":
        """The same hull with its control net moved."""
        return replace(self, side=self.side.with_poles(poles))

    def mesh(self, *, resolution: float = 1.0) -> "trimesh.Trimesh":
        """A new watertight mesh of the hull and its deck. `resolution` multiplies the steps in both directions."""
        import trimesh

        vertices, triangles = triangulate(self.faces, require_within("resolution", resolution, 0.1, 10))
        return trimesh.Trimesh(vertices, triangles, process=False)

    @cached_property
    def faces(self) -> dict[str, Surface]:
        """The solid's faces: "port", "starboard", "deck", and "transom", "bow" or "bottom" where it has them."""
        return {"port": self.side, "starboard": self.side.mirrored(), **closing_faces(self.side, self.camber)}

    @cached_property
    def _samples(self) -> Array:
        return np.moveaxis(self.side.sampled(240, 60), 0, 2)

    @cached_property
    def _waterline(self) -> Array:
        return np.concatenate(waterline(self, self.draft))

    @cached_property
    def waterline_ends(self) -> tuple[float, float]:
        """x of the aft and the forward end of the design waterline."""
        return float(self._waterline[:, 0].min()), float(self._waterline[:, 0].max())

    @cached_property
    def overall_ends(self) -> tuple[float, float]:
        """x of the aftmost and the foremost point."""
        x = np.concatenate([self._samples[..., 0].ravel(), self.faces["deck"].grid([0, 1], [0.5])[:, 0, 0]])
        return float(x.min()), float(x.max())

    @property
    def lwl(self) -> float:
        return self.waterline_ends[1] - self.waterline_ends[0]

    @property
    def loa(self) -> float:
        return self.overall_ends[1] - self.overall_ends[0]

    @property
    def beam(self) -> float:
        """The greatest moulded breadth."""
        return float(2 * self._samples[..., 1].max())

    @property
    def bwl(self) -> float:
        return float(2 * self._waterline[:, 1].max())

    @property
    def depth(self) -> float:
        """The height of the sheer's lowest point above the baseline."""
        return float(self._samples[:, -1, 2].min())

    @property
    def freeboard(self) -> float:
        """The least freeboard, to the sheer."""
        return self.depth - self.draft


def _check_net(side: Surface) -> None:
    poles = side.poles
    if poles.ndim != 3 or poles.shape[2] != 3 or min(poles.shape[:2]) < 2 or not np.isfinite(poles).all():
        raise InputError("the control net must be a grid of at least 2 by 2 points, each of three finite numbers")
    for name, knots, count in (("u", side.knots_u, poles.shape[0]), ("v", side.knots_v, poles.shape[1])):
        if not (
            knots.ndim == 1
            and len(knots) > count + 1
            and (knots[0], knots[-1]) == (0, 1)
            and (np.diff(knots) >= 0).all()
            and degree_of(knots) == degree_of(knots[::-1]) == len(knots) - count - 1
            and np.unique(knots, return_counts=True)[1][1:-1].max(initial=0) <= degree_of(knots)
        ):
            raise InputError(f"the knots in {name} must rise from 0 to 1, clamped at both ends, to suit {count} poles")
    if poles[..., 1].max() <= 0 or poles[:, -1, 1].max() <= 0:
        raise InputError("the control net must describe the port side, with half-breadths above 0")
    if poles[-1, :, 0].mean() <= poles[0, :, 0].mean() or poles[:, -1, 2].mean() <= poles[:, 0, 2].mean():
        raise InputError("the control net must run from stern to stem, and from keel to sheer")
