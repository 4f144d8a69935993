"""Hydrostatics at one waterline and over drafts."""

from typing import TYPE_CHECKING

from freecad.hullgen.inputs import DISPLACEMENT, DRAFT, DRAFTS, WATER, Values, numbers_in
from freecad.hullgen.objects.analysis import Analysis, Outcome, flotation
from freecad.hullgen.objects.backbone import BACKBONE
from freecad.hullgen.sheets import Block, Cell

if TYPE_CHECKING:
    from freecad.hullgen.bodies import Body

# Users' expressions refer to these by their cells, so the order is fixed.
_FIGURES = (
    "draft displacement volume lwl bwl waterplane_area wetted_area lcb tcb lcf kb bmt kmt bml kml tpc mtc cb cp cm cwp"
)


class Hydrostatics(Analysis):
    view = "analysis.HydrostaticsView"
    title = "Hydrostatics"
    fields = (DRAFT, DISPLACEMENT, WATER, DRAFTS, BACKBONE)

    @classmethod
    def analyse(cls, body: "Body", values: Values) -> Outcome:
        from exporters.wording.quantities import QUANTITIES, TABLE_COLUMNS
        from hullgen.hydrostatics.columns import table_notes
        from hullgen.hydrostatics.particulars import compute_hydrostatics, hydrostatic_table

        waterline, density, notes = flotation(body, values)
        afloat = compute_hydrostatics(body.floating, density=density, **waterline)
        table = hydrostatic_table(body.floating, drafts=numbers_in(values["Drafts"]), density=density)
        figures = [[QUANTITIES[key].label, getattr(afloat, key), QUANTITIES[key].unit] for key in _FIGURES.split()]
        keys = TABLE_COLUMNS.split()
        rows: list[list[Cell]] = [
            [QUANTITIES[key].symbol for key in keys],
            [QUANTITIES[key].unit for key in keys],
            *([getattr(row, key) for key in keys] for row in table),
        ]
        where = f"the {next(iter(waterline))} given"
        if values["Draft"] is None and values["Displacement"] is None:
            where = "the design waterline" if "draft" in waterline else "the design displacement"
        notes.append("The body is held as it is placed: it is not free to heel or trim.")
        return Outcome(
            Block(f"At {where}, in water of {density:g} t/m³", figures),
            [Block("Over drafts", rows, header=2)],
            [*notes, *afloat.notes, *table_notes(table)],
        )
