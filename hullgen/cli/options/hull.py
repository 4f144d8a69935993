"""HULL and the options that say how to read it, for every command that takes one."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import hullgen
from hullgen.cli.options.common import HullFile
from hullgen.cli.terminal import warn

if TYPE_CHECKING:
    import trimesh

__all__ = ["Axes", "HullFile", "Units", "hull_name", "open_hull"]

Units = Annotated[
    str | None,
    typer.Option("--units", metavar="UNIT", help="HULL's unit: m, cm, mm, ft or in; what it declares, or else m."),
]
Axes = Annotated[
    str | None,
    typer.Option(
        "--axes", metavar="FORWARD,UP", help="HULL's axes that point forward and up, as -z,y; x,z by default."
    ),
]


def open_hull(path: Path, units: str | None = None, axes: str | None = None) -> "hullgen.Hull | trimesh.Trimesh":
    """Read HULL, and print its warnings on standard error: a design's own, or a file's repairs and doubts."""
    from hullgen.hydrostatics.inputs import mesh_warnings

    hull = hullgen.read_hull(path, units=units, axes=axes)
    warn(hull.warnings if isinstance(hull, hullgen.Hull) else mesh_warnings(hull))
    return hull


def hull_name(hull: object, path: Path) -> str:
    """The heading of a command's output."""
    return hull.name if isinstance(hull, hullgen.Hull) else str(path)
