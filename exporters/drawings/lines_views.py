"""The three views of a lines plan: body plan, profile, and half-breadth plan with the diagonals below it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from exporters.drawings.curve_names import Unnamed
from exporters.drawings.drafting import LEADERS, SMALL, Board, spread
from exporters.drawings.drawing import Layer, Point
from exporters.drawings.lettering import text_width
from hullgen.constants import Array
from hullgen.geometry.hull import Hull
from hullgen.lofting.crossings import X, crossings
from hullgen.lofting.grid import DESIGN_WATERLINE, INTERVALS, Station, millimetres
from hullgen.lofting.lines import Lines
from hullgen.lofting.offsets import along_diagonal

GRID = Layer("GRID", "grey", 0.13)
DATUMS = Layer("DATUMS", "black", 0.25)
STATIONS = Layer("STATIONS", "black", 0.25)
WATERLINES = Layer("WATERLINES", "blue", 0.25)
DWL = Layer("DWL", "blue", 0.5)
BUTTOCKS = Layer("BUTTOCKS", "green", 0.25)
DIAGONALS = Layer("DIAGONALS", "red", 0.25)
SHEER = Layer("SHEER", "black", 0.5)
PROFILE = Layer("PROFILE", "black", 0.5)
KNUCKLES = Layer("KNUCKLES", "black", 0.35)
BACKBONE = Layer("BACKBONE", "black", 0.35)
RABBET = Layer("RABBET", "red", 0.25)
DECK = Layer("DECK", "black", 0.18, (4.0, 1.5))

OVERRUN = 3.0  # of grid lines past the hull, in mm on the paper
_NUMBER_PITCH = 1.6 * SMALL
_MARKS: dict[float, str] = {0: "AP", INTERVALS / 2: "Midships", INTERVALS: "FP"}


@dataclass(frozen=True)
class Extent:
    """What the views must hold, in metres."""

    aft: float
    forward: float
    bottom: float
    top: float
    half_beam: float
    diagonal: float

    @classmethod
    def of(cls, hull: Hull, lines: Lines) -> "Extent":
        heights = np.concatenate([*lines.profile, *lines.sheer, *lines.deck])[:, 2]
        reach = (along_diagonal(piece, plane).max() for plane, cut in lines.diagonals.items() for piece in cut)
        return cls(*hull.overall_ends, min(heights.min(), 0), heights.max(), hull.beam / 2, max(reach, default=0))


@dataclass(frozen=True)
class View:
    """A place on the board. `origin` is where the hull's origin falls, and `zoom` is mm of paper to the metre."""

    board: Board
    origin: Point
    zoom: float

    def x(self, metres: float) -> float:
        return self.origin[0] + self.zoom * metres

    def y(self, metres: float) -> float:
        return self.origin[1] + self.zoom * metres

    def draw(self, layer: Layer, pieces: Iterable[Array], project: Callable[[Array], Array]) -> list[Array]:
        """Draw the pieces of a line, and return them as they lie on the paper."""
        flat = [self.origin + self.zoom * project(piece) for piece in pieces]
        for piece in flat:
            self.board.line(layer, piece)
        return flat

    def rule(self, levels: Iterable[tuple[float, str, Layer]], left: float, right: float) -> None:
        """Level lines, each given as its height in metres, its name and its layer, and named at both ends."""
        rising = sorted(levels, key=lambda level: level[0])
        places = spread(np.array([self.y(height) for height, _, _ in rising]), 1.55 * SMALL)
        for (height, name, layer), place in zip(rising, places - SMALL / 2, strict=True):
            self.board.line(layer, [(left, self.y(height)), (right, self.y(height))])
            self.board.text(name, left - 1.2, place, align="right")
            self.board.text(name, right + 1.2, place)


def draw_profile(view: View, hull: Hull, lines: Lines, extent: Extent) -> list[Unnamed]:
    """Draw the profile, and return the curves that are still to be named."""
    left, right = view.x(extent.aft) - OVERRUN, view.x(extent.forward) + OVERRUN
    bottom = view.y(extent.bottom) - OVERRUN
    _rule_waterlines(view, lines, left, right)
    _rule_stations(view, lines, bottom, view.y(extent.top) + OVERRUN)

    def side_on(points: Array) -> Array:
        return points[:, [0, 2]]

    view.draw(PROFILE, lines.profile, side_on)
    view.draw(DECK, lines.deck, side_on)
    _draw_edges(view, lines, side_on)
    aft, forward = hull.waterline_ends
    spans = (("LWL", aft, forward, 7), ("LOA", extent.aft, extent.forward, 15))
    for name, start, end, offset in spans:
        ends = ((view.x(start), bottom - 6), (view.x(end), bottom - 6))
        view.board.dimension(f"{name} {millimetres(end - start)}", *ends, offset=-offset)
    ahead = view.x(aft + 0.8 * hull.lwl)
    return [Unnamed(plane.name, view.draw(BUTTOCKS, cut, side_on), ahead) for plane, cut in lines.buttocks.items()]


def draw_half_breadths(view: View, hull: Hull, lines: Lines, extent: Extent) -> list[Unnamed]:
    """Draw the half-breadth plan and the diagonals, and return the curves that are still to be named."""
    left, right = view.x(extent.aft) - OVERRUN, view.x(extent.forward) + OVERRUN
    view.rule([(0, "CL", DATUMS), *((plane.y, plane.name, GRID) for plane in lines.grid.buttocks)], left, right)
    _rule_stations(view, lines, view.y(-extent.diagonal) - OVERRUN, view.y(extent.half_beam) + OVERRUN)

    def from_above(points: Array) -> Array:
        return points[:, :2]

    ahead, middle = (view.x(hull.waterline_ends[0] + share * hull.lwl) for share in (0.85, 0.5))
    names = [Unnamed("Sheer", _draw_edges(view, lines, from_above), ahead)]
    for waterline, cut in lines.waterlines.items():
        layer = DWL if waterline.name == DESIGN_WATERLINE else WATERLINES
        names.append(
            Unnamed(waterline.name, view.draw(layer, cut, from_above), ahead if waterline.z >= hull.draft else middle)
        )
    for diagonal, cut in lines.diagonals.items():
        laid_flat = [np.column_stack([piece[:, 0], -along_diagonal(piece, diagonal)]) for piece in cut]
        names.append(Unnamed(diagonal.name, view.draw(DIAGONALS, laid_flat, from_above), middle))
    return names


def draw_body_plan(view: View, hull: Hull, lines: Lines, extent: Extent) -> list[Unnamed]:
    """Draw the afterbody to the left and the forebody to the right, and return the lines still to be named."""
    board = view.board
    heads = {station: crossings(lines.sheer, X, station.x) for station in lines.stations}
    heads = {station: points[0] for station, points in heads.items() if len(points)}
    # The bodies part as near amidships as the deck is still at its widest, so that no section folds back far.
    wide = 0.99 * max(head[1] for head in heads.values())
    parting = max(heads, key=lambda station: (min(heads[station][1], wide), -abs(station.number - INTERVALS / 2)))
    bodies = {side: [station for station in lines.stations if side * (station.x - parting.x) >= 0] for side in (-1, 1)}
    # There must be room for the diagonals' names, and for the sections' numbers side by side.
    half_width = max(view.zoom * extent.half_beam + 24, _NUMBER_PITCH * (max(map(len, bodies.values())) + 1))
    left, right = view.x(0) - half_width, view.x(0) + half_width
    bottom, top = view.y(extent.bottom) - OVERRUN, view.y(extent.top) + OVERRUN
    _rule_waterlines(view, lines, left, right)
    board.line(DATUMS, [(view.x(0), bottom), (view.x(0), top)])
    board.text("CL", view.x(0), bottom - 1.2 - SMALL, align="center")

    names = []
    for side, body in bodies.items():

        def end_on(points: Array, side: int = side) -> Array:
            return points[:, 1:] * [side, 1]

        for station in body:
            view.draw(STATIONS, lines.stations[station], end_on)
        view.draw(SHEER, _beyond(lines.sheer, parting.x, side), end_on)
        for edge in (*lines.knuckles.values(), lines.deck_ends):
            view.draw(KNUCKLES, _beyond(edge, parting.x, side), end_on)
        _number_sections(view, {station: heads[station] for station in body if station in heads}, side, half_width)
        for buttock in lines.grid.buttocks:
            x = view.x(side * buttock.y)
            board.line(GRID, [(x, bottom), (x, top)])
            board.text(buttock.name, x + SMALL / 2, bottom - 1.2, align="right", rotation=90)
        for diagonal in lines.grid.diagonals:
            slope = np.tan(np.radians(diagonal.angle))
            out = min((half_width - OVERRUN) / view.zoom, (diagonal.z - extent.bottom) / max(slope, 1e-9))
            trace = np.array([[0, 0, diagonal.z], [0, out, diagonal.z - slope * out]])
            names.append(Unnamed(diagonal.name, view.draw(DIAGONALS, [trace], end_on), view.x(side * out)))

    below = bottom - 3 - max((text_width(buttock.name, SMALL) for buttock in lines.grid.buttocks), default=SMALL)
    beam_ends = ((view.x(side * extent.half_beam), below) for side in (-1, 1))
    board.dimension(f"Beam {millimetres(hull.beam)}", *beam_ends, offset=-6)
    beside = right + 3 + max(text_width(waterline.name, SMALL) for waterline in lines.grid.waterlines)
    for name, height, offset in (("Draft", hull.draft, 7), ("Depth", hull.depth, 15)):
        board.dimension(f"{name} {millimetres(height)}", (beside, view.y(0)), (beside, view.y(height)), offset=-offset)
    return names


def _draw_edges(view: View, lines: Lines, project: Callable[[Array], Array]) -> list[Array]:
    for edge in lines.knuckles.values():
        view.draw(KNUCKLES, edge, project)
    view.draw(KNUCKLES, lines.deck_ends, project)
    return view.draw(SHEER, lines.sheer, project)


def _rule_waterlines(view: View, lines: Lines, left: float, right: float) -> None:
    levels = [(plane.z, plane.name, DWL if plane.name == DESIGN_WATERLINE else GRID) for plane in lines.grid.waterlines]
    view.rule([(0, "Base", DATUMS), *levels], left, right)


def _rule_stations(view: View, lines: Lines, bottom: float, top: float) -> None:
    for station in sorted(lines.grid.stations, key=lambda station: station.number % 1):  # whole numbers first
        x = view.x(station.x)
        view.board.line(GRID, [(x, bottom), (x, top)])
        view.board.text(station.name, x, bottom - 1.2 - SMALL, align="center")
        if mark := _MARKS.get(station.number):
            view.board.text(mark, x, top + 1.5, align="center")


def _number_sections(view: View, heads: dict[Station, Array], side: int, half_width: float) -> None:
    """Number one body's sections above the sheer, with leaders, since their heads crowd together amidships."""
    stations = sorted(heads, key=lambda station: -side * station.x)
    breadths, heights = view.zoom * np.array([heads[station][1:] for station in stations]).T
    outwards = np.maximum.accumulate(breadths)
    places = spread(outwards, _NUMBER_PITCH, least=SMALL, most=half_width - _NUMBER_PITCH)
    for station, breadth, height, place in zip(stations, breadths, heights, places, strict=True):
        passed = np.linspace(min(place, breadth) - SMALL, max(place, breadth) + SMALL, 12)
        x, y = view.x(0) + side * place, view.y(0) + np.interp(passed, outwards, heights).max() + 6
        view.board.line(LEADERS, [(view.x(0) + side * breadth, view.y(0) + height), (x, y - 2), (x, y - 0.6)])
        view.board.text(station.name, x + SMALL / 2, y, rotation=90)


def _beyond(pieces: Iterable[Array], x: float, side: int) -> list[Array]:
    """The parts of edges that lie forward of `x` if `side` is 1, or aft of it if -1."""
    parts = []
    for piece in pieces:
        kept = side * (piece[:, 0] - x) >= 0
        for run in np.split(np.arange(len(piece)), np.flatnonzero(np.diff(kept)) + 1):
            if kept[run[0]]:
                before, after = piece[max(run[0] - 1, 0) : run[0] + 1], piece[run[-1] : run[-1] + 2]
                parts.append(np.vstack([crossings([before], X, x), piece[run], crossings([after], X, x)]))
    return parts
