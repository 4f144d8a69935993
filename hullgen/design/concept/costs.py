"""What a cargo ship costs and earns: section 13 of Şaylan's article."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from hullgen.design.concept.cargo_ship import HORSEPOWER, CargoShip, Requirements
from hullgen.design.concept.dimensions import LONG_TON
from hullgen.errors import InputError, require_within

_ANY, _SHARE = (0, 1e15), (0, 1)
# The tables of a prices file, their keys, and the range of each.
PRICE_KEYS: dict[str, dict[str, tuple[float, float]]] = {
    "building": dict.fromkeys(("steel", "outfit", "steam", "diesel", "wage"), (1e-6, 1e15))
    | {"labour_factor": (0.01, 10), "overhead": (0, 5)}
    | dict.fromkeys(("extra_material", "extra_labour", "trials", "profit", "owner"), _SHARE),
    "running": {"fixed": _ANY, "upkeep": _SHARE, "fuel": _ANY, "voyage": _ANY, "handling": _ANY},
    "trade": {"freight": _ANY, "load_factor": (0.01, 1), "port_days": (0, 365), "working_days": (1, 366)},
}
# g/kWh of diesel oil, in plants built before 1983: table 19 of the Fourth IMO GHG Study
FUEL_RATES = {"diesel": 190.0, "steam": 320.0}


@dataclass(frozen=True, kw_only=True)
class Prices:
    """A prices file, in one currency. docs/reference/prices.md gives the unit of each figure."""

    name: str
    currency: str
    example: bool = False
    steel: float
    outfit: float
    steam: float | None = None
    diesel: float | None = None
    wage: float
    labour_factor: float
    overhead: float
    extra_material: float
    extra_labour: float
    trials: float
    profit: float
    owner: float
    fixed: float
    upkeep: float
    fuel: float
    voyage: float
    handling: float
    freight: float
    load_factor: float
    port_days: float
    working_days: float
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for keys in PRICE_KEYS.values():
            for key, limits in keys.items():
                if key not in FUEL_RATES or getattr(self, key) is not None:
                    unit = "(write 8 % as 0.08)" if limits == _SHARE else ""
                    object.__setattr__(self, key, require_within(key, getattr(self, key), *limits, unit))

    @property
    def label(self) -> str:
        return f"{self.name} (an example only)" if self.example else self.name

    def plant(self, machinery: str) -> float:
        """The price of 1000 kW."""
        if (price := getattr(self, machinery)) is None:
            raise InputError(f"the prices have no {machinery} under [building], and the machinery is {machinery}")
        return float(price)


@dataclass(frozen=True)
class Costs:
    """In the prices' currency. All after `investment` is for a year."""

    material: float
    man_hours: float
    labour: float
    overhead: float  # with launching, docking and trials
    yard_price: float
    investment: float
    round_trips: float
    cargo: float  # t
    fuel_cost: float
    running_cost: float  # fuel included
    income: float

    @property
    def crf(self) -> float:
        return capital_recovery_factor(self.income, self.running_cost, self.investment)

    def as_dict(self) -> dict[str, Any]:
        return asdict(self) | {"crf": self.crf}


def capital_recovery_factor(income: float, running_cost: float, investment: float) -> float:
    """The share of the investment that one year returns."""
    return (income - running_cost) / investment


def highest(factors: Sequence[float]) -> int:
    """Which candidate wins."""
    return max(range(len(factors)), key=factors.__getitem__)


def work_costs(ship: CargoShip, wanted: Requirements, prices: Prices) -> Costs:
    weights, power = ship.weights, ship.power.engine_power
    material = prices.steel * weights.steel + prices.outfit * (weights.outfit + weights.auxiliaries)
    material = (material + prices.plant(wanted.machinery) * (power / 1000) ** 0.6) * (1 + prices.extra_material)
    hours = (
        90_000 * (weights.steel / LONG_TON / 1000) ** 0.85
        + 20_000 * (weights.outfit / LONG_TON / 100) ** 0.9
        + 51_000 * (weights.auxiliaries / LONG_TON / 100) ** 0.75
        + 24_000 * (power / HORSEPOWER / 1000) ** 0.6 * 0.91 * (1.225 if wanted.machinery == "diesel" else 1)
    )
    hours *= prices.labour_factor * (1 + prices.extra_labour)
    labour = hours * prices.wage
    overhead = labour * (prices.overhead + prices.trials)
    price = (material + labour + overhead) * (1 + prices.profit)

    sea_days = 2 * wanted.route / (24 * ship.speed)
    trips = prices.working_days / (sea_days + prices.port_days)
    cargo = 2 * trips * prices.load_factor * weights.payload
    fuel = trips * sea_days * ship.daily_fuel * prices.fuel
    return Costs(
        material=material,
        man_hours=hours,
        labour=labour,
        overhead=overhead,
        yard_price=price,
        investment=price * (1 + prices.owner),
        round_trips=trips,
        cargo=cargo,
        fuel_cost=fuel,
        running_cost=prices.fixed + prices.upkeep * price + fuel + trips * prices.voyage + cargo * prices.handling,
        income=cargo * prices.freight,
    )
