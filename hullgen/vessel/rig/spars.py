"""Where the masts, booms and bowsprit of a sail plan stand on a deck. Metres, in the hull's axes."""

import math
from dataclasses import dataclass

import numpy as np

from hullgen.constants import Array
from hullgen.geometry.interior import Interior, Numbers
from hullgen.vessel.measure import Extent
from hullgen.vessel.rig.sail_plan import Rig
from hullgen.vessel.rig.spec import RigSpec

RAKE = 3.0  # degrees
# For spars that are not placed, as shares of LOA.
_BOWSPRIT = {"ketch": 0.05, "sloop": 0.0}
_AFTMOST_MAIN, _AFTMOST_MIZZEN, _FOREMOST_MAIN, _BOOM_CLEARANCE = 0.45, 0.06, 0.85, 0.04
_BOOM_DIAMETER = 0.02  # of the sail's foot


@dataclass(frozen=True)
class Mast:
    """A mast with its boom and its sail. The boom is level, so hoist times foot is twice the sail's area."""

    name: str  # "Main" or "Mizzen"
    x: float  # of its axis, at `base`
    base: float  # the z of the mean sheer, from which the sail plan's heights are taken
    height: float
    nominal_diameter: float
    slope: float  # metres aft for each metre up
    tack: float  # the z of the sail's foot
    hoist: float
    foot: float
    is_placed: bool  # by the user, so that a clash is theirs to mend

    @property
    def top(self) -> float:
        return self.base + self.height

    @property
    def boom_diameter(self) -> float:
        return _BOOM_DIAMETER * self.foot

    @property
    def boom_end(self) -> float:
        """The x of the clew."""
        return float(self.face(self.tack, -1)[0]) - self.foot

    def diameter(self, z: Numbers) -> Array:
        """It tapers so that it holds 0.75 of the nominal cylinder above the sheer, centred at 0.4 of its height."""
        return np.asarray(self.nominal_diameter * np.sqrt(1.2 - 0.9 * np.clip((z - self.base) / self.height, 0, 1)))

    def axis(self, z: Numbers) -> Array:
        """Its middle (..., 3) at each height."""
        z = np.asarray(z, dtype=float)
        return np.stack([self.x - self.slope * (z - self.base), np.zeros_like(z), z], axis=-1)

    def face(self, z: float, side: int) -> Array:
        """The point on its fore face, for a `side` of 1, or on its aft face, for -1."""
        return np.asarray(self.axis(z) + np.array([side * float(self.diameter(z)) / 2, 0, 0]))


@dataclass(frozen=True, eq=False)
class Spars:
    """A rig stood on a deck."""

    plan: Rig
    masts: tuple[Mast, ...]  # the main mast first
    bowsprit: Array | None  # (2, 3): its heel and its end
    bowsprit_diameter: float
    jib_tack: Array
    jib_overreach: float  # how far that lies beyond the stem head or the bowsprit's end
    assumed: tuple[str, ...]  # a phrase for each place that was not given


def stand_spars(spec: RigSpec, plan: Rig, interior: Interior, extent: Extent) -> Spars:
    """Place the spars of a sail plan.

    Args:
        spec: gives the places; those that it leaves out are assumed.
        plan: what `spec` makes on this hull.
        interior: the hull's deck.
        extent: what the percentages are of.
    """
    stern, stem = interior.deck_ends
    loa, base = stem - stern, plan.foretriangle_base
    given, reach = spec.mast_places(extent, (stern, stem)), spec.bowsprit_reach(extent)
    usual = stem + (_BOWSPRIT[plan.kind] * loa if reach is None else reach) - base
    main = given.get("main_mast", float(np.clip(usual, stern + _AFTMOST_MAIN * loa, stern + _FOREMOST_MAIN * loa)))
    mizzen = given.get("mizzen_mast", max(main - plan.main_foot - _BOOM_CLEARANCE * loa, stern + _AFTMOST_MIZZEN * loa))
    slope = math.tan(math.radians(RAKE if spec.rake is None else spec.rake))
    sails = [("Main", main, plan.main_hoist, plan.main_foot), ("Mizzen", mizzen, plan.mizzen_hoist, plan.mizzen_foot)]
    tack = plan.sheer + plan.boom_height
    masts = tuple(
        Mast(
            name, x, plan.sheer, *plan.masts[f"{name} mast"], slope, tack, hoist, foot, f"{name.lower()}_mast" in given
        )
        for name, x, hoist, foot in sails
        if hoist and foot
    )
    assumed = [f"the {mast.name.lower()} mast at x = {mast.x:.2f} m" for mast in masts if not mast.is_placed]
    if spec.rake is None:
        assumed.append(f"a rake of {RAKE:g}°")
    if reach is None:
        reach = max(main + base - stem, 0.0)
        assumed += [f"a bowsprit of {reach:.2f} m"] * (reach > 0.005)

    diameter = 0.9 * plan.mast_diameter
    bowsprit = _bowsprit(interior, reach, diameter) if reach > 0.005 else None
    tack_x = main + base
    if bowsprit is not None and tack_x > bowsprit[0, 0]:
        tack_z = np.interp(tack_x, bowsprit[:, 0], bowsprit[:, 2]) + diameter / 3
    else:
        tack_z = interior.deck(tack_x)
    return Spars(plan, masts, bowsprit, diameter, np.array([tack_x, 0, tack_z]), tack_x - stem - reach, tuple(assumed))


def _bowsprit(interior: Interior, reach: float, diameter: float) -> Array:
    """Its heel lies on the deck, and it steeves a little more than the sheer."""
    stem = interior.deck_ends[1]
    housing = max(0.45 * reach, 3 * diameter)
    heel = np.array([stem - housing, 0, interior.deck(stem - housing) + diameter / 2])
    over_stem = np.array([stem, 0, interior.deck(stem) + diameter / 2 + 0.07 * housing])
    return np.array([heel, over_stem + (over_stem - heel) * reach / housing])
