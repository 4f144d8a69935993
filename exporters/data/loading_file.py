"""A winner's loading as a file that `hullgen stability --loading` reads back to the last digit."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Any

from exporters.text import one_line
from hullgen.notes import Code, with_code
from hullgen.vessel.loading.condition import Loading
from hullgen.vessel.loading.entries import FORMAT, VERSION


def write_loading(loading: Loading, command: str, path: Path) -> None:
    """Write the weights, openings and windage. `command` is the one that repeats the check."""
    lines = [
        f"# The condition in which the search judged this hull. To check it again: {one_line(command)}",
        "# Metres and tonnes: x forward from the aft end of the waterline, y to port, z up from the baseline.",
    ]
    assumed = " ".join(with_code(loading.notes, Code.KG_ASSUMED, Code.LCG_ASSUMED, Code.RIG_ASSUMED))
    settings = {"format": FORMAT, "version": VERSION, "note": assumed or None}
    lines += _pairs(settings | {"density": loading.density, "keel_area": loading.keel_area})
    for key, items in (("weight", loading.weights), ("opening", loading.openings), ("windage", loading.windage)):
        if items is not None:
            lines += ["", f"{key} = [", *(f"    {{ {', '.join(_pairs(asdict(item)))} }}," for item in items), "]"]
    warning = next(iter(with_code(loading.notes, Code.NO_HOUSES)), None)
    lines += ["", "[[condition]]", *_pairs({"name": loading.name, "note": warning}), ""]
    path.write_bytes("\n".join(lines).encode("utf-8"))


def _pairs(values: dict[str, Any]) -> list[str]:
    """JSON's numbers and one-line strings are TOML's too."""
    return [
        f"{key} = {json.dumps(one_line(value) if isinstance(value, str) else value, ensure_ascii=False)}"
        for key, value in values.items()
        if value is not None
    ]
