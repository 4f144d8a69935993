"""Wageningen B-series propellers in open water, and Keller's least blade area.

The polynomials are those of Oosterveld and van Oossanen (1975), at a Reynolds number of 2e6. Units here are kN, metres,
seconds and t/m^3, which are consistent with each other.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike

from hullgen.constants import GRAVITY, Array
from hullgen.errors import InputError, require_within
from hullgen.published import read_published

PITCH_RATIOS = (0.5, 1.4)
# The polynomials take 0.30 to 1.05 for any number of blades, but the models covered only these.
AREA_RATIOS = {2: (0.30, 0.38), 3: (0.35, 0.80), 4: (0.40, 1.00), 5: (0.45, 1.05), 6: (0.50, 0.80), 7: (0.55, 0.85)}
_PAST_THRUST = 0.25  # thrust has vanished by J = P/D plus this; far beyond, the cubic turns up again
_ABOVE_VAPOUR = 99.047  # kPa: the atmosphere less the vapour pressure of sea water at 15 C


@dataclass(frozen=True)
class Propeller:
    """A B-series propeller: `diameter` in metres, `pitch_ratio` P/D and `area_ratio` AE/A0."""

    blades: int
    diameter: float
    pitch_ratio: float
    area_ratio: float

    @property
    def name(self) -> str:
        return f"B{self.blades}-{self.area_ratio * 100:.0f}"

    @property
    def pitch(self) -> float:
        return self.pitch_ratio * self.diameter

    def open_water(self, advance_ratio: ArrayLike) -> tuple[Array, Array, Array]:
        """KT, KQ and efficiency at each J; NaN below 0 and beyond the J at which thrust vanishes."""
        require_within("pitch ratio", self.pitch_ratio, *PITCH_RATIOS)
        require_within("blade area ratio", self.area_ratio, 0.3, 1.05)
        j = np.asarray(advance_ratio, dtype=float)
        j = np.where((j >= 0) & (j <= self.advance_ratio(0.0)), j, np.nan)
        kt, kq = (polyval(j, self._cubic(name)) for name in ("kt", "kq"))
        return kt, kq, j * kt / (2 * np.pi * kq)

    def advance_ratio(self, loading: ArrayLike) -> Array:
        """The J at which KT / J^2 equals `loading`, which is thrust / (density D^2 Va^2)."""
        return _advance_ratio(self._cubic("kt"), self.pitch_ratio, np.asarray(loading, dtype=float), 2)

    def _cubic(self, name: str) -> Array:
        return _cubic(name, require_blades(self.blades), self.pitch_ratio, self.area_ratio)


@dataclass(frozen=True)
class Duty:
    """What one propeller must do: give `thrust` in water that reaches it at `advance` m/s."""

    thrust: float
    advance: float
    shaft_depth: float
    density: float
    screws: int = 1

    def keller_area_ratio(self, blades: int, diameter: Any) -> Any:
        """The least AE/A0 that keeps cavitation within Keller's bound."""
        pressure = _ABOVE_VAPOUR + self.density * GRAVITY * self.shaft_depth
        return (0.2 if self.screws == 1 else 0.1) + (1.3 + 0.3 * blades) * self.thrust / (diameter**2 * pressure)


def require_blades(blades: int) -> int:
    if blades not in AREA_RATIOS:
        raise InputError(f"a B-series propeller has from 2 to 7 blades, not {blades}")
    return int(blades)


def best_propeller(
    duty: Duty, blades: int, *, diameter: float | None = None, rpm: float | None = None
) -> Propeller | None:
    """The most efficient propeller that passes Keller's check or, if none passes, the best with the most blade area.

    Give the diameter, the shaft speed or both. With both, there may be no pitch that gives the thrust: then None.
    """
    least, most = AREA_RATIOS[require_blades(blades)]
    area = np.arange(round(least * 100), round(most * 100) + 1)[:, None] / 100
    pitch = np.arange(round(PITCH_RATIOS[0] * 100), round(PITCH_RATIOS[1] * 100) + 1)[None, :] / 100
    force = duty.thrust / duty.density
    size: Any = diameter
    if diameter is not None and rpm is not None:
        j: Any = duty.advance / (rpm / 60 * diameter)
        wanted = force / ((rpm / 60) ** 2 * diameter**4)

        def excess(ratio: Any) -> Array:
            thrust = polyval(j, _cubic("kt", blades, ratio, area))
            return np.asarray(np.where(j < ratio + _PAST_THRUST, thrust, 0.0) - wanted)

        pitch = _root(lambda ratio: -excess(ratio), *PITCH_RATIOS, steps=20)
        possible = (excess(PITCH_RATIOS[0]) <= 0) & (excess(PITCH_RATIOS[1]) >= 0)
        if not possible.any():
            return None
        area, pitch = area[possible][:, None], pitch[possible][:, None]
    elif diameter is not None:
        j = _advance_ratio(_cubic("kt", blades, pitch, area), pitch, force / (diameter * duty.advance) ** 2, 2)
    elif rpm is not None:
        j = _advance_ratio(_cubic("kt", blades, pitch, area), pitch, force * (rpm / 60) ** 2 / duty.advance**4, 4)
        size = duty.advance / (rpm / 60 * j)
    else:
        raise InputError("a propeller is chosen for a diameter or a shaft speed: give one")
    kt, kq = (polyval(j, _cubic(name, blades, pitch, area), tensor=False) for name in ("kt", "kq"))
    merit, size, pitch, area = np.broadcast_arrays(j * kt / kq, size, pitch, area)
    allowed = area >= duty.keller_area_ratio(blades, size)
    best = np.argmax(np.where(allowed if allowed.any() else area == area.max(), merit, -np.inf))
    return Propeller(int(blades), float(size.flat[best]), float(pitch.flat[best]), float(area.flat[best]))


@cache
def _terms(name: str, blades: int) -> Array:
    """The coefficients by powers of J, P/D and AE/A0."""
    terms = np.zeros((4, 7, 3))
    for row in read_published(f"wageningen_{name}.csv"):
        terms[int(row["s_j"]), int(row["t_pd"]), int(row["u_ear"])] += float(row["c"]) * blades ** int(row["v_z"])
    return terms


def _cubic(name: str, blades: int, pitch: ArrayLike, area: ArrayLike) -> Array:
    """KT or KQ as a cubic in J: four coefficients along the first axis."""
    by_pitch = np.tensordot(np.asarray(pitch)[..., None] ** np.arange(7), _terms(name, blades), (-1, 1))
    return np.moveaxis((by_pitch * np.asarray(area)[..., None, None] ** np.arange(3)).sum(axis=-1), -1, 0)


def _advance_ratio(kt: Array, pitch: Any, loading: Any, power: int) -> Array:
    """Where KT = loading J^power."""
    a, b, c, d = kt
    return _root(lambda j: a + j * (b + j * (c + j * d)) - loading * (j * j) ** (power // 2), 0.0, pitch + _PAST_THRUST)


def _root(falling: Callable[[Any], Any], low: Any, high: Any, steps: int = 26) -> Array:
    """Bisection of many falling functions at once, which scipy 1.10 lacks."""
    width = high - low
    for _ in range(steps):
        width = width / 2
        low = np.where(falling(low + width) > 0, low + width, low)
    return np.asarray(low)
