"""The damaged hull, by lost buoyancy: the flooded space leaves the hull, and her weights stay aboard."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from itertools import pairwise
from typing import Any, Literal

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError, require_within
from hullgen.hydrostatics.equilibrium import Equilibrium, float_freely
from hullgen.hydrostatics.inputs import HullOrMesh, read_only, require_numbers
from hullgen.hydrostatics.solid import Solid
from hullgen.parsing.table_cells import fold
from hullgen.stability.flooding.model import MARGIN, FloodingModel
from hullgen.stability.flooding.residual import judge_damaged
from hullgen.stability.flooding.spaces import space_between
from hullgen.stability.rules import Rule
from hullgen.stability.verdict import Criterion
from hullgen.vessel.loading.condition import Compartment, Loading

SEARCH_HEELS = np.radians(np.r_[0, 0.01, np.arange(2.5, 91, 2.5)])
UPENDED = np.radians(30)  # of trim; no deck stays tight beyond it
NO_LEVER = 1e-6  # of the hull's size; less is the rounding of an STL file

Outcome = Literal["floats", "margin line immersed", "opening immersed", "lolls", "capsizes", "plunges", "sinks"]


@dataclass(frozen=True)
class Waterline:
    """Where she comes to rest, in metres and degrees. Drafts are the z of the water in the middle plane."""

    draft_aft: float  # at the aft end of the moulded hull
    draft: float  # halfway along it
    draft_forward: float
    trim: float  # bow down
    heel: float  # to starboard
    freeboard: float  # the least height of the margin line over the water
    freeboard_x: float
    flood_water: float  # tonnes of sea in the compartments
    immersed_openings: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Flooding:
    """One case. A hull that sinks or plunges has no waterline, GM or GZ, and one that capsizes no waterline."""

    compartments: tuple[Compartment, ...]
    outcome: Outcome
    answer: str  # the outcome as a sentence
    waterline: Waterline | None = None
    gm: float | None = None  # upright, on the intact displacement, less the free-surface correction
    heel: Array | None = None  # degrees towards the side to which she lists; starboard if none
    gz: Array | None = None  # positive where it rights her
    notes: tuple[str, ...] = ()
    side: str | None = None  # "port" or "starboard", where one hull of a catamaran is flooded
    criteria: tuple[Criterion, ...] = ()  # the rules on what stability is left, if any were asked for

    @property
    def name(self) -> str:
        name = " + ".join(compartment.name for compartment in self.compartments) or "Intact"
        return f"{name}, {self.side} hull" if self.side else name

    @property
    def passed(self) -> bool:
        """Whether she floats with a positive GM, has the margin line and all openings dry, and meets each rule."""
        return self.outcome == "floats" and all(row.passed for row in self.criteria)

    def as_dict(self) -> dict[str, Any]:
        """Every field as strict JSON."""
        fields = {
            key: value.tolist() if isinstance(value, np.ndarray) else value for key, value in asdict(self).items()
        }
        return {"name": self.name, "passed": self.passed, **fields}


def flood(
    hull: HullOrMesh,
    loading: Loading | None = None,
    compartments: Iterable[Compartment | str] = (),
    *,
    margin: float = MARGIN,
    heels: Iterable[float] | None = None,
) -> Flooding:
    """Open the compartments to the sea, all at once, with the hull free to sink, trim and heel.

    Args:
        hull: a Vessel, a Hull, or a closed mesh in metres.
        loading: the intact condition; a Vessel's heaviest by default.
        compartments: each a Compartment, or the name of one of hers. They may touch but not overlap.
            With none, the result is that of the intact hull.
        margin: metres from the deck at the side down to the margin line.
        heels: degrees for the GZ curve; 0 to 90 in steps of 2.5 by default.
    """
    model = FloodingModel(hull, loading, margin)
    own = {fold(each.name): each for each in model.loading.compartments}
    chosen = [compartments] if isinstance(compartments, str) else list(compartments)
    for name in chosen:
        if isinstance(name, str) and fold(name) not in own:
            known = ", ".join(repr(each.name) for each in own.values()) or "none"
            raise InputError(f"there is no compartment {name!r}: she has {known}")
    return flood_model(model, [own[fold(each)] if isinstance(each, str) else each for each in chosen], heels)


def flood_model(
    model: FloodingModel,
    compartments: Iterable[Compartment],
    heels: Iterable[float] | None = None,
    *,
    side: str | None = None,
    rules: Sequence[Rule] = (),
) -> Flooding:
    """`flood`, for a model that is already made. `side` opens one hull alone, and `rules` judge her if she floats."""
    flooded = checked_compartments(model.moulded, compartments)
    damaged = model.solid
    for compartment in flooded:
        space = space_between(model.moulded, compartment.aft, compartment.forward, side)
        damaged = damaged.without(space, permeability=compartment.permeability)
    case = replace(_float_damaged(model, damaged, flooded, heels), side=side)
    if not rules:
        return replace(case, notes=(*case.notes, "No damage stability rule is assessed."))
    if not (flooded and case.waterline):
        return case
    rows = judge_damaged(model, damaged, rules)
    failed = "; ".join(row.name for row in rows if not row.passed)
    return replace(case, criteria=rows, answer=case.answer + f" She does not meet: {failed}." * bool(failed))


def _float_damaged(
    model: FloodingModel, damaged: Solid, flooded: tuple[Compartment, ...], heels: Iterable[float] | None
) -> Flooding:
    heel = require_numbers("heels", np.arange(0, 91, 2.5) if heels is None else heels)
    require_within("heel", heel[np.abs(heel).argmax()], -180, 180, "degrees")
    loading = model.loading
    notes = (
        *model.notes,
        "Flooding is by lost buoyancy, in still water and in its final stage.",
        *(["No openings are given, so none is checked against a damaged waterline."] * (loading.openings is None)),
    )
    if damaged.volume <= model.volume * (1 + 1e-9):
        left = max(damaged.volume, 0) * loading.density
        answer = (
            f"She sinks: what is left of the hull carries {left:.1f} t, and she weighs {loading.displacement:.1f} t."
        )
        return Flooding(flooded, "sinks", answer, notes=notes)

    def afloat(angles: Any) -> Equilibrium:
        return float_freely(damaged, model.volume, model.gravity, np.atleast_1d(angles), model.liquids)

    def levers(state: Equilibrium) -> Array:
        return state.righting_lever - loading.virtual_rise * np.sin(state.heel)

    upright = afloat(0.0)
    if abs(upright.trim[0]) > UPENDED:
        return _plunging(flooded, upright, notes)
    gm = upright.solid_gm(damaged, model.volume) - float(upright.liquid_rise[0]) - loading.virtual_rise
    listing = abs(upright.righting_lever[0]) > NO_LEVER * damaged.size
    side = -1 if listing and upright.righting_lever[0] > 0 else 1
    curve = afloat(side * np.radians(heel))
    held = np.abs(curve.trim) <= UPENDED
    ends = "" if held.all() else f" Heeled to {np.abs(heel[~held]).min():g} degrees she upends, and GZ stops there."
    gz = read_only((side * levers(curve)[held]).round(12) + 0.0)
    answer = "She capsizes: no heel up to 90 degrees holds her."
    case = Flooding(flooded, "capsizes", answer + ends, None, gm, read_only(heel[held]), gz, notes)

    rest = upright
    if listing or gm <= 0:
        from scipy.optimize import brentq

        search = afloat(side * SEARCH_HEELS)
        righting, upended = side * levers(search), np.abs(search.trim) > UPENDED
        stops = np.flatnonzero(((righting > 0) | upended)[1:])
        if not len(stops) or upended[stops[0] + 1]:
            return case
        if righting[stops[0]] < 0:
            bracket = search.heel[stops[0] : stops[0] + 2]
            # Floated again, she might show a lever of 1e-16 at an end of the bracket with the other sign.
            known = dict(zip(search.heel.tolist(), levers(search).tolist(), strict=True))
            rest = afloat(brentq(lambda angle: known.get(angle) or levers(afloat(angle))[0], *bracket, xtol=1e-10))
    waterline = _waterline(model, damaged, rest)
    outcome, answer = _judge(waterline, gm)
    return replace(case, outcome=outcome, answer=answer + ends, waterline=waterline)


def checked_compartments(solid: Solid, compartments: Iterable[Compartment]) -> tuple[Compartment, ...]:
    """The compartments from aft, refusing those that miss the hull or overlap."""
    ordered = tuple(sorted(compartments, key=lambda compartment: compartment.aft))
    for each in ordered:
        if min(each.forward, solid.high[0]) - max(each.aft, solid.low[0]) < 1e-5 * solid.size:
            raise InputError(
                f"compartment {each.name!r}, from x = {each.aft:g} to {each.forward:g} m, holds none of the hull, "
                f"which reaches from {solid.low[0]:.3f} to {solid.high[0]:.3f} m"
            )
    for one, other in pairwise(ordered):
        if other.aft < one.forward:
            raise InputError(f"compartments {one.name!r} and {other.name!r} overlap from x = {other.aft:g} m")
    return ordered


def _plunging(flooded: tuple[Compartment, ...], afloat: Equilibrium, notes: tuple[str, ...]) -> Flooding:
    end = "bow" if afloat.trim[0] > 0 else "stern"
    answer = f"She goes down by the {end}: no trim up to {np.degrees(UPENDED):.0f} degrees holds her."
    return Flooding(flooded, "plunges", answer, notes=notes)


def _waterline(model: FloodingModel, damaged: Solid, rest: Equilibrium) -> Waterline:
    solid, up, level = model.solid, rest.axes[0, 2], rest.level[0]
    x = np.linspace(model.moulded.low[0], model.moulded.high[0], 3) - solid.centre[0]
    drafts = (level - up[0] * x - up[1] * (solid.centreline - solid.centre[1])) / up[2] + solid.centre[2]
    heights = model.margin_line @ up - level
    water = max(solid.immerse(rest.axes, rest.level).volume[0] - damaged.immerse(rest.axes, rest.level).volume[0], 0)
    openings = model.loading.openings or ()
    # With G in the middle plane she may loll to either side.
    sides = (1, -1) if abs(model.loading.cog[1] - solid.centreline) <= NO_LEVER * solid.size else (1,)

    def lowest(point: Array) -> float:
        across = point[1] - solid.centreline
        return min(up @ ([point[0], solid.centreline + side * across, point[2]] - solid.centre) for side in sides)

    return Waterline(
        draft_aft=float(drafts[0]),
        draft=float(drafts[1]),
        draft_forward=float(drafts[2]),
        trim=round(float(np.degrees(rest.trim[0])), 9) + 0.0,
        heel=float(np.degrees(rest.heel[0])),
        freeboard=float(heights.min()),
        freeboard_x=float(model.margin_line[heights.argmin(), 0] + solid.centre[0]),
        flood_water=float(water * model.loading.density),
        immersed_openings=tuple(each.name for each in openings if lowest(np.array([each.x, each.y, each.z])) <= level),
    )


def _judge(waterline: Waterline, gm: float) -> tuple[Outcome, str]:
    heeled = f" at {abs(waterline.heel):.1f} degrees of heel" if abs(waterline.heel) >= 0.05 else ""
    if waterline.freeboard < 0:
        return "margin line immersed", (
            f"The margin line is {-waterline.freeboard:.3f} m under water at x = {waterline.freeboard_x:.2f} m"
            f"{heeled}: she stays afloat only while her deck is tight."
        )
    if waterline.immersed_openings:
        return "opening immersed", f"The sea comes in{heeled} through: {', '.join(waterline.immersed_openings)}."
    if gm <= 0:
        return "lolls", f"She will not stay upright: GM is {gm:.3f} m, and she lolls{heeled}."
    return "floats", f"She floats{heeled}, with GM {gm:.3f} m and the margin line {waterline.freeboard:.3f} m clear."
