"""Hulls from STEP and IGES files. The text is checked here, before the kernel takes its seconds to load."""

import codecs
import os
import re
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from hullgen.errors import InputError
from hullgen.readers.surfaces.conventions import METRES, UNIT_NAMES, axes_notes, rotation, unit_symbol
from hullgen.readers.surfaces.hull_bytes import UTF16_MARKS, cut_short, read_bytes

if TYPE_CHECKING:
    import trimesh

CAD_SUFFIXES = {".step": "STEP", ".stp": "STEP", ".iges": "IGES", ".igs": "IGES"}
LARGEST_FILE = 100_000_000  # bytes


def read_cad(
    path: str | os.PathLike[str],
    *,
    units: str | None = None,
    axes: str | None = None,
    mesher: Callable[[Path, str], Any] | None = None,
) -> "trimesh.Trimesh":
    """The closed mesh of a STEP or IGES file's surfaces, in metres. `units` overrules the unit that it declares.

    `mesher` stands in for `opencascade.triangulate` where another kernel is loaded, as in FreeCAD.
    """
    from hullgen.readers.surfaces.mesh_repair import mend
    from hullgen.readers.surfaces.opencascade import triangulate

    path = Path(path)
    kind = CAD_SUFFIXES[path.suffix.lower()]
    turn, unit = rotation(axes), None if units is None else unit_symbol(units)
    data = read_bytes(path, LARGEST_FILE, "a STEP or IGES")
    if data.startswith(UTF16_MARKS):
        data = data.decode("utf-16", "replace").encode("ascii", "replace")
    data = data.removeprefix(codecs.BOM_UTF8)
    data = _whole_step(path, data) if kind == "STEP" else _whole_iges(path, data)
    try:
        with TemporaryDirectory() as folder:
            copy = Path(folder, f"hull{path.suffix.lower()}")
            copy.write_bytes(data)
            vertices, faces, declared = (mesher or triangulate)(copy, kind)
        if unit is None and declared is None:
            raise InputError("it does not declare one unit of length: give its units")
        metres = METRES[unit] if unit else declared or 1.0
        notes = [f"The {kind} file's surfaces were meshed, and read in {_source(unit, declared)}.", *axes_notes(axes)]
        return mend(vertices @ turn.T * metres, faces, notes, wound=False)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _source(unit: str | None, declared: float | None) -> str:
    if declared is None:
        return UNIT_NAMES[unit or "m"]
    names = (UNIT_NAMES[symbol] for symbol, metres in METRES.items() if abs(metres / declared - 1) < 1e-6)
    name = next(names, f"units of {declared:g} m")
    if unit is None or UNIT_NAMES[unit] == name:
        return f"{name}, as it declares"
    return f"{UNIT_NAMES[unit]} as asked, though it declares {name}"


def _whole_step(path: Path, data: bytes) -> bytes:
    if b"ISO-10303-21;" not in data[:10_000]:
        raise cut_short(path, "STEP", "it does not begin with ISO-10303-21")
    end = data.rfind(b"END-ISO-10303-21;")
    if end < 0:
        raise cut_short(path, "STEP", "it does not end with END-ISO-10303-21")
    return b"\n".join(data[:end].splitlines()).lstrip() + b"\nEND-ISO-10303-21;\n"


def _whole_iges(path: Path, data: bytes) -> bytes:
    """The file's 80-column records, once its last record's count of them is found true."""
    lines = [line for text in data.splitlines() if (line := text.rstrip(b" \t\0\x1a"))]
    if len(lines) == 1:  # records without line ends
        lines = [lines[0][start : start + 80] for start in range(0, len(lines[0]), 80)]
    counts = re.match(rb"S *\d+G *\d+D *(\d+)P *(\d+) ", lines[-1]) if lines else None
    if not counts:
        raise cut_short(path, "IGES", "its terminate record is missing")
    found = Counter(line[72:73] for line in lines)
    if (found[b"D"], found[b"P"]) != (int(counts[1]), int(counts[2])):
        raise cut_short(path, "IGES", "it does not hold the 80-column records that its last line counts")
    return b"\n".join(lines) + b"\n"
