"""Installing and uninstalling the workbench."""

import os
import shutil
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from hullgen import __version__
from hullgen.addon import owned, packages, places, probe
from hullgen.addon.probe import PACKAGES_FOLDER, Target
from hullgen.errors import InputError
from hullgen.published import TABLES

_LIBRARY = Path(__file__).parents[1]
# A wheel carries the workbench inside the package; a checkout keeps it beside it.
_FILES = _LIBRARY / "addon/files" if (_LIBRARY / "addon/files").is_dir() else _LIBRARY.parent


@dataclass(frozen=True)
class Installed:
    addon: Path
    freecad: str | None  # its version, if it could be asked
    python: str | None
    packages: tuple[str, ...]  # those that FreeCAD lacks, and now has from us
    notes: tuple[str, ...]


def find_targets(program: str | None, folder: Path | None) -> tuple[list[Target], list[str]]:
    """The FreeCADs to install into, and a note on each that was passed over."""
    folder = folder and _user_folder(folder)
    answered, notes = _ask_programs(program)
    if folder and program:
        answered = [replace(target, folder=folder) for target in answered]
    elif folder:
        answered = [target for target in answered if target.folder.resolve() == folder.resolve()]
    if not answered:
        folders = [folder] if folder else [versions[-1] for versions in _usual_folders()]
        if not folders:
            cause = notes[0] if notes else "FreeCAD was not found"
            raise InputError(f"{cause}; name its program with --program, or its user folder with --folder")
        return [packages.assumed_target(each) for each in folders], notes
    refusals = [_refusal(target) for target in answered]
    if all(refusals):
        raise InputError(refusals[0])
    fit = [target for target, refusal in zip(answered, refusals, strict=True) if not refusal]
    return fit, notes + [refusal for refusal in refusals if refusal]


def install(target: Target) -> Installed:
    """Put the workbench, the library and the lacking packages in one user folder. A failure changes nothing."""
    addon = target.folder / "Mod/hullgen"
    notes = packages.outdated(target)
    fillers: dict[Path, Callable[[Path], str]] = {}
    if clone := _clone_in(target.folder):
        notes.append(f"{clone} is your own copy of hullgen. It was left as it is, and FreeCAD will use it.")
        if (record := owned.record_of(addon)) and record["files"]:
            notes.append(f"An earlier install in {addon} may hide it; uninstall, then install again.")
    else:
        fillers[addon] = _copy_addon
    fetched = target.folder / PACKAGES_FOLDER / packages.python_tag(target)
    purpose = f"{' '.join(target.lacking)} for hullgen {__version__} and numpy {target.versions['numpy']}"

    def fetch(new: Path) -> str:
        packages.fetch(target, new)
        for name, fault in (probe.import_faults(target.program, target.lacking, new) if target.program else {}).items():
            raise InputError(f"FreeCAD cannot import {name}, even with the one that was fetched for it: {fault}")
        return purpose

    if target.lacking and not owned.is_whole(fetched, purpose):
        fillers[fetched] = fetch
    owned.replace_together(fillers)
    if not target.program:
        notes.append(
            "No FreeCAD was found that uses this folder, so it is assumed to have Python 3.11 or newer with numpy, "
            "scipy and matplotlib. Name it with --program to have that checked."
        )
    python = "{}.{}".format(*target.python) if target.program else None
    return Installed(clone or addon, target.version, python, target.lacking, tuple(notes))


def uninstall(program: str | None, folder: Path | None) -> tuple[list[Path], list[str]]:
    """Remove what `install` put in the named user folder, or in all. Returns the folders, and notes on what stays."""
    if folder:
        user_folders, notes = [_user_folder(folder)], list[str]()
    else:
        answered, notes = _ask_programs(program)
        user_folders = [target.folder for target in answered]
        if not program:
            user_folders += [each for versions in _usual_folders() for each in versions]
    removed = []
    for user_folder in dict.fromkeys(each.resolve() for each in user_folders):
        for ours in (user_folder / "Mod/hullgen", *sorted((user_folder / PACKAGES_FOLDER).glob("py*"))):
            if owned.record_of(ours):
                if kept := owned.remove(ours):
                    notes.append(f"Files that you added stay in {ours}: {', '.join(kept)}")
                removed.append(ours)
        with suppress(OSError):
            (user_folder / PACKAGES_FOLDER).rmdir()
        if clone := _clone_in(user_folder):
            notes.append(f"{clone} is your own copy of hullgen, and was left as it is.")
    return removed, notes


def _ask_programs(named: str | None) -> tuple[list[Target], list[str]]:
    if named:
        return [probe.ask(places.named_program(named), packages.NEEDED)], []
    answered, notes = [], []
    for program in places.usual_programs(sys.platform, Path.home(), os.environ):
        try:
            answered.append(probe.ask(program, packages.NEEDED))
        except InputError as error:
            notes.append(str(error))
    return answered, notes


def _usual_folders() -> list[list[Path]]:
    return places.usual_folders(sys.platform, Path.home(), os.environ)


def _user_folder(named: Path) -> Path:
    folder = Path(os.path.abspath(os.path.expanduser(named)))  # noqa: PTH100, PTH111
    folder = folder.parent if folder.name == "Mod" else folder
    if not folder.is_dir():
        raise InputError(f"there is no folder {folder}; App.getUserAppDataDir() in FreeCAD's Python console names it")
    return folder


def _refusal(target: Target) -> str:
    if target.python < packages.OLDEST_PYTHON:
        python = "{}.{}".format(*target.python)
        return f"FreeCAD {target.version} has Python {python}, and hullgen needs 3.11; install FreeCAD 1.0 or newer"
    if "numpy" in target.lacking:
        return (
            f"FreeCAD {target.version} cannot import numpy, which must come with it; "
            "on Debian or Ubuntu, install python3-numpy"
        )
    return ""


def _clone_in(user_folder: Path) -> Path | None:
    """A copy of hullgen in Mod/ that we did not put there, under any name."""
    for workbench in sorted((user_folder / "Mod").glob("*/plugin_freecad/freecad/hullgen/init_gui.py")):
        if owned.record_of(workbench.parents[3]) is None:
            return workbench.parents[3]
    return None


def _copy_addon(new: Path) -> str:
    """Lay the addon out as a clone is."""
    skipped = shutil.ignore_patterns("__pycache__", ".*")
    shutil.copytree(_LIBRARY, new / "hullgen", ignore=shutil.ignore_patterns("__pycache__", "files", "tables"))
    shutil.copytree(TABLES, new / "tables", ignore=skipped)
    shutil.copytree(_LIBRARY.parent / "exporters", new / "exporters", ignore=skipped)
    shutil.copytree(_FILES / "plugin_freecad", new / "plugin_freecad", ignore=skipped)
    for name in ("package.xml", "requirements.txt", "LICENSE"):
        shutil.copyfile(_FILES / name, new / name)
    return f"hullgen {__version__}"
