"""Finding FreeCAD in the folders that each system's installer makes, laid out here as empty files."""

import re
import tomllib
from xml.etree import ElementTree

import pytest

import hullgen
from hullgen.addon import packages, places
from tests.plugin_freecad.harness_session import CHECKOUT


def make(path):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.touch(0o755)
    return str(path)


@pytest.mark.parametrize(
    ("system", "folder"),
    [
        ("linux", ".local/share/FreeCAD"),
        ("linux", ".var/app/org.freecad.FreeCAD/data/FreeCAD"),
        ("linux", "snap/freecad/common"),
        ("win32", "AppData/Roaming/FreeCAD"),
        ("darwin", "Library/Application Support/FreeCAD"),
    ],
)
def test_the_user_folder_is_found_with_the_newest_version_last(tmp_path, system, folder):
    assert places.usual_folders(system, tmp_path, {}) == []
    base = tmp_path / folder
    for name in ("Mod", "v1-10", "v1-2"):
        (base / name).mkdir(parents=True)
    assert places.usual_folders(system, tmp_path, {}) == [[base, base / "v1-2", base / "v1-10"]]


@pytest.mark.parametrize(
    ("system", "program", "named"),
    [
        ("linux", "Applications/FreeCAD_1.0.2-x86_64.AppImage", "Applications/FreeCAD_1.0.2-x86_64.AppImage"),
        ("linux", "path/freecad.cmd", "path/freecad"),
        ("win32", "Program Files/FreeCAD 1.0/bin/FreeCADCmd.exe", "Program Files/FreeCAD 1.0/bin/FreeCAD.exe"),
        ("win32", "Local/Programs/FreeCAD 1.1/bin/FreeCADCmd.exe", "Local/Programs/FreeCAD 1.1"),
        ("darwin", "Applications/FreeCAD.app/Contents/Resources/bin/freecadcmd", "Applications/FreeCAD.app"),
    ],
)
def test_the_console_program_is_found_unasked_and_from_what_a_user_names(tmp_path, system, program, named):
    console = make(tmp_path / program)
    folders = {"PATH": "path", "PROGRAMFILES": "Program Files", "LOCALAPPDATA": "Local"}
    environment = {name: str(tmp_path / folder) for name, folder in folders.items()}
    assert (console,) in places.usual_programs(system, tmp_path, environment)
    assert places.named_program(str(tmp_path / named)) == (console,)


def test_a_flatpak_is_run_through_flatpak(tmp_path):
    flatpak = make(tmp_path / "path/flatpak")
    (tmp_path / ".local/share/flatpak/app/org.freecad.FreeCAD").mkdir(parents=True)
    found = places.usual_programs("linux", tmp_path, {"PATH": str(tmp_path / "path")})
    assert (flatpak, "run", "--command=FreeCADCmd", "org.freecad.FreeCAD") in found


def test_the_addon_and_the_project_name_the_same_version_and_packages():
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text())["project"]
    oldest = dict(re.split(">=|,", line)[:2] for line in project["dependencies"])
    outside_freecad = {"cadquery", "cadquery-ocp", "pip", "pyarrow", "pymoo", "rich", "shapely", "typer"}
    assert {name: oldest[name] for name in oldest.keys() - outside_freecad} == packages.NEEDED
    assert set((CHECKOUT / "requirements.txt").read_text().split()) == set(packages.NEEDED)
    assert ElementTree.parse(CHECKOUT / "package.xml").findtext("{*}version") == hullgen.__version__
