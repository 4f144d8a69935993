"""The construction drawing: its sheet and scales, where its views go, and its table of scantlings."""

import numpy as np

from exporters.drawings import construction_views as views
from exporters.drawings.drafting import LARGE, SMALL, Board
from exporters.drawings.drawing import Drawing
from exporters.drawings.lettering import text_width, wrap
from exporters.drawings.lines_views import View
from exporters.drawings.title_block import SHEETS, TITLE, draw_frame, draw_scale_bar, drawing_space, usual_scale
from exporters.text import one_line
from exporters.wording.scantlings import scantling_cells
from hullgen.errors import InputError
from hullgen.lofting.grid import millimetres
from hullgen.vessel.vessel import Vessel

_SHEET = "A1"
# Room on the paper, in mm.
_BESIDE = 20.0
_ABOVE_PROFILE, _BELOW_PROFILE, _ABOVE_PLAN, _BELOW_PLAN = 30.0, 22.0, 14.0, 10.0
_LETTERING = _ABOVE_PROFILE + _BELOW_PROFILE + _ABOVE_PLAN + _BELOW_PLAN
_LOWER_BAND = 205.0  # the least height of the section and the table, with their lettering
_ABOVE_SECTION, _BELOW_SECTION, _LEFT_OF_SECTION, _SECTION_NAMES = 24.0, 14.0, 26.0, 95.0
_TABLE_WIDTH, _WIDEST_COLUMN, _CELL_MARGIN, _LINE_PITCH = 320.0, 62.0, 2.0, 4.4


def construction_drawing(vessel: Vessel) -> Drawing:
    """The construction profile, the plan, the midship section and the scantlings of a vessel, on one A1 sheet."""
    if not isinstance(vessel, Vessel) or vessel.framing is None:
        raise InputError("a construction drawing needs a vessel with a [structure]: hullgen build makes one")
    members, board = views.Members(vessel, vessel.framing), Board()
    (left, bottom), (right, top) = drawing_space(_SHEET)
    (aft, side, keel), (forward, _, rail) = members.bounds
    scale = _scale(
        (forward - aft) / (right - left - 2 * _BESIDE),
        (rail - keel - 2 * side) / (top - bottom - _LETTERING - _LOWER_BAND),
    )
    zoom, middle = 1000 / scale, (left + right) / 2
    x = round(middle - zoom * (aft + forward) / 2)
    profile = View(board, (x, round(top - _ABOVE_PROFILE - zoom * rail)), zoom)
    plan = View(board, (x, round(profile.y(keel) - _BELOW_PROFILE - _ABOVE_PLAN + zoom * side)), zoom)
    band = plan.y(side) - _BELOW_PLAN  # the top of the section's and the table's room

    table_left = right - 8 - _TABLE_WIDTH
    inboard, low, outboard, high = views.section_window(members)
    section_scale = _scale(
        (outboard - inboard) / (table_left - left - _LEFT_OF_SECTION - _SECTION_NAMES),
        (high - low) / (band - bottom - _ABOVE_SECTION - _BELOW_SECTION),
    )
    larger = 1000 / section_scale
    spare = band - bottom - _ABOVE_SECTION - _BELOW_SECTION - larger * (high - low)
    band -= min(spare / 2, 25)
    origin = round(left + _LEFT_OF_SECTION - larger * inboard), round(band - _ABOVE_SECTION - larger * high)
    section = View(board, origin, larger)

    for title, at, y in (
        (f"CONSTRUCTION PROFILE, 1:{scale:g}", middle, top - 11),
        (f"DECK BEAMS TO PORT, FRAMING TO STARBOARD, 1:{scale:g}", middle, plan.y(-side) + 5),
        (
            f"MIDSHIP SECTION AT FRAME {members.midship_number}, 1:{section_scale:g}",
            (left + table_left) / 2,
            band - 13,
        ),
        ("SCANTLINGS", table_left + _TABLE_WIDTH / 2, band - 13),
    ):
        board.text(title, at, y, height=LARGE, align="center")
    views.draw_profile(profile, members)
    views.draw_plan(plan, members)
    views.draw_section(section, members)
    _draw_table(board, scantling_cells(members.structure), table_left, band - 19)
    draw_scale_bar(board, table_left, bottom + 6, scale)
    board.text(f"For the profile and the plan, 1:{scale:g}", table_left, bottom + 17, layer=TITLE)
    _draw_column(board, members, scale)
    return Drawing(
        title=f"Construction: {one_line(vessel.title)}",
        size=SHEETS[_SHEET],
        scale=scale,
        origins={"PROFILE": profile.origin, "PLAN": plan.origin, "MIDSHIP_SECTION": section.origin},
        picture=((left + 1, bottom + 1), (right - 1, top - 1)),
        curves=tuple(board.curves),
        labels=tuple(board.labels),
    )


def _scale(*metres_to_the_mm: float) -> float:
    """The largest usual scale at which each of these fits."""
    return usual_scale(1000 * max(metres_to_the_mm), also=[6])


def _draw_table(board: Board, cells: list[list[str]], left: float, top: float) -> None:
    """A ruled table. Its wordiest column takes the width that the others leave."""
    needed = np.array([[text_width(cell, SMALL) for cell in row] for row in cells]).max(axis=0) + 2 * _CELL_MARGIN + 1
    widths = np.minimum(needed, _WIDEST_COLUMN)
    widths[needed.argmax()] += _TABLE_WIDTH - widths.sum()
    edges, y = left + np.r_[0, widths.cumsum()], top
    for row in cells:
        board.line(TITLE, [(left, y), (edges[-1], y)])
        texts = [wrap(cell, SMALL, width - 2 * _CELL_MARGIN, most=4) for cell, width in zip(row, widths, strict=True)]
        for edge, lines in zip(edges, texts, strict=False):
            for number, line in enumerate(lines, start=1):
                board.text(line, edge + _CELL_MARGIN, y - 1 - number * _LINE_PITCH, layer=TITLE)
        y -= 4 + _LINE_PITCH * max(map(len, texts))
    board.line(TITLE, [(left, y), (edges[-1], y)])
    for edge in edges:
        board.line(TITLE, [(edge, top), (edge, y)])


def _draw_column(board: Board, members: views.Members, scale: float) -> None:
    hull, structure = members.vessel.hull, members.structure
    lengths = {
        "Length overall, moulded": hull.loa,
        "Length on the DWL": hull.lwl,
        "Beam": hull.beam,
        "Depth to the lowest sheer": hull.depth,
        "Draft, moulded": hull.draft,
        "Frame spacing": structure.spacing,
        "Frame 1 from the origin": structure.frames[0],
    }
    draw_frame(
        board,
        sheet=_SHEET,
        scale=scale,
        name=members.vessel.title,
        subject="CONSTRUCTION",
        particulars=[
            ("Construction", structure.construction, ""),
            *((name, str(millimetres(length)), "mm") for name, length in lengths.items()),
            ("Frames", str(len(structure.frames)), ""),
            ("Mass of the members in the table", f"{sum(piece.mass for piece in structure.pieces):.2f}", "t"),
        ],
        key=[
            (views.CUT, "Members that are cut, and the deck's edge"),
            (views.FRAMES, "Frames, floors and beams"),
            (views.LONGITUDINALS, "Members that run fore and aft"),
            *([(views.BULKHEADS, "Bulkheads")] if members.of("Bulkheads") else []),
            *([(views.MASTS, "Masts")] if members.of("Masts") else []),
            (views.DWL, "DWL: the design waterline"),
        ],
        notes=[
            *(f"Warning: {warning}" for warning in structure.warnings),
            *structure.notes,
            "A size is the siding by the moulding, and a T's is its depth by its web. The hull's lines are to the "
            "outside of the planking or plating.",
            "Marks: given is from vessel.toml; rule is from a published rule; second hand is from a transcription of "
            "one; from memory is unverified; assumed has no rule behind it. Gerr is a second opinion, at his own "
            'spacing, from "The Elements of Boat Strength", at second hand.',
            "Each floor lies on the forward face of its frame, and each beam on the aft face. The section looks aft, "
            "and cuts all three.",
            "The deck and its beams are drawn and weighed whole. Openings, carlings, knees, mast steps, joints and "
            "fastenings are not shown.",
        ],
    )
