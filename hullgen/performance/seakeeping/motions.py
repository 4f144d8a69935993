"""An estimate of heave, pitch, roll and vertical acceleration in an irregular sea, by speed and heading."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any

import numpy as np

from hullgen.constants import GRAVITY, Array
from hullgen.errors import InputError, require_finite, require_within
from hullgen.hydrostatics.inputs import HullOrMesh, read_only, require_numbers
from hullgen.notes import NOT_ON_WEIGHT, without_code
from hullgen.performance.seakeeping import limits as motion_limits
from hullgen.performance.seakeeping.parameters import MeasuredHull, measure_vessel
from hullgen.performance.seakeeping.response import MOTIONS, MotionParameters, heave_period, respond
from hullgen.performance.seakeeping.sea import Sea, make_sea
from hullgen.units import KNOT
from hullgen.vessel.loading.condition import Loading
from hullgen.vessel.vessel import as_vessel

HEADINGS = (0.0, 45.0, 90.0, 135.0, 180.0)
CRUISING_FROUDE = 0.25
DIRECTIONS = 60  # across the fan of a short-crested sea
MOST_CASES, MOST_POINTS = 1000, 500_000  # speeds x headings, and that x frequencies


@dataclass(frozen=True, eq=False)
class Motions:
    """Significant amplitudes (speeds, headings), and the curves (speeds, headings, frequencies) behind them.

    A significant amplitude is twice the RMS: from the mean to one side, and half the significant height.
    """

    sea: Sea
    loading: Loading
    vessel: MotionParameters
    gm: float
    place_x: float
    place_y: float
    speeds: Array  # knots
    headings: Array  # degrees off the waves: 0 is head seas, 90 from starboard, 180 following
    heave: Array  # m
    pitch: Array  # degrees
    roll: Array  # degrees
    vertical_acceleration: Array  # m/s^2, at the place
    frequencies: Array  # of the waves, rad/s
    encounter_frequencies: Array  # along the main direction; negative where the hull overtakes the waves
    response_functions: Mapping[str, Any]  # complex, per metre of a regular wave's amplitude
    response_spectra: Mapping[str, Array]  # over wave frequency, with the sea's spreading
    notes: tuple[str, ...]
    warnings: tuple[str, ...]

    def as_dict(self) -> dict[str, Any]:
        """The estimate as strict JSON. Phases are degrees ahead of the wave at the middle of the waterline."""
        measured = ("lwl", "bwl", "draft", "cb", "cwp", "roll_period", "roll_damping")
        functions = self.response_functions
        return {
            "estimate": True,
            "sea": self.sea.as_dict(),
            "condition": self.loading.name,
            "displacement": self.loading.displacement,
            "kg": self.loading.cog[2],
            "kg_assumed": self.loading.kg_assumed,
            "gm": self.gm,
            **{key: getattr(self.vessel, key) for key in measured},
            "heave_period": heave_period(self.vessel),
            "place_x": self.place_x,
            "place_y": self.place_y,
            "speeds": self.speeds.tolist(),
            "headings": self.headings.tolist(),
            "heading_names": [motion_limits.heading_name(heading) for heading in self.headings],
            "significant_amplitudes": {name: getattr(self, name).tolist() for name in MOTIONS},
            "frequencies": self.frequencies.tolist(),
            "encounter_frequencies": self.encounter_frequencies.tolist(),
            "wave_spectrum": self.sea.density(self.frequencies).tolist(),
            "response_functions": {name: np.abs(functions[name]).tolist() for name in MOTIONS},
            "response_phases": {name: np.angle(functions[name] + 0.0, deg=True).tolist() for name in MOTIONS},
            "response_spectra": {name: self.response_spectra[name].tolist() for name in MOTIONS},
            "notes": list(self.notes),
            "warnings": list(self.warnings),
        }


def predict_motions(
    hull: HullOrMesh,
    loading: Loading | None = None,
    *,
    sea: Sea | None = None,
    speeds: Iterable[float] | float | None = None,
    headings: Iterable[float] | float = HEADINGS,
    place_x: float | None = None,
    place_y: float | None = None,
    roll_period: float | None = None,
    roll_damping: float | None = None,
    frequencies: Iterable[float] | float | None = None,
) -> Motions:
    """Estimate the motions of a hull from closed forms.

    Args:
        hull: a Vessel, a Hull, or a closed mesh in metres.
        loading: from `simple_loading` or `read_loading`. By default a Vessel is in her heaviest condition, and a Hull
            floats at its design waterline with an assumed KG.
        sea: from `make_sea`; a fully developed sea 1 m high by default.
        speeds: knots; by default 0, and a Froude number near 0.25.
        headings: degrees off the waves, 0 to 360, as `predict_speed` counts them off the wind: 0 is head seas,
            90 has them from starboard, and 180 is following seas.
        place_x, place_y: where the vertical acceleration is wanted, in the hull's axes; by default the forward end of
            the waterline.
        roll_period: seconds; the IS Code's estimate by default.
        roll_damping: as a share of critical; 0.1 by default.
        frequencies: of the waves in rad/s, at which the curves are given. The amplitudes do not depend on them.
    """
    sea = make_sea() if sea is None else sea
    if not isinstance(sea, Sea):
        raise InputError(f"the sea must come from make_sea, not be a {type(sea).__name__}")
    loading = as_vessel(hull).fitted_out(loading)
    afloat = measure_vessel(hull, loading, roll_period, roll_damping)
    vessel, place = afloat.vessel, _place(afloat, place_x, place_y)
    if speeds is None:
        cruising = CRUISING_FROUDE * math.sqrt(GRAVITY * vessel.lwl) / KNOT
        speeds = (0.0, round(cruising, 0 if cruising > 3 else 1))
    knots = _within("speeds", speeds, 0, 60, "knots")
    angles = _within("headings", headings, 0, 360, "degrees")
    shown = _shown(sea, vessel) if frequencies is None else _within("frequencies", frequencies, 0.001, 100, "rad/s")
    if (cases := len(knots) * len(angles)) > MOST_CASES or cases * len(shown) > MOST_POINTS:
        raise InputError(
            f"{len(knots)} speeds by {len(angles)} headings are too many: at {len(shown)} frequencies, "
            f"ask for up to {min(MOST_CASES, MOST_POINTS // len(shown))} pairs"
        )

    fine, widths = frequency_bands(sea, vessel)
    significant = np.empty((len(MOTIONS), len(knots), len(angles)))
    spectra = np.empty((*significant.shape, len(shown)))
    functions, encounter = np.empty(spectra.shape, dtype=complex), np.empty(spectra.shape[1:])
    for row, column in np.ndindex(len(knots), len(angles)):
        course = float(knots[row]) * KNOT, float(angles[column]), place
        significant[:, row, column] = 2 * np.sqrt(_spectra(vessel, sea, fine, *course) @ widths)
        spectra[:, row, column] = _spectra(vessel, sea, shown, *course)
        encounter[row, column], functions[:, row, column] = respond(vessel, shown, *course)
    heave, pitch, roll, acceleration = read_only(significant)
    return Motions(
        sea=sea,
        loading=loading,
        vessel=vessel,
        gm=afloat.gm,
        place_x=place[0],
        place_y=place[1],
        speeds=knots,
        headings=angles,
        heave=heave,
        pitch=pitch,
        roll=roll,
        vertical_acceleration=acceleration,
        frequencies=shown,
        encounter_frequencies=read_only(encounter),
        response_functions=MappingProxyType(dict(zip(MOTIONS, read_only(functions), strict=True))),
        response_spectra=MappingProxyType(dict(zip(MOTIONS, read_only(spectra), strict=True))),
        notes=(*motion_limits.METHOD_NOTES, *sea.notes, *without_code(loading.notes, *NOT_ON_WEIGHT), *afloat.notes),
        warnings=(
            *sea.warnings,
            *motion_limits.hull_warnings(vessel, sea),
            *afloat.warnings,
            *motion_limits.course_warnings(vessel, sea, knots * KNOT, angles),
            *motion_limits.size_warnings(float(roll.max()), float(acceleration.max()), afloat.deck_edge_angle),
        ),
    )


def frequency_bands(sea: Sea, vessel: MotionParameters, count: int | None = None) -> tuple[Array, Array]:
    """Middles and widths of bands that cover the sea and all that the hull answers to, and resolve its resonance."""
    low, high = 0.4 * sea.peak_frequency, max(12 * sea.peak_frequency, 5 * math.sqrt(GRAVITY / vessel.draft))
    count = count or math.ceil(math.log(high / low) / min(0.005, vessel.roll_damping / 5))
    edges = np.geomspace(low, high, count + 1)
    return (edges[1:] + edges[:-1]) / 2, np.diff(edges)


def _spectra(
    vessel: MotionParameters, sea: Sea, frequency: Array, speed: float, heading: float, place: tuple[float, float]
) -> Array:
    """Rows of response spectra over wave frequency, where following seas bring no singularity."""
    count = 1 if sea.spreading == "none" else DIRECTIONS
    offsets, weights = sea.spread(frequency, (np.arange(count)[:, None] + 0.5) / count)
    motions = respond(vessel, frequency, speed, heading + offsets, place).motions
    return (np.abs(motions) ** 2 * weights).mean(axis=1) * sea.density(frequency)


def _shown(sea: Sea, vessel: MotionParameters) -> Array:
    """Round frequencies, past both the sea's peak and the hull's resonances."""
    high = max(2.5 * sea.peak_frequency, 4 * math.pi / max(heave_period(vessel), 1e-2))
    step = round_step(high / 100)
    return read_only(np.array([round(step * count, 9) for count in range(1, math.ceil(high / step) + 1)]))


def round_step(most: float) -> float:
    """The largest of 1, 2 and 5 times a power of ten that is not above `most`."""
    power = math.floor(math.log10(most))
    return max(step for digit in (0.5, 1, 2, 5) if (step := float(f"{digit}e{power}")) <= most)


def _within(name: str, values: Iterable[float] | float, low: float, high: float, unit: str) -> Array:
    checked = [require_within(f"each of the {name}", value, low, high, unit) for value in require_numbers(name, values)]
    return read_only(np.array(checked) + 0.0)


def _place(afloat: MeasuredHull, x: float | None, y: float | None) -> tuple[float, float]:
    """A place may be off the hull, on a bowsprit or a boom, but not so far that it must be a slip."""
    vessel, reach = afloat.vessel, afloat.vessel.lwl / 2
    place = [vessel.middle[0] + reach, vessel.middle[1]]
    for axis, (name, value) in enumerate((("the place's x", x), ("the place's y", y))):
        if value is not None:
            low, high = afloat.bounds[axis]
            place[axis] = require_within(name, require_finite(name, value), low - reach, high + reach, "m")
    return place[0], place[1]
