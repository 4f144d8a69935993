"""The hullgen workbench. FreeCAD imports this at every start, so it must stay quick and need no other package."""

import sys
from pathlib import Path

import FreeCAD

_HERE = Path(__file__).parent
ADDON = _HERE.parents[2]

# What `hullgen freecad install` fetched for this Python. It goes last, so FreeCAD's own packages always win.
for _tag in (f"py{sys.version_info.major}{sys.version_info.minor}", "py3"):
    _packages = Path(FreeCAD.getUserAppDataDir(), "hullgen-packages", _tag)
    if _packages.is_dir():
        sys.path.append(str(_packages))


def icon_path(name: str) -> str:
    return str(_HERE / "icons" / f"{name}.svg")
