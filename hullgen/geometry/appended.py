"""A hull with a body outside its moulded surface, for the analyses to count."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.geometry.hull import Hull


@dataclass(frozen=True, eq=False)
class Appendage:
    """Closed, outward triangles (n, 3, 3) that touch the hull and do not enter it."""

    triangles: Array
    contact: NDArray[np.bool_]  # which of them lie on the hull
    keel_area: float  # m^2: the side of the bar keel
    notes: tuple[str, ...]
    on_deck: bool = False  # a deckhouse, and no backbone


@dataclass(frozen=True)
class AppendedHull(Hull):
    """Hydrostatics and stability count the appendage. Dimensions, lines and `mesh` stay moulded."""

    appendage: Appendage = field(kw_only=True)

    def with_poles(self, poles: Array) -> Hull:
        raise InputError("the backbone would no longer fit: reshape the moulded hull, then add its backbone")
