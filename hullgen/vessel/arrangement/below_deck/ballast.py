"""Ballast, poured level into the bilge inside the frames."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.geometry.blocks import block_triangles, volume_and_centre
from hullgen.vessel.arrangement.below_deck.hold import TOUCH, Box, Hold, Span, inboard
from hullgen.vessel.pieces import Mark, Piece
from hullgen.vessel.specs.below import BallastSpec

STONE_AND_CONCRETE = 2.3  # t/m^3, from memory
_LEVELS = 33
_CLOSE = 0.005  # of its mass, by which the shape of a ballast may miss


@dataclass(frozen=True, eq=False)
class Pour:
    """Ballast in place: its `mass` in tonnes, and its range of `x`, its level `top` and its `centre` in metres."""

    mass: float
    x: Span
    top: float
    centre: Array
    blocks: tuple[Array, ...]


@dataclass(frozen=True, eq=False)
class Bilge:
    """The room for ballast: under every one of the `obstacles`, below `ceiling`, and on top of what is `poured`."""

    hold: Hold
    ceiling: float
    obstacles: tuple[Box, ...] = ()
    poured: tuple[Pour, ...] = ()

    def limit(self, x: Span) -> tuple[float, str]:
        """The highest level of ballast over a range of x, and what sets it."""
        limits = [(self.ceiling, "the design waterline")]
        for box in self.obstacles:
            if shared := box.overlap(Box("", x)):
                # A wing tank is met only when the ballast has spread out to it.
                reach = (
                    self.hold.bottom(np.linspace(*shared.x, 5), inner).min() if (inner := inboard(box.y)) else -np.inf
                )
                limits.append((max(box.z[0], float(reach)), box.label))
        return min(limits)

    def room(self, x: Span, density: float = STONE_AND_CONCRETE) -> Pour | None:
        """The most ballast that fits over a range of x, at a density in t/m^3. None if there is no room."""
        return self._filled_to(self.limit(x)[0], x, density)

    def pour(self, mass: float, x: Span, density: float = STONE_AND_CONCRETE) -> Pour | None:
        """So many tonnes over a range of x, at a density in t/m^3. None if they do not fit."""
        edges = np.linspace(*x, 49)
        stations, limit = (edges[1:] + edges[:-1]) / 2, self.limit(x)[0]
        if (lowest := float(self.hold.keel(stations).min())) >= limit:
            return None
        levels = np.linspace(lowest, limit, 2 * _LEVELS - 1)
        is_free = levels[1::2] > np.array([self._poured_level(each) for each in stations])[:, None]
        waterplanes = 2 * (self.hold.half_breadth(stations[:, None], levels[1::2]) * is_free).mean(axis=0) * np.ptp(x)
        masses = density * np.append(0, np.cumsum(waterplanes * np.diff(levels[::2])))
        # The table gives a level, and the block that is cut to that level corrects it.
        wanted = mass
        for _ in range(3):
            top = float(np.interp(wanted, masses, levels[::2]))
            if top >= limit or (found := self._filled_to(top, x, density)) is None:
                break
            if abs(found.mass / mass - 1) < _CLOSE:
                return replace(found, mass=mass)
            wanted *= mass / found.mass
        return self._by_halving(mass, x, density, (lowest, limit))

    def _by_halving(self, mass: float, x: Span, density: float, levels: Span) -> Pour | None:
        """The slow way, for a layer too thin for the table, or one that nearly fills the bilge."""
        low, enough = levels[0], self._filled_to(levels[1], x, density)
        if enough is None or enough.mass < mass:
            return None
        while enough.top - low > TOUCH / 4:
            top = (low + enough.top) / 2
            if (trial := self._filled_to(top, x, density)) and trial.mass >= mass:
                enough = trial
            else:
                low = top
        return replace(enough, mass=mass)

    def _poured_level(self, x: float) -> float:
        return max((each.top for each in self.poured if each.x[0] <= x <= each.x[1]), default=-np.inf)

    def _filled_to(self, top: float, x: Span, density: float) -> Pour | None:
        steps = sorted({*x, *(end for each in self.poured for end in each.x if x[0] + TOUCH < end < x[1] - TOUCH)})
        boxes = (Box("", span, z=(self._poured_level(sum(span) / 2), top)) for span in pairwise(steps))
        blocks = tuple(block for box in boxes if (block := self.hold.cut(box, stations=13, levels=9)) is not None)
        if not blocks:
            return None
        volume, centre = volume_and_centre(np.concatenate([block_triangles(block) for block in blocks]))
        return Pour(density * volume, x, top, centre, blocks)


def pour_ballast(bilge: Bilge, spec: BallastSpec, x: Span) -> tuple[Piece, Bilge]:
    """A [[ballast]] in place, and the bilge that is left. It is refused if it does not fit."""
    interior, density = bilge.hold.interior, spec.density or STONE_AND_CONCRETE
    if x[0] < interior.aft or x[1] > interior.forward:
        raise InputError(
            f"the ballast {spec.name!r} reaches outside the hull: keep its x within {interior.aft:.2f} to "
            f"{interior.forward:.2f} m"
        )
    if (poured := bilge.pour(spec.mass, x, density)) is None:
        most = np.floor(100 * room.mass) / 100 if (room := bilge.room(x, density)) else 0.0
        raise InputError(
            f"the ballast {spec.name!r} of {spec.mass:g} t does not fit under {bilge.limit(x)[1]}, where there is room "
            f"for {most:.2f} t at {density:g} t/m³: give another x, a higher density or less mass"
        )
    piece = Piece(
        name=spec.name,
        item=spec.name,
        group="Ballast",
        material="concrete" if density < 6 else "iron" if density < 9 else "lead",
        blocks=poured.blocks,
        stated_mass=spec.mass,
        basis=f"poured level to z = {poured.top:.2f} m at {density:g} t/m³{'' if spec.density else ', assumed'}",
        mark=Mark.GIVEN,
    )
    return piece, replace(bilge, poured=(*bilge.poured, poured))
