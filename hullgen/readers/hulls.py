"""The HULL that a command takes: a design file or a closed mesh."""

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from hullgen.errors import InputError
from hullgen.geometry.hull import Hull
from hullgen.readers.design import read_design
from hullgen.readers.meshes import MESH_SUFFIXES, read_mesh

if TYPE_CHECKING:
    import trimesh


def read_hull(
    path: str | PathLike[str], *, units: str | None = None, axes: str | None = None
) -> "Hull | trimesh.Trimesh":
    """The Hull in a design file (or in a folder's hull.json), or the mesh in an STL, OBJ or PLY file."""
    path = Path(path)
    if path.suffix.lower() == ".json" or path.is_dir():
        return read_design(path)
    if path.suffix.lower() in MESH_SUFFIXES:
        return read_mesh(path, units=units, axes=axes)
    cause = f"cannot read {path} as a hull" if path.exists() else f"{path} does not exist"
    raise InputError(f"{cause}: give a design file (.json) or a closed mesh ({', '.join(MESH_SUFFIXES)})")
