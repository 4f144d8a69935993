"""What a keel pays for side force, in leeway and resistance. Newtons, metres, seconds and radians."""

import math
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from hullgen.constants import GRAVITY, Array
from hullgen.errors import InputError, require_within
from hullgen.performance.resistance.form import Form
from hullgen.performance.resistance.friction import friction_coefficient
from hullgen.performance.sailing.sail_forces import columns

FIN_THICKNESS = 0.12  # of the chord, for keel and rudder
RUDDER_AREA, RUDDER_CHORD = 0.3, 0.4  # of the fin's
_SHALLOW_FIN, _NO_FIN = 0.6, 0.75  # canoe body's draft over the total; the fit of effective draft peaks near 0.5


@dataclass(frozen=True)
class FinKeel:
    """A fin in place of the backbone, in metres. Its span is its depth below the canoe body."""

    span: float
    root_chord: float
    tip_chord: float

    def __post_init__(self) -> None:
        for name in ("span", "root_chord", "tip_chord"):
            label = f"the fin keel's {name.replace('_', ' ')}"
            object.__setattr__(self, name, require_within(label, getattr(self, name), 0.01, 30, "m"))


class Keel(Protocol):
    method: str
    draft: float
    notes: tuple[str, ...]
    warnings: tuple[str, ...]

    def respond(self, force: Array, speed: Array, heel: Array) -> tuple[Array, Array]:
        """The leeway that gives a force square to the mast, and the resistance beyond the upright hull's."""


class LongKeel:
    """Hull and keel as one wing of low aspect ratio, mirrored in the water's surface."""

    method = "low-aspect-ratio"
    warnings: tuple[str, ...] = ()

    def __init__(self, draft: float, lateral_area: float, density: float) -> None:
        aspect = 2 * draft**2 / lateral_area
        self.draft, self._density = draft, 1000 * density
        # Helmbold's lift slope, which tends to Jones's pi A / 2 for a slender wing.
        self._lift = lateral_area * 2 * math.pi * aspect / (2 + math.hypot(aspect, 2))
        self.notes: tuple[str, ...] = (
            f"Side force is by low-aspect-ratio lifting theory, for a draft of {draft:.2f} m and a lateral area of "
            f"{lateral_area:.1f} m²; the Delft side force does not hold for a long keel. Heel adds no hull resistance.",
        )

    def respond(self, force: Array, speed: Array, heel: Array) -> tuple[Array, Array]:
        incidence = force / (self._density / 2 * speed**2 * self._lift)
        # A square-edged timber keel has no leading-edge suction, so its force leans aft by the whole incidence.
        return incidence / np.cos(heel), force * incidence


class DelftKeel:
    """A fin keel and rudder by Keuning and Sonnenberg (1998), with their corrections to the hull for heel."""

    method = "delft"

    def __init__(self, form: Form, fin: FinKeel, viscosity: float) -> None:
        self.draft = form.total_draft + fin.span
        self._form, self._viscosity, self._chord = form, viscosity, (fin.root_chord + fin.tip_chord) / 2
        self._wetted = 2 * fin.span * self._chord * (1 + 2 * FIN_THICKNESS + 60 * FIN_THICKNESS**4)
        share, span, flatness = form.draft / self.draft, self.draft**2 / form.wetted_area, form.bwl / form.draft
        side = columns("sail_side_force.csv")
        self._heels, self._by_speed = np.radians(side["heel"]), (side["B0"], side["B1"])
        self._lift = form.wetted_area * _fit(side, "b", 1, span, span**2, share, share * span)
        taper = fin.tip_chord / fin.root_chord
        self._effective = self.draft * _fit(side, "A", 1, share, share**2, flatness, taper)
        if share > _NO_FIN or min(self._lift.min(), self._effective.min()) <= 0:
            raise InputError(
                f"the Delft side force does not hold for a fin of {fin.span:g} m under a canoe body that draws "
                f"{form.draft:.2f} m: check the fin, or leave it out for a long keel"
            )
        area, extra = columns("sail_heeled_area.csv"), columns("sail_heeled_resistance.csv")
        self._growth = (
            np.radians(np.r_[0, area["heel"]]),
            np.r_[0, _fit(area, "s", 0, 1, flatness, flatness**2, form.cm)],
        )
        at_20 = _fit(extra, "u", 0, 1, form.lwl / form.bwl, flatness, flatness**2, form.lcb, form.lcb**2)
        self._at_20 = np.r_[0.2, extra["froude"]], np.r_[0, at_20.clip(0)] * form.displacement * GRAVITY
        self.notes: tuple[str, ...] = (
            f"Side force and the effect of heel are by the Delft series (1998), for a fin keel that draws "
            f"{self.draft:.2f} m. The backbone is not counted, and the fin's ballast only through KG.",
            f"Assumed: foils {FIN_THICKNESS:.0%} thick, and a rudder of {RUDDER_AREA:g} of the fin's area.",
        )
        shallow = f"the canoe body takes {share:.0%} of the draft: the Delft side force is doubtful for so short a fin."
        self.warnings: tuple[str, ...] = (shallow,) if share > _SHALLOW_FIN else ()

    def respond(self, force: Array, speed: Array, heel: Array) -> tuple[Array, Array]:
        form, pressure = self._form, 500 * self._form.density * speed**2
        leeway = force * np.cos(heel) / (pressure * np.interp(heel, self._heels, self._lift))

        def friction(length: float) -> Array:
            return pressure * friction_coefficient(speed * length / self._viscosity)

        foils = self._wetted * (friction(self._chord) + RUDDER_AREA * friction(RUDDER_CHORD * self._chord))
        skin = friction(0.7 * form.lwl) * form.wetted_area * np.interp(heel, *self._growth) / 100
        return leeway, self.induced(force, speed, heel) + foils + skin + self.heeled_residuary(speed, heel)

    def induced(self, force: Array, speed: Array, heel: Array) -> Array:
        at_rest, slope = (np.interp(heel, self._heels, each) for each in self._by_speed)
        effective = np.interp(heel, self._heels, self._effective) * (at_rest + slope * self._froude(speed))
        return np.asarray(force**2 / (np.pi * effective**2 * 500 * self._form.density * speed**2))

    def heeled_residuary(self, speed: Array, heel: Array) -> Array:
        return np.asarray(6 * heel**1.7 * np.interp(self._froude(speed), *self._at_20))

    def _froude(self, speed: Array) -> Array:
        return speed / math.sqrt(GRAVITY * self._form.lwl)


def _fit(table: dict[str, Array], letter: str, first: int, *terms: float) -> Array:
    """A regression at each row of its table, whose columns are numbered from `first`."""
    return np.asarray(np.sum([table[f"{letter}{number}"] * term for number, term in enumerate(terms, first)], axis=0))
