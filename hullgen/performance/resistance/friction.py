"""Skin friction by the ITTC 1957 line."""

import numpy as np

from hullgen.constants import Array

TURBULENT = 5e5  # the Reynolds number below which much of a hull's boundary layer is laminar
LEAST_REYNOLDS = 1e3  # the line has a pole at 100


def friction_coefficient(reynolds: Array | float) -> Array:
    """Cf, held at its last sensible value as the speed falls to nothing."""
    return np.asarray(0.075 / (np.log10(np.maximum(reynolds, LEAST_REYNOLDS)) - 2) ** 2)
