"""A hull with a loading and a margin line, made ready once for any number of flooding cases."""

import numpy as np

from hullgen.constants import Array
from hullgen.errors import require_within
from hullgen.hydrostatics.inputs import HullOrMesh, displaced_volume, prepare
from hullgen.stability.flooding.spaces import Slices
from hullgen.vessel.loading.condition import Loading

MARGIN = 0.076  # metres under the deck at the side: the margin line of SOLAS 1974


class FloodingModel:
    """Points are in the solid's centred axes."""

    def __init__(self, hull: HullOrMesh, loading: Loading, margin: float) -> None:
        solid, self.design_draft = prepare(hull)
        self.solid, self.loading = solid, loading
        self.volume = displaced_volume(solid, loading.displacement, loading.density)
        require_within("LCG (the x of G)", loading.cog[0], solid.low[0], solid.high[0], "m")
        for axis, name in ((1, "TCG (the y of G)"), (2, "KG")):
            require_within(name, loading.cog[axis], solid.low[axis] - solid.size, solid.high[axis] + solid.size, "m")
        self.gravity: Array = np.array(loading.cog) - solid.centre
        self.margin = require_within("the margin under the deck", margin, 0, solid.high[2] - solid.low[2], "m")
        self.slices = Slices(solid)
        edge, notes = self.slices.deck_edge()
        self.margin_line: Array = edge - np.array([0, 0, self.margin])
        self.notes = (
            *loading.notes,
            f"The margin line lies {1000 * self.margin:g} mm under the deck at the side. Bulkheads are taken as "
            "watertight up to the deck, and a compartment floods over its whole breadth and depth.",
            *notes,
            *solid.notes,
        )
