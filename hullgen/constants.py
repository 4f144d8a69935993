"""Physical constants and the array type shared by every module."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

SEA_WATER_DENSITY = 1.025  # t/m^3
GRAVITY = 9.81  # m/s^2
