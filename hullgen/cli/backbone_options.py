"""The options that shape the backbone, for every command that takes one."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from hullgen.cli.options import number

if TYPE_CHECKING:
    from hullgen.lofting.backbone import Backbone

Siding = Annotated[float | None, number("--siding", "M", "Thickness of the backbone; 0.01 LWL by default.")]
KeelDepth = Annotated[float | None, number("--keel-depth", "M", "Least depth below the hull; 0.008 LWL by default.")]
Drag = Annotated[float | None, number("--drag", "DEG", "The keel's drop towards the stern; 2 by default.")]
NoRudder = Annotated[bool, typer.Option("--no-rudder", help="Leave the rudder out of the backbone.")]


def open_backbone(
    hull: Any, siding: float | None, keel_depth: float | None, drag: float | None, no_rudder: bool = False
) -> "Backbone":
    """The backbone that the options describe."""
    from hullgen.lofting.backbone import make_backbone

    return make_backbone(hull, siding=siding, keel_depth=keel_depth, drag=drag, rudder=not no_rudder)
