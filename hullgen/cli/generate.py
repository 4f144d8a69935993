"""hullgen generate"""

from enum import StrEnum
from typing import Annotated

import typer

import hullgen
from exporters.folder import check_formats
from hullgen.cli.backbone_options import Drag, Drawn, KeelDepth, NoRudder, Siding, requested_backbone
from hullgen.cli.export import deliver
from hullgen.cli.options import Density, Formats, Json, Kg, Lcg, Output, given, number, tonnes


class Method(StrEnum):
    blend = "blend"
    smooth = "smooth"


class Stern(StrEnum):
    spoon = "spoon"
    transom = "transom"


def generate(
    lwl: Annotated[float, number("--lwl", "M", "Length of the design waterline.")],
    cp: Annotated[float, number("--cp", "CP", "Prismatic coefficient, from 0.55 to 0.70.")],
    output: Output,
    beam: Annotated[float | None, number("--beam", "M", "Greatest moulded beam.")] = None,
    draft: Annotated[float | None, number("--draft", "M", "Draft of the canoe body, without a keel.")] = None,
    displacement: Annotated[float | None, tonnes("--displacement", "Not with both --beam and --draft.")] = None,
    lcb: Annotated[float | None, number("--lcb", "PERCENT", "Of LWL from its middle, positive forward.")] = None,
    method: Annotated[
        Method, typer.Option(case_sensitive=False, help="Blend two parents, or use one smooth fit to all of them.")
    ] = Method.blend,
    stern: Annotated[Stern, typer.Option(case_sensitive=False, help="The kind of stern.")] = Stern.spoon,
    freeboard: Annotated[float | None, number("--freeboard", "M", "Least freeboard.")] = None,
    sheer: Annotated[float | None, number("--sheer", "M", "Stem head above the sheer's lowest point.")] = None,
    bow_overhang: Annotated[float | None, number("--bow-overhang", "M", "Length forward of the waterline.")] = None,
    stern_overhang: Annotated[float | None, number("--stern-overhang", "M", "Length aft of the waterline.")] = None,
    camber: Annotated[float | None, number("--camber", "FRACTION", "Deck round-up over the deck's breadth.")] = None,
    name: Annotated[str | None, typer.Option("--name", metavar="TEXT", help="The name on the drawings.")] = None,
    kg: Kg = None,
    lcg: Lcg = None,
    density: Density = None,
    formats: Formats = None,
    backbone: Drawn = False,
    siding: Siding = None,
    keel_depth: KeelDepth = None,
    drag: Drag = None,
    no_rudder: NoRudder = False,
    json: Json = False,
) -> None:
    """Make a gulet from LWL and Cp, and write its files.

    What is left out is taken from the parent hulls, or is typical of the fleet.
    """
    chosen = check_formats(formats)
    proportions = given(beam=beam, draft=draft, displacement=displacement, lcb=lcb, density=density)
    topsides = given(
        freeboard=freeboard, sheer=sheer, bow_overhang=bow_overhang, stern_overhang=stern_overhang, camber=camber
    )
    hull = hullgen.generate(lwl, cp, method=method.value, stern=stern.value, name=name, **proportions, **topsides)
    timbers = requested_backbone(hull, backbone, siding, keel_depth, drag, no_rudder)
    deliver(
        hullgen.summarise(hull, **given(kg=kg, lcg=lcg, density=density)), output, chosen, json=json, backbone=timbers
    )
