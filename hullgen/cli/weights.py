"""hullgen weights"""

from pathlib import Path
from typing import Annotated

import typer

import hullgen
from exporters.wording.vessel import condition_cells
from exporters.wording.weights import lightship_sentence, marks_sentences, weight_cells
from hullgen.cli.opening import open_vessel
from hullgen.cli.options.common import HullFile, Json
from hullgen.cli.options.vessel import ReadingOptions
from hullgen.cli.terminal import print_notes, print_table, say, say_wrapped, warn
from hullgen.errors import InputError
from hullgen.notes import Code, without_code

_WIDEST_NAME = 24  # letters, beside a basis


def weights(
    path: HullFile,
    *,
    reading: ReadingOptions,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write an .xlsx workbook with live formulas.")
    ] = None,
    json: Json = False,
) -> None:
    """List a vessel's weights, with her lightship KG and its band, and the gap to her design displacement.

    \b
      hullgen weights gulet -o weights.xlsx

    To replace an estimate, list a [[weight]] of its name, or of its group's, in vessel.toml.
    """
    from exporters.data.weights_book import export_weights
    from exporters.staging import write_together

    if output and output.suffix.lower() != ".xlsx":
        raise InputError(f"the weights are written as a workbook: end the name {output.name!r} with .xlsx")
    opened = open_vessel(path, reading)
    vessel = opened.vessel
    estimate = hullgen.estimate_weights(vessel)
    if output:
        write_together(output.parent, {output.name: lambda file: export_weights(vessel, file)})
    if json:
        opened.print_json({**estimate.as_dict(), "written": output and str(output)})
    else:
        opened.print_heading("weights")
        if estimate.items:
            _print_items(weight_cells(vessel, items=True))
            say()
            say("Basis")
            bases = [*estimate.items, *estimate.carried]
            width = min(max(len(item.name) for item in bases), _WIDEST_NAME)
            for item in bases:
                say_wrapped(item.basis, f"  {item.name:{width}}  ")
        print_table(condition_cells([each.afloat for each in estimate.conditions]))
        gap = marks_sentences(vessel, estimate.marks) if estimate.marks else []
        for sentence in filter(None, (lightship_sentence(vessel), *gap)):
            say()
            say_wrapped(sentence)
        print_notes(without_code(estimate.notes, Code.KG_ESTIMATED))
        if output:
            say()
            say(f"Wrote {output}")
    warn(estimate.warnings)


def _print_items(cells: list[list[str]]) -> None:
    """The table with its names and marks set to the left."""
    name_width, mark_width = (max(len(line[column]) for line in cells) for column in (0, -1))
    print_table([[name.ljust(name_width), *figures, mark.ljust(mark_width)] for name, *figures, mark in cells])
