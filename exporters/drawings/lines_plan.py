"""The lines plan: its sheet and scale, where its views go, and what is written beside them."""

import math
from dataclasses import replace

from exporters.drawings import lines_views as views
from exporters.drawings.curve_names import name_curves
from exporters.drawings.drafting import LARGE, Board
from exporters.drawings.drawing import Drawing, Layer
from exporters.drawings.lines_views import Extent, View
from exporters.drawings.title_block import (
    ENLARGEMENTS,
    SHEETS,
    draw_frame,
    draw_scale_bar,
    drawing_space,
    sheet_and_scale,
)
from exporters.text import one_line
from hullgen.geometry.hull import Hull
from hullgen.hydrostatics.particulars import compute_hydrostatics
from hullgen.lofting.grid import INTERVALS, millimetres
from hullgen.lofting.lines import Lines, standard_lines
from hullgen.lofting.memo import once_per_hull
from hullgen.lofting.offsets import datum
from hullgen.vessel.backbone.profile import Backbone

_ADDED = "The backbone is added to the moulded hull in the profile. The particulars do not count it."

# Room on the paper, in mm, for the lettering around the views.
_BESIDE = 24.0
_BESIDE_BODY = 70.0
_ABOVE_BODY, _BELOW_BODY = 29.0, 26.0
_ABOVE, _BELOW_PROFILE, _BELOW_PLAN = 18.0, 26.0, 21.0
_LETTERING = _ABOVE_BODY + _BELOW_BODY + 2 * _ABOVE + _BELOW_PROFILE + _BELOW_PLAN


def lines_plan(hull: Hull, backbone: Backbone | None = None) -> Drawing:
    """The hull's lines plan, on the sheet and at the scale that suit it, with the backbone in profile if given."""
    return _moulded_plan(hull) if backbone is None else _draw(hull, backbone)


@once_per_hull
def _moulded_plan(hull: Hull) -> Drawing:
    return _draw(hull, None)


def _draw(hull: Hull, backbone: Backbone | None) -> Drawing:
    lines = standard_lines(hull)
    extent = Extent.of(hull, lines)
    if backbone:
        extent = replace(extent, bottom=min(extent.bottom, hull.draft - backbone.total_draft))
    sheet, scale = _sheet_and_scale(extent)
    enlargement = ENLARGEMENTS[sheet]
    zoom = 1000 / scale / enlargement
    (left, bottom), (right, top) = drawing_space(sheet)
    gap = min((top - bottom - _LETTERING - zoom * _stacked_height(extent)) / 4, 20)
    slack = (top - bottom - _LETTERING - zoom * _stacked_height(extent) - 2 * gap) / 2

    def snap(place: float) -> float:
        """To a whole millimetre of the finished sheet, so that at full size the views lie round distances apart."""
        return round(place * enlargement) / enlargement

    middle = snap((left + right) / 2)
    x = snap(middle - zoom * (extent.aft + extent.forward) / 2)
    body_y = snap(top - slack - _ABOVE_BODY - zoom * extent.top)
    profile_y = snap(body_y - _BELOW_BODY - gap - _ABOVE - zoom * (extent.top - extent.bottom))
    plan_y = snap(profile_y - _BELOW_PROFILE - gap - _ABOVE - zoom * (extent.half_beam - extent.bottom))
    board = Board()
    profile, plan = View(board, (x, profile_y), zoom), View(board, (x, plan_y), zoom)
    body = View(board, (middle, body_y), zoom)

    foot = plan.y(-extent.diagonal) - _BELOW_PLAN
    for title, y in (
        ("BODY PLAN", body.y(extent.top) + _ABOVE_BODY - LARGE - 2),
        ("PROFILE", profile.y(extent.top) + _ABOVE - LARGE - 2),
        ("HALF-BREADTH PLAN", plan.y(extent.half_beam) + _ABOVE - LARGE - 2),
        ("DIAGONALS", foot + 4),
    ):
        board.text(title, middle, y, height=LARGE, align="center")
    if backbone:
        profile.draw(views.BACKBONE, [part.outline for part in backbone.parts], lambda points: points)
        profile.draw(views.RABBET, [backbone.rabbet], lambda points: points[:, [0, 2]])
    unnamed = views.draw_profile(profile, hull, lines, extent)
    unnamed += views.draw_half_breadths(plan, hull, lines, extent)
    unnamed += views.draw_body_plan(body, hull, lines, extent)

    reach = max(zoom * (extent.forward - extent.aft) / 2 + _BESIDE, zoom * extent.half_beam + _BESIDE_BODY, 260)
    draw_scale_bar(board, middle - reach + 10, foot + 2, scale * enlargement)
    name_curves(board, unnamed, faint=views.GRID)
    for layer in (views.GRID, views.DIAGONALS):
        board.break_for_labels(layer)
    draw_frame(
        board,
        sheet=sheet,
        scale=scale,
        name=hull.name,
        subject="LINES PLAN",
        particulars=_particulars(hull),
        key=_key(lines) + ([(views.BACKBONE, "Backbone"), (views.RABBET, "Rabbet")] if backbone else []),
        notes=[*_notes(hull), *((_ADDED, *backbone.notes) if backbone else ())],
    )
    return Drawing(
        title=f"Lines plan: {one_line(hull.name)}",
        size=SHEETS[sheet],
        scale=scale * enlargement,
        origins={"PROFILE": profile.origin, "HALF_BREADTH_PLAN": plan.origin, "BODY_PLAN": body.origin},
        picture=((middle - reach, foot), (middle + reach, body.y(extent.top) + _ABOVE_BODY)),
        curves=tuple(board.curves),
        labels=tuple(board.labels),
    ).enlarged(enlargement)


def _stacked_height(extent: Extent) -> float:
    return 2 * (extent.top - extent.bottom) + extent.half_beam + extent.diagonal


def _sheet_and_scale(extent: Extent) -> tuple[str, float]:
    def tightest(width: float, height: float) -> float:
        return max(
            (extent.forward - extent.aft) / (width - 2 * _BESIDE),
            2 * extent.half_beam / (width - 2 * _BESIDE_BODY),
            _stacked_height(extent) / (height - _LETTERING - 6),
        )

    return sheet_and_scale(tightest)


def _particulars(hull: Hull) -> list[tuple[str, str, str]]:
    floating = compute_hydrostatics(hull)
    lengths = {
        "Length overall": hull.loa,
        "Length on the DWL": hull.lwl,
        "Beam": hull.beam,
        "Beam on the DWL": hull.bwl,
        "Depth to the lowest sheer": hull.depth,
        "Draft, moulded": hull.draft,
        "Least freeboard": hull.freeboard,
        "Station spacing": hull.lwl / INTERVALS,
        "LCB forward of station 0": floating.lcb - hull.waterline_ends[0],
        "KB above the baseline": floating.kb,
    }
    return [
        *((name, str(millimetres(length)), "mm") for name, length in lengths.items()),
        ("Displaced volume", _four_figures(floating.volume), "m³"),
        (f"Displacement at {floating.density:g} t/m³", _four_figures(floating.displacement), "t"),
        ("Waterplane area", _four_figures(floating.waterplane_area), "m²"),
        ("Wetted area", _four_figures(floating.wetted_area), "m²"),
        ("Prismatic coefficient Cp", f"{floating.cp:.3f}", ""),
        ("Block coefficient Cb", f"{floating.cb:.3f}", ""),
        ("Largest section coefficient Cm", f"{floating.cm:.3f}", ""),
        ("Waterplane coefficient Cwp", f"{floating.cwp:.3f}", ""),
    ]


def _four_figures(value: float) -> str:
    return f"{value:.{max(3 - math.floor(math.log10(value)), 0)}f}"


def _key(lines: Lines) -> list[tuple[Layer, str]]:
    return [
        (views.SHEER, "Sheer and profile"),
        *([(views.KNUCKLES, f"Knuckles: {', '.join(lines.knuckles)}"[:55])] if lines.knuckles else []),
        (views.DECK, "Deck at the centreline"),
        (views.STATIONS, "Sections, by station number"),
        (views.DWL, "DWL: the design waterline"),
        (views.WATERLINES, "WL: waterlines, by height above the baseline"),
        (views.BUTTOCKS, "B: buttocks, by distance from the centreline"),
        (views.DIAGONALS, "Diag: diagonals, in their true shape"),
    ]


def _notes(hull: Hull) -> list[str]:
    return [
        "Lines and particulars are of the moulded hull without keel. No planking is added or deducted.",
        f"Offsets run forward from {datum(hull)}, out from the centreline and up from the baseline.",
        "The body plan has the afterbody to the left and the forebody to the right.",
        *(f"Warning: {warning}" for warning in hull.warnings),
        *hull.notes,
    ]
