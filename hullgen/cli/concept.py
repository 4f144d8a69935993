"""hullgen concept"""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import hullgen
from exporters.folders.hull import check_formats
from exporters.wording import concept as tables
from hullgen.cli.delivery import print_summary, warn_of_folder, write_files
from hullgen.cli.options.common import Formats, Json, Numbers, PlotFile, drop_none, folder, number, numbers, tonnes
from hullgen.cli.terminal import print_figures, print_json, print_notes, print_table, say, warn
from hullgen.errors import InputError
from hullgen.parsing.numbers import parse_large_number

if TYPE_CHECKING:
    from hullgen.design.concept.cargo import CargoConcept
    from hullgen.design.concept.fleet import GuletConcept
    from hullgen.summary.figures import Summary


class Machinery(StrEnum):
    diesel = "diesel"
    steam = "steam"


def _miles(flag: str, description: str) -> Any:
    return number(flag, "NM", description, parse=parse_large_number)


def concept(
    deadweight: Annotated[float | None, tonnes("--deadweight", "Of a cargo ship.")] = None,
    deadweights: Annotated[Numbers | None, numbers("--deadweights", "Several, to choose among.")] = None,
    speed: Annotated[float | None, number("--speed", "KNOTS", "Her speed in service.")] = None,
    speeds: Annotated[Numbers | None, numbers("--speeds", "Several, to choose among.")] = None,
    prices: Annotated[
        str | None, typer.Option("--prices", metavar="FILE", help="A prices file, or 1969 for the example.")
    ] = None,
    print_prices: Annotated[
        bool, typer.Option("--print-prices", help="Print the example, to make your own from.")
    ] = False,
    route: Annotated[float | None, _miles("--route", "The distance one way; 5000 is assumed.")] = None,
    endurance: Annotated[float | None, _miles("--endurance", "Her range; the round trip is assumed.")] = None,
    max_lwl: Annotated[float | None, number("--max-lwl", "M", "A limit on her length.")] = None,
    max_beam: Annotated[float | None, number("--max-beam", "M", "A limit on her beam.")] = None,
    max_draft: Annotated[float | None, number("--max-draft", "M", "A limit on her draft.")] = None,
    machinery: Annotated[Machinery | None, typer.Option(case_sensitive=False, help="Diesel is assumed.")] = None,
    fuel_rate: Annotated[float | None, number("--fuel-rate", "G/KWH", "190 is assumed, or 320 for steam.")] = None,
    sea_margin: Annotated[float | None, number("--sea-margin", "PERCENT", "Added power; 25 is assumed.")] = None,
    min_roll_period: Annotated[float | None, number("--min-roll-period", "S", "8 sqrt(B/g) is assumed.")] = None,
    kg_ratio: Annotated[float | None, number("--kg-ratio", "FRACTION", "KG over depth, fully loaded.")] = None,
    lwl: Annotated[float | None, number("--lwl", "M", "Size a gulet from her waterline length,")] = None,
    loa: Annotated[float | None, number("--loa", "M", "or from her length overall,")] = None,
    beam: Annotated[float | None, number("--beam", "M", "or from her beam,")] = None,
    displacement: Annotated[float | None, tonnes("--displacement", "or from her displacement.")] = None,
    output: Annotated[Path | None, folder("Make the hull here.")] = None,
    formats: Formats = None,
    plot: PlotFile = None,
    json: Json = False,
) -> int:
    """First dimensions of a cargo ship, or of a gulet.

    A cargo ship takes --deadweight and --speed. A gulet takes one of --lwl, --loa, --beam and --displacement.
    """
    chosen = check_formats(formats)
    if formats is not None and output is None:
        raise InputError("--formats needs -o DIR, the folder for the hull's files")
    boat = drop_none(lwl=lwl, loa=loa, beam=beam, displacement=displacement)
    sizes, knots = drop_none(deadweight=deadweight, deadweights=deadweights), drop_none(speed=speed, speeds=speeds)
    ship = drop_none(prices=prices, route=route, endurance=endurance, machinery=machinery and machinery.value)
    ship |= drop_none(max_lwl=max_lwl, max_beam=max_beam, max_draft=max_draft, fuel_rate=fuel_rate)
    ship |= drop_none(sea_margin=sea_margin, min_roll_period=min_roll_period, kg_ratio=kg_ratio)
    if print_prices:
        from hullgen.design.concept.prices_file import EXAMPLE

        if boat or sizes or knots or ship or output or plot or json:
            raise InputError("--print-prices prints a TOML file and designs nothing: give it alone")
        for line in EXAMPLE.read_text(encoding="utf-8").splitlines():
            say(line)
        return 0
    result = _design(boat, sizes, knots, ship)
    record = result.as_dict()
    summary = None if output is None else _summarise(result)
    if plot is not None:
        from exporters.plots.common import save_plot
        from exporters.plots.concept import concept_plot

        save_plot(concept_plot(result), plot)
    if not json:
        _print(result)
        if output is None and record["parameters"]:
            say()
            say("Add -o DIR for the hull, or make it with:")
            say(f"  {tables.generate_line(result)}")
    warn(result.warnings)
    passed = result.passed
    if summary is not None and output is not None:
        from exporters.data.json_file import json_text

        check = result.check(summary.hull)
        record["hull"], passed = check.as_dict(), passed and check.passed
        text = f"{json_text(record)}\n".encode("ascii")
        written = write_files(summary, output, chosen, extra={"concept.json": lambda path: path.write_bytes(text)})
        if not json:
            print_table(tables.check_cells(check), "The hull beside the estimate")
            say()
            say(summary.hull.name)
            print_summary(summary, output, written, [])
        warn_of_folder(summary, output, written)
        warn(check.warnings)
    if json:
        print_json(record)
    return 0 if passed else 1


def _summarise(result: "CargoConcept | GuletConcept") -> "Summary":
    from hullgen.design.concept.cargo import CargoConcept

    parameters = result.parameters
    speed = result.best.speed if isinstance(result, CargoConcept) and result.best else None
    try:
        hull = hullgen.generate(**parameters)
    except InputError as error:
        raise InputError(f"no hull can be drawn for this design, so leave out -o: {error}") from None
    return hullgen.summarise(hull, kg=result.kg, speed=speed)


def _print(result: "CargoConcept | GuletConcept") -> None:
    from hullgen.design.concept.fleet import GuletConcept

    if isinstance(result, GuletConcept):
        _print_gulet(result)
    else:
        _print_ship(result)
    print_notes(result.notes)


def _design(
    boat: dict[str, Any], sizes: dict[str, Any], knots: dict[str, Any], ship: dict[str, Any]
) -> "CargoConcept | GuletConcept":
    if boat:
        if others := [*sizes, *knots, *ship]:
            raise InputError(
                f"--{next(iter(boat))} sizes a gulet, and --{others[0].replace('_', '-')} is for a cargo ship, whose "
                "limits are --max-lwl, --max-beam and --max-draft"
            )
        from hullgen.design.concept.fleet import size_gulet

        return size_gulet(**boat)
    for options in (sizes, knots):
        if len(options) > 1:
            raise InputError(f"give --{' or --'.join(options)}, not both")
    if not (sizes and knots):
        raise InputError(
            "give --deadweight and --speed for a cargo ship, or one of --lwl, --loa, --beam and --displacement "
            "for a gulet"
        )
    from hullgen.design.concept.cargo import design_cargo_ship
    from hullgen.design.concept.prices_file import read_prices

    if "prices" in ship:
        ship = ship | {"prices": read_prices(ship["prices"])}
    return design_cargo_ship(*sizes.values(), *knots.values(), **ship)


def _print_ship(result: "CargoConcept") -> None:
    prices = result.prices
    money = f"thousands of {prices.currency}, at {prices.label}" if prices else ""
    if several := len(result.candidates) > 1:
        say(f"Candidates for a cargo ship. Money is in {money}." if prices else "Candidates for a cargo ship")
        print_table(tables.candidate_cells(result))
    if result.best is None:
        return
    ship = result.ship
    if several:
        say()
    say(f"{'Best: a cargo' if several else 'Cargo'} ship of {ship.deadweight:g} t deadweight at {ship.speed:g} knots")
    size, power, weights, stability = tables.ship_rows(ship)
    print_figures(size, power)
    print_figures(weights, stability)
    if result.best.costs:
        say()
        say(f"Costs in {money}")
        print_figures(*tables.cost_rows(result.best.costs))


def _print_gulet(result: "GuletConcept") -> None:
    label, unit = tables.FIGURES[result.known][0].split(", ")
    say(f"A gulet from the real fleet: {label} {result.value:g} {unit}")
    print_table(tables.fleet_cells(result))
    print_table(tables.nearest_cells(result), "The nearest real boats")
