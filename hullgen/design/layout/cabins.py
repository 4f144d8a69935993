"""A gulet's usual cabins: one aft, doubles each side of a passage ahead of the engine room, and the crew's forward."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from hullgen.design.layout.site import Site
from hullgen.errors import InputError
from hullgen.vessel.arrangement.below import MOST_YACHT_GUESTS
from hullgen.vessel.arrangement.below_deck.hold import Span
from hullgen.vessel.arrangement.below_deck.machinery import POWER_PER_TONNE, engine_size
from hullgen.vessel.arrangement.below_deck.rooms import Room
from hullgen.vessel.measure import Measure
from hullgen.vessel.specs.below import CabinSpec

LONGEST_COMPARTMENT = 0.3  # of LWL
# Lengths of cabins in metres. From the second on, there is room for heads beside a berth.
_SHORTEST, _WITH_HEADS, _LONGEST = 2.5, 3.05, 5.5
_ROOMY_AFT = 3.0  # m^2 of sole in each of two aft cabins
_AFT_HEADROOM = 1.6  # m; with less, her stern is better used as a lazarette


@dataclass(frozen=True)
class CabinPlan:
    """Her cabins and their `rooms`, the ends of her engine room, and the x of each bulkhead by its name."""

    cabins: tuple[CabinSpec, ...]
    rooms: tuple[Room, ...]
    engine_room: Span
    bulkheads: dict[str, float]

    def berths(self, use: str) -> int:
        return sum(cabin.sleeps for cabin in self.cabins if cabin.use == use)


def plan_cabins(site: Site, guests: int | None) -> CabinPlan:
    """The plan for so many guests, or for as many as is usual and fits. Too many are refused."""
    planner = _Planner(site, may_cramp=guests is not None)
    wanted = min(MOST_YACHT_GUESTS, 2 * int((site.lwl - 5) / 2.5)) if guests is None else guests
    doubles = math.ceil(max(wanted, 0) / 2)
    plans = (plan for count in range(min(doubles, planner.most_doubles), -1, -1) for plan in planner.plans(count))
    plan = next(plans, None) or planner.without_cabins()
    if guests is not None and plan.berths("guest") < guests:
        raise InputError(
            f"this hull has no room for {guests} guests: the most that fit in double cabins is {plan.berths('guest')}"
        )
    return plan


class _Planner:
    def __init__(self, site: Site, *, may_cramp: bool) -> None:
        self.site = site
        self._engine_length = engine_size(POWER_PER_TONNE * site.displacement)[0]
        self.collision, self.crew = self._bow()
        self.aft_cabin = self._aft_cabin()
        self.forward_end = site.extent.x(self.crew.x[0]) if self.crew else self.collision
        pair = site.rooms(self._row("Aft cabin", self.aft_cabin, 2)) if self.aft_cabin else None
        # How many cabins may lie aft, the best first.
        self._aft_counts = [1, 0] if self.aft_cabin else [0]
        if pair and pair[0].area >= _ROOMY_AFT:
            self._aft_counts.insert(1, 2)
        elif pair and may_cramp:
            self._aft_counts.append(2)

    @property
    def most_doubles(self) -> int:
        """No plan holds more."""
        return 2 + 2 * int((self.forward_end - self._engine_room(None)[1]) / _SHORTEST)

    def plans(self, doubles: int) -> Iterator[CabinPlan]:
        """Each plan with so many double cabins that fits, the best first."""
        for shortest in (_WITH_HEADS, _SHORTEST):
            for aft in self._aft_counts if doubles > 1 else [0]:
                engine_room, ahead = self._engine_room(self.aft_cabin if aft else None), doubles - aft
                length = self.forward_end - engine_room[1]
                for rows in range(math.ceil(ahead / 2), min(ahead, int(length / shortest)) + 1):
                    if plan := self._plan(aft, engine_room, [2] * (ahead - rows) + [1] * (2 * rows - ahead), shortest):
                        yield plan

    def without_cabins(self) -> CabinPlan:
        engine_room = self._engine_room(None)
        return CabinPlan((), (), engine_room, self._bulkheads(engine_room, {}, engine_room[1]))

    def _plan(self, aft: int, engine_room: Span, rows: list[int], shortest: float) -> CabinPlan | None:
        """With `aft` cabins abaft the engine room, and rows of one or two cabins ahead of it."""
        site, start, end = self.site, engine_room[1], self.forward_end
        walls, cabins = {}, []
        if aft and self.aft_cabin:
            walls["Aft peak bulkhead"] = self.aft_cabin[0]
            cabins += self._row("Aft cabin", self.aft_cabin, aft)
        longest = float(np.clip(LONGEST_COMPARTMENT * site.lwl, _WITH_HEADS + 0.2, _LONGEST))
        if not rows or end - start > longest * len(rows) + 0.05 * site.lwl:
            end = site.on_frame(start + longest * len(rows))
        edges = np.linspace(start, end, len(rows) + 1)
        parts = min(math.ceil((end - start) / (LONGEST_COMPARTMENT * site.lwl)), len(rows))
        for number in range(1, parts):
            edge = int(number * len(rows) / parts + 0.5)
            framed = np.interp(range(len(edges)), [0, edge, len(rows)], [start, site.on_frame(edges[edge]), end])
            edges = framed if parts == 2 and np.diff(framed).min() >= shortest else edges
            walls["Cabin bulkhead" + (f" {number}" if parts > 2 else "")] = site.extent.x(site.place(edges[edge]))
        for number, (span, count) in enumerate(zip(pairwise(edges.tolist()), rows, strict=True), 1):
            is_forward = count == 1 and number == len(rows) > 1
            cabins += self._row("Forward cabin" if is_forward else f"Cabin {number}", span, count)
        if self.crew:
            cabins.append(self.crew)
        bulkheads = self._bulkheads(engine_room, walls, end)
        if (rooms := site.rooms(cabins, list(bulkheads.values()))) is None:
            return None
        # Soles that are percentages keep clear of the tanks and the ballast under them when the hull is reshaped.
        cabins = [replace(cabin, sole=site.level(room.sole)) for cabin, room in zip(cabins, rooms, strict=False)]
        rooms = site.rooms(cabins, list(bulkheads.values()))
        return None if rooms is None else CabinPlan(tuple(cabins), tuple(rooms), engine_room, bulkheads)

    def _row(self, name: str, x: Span, count: int) -> list[CabinSpec]:
        cabin = CabinSpec(name=name, x=self.site.span(x), berths=2)
        if count == 1:
            return [cabin]
        return [
            replace(cabin, name=f"{name} port", side="port"),
            replace(cabin, name=f"{name} starboard", side="starboard"),
        ]

    def _bulkheads(self, engine_room: Span, others: dict[str, float], hold_from: float) -> dict[str, float]:
        """From aft, with enough of them in the hold that lies empty ahead of `hold_from`."""
        site = self.site
        walls = {
            "Aft peak bulkhead": site.on_frame(site.at(0.1)),
            "Engine room aft bulkhead": engine_room[0],
            "Engine room forward bulkhead": engine_room[1],
            "Collision bulkhead": self.collision,
            **({"Crew bulkhead": self.forward_end} if self.crew else {}),
            **others,
        }
        parts = math.ceil((self.forward_end - hold_from) / (LONGEST_COMPARTMENT * site.lwl))
        starts = [site.on_frame(x) for x in np.linspace(hold_from, self.forward_end, parts, endpoint=False)]
        for number, x in enumerate((x for x in starts if x not in walls.values()), 1):
            walls[f"Hold bulkhead {number}"] = x
        return dict(sorted(walls.items(), key=lambda wall: wall[1]))

    def _engine_room(self, aft_cabin: Span | None) -> Span:
        site = self.site
        aft = aft_cabin[1] if aft_cabin else site.on_frame(site.at(0.28))
        return aft, site.on_frame(aft + min(max(self._engine_length + 1.0, 0.14 * site.lwl), 0.25 * site.lwl))

    def _aft_cabin(self) -> Span | None:
        """The ends of a cabin with headroom. It keeps the heavy engine room far enough forward for her trim."""
        site = self.site
        length = float(np.clip(0.2 * site.lwl, _WITH_HEADS + 0.25, _LONGEST))
        for share in (0.28, 0.31):
            forward = site.on_frame(site.at(share))
            span = site.on_frame(forward - length), forward
            rooms = site.rooms(self._row("Aft cabin", span, 1)) if span[0] >= site.at(0) else None
            if rooms and rooms[0].headroom >= _AFT_HEADROOM:
                return span
        return None

    def _bow(self) -> tuple[float, CabinSpec | None]:
        """The x of the collision bulkhead, and the crew's cabin abaft it if she is large enough for one."""
        site = self.site
        crew = 2 if site.lwl < 18 else 3 if site.lwl < 24 else 4
        length = 2.45 if site.lwl < 21 else float(np.clip(0.125 * site.lwl, _WITH_HEADS + 0.1, _LONGEST))
        for share in (0.94, 0.92, 0.9, 0.88, 0.85):
            collision = site.on_frame(site.at(share))
            if (aft := site.on_frame(collision - length)) < self._engine_room(None)[1] + _SHORTEST:
                break
            x = site.span((aft, collision))
            cabin = CabinSpec(name="Crew's cabin", x=x, use="crew", berths=crew)
            # Upper berths that only just fit would not outlast a small change to the hull.
            if (rooms := site.rooms([cabin])) and site.rooms([replace(cabin, sole=Measure(rooms[0].sole + 0.15))]):
                return collision, cabin
        return site.on_frame(site.at(0.92)), None
