"""hullgen export"""

from exporters.folders.hull import check_formats
from hullgen.cli.delivery import write_and_print
from hullgen.cli.opening import open_design
from hullgen.cli.options.backbone import DrawnBackbone
from hullgen.cli.options.common import Density, DesignFile, Formats, Json, Kg, Lcg, Output


def export(
    design: DesignFile,
    *,
    output: Output,
    kg: Kg = None,
    lcg: Lcg = None,
    density: Density = None,
    formats: Formats = None,
    keel: DrawnBackbone,
    json: Json = False,
) -> None:
    """Write the files of a saved design again."""
    chosen = check_formats(formats)
    opened = open_design(design, "export", keel, density, kg=kg, lcg=lcg)
    write_and_print(opened.summarise(), output, chosen, json=json, opened=opened, backbone=opened.vessel.timbers)
