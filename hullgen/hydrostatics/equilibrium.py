"""Where a solid floats, for many heels at once. Angles are in radians and points in the solid's centred axes."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.hydrostatics.closure import Indices
from hullgen.hydrostatics.solid import Solid, water_axes

NEWTON_STEPS = 12
ROUGH_STEPS = 2  # before those, with the liquids frozen, since it is wasteful to shift them far from the balance
# The last step is applied to the integrals by their derivatives, which leaves an error of about its square.
LAST_STEP = 1e-5
LONGEST_TRIM_STEP = np.radians(4)
# Further from level than this there may be several balances, and only the search is sure to find the nearest.
NEWTON_TRIM_RANGE = np.radians(15)
SEARCH_STEP = np.radians(2)
ROOT_TOLERANCE = 1e-13
FLARE = 0.6  # depth grows as this power of the volume: 1 for a box, 0.5 for a wedge


@dataclass(frozen=True)
class Shift:
    """What the liquids aboard do to G at K attitudes, in metres and in water axes."""

    move: Array  # (K, 3): of G, from where it would be with the liquids frozen upright and level
    rise: Array  # (K, 2): what their free surfaces take off the longitudinal GM, and off the transverse
    surfaces: Array  # (K, tanks, 3): a point of each, from which to start at an attitude nearby


class Shifting(Protocol):
    """What this module needs of Liquids."""

    def shift(self, axes: Array, surfaces: Array | None = None) -> Shift: ...


def shift_of(liquids: Shifting | None, axes: Array, surfaces: Array | None = None) -> Shift:
    """`liquids.shift`, or no shift at all if there are none."""
    if liquids is None:
        return Shift(np.zeros((len(axes), 3)), np.zeros((len(axes), 2)), np.zeros((len(axes), 0, 3)))
    return liquids.shift(axes, surfaces)


@dataclass(frozen=True)
class Guess:
    """Nearly how a solid floats at K heels, with the trim within NEWTON_TRIM_RANGE."""

    trim: Array
    level: Array
    surfaces: Array  # as in a Shift


@dataclass(frozen=True)
class Equilibrium:
    """A solid afloat at K heels: the trim and water level (K,), and B and G (K, 3) in water axes."""

    heel: Array
    trim: Array
    level: Array
    buoyancy: Array
    gravity: Array  # with the liquids shifted
    liquid_rise: Array  # (K,): what the free surfaces of those liquids take off GM
    surfaces: Array  # as in a Shift

    @property
    def axes(self) -> Array:
        """The water axes (K, 3, 3)."""
        return water_axes(self.heel, self.trim)

    @property
    def righting_lever(self) -> Array:
        """GZ, positive where it turns the hull to port."""
        return self.gravity[:, 1] - self.buoyancy[:, 1]

    def solid_gm(self, solid: Solid, volume: float, index: int = 0) -> float:
        """GM at one of the heels, before any correction for free surfaces."""
        inertia = solid.immerse(self.axes[[index]], self.level[[index]]).central_inertia[0, 1]
        return float(inertia / volume + (self.buoyancy - self.gravity)[index, 2])


def find_level(solid: Solid, volume: float, axes: Array, *, start: Array | None = None) -> Array:
    """The level (K,) below which the solid holds `volume`, for each of the water axes. Serves hulls and tanks alike."""
    low, high = solid.span(axes)

    def excess(level: Array, which: Indices) -> tuple[Array, Array]:
        immersion = solid.immerse(axes[which], level)
        return immersion.volume - volume, immersion.area

    if volume >= solid.volume:
        return high
    start = first_level(solid, volume, axes, low, high) if start is None else np.clip(start, low, high)
    return rising_root(excess, low, high, start, ROOT_TOLERANCE * solid.size)


def float_at_trim(
    solid: Solid, volume: float, gravity: Array, heel: Array, trim: Array, liquids: Shifting | None = None
) -> Equilibrium:
    """Sink the solid to `volume` at each heel, holding the given trim (K,)."""
    axes = water_axes(heel, trim)
    level, shift = find_level(solid, volume, axes), shift_of(liquids, axes)
    buoyancy = solid.immerse(axes, level).buoyancy
    return Equilibrium(heel, trim, level, buoyancy, axes @ gravity + shift.move, shift.rise[:, 1], shift.surfaces)


def float_freely(
    solid: Solid,
    volume: float,
    gravity: Array,
    heel: Array,
    liquids: Shifting | None = None,
    guess: Guess | None = None,
) -> Equilibrium:
    """Sink and trim the solid at each heel until it displaces `volume` with B in G's transverse plane.

    The balance found is stable in trim. Without a guess each heel starts from level trim, apart from the others.

    Args:
        solid: all that gives buoyancy.
        volume: m^3.
        gravity: G (3,), with the liquids frozen upright and level.
        heel: (K,).
        liquids: those that shift, and carry G with them.
        guess: saves steps. It is dropped if it does not lead straight to a balance at every heel.
    """
    trim, level, buoyancy, surfaces = _newton(solid, volume, gravity, heel, liquids, guess)
    failed = np.isnan(buoyancy[:, 0])
    if failed.any() and guess is not None:
        return float_freely(solid, volume, gravity, heel, liquids)
    if failed.any():
        searched = search_trim(solid, volume, gravity, heel[failed], liquids)
        found = float_at_trim(solid, volume, gravity, heel[failed], searched)
        trim[failed], level[failed], buoyancy[failed] = found.trim, found.level, found.buoyancy
    axes = water_axes(heel, trim)
    shift = shift_of(liquids, axes, surfaces)
    return Equilibrium(heel, trim, level, buoyancy, axes @ gravity + shift.move, shift.rise[:, 1], shift.surfaces)


def first_level(solid: Solid, volume: float, axes: Array, low: Array, high: Array) -> Array:
    """A guess from an S-shaped curve of volume against level that is half full at the solid's centroid."""
    middle = np.clip((axes[:, 2] @ solid.moment / solid.volume - low) / (high - low), 0.1, 0.9)
    wet, dry = middle * max(volume, 0) ** FLARE, (1 - middle) * max(solid.volume - volume, 0) ** FLARE
    return low + (high - low) * wet / (wet + dry)


def _newton(
    solid: Solid, volume: float, gravity: Array, heel: Array, liquids: Shifting | None, guess: Guess | None
) -> tuple[Array, Array, Array, Array | None]:
    """Solve sinkage and trim together, with the waterplane as Jacobian.

    Returns the trim, the level, B, which is NaN where that did not settle, and the liquids' last surfaces.
    """
    if guess is None:
        trim, surfaces = np.zeros(len(heel)), None
        axes = water_axes(heel, trim)
        low, high = solid.span(axes)
        level, longest_rise = first_level(solid, volume, axes, low, high), (high - low) / 4
    else:
        trim, level, surfaces = guess.trim.copy(), guess.level.copy(), guess.surfaces.copy()
        longest_rise = np.full(len(heel), (solid.high - solid.low).min() / 4)
    buoyancy = np.full((len(heel), 3), np.nan)
    margin = min(volume, solid.volume - volume)
    active = np.arange(len(heel) if margin > 0 else 0)
    rough_steps = 0 if liquids is None or guess is not None else ROUGH_STEPS
    for step in range(-rough_steps, NEWTON_STEPS):
        if len(active) == 0:
            break
        axes = water_axes(heel[active], trim[active])
        immersion = solid.immerse(axes, level[active])
        shift = shift_of(None if step < 0 else liquids, axes, None if surfaces is None else surfaces[active])
        if step == 0:
            surfaces = np.zeros((len(heel), *shift.surfaces.shape[1:]))
        if surfaces is not None:
            surfaces[active] = shift.surfaces
        weight = axes @ gravity + shift.move
        with np.errstate(all="ignore"):
            # A layer added at the centre of flotation and a turn about that centre do not disturb one another.
            lacking = volume - immersion.volume
            rise = lacking / immersion.area
            flotation = immersion.flotation
            moment = immersion.moment + lacking[:, None] * np.column_stack([flotation, level[active] + rise / 2])
            inertia = immersion.central_inertia[:, 0]
            stiffness = inertia + moment[:, 2] - volume * (weight[:, 2] + shift.rise[:, 0])
            turn = (volume * weight[:, 0] - moment[:, 0]) / stiffness
            moved = np.abs(lacking) + np.abs(turn) * np.sqrt(inertia * immersion.area)
            settled = (moved < LAST_STEP * margin) & (np.abs(turn) < LAST_STEP) & (stiffness > 0) & (step >= 0)

            turn = np.where(stiffness > 0, np.clip(turn, -LONGEST_TRIM_STEP, LONGEST_TRIM_STEP), 0.0)
            product = immersion.area_inertia[:, 2] - flotation[:, 0] * immersion.area_moment[:, 1]
            moment += turn[:, None] * np.column_stack([inertia + moment[:, 2], product, -moment[:, 0]])
            buoyancy[active[settled]] = moment[settled] / volume
            depth = longest_rise[active]
            level[active] = (level[active] + np.clip(rise, -depth, depth)) * np.cos(turn)
            level[active] -= flotation[:, 0] * np.sin(turn)
            trim[active] += turn
            active = active[~settled & np.isfinite(level[active]) & (np.abs(trim[active]) < NEWTON_TRIM_RANGE)]
    return trim, level, buoyancy, surfaces


def search_trim(solid: Solid, volume: float, gravity: Array, heel: Array, liquids: Shifting | None = None) -> Array:
    """The slow, sure way: from level trim, turn as the trimming moment bids until it reverses, then close in.

    The height of G over B is periodic in trim and this moment is its slope, so a stable balance always exists.
    """
    level = np.zeros(len(heel))

    def lever(trim: Array, which: Indices) -> tuple[Array, Array]:
        """How far B lies ahead of G, and the rate of that with trim, which is the longitudinal GM."""
        axes = water_axes(heel[which], trim)
        level[which] = find_level(solid, volume, axes, start=level[which])
        immersion = solid.immerse(axes, level[which])
        shift = shift_of(liquids, axes)
        apart = immersion.buoyancy - axes @ gravity - shift.move
        return apart[:, 0], immersion.central_inertia[:, 0] / volume + apart[:, 2] - shift.rise[:, 0]

    trim = np.zeros(len(heel))
    ahead, stiffness = lever(trim, np.arange(len(heel)))
    small = 1e3 * ROOT_TOLERANCE * solid.size
    moving = np.flatnonzero((np.abs(ahead) > small) | (stiffness < -small))
    step = np.where(ahead > small, -SEARCH_STEP, SEARCH_STEP)
    active = moving
    for _ in range(int(2 * np.pi / SEARCH_STEP) + 1):
        if len(active) == 0:
            break
        trim[active] += step[active]
        active = active[~(lever(trim[active], active)[0] * step[active] >= 0)]
    if len(active):
        raise InputError(f"the hull finds no balance in trim at {np.degrees(heel[active[0]]):g} degrees of heel")

    low, high = np.sort([trim[moving], (trim - step)[moving]], axis=0)
    trim[moving] = rising_root(
        lambda angle, which: lever(angle, moving[which]), low, high, (low + high) / 2, 100 * ROOT_TOLERANCE
    )
    return (trim + np.pi) % (2 * np.pi) - np.pi


def rising_root(
    function: Callable[[Array, Indices], tuple[Array, Array]], low: Array, high: Array, start: Array, tolerance: float
) -> Array:
    """Roots of K functions that are negative at `low` and positive at `high`, by Newton's method kept in its bracket.

    `function(x, which)` gives the values and slopes of the chosen ones. scipy has no batched form of this before 1.15.
    """
    low, high, root = low.copy(), high.copy(), start.copy()
    last_step = high - low
    active = np.arange(len(root))
    while len(active):
        here = root[active]
        value, slope = function(here, active)
        low[active] = np.where(value < 0, here, low[active])
        high[active] = np.where(value < 0, high[active], here)
        with np.errstate(all="ignore"):
            newton = here - value / slope
        # Either the step or the bracket shrinks by a fixed share each time, so the loop ends.
        trusted = (newton >= low[active]) & (newton <= high[active]) & (np.abs(newton - here) < 0.7 * last_step[active])
        root[active] = np.where(trusted, newton, (low[active] + high[active]) / 2)
        last_step[active] = np.abs(root[active] - here)
        active = active[last_step[active] > tolerance]
    return root
