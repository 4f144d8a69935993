"""The curve of righting levers, with free sinkage and free or fixed trim."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError, require_finite, require_within
from hullgen.hydrostatics.equilibrium import float_at_trim, float_freely
from hullgen.hydrostatics.gravity import centre_of_gravity, require_point
from hullgen.hydrostatics.inputs import (
    HullOrMesh,
    displaced_volume,
    json_number,
    read_only,
    require_numbers,
)
from hullgen.notes import NOT_ON_WEIGHT, without_code
from hullgen.vessel.loading.condition import Loading
from hullgen.vessel.vessel import as_vessel

LARGE_TRIM = 10.0  # degrees
STEEPEST_TRIM = 45.0  # degrees that may be held
LEAST_NOTED_LEVER = 0.001  # metres


@dataclass(frozen=True, eq=False)
class GZCurve:
    """Righting levers of one loading, in metres, tonnes and degrees."""

    heel: Array  # positive to starboard
    gz: Array  # positive where it turns the hull to port, so a stable hull has the sign of its heel
    trim: Array  # positive bow down
    displacement: float
    cog: tuple[float, float, float]  # in the hull's axes
    gm: float  # from the upright waterplane, less any free-surface correction
    kg_assumed: bool
    density: float  # t/m^3
    notes: tuple[str, ...] = ()

    def as_dict(self) -> dict[str, Any]:
        """Every field as strict JSON."""
        return {
            "heel": self.heel.tolist(),
            "gz": self.gz.tolist(),
            "trim": self.trim.tolist(),
            "displacement": self.displacement,
            "cog": list(self.cog),
            "gm": json_number(self.gm),
            "kg_assumed": self.kg_assumed,
            "density": self.density,
            "notes": list(self.notes),
        }


def gz_curve(
    hull: HullOrMesh,
    *,
    displacement: float | None = None,
    cog: Iterable[float] | None = None,
    kg: float | None = None,
    lcg: float | None = None,
    heels: Iterable[float] | None = None,
    density: float | None = None,
    trim: float | None = None,
) -> GZCurve:
    """GZ at each heel, with the hull free to sink and, unless `trim` holds it, to trim.

    Args:
        hull: a Vessel, a Hull, or a closed mesh in metres. A Vessel is in her heaviest condition, with GZ and GM
            corrected for her free surfaces, and the other arguments override her own figures.
        displacement: tonnes; by default that of a Hull at its design waterline.
        cog: the centre of gravity (x, y, z) in metres, in place of `kg` and `lcg`.
        kg: z of G in metres. Left out, it is assumed at 0.65 of the depth amidships, and the result says so.
        lcg: x of G in metres. Left out, G lies over the centre of buoyancy at level trim.
        heels: degrees from -180 to 180, positive to starboard; 0 to 180 in steps of 5 by default.
        density: of the water in t/m^3; a vessel's own by default, or else 1.025.
        trim: degrees, positive bow down, held at every heel. Left out, the hull trims freely.
    """
    if cog is not None and (kg is not None or lcg is not None):
        raise InputError("give the centre of gravity as cog or as kg and lcg, not both")
    heel = require_numbers("heels", range(0, 181, 5) if heels is None else heels)
    require_within("heel", heel[np.abs(heel).argmax()], -180, 180, "degrees")
    if trim is not None:
        trim = require_within("trim", require_finite("trim", trim), -STEEPEST_TRIM, STEEPEST_TRIM, "degrees")
    tcg = None
    if cog is not None:
        lcg, tcg, kg = require_point(cog)
    vessel = as_vessel(hull, displacement=displacement, lcg=lcg, tcg=tcg, kg=kg, density=density)
    solid, loading = vessel.solid, vessel.loading()
    volume, rise = displaced_volume(solid, loading.displacement, loading.density), loading.virtual_rise
    gravity, doubts = centre_of_gravity(solid, volume, loading.cog, None, None)
    assumptions = list(dict.fromkeys((*without_code(loading.notes, *NOT_ON_WEIGHT), *doubts)))
    liquids = loading.liquids()

    # The upright case is always solved, so that GM owes nothing to the list of heels.
    angles, place = np.unique(np.r_[0.0, heel], return_inverse=True)
    if trim is None:
        afloat = float_freely(solid, volume, gravity - solid.centre, np.radians(angles), liquids)
    else:
        held = np.full(len(angles), np.radians(trim))
        afloat = float_at_trim(solid, volume, gravity - solid.centre, np.radians(angles), held, liquids)
    upright, asked = int(place[0]), place[1:]
    shifting = float(afloat.liquid_rise[upright])
    assumptions += free_surface_notes(loading, shifting)
    if trim is not None:
        assumptions.append(
            f"The trim is held at {trim:g} degrees (positive bow down) at every heel. "
            "A hull that is free to trim usually has smaller levers."
        )
    gm = afloat.solid_gm(solid, volume, upright) - shifting - rise * float(np.cos(afloat.trim[upright]))
    levers = afloat.righting_lever - rise * np.sin(afloat.heel)
    # Twelve decimals keep every true digit, and spare a symmetric hull a lever of -1e-16 when upright.
    levers, trims = levers.round(12) + 0.0, np.degrees(afloat.trim).round(12) + 0.0
    return GZCurve(
        heel=read_only(heel),
        gz=read_only(levers[asked]),
        trim=read_only(trims[asked]),
        displacement=loading.displacement,
        cog=(float(gravity[0]), float(gravity[1]), float(gravity[2])),
        gm=gm,
        kg_assumed=loading.kg_assumed,
        density=loading.density,
        notes=(
            *assumptions,
            "The hull is taken as watertight up to and including its deck at every heel: "
            f"no opening floods, and no {'weight' if rise or liquids else 'liquid or weight'} shifts.",
            *_warnings(gm, float(levers[upright])),
            *(trim_warnings(angles, trims) if trim is None else ()),
            *solid.notes,
        ),
    )


def free_surface_notes(loading: Loading, shifting: float) -> list[str]:
    """How her liquids were counted. `shifting` is what those that shift take off GM at her own trim, in metres."""
    rest = f"take {loading.virtual_rise:.3f} m off GM, and that times the sine of the heel off GZ."
    if loading.liquids() is None:
        return [f"Free surfaces {rest}"] if loading.virtual_rise else []
    shifts = (
        "The liquid in each tank that is cut by the hull shifts with heel and trim, and G with it. "
        f"Those free surfaces take {shifting:.3f} m off GM at this trim."
    )
    if not loading.virtual_rise:
        return [shifts]
    return [f"{shifts} Other tanks, and the allowance for any that are marked slack, {rest}"]


def _warnings(gm: float, upright_lever: float) -> list[str]:
    notes = []
    if gm < 0:
        notes.append(f"GM is negative ({gm:.3f} m): the hull will not stay upright with this loading.")
    if abs(upright_lever) > LEAST_NOTED_LEVER:
        notes.append(
            f"G lies {abs(upright_lever):.3f} m to {'port' if upright_lever > 0 else 'starboard'} of the upright "
            "centre of buoyancy, so the hull lists that way; GM is that of the upright hull."
        )
    return notes


def trim_warnings(heel: Array, trim: Array) -> list[str]:
    notes = []
    worst = np.abs(trim).argmax()
    if abs(trim[worst]) > 90:
        notes.append(
            f"At {heel[worst]:g} degrees of heel the hull turns end over end, to a trim of {trim[worst]:.1f} degrees: "
            "GZ means little wherever the trim is beyond 90. Check the displacement and G."
        )
    elif abs(trim[worst]) > LARGE_TRIM:
        notes.append(
            f"The trim reaches {trim[worst]:.1f} degrees at {heel[worst]:g} degrees of heel. "
            "Check the displacement and LCG."
        )
    return notes
