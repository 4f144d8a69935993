"""The gap between a vessel's summed weight and her design displacement, and the ballast that would close it."""

from dataclasses import asdict, dataclass, replace
from typing import Any

from hullgen.hydrostatics.particulars import compute_hydrostatics
from hullgen.hydrostatics.upright import Upright, float_upright
from hullgen.summary.stowage import MATERIALS, MIDDLE, Bays
from hullgen.vessel.loading.condition import Loading, Weight
from hullgen.vessel.vessel import Vessel
from hullgen.vessel.weights.items import mass_and_centre

ON_HER_MARKS = 0.001  # of the design displacement: a gap smaller than this is none
_SLIGHT_TRIM = 0.2  # degrees


@dataclass(frozen=True)
class Lot:
    """Some of the advised ballast, with the keys of a [[ballast]]: tonnes, its ends in metres, and t/m^3."""

    mass: float
    x: tuple[float, float]
    density: float


@dataclass(frozen=True)
class BallastAdvice:
    """The ballast that would bring her to her marks, in tonnes, metres and degrees. None of it is aboard.

    It lies on the centreline, as near to `level_x` as it can. If it does not fit in her bilge there, it has no
    `lots`, and is taken to lie on her keel.
    """

    mass: float
    x: float
    z: float
    level_x: float  # where its centre must be for her to float level
    upright_y: float  # and for her to float upright
    material: str | None
    lots: tuple[Lot, ...]
    room: float  # the most that her bilge would still hold, of lead
    kg: float  # hers, with it aboard
    gm: float  # corrected for free surfaces
    trim: float  # bow down

    @property
    def fits(self) -> bool:
        return bool(self.lots)

    def as_dict(self) -> dict[str, Any]:
        return {**asdict(self), "fits": self.fits, "lots": [{**asdict(lot), "x": list(lot.x)} for lot in self.lots]}


@dataclass(frozen=True)
class Marks:
    """Her heaviest condition against her design waterline, in tonnes, metres and degrees."""

    condition: str
    displacement: float
    design_displacement: float  # level at her marks, with her backbone, in this condition's water
    gap: float  # what she lacks of that; negative if she is over her marks
    gap_percent: float  # of the design displacement
    draft: float  # at the middle of her waterline
    design_draft: float
    draft_gap: float  # how far her marks stand clear of the water there
    trim: float  # bow down
    ballast: BallastAdvice | None = None  # None unless she is light
    gm_if_unlisted: float | None = None  # if the gap is no ballast, but weight left out of the list, at her own KG

    @property
    def is_over(self) -> bool:
        return self.gap < -ON_HER_MARKS * self.design_displacement

    def as_dict(self) -> dict[str, Any]:
        return {**asdict(self), "over_her_marks": self.is_over, "ballast": self.ballast and self.ballast.as_dict()}


def to_her_marks(vessel: Vessel) -> Marks | None:
    """How far she floats from her marks. None for a mesh, which has no marks, and for a vessel with no weights."""
    if vessel.design is None or not vessel.has_weights:
        return None
    loading, afloat, draft = vessel.loading(), vessel.upright(), vessel.design.draft
    design = compute_hydrostatics(vessel.body, draft=draft, density=afloat.density)
    gap = design.displacement - afloat.displacement
    marks = Marks(
        condition=afloat.condition,
        displacement=afloat.displacement,
        design_displacement=design.displacement,
        gap=gap,
        gap_percent=100 * gap / design.displacement,
        draft=afloat.draft,
        design_draft=draft,
        draft_gap=draft - afloat.draft,
        trim=afloat.trim,
    )
    if gap <= ON_HER_MARKS * design.displacement:
        return marks
    # She floats level when G lies over the centre of buoyancy.
    level_x = (design.displacement * design.lcb - afloat.displacement * afloat.lcg) / gap
    gm_if_unlisted = design.kmt - afloat.kg - loading.free_surface_moment / design.displacement
    return replace(marks, ballast=_advice(vessel, loading, gap, level_x), gm_if_unlisted=gm_if_unlisted)


def _advice(vessel: Vessel, loading: Loading, mass: float, level_x: float) -> BallastAdvice:
    """In her bilge, unless a ballast keel would leave her much nearer to level."""
    bays, extent = Bays(vessel), vessel.extent
    x = min(max(level_x, extent.aft + MIDDLE[0] * extent.length), extent.aft + MIDDLE[1] * extent.length)
    z = float(vessel.interior.bottom(x))
    afloat, material, lots = _float_with(vessel, loading, Weight("On her keel", mass, x, 0.0, z)), None, []
    if stowage := bays.stow(mass, level_x):
        poured = Weight("In her bilge", *mass_and_centre([Weight("", lot.mass, *lot.centre) for lot in stowage.lots]))
        inside = _float_with(vessel, loading, replace(poured, mass=mass, y=0.0))
        if abs(inside.trim) < abs(afloat.trim) + _SLIGHT_TRIM:
            afloat, material, x, z = inside, stowage.material, poured.x, poured.z
            lots = [Lot(lot.mass, lot.x, MATERIALS[material]) for lot in stowage.lots]
    return BallastAdvice(
        mass=mass,
        x=x,
        z=z,
        level_x=level_x,
        upright_y=-loading.displacement * loading.cog[1] / mass + 0.0,
        material=material,
        lots=tuple(lots),
        room=bays.volume * max(MATERIALS.values()),
        kg=afloat.kg,
        gm=afloat.gm,
        trim=afloat.trim,
    )


def _float_with(vessel: Vessel, loading: Loading, added: Weight) -> Upright:
    mass, x, y, z = mass_and_centre([Weight(loading.name, loading.displacement, *loading.cog), added])
    return float_upright(vessel.solid, replace(loading, displacement=mass, cog=(x, y, z)))
