"""Closed triangle meshes from STL, OBJ and PLY files."""

import io
import os
import re
import warnings
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.readers.surfaces.conventions import METRES, UNIT_NAMES, axes_notes, rotation, unit_symbol
from hullgen.readers.surfaces.hull_bytes import UTF16_MARKS, cut_short, read_bytes

if TYPE_CHECKING:
    import trimesh

MESH_SUFFIXES = (".stl", ".obj", ".ply")
LARGEST_FILE = 500_000_000  # bytes
STL_FACE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attributes", "<u2")])
OBJ_EXTRAS = (b"mtllib ", b"usemtl ", b"vt ", b"vn ")


def read_mesh(path: str | os.PathLike[str], *, units: str | None = None, axes: str | None = None) -> "trimesh.Trimesh":
    """The closed mesh of a file, in metres with x forward and z up, about its own origin. See `read_hull`."""
    from hullgen.readers.surfaces.mesh_repair import mend

    path = Path(path)
    if path.suffix.lower() not in MESH_SUFFIXES:
        raise InputError(f"{path} is not a mesh file: its name must end in .stl, .obj or .ply")
    turn, unit = rotation(axes), "m" if units is None else unit_symbol(units)
    vertices, faces = _parse(path, path.suffix[1:].upper())
    notes = [] if unit == "m" else [f"The file was read in {UNIT_NAMES[unit]}."]
    with np.errstate(invalid="ignore"):  # what is not finite is refused next
        vertices = vertices @ turn.T * METRES[unit]
    try:
        return mend(vertices, faces, notes + axes_notes(axes))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _parse(path: Path, kind: str) -> tuple[Array, NDArray[np.intp]]:
    data = read_bytes(path, LARGEST_FILE, "a mesh")
    if kind == "STL" and (promised := _promised_size(data)):
        if len(data) < promised or data[promised:].strip(b"\0\x1a \r\n"):
            raise cut_short(path, kind, f"its header promises {promised} bytes and it has {len(data)}")
        if promised > 84:
            # trimesh.load builds a scene and copies it, which takes longer than a whole GZ curve.
            corners = np.frombuffer(data, STL_FACE, (promised - 84) // 50, 84)["corners"]
            with np.errstate(invalid="ignore"):  # what is not finite is refused later
                return corners.astype(float).reshape(-1, 3), np.arange(3 * len(corners)).reshape(-1, 3)
        data = data[:promised]
    elif not (kind == "PLY" and b"format binary" in data[:200]):
        # What a cut leaves of a hull may pass for one with an open deck, so the end is checked wherever it is marked.
        if kind == "STL" and b"endsolid" not in data[-2000:].replace(b"\0", b"").lower().rpartition(b"endfacet")[2]:
            raise cut_short(path, kind, "it does not end with endsolid")
        if kind == "STL" and (points := _regular_text_stl(data)) is not None:
            return points, np.arange(len(points)).reshape(-1, 3)
        data = _plain_text(data)
        if kind == "PLY":
            header, _, body = data.partition(b"end_header\n")
            if body.count(b"\n") < sum(map(int, re.findall(rb"(?m)^element \S+ (\d{1,18})$", header))):
                raise cut_short(path, kind, "it has fewer lines than its header promises")

    import trimesh

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            loaded: Any = trimesh.load(
                io.BytesIO(data), file_type=kind.lower(), force="mesh", process=False, skip_materials=True
            )
        vertices, faces = np.asarray(loaded.vertices, dtype=float), np.asarray(loaded.faces, dtype=np.intp)
    except Exception:  # trimesh's parsers raise whatever their input provokes
        raise cut_short(path, kind) from None
    if len(faces) == 0:
        raise InputError(f"{path} holds no faces: it is cut short, or not a surface mesh in {kind}")
    if vertices.shape[1:] != (3,) or faces.shape[1:] != (3,):
        raise cut_short(path, kind)
    return vertices, faces


def _regular_text_stl(data: bytes) -> Array | None:
    """The corners of a text STL of one solid, written by the book. The general way is several times slower."""
    words = data[data.find(b"\n") + 1 : data.rfind(b"endsolid")].split()
    count, rest = divmod(len(words), 21)
    marks = {0: b"facet", 7: b"vertex", 11: b"vertex", 15: b"vertex", 20: b"endfacet"}
    if rest or not count or any(words[place::21].count(mark) != count for place, mark in marks.items()):
        return None
    number = cache(float)  # each vertex is written about six times, and long decimals are slow to parse
    try:
        columns = [np.fromiter(map(number, words[place::21]), float) for place in (8, 9, 10, 12, 13, 14, 16, 17, 18)]
    except ValueError:
        return None
    return np.column_stack(columns).reshape(-1, 3)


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
