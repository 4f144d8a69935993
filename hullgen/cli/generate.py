"""hullgen generate"""

from enum import StrEnum
from typing import Annotated

import typer

import hullgen
from exporters.folders.hull import check_formats
from hullgen.cli.background import head_start
from hullgen.cli.delivery import write_and_print
from hullgen.cli.options.backbone import DrawnBackbone
from hullgen.cli.options.common import (
    Camber,
    Density,
    Formats,
    Json,
    Kg,
    Lcg,
    Name,
    Output,
    drop_none,
    number,
    tonnes,
)


class Family(StrEnum):
    gulet = "gulet"
    form = "form"


class Method(StrEnum):
    blend = "blend"
    smooth = "smooth"


class Stern(StrEnum):
    spoon = "spoon"
    transom = "transom"


def generate(
    lwl: Annotated[float, number("--lwl", "M", "Length of the design waterline.")],
    *,
    cp: Annotated[float, number("--cp", "CP", "Prismatic coefficient: 0.55 to 0.70, or 0.53 to 0.88 (form).")],
    output: Output,
    family: Annotated[
        Family, typer.Option(case_sensitive=False, help="A gulet, or a boat or ship from its form parameters.")
    ] = Family.gulet,
    beam: Annotated[float | None, number("--beam", "M", "Greatest moulded beam.")] = None,
    draft: Annotated[float | None, number("--draft", "M", "Draft of the canoe body, without a keel.")] = None,
    depth: Annotated[float | None, number("--depth", "M", "Form only: height of the sheer's lowest point.")] = None,
    displacement: Annotated[float | None, tonnes("--displacement", "Not with both --beam and --draft.")] = None,
    cm: Annotated[float | None, number("--cm", "CM", "Form only: coefficient of the largest section.")] = None,
    cwp: Annotated[float | None, number("--cwp", "CWP", "Form only: waterplane coefficient.")] = None,
    lcb: Annotated[float | None, number("--lcb", "PERCENT", "Of LWL from its middle, positive forward.")] = None,
    method: Annotated[
        Method | None,
        typer.Option(case_sensitive=False, help="Gulet only: blend two parents (the default), or one fit to them all."),
    ] = None,
    stern: Annotated[
        Stern | None, typer.Option(case_sensitive=False, help="By default a gulet has a spoon, a form hull a transom.")
    ] = None,
    freeboard: Annotated[float | None, number("--freeboard", "M", "Least freeboard.")] = None,
    sheer: Annotated[float | None, number("--sheer", "M", "Stem head above the sheer's lowest point.")] = None,
    bow_overhang: Annotated[float | None, number("--bow-overhang", "M", "Length forward of the waterline.")] = None,
    stern_overhang: Annotated[float | None, number("--stern-overhang", "M", "Length aft of the waterline.")] = None,
    camber: Camber = None,
    name: Name = None,
    kg: Kg = None,
    lcg: Lcg = None,
    density: Density = None,
    formats: Formats = None,
    keel: DrawnBackbone,
    json: Json = False,
) -> None:
    """Make a gulet, or a hull from its form parameters, and write its files.

    What is left out is typical of the family, and the notes say what was assumed.
    """
    chosen = check_formats(formats)
    proportions = drop_none(beam=beam, draft=draft, depth=depth, displacement=displacement, density=density)
    form = drop_none(cm=cm, cwp=cwp, lcb=lcb, method=method and method.value, stern=stern and stern.value)
    topsides = drop_none(
        freeboard=freeboard, sheer=sheer, bow_overhang=bow_overhang, stern_overhang=stern_overhang, camber=camber
    )
    with head_start(chosen):
        hull = hullgen.generate(lwl, cp, family=family.value, name=name, **proportions, **form, **topsides)
        timbers = keel.fitted(hull)
        write_and_print(
            hullgen.summarise(hull, **drop_none(kg=kg, lcg=lcg, density=density)),
            output,
            chosen,
            json=json,
            backbone=timbers,
        )
