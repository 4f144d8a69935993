"""The published tables that ship with hullgen."""

import csv
from pathlib import Path

_PACKAGE = Path(__file__).parent
# A wheel carries the tables inside the package; a checkout keeps them beside it.
TABLES = _PACKAGE / "tables" if (_PACKAGE / "tables").is_dir() else _PACKAGE.parent / "tables"


def read_published(name: str) -> list[dict[str, str]]:
    """The rows of one CSV file in tables/, keyed by its headings."""
    with (TABLES / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
