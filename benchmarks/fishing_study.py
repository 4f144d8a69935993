"""Rerun the 260 cases of the ITU fishing-boat study on form hulls: `python benchmarks/fishing_study.py`.

It prints the tables of docs/theory/validation/stability.md. There is no target: the study's lines are not published.
"""

import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

import hullgen
from hullgen.published import read_published
from hullgen.stability.verdict import StabilityCheck

DRAFT_SHARES = {"light": 0.75, "loaded": 1.0}
CRITERIA = Path(__file__).with_suffix(".toml")
LAST_HEEL = 80  # degrees; the study prints any longer range as ">80"
# Its table 7, for LBP 23 m and Cb 0.425: KG, then the eight figures.
FIGURES = ("gm", "gz_30", "max_gz", "angle_of_max_gz", "area_to_max_gz", "area_0_30", "area_0_40", "area_30_40")
EXAMPLE = {
    "light": (2.4, 0.564, 0.235, 0.276, 40.9, 0.120, 0.071, 0.116, 0.045),
    "loaded": (2.2, 0.869, 0.340, 0.343, 32.8, 0.114, 0.098, 0.157, 0.059),
}
# What the study does not print, each changed in turn from the family's default.
ASSUMPTIONS: dict[str, dict[str, Any]] = {
    "LCB at -3.5 %": {"lcb": -3.5},
    "LCB amidships": {"lcb": 0},
    "next to no sheer (0.02 m)": {"sheer": 0.02},
    "sheer 1.4 m": {"sheer": 1.4},
    "no camber": {"camber": 0},
    "spoon stern": {"stern": "spoon"},
    "LWL 2 % over LBP": {"stretch": 1.02},
    "trim held level": {"trim": 0},
    "LCG as loaded, so trimmed when light": {"keep_lcg": True},
}

Boat = dict[str, float]


@dataclass(frozen=True)
class Case:
    """One entry of the study's tables 2 to 5, and ours."""

    condition: str
    boat: int
    kg: float
    printed_range: float | None  # None for ">80"
    printed_passes: bool
    range: float
    passes: bool


def series() -> list[Boat]:
    return [{key: float(value) for key, value in row.items()} for row in read_published("fishing_series.csv")]


def example_boat() -> Boat:
    """The study's example lies between boats 4 and 5."""
    boats = series()
    blocks = [boat["cb"] for boat in boats]
    return {key: float(np.interp(0.425, blocks, [boat[key] for boat in boats])) for key in boats[0]} | {"lbp": 23}


def build(boat: Boat, *, stretch: float = 1.0, **options: Any) -> hullgen.Hull:
    """`stretch` is LWL over LBP. The volume and the waterplane's area stay as printed."""
    return hullgen.generate(
        boat["lbp"] * stretch,
        boat["cb"] / boat["cm"] / stretch,
        family="form",
        beam=boat["beam"],
        draft=boat["draft"],
        depth=boat["depth"],
        cm=boat["cm"],
        cwp=boat["cwp"] / stretch,
        **options,
    )


def check(hull: hullgen.Hull, condition: str, kg: float, *, keep_lcg: bool = False, **options: Any) -> StabilityCheck:
    afloat = hullgen.compute_hydrostatics(hull, draft=DRAFT_SHARES[condition] * hull.draft)
    lcg = hullgen.compute_hydrostatics(hull).lcb if keep_lcg else afloat.lcb
    return hullgen.check_stability(hull, criteria=CRITERIA, displacement=afloat.displacement, kg=kg, lcg=lcg, **options)


def printed_max_kg(boat: Boat, condition: str) -> float:
    estimate = hullgen.fishing_max_kg(**{key: boat[key] for key in ("lbp", "beam", "draft", "depth", "cb")})
    return float(getattr(estimate, condition).max_kg)


def rerun(hulls: dict[int, hullgen.Hull], heights: tuple[float, ...] | None = None) -> list[Case]:
    """The study's cases for these boats, at every KG or at `heights`."""
    cases = []
    for row in read_published("fishing_stability.csv"):
        number, kg = int(row["boat"]), float(row["kg"])
        if number in hulls and (heights is None or kg in heights):
            ours = check(hulls[number], row["condition"], kg, max_kg=False)
            printed = None if row["range_deg"].startswith(">") else float(row["range_deg"])
            found = ours.figures.range_of_stability, ours.passed
            cases.append(Case(row["condition"], number, kg, printed, row["passes"] == "yes", *found))
    return cases


def _table(*rows: list[Any]) -> None:
    for row in (rows[0], ["---"] * len(rows[0]), *rows[1:]):
        print("|", " | ".join(map(str, row)), "|")
    print()


def _span(values: Any, digits: int) -> str:
    return f"{min(values):+.{digits}f} to {max(values):+.{digits}f}"


def _cases_table(cases: list[Case]) -> None:
    columns = [["", "verdicts that agree", "we pass, the study fails", "we fail, the study passes"]]
    columns[0] += ["range less the study's: mean, degrees", "the same, least to most", 'of its ">80", ours over 80 too']
    for condition in DRAFT_SHARES:
        own = [case for case in cases if case.condition == condition]
        gaps = [case.range - case.printed_range for case in own if case.printed_range is not None]
        beyond = [case.range > LAST_HEEL for case in own if case.printed_range is None]
        columns.append(
            [
                condition,
                f"{sum(case.passes == case.printed_passes for case in own)} of {len(own)}",
                str(sum(case.passes > case.printed_passes for case in own)),
                str(sum(case.passes < case.printed_passes for case in own)),
                f"{np.mean(gaps):+.1f} in {len(gaps)} cases",
                _span(gaps, 1),
                f"{sum(beyond)} of {len(beyond)}",
            ]
        )
    _table(*map(list, zip(*columns, strict=True)))


def _boats_table(hulls: dict[int, hullgen.Hull]) -> None:
    rows = [
        ["boat", "Cb", "KM light", "KM loaded", "KGmax light", "less the study's", "KGmax loaded", "less the study's"]
    ]
    for boat in series():
        checks = {name: check(hulls[int(boat["boat"])], name, 2.4) for name in DRAFT_SHARES}
        row = [f"{boat['boat']:.0f}", f"{boat['cb']:.3f}", *(f"{ours.figures.km:.3f}" for ours in checks.values())]
        for name, ours in checks.items():
            highest = ours.max_kg or np.nan
            row += [f"{highest:.3f}", f"{highest - printed_max_kg(boat, name):+.3f}"]
        rows.append(row)
    _table(*rows)


def _example_table() -> None:
    hull = build(example_boat())
    rows = [["", "KM", *FIGURES]]
    for condition, (kg, *printed) in EXAMPLE.items():
        ours = check(hull, condition, kg, max_kg=False).figures
        for name, values in (("the study", printed), ("ours", [getattr(ours, figure) for figure in FIGURES])):
            rows.append([f"{condition}, {name}", *(f"{v:.{1 if v > 10 else 3}f}" for v in (kg + values[0], *values))])
    _table(*rows)


def _assumptions_table() -> None:
    def figures(boat: Boat, options: dict[str, Any]) -> list[list[float]]:
        judging = {key: options[key] for key in ("trim", "keep_lcg") if key in options}
        hull = build(boat, **{key: value for key, value in options.items() if key not in judging})
        checks = [check(hull, condition, 2.5, **judging) for condition in DRAFT_SHARES]
        return [[ours.figures.km, ours.max_kg or np.nan, ours.figures.range_of_stability] for ours in checks]

    boats = series()[::6]
    usual = np.array([figures(boat, {}) for boat in boats])
    rows = [["changed to", "KM, m", "KGmax, m", "range at KG 2.5 m, degrees"]]
    for name, options in ASSUMPTIONS.items():
        moved = (np.array([figures(boat, options) for boat in boats]) - usual).reshape(-1, 3).T
        rows.append([name, *(_span(values, digits) for values, digits in zip(moved, (3, 3, 1), strict=True))])
    _table(*rows)


def main() -> int:
    hulls = {int(boat["boat"]): build(boat) for boat in series()}
    _cases_table(rerun(hulls))
    _boats_table(hulls)
    _example_table()
    _assumptions_table()
    return 0


if __name__ == "__main__":
    sys.exit(main())
