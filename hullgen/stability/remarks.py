"""The warnings and notes of a stability check."""

from collections.abc import Sequence

import numpy as np

from hullgen.hydrostatics.deck_edge import deck_edge_note
from hullgen.notes import Code, Note, with_code
from hullgen.stability.condition import Heeling
from hullgen.stability.gz import free_surface_notes, trim_warnings
from hullgen.stability.righting import SIDE_NAMES
from hullgen.stability.rules import Rule
from hullgen.stability.verdict import Criterion, Floating, Weather
from hullgen.stability.wind import SAIL_FORCE, roll_warnings

LEAST_NOTED_LIST = 0.05  # degrees
DESIGN_CHECK = "This is a design check and no approval: that needs the rules in force and an inclining test."


def input_warnings(heeling: Heeling, rows: Sequence[Criterion]) -> list[str]:
    """What the verdict and the highest KG lack."""
    warnings: list[str] = []
    if skipped := [row.name for row in rows if row.passed is None]:
        warnings.append(
            Note(
                Code.NOT_ASSESSED,
                f"Not assessed for lack of input: {'; '.join(skipped)}. So the check cannot pass, and a maximum KG "
                "answers to the other rules alone: the true one may be lower.",
            )
        )
    if heeling.condition.loading.openings is None:
        warnings.append(
            Note(
                Code.NO_OPENINGS,
                "No openings are given, so no downflooding angle cut the areas: the hull is taken as watertight at "
                "every heel. An opening that floods early would lower the areas and the maximum KG.",
            )
        )
    return [*warnings, *with_code(heeling.condition.loading.notes, Code.NO_HOUSES, Code.KG_ESTIMATED)]


def state_warnings(heeling: Heeling, floating: Floating, weather: Weather | None) -> list[str]:
    """What is amiss with the way that she floats."""
    condition, levers, side = heeling.condition, heeling.levers, SIDE_NAMES[heeling.side]
    righting, (flooding, opening) = condition.righting, heeling.downflooding
    warnings: list[str] = []
    if condition.loading.kg_assumed:
        warnings.append(
            Note(Code.KG_ASSUMED, f"KG = {heeling.kg:.3f} m is assumed, so the verdict is a guess: give the real KG.")
        )
    if floating.capsizes:
        warnings.append("She capsizes with this loading: there is no balance within 90 degrees of upright.")
    elif floating.loll is not None:
        warnings.append(f"GM is negative ({levers.gm:.3f} m): she lolls to {floating.loll:.1f} degrees.")
    elif abs(floating.heel) > LEAST_NOTED_LIST:
        warnings.append(f"She lists {abs(floating.heel):.1f} degrees to {side}. Angles and areas count from upright.")
    if flooding is not None and flooding <= levers.start:
        warnings.append(f"The opening {opening!r} is under water at rest.")
    if heeling.deck_edge_angle is not None and heeling.deck_edge_angle <= levers.start and not floating.capsizes:
        warnings.append("The deck edge is under water at rest.")
    if weather:
        warnings += roll_warnings(condition.exposure, heeling.kg - condition.draft, weather.roll_period)
    if righting.fixed_trim is None:
        judged = np.abs(righting.heel) <= max(levers.vanishing, 60)
        warnings += trim_warnings(np.abs(righting.heel[judged]), righting.trim[judged])
    return warnings


def method_notes(heeling: Heeling, rules: Sequence[Rule], rows: Sequence[Criterion]) -> list[str]:
    condition, side = heeling.condition, SIDE_NAMES[heeling.side]
    loading, trim, (flooding, opening) = condition.loading, condition.righting.fixed_trim, heeling.downflooding
    notes = [deck_edge_note(condition.sheer is not None, len(condition.deck) > 0)]
    if trim is not None:
        notes.append(f"The trim is held at {trim:g} degrees. A hull that is free to trim usually has smaller levers.")
    for note in free_surface_notes(loading, condition.righting.liquid_rise):
        notes.append(f"{note} KG and the maximum KG are before this correction.")
    if others := [row.name for row in rows if row.side != side]:
        notes.append(
            f"The curve is that to {side}. Judged on the other side, where they are worse: {'; '.join(others)}."
        )
    if flooding is not None and flooding < heeling.levers.vanishing:
        notes.append(
            f"{opening!r} goes under at {flooding:.1f} degrees. The levers and areas that are judged end there. The "
            "range of stability, and the curve as it is drawn, are still those of a watertight hull."
        )
    if loading.windage is not None and loading.keel_area is None and any(rule.needs("windage") for rule in rules):
        notes.append("No keel area is given, so the roll is that of a round bilge without keels (k = 1), the largest.")
    unsized = [opening.name for opening in loading.openings or () if opening.area is None]
    if unsized and any("steady_heel" in (rule.quantity, rule.of) for rule in rules):
        notes.append(f"Openings without an area are taken as large enough to flood her: {'; '.join(unsized)}.")
    if loading.sails and loading.openings is not None and any("steady_heel" in (r.quantity, r.of) for r in rules):
        sailing = heeling.sailing
        if sailing.steady_wind is not None:
            notes.append(
                f"Under full sail, an apparent wind of {sailing.steady_wind:.0f} knots abeam heels her to the steady "
                f"heel angle, {sailing.steady_angle:.1f} degrees, and a gust of {sailing.gust_wind:.0f} knots to "
                f"{sailing.limit_angle:.1f} degrees. The force coefficients are the Passenger Yacht Code's: "
                f"{SAIL_FORCE:g} for sails and 1 for the rest. No verdict depends on these winds."
            )
    return notes
