"""The tables of a flooding study, so that the terminal and the report agree."""

from exporters.wording.quantities import Row, figure, row
from hullgen.constants import Array
from hullgen.stability.flooding.damage import Flooding
from hullgen.stability.flooding.study import FloodingStudy

CASE_KEY = (
    "Drafts are the z of the water at the ends of the hull, and trim is bow down. "
    "Margin is the least height of the margin line over the water."
)


def verdict(study: FloodingStudy) -> str:
    if not study.passed and study.conditions:
        failed = "; ".join(each.loading.name for each in study.conditions if not each.passed)
        return f"She fails in: {failed}. {study.loading.name}: {_outcome(study)}"
    provisional = "PROVISIONAL PASS: " * bool(study.passed and study.cases and study.provisional)
    every = f"\nShe passes in each of the {len(study.conditions)} conditions." * bool(study.conditions and study.cases)
    return f"{provisional}{_outcome(study)}{every}"


def _outcome(study: FloodingStudy) -> str:
    if not study.intact.passed:
        return f"She fails before any flooding. {study.intact.answer}"
    if not study.cases:
        return "No compartments are given, so no flooding case is checked."
    failed = [case.name for case in study.cases if not case.passed]
    if len(study.cases) == 1:
        return study.cases[0].answer
    if failed:
        return f"She fails {len(failed)} of {len(study.cases)} flooding cases: {'; '.join(failed)}."
    return f"She floats in all {len(study.cases)} flooding cases, with a positive GM and the margin line dry."


def condition_rows(study: FloodingStudy) -> list[Row]:
    loading = study.loading
    return [
        row("displacement", loading.displacement),
        Row("LCG, as x", figure(loading.cog[0], 3), "m"),
        Row("KG, assumed" if loading.kg_assumed else "KG", figure(loading.cog[2], 3), "m"),
        Row("Free-surface correction", figure(loading.free_surface_correction, 3), "m"),
    ]


def compartment_cells(study: FloodingStudy) -> list[list[str]]:
    compartments = dict.fromkeys(each for case in study.cases for each in case.compartments)
    return [
        ["Compartment", "Aft", "Forward", "Length", "Permeability"],
        ["", "m", "m", "m", ""],
        *(
            [
                each.name,
                *(figure(value, 2) for value in (each.aft, each.forward, each.forward - each.aft, each.permeability)),
            ]
            for each in compartments
        ),
    ]


def case_cells(study: FloodingStudy) -> list[list[str]]:
    """The intact hull, then each case."""
    return [
        ["Flooded", "Outcome", "Water", "Draft aft", "Draft fwd", "Trim", "Heel", "GM", "Margin"],
        ["", "", "t", "m", "m", "deg", "deg", "m", "m"],
        *(_case(case) for case in (study.intact, *study.cases)),
    ]


def estimate_cells(study: FloodingStudy) -> list[list[str]]:
    """The change of GM on the mesh and by Odabaşı, for the cases that his method reaches."""
    return [
        ["Flooded", "On the mesh", "Odabaşı", "Wall-sided", "Flare", "Trim"],
        ["", "m", "m", "m", "m", "m"],
        *(
            [
                case.name,
                *(_cell(value, 3) for value in (change, each.gm_change, each.wall_sided, each.flare, each.trim)),
            ]
            for case, change, each in zip(study.cases, study.gm_changes, study.estimates, strict=True)
            if each
        ),
    ]


def lever_cells(heel: Array, gz: Array) -> list[list[str]]:
    """GZ at every tenth degree, across the page."""
    shown = heel % 10 == 0
    return [["Heel, deg", *(f"{angle:g}" for angle in heel[shown])], ["GZ, m", *(figure(z, 3) for z in gz[shown])]]


def length_cells(study: FloodingStudy) -> list[list[str]]:
    """Every third point at which the margin line sets the length, with the first and the last."""
    curve = study.floodable
    points = list(zip(curve.x[~curve.reaches_end], curve.length[~curve.reaches_end], strict=True))
    return [
        ["Middle at x", "Floodable length", "From x", "To x"],
        ["m", "m", "m", "m"],
        *(
            [figure(value, 2) for value in (x, length, x - length / 2, x + length / 2)]
            for x, length in points[:-1:3] + points[-1:]
        ),
    ]


def length_caption(study: FloodingStudy) -> str:
    caption = f"Floodable length at a permeability of {study.floodable.permeability:g}"
    return caption + (": no compartment sinks her to the margin line" if study.floodable.reaches_end.all() else "")


def _case(case: Flooding) -> list[str]:
    water = case.waterline
    if water is None:
        return [case.name, case.outcome, *["-"] * 5, _cell(case.gm, 3), "-"]
    values = (water.flood_water, water.draft_aft, water.draft_forward, water.trim, water.heel, case.gm, water.freeboard)
    outcome = "fails a rule" if case.outcome == "floats" and not case.passed else case.outcome
    return [case.name, outcome, *map(_cell, values, (1, 3, 3, 2, 1, 3, 3))]


def _cell(value: float | None, decimals: int) -> str:
    return "-" if value is None else figure(value, decimals)
