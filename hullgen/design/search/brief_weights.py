"""The keys of a brief under which each hull is built as a whole boat, and takes her weight and KG from that."""

from collections.abc import Iterator
from typing import Any

from hullgen.design.evaluation.settings import StudySettings
from hullgen.design.search import brief_outfit
from hullgen.design.search.brief import ESTIMATE, Requirement
from hullgen.parsing.toml_keys import TomlTable

KEYS = ("weights", "guests", "construction")
LIMITS = ("min_gap", "max_gap")  # percent of the design displacement
CONSTRUCTIONS = ("carvel", "laminated", "steel")
MOST_GUESTS = 500


def read_weighing(table: TomlTable) -> dict[str, Any]:
    """The arguments of `StudySettings` that say how each hull is built; none if the brief does not ask for that."""
    if table.choice("weights", (ESTIMATE,)) is None:
        if given := [key for key in (*KEYS, *LIMITS) if key in table]:
            raise table.error(f'{given[0]} is for hulls that are built and weighed: add weights = "{ESTIMATE}"')
        return {}
    if given := [key for key in ("kg", "kg_ratio", *brief_outfit.KEYS) if key in table]:
        raise table.error(
            f'with weights = "{ESTIMATE}", each hull has her own KG, rig, openings, windage and keel: leave out '
            f"{', '.join(given)}"
        )
    guests = table.whole("guests", 0, MOST_GUESTS) if "guests" in table else None
    return {"built": True, "guests": guests, "construction": table.choice("construction", CONSTRUCTIONS)}


def implied(table: TomlTable, trial: StudySettings) -> list[Requirement]:
    """A boat that is over her marks would not have the draft and the freeboard that the brief limits."""
    return [Requirement("min_gap", "gap", low=0.0)] if trial.built and "min_gap" not in table else []


def assumed(table: TomlTable) -> Iterator[str]:
    yield (
        "Each hull is built as `hullgen build` would, with its usual rig, tanks and ballast. She floats at the sum of "
        "her estimated weights, and not at her design displacement: the gap is what she lacks of that."
    )
    if "min_gap" not in table:
        yield "No hull may be over her marks, so min_gap = 0 is assumed."
    if "construction" not in table:
        yield 'construction = "carvel" is assumed.'
    if "guests" not in table:
        yield "No guests are given, so each hull has as many as is usual for her size."
