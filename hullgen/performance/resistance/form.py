"""The figures of a hull that the resistance methods take: measured from its mesh, or typed in."""

import math
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from hullgen.constants import SEA_WATER_DENSITY, Array
from hullgen.errors import InputError, require_positive, require_within
from hullgen.hydrostatics.inputs import LEVEL, HullOrMesh, find_baseline, json_number, prepare, require_density
from hullgen.hydrostatics.particulars import Hydrostatics, compute_hydrostatics
from hullgen.hydrostatics.sections import AreaCurve
from hullgen.notes import Code, Note, with_code, without_code
from hullgen.vessel.backbone.profile import Backbone, require_backbone
from hullgen.vessel.vessel import as_vessel

BACKBONE_FACTOR = 1.5  # the low end of Holtrop's 1.5 to 2.0 for a skeg and for a rudder behind one
NOTED_TRIM = 0.05  # degrees
_NEGLIGIBLE = 0.005  # a transom or a bulb with less of the largest section than this is the rounding of an end


@dataclass(frozen=True)
class WettedAppendage:
    """A keel, rudder, shaft or bracket: the wetted area that it adds in m^2, and its form factor 1 + k2."""

    name: str
    area: float
    factor: float = BACKBONE_FACTOR

    def __post_init__(self) -> None:
        require_within("an appendage's area", self.area, 0, 1e5, "m^2")
        require_within("an appendage's factor 1 + k2", self.factor, 1, 10)


@dataclass(frozen=True, kw_only=True)
class Form:
    """The canoe body at one waterline, in metres and degrees. Keel and rudder are in `appendages` and `total_draft`.

    Left out, the three other drafts follow from `draft`, the wetted area is Holtrop's estimate, and `lcf` and
    `half_entrance` stay NaN.
    """

    lwl: float
    bwl: float
    draft: float  # the mean depth of the canoe body below the water
    volume: float
    cm: float
    cwp: float
    lcb: float  # percent of LWL from its middle, positive forward
    lcf: float = math.nan  # likewise
    wetted_area: float = math.nan
    half_entrance: float = math.nan
    draft_forward: float = math.nan
    draft_aft: float = math.nan
    total_draft: float = math.nan
    transom_area: float = 0.0  # immersed at rest
    bulb_area: float = 0.0  # the section at the forward end of the waterline
    bulb_height: float = 0.0  # of that section's centre above the keel
    stern_shape: float = 0.0  # Holtrop's Cstern: -25 pram with gondola, -10 V sections, 0 normal, 10 U sections
    appendages: tuple[WettedAppendage, ...] = ()
    density: float = SEA_WATER_DENSITY
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        def keep(name: str, value: object) -> None:
            object.__setattr__(self, name, value)

        def missing(name: str) -> bool:
            value = getattr(self, name)
            return value is None or (isinstance(value, float) and math.isnan(value))

        for name in ("lwl", "bwl", "draft", "volume", "cm", "cwp"):
            keep(name, require_positive(name, getattr(self, name)))
        for name in ("draft_forward", "draft_aft", "total_draft"):
            keep(name, self.draft if missing(name) else require_positive(name, getattr(self, name), "m"))
        for name, low, high, unit in (("lcf", -50, 50, "percent of LWL"), ("half_entrance", 0, 90, "degrees")):
            keep(name, math.nan if missing(name) else require_within(name, getattr(self, name), low, high, unit))
        for name, least, most, unit in (
            ("cm", 0, 2, ""),
            ("cwp", 0, 1, ""),
            ("lcb", -50, 50, "percent of LWL"),
            ("transom_area", 0, 1.001 * self.section_area, "m^2"),
            ("bulb_area", 0, 1.001 * self.section_area, "m^2"),
            ("bulb_height", 0, self.draft_forward, "m"),
            ("stern_shape", -25, 10, ""),
        ):
            keep(name, require_within(name, getattr(self, name), least, most, unit))
        keep("density", require_density(self.density))
        keep("appendages", tuple(self.appendages))
        if missing("wetted_area"):
            keep("wetted_area", self._estimated_area())
            keep("notes", (*self.notes, f"The wetted area, {self.wetted_area:.1f} m², is Holtrop's estimate."))
        keep("wetted_area", require_positive("wetted_area", self.wetted_area, "m^2"))

    def _estimated_area(self) -> float:
        shape = 0.453 + 0.4425 * self.cb - 0.2862 * self.cm - 0.003467 * self.bwl / self.draft + 0.3696 * self.cwp
        return self.lwl * (2 * self.draft + self.bwl) * math.sqrt(self.cm) * shape + 2.38 * self.bulb_area / self.cb

    @property
    def cb(self) -> float:
        return self.volume / (self.lwl * self.bwl * self.draft)

    @property
    def cp(self) -> float:
        return self.cb / self.cm

    @property
    def section_area(self) -> float:
        return self.cm * self.bwl * self.draft

    @property
    def waterplane_area(self) -> float:
        return self.cwp * self.lwl * self.bwl

    @property
    def displacement(self) -> float:
        """Of the canoe body, in tonnes."""
        return self.volume * self.density

    @property
    def appendage_area(self) -> float:
        return float(sum(each.area for each in self.appendages))

    @property
    def appendage_drag_area(self) -> float:
        """The sum of each appendage's area times its 1 + k2."""
        return float(sum(each.area * each.factor for each in self.appendages))

    def as_dict(self) -> dict[str, Any]:
        """Every figure as strict JSON, with None for what is unknown."""
        names = [name for name in vars(self) if name not in ("appendages", "notes")]
        names += ["displacement", "cb", "cp", "waterplane_area"]
        figures = {name: json_number(getattr(self, name)) for name in names}
        return {**figures, "appendages": [asdict(each) for each in self.appendages], "notes": list(self.notes)}


def measure_form(
    hull: HullOrMesh,
    *,
    draft: float | None = None,
    displacement: float | None = None,
    backbone: Backbone | None = None,
    density: float | None = None,
) -> Form:
    """Measure an upright hull on an even keel.

    Args:
        hull: a Vessel, a Hull, or a closed mesh in metres.
        draft: z of the water in metres; by default a Vessel's in her heaviest condition, or a Hull's design one.
        displacement: tonnes, in place of a draft. The backbone, where it is counted, carries its share.
        backbone: from `make_backbone`, to count keel, stem, deadwood and rudder as an appendage.
        density: of the water in t/m^3; a vessel's own by default, or else 1.025.
    """
    vessel = as_vessel(hull, backbone=require_backbone(backbone), density=density)
    carried: tuple[str, ...] = ()
    if draft is None and displacement is None and vessel.is_weighed:
        loading, trim = vessel.loading(), vessel.upright().trim
        displacement = loading.displacement
        level = f" She is measured on an even keel, and not at her own trim of {trim:.2f} degrees."
        carried = (
            f"She is in the condition {loading.name!r}, of {displacement:.4g} t.{level * (abs(trim) > NOTED_TRIM)}",
            *with_code(loading.notes, Code.CONDITION, Code.SOURCES),
        )
    whole = compute_hydrostatics(vessel.body, draft=draft, displacement=displacement, density=vessel.water_density)
    form = form_at(vessel, whole)
    return replace(form, notes=(*carried, *form.notes))


def form_at(hull: HullOrMesh, whole: Hydrostatics) -> Form:
    """The form at the upright waterline whose particulars are `whole`."""
    afloat, density = whole, whole.density
    solid, design_draft = prepare(hull)
    body = solid.moulded or solid
    appendages: tuple[WettedAppendage, ...] = ()
    carried = without_code(solid.notes, Code.BACKBONE_COUNTED, Code.HOUSE_COUNTED)
    if solid.has_backbone:
        afloat = compute_hydrostatics(as_vessel(hull).hull.mesh(), draft=whole.draft, density=density)
        appendages = (WettedAppendage("backbone", max(whole.wetted_area - afloat.wetted_area, 0.0)),)
        counted = (
            f"The backbone is counted as an appendage: {appendages[0].area:.1f} m² more wetted area, with an assumed "
            f"1 + k2 of {BACKBONE_FACTOR:g}. The other figures of the form are those of the moulded hull."
        )
        notes = [counted, *carried]
    elif design_draft is None:
        notes = ["All of the mesh is taken as hull: no keel, rudder or other appendage is added.", *carried]
    else:
        notes = [
            Note(Code.BARE_HULL, "Keel and rudder are not counted: these figures are for the bare, moulded hull."),
            *carried,
        ]
    if not (afloat.waterplane_area > 0 and afloat.cm > 0):
        raise InputError(f"the hull is wholly under water at a draft of {afloat.draft:g} m: give a smaller one")

    triangles, waterline = body.wetted(LEVEL, afloat.draft - body.centre[2])
    aft, fore = float(waterline[0].min()), float(waterline[0].max())
    middle = body.centre[0] + (aft + fore) / 2
    depth = afloat.section_area / (afloat.cm * afloat.bwl)
    keel = afloat.draft - depth
    if keel > body.low[2] + 1e-3 * depth:
        notes.append(f"The canoe body's draft, {depth:.3f} m, is measured from z = {find_baseline(body):g}.")
    if _has_tunnel(waterline):
        raise InputError("the resistance methods are for monohulls, and this waterplane is open along its middle")
    least = _NEGLIGIBLE * afloat.section_area
    transom = min(_transom_area(triangles, aft + 0.1 * afloat.lwl), afloat.section_area)
    bulb, bulb_z = _bulb(triangles, fore + 1e-6 * afloat.lwl)
    return Form(
        lwl=afloat.lwl,
        bwl=afloat.bwl,
        draft=depth,
        total_draft=float(afloat.draft - solid.low[2]),
        volume=afloat.volume,
        cm=afloat.cm,
        cwp=min(afloat.cwp, 1.0),
        lcb=100 * (afloat.lcb - middle) / afloat.lwl,
        lcf=100 * (afloat.lcf - middle) / afloat.lwl,
        wetted_area=afloat.wetted_area,
        half_entrance=_half_entrance(waterline),
        transom_area=transom if transom > least else 0.0,
        bulb_area=bulb if bulb > least else 0.0,
        bulb_height=float(np.clip(bulb_z + body.centre[2] - keel, 0, depth)) if bulb > least else 0.0,
        appendages=appendages,
        density=afloat.density,
        notes=tuple(notes),
    )


def _crossings(waterline: Array, y: float) -> Array:
    """The x at which the waterline crosses a buttock. Its points are the starts of its segments, then their ends."""
    start, end = np.split(waterline, 2, axis=1)
    crosses = (start[1] <= y) != (end[1] <= y)
    start, end = start[:, crosses], end[:, crosses]
    return np.asarray(start[0] + (y - start[1]) / (end[1] - start[1]) * (end[0] - start[0]))


def _has_tunnel(waterline: Array) -> bool:
    return not len(_crossings(waterline, (waterline[1].min() + waterline[1].max()) / 2))


def _half_entrance(waterline: Array) -> float:
    """The angle of the chord from the stem to a half-breadth of BWL/10, which passes over the stem's own rounding."""
    low, high = waterline[1].min(), waterline[1].max()
    offset = (high - low) / 10
    reach = [_crossings(waterline, (low + high) / 2 + side * offset) for side in (-1, 1)]
    if not all(map(len, reach)):
        return math.nan
    return math.degrees(math.atan2(offset, max(waterline[0].max() - (reach[0].max() + reach[1].max()) / 2, 0)))


def _vector_areas(triangles: Array) -> Array:
    return np.asarray(np.cross(triangles[1] - triangles[0], triangles[2] - triangles[0], axis=0) / 2)


def _transom_area(triangles: Array, limit: float) -> float:
    """The skin aft of x = `limit` that faces astern, raked by up to 45° and swept by up to 20°, as seen from there."""
    x, y, z = _vector_areas(triangles)
    flat = (-x >= 0.999 * np.abs(z)) & (-x * math.tan(math.radians(20)) >= np.abs(y))
    return float(-x[flat & (triangles[:, 0].mean(axis=0) < limit)].sum())


def _bulb(triangles: Array, stem: float) -> tuple[float, float]:
    """The area of the section just ahead of the waterline, and the z of its centre."""
    if triangles[:, 0].max() <= stem:
        return 0.0, 0.0
    # The share of each triangle that lies ahead is near enough that of its length.
    last, first = triangles[:, 0].min(axis=0), triangles[:, 0].max(axis=0)
    seen = _vector_areas(triangles)[0] * ((first - stem) / np.maximum(first - last, 1e-12)).clip(0, 1)
    if seen.sum() <= 0:
        return 0.0, 0.0
    return float(AreaCurve(triangles).at(np.array([stem]))[0]), float(seen @ triangles[:, 2].mean(axis=0) / seen.sum())
