"""A vessel's inputs and how she floats, in words."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from exporters.wording.quantities import figure

if TYPE_CHECKING:
    from hullgen.hydrostatics.upright import Upright

_LABELS = {
    "kg": "KG",
    "lcg": "LCG",
    "tcg": "TCG",
    "density": "water",
    "keel_area": "keel area",
    "hull_tanks": "tanks in the hull",
}


def sources_sentence(sources: Mapping[str, str]) -> str:
    """Where each input came from, given its place by its name. The place "assumed" is none."""
    sentences = []
    for place in sorted(dict.fromkeys(sources.values()), key="assumed".__eq__):
        inputs = ", ".join(_LABELS.get(key, key) for key, source in sources.items() if source == place)
        sentences.append(f"Assumed: {inputs}." if place == "assumed" else f"From {place}: {inputs}.")
    return " ".join(sentences)


def upright_sentence(afloat: "Upright") -> str:
    drafts = f"{figure(afloat.draft_aft, 3)} aft, {figure(afloat.draft_forward, 3)} forward"
    return (
        f"{afloat.condition}: {afloat.displacement:.{2 if afloat.displacement >= 10 else 4}f} t, "
        f"draft {figure(afloat.draft, 3)} m at mid-waterline ({drafts}), "
        f"KG {figure(afloat.kg, 3)} m{' assumed' * afloat.kg_assumed}, "
        f"GM {figure(afloat.gm, 3)} m{' with free surfaces' * bool(afloat.free_surface_correction)}."
    )


def condition_cells(conditions: Sequence["Upright"]) -> list[list[str]]:
    """A line of names, a line of units, and a line for each condition."""
    columns = {
        "displacement": ("Displacement", "t", 2),
        "lcg": ("LCG", "m", 3),
        "tcg": ("TCG", "m", 3),
        "kg": ("KG", "m", 3),
        "draft_aft": ("Draft aft", "m", 3),
        "draft": ("Draft", "m", 3),
        "draft_forward": ("Draft forward", "m", 3),
        "free_surface_correction": ("Free surface", "m", 3),
        "gm": ("GM", "m", 3),
    }
    return [
        ["Condition", *(label for label, _, _ in columns.values())],
        ["", *(unit for _, unit, _ in columns.values())],
        *(
            [each.condition, *(figure(getattr(each, key), decimals) for key, (_, _, decimals) in columns.items())]
            for each in conditions
        ),
    ]
