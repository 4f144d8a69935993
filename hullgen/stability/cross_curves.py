"""Cross curves of stability: KN against displacement, for each heel."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.errors import require_within
from hullgen.hydrostatics.equilibrium import find_level, float_at_trim, float_freely
from hullgen.hydrostatics.inputs import (
    LEVEL,
    HullOrMesh,
    displaced_volume,
    prepare,
    read_only,
    require_numbers,
    volume_below,
    water_of,
)

DEFAULT_HEELS = (5, 10, 15, 20, 30, 40, 50, 60, 75, 90)
LARGE_TRIM = 10.0  # degrees


@dataclass(frozen=True, eq=False)
class CrossCurves:
    """Levers about K, the point z = 0 of the middle plane, so that GZ = KN - KG sin(heel). Metres, tonnes, degrees."""

    displacement: Array  # (D,)
    draft: Array  # (D,): z of the level waterline
    lcg: Array  # (D,)
    heel: Array  # (H,)
    kn: Array  # (D, H)
    trim: Array  # (D, H), positive bow down
    density: float
    notes: tuple[str, ...] = ()

    def as_dict(self) -> dict[str, Any]:
        """Every field as strict JSON."""
        arrays = {name: value.tolist() for name, value in vars(self).items() if isinstance(value, np.ndarray)}
        return {**arrays, "density": self.density, "notes": list(self.notes)}


def cross_curves(
    hull: HullOrMesh,
    *,
    displacements: Iterable[float] | None = None,
    heels: Iterable[float] | None = None,
    lcg: float | None = None,
    kg: float | None = None,
    density: float | None = None,
    trim: float | None = None,
) -> CrossCurves:
    """KN at each displacement and heel.

    Args:
        hull: a Vessel, a Hull, or a closed mesh in metres.
        displacements: tonnes. By default 0.5 to 1.5 of a Hull's own, or 0.1 to 0.7 of what a mesh floats at most.
        heels: degrees from -180 to 180, positive to starboard; ten from 5 to 90 by default.
        lcg: x of G in metres; by default over the centre of buoyancy at level trim, for each displacement.
        kg: z of G in metres, which bears only on the free trim; by default G lies in the level waterline.
        density: of the water in t/m^3; a vessel's own by default, or else 1.025.
        trim: degrees bow down, held at every heel. Left out, the hull trims freely.
    """
    density = water_of(hull, density)
    heel = require_numbers("heels", DEFAULT_HEELS if heels is None else heels)
    require_within("heel", heel[np.abs(heel).argmax()], -180, 180, "degrees")
    solid, design_draft = prepare(hull)
    if lcg is not None:
        lcg = require_within("LCG (the x of G)", lcg, solid.low[0], solid.high[0], "m")
    if kg is not None:
        kg = require_within("KG", kg, solid.low[2] - solid.size, solid.high[2] + solid.size, "m")
    if trim is not None:
        trim = require_within("trim", trim, -45, 45, "degrees")
    if displacements is None and design_draft is None:
        displacements = np.linspace(0.1, 0.7, 13) * solid.volume * density
    elif displacements is None:
        volumes = np.linspace(0.5, 1.5, 11) * volume_below(solid, design_draft or 0.0)
        displacements = volumes[volumes < solid.volume] * density
    displacement = require_numbers("displacements", displacements)

    pole = np.array([0.0, solid.centreline, 0.0]) - solid.centre
    angles = np.radians(heel)
    draft, centres = np.empty((2, len(displacement)))
    kn, trims = np.empty((2, len(displacement), len(heel)))
    for row, tonnes in enumerate(displacement):
        volume = displaced_volume(solid, tonnes, density)
        level = find_level(solid, volume, LEVEL[None])
        draft[row] = level[0] + solid.centre[2]
        centres[row] = solid.immerse(LEVEL[None], level).buoyancy[0, 0] + solid.centre[0] if lcg is None else lcg
        gravity = pole + np.array([centres[row], 0.0, draft[row] if kg is None else kg])
        if trim is None:
            afloat = float_freely(solid, volume, gravity, angles)
        else:
            afloat = float_at_trim(solid, volume, gravity, angles, np.full(len(heel), np.radians(trim)))
        kn[row], trims[row] = (afloat.axes @ pole - afloat.buoyancy)[:, 1], np.degrees(afloat.trim)

    notes = ["KN is measured from z = 0 in the middle plane, with the hull watertight up to and including its deck."]
    if trim is None:
        along = "over the level centre of buoyancy" if lcg is None else f"at x = {lcg:.3f} m"
        height = "in the level waterline" if kg is None else f"at z = {kg:.3f} m"
        notes.append(f"For KN the hull trims freely, with G {along} and {height}.")
        if np.abs(trims).max() > LARGE_TRIM:
            notes.append(f"The trim reaches {np.abs(trims).max():.1f} degrees, where KN depends on the height of G.")
    else:
        notes.append(f"For KN the trim is held at {trim:g} degrees.")
    arrays = (displacement, draft, centres, heel, kn.round(12) + 0.0, trims.round(12) + 0.0)
    displacement, draft, centres, heel, kn, trims = map(read_only, arrays)
    return CrossCurves(displacement, draft, centres, heel, kn, trims, density, (*notes, *solid.notes))
