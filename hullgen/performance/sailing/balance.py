"""The speed and heel at which a boat's forces and moments balance, for many winds and trims at once. SI units."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hullgen.constants import Array
from hullgen.performance.sailing.sail_forces import SailForces, SailPlan, apparent_wind
from hullgen.performance.sailing.side_force import Keel

DEEPEST_REEF = 0.4  # of the sails' lengths
MOST_LEEWAY = 15.0  # degrees; beyond it a keel's lift is no longer in proportion to leeway
_FLATS = np.linspace(1, 0.5, 6)
_HEEL_SHARES = np.array([1, 0.85, 0.7, 0.55])  # of the limit: the heels at which the crew may choose to reef
_SCANNED_SPEEDS = 28


@dataclass(frozen=True)
class SailingResistance:
    """What the sails work against."""

    keel: Keel
    upright_resistance: Callable[[Array], Array]  # of speed
    righting_moment: Callable[[Array], Array]  # of heel
    speeds: tuple[float, float]  # between which the resistance is known
    heel_limit: float
    arm: float  # from the underwater centre of effort up to the sheer


class Balance(NamedTuple):
    """The fastest trim in each wind. Speed is NaN where there is none, and infinite beyond the known resistance."""

    speed: Array
    heel: Array
    leeway: Array
    reef: Array
    flat: Array
    drive: Array
    heeling_force: Array
    resistance: Array
    heeling_moment: Array
    righting_moment: Array


def best_balance(boat: SailingResistance, plan: SailPlan, wind: Array, heading: Array) -> Balance:
    """Balance the boat in each true wind (n,) at each trim of the sails, and keep the fastest."""
    wind, heading, flat, share = (
        each.reshape(len(wind), -1)
        for each in np.broadcast_arrays(wind[:, None, None], heading[:, None, None], _FLATS[:, None], _HEEL_SHARES)
    )
    cap = share * boat.heel_limit
    righting_at_cap, full = boat.righting_moment(cap), np.ones_like(cap)

    def sails(speed: Array, heel: Array, reef: Array) -> SailForces:
        return plan.forces(*apparent_wind(wind, heading, speed, heel), reef, flat)

    def moment(forces: SailForces) -> Array:
        return forces.heeling * (forces.height + boat.arm)

    def balance(speed: Array, tolerance: float) -> Balance:
        # She heels under full sail as far as the cap, and is reefed from there: one unknown either way.
        reefed = moment(sails(speed, cap, full)) > righting_at_cap

        def state(step: Array) -> tuple[Array, Array]:
            return np.where(reefed, cap, step * cap), np.where(reefed, 1 - step * (1 - DEEPEST_REEF), 1)

        def excess(step: Array) -> Array:
            heel, reef = state(step)
            return (moment(sails(speed, heel, reef)) - boat.righting_moment(heel)) / righting_at_cap

        heel, reef = state(_falling_root(excess, 0 * full, full, tolerance))
        forces = sails(speed, heel, reef)
        leeway, added = boat.keel.respond(forces.heeling, speed, heel)
        resistance = boat.upright_resistance(speed) + added
        moments = moment(forces), boat.righting_moment(heel)
        return Balance(speed, heel, leeway, reef, flat, forces.drive, forces.heeling, resistance, *moments)

    def surplus(speed: Array, tolerance: float = 1e-8) -> Array:
        found = balance(speed, tolerance)
        return (found.drive - found.resistance) / (np.abs(found.drive) + found.resistance)

    # Induced drag stops a boat that is too slow, so the balance sought is where a surplus of drive first runs out.
    scanned = np.geomspace(*boat.speeds, _SCANNED_SPEEDS)
    gaining = np.array([surplus(speed * full, 1e-4) > 0 for speed in scanned])
    runs_out = gaining[:-1] & ~gaining[1:]
    bracketed, first = runs_out.any(axis=0), runs_out.argmax(axis=0)
    low = scanned[first]
    high = np.where(bracketed, scanned[first + 1], low)
    found = balance(_falling_root(surplus, low, high, 1e-7), 1e-8)

    def sailable(state: Balance) -> NDArray[np.bool_]:
        upheld = np.abs(state.heeling_moment - state.righting_moment) < 1e-6 * righting_at_cap
        return np.asarray(upheld & (np.abs(state.leeway) <= np.radians(MOST_LEEWAY)))

    steady = bracketed & sailable(found)
    beyond = ~bracketed & gaining[-1] & sailable(balance(scanned[-1] * full, 1e-8))
    speed = np.where(beyond, np.inf, np.where(steady, found.speed, 0))
    # Rounded, so that of trims that are equally fast the first, with the fullest sails, is kept.
    best = np.arange(len(speed)), speed.round(5).argmax(axis=1)
    return Balance(np.where(speed[best] > 0, speed[best], np.nan), *(each[best] for each in found[1:]))


def _falling_root(function: Callable[[Array], Array], low: Array, high: Array, tolerance: float) -> Array:
    """Where each element falls through zero, or the nearer end if it does not, by Anderson and Björck's method.

    scipy has no bracketing solver for arrays before version 1.15, and FreeCAD's is older.
    """
    kept, last, at_kept, at_last = low, high, function(low), function(high)
    active = (at_kept > 0) & (at_last < 0)
    last = np.where(at_kept <= 0, low, high)
    for _ in range(60):
        if not active.any():
            break
        step = at_last * (last - kept) / np.where(active, at_last - at_kept, 1)
        trial = np.where(active, last - step, last)
        value = function(trial)
        crossed, shrink = value * at_last < 0, 1 - value / np.where(active, at_last, 1)
        kept = np.where(crossed, last, kept)
        at_kept = np.where(crossed, at_last, at_kept * np.where(shrink > 0, shrink, 0.5))
        last, at_last = trial, value
        active &= np.abs(value) > tolerance
    return last
