"""What the workbench needs of FreeCAD's Python, and what to tell a user who lacks it."""

from __future__ import annotations  # an older Python must get as far as the message

import sys
from importlib import invalidate_caches
from importlib.util import find_spec

from freecad.hullgen import ADDON

OLDEST_PYTHON = (3, 11)
_ONLY_FOR_SAVING = {"tomlkit"}  # a command that misses it says so, and the others work


def missing_packages() -> list[str]:
    """Those of requirements.txt that cannot be found. None is imported, which would take seconds."""
    invalidate_caches()
    names = (ADDON / "requirements.txt").read_text(encoding="utf-8").split()
    return [name for name in names if find_spec(name) is None]


def unmet_requirement() -> str | None:
    """One line that says what to install, or None if the workbench can start."""
    if sys.version_info < OLDEST_PYTHON:
        return (
            f"the workbench needs Python 3.11 or newer, and this FreeCAD has {sys.version.split()[0]}; "
            "install FreeCAD 1.0 or newer"
        )
    missing = missing_packages()
    return advice_for(missing) if set(missing) - _ONLY_FOR_SAVING else None


def advice_for(packages: list[str]) -> str:
    return (
        f"FreeCAD's Python lacks {', '.join(packages)}. Run 'hullgen freecad install' in a terminal "
        f"(or 'python3 run.py freecad install' in a clone of hullgen), then restart FreeCAD. "
        "If that does not find this FreeCAD, name it with --program."
    )
