"""hullgen generate"""

from typing import Annotated

import hullgen
from exporters.folders.hull import check_formats
from hullgen.cli.background import head_start
from hullgen.cli.delivery import write_and_print
from hullgen.cli.options.backbone import DrawnBackbone
from hullgen.cli.options.common import Density, Formats, Json, Kg, Lcg, Name, Output, drop_none
from hullgen.cli.options.shape import CP, LWL, ShapeOptions


def generate(
    *,
    lwl: Annotated[float, LWL],
    cp: Annotated[float, CP],
    output: Output,
    shape: ShapeOptions,
    name: Name = None,
    kg: Kg = None,
    lcg: Lcg = None,
    density: Density = None,
    formats: Formats = None,
    keel: DrawnBackbone,
    json: Json = False,
) -> None:
    """Make a gulet's bare hull, or a hull from its form parameters, and write its files.

    What is left out is typical of the family, and the notes say what was assumed. 'hullgen build' makes a whole boat.
    """
    chosen = check_formats(formats)
    with head_start(chosen):
        hull = hullgen.generate(lwl, cp, name=name, **shape.given, **drop_none(density=density))
        timbers, summary = keel.fitted(hull), hullgen.summarise(hull, kg=kg, lcg=lcg, density=density)
        write_and_print(summary, output, chosen, json=json, backbone=timbers)
