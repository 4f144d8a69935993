"""A hydrostatic table turned into columns, with its rows' notes gathered."""

import re
from typing import Any

from hullgen.hydrostatics.particulars import Hydrostatics


def table_columns(table: tuple[Hydrostatics, ...]) -> dict[str, list[Any]]:
    """A hydrostatic table as strict JSON: a list for each quantity, and the notes."""
    rows = [row.as_dict() for row in table]
    return {key: [row[key] for row in rows] for key in rows[0]} | {"notes": table_notes(table)}


def table_notes(table: tuple[Hydrostatics, ...]) -> list[str]:
    """The rows' notes. Those that differ only in their figures are given once, for the last row that has them."""
    kinds: dict[str, list[tuple[float, str]]] = {}
    for row in table:
        for note in row.notes:
            kinds.setdefault(re.sub(r"[\d.]+", "", note), []).append((row.draft, note))
    notes = []
    for alike in kinds.values():
        draft, note = alike[-1]
        if len(alike) < len(table) or any(other != note for _, other in alike):
            others = f", and likewise at {len(alike) - 1} more" if len(alike) > 1 else ""
            note = f"At a draft of {draft:.3f} m{others}: {note}"
        notes.append(note)
    return notes
