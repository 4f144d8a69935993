"""Closed triangle meshes from STL, OBJ and PLY files."""

import io
import os
import warnings
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from hullgen.errors import InputError

if TYPE_CHECKING:
    import trimesh

MESH_SUFFIXES = (".stl", ".obj", ".ply")
LARGEST_FILE = 500_000_000  # bytes


def read_mesh(path: str | os.PathLike[str]) -> "trimesh.Trimesh":
    """Read a closed mesh in metres, with x forward and z up. It keeps its own origin.

    Seams are welded and faces are turned outward. A file that is empty, damaged or not closed raises InputError.
    """
    import trimesh

    from hullgen.hydrostatics.closure import close_surface

    path = Path(path)
    kind = path.suffix.lower()
    if kind not in MESH_SUFFIXES:
        raise InputError(f"{path} is not a mesh file: its name must end in .stl, .obj or .ply")
    try:
        if path.stat().st_size > LARGEST_FILE:
            raise InputError(f"{path} is too large: a mesh file may hold up to {LARGEST_FILE // 10**6} MB")
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if not data.strip():
        raise InputError(f"{path} is empty")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            loaded = trimesh.load(io.BytesIO(data), file_type=kind[1:], force="mesh", process=False)
        vertices, faces = np.asarray(loaded.vertices, dtype=float), np.asarray(loaded.faces, dtype=np.intp)
    except Exception:  # trimesh's parsers raise whatever their input provokes
        raise InputError(f"{path} is damaged, cut short or not {kind[1:].upper()}: export it again") from None
    try:
        surface = close_surface(vertices, faces)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return trimesh.Trimesh(surface.vertices, surface.faces, process=False)
