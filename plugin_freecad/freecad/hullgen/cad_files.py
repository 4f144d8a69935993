"""The surfaces of a STEP or IGES file as triangles, by FreeCAD's own kernel."""

import re
from pathlib import Path
from typing import Any

import FreeCAD
import MeshPart
import numpy as np
import Part
from freecad.hullgen.shapes import MM

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.readers.surfaces.opencascade import ANGLE, DEFLECTION, SEWING

_METRES = {"M": 1.0, "DM": 0.1, "CM": 0.01, "MM": 0.001, "FT": 0.3048, "FOOT": 0.3048, "IN": 0.0254, "INCH": 0.0254}
_PREFIXES = {"$": "M", ".DECI.": "DM", ".CENTI.": "CM", ".MILLI.": "MM"}


def mesh_surfaces(path: Path, kind: str) -> tuple[Array, Any, float | None]:
    """Vertices in the file's own unit, faces, and that unit in metres if the file declares it, as `read_cad` takes."""
    try:
        shape = Part.read(str(path))
        if shape.isNull() or not shape.Faces:
            raise InputError("it holds no surfaces, only curves or points: export the hull's surfaces or its solid")
        box = shape.BoundBox
        least, _, length = sorted((box.XLength, box.YLength, box.ZLength))
        if sum(len(solid.Faces) for solid in shape.Solids) < len(shape.Faces):
            shape = Part.Compound(shape.Faces)
            shape.sewShape(SEWING * length)
        thickness = max(min(least, shape.Area / length / 4), length / 200)
        mesh = MeshPart.meshFromShape(Shape=shape, LinearDeflection=DEFLECTION * thickness, AngularDeflection=ANGLE)
    except (Part.OCCError, FreeCAD.Base.FreeCADError, OSError, RuntimeError) as error:
        raise InputError(f"its surfaces are damaged ({type(error).__name__}): export it again") from None
    points, faces = mesh.Topology
    unit = _declared_unit(path.read_text(encoding="latin-1"), kind)
    return np.array([tuple(point) for point in points]) / MM / (unit or 1 / MM), np.array(faces), unit


def _declared_unit(text: str, kind: str) -> float | None:
    """FreeCAD brings every file to millimetres, and does not say from what."""
    if kind == "IGES":
        heading = "".join(line[:72].strip() for line in text.splitlines() if line[72:73] == "G")
        names = re.findall(r",\s*\d+\s*,\s*\dH([A-Z]+)\s*,", heading.upper())
    else:
        text = re.sub(r"\s", "", text).upper()
        names = re.findall(r"CONVERSION_BASED_UNIT\('(\w+)'", text)
        names += [_PREFIXES.get(prefix, "") for prefix in re.findall(r"SI_UNIT\(([^,()]+),\.METRE\.\)", text)]
    return next((_METRES[name] for name in names if name in _METRES), None)
