"""A panel mesh as a low-order GDF file, which Capytaine and WAMIT read."""

from os import PathLike
from pathlib import Path

from exporters.staging import write_together
from hullgen.constants import GRAVITY
from hullgen.errors import InputError
from hullgen.performance.seakeeping.panels import PanelMesh


def export_gdf(mesh: PanelMesh, path: str | PathLike[str]) -> None:
    """Write the panels in metres, with the mass and G in the title. A symmetric hull is written as its port half."""
    path = Path(path)
    if path.suffix.lower() != ".gdf":
        raise InputError(f"a panel mesh's file must end in .gdf, not {path.name!r}")
    x, y, z = mesh.cog
    lines = [
        f"hullgen: {mesh.displacement:.6g} t, G at {x:z.4f} {y:z.4f} {z:z.4f} m",
        f"1.0 {GRAVITY}    ULEN GRAV",
        f"0 {int(mesh.symmetric)}    ISX ISY",
        f"{len(mesh.faces)}    NPAN",
    ]
    corners = mesh.vertices[mesh.faces[:, [0, 1, 2, 2]]]  # the format has only quadrilaterals
    lines += [f"{x:z14.7f} {y:z14.7f} {z:z14.7f}" for x, y, z in corners.reshape(-1, 3).tolist()]
    write_together(path.parent, {path.name: lambda file: file.write_bytes("\n".join([*lines, ""]).encode("ascii"))})
