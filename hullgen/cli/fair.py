"""hullgen fair"""

from dataclasses import replace
from typing import Annotated

import typer

import hullgen
from exporters.folders.hull import check_formats
from hullgen.cli.delivery import write_and_print
from hullgen.cli.opening import open_design
from hullgen.cli.options.common import (
    Density,
    DesignFile,
    Formats,
    Json,
    Kg,
    Lcg,
    Output,
    drop_none,
    number,
)
from hullgen.errors import InputError


def fair(
    design: DesignFile,
    output: Output,
    distance: Annotated[float | None, number("--distance", "M", "Smooth, moving the surface no farther.")] = None,
    restore: Annotated[bool, typer.Option("--restore", help="Then bring Cp and LCB back to their targets.")] = False,
    cp: Annotated[float | None, number("--cp", "CP", "A new target for Cp; implies --restore.")] = None,
    lcb: Annotated[float | None, number("--lcb", "PERCENT", "A new target for LCB; implies --restore.")] = None,
    kg: Kg = None,
    lcg: Lcg = None,
    density: Density = None,
    formats: Formats = None,
    json: Json = False,
) -> None:
    """Smooth a design, or bring its Cp and LCB back, and write its files."""
    chosen, targets = check_formats(formats), drop_none(cp=cp, lcb=lcb)
    if distance is None and not (restore or targets):
        raise InputError("say what to do: --distance M to smooth, --restore to bring Cp and LCB back, or both")
    opened = open_design(design, "fairing", None, density, kg=kg, lcg=lcg)
    hull = opened.vessel.hull
    if distance is not None:
        hull = hullgen.smooth_hull(hull, distance)
    if restore or targets:
        hull = hullgen.restore_form(hull, **targets)
    opened = replace(opened, vessel=opened.vessel.changed(hull=hull))
    write_and_print(opened.summarise(), output, chosen, json=json, opened=opened, backbone=opened.vessel.timbers)
