"""Soles, partitions, berths and heads. They show that a cabin holds what it should, and have no mass of their own."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.geometry.blocks import box_block, spar_block
from hullgen.vessel.arrangement.below_deck.hold import ANYWHERE, TOUCH, Box, Hold, Span, inboard, middle
from hullgen.vessel.arrangement.below_deck.rooms import SOLE_THICKNESS, Room
from hullgen.vessel.pieces import Piece

# All in metres, and assumed.
BERTH_LENGTH, DOUBLE, SINGLE = 2.0, 1.4, 0.7
HEADS_LENGTH, _HEADS_BREADTH, _NARROWEST_HEADS = 0.95, 1.3, 0.75
PARTITION = 0.03
_DOOR, _MATTRESS = 0.6, 0.15
_BERTH_HEIGHT, _OVER_BERTH = 0.5, 0.7  # from the sole to the top of a mattress, and clear above it
_FOOT = 0.55  # a berth may taper to this share of its breadth
_AISLE = 0.2  # from the centreline to a berth at the side of a cabin that spans her


@dataclass(frozen=True, eq=False)
class Furniture:
    """Where a cabin's berths and its heads lie."""

    berths: tuple[Array, ...]  # a block for each mattress
    heads: Box | None


def furnish(hold: Hold, room: Room, wants_heads: bool | None) -> Furniture:
    """Berths at one end of a cabin and heads at the other, refusing a cabin that cannot hold them."""
    aft, forward = room.x[0] + PARTITION, room.x[1] - PARTITION
    is_wider_aft = np.subtract(*hold.half_breadth(np.array(room.x), room.sole + _BERTH_HEIGHT)) > 0
    tries = [True] if wants_heads else [True, False] if wants_heads is None and room.berths else [False]
    for has_heads in tries:
        # Heads need the wider end, since they stand on the sole. A berth lies higher, where she is wider.
        for heads_aft in (is_wider_aft, not is_wider_aft):
            taken = HEADS_LENGTH if has_heads else 0.0
            at, rest = (aft, aft + taken), (aft + taken, forward)
            if not heads_aft:
                at, rest = (forward - taken, forward), (aft, forward - taken)
            heads = _heads(hold, room, at) if has_heads and rest[0] <= rest[1] else None
            if has_heads and heads is None:
                continue
            if (berths := _berths(hold, room, rest, from_aft=not heads_aft)) is not None:
                return Furniture(berths, heads)
    wanted = f"berths for {room.berths}{' and heads' if wants_heads else ''}"
    raise InputError(
        f"the cabin {room.name!r} has no room for {wanted}: a double berth takes {BERTH_LENGTH:g} by {DOUBLE:g} m and "
        f"a single {BERTH_LENGTH:g} by {SINGLE:g} m, so make it longer, move it to where she is wider, or give it fewer"
    )


def _heads(hold: Hold, room: Room, x: Span) -> Box | None:
    """At the ship's side, leaving a way past to the berths."""
    outer = float(hold.half_breadth(np.array(x), room.sole + _BERTH_HEIGHT).min())
    inner = max(outer - _HEADS_BREADTH, inboard(room.y) + PARTITION if room.y != ANYWHERE else _DOOR / 2)
    if outer - inner < _NARROWEST_HEADS or hold.half_breadth(middle(x), room.sole) < inner + _DOOR:
        return None
    return Box(room.name, x, _to_side((inner, np.inf), -1 if room.y[1] < 0 else 1), (room.sole, np.inf))


def _berths(hold: Hold, room: Room, x: Span, *, from_aft: bool) -> tuple[Array, ...] | None:
    """Doubles for guests, and singles for the crew, which may lie two high. None if they do not all fit."""
    doubles = room.berths // 2 if room.kind == "guest" else 0
    singles = room.berths - 2 * doubles
    steps = BERTH_LENGTH * np.arange(int((x[1] - x[0] + TOUCH) // BERTH_LENGTH))
    starts = x[0] + steps if from_aft else x[1] - BERTH_LENGTH - steps
    sides = [1 if room.y[0] > 0 else -1] if room.y != ANYWHERE else [0] if doubles + singles == 1 else [1, -1]
    inner = _AISLE if room.y == ANYWHERE else inboard(room.y) + PARTITION
    places = [
        (Box("", (start, start + BERTH_LENGTH)), side, room.sole + _BERTH_HEIGHT) for start in starts for side in sides
    ]
    blocks: list[Array] = []
    while places and doubles + singles:
        place, side, lowest = places.pop(0)
        is_upper = lowest > room.sole + _BERTH_HEIGHT
        if is_upper and not singles:
            continue
        is_double = bool(doubles) and not is_upper
        block = _mattress(hold, place.x, side, inner=inner, breadth=DOUBLE if is_double else SINGLE, lowest=lowest)
        if block is not None:
            blocks.append(block)
            doubles, singles = doubles - is_double, singles - (not is_double)
            if not is_upper:
                places.append((place, side, float(block[..., 2].max()) + _OVER_BERTH))
    return None if doubles + singles else tuple(blocks)


def _mattress(hold: Hold, x: Span, side: int, *, inner: float, breadth: float, lowest: float) -> Array | None:
    """The lowest one that fits: against the port side (1), the starboard side (-1), or on the centreline (0)."""
    stations = np.linspace(*x, 5)
    highest = float(hold.overhead(stations, np.inf if side else 0.0).min()) - _OVER_BERTH + _MATTRESS
    tops = np.arange(lowest, min(highest, lowest + 1.0), 0.05)
    outer = hold.half_breadth(stations, tops[:, None] - _MATTRESS)
    room = outer - inner if side else 2 * outer
    if not len(fitting := np.flatnonzero((room.max(axis=1) >= breadth) & (room.min(axis=1) >= _FOOT * breadth))):
        return None
    top, outer = tops[fitting[0]], outer[fitting[0]]
    if side:
        edge = max(inner, outer.min() - breadth, min(outer.max() - breadth, outer.min() - _FOOT * breadth))
        y = side * np.stack([np.full(5, edge), np.minimum(outer, edge + breadth)], axis=1)
    else:
        y = np.minimum(outer, breadth / 2)[:, None] * [-1, 1]
    return np.stack(np.broadcast_arrays(stations[:, None, None], y[..., None], [top - _MATTRESS, top]), axis=-1)


def _to_side(y: Span, side: int) -> Span:
    """A range of y to port, taken to the port (1) or the starboard side (-1)."""
    return y if side > 0 else (-y[1], -y[0])


def sole_piece(hold: Hold, room: Room) -> Piece:
    slab = Box(room.name, room.x, room.y, (room.sole - SOLE_THICKNESS, room.sole))
    return _piece(f"{room.name} sole", "Soles", "teak", [hold.cut(slab, stations=9, levels=2)])


def cabin_pieces(
    hold: Hold, rooms: Sequence[Room], furniture: Sequence[Furniture], walls: Sequence[float]
) -> list[Piece]:
    """The partitions, berths and heads of cabins.

    Args:
        hold: where they lie.
        rooms: the cabins.
        furniture: that of each.
        walls: the x of each bulkhead in metres, where a cabin needs no partition.
    """
    pieces = []
    for number, (room, fitted) in enumerate(zip(rooms, furniture, strict=True)):
        blocks = [] if room.y == ANYWHERE else _passage_side(hold, room, fitted.heads)
        for end, inward in zip(room.x, (PARTITION, -PARTITION), strict=True):
            # A neighbour that spans her closes this end, and so does an earlier one on the same side.
            neighbours = [
                other
                for index, other in enumerate(rooms)
                if (other.y == room.y and index < number) or (other.y == ANYWHERE != room.y)
            ]
            closed = [*walls, *(each for other in neighbours for each in other.x)]
            if all(abs(end - each) > PARTITION for each in closed):
                blocks += _cabin_end(hold, room, (min(end, end + inward), max(end, end + inward)))
        pieces.append(_piece(f"{room.name} partitions", "Partitions", "plywood", blocks))
        for index, block in enumerate(fitted.berths, 1):
            name = f"{room.name} berth" + (f" {index}" if len(fitted.berths) > 1 else "")
            pieces.append(_piece(name, "Berths", "linen", [block]))
        if fitted.heads:
            pieces.append(_piece(f"{room.name} heads", "Heads", "white paint", _heads_blocks(hold, room, fitted.heads)))
    return [piece for piece in pieces if piece.blocks]


def _cabin_end(hold: Hold, room: Room, x: Span) -> list[Array | None]:
    """Across a side cabin, or across her with a doorway on the centreline."""
    halves = [room.y] if room.y != ANYWHERE else [_to_side((_DOOR / 2, np.inf), side) for side in (1, -1)]
    return [hold.cut(Box("", x, y, (room.sole, np.inf)), stations=2) for y in halves]


def _passage_side(hold: Hold, room: Room, heads: Box | None) -> list[Array | None]:
    """Along the passage, with a doorway beside the heads or else in the middle."""
    inner, side = inboard(room.y), 1 if room.y[0] > 0 else -1
    door = middle(room.x)
    if heads:
        offset = (HEADS_LENGTH + _DOOR) / 2 if abs(heads.y[side < 0]) < inner + _DOOR else 0.0
        door = middle(heads.x) + np.sign(door - middle(heads.x)) * offset
    lengths = (room.x[0], door - _DOOR / 2), (door + _DOOR / 2, room.x[1])
    y = _to_side((inner, inner + PARTITION), side)
    return [_wall(hold, x, y, room.sole) for x in lengths if x[1] - x[0] > PARTITION]


def _wall(hold: Hold, x: Span, y: Span, sole: float) -> Array | None:
    """A fore-and-aft partition, from the sole to the beams."""
    top = float(hold.overhead(np.array(x), max(-y[0], y[1])).min())
    return hold.cut(Box("", x, y, (sole, top)), stations=3, levels=2)


def _heads_blocks(hold: Hold, room: Room, heads: Box) -> list[Array | None]:
    """A wall towards the berths, one inboard with a doorway, and the bowl with its cistern."""
    inner, side = inboard(heads.y), 1 if heads.y[0] > 0 else -1
    is_aft = middle(heads.x) < middle(room.x)
    across = (heads.x[1] - PARTITION, heads.x[1]) if is_aft else (heads.x[0], heads.x[0] + PARTITION)
    blocks = [hold.cut(Box("", across, heads.y, heads.z), stations=2)]
    if inner > inboard(room.y) + 2 * PARTITION:
        along = (heads.x[0] + _DOOR, across[0]) if is_aft else (across[1], heads.x[1] - _DOOR)
        blocks.append(_wall(hold, along, _to_side((inner, inner + PARTITION), side), room.sole))
    x = middle(heads.x)
    back = float(hold.half_breadth(x + np.array([-0.2, 0.2]), room.sole).min())
    bowl = [(x, side * (back - 0.33), room.sole + height) for height in (0.0, 0.4)]
    cistern = box_block((x - 0.2, x + 0.2), _to_side((back - 0.15, back), side), (room.sole, room.sole + 0.7))
    return [*blocks, spar_block(bowl, (0.26, 0.36), facets=2), cistern]


def _piece(name: str, item: str, material: str, blocks: Iterable[Array | None]) -> Piece:
    shape = tuple(block for block in blocks if block is not None)
    return Piece(name=name, item=item, group="Accommodation", material=material, blocks=shape, basis="usual sizes")
