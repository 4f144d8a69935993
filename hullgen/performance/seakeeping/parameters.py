"""Measuring a hull afloat for the estimate of its motions."""

import math
from dataclasses import dataclass

import numpy as np

from hullgen.errors import InputError, require_within
from hullgen.hydrostatics.deck_edge import sheer_points
from hullgen.hydrostatics.inputs import HullOrMesh, prepare
from hullgen.performance.seakeeping.response import MotionParameters
from hullgen.stability.condition import FloatedLoading, Heeling
from hullgen.stability.righting import STARBOARD, Righting
from hullgen.stability.wind import roll_warnings
from hullgen.vessel.loading.condition import Loading

ASSUMED_DAMPING = 0.1
NOTABLE_LIST = 2.0  # degrees
TENDER = 0.02  # GM over BWL
PERIOD_DOUBT = 1.5  # the factor by which a given roll period may differ from the estimate
_ANY_WIND = ((1.0, 504.0),)  # the weather criterion's roll period does not depend on it


@dataclass(frozen=True)
class MeasuredHull:
    """A vessel, and what else is known of the hull from which it was measured."""

    vessel: MotionParameters
    gm: float  # corrected for free surfaces
    deck_edge_angle: float | None
    bounds: tuple[tuple[float, float], tuple[float, float]]  # the least and greatest x, then y
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


def measure_vessel(
    hull: HullOrMesh, loading: Loading, roll_period: float | None, roll_damping: float | None
) -> MeasuredHull:
    """Float the hull upright with free trim, just as the stability check does, and measure it there."""
    solid, design_draft = prepare(hull)
    righting = Righting(solid, loading, None, mirrored=design_draft is not None)
    immersion = solid.immerse(righting.axes[None], np.array([righting.level]))
    if righting.volume > 0.999 * solid.volume or not immersion.area[0] > 0:
        raise InputError(f"at {loading.displacement:g} t the hull is awash, and has no waterplane to move on")
    condition = FloatedLoading(righting, sheer_points(hull))
    kg = loading.cog[2]
    heeling = Heeling(condition, STARBOARD, kg)
    gm = float(heeling.levers.gm)
    if not gm > 0:
        raise InputError(
            f"GM is {gm:.3f} m at {'an assumed' if loading.kg_assumed else 'a'} KG of {kg:.3f} m: the hull does not "
            f"float upright, so it has no motions to estimate; KG must be below {kg + gm:.3f} m"
        )

    notes, warnings = list(solid.notes), []
    ship = condition.exposure
    estimate = max(heeling.weather(_ANY_WIND).roll_period or 0.0, 0.0)
    if roll_period is None:
        if not (roll_period := estimate):
            raise InputError("the weather criterion's formula gives no roll period for this hull: give one")
        notes.append(f"The roll period, {roll_period:.3g} s, is the IS Code's estimate from the dimensions and GM.")
        warnings += roll_warnings(ship, kg - condition.draft, roll_period)
    else:
        roll_period = require_within("roll period", roll_period, 0.1, 100, "s")
        if estimate and not 1 / PERIOD_DOUBT <= roll_period / estimate <= PERIOD_DOUBT:
            warnings.append(
                f"The roll period, {roll_period:g} s, is far from the {estimate:.3g} s that a GM of {gm:.3g} m "
                "suggests. Check KG, and that the period is a whole one: from port to starboard and back."
            )
    if roll_damping is None:
        roll_damping = ASSUMED_DAMPING
        notes.append(
            f"Roll damping is assumed to be {roll_damping:g} of critical. With half as much, significant roll near "
            "resonance is about 40 % greater."
        )
    if solid.has_backbone:
        notes.append("The backbone counts by its buoyancy alone. Its damping of roll is yours to give.")
    roll_damping = require_within("roll damping, as a share of critical,", roll_damping, 0.01, 1)
    heel = math.degrees(math.atan(abs(float(righting.float_at(np.zeros(1)).righting_lever[0])) / gm))
    if heel > NOTABLE_LIST:
        warnings.append(
            f"G is off centre, for a list of about {heel:.0f} degrees. The motions are for an upright hull."
        )

    outline = righting.axes.T @ righting.waterline + solid.centre[:, None]
    x, y = ((outline.min(axis=1) + outline.max(axis=1))[:2] / 2).round(9).tolist()
    bwl = float(np.ptp(righting.waterline[1]))
    if gm < TENDER * bwl:
        warnings.append(
            f"GM is only {gm:.3f} m. So tender a hull rolls little by linear theory, which is no sign of safety: "
            "parametric roll, gusts and loss of stability on a crest are left out."
        )
    vessel = MotionParameters(
        lwl=ship.length,
        bwl=bwl,
        draft=ship.draft,
        cb=ship.block,
        cwp=float(immersion.area[0]) / (ship.length * bwl),
        bmt=float(immersion.central_inertia[0, 1]) / righting.volume,
        buoyancy_depth=righting.level - float(immersion.buoyancy[0, 2]),
        roll_period=roll_period,
        roll_damping=roll_damping,
        middle=(x, y + 0.0),
    )
    bounds = (float(solid.low[0]), float(solid.high[0])), (float(solid.low[1]), float(solid.high[1]))
    return MeasuredHull(vessel, gm, heeling.deck_edge_angle, bounds, tuple(notes), tuple(warnings))
