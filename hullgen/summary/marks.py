"""The gap between a vessel's summed weight and her design displacement, and the ballast that would close it."""

from dataclasses import asdict, dataclass
from typing import Any

from hullgen.hydrostatics.particulars import compute_hydrostatics
from hullgen.vessel.vessel import Vessel

ON_HER_MARKS = 0.001  # of the design displacement: a gap smaller than this is none


@dataclass(frozen=True)
class BallastAdvice:
    """The ballast that would bring her level to her marks, in tonnes and metres. None of it is aboard."""

    mass: float
    x: float
    y: float

    def as_dict(self) -> dict[str, Any]:
        return asdict(self)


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
    ballast: BallastAdvice | None  # None unless she is light

    @property
    def is_over(self) -> bool:
        return self.gap < -ON_HER_MARKS * self.design_displacement

    def as_dict(self) -> dict[str, Any]:
        return {**asdict(self), "over_her_marks": self.is_over, "ballast": self.ballast and self.ballast.as_dict()}


def to_her_marks(vessel: Vessel) -> Marks | None:
    """How far she floats from her marks. None for a mesh, which has no marks, and for a vessel with no weights."""
    if vessel.design is None or not vessel.has_weights:
        return None
    afloat, draft = vessel.upright(), vessel.design.draft
    design = compute_hydrostatics(vessel.body, draft=draft, density=afloat.density)
    gap = design.displacement - afloat.displacement
    ballast = None
    if gap > ON_HER_MARKS * design.displacement:
        # Level, G lies over the centre of buoyancy.
        x = (design.displacement * design.lcb - afloat.displacement * afloat.lcg) / gap
        ballast = BallastAdvice(gap, x, -afloat.displacement * afloat.tcg / gap + 0.0)
    return Marks(
        condition=afloat.condition,
        displacement=afloat.displacement,
        design_displacement=design.displacement,
        gap=gap,
        gap_percent=100 * gap / design.displacement,
        draft=afloat.draft,
        design_draft=draft,
        draft_gap=draft - afloat.draft,
        trim=afloat.trim,
        ballast=ballast,
    )
