"""hullgen flooding"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from hullgen.cli.opening import open_vessel
from hullgen.cli.options.backbone import BackboneOptions
from hullgen.cli.options.common import (
    Displacement,
    HullFile,
    Json,
    Kg,
    Lcg,
    Numbers,
    Strict,
    drop_none,
    folder,
    number,
    numbers,
    word,
)
from hullgen.cli.options.vessel import AllConditionsOptions
from hullgen.cli.terminal import print_figures, print_notes, print_provisional, print_table, say, warn
from hullgen.errors import InputError
from hullgen.parsing.numbers import parse_number

if TYPE_CHECKING:
    from hullgen.stability.flooding.study import FloodingStudy
    from hullgen.vessel.loading.condition import Compartment


def flooding(
    path: HullFile,
    *,
    bulkheads: Annotated[
        Numbers | None, numbers("--bulkheads", "x of the bulkheads, in place of her own compartments.")
    ] = None,
    flood: Annotated[
        list[str] | None,
        typer.Option(
            "--flood",
            metavar="SPACE",
            help="AFT:FORWARD in metres, or a compartment's name. Repeat it to flood several at once. "
            "Without it, each compartment floods in turn.",
        ),
    ] = None,
    adjacent: Annotated[
        int | None, typer.Option("--adjacent", metavar="N", help="Also flood each run of up to N neighbours.")
    ] = None,
    permeability: Annotated[
        float | None,
        number("--permeability", "FRACTION", "Of --bulkheads, AFT:FORWARD and the floodable length; 0.95 by default."),
    ] = None,
    margin: Annotated[float | None, number("--margin", "M", "From deck to margin line; 0.076 by default.")] = None,
    criteria: Annotated[
        str | None, word("--criteria", "LIST", "Rules for the stability that is left: ly3-damage, or a TOML file.")
    ] = None,
    displacement: Displacement = None,
    kg: Kg = None,
    lcg: Lcg = None,
    reading: AllConditionsOptions,
    keel: BackboneOptions,
    output: Annotated[Path | None, folder("Write flooding.html, flooding.pdf and flooding.json.")] = None,
    strict: Strict = False,
    json: Json = False,
) -> int:
    """Damaged waterlines, GM and floodable length.

    Every condition is flooded. The exit status is 1 if a case fails.
    """
    from exporters.reports.flooding import flooding_record, write_flooding_report
    from hullgen.stability.flooding.study import between_bulkheads, flooding_study, worst_study

    if flood and adjacent is not None:
        raise InputError("give --flood or --adjacent, not both")
    opened = open_vessel(path, reading, keel, displacement=displacement, kg=kg, lcg=lcg)
    vessel, share = opened.for_a_verdict(), drop_none(permeability=permeability)
    runs = None if flood else 1 if adjacent is None else adjacent
    options = {"adjacent": runs, "criteria": criteria, **share, **drop_none(margin=margin)}
    # A space that only her heaviest condition lists can be named for the others too.
    common = vessel.loading().compartments if bulkheads is None else between_bulkheads(vessel, bulkheads, **share)
    studies = []
    for aboard in vessel.loadings:
        compartments = aboard.compartments if bulkheads is None else common
        if flood:
            known = tuple(dict.fromkeys((*compartments, *common)))
            compartments = tuple(_space(text, known, share) for text in flood)
        studies.append(flooding_study(vessel, aboard, compartments, **options))
    study = worst_study(vessel, studies)
    aboard = study.loading

    written = []
    if output:
        written = write_flooding_report(study, vessel.title, output)
    if json:
        opened.print_json(flooding_record(study))
    else:
        opened.print_heading(study.loading.name)
        _print_study(study)
        for file in written:
            say(f"Wrote {file}")
    warn([f"KG = {aboard.cog[2]:.3f} m is assumed; give the real one with --kg."] if aboard.kg_assumed else [])
    if share and any(each.permeability != permeability for each in compartments):
        warn(["The compartments in her file keep their own permeability."])
    return 0 if study.passed and not (strict and study.provisional) else 1


def _space(text: str, known: "tuple[Compartment, ...]", share: dict[str, float]) -> "Compartment":
    from hullgen.parsing.table_cells import fold
    from hullgen.vessel.loading.condition import Compartment

    for each in known:
        if fold(each.name) == fold(text):
            return each
    if text.count(":") != 1:
        names = f" or one of {', '.join(repr(each.name) for each in known)}" if known else ""
        raise InputError(f"--flood takes AFT:FORWARD, such as 8:12{names}, not {text!r}")
    aft, forward = map(parse_number, text.split(":"))
    return Compartment(f"{aft:g} to {forward:g} m", aft, forward, **share)


def _print_study(study: "FloodingStudy") -> None:
    from exporters.wording import flooding as figures
    from exporters.wording.stability import criteria_cells

    print_figures(figures.condition_rows(study))
    if study.cases:
        print_table(figures.compartment_cells(study))
    print_table(figures.case_cells(study))
    if len(study.cases) == 1 and (case := study.cases[0]).heel is not None and case.gz is not None:
        print_table(figures.lever_cells(case.heel, case.gz), "Flooded GZ")
    for case in (each for each in study.cases if each.criteria):
        print_table(criteria_cells(case), f"{case.name} flooded")
    if any(study.estimates):
        print_table(figures.estimate_cells(study), "Change of GM, beside Odabaşı's estimate and its terms")
    print_table(figures.length_cells(study), figures.length_caption(study))
    print_notes([figures.CASE_KEY, *study.notes])
    print_provisional(study.provisional)
    say()
    for case in study.cases:
        if len(study.cases) > 1 and not case.passed:
            say(f"{case.name}: {case.answer}")
    say(figures.verdict(study))
