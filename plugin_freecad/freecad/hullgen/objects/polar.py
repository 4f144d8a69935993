"""Speed under sail."""

from typing import TYPE_CHECKING, Any

from freecad.hullgen.inputs import CONDITION, DISPLACEMENT, DRAFT, KG, WATER, Field, Values, Word, numbers_in
from freecad.hullgen.objects.analysis import Analysis, Outcome, condition_notes
from freecad.hullgen.objects.backbone import BackboneField
from freecad.hullgen.objects.base import add_property
from freecad.hullgen.sheets import Block, Cell, figure_cells

if TYPE_CHECKING:
    from freecad.hullgen.vessels import Opened

    from hullgen.performance.sailing.polar import Polar as Prediction

_TYPICAL = "a typical rig, if all are blank"
_DIMENSIONS = {  # by make_rig's names
    "main_hoist": Field("MainHoist", "Main hoist, P", "m", _TYPICAL),
    "main_foot": Field("MainFoot", "Main foot, E", "m", _TYPICAL),
    "foretriangle_height": Field("ForetriangleHeight", "Foretriangle height, I", "m", _TYPICAL),
    "foretriangle_base": Field("ForetriangleBase", "Foretriangle base, J", "m", _TYPICAL),
    "mizzen_hoist": Field("MizzenHoist", "Mizzen hoist, PY", "m", _TYPICAL),
    "mizzen_foot": Field("MizzenFoot", "Mizzen foot, EY", "m", _TYPICAL),
}
RIG = Word("Rig", "Rig", "", "ketch, or as the dimensions say", series=True, words=("sloop", "ketch"))
HEADSAIL = Word("Headsail", "Off the wind", "", "jib", series=True, words=("spinnaker",))
WINDS = Field("Winds", "True winds", "kn", "6 12 20", series=True)
HEADINGS = Field("Headings", "Headings, off the true wind", "deg", "40:180:10", series=True)
KEEL = BackboneField("Backbone", "Backbone to count", "", "none: a gulet's usual keel")


class Polar(Analysis):
    view = "performance.PolarView"
    title = "Polar"
    fields = (RIG, *_DIMENSIONS.values(), HEADSAIL, WINDS, HEADINGS, CONDITION, DRAFT, DISPLACEMENT, KG, WATER, KEEL)
    takes_body_as_it_is = False
    anywhere = True

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        add_property(obj, "String", "Curves", "Results", "The last good polar, as JSON", output=True, hidden=True)

    @classmethod
    def open(cls, body: Any, path: str, values: Values) -> "Opened":
        return super().open(body, path, {**values, "Rig": _rig_changes(values)})

    @classmethod
    def analyse(cls, opened: "Opened", values: Values) -> Outcome:
        import json

        from exporters.wording.polar import rig_rows
        from hullgen.errors import InputError
        from hullgen.performance.sailing.vpp import predict_speed

        vessel, body, rise, notes = opened.vessel, opened.body, opened.rise, condition_notes(opened)
        if body and body.own is None:
            raise InputError(f"{body.label} is not a hullgen hull that stands level at its own size: select one")
        if rise:
            notes.append(f"KG in the plot and these notes is from the hull's baseline, at a global z of {rise:.3f} m.")
        if body and vessel.backbone is None:
            vessel = vessel.changed(backbone={})
            notes.append("No Backbone is chosen, so a gulet's usual keel and rudder are added to the bare hull.")
        winds, headings = numbers_in(values["Winds"]), numbers_in(values["Headings"])
        polar = predict_speed(vessel, winds=winds, headings=headings, **opened.waterline)
        figures: list[list[Cell]] = [
            ["Displacement, with keel", polar.displacement, "t"],
            ["KG, assumed" if polar.kg_assumed else "KG", polar.kg + rise, "m"],
            ["Heel limit", polar.heel_limit, "deg"],
        ]
        # The rig comes last, since a ketch has more rows than a sloop.
        rig = Block("Rig", figure_cells(rig_rows(polar.rig)))
        return Outcome(
            Block(f"In water of {vessel.water_density:g} t/m³", figures),
            [*(_table(polar, index) for index in range(len(polar.winds))), rig],
            [*(f"Warning: {warning}" for warning in polar.warnings), *polar.notes, *notes],
            {"Curves": json.dumps(polar.as_dict())},
        )


def _rig_changes(values: Values) -> dict[str, Any]:
    """What the inputs say, by the keys of [rig]."""
    from hullgen.errors import InputError

    headsails: dict[str | None, dict[str, Any]] = {
        None: {},
        "jib": {"spinnaker": False, "spinnaker_leech": None},
        "spinnaker": {"spinnaker": True},
    }
    if values["Headsail"] not in headsails:
        raise InputError(f"the headsail must be a jib or a spinnaker, not {values['Headsail']!r}")
    given = {key: values[each.name] for key, each in {"kind": RIG, **_DIMENSIONS}.items()}
    return {key: value for key, value in given.items() if value is not None} | headsails[values["Headsail"]]


def _table(polar: "Prediction", index: int) -> Block:
    columns: list[list[Cell]] = [
        ["True wind angle", "deg", *polar.headings.tolist()],
        ["Speed", "kn", *polar.speed[index].tolist()],
        ["VMG", "kn", *polar.vmg[index].tolist()],
        ["Heel", "deg", *polar.heel[index].tolist()],
        ["Leeway", "deg", *polar.leeway[index].tolist()],
        ["Reef", "", *polar.reef[index].tolist()],
        ["Flat", "", *polar.flat[index].tolist()],
        ["Headsail", "", *(name or "-" for name in polar.headsail[index])],
    ]
    return Block(f"True wind {polar.winds[index]:g} knots", list(zip(*columns, strict=True)), header=2)


def stored_polar(obj: Any) -> "Prediction | None":
    """The object's last good polar."""
    import json
    from dataclasses import fields

    import numpy as np

    from hullgen.performance.sailing.polar import Polar as Prediction
    from hullgen.vessel.rig.sail_plan import Rig

    if not obj.Curves:
        return None
    record = {"gm": np.nan, **json.loads(obj.Curves)}  # a polar stored by 0.1.0 has no GM
    kept = {each.name: record[each.name] for each in fields(Prediction)}
    for name, value in kept.items():
        if isinstance(value, list):
            kept[name] = tuple(value) if name in ("headsail", "notes", "warnings") else np.array(value, dtype=float)
    kept["rig"] = Rig(**{each.name: record["rig"][each.name] for each in fields(Rig)})
    return Prediction(**kept)
