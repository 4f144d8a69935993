"""What every estimate of motions says of itself, and where it warns that the theory is out of its range."""

import math

import numpy as np

from hullgen.constants import GRAVITY, Array
from hullgen.notes import Code, Note
from hullgen.performance.resistance.validity import in_knots
from hullgen.performance.seakeeping.response import MotionParameters, heave_period
from hullgen.performance.seakeeping.sea import Sea

HIGHEST_FROUDE = 0.3
LEAST_SLENDERNESS = 4.0  # LWL / BWL
MOST_FLATNESS = 6.0  # BWL / T
LEAST_FULLNESS = 0.6  # Cb / Cwp: the mean depth under the waterplane, over the draft
LARGE_ROLL = 15.0  # degrees, as a significant amplitude
RIDING = 0.3  # encounter over wave frequency, below which the hull all but keeps pace with a wave

HEADING_RULE = "Headings are degrees off the waves: 0 is head seas, 90 from starboard, 180 following."
LOW_ACCELERATION = (
    "The acceleration at the bow is too low for design. At rest in head seas it was 15 to 50 % under a panel code's, "
    "for a gulet and for a cargo ship alike, and lowest in short seas."
)
METHOD_NOTES = (
    "This is an estimate, by linear theory in deep water. Heave and pitch are Jensen, Mansour and Olsen's closed "
    "forms for a box of the hull's length, draft and volume. Roll is a damped oscillator driven by the wave slope. "
    "Sway, yaw, sails, slamming and parametric roll are left out.",
    LOW_ACCELERATION,
    Note(
        Code.HEADING_RULE,
        f"{HEADING_RULE} They count as those under sail do; seakeeping texts and panel codes call head seas 180.",
    ),
    "A significant amplitude is twice the RMS, from the mean to one side. The significant height is twice that, and "
    "the largest of 1000 swings is about 1.9 times the significant one.",
)


def heading_name(heading: float) -> str:
    """Where the waves come from, in a word or two."""
    off_bow = min(heading, 360 - heading)
    if off_bow < 22.5 or off_bow > 157.5:
        return "head" if off_bow < 90 else "following"
    sector = "bow" if off_bow < 67.5 else "beam" if off_bow <= 112.5 else "quartering"
    return sector if heading < 180 else f"port {sector}"


def hull_warnings(vessel: MotionParameters, sea: Sea) -> list[str]:
    warnings, unlike = [], []
    if (slenderness := vessel.lwl / vessel.bwl) < LEAST_SLENDERNESS:
        unlike.append(f"LWL/BWL is {slenderness:.2f}, under {LEAST_SLENDERNESS:g}")
    if (flatness := vessel.bwl / vessel.draft) > MOST_FLATNESS:
        unlike.append(f"BWL/T is {flatness:.2f}, over {MOST_FLATNESS:g}")
    if unlike:
        warnings.append(f"The hull is too beamy for the strip theory behind heave and pitch: {'; '.join(unlike)}.")
    if (fullness := vessel.cb / vessel.cwp) < LEAST_FULLNESS:
        warnings.append(
            f"The sections are far from a box's: Cb/Cwp is {fullness:.2f}, under {LEAST_FULLNESS:g}. The box resonates "
            "too strongly and misses the shorter waves, so the acceleration may be only half of a panel code's."
        )
    if sea.peak_period < (natural := heave_period(vessel)):
        warnings.append(
            f"The peak period, {sea.peak_period:.3g} s, is under that of heave and pitch, {natural:.3g} s. "
            "In so short a sea the closed forms tend to give too little of both, and of acceleration."
        )
    if sea.wave_height > vessel.draft:
        warnings.append(
            f"The waves, {sea.wave_height:.3g} m, are higher than the draft, {vessel.draft:.3g} m: the hull may leave "
            "the water or bury its ends, which linear theory does not know."
        )
    return warnings


def course_warnings(vessel: MotionParameters, sea: Sea, speeds: Array, headings: Array) -> list[str]:
    """`speeds` are in m/s."""
    warnings = []
    if (fast := speeds > HIGHEST_FROUDE * math.sqrt(GRAVITY * vessel.lwl)).any():
        warnings.append(
            f"The Froude number is above {HIGHEST_FROUDE:g} {in_knots(speeds[fast])}: the hull's own waves, trim and "
            "lift, which are left out, matter there."
        )
    alpha = 1 + np.outer(speeds, np.cos(np.radians(headings))) * sea.peak_frequency / GRAVITY
    if (riding := (alpha < RIDING).any(axis=1)).any():
        warnings.append(
            f"With the sea astern {in_knots(speeds[riding])}, the hull nearly keeps pace with the peak waves, or "
            "overtakes them. Surf-riding, broaching and loss of stability on a crest are not in the estimate."
        )
    return warnings


def size_warnings(roll: float, acceleration: float, deck_edge_angle: float | None) -> list[str]:
    """For the greatest significant amplitudes."""
    warnings = []
    if roll > (limit := min(LARGE_ROLL, deck_edge_angle or LARGE_ROLL)):
        passed = f"{limit:g}" if limit == LARGE_ROLL else f"the {limit:.1f} at which the deck edge dips"
        warnings.append(
            f"Significant roll reaches {roll:.1f} degrees, beyond {passed}: damping and GZ are no longer linear there."
        )
    if acceleration > GRAVITY / 2:
        warnings.append(
            f"Significant vertical acceleration reaches {acceleration / GRAVITY:.2f} g, so the largest would be near "
            "free fall or past it: expect slamming, which is not in the estimate."
        )
    return warnings
