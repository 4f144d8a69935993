"""A solid of the document as triangles, fine enough for hydrostatics."""

from typing import Any

import numpy as np
import Part

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.hydrostatics.closure import Indices, cone_volumes

DEFLECTION = 2e-4  # how far a triangle may lie from the surface, as a share of the solid's least extent
_FINEST = 1e-5  # the same, as a share of its greatest extent, so that a thin plate does not take for ever

Triangles = tuple[Array, Indices, tuple[str, ...]]

_latest: list[tuple[Any, Triangles]] = []  # several analyses of one solid, or a mere move, need no second meshing


def tessellate(obj: Any) -> Triangles:
    """Vertices in mm in the object's own axes, faces, and notes that state the error."""
    shape = Part.getShape(obj, "", transform=False)
    if shape.isNull() or not shape.Faces:
        raise InputError(f"{obj.Label} has no surface: select a hull, a closed solid or a closed mesh")
    if not (_latest and _latest[0][0].isSame(shape)):
        _latest[:] = [(shape, _triangles(shape.copy(), obj.Label))]  # a copy, to leave the display's mesh alone
    return _latest[0][1]


def _triangles(shape: Any, label: str) -> Triangles:
    shells = shape.Shells
    if not shells or not all(shell.isClosed() for shell in shells):
        raise InputError(f"{label} is an open shell: close every opening, the deck included, and make it a solid")
    if sum(len(shell.Faces) for shell in shells) < len(shape.Faces):
        raise InputError(f"{label} has loose faces beside its solids: remove them, or make them part of a solid")
    if not shape.isValid():
        raise InputError(f"{label} is not a valid shape: find the fault with Part > Check geometry")
    solids = list(shape.Solids)
    solids += [Part.Solid(shell) for shell in shells if not shape.ancestorsOfType(shell, Part.Solid)]
    notes = []
    whole = solids[0]
    if len(solids) > 1:
        whole = whole.multiFuse(solids[1:])
        notes.append(f"The body's {len(solids)} solids are united, so that what they share counts once.")

    box = whole.BoundBox
    extents = (box.XLength, box.YLength, box.ZLength)
    deflection = max(DEFLECTION * min(extents), _FINEST * max(extents))
    points, triangles = whole.tessellate(deflection)
    if not triangles or not whole.Volume:
        raise InputError(f"{label} encloses no volume")
    vertices, faces = np.array([tuple(point) for point in points]), np.array(triangles)
    volume = cone_volumes(*(vertices - vertices.mean(axis=0))[faces].transpose(1, 2, 0)).sum()
    notes.append(
        f"The solid is cut into {len(faces)} triangles at a tolerance of {deflection:.2g} mm. Their whole volume "
        f"differs by {100 * (abs(volume / whole.Volume) - 1):+z.3f} % from the one that FreeCAD gives the solid."
    )
    return vertices, faces, tuple(notes)
