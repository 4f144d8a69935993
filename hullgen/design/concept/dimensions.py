"""A cargo ship's dimensions and coefficients for one displacement: sections 7 and 11 of Şaylan's article.

The formulas keep the article's feet and long tons. tables/concept_errata.csv lists the repairs to them.
"""

import math
from dataclasses import dataclass
from typing import Any

from scipy.optimize import brentq

from hullgen.constants import GRAVITY, SEA_WATER_DENSITY
from hullgen.design.concept.freeboard import required_freeboard
from hullgen.families.form.request import DEPTH_RANGE
from hullgen.units import FOOT, KNOT

LONG_TON = 1.0160469088  # t
BEAM_TO_DRAFT = 2.4  # about that of the ships in tables/concept_ships.csv
CB_RANGE = (0.52, 0.82)
LENGTH_TO_DEPTH = 14.0  # the most, for strength
# A limit may push the proportions as far as Holtrop's models went.
BEAM_TO_DRAFT_RANGE, LENGTH_TO_BEAM_RANGE = (2.1, 4.0), (3.9, 9.5)


@dataclass(frozen=True)
class Limits:
    """Metres; infinite where there is none."""

    lwl: float = math.inf
    beam: float = math.inf
    draft: float = math.inf


@dataclass(frozen=True)
class Dimensions:
    """In metres and tonnes. The length between perpendiculars is taken as `lwl`."""

    displacement: float
    lwl: float
    beam: float
    draft: float
    depth: float
    freeboard: float
    required_freeboard: float
    cb: float
    cp: float
    cm: float
    cwp: float
    lcb: float  # percent of LWL from its middle, positive forward
    limited_by: tuple[str, ...]  # the limits that shaped her, of lwl, beam and draft

    @property
    def parameters(self) -> dict[str, Any]:
        """The arguments of `generate`. Its default sheer is the standard one."""
        lengths = {name: round(getattr(self, name), 3) for name in ("lwl", "beam", "draft", "depth", "lcb")}
        coefficients = {name: round(getattr(self, name), 4) for name in ("cp", "cm", "cwp")}
        return {"family": "form", **lengths, **coefficients}


def posdunine_length(displacement: float, speed: float) -> float:
    """Metres, from tonnes and knots, for one screw."""
    return 23.5 * (speed / (speed + 2)) ** 2 * math.cbrt(displacement / LONG_TON) * FOOT


def block_coefficient(length: float, speed: float) -> float:
    """Van Lammeren's, kept within CB_RANGE."""
    froude = speed * KNOT / math.sqrt(GRAVITY * length)
    return min(max(1.08 - 1.68 * froude - 0.244 * froude**2, CB_RANGE[0]), CB_RANGE[1])


def midship_coefficient(length: float, speed: float) -> float:
    """Mandel and Leopold's. The cubic plunges beyond the speeds of cargo ships, so it is held there."""
    quotient = min(speed / math.sqrt(length / FOOT), 1.1)
    return 0.977 + 0.018 * quotient + 0.076 * quotient**2 - 0.115 * quotient**3


def size_ship(displacement: float, speed: float, limits: Limits) -> Dimensions:
    """The usual ship, or the nearest to it within the limits on beam and draft.

    Where these leave too small a section she is lengthened, if need be past `limits.lwl`: see `conflict`.
    """
    volume = displacement / SEA_WATER_DENSITY
    widest = min(limits.beam, BEAM_TO_DRAFT_RANGE[1] * limits.draft)
    deepest = min(limits.draft, limits.beam / BEAM_TO_DRAFT_RANGE[0])

    def rectangle(length: float) -> float:
        return volume / (length * block_coefficient(length, speed))

    length = min(posdunine_length(displacement, speed), limits.lwl)
    if rectangle(length) > widest * deepest:
        length = brentq(lambda each: rectangle(each) - widest * deepest, length, 2 * volume / (widest * deepest))
    area = rectangle(length)
    beam = min(max(math.sqrt(BEAM_TO_DRAFT * area), area / deepest), widest)
    draft = area / beam
    cb, cm = block_coefficient(length, speed), midship_coefficient(length, speed)
    cwp = 0.7 * cb / cm + 0.3  # Johow

    def least_freeboard(depth: float) -> float:
        # The volume grows as the draft to the power Cwp/Cb.
        return required_freeboard(length, depth, cb * (0.85 * depth / draft) ** (cwp / cb - 1))

    depth = brentq(lambda each: each - draft - least_freeboard(each), draft, 2 * draft + 15)
    depth = max(depth, length / LENGTH_TO_DEPTH, DEPTH_RANGE[0] * draft)  # the last is the least that can be drawn
    sizes = {"lwl": length, "beam": beam, "draft": draft}
    return Dimensions(
        displacement=displacement,
        **sizes,
        depth=depth,
        freeboard=depth - draft,
        required_freeboard=least_freeboard(depth),
        cb=cb,
        cp=cb / cm,
        cm=cm,
        cwp=cwp,
        lcb=19.4 * cb / cm - 13.5,  # Schneekluth
        limited_by=tuple(name for name, size in sizes.items() if size > getattr(limits, name) * (1 - 1e-9)),
    )


def conflict(ship: Dimensions, limits: Limits, *, balanced: bool = True) -> str:
    """Which limits cannot hold, and why; empty if they all do. A ship that has not `balanced` has no true figures."""
    if not ship.limited_by:
        return ""
    slenderness, (stubbiest, slimmest) = ship.lwl / ship.beam, LENGTH_TO_BEAM_RANGE
    if ship.lwl > limits.lwl * (1 + 1e-9) and slenderness <= slimmest:
        why = f"she would be {ship.lwl:.1f} m long, at {ship.beam:.2f} m beam and {ship.draft:.2f} m draft"
    elif slenderness > slimmest and ship.limited_by != ("lwl",):
        why = f"she would be {slenderness:.1f} beams long, and {slimmest:g} is the most"
    elif slenderness < stubbiest and "lwl" in ship.limited_by:
        why = f"she would be {slenderness:.1f} beams long, and {stubbiest:g} is the least"
    else:
        return ""
    if not balanced and slenderness > slimmest:
        why = "the longer she is made, the more she weighs, and no length in reason balances"
    names = " and ".join(f"max {name} {getattr(limits, name):g} m" for name in ship.limited_by)
    return f"cannot be had with {names}: {why}"
