"""A concept design as rows of text."""

from typing import TYPE_CHECKING

from exporters.wording.quantities import Row, figure

if TYPE_CHECKING:
    from hullgen.design.concept.cargo import CargoConcept
    from hullgen.design.concept.cargo_ship import CargoShip
    from hullgen.design.concept.costs import Costs
    from hullgen.design.concept.fleet import GuletConcept
    from hullgen.design.concept.hull import HullCheck

# A heading, and decimals.
FIGURES = {
    "loa": ("LOA, m", 2),
    "lwl": ("LWL, m", 2),
    "beam": ("Beam, m", 2),
    "total_draft": ("Draft with keel, m", 2),
    "freeboard": ("Freeboard, m", 2),
    "displacement": ("Displacement, t", 1),
    "cp": ("Cp", 3),
    "km": ("KM, m", 2),
    "gm": ("GM, m", 2),
    "roll_period": ("Roll period, s", 1),
}


def _rows(*lines: tuple[str, float, int, str]) -> list[Row]:
    return [Row(label, figure(value, decimals), unit) for label, value, decimals, unit in lines]


def ship_rows(ship: "CargoShip") -> tuple[list[Row], list[Row], list[Row], list[Row]]:
    """Dimensions, power, weights and stability."""
    size, power, weights, check = ship.dimensions, ship.power, ship.weights, ship.stability
    return (
        _rows(
            ("Waterline length", size.lwl, 2, "m"),
            ("Beam", size.beam, 2, "m"),
            ("Draft", size.draft, 2, "m"),
            ("Depth", size.depth, 2, "m"),
            ("Freeboard", size.freeboard, 2, "m"),
            ("Freeboard, required", size.required_freeboard, 2, "m"),
            ("Block, Cb", size.cb, 3, ""),
            ("Prismatic, Cp", size.cp, 3, ""),
            ("Largest section, Cm", size.cm, 3, ""),
            ("Waterplane, Cwp", size.cwp, 3, ""),
            ("LCB, forward", size.lcb, 2, "% LWL"),
        ),
        _rows(
            ("Froude number", power.froude, 3, ""),
            ("Effective power", power.effective_power, 0, "kW"),
            ("Hull efficiency", power.hull_efficiency, 3, ""),
            ("Open-water efficiency", power.open_water_efficiency, 3, ""),
            ("Rotative efficiency", power.rotative_efficiency, 3, ""),
            ("Delivered power", power.delivered_power, 0, "kW"),
            ("Sea margin", power.sea_margin, 0, "%"),
            ("Engine power", power.engine_power, 0, "kW"),
            ("Propeller diameter", power.propeller.diameter, 2, "m"),
            ("Shaft speed", power.rpm, 0, "rpm"),
            ("Fuel at sea", ship.daily_fuel, 1, "t/day"),
        ),
        _rows(
            *((name.capitalize(), weight, 0, "t") for name, weight in vars(weights).items()),
            ("Light ship", weights.lightship, 0, "t"),
            ("Displacement", size.displacement, 0, "t"),
            (f"Imbalance, round {ship.rounds}", ship.imbalance, 1, "t"),
        ),
        [
            *_rows(
                ("KM, estimated" if check.km_estimated else "KM", check.km, 2, "m"),
                ("KG", check.kg, 2, "m"),
                ("GM", check.gm, 2, "m"),
                ("GM, greatest allowed", check.max_gm, 2, "m"),
                ("Roll period", check.roll_period, 1, "s"),
                ("Roll period, least", check.min_roll_period, 1, "s"),
            ),
            Row("GM check", "passed" if check.passed else "FAILED", ""),
        ],
    )


def cost_rows(costs: "Costs") -> tuple[list[Row], list[Row]]:
    """Building, and a year's trading, with money in thousands."""
    return (
        _rows(
            ("Material", costs.material / 1000, 0, ""),
            ("Labour", costs.labour / 1000, 0, ""),
            ("Overhead and trials", costs.overhead / 1000, 0, ""),
            ("Yard's price", costs.yard_price / 1000, 0, ""),
            ("Investment", costs.investment / 1000, 0, ""),
            ("Capital recovery factor", costs.crf, 4, ""),
        ),
        _rows(
            ("Round trips", costs.round_trips, 2, "a year"),
            ("Cargo", costs.cargo, 0, "t a year"),
            ("Income", costs.income / 1000, 0, "a year"),
            ("Running cost", costs.running_cost / 1000, 0, "a year"),
            ("Of it, fuel", costs.fuel_cost / 1000, 0, "a year"),
        ),
    )


def candidate_cells(concept: "CargoConcept") -> list[list[str]]:
    """A line of headings, one of units, and one for each candidate."""
    cells = [
        ["DWT", "Speed", "LWL", "Beam", "Draft", "Depth", "Cb", "Displ.", "Power", "GM"],
        ["t", "kn", "m", "m", "m", "m", "", "t", "kW", "m"],
    ]
    if concept.prices:
        cells = [[*cells[0], "Invest.", "Running", "Income", "CRF"], [*cells[1], "1000s", "1000s", "1000s", ""]]
    width = len(cells[0])
    cells = [[*line, ""] for line in cells]
    for each in concept.candidates:
        line = [f"{each.deadweight:g}", f"{each.speed:g}"]
        if ship := each.ship:
            size = ship.dimensions
            line += [figure(size.lwl, 1), *(figure(value, 2) for value in (size.beam, size.draft, size.depth))]
            line += [figure(size.cb, 3), figure(size.displacement, 0), figure(ship.power.engine_power, 0)]
            line.append(figure(ship.stability.gm, 2))
        if costs := each.costs:
            line += [figure(money / 1000, 0) for money in (costs.investment, costs.running_cost, costs.income)]
            line.append(figure(costs.crf, 4))
        verdict = "no ship" if not ship else "fails GM" if not each.passed else "best" if each is concept.best else ""
        cells.append([*line, *["-"] * (width - len(line)), verdict])
    return cells


def gulet_figure(name: str, value: float) -> str:
    return figure(value, FIGURES[name][1])


def fleet_cells(concept: "GuletConcept") -> list[list[str]]:
    """A line of headings, and a line for each estimate."""
    cells = [["Figure", "Estimate", "Low", "High", "Boats", "Left out: miss, %", "Inside"]]
    for name, each in concept.estimates.items():
        values = (gulet_figure(name, value) for value in (each.value, each.low, each.high))
        cells.append([FIGURES[name][0], *values, str(each.boats), figure(each.left_out_error, 1)])
        cells[-1].append(str(each.left_out_inside))
    return cells


def nearest_cells(concept: "GuletConcept") -> list[list[str]]:
    """A line for each figure, and a column for each boat."""
    names = [name for name in concept.nearest[0] if name != "boat"]
    return [
        ["Boat", *(str(boat["boat"]) for boat in concept.nearest)],
        *([FIGURES[name][0], *(gulet_figure(name, boat[name]) for boat in concept.nearest)] for name in names),
    ]


def check_cells(check: "HullCheck") -> list[list[str]]:
    cells = [["Figure", "Estimate", "Hull", "Difference"]]
    for each in check.figures:
        values = (each.estimate, each.measured, each.measured - each.estimate)
        cells.append([FIGURES[each.name][0], *(gulet_figure(each.name, value) for value in values)])
    return cells


def generate_line(concept: "CargoConcept | GuletConcept") -> str:
    """The command that makes the hull. A ship's KG goes with it, or generate would assume another."""
    parameters = concept.parameters | ({} if concept.kg is None else {"kg": round(concept.kg, 3)})
    options = " ".join(f"--{name.replace('_', '-')} {value}" for name, value in parameters.items())
    return f"hullgen generate {options} -o hull"
