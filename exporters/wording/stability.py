"""How a stability check is worded and rounded, so that the terminal and the booklet agree."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from exporters.wording.quantities import Row, figure, row
from hullgen.notes import Code, with_code

if TYPE_CHECKING:
    from hullgen.stability.assessment import Assessment
    from hullgen.stability.flooding.damage import Flooding
    from hullgen.stability.verdict import Criterion, StabilityCheck

_DECIMALS = {"deg": 1, "m rad": 4}
STILL_WANTED = "Before a pass can be trusted:"


def optional(value: float | None, decimals: int) -> str:
    return "-" if value is None else figure(value, decimals)


def limit(value: float | None) -> str:
    """A highest KG, rounded down, so that the figure as printed still passes."""
    return "none" if value is None else figure((1000 * value + 1e-6) // 1 / 1000, 3)


def verdict_sentence(assessment: "Assessment") -> str:
    checks = assessment.conditions
    if len(checks) == 1:
        return condition_sentence(replace(checks[0], provisional=assessment.provisional))
    if assessment.passed:
        verdict = "PROVISIONAL PASS" if assessment.provisional else "PASS"
        return f"{verdict}: every rule is met in each of the {len(checks)} conditions{_doubt_on_kg(checks)}."
    worst = assessment.worst
    count = sum(check.verdict == worst.verdict for check in checks)
    state = "a rule is not met" if worst.verdict == "fail" else "no rule failed, but some lack their input"
    return (
        f"{worst.verdict.upper()}: in {count} of {len(checks)} conditions {state}. The worst is {worst.loading.name}."
    )


def verdict_words(check: "StabilityCheck") -> str:
    return "provisional pass" if check.passed and check.provisional else check.verdict


def condition_sentence(check: "StabilityCheck") -> str:
    failed, open_ = (sum(rule.passed is state for rule in check.criteria) for state in (False, None))
    count = len(check.criteria)
    if failed:
        text = f"{failed} of {count} rules not met" + (f", and {open_} not assessed" if open_ else "")
    else:
        text = f"no rule failed, but {open_} of {count} could not be assessed" if open_ else "every rule is met"
    assumed = f", at an assumed KG of {check.loading.cog[2]:.3f} m" if check.loading.kg_assumed else ""
    return f"{verdict_words(check).upper()}: {text}{assumed or _doubt_on_kg([check])}."


def _doubt_on_kg(checks: Sequence["StabilityCheck"]) -> str:
    if any(check.loading.kg_assumed for check in checks):
        return ", at an assumed KG"
    estimated = any(with_code(check.loading.notes, Code.KG_ESTIMATED) for check in checks)
    return ", at a KG that is only estimated" if estimated else ""


def unmet_sentence(rule: "Criterion") -> str:
    name, required, actual, _, unit, _ = _criterion_cells(rule)
    return (
        f"{name} is {actual} {unit}, and must be {required}." if rule.actual is not None else f"{name}: {rule.reason}"
    )


def max_kg_sentence(check: "StabilityCheck") -> str:
    if check.max_kg is None:
        return f'No KG meets the rule "{check.governing}".' if check.governing else "No highest KG was found."
    spare = check.max_kg - check.loading.cog[2]
    text = f"Highest allowed KG: {limit(check.max_kg)} m"
    text += f', set by "{check.governing}". ' if check.governing else ". "
    text += (
        f"G lies {limit(abs(spare)) if spare >= 0 else figure(-spare, 3)} m {'below' if spare >= 0 else 'above'} it."
    )
    if check.figures.free_surface_correction:
        text += " Both are before the correction for free surfaces, which the limit allows for."
    return text + ("" if check.complete else " It is only an upper bound, since not every rule was assessed.")


def criteria_cells(check: "StabilityCheck | Flooding") -> list[list[str]]:
    """A line of headings, and a line for each rule."""
    return [["Rule", "Required", "Actual", "Margin", "Unit", "Verdict"], *map(_criterion_cells, check.criteria)]


def _criterion_cells(rule: "Criterion") -> list[str]:
    decimals = _DECIMALS.get(rule.unit, 3)
    # A narrow miss must not read as a tie.
    while rule.passed is False and rule.margin and decimals < 6 and abs(rule.margin) < 10.0**-decimals:
        decimals += 1
    required = "-" if rule.required is None else f"{rule.comparison} {figure(rule.required, decimals)}"
    margin = "-" if rule.margin is None else f"{rule.margin:+z.{decimals}f}"
    verdict = "FAIL" if rule.passed is False else rule.verdict
    return [rule.name, required, optional(rule.actual, decimals), margin, rule.unit, verdict]


def remarks(check: "StabilityCheck") -> list[str]:
    """The rules' reasons, each once, after the names of the rules that share it."""
    names: dict[str, list[str]] = {}
    for rule in check.criteria:
        if rule.reason:
            names.setdefault(rule.reason, []).append(rule.name)
        if rule.side != check.side and rule.passed is not None:
            names.setdefault(f"Judged to {rule.side}, where she fares worse than on this curve", []).append(rule.name)
    return [f"{'; '.join(rules)}: {reason.rstrip('.')}." for reason, rules in names.items()]


def summary_cells(checks: Sequence["StabilityCheck"]) -> list[list[str]]:
    """Names, units, and a line for each condition."""
    lines = [
        ["Condition", "Displ.", "KG", "Max. KG", "GM", "Governing rule", "Verdict"],
        ["", "t", "m", "m", "m", "", ""],
    ]
    for number, check in enumerate(checks, 1):
        loading = check.loading
        highest = ("" if check.complete or check.max_kg is None else "<= ") + limit(check.max_kg)
        figures = [figure(loading.displacement, 2), figure(loading.cog[2], 3), highest, figure(check.figures.gm, 3)]
        lines.append([f"{number}. {loading.name}", *figures, check.governing or "-", verdict_words(check)])
    return lines


def family_cells(family: Sequence["StabilityCheck"]) -> list[list[str]]:
    """Names, units, and the fishing-boat study's eight figures for each KG."""
    names = ["KG", "GM", "GZ 30", "Max. GZ", "at", "A to max.", "A 0-30", "A 0-40", "A 30-40", "Range", "Verdict"]
    lines = [names, ["m", *(each.unit for each in curve_rows(family[0])), ""]]
    for check in family:
        figures = curve_rows(check)
        lines.append([figure(check.loading.cog[2], 3), *(each.value for each in figures), check.verdict])
    return lines


def lever_cells(checks: Sequence["StabilityCheck"], heels: Sequence[int]) -> list[list[str]]:
    """The heels, and a line of GZ for each KG."""
    lines = [["KG (m)", *(f"{heel}°" for heel in heels)]]
    for check in checks:
        levers = dict(zip(check.curve.heel.round().tolist(), check.curve.gz.tolist(), strict=True))
        lines.append([figure(check.loading.cog[2], 3), *(figure(levers[heel], 3) for heel in heels)])
    return lines


def weight_rows(check: "StabilityCheck") -> list[Row]:
    loading, figures = check.loading, check.figures
    return [
        row("displacement", loading.displacement),
        row("density", loading.density),
        Row("LCG, as x", figure(loading.cog[0], 3), "m"),
        Row("TCG, to port", figure(loading.cog[1], 3), "m"),
        Row("KG, assumed" if loading.kg_assumed else "KG", figure(loading.cog[2], 3), "m"),
        Row("KM", figure(figures.km, 3), "m"),
        Row("Free surfaces", figure(figures.free_surface_correction, 3), "m"),
        Row("GM, corrected", figure(figures.gm, 3), "m"),
    ]


def floating_rows(check: "StabilityCheck") -> list[Row]:
    rest = check.equilibrium
    heel = "Loll, to starboard" if rest.loll is not None else "Heel, to starboard"
    flooding = "not given" if check.loading.openings is None else "none"
    return [
        Row("Draft, aft", optional(rest.draft_aft, 3), "m"),
        Row("Draft, middle", optional(rest.draft, 3), "m"),
        Row("Draft, forward", optional(rest.draft_forward, 3), "m"),
        Row("Trim, bow down" if check.fixed_trim is None else "Trim, held", figure(rest.trim, 2), "deg"),
        Row("Heel", "capsizes", "") if rest.capsizes else Row(heel, figure(rest.heel, 2), "deg"),
        Row("Deck edge immerses", optional(check.deck_edge_angle, 1), "deg"),
        Row("Downflooding", flooding, "")
        if check.downflooding_angle is None
        else Row("Downflooding", figure(check.downflooding_angle, 1), "deg"),
        Row("Stability vanishes", figure(check.vanishing_angle, 1), "deg"),
    ]


def curve_rows(check: "StabilityCheck") -> list[Row]:
    """The fishing-boat study's eight figures, and the range."""
    figures = check.figures
    return [
        Row("GM", figure(figures.gm, 3), "m"),
        Row("GZ at 30°", figure(figures.gz_30, 3), "m"),
        Row("Greatest GZ", figure(figures.max_gz, 3), "m"),
        Row("Its angle", figure(figures.angle_of_max_gz, 1), "deg"),
        Row("Area up to it", figure(figures.area_to_max_gz, 4), "m rad"),
        Row("Area 0-30°", figure(figures.area_0_30, 4), "m rad"),
        Row("Area 0-40°", figure(figures.area_0_40, 4), "m rad"),
        Row("Area 30-40°", figure(figures.area_30_40, 4), "m rad"),
        Row("Range", figure(figures.range_of_stability, 1), "deg"),
    ]
