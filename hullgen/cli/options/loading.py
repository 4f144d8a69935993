"""One condition from --loading, for the commands that work on one at a time."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from hullgen.cli.options.common import word
from hullgen.errors import InputError

if TYPE_CHECKING:
    from hullgen.vessel.loading.condition import Loading

OneCondition = Annotated[str | None, word("--condition", "NAME", "One of the file's; the heaviest by default.")]


def open_condition(path: Path | None, name: str | None, figures: dict[str, Any]) -> "Loading | None":
    """The condition that is named, or else the heaviest; None without a file. `figures` are what a file replaces."""
    from hullgen.parsing.table_cells import fold
    from hullgen.vessel.loading.file import read_loading

    if path is None:
        if name is not None:
            raise InputError("--condition picks one from a loading file: give --loading too")
        return None
    if figures:
        raise InputError(f"give --loading or --{next(iter(figures))}, not both: the file has its own")
    conditions = read_loading(path)
    names = ", ".join(repr(each.name) for each in conditions)
    chosen = [each for each in conditions if name is None or fold(each.name) == fold(name)]
    if not chosen:
        raise InputError(f"{path} has no condition {name!r}: it has {names}")
    heaviest = max(chosen, key=lambda each: each.displacement)
    note = f"Of {names}, only the heaviest is taken here. Another may have less GM: choose it with --condition."
    return replace(heaviest, notes=(*heaviest.notes, note)) if len(chosen) > 1 else heaviest
