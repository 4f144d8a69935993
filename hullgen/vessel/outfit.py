"""Openings and windage in terms that suit any hull, and their places on one."""

from dataclasses import dataclass, replace

import numpy as np

from hullgen.geometry.hull import Hull
from hullgen.vessel.loading.condition import Loading, Opening, WindArea
from hullgen.vessel.rig.sail_plan import typical_rig
from hullgen.vessel.rig.windage import with_rig

OFF_THE_DECK = "is off the deck of this hull, and is put at the nearest place on it."
_DIGITS = 4  # of a metre or a square metre, so that a loading file has short figures


@dataclass(frozen=True)
class DeckOpening:
    """The lowest point of an opening, in metres. One that is off the centreline stands on both sides."""

    name: str
    along: float  # share of LWL, forward from its aft end
    above_deck: float
    from_side: float | None = None  # one of these two
    from_centreline: float | None = None
    area: float | None = None


@dataclass(frozen=True)
class DeckArea:
    """Side area in m^2, and the height of its centre above the mean of the sheer."""

    name: str
    area: float
    above_deck: float


@dataclass(frozen=True)
class Outfit:
    """What the rules ask for beyond the hull. As in a Loading, None means not given, and () that there are none."""

    openings: tuple[DeckOpening, ...] | None = None
    windage: tuple[DeckArea, ...] | None = None
    rig: str | None = None
    keel_area: float | None = None


def fit_out(loading: Loading, hull: Hull, outfit: Outfit) -> tuple[Loading, list[str]]:
    """The loading with the outfit in the hull's own axes, and a warning for each opening that had to be moved."""
    warnings: list[str] = []
    if outfit.openings is not None:
        loading = replace(loading, openings=_openings(hull, outfit.openings, warnings))
    if outfit.windage is not None or outfit.rig:
        rig = typical_rig(hull, outfit.rig or "ketch")  # any rig knows the mean height of the sheer
        if outfit.windage is not None:
            areas = tuple(WindArea(each.name, each.area, rig.sheer + each.above_deck) for each in outfit.windage)
            loading = replace(loading, windage=areas)
        loading = with_rig(loading, rig) if outfit.rig else loading
    if loading.windage:
        rounded = (WindArea(part.name, float(f"{part.area:.5g}"), round(part.z, _DIGITS)) for part in loading.windage)
        loading = replace(loading, windage=tuple(rounded))
    return replace(loading, keel_area=outfit.keel_area), warnings


def _openings(hull: Hull, wanted: tuple[DeckOpening, ...], warnings: list[str]) -> tuple[Opening, ...]:
    edge, crown = hull.faces["deck"].grid(np.linspace(0, 1, 401), [0.0, 0.5]).swapaxes(0, 1)
    found = []
    for each in wanted:
        asked = hull.waterline_ends[0] + each.along * hull.lwl
        x = float(np.clip(asked, edge[0, 0], edge[-1, 0]))
        side, sheer, top = (float(np.interp(x, edge[:, 0], line)) for line in (edge[:, 1], edge[:, 2], crown[:, 2]))
        out = each.from_centreline or 0.0 if each.from_side is None else side - each.from_side
        y = min(max(out, 0.0), side)
        if (x, y) != (asked, out):
            warnings.append(f"The opening {each.name!r} {OFF_THE_DECK}")
        z = top - (top - sheer) * (y / (side or 1.0)) ** 2 + each.above_deck  # a beam is a parabola
        x, y, z = (round(value, _DIGITS) for value in (x, y, z))
        places = {", port": y, ", starboard": -y} if y else {"": 0.0}
        found += [Opening(each.name + word, x, across, z, each.area) for word, across in places.items()]
    return tuple(found)
