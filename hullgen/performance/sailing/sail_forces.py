"""Hazen's model of the forces on a rig (1980), in newtons, metres and radians. Every argument may be an array."""

from functools import cache
from typing import NamedTuple

import numpy as np

from hullgen.constants import Array
from hullgen.published import read_published
from hullgen.vessel.rig.sail_plan import Rig

AIR_DENSITY = 1.225  # kg/m^3


class SailForces(NamedTuple):
    drive: Array  # along the track
    heeling: Array  # square to the track and to the mast
    height: Array  # of the centre of effort above the sheer


@cache
def columns(name: str) -> dict[str, Array]:
    """A published table of numbers, by column."""
    rows = read_published(name)
    return {heading: np.array([float(row[heading]) for row in rows]) for heading in rows[0]}


def apparent_wind(wind: Array, heading: Array, speed: Array, heel: Array) -> tuple[Array, Array]:
    """Its speed and its angle from the track, in the plane square to the mast."""
    ahead, abeam = speed + wind * np.cos(heading), wind * np.sin(heading) * np.cos(heel)
    return np.sqrt(ahead**2 + abeam**2), np.arctan2(abeam, ahead)


class SailPlan:
    """A rig with its jib or its spinnaker set, on a hull of a given beam and mean freeboard."""

    def __init__(self, rig: Rig, beam: float, freeboard: float, headsail: str = "jib") -> None:
        table = columns("sail_coefficients.csv")
        sails = {name: sail for name, sail in rig.sails.items() if name in ("main", "mizzen", headsail)}
        self.area = rig.sail_area
        lift, drag = (
            np.sum([table[f"{name}_{force}"] * sail.area for name, sail in sails.items()], axis=0) / self.area
            for force in ("lift", "drag")
        )
        # The table starts at 27 degrees. Closer than that the sails luff, so lift runs down to nothing head to wind.
        self._angles = np.radians(np.r_[0, table["apparent_angle"]])
        self._lift, self._drag = np.r_[0, lift], np.r_[drag[0], drag]
        # Close-hauled, the hull closes the gap under the sails and adds to their span. That fades by the next row.
        span = 1.1 * (rig.mast_height + freeboard * (self._angles <= self._angles[1]))
        self._induced = self.area / (np.pi * span**2) + 0.005
        spars = sum(height * diameter for height, diameter in rig.masts.values())
        self._windage = 1.13 * (beam * freeboard + spars) / self.area
        areas, heights = np.array(list(sails.values())).T
        self._height = float(areas @ heights / areas.sum())

    def forces(self, wind: Array, angle: Array, reef: Array, flat: Array) -> SailForces:
        """The forces in an apparent wind. `reef` scales the sails' lengths, and `flat` their lift."""
        lift = flat * reef**2 * np.interp(angle, self._angles, self._lift)
        drag = reef**2 * np.interp(angle, self._angles, self._drag) + self._windage
        drag = drag + lift**2 * np.interp(angle, self._angles, self._induced)
        force, sine, cosine = AIR_DENSITY / 2 * self.area * wind**2, np.sin(angle), np.cos(angle)
        return SailForces(
            force * (lift * sine - drag * cosine), force * (lift * cosine + drag * sine), reef * self._height
        )
