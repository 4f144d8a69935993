"""The views of a construction drawing: the profile, the plan and the midship section."""

import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy.optimize import linear_sum_assignment

from exporters.drawings.drafting import MEDIUM, SMALL, spread
from exporters.drawings.drawing import Layer
from exporters.drawings.lettering import text_width
from exporters.drawings.lines_views import View
from exporters.drawings.piece_outlines import Geometry, Stack, cut, shadow
from exporters.text import one_line
from hullgen.geometry import sections
from hullgen.geometry.blocks import mirrored
from hullgen.lofting.grid import millimetres
from hullgen.vessel.pieces import Piece
from hullgen.vessel.structure.structure import Structure
from hullgen.vessel.vessel import Vessel

CUT = Layer("CUT_MEMBERS", "black", 0.35)
FRAMES = Layer("FRAMES", "black", 0.18)
LONGITUDINALS = Layer("LONGITUDINALS", "green", 0.25)
BULKHEADS = Layer("BULKHEADS", "red", 0.5)
MASTS = Layer("MASTS", "red", 0.25)
DWL = Layer("DWL", "blue", 0.25)
CENTRELINES = Layer("CENTRELINES", "black", 0.18, (8.0, 1.5, 1.0, 1.5))

X, Y, Z = range(3)
_OFF_CENTRE = 0.003  # m: the profile is cut this far to port, since many members part on the centreline
_NAME_PITCH = 30.0  # mm on the paper
_SKIN = ("Planking", "Plating")


@dataclass(frozen=True)
class Members:
    """The pieces of a vessel that a construction drawing shows."""

    vessel: Vessel
    structure: Structure

    @cached_property
    def _pieces(self) -> tuple[Piece, ...]:
        return tuple(piece for piece in self.vessel.pieces if piece.name != "Guard rail")

    def of(self, *items: str) -> list[Piece]:
        return [piece for piece in self._pieces if piece.item in items]

    @cached_property
    def bounds(self) -> tuple[list[float], list[float]]:
        """The least and the greatest x, y and z of the structure and the bulwark."""
        corners = np.concatenate([piece.triangles[:, 0] for piece in (*self.structure.pieces, *self.of("Bulwark"))])
        return corners.min(axis=0).tolist(), corners.max(axis=0).tolist()

    @property
    def midship_number(self) -> int:
        """That of the frame nearest to the middle of the waterline."""
        return int(np.abs(np.array(self.structure.frames) - sum(self.vessel.hull.waterline_ends) / 2).argmin()) + 1

    @cached_property
    def midship_cuts(self) -> list[tuple[Piece, Geometry]]:
        """Each piece at the midship frame, nearest first. Its floor and beam are cut through their own middles."""
        number = self.midship_number
        beside = [piece for piece in self.of("Beams", "Floors") if piece.name.split()[-1] == str(number)]
        through = self.of("Backbone", *_SKIN, "Deck", "Keelson", "Shelves", "Stringers", "Frames", "Bulwark")
        x = self.structure.frames[number - 1]
        cuts = [(piece, cut(piece, X, piece.centre[X])) for piece in beside]
        cuts += [(piece, cut(piece, X, x)) for piece in through if _reaches(piece, x)]
        return [(piece, figure) for piece, figure in cuts if not figure.is_empty]


def draw_profile(view: View, members: Members) -> None:
    """The hull cut on its centreline, with the inside of the port side beyond."""
    (aft, _, bottom), (forward, _, top) = members.bounds
    stack = Stack(view, shapely.box(aft - 1, bottom - 1, forward + 1, top + 2 / view.zoom))

    def cuts(*items: str) -> Iterator[Geometry]:
        return (cut(piece, Y, _OFF_CENTRE) for piece in members.of(*items))

    named = {}
    for piece in members.of("Backbone"):
        named[piece.name] = stack.add(CUT, [cut(piece, Y, _OFF_CENTRE)], hatch=1 if piece.name == "Keel" else -1)
    named["Keelson"] = stack.add(CUT, cuts("Keelson"), hatch=1)
    stack.add(CUT, cuts(*_SKIN, "Deck"))
    stack.add(MASTS, (shadow(piece, Y) for piece in members.of("Masts")))
    for piece in members.of("Bulkheads"):
        stack.add(BULKHEADS, [cut(piece, Y, _OFF_CENTRE)])
    stack.add(CUT, cuts("Floors", "Beams"), hatch=-1)
    for piece in members.of("Shelves", "Stringers"):
        if piece.name.endswith(" port"):
            named[piece.name.removesuffix(" port")] = stack.add(LONGITUDINALS, [shadow(piece, Y)])
    stack.add(FRAMES, (shadow(piece, Y) for piece in members.of("Beams")))
    stack.add(FRAMES, (shadow(piece, Y) for piece in members.of("Frames")))
    for edge in sections.sheer(members.vessel.hull):
        stack.lines(FRAMES, shapely.linestrings(edge[:, ::2]))
    stack.add(FRAMES, (shadow(piece, Y) for piece in members.of("Bulwark")))
    view.rule(
        [(members.vessel.hull.draft, "DWL", DWL), (0.0, "Base", CENTRELINES)], view.x(aft) - 3, view.x(forward) + 3
    )
    _name_below(view, named, view.y(bottom) - 9)
    _number_frames(view, members, view.y(bottom) - 14)
    _name_above(view, members, view.y(top) + 6)


def draw_plan(view: View, members: Members) -> None:
    """The deck beams to port, and to starboard what lies under them."""
    (aft, side, _), (forward, _, _) = members.bounds
    hull = members.vessel.hull
    port, starboard = (Stack(view, shapely.box(aft - 1, 0, forward + 1, way * (1 - side))) for way in (1, -1))
    edges = [*sections.sheer(hull), *sections.deck_ends(hull)]
    view.draw(CUT, [*edges, *map(mirrored, edges)], lambda points: points[:, :2])

    def seen(*items: str) -> list[Geometry]:
        return [shadow(piece, Z) for piece in members.of(*items)]

    masts = [_foot(members, piece) for piece in members.of("Masts")]
    for stack in (port, starboard):
        stack.add(MASTS, masts, hatch=1)
        stack.add(BULKHEADS, seen("Bulkheads"))
    port.add(FRAMES, seen("Beams"))
    port.add(LONGITUDINALS, seen("Shelves"))
    starboard.add(LONGITUDINALS, seen("Shelves"))
    starboard.add(LONGITUDINALS, seen("Stringers", "Keelson"))
    starboard.add(FRAMES, seen("Floors", "Frames"))
    view.rule([(0.0, "CL", CENTRELINES)], view.x(aft) - 3, view.x(forward) + 3)
    _number_frames(view, members, view.y(side) - 3)


def section_window(members: Members) -> tuple[float, float, float, float]:
    """The least y and z, and the greatest, of the midship section: the port side, and a little past the keel."""
    _, bottom, side, top = shapely.total_bounds([figure for _, figure in members.midship_cuts]).tolist()
    return -0.15 * side, bottom, side, top


def draw_section(view: View, members: Members) -> None:
    """The port side at the midship frame, looking aft, with each member's name and size."""
    left, bottom, side, top = section_window(members)
    stack, shown = Stack(view, shapely.box(left, bottom - 1, side + 1, top + 1)), []
    for piece, figure in members.midship_cuts:
        slope = 1 if piece.item in ("Frames", "Keelson", "Deck", "Backbone") else -1
        shown.append((piece, stack.add(CUT, [figure], hatch=slope)))
    board, hull = view.board, members.vessel.hull
    board.line(CENTRELINES, [(view.x(0), view.y(bottom) - 5), (view.x(0), view.y(top) + 5)])
    board.text("CL", view.x(0), view.y(top) + 6.5, align="center")
    for z, name, layer in ((hull.draft, "DWL", DWL), (0.0, "Base", CENTRELINES)):
        board.line(layer, [(view.x(left) - 3, view.y(z)), (view.x(side) + 3, view.y(z))])
        board.text(name, view.x(left) - 2, view.y(z) - SMALL - 1.2)
    outline = np.concatenate(sections.station(hull, members.structure.frames[members.midship_number - 1]))
    breadth, sheer = outline[:, Y].max(), outline[-1, Z]
    corner = (view.x(left) - 3, view.y(0))
    board.dimension(f"{millimetres(hull.draft)} draft", corner, (corner[0], view.y(hull.draft)), offset=4)
    board.dimension(f"{millimetres(sheer)} to the sheer", corner, (corner[0], view.y(sheer)), offset=11)
    ends = [(view.x(y), view.y(bottom) - 3) for y in (0, breadth)]
    board.dimension(f"{millimetres(breadth)} to the outside", *ends, offset=-7)
    _name_cuts(view, members, shown)


def _name_cuts(view: View, members: Members, shown: list[tuple[Piece, Geometry]]) -> None:
    """A column of names and sizes beside the section, each with a leader to its member."""
    _, bottom, side, top = section_window(members)
    rows = {row.member.partition(",")[0]: row for row in members.structure.scantlings}
    # Members that run round the section are each pointed at in a place of their own, as shares of its size.
    aims = {"Deck": (0.85, 1.1), "Beams": (0.95, 0.8), "Frames": (1, 0.68), "Floors": (0.2, 0.2), "Bulwark": (1, 1)}
    notes = []
    for piece, figure in shown:
        if piece.name.endswith("starboard") or figure.is_empty:
            continue
        tip = figure.representative_point()
        if aim := (0.75, 0.22) if piece.item in _SKIN else aims.get(piece.item):
            core = figure.buffer(-0.4 * figure.area / figure.length)
            wanted = shapely.Point(aim[0] * side, bottom + aim[1] * (top - bottom))
            tip = shapely.Point(shapely.shortest_line(figure if core.is_empty else core, wanted).coords[0])
        name, row = piece.name.removesuffix(" port"), rows.get(piece.item)
        text = name if row is None else f"{name.rstrip(' 0123456789')}: {row.size}, {row.material}"
        notes.append((view.y(tip.y), view.x(tip.x), text))
    notes.sort()
    column = view.x(side) + 20
    places = spread(np.array([y for y, _, _ in notes]) + 3, 2.2 * MEDIUM, least=view.y(bottom))
    # The shortest set of leaders has no two that cross.
    _, order = linear_sum_assignment([np.hypot(column - x, places - y) for y, x, _ in notes])
    for (y, x, text), place in zip(notes, places[order], strict=True):
        view.board.text(one_line(text), column + 1.5, place - SMALL / 2)
        view.board.leader((column, place), (x, y))


def _name_below(view: View, named: dict[str, Geometry], y: float) -> None:
    """Names in a row under the profile, each with a leader to its member."""
    shares = {"Keel": 0.42, "Keelson": 0.52, "Shelf": 0.8}  # of its length
    tips = []
    for number, (name, figure) in enumerate(named.items()):
        if not figure.is_empty:
            aft, low, forward, high = figure.bounds
            x = aft + (forward - aft) * shares.get(name, 0.5 if "Stringer" not in name else 0.22 + 0.05 * (number % 4))
            slit = figure.intersection(shapely.box(x - 1 / view.zoom, low, x + 1 / view.zoom, high))
            tip = (figure if slit.is_empty else slit).representative_point()
            tips.append((view.x(tip.x), view.y(tip.y), name))
    tips.sort()
    places = spread(np.array([x for x, _, _ in tips]) + 5, 22) if tips else np.empty(0)
    for (x, tip_y, name), place in zip(tips, places, strict=True):
        view.board.text(name, place, y, align="center")
        view.board.leader((place, y + SMALL + 1), (x, tip_y))


def _name_above(view: View, members: Members, y: float) -> None:
    """The names of the masts and bulkheads in a row over the profile, each with a leader to where it meets the deck."""
    tips = []
    for piece in members.of("Masts", "Bulkheads"):
        x = _foot(members, piece).centroid.x if piece.item == "Masts" else piece.centre[X]
        z = float(members.vessel.interior.deck(x)) + (
            0.5 * members.structure.deck_depth if piece.item == "Masts" else 0
        )
        tips.append((view.x(x), view.y(z), textwrap.wrap(one_line(piece.name), 13, max_lines=3, placeholder="…")))
    tips.sort()
    places = spread(np.array([x for x, _, _ in tips]), _NAME_PITCH) if tips else np.empty(0)
    for (x, tip_y, lines), place in zip(tips, places, strict=True):
        for row, line in enumerate(reversed(lines)):
            view.board.text(line, place, y + row * 1.6 * SMALL, align="center")
        view.board.leader((place, y - 1.5), (x, tip_y))


def _number_frames(view: View, members: Members, y: float) -> None:
    """A scale with a tick at each frame, and numbers as close as they can be read."""
    frames = members.structure.frames
    pitch = view.zoom * members.structure.spacing
    every = next((step for step in (1, 2, 5, 10) if step * pitch > text_width("000", SMALL) + 3), 20)
    view.board.line(FRAMES, [(view.x(frames[0]), y), (view.x(frames[-1]), y)])
    view.board.text("Frame", view.x(frames[0]) - 4, y - 5.5, align="right")
    for number, x in enumerate(frames, start=1):
        view.board.line(FRAMES, [(view.x(x), y), (view.x(x), y - (1 if number % every else 2))])
        if number % every == 0:
            view.board.text(str(number), view.x(x), y - 5.5, align="center")


def _foot(members: Members, mast: Piece) -> Geometry:
    """A mast, cut just above the deck, or above its heel if that is higher."""
    deck = float(members.vessel.interior.deck(mast.centre[X]))
    return cut(mast, Z, max(deck, float(mast.triangles[..., Z].min())) + 0.1)


def _reaches(piece: Piece, x: float) -> bool:
    return bool(piece.triangles[..., X].min() < x < piece.triangles[..., X].max())
