"""A first answer to whether a hull will go: engine, propeller, speed under sail and choice of Cp, all on defaults."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from hullgen.constants import GRAVITY
from hullgen.design.choice_of_cp.comparison import CpComparison, compare_cp
from hullgen.errors import InputError
from hullgen.geometry.hull import Hull
from hullgen.performance.propulsion.power import Powering, estimate_power
from hullgen.performance.sailing.polar import Polar
from hullgen.performance.sailing.vpp import predict_speed
from hullgen.units import KNOT
from hullgen.vessel.backbone.body import with_backbone
from hullgen.vessel.backbone.profile import Backbone, make_backbone
from hullgen.vessel.vessel import Vessel

USUAL_SPEED = 10.0  # knots
HULL_SPEED = 0.40  # the Froude number at which the bow wave is as long as the waterline
BRISK = 0.35  # the one taken for a hull too short for the usual speed
HEADINGS = range(45, 181, 15)

Result = TypeVar("Result")


@dataclass(frozen=True, eq=False)
class PerformanceEstimate:
    """Each result, or in its place a sentence that says why there is none."""

    speed: float  # knots
    speed_reason: str  # why it is not the usual speed; empty if it is
    power: Powering | str
    polar: Polar | str
    cp: CpComparison | str
    notes: tuple[str, ...]


def first_outlook(
    hull: Hull, *, kg: float | None, density: float, backbone: Backbone | None = None, speed: float | None = None
) -> PerformanceEstimate:
    """A generated gulet gets its usual backbone. Any other hull is taken for a gulet only if it is given one."""
    speed, reason = sensible_speed(hull.lwl) if speed is None else (speed, "")
    gulet = backbone is not None or hull.source.get("family") == "gulet"
    body = _attempt(lambda: with_backbone(hull, backbone or make_backbone(hull))) if gulet else hull
    floating = hull if isinstance(body, str) else body
    power = _attempt(lambda: estimate_power(floating, speed=speed, density=density))
    if not gulet:
        other = "This hull is not a generated gulet, so"
        return PerformanceEstimate(
            speed,
            reason,
            power,
            f"{other} no keel or rig is assumed for it. 'hullgen sails' takes them.",
            f"{other} it is not set beside hulls of other Cp. 'hullgen choose-cp' does that.",
            ("The method is for round-bilged displacement hulls: it knows nothing of chines or of planing.",),
        )
    cp = _attempt(lambda: compare_cp(floating, speed, density=density))
    if isinstance(body, str):
        return PerformanceEstimate(speed, reason, power, f"No keel could be fitted. {body}", cp, ())
    polar = _attempt(lambda: predict_speed(body, headings=HEADINGS, kg=kg, density=density))
    counted = "Unlike the figures above, these count the keel and rudder, with the hull at its design waterline."
    return PerformanceEstimate(speed, reason, power, polar, cp, (counted,))


def vessel_outlook(vessel: Vessel, speed: float | None = None) -> PerformanceEstimate:
    """The same for a vessel in her heaviest condition. Only what she holds counts."""
    knots, reason = sensible_speed(vessel.hull.lwl) if speed is None else (speed, "")
    polar: Polar | str = "She has no rig. Give her one under [rig] in vessel.toml."
    if vessel.rig is not None:
        polar = _attempt(lambda: predict_speed(vessel, headings=HEADINGS))
    power, cp = _attempt(lambda: estimate_power(vessel, speed=knots)), _attempt(lambda: compare_cp(vessel, knots))
    counted = f"These are for the vessel in the condition {vessel.loading().name!r}."
    return PerformanceEstimate(knots, reason, power, polar, cp, (counted,))


def sensible_speed(lwl: float) -> tuple[float, str]:
    """The usual speed in knots, or a lower one and the reason for it."""
    knots = math.sqrt(GRAVITY * lwl) / KNOT  # at a Froude number of 1
    if USUAL_SPEED / knots <= HULL_SPEED:
        return USUAL_SPEED, ""
    speed = max(round(2 * BRISK * knots) / 2, 0.5)
    return speed, (
        f"{USUAL_SPEED:g} knots would be a Froude number of {USUAL_SPEED / knots:.2f} on this waterline, past the hull "
        f"speed of {HULL_SPEED * knots:.1f} knots. The figures are for {speed:g} knots instead."
    )


def _attempt(work: Callable[[], Result]) -> Result | str:
    try:
        return work()
    except InputError as error:
        reason = str(error).rstrip(".")
        return f"{reason[:1].upper()}{reason[1:]}."
