"""hullgen parents"""

from dataclasses import asdict
from typing import Annotated

import typer

from hullgen.cli.options.common import Json
from hullgen.cli.terminal import print_json, print_notes, print_table, say


def parents(
    errata: Annotated[bool, typer.Option("--errata", help="List each repair to the printed tables.")] = False,
    json: Json = False,
) -> None:
    """List the parent hulls, and the repairs to their tables."""
    from hullgen.families.gulet import parents as tables

    if json:
        listed = [
            {key: getattr(parent, key) for key in ("label", "cp", "beam", "draft")}
            | {"errata": [asdict(erratum) for erratum in parent.errata]}
            for parent in tables.parents()
        ]
        print_json({"errata": [asdict(erratum) for erratum in tables.errata()]} if errata else {"parents": listed})
    elif errata:
        say("Repairs to the printed tables. No repaired value is a published one.")
        print_notes(
            f"Table: {each.table}; row: {each.row}; frames: {each.frames}; columns: {each.columns}; "
            f"action: {each.action}. {each.reason}"
            for each in tables.errata()
        )
    else:
        say("The parent hulls, after repair. 'hullgen parents --errata' lists the repairs.")
        cells = [
            [
                f"{parent.label:.3f}",
                f"{parent.cp:.3f}",
                f"{parent.beam:.3f}",
                f"{parent.draft:.3f}",
                str(len(parent.errata)),
            ]
            for parent in tables.parents()
        ]
        print_table([["Cp", "Cp", "Beam", "Draft", "Repairs"], ["printed", "integrated", "/ LWL", "/ LWL", ""], *cells])
