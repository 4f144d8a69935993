"""One cargo ship: power, weights that balance the displacement, and GM. Sections 8, 9 and 12 of Şaylan's article."""

import math
from dataclasses import asdict, dataclass
from typing import Any

from hullgen.constants import GRAVITY, SEA_WATER_DENSITY
from hullgen.design.concept.dimensions import LONG_TON, Dimensions, Limits, conflict, size_ship
from hullgen.design.concept.freeboard import LENGTHS, SUPERSTRUCTURE
from hullgen.errors import InputError
from hullgen.families.generate import generate
from hullgen.hydrostatics.inputs import json_number
from hullgen.hydrostatics.particulars import compute_hydrostatics
from hullgen.performance.propulsion.power import Powering, estimate_power
from hullgen.performance.resistance.form import Form
from hullgen.units import FOOT

HORSEPOWER = 0.74569987  # kW
DIAMETER = 0.65  # the propeller's, of the draft
GYRADIUS = 0.4  # of the beam
LEAST_GM = 0.15  # m, as in the IMO's Intact Stability Code
ROLL_NUMBER = 8.0  # the shortest period unless one is given, over sqrt(B/g)
RESERVE_DAYS = 5.0
ROUNDS = 30
_FIRST_GUESS = 0.68  # deadweight over displacement
# Pitch and blade area go in steps, so the weights may only come to rock about their balance.
_SETTLED, _BALANCED = 1e-5, 5e-4
_POWER = (
    "froude resistance effective_power wake thrust_deduction hull_efficiency open_water_efficiency "
    "rotative_efficiency propulsive_efficiency rpm delivered_power sea_margin engine_power"
)


@dataclass(frozen=True)
class Requirements:
    """What all candidates share, in the units of `design_cargo_ship`."""

    limits: Limits
    machinery: str
    sea_margin: float
    fuel_rate: float
    route: float
    endurance: float
    min_roll_period: float | None
    kg_ratio: float | None


@dataclass(frozen=True)
class Weights:
    """Tonnes. Fuel, stores and payload make up the deadweight."""

    steel: float
    outfit: float
    auxiliaries: float  # deck machinery, piping, wiring and ventilation
    machinery: float
    fuel: float
    stores: float
    payload: float

    @property
    def lightship(self) -> float:
        return self.steel + self.outfit + self.auxiliaries + self.machinery


@dataclass(frozen=True)
class GmCheck:
    """Fully loaded, in metres and seconds. `max_gm` gives the shortest roll period that is allowed."""

    km: float
    kg: float
    min_roll_period: float
    beam: float
    km_estimated: bool = False  # from formulas, since no hull could be drawn

    @property
    def gm(self) -> float:
        return self.km - self.kg

    @property
    def max_gm(self) -> float:
        return (2 * math.pi * GYRADIUS * self.beam / self.min_roll_period) ** 2 / GRAVITY

    @property
    def roll_period(self) -> float:
        return self.min_roll_period * math.sqrt(self.max_gm / self.gm) if self.gm > 0 else math.nan

    @property
    def passed(self) -> bool:
        return LEAST_GM <= self.gm <= self.max_gm

    @property
    def fault(self) -> str:
        """Why she fails, and the KG that would pass; empty if she passes."""
        if self.passed:
            return ""
        if self.max_gm < LEAST_GM:
            return f"no GM is both {LEAST_GM:g} m or more and slow enough for a roll of {self.min_roll_period:g} s"
        stiff = (
            f"GM {self.gm:.2f} m gives a roll period of {self.roll_period:.1f} s, under {self.min_roll_period:.1f} s"
        )
        why = f"GM {self.gm:.2f} m is under {LEAST_GM:g} m" if self.gm < LEAST_GM else stiff
        # Rounded inwards, so that both ends do pass.
        low, high = math.ceil(100 * (self.km - self.max_gm)) / 100, math.floor(100 * (self.km - LEAST_GM)) / 100
        return f"{why}; KG is {self.kg:.2f} m, and {low:.2f} to {high:.2f} m would pass"

    def as_dict(self) -> dict[str, Any]:
        names = ("km", "kg", "gm", "max_gm", "roll_period", "min_roll_period")
        figures = {name: json_number(getattr(self, name)) for name in names}
        return figures | {"min_gm": LEAST_GM, "km_estimated": self.km_estimated, "passed": self.passed}


@dataclass(frozen=True, eq=False)
class CargoShip:
    """A ship whose weights balance her displacement, which took `rounds` of the loop."""

    deadweight: float
    speed: float
    dimensions: Dimensions
    power: Powering
    weights: Weights
    stability: GmCheck
    daily_fuel: float  # t, at sea
    rounds: int

    @property
    def imbalance(self) -> float:
        """Her weight less her displacement, in tonnes."""
        return self.weights.lightship + self.deadweight - self.dimensions.displacement

    def as_dict(self) -> dict[str, Any]:
        power = {name: getattr(self.power, name) for name in _POWER.split()}
        balance = {"lightship": self.weights.lightship, "imbalance": self.imbalance, "rounds": self.rounds}
        return {
            "dimensions": asdict(self.dimensions) | {"limited_by": list(self.dimensions.limited_by)},
            "power": power | {"diameter": self.power.propeller.diameter, "daily_fuel": self.daily_fuel},
            "weights": asdict(self.weights) | balance,
            "stability": self.stability.as_dict(),
        }


def balance_ship(deadweight: float, speed: float, wanted: Requirements) -> CargoShip:
    """Go round until light ship and deadweight make the displacement. An InputError says why no ship can."""

    def refusal(why: str) -> InputError:
        return InputError(f"{deadweight:g} t deadweight at {speed:g} knots {why}")

    displacement, rounds = deadweight / _FIRST_GUESS, 0
    while True:
        rounds += 1
        size = size_ship(displacement, speed, wanted.limits)
        try:
            power = find_power(size, speed, wanted.sea_margin)
        except InputError as error:
            why = conflict(size, wanted.limits, balanced=False)
            raise refusal(why or f"is beyond the methods: {error}") from None
        light = (*hull_weights(size), machinery_weight(power.engine_power, wanted.machinery))
        miss = abs((deadweight + sum(light)) / displacement - 1)
        if miss < _SETTLED or rounds == ROUNDS:
            break
        displacement = deadweight + sum(light)
    if why := conflict(size, wanted.limits, balanced=miss <= _BALANCED):
        raise refusal(why)
    if miss > _BALANCED:
        raise refusal(f"does not balance: after {rounds} rounds, weights and displacement differ by {miss:.2%}")
    if not LENGTHS[0] <= size.lwl <= LENGTHS[1]:
        raise refusal(f"needs a length of {size.lwl:.0f} m, outside the load line table's 24 to 365 m")

    # The article has no bunkers, stores or KG. These are from Sen and Yang's model of a bulk carrier.
    daily = wanted.fuel_rate * power.engine_power * 24e-6 + 0.2
    fuel, stores = daily * (wanted.endurance / (24 * speed) + RESERVE_DAYS), 2 * math.sqrt(deadweight)
    if fuel + stores >= deadweight:
        raise refusal(
            f"cannot have an endurance of {wanted.endurance:g} miles: fuel and stores are {fuel + stores:.0f} t"
        )
    kg = 1 + 0.52 * size.depth if wanted.kg_ratio is None else wanted.kg_ratio * size.depth
    period = wanted.min_roll_period or ROLL_NUMBER * math.sqrt(size.beam / GRAVITY)
    weights = Weights(*light, fuel, stores, deadweight - fuel - stores)
    km, estimated = metacentre(size)
    check = GmCheck(km, kg, period, size.beam, estimated)
    return CargoShip(deadweight, speed, size, power, weights, check, daily, rounds)


def nowacki_wake(size: Dimensions, diameter: float) -> float:
    """For one screw, behind sections halfway between V and U."""
    cb, slenderness, oversize = size.cb, size.lwl / size.beam, diameter / size.lwl - 0.04
    length = 7 / (slenderness * (1 + (0.13 - 0.14 * cb) * (7 - slenderness)))
    return length * (-0.1 + 0.56 * cb + 2.6 * (cb - 0.6) ** 2) - 4.85 * oversize + 90 * oversize**2


def find_power(size: Dimensions, speed: float, sea_margin: float) -> Powering:
    """With the article's wake, and Schoenherr's thrust deduction. Like the article, it loses nothing in the shaft."""
    volume, diameter = size.displacement / SEA_WATER_DENSITY, DIAMETER * size.draft
    form = Form(lwl=size.lwl, bwl=size.beam, draft=size.draft, volume=volume, cm=size.cm, cwp=size.cwp, lcb=size.lcb)
    wake = nowacki_wake(size, diameter)
    return estimate_power(
        form,
        speed=speed,
        diameter=diameter,
        wake=wake,
        thrust_deduction=0.6 * wake,
        sea_margin=sea_margin,
        transmission_efficiency=1,
    )


def hull_weights(size: Dimensions) -> tuple[float, float, float]:
    """Tonnes of steel, outfit and auxiliaries, from the cubic number."""
    cubic = size.lwl * size.beam * size.depth / FOOT**3 / 100_000
    slender = 0.006 * max(size.lwl / size.depth - 8.3, 0) ** 1.8 + 0.939
    steel = 340 * cubic**0.9 * (0.675 + size.cb / 2) * (1 + 0.36 * SUPERSTRUCTURE) * slender
    return steel * LONG_TON, 125 * cubic**0.825 * LONG_TON, 62 * cubic**0.825 * LONG_TON


def machinery_weight(power: float, machinery: str) -> float:
    """Tonnes, for a plant of `power` kW that stands aft."""
    thousands = power / HORSEPOWER / 1000
    return float(215 * thousands**0.72 if machinery == "diesel" else 214 * thousands**0.5) * LONG_TON


def metacentre(size: Dimensions) -> tuple[float, bool]:
    """The KM of her form hull; or, with True, an estimate where none can be drawn.

    That is Morrish's KB and the gulet thesis's BM, which come out 2 to 3 % high: too much of a small GM.
    """
    try:
        return compute_hydrostatics(generate(**size.parameters)).kmt, False
    except InputError:
        kb = size.draft * (5 / 6 - size.cb / (3 * size.cwp))
        return kb + size.cwp**2 / 11.7 * size.beam**2 / (size.cb * size.draft), True
