"""How a loaded hull floats when she is held upright and is free to sink and trim."""

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from hullgen.hydrostatics.equilibrium import float_freely
from hullgen.hydrostatics.gravity import centre_of_gravity
from hullgen.hydrostatics.inputs import Weighed, displaced_volume
from hullgen.hydrostatics.solid import Solid


@dataclass(frozen=True)
class Upright:
    """One condition afloat, in metres, tonnes and degrees. Drafts are the z of the water on the centreline."""

    condition: str
    displacement: float
    lcg: float
    tcg: float
    kg: float
    kg_assumed: bool
    draft: float  # at the middle of the waterline
    draft_aft: float  # at its aft end
    draft_forward: float
    trim: float  # bow down
    gm: float  # corrected for free surfaces
    free_surface_correction: float
    density: float

    def as_dict(self) -> dict[str, Any]:
        """Every field as strict JSON."""
        return asdict(self)


def float_upright(solid: Solid, loading: Weighed) -> Upright:
    """Raises InputError if she sinks, or if G lies off the hull."""
    volume = displaced_volume(solid, loading.displacement, loading.density)
    gravity = centre_of_gravity(solid, volume, loading.cog, None, None)[0]
    afloat = float_freely(solid, volume, gravity - solid.centre, np.zeros(1), loading.liquids())
    axes, level = afloat.axes[0], float(afloat.level[0])
    shifting = float(afloat.liquid_rise[0])
    outline = solid.wetted(axes, level)[1]
    x = axes[:, 0] @ outline if outline.size else solid.points[0]
    aft, forward = ((level - axes[2, 0] * np.array([x.min(), x.max()])) / axes[2, 2] + solid.centre[2]).tolist()
    lcg, tcg, kg = gravity.tolist()
    return Upright(
        condition=loading.name,
        displacement=loading.displacement,
        lcg=lcg,
        tcg=tcg,
        kg=kg,
        kg_assumed=loading.kg_assumed,
        draft=(aft + forward) / 2,
        draft_aft=aft,
        draft_forward=forward,
        trim=round(float(np.degrees(afloat.trim[0])), 9) + 0.0,
        gm=afloat.solid_gm(solid, volume) - shifting - loading.virtual_rise * float(axes[2, 2]),
        free_surface_correction=shifting + loading.virtual_rise,
        density=loading.density,
    )
