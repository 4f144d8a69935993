"""Moving a new boat's ballast along her bilge until she floats level."""

from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from hullgen.design.layout.site import Site
from hullgen.hydrostatics.upright import float_upright
from hullgen.vessel.arrangement.below_deck.ballast import STONE_AND_CONCRETE, Bilge, Pour
from hullgen.vessel.specs.below import BallastSpec
from hullgen.vessel.vessel import Vessel

# t/m^3 of concrete with scrap, cast iron and lead, from memory. The first that is not too bulky is taken.
BALLAST_DENSITIES = 4.0, 7.2, 11.3
SPARE_ROOM = 1.25  # there is room for so many times the ballast, so that it still fits in a hull made a little smaller
LEVEL = 0.3  # degrees of trim
_REACH = 0.1, 0.92  # of LWL: the bilge in which ballast may lie
_LENGTHS = 0.4, 0.28, 0.18, 0.12  # of LWL. The longest lies lowest, and the shortest can move furthest.
_NEAR_ENOUGH, _WORTH_DENSER = 0.05, 0.1  # degrees of trim, and the gain for which a dearer ballast is taken


def level_ballast(vessel: Vessel) -> dict[str, Any]:
    """Vessel's arguments that move her one ballast to where her conditions trim least. Its mass stays the same."""
    if len(vessel.ballast) != 1 or (bilge := vessel.below.bilge) is None:
        return {}
    site, spec, now = Site(vessel), vessel.ballast[0], bilge.poured[0]
    # Each condition's trim is all but linear in the x of the ballast.
    trims, slopes = np.transpose([_trim_and_slope(vessel, loading, spec.mass) for loading in vessel.loadings])
    slope = float(slopes.mean())
    target = now.centre[0] - (trims.max() + trims.min()) / 2 / slope
    best, miss = spec, abs(target - now.centre[0])
    empty = replace(bilge, poured=())
    for density, share in (
        (each, share) for each in BALLAST_DENSITIES if each >= spec.density for share in (*_LENGTHS, None)
    ):
        if miss * slope < (_NEAR_ENOUGH if density == spec.density else 2 / 3 * LEVEL):
            break
        dense = replace(spec, density=density)
        places = _slide(site, empty, dense, share * site.lwl, target) if share else _by_bulkheads(site, empty, dense)
        for trial, poured in places:
            if abs(target - poured.centre[0]) < miss - (0.01 if density == best.density else _WORTH_DENSER) / slope:
                best, miss, now = trial, abs(target - poured.centre[0]), poured
    left = trims + slopes * (now.centre[0] - bilge.poured[0].centre[0])
    if abs(mean := (left.max() + left.min()) / 2) <= LEVEL:
        return {"ballast": [best]}
    end = "bow" if mean > 0 else "stern"
    return {"ballast": [best], "notes": [f"As first laid out she trims by the {end}, wherever her ballast lies."]}


def _trim_and_slope(vessel: Vessel, loading: Any, mass: float) -> tuple[float, float]:
    """Degrees by the bow, and how many more for each metre that so many tonnes move forward."""
    step, (x, y, z) = 0.01 * vessel.extent.length, loading.cog
    moved = replace(loading, cog=(x + step * mass / loading.displacement, y, z), weights=(), tanks=())
    trim = float_upright(vessel.solid, loading).trim
    return trim, (float_upright(vessel.solid, moved).trim - trim) / step


def _slide(site: Site, bilge: Bilge, spec: BallastSpec, length: float, target: float) -> list[tuple[BallastSpec, Pour]]:
    """Places for ballast of one length in metres, each with its centre nearer to x = `target` if it fits there."""
    low, high = site.at(_REACH[0]), site.at(_REACH[1]) - length
    start, fitted, places = float(np.clip(target - length / 2, low, high)), site.at(0.6) - length / 2, []
    for _ in range(5):
        trial = replace(spec, x=site.span((start, start + length)))
        if (poured := _pour(site, bilge, trial)) is None:
            start = (start + fitted) / 2
            continue
        places.append((trial, poured))
        fitted, start = start, float(np.clip(start + 1.2 * (target - poured.centre[0]), low, high))
        if abs(start - fitted) < 0.002 * site.lwl:
            break
    return places


def _by_bulkheads(site: Site, bilge: Bilge, spec: BallastSpec) -> list[tuple[BallastSpec, Pour]]:
    """Each place between two neighbouring bulkheads where the ballast fits, since one sole may lie above the next."""
    trials = [replace(spec, x=(aft.x, forward.x)) for aft, forward in pairwise(site.vessel.bulkheads)]
    return [(trial, poured) for trial in trials if (poured := _pour(site, bilge, trial))]


def _pour(site: Site, bilge: Bilge, spec: BallastSpec) -> Pour | None:
    """The ballast in place; None unless it fits with room to spare."""
    x, density = site.extent.span("x", spec.x), spec.density or STONE_AND_CONCRETE
    room = bilge.room(x, density)
    return bilge.pour(spec.mass, x, density) if room and room.mass >= SPARE_ROOM * spec.mass else None
