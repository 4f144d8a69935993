"""hullgen gz"""

from typing import Annotated

import hullgen
from exporters.wording.quantities import Row, figure, loading_rows, row
from hullgen.cli.options.backbone import BackboneFlag, Drag, KeelDepth, NoRudder, Siding, counting, requested_backbone
from hullgen.cli.options.common import (
    Density,
    Displacement,
    HeldTrim,
    Json,
    Kg,
    Lcg,
    Numbers,
    drop_none,
    numbers,
)
from hullgen.cli.options.hull import Axes, HullFile, Units, hull_name, open_hull
from hullgen.cli.terminal import print_figures, print_json, print_notes, print_table, say, warn


def gz(
    path: HullFile,
    displacement: Displacement = None,
    kg: Kg = None,
    lcg: Lcg = None,
    heels: Annotated[Numbers | None, numbers("--heels", "Degrees to starboard; 0:180:5 by default.")] = None,
    trim: HeldTrim = None,
    density: Density = None,
    units: Units = None,
    axes: Axes = None,
    backbone: BackboneFlag = False,
    siding: Siding = None,
    keel_depth: KeelDepth = None,
    drag: Drag = None,
    no_rudder: NoRudder = False,
    json: Json = False,
) -> None:
    """Righting levers, with free or fixed trim."""
    hull = open_hull(path, units, axes)
    hull = counting(hull, requested_backbone(hull, backbone, siding, keel_depth, drag, no_rudder))
    curve = hullgen.gz_curve(
        hull, displacement=displacement, kg=kg, lcg=lcg, heels=heels, trim=trim, **drop_none(density=density)
    )
    if json:
        print_json(curve.as_dict())
        # Whoever pipes the lists elsewhere would not see the note among them.
        warn([f"KG = {curve.cog[2]:.3f} m is assumed; give the real one with --kg."] if curve.kg_assumed else [])
    else:
        say(hull_name(hull, path))
        loading = [row("displacement", curve.displacement), row("density", curve.density)]
        print_figures([*loading, Row("LCG, as x", figure(curve.cog[0], 3), "m"), *loading_rows(curve)])
        cells = [
            [f"{heel:g}", figure(lever, 3), figure(trim, 2)]
            for heel, lever, trim in zip(curve.heel, curve.gz, curve.trim, strict=True)
        ]
        print_table([["Heel", "GZ", "Trim"], ["deg", "m", "deg"], *cells])
        print_notes(curve.notes)
