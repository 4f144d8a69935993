"""The winners of a search side by side, in the words that the terminal and the page share."""

import json
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from exporters.wording.quantities import figure
from hullgen.design.search.brief import place_words

if TYPE_CHECKING:
    from hullgen.design.search.run import Search

# key: label, unit, decimals. The three aims lead.
_ROWS = {
    "resistance": ("Resistance", "kN", 2),
    "kg_margin": ("KG margin", "m", 3),
    "deck_area": ("Deck area", "m²", 1),
    "effective_power": ("Effective power", "kW", 1),
    "loa": ("LOA", "m", 2),
    "lwl": ("LWL", "m", 2),
    "beam": ("Beam", "m", 2),
    "draft": ("Draft, without keel", "m", 2),
    "freeboard": ("Freeboard, least", "m", 2),
    "displacement": ("Displacement", "t", 1),
    # These are there only if each hull was built and weighed.
    "lightship": ("Lightship", "t", 1),
    "loaded_mass": ("Weight, heaviest", "t", 1),
    "gap": ("Gap to her marks", "%", 1),
    "loaded_draft": ("Draft at that weight", "m", 2),
    "guests": ("Guests", "", 0),
    "cp": ("Cp", "", 3),
    "cm": ("Cm", "", 3),
    "lcb": ("LCB", "% LWL", 2),
    "kg": ("KG", "m", 3),
    "max_kg": ("Highest KG", "m", 3),
    "gm": ("GM", "m", 2),
    "range_of_stability": ("Range of stability", "deg", 0),
    "downflooding_angle": ("Downflooding angle", "deg", 1),
}
AIM_ROWS = 3
LOADING = "loading.toml"
MODEL = 5.0  # m of LWL, under which the figures need more decimals


def winner_cells(search: "Search") -> list[list[str]]:
    """A line of names, and a line for each figure, with a column for each winner."""
    first, trial = search.winners[0].figures, search.brief.trial
    kg_source = ", estimated" if trial.built else ", assumed" * first["kg_assumed"]
    lines = [["", "", *(winner.name for winner in search.winners)]]
    for key, (label, unit, decimals) in _ROWS.items():
        if key not in first or (key == "downflooding_angle" and not (trial.outfit.openings or trial.built)):
            continue
        if first["lwl"] < MODEL:
            decimals += {"m": 1, "m²": 2, "t": 3, "kN": 3, "kW": 3}.get(unit, 0)
        label += {"resistance": f" at {first['speed']:g} kn", "kg": kg_source}.get(key, "")
        values = (winner.figures[key] for winner in search.winners)
        lines.append([label, unit, *("-" if each is None else figure(each, decimals) for each in values)])
    return lines


def brief_sentence(search: "Search") -> str:
    outfit, lines = search.brief.trial.outfit, list(map(str, search.brief.requirements))
    lines += [f'rig = "{outfit.rig}"'] if outfit.rig else []
    given = search.brief.as_dict()
    lines += [f"{key} = {json.dumps(given[key])}" for key in ("weights", "guests", "construction") if key in given]
    lists = (("Openings", outfit.openings), ("Windage", outfit.windage))
    named = (
        f" {word}: {'; '.join(each.name for each in items) or 'none'}." for word, items in lists if items is not None
    )
    return f"The brief: {', '.join(lines)}.{''.join(named)}"


def check_command(search: "Search") -> str:
    """The command that repeats a winner's stability check, in its folder."""
    criteria = search.brief.trial.criteria
    names = [criteria] if isinstance(criteria, str | PathLike) else criteria
    words = ",".join(str(name.absolute() if isinstance(name, Path) else name) for name in names)
    boat = "vessel.toml" if search.brief.trial.built else f"hull.json --loading {LOADING}"
    return f"hullgen stability {boat} --criteria " + (f'"{words}"' if " " in words else words)


def outcome_sentence(search: "Search") -> str:
    if search.conflict:
        return search.conflict.text
    tried = f"Of {len(search.candidates)} hulls tried"
    if not search.winners:
        return f"{tried}, none passed the full check."
    return (
        f"{tried}, {search.count('meets_brief')} meet the brief, and {search.count('on_front')} of those are on the "
        "front. Each winner passed a full check of stability, fairness and every limit."
    )


def winner_sentences(search: "Search") -> list[str]:
    """Which winners take more than one place, and which rules set the margins."""
    sentences = [
        f"{winner.name} also has the {' and the '.join(map(place_words, winner.best_at[1:]))}."
        for winner in search.winners
        if winner.best_at[1:]
    ]
    rules: dict[str, list[str]] = {}
    for winner in search.winners:
        rules.setdefault(winner.figures["governing"], []).append(winner.name)
    each = (repr(rule) + f" for {', '.join(names)}" * (len(rules) > 1) for rule, names in rules.items())
    meaning = "The KG margin is the highest KG that passes, less her own. The rule that sets it"
    return [
        *sentences,
        f"{meaning}: {'; '.join(each)}.",
        f"In a winner's folder, this repeats the check: {check_command(search)}",
    ]
