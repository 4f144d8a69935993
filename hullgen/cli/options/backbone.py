"""The options that shape the backbone, for every command that takes one."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from hullgen.cli.options.common import number
from hullgen.errors import InputError

if TYPE_CHECKING:
    from hullgen.vessel.backbone.profile import Backbone

BackboneFlag = Annotated[bool, typer.Option("--backbone", help="Count the keel, stem, deadwood, sternpost and rudder.")]
DrawBackboneFlag = Annotated[bool, typer.Option("--backbone", help="Add the backbone to the lines plan and to STEP.")]
Siding = Annotated[float | None, number("--siding", "M", "Thickness of the backbone; 0.01 LWL by default.")]
KeelDepth = Annotated[float | None, number("--keel-depth", "M", "Least depth below the hull; 0.008 LWL by default.")]
Drag = Annotated[float | None, number("--drag", "DEG", "The keel's drop towards the stern; 2 by default.")]
NoRudder = Annotated[bool, typer.Option("--no-rudder", help="Leave the rudder out of the backbone.")]


def open_backbone(
    hull: Any, siding: float | None, keel_depth: float | None, drag: float | None, no_rudder: bool = False
) -> "Backbone":
    """The backbone that the options describe."""
    from hullgen.vessel.backbone.profile import make_backbone

    return make_backbone(hull, siding=siding, keel_depth=keel_depth, drag=drag, rudder=not no_rudder)


def requested_backbone(
    hull: Any, wanted: bool, siding: float | None, keel_depth: float | None, drag: float | None, no_rudder: bool
) -> "Backbone | None":
    """The backbone if --backbone asks for it."""
    if wanted:
        return open_backbone(hull, siding, keel_depth, drag, no_rudder)
    if no_rudder or (siding, keel_depth, drag) != (None, None, None):
        raise InputError("--siding, --keel-depth, --drag and --no-rudder shape the backbone: add --backbone")
    return None


def counting(hull: Any, backbone: "Backbone | None") -> Any:
    """What an analysis takes: the hull with its backbone, if it has one."""
    if backbone is None:
        return hull
    from hullgen.vessel.backbone.body import with_backbone

    return with_backbone(hull, backbone)
