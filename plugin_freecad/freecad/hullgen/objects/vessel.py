"""All that a vessel holds beside her hull and her Backbone, kept as the text of her vessel.toml."""

from typing import Any

from freecad.hullgen.objects.base import add_property
from freecad.hullgen.objects.follower import Follower, followers


class Vessel(Follower):
    view = "vessel.VesselView"

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        add_property(obj, "LinkGlobal", "Backbone", "Base", "Her Backbone. It stands for the [backbone] of her file")
        add_property(obj, "String", "File", "Base", "Where she was last loaded from or saved to", output=True)
        # Hidden, since the property view would edit it as one line.
        add_property(obj, "String", "Text", "Base", "The text of her vessel.toml", hidden=True)
        add_property(obj, "String", "MeshNotes", "Base", "How her mesh was read and mended, as JSON", hidden=True)
        add_property(obj, "StringList", "Holds", "Results", "The inputs that she gives to an analysis", output=True)
        add_property(obj, "StringList", "Conditions", "Results", "How she floats in each condition", output=True)

    def follow(self, obj: Any) -> str:
        from freecad.hullgen.vessels import stored_vessel

        from exporters.text import one_line
        from exporters.wording.vessel import upright_sentence
        from hullgen.errors import InputError
        from hullgen.hydrostatics.upright import float_upright
        from hullgen.vessel.sources import held_inputs

        vessel = stored_vessel(obj)
        try:
            lines = [upright_sentence(float_upright(vessel.solid, loading)) for loading in vessel.loadings]
        except InputError as error:  # an analysis may yet float her, with a displacement of its own
            lines = [f"Not afloat: {error}."]
        obj.Holds, obj.Conditions = held_inputs(vessel), list(map(one_line, lines))
        return ""


def is_vessel(obj: Any) -> bool:
    return isinstance(getattr(obj, "Proxy", None), Vessel)


def vessel_object(hull: Any) -> Any:
    """The Vessel object of a hull, solid or mesh, or None."""
    return next((obj for obj in followers(hull.Document, Vessel) if obj.Hull == hull), None)
