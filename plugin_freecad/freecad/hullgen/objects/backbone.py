"""A hull's keel, stem, deadwood, sternpost and rudder as separate solids."""

from typing import TYPE_CHECKING, Any

import FreeCAD
import Part
from freecad.hullgen.hulls import hull_of
from freecad.hullgen.inputs import Field, Link, Values, read_values
from freecad.hullgen.objects.base import add_property
from freecad.hullgen.objects.follower import Follower, followers
from freecad.hullgen.objects.vessel import vessel_object
from freecad.hullgen.placements import container_placement
from freecad.hullgen.shapes import MM, timber_solids

if TYPE_CHECKING:
    from hullgen.geometry.hull import Hull
    from hullgen.vessel.backbone.profile import Backbone as Timbers
    from hullgen.vessel.backbone.profile import BackboneSpec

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
        timbers = stored_spec(obj).fit(hull)
        shape = Part.Compound(timber_solids(hull, timbers))
        obj.Placement = shape.Placement = container_placement(obj).inverse().multiply(obj.Hull.getGlobalPlacement())
        obj.Shape, obj.Names = shape, [part.name for part in timbers.parts]
        obj.TotalDraft, obj.Notes = timbers.total_draft * MM, list(timbers.notes)
        return ""


class BackboneField(Link):
    """A link to the Backbone that an analysis counts, which the form knows by its label."""

    def parse(self, text: str) -> Any:
        return next((obj for obj in followers(FreeCAD.ActiveDocument, Backbone) if obj.Label == text), None)

    def text(self, value: Any) -> str:
        return "" if value is None else str(value.Label)

    def choices(self) -> list[str]:
        return ["", *(obj.Label for obj in followers(FreeCAD.ActiveDocument, Backbone))]

    @property
    def listed(self) -> bool:
        return True


BACKBONE = BackboneField("Backbone", "Backbone to count", "", "none: the bare hull")


def timbers_of(hull: "Hull", values: Values) -> "Timbers":
    from hullgen.vessel.backbone.profile import make_backbone

    siding, depth, drag = (values.get(field.name) for field in FIELDS)
    return make_backbone(hull, siding=siding, keel_depth=depth, drag=drag)


def stored_spec(obj: Any) -> "BackboneSpec":
    """What a Backbone object asks for."""
    from hullgen.vessel.backbone.profile import BackboneSpec

    siding, depth, drag = read_values(obj, FIELDS).values()
    return BackboneSpec(siding=siding, keel_depth=depth, drag=drag, rudder=obj.Rudder)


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
    if (vessel := vessel_object(hull)) is not None:
        vessel.Backbone = obj
    fields = {field.name: field for field in FIELDS}
    for name, value in values.items():
        fields[name].write(obj, value)
    return obj
