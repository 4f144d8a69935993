"""Deckhouses: their envelopes on any hull, and the buoyancy of those that are enclosed."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any

import numpy as np

from hullgen.errors import InputError, require_positive, require_within
from hullgen.geometry.appended import Appendage
from hullgen.hydrostatics.closure import Indices
from hullgen.hydrostatics.deck_patch import DeckPatch, deck_under
from hullgen.hydrostatics.inputs import Assembled, find_baseline, prepare
from hullgen.notes import Code, Note
from hullgen.parsing.table_cells import fold
from hullgen.vessel.measure import Extent, Measure
from hullgen.vessel.spec import Spec


@dataclass(frozen=True, eq=False)
class Deckhouse:
    """A house on the centreline, with upright walls and a roof that lies `height` above the deck everywhere."""

    name: str
    x: tuple[float, float]
    breadth: float
    height: float
    enclosed: bool
    floor: DeckPatch = field(repr=False)

    def envelope(self, notes: tuple[str, ...] = ()) -> Appendage:
        """Its floor, roof and walls, as a body that displaces water."""
        faces, low = self.floor.faces, self.floor.vertices
        high = low + np.array([0, 0, self.height])
        start, end = _rim(faces)
        walls = [
            np.stack(corners, axis=1)
            for corners in ((low[start], low[end], high[end]), (low[start], high[end], high[start]))
        ]
        triangles = np.concatenate([low[faces[:, ::-1]], high[faces], *walls])
        return Appendage(triangles, np.arange(len(triangles)) < len(faces), 0.0, notes, on_deck=True)


@dataclass(frozen=True, kw_only=True)
class DeckhouseSpec(Spec):
    """One [[deckhouse]]. An enclosed one is weathertight, and so buoyant."""

    name: str
    x: tuple[Measure, Measure]
    breadth: Measure
    height: float  # m above the deck
    enclosed: bool = False

    def __post_init__(self) -> None:
        require_positive("breadth", self.breadth.value)
        require_within("height", require_positive("height", self.height, "m"), 0, 40, "m")

    def fit(self, hull: Any, extent: Extent) -> Deckhouse:
        """The house on the deck of a moulded hull or a mesh. Raises InputError if it does not stand wholly on it."""
        x, breadth = extent.span("x", self.x), extent.across(self.breadth)
        y = extent.centreline - breadth / 2, extent.centreline + breadth / 2
        try:
            floor = deck_under(prepare(hull)[0], x, y, self.height)
        except InputError as error:
            raise InputError(
                f"the deckhouse {self.name!r}, {breadth:.4g} m wide from x = {x[0]:.4g} to {x[1]:.4g} m, {error}"
            ) from None
        return Deckhouse(self.name, x, breadth, self.height, self.enclosed, floor)


@dataclass(frozen=True, eq=False)
class HullWithHouses(Assembled):
    """What `with_deckhouses` gives. It keeps its parts, from which a Vessel is made again."""

    keeled: Any  # the hull, with its backbone if it has one
    houses: tuple[Deckhouse, ...]  # the enclosed ones

    @property
    def specs(self) -> tuple[DeckhouseSpec, ...]:
        return tuple(
            DeckhouseSpec(
                name=each.name,
                x=(Measure(each.x[0]), Measure(each.x[1])),
                breadth=Measure(each.breadth),
                height=each.height,
                enclosed=True,
            )
            for each in self.houses
        )


def fit_deckhouses(specs: Sequence[DeckhouseSpec], hull: Any, extent: Extent) -> tuple[Deckhouse, ...]:
    """Each house on the deck. Two may share a wall, but not overlap."""
    houses = tuple(spec.fit(hull, extent) for spec in specs)
    for one, other in combinations(houses, 2):
        aft, forward = max(one.x[0], other.x[0]), min(one.x[1], other.x[1])
        if forward - aft > 1e-9 * extent.length:
            raise InputError(
                f"the deckhouse {one.name!r} overlaps the deckhouse {other.name!r} from x = {aft:.4g} to "
                f"{forward:.4g} m: end one where the other begins"
            )
    return houses


def with_deckhouses(body: Any, houses: tuple[Deckhouse, ...], doors: Iterable[str | None] = ()) -> Any:
    """A hull or a mesh, with its backbone if it has one, and with the buoyancy of the enclosed houses.

    `doors` names the house of each door that is listed; None stands for her only house.
    """
    if not (enclosed := tuple(house for house in houses if house.enclosed)):
        return body
    solid, draft = prepare(body)
    with_door = {fold(name or houses[0].name) for name in doors}
    for house in enclosed:
        note = f"The deckhouse {house.name!r} is enclosed, so it is buoyant, and its side area counts with the hull's."
        if fold(house.name) not in with_door:
            note += " It has no door listed, so it is taken as weathertight all round."
        solid = solid.plus(house.envelope((Note(Code.HOUSE_COUNTED, note),)), find_baseline(solid))
    return HullWithHouses(getattr(body, "moulded", body), solid, draft, body, enclosed)


def _rim(faces: Indices) -> tuple[Indices, Indices]:
    """The start and the end of each edge that has a face on its left alone."""
    start, end, count = faces.ravel(), faces[:, [1, 2, 0]].ravel(), int(faces.max()) + 1
    alone = ~np.isin(start * count + end, end * count + start)
    return start[alone], end[alone]
