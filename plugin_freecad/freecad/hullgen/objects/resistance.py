"""Calm-water resistance against speed."""

from typing import TYPE_CHECKING, Any

from freecad.hullgen.inputs import CONDITION, DISPLACEMENT, DRAFT, WATER, Field, Values, Word, numbers_in
from freecad.hullgen.objects.analysis import Analysis, Outcome, condition_notes
from freecad.hullgen.objects.backbone import BACKBONE
from freecad.hullgen.objects.base import add_property
from freecad.hullgen.sheets import Block, Cell, figure_cells

if TYPE_CHECKING:
    from freecad.hullgen.vessels import Opened

    from hullgen.performance.resistance.curve import Resistance as Curve

_METHODS = ("holtrop-1982", "delft", "delft-1998", "delft-1992", "short", "all")
METHOD = Word("Method", "Method", "", "holtrop, of 1984", series=True, words=_METHODS)
SPEEDS = Field("Speeds", "Speeds", "kn", "Fn 0.15 to 0.45; or type 4:12:0.5", series=True)


class Resistance(Analysis):
    view = "performance.ResistanceView"
    title = "Resistance"
    fields = (METHOD, SPEEDS, CONDITION, DRAFT, DISPLACEMENT, WATER, BACKBONE)
    widths = (210, 95)
    anywhere = True

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        add_property(obj, "String", "Curves", "Results", "The last good curves, as JSON", output=True, hidden=True)

    @classmethod
    def analyse(cls, opened: "Opened", values: Values) -> Outcome:
        import json

        from exporters.wording.resistance import form_rows
        from hullgen.performance.resistance.curve import compare_resistance, resistance_curve
        from hullgen.performance.resistance.form import measure_form

        form = measure_form(opened.vessel, **opened.waterline)
        speeds, method = numbers_in(values["Speeds"]), values["Method"] or "holtrop"
        curves = (
            compare_resistance(form, speeds) if method == "all" else [resistance_curve(form, speeds, method=method)]
        )
        figures = figure_cells(row for rows in form_rows(form) for row in rows)
        return Outcome(
            Block(f"In water of {form.density:g} t/m³", figures),
            [_table(curve) for curve in curves],
            [
                *(f"Warning: {warning}" for curve in curves for warning in curve.warnings),
                *(note for curve in curves for note in curve.notes),
                *condition_notes(opened),
            ],
            {"Curves": json.dumps([curve.as_dict() for curve in curves])},
        )


def _table(curve: "Curve") -> Block:
    columns: list[list[Cell]] = [
        ["Speed", "kn", *curve.speed.tolist()],
        ["Fn", "", *curve.froude.tolist()],
        ["Total", "kN", *curve.total.tolist()],
        ["Eff. power", "kW", *curve.effective_power.tolist()],
        ["In range", "", *("yes" if inside else "no" for inside in curve.in_range)],
        *([name.capitalize(), "kN", *force.tolist()] for name, force in curve.components.items()),
    ]
    return Block(curve.title, list(zip(*columns, strict=True)), header=2)


def stored_curves(obj: Any) -> "list[Curve]":
    """The object's last good curves."""
    import json

    return [_curve(record) for record in json.loads(obj.Curves or "[]")]


def _curve(record: dict[str, Any]) -> "Curve":
    from dataclasses import fields

    import numpy as np

    from hullgen.performance.resistance.curve import Resistance as Curve
    from hullgen.performance.resistance.form import Form, WettedAppendage

    form = {each.name: record["form"][each.name] for each in fields(Form) if each.name in record["form"]}
    form["appendages"] = [WettedAppendage(**each) for each in form["appendages"]]
    rebuilt: dict[str, Any] = {
        **{name: np.array(record[name], dtype=float) for name in ("speed", "froude", "total", "effective_power")},
        "components": {name: np.array(force, dtype=float) for name, force in record["components"].items()},
        "in_range": np.array(record["in_range"]),
        "form": Form(**form),
    }
    return Curve(**{each.name: record[each.name] for each in fields(Curve)} | rebuilt)
