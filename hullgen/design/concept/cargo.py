"""Şaylan's loop for a general cargo ship, over one or more deadweights and speeds."""

import math
from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from itertools import product
from typing import Any

from hullgen.design.concept.cargo_ship import CargoShip, Requirements, balance_ship
from hullgen.design.concept.costs import FUEL_RATES, Costs, Prices, highest, work_costs
from hullgen.design.concept.dimensions import Limits
from hullgen.design.concept.hull import HEADING, Comparison, HullCheck
from hullgen.design.concept.remarks import method_notes, range_warnings
from hullgen.errors import InputError, require_within
from hullgen.geometry.hull import Hull
from hullgen.hydrostatics.inputs import json_number

SEA_MARGIN, ROUTE = 25.0, 5000.0
MOST_CANDIDATES = 400


@dataclass(frozen=True, eq=False)
class Candidate:
    """One deadweight and speed. If no ship meets the requirements, `reason` says why."""

    deadweight: float
    speed: float
    ship: CargoShip | None = None
    costs: Costs | None = None
    reason: str = ""

    @property
    def passed(self) -> bool:
        return self.ship is not None and self.ship.stability.passed

    def as_dict(self) -> dict[str, Any]:
        parts = self.ship.as_dict() if self.ship else dict.fromkeys(("dimensions", "power", "weights", "stability"))
        return {
            "deadweight": self.deadweight,
            "speed": self.speed,
            "feasible": self.ship is not None,
            "passed": self.passed,
            "reason": self.reason,
            **parts,
            "costs": self.costs and self.costs.as_dict(),
            "warnings": range_warnings(self.ship) if self.ship else [],
        }


@dataclass(frozen=True, eq=False)
class CargoConcept:
    """The candidates, and the `best`, which is None if there are several and no prices to choose by."""

    candidates: tuple[Candidate, ...]
    best: Candidate | None
    requirements: Requirements
    prices: Prices | None
    notes: tuple[str, ...]
    warnings: tuple[str, ...]

    @property
    def passed(self) -> bool:
        """Whether a candidate passes the GM check. If one does, the best does."""
        return any(each.passed for each in self.candidates)

    @property
    def ship(self) -> CargoShip:
        """The best candidate's."""
        if self.best is None or self.best.ship is None:
            raise InputError("without prices no candidate is best: give prices, or one deadweight and one speed")
        return self.best.ship

    @property
    def kg(self) -> float:
        return self.ship.stability.kg

    @property
    def parameters(self) -> dict[str, Any]:
        """The arguments of `generate` for the best ship."""
        return self.ship.dimensions.parameters

    def check(self, hull: Hull) -> HullCheck:
        """A hull's displacement and GM beside the best ship's, at the same KG."""
        from hullgen.hydrostatics.particulars import compute_hydrostatics

        afloat, estimate = compute_hydrostatics(hull), self.ship.stability
        actual = replace(estimate, km=afloat.kmt)
        weight = Comparison("displacement", self.ship.dimensions.displacement, afloat.displacement)
        figures = (Comparison(key, getattr(estimate, key), getattr(actual, key)) for key in ("km", "gm", "roll_period"))
        warnings = [] if actual.fault in ("", estimate.fault) else [f"The hull fails the GM check: {actual.fault}."]
        if abs(weight.measured / weight.estimate - 1) > 0.01:
            warnings.append(f"The hull displaces {weight.measured:.0f} t, and the ship weighs {weight.estimate:.0f} t.")
        return HullCheck((weight, *figures), actual.passed, tuple(warnings))

    def as_dict(self) -> dict[str, Any]:
        """Every figure as strict JSON. `best` is an index into `candidates`."""
        wanted = asdict(self.requirements)
        wanted |= {f"max_{name}": json_number(limit) for name, limit in wanted.pop("limits").items()}
        prices = self.prices and {key: value for key, value in asdict(self.prices).items() if key != "notes"}
        return {
            **HEADING,
            "kind": "cargo ship",
            "requirements": wanted,
            "prices": prices,
            "passed": self.passed,
            "best": self.best and self.candidates.index(self.best),
            "parameters": self.best and self.parameters,
            "candidates": [each.as_dict() for each in self.candidates],
            "notes": list(self.notes),
            "warnings": list(self.warnings),
        }


def design_cargo_ship(
    deadweight: float | Iterable[float],
    speed: float | Iterable[float],
    *,
    prices: Prices | None = None,
    route: float | None = None,
    endurance: float | None = None,
    max_lwl: float | None = None,
    max_beam: float | None = None,
    max_draft: float | None = None,
    machinery: str | None = None,
    fuel_rate: float | None = None,
    sea_margin: float | None = None,
    min_roll_period: float | None = None,
    kg_ratio: float | None = None,
) -> CargoConcept:
    """A single-screw general cargo ship for each deadweight and speed, and the best by capital recovery factor.

    Args:
        deadweight: tonnes; one or several.
        speed: knots in service; one or several.
        prices: from `read_prices`. Without them no costs are worked.
        route: nautical miles, one way; 5000 is assumed.
        endurance: nautical miles between bunkerings; the round trip is assumed.
        max_lwl, max_beam, max_draft: metres.
        machinery: "diesel", which is assumed, or "steam" turbines.
        fuel_rate: g/kWh; 190 is assumed for a diesel, and 320 for steam.
        sea_margin: percent added to the calm-water power; 25 is assumed.
        min_roll_period: seconds; 8 sqrt(B/g) is assumed.
        kg_ratio: the loaded ship's KG over her depth; a KG of 1 m + 0.52 D is assumed.
    """
    deadweights, speeds = _values("deadweight", deadweight, 100, 400_000, "t"), _values("speed", speed, 5, 35, "knots")
    if (count := len(deadweights) * len(speeds)) > MOST_CANDIDATES:
        raise InputError(f"{count} candidates are too many: give up to {MOST_CANDIDATES}")
    plant = "diesel" if machinery is None else machinery
    if plant not in FUEL_RATES:
        raise InputError(f"machinery must be diesel or steam, not {machinery!r}")
    if not isinstance(prices, Prices | None):
        raise InputError("prices must come from read_prices")
    margin = require_within("sea margin", SEA_MARGIN if sea_margin is None else sea_margin, 0, 200, "percent")
    if 0 < margin < 1:
        raise InputError(f"the sea margin is in percent: write {100 * margin:g}, not {margin:g}")
    distance = _optional("route", route, 10, 30_000, "nautical miles") or ROUTE
    limits = {"lwl": max_lwl, "beam": max_beam, "draft": max_draft}
    wanted = Requirements(
        limits=Limits(**{key: _optional(f"max {key}", most, 1, 1000, "m") or math.inf for key, most in limits.items()}),
        machinery=plant,
        sea_margin=margin,
        fuel_rate=_optional("fuel rate", fuel_rate, 100, 1000, "g/kWh") or FUEL_RATES[plant],
        route=distance,
        endurance=_optional("endurance", endurance, 10, 60_000, "nautical miles") or 2 * distance,
        min_roll_period=_optional("min roll period", min_roll_period, 2, 60, "s"),
        kg_ratio=_optional("KG ratio", kg_ratio, 0.3, 1.2, "of the depth"),
    )
    if route is not None and wanted.endurance < distance:
        raise InputError(f"an endurance of {wanted.endurance:g} miles does not cover a route of {distance:g} miles")
    if wanted.endurance < distance:
        wanted = replace(wanted, route=wanted.endurance)

    candidates = tuple(_candidate(*each, wanted, prices) for each in product(deadweights, speeds))
    if not any(each.ship for each in candidates):
        raise InputError(("no candidate can be built; the first: " if count > 1 else "") + candidates[0].reason)
    priced = [(each, each.costs.crf) for each in candidates if each.costs]
    priced = [pair for pair in priced if pair[0].passed] or priced
    best = priced[highest([crf for _, crf in priced])][0] if priced else candidates[0] if count == 1 else None
    given = {"route": route, "endurance": endurance, "machinery": machinery, "fuel_rate": fuel_rate}
    given |= {"sea_margin": sea_margin, "min_roll_period": min_roll_period, "kg_ratio": kg_ratio}
    left_out = [name for name, value in given.items() if value is None]
    notes = method_notes(wanted, left_out, prices, best.ship if best else None)
    return CargoConcept(candidates, best, wanted, prices, notes, _warnings(candidates, best, prices))


def _values(name: str, given: float | Iterable[float], low: float, high: float, unit: str) -> list[float]:
    values = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if not values:
        raise InputError(f"give at least one {name}")
    return sorted({require_within(name, value, low, high, unit) for value in values})


def _optional(name: str, value: float | None, low: float, high: float, unit: str) -> float | None:
    return None if value is None else require_within(name, value, low, high, unit)


def _candidate(deadweight: float, speed: float, wanted: Requirements, prices: Prices | None) -> Candidate:
    try:
        ship = balance_ship(deadweight, speed, wanted)
    except InputError as error:
        return Candidate(deadweight, speed, reason=str(error))
    fault = ship.stability.fault and f"{deadweight:g} t at {speed:g} knots fails the GM check: {ship.stability.fault}"
    return Candidate(deadweight, speed, ship, work_costs(ship, wanted, prices) if prices else None, fault)


def _warnings(candidates: tuple[Candidate, ...], best: Candidate | None, prices: Prices | None) -> tuple[str, ...]:
    warnings = []
    if prices and prices.example:
        warnings.append(f"The costs rest on an example, {prices.name}. They say nothing of a ship built today.")
    if best and best.reason:
        warnings.append(f"{best.reason}.")
    if others := [each.reason for each in candidates if each.reason and each is not best]:
        warnings.append(f"Ruled out: {len(others)} of the {len(candidates)} candidates. {others[0]}.")
    if best and best.costs:
        if any(each.costs and each.costs.crf > best.costs.crf for each in candidates):
            warnings.append("A ship that fails the GM check has a higher CRF. Give your own KG and roll limit.")
        if best.costs.crf <= 0:
            warnings.append("No ship here covers her running costs, and a ranking of losses by CRF means little.")
        for name, unit in (("deadweight", "t"), ("speed", "knots")):
            tried, value = {getattr(each, name) for each in candidates}, getattr(best, name)
            if len(tried) > 1 and value in (min(tried), max(tried)):
                end = "highest" if value == max(tried) else "lowest"
                warnings.append(f"The best {name}, {value:g} {unit}, is the {end} tried: a better may lie beyond it.")
    if best and best.ship:
        warnings += range_warnings(best.ship)
    doubtful = [each for each in candidates if each is not best and each.ship and range_warnings(each.ship)]
    if doubtful and (first := doubtful[0].ship):
        warnings.append(
            f"Outside a method's range: {len(doubtful)} of the {'other ' if best else ''}candidates. For "
            f"{first.deadweight:g} t at {first.speed:g} knots: {range_warnings(first)[0]}"
        )
    return tuple(warnings)
