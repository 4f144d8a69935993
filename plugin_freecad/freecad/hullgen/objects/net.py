"""A hull that is edited by its control net."""

import json
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import FreeCAD
from freecad.hullgen.hulls import last_good_hull, recomputed_hull
from freecad.hullgen.objects.base import HullProxy, Proxy, add_property, density_of
from freecad.hullgen.shapes import MM, solid_of

if TYPE_CHECKING:
    from hullgen.geometry.hull import Hull

_ROUNDING = 1e-12  # m: what the trip through millimetres may cost

# name: kind, group, tooltip
_PROPERTIES = {
    "Poles": ("VectorList", "Net", "The port side's control points: each column from keel to sheer, aft column first"),
    "Rows": ("Integer", "Net", "Control points in each column"),
    "KnotsU": ("FloatList", "Net", "Knots from stern to stem, 0 to 1, repeated by multiplicity"),
    "KnotsV": ("FloatList", "Net", "Knots from keel to sheer, 0 to 1, repeated by multiplicity"),
    "Draft": ("Distance", "Hull", "Height of the design waterline above the baseline"),
    "Camber": ("Float", "Hull", "The deck's round-up as a fraction of its greatest breadth"),
    "TargetCp": ("Float", "Targets", "The prismatic coefficient that Restore Cp and LCB returns to"),
    "TargetLCB": (
        "Float",
        "Targets",
        "The LCB that it returns to, in percent of LWL from its middle, positive forward",
    ),
}


class ControlNet(HullProxy):
    view = "net.NetView"

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        for name, (kind, group, tip) in _PROPERTIES.items():
            add_property(obj, kind, name, group, tip)
        add_property(obj, "String", "StartDesign", "Net", "The hull that the net was made from", hidden=True)

    def build(self, obj: Any) -> "Hull":
        import numpy as np

        from hullgen.errors import InputError, require_finite
        from hullgen.geometry.fairing import faired, form_targets
        from hullgen.geometry.surface import Surface
        from hullgen.readers.design import hull_from_record

        if obj.Rows < 2 or len(obj.Poles) % obj.Rows:
            raise InputError(f"{len(obj.Poles)} poles do not make whole columns of {obj.Rows} rows")
        start = hull_from_record(json.loads(obj.StartDesign))
        poles = np.array([tuple(pole) for pole in obj.Poles]).reshape(-1, obj.Rows, 3) / MM
        if poles.shape == start.side.poles.shape:
            poles = np.where(np.abs(poles - start.side.poles) < _ROUNDING, start.side.poles, poles)
        draft = start.draft if abs(obj.Draft.Value / MM - start.draft) < _ROUNDING else obj.Draft.Value / MM
        camber = start.camber if abs(obj.Camber - start.camber) < _ROUNDING else obj.Camber
        hull = replace(
            start, side=Surface(poles, np.array(obj.KnotsU), np.array(obj.KnotsV)), draft=draft, camber=camber
        )
        targets = require_finite("TargetCp", obj.TargetCp), require_finite("TargetLCB", obj.TargetLCB)
        if hull == start and np.allclose(targets, form_targets(start), rtol=0, atol=_ROUNDING):
            return start
        return faired(hull, poles, targets=targets)

    def is_out_of_date(self, obj: Any) -> bool:
        """Undo and redo touch the object, though they leave it with the shape that goes with its net."""
        return super().is_out_of_date(obj) and self.build(obj) != last_good_hull(obj)


def is_net(obj: Any) -> bool:
    return isinstance(getattr(obj, "Proxy", None), ControlNet)


def make_net(document: Any, hull: "Hull") -> Any:
    """A new, recomputed object that has this hull as an editable net."""
    from hullgen.geometry.fairing import form_targets
    from hullgen.readers.design import design_record

    _require_sound(hull, 1.0)
    targets = form_targets(hull)
    obj = document.addObject("Part::FeaturePython", "ControlNet")
    ControlNet(obj)
    obj.Label, obj.StartDesign = hull.name, json.dumps(design_record(hull))
    obj.Poles, obj.Rows = _vectors(hull), hull.side.poles.shape[1]
    obj.KnotsU, obj.KnotsV = hull.side.knots_u.tolist(), hull.side.knots_v.tolist()
    obj.Draft, obj.Camber = hull.draft * MM, float(hull.camber)
    obj.TargetCp, obj.TargetLCB = targets
    document.recompute([obj])
    return obj


def convert_to_net(original: Any) -> Any:
    """A net in the place of a hull object, which stays, hidden. What we had drawn from that now follows the net."""
    obj = make_net(original.Document, recomputed_hull(original))
    obj.Label = f"{original.Label} (net)"
    obj.Placement, obj.Density = original.Placement, original.Density
    for user in original.InList:
        if isinstance(getattr(user, "Proxy", None), Proxy) or hasattr(user, "Hull"):  # or a group of ours
            for name in user.PropertiesList:
                if user.getTypeIdOfProperty(name).startswith("App::PropertyLink") and getattr(user, name) == original:
                    setattr(user, name, obj)
    original.Visibility = False
    original.Document.recompute()
    return obj


def move_point(obj: Any, column: int, row: int, point: Any) -> None:
    """Move one control point to `point`, in millimetres in the hull's own axes. Columns and rows count from 0."""
    from hullgen.geometry.fairing import move_pole

    _reshape(obj, move_pole(recomputed_hull(obj), column, row, [value / MM for value in point]), "Move control point")


def smooth_net(obj: Any, distance: float) -> str:
    """Smooth the surface within `distance` millimetres. Returns a sentence on how far it moved."""
    from hullgen.geometry.fairing import smooth_hull
    from hullgen.geometry.surface import subdivide

    before = recomputed_hull(obj)
    after = smooth_hull(before, distance / MM)
    _reshape(obj, after, "Smooth hull")
    points = after.side.grid(subdivide(after.side.knots_u, 80), subdivide(after.side.knots_v, 40))
    return f"Smoothing moved the surface by up to {before.side.distances(points.reshape(-1, 3)).max() * MM:.1f} mm."


def restore_net(obj: Any) -> str:
    """Bring Cp and LCB to TargetCp and TargetLCB. Returns a sentence on where they are."""
    from hullgen.geometry.fairing import restore_form

    _reshape(obj, restore_form(recomputed_hull(obj), cp=obj.TargetCp, lcb=obj.TargetLCB), "Restore Cp and LCB")
    return f"Cp is now {obj.ActualCp:.3f}, and LCB {obj.ActualLCB:+z.2f} %."


def _reshape(obj: Any, hull: "Hull", title: str) -> None:
    """Give the object this hull's net as one undo step, or raise InputError and change nothing."""
    if hull.side == last_good_hull(obj).side:
        return
    _require_sound(hull, density_of(obj))
    obj.Document.openTransaction(title)
    try:
        obj.Poles = _vectors(hull)
        obj.Document.recompute()
    finally:
        obj.Document.commitTransaction()


def _require_sound(hull: "Hull", density: float) -> None:
    """Try what a recompute will do, since one that fails leaves its object in error."""
    from hullgen.hydrostatics.particulars import compute_hydrostatics

    compute_hydrostatics(hull, density=density)
    solid_of(hull)


def _vectors(hull: "Hull") -> list[Any]:
    return [FreeCAD.Vector(*pole) for pole in (hull.side.poles.reshape(-1, 3) * MM).tolist()]
