"""The side area that a bulwark and open deckhouses add to that of the hull."""

import numpy as np

from hullgen.constants import Array
from hullgen.geometry.interior import Interior
from hullgen.hydrostatics.slicing import slice_faces
from hullgen.vessel.arrangement.deck.bulwark import Bulwark
from hullgen.vessel.deckhouse import Deckhouse
from hullgen.vessel.loading.condition import WindArea


def house_windage(houses: tuple[Deckhouse, ...]) -> tuple[WindArea, ...]:
    """Each house seen from abeam, but for the enclosed ones, which count as part of the hull."""
    return tuple(
        WindArea(house.name, (house.x[1] - house.x[0]) * house.height, _crown(house) + house.height / 2)
        for house in houses
        if not house.enclosed
    )


def _crown(house: Deckhouse) -> float:
    """The mean z along a house of the highest of the deck under it, which is the hull's own outline from abeam."""
    _, station, points = slice_faces(house.floor.vertices[house.floor.faces], _strips(*house.x, count=20)[0])
    highest = np.full(20, -np.inf)
    np.maximum.at(highest, station, points[..., 2].max(axis=0))
    return float(highest[np.isfinite(highest)].mean())


def bulwark_windage(bulwark: Bulwark, houses: tuple[Deckhouse, ...], interior: Interior) -> tuple[WindArea, ...]:
    """What shows of the bulwark and its guard rail from abeam, beyond the deck's camber and the houses."""
    areas = []
    sheer, cap = bulwark.line(0), bulwark.line(bulwark.height)
    x, widths = _strips(cap[:, 0].min(), cap[:, 0].max(), *(end for house in houses for end in house.x))
    top = np.interp(x, cap[:, 0], cap[:, 2])
    hidden = interior.deck(x) + sum(house.height * ((house.x[0] < x) & (x < house.x[1])) for house in houses)
    for end, beyond in ((0, x < sheer[0, 0]), (-1, x > sheer[-1, 0])):  # where it leans out over the bow or the stern
        leaning = (x[beyond] - sheer[end, 0]) / (cap[end, 0] - sheer[end, 0])
        hidden[beyond] = sheer[end, 2] + bulwark.height * leaning
    bands = {"Bulwark": (top, 1.0)}
    if bulwark.rail is not None:
        gap, t = bulwark.rail - bulwark.height, bulwark.thickness
        # Both sides count, since the wind blows through the first.
        solid = 2 * (0.8 * t / gap + t * bulwark.stanchions / np.ptp(x))
        bands["Guard rail"] = (top + gap, min(solid, 1.0))
    for name, (upper, share) in bands.items():
        depth = (upper - hidden).clip(0)
        if (area := float(depth @ widths)) > 1e-6:
            areas.append(WindArea(name, float(share * area), float((upper - depth / 2) * depth @ widths) / area))
        hidden = np.maximum(hidden, upper)
    return tuple(areas)


def _strips(aft: float, forward: float, *breaks: float, count: int = 400) -> tuple[Array, Array]:
    """The middles and the widths of narrow strips, none of which straddles a break."""
    edges = np.union1d(np.linspace(aft, forward, count + 1), np.clip(breaks, aft, forward))
    return (edges[1:] + edges[:-1]) / 2, np.diff(edges)
