"""A hull with its Backbone, where it stands in the document, as the library's analyses take it."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from freecad.hullgen.objects.backbone import Backbone, stored_spec
from freecad.hullgen.shapes import MM

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.geometry.appended import AppendedHull
from hullgen.geometry.hull import Hull
from hullgen.vessel.backbone.profile import BackboneSpec


@dataclass(frozen=True)
class PlacedHull(AppendedHull):
    """Its side, mesh, draft and appendage are in the global axes, and its depth and freeboard are its own.

    The library takes the starboard sheer for the port one mirrored in y = 0, so a verdict needs `Body.on_centreline`.
    """

    own: Hull = field(kw_only=True)
    placed_mesh: Any = field(kw_only=True)

    def __post_init__(self) -> None:
        """The hull was checked in its own axes."""

    def mesh(self, *, resolution: float = 1.0) -> Any:
        return self.placed_mesh

    @property
    def depth(self) -> float:
        return self.own.depth

    @property
    def freeboard(self) -> float:
        return self.own.freeboard


def backbone_spec(obj: Any, backbone: Any) -> BackboneSpec | None:
    """What a Backbone object of the hull `obj` asks for. None for none."""
    if backbone is None:
        return None
    if not isinstance(getattr(backbone, "Proxy", None), Backbone) or backbone.Hull != obj:
        raise InputError(f"{backbone.Label} is not a backbone of {obj.Label}: choose its own, or none")
    return stored_spec(backbone)


def placed_hull(whole: AppendedHull, mesh: Any, matrix: Array) -> PlacedHull:
    """`whole` moved by the matrix of a placement. `mesh` is its moulded mesh, moved already."""

    def moved(points: Array) -> Array:
        return np.asarray(points @ matrix[:3, :3].T + matrix[:3, 3] / MM)

    winding = -1 if np.linalg.det(matrix[:3, :3]) < 0 else 1  # a link can mirror what it shows
    # The first note says that heights are from the baseline, which has moved.
    notes = ("Form coefficients and side areas count the backbone too.", *whole.appendage.notes[1:])
    return PlacedHull(
        whole.side.with_poles(moved(whole.side.poles)),
        float(moved(np.array([np.mean(whole.waterline_ends), 0, whole.draft]))[2]),
        whole.camber,
        whole.name,
        appendage=replace(whole.appendage, triangles=moved(whole.appendage.triangles)[:, ::winding], notes=notes),
        own=whole,
        placed_mesh=mesh,
    )
