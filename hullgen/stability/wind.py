"""The two wind criteria on a given GZ curve: the IS Code's severe wind and rolling, and the MCA's steady heel."""

import math
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from hullgen.constants import GRAVITY, Array
from hullgen.published import read_published
from hullgen.stability.levers import Levers
from hullgen.stability.verdict import Sailing, Weather

GUST = 1.5
LAST_WEATHER_ANGLE = 50.0  # degrees
LAST_SAILING_ANGLE = 60.0
TONNES_PER_OPENING = 1500.0  # of displacement, for each square metre of openings that may be under water
SAIL_FORCE, AIR_DENSITY = 1.75, 1.22  # Passenger Yacht Code, 14.6: the heeling coefficient of sails, and kg/m^3


@dataclass(frozen=True)
class WindageData:
    """What the weather criterion needs of a hull afloat, in metres and tonnes."""

    length: float  # of the waterline
    breadth: float
    draft: float  # mean, moulded
    block: float
    displacement: float
    keel_area: float
    wind_area: float
    wind_arm: float


def weather_criterion(
    levers: Levers, ship: WindageData, *, g_above_water: float, pressure: float, downflooding: float | None
) -> Weather:
    """IS Code 2008, part A, 2.3, with the wind heeling her towards positive angles."""
    steady = pressure * ship.wind_area * ship.wind_arm / (1000 * GRAVITY * ship.displacement)
    gust, slenderness = GUST * steady, ship.breadth / ship.draft
    inertia = 0.373 + 0.023 * slenderness - 0.043 * ship.length / 100
    period = 2 * inertia * ship.breadth / math.sqrt(levers.gm) if levers.gm > 0 else None
    factors = {
        "x1": _factor("x1", slenderness),
        "x2": _factor("x2", ship.block),
        "k": _factor("k", 100 * ship.keel_area / (ship.length * ship.breadth)),
        "r": max(0.73 + 0.6 * g_above_water / ship.draft, 0.0),
        "s": _factor("s", math.inf if period is None else period),
    }
    roll = 109 * factors["k"] * factors["x1"] * factors["x2"] * math.sqrt(factors["r"] * factors["s"])
    weather = Weather(pressure, ship.wind_area, ship.wind_arm, steady, gust, roll, period, factors)
    heel = None if levers.rest is None else levers.rises_through(lambda _: steady, levers.rest, levers.vanishing)
    if heel is None:
        return weather
    weather = replace(weather, steady_angle=heel, windward_angle=heel - roll)
    crossing = levers.rises_through(lambda _: gust, heel, levers.vanishing)
    if crossing is None:
        return weather
    end = min(LAST_WEATHER_ANGLE, levers.falls_through(gust, crossing), 180 if downflooding is None else downflooding)
    return replace(
        weather,
        gust_angle=crossing,
        end_angle=end,
        area_a=gust * math.radians(crossing - heel + roll) - levers.area(heel - roll, crossing),
        area_b=levers.area(crossing, end) - gust * math.radians(max(end - crossing, 0.0)),
    )


def roll_warnings(ship: WindageData, g_above_water: float, period: float | None) -> list[str]:
    """A sentence if the hull is unlike the ships from which the roll formula was drawn."""
    outside = []
    if ship.breadth / ship.draft >= 3.5:
        outside.append(f"B/d is {ship.breadth / ship.draft:.2f}, not under 3.5")
    if not -0.3 <= g_above_water / ship.draft <= 0.5:
        outside.append(f"KG/d - 1 is {g_above_water / ship.draft:.2f}, not from -0.3 to 0.5")
    if period is None or period >= 20:
        outside.append("the roll period is not under 20 s")
    return [f"The weather criterion's roll formula is outside its range: {'; '.join(outside)}."] if outside else []


def steady_heel(levers: Levers, flooding_angle: float | None) -> Sailing:
    """The heel under half the wind pressure that would bring her to flooding, or to 60 degrees."""
    limit = LAST_SAILING_ANGLE if flooding_angle is None else min(flooding_angle, LAST_SAILING_ANGLE)
    sailing = Sailing(flooding_angle, limit, max(levers(limit), 0.0) / math.cos(math.radians(limit)) ** 1.3, None)
    if levers.rest is None or not levers.start < limit < levers.vanishing:
        return sailing
    return replace(sailing, steady_angle=levers.rises_through(sailing.derived_lever, levers.rest, limit))


def heeling_wind(moment: float, *, sail_moment: float, hull_moment: float) -> float:
    """The apparent wind in knots that gives an upright moment in t m, from moments of area about half the draft."""
    pressure = 1000 * GRAVITY * moment / (SAIL_FORCE * sail_moment + hull_moment)
    return math.sqrt(2 * pressure / AIR_DENSITY) * 3600 / 1852


def _factor(name: str, argument: float) -> float:
    return float(np.interp(argument, *_table(name)))


@cache
def _table(name: str) -> Array:
    rows = read_published("criteria/roll_factors.csv")
    return np.array([(float(row["argument"]), float(row["value"])) for row in rows if row["factor"] == name]).T
