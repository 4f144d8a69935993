"""Fetching, with pip, the packages that FreeCAD's Python lacks."""

import platform
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Mapping
from pathlib import Path

from hullgen.addon.probe import Target
from hullgen.errors import InputError

OLDEST_PYTHON = (3, 11)
# What the workbench imports, with the oldest version that will do. A test holds these equal to pyproject.toml's.
NEEDED = {
    "numpy": "1.24.2",
    "scipy": "1.10",
    "contourpy": "1.0.5",
    "matplotlib": "3.6",
    "ezdxf": "1.1",
    "openpyxl": "3.0.7",
    "reportlab": "4.0.4",
    "tomlkit": "0.12",
    "trimesh": "4.4.2",
}
_BUNDLED = ("numpy", "scipy", "contourpy", "matplotlib")
_WITH_MATPLOTLIB = {"pillow": "9.0"}  # ReportLab asks for it, and it has compiled parts


def assumed_target(folder: Path) -> Target:
    """A FreeCAD that cannot be asked is taken to be like the official bundles."""
    lacking = tuple(name for name in NEEDED if name not in _BUNDLED)
    versions = {name: NEEDED[name] for name in _BUNDLED} | _WITH_MATPLOTLIB
    return Target(folder, None, None, OLDEST_PYTHON, None, versions, lacking)


def python_tag(target: Target) -> str:
    """The folder for this Python's packages. Those in py3 have no compiled parts, and suit any version."""
    return "py{}{}".format(*target.python) if target.program else "py3"


def outdated(target: Target) -> list[str]:
    """A note for each of FreeCAD's own packages that is older than we need. They are never replaced."""
    return [
        f"FreeCAD's own {name} {target.versions[name]} is older than the {oldest} that hullgen needs, so some "
        "commands may fail. It was left alone; update it or FreeCAD."
        for name, oldest in NEEDED.items()
        if (0, 0, 0) < _release(target.versions.get(name, "")) < _release(oldest)
    ]


def fetch(target: Target, folder: Path) -> None:
    """Put what `target` lacks in `folder`, in versions that suit what it has."""
    with tempfile.TemporaryDirectory(prefix="hullgen-") as scratch:
        stand_ins = _stand_ins(target.versions, Path(scratch))
        constraints = Path(scratch, "constraints.txt")
        constraints.write_text("".join(f"{wheel.name.split('-')[0]} @ {wheel.as_uri()}\n" for wheel in stand_ins))
        command = [
            *(sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-input"),
            *("--no-user", "--no-compile", "--no-warn-conflicts", "--only-binary", ":all:"),
            *("--target", str(folder), "--constraint", str(constraints)),
            *("--python-version", "{}.{}".format(*target.python), *_platform_options(target)),
            *(f"{name}>={NEEDED[name]}" for name in target.lacking),
        ]
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace")
    if done.returncode:
        said = [line for line in done.stderr.splitlines() if line.strip()] or [f"status {done.returncode}"]
        cause = next((line for line in said if line.startswith("ERROR: ")), said[-1]).removeprefix("ERROR: ")
        raise InputError(
            f"pip could not fetch {', '.join(target.lacking)} for FreeCAD: {cause.rstrip('.')}. "
            "Check the connection, and run this again"
        )
    for wheel in stand_ins:
        shutil.rmtree(folder / wheel.name.replace("-py3-none-any.whl", ".dist-info"), ignore_errors=True)
    shutil.rmtree(folder / "bin", ignore_errors=True)  # scripts for our Python, not FreeCAD's


def _stand_ins(versions: Mapping[str, str], folder: Path) -> list[Path]:
    """An empty wheel for each package that FreeCAD has.

    pip cannot look into another program's Python. Held to these, it picks versions that suit FreeCAD's numpy and the
    rest, and fetches none of them.
    """
    wheels = {}
    for name, version in versions.items():
        name = re.sub(r"[-_.]+", "_", name).lower()
        # Some of Debian's packages call themselves 0.0.0, which nothing would accept.
        if not re.fullmatch(r"[a-z0-9](\w*[a-z0-9])?", name, re.ASCII) or not any(_release(version)):
            continue
        number = ".".join(map(str, _release(version)))
        wheels[name] = folder / f"{name}-{number}-py3-none-any.whl"
        with zipfile.ZipFile(wheels[name], "w") as wheel:
            about = f"{name}-{number}.dist-info"
            wheel.writestr(f"{about}/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: {number}\n")
            wheel.writestr(f"{about}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n")
            wheel.writestr(f"{about}/RECORD", "")
    return list(wheels.values())


def _platform_options(target: Target) -> list[str]:
    if target.machine is None:
        return ["--platform", "any"]
    if target.machine == platform.machine():
        return []
    # An Intel FreeCAD on an ARM machine, or the reverse.
    tags = {"darwin": "macosx_14_0_{}", "win32": "win_{}"}
    return ["--platform", tags.get(sys.platform, "manylinux_2_28_{}").format(target.machine.lower())]


def _release(version: str) -> tuple[int, ...]:
    match = re.match(r"\d+(\.\d+)*", version)
    return tuple(map(int, match[0].split("."))) if match else ()
