"""The options that shape the backbone, for every command that takes one."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Annotated, Any

import typer

from hullgen.cli.options.common import drop_none, number
from hullgen.errors import InputError

if TYPE_CHECKING:
    from hullgen.vessel.backbone.profile import Backbone, BackboneSpec


@dataclass(frozen=True)
class BackboneShape:
    """For a command that takes a backbone unasked."""

    siding: Annotated[float | None, number("--siding", "M", "Thickness of the backbone; 0.01 LWL by default.")] = None
    keel_depth: Annotated[
        float | None, number("--keel-depth", "M", "Least depth below the hull; 0.008 LWL by default.")
    ] = None
    drag: Annotated[float | None, number("--drag", "DEG", "The keel's drop towards the stern; 2 by default.")] = None
    no_rudder: Annotated[bool, typer.Option("--no-rudder", help="Leave the rudder out of the backbone.")] = False

    @property
    def changes(self) -> dict[str, Any]:
        """What the options say, by the keys of [backbone]."""
        rudder = False if self.no_rudder else None
        return drop_none(siding=self.siding, keel_depth=self.keel_depth, drag=self.drag, rudder=rudder)

    @property
    def is_asked_for(self) -> bool:
        """Whether any of the options was given."""
        return self != type(self)()

    def over(self, own: "BackboneSpec | None") -> "BackboneSpec | None":
        """A vessel's own backbone, or else the usual one, with these options' changes."""
        from hullgen.vessel.backbone.profile import BackboneSpec

        return replace(own or BackboneSpec(), **self.changes)

    def fitted(self, hull: Any, own: "BackboneSpec | None" = None) -> "Backbone | None":
        return None if (spec := self.over(own)) is None else spec.fit(hull)


@dataclass(frozen=True)
class BackboneOptions(BackboneShape):
    """For an analysis, which counts a backbone only if the vessel has one or --backbone asks for it."""

    backbone: Annotated[
        bool, typer.Option("--backbone", help="Count the keel, stem, deadwood, sternpost and rudder.")
    ] = False

    def over(self, own: "BackboneSpec | None") -> "BackboneSpec | None":
        if own is not None or self.backbone:
            return super().over(own)
        if self.changes:
            raise InputError("--siding, --keel-depth, --drag and --no-rudder shape the backbone: add --backbone")
        return None


@dataclass(frozen=True)
class SailingBackbone(BackboneOptions):
    """For speed under sail, where any of the options asks for a backbone."""

    def over(self, own: "BackboneSpec | None") -> "BackboneSpec | None":
        return BackboneShape.over(self, own) if self.changes else super().over(own)


@dataclass(frozen=True)
class DrawnBackbone(BackboneOptions):
    """For a command that writes a hull's files."""

    backbone: Annotated[bool, typer.Option("--backbone", help="Add the backbone to the lines plan and to STEP.")] = (
        False
    )
