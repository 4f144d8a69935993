"""Where in a vessel's bilge more ballast can go, so that its centre lies at a given x."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np

from hullgen.constants import Array
from hullgen.vessel.arrangement.below import ballast_room
from hullgen.vessel.arrangement.below_deck.ballast import STONE_AND_CONCRETE, Bilge, Pour
from hullgen.vessel.vessel import Vessel

# t/m^3, from memory, and from the cheapest to the dearest.
MATERIALS = {"stone and concrete": STONE_AND_CONCRETE, "concrete with scrap iron": 4.0, "cast iron": 7.2, "lead": 11.3}
MIDDLE = (0.15, 0.85)  # of LWL: ballast is kept out of her ends, where it would lie high and make her pitch
_BAY = (0.03, 0.2)  # of LWL: the shortest and the longest
_FULL = 0.97  # of a bay's room, so that a lot still fits once its mass is rounded
_MOST_BAYS = 8
_MOST_LOTS = 3  # unless the mass needs more
_FEW_LOTS = 2  # a dearer material in so few lots is preferred to a cheaper one in more


@dataclass(frozen=True, eq=False)
class Stowage:
    """Ballast in place, in one lot for each bay that it needs."""

    material: str
    lots: tuple[Pour, ...]


class Bays:
    """The room that is left in her bilge, cut into lengths wherever a tank, a sole or the engine changes its height."""

    def __init__(self, vessel: Vessel) -> None:
        self._bilge = ballast_room(vessel, vessel.below, vessel.framing)
        spans = _spans(self._bilge, vessel.extent.aft, vessel.extent.length)
        rooms = [room for span in spans if (room := self._bilge.room(span, density=1.0))]
        self._rooms = sorted(sorted(rooms, key=lambda room: -room.mass)[:_MOST_BAYS], key=lambda room: room.x)
        self._volumes = _FULL * np.array([room.mass for room in self._rooms])
        self._x, _, self._z = np.reshape([room.centre for room in self._rooms], (-1, 3)).T

    @property
    def volume(self) -> float:
        """m^3, of all together."""
        return float(self._volumes.sum())

    def stow(self, mass: float, x: float) -> Stowage | None:
        """So many tonnes with their centre at x in metres, or as near as it goes. None if there is no room."""
        bays = range(len(self._rooms))
        choices = [
            (material, list(chosen))
            for material, density in MATERIALS.items()
            for count in bays
            for chosen in combinations(bays, count + 1)
            if density * self._volumes[list(chosen)].sum() >= mass
        ]
        most = max(min((len(chosen) for _, chosen in choices), default=0), _MOST_LOTS)
        choices = [choice for choice in choices if len(choice[1]) <= most]

        def rank(choice: tuple[str, list[int]]) -> tuple[float, ...]:
            density, chosen = MATERIALS[choice[0]], choice[1]
            masses = _share_out(mass, x, density * self._volumes[chosen], self._x[chosen])
            miss = round(abs(masses @ self._x[chosen] / mass - x), 2)
            return miss, max(len(chosen), _FEW_LOTS), density, masses @ self._z[chosen]

        return self._poured(mass, x, *min(choices, key=rank)) if choices else None

    def _poured(self, mass: float, x: float, material: str, chosen: Sequence[int]) -> Stowage | None:
        """A bay that is part full has its centre elsewhere than a full one, so the shares are found again."""
        density, places = MATERIALS[material], self._x[chosen]
        for _ in range(3):
            lots = []
            for number, share in enumerate(_share_out(mass, x, density * self._volumes[chosen], places).tolist()):
                if share > 0.001 * mass:
                    if (lot := self._bilge.pour(share, self._rooms[chosen[number]].x, density)) is None:
                        return None
                    places[number] = lot.centre[0]
                    lots.append(lot)
        return Stowage(material, tuple(lots))


def _spans(bilge: Bilge, aft: float, lwl: float) -> list[tuple[float, float]]:
    """The ends of each bay, in whole centimetres as they would be typed."""
    low, high = (aft + share * lwl for share in MIDDLE)
    cuts = sorted({low, high, *(end for box in bilge.obstacles for end in box.x if low < end < high)})
    spans: list[tuple[float, float]] = []
    for start, end in pairwise(cuts):
        if end - start >= _BAY[0] * lwl:
            edges = np.linspace(start, end, math.ceil((end - start) / (_BAY[1] * lwl)) + 1)
            spans += [(math.ceil(100 * one) / 100, math.floor(100 * other) / 100) for one, other in pairwise(edges)]
    return spans


def _share_out(mass: float, x: float, room: Array, places: Array) -> Array:
    """The tonnes in each bay, aftmost first, that put their centre nearest to x.

    Filling from aft and filling from forward give the two extremes, and a mix of the two gives any centre between.
    """
    from_aft = np.diff(np.minimum(np.cumsum(room), mass), prepend=0)
    from_forward = np.diff(np.minimum(np.cumsum(room[::-1]), mass), prepend=0)[::-1]
    reach = (from_forward - from_aft) @ places
    mix = np.clip((mass * x - from_aft @ places) / reach, 0, 1) if reach > 0 else 0.0
    return np.asarray(from_aft + mix * (from_forward - from_aft))
