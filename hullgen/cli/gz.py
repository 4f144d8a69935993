"""hullgen gz"""

from typing import Annotated

import hullgen
from exporters.wording.quantities import Row, figure, loading_rows, row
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
    numbers,
)
from hullgen.cli.options.vessel import VesselOptions
from hullgen.cli.terminal import print_figures, print_notes, print_table, warn


def gz(
    path: HullFile,
    *,
    displacement: Displacement = None,
    kg: Kg = None,
    lcg: Lcg = None,
    heels: Annotated[Numbers | None, numbers("--heels", "Degrees to starboard; 0:180:5 by default.")] = None,
    trim: HeldTrim = None,
    reading: VesselOptions,
    keel: BackboneOptions,
    json: Json = False,
) -> None:
    """Righting levers, with free or fixed trim."""
    opened = open_vessel(path, reading, keel, displacement=displacement, kg=kg, lcg=lcg)
    curve = hullgen.gz_curve(opened.vessel, heels=heels, trim=trim)
    if json:
        opened.print_json(curve.as_dict())
        # Whoever pipes the lists elsewhere would not see the note among them.
        warn([f"KG = {curve.cog[2]:.3f} m is assumed; give the real one with --kg."] if curve.kg_assumed else [])
    else:
        opened.print_heading()
        loading = [row("displacement", curve.displacement), row("density", curve.density)]
        print_figures([*loading, Row("LCG, as x", figure(curve.cog[0], 3), "m"), *loading_rows(curve)])
        cells = [
            [f"{heel:g}", figure(lever, 3), figure(trim, 2)]
            for heel, lever, trim in zip(curve.heel, curve.gz, curve.trim, strict=True)
        ]
        print_table([["Heel", "GZ", "Trim"], ["deg", "m", "deg"], *cells])
        print_notes(curve.notes)
