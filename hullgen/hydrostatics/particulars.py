"""Hydrostatic particulars at one waterline, and a table of them over drafts."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError, require_finite, require_within
from hullgen.hydrostatics.equilibrium import find_level, float_freely
from hullgen.hydrostatics.gravity import centre_of_gravity
from hullgen.hydrostatics.inputs import (
    LEVEL,
    HullOrMesh,
    Weighed,
    condition_of,
    displaced_volume,
    find_baseline,
    json_number,
    prepare,
    require_numbers,
    volume_below,
    water_of,
)
from hullgen.hydrostatics.sections import AreaCurve
from hullgen.hydrostatics.solid import Solid, water_axes
from hullgen.notes import NOT_ON_WEIGHT, Code, Note, without_code

LEAST_NOTED_TCG = 0.001  # metres


@dataclass(frozen=True)
class Hydrostatics:
    """A hull's particulars at one waterline, in metres, tonnes and degrees. What is undefined is NaN.

    Centres are coordinates in the hull's own axes: x forward, y to port, z up.
    """

    draft: float  # z of the water on the centreline, at the middle of the overall length
    volume: float
    displacement: float
    lwl: float
    bwl: float
    lcb: float
    tcb: float
    kb: float
    bmt: float
    bml: float
    kmt: float
    kml: float
    waterplane_area: float
    wetted_area: float
    lcf: float
    tpc: float  # t/cm
    mtc: float  # t m/cm, over LWL, with BML for GML
    cb: float
    cp: float
    cm: float
    cwp: float
    section_area: float  # of the largest section
    trim: float  # positive bow down
    heel: float  # positive to starboard
    density: float  # t/m^3
    notes: tuple[str, ...] = ()

    def as_dict(self) -> dict[str, Any]:
        """Every field as strict JSON, with None for what is undefined."""
        numbers = {
            field.name: json_number(getattr(self, field.name)) for field in fields(self) if field.name != "notes"
        }
        return {**numbers, "notes": list(self.notes)}


def compute_hydrostatics(
    hull: HullOrMesh,
    *,
    draft: float | None = None,
    displacement: float | None = None,
    trim: float | None = None,
    heel: float = 0.0,
    density: float | None = None,
) -> Hydrostatics:
    """The particulars of a hull held at a given trim and heel, for a draft or for a displacement.

    Args:
        hull: a Vessel, a Hull, or a closed mesh in metres. Given neither draft nor displacement, a Vessel floats
            in her heaviest condition, and a Hull displaces what it does at its design waterline.
        draft: z of the water in metres, on the centreline at the middle of the overall length.
        displacement: tonnes, in place of a draft.
        trim: degrees, positive bow down. Left out it is 0, but a Vessel with no `draft` given takes her own.
        heel: degrees, positive to starboard.
        density: of the water in t/m^3; a vessel's own by default, or else 1.025.
    """
    if draft is not None and displacement is not None:
        raise InputError("give a draft or a displacement, not both: each fixes the other")
    heel = require_within("heel", heel, -180, 180, "degrees")
    density = water_of(hull, density)
    solid, design_draft = prepare(hull)
    carried: list[str] = []
    if draft is None and (loading := condition_of(hull)) is not None:
        displacement = loading.displacement if displacement is None else displacement
        carried = [f"She is in the condition {loading.name!r}.", *without_code(loading.notes, *NOT_ON_WEIGHT)]
        if trim is None:
            trim = _own_trim(solid, loading, displacement, density)
        if not heel and abs(off_centre := loading.cog[1] - solid.centreline) > LEAST_NOTED_TCG:
            carried.append(
                f"G lies {abs(off_centre):.3f} m off the centreline, so she lists. These figures are upright."
            )
    trim = require_within("trim", 0.0 if trim is None else trim, -90, 90, "degrees")
    axes = water_axes(np.radians([heel]), np.radians([trim]))[0]
    up = axes[2]
    # The level of the water when the draft is that of the solid's centre.
    offset = up[1] * (solid.centreline - solid.centre[1])

    if draft is None and displacement is None:
        if design_draft is None:
            raise InputError("a mesh has no design waterline: give a draft or a displacement")
        if trim or heel:
            displacement = volume_below(solid, design_draft) * density
        else:
            draft = design_draft
    if displacement is not None:
        level = float(find_level(solid, displaced_volume(solid, displacement, density), axes[None])[0])
        draft = solid.centre[2] + (level - offset) / up[2] if abs(up[2]) > 1e-9 else math.nan
    else:
        assert draft is not None
        draft = require_finite("draft", draft)
        if abs(up[2]) <= 1e-9:
            raise InputError("a draft does not fix the waterline at 90 degrees of heel or trim: give a displacement")
        level = offset + up[2] * (draft - solid.centre[2])
        lowest, highest = np.concatenate(solid.span(axes[None]))
        if level <= lowest:
            low, high = sorted(round(solid.centre[2] + (end - offset) / up[2], 9) + 0.0 for end in (lowest, highest))
            raise InputError(f"the hull is dry at a draft of {draft:g} m: it floats between {low:g} and {high:g} m")
    afloat = _measure(solid, axes, level, find_baseline(solid), float(draft), trim, heel, density)
    return replace(afloat, notes=(*carried, *afloat.notes))


def _own_trim(solid: Solid, loading: Weighed, displacement: float, density: float) -> float:
    volume, cog = displaced_volume(solid, displacement, density), loading.cog
    gravity = centre_of_gravity(solid, volume, cog, None, None)[0] - solid.centre
    trim = float(np.degrees(float_freely(solid, volume, gravity, np.zeros(1), loading.liquids(displacement)).trim[0]))
    if abs(trim) > 90:
        raise InputError(f"she turns end over end with G at x = {cog[0]:g} m, z = {cog[2]:g} m: check her weights")
    return round(trim, 9) + 0.0


def hydrostatic_table(
    hull: HullOrMesh, *, drafts: Iterable[float] | None = None, density: float | None = None
) -> tuple[Hydrostatics, ...]:
    """The upright particulars at each draft. A draft at which the hull is dry gives a row with no volume.

    Args:
        hull: a Vessel, a Hull, or a closed mesh in metres.
        drafts: z of each waterline in metres. By default a Hull gets tenths of its design draft up to 1.3 times it,
            and a mesh twelve even steps over its height, the last one step short of its top.
        density: of the water in t/m^3; a vessel's own by default, or else 1.025.
    """
    density = water_of(hull, density)
    solid, design_draft = prepare(hull)
    baseline = find_baseline(solid)
    if drafts is not None:
        waterlines = require_numbers("drafts", drafts)
    elif design_draft is not None:
        waterlines = design_draft + (design_draft - baseline) * np.arange(-9, 4) / 10
        waterlines = waterlines[(waterlines < solid.high[2]) | (waterlines == design_draft)]
    else:
        waterlines = np.linspace(baseline, solid.high[2], 14)[1:-1]
    return tuple(
        _measure(solid, LEVEL, draft - solid.centre[2], baseline, draft, 0.0, 0.0, density)
        for draft in waterlines.tolist()
    )


def _measure(
    solid: Solid, axes: Array, level: float, baseline: float, draft: float, trim: float, heel: float, density: float
) -> Hydrostatics:
    immersion = solid.immerse(axes[None], np.array([level]))
    volume, area = max(float(immersion.volume[0]), 0.0), max(float(immersion.area[0]), 0.0)
    buoyancy = solid.centre + immersion.buoyancy[0] @ axes
    flotation = solid.centre + np.r_[immersion.flotation[0], level] @ axes
    bml, bmt = (_ratio(inertia, volume) for inertia in immersion.central_inertia[0])

    triangles, waterline = solid.wetted(axes, level)
    sides = np.cross(triangles[1] - triangles[0], triangles[2] - triangles[0], axis=0)
    lwl, bwl = np.ptp(waterline[:2], axis=1).tolist() if waterline.size else (0.0, 0.0)
    section_area = AreaCurve(triangles).largest() if triangles.size else 0.0
    depth, depth_note = _immersed_depth(solid, axes, level, baseline)

    notes = list(solid.notes)
    if not triangles.size:
        notes.append("The hull is dry at this draft.")
    elif not waterline.size:
        notes.append("The hull is wholly under water: it has no waterplane and no form coefficients.")
    elif depth_note:
        notes.append(depth_note)
    if trim and math.isfinite(draft):
        notes.append(
            f"Trim is positive bow down. The draft is measured at x = {solid.centre[0]:.3f} m, "
            "the middle of the overall length."
        )
    if area > 0:
        notes.append(
            Note(Code.MTC_WITHOUT_KG, "MTC takes the longitudinal GM as BML, since it is worked out without a KG.")
        )
    return Hydrostatics(
        draft=draft,
        volume=volume,
        displacement=volume * density,
        lwl=lwl,
        bwl=bwl,
        lcb=float(buoyancy[0]),
        tcb=float(buoyancy[1]),
        kb=float(buoyancy[2]),
        bmt=bmt,
        bml=bml,
        kmt=float(buoyancy[2] + bmt * axes[2, 2]),
        kml=float(buoyancy[2] + bml * axes[2, 2]),
        waterplane_area=area,
        wetted_area=float(np.sqrt((sides * sides).sum(axis=0)).sum() / 2) - solid.covered_area(axes, level),
        lcf=float(flotation[0]),
        tpc=area * density / 100,
        mtc=_ratio(volume * density * bml, 100 * lwl),
        cb=_ratio(volume, lwl * bwl * depth),
        cp=_ratio(volume, section_area * lwl),
        cm=_ratio(section_area, bwl * depth),
        cwp=_ratio(area, lwl * bwl),
        section_area=section_area,
        trim=trim,
        heel=heel,
        density=density,
        notes=tuple(notes),
    )


def _immersed_depth(solid: Solid, axes: Array, level: float, baseline: float) -> tuple[float, str]:
    """The T of Cb and Cm, and a note wherever it is not simply the draft of a hull that stands on z = 0."""
    up = axes[2]
    heights = up @ solid.points
    moulded = heights + up[2] * (baseline - solid.centre[2] - solid.points[2]).clip(0)
    depth = level - float(moulded.min())
    slight = 1e-5 * solid.size
    appendages = solid.low[2] < baseline - slight
    if depth <= slight and appendages:
        depth, appendages = level - float(heights.min()), False
    elif up[2] == 1 and not appendages and abs(baseline) <= slight:
        return depth, ""
    if up[2] != 1:
        origin = "the depth of the deepest point" + (", leaving out what hangs below z = 0" if appendages else "")
    elif appendages:
        origin = f"measured from z = 0 as the baseline; the hull reaches {-solid.low[2]:.3f} m below that"
    else:
        origin = f"measured from the lowest point, at z = {solid.low[2]:.3f} m"
    return depth, f"Cb and Cm use T = {depth:.3f} m, {origin}."


def _ratio(top: float, bottom: float) -> float:
    return float(top / bottom) if bottom > 0 else math.nan
