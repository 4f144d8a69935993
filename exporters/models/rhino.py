"""The hull's NURBS faces as a Rhino 6 model, in millimetres."""

from base64 import b64decode
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from exporters.staging import write_together
from exporters.text import one_line
from hullgen import __version__
from hullgen.errors import InputError
from hullgen.geometry.hull import Hull

if TYPE_CHECKING:
    from hullgen.vessel.backbone.profile import Backbone

_MM = 1000.0  # in a metre
_RHINO_VERSION = 6  # Rhino opens files of its own and of earlier versions only


def export_3dm(hull: Hull, path: str | PathLike[str], *, backbone: "Backbone | None" = None) -> None:
    """Write a named surface for each smooth face, and each timber's outline extruded to its siding, in mm.

    rhino3dm cannot cut one solid with another, so a timber that reaches into the hull is named as untrimmed.
    """
    rhino = _load_rhino()
    model = rhino.File3dm()
    model.Settings.ModelUnitSystem = rhino.UnitSystem.Millimeters
    model.ApplicationName = f"hullgen {__version__}"
    model.Revision = 1  # at 0, openNURBS adds a history, which on Windows names the user's login
    model.Strings["name"] = one_line(hull.name)

    layers: dict[str, int] = {}

    def named(name: str, layer_name: str) -> Any:
        if layer_name not in layers:
            layer = rhino.Layer()
            layer.Name = layer_name
            layers[layer_name] = model.Layers.Add(layer)
        attributes = rhino.ObjectAttributes()
        attributes.Name, attributes.LayerIndex = name, layers[layer_name]
        return attributes

    for name, face in hull.faces.items():
        for patch in face.patches():
            counts = patch.poles.shape[:2]
            surface = rhino.NurbsSurface.Create(3, False, patch.degree_u + 1, patch.degree_v + 1, *counts)
            for stored, knots in ((surface.KnotsU, patch.knots_u), (surface.KnotsV, patch.knots_v)):
                for number, knot in enumerate(knots[1:-1]):  # Rhino leaves out the outermost knots
                    stored[number] = knot
            for index in np.ndindex(*counts):
                surface.Points[index] = rhino.Point4d(*patch.poles[index] * _MM, 1.0)
            model.Objects.AddSurface(surface, named(name, "Hull"))
    for part in backbone.parts if backbone else ():
        corners = [rhino.Point3d(x, 0, z) for x, z in part.outline * _MM]
        if corners[0].DistanceTo(corners[-1]) > 0:
            corners.append(corners[0])
        timber = rhino.Extrusion.Create(rhino.PolylineCurve(corners), part.siding * _MM, True)
        if timber is None:
            raise InputError(f"the {part.name} does not make a valid solid for Rhino; try another siding")
        timber.Translate(rhino.Vector3d(0, -(timber.PathStart.Y + timber.PathEnd.Y) / 2, 0))
        if part.name == "rudder":  # it hangs clear of the hull
            attributes = named(part.name, "Rudder")
        else:
            attributes = named(f"{part.name} (untrimmed)", "Backbone, untrimmed")
            attributes.SetUserString("note", "A blank up to the rabbet, overlapping the hull. STEP has it trimmed.")
        model.Objects.AddExtrusion(timber, attributes)
    options = rhino.File3dmWriteOptions()
    options.Version = _RHINO_VERSION
    data = b64decode(model.Encode(options))
    write_together(Path(path).parent, {Path(path).name: lambda target: target.write_bytes(data)})


def _load_rhino() -> Any:
    try:
        import rhino3dm
    except ImportError:
        raise InputError("a 3dm file needs rhino3dm: pip install rhino3dm") from None
    return rhino3dm
