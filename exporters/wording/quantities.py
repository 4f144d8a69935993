"""How each figure is named and rounded, so that the terminal and the report agree."""

import math
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from hullgen.hydrostatics.particulars import Hydrostatics
    from hullgen.stability.gz import GZCurve
    from hullgen.summary.figures import Summary


class Quantity(NamedTuple):
    label: str
    symbol: str
    unit: str
    decimals: int


class Row(NamedTuple):
    label: str
    value: str
    unit: str


QUANTITIES = {
    "loa": Quantity("Length overall", "LOA", "m", 3),
    "lwl": Quantity("Waterline length", "LWL", "m", 3),
    "beam": Quantity("Beam, moulded", "B", "m", 3),
    "bwl": Quantity("Waterline beam", "BWL", "m", 3),
    "draft": Quantity("Draft", "Draft", "m", 3),
    "depth": Quantity("Depth, least", "D", "m", 3),
    "freeboard": Quantity("Freeboard, least", "F", "m", 3),
    "trim": Quantity("Trim, bow down", "Trim", "deg", 2),
    "heel": Quantity("Heel, to starboard", "Heel", "deg", 2),
    "volume": Quantity("Volume", "Vol.", "m³", 2),
    "displacement": Quantity("Displacement", "Displ.", "t", 2),
    "density": Quantity("Water density", "Density", "t/m³", 3),
    "lcb": Quantity("LCB, as x", "LCB", "m", 3),
    "lcb_percent": Quantity("LCB, forward of mid-LWL", "LCB", "% LWL", 2),
    "tcb": Quantity("TCB, as y", "TCB", "m", 3),
    "lcf": Quantity("LCF, as x", "LCF", "m", 3),
    "kb": Quantity("KB", "KB", "m", 3),
    "bmt": Quantity("BM, transverse", "BMT", "m", 3),
    "kmt": Quantity("KM, transverse", "KMT", "m", 3),
    "bml": Quantity("BM, longitudinal", "BML", "m", 2),
    "kml": Quantity("KM, longitudinal", "KML", "m", 2),
    "waterplane_area": Quantity("Waterplane area", "WPA", "m²", 2),
    "wetted_area": Quantity("Wetted area", "WSA", "m²", 2),
    "section_area": Quantity("Largest section", "Am", "m²", 2),
    "tpc": Quantity("TPC", "TPC", "t/cm", 3),
    "mtc": Quantity("MTC", "MTC", "t m/cm", 3),
    "cb": Quantity("Block, Cb", "Cb", "", 3),
    "cp": Quantity("Prismatic, Cp", "Cp", "", 3),
    "cm": Quantity("Largest section, Cm", "Cm", "", 3),
    "cwp": Quantity("Waterplane, Cwp", "Cwp", "", 3),
}
TABLE_COLUMNS = "draft displacement lcb lcf kb kmt kml waterplane_area wetted_area tpc mtc cb cp cm cwp"


def figure(value: float, decimals: int) -> str:
    """A rounded number with no "-0.000", or a dash where it is undefined."""
    return f"{value:z.{decimals}f}" if math.isfinite(value) else "-"


def row(key: str, value: float) -> Row:
    quantity = QUANTITIES[key]
    return Row(quantity.label, figure(value, quantity.decimals), quantity.unit)


def rows(result: "Hydrostatics", keys: str) -> list[Row]:
    """A row for each of the space-separated `keys`."""
    return [row(key, getattr(result, key)) for key in keys.split()]


def dimension_rows(summary: "Summary") -> list[Row]:
    return [row(key, value) for key, value in summary.dimensions.items()]


def loading_rows(curve: "GZCurve") -> list[Row]:
    """KG and GM, marked where KG is assumed."""
    return [
        Row("KG, assumed" if curve.kg_assumed else "KG", figure(curve.cog[2], 3), "m"),
        Row("GM, at assumed KG" if curve.kg_assumed else "GM", figure(curve.gm, 3), "m"),
    ]


def stability_rows(summary: "Summary") -> list[Row]:
    heel, lever = summary.greatest_gz
    return [*loading_rows(summary.gz), Row("Greatest GZ", figure(lever, 3), f"m at {heel:g} deg")]


def table_cells(table: "tuple[Hydrostatics, ...]", keys: str = TABLE_COLUMNS) -> list[list[str]]:
    """A hydrostatic table as text: a line of symbols, a line of units, and a line for each draft."""
    columns = [QUANTITIES[key] for key in keys.split()]
    return [
        [column.symbol for column in columns],
        [column.unit for column in columns],
        *([cell.value for cell in rows(result, keys)] for result in table),
    ]
