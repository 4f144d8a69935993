"""hull.step: the hull's B-spline faces sewn into one solid, in millimetres."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

import numpy as np

from hullgen import __version__
from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.geometry.hull import Hull
from hullgen.geometry.surface import Surface
from hullgen.readers.surfaces.opencascade import collection, needs_kernel

if TYPE_CHECKING:
    import cadquery

    from hullgen.vessel.backbone.profile import Backbone

_MM = 1000.0  # in a metre
_TOLERANCE = 1e-4  # mm; the faces' edges share their poles, so only rounding parts them
_KERNELS_PRODUCT_NAME = re.compile(r"'Open CASCADE STEP translator [^']*'")
_FILE_NAME = re.compile(r"FILE_NAME\s*\(.*?(?=FILE_SCHEMA)", re.DOTALL)


def preload_kernel() -> None:
    """Import OpenCascade ahead of need. If it will not load, the writer that needs it says why."""
    with suppress(ImportError):
        import OCP  # noqa: F401


@needs_kernel("writing STEP", "leave step out of the formats")
def export_step(hull: Hull, path: str | PathLike[str], *, backbone: "Backbone | None" = None) -> None:
    """Write the hull as one solid with B-spline faces, and a solid for each timber, in mm. This needs cadquery."""
    import cadquery

    solid: cadquery.Shape = hull_solid(hull)
    if backbone is not None:
        solid = cadquery.Compound.makeCompound([solid, *backbone_solids(hull, backbone).values()])
    with _quiet_kernel():
        write_named_step(solid, hull.name, path)


def write_named_step(shape: Any, name: str, path: str | PathLike[str]) -> None:
    """Write a shape of cadquery's or of FreeCAD's as a product of this name."""
    with TemporaryDirectory() as folder:
        scratch = Path(folder, "hull.step")
        shape.exportStep(str(scratch))
        text = scratch.read_text(encoding="utf-8")
    # The kernel reports a failed write only by its return value, and a full disk not always.
    if not text.rstrip().endswith("END-ISO-10303-21;"):
        raise OSError("the STEP file was cut short, as on a full disk")
    # It would also write a name's Turkish letters as raw bytes, which STEP does not allow.
    named = _KERNELS_PRODUCT_NAME.sub(lambda _: f"'{_step_string(name)}'", text)
    # The fields are the name, time, author, organisation, translator, program and approver.
    header = (
        f"FILE_NAME('{_step_string(name)}','{datetime.now().isoformat(timespec='seconds')}',(''),(''),\n"
        f"  'Open CASCADE STEP processor','hullgen {__version__}','');\n"
    )
    Path(path).write_text(_FILE_NAME.sub(lambda _: header, named, count=1), encoding="utf-8")


def hull_solid(hull: Hull) -> "cadquery.Solid":
    """The hull as a valid cadquery solid, in millimetres."""
    solid = _sewn([_face(patch) for surface in hull.faces.values() for patch in surface.patches()])
    if solid is not None:
        return solid
    raise InputError("the hull's faces do not close into a valid solid for STEP; look for a fold in its control net")


def backbone_solids(hull: Hull, backbone: "Backbone") -> "dict[str, cadquery.Solid]":
    """Each timber as a valid solid that sits on the hull, in millimetres."""
    import cadquery as cq

    from hullgen.vessel.backbone.timbers import timber_rims

    solids = {}
    for name, rim in timber_rims(hull, backbone).items():
        sides = (
            cq.Wire.assembleEdges([_edge(_face(band), v) for band in bands])
            for bands, v in ((rim[::2], 0), (rim[1::2], 1))
        )
        solids[name] = _sewn([*map(_face, rim), *(cq.Face.makeFromWires(side).wrapped for side in sides)])
        if solids[name] is None:
            raise InputError(f"the {name} does not make a valid solid for STEP; try another siding")
    return solids


def _edge(face: Any, v: float) -> "cadquery.Edge":
    import cadquery
    from OCP.BRep import BRep_Tool
    from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge

    return cadquery.Edge(BRepBuilderAPI_MakeEdge(BRep_Tool.Surface_s(face).VIso(v)).Edge())


def _sewn(faces: list[Any]) -> Any:
    """The faces as one valid solid, or None."""
    import cadquery as cq
    from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing

    sewing = BRepBuilderAPI_Sewing(_TOLERANCE)
    for face in faces:
        sewing.Add(face)
    sewing.Perform()
    shells = cq.Shape.cast(sewing.SewedShape()).Shells()
    if len(shells) == 1 and not sewing.NbFreeEdges():
        solid = cq.Solid.makeSolid(shells[0])
        if solid.isValid() and solid.Volume() > 0:
            return solid
    return None


def _face(surface: Surface) -> Any:
    from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
    from OCP.Geom import Geom_BSplineSurface
    from OCP.gp import gp_Pnt

    columns, rows, _ = surface.poles.shape
    poles = collection("TColgp", "Array2OfPnt", "Array2_gp_Pnt")(1, columns, 1, rows)
    for column, row in np.ndindex(columns, rows):
        poles.SetValue(column + 1, row + 1, gp_Pnt(*surface.poles[column, row] * _MM))
    (knots_u, repeats_u), (knots_v, repeats_v) = _knots(surface.knots_u), _knots(surface.knots_v)
    spline = Geom_BSplineSurface(poles, knots_u, knots_v, repeats_u, repeats_v, surface.degree_u, surface.degree_v)
    return BRepBuilderAPI_MakeFace(spline, _TOLERANCE).Face()


def _knots(knots: Array) -> tuple[Any, Any]:
    """The distinct knots and their multiplicities, as the kernel's arrays."""
    values, counts = np.unique(knots, return_counts=True)
    distinct = collection("TColStd", "Array1OfReal", "Array1_double")(1, len(values))
    repeats = collection("TColStd", "Array1OfInteger", "Array1_int")(1, len(values))
    for index, (value, count) in enumerate(zip(values, counts, strict=True), start=1):
        distinct.SetValue(index, float(value))
        repeats.SetValue(index, int(count))
    return distinct, repeats


def _step_string(text: str) -> str:
    """`text` with the escapes of ISO 10303-21."""

    def escape(letter: str) -> str:
        if " " <= letter <= "~":
            return letter * 2 if letter in "'\\" else letter
        return f"\\X2\\{ord(letter):04X}\\X0\\" if ord(letter) <= 0xFFFF else f"\\X4\\{ord(letter):08X}\\X0\\"

    # OpenCascade takes even a doubled apostrophe for the string's end if a comma or a bracket follows.
    return re.sub(r"''(?= *[,)])", lambda _: "\\X2\\0027\\X0\\", "".join(map(escape, text)))


@contextmanager
def _quiet_kernel() -> Iterator[None]:
    """Hold back the transfer statistics that OpenCascade prints on standard output."""
    from OCP.Message import Message, Message_Gravity

    levels = [(printer, printer.GetTraceLevel()) for printer in Message.DefaultMessenger_s().Printers()]
    for printer, _ in levels:
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
    try:
        yield
    finally:
        for printer, level in levels:
            printer.SetTraceLevel(level)
