"""A vessel.toml brought into a document, and written back from it."""

import json
from os import PathLike
from pathlib import Path
from typing import Any

import FreeCAD
import Mesh
import numpy as np
from freecad.hullgen.bodies import own_hull
from freecad.hullgen.cad_files import mesh_surfaces
from freecad.hullgen.hulls import is_hull
from freecad.hullgen.messages import report_note, report_warning
from freecad.hullgen.objects.analysis import Analysis, default_vessel
from freecad.hullgen.objects.backbone import backbone_of, set_backbone
from freecad.hullgen.objects.base import DENSITY
from freecad.hullgen.objects.follower import followers
from freecad.hullgen.objects.net import make_net
from freecad.hullgen.objects.vessel import Vessel as VesselObject
from freecad.hullgen.objects.vessel import vessel_object
from freecad.hullgen.shapes import MM
from freecad.hullgen.vessels import stored_vessel

from exporters.data.vessel_file import export_vessel
from hullgen.constants import SEA_WATER_DENSITY
from hullgen.errors import InputError
from hullgen.geometry.hull import Hull
from hullgen.hydrostatics.inputs import READING, REPAIRS
from hullgen.parsing.table import read_content
from hullgen.parsing.table_text import decode
from hullgen.parsing.toml_keys import TomlTable
from hullgen.readers.hulls import DESIGN_NAME, read_hull
from hullgen.readers.surfaces.cad import CAD_SUFFIXES, read_cad
from hullgen.vessel.file import FILE_NAME, fitted_vessel, named_hull_file, top_table, vessel_contents, vessel_file
from hullgen.vessel.specification import Origin
from hullgen.vessel.vessel import Vessel

_SAME_MESH = 1e-6  # of its size: FreeCAD keeps a mesh in single precision


def open_vessel_file(document: Any, path: str | PathLike[str]) -> Any:
    """Add the hull, Backbone and Vessel object of a vessel.toml, and return the last. A CAD hull comes as a mesh.

    With None for `document`, a new one is made once the file has proved sound.
    """
    file, text, table = _read(path)
    origin = _origin(table, file)
    vessel = fitted_vessel(origin.hull, vessel_contents(table), table)
    document = document or FreeCAD.newDocument()
    if vessel.design is not None:
        hull = make_net(document, vessel.design)
    else:
        hull = document.addObject("Mesh::Feature", "Hull")
        hull.Label, hull.Mesh = origin.hull_file.stem, _document_mesh(vessel.hull)
    obj = _store(hull, vessel, file, text)
    if vessel.design is None:
        obj.MeshNotes = json.dumps({key: vessel.hull.metadata.get(key, ()) for key in (READING, REPAIRS)})
    document.recompute()
    for warning in (*table.notes, *vessel.warnings):
        report_warning(warning)
    return obj


def load_vessel_file(hull: Any, path: str | PathLike[str]) -> Any:
    """Give a hull, solid or mesh all but the hull of a vessel.toml, in place of what it had. Returns her object."""
    file, text, table = _read(path)
    hull.Document.recompute()
    vessel = fitted_vessel(own_hull(hull), vessel_contents(table), table)
    obj = _store(hull, vessel, file, text)
    hull.Document.recompute()
    for note in table.notes:
        report_warning(note)
    if _unchanged_origin(obj, vessel) is None:
        report_warning(
            f"{hull.Label} is kept, though it is not the hull that {file.name} names. Open design gives that."
        )
    return obj


def save_vessel_file(obj: Any, path: str | PathLike[str]) -> Path:
    """Write a Vessel object as a vessel.toml with the comments of her text. A changed hull is written beside it."""
    file = export_vessel(_to_save(obj), path, template=obj.Text)
    obj.File, obj.Text = str(file.resolve()), _read(file)[1]
    obj.Document.recompute()
    report_note(f"Wrote {file}")
    return file


def hull_file_to_write(obj: Any, path: str | PathLike[str]) -> Path | None:
    """Where saving her at `path` would write her hull. None if the file that it came from still holds it."""
    vessel = _to_save(obj)
    return None if vessel.origin else Path(path).with_name(DESIGN_NAME if vessel.design else "hull.stl")


def _to_save(obj: Any) -> Vessel:
    obj.Document.recompute()
    vessel = stored_vessel(obj)
    return vessel.changed(origin=_unchanged_origin(obj, vessel))


def _read(path: str | PathLike[str]) -> tuple[Path, str, TomlTable]:
    if (file := vessel_file(path)) is None:
        raise InputError(f"{path} is no vessel file: choose a {FILE_NAME}")
    text, notes = decode(read_content(file), str(file))
    return file.resolve(), text, top_table(text, str(file), notes)


def _origin(table: TomlTable, file: Path) -> Origin:
    hull_file, units, axes = named_hull_file(table, file), table.text("units"), table.text("axes")
    with table.blamed("hull"):
        if hull_file.suffix.lower() in CAD_SUFFIXES:
            hull: Any = read_cad(hull_file, units=units, axes=axes, mesher=mesh_surfaces)
        else:
            hull = read_hull(hull_file, units=units, axes=axes)
    return Origin(file, hull_file.resolve(), hull, units, axes)


def _unchanged_origin(obj: Any, vessel: Vessel) -> Origin | None:
    """The hull file that her text names, if that holds the very hull that the document has."""
    try:
        origin = _origin(top_table(obj.Text, obj.Label), Path(obj.File))
    except InputError:
        return None
    if isinstance(origin.hull, Hull) or vessel.design is not None:
        same = type(origin.hull) is type(vessel.hull) and origin.hull == vessel.hull
    else:
        theirs, ours = (np.sort(np.asarray(each.triangles_center), axis=0) for each in (origin.hull, vessel.hull))
        same = theirs.shape == ours.shape and np.abs(theirs - ours).max() <= _SAME_MESH * np.abs(ours).max()
    return Origin(origin.file, origin.hull_file, vessel.hull, origin.units, origin.axes) if same else None


def _document_mesh(mesh: Any) -> Any:
    made, points = Mesh.Mesh(), [FreeCAD.Vector(*point) for point in (np.asarray(mesh.vertices) * MM).tolist()]
    made.addFacets((points, list(map(tuple, np.asarray(mesh.faces).tolist()))), False)
    return made


def _store(hull: Any, vessel: Vessel, file: Path, text: str) -> Any:
    document, obj = hull.Document, vessel_object(hull)
    if obj is None:
        obj = document.addObject("App::FeaturePython", "Vessel")
        VesselObject(obj)
        obj.Hull = hull
        for analysis in followers(document, Analysis):
            if analysis.Body is not None and default_vessel(analysis.Body, analysis.Path) == obj:
                analysis.Proxy.revise(analysis, {"Vessel": obj})
    obj.File, obj.Text = str(file), text
    if is_hull(hull):
        hull.Density = (vessel.density or SEA_WATER_DENSITY) * DENSITY
    if (spec := vessel.backbone) is not None:
        obj.Backbone = set_backbone(hull, Siding=spec.siding, KeelDepth=spec.keel_depth, Drag=spec.drag)
        obj.Backbone.Rudder = spec.rudder
    elif (backbone := backbone_of(hull)) is not None:
        obj.Backbone = None
        report_warning(f"{file.name} has no [backbone], so {backbone.Label} is not counted as hers.")
    return obj
