"""hull.stl: the mesh that the figures come from."""

from os import PathLike
from pathlib import Path

from hullgen.geometry.hull import Hull

# STL has no field for units. The header must not begin with "solid", which would announce a text file.
_HEADER = b"hullgen; units: metres; x forward, y to port, z up".ljust(80)


def export_stl(hull: Hull, path: str | PathLike[str]) -> None:
    """Write the hull's watertight mesh as binary STL, in metres."""
    from trimesh.exchange import stl

    Path(path).write_bytes(_HEADER + stl.export_stl(hull.mesh() if hasattr(hull, "mesh") else hull)[len(_HEADER) :])
