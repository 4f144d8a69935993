"""The library's B-spline surfaces as FreeCAD's, in millimetres."""

from collections.abc import Iterable, Iterator
from os import PathLike
from typing import TYPE_CHECKING

import FreeCAD
import Part

if TYPE_CHECKING:
    from hullgen.geometry.hull import Hull
    from hullgen.geometry.surface import Surface
    from hullgen.vessel.backbone.profile import Backbone

MM = 1000.0  # in a metre
_TOLERANCE = 1e-4  # mm; the faces' edges share their poles, so only rounding parts them
_KEPT = 16

# Faces carry their triangles with them, so a hull that is only moved, or comes back, is not sewn and meshed again.
_recent: list[tuple["Surface", float, Part.Solid]] = []


def surface_of(surface: "Surface") -> Part.BSplineSurface:
    """The same surface, pole for pole."""
    import numpy as np

    poles = [[FreeCAD.Vector(*pole) for pole in column] for column in (surface.poles * MM).tolist()]
    (knots_u, repeats_u), (knots_v, repeats_v) = (
        [values.tolist() for values in np.unique(knots, return_counts=True)]
        for knots in (surface.knots_u, surface.knots_v)
    )
    spline = Part.BSplineSurface()
    spline.buildFromPolesMultsKnots(
        poles, repeats_u, repeats_v, knots_u, knots_v, False, False, surface.degree_u, surface.degree_v
    )
    return spline


def solid_of(hull: "Hull") -> Part.Solid:
    """The hull's faces sewn into one valid solid."""
    from hullgen.errors import InputError

    solid = next((solid for side, camber, solid in _recent if (side, camber) == (hull.side, hull.camber)), None)
    if solid is None:
        solid = _sewn(surface_of(patch).toShape() for face in hull.faces.values() for patch in face.patches())
    if solid is None:
        raise InputError("the hull's faces do not close into a valid solid; look for a fold in its control net")
    _recent[:] = [(hull.side, hull.camber, solid), *(kept for kept in _recent if kept[2] is not solid)][:_KEPT]
    return Part.Solid(solid)  # its own Placement, on the same faces


def timber_solids(hull: "Hull", backbone: "Backbone") -> list[Part.Solid]:
    """Each timber as a valid solid that sits on the hull."""
    from hullgen.errors import InputError
    from hullgen.vessel.backbone.timbers import timber_rims

    solids = []
    for name, rim in timber_rims(hull, backbone).items():
        solids.append(_sewn(_timber_faces([surface_of(band) for band in rim])))
        if solids[-1] is None:
            raise InputError(f"the {name} does not make a valid solid: try another siding")
    return solids


def _timber_faces(rim: list[Part.BSplineSurface]) -> Iterator[Part.Face]:
    yield from (band.toShape() for band in rim)
    for bands, v in ((rim[::2], 0), (rim[1::2], 1)):
        yield Part.Face(Part.Wire([band.vIso(v).toShape() for band in bands]))


def _sewn(faces: Iterable[Part.Face]) -> "Part.Solid | None":
    """The faces as one valid solid, or None, also if the kernel fails to make one of them."""
    try:
        sewn = Part.Compound(list(faces))
        sewn.sewShape(_TOLERANCE)
        if len(sewn.Shells) == 1 and sewn.Shells[0].isClosed():
            solid = Part.Solid(sewn.Shells[0])
            if solid.Volume < 0:
                solid = Part.Solid(sewn.Shells[0].reversed())
            if solid.isValid():
                return solid
    except Part.OCCError:
        pass
    return None


def write_step(hull: "Hull", path: str | PathLike[str], backbone: "Backbone | None" = None) -> None:
    """What `exporters.export_step` writes, from FreeCAD's own kernel."""
    from exporters.models.step import write_named_step

    shape = solid_of(hull) if backbone is None else Part.Compound([solid_of(hull), *timber_solids(hull, backbone)])
    write_named_step(shape, hull.name, path)
