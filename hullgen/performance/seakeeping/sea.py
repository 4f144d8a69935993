"""Irregular seas in deep water: their spectra, and how the energy is spread over directions."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from hullgen.constants import GRAVITY, Array
from hullgen.errors import InputError, require_within
from hullgen.units import KNOT

SPECTRA = {"pierson-moskowitz": "Pierson-Moskowitz", "bretschneider": "Bretschneider", "jonswap": "JONSWAP"}
SPREADINGS = {"cos2": "cos² spreading", "swop": "SWOP spreading", "none": "long-crested"}
ASSUMED_HEIGHT = 1.0  # m
MEAN_ENHANCEMENT = 3.3
STEEP, BREAKING = 1 / 20, 1 / 15  # significant height over the length of the peak wave

# Pierson and Moskowitz: S = ALPHA g^2 w^-5 exp(-BETA (g / (U w))^4), for a wind U at 19.5 m.
_ALPHA, _BETA = 0.0081, 0.74
_HEIGHT_BY_WIND = 2 * math.sqrt(_ALPHA / _BETA)  # Hs g / U^2
_PEAK_BY_WIND = (0.8 * _BETA) ** 0.25  # wp U / g


def wave_number(frequency: Any) -> Any:
    """In rad/m, from rad/s."""
    return frequency**2 / GRAVITY


@dataclass(frozen=True)
class Sea:
    """One sea state. `make_sea` checks the figures, and fills in what is not given."""

    spectrum: str
    wave_height: float  # significant, m
    peak_period: float  # s
    peak_enhancement: float  # JONSWAP's gamma; 1 for the others
    spreading: str
    wind: float | None = None  # knots at 19.5 m, for Pierson-Moskowitz
    assumed: bool = False  # neither a height nor a wind was given
    notes: tuple[str, ...] = ()

    @property
    def peak_frequency(self) -> float:
        """In rad/s."""
        return 2 * math.pi / self.peak_period

    @property
    def peak_length(self) -> float:
        """The length in metres of a wave of the peak period."""
        return 2 * math.pi / wave_number(self.peak_frequency)

    @property
    def name(self) -> str:
        """The sea in one line."""
        gamma = f", peak enhancement {self.peak_enhancement:g}" if self.spectrum == "jonswap" else ""
        return (
            f"{SPECTRA[self.spectrum]}, significant height {self.wave_height:.3g} m, "
            f"peak period {self.peak_period:.3g} s{gamma}, {SPREADINGS[self.spreading]}"
        )

    @property
    def warnings(self) -> tuple[str, ...]:
        steepness = self.wave_height / self.peak_length
        if steepness <= STEEP:
            return ()
        verdict = "would break before it grew so steep" if steepness > BREAKING else "is steep, with breaking crests"
        return (
            f"This sea {verdict}: its height is 1/{1 / steepness:.3g} of the peak wave's length, "
            f"and linear theory is trusted to 1/{1 / STEEP:g}.",
        )

    def density(self, frequency: Any) -> Array:
        """The one-sided spectrum in m^2 s, over all directions, at wave frequencies in rad/s."""
        ratio = np.maximum(np.asarray(frequency, dtype=float) / self.peak_frequency, 0.1)  # nothing is left below
        broad = 5 / 16 * self.wave_height**2 / self.peak_frequency * ratio**-5 * np.exp(-1.25 * ratio**-4)
        peak = np.exp(-(((ratio - 1) / np.where(ratio <= 1, 0.07, 0.09)) ** 2) / 2)
        return broad * (1 - 0.287 * math.log(self.peak_enhancement)) * self.peak_enhancement**peak

    def spread(self, frequency: Array, shares: Array) -> tuple[Array, Array]:
        """Directions in degrees from the main one, for `shares` from 0 to 1 of the way across the fan, and weights.

        Over even shares, the weights average 1 at each frequency.
        """
        if self.spreading == "none":
            return np.zeros_like(shares), np.ones(np.broadcast(frequency, shares).shape)
        angle = np.pi * (shares - 0.5)
        # SWOP is written for a wind; any sea is given the wind whose fully developed sea has the same peak.
        long = np.exp(-((_PEAK_BY_WIND * frequency / self.peak_frequency) ** 4) / 2)
        second, fourth = (0.5 + 0.82 * long, 0.32 * long) if self.spreading == "swop" else (np.ones_like(long), 0.0)
        return np.degrees(angle), np.maximum(1 + second * np.cos(2 * angle) + fourth * np.cos(4 * angle), 0)

    def as_dict(self) -> dict[str, Any]:
        """The figures as strict JSON."""
        keys = ("spectrum", "wave_height", "peak_period", "peak_enhancement", "spreading", "wind", "assumed")
        return {key: getattr(self, key) for key in keys}


def make_sea(
    spectrum: str | None = None,
    *,
    wave_height: float | None = None,
    peak_period: float | None = None,
    wind: float | None = None,
    peak_enhancement: float | None = None,
    spreading: str = "cos2",
) -> Sea:
    """A sea state. With nothing given, it is a fully developed sea 1 m high.

    Args:
        spectrum: "pierson-moskowitz", "bretschneider" or "jonswap". By default it is the first of these that takes
            all that is given.
        wave_height: the significant height in metres.
        peak_period: seconds, for Bretschneider and JONSWAP; that of a fully developed sea by default.
        wind: knots at 19.5 m above the water, in place of a height, for Pierson-Moskowitz.
        peak_enhancement: JONSWAP's gamma, from 1 to 7; 3.3 by default.
        spreading: "cos2", "swop", or "none" for long crests.
    """
    if spectrum is None:
        spectrum = "pierson-moskowitz" if peak_period is None else "bretschneider"
        spectrum = spectrum if peak_enhancement is None else "jonswap"
    spectrum, spreading = _choose("spectrum", spectrum, SPECTRA), _choose("spreading", spreading, SPREADINGS)
    developed = spectrum == "pierson-moskowitz"
    if wind is not None and wave_height is not None:
        raise InputError("give a wind or a wave height, not both: in a fully developed sea each fixes the other")
    if wind is not None and not developed:
        raise InputError(f"a wind gives only a Pierson-Moskowitz sea, and its period: give {spectrum} a wave height")
    if peak_period is not None and developed:
        raise InputError("a Pierson-Moskowitz sea has its own peak period: choose bretschneider or jonswap to give one")
    if peak_enhancement is not None and spectrum != "jonswap":
        raise InputError(f"the peak enhancement belongs to jonswap, not to {spectrum}")

    notes = []
    assumed = wind is None and wave_height is None
    if wind is not None:
        wind = require_within("wind", wind, 2, 70, "knots")
        height = _HEIGHT_BY_WIND * (wind * KNOT) ** 2 / GRAVITY
    else:
        height = require_within("wave height", ASSUMED_HEIGHT if wave_height is None else wave_height, 0.001, 30, "m")
    if assumed:
        notes.append(f"The sea is assumed, with a significant height of {height:g} m. Give the real height and period.")
    breeze = math.sqrt(height * GRAVITY / _HEIGHT_BY_WIND)
    if peak_period is None:
        peak_period = 2 * math.pi * breeze / (_PEAK_BY_WIND * GRAVITY)
        notes.append(
            f"The peak period, {peak_period:.3g} s, is {'' if developed else 'assumed to be '}that of a sea fully "
            f"developed under {breeze / KNOT:.3g} knots of wind. Near a coast, seas of this height are shorter."
        )
    else:
        peak_period = require_within("peak period", peak_period, 0.1, 30, "s")
    gamma = 1.0
    if peak_enhancement is not None:
        gamma = require_within("peak enhancement", peak_enhancement, 1, 7)
    elif spectrum == "jonswap":
        gamma = MEAN_ENHANCEMENT
    if developed and wind is None:
        wind = breeze / KNOT
    return Sea(spectrum, height, peak_period, gamma, spreading, wind, assumed, tuple(notes))


def _choose(name: str, given: str, known: dict[str, str]) -> str:
    if (key := str(given).strip().lower()) not in known:
        raise InputError(f"the {name} must be one of {', '.join(known)}, not {given!r}")
    return key
