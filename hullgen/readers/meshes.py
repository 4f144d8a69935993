"""Closed triangle meshes from STL, OBJ and PLY files."""

import codecs
import io
import os
import re
import warnings
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from hullgen.errors import InputError
from hullgen.readers.conventions import METRES, rotation, unit_symbol

if TYPE_CHECKING:
    import trimesh

MESH_SUFFIXES = (".stl", ".obj", ".ply")
LARGEST_FILE = 500_000_000  # bytes
UTF16_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
OBJ_EXTRAS = (b"mtllib ", b"usemtl ", b"vt ", b"vn ")


def read_mesh(path: str | os.PathLike[str], *, units: str | None = None, axes: str | None = None) -> "trimesh.Trimesh":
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
    if kind == ".stl" and (promised := _promised_size(data)):
        if len(data) < promised or data[promised:].strip(b"\0\x1a \r\n"):
            raise InputError(
                f"{path} is damaged, cut short or not STL: its header promises {promised} bytes and it has {len(data)}"
            )
        data = data[:promised]
    elif not (kind == ".ply" and b"format binary" in data[:200]):
        data = _plain_text(data)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            loaded: Any = trimesh.load(
                io.BytesIO(data), file_type=kind[1:], force="mesh", process=False, skip_materials=True
            )
        vertices, faces = np.asarray(loaded.vertices, dtype=float), np.asarray(loaded.faces, dtype=np.intp)
    except Exception:  # trimesh's parsers raise whatever their input provokes
        raise InputError(f"{path} is damaged, cut short or not {kind[1:].upper()}: export it again") from None
    if len(faces) == 0:
        raise InputError(f"{path} holds no faces: it is cut short, or not a surface mesh in {kind[1:].upper()}")
    try:
        surface = close_surface(vertices @ rotation(axes or "x,z").T * METRES[unit_symbol(units or "m")], faces)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return trimesh.Trimesh(surface.vertices, surface.faces, process=False)


def _promised_size(data: bytes) -> int | None:
    """The length in bytes that a binary STL's header implies, or None for text. Either may begin with "solid"."""
    size = 84 + 50 * int.from_bytes(data[80:84], "little")
    is_text = data.startswith(UTF16_MARKS) or b"\0" not in data[:1000]
    return None if is_text and size != len(data) else size


def _plain_text(data: bytes) -> bytes:
    """A text mesh as trimesh needs it, whatever its encoding, line ends, spacing and decimal mark."""
    # Only names and comments hold letters beyond ASCII, and we need neither.
    data = data.decode("utf-16" if data.startswith(UTF16_MARKS) else "utf-8-sig", "ignore").encode("ascii", "ignore")
    lines = (b" ".join(line.partition(b"#")[0].split()) for line in data.splitlines())
    data = b"\n".join(line for line in lines if line and not line.startswith(OBJ_EXTRAS)) + b"\n"
    # Without its texture and normal numbers an OBJ needs no image library.
    data = re.sub(rb"/\S*", b"", data)
    # trimesh would take a word such as "vertex" in a solid's name for data.
    data = re.sub(rb"(?im)^((?:end)?solid) .*$", rb"\1", data)
    return data.replace(b",", b".")
