"""Liquids that shift in their tanks as the hull heels and trims, and carry G with them."""

from dataclasses import dataclass

import numpy as np

from hullgen.constants import Array
from hullgen.hydrostatics.closure import Indices
from hullgen.hydrostatics.equilibrium import Shift, first_level, rising_root
from hullgen.hydrostatics.tank_space import TankSpace

# Of a tank's height. What is then lacking is added as a layer, which leaves an error of about the square of this.
LAST_LAYER = 3e-5
SAME = 1e-7  # relative: tanks that differ by less mirror each other


@dataclass(frozen=True)
class Liquid:
    """What a tank that is neither empty nor full holds."""

    space: TankSpace
    fill: float
    density: float  # t/m^3

    @property
    def volume(self) -> float:
        return self.fill * self.space.solid.volume

    def settle(self, axes: Array, through: Array | None) -> tuple[Array, Array, Array]:
        """Let the surface lie level in each of the water axes (K, 3, 3), starting from the points `through` (K, 3).

        Returns how far the liquid's centre has moved from its upright place (K, 3), in water axes; the second moments
        of the surface (K, 2), longitudinal and transverse; and its centre (K, 3), in the tank's centred axes.
        """
        solid, volume = self.space.solid, self.volume
        moment, inertia, middle = np.empty((len(axes), 3)), np.empty((len(axes), 2)), np.empty((len(axes), 3))

        def excess(level: Array, which: Indices) -> tuple[Array, Array]:
            wet = solid.immerse(axes[which], level)
            middle[which] = np.column_stack([np.nan_to_num(wet.flotation), level])
            moment[which] = wet.moment + (volume - wet.volume)[:, None] * middle[which]
            inertia[which] = wet.central_inertia
            return wet.volume - volume, wet.area

        low, high = solid.span(axes)
        start = first_level(solid, volume, axes, low, high) if through is None else (axes[:, 2] * through).sum(axis=1)
        rising_root(excess, low, high, start.clip(low, high), LAST_LAYER * self.space.height)
        upright = self.space.at_fill(self.fill).centre[0] - solid.centre
        return moment / volume - axes @ upright, inertia, (middle[:, None] @ axes)[:, 0]


@dataclass(frozen=True)
class Liquids:
    """All that can shift aboard a vessel of this displacement, in tonnes."""

    liquids: tuple[Liquid, ...]
    displacement: float

    def shift(self, axes: Array, surfaces: Array | None = None) -> Shift:
        """What they do to G in each of the water axes (K, 3, 3). `surfaces` of a Shift nearby save time."""
        move, rise = np.zeros((len(axes), 3)), np.zeros((len(axes), 2))
        found = np.empty((len(axes), len(self.liquids), 3))
        for number, liquid in enumerate(self.liquids):
            moved, inertia, found[:, number] = liquid.settle(axes, None if surfaces is None else surfaces[:, number])
            move += liquid.density * liquid.volume * moved
            rise += liquid.density * inertia
        return Shift(move / self.displacement, rise / self.displacement, found)

    @property
    def upright_moment(self) -> float:
        """The free-surface moment in t m, upright and level."""
        return sum(each.density * float(each.space.at_fill(each.fill).inertia[0]) for each in self.liquids)

    @property
    def mirrored(self) -> bool:
        """Whether, in a hull that is symmetric about y = 0, they shift to port just as they do to starboard."""
        rows = np.array([[*each.space.low, *each.space.high, each.fill, each.density] for each in self.liquids])
        images = rows[:, [0, 4, 2, 3, 1, 5, 6, 7]] * [1, -1, 1, 1, -1, 1, 1, 1]
        return bool(np.isclose(rows[:, None], images, rtol=SAME, atol=SAME).all(axis=2).any(axis=1).all())
