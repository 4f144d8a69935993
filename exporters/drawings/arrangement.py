"""The general arrangement: its sheet and scale, where its views go, and what is written beside them."""

from collections.abc import Callable
from dataclasses import dataclass

from exporters.drawings import arrangement_views as views
from exporters.drawings.arrangement_tables import SCHEDULE_WIDTH, draw_schedules, particulars, schedules
from exporters.drawings.arrangement_views import Subject
from exporters.drawings.callouts import ROW_HEIGHT
from exporters.drawings.drafting import LARGE, LEADERS, Board
from exporters.drawings.drawing import Drawing, Layer
from exporters.drawings.lines_views import View
from exporters.drawings.title_block import (
    ENLARGEMENTS,
    SHEETS,
    draw_frame,
    draw_scale_bar,
    drawing_space,
    sheet_and_scale,
)
from exporters.text import one_line
from hullgen.errors import InputError
from hullgen.vessel.vessel import Vessel, design_of

# Room on the paper, in mm.
_BESIDE, _TITLE, _DIMENSIONS, _SCALE_BAR = 12.0, 12.0, 24.0, 22.0
_SCHEDULES = 140.0  # the least height that is kept for them
_OTHER_SCALES = (1.25, 6)  # without them, cabins would often be too small for their names


@dataclass(frozen=True)
class _Panel:
    """A view before it has a place. Its `x` and `y` are what it spans in metres, and the rest is mm of lettering."""

    title: str
    draw: Callable[[View, Subject], None]
    x: tuple[float, float]
    y: tuple[float, float]
    above: float = _TITLE + ROW_HEIGHT
    below: float = ROW_HEIGHT


def arrangement_drawing(vessel: Vessel) -> Drawing:
    """A vessel's profile with her sail plan, inboard profile, deck and accommodation, all at one standard scale."""
    design_of(vessel, "a general arrangement")
    subject, floating = _subject(vessel)
    beside, stacked = _panels(subject)
    sheet, scale = sheet_and_scale(lambda width, height: _tightest(beside, stacked, width, height), _OTHER_SCALES)
    enlargement = ENLARGEMENTS[sheet]
    zoom = 1000 / scale / enlargement
    (left, bottom), (right, top) = drawing_space(sheet)
    widths = max(zoom * _length(beside), SCHEDULE_WIDTH) + 2 * _BESIDE, zoom * _length(stacked) + 2 * _BESIDE
    parting = left + (right - left) * widths[0] / sum(widths)

    board = Board()
    over_schedules = bottom + _SCALE_BAR + 1.5 * _SCHEDULES
    origins, foot = _draw_column(board, subject, beside, zoom, (left, parting), (over_schedules, top - 8))
    origins |= _draw_column(board, subject, stacked, zoom, (parting, right), (bottom, top - 6))[0]
    board.break_for_labels(LEADERS)
    draw_schedules(board, schedules(vessel), (left + 6, parting - 6), (bottom + _SCALE_BAR, foot - 4))
    draw_scale_bar(board, left + _BESIDE, bottom + 8, scale * enlargement)
    used = {curve.layer for curve in board.curves}
    draw_frame(
        board,
        sheet=sheet,
        scale=scale,
        name=vessel.title,
        subject="GENERAL ARRANGEMENT",
        particulars=particulars(subject),
        key=[(layer, meaning) for layer, meaning in _KEY if layer in used],
        notes=_notes(vessel, floating),
    )
    return Drawing(
        title=f"General arrangement: {one_line(vessel.title)}",
        size=SHEETS[sheet],
        scale=scale * enlargement,
        origins=origins,
        picture=((left + 1, bottom + 1), (right - 1, top - 1)),
        curves=tuple(board.curves),
        labels=tuple(board.labels),
    ).enlarged(enlargement)


_KEY: tuple[tuple[Layer, str], ...] = (
    (views.WATERLINE, "Her waterline as she floats"),
    (views.DWL, "DWL: the design waterline"),
    (views.BULKHEADS, "Hull, and watertight bulkheads"),
    (views.SOLES, "Soles"),
    (views.BERTHS, "Berths"),
    (views.TANKS, "Tanks"),
    (views.BALLAST, "Ballast"),
)


def _subject(vessel: Vessel) -> tuple[Subject, str]:
    """With a sentence on her waterline."""
    _ = vessel.on_deck.pieces, vessel.below  # a clash is refused, where a boat that sinks is still drawn
    if not vessel.is_weighed:
        return Subject(vessel, None), "She has no weights, so only her design waterline is drawn."
    try:
        afloat = vessel.upright()
    except InputError as error:
        return Subject(vessel, None), f"Warning: her waterline is not drawn, since {error}."
    basis = "estimated" if vessel.structure is not None else "given"
    return Subject(vessel, afloat), f"She floats upright in the condition {afloat.condition!r}, at her {basis} weight."


def _panels(subject: Subject) -> tuple[list[_Panel], list[_Panel]]:
    """The views of the left column, over the schedules, and of the right. A sail plan is too tall for the right."""
    vessel, (low, high), (least, most) = subject.vessel, subject.bounds, subject.unrigged_bounds
    title = "PROFILE" if vessel.rig is None else "PROFILE AND SAIL PLAN"
    profile = _Panel(title, views.draw_profile, (low[0], high[0]), (low[2], high[2]), _TITLE + 4, _DIMENSIONS)
    x, y = (least[0], most[0]), (least[1], most[1])
    stacked = [_Panel("DECK PLAN", views.draw_deck_plan, x, y)]
    if vessel.below.pieces:
        stacked.insert(0, _Panel("INBOARD PROFILE", views.draw_inboard_profile, x, (least[2], most[2])))
        stacked.append(_Panel("ACCOMMODATION", views.draw_accommodation, x, y))
    return ([], [profile, *stacked]) if vessel.rig is None else ([profile], stacked)


def _length(panels: list[_Panel]) -> float:
    return max((panel.x[1] - panel.x[0] for panel in panels), default=0.0)


def _heights(panels: list[_Panel]) -> tuple[float, float]:
    """Metres of views, and mm of lettering."""
    return sum(panel.y[1] - panel.y[0] for panel in panels), sum(panel.above + panel.below for panel in panels)


def _tightest(beside: list[_Panel], stacked: list[_Panel], width: float, height: float) -> float:
    """The least metres to the millimetre at which both columns fit a space of so many mm."""
    width -= 4 * _BESIDE
    (tall, lettering), (deep, callouts) = _heights(beside), _heights(stacked)
    return max(
        (_length(beside) + _length(stacked)) / width,
        _length(stacked) / (width - SCHEDULE_WIDTH),
        tall / (height - lettering - _SCHEDULES - _SCALE_BAR),
        deep / (height - callouts - 6),
    )


def _draw_column(
    board: Board, subject: Subject, panels: list[_Panel], zoom: float, x: tuple[float, float], y: tuple[float, float]
) -> tuple[dict[str, tuple[float, float]], float]:
    """Views one under another, spread over `y` if they leave room. Returns their origins, and the y under the last."""
    metres, lettering = _heights(panels)
    gap = max(y[1] - y[0] - zoom * metres - lettering, 0) / (len(panels) + 1)
    origins, top = {}, y[1]
    for panel in panels:
        top -= gap
        along = (sum(x) - zoom * sum(panels[0].x)) / 2
        view = View(board, (along, top - panel.above - zoom * panel.y[1]), zoom)
        board.text(panel.title, sum(x) / 2, top - LARGE - 2, height=LARGE, align="center")
        panel.draw(view, subject)
        origins[panel.title.split(" AND ")[0].replace(" ", "_")] = view.origin
        top = view.y(panel.y[0]) - panel.below
    return origins, top


def _notes(vessel: Vessel, floating: str) -> list[str]:
    deck, below = vessel.on_deck, vessel.below
    return [
        "A first arrangement, to be checked by a naval architect. It is not for construction.",
        "x runs forward from the hull's origin, and z up from the moulded baseline.",
        floating,
        *(["A room's area is that of its sole, and h is its least headroom under the beams."] * bool(below.rooms)),
        *(f"Warning: {warning}" for warning in (*deck.warnings, *below.warnings, *vessel.warnings)),
        *(vessel.sail_plan.notes if vessel.sail_plan else ()),
        *deck.notes,
        *vessel.notes,
        *below.notes,
    ]
