"""The hull's B-spline faces as IGES, in millimetres."""

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from exporters.models.step import backbone_solids, hull_solid
from exporters.staging import write_together
from exporters.text import one_line, within_encoding
from hullgen import __version__
from hullgen.geometry.hull import Hull
from hullgen.readers.surfaces.opencascade import needs_kernel

if TYPE_CHECKING:
    from hullgen.vessel.backbone.profile import Backbone

_LONGEST_NAME = 60  # letters, so that a field of the header fits one record


@needs_kernel("writing IGES", "leave iges out of the formats")
def export_iges(hull: Hull, path: str | PathLike[str], *, backbone: "Backbone | None" = None) -> None:
    """Write the faces of the hull and of each timber, in mm. This needs cadquery."""
    solids = [hull_solid(hull), *(backbone_solids(hull, backbone).values() if backbone else ())]
    from OCP.IGESControl import IGESControl_Writer

    writer = IGESControl_Writer("MM", 0)
    for solid in solids:
        writer.AddShape(solid)
    _set_header(writer.Model(), hull.name, f"{Path(path).stem}.igs")

    def write(target: Path) -> None:
        # The last record is the terminate section, marked T in column 73.
        if not writer.Write(str(target)) or target.read_bytes().rstrip()[-8:-7] != b"T":
            raise OSError("the IGES file was cut short, as on a full disk")

    write_together(Path(path).parent, {Path(path).name: write})


def _set_header(model: Any, name: str, file_name: str) -> None:
    """Name the boat and hullgen. Left alone, the kernel gives the user's login as the author."""
    from OCP.TCollection import TCollection_HAsciiString

    def field(text: str) -> Any:
        # IGES allows only ASCII, and has no escapes.
        return TCollection_HAsciiString(within_encoding(one_line(text), "ascii")[:_LONGEST_NAME])

    header = model.GlobalSection()
    header.SetSendName(field(name))
    header.SetReceiveName(field(name))
    header.SetFileName(field(file_name))
    header.SetSystemId(field(f"hullgen {__version__}"))
    header.SetAuthorName(field("hullgen"))
    header.SetCompanyName(field(""))
    model.SetGlobalSection(header)
