"""Openings and windage in terms that suit any hull, and their places on one."""

from dataclasses import dataclass
from typing import Any

from hullgen.geometry.hull import Hull
from hullgen.geometry.interior import Interior
from hullgen.vessel.arrangement.deck.places import both_sides, deck_point
from hullgen.vessel.loading.condition import Opening, WindArea
from hullgen.vessel.rig.sail_plan import deck_edge, mean_sheer
from hullgen.vessel.vessel import Vessel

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


def fit_out(hull: Hull, outfit: Outfit, **weight: Any) -> tuple[Vessel, list[str]]:
    """The vessel that a hull makes with this outfit, and a warning for each opening that had to be moved.

    `weight` are Vessel's arguments for her weight and her water.
    """
    warnings: list[str] = []
    openings = None if outfit.openings is None else _openings(hull, outfit.openings, warnings)
    windage = None
    if outfit.windage is not None:
        sheer = mean_sheer(deck_edge(hull))
        windage = tuple(
            WindArea(each.name, each.area, round(sheer + each.above_deck, _DIGITS)) for each in outfit.windage
        )
    rig = None if outfit.rig is None else {"kind": outfit.rig}
    return Vessel(hull, openings=openings, windage=windage, rig=rig, keel_area=outfit.keel_area, **weight), warnings


def _openings(hull: Hull, wanted: tuple[DeckOpening, ...], warnings: list[str]) -> tuple[Opening, ...]:
    interior = Interior(hull)
    found = []
    for each in wanted:
        asked = hull.waterline_ends[0] + each.along * hull.lwl
        point = deck_point(interior, asked, from_side=each.from_side, from_centreline=each.from_centreline)
        if point.moved:
            warnings.append(f"The opening {each.name!r} {OFF_THE_DECK}")
        x, y, z = (round(value, _DIGITS) for value in (point.x, point.y, point.z + each.above_deck))
        found += [Opening(each.name + word, x, across, z, each.area) for word, across in both_sides(y).items()]
    return tuple(found)
