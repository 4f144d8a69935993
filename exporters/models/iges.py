"""The hull's B-spline faces as IGES, in millimetres."""

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from exporters.models.step import backbone_solids, hull_solid
from exporters.staging import write_together
from hullgen.geometry.hull import Hull

if TYPE_CHECKING:
    from hullgen.vessel.backbone.profile import Backbone


def export_iges(hull: Hull, path: str | PathLike[str], *, backbone: "Backbone | None" = None) -> None:
    """Write the faces of the hull and of each timber, in mm. This needs cadquery."""
    solids = [hull_solid(hull), *(backbone_solids(hull, backbone).values() if backbone else ())]
    from OCP.IGESControl import IGESControl_Writer

    writer = IGESControl_Writer("MM", 0)
    for solid in solids:
        writer.AddShape(solid.wrapped)

    def write(target: Path) -> None:
        # The last record is the terminate section, marked T in column 73.
        if not writer.Write(str(target)) or target.read_bytes().rstrip()[-8:-7] != b"T":
            raise OSError("the IGES file was cut short, as on a full disk")

    write_together(Path(path).parent, {Path(path).name: write})
