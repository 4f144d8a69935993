"""What the reader of a search must know: what was assumed and searched, and how far to trust the winners."""

from collections.abc import Iterable, Sequence

from hullgen.design.evaluation.candidate import Row
from hullgen.design.search.brief import Brief, amount, label
from hullgen.design.search.space import SHORTEST, Space
from hullgen.design.search.winners import TIED, Winner
from hullgen.notes import Code, without_code
from hullgen.performance.resistance.curve import METHODS
from hullgen.stability.criteria import combined_rules
from hullgen.stability.remarks import DESIGN_CHECK

HULL_SPEED = 0.40  # the Froude number past which the methods part widely
THIN = 0.01  # of the beam: a KG margin that no estimate of weights is good to
WIDE_GAP = 10.0  # percent of the design displacement
FEW = 10  # hulls that meet the brief
_BARE_FIGURES = "Figures are for the bare hull, without keel or rudder, at its design waterline alone, in calm water."
_BUILT_FIGURES = (
    "Resistance is in calm water, at her weight in her heaviest condition, with her backbone. KG and its margin are "
    "those of her worst condition, and GM is the least of any. Dimensions, displacement and coefficients are those of "
    "the moulded hull at its design waterline. `hullgen build` on a winner's folder writes the rest of her files."
)


def search_notes(space: Space, winners: Sequence[Winner], rows: Sequence[Row]) -> tuple[str, ...]:
    brief = space.brief
    notes = list(brief.notes)
    if space.shortest_assumed:
        notes.append(f"Nothing in the brief asks for length, so LWL is kept above {SHORTEST:g} of the greatest.")
    if not winners:
        return tuple(notes)
    lwl, spans = float(winners[0].parameters["lwl"]), []
    for key in dict.fromkeys((*space.genes, space.derived)):
        low, high = space.lwl if key == "lwl" else space.bounds.reach(key, lwl)
        spans += [f"{label(key)} {float(f'{low:.3g}'):g} to {amount(key, float(f'{high:.3g}'))}"] * bool(low < high)
    if space.genes:
        notes.append(f"The search's bounds, with lengths as they stand at LWL {lwl:g} m: {', '.join(spans)}.")
    notes.append(f"The search had seed = {brief.seed} and effort = {brief.effort}, and proves no hull the best.")
    notes.append(
        f"The best at an aim may give way to a hull within {100 * TIED:g} % of it that is better on the whole."
    )
    if len(winners) < brief.count:
        notes.append(f"The front holds only {len(winners)} distinct {'hull' if len(winners) == 1 else 'hulls'}.")
    if brief.setting("kg") and {"freeboard", "depth"} & {*space.genes}:
        notes.append(
            "KG is the same for every hull, so freeboard adds to the KG margin at no cost. A deeper hull will really "
            "have its G higher, which kg_ratio would count."
        )
    notes += [f"{rule.name}: {rule.note}" for rule in combined_rules(brief.trial.sets) if rule.note]
    notes += dict.fromkeys(note for each in brief.trial.sets for note in each.notes)
    notes.append(_BUILT_FIGURES if brief.trial.built else _BARE_FIGURES)
    return (*notes, DESIGN_CHECK)


def search_warnings(
    brief: Brief, winners: Sequence[Winner], dropped: Sequence[str], rows: Sequence[Row]
) -> tuple[str, ...]:
    warnings = []
    if dropped:
        warnings.append(f"The full check dropped {len(dropped)} of the best hulls. The first: {dropped[0]}.")
    if not winners:
        return tuple(warnings)
    if (meeting := sum(row["meets_brief"] for row in rows)) < min(FEW, len(rows) / 4):
        warnings.append(f"Only {meeting} of the hulls meet the brief: ease it, or raise the effort.")
    thin = [each for each in winners if each.figures["kg_margin"] < THIN * each.figures["beam"]]
    if thin and not brief.setting("min_kg_margin"):
        warnings.append(
            f"Next to no KG in hand: {_names(thin, winners)}. A boat is seldom built as low as she was reckoned: "
            "ask for a reserve with min_kg_margin."
        )
    if any(winner.at_bounds for winner in winners):
        places = "; ".join(f"{each.name} at the {', '.join(each.at_bounds)}" for each in winners if each.at_bounds)
        warnings.append(f"At the bounds of the search, where no optimum holds them: {places}.")
    method = METHODS[brief.trial.resistance_method]
    if outside := [each for each in winners if not each.figures["resistance_in_range"]]:
        warnings.append(
            f"Outside the range of {method}: {_names(outside, winners)}. Take the resistance as a guide to the "
            "order of the hulls, and a gain under 10 % as none."
        )
    if brief.trial.resistance_method.startswith("holtrop") and any("least Cp" in each.at_bounds for each in winners):
        warnings.append(
            f'{method} favours the least Cp at any speed. For a second opinion set resistance_method = "delft", '
            "or give cp a range."
        )
    if fast := [each for each in winners if each.figures["froude"] > HULL_SPEED]:
        warnings.append(f"Past Fn {HULL_SPEED:.2f}, where the methods disagree widely: {_names(fast, winners)}.")
    if blank := sum(
        row["feasible"] and row["resistance"] is None and row["speed"] == brief.trial.speed for row in rows
    ):
        warnings.append(f"{method} has no figure for {blank} of the hulls, which therefore could not win.")
    if winners[0].figures["kg_assumed"]:
        warnings.append("KG is assumed, so the verdicts and the KG margins are guesses: give kg or kg_ratio.")
    if brief.trial.built:
        warnings += _on_estimates(winners)
    if gaps := dict.fromkeys(gap for each in winners for gap in each.stability.provisional):
        warnings.append(f"Each pass is provisional. {' '.join(gaps)}")
    said = (Code.RESISTANCE_LIMIT, Code.NO_RESISTANCE, Code.KG_ASSUMED, Code.KG_ESTIMATED)
    for text in dict.fromkeys(text for each in winners for text in without_code(each.warnings, *said)):
        having = [each for each in winners if text in each.warnings]
        warnings.append(text if len(having) == len(winners) else f"{_names(having, winners)}: {text}")
    return tuple(warnings)


def _on_estimates(winners: Sequence[Winner]) -> list[str]:
    doubt = max(each.figures["kg_doubt"] for each in winners)
    warnings = [f"KG is an estimate until she is inclined, and may be out by {doubt:.2f} m either way."]
    if thin := [each for each in winners if each.figures["kg_margin"] < each.figures["kg_doubt"]]:
        warnings.append(
            f"The KG margin is less than that doubt: {_names(thin, winners)}. Ask for more with min_kg_margin."
        )
    if light := [each for each in winners if each.figures["gap"] > WIDE_GAP]:
        warnings.append(
            f"More than {WIDE_GAP:g} % short of the design displacement: {_names(light, winners)}. At her marks such a "
            "boat has more resistance than is given here. Limit the gap with max_gap."
        )
    return warnings


def _names(some: Iterable[Winner], winners: Sequence[Winner]) -> str:
    names = [each.name for each in some]
    return "every winner" if len(names) == len(winners) else ", ".join(names)
