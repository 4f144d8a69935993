"""The result of a velocity prediction."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.hydrostatics.inputs import json_number
from hullgen.vessel.rig.sail_plan import Rig


@dataclass(frozen=True, eq=False)
class Polar:
    """Steady sailing in knots, degrees, kN and kN m. Tables have a row per wind, and NaN where there is no figure."""

    winds: Array  # true wind speeds
    headings: Array  # from the true wind to the track through the water
    speed: Array
    heel: Array
    leeway: Array
    reef: Array  # the sails' lengths as a share of the full ones
    flat: Array  # their lift as a share of the most
    apparent_wind: Array
    apparent_angle: Array
    drive: Array
    resistance: Array
    heeling_force: Array
    heeling_moment: Array
    righting_moment: Array
    headsail: tuple[tuple[str | None, ...], ...]  # "jib" or "spinnaker"
    rig: Rig
    method: str  # of resistance
    side_force: str  # "low-aspect-ratio" or "delft"
    displacement: float
    total_draft: float
    kg: float
    kg_assumed: bool
    gm: float  # corrected for free surfaces
    heel_limit: float
    notes: tuple[str, ...]
    warnings: tuple[str, ...]

    @property
    def vmg(self) -> Array:
        """Speed made good to windward; negative away from the wind."""
        return np.asarray(self.speed * np.cos(np.radians(self.headings)).round(15))

    def as_dict(self) -> dict[str, Any]:
        """Every field as strict JSON, with None where there is no figure."""
        record = {name: _plain(value) for name, value in vars(self).items()}
        return {**record, "vmg": _plain(self.vmg), "rig": self.rig.as_dict()}


def _plain(value: Any) -> Any:
    if isinstance(value, np.ndarray | tuple):
        return [_plain(item) for item in value]
    return json_number(value) if isinstance(value, float) else value
