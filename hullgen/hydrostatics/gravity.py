"""The centre of gravity: as it was given, or else assumed from the hull."""

from collections.abc import Iterable

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError, require_finite, require_within
from hullgen.hydrostatics.equilibrium import find_level
from hullgen.hydrostatics.inputs import LEVEL, require_numbers
from hullgen.hydrostatics.solid import Solid
from hullgen.notes import Code, Note

TYPICAL_KG = 0.65  # as a share of the depth amidships


def centre_of_gravity(
    solid: Solid, volume: float, cog: Iterable[float] | None, kg: float | None, lcg: float | None
) -> tuple[Array, list[str]]:
    """G in the hull's axes, and a note for each coordinate that had to be assumed."""
    notes: list[str] = []
    tcg = solid.centreline
    if cog is not None:
        lcg, tcg, kg = require_point(cog)
    elif tcg:
        notes.append(
            Note(Code.TCG_ASSUMED, f"G is assumed to lie in the middle of the mesh's breadth, at y = {tcg:.3f} m.")
        )
    if kg is None:
        bottom, top = _depth_amidships(solid.moulded or solid)  # no keel or house may move an assumed G
        kg = bottom + TYPICAL_KG * (top - bottom)
        notes.append(
            Note(
                Code.KG_ASSUMED,
                f"KG = {kg:.3f} m is assumed, not calculated: G is put at {TYPICAL_KG} of the depth amidships "
                f"({top - bottom:.3f} m, bottom to top of deck). Give the real KG before relying on these figures.",
            )
        )
    if lcg is None:
        level = find_level(solid, volume, LEVEL[None])
        lcg = float(solid.immerse(LEVEL[None], level).buoyancy[0, 0] + solid.centre[0])
        notes.append(
            Note(Code.LCG_ASSUMED, f"LCG = {lcg:.3f} m is assumed: G is put over the centre of buoyancy at level trim.")
        )

    lcg = require_within("LCG (the x of G)", require_finite("LCG", lcg), solid.low[0], solid.high[0], "m")
    # No real G lies a ship's length away; such a figure is in millimetres, or a slip.
    tcg = require_within("TCG (the y of G)", tcg, solid.low[1] - solid.size, solid.high[1] + solid.size, "m")
    kg = require_within("KG", require_finite("KG", kg), solid.low[2] - solid.size, solid.high[2] + solid.size, "m")
    if not solid.low[2] <= kg <= solid.high[2]:
        notes.append(
            Note(
                Code.KG_OUTSIDE_HULL,
                f"KG = {kg:g} m lies outside the hull, which spans z = {solid.low[2]:.3f} to {solid.high[2]:.3f} m.",
            )
        )
    return np.array([lcg, tcg, kg]), notes


def require_point(cog: Iterable[float]) -> list[float]:
    given = require_numbers("coordinates of cog", cog)
    if len(given) != 3:
        raise InputError(f"cog must be three numbers, x, y and z in metres, not {len(given)}")
    return list(given.tolist())


def _depth_amidships(solid: Solid) -> tuple[float, float]:
    """The lowest and highest z of the section at the middle of the overall length."""
    _, outline = solid.wetted(LEVEL[[1, 2, 0]], 0.0)
    if not outline.size:
        return float(solid.low[2]), float(solid.high[2])
    return float(outline[1].min() + solid.centre[2]), float(outline[1].max() + solid.centre[2])
