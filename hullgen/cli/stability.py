"""hullgen stability"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from exporters.wording import stability as wording
from hullgen.cli.opening import open_vessel
from hullgen.cli.options.backbone import BackboneOptions
from hullgen.cli.options.common import (
    Displacement,
    HeldTrim,
    HullFile,
    Json,
    Kg,
    Lcg,
    Numbers,
    Strict,
    Tcg,
    folder,
    numbers,
)
from hullgen.cli.options.rig import RigOptions
from hullgen.cli.options.vessel import AllConditionsOptions
from hullgen.cli.terminal import print_figures, print_notes, print_provisional, print_table, say, warn

if TYPE_CHECKING:
    from hullgen.stability.assessment import Assessment

NOT_PASSED = 1


def stability(
    path: HullFile,
    *,
    criteria: Annotated[
        str,
        typer.Option("--criteria", metavar="LIST", help="Sets of rules, as imo,weather; see 'hullgen criteria'."),
    ] = "imo",
    displacement: Displacement = None,
    kg: Kg = None,
    lcg: Lcg = None,
    tcg: Tcg = None,
    trim: HeldTrim = None,
    kgs: Annotated[Numbers | None, numbers("--kgs", "Add GZ and the verdict for each of these values of KG.")] = None,
    reading: AllConditionsOptions,
    output: Annotated[Path | None, folder("Write booklet.html, booklet.pdf and stability.json.")] = None,
    keel: BackboneOptions,
    rig: RigOptions,
    strict: Strict = False,
    json: Json = False,
) -> int:
    """A verdict on intact stability, the highest allowed KG, and a booklet.

    The exit status is 0 only if every rule was assessed and passed.
    """
    from hullgen.stability.assessment import assess

    opened = open_vessel(path, reading, keel, rig, displacement=displacement, kg=kg, lcg=lcg, tcg=tcg)
    vessel = opened.for_a_verdict()
    result: Any
    if output:
        from exporters.reports.booklet import export_booklet
        from hullgen.stability.booklet import stability_booklet

        result = stability_booklet(vessel, criteria=criteria, trim=trim, kgs=kgs)
        assessment, written = result.assessment, export_booklet(result, output)
    else:
        result = assessment = assess(vessel, criteria=criteria, trim=trim, kgs=kgs)
        written = []

    warnings = [warning for warning in result.warnings if warning not in vessel.warnings]  # hers are printed already
    if json:
        opened.print_json(result.as_dict())
        warn(warnings)
    else:
        opened.print_heading()
        _print(assessment, warnings, family=kgs is not None)
        if not output and any(each.compartments for each in vessel.loadings):
            say("This is for the intact hull. 'hullgen flooding', or the booklet of -o, floods the compartments.")
        if written:
            say(f"Wrote {', '.join(file.name for file in written)} in {output}")
    return 0 if assessment.passed and not (strict and assessment.provisional) else NOT_PASSED


def _print(assessment: "Assessment", warnings: list[str], *, family: bool) -> None:
    checks = assessment.conditions
    for line in assessment.worst.sets:
        say(f"Criteria: {line}")
    for check in checks:
        say()
        say(check.loading.name)
        print_figures(wording.weight_rows(check), wording.floating_rows(check))
        print_table(_left(wording.criteria_cells(check), 0, 4, 5))
        print_notes([*wording.remarks(check), *([wording.max_kg_sentence(check)] if len(checks) > 1 else [])])
    if family:
        print_table(wording.family_cells(assessment.family), f"{assessment.worst.loading.name}, with other KG")
        print_table(wording.lever_cells(assessment.family, range(0, 91, 10)), "GZ in metres")
    say()
    say("Assumptions and methods")
    print_notes(note for note in assessment.notes if note not in assessment.warnings)
    warn(warnings)
    if len(checks) > 1:
        print_table(_left(wording.summary_cells(checks), 0, 5, 6))
    print_provisional(assessment.provisional)
    say()
    say(wording.verdict_sentence(assessment))
    if len(checks) == 1:
        say(wording.max_kg_sentence(checks[0]))


def _left(cells: list[list[str]], *columns: int) -> list[list[str]]:
    """Pad the columns that hold words, so that they line up on the left."""
    widths = {column: max(len(line[column]) for line in cells) for column in columns}
    return [[cell.ljust(widths.get(column, 0)) for column, cell in enumerate(line)] for line in cells]
