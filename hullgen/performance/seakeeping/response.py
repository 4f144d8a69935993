"""Motions in regular waves, in closed form.

Each is a complex amplitude per metre of wave amplitude: the real part of H exp(i we t), where the wave at the middle
of the waterline is cos(we t). Heave is positive up, pitch bow down and roll to starboard. Radians and m/s.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from hullgen.constants import GRAVITY, Array
from hullgen.performance.seakeeping.sea import wave_number

MOTIONS = ("heave", "pitch", "roll", "vertical_acceleration")


@dataclass(frozen=True)
class MotionParameters:
    """What the closed forms need of a hull afloat, in metres and seconds."""

    lwl: float
    bwl: float
    draft: float  # mean, from the moulded baseline
    cb: float
    cwp: float
    bmt: float
    buoyancy_depth: float  # of the centre of buoyancy, below the water
    roll_period: float
    roll_damping: float  # as a share of critical
    middle: tuple[float, float] = (0.0, 0.0)  # x and y of the middle of the waterline, in the hull's axes


class Response(NamedTuple):
    encounter: Array  # rad/s; negative where the hull overtakes the waves
    motions: Any  # complex, with `MOTIONS` along the first axis: m, degrees, degrees and m/s^2


def respond(
    vessel: MotionParameters, frequency: Array, speed: float, heading: Any, place: tuple[float, float]
) -> Response:
    """All the motions, for waves that come from `heading` degrees off the bow, towards starboard."""
    from scipy.special import cosdg, sindg  # exact at right angles, so that head seas give no roll at all

    number = wave_number(frequency)
    along, across = -number * cosdg(heading), number * sindg(heading)  # as the waves travel: forward, and to port
    encounter = frequency - along * speed
    heave, pitch = _heave_and_pitch(vessel, number, along, encounter / frequency)
    roll = _roll(vessel, number, along, across, encounter)
    rise = heave - (place[0] - vessel.middle[0]) * pitch + (place[1] - vessel.middle[1]) * roll
    return Response(encounter, np.array([heave, pitch * (180 / np.pi), roll * (180 / np.pi), -(encounter**2) * rise]))


def heave_period(vessel: MotionParameters) -> float:
    """The natural period that the method gives to both heave and pitch."""
    return float(2 * np.pi * np.sqrt(2 * vessel.draft / GRAVITY))


def _heave_and_pitch(vessel: MotionParameters, number: Array, along: Array, alpha: Array) -> tuple[Any, Any]:
    """Jensen, Mansour and Olsen's box, with the phases of the equations of motion behind their amplitudes."""
    depth, breadth = number * vessel.draft, number * vessel.bwl * vessel.cb
    # Their A^2 / (k B |alpha|^3), written so that nothing is divided by alpha, which passes zero in following seas.
    damping = breadth * np.abs(alpha) * (_mean(breadth * alpha**2 / 2) * np.exp(-depth * alpha**2)) ** 2
    # Pressure dies away with depth by the whole wave number, whatever the heading.
    section = np.exp(-depth) * (1 - depth + 1j * damping) / (1 - 2 * depth * alpha**2 + 1j * alpha * damping)
    half = along * vessel.lwl / 2
    return section * _mean(half), section * 1j * along * _tilt(half)


def _roll(vessel: MotionParameters, number: Array, along: Array, across: Array, encounter: Array) -> Any:
    """A damped oscillator, driven by the slope of the waves at the depth of the centre of buoyancy.

    The slope is averaged over a rectangle with the waterplane's area and transverse inertia.
    """
    breadth = np.sqrt(12 * vessel.bmt * vessel.draft * vessel.cb / vessel.cwp)
    length = vessel.lwl * vessel.bwl * vessel.cwp / breadth
    felt = np.exp(-number * vessel.buoyancy_depth) * _tilt(across * breadth / 2) * _mean(along * length / 2)
    tuning = encounter * vessel.roll_period / (2 * np.pi)
    return -1j * across * felt / (1 - tuning**2 + 2j * vessel.roll_damping * tuning)


def _mean(half: Array) -> Array:
    """The mean of a unit wave over a stretch, whose half-length is `half` radians of it."""
    return np.sinc(half / np.pi)


def _tilt(half: Array) -> Array:
    """The slope of the line that best fits the wave over that stretch, as a share of the wave's own slope."""
    short = np.abs(half) < 0.01
    safe = np.where(short, 1.0, half)
    return np.where(short, 1 - half**2 / 10, 3 * (np.sin(safe) - safe * np.cos(safe)) / safe**3)
