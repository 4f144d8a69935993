"""Read, sew and mesh STEP and IGES surfaces with OpenCascade, the kernel that comes with cadquery."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.hydrostatics.closure import Indices

SEWING = 5e-5  # the widest gap between surfaces that is sewn, as a share of the length
DEFLECTION = 2e-4  # of the mesh from the surface, as a share of the hull's thickness
ANGLE = 0.3  # radians between neighbouring triangles
_MM = 0.001  # the kernel's own unit, in metres
_STEP_UNITS = {"metre": 1.0, "centimetre": 0.01, "millimetre": 0.001, "decimetre": 0.1, "foot": 0.3048, "inch": 0.0254}


def triangulate(path: Path, kind: str) -> tuple[Array, Indices, float | None]:
    """Vertices in the file's own unit, faces, and that unit in metres if the file declares it."""
    with needs_kernel(f"reading {kind}", "export the hull as STL"), _silence():
        try:
            shape, unit = _read_step(path) if kind == "STEP" else _read_iges(path)
            vertices, faces = _mesh(shape)
        except Exception as error:
            if not type(error).__module__.startswith("OCP"):  # the kernel's errors share no Python base
                raise
            raise InputError(f"its surfaces are damaged ({type(error).__name__}): export it again") from None
    return vertices * (_MM / (unit or _MM)), faces, unit


@contextmanager
def needs_kernel(job: str, way_out: str) -> Iterator[None]:
    """Give one line if cadquery or OCP is missing, will not load, or lacks a name that is used inside."""
    try:
        yield
    except (ImportError, AttributeError) as error:
        if isinstance(error, AttributeError) and not _is_kernels(error.obj):
            raise
        remedy = "install cadquery with the cadquery-ocp 7 that it asks for"
        if "libGL" in str(error):
            remedy = "install the system's OpenGL library (libgl1)"
        cause = " ".join(str(error).split())
        raise InputError(f"{job} needs cadquery, which cannot be loaded ({cause}): {remedy}, or {way_out}") from None


def _is_kernels(owner: object) -> bool:
    home = owner.__name__ if isinstance(owner, ModuleType) else getattr(owner, "__module__", "")
    return home.startswith("OCP")


def collection(package: str, name: str, name_in_8: str) -> Any:
    """One of the kernel's classes of arrays and sequences, which OCP 8 has moved and renamed."""
    with suppress(ImportError, AttributeError):
        return getattr(import_module(f"OCP.{package}"), f"{package}_{name}")
    return getattr(import_module("OCP.collections"), name_in_8)


def _read_step(path: Path) -> tuple[Any, float | None]:
    from OCP.STEPControl import STEPControl_Reader

    reader = STEPControl_Reader()
    shape = _transfer(reader, path)
    strings = collection("TColStd", "SequenceOfAsciiString", "Sequence_TCollection_AsciiString")
    names, *others = (strings() for _ in range(3))
    reader.FileUnits(names, *others)
    units = {names.Value(index + 1).ToCString().lower().replace("meter", "metre") for index in range(names.Length())}
    # The kernel has brought every part to millimetres, even where units are mixed or have names of their own.
    return shape, _STEP_UNITS.get(min(units), _MM) if units else None


def _read_iges(path: Path) -> tuple[Any, float | None]:
    from OCP.IGESControl import IGESControl_Reader

    reader = IGESControl_Reader()
    reader.SetReadVisible(True)  # hidden surfaces are a modeller's scaffolding
    shape = _transfer(reader, path)
    return shape, reader.IGESModel().GlobalSection().UnitValue() * _MM


def _transfer(reader: Any, path: Path) -> Any:
    from OCP.IFSelect import IFSelect_RetDone

    # The kernel skips what it cannot parse, and a surface lost so might be taken for an open deck.
    if reader.ReadFile(str(path)) != IFSelect_RetDone or not reader.WS().ModelCheckList(False).IsEmpty(True):
        raise InputError("it is damaged, and some of its records cannot be read: export it again")
    reader.TransferRoots()
    return reader.OneShape()


def _mesh(shape: Any) -> tuple[Array, Indices]:
    from OCP.Bnd import Bnd_Box
    from OCP.BRepBndLib import BRepBndLib
    from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing
    from OCP.BRepGProp import BRepGProp
    from OCP.BRepMesh import BRepMesh_IncrementalMesh
    from OCP.GProp import GProp_GProps
    from OCP.TopAbs import TopAbs_FACE, TopAbs_SOLID
    from OCP.TopExp import TopExp_Explorer

    faces = [] if shape.IsNull() else list(_faces(shape))
    if not faces:
        raise InputError("it holds no surfaces, only curves or points: export the hull's surfaces or its solid")
    box, skin = Bnd_Box(), GProp_GProps()
    for face in faces:
        BRepBndLib.Add_s(face, box)
    BRepGProp.SurfaceProperties_s(shape, skin)
    extents = np.subtract(box.CornerMax().Coord(), box.CornerMin().Coord())
    if box.IsOpen() or not skin.Mass() > 0:
        raise InputError("it holds a surface that has no bounds or no area")
    if TopExp_Explorer(shape, TopAbs_FACE, TopAbs_SOLID).More():  # faces that belong to no solid
        sewing = BRepBuilderAPI_Sewing(SEWING * extents.max())
        for face in faces:
            sewing.Add(face)
        sewing.Perform()
        shape = sewing.SewedShape()
    # A quarter of the mean girth stands in where twin hulls or a mast make the box far thicker than the hull.
    thickness = max(min(extents.min(), skin.Mass() / extents.max() / 4), extents.max() / 200)
    BRepMesh_IncrementalMesh(shape, DEFLECTION * thickness, False, ANGLE, True)

    points, triangles, count = [], [], 0
    for face in _faces(shape):
        nodes, corners = _triangles(face)
        points.append(nodes)
        triangles.append(corners + count)
        count += len(nodes)
    return np.vstack(points), np.vstack(triangles)


def _faces(shape: Any) -> Iterator[Any]:
    from OCP.TopAbs import TopAbs_FACE
    from OCP.TopExp import TopExp_Explorer
    from OCP.TopoDS import TopoDS

    as_face = getattr(TopoDS, "Face_s", None) or TopoDS.Face  # renamed in OCP 7.9
    explorer = TopExp_Explorer(shape, TopAbs_FACE)
    while explorer.More():
        yield as_face(explorer.Current())
        explorer.Next()


def _triangles(face: Any) -> tuple[Array, Indices]:
    from OCP.BRep import BRep_Tool
    from OCP.TopAbs import TopAbs_REVERSED
    from OCP.TopLoc import TopLoc_Location

    place = TopLoc_Location()
    mesh = BRep_Tool.Triangulation_s(face, place)
    if mesh is None or not mesh.NbTriangles():
        raise InputError("one of its surfaces cannot be meshed: repair it, or export the hull as STL")
    move = place.Transformation()
    nodes = np.array([mesh.Node(index + 1).Transformed(move).Coord() for index in range(mesh.NbNodes())])
    corners = np.array([mesh.Triangle(index + 1).Get() for index in range(mesh.NbTriangles())], dtype=np.intp) - 1
    return nodes, corners[:, ::-1] if face.Orientation() == TopAbs_REVERSED else corners


@contextmanager
def _silence() -> Iterator[None]:
    """Take away the kernel's printers, which write its statistics and complaints on standard output."""
    from OCP.Message import Message

    messenger = Message.DefaultMessenger_s()
    printers = list(messenger.Printers())
    for printer in printers:
        messenger.RemovePrinter(printer)
    try:
        yield
    finally:
        for printer in printers:
            messenger.AddPrinter(printer)
