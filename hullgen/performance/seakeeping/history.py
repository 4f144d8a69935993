"""A seeded record of the waves and the motions, as instruments aboard would take it."""

import math
from dataclasses import dataclass
from numbers import Integral
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError, require_finite, require_positive
from hullgen.hydrostatics.inputs import read_only
from hullgen.performance.seakeeping.motions import Motions, frequency_bands, round_step
from hullgen.performance.seakeeping.response import MOTIONS, respond
from hullgen.units import KNOT

CHANNELS = ("wave", *MOTIONS)
DURATION = 1800.0  # s
FEWEST_PERIODS = 20
MOST_STEPS = 1_000_000
WAVES = 100_000  # into which the sea is divided
RESOLVED = 0.99  # of each variance must lie below the highest frequency that the time step can hold
_GOLDEN = (math.sqrt(5) - 1) / 2  # its multiples fill 0 to 1 evenly


@dataclass(frozen=True, eq=False)
class MotionHistory:
    """Heave is positive up, pitch bow down and roll to starboard. Metres, degrees and seconds."""

    motions: Motions
    speed: float
    heading: float
    seed: int
    time: Array
    wave: Array  # the undisturbed water's height at the middle of the waterline, moving with the hull
    heave: Array
    pitch: Array
    roll: Array
    vertical_acceleration: Array  # m/s^2, at the place, without gravity
    warnings: tuple[str, ...]  # beyond those of `motions`


def motion_history(
    motions: Motions,
    *,
    speed: float | None = None,
    heading: float | None = None,
    duration: float = DURATION,
    time_step: float | None = None,
    seed: int = 0,
) -> MotionHistory:
    """A sum of regular waves with random phases, and the hull's answer to each. Every variance is its spectrum's.

    Args:
        motions: from `predict_motions`.
        speed, heading: one of its speeds and one of its headings; needed only where it has several.
        duration: seconds. The record does not repeat itself within it.
        time_step: seconds; by default a round one that gives four points or more to the shortest waves that matter.
        seed: of the random phases.
    """
    row, column = _pick("speed", motions.speeds, speed), _pick("heading", motions.headings, heading)
    speed, heading, sea = float(motions.speeds[row]), float(motions.headings[column]), motions.sea
    if not isinstance(seed, Integral) or seed < 0:
        raise InputError(f"the seed must be a whole number, 0 or more, not {seed!r}")
    if (duration := require_finite("duration", duration)) < (least := FEWEST_PERIODS * sea.peak_period):
        raise InputError(f"the duration must be {FEWEST_PERIODS} peak periods, {math.ceil(least)} s, or more")
    random = np.random.default_rng(int(seed))

    frequency, widths = frequency_bands(sea, motions.vessel, WAVES)
    offsets, weights = sea.spread(frequency, (random.random() + _GOLDEN * np.arange(WAVES)) % 1)
    energy = sea.density(frequency) * widths * weights
    place = motions.place_x, motions.place_y
    encounter, answers = respond(motions.vessel, frequency, speed * KNOT, heading + offsets, place)
    answers = np.vstack([np.ones(WAVES), answers])
    answers, encounter = np.where(encounter < 0, answers.conj(), answers), np.abs(encounter)
    variances = [sea.density(frequency) @ widths, *((getattr(motions, name)[row, column] / 2) ** 2 for name in MOTIONS)]
    moving = np.array(variances) > 0
    wanted = np.array(variances)[moving, None]
    shares = energy * np.abs(answers[moving]) ** 2 / wanted

    time_step = _time_step(encounter, shares, time_step)
    if not duration / time_step <= MOST_STEPS:
        raise InputError(f"{duration:g} s in steps of {time_step:g} s is over {MOST_STEPS} rows: shorten the record")
    steps = round(duration / time_step)
    spacing = 2 * np.pi / (steps * time_step)
    # Waves that fit the record a whole number of times, and no two alike, add their variances exactly.
    harmonic = np.maximum(np.rint(encounter / spacing), 1)
    importance = np.where(harmonic < steps / 2, shares.sum(axis=0), 0.0)
    chosen, stands_for = _one_of_each(harmonic, importance, random)
    answers, energy, harmonic = answers[:, chosen], energy[chosen] * stands_for, harmonic[chosen]
    answers[-1] *= (harmonic * spacing / np.maximum(encounter[chosen], 1e-12 * spacing)) ** 2
    energy *= _balance(energy * np.abs(answers[moving]) ** 2 / wanted)

    terms = np.zeros((len(CHANNELS), steps // 2 + 1), dtype=complex)
    terms[:, harmonic.astype(int)] = answers * np.sqrt(2 * energy) * np.exp(2j * np.pi * random.random(len(chosen)))
    records = read_only(np.fft.irfft(terms, steps) * steps / 2)
    warnings = []
    if (miss := float(np.abs(records.var(axis=1)[moving] / wanted[:, 0] - 1).max())) > 0.01:
        warnings.append(f"The record is too short for this course: a variance misses its spectrum's by {miss:.0%}.")
    time = read_only((np.arange(steps) * time_step).round(9))
    wave, heave, pitch, roll, acceleration = records
    return MotionHistory(
        motions, speed, heading, int(seed), time, wave, heave, pitch, roll, acceleration, tuple(warnings)
    )


def _pick(name: str, values: Array, wanted: float | None) -> int:
    known = ", ".join(f"{value:g}" for value in values)
    if wanted is None:
        if len(values) > 1:
            raise InputError(f"a time history is for one {name}: choose one of {known}")
        return 0
    if not len(found := np.flatnonzero(np.isclose(values, require_finite(name, wanted)))):
        raise InputError(f"the motions have no {name} of {wanted}; they have {known}")
    return int(found[0])


def _time_step(encounter: Array, shares: Array, given: float | None) -> float:
    order = np.argsort(encounter)
    below = shares[:, order].cumsum(axis=1)
    longest = np.pi / encounter[order][(below >= RESOLVED * below[:, -1:]).argmax(axis=1).max()]
    if given is None:
        return round_step(longest / 2)
    if (given := require_positive("time step", given, "s")) > longest:
        raise InputError(f"a time step of {given:g} s would miss the shorter waves: take {round_step(longest):g} s")
    return given


def _one_of_each(harmonic: Array, importance: Array, random: np.random.Generator) -> tuple[Any, Array]:
    """Of the waves met at each frequency, one drawn by its importance, and how many like it would make up the rest."""
    order = np.flatnonzero(importance > 1e-12 * importance.max())
    order = order[np.argsort(harmonic[order], kind="stable")]
    starts = np.unique(harmonic[order], return_index=True)[1]
    totals, running = np.add.reduceat(importance[order], starts), importance[order].cumsum()
    ends = np.r_[starts[1:], len(order)] - 1
    drawn = np.searchsorted(running, running[ends] - totals * random.random(len(starts)))
    chosen = order[drawn.clip(starts, ends)]
    return chosen, totals / importance[chosen]


def _balance(shares: Array) -> Array:
    """Factors near 1 on the waves' energies, such that each row of shares adds up to 1.

    It is the waves that are scaled, and not the records, so each motion stays the hull's true answer to them.
    """
    from scipy.optimize import least_squares

    mix = shares / shares.sum(axis=0)

    def misses(powers: Array) -> Array:
        return np.r_[shares @ np.exp(powers @ mix) - 1, 1e-4 * powers]

    return np.exp(least_squares(misses, np.zeros(len(shares)), bounds=(-3, 3)).x @ mix)
