"""hull.json and summary.json."""

import json
from os import PathLike
from pathlib import Path

from hullgen.geometry.hull import Hull
from hullgen.readers.design import design_record
from hullgen.summary.figures import Summary


def export_design(hull: Hull, path: str | PathLike[str]) -> None:
    """Write the design file, from which `hullgen.read_design` gives exactly the same hull."""
    _write(design_record(hull), path)


def export_summary(summary: Summary, path: str | PathLike[str]) -> None:
    """Write a hull's figures, with every note and warning."""
    _write(summary.as_dict(), path)


def json_text(value: object, indent: str = "") -> str:
    """JSON for people too: indented, but with each list of numbers, such as a point, on one line.

    It is ASCII, so that a reader which assumes its own code page still gets Turkish names right.
    """
    inner = indent + "  "
    if isinstance(value, dict) and value:
        brackets, lines = "{}", [f"{json.dumps(str(key))}: {json_text(item, inner)}" for key, item in value.items()]
    elif isinstance(value, list | tuple) and not all(isinstance(item, int | float) for item in value):
        brackets, lines = "[]", [json_text(item, inner) for item in value]
    else:
        return json.dumps(value, allow_nan=False)
    return f"{brackets[0]}\n{inner}" + f",\n{inner}".join(lines) + f"\n{indent}{brackets[1]}"


def _write(record: object, path: str | PathLike[str]) -> None:
    Path(path).write_bytes((json_text(record) + "\n").encode("ascii"))
