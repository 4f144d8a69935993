"""The HULL that a command takes: a design file, a mesh, or CAD surfaces."""

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from hullgen.errors import InputError
from hullgen.geometry.hull import Hull
from hullgen.readers.design import read_design
from hullgen.readers.surfaces.cad import CAD_SUFFIXES, read_cad
from hullgen.readers.surfaces.conventions import axes_notes, unit_symbol
from hullgen.readers.surfaces.meshes import MESH_SUFFIXES, read_mesh

if TYPE_CHECKING:
    import trimesh

DESIGN_NAME = "hull.json"  # of the design file in a folder


def read_hull(
    path: str | PathLike[str], *, units: str | None = None, axes: str | None = None
) -> "Hull | trimesh.Trimesh":
    """The Hull in a design file (or in a folder's hull.json), or the mesh of an STL, OBJ, PLY, STEP or IGES file.

    The mesh is closed and in metres, with x forward and z up. A half hull is mirrored and an open deck is closed, and
    the notes of every result say so. Any other hole, or a damaged file, raises InputError.

    Args:
        units: the file's unit: "m", "cm", "mm", "ft" or "in". By default the one that it declares, or else metres.
        axes: the file's axes that point forward and up, as "-z,y". By default "x,z".
    """
    path = Path(path)
    if path.suffix.lower() == ".json" or path.is_dir():
        if (units is not None and unit_symbol(units) != "m") or axes_notes(axes):
            raise InputError(f"{path} is a design, always in metres with x forward and z up: leave out units and axes")
        return read_design(path)
    if path.suffix.lower() in MESH_SUFFIXES:
        return read_mesh(path, units=units, axes=axes)
    if path.suffix.lower() in CAD_SUFFIXES:
        return read_cad(path, units=units, axes=axes)
    if path.suffix.lower() in (".csv", ".xlsx") and path.exists():
        raise InputError(f"cannot read {path} as a hull: make a design of a table of offsets with 'hullgen import'")
    if path.suffix.lower() == ".toml" and path.exists():
        raise InputError(f"cannot read {path} as a hull: a vessel file is read by read_vessel, and names its hull")
    cause = f"cannot read {path} as a hull" if path.exists() else f"{path} does not exist"
    raise InputError(
        f"{cause}: give a design file (.json), a mesh ({', '.join(MESH_SUFFIXES)}) "
        f"or CAD surfaces ({', '.join(CAD_SUFFIXES)})"
    )
