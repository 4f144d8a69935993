"""Hydrostatics at one waterline and over drafts."""

from typing import TYPE_CHECKING

from freecad.hullgen.inputs import CONDITION, DISPLACEMENT, DRAFT, DRAFTS, WATER, Values, numbers_in
from freecad.hullgen.objects.analysis import Analysis, Outcome, condition_notes
from freecad.hullgen.objects.backbone import BACKBONE
from freecad.hullgen.sheets import Block, Cell

if TYPE_CHECKING:
    from freecad.hullgen.vessels import Opened

# Users' expressions refer to these by their cells, so the order is fixed.
_FIGURES = (
    "draft displacement volume lwl bwl waterplane_area wetted_area lcb tcb lcf kb bmt kmt bml kml tpc mtc cb cp cm cwp"
)


class Hydrostatics(Analysis):
    view = "analysis.HydrostaticsView"
    title = "Hydrostatics"
    fields = (CONDITION, DRAFT, DISPLACEMENT, WATER, DRAFTS, BACKBONE)

    @classmethod
    def analyse(cls, opened: "Opened", values: Values) -> Outcome:
        from exporters.wording.quantities import QUANTITIES, TABLE_COLUMNS
        from hullgen.hydrostatics.columns import table_notes
        from hullgen.hydrostatics.particulars import compute_hydrostatics, hydrostatic_table

        vessel, waterline, density = opened.vessel, opened.waterline, opened.vessel.water_density
        afloat = compute_hydrostatics(vessel.body if opened.body else vessel, density=density, **waterline)
        table = hydrostatic_table(vessel.body, drafts=numbers_in(values["Drafts"]), density=density)
        figures = [[QUANTITIES[key].label, getattr(afloat, key), QUANTITIES[key].unit] for key in _FIGURES.split()]
        keys = TABLE_COLUMNS.split()
        rows: list[list[Cell]] = [
            [QUANTITIES[key].symbol for key in keys],
            [QUANTITIES[key].unit for key in keys],
            *([getattr(row, key) for key in keys] for row in table),
        ]
        notes = condition_notes(opened)
        if opened.body:
            notes.append("The body is held as it is placed: it is not free to heel or trim.")
        return Outcome(
            Block(f"{_where(opened, values, afloat.trim)}, in water of {density:g} t/m³", figures),
            [Block("Over drafts", rows, header=2)],
            [*notes, *afloat.notes, *table_notes(table)],
        )


def _where(opened: "Opened", values: Values, trim: float) -> str:
    if opened.body is None and opened.vessel.is_weighed and not opened.waterline:
        return f"{opened.vessel.loading().name}, trimmed {abs(trim):.2f}° by the {'stern' if trim < 0 else 'head'}"
    if given := [name.lower() for name in ("Draft", "Displacement") if values[name] is not None]:
        return f"At the {given[0]} given"
    return "At the design displacement" if "displacement" in opened.waterline else "At the design waterline"
