"""The wake in the propeller's disc, from a survey behind a towed model."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.hydrostatics.inputs import json_number, read_only

HUB, RIM = 0.2, 1.1  # r/R: the span of Aydın and Şalcı's grid
_WIDE_GAP, _WIDEST_GAP = 45.0, 90.0  # degrees between readings


@dataclass(frozen=True, eq=False)
class WakeField:
    """One run. `wake` is (radii, angles); `radius` is r/R, and `angle` degrees from the bottom of the disc.

    The angles end at 180 if one side was surveyed, and at 360 otherwise. `model_speed` is in m/s, and `ship_speed` in
    knots or NaN.
    """

    model_speed: float
    ship_speed: float
    radius: Array
    angle: Array
    wake: Array
    warnings: tuple[str, ...] = ()

    @property
    def ring_means(self) -> Array:
        return np.asarray((self.wake[:, 1:] + self.wake[:, :-1]) @ np.diff(self.angle) / (2 * np.ptp(self.angle)))

    @property
    def nominal(self) -> float:
        """The paper's mean: by trapezoids over the angle and then over every radius, unweighted."""
        means = self.ring_means
        return float((means[1:] + means[:-1]) @ np.diff(self.radius) / (2 * np.ptp(self.radius)))

    @property
    def nominal_by_area(self) -> float:
        """The mean over the area that the blades sweep, so out to r/R = 1 only."""
        r = np.unique(np.minimum(self.radius, 1.0))
        w = np.interp(r, self.radius, self.ring_means)
        strips = np.diff(r) * (w[:-1] * (2 * r[:-1] + r[1:]) + w[1:] * (r[:-1] + 2 * r[1:])) / 3
        return float(strips.sum() / (r[-1] ** 2 - r[0] ** 2))

    def as_dict(self) -> dict[str, Any]:
        return {
            "model_speed": self.model_speed,
            "ship_speed": json_number(self.ship_speed),
            "nominal": self.nominal,
            "nominal_by_area": self.nominal_by_area,
            **{key: getattr(self, key).tolist() for key in ("radius", "angle", "ring_means", "wake")},
        }


@dataclass(frozen=True, eq=False)
class WakeSurvey:
    """The runs of one survey, slowest first."""

    name: str
    fields: tuple[WakeField, ...]
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    def wake_at(self, speed: float) -> float:
        """The nominal wake by area at a ship's speed in knots. Beyond the runs, the nearest one stands."""
        if len(self.fields) == 1:
            return self.fields[0].nominal_by_area
        speeds = [field.ship_speed for field in self.fields]
        if np.isnan(speeds).any():
            raise InputError(f"{self.name} has several runs and no ship's speeds: give the model's scale (--scale)")
        return float(np.interp(speed, speeds, [field.nominal_by_area for field in self.fields]))

    def as_dict(self) -> dict[str, Any]:
        fields = [field.as_dict() for field in self.fields]
        return {"name": self.name, "fields": fields, "notes": list(self.notes), "warnings": list(self.warnings)}


def fit_wake_field(readings: Array, model_speed: float, ship_speed: float = np.nan) -> WakeField:
    """Put readings (n, 3) of r/R, angle and wake on the paper's grid, round each ring and then along each ray.

    The curves are monotone cubics, which do not overshoot at the steep wake peak. No radius is extrapolated.
    """
    from scipy.interpolate import PchipInterpolator

    radius, angle, wake = readings[:, 0], readings[:, 1] % 360, readings[:, 2]
    run = f"the run at {model_speed:g} m/s"
    rings = np.unique(radius)
    inner, outer = max(rings[0], HUB), min(rings[-1], RIM)
    if min(outer, 1.0) - inner < 0.3 - 1e-9:
        raise InputError(f"{run} spans r/R {rings[0]:g} to {rings[-1]:g}: it must cover 0.3 or more within 0.2 to 1")
    one_side = bool((angle <= 180).all() or ((angle >= 180) | (angle == 0)).all())
    angles = np.arange(0.0, 181 if one_side else 361, 10)
    round_rings, widest = [], 0.0
    for ring in rings:
        at, values = angle[radius == ring], wake[radius == ring]
        if one_side:
            at, values = np.r_[at, -at % 360], np.r_[values, values]
        at, same = np.unique(at.round(6) % 360, return_inverse=True)
        values = np.bincount(same, values) / np.bincount(same)
        gap = float(np.diff(np.r_[at, at[0] + 360]).max())
        if gap > _WIDEST_GAP:
            raise InputError(f"{run} has a gap of {gap:g} degrees at r/R {ring:g}, and {_WIDEST_GAP:g} is the most")
        widest = max(widest, gap)
        round_rings.append(PchipInterpolator(np.r_[at - 360, at, at + 360], np.tile(values, 3))(angles))
    radii = np.unique(np.clip(np.arange(2, 12) / 10, inner, outer))
    warnings = []
    if widest > _WIDE_GAP:
        warnings.append(f"In {run}, readings lie up to {widest:g} degrees apart, and may miss the wake's peak.")
    if inner > HUB or outer < RIM:
        warnings.append(f"The means of {run} cover only r/R {inner:g} to {outer:g}, not {HUB:g} to {RIM:g}.")
    grid = PchipInterpolator(rings, round_rings)(radii)
    return WakeField(model_speed, ship_speed, read_only(radii), read_only(angles), read_only(grid), tuple(warnings))
