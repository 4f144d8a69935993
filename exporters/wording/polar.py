"""A rig and a polar as rows of text."""

from exporters.wording.quantities import Row, figure
from hullgen.performance.sailing.polar import Polar
from hullgen.vessel.rig.sail_plan import Rig


def rig_rows(rig: Rig) -> list[Row]:
    """The dimensions that the rig has, and its areas."""
    lengths = {
        "Main hoist, P": rig.main_hoist,
        "Main foot, E": rig.main_foot,
        "Foretriangle height, I": rig.foretriangle_height,
        "Foretriangle base, J": rig.foretriangle_base,
        "Mizzen hoist, PY": rig.mizzen_hoist,
        "Mizzen foot, EY": rig.mizzen_foot,
        "Jib perpendicular, LP": rig.jib_perpendicular,
        "Spinnaker leech, SL": rig.spinnaker_leech,
        "Boom above sheer": rig.boom_height,
        "Mast above sheer": rig.mast_height,
    }
    return [
        Row("Rig, assumed" if rig.assumed else "Rig", rig.kind, ""),
        *(Row(label, figure(length, 2), "m") for label, length in lengths.items() if length is not None),
        Row("Sail area", figure(rig.sail_area, 1), "m²"),
        Row("Windage, furled", figure(sum(each.area for each in rig.wind_areas()), 1), "m²"),
    ]


def wind_cells(polar: Polar, index: int) -> list[list[str]]:
    """Headings, units, and then a row for each heading in one of the polar's winds."""
    columns = [
        ("Speed", "kn", polar.speed, 2),
        ("VMG", "kn", polar.vmg, 2),
        ("Heel", "deg", polar.heel, 1),
        ("Leeway", "deg", polar.leeway, 1),
        ("Resistance", "kN", polar.resistance, 2),
        ("Reef", "", polar.reef, 2),
        ("Flat", "", polar.flat, 2),
    ]
    cells = [["Heading", *(each[0] for each in columns), "Headsail"], ["deg", *(each[1] for each in columns), ""]]
    for place, heading in enumerate(polar.headings):
        figures = [figure(values[index, place], decimals) for _, _, values, decimals in columns]
        cells.append([f"{heading:g}", *figures, polar.headsail[index][place] or "-"])
    return cells
