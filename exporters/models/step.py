"""hull.step: the hull's B-spline faces sewn into one solid, in millimetres."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import datetime
from functools import lru_cache, partial
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

import numpy as np

from hullgen import __version__
from hullgen.errors import InputError
from hullgen.geometry.hull import Hull
from hullgen.geometry.surface import Surface
from hullgen.readers.surfaces.opencascade import collection, needs_kernel

if TYPE_CHECKING:
    from hullgen.vessel.backbone.profile import Backbone

MM = 1000.0  # in a metre
TOLERANCE = 1e-4  # mm; the faces' edges share their poles, so only rounding parts them
_KERNELS_PRODUCT_NAME = re.compile(r"'Open CASCADE STEP translator [^']*'")
_STAND_IN = re.compile(r"'hullgen-name-(\d+)'")
_FILE_NAME = re.compile(r"FILE_NAME\s*\(.*?(?=FILE_SCHEMA)", re.DOTALL)


def preload_kernel() -> None:
    """Import OpenCascade ahead of need. If it will not load, the writer that needs it says why."""
    with suppress(ImportError):
        import OCP  # noqa: F401


@needs_kernel("writing STEP", "leave step out of the formats")
def export_step(hull: Hull, path: str | PathLike[str], *, backbone: "Backbone | None" = None) -> None:
    """Write the hull as one solid with B-spline faces, and a solid for each timber, in mm. This needs cadquery."""
    solid = hull_solid(hull)
    if backbone is not None:
        solid = compound([solid, *backbone_solids(hull, backbone).values()])
    with quiet_kernel():
        write_named(partial(_write_shape, solid), hull.name, path)


def write_named_step(shape: Any, name: str, path: str | PathLike[str]) -> None:
    """Write a shape of FreeCAD's as a product of this name."""
    write_named(shape.exportStep, name, path)


def _write_shape(shape: Any, path: str) -> None:
    from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer

    writer = STEPControl_Writer()
    set_up_writer(surface_curves=True)
    writer.Transfer(shape, STEPControl_AsIs)
    writer.Write(path)


def set_up_writer(*, surface_curves: bool) -> None:
    """Choose millimetres, and whether each edge is given again on its faces. Call it once a writer has been made."""
    from OCP.Interface import Interface_Static

    # These settings belong to the whole process, so its other users may have changed them.
    Interface_Static.SetIVal_s("write.surfacecurve.mode", int(surface_curves))
    Interface_Static.SetIVal_s("write.precision.mode", 0)
    Interface_Static.SetCVal_s("xstep.cascade.unit", "MM")
    Interface_Static.SetCVal_s("write.step.unit", "MM")


def stand_in(number: int) -> str:
    """What the kernel is told in place of the name of this number, which `write_named` then puts in."""
    return f"hullgen-name-{number}"


def write_named(
    write: Callable[[str], object], name: str, path: str | PathLike[str], part_names: Sequence[str] = ()
) -> None:
    """Let the kernel write a STEP file, and put in its header and its names.

    Args:
        write: writes the file at the path that it is given.
        name: of the file, and of any product that has none.
        path: where the finished file goes.
        part_names: the name for each `stand_in`, by its number.
    """
    with TemporaryDirectory() as folder:
        scratch = Path(folder, "hull.step")
        write(str(scratch))
        text = scratch.read_text(encoding="utf-8")
    # The kernel reports a failed write only by its return value, and a full disk not always.
    if not text.rstrip().endswith("END-ISO-10303-21;"):
        raise OSError("the STEP file was cut short, as on a full disk")
    # It would also write a name's Turkish letters as raw bytes, which STEP does not allow.
    named = _KERNELS_PRODUCT_NAME.sub(lambda _: f"'{_step_string(name)}'", text)
    named = _STAND_IN.sub(lambda found: f"'{_step_string(part_names[int(found[1])])}'", named) if part_names else named
    # The fields are the name, time, author, organisation, translator, program and approver.
    header = (
        f"FILE_NAME('{_step_string(name)}','{datetime.now().isoformat(timespec='seconds')}',(''),(''),\n"
        f"  'Open CASCADE STEP processor','hullgen {__version__}','');\n"
    )
    Path(path).write_text(_FILE_NAME.sub(lambda _: header, named, count=1), encoding="utf-8")


def hull_solid(hull: Hull) -> Any:
    """The hull as a valid TopoDS_Solid, in millimetres."""
    solid = sewn([spline_face(patch) for surface in hull.faces.values() for patch in surface.patches()])
    if solid is not None:
        return solid
    raise InputError("the hull's faces do not close into a valid solid for STEP; look for a fold in its control net")


def backbone_solids(hull: Hull, backbone: "Backbone") -> dict[str, Any]:
    """Each timber as a valid TopoDS_Solid that sits on the hull, in millimetres."""
    from hullgen.vessel.backbone.timbers import timber_rims

    solids = {}
    for name, rim in timber_rims(hull, backbone).items():
        solids[name] = sewn([*map(spline_face, rim), _flat_side(rim[::2], 0), _flat_side(rim[1::2], 1)])
        if solids[name] is None:
            raise InputError(f"the {name} does not make a valid solid for STEP; try another siding")
    return solids


def _flat_side(bands: list[Surface], v: float) -> Any:
    """The plane face within the bands' edges at `v`, or None if they bound none."""
    from OCP.BRep import BRep_Tool
    from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakeWire
    from OCP.ShapeFix import ShapeFix_Face, ShapeFix_Shape

    wire = BRepBuilderAPI_MakeWire()
    for band in bands:
        wire.Add(BRepBuilderAPI_MakeEdge(BRep_Tool.Surface_s(spline_face(band)).VIso(v)).Edge())
        if not wire.IsDone():
            return None
    outline = ShapeFix_Shape(wire.Wire())
    outline.Perform()
    plane = BRepBuilderAPI_MakeFace(as_kind("Wire", outline.Shape()), True)
    if not plane.IsDone():
        return None
    face = ShapeFix_Face(plane.Face())
    face.FixOrientation()
    face.Perform()
    return face.Result()


def sewn(faces: list[Any]) -> Any:
    """The faces as one valid solid, or None."""
    from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing
    from OCP.BRepCheck import BRepCheck_Analyzer
    from OCP.BRepGProp import BRepGProp
    from OCP.GProp import GProp_GProps
    from OCP.ShapeFix import ShapeFix_Solid
    from OCP.TopAbs import TopAbs_SHELL
    from OCP.TopExp import TopExp_Explorer

    if any(face is None for face in faces):
        return None
    sewing, mass = BRepBuilderAPI_Sewing(TOLERANCE), GProp_GProps()
    for face in faces:
        sewing.Add(face)
    sewing.Perform()
    shells = TopExp_Explorer(sewing.SewedShape(), TopAbs_SHELL)
    if sewing.NbFreeEdges() or not shells.More():
        return None
    solid = ShapeFix_Solid().SolidFromShell(as_kind("Shell", shells.Current()))
    shells.Next()
    if shells.More() or not BRepCheck_Analyzer(solid).IsValid():
        return None
    BRepGProp.VolumeProperties_s(solid, mass)
    return solid if mass.Mass() > 0 else None


def as_kind(kind: str, shape: Any) -> Any:
    """A TopoDS_Shape as its own kind. The casts' names end in _s before OCP 7.9."""
    from OCP.TopoDS import TopoDS

    return (getattr(TopoDS, kind, None) or getattr(TopoDS, f"{kind}_s"))(shape)


def compound(solids: list[Any]) -> Any:
    from OCP.TopoDS import TopoDS_Builder, TopoDS_Compound

    builder, compound = TopoDS_Builder(), TopoDS_Compound()
    builder.MakeCompound(compound)
    for solid in solids:
        builder.Add(compound, solid)
    return compound


def spline_face(surface: Surface) -> Any:
    from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace

    return BRepBuilderAPI_MakeFace(spline_surface(surface), TOLERANCE).Face()


def spline_surface(surface: Surface) -> Any:
    """The surface as a Geom_BSplineSurface, in millimetres."""
    from OCP.Geom import Geom_BSplineSurface
    from OCP.gp import gp_Pnt

    columns, rows, _ = surface.poles.shape
    poles = collection("TColgp", "Array2OfPnt", "Array2_gp_Pnt")(1, columns, 1, rows)
    for column, points in enumerate((surface.poles * MM).tolist(), start=1):
        for row, point in enumerate(points, start=1):
            poles.SetValue(column, row, gp_Pnt(*point))
    knots_u, repeats_u = _knots(tuple(surface.knots_u.tolist()))
    knots_v, repeats_v = _knots(tuple(surface.knots_v.tolist()))
    return Geom_BSplineSurface(poles, knots_u, knots_v, repeats_u, repeats_v, surface.degree_u, surface.degree_v)


@lru_cache(maxsize=64)
def _knots(knots: tuple[float, ...]) -> tuple[Any, Any]:
    """The distinct knots and their multiplicities, as the kernel's arrays. A boat's faces share a few of them."""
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
def quiet_kernel() -> Iterator[None]:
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
