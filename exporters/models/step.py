"""hull.step: the hull's B-spline faces sewn into one solid, in millimetres."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.geometry.hull import Hull
from hullgen.geometry.surface import Surface

if TYPE_CHECKING:
    import cadquery

    from hullgen.vessel.backbone.profile import Backbone

_MM = 1000.0  # in a metre
_TOLERANCE = 1e-4  # mm; the faces' edges share their poles, so only rounding parts them
_KERNELS_PRODUCT_NAME = re.compile(r"'Open CASCADE STEP translator [^']*'")


def export_step(hull: Hull, path: str | PathLike[str], *, backbone: "Backbone | None" = None) -> None:
    """Write the hull as one solid with B-spline faces, and a solid for each timber, in mm. This needs cadquery."""
    solid = hull_solid(hull)
    if backbone is not None:
        solid = load_cadquery().Compound.makeCompound([solid, *backbone_solids(hull, backbone).values()])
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
    Path(path).write_text(named, encoding="utf-8")


def hull_solid(hull: Hull) -> "cadquery.Solid":
    """The hull as a valid cadquery solid, in millimetres."""
    load_cadquery()
    solid = _sewn([_face(patch) for surface in hull.faces.values() for patch in surface.patches()])
    if solid is not None:
        return solid
    raise InputError("the hull's faces do not close into a valid solid for STEP; look for a fold in its control net")


def backbone_solids(hull: Hull, backbone: "Backbone") -> "dict[str, cadquery.Solid]":
    """Each timber as a valid solid that sits on the hull, in millimetres."""
    from hullgen.vessel.backbone.timbers import timber_rims

    cq, solids = load_cadquery(), {}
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
    from OCP.BRep import BRep_Tool
    from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge

    return load_cadquery().Edge(BRepBuilderAPI_MakeEdge(BRep_Tool.Surface_s(face).VIso(v)).Edge())


def _sewn(faces: list[Any]) -> Any:
    """The faces as one valid solid, or None."""
    from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing

    cq, sewing = load_cadquery(), BRepBuilderAPI_Sewing(_TOLERANCE)
    for face in faces:
        sewing.Add(face)
    sewing.Perform()
    shells = cq.Shape.cast(sewing.SewedShape()).Shells()
    if len(shells) == 1 and not sewing.NbFreeEdges():
        solid = cq.Solid.makeSolid(shells[0])
        if solid.isValid() and solid.Volume() > 0:
            return solid
    return None


def load_cadquery() -> Any:
    """The cadquery module, or one line on why it will not load."""
    try:
        import cadquery
    except ImportError as error:
        remedy = "install the system's OpenGL library (libgl1)" if "libGL" in str(error) else "install cadquery"
        raise InputError(f"cadquery cannot be loaded ({error}): {remedy}, or leave step out of the formats") from None
    return cadquery


def _face(surface: Surface) -> Any:
    from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
    from OCP.Geom import Geom_BSplineSurface
    from OCP.gp import gp_Pnt
    from OCP.TColgp import TColgp_Array2OfPnt

    columns, rows, _ = surface.poles.shape
    poles = TColgp_Array2OfPnt(1, columns, 1, rows)
    for column, row in np.ndindex(columns, rows):
        poles.SetValue(column + 1, row + 1, gp_Pnt(*surface.poles[column, row] * _MM))
    (knots_u, repeats_u), (knots_v, repeats_v) = _knots(surface.knots_u), _knots(surface.knots_v)
    spline = Geom_BSplineSurface(poles, knots_u, knots_v, repeats_u, repeats_v, surface.degree_u, surface.degree_v)
    return BRepBuilderAPI_MakeFace(spline, _TOLERANCE).Face()


def _knots(knots: Array) -> tuple[Any, Any]:
    """The distinct knots and their multiplicities, as the kernel's arrays."""
    from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal

    values, counts = np.unique(knots, return_counts=True)
    distinct, repeats = TColStd_Array1OfReal(1, len(values)), TColStd_Array1OfInteger(1, len(values))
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

    return "".join(map(escape, text))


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
