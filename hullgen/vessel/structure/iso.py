"""ISO 12215-5:2008, "Design pressures for monohulls, design stresses, scantlings determination".

As in the standard, panels and stiffeners are in mm, pressures in kN/m^2 and stresses in MPa. Every pressure is taken
forward, where it is greatest (kL = 1).
"""

from dataclasses import dataclass
from math import sqrt

SOURCE = "ISO 12215-5:2008"
LONGEST_HULL = 24.0  # m
_CATEGORY_FACTORS = {"A": 1.0, "B": 0.8, "C": 0.6, "D": 0.4}


@dataclass(frozen=True)
class Craft:
    """A sailing craft, or a motor craft in displacement mode. `mass` is loaded, in kg, and `lwl` in metres."""

    mass: float
    lwl: float
    category: str
    sailing: bool

    @property
    def is_light(self) -> bool:
        """Whether the standard would raise her bottom pressure for slamming, by a factor that is left out here."""
        return self.sailing and self.mass <= 5 * self.lwl**3

    @property
    def bottom_base(self) -> float:
        return 2 * self._size + 18 if self.sailing else 2.4 * self._size + 20

    @property
    def least_bottom(self) -> float:
        by_mass, by_length = (0.35, 1.4) if self.sailing else (0.45, 0.9)
        return by_mass * self._size + by_length * self.lwl * _CATEGORY_FACTORS[self.category]

    def bottom_pressure(self, area_factor: float) -> float:
        return max(self.bottom_base * area_factor * _CATEGORY_FACTORS[self.category], self.least_bottom)

    def deck_pressure(self, area_factor: float) -> float:
        base = 0.5 * self._size + 12 if self.sailing else 0.35 * self.lwl + 14.6
        return max(base * area_factor * _CATEGORY_FACTORS[self.category], 5.0)

    def panel_factor(self, short: float, long: float) -> float:
        """kAR of a panel with these sides."""
        return self._area_factor(1.5 - 0.0003 * short, min(long * short, 2.5 * short**2))

    def stiffener_factor(self, spacing: float, span: float) -> float:
        """kAR of a stiffener."""
        return self._area_factor(1 - 0.0002 * span, max(span * spacing, 0.33 * span**2))

    def least_steel_bottom(self, yield_stress: float) -> float:
        return sqrt(240 / yield_stress) * (1 + 0.015 * self._speed + 0.08 * self._size)

    def least_wooden_bottom(self, panel_strength: float) -> float:
        return sqrt(30 / panel_strength) * (3 + 0.05 * self._speed + 0.3 * self._size)

    def least_deck(self, *, steel: bool) -> float:
        return 1.5 + 0.07 * self.lwl if steel else 3.8 + 0.17 * self.lwl

    @property
    def _size(self) -> float:
        return float(self.mass**0.33)

    @property
    def _speed(self) -> float:
        """Knots. The standard gives this for sail, and it is taken for a displacement motor craft too."""
        return 2.36 * sqrt(self.lwl)

    def _area_factor(self, kind_factor: float, area: float) -> float:
        return float(min(max(kind_factor * 0.1 * self.mass**0.15 / (area / 1e6) ** 0.3, 0.25), 1.0))


def plating_thickness(short: float, pressure: float, stress: float) -> float:
    """Of a flat panel more than twice as long as its `short` side, or of any wooden one (k2 = 0.5, kC = 1)."""
    return short * sqrt(pressure * 0.5 / (1000 * stress))


def veneer_strength(bending: float) -> float:
    """Of a panel moulded from veneers that all lie at 45 degrees, in a timber of this bending strength."""
    return 0.3 * bending


def curvature_factor(crown: float, span: float) -> float:
    """kCS of a stiffener that stands `crown` off its chord."""
    return min(max(1.1 - 3.33 * crown / span, 0.5), 1.0)


@dataclass(frozen=True)
class Stiffener:
    """A frame or a beam with fixed ends, and its load. `curvature` is kCS."""

    pressure: float
    spacing: float
    span: float
    curvature: float = 1.0

    def modulus(self, stress: float) -> float:
        """The section modulus that it needs, in cm^3."""
        return 83.33 * self.curvature * self.pressure * self.spacing * self.span**2 / (stress * 1e9)

    def web_area(self, shear: float, *, floating: bool) -> float:
        """The area that it needs in shear, in cm^2. It is `floating` unless it is glued or welded to the plating."""
        return (7.5 if floating else 5.0) * self.pressure * self.spacing * self.span / (shear * 1e6)
