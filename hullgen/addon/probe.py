"""Asking a real FreeCAD about its user folder and its Python."""

import json
import os
import subprocess
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from hullgen.addon.places import Program
from hullgen.errors import InputError

PACKAGES_FOLDER = "hullgen-packages"  # in the user folder; the workbench's __init__.py looks there
_SECONDS = 180  # a first start under a virus scanner is slow
_MARK = "hullgen answer: "

# Runs in any FreeCAD from 0.20 on, so in Python 3.8 too. It leaves out what an earlier install of ours added.
_QUESTION = """
import importlib, importlib.metadata, json, os, platform, sys
import FreeCAD
sys.path[:] = [entry for entry in sys.path if {ours!r} not in entry] + {more!r}
versions, faults = {{}}, {{}}
for distribution in importlib.metadata.distributions():
    versions.setdefault(distribution.metadata.get("Name") or "", distribution.metadata.get("Version") or "")
for name in {names!r}:
    try:
        versions[name] = importlib.import_module(name).__version__ or versions.get(name, "")
    except Exception as error:
        faults[name] = str(error)
answer = dict(
    version=".".join(FreeCAD.Version()[:3]), folder=FreeCAD.getUserAppDataDir(), python=sys.version_info[:2],
    machine=platform.machine(), versions=versions, faults=faults,
)
with open(1, "w", closefd=False) as output:
    output.write("\\n" + {mark!r} + json.dumps(answer) + "\\n")
"""


@dataclass(frozen=True)
class Target:
    """A FreeCAD to install into. Without a `program`, all but the folder is assumed."""

    folder: Path
    program: Program | None
    version: str | None
    python: tuple[int, int]
    machine: str | None
    versions: Mapping[str, str]  # of the packages that its Python has
    lacking: tuple[str, ...]


def ask(program: Program, names: Iterable[str]) -> Target:
    """Start FreeCAD without its window, and have it try to import each of `names`."""
    answer = _answer(program, names, [])
    return Target(
        folder=Path(answer["folder"]),
        program=program,
        version=answer["version"],
        python=tuple(answer["python"]),
        machine=answer["machine"],
        versions={name: version for name, version in answer["versions"].items() if name not in answer["faults"]},
        lacking=tuple(answer["faults"]),
    )


def import_faults(program: Program, names: Iterable[str], packages: Path) -> dict[str, str]:
    """Why FreeCAD cannot import some of `names`, even with the folder `packages`."""
    return _answer(program, names, [str(packages)])["faults"]


def _answer(program: Program, names: Iterable[str], more: list[str]) -> dict[str, Any]:
    # The question goes by the environment: a Flatpak or a Snap cannot see our temporary files.
    environment = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "PYTHONHOME")}
    environment["HULLGEN_QUESTION"] = _QUESTION.format(ours=PACKAGES_FOLDER, more=more, names=list(names), mark=_MARK)
    # FreeCAD would take an active virtual environment for its own, which it does not when started from a menu.
    environment.pop("VIRTUAL_ENV", None)
    environment["PATH"] = os.pathsep.join(
        entry
        for entry in os.get_exec_path()
        if not os.path.exists(Path(entry).parent / "pyvenv.cfg")  # noqa: PTH110
    )
    command = [*program, "-c", "exec(__import__('os').getenv('HULLGEN_QUESTION'))"]
    try:
        done = subprocess.run(command, env=environment, stdin=subprocess.DEVNULL, capture_output=True, timeout=_SECONDS)
    except OSError as error:
        raise InputError(f"cannot start {program[0]}: {error.strerror}") from None
    except subprocess.TimeoutExpired:
        raise InputError(f"{' '.join(program)} did not answer within {_SECONDS} s") from None
    for line in done.stdout.decode(errors="replace").splitlines():
        if line.startswith(_MARK):
            return json.loads(line.removeprefix(_MARK))
    said = done.stderr.decode(errors="replace").strip().splitlines()
    cause = said[-1] if said else f"it ended with status {done.returncode}"
    raise InputError(f"{' '.join(program)} does not answer as FreeCAD 0.20 or newer does: {cause}")
