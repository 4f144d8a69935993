"""What the designer of a cargo ship is told: the methods, what was assumed, and what lies outside their ranges."""

from collections.abc import Iterable

from hullgen.design.concept.cargo_ship import DIAMETER, RESERVE_DAYS, ROLL_NUMBER, CargoShip, Requirements
from hullgen.design.concept.costs import Prices
from hullgen.design.concept.dimensions import BEAM_TO_DRAFT, CB_RANGE, LENGTH_TO_DEPTH
from hullgen.design.concept.freeboard import SUPERSTRUCTURE

POSDUNINE_SPEEDS = (11.0, 16.5)
DEADWEIGHTS = (3000.0, 25_000.0)  # our own bounds on a general cargo ship; the article gives none


def method_notes(
    wanted: Requirements, left_out: Iterable[str], prices: Prices | None, best: CargoShip | None
) -> tuple[str, ...]:
    assumed = {
        "route": f"a route of {wanted.route:g} miles each way",
        "endurance": f"fuel for {wanted.endurance:g} miles",
        "machinery": "a diesel engine",
        "fuel_rate": f"{wanted.fuel_rate:g} g of fuel a kWh",
        "sea_margin": f"a sea margin of {wanted.sea_margin:g} %",
        "min_roll_period": f"a roll no quicker than {ROLL_NUMBER:g} sqrt(B/g)",
        "kg_ratio": "a KG of 1 m + 0.52 D",
    }
    notes = [f"Assumed: {'; '.join(texts)}."] if (texts := [assumed[name] for name in left_out]) else []
    notes += [
        "This is a first estimate of a single-screw general cargo ship of the 1960s, after Şaylan (1970), with the "
        "article's misprints repaired. Length is Posdunine's, Cb van Lammeren's, Cm Mandel and Leopold's, and Cwp "
        f"Johow's. B/T is {BEAM_TO_DRAFT:g} where the limits allow.",
        "The article prints no charts of power. Resistance and rotative efficiency are Holtrop's, with no bulb or "
        f"appendages, and the propeller is a four-bladed B-series one of {DIAMETER:g} of the draft. The wake is "
        "Nowacki's, and the thrust deduction 0.6 of it.",
        f"The depth gives the freeboard of a type B ship under the 1966 load line rules, with standard sheer and "
        f"superstructure over {SUPERSTRUCTURE:g} L, and is at least L/{LENGTH_TO_DEPTH:g}. Bow height and hold volume "
        "are not checked: real ships for light cargo are deeper.",
        f"Not from the article: stores, the assumed KG and {RESERVE_DAYS:g} days' reserve of fuel are Sen and Yang's, "
        "and LCB is Schneekluth's. KM is measured on her form hull. GM is checked fully loaded only, with no free "
        "surface.",
    ]
    if best and best.dimensions.limited_by:
        notes.append(f"She is shaped by the limit on {' and '.join(best.dimensions.limited_by)}.")
    if prices is None:
        advice = "" if best else " No candidate is chosen."
        notes.append(f"No costs were worked, as no prices were given (--prices FILE).{advice}")
    else:
        notes += [f"Prices: {prices.label}. CRF is before tax and interest, with cargo always on offer.", *prices.notes]
    return tuple(notes)


def range_warnings(ship: CargoShip) -> list[str]:
    size, warnings = ship.dimensions, []
    if not POSDUNINE_SPEEDS[0] <= ship.speed <= POSDUNINE_SPEEDS[1]:
        warnings.append(
            f"{ship.speed:g} knots is outside the {POSDUNINE_SPEEDS[0]:g} to {POSDUNINE_SPEEDS[1]:g} for which "
            "Posdunine's length is given for one screw."
        )
    if not DEADWEIGHTS[0] <= ship.deadweight <= DEADWEIGHTS[1]:
        warnings.append(
            f"{ship.deadweight:g} t is outside the {DEADWEIGHTS[0]:g} to {DEADWEIGHTS[1]:g} t of general cargo ships: "
            "the weights, KG and man-hours are extrapolated."
        )
    if size.cb in CB_RANGE:
        warnings.append(f"At Fn {ship.power.froude:.3f} van Lammeren's Cb is beyond use, and is held at {size.cb:g}.")
    if size.lwl / size.depth < 8.3:
        warnings.append(f"L/D {size.lwl / size.depth:.1f} is under the 8.3 at which the steel formula starts.")
    if ship.stability.km_estimated:
        warnings.append("No hull can be drawn for her, so KM is from formulas, and may be 3 % too high.")
    return [*warnings, *ship.power.warnings]
