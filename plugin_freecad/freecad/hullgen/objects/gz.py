"""The curve of righting levers."""

from typing import TYPE_CHECKING, Any

from freecad.hullgen.inputs import CONDITION, DISPLACEMENT, DRAFT, HEELS, KG, LCG, WATER, Values, numbers_in
from freecad.hullgen.objects.analysis import Analysis, Outcome, condition_notes
from freecad.hullgen.objects.backbone import BACKBONE
from freecad.hullgen.objects.base import add_property
from freecad.hullgen.sheets import Block, Cell

if TYPE_CHECKING:
    from freecad.hullgen.vessels import Opened

    from hullgen.stability.gz import GZCurve


class GZ(Analysis):
    view = "analysis.GZView"
    title = "GZ curve"
    fields = (CONDITION, DRAFT, DISPLACEMENT, KG, LCG, WATER, HEELS, BACKBONE)

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        add_property(obj, "Distance", "GM", "Results", "Metacentric height, upright", output=True)
        add_property(obj, "String", "Curve", "Results", "The last good curve, as JSON", output=True, hidden=True)

    @classmethod
    def analyse(cls, opened: "Opened", values: Values) -> Outcome:
        import json

        from freecad.hullgen.shapes import MM

        from hullgen.stability.gz import gz_curve

        vessel, notes = opened.vessel, []
        if "draft" in opened.waterline:
            notes.append(f"The displacement is that at a level draft of {opened.waterline['draft']:.3f} m.")
        curve = gz_curve(vessel, heels=sorted(set(numbers_in(values["Heels"] or HEELS.blank) or [])))
        figures: list[list[Cell]] = [
            ["Displacement", curve.displacement, "t"],
            ["LCG" if vessel.has_weights or vessel.lcg is not None else "LCG, assumed", curve.cog[0], "m"],
            ["KG, assumed" if curve.kg_assumed else "KG", curve.cog[2], "m"],
            ["GM, at assumed KG" if curve.kg_assumed else "GM", curve.gm, "m"],
        ]
        levers = zip(curve.heel.tolist(), curve.gz.tolist(), curve.trim.tolist(), strict=True)
        return Outcome(
            Block(f"In water of {curve.density:g} t/m³", figures),
            [Block("With free sinkage and trim", [["Heel", "GZ", "Trim"], ["deg", "m", "deg"], *levers], header=2)],
            [*condition_notes(opened), *curve.notes, *notes],
            {"GM": curve.gm * MM, "Curve": json.dumps(curve.as_dict())},
        )


def stored_curve(obj: Any) -> "GZCurve | None":
    """The object's last good curve."""
    import json

    import numpy as np

    from hullgen.stability.gz import GZCurve

    if not obj.Curve:
        return None
    record = json.loads(obj.Curve)
    arrays = {name: np.array(record[name]) for name in ("heel", "gz", "trim")}
    return GZCurve(**{**record, **arrays, "cog": tuple(record["cog"]), "notes": tuple(record["notes"])})
