"""What the project declares that it needs, against what it imports and what run.py lets through."""

import ast
import importlib.util
import re
import sys
import tomllib
from pathlib import Path
from types import SimpleNamespace

import pytest

from hullgen.addon import packages

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def imported_in(folder):
    for path in (ROOT / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                yield from (alias.name.split(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                yield node.module.split(".")[0]


def test_all_that_is_imported_is_declared():
    extras = PROJECT["optional-dependencies"]
    declared = {re.match(r"[\w-]+", line)[0] for line in PROJECT["dependencies"] + extras["dask"] + extras["rhino"]}
    ours = {"hullgen", "exporters", *sys.stdlib_module_names}
    distributions = {"OCP": "cadquery-ocp", "distributed": "dask"}
    assert {
        distributions.get(name, name) for name in {*imported_in("hullgen"), *imported_in("exporters")} - ours
    } <= declared
    freecads = {"freecad", "FreeCAD", "FreeCADGui", "Mesh", "MeshPart", "Part", "PySide", "pivy"}
    assert set(imported_in("plugin_freecad")) - ours - freecads <= set(packages.NEEDED)


@pytest.fixture
def launcher():
    spec = importlib.util.spec_from_file_location("launcher", ROOT / "run.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def pretend(launcher, version, build, libc=("glibc", "2.31"), free_threaded=0):
    launcher.sys = SimpleNamespace(version_info=version, maxsize=2**63 - 1, exit=sys.exit)
    launcher.sysconfig = SimpleNamespace(get_platform=lambda: build, get_config_var=lambda _: free_threaded)
    launcher.platform = SimpleNamespace(
        python_implementation=lambda: "CPython", machine=lambda: build.split("-")[-1], libc_ver=lambda: libc
    )


def test_the_launcher_the_addon_and_the_project_name_the_same_pythons(launcher):
    (_, oldest), (_, newest) = launcher.OLDEST_PYTHON, launcher.NEWEST_PYTHON
    assert PROJECT["requires-python"] == f">=3.{oldest},<3.{newest + 1}"
    assert packages.OLDEST_PYTHON == launcher.OLDEST_PYTHON


@pytest.mark.parametrize(
    "machine",
    [
        ((3, 11), "linux-x86_64"),
        ((3, 14), "linux-aarch64", ("glibc", "2.41.9000")),
        ((3, 14), "win-amd64"),
        ((3, 14), "macosx-11.0-arm64"),
        ((3, 13), "macosx-11.0-x86_64"),
    ],
)
def test_a_machine_with_wheels_is_let_through(launcher, machine):
    pretend(launcher, *machine)
    assert launcher.why_no_install() == ""


@pytest.mark.parametrize(
    ("machine", "words"),
    [
        (((3, 10), "linux-x86_64"), "3.11 to 3.14, and this is 3.10"),
        (((3, 15), "win-amd64"), "3.11 to 3.14, and this is 3.15"),
        (((3, 14), "win-amd64", None, 1), "standard build"),
        (((3, 12), "win-arm64"), "x64"),
        (((3, 12), "win32"), "64-bit"),
        (((3, 14), "macosx-11.0-x86_64"), "3.13 or older"),
        (((3, 12), "linux-x86_64", ("glibc", "2.28")), "has glibc 2.28"),
        (((3, 12), "linux-x86_64", ("", "")), "another C library"),
        (((3, 12), "linux-armv7l"), "linux-armv7l"),
    ],
)
def test_a_machine_without_wheels_is_told_before_anything_is_installed(launcher, tmp_path, machine, words):
    pretend(launcher, *machine)
    launcher.ENVIRONMENT, launcher.PYTHON = tmp_path / "venv", tmp_path / "venv/python"
    with pytest.raises(SystemExit, match=words):
        launcher.set_up("")
    assert not list(tmp_path.iterdir())
