"""A gulet's usual bulkheads, cabins, engine, tanks and ballast, as far as they fit in a hull."""

from itertools import pairwise
from numbers import Integral
from typing import Any

import numpy as np

from hullgen.design.layout.cabins import CabinPlan, plan_cabins
from hullgen.design.layout.levelling import BALLAST_DENSITIES, SPARE_ROOM
from hullgen.design.layout.on_deck import ABAFT_BULKHEAD
from hullgen.design.layout.site import Site
from hullgen.design.layout.tanks import FUEL, WASTE, WATER, fit_tanks
from hullgen.errors import InputError
from hullgen.vessel.arrangement.below import tank_box
from hullgen.vessel.arrangement.below_deck.ballast import Bilge
from hullgen.vessel.arrangement.below_deck.hold import Box, Span, middle
from hullgen.vessel.arrangement.below_deck.machinery import POWER_PER_TONNE, Machinery, engine_size, place_machinery
from hullgen.vessel.specs.below import AccommodationSpec, BallastSpec, BulkheadSpec, EngineSpec
from hullgen.vessel.tanks import TankSpec
from hullgen.vessel.vessel import Vessel

BALLAST_SHARE = 0.10  # of the design displacement, assumed
_BALLAST_SPAN = 0.46, 0.86  # of LWL
_BESIDE_ENGINE = 0.015  # of LWL, kept clear of tanks


def default_below(vessel: Vessel, guests: int | None) -> dict[str, Any]:
    """Vessel's arguments for what lies below her deck. Its "notes" say what was assumed or left out."""
    if guests is not None and (isinstance(guests, bool) or not isinstance(guests, Integral) or guests < 0):
        raise InputError(f"the number of guests must be a whole number, 0 or more, not {guests!r}")
    site = Site(vessel)
    plan = plan_cabins(site, guests)
    notes = []
    if guests is None:
        guests = plan.berths("guest")
        notes.append(
            f"Her first layout assumed {guests} guests: as many as is usual for a gulet of her size, and fit."
            if guests
            else "No guest cabin fits under this deck, so she has none."
        )
    crew = plan.berths("crew") or 1

    engine, machinery = _engine(site, plan.engine_room)
    taken = [room.box for room in plan.rooms]
    if machinery is None:
        notes.append("No engine of a gulet's usual power fits in this stern, so it is left out.")
    else:
        taken += _round_machinery(site, machinery)
    ballast, poured, note = _ballast(site, taken)
    tanks, tank_notes = _tanks(site, plan, [*taken, *poured, _round_mizzen(site, plan)])
    return {
        "bulkheads": [BulkheadSpec(name=name, x=site.place(x)) for name, x in plan.bulkheads.items()],
        "cabins": list(plan.cabins),
        "accommodation": AccommodationSpec(guests=int(guests), crew=crew),
        "engine": engine,
        "hull_tanks": tanks,
        "ballast": ballast,
        "notes": [*notes, *tank_notes, *note],
    }


def _engine(site: Site, room: Span) -> tuple[EngineSpec | None, Machinery | None]:
    """At the forward end of its room, where it lies lowest. Its power is left to be assumed, so it follows the hull."""
    length = engine_size(POWER_PER_TONNE * site.displacement)[0]
    spare = room[1] - room[0] - length
    spec = EngineSpec(x=site.place(room[1] - length / 2 - min(spare / 2, 0.6)))
    try:
        machinery = place_machinery(site.vessel.changed(engine=spec), site.hold, is_weighed=False)
    except InputError:
        return None, None
    return (spec, machinery) if spare > 0.002 * site.lwl else (None, None)


def _round_machinery(site: Site, machinery: Machinery) -> list[Box]:
    """The room that each engine and its shaft need."""
    beside, boxes = _BESIDE_ENGINE * site.lwl, []
    for engine, (propeller, flange) in zip(machinery.engines, machinery.shafts, strict=True):
        boxes.append(Box(engine.label, engine.x, (engine.y[0] - beside, engine.y[1] + beside), (engine.z[0], np.inf)))
        y, z = (flange[1] - beside / 2, flange[1] + beside / 2), sorted([propeller[2], flange[2]])
        boxes.append(Box("the shaft", (propeller[0], flange[0]), y, (z[0], z[1] + beside / 2)))
    return boxes


def _round_mizzen(site: Site, plan: CabinPlan) -> Box:
    """The room that the mizzen mast will need, abaft the engine room."""
    wall, reach = plan.engine_room[0], ABAFT_BULKHEAD * site.lwl
    return Box("the mizzen mast", (wall - 1.6 * reach, wall), (-reach / 2, reach / 2), (site.extent.base, np.inf))


def _ballast(site: Site, taken: list[Box]) -> tuple[list[BallastSpec], list[Box], list[str]]:
    """Her ballast, the room that it takes, and a note. With no structure she has none."""
    if site.vessel.structure is None:
        return [], [], []
    bilge, usual = Bilge(site.hold, site.vessel.hull.draft, tuple(taken)), BALLAST_SHARE * site.displacement
    ends = site.span((site.at(_BALLAST_SPAN[0]), site.at(_BALLAST_SPAN[1])))
    x = site.extent.span("x", ends)
    volume = room.mass / SPARE_ROOM if (room := bilge.room(x, 1.0)) else 0.0
    density = next((each for each in BALLAST_DENSITIES if each * volume >= usual), BALLAST_DENSITIES[-1])
    mass = float(f"{min(usual, density * volume):.3g}")
    if mass < usual / 20 or (poured := bilge.pour(0.99 * SPARE_ROOM * mass, x, density)) is None:
        return [], [], ["There is no room for ballast under her soles, so she has none."]
    note = (
        f"Her first layout assumed {mass:g} t of ballast, and its density: {mass / site.displacement:.0%} of the "
        f"design displacement{'' if mass > 0.99 * usual else ', all that fits'}, whatever she weighs."
    )
    spec = BallastSpec(name="Ballast", mass=mass, x=ends, density=density)
    return [spec], [Box("the ballast", x, z=(-np.inf, poured.top))], [note]


def _tanks(site: Site, plan: CabinPlan, taken: list[Box]) -> tuple[list[TankSpec], list[str]]:
    """Fuel beside the engine, and water and waste under the soles, or else wherever there is room. With notes."""
    engine_room = plan.engine_room
    spaces = list(pairwise([site.at(0), *(x for x in plan.bulkheads.values() if x > site.at(0))]))
    ahead = sorted((x for x in spaces if x[0] >= engine_room[1]), key=lambda x: abs(middle(x) - site.at(0.6)))
    astern = [x for x in spaces if x[1] <= engine_room[0]][::-1]
    tanks, notes = [], ["Her first layout assumed tanks in a gulet's usual proportion to her displacement."]
    for liquid, choices in (
        (FUEL, [engine_room, *sorted(ahead), *astern]),
        (WATER, [*ahead, engine_room, *astern]),
        (WASTE, [*sorted(ahead), engine_room, *astern, (plan.bulkheads["Collision bulkhead"], site.at(1))]),
    ):
        fitted, share = fit_tanks(site, liquid, choices, taken)
        tanks += fitted
        taken = [*taken, *(tank_box(tank, site.extent) for tank in fitted)]
        if share < 0.8:
            found = f"only {share:.0%} of the usual capacity fits" if fitted else "there is no room, so it is left out"
            notes.append(f"{liquid.name}: {found}.")
    return tanks, notes
