"""The units and axes of a hull file, and the way from them to metres with x forward and z up."""

import re

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError

METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
UNIT_NAMES = {"m": "metres", "cm": "centimetres", "mm": "millimetres", "ft": "feet", "in": "inches"}
_SPELLINGS = {"foot": "ft", "inch": "in"} | {
    spelling: unit
    for unit, name in UNIT_NAMES.items()
    for spelling in (unit, name, name.replace("res", "re"), name.replace("res", "ers"), name.replace("res", "er"))
}


def unit_symbol(units: str) -> str:
    """The key in METRES of a unit, however it is spelled."""
    if symbol := _SPELLINGS.get(str(units).strip().lower()):
        return symbol
    raise InputError(f"units must be one of {', '.join(METRES)}, not {units!r}")


def rotation(axes: str | None) -> Array:
    """The matrix that turns a file's coordinates into ours, from its forward and upward axes, as "-z,y"."""
    axes = "x,z" if axes is None else axes
    found = re.fullmatch(r"\s*([+-]?)([xyz])[\s,;]*([+-]?)([xyz])\s*", str(axes).lower().replace("−", "-"))
    if not found or found[2] == found[4]:
        raise InputError(
            f"axes must name two different axes, the one that points forward and the one that points up, "
            f"as x,z or -z,y, not {axes!r}"
        )
    forward, up = (np.eye(3)["xyz".index(found[at + 1])] * (-1 if found[at] == "-" else 1) for at in (1, 3))
    return np.array([forward, np.cross(up, forward), up])


def axes_notes(axes: str | None) -> list[str]:
    """A note on a file that is turned, since positions in the results are no longer the file's."""
    turn = rotation(axes)
    if (turn == np.eye(3)).all():
        return []
    x, y, z = (f"{'-' if row.sum() < 0 else ''}{'xyz'[np.abs(row).argmax()]}" for row in turn)
    return [f"The file was turned: x (forward), y (to port) and z (up) here are its {x}, {y} and {z}."]
