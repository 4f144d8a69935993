"""vessel.step: a named and coloured assembly in millimetres, by group, item and piece."""

import math
from collections.abc import Iterator
from os import PathLike
from typing import Any, NamedTuple

from exporters.models.block_solids import block_solid
from exporters.models.step import (
    MM,
    as_kind,
    backbone_solids,
    compound,
    hull_solid,
    quiet_kernel,
    set_up_writer,
    stand_in,
    write_named,
)
from exporters.plots.colours import COLOURS, paint_of
from exporters.plots.scene import BACKBONE, HULL, LAID, OUTSIDE, is_deck, is_planking
from exporters.text import one_line
from hullgen.errors import InputError
from hullgen.geometry.hull import Hull
from hullgen.parsing.table_cells import fold
from hullgen.readers.surfaces.opencascade import needs_kernel
from hullgen.vessel.pieces import Piece
from hullgen.vessel.vessel import Vessel, design_of

MOULDED_HULL = "Moulded hull"


class _Part(NamedTuple):
    group: str
    item: str
    name: str
    paint: str
    shape: Any
    visible: bool = True
    deck: Any = None  # a face of the shape that has the deck's colour


@needs_kernel("writing STEP", "leave step out of the formats")
def export_vessel_step(vessel: Vessel, path: str | PathLike[str]) -> None:
    """Write each piece of a vessel as named solids, with her moulded hull as in hull.step. This needs cadquery."""
    assembly = _Assembly()
    groups: dict[str, dict[str, list[_Part]]] = {}
    for part in _parts(vessel):
        groups.setdefault(part.group, {}).setdefault(part.item, []).append(part)
    root = assembly.branch(None, vessel.title)
    for group, items in groups.items():
        group_label = assembly.branch(root, group)
        for item, parts in items.items():
            item_label = assembly.branch(group_label, item)
            for part in parts:
                assembly.leaf(item_label, part)
    with quiet_kernel():
        write_named(assembly.write, vessel.title, path, assembly.names)


def _parts(vessel: Vessel) -> Iterator[_Part]:
    hull, backbone = design_of(vessel, "vessel.step")
    # It would hide all that is inside her, and fight with the planking for the same pixels.
    is_shown = not any(map(is_planking, vessel.pieces))
    moulded = hull_solid(hull)
    yield _Part(HULL, HULL, MOULDED_HULL, OUTSIDE, moulded, visible=is_shown, deck=_deck_face(hull, moulded))
    timbers = {} if backbone is None else backbone_solids(hull, backbone)
    for piece in vessel.pieces:
        shape = _solids(piece) if piece.blocks else timbers.pop(fold(piece.name), None)
        if shape is not None:
            paint = OUTSIDE if is_planking(piece) else LAID if is_deck(piece) else paint_of(piece.material, piece.item)
            yield _Part(piece.group, piece.item, piece.name, paint, shape)
    for name, solid in timbers.items():
        yield _Part(HULL, BACKBONE, name.capitalize(), "wood", solid)


def _deck_face(hull: Hull, solid: Any) -> Any:
    """The face of the hull's solid that lies on her deck. Some programs show a hidden solid, so its colour matters."""
    from OCP.BRep import BRep_Tool
    from OCP.TopAbs import TopAbs_FACE
    from OCP.TopExp import TopExp_Explorer

    middle, faces = hull.faces["deck"].patches()[0].at([0.5], [0.5])[0] * MM, TopExp_Explorer(solid, TopAbs_FACE)
    while faces.More():
        if math.dist(BRep_Tool.Surface_s(as_kind("Face", faces.Current())).Value(0.5, 0.5).Coord(), middle) < 1:
            return faces.Current()
        faces.Next()
    return None


def _solids(piece: Piece) -> Any:
    solids = [block_solid(block) for block in piece.blocks]
    if any(solid is None for solid in solids):
        raise InputError(f"{piece.name!r} does not make a valid solid for STEP: change its size, or leave step out")
    return solids[0] if len(solids) == 1 else compound(solids)


class _Assembly:
    """A document of the kernel's. Its labels have stand-ins for `names`, which the kernel would spoil."""

    def __init__(self) -> None:
        from OCP.TCollection import TCollection_ExtendedString
        from OCP.TDocStd import TDocStd_Document
        from OCP.XCAFDoc import XCAFDoc_DocumentTool

        self.names: list[str] = []
        self._document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
        self._shapes = XCAFDoc_DocumentTool.ShapeTool_s(self._document.Main())
        self._colours = XCAFDoc_DocumentTool.ColorTool_s(self._document.Main())

    def branch(self, parent: Any, name: str) -> Any:
        label = self._shapes.NewShape()
        self._place(parent, label, name)
        return label

    def leaf(self, parent: Any, part: _Part) -> None:
        from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
        from OCP.XCAFDoc import XCAFDoc_ColorSurf

        label = self._shapes.AddShape(part.shape, False)
        self._colours.SetColor(label, Quantity_Color(*COLOURS[part.paint], Quantity_TOC_sRGB), XCAFDoc_ColorSurf)
        if part.deck is not None:
            face = self._shapes.AddSubShape(label, part.deck)
            self._colours.SetColor(face, Quantity_Color(*COLOURS[LAID], Quantity_TOC_sRGB), XCAFDoc_ColorSurf)
        if not part.visible:
            self._colours.SetVisibility(label, False)
        self._place(parent, label, part.name)

    def _place(self, parent: Any, label: Any, name: str) -> None:
        """Name a product, and its one use in its parent."""
        from OCP.TCollection import TCollection_ExtendedString
        from OCP.TDataStd import TDataStd_Name
        from OCP.TopLoc import TopLoc_Location

        uses = [] if parent is None else [self._shapes.AddComponent(parent, label, TopLoc_Location())]
        for each in (label, *uses):
            TDataStd_Name.Set_s(each, TCollection_ExtendedString(stand_in(len(self.names))))
        self.names.append(one_line(name))

    def write(self, path: str) -> None:
        from OCP.STEPCAFControl import STEPCAFControl_Writer
        from OCP.STEPControl import STEPControl_AsIs

        self._shapes.UpdateAssemblies()
        writer = STEPCAFControl_Writer()
        set_up_writer(surface_curves=False)  # every edge is a side of its faces, so they would only double the file
        writer.Transfer(self._document, STEPControl_AsIs)
        writer.Write(path)
