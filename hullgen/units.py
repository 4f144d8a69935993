"""Units that are not metric, and the viscosity of water."""

from hullgen.errors import require_within

FOOT = 0.3048  # m
KNOT = 1852 / 3600  # m/s
SEA_VISCOSITY = 1.1883e-6  # m^2/s, kinematic, at 15 °C
FRESH_VISCOSITY = 1.1386e-6
_BRACKISH = 1.0125  # t/m^3, halfway from fresh to salt


def water_viscosity(density: float, viscosity: float | None = None) -> float:
    """The kinematic viscosity in m^2/s: as given, or else that of sea or fresh water at 15 °C, by the density."""
    if viscosity is not None:
        return require_within("viscosity", viscosity, 5e-7, 2.5e-6, "m^2/s")
    return SEA_VISCOSITY if density > _BRACKISH else FRESH_VISCOSITY
