"""From a hull, solid or mesh of the document to what the library's analyses take: metres, in the global axes."""

from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

import FreeCAD
import numpy as np
from freecad.hullgen.appended import PlacedHull, backbone_spec, placed_hull
from freecad.hullgen.hulls import hull_of, is_hull, selected_hull
from freecad.hullgen.objects.base import density_of
from freecad.hullgen.objects.follower import followers
from freecad.hullgen.objects.vessel import Vessel as VesselObject
from freecad.hullgen.objects.vessel import is_vessel
from freecad.hullgen.placements import is_link, locate
from freecad.hullgen.shapes import MM
from freecad.hullgen.tessellation import tessellate

from hullgen.constants import SEA_WATER_DENSITY, Array
from hullgen.errors import InputError
from hullgen.hydrostatics.closure import close_surface
from hullgen.hydrostatics.inputs import READING
from hullgen.hydrostatics.particulars import compute_hydrostatics
from hullgen.vessel.vessel import Vessel

_SMALLEST_MODEL = 0.2  # metres
_SQUARE = 1e-9  # in the matrix of a placement: less than this is no turn


@dataclass(frozen=True, eq=False)
class Body:
    """A body as it stands in the document.

    floating: what the library's analyses take as their hull.
    draft: the global z of the design waterline, for one of our hulls that stands level.
    volume: what one of our hulls displaces at its design waterline, however it stands.
    density: of the water in t/m^3, unless an analysis is given another.
    moved: whether its own axes differ from the global ones.
    on_centreline: whether it is one of our hulls that has been moved, if at all, only along x and z.
    own: one of our hulls in its own axes, if it stands level and at its own size.
    """

    label: str
    floating: Any
    notes: tuple[str, ...]
    warnings: tuple[str, ...] = ()
    draft: float | None = None
    volume: float | None = None
    density: float = SEA_WATER_DENSITY
    moved: bool = False
    on_centreline: bool = False
    own: Any = None


def selected_body() -> tuple[Any, str]:
    """The selection as an object and a path for `body_of`, or else the document's only visible hull."""
    import FreeCADGui

    picks = {
        _pick(selection.Object, path)
        for selection in FreeCADGui.Selection.getSelectionEx("", 0)
        for path in selection.SubElementNames or [""]
    }
    if len(picks) > 1:
        raise InputError("select one hull, solid or mesh; to take several solids as one vessel, unite them first")
    if not picks:
        if not any(is_hull(obj) for obj in FreeCAD.ActiveDocument.Objects):
            if len(vessels := followers(FreeCAD.ActiveDocument, VesselObject)) == 1:
                return vessels[0].Hull, ""
            raise InputError("select a hull, a closed solid or a closed mesh")
        return selected_hull(), ""
    obj, path = picks.pop()
    drawn_from = getattr(obj, "Hull", None)
    return (drawn_from, "") if is_hull(drawn_from) or is_vessel(obj) else (obj, path)


def body_of(obj: Any, path: str = "", backbone: Any = None) -> Body:
    """The body that `path` leads to from `obj`, wherever its own Placement, its containers and links put it.

    `backbone` is a hull's Backbone object, if that is to count.
    """
    shown, label, matrix, moved = placed_body(obj, path)
    if is_hull(shown):
        return _placed_hull(shown, label, matrix, backbone, moved)
    if backbone is not None:
        raise InputError(f"{label} is not a hullgen hull, so {backbone.Label} cannot be counted with it")
    mesh, notes = _closed_mesh(shown, label, matrix)
    size = np.ptp(mesh.vertices, axis=0).max()
    small = f"{label} measures only {size * MM:.3g} mm: was a file in metres imported as millimetres?"
    return Body(label, mesh, (_axes_note(mesh), *notes), (small,) if size < _SMALLEST_MODEL else (), moved=moved)


def placed_body(obj: Any, path: str = "") -> tuple[Any, str, Array, bool]:
    """The object that `path` leads to, its label, its matrix to the global axes, and whether that moves it."""
    if obj is None:
        raise InputError("the body has been deleted: choose another in the Body property")
    shown, placement = locate(obj, path)
    if shown is None:
        raise InputError(f"{obj.Label} no longer holds the body that was selected")
    label = f"{shown.Label} in {obj.Label}" if path else obj.Label
    matrix = np.array(placement.A).reshape(4, 4)
    return shown, label, matrix, bool(np.abs(matrix - np.eye(4)).max() > _SQUARE)


def own_hull(obj: Any) -> Any:
    """The Hull of one of our hulls, or the closed mesh of a solid or mesh, in its own axes."""
    from trimesh import Trimesh

    if is_hull(obj):
        return hull_of(obj)
    mesh, notes = _closed_mesh(obj, obj.Label, np.eye(4))
    return Trimesh(mesh.vertices, mesh.faces, metadata={READING: notes}, process=False)


def _closed_mesh(obj: Any, label: str, matrix: Array) -> tuple[SimpleNamespace, tuple[str, ...]]:
    if "Invalid" in obj.State:
        raise InputError(f"{obj.Label} is in error: {obj.getStatusString()}")
    if "Touched" in obj.State:
        raise InputError(f"{obj.Label} is out of date: recompute the document first")
    vertices, faces, notes = _mesh(obj) if obj.isDerivedFrom("Mesh::Feature") else tessellate(obj)
    mesh = _placed(vertices / MM, faces, matrix)
    try:
        closed = close_surface(mesh.vertices, mesh.faces)
    except InputError as error:
        raise InputError(f"{label}: {error}") from None
    return SimpleNamespace(vertices=closed.vertices, faces=closed.faces), notes


def _pick(top: Any, path: str) -> tuple[Any, str]:
    """The shortest description that keeps the place: only a path through a link needs keeping."""
    chain = top.getSubObjectList(path)
    steps = path.split(".")[: len(chain) - 1]
    if len(chain) > 1 and chain[-2].getLinkedObject(True).isDerivedFrom("PartDesign::Body"):
        chain, steps = chain[:-1], steps[:-1]  # a click on a body picks its latest feature, which others will follow
    holder = chain[-1].getLinkedObject(True)
    if holder.isDerivedFrom("App::Part"):
        held = [obj for obj in holder.Group if obj.Visibility and _has_skin(obj)]
        if len(held) != 1:
            raise InputError(f"{holder.Label} shows {len(held)} bodies: select one hull, solid or mesh")
        return _pick(top, "".join(f"{step}." for step in (*steps, held[0].Name)))
    first = next((number for number, obj in enumerate(chain) if is_link(obj)), len(chain) - 1)
    return chain[first], "".join(f"{step}." for step in steps[first:])


def _has_skin(obj: Any) -> bool:
    shown = obj.getLinkedObject(True)
    if shown.isDerivedFrom("Part::Feature"):
        return bool(shown.Shape.Faces)
    return bool(shown.isDerivedFrom("Mesh::Feature") or shown.isDerivedFrom("App::Part") or is_link(shown))


def _mesh(obj: Any) -> tuple[Array, Any, tuple[str, ...]]:
    mesh = obj.Mesh.copy()
    mesh.Placement = FreeCAD.Placement()
    points, faces = mesh.Topology
    if not faces:
        raise InputError(f"{obj.Label} is an empty mesh")
    note = f"The figures are exact for the mesh's {len(faces)} triangles."
    return np.array([tuple(point) for point in points]), np.array(faces), (note,)


def _placed(vertices: Array, faces: Any, matrix: Array) -> SimpleNamespace:
    return SimpleNamespace(vertices=vertices @ matrix[:3, :3].T + matrix[:3, 3] / MM, faces=faces)


def _placed_hull(obj: Any, label: str, matrix: Array, backbone: Any, moved: bool) -> Body:
    hull = hull_of(obj)
    whole, own = Vessel(hull, backbone=backbone_spec(obj, backbone)).body, hull.mesh()
    mesh = _placed(np.asarray(own.vertices), np.asarray(own.faces), matrix)
    counted = "the bare hull surface" if backbone is None else f"the hull surface and the timbers of {backbone.Label}"
    placed = None if backbone is None else placed_hull(whole, mesh, matrix)
    notes = (_axes_note(mesh, placed), f"The figures are for {counted}.")
    warnings = list(hull.warnings)
    if abs(matrix[1, 0]) > _SQUARE:
        warnings.append(
            f"{label} does not lie along the global x axis, about which heel is taken: its lengths, breadths, "
            "coefficients, metacentres and GZ are not those of the hull's own axes."
        )
    volume = compute_hydrostatics(whole).volume * abs(float(np.linalg.det(matrix[:3, :3])))
    if np.abs(matrix[2, :2]).max() > _SQUARE or matrix[2, 2] < 0:
        warnings.append(f"{label} is heeled or trimmed by its placement, and that attitude counts as upright.")
        return Body(label, placed or mesh, notes, tuple(warnings), None, volume, density_of(obj), moved)
    draft = float(matrix[2, 2] * hull.draft + matrix[2, 3] / MM)
    floating = (placed or SimpleNamespace(draft=draft, mesh=lambda: mesh)) if moved else whole
    changed = np.abs(matrix - np.eye(4)) > _SQUARE
    on_centreline = not (changed[:, :3].any() or changed[1, 3])
    level = whole if np.allclose(np.linalg.norm(matrix[:3, :3], axis=0), 1) else None
    return Body(label, floating, notes, tuple(warnings), draft, volume, density_of(obj), moved, on_centreline, level)


def _axes_note(mesh: SimpleNamespace, placed: PlacedHull | None = None) -> str:
    points = np.vstack([mesh.vertices, placed.appendage.triangles.reshape(-1, 3)]) if placed else mesh.vertices
    low, high = points.min(axis=0), points.max(axis=0)
    spans = ", ".join(f"{axis} = {a:z.3f} to {b:z.3f}" for axis, a, b in zip("xyz", low, high, strict=True))
    return f"Draft, KG and all centres are global coordinates, x forward and z up. The body spans {spans} m."
