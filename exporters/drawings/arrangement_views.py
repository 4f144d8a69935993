"""The views of a general arrangement, drawn from a vessel's own pieces."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from exporters.drawings.callouts import Callout, write_inside, write_row
from exporters.drawings.drafting import MEDIUM
from exporters.drawings.drawing import Layer, Point
from exporters.drawings.lettering import outline
from exporters.drawings.lines_views import View
from exporters.drawings.piece_outlines import Geometry, Stack, block_shadow, cut, shadow
from hullgen.constants import Array
from hullgen.hydrostatics.upright import Upright
from hullgen.lofting.grid import millimetres
from hullgen.vessel.pieces import Piece
from hullgen.vessel.vessel import Vessel

HULL = Layer("HULL", "black", 0.5)
DECK_PARTS = Layer("DECK_PARTS", "black", 0.25)
WINDOWS = Layer("WINDOWS", "blue", 0.18)
SPARS = Layer("SPARS", "black", 0.25)
RIGGING = Layer("RIGGING", "grey", 0.18)
SAILS = Layer("SAILS", "black", 0.18)
BULKHEADS = Layer("BULKHEADS", "black", 0.5)
JOINERY = Layer("JOINERY", "black", 0.18)
SOLES = Layer("SOLES", "grey", 0.18)
BERTHS = Layer("BERTHS", "green", 0.25)
MACHINERY = Layer("MACHINERY", "black", 0.35)
TANKS = Layer("TANKS", "blue", 0.25, (2.0, 1.0))
BALLAST = Layer("BALLAST", "red", 0.25, (3.0, 1.0))
WATERLINE = Layer("WATERLINE", "blue", 0.5)
DWL = Layer("DWL", "blue", 0.18, (6.0, 1.2, 1.2, 1.2))
CENTRELINE = Layer("CENTRELINE", "grey", 0.13, (8.0, 1.5, 1.5, 1.5))

# A piece's layer by its material, or else its item, or else its group.
_LAYERS = {
    "glass": WINDOWS,
    "wire": RIGGING,
    "Bulkheads": BULKHEADS,
    "Soles": SOLES,
    "Berths": BERTHS,
    "Rig": SPARS,
    "Sails": SAILS,
    "Accommodation": JOINERY,
    "Machinery": MACHINERY,
    "Tanks": TANKS,
    "Ballast": BALLAST,
}
_SEEN_THROUGH = (TANKS, BALLAST)
_UNDER_TEXT = (SOLES, *_SEEN_THROUGH)  # a room's name may be written over these
_ABEAM, _ABOVE = 1, 2  # the axis along which she is seen: from starboard, or from above
_BESIDE_VIEW = 5.0  # mm to a row of callouts
_OVERRUN = 8.0  # mm of waterline or centreline past the hull


@dataclass(frozen=True, eq=False)
class Shape:
    """A region, which hides what is at a greater `distance` from the eye, or a line, which hides nothing."""

    layer: Layer
    figure: Geometry
    distance: float


def layer_of(piece: Piece) -> Layer:
    return next((_LAYERS[key] for key in (piece.material, piece.item, piece.group) if key in _LAYERS), DECK_PARTS)


@dataclass(frozen=True, eq=False)
class Subject:
    """A vessel with a design hull, and how she floats if she does. Lengths are in metres."""

    vessel: Vessel
    afloat: Upright | None

    @cached_property
    def side(self) -> Geometry:
        """Her hull from abeam, up to the sheer."""
        net = self.vessel.hull.side.grid(np.linspace(0, 1, 241), np.linspace(0, 1, 61))[..., [0, 2]]
        rim = np.vstack([net[:, 0], net[-1], net[::-1, -1], net[0, ::-1]])
        return shapely.Polygon(rim).buffer(0).simplify(0.001)

    @cached_property
    def backbone(self) -> list[Geometry]:
        timbers = self.vessel.timbers
        return [shapely.Polygon(part.outline).buffer(0) for part in timbers.parts] if timbers else []

    @cached_property
    def deck(self) -> Geometry:
        """From above."""
        port = self.vessel.hull.side.grid(np.linspace(0, 1, 241), [1.0])[:, 0, :2]
        return shapely.Polygon(np.vstack([port, port[::-1] * [1, -1]])).buffer(0).simplify(0.001)

    @cached_property
    def crown(self) -> Geometry:
        """The deck at the centreline, from abeam."""
        x = np.linspace(*self.vessel.interior.deck_ends, 81)
        return shapely.LineString(np.column_stack([x, self.vessel.interior.deck(x)]))

    @cached_property
    def bounds(self) -> tuple[Array, Array]:
        """The least and the greatest x, y and z of all that is drawn."""
        return self._bounds_of(self.vessel.on_deck.pieces)

    @cached_property
    def unrigged_bounds(self) -> tuple[Array, Array]:
        return self._bounds_of(each for each in self.vessel.on_deck.pieces if each.group not in ("Rig", "Sails"))

    @cached_property
    def waterline(self) -> Geometry:
        """From end to end of where she floats; None if she does not."""
        if self.afloat is None:
            return None
        low, high = self.unrigged_bounds
        body, x = shapely.union_all([self.side, *self.backbone]), np.array([low[0], high[0]])
        middle, slope = x.mean(), np.tan(np.radians(self.afloat.trim))
        for _ in range(3):  # her draft is at the middle of the waterline, whose ends depend on it
            line = shapely.LineString(np.column_stack([x, self.afloat.draft + slope * (x - middle)]))
            if not (wet := line.intersection(body)).is_empty:
                middle = (wet.bounds[0] + wet.bounds[2]) / 2
        return line

    def _bounds_of(self, pieces: Iterable[Piece]) -> tuple[Array, Array]:
        aft, bottom, forward, top = shapely.total_bounds([self.side, self.crown, *self.backbone])
        half = self.vessel.hull.beam / 2
        blocks = [block.reshape(-1, 3) for piece in (*pieces, *self.vessel.below.pieces) for block in piece.blocks]
        points = np.vstack([[(aft, -half, bottom), (forward, half, top)], *blocks])
        return points.min(axis=0), points.max(axis=0)


def draw_profile(view: View, subject: Subject) -> None:
    """From starboard, with her working sails set."""
    vessel, (low, high) = subject.vessel, subject.bounds
    stern_gear = [piece for piece in vessel.below.pieces if piece.item == "Shaft and propeller"]
    shapes = [
        Shape(HULL, subject.side, -np.inf),
        Shape(DECK_PARTS, subject.crown, -vessel.hull.beam / 4),
        *(Shape(HULL, part, -vessel.extent.length / 200) for part in subject.backbone),
        *_shapes([*vessel.on_deck.pieces, *stern_gear], _ABEAM),
    ]
    sails = [piece for piece in vessel.on_deck.pieces if piece.group == "Sails"]
    for sail in sails:
        x, y = _on_paper(view, sail.centre[[0, 2]])
        view.board.text(sail.name.upper(), x, y + 1.5, height=MEDIUM, align="center")
        view.board.text(f"{sail_area(vessel, sail.name):.1f} m²", x, y - 4.5, height=MEDIUM, align="center")
    _draw(view, shapes)
    _draw_waterlines(view, subject)
    for row, (name, ends) in enumerate((("LWL", vessel.hull.waterline_ends), ("LOA", vessel.hull.overall_ends)), 1):
        points = [(view.x(end), view.y(low[2]) - 2) for end in ends]
        view.board.dimension(f"{name} {millimetres(ends[1] - ends[0])}", *points, offset=-8 * row)
    if sails and subject.waterline is not None:
        water = subject.waterline.centroid.y
        points = [(view.x(low[0]), view.y(z)) for z in (water, high[2])]
        view.board.dimension(f"Air draft {millimetres(high[2] - water)}", *points, offset=3)


def sail_area(vessel: Vessel, name: str) -> float:
    """That of the sail plan, for the piece of this name."""
    assert vessel.sail_plan is not None
    return vessel.sail_plan.sails[name.lower().removesuffix("sail")].area


def draw_inboard_profile(view: View, subject: Subject) -> None:
    """Cut on the centreline and seen from starboard, with the masts broken off."""
    vessel, (low, high) = subject.vessel, subject.unrigged_bounds
    on_deck = [each for each in vessel.on_deck.pieces if each.group not in ("Rig", "Sails") or each.item == "Masts"]
    shapes = [
        Shape(HULL, subject.side.boundary.difference(_sheer_band(subject)), -np.inf),
        Shape(HULL, subject.crown, -np.inf),
        *(Shape(DECK_PARTS, part.difference(subject.side), -vessel.extent.length / 200) for part in subject.backbone),
        *_shapes(vessel.below.pieces, _ABEAM, port_half=True),
        *_shapes(on_deck, _ABEAM, port_half=True),
    ]
    walls = [
        Callout(each.name, _on_paper(view, (each.centre[0], vessel.interior.sheer(each.centre[0]) - 0.3)))
        for each in vessel.below.pieces
        if each.item == "Bulkheads"
    ]
    named = [each for each in vessel.below.pieces if each.group in ("Tanks", "Ballast") or each.item == "Engine"]
    _write_rows(view, subject, walls, _twins_joined(view, named), (low[2], high[2]))
    _draw(view, shapes, top=high[2] + 2 / view.zoom)
    _draw_waterlines(view, subject)


def _sheer_band(subject: Subject) -> Geometry:
    """A thin region along the sheer, which a cut on the centreline does not show."""
    sheer = subject.vessel.hull.side.grid(np.linspace(0, 1, 241), [1.0])[:, 0, [0, 2]]
    return shapely.LineString(sheer).buffer(0.005)


def _twins_joined(view: View, pieces: list[Piece]) -> list[Callout]:
    """A callout for each piece, or one for those that lie behind each other."""
    places: dict[tuple[float, ...], list[str]] = {}
    for piece in pieces:
        places.setdefault(tuple(piece.centre[[0, 2]].round(2)), []).append(piece.name)
    callouts = []
    for place, (first, *others) in places.items():
        stem = first.rpartition(" ")[0] + " "
        callouts.append(
            Callout(" and ".join([first, *(name.removeprefix(stem) for name in others)]), _on_paper(view, place))
        )
    return callouts


def draw_deck_plan(view: View, subject: Subject) -> None:
    """From above, with the masts and the bowsprit cut short, and no booms or rigging."""
    vessel, (low, high) = subject.vessel, subject.unrigged_bounds
    pieces = [each for each in vessel.on_deck.pieces if each.group not in ("Rig", "Sails") or each.item == "Bowsprit"]
    stumps = _mast_sections(subject, above_deck=True)
    shapes = [Shape(HULL, subject.deck, np.inf), *_shapes(pieces, _ABOVE), *stumps.values()]
    callouts = [Callout(name, _on_paper(view, shape.figure.centroid.coords[0])) for name, shape in stumps.items()]
    for each in vessel.on_deck.fittings:
        if each.kind == "door":  # it lies under the eaves, so its place is shown by the deck that it needs
            shapes.append(Shape(SOLES, shapely.box(*np.transpose([each.patch.x, each.patch.y]).ravel()), 0.0))
        if not (each.kind == "vent" and each.patch.y[1] < 0):
            name = each.name.removesuffix(", port") + (
                ", each side" if each.kind == "vent" and each.patch.y[0] > 0 else ""
            )
            callouts.append(Callout(name, _on_paper(view, (np.mean(each.patch.x), np.mean(each.patch.y)))))
    taken = shapely.union_all([shape.figure for shape in shapes if shape.figure.area < 4])
    for house in vessel.houses:
        roof = shapely.box(house.x[0], -house.breadth / 2, house.x[1], house.breadth / 2)
        figures = f"{roof.area:.1f} m²", f"{house.height:.2f} m high"
        callout = Callout(house.name, _on_paper(view, (np.mean(house.x), -house.breadth / 4)), figures)
        if not write_inside(view.board, callout, _figure_on_paper(view, roof.difference(taken))):
            callouts.append(callout)
    _write_rows(view, subject, *_either_side(view, callouts), (low[1], high[1]))
    _draw(view, [*shapes, _centreline(view, subject)], forward=high[0] + _OVERRUN / view.zoom)


def draw_accommodation(view: View, subject: Subject) -> None:
    """From above, with the deck taken off. Tanks and ballast show through the soles."""
    vessel, (low, high) = subject.vessel, subject.unrigged_bounds
    inside = [each for each in vessel.below.pieces if not each.name.startswith("Propeller")]
    shapes = [*_shapes(inside, _ABOVE), *_mast_sections(subject, above_deck=False).values()]
    taken = shapely.union_all([shape.figure for shape in shapes if shape.layer not in _UNDER_TEXT])
    callouts = []
    for room in vessel.below.rooms:
        space = shapely.box(room.x[0], max(room.y[0], low[1]), room.x[1], min(room.y[1], high[1]))
        free = space.intersection(subject.deck).difference(taken)
        if room.kind == "engine":  # its tanks stand in plain view
            free = free.difference(shapely.union_all([each.figure.envelope for each in shapes if each.layer is TANKS]))
        sole = shapely.Polygon(room.outline).buffer(0).difference(taken)
        point = (space if sole.is_empty else sole).representative_point().coords[0]
        callout = Callout(room.name, _on_paper(view, point), (f"{room.area:.1f} m²", f"h {room.headroom:.2f} m"))
        if not write_inside(view.board, callout, _figure_on_paper(view, free)):
            callouts.append(callout)
    _write_rows(view, subject, *_either_side(view, callouts), (low[1], high[1]))
    _draw(view, [Shape(HULL, subject.deck.boundary, -np.inf), *shapes, _centreline(view, subject)])


def _mast_sections(subject: Subject, *, above_deck: bool) -> dict[str, Shape]:
    """Each mast where it leaves the deck or a roof, or else just under the deck."""
    vessel, sections = subject.vessel, {}
    for piece in (each for each in vessel.on_deck.pieces if each.item == "Masts"):
        x = piece.blocks[0][1, ..., 0].mean()
        roof = sum(house.height for house in vessel.houses if house.x[0] < x < house.x[1])
        if not (section := cut(piece, _ABOVE, vessel.interior.deck(x) + (roof if above_deck else -0.2))).is_empty:
            sections[piece.name] = Shape(SPARS, section, -np.inf)
    return sections


def _centreline(view: View, subject: Subject) -> Shape:
    (low, high), beyond = subject.unrigged_bounds, _OVERRUN / view.zoom
    return Shape(CENTRELINE, shapely.LineString([(low[0] - beyond, 0), (high[0] + beyond, 0)]), np.inf)


def _either_side(view: View, callouts: list[Callout]) -> tuple[list[Callout], list[Callout]]:
    """Those to go above a plan and those to go below it. Each on the centreline goes to the side with fewer."""
    above: list[Callout] = []
    below: list[Callout] = []
    for each in sorted(callouts, key=lambda callout: callout.point[0]):
        off = each.point[1] - view.origin[1]
        (above if off > 2 or (off > -2 and len(above) < len(below)) else below).append(each)
    return above, below


def _write_rows(
    view: View, subject: Subject, above: list[Callout], below: list[Callout], reach: tuple[float, float]
) -> None:
    """Callouts beyond the view's `reach` down and up, in metres."""
    low, high = subject.unrigged_bounds
    ends = view.x(low[0]) - _OVERRUN, view.x(high[0]) + _OVERRUN
    write_row(view.board, above, view.y(reach[1]) + _BESIDE_VIEW, ends)
    write_row(view.board, below, view.y(reach[0]) - _BESIDE_VIEW, ends)


def _draw_waterlines(view: View, subject: Subject) -> None:
    (low, high), draft, beyond = subject.unrigged_bounds, subject.vessel.hull.draft, _OVERRUN / view.zoom
    view.draw(DWL, [np.array([(low[0] - beyond, draft), (high[0] + beyond, draft)])], np.asarray)
    if subject.waterline is not None:
        view.draw(WATERLINE, [np.array(subject.waterline.coords)], np.asarray)


def _shapes(pieces: Iterable[Piece], axis: int, *, port_half: bool = False) -> Iterator[Shape]:
    """A shape for each block, seen along an axis. With `port_half`, those wholly to starboard are cut away."""
    for piece in pieces:
        layer = layer_of(piece)
        if layer in _SEEN_THROUGH:
            yield Shape(layer, shadow(piece, axis).boundary, -np.inf)
            continue
        for block in piece.blocks:
            if layer is RIGGING:
                ends = block.mean(axis=(1, 2))
                if ends[:, 1].max() < 1e-6:  # each port wire lies behind its twin
                    yield Shape(layer, shapely.LineString(np.delete(ends, axis, axis=1)), ends[:, 1].min())
            elif not port_half or block[..., 1].max() > 1e-6:
                distance = block[..., 1].min() if axis == _ABEAM else -block[..., 2].max()
                yield Shape(layer, block_shadow(block, axis), distance)


def _draw(view: View, shapes: list[Shape], *, forward: float = 1e4, top: float = 1e4) -> None:
    """Draw what shows abaft `forward` and below `top`, in metres. Lines are broken for earlier labels."""
    labels = [shapely.Polygon((outline(label) - view.origin) / view.zoom) for label in view.board.labels]
    stack = Stack(view, shapely.box(-1e4, -1e4, forward, top).difference(shapely.union_all(labels)))
    for shape in sorted(shapes, key=lambda shape: shape.distance):
        if shapely.get_dimensions(shape.figure) == 2:
            stack.add(shape.layer, [shape.figure])
        elif not shape.figure.is_empty:
            stack.lines(shape.layer, shape.figure)


def _on_paper(view: View, point: Any) -> Point:
    return view.x(float(point[0])), view.y(float(point[1]))


def _figure_on_paper(view: View, figure: Geometry) -> Geometry:
    return shapely.transform(figure, lambda points: view.origin + view.zoom * points)
