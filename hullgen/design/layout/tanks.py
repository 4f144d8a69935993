"""A gulet's usual tanks: boxes that lie wholly inside her lining, as low as they fit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from hullgen.design.layout.site import Site
from hullgen.vessel.arrangement.below_deck.hold import Box, Span
from hullgen.vessel.measure import Measure, percent
from hullgen.vessel.tanks import TankSpec

WASTE_TANK = "Holding tank"  # it fills as the others empty
_TYPICAL_DISPLACEMENT = 110.0  # t, of a gulet with the capacities below
_WIDEST, _TALLEST = 0.2, 0.4  # of her beam, which keeps a free surface small, and of her depth
_ENOUGH = 0.7  # of the usual capacity
_GAP = 0.002  # of LWL, round a tank: more than the rounding of a percentage


@dataclass(frozen=True)
class Liquid:
    """What a tank or a pair of them holds: the usual `capacity` in m^3, from memory, and the `density` in t/m^3."""

    name: str
    capacity: float
    density: float
    is_paired: bool = True


FUEL, WATER, WASTE = Liquid("Fuel", 3.0, 0.85), Liquid("Water", 6.0, 1.0), Liquid(WASTE_TANK, 2.0, 1.0, is_paired=False)


def fit_tanks(site: Site, liquid: Liquid, spaces: Sequence[Span], taken: Sequence[Box]) -> tuple[list[TankSpec], float]:
    """The tanks for a liquid, and the share of its usual capacity that they hold. There are none if none fits.

    Args:
        site: her hull.
        liquid: what they hold.
        spaces: ranges of x in metres, each within one compartment. The first with room enough is taken.
        taken: what they must keep clear of.
    """
    volume = liquid.capacity * site.displacement / _TYPICAL_DISPLACEMENT / (2 if liquid.is_paired else 1)
    best, most = None, 0.1 * volume
    for space in spaces:
        box = _best_box(site, space, volume, taken, is_paired=liquid.is_paired)
        if box and (held := _volume(box)) > most:
            best, most = box, held
        if most >= _ENOUGH * volume:
            break
    if best is None:
        return [], 0.0
    extent = site.extent
    near, far = _inwards(best.y, 0.0, extent.beam / 2)
    tank = TankSpec(
        name=liquid.name,
        x=_inwards(best.x, extent.aft, extent.length),
        y=(near, far),
        z=_inwards(best.z, extent.base, extent.depth),
        density=liquid.density,
    )
    if not liquid.is_paired:
        return [tank], most / volume
    mirrored = replace(far, value=-far.value), replace(near, value=-near.value)
    return [
        replace(tank, name=f"{liquid.name} port"),
        replace(tank, name=f"{liquid.name} starboard", y=mirrored),
    ], most / volume


def _best_box(site: Site, space: Span, volume: float, taken: Sequence[Box], *, is_paired: bool) -> Box | None:
    """Of the boxes in a space that hold the volume, the lowest; or else the largest. One of a pair lies to port."""
    hold, gap = site.hold, _GAP * site.lwl
    aft, forward = space[0] + gap + 0.02, space[1] - gap - 0.02
    widest = _WIDEST * site.extent.beam
    lengths = {min(forward - aft, each * volume ** (1 / 3)) for each in (0.6, 1.0, 1.5, 2.3, 3.5)}
    found = []
    for length in sorted(lengths) if forward > aft else ():
        for start in np.unique(np.linspace(aft, forward - length, 3)):
            x = np.linspace(start, start + length, 7)
            beside = [box for box in taken if box.overlap(Box("", (x[0] - gap, x[-1] + gap)))]
            roof = float(hold.overhead(x, np.inf).min()) - gap
            feet = np.linspace(hold.floor_top(x).max(), roof, 40)[:-1]
            side = hold.half_breadth(x[:, None], feet).min(axis=0) - gap / 2
            for inner in (
                {gap / 2, *(box.y[1] + 2 * gap for box in beside if 0 < box.y[1] < np.inf)} if is_paired else {0.0}
            ):
                outer = np.minimum(side, inner + widest if is_paired else widest / 2)
                breadth = (outer - inner) * (1 if is_paired else 2)
                top = np.minimum(
                    feet + np.minimum(volume / length / breadth.clip(1e-6), _TALLEST * site.extent.depth), roof
                )
                for box in beside:
                    meets = (box.y[0] < outer + gap) & (box.y[1] > (inner if is_paired else -outer) - gap)
                    top = np.where(meets & (feet < box.z[1] + gap), np.minimum(top, box.z[0] - gap / 2), top)
                held = length * breadth.clip(0) * (top - feet).clip(0) * (np.minimum(breadth, top - feet) > 4 * gap)
                shortfall = np.round(1 - held / volume, 2)
                index = np.lexsort((feet + top, shortfall))[0]
                if held[index] > 0:
                    y = (inner if is_paired else -outer[index], outer[index])
                    box = Box("", (x[0], x[-1]), y, (feet[index], top[index]))
                    found.append((shortfall[index], feet[index] + top[index], box))
    return next((box for *_, box in sorted(found, key=lambda each: each[:2]) if hold.holds(box)), None)


def _volume(box: Box) -> float:
    return math.prod(high - low for low, high in (box.x, box.y, box.z))


def _inwards(span: Span, origin: float, whole: float) -> tuple[Measure, Measure]:
    """A range as percentages of `whole`, each end rounded towards the other."""
    low, high = (1000 * (end - origin) / whole for end in span)
    return percent(math.ceil(low) / 10), percent(math.floor(high) / 10)
