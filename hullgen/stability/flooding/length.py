"""The floodable length: the longest compartment about each point that leaves the margin line dry.

Each trim has one waterline that touches the margin line. What the intact hull would displace there beyond its
weight is the flood water, which fixes a compartment's length; the trim is right when the moments balance too.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hullgen.constants import Array
from hullgen.errors import require_positive, require_within
from hullgen.hydrostatics.equilibrium import shift_of
from hullgen.hydrostatics.inputs import HullOrMesh, read_only, require_numbers
from hullgen.hydrostatics.solid import water_axes
from hullgen.stability.flooding.model import MARGIN, FloodingModel
from hullgen.vessel.loading.condition import Compartment, Loading

STATIONS = 61
SHIFTED_TRIMS = 161
TRIMS = 40  # scanned to each side of level


@dataclass(frozen=True, eq=False)
class FloodableLength:
    """For compartments with their middle at each x, in metres."""

    x: Array
    length: Array
    # True where the hull ends before the margin line is reached; the length is then all that fits about x.
    reaches_end: NDArray[np.bool_]
    permeability: float
    margin: float
    notes: tuple[str, ...] = ()

    def as_dict(self) -> dict[str, Any]:
        """Every field as strict JSON."""
        return {key: value.tolist() if isinstance(value, np.ndarray) else value for key, value in vars(self).items()}


def floodable_length(
    hull: HullOrMesh,
    loading: Loading | None = None,
    *,
    permeability: float = Compartment.permeability,
    margin: float = MARGIN,
    stations: Iterable[float] | None = None,
) -> FloodableLength:
    """The floodable-length curve of the upright hull.

    Args:
        hull: a Vessel, a Hull, or a closed mesh in metres.
        loading: the intact condition; a Vessel's heaviest by default.
        permeability: the share of every compartment that can flood.
        margin: metres from the deck at the side down to the margin line.
        stations: x in metres; by default 61 over the length, and the middles of the longest end compartments.
    """
    return model_floodable_length(FloodingModel(hull, loading, margin), permeability, stations)


def model_floodable_length(
    model: FloodingModel, permeability: float, stations: Iterable[float] | None = None
) -> FloodableLength:
    """`floodable_length`, for a model that is already made."""
    permeability = require_within("permeability", require_positive("permeability", permeability), 0, 1)
    solid, (aft, fore) = model.solid, model.slices.bounds[[0, -1]]
    if stations is None:
        x = np.linspace(aft, fore, STATIONS)
    else:
        x = require_numbers("stations", stations)
        for station in (x.min(), x.max()):
            require_within("each station", station, model.moulded.low[0], model.moulded.high[0], "m")
        x = x - solid.centre[0]
    notes = [
        *model.notes,
        "The floodable length keeps the hull upright and looks at the margin line alone: "
        "a shorter compartment may still capsize her.",
    ]
    intact = model.intact
    if (model.margin_line @ intact.axes[0, 2]).min() <= intact.level[0]:
        notes.append("The margin line is under water before any flooding, so the floodable length is 0.")
        length, reaches_end = np.zeros(len(x)), np.zeros(len(x), dtype=bool)
    else:
        waterlines = _Waterlines(model, permeability, float(intact.trim[0]))
        length = np.array([waterlines.longest(station, 0.5) for station in x])
        if stations is None:
            for end, share in ((aft, 0), (fore, 1)):
                if (longest := waterlines.longest(end, share)) < fore - aft:
                    x, length = np.r_[x, end + (0.5 - share) * longest], np.r_[length, longest * (1 - 1e-12)]
            order = np.argsort(x)
            x, length = x[order], length[order]
        fits = (2 * np.minimum(x - aft, fore - x)).clip(0)
        length, reaches_end = np.minimum(length, fits), length > fits
    reaches_end.flags.writeable = False
    x = read_only(x + solid.centre[0])
    return FloodableLength(x, read_only(length), reaches_end, permeability, model.margin, tuple(notes))


class _Waterlines:
    """The waterlines that touch the margin line."""

    def __init__(self, model: FloodingModel, permeability: float, intact_trim: float) -> None:
        self.model, self.permeability = model, permeability
        # At this slope more than half of the keel is out of the water.
        length, _, height = model.moulded.high - model.moulded.low
        steepest = min(np.arctan(2.5 * height / length), 1.0)
        self.trims = np.unique(np.r_[np.linspace(-steepest, steepest, 2 * TRIMS + 1), intact_trim])
        self._shift = self._liquid_shift()
        self.scanned = {trim: self._flood_water(trim) for trim in self.trims}

    def _liquid_shift(self) -> Callable[[float], float]:
        """How far the liquids carry G forward against trim, from a table, since hundreds of trims are tried."""
        trims = np.linspace(self.trims[0], self.trims[-1], SHIFTED_TRIMS)
        forward = shift_of(self.model.liquids, water_axes(np.zeros(len(trims)), trims)).move[:, 0]
        return lambda trim: float(np.interp(trim, trims, forward))

    def _flood_water(self, trim: float) -> tuple[Array, Array]:
        """The water that would lie aft of each bound and, last, that which is needed; then their moments about G."""
        model = self.model
        level = (model.margin_line @ [-np.sin(trim), 0, np.cos(trim)]).min()
        volume, moment = model.slices.immersed(trim, level)
        added_volume, added_moment = model.added_buoyancy(trim, level)
        gravity_x = float(model.gravity @ [np.cos(trim), 0, np.sin(trim)]) + self._shift(trim)
        moment, added_moment = moment - volume * gravity_x, added_moment - added_volume * gravity_x
        return (
            np.r_[self.permeability * volume, volume[-1] + added_volume - model.volume],
            np.r_[self.permeability * moment, moment[-1] + added_moment],
        )

    def longest(self, x: float, share: float) -> float:
        """The length of the first compartment to touch, as it grows with `share` of it aft of x. Infinite if none."""
        from scipy.optimize import brentq

        bounds = self.model.slices.bounds
        # The water held is linear in the length between these.
        reaches: list[Any] = [(x - bounds) / share if share else [], (bounds - x) / (1 - share) if share < 1 else []]
        lengths = np.unique(np.concatenate([[0.0], *reaches]).clip(0))

        def held(water: Array, length: Any) -> Any:
            return np.interp(x + (1 - share) * length, bounds, water) - np.interp(x - share * length, bounds, water)

        def balance(trim: float) -> tuple[float, float]:
            """The moment that trims her by the stern, and the length that sinks her to this waterline."""
            volume, moment = self.scanned.get(trim) or self._flood_water(trim)
            length = np.interp(volume[-1], held(volume[:-1], lengths), lengths, left=0, right=np.inf)
            return moment[-1] - held(moment[:-1], min(length, lengths[-1])), length

        moments = np.array([balance(trim)[0] for trim in self.trims])
        crossings = np.flatnonzero((moments[:-1] < 0) != (moments[1:] < 0))
        roots = [brentq(lambda trim: balance(trim)[0], *self.trims[at : at + 2], xtol=1e-8) for at in crossings]
        return min((length for trim in roots if (length := balance(trim)[1]) > 0), default=np.inf)
