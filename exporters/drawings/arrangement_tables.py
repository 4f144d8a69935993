"""The figures beside a general arrangement: her particulars, and schedules of sails, rooms, tanks and openings."""

from dataclasses import dataclass

from exporters.drawings.arrangement_views import Subject, sail_area
from exporters.drawings.drafting import MEDIUM, SMALL, Board
from exporters.drawings.lettering import wrap
from exporters.drawings.title_block import TITLE
from exporters.text import one_line
from hullgen.lofting.grid import millimetres
from hullgen.vessel.vessel import Vessel

_NAME, _FIGURE, _ROW, _HEADING, _GAP = 62.0, 24.0, 5.0, 7.0, 9.0  # mm
SCHEDULE_WIDTH = _NAME + 3 * _FIGURE


@dataclass(frozen=True)
class Schedule:
    """A table whose first column holds names, and whose three others hold figures."""

    title: str
    heads: tuple[str, str, str]
    rows: list[tuple[str, str, str, str]]


def particulars(subject: Subject) -> list[tuple[str, str, str]]:
    """Rows of name, figure and unit."""
    vessel, hull, afloat = subject.vessel, subject.vessel.hull, subject.afloat
    low, high = subject.bounds
    lengths = {"Length of the hull": hull.loa}
    if any(piece.item == "Bowsprit" for piece in vessel.on_deck.pieces):
        lengths["Length over the spars"] = high[0] - low[0]
    lengths |= {"Length on the DWL": hull.lwl, "Beam": hull.beam, "Depth to the lowest sheer": hull.depth}
    lengths["Draft to the DWL, moulded"] = hull.draft
    if vessel.timbers:
        lengths["Draft to the DWL, with the keel"] = vessel.timbers.total_draft
    rows = [(name, str(millimetres(length)), "mm") for name, length in lengths.items()]
    if afloat is not None and vessel.is_weighed:
        rows += [
            ("Displacement as she floats", f"{afloat.displacement:.1f}", "t"),
            ("Draft aft as she floats, moulded", str(millimetres(afloat.draft_aft)), "mm"),
            ("Draft forward, likewise", str(millimetres(afloat.draft_forward)), "mm"),
        ]
    if (lightship := vessel.weight_list.total) is not None and vessel.structure is not None:
        rows.append(("Lightship, estimated", f"{lightship.mass:.1f}", "t"))
    if vessel.ballast:
        rows.append(("Ballast", f"{sum(each.mass for each in vessel.ballast):.1f}", "t"))
    if (rig := vessel.sail_plan) is not None:
        area = sum(sail.area for name, sail in rig.sails.items() if name != "spinnaker")
        rows.append((f"Working sail, as a {rig.kind}", f"{area:.1f}", "m²"))
    if vessel.below.engine_power:
        rows.append(("Engine power", f"{vessel.below.engine_power:.0f}", "kW"))
    if vessel.accommodation is not None:
        rows += [("Guests", str(vessel.accommodation.guests), ""), ("Crew", str(vessel.accommodation.crew), "")]
    return rows


def schedules(vessel: Vessel) -> list[Schedule]:
    """Those that have a row."""
    rooms = [
        (room.name, f"{room.area:.1f}", f"{room.headroom:.2f}", str(room.berths or "")) for room in vessel.below.rooms
    ]
    tanks = [
        (tank.name, f"{tank.capacity:.2f}", str(millimetres(tank.x)), str(millimetres(tank.z)))
        for tank in (*vessel.cut_tanks, *vessel.tanks)
    ]
    openings = []
    for each in vessel.on_deck.fittings:
        x, z = str(millimetres(each.pieces[0].centre[0])), min((point.z for point in each.openings), default=None)
        openings.append((each.name, x, "" if z is None else str(millimetres(z)), "yes" if z is None else "no"))
    found = (
        Schedule("ROOMS", ("Sole, m²", "Headroom, m", "Berths"), rooms),
        Schedule("TANKS", ("m³", "x", "z"), tanks),
        Schedule("SAILS", ("Area, m²", "Hoist or I", "Foot or J"), _sails(vessel)),
        Schedule("OPENINGS", ("x", "Lowest z", "Weathertight"), openings),
    )
    return [each for each in found if each.rows]


def _sails(vessel: Vessel) -> list[tuple[str, str, str, str]]:
    if (rig := vessel.sail_plan) is None:
        return []
    sizes = {
        "Jib": (rig.foretriangle_height, rig.foretriangle_base),
        "Mainsail": (rig.main_hoist, rig.main_foot),
        "Mizzen": (rig.mizzen_hoist, rig.mizzen_foot),
        "Spinnaker": (rig.spinnaker_leech, rig.foretriangle_base),
    }
    return [
        (name, f"{sail_area(vessel, name):.1f}", str(millimetres(hoist)), str(millimetres(foot)))
        for name, (hoist, foot) in sizes.items()
        if hoist and foot
    ]


def draw_schedules(board: Board, tables: list[Schedule], x: tuple[float, float], y: tuple[float, float]) -> None:
    """Stack the schedules from the top down, each in the column that has the most room left.

    Args:
        board: the sheet.
        tables: a long one is cut short, and says so.
        x: the left and the right of their room, in mm.
        y: its bottom and its top.
    """
    count = max(int((x[1] - x[0] + _GAP) // (SCHEDULE_WIDTH + _GAP)), 1)
    start, tops = (x[0] + x[1] - count * (SCHEDULE_WIDTH + _GAP) + _GAP) / 2, [y[1]] * count
    for number, table in enumerate(tables):
        column = tops.index(max(tops))
        kept = (len(tables) - 1 - number) // count * (_HEADING + 4 * _ROW + _GAP)  # for those still to come
        most = max(int((tops[column] - y[0] - kept - _HEADING) // _ROW), 1)
        rows = table.rows
        if len(rows) > most:
            rows = [*rows[: most - 1], (f"and {len(rows) - most + 1} more", "", "", "")]
        left = start + column * (SCHEDULE_WIDTH + _GAP)
        tops[column] = _draw_schedule(board, Schedule(table.title, table.heads, rows), left, tops[column]) - _GAP


def _draw_schedule(board: Board, table: Schedule, left: float, top: float) -> float:
    """Returns the y of its foot."""
    right, y = left + SCHEDULE_WIDTH, top - _HEADING
    columns = [left + _NAME + _FIGURE * number - 2 for number in (0.7, 1.9, 3)]
    board.text(table.title, left + 2, y + 1.8, height=MEDIUM, layer=TITLE)
    for x, head in zip(columns, table.heads, strict=True):
        board.text(head, x, y + 1.8, align="right", layer=TITLE)
    board.line(TITLE, [(left, y), (right, y)])
    for name, *figures in table.rows:
        y -= _ROW
        board.text("".join(wrap(one_line(name), SMALL, _NAME - 4, most=1)), left + 2, y + 0.8, layer=TITLE)
        for x, figure in zip(columns, figures, strict=True):
            if figure:
                board.text(figure, x, y + 0.8, align="right", layer=TITLE)
    board.rectangle(TITLE, left, y - 1.5, right, top)
    return y - 1.5
