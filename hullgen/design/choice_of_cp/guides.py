"""The gulet thesis's rules of thumb for Cp at a speed: Brewer's table, and Baker and Kent's P theory."""

import math
from typing import NamedTuple

import numpy as np

from hullgen.constants import GRAVITY
from hullgen.units import FOOT, KNOT

# The thesis's table 6.1, after "Understanding Boat Design": knots over the root of LWL in feet, and the best Cp.
BREWER = ((1.0, 0.525), (1.1, 0.54), (1.2, 0.58), (1.3, 0.62), (1.4, 0.64))
_ORDERS = range(1, 5)  # further ones lie where there are hardly any waves


class Interference(NamedTuple):
    """A hump, where the bow's and the stern's waves add up, or a hollow, where they cancel."""

    kind: str
    p: float
    cp: float  # that would meet it at the chosen speed
    speed: float  # knots at which the hull's own Cp meets it


def speed_length_ratio(speed: float, lwl: float) -> float:
    """Knots over the root of LWL in feet, from knots and metres."""
    return speed / math.sqrt(lwl / FOOT)


def brewer_cp(speed: float, lwl: float) -> float:
    """Brewer's Cp. His first entry holds for all lower speeds; past his last there is NaN."""
    ratios, cps = zip(*BREWER, strict=True)
    return float(np.interp(speed_length_ratio(speed, lwl), ratios, cps, right=math.nan))


def p_number(speed: float, lwl: float, cp: float) -> float:
    """The speed over that of a wave Cp LWL long. In knots and feet this is 0.746 V / sqrt(Cp L)."""
    return speed * KNOT / math.sqrt(GRAVITY * cp * lwl / (2 * math.pi))


def interferences(speed: float, lwl: float, cp: float) -> tuple[Interference, ...]:
    """The hollows and humps, from the fastest down."""
    own = p_number(speed, lwl, cp)
    numbers = [(kind, math.sqrt(4 / (4 * k + side))) for k in _ORDERS for kind, side in (("hollow", -1), ("hump", 1))]
    return tuple(Interference(kind, p, cp * (own / p) ** 2, speed * p / own) for kind, p in numbers)
