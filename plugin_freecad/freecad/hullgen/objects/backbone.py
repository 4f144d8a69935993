"""A hull's keel, stem, deadwood, sternpost and rudder as separate solids."""

from typing import TYPE_CHECKING, Any

import FreeCAD
import Part
from freecad.hullgen.hulls import hull_of
from freecad.hullgen.inputs import Field, Values, read_values
from freecad.hullgen.objects.base import add_property
from freecad.hullgen.objects.follower import Follower, followers
from freecad.hullgen.placements import container_placement
from freecad.hullgen.shapes import MM, solid_of

if TYPE_CHECKING:
    from hullgen.geometry.hull import Hull
    from hullgen.lofting.backbone import Backbone as Timbers

FIELDS = (
    Field("Siding", "Siding", "m", "from the hull's length"),
    Field("KeelDepth", "Least depth of the keel", "m", "from the hull's length"),
    Field("Drag", "Drag of the keel", "deg", "a gulet's usual drag"),
)


class Backbone(Follower):
    view = "backbone.BackboneView"

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        for field in FIELDS:
            field.add_to(obj)
        add_property(obj, "Bool", "Rudder", "Inputs", "Hang a rudder on the sternpost", True)
        add_property(obj, "StringList", "Names", "Results", "The timber that each solid is", output=True)
        add_property(obj, "Distance", "TotalDraft", "Results", "From the DWL to the lowest point", output=True)
        add_property(obj, "StringList", "Notes", "Results", "What was assumed", output=True)
        obj.setEditorMode("Placement", 1)

    def follow(self, obj: Any) -> str:
        from hullgen.errors import InputError

        if obj.Hull is None:
            raise InputError("the hull has been deleted: choose another in the Hull property")
        hull = hull_of(obj.Hull)
        timbers = timbers_of(hull, read_values(obj, FIELDS), obj.Rudder)
        shape = Part.Compound(timber_solids(hull, timbers))
        obj.Placement = shape.Placement = container_placement(obj).inverse().multiply(obj.Hull.getGlobalPlacement())
        obj.Shape, obj.Names = shape, [part.name for part in timbers.parts]
        obj.TotalDraft, obj.Notes = timbers.draft * MM, list(timbers.notes)
        return ""


def timbers_of(hull: "Hull", values: Values, rudder: bool = True) -> "Timbers":
    from hullgen.lofting.backbone import make_backbone

    siding, depth, drag = (values.get(field.name) for field in FIELDS)
    return make_backbone(hull, siding=siding, keel_depth=depth, drag=drag, rudder=rudder)


def timber_solids(hull: "Hull", timbers: "Timbers") -> list[Any]:
    """Each timber less what the hull takes of it, in millimetres."""
    from hullgen.errors import InputError

    body, solids = solid_of(hull), []
    for part in timbers.parts:
        rim = [FreeCAD.Vector(x, -part.siding / 2, z) * MM for x, z in part.outline.tolist()]
        solid = Part.Face(Part.makePolygon(rim)).extrude(FreeCAD.Vector(0, part.siding * MM, 0))
        pieces = [solid] if part.name == "rudder" else solid.cut(body).Solids
        largest = max(pieces, key=lambda piece: piece.Volume, default=None)
        if largest is None or not largest.isValid():
            raise InputError(f"the {part.name} does not make a valid solid: try another siding")
        solids.append(largest)
    return solids


def backbone_of(hull: Any) -> Any:
    """The Backbone that follows a hull object, or None."""
    return next((obj for obj in followers(hull.Document, Backbone) if obj.Hull == hull), None)


def set_backbone(hull: Any, **values: Any) -> Any:
    """The hull's Backbone, made if it has none, with these inputs by field name in metres and degrees."""
    obj = backbone_of(hull)
    if obj is None:
        obj = hull.Document.addObject("Part::FeaturePython", "Backbone")
        Backbone(obj)
        obj.Hull = hull
    fields = {field.name: field for field in FIELDS}
    for name, value in values.items():
        fields[name].write(obj, value)
    return obj
