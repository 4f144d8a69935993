"""A hull fitted to a table of offsets, and how well it fits."""

from dataclasses import dataclass

from hullgen.families.from_offsets.typo_detection import Slip
from hullgen.geometry.hull import Hull
from hullgen.geometry.offsets_table import OffsetPoint


@dataclass(frozen=True)
class Deviation:
    """A point as the table gives it, and its shortest distance from the surface in metres."""

    point: OffsetPoint
    station: str
    distance: float
    fitted: bool  # false for a slip, and for a point off the moulded hull
    slips: tuple[Slip, ...] = ()


@dataclass(frozen=True)
class Imported:
    """`rms` and `worst` are over the fitted points, in metres. `origin` is the hull's (x, z) origin in the table."""

    hull: Hull
    deviations: tuple[Deviation, ...]
    slips: tuple[Slip, ...]
    rms: float
    worst: float
    origin: tuple[float, float]
