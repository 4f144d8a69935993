"""Where each system keeps FreeCAD's programs and its user folders."""

import os
import re
import shutil
from collections.abc import Mapping
from pathlib import Path

from hullgen.errors import InputError

Program = tuple[str, ...]  # a command line that starts FreeCAD

_FLATPAKS = ("org.freecad.FreeCAD", "org.freecadweb.FreeCAD")
_CONSOLES = ("freecadcmd", "FreeCADCmd", "FreeCADCmd.exe", "freecadcmd.exe", "freecad.cmd")  # the last is the Snap's


def usual_programs(system: str, home: Path, environment: Mapping[str, str]) -> list[Program]:
    """Each FreeCAD that is on PATH, or where its installer puts it. `system` is a value of sys.platform."""
    search_path = environment.get("PATH", "")
    on_path = [Path(found) for name in _CONSOLES if (found := shutil.which(name, path=search_path))]
    flatpaks: list[Program] = []
    if system == "win32":
        roots = [Path(environment[name]) for name in ("PROGRAMFILES", "LOCALAPPDATA") if name in environment]
        bundles = [
            each for root in roots for pattern in ("FreeCAD*", "Programs/FreeCAD*") for each in root.glob(pattern)
        ]
    elif system == "darwin":
        bundles = [
            each for root in (Path("/Applications"), home / "Applications") for each in root.glob("FreeCAD*.app")
        ]
    else:
        bundles = [
            each for root in ("Applications", ".local/bin", "bin") for each in (home / root).glob("FreeCAD*.AppImage")
        ]
        if flatpak := shutil.which("flatpak", path=search_path):
            flatpaks = [
                (flatpak, "run", "--command=FreeCADCmd", name)
                for name in _FLATPAKS
                if any((root / "flatpak/app" / name).is_dir() for root in (Path("/var/lib"), home / ".local/share"))
            ]
    consoles = [*on_path, *filter(None, map(_console_of, sorted(bundles)))]
    # Names that lead to one file count once. The name that was found is run, since a Snap goes by it.
    distinct = {console.resolve(): (str(console),) for console in reversed(consoles)}
    return [*reversed(distinct.values()), *flatpaks]


def named_program(name: str) -> Program:
    """The console program of the FreeCAD that a user names by a command, a file, its folder or its macOS bundle."""
    console = _console_of(Path(shutil.which(name) or os.path.expanduser(name)))  # noqa: PTH111
    if console is None:
        raise InputError(f"there is no FreeCAD at {name}; give freecadcmd, FreeCADCmd.exe, FreeCAD.app or an AppImage")
    return (str(console.absolute()),)


def _console_of(path: Path) -> Path | None:
    if path.is_dir():
        folders = [path / inner for inner in ("", "bin", "Contents/Resources/bin", "Contents/MacOS")]
    elif path.name.lower() in ("freecad", "freecad.exe"):  # on Windows, the window's program prints nothing
        folders = [path.parent]
    else:
        folders = []
    return next((each for each in [*(at / name for at in folders for name in _CONSOLES), path] if each.is_file()), None)


def usual_folders(system: str, home: Path, environment: Mapping[str, str]) -> list[list[Path]]:
    """The user folders that exist. Each kind of install has a list, which ends with the newest FreeCAD's."""
    if chosen := environment.get("FREECAD_USER_DATA") or environment.get("FREECAD_USER_HOME"):
        bases = [Path(chosen)]
    elif system == "win32":
        bases = [Path(environment.get("APPDATA") or home / "AppData/Roaming") / "FreeCAD"]
    elif system == "darwin":
        bases = [home / "Library/Application Support/FreeCAD"]
    else:
        bases = [
            Path(environment.get("XDG_DATA_HOME") or home / ".local/share") / "FreeCAD",
            *(home / ".var/app" / name / "data/FreeCAD" for name in _FLATPAKS),
            home / "snap/freecad/common",
        ]
    return [_with_versions(base) for base in bases if base.is_dir()]


def _with_versions(base: Path) -> list[Path]:
    """A user folder, then those that FreeCAD 1.1 and later make inside it (v1-1, v1-2, ...), the newest last."""
    versions = {
        (int(match[1]), int(match[2])): folder
        for folder in base.iterdir()
        if folder.is_dir() and (match := re.fullmatch(r"v(\d+)-(\d+)", folder.name))
    }
    return [base, *(versions[version] for version in sorted(versions))]
