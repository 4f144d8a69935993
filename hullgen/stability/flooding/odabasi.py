"""Odabaşı's estimate of the GM lost by flooding, from main dimensions alone.

Source: "Yaralı Bir Gemide Stabilite Kaybının Hesabı ve Stabilite Kaybı Esasına Göre Yaralı Bölme Boyunun Tayini İçin
Yeni Bir Metot", Gemi Mecmuası, 1970. Its equations 5 and 6 print the factor as Cb/(2 Cw); equation 1 and the example
have Cw/(2 Cb), which is also what a wall-sided hull gives.
"""

import math
from dataclasses import asdict, dataclass
from typing import Any

from hullgen.errors import InputError, require_finite, require_positive, require_within

MISSING_TERM = (
    "Odabaşı's estimate lacks his third term, the rise of B with trim, whose chart is not at hand. "
    "It adds to GM: 0.018 m in his example."
)
SCOPE = "Odabaşı's estimate is for a wall-sided compartment of the full beam, in the parallel body of a cargo ship."


@dataclass(frozen=True)
class OdabasiEstimate:
    """Changes of GM in metres; a loss is negative."""

    gm_change: float  # the sum of the three terms
    wall_sided: float  # his first term
    flare: float  # his second: the waterplane grows as she sinks
    trim: float  # his fourth: the waterplane changes with trim
    worst_length: float | None  # of the compartment whose first term is the greatest loss; None if none loses
    notes: tuple[str, ...] = (SCOPE, MISSING_TERM)

    def as_dict(self) -> dict[str, Any]:
        """Every field as strict JSON."""
        return {**asdict(self), "notes": list(self.notes)}


def odabasi_estimate(
    *,
    length: float,
    beam: float,
    draft: float,
    cb: float,
    cwp: float,
    compartment_length: float,
    permeability: float = 1.0,
    floor: float = 0.0,
    design_draft: float | None = None,
    trim: float = 0.0,
    inertia: float | None = None,
) -> OdabasiEstimate:
    """The change of GM when one compartment floods. Lengths are in metres.

    Args:
        length: of the waterline.
        beam: of the waterline.
        draft: before flooding.
        cb: the block coefficient.
        cwp: the waterplane coefficient.
        compartment_length: less than cwp x length.
        permeability: the share of the compartment that can flood.
        floor: the height of the compartment's watertight floor.
        design_draft: the draft by default.
        trim: what the flooding adds to the draft forward less that aft.
        inertia: m^4, transverse, of the whole level waterplane at the damaged draft. Needed with a trim.
    """
    length, beam, draft = (
        require_positive(name, value, "m") for name, value in (("length", length), ("beam", beam), ("draft", draft))
    )
    cb, cwp = require_within("Cb", cb, 0.05, 1), require_within("Cwp", cwp, 0.05, 1)
    permeability = require_within("permeability", permeability, 0, 1)
    design_draft = draft if design_draft is None else require_positive("design draft", design_draft, "m")
    head = draft - require_within("the floor's height", floor, 0, 0.999 * draft, "m")
    share = require_positive("the compartment's length", compartment_length, "m") / (cwp * length)
    if share >= 1:
        raise InputError(f"Odabaşı's estimate needs a compartment shorter than Cwp x length, {cwp * length:.3f} m")

    slenderness = beam / head
    loss = slenderness**2 / 6
    factor = permeability * cwp * head**2 / (2 * cb * draft)
    wall_sided = factor * share * (1 / (1 - share) - loss)
    flare = factor * 0.034 * cb * beam / (cwp * design_draft) * slenderness * share / (1 - share)
    by_trim = 0.0
    if trim := require_finite("trim", trim):
        if inertia is None:
            raise InputError("with a trim, Odabaşı's estimate needs the inertia of the waterplane")
        radius = require_positive("inertia", inertia, "m^4") / (cb * length * beam * draft)
        by_trim = -math.copysign(math.sqrt(abs(trim) / length), trim) * cwp * radius / 10
    worst = (1 - 1 / math.sqrt(loss)) * cwp * length if loss > 1 else None
    return OdabasiEstimate(wall_sided + flare + by_trim, wall_sided, flare, by_trim, worst)
