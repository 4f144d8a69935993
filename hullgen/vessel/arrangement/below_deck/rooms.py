"""Cabins, passages and the engine room: their soles, areas and headroom."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.vessel.arrangement.below_deck.hold import ANYWHERE, TOUCH, Box, Hold, Span, inboard, middle
from hullgen.vessel.measure import Extent
from hullgen.vessel.specs.below import AccommodationSpec, CabinSpec

HEADROOM, PASSAGE = 2.05, 0.8  # m, assumed
LOW_HEADROOM, LEAST_HEADROOM = 1.9, 1.2  # m: a warning below the first, and no cabin below the second
SOLE_THICKNESS = 0.03
# The least sole and a roomy one: metres outboard of the passage or of the centreline, halfway along a cabin.
_FOOTING, _ROOMY = 0.35, 1.0
_STATIONS = 9


@dataclass(frozen=True, eq=False)
class Room:
    """A cabin, a passage or the engine room, in metres."""

    name: str
    kind: str  # "guest", "crew", "passage", "engine" or "store"
    outline: Array  # (n, 2): x and y round its sole, closed
    sole: float  # z
    area: float  # m^2 of sole
    headroom: float  # the least along the middle of its sole, under the beams
    berths: int = 0
    x: Span = (0.0, 0.0)  # its ends; the hull may rise through the sole before them
    y: Span = ANYWHERE  # infinite towards the ship's side

    @property
    def box(self) -> Box:
        """The room that it takes, with its sole."""
        label = f"the cabin {self.name!r}" if self.kind in ("guest", "crew") else f"the room {self.name!r}"
        return Box(label, self.x, self.y, (self.sole - SOLE_THICKNESS, np.inf))


def measure_room(hold: Hold, name: str, kind: str, space: Box, berths: int = 0) -> Room | None:
    """A room, measured inside the lining. None if the hull leaves it no sole.

    Args:
        hold: where it lies.
        name: its own.
        kind: as in Room.
        space: its x and y in metres, and its sole as the lower z.
        berths: how many it sleeps.
    """
    sole = space.z[0]
    block = hold.cut(Box(name, space.x, space.y, (sole - SOLE_THICKNESS, sole)), stations=_STATIONS, levels=2)
    if block is None:
        return None
    starboard, port = block[:, 0, -1, :2], block[:, 1, -1, :2]
    x, breadths = port[:, 0], port[:, 1] - starboard[:, 1]
    area = float(np.diff(x) @ (breadths[1:] + breadths[:-1]) / 2)
    headroom = float(hold.overhead(x, (port[:, 1] + starboard[:, 1]) / 2).min()) - sole
    outline = np.vstack([starboard, port[::-1], starboard[:1]])
    return Room(name, kind, outline, sole, area, headroom, berths, space.x, space.y)


def place_cabins(
    hold: Hold, extent: Extent, cabins: Sequence[CabinSpec], sizes: AccommodationSpec, walls: Sequence[float]
) -> tuple[list[Room], list[Room]]:
    """The cabins in their given order, and the passages between them.

    Args:
        hold: where they lie.
        extent: what their percentages are of.
        cabins: as specified.
        sizes: the headroom and the passage's breadth.
        walls: the x of each bulkhead in metres. A passage ends there.
    """
    half = (sizes.passage or PASSAGE) / 2
    sides = {"port": (half, np.inf), "starboard": (-np.inf, -half), "both": ANYWHERE}
    boxes = {spec.name: Box(spec.name, extent.span("x", spec.x), sides[spec.side]) for spec in cabins}
    for box in boxes.values():
        _require_inside(hold, box)
    runs = _runs([box for box in boxes.values() if box.y != ANYWHERE], walls)
    soles: dict[str, float] = {}
    for run in (*runs, *([box] for box in boxes.values() if box.y == ANYWHERE)):
        soles |= dict.fromkeys((box.label for box in run), _sole_level(hold, run, sizes.headroom))
    soles |= {spec.name: extent.z(spec.sole) for spec in cabins if spec.sole is not None}
    rooms = [_cabin(hold, spec, boxes[spec.name], soles[spec.name]) for spec in cabins]
    passages = []
    for number, run in enumerate(runs, 1):
        name, sole = "Passage" if len(runs) == 1 else f"Passage {number}", min(soles[box.label] for box in run)
        space = Box(name, (run[0].x[0], max(box.x[1] for box in run)), (-half, half), (sole, np.inf))
        passages.append(measure_room(hold, name, "passage", space))
    return rooms, [each for each in passages if each]


def _require_inside(hold: Hold, box: Box) -> None:
    x = np.array(box.x)
    if (narrow := hold.half_breadth(x, hold.interior.sheer(x) - hold.deck_depth) <= inboard(box.y)).any():
        raise InputError(
            f"the cabin {box.label!r} reaches outside the hull at x = {x[narrow][0]:.2f} m: move it towards amidships"
        )


def _runs(boxes: Sequence[Box], walls: Sequence[float]) -> list[list[Box]]:
    """Side cabins in groups that share a passage."""
    runs: list[list[Box]] = []
    for box in sorted(boxes, key=lambda each: each.x):
        adjoins = runs and box.x[0] <= max(each.x[1] for each in runs[-1]) + TOUCH
        if adjoins and not any(middle(runs[-1][0].x) < wall < middle(box.x) for wall in walls):
            runs[-1].append(box)
        else:
            runs.append([box])
    return runs


def _sole_level(hold: Hold, run: Sequence[Box], given: float | None) -> float:
    """z of one level sole: the `given` or the usual headroom under the beams, or higher if the hull needs it."""
    headroom = given or HEADROOM
    inner, middles = inboard(run[0].y), np.array([middle(box.x) for box in run])
    x = np.concatenate([np.linspace(*box.x, _STATIONS) for box in run])
    over_sole = (inner + hold.half_breadth(x, hold.overhead(x) - headroom)) / 2 if inner else 0.0
    lowest = np.maximum(hold.floor_top(middles) + SOLE_THICKNESS, hold.bottom(middles, inner + _FOOTING))
    beams = hold.overhead(x, over_sole).min()
    # In a shallow hull, the last centimetres of an assumed headroom cost most of the sole.
    roomy = -np.inf if given else min(hold.bottom(middles, inner + _ROOMY).max(), beams - LOW_HEADROOM)
    return float(max(beams - headroom, lowest.max(), roomy))


def _cabin(hold: Hold, spec: CabinSpec, box: Box, sole: float) -> Room:
    space = Box(spec.name, box.x, box.y, (sole, np.inf))
    room = measure_room(hold, spec.name, spec.use, space, spec.sleeps) if np.isfinite(sole) else None
    remedy = "move it to where she is deeper and wider" if spec.sole is None else "give its sole another z"
    if room is None:
        raise InputError(f"the cabin {spec.name!r} has no sole inside the hull: {remedy}")
    if room.headroom < (TOUCH if spec.use == "store" else LEAST_HEADROOM - TOUCH):
        raise InputError(
            f"the cabin {spec.name!r} has {max(room.headroom, 0):.2f} m of headroom, and needs {LEAST_HEADROOM:g} m: "
            f"{remedy}"
        )
    return room
