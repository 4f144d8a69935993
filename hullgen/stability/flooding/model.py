"""A hull with a loading and a margin line, made ready once for any number of flooding cases."""

from functools import cached_property

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError, require_within
from hullgen.hydrostatics.closure import drop_unused
from hullgen.hydrostatics.deck_edge import find_deck_edge, moulded_hull, sheer
from hullgen.hydrostatics.equilibrium import float_freely
from hullgen.hydrostatics.inputs import HullOrMesh, displaced_volume, prepare
from hullgen.hydrostatics.solid import Solid, water_axes
from hullgen.notes import Code, without_code
from hullgen.stability.flooding.spaces import Slices
from hullgen.vessel.loading.condition import Loading
from hullgen.vessel.vessel import as_vessel

MARGIN = 0.076  # metres under the deck at the side: the margin line of SOLAS 1974
NOTED_GAP = 0.005  # of the length; a shorter stretch with no margin line gets no note
ADDED_BODIES = (
    "What lies outside the moulded hull gives buoyancy and never floods. "
    "The compartments, the margin line and Odabaşı's dimensions are those of the moulded hull."
)
ONE_HULL = "She is a catamaran. A case that names one hull floods that side alone, as far as the middle plane."
SHIFTING_LIQUIDS = (
    "The liquid in each tank that is cut by the hull shifts with heel and trim. It stays aboard in a flooded "
    "compartment, whose permeability must allow for the tank."
)


class FloodingModel:
    """What every flooding case of one loading shares.

    `solid` is all that gives buoyancy. `moulded` is the hull alone, which holds the compartments and the margin line;
    a body added to it, such as a backbone, never floods. The two share the centred axes in which points are given.
    """

    def __init__(self, hull: HullOrMesh, loading: Loading | None, margin: float) -> None:
        loading = as_vessel(hull).fitted_out(loading)
        solid, self.design_draft = prepare(hull)
        self.solid, self.moulded, self.loading = solid, moulded_hull(solid), loading
        self.volume = displaced_volume(solid, loading.displacement, loading.density)
        require_within("LCG (the x of G)", loading.cog[0], solid.low[0], solid.high[0], "m")
        for axis, name in ((1, "TCG (the y of G)"), (2, "KG")):
            require_within(name, loading.cog[axis], solid.low[axis] - solid.size, solid.high[axis] + solid.size, "m")
        self.gravity: Array = np.array(loading.cog) - solid.centre
        depth = self.moulded.high[2] - self.moulded.low[2]
        self.margin = require_within("the margin under the deck", margin, 0, depth, "m")
        self.slices = Slices(self.moulded)
        self.liquids = loading.liquids()
        self.intact = float_freely(solid, self.volume, self.gravity, np.zeros(1), self.liquids)
        designed = sheer(hull)
        edge = designed or find_deck_edge(solid, self.intact.axes[0, 2], self.intact.level[0])
        if not len(edge.points):
            raise InputError("the hull has no deck to draw a margin line under: no face of it looks upward")
        origin = solid.centre + np.array([0, 0, self.margin])
        self.deck: Array = edge.points  # in the hull's own axes
        self.is_mesh = designed is None
        self.margin_line: Array = edge.points - origin
        self.port_margin_line: Array = edge.port - origin
        left_out = (
            f"The margin line leaves out {edge.left_out:.2f} m of the length, "
            "where the hull is low and narrow like a bulb or a rudder."
        )
        self.notes = (
            *without_code(loading.notes, Code.RIG_ASSUMED, Code.WIND_INPUT, Code.NO_HOUSES, Code.LAYOUT),
            f"The margin line lies {1000 * self.margin:g} mm under the deck at the side. Bulkheads are taken as "
            "watertight up to the deck, and a compartment floods over its whole breadth and depth.",
            *([ONE_HULL] if self.is_catamaran else []),
            *([left_out] if edge.left_out > NOTED_GAP * self.moulded.size else []),
            *([SHIFTING_LIQUIDS] if self.liquids else []),
            *solid.notes,
            *([] if self.moulded is solid else [ADDED_BODIES]),
        )

    @cached_property
    def is_catamaran(self) -> bool:
        """Whether no part of the moulded hull that is under water reaches its middle plane."""
        y = self.moulded.wetted(self.intact.axes[0], self.intact.level[0])[0][:, 1]
        middle = self.solid.centreline - self.solid.centre[1]
        return bool(y.size) and not ((y.min(axis=0) <= middle) & (y.max(axis=0) >= middle)).any()

    def added_buoyancy(self, trim: float, level: float) -> tuple[float, float]:
        """The volume of the added bodies under a waterline of the upright hull, and its moment along the water."""
        if self.moulded is self.solid:
            return 0.0, 0.0
        axes = water_axes(np.zeros(1), np.array([trim]))
        forward, _, up = axes[0] @ self._added.centre
        wet = self._added.immerse(axes, np.array([level - up]))
        return float(wet.volume[0]), float(wet.moment[0, 0] + wet.volume[0] * forward)

    @cached_property
    def _added(self) -> Solid:
        """The added bodies alone, in the hull's centred axes."""
        return Solid.of_closed(*drop_unused(self.solid.points.T, self.solid.faces[len(self.moulded.faces) :]))
