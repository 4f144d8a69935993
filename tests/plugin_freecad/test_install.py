"""hullgen freecad install and uninstall. pip is real, but its wheels come from the test environment."""

import json
import os
import re
import shlex
import shutil
import zipfile
from dataclasses import replace
from importlib.metadata import distribution
from pathlib import Path

import pytest

from hullgen.addon import installer, owned, packages
from hullgen.cli.main import run
from hullgen.errors import InputError
from tests.plugin_freecad.harness_installed import use_the_workbench
from tests.plugin_freecad.harness_session import CHECKOUT, Session, environment_for


@pytest.fixture(scope="module")
def wheels(tmp_path_factory):
    """Wheels repacked from installed packages, without their optional compiled parts. There is none of numpy."""
    folder = tmp_path_factory.mktemp("wheels")
    names = "trimesh ezdxf fonttools pyparsing typing_extensions openpyxl et_xmlfile reportlab charset_normalizer"
    for name in [*names.split(), "tomlkit"]:
        installed = distribution(name)
        about = f"{name}-{installed.version}.dist-info"
        with zipfile.ZipFile(folder / f"{name}-{installed.version}-py3-none-any.whl", "w") as wheel:
            for file in installed.files:
                if file.parts[0] not in ("..", about) and file.suffix not in (".pyc", ".so", ".pyd", ".c"):
                    wheel.write(file.locate(), file.as_posix())
            # With an index, pip goes back to a ReportLab that suits FreeCAD's Pillow. Here there is only one.
            wheel.writestr(f"{about}/METADATA", re.sub(r"pillow>=[\d.]+", "pillow", installed.read_text("METADATA")))
            wheel.writestr(f"{about}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n")
            wheel.writestr(f"{about}/RECORD", "")
    return folder


@pytest.fixture
def home(tmp_path, tmp_path_factory, monkeypatch, wheels):
    """A user folder, in an environment where no other can be found and pip stays off the network."""
    folder = tmp_path / "Şule's FreeCAD"
    folder.mkdir()
    environment = {name: value for name, value in environment_for(folder).items() if not name.startswith("PIP_")}
    for name in set(os.environ) - set(environment):
        monkeypatch.delenv(name)
    offline = {"PIP_CONFIG_FILE": os.devnull, "PIP_NO_INDEX": "1", "PIP_FIND_LINKS": wheels.as_uri()}
    for name, value in (environment | offline | {"HOME": str(tmp_path_factory.mktemp("home"))}).items():
        monkeypatch.setenv(name, value)
    return folder


@pytest.fixture
def complete(home):
    """A FreeCAD that lacks no package."""
    return replace(packages.assumed_target(home), lacking=())


def script(path, text):
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)
    return str(path)


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.mark.window
def test_the_installed_workbench_makes_a_hull_and_is_removed_again(
    freecad_program, home, tmp_path, capsys, monkeypatch
):
    program = ["--program", script(tmp_path / "launcher", f'exec {shlex.join(freecad_program)} "$@"')]
    assert run(["freecad", "install", *program, "--json"]) == 0
    (installed,) = json.loads(capsys.readouterr().out)["installed"]
    assert installed["addon"] == str(home / "Mod/hullgen")
    assert not {"numpy", "scipy"} & {path.name.split("-")[0] for path in home.glob("hullgen-packages/*/*")}

    monkeypatch.delenv("PIP_FIND_LINKS")  # the second time needs no wheels
    assert run(["freecad", "install", *program]) == 0
    with Session(freecad_program, window=True, home=home, packages=()) as session:
        tag, library, trimesh, numpy = session.call(use_the_workbench)
    assert Path(library).is_relative_to(home / "Mod/hullgen")
    assert Path(trimesh).is_relative_to(home / "hullgen-packages" / tag) == ("trimesh" in installed["packages"])
    assert not Path(numpy).is_relative_to(home)

    assert run(["freecad", "uninstall", *program]) == 0
    assert not list(home.rglob("*hullgen*"))


def test_a_freecad_that_cannot_be_asked_gets_packages_for_any_python(home, monkeypatch, capsys):
    monkeypatch.setattr(installer.places, "usual_programs", lambda *_: [])
    (home / "v1-1").mkdir()
    assert run(["freecad", "install"]) == 0
    assert "assumed" in capsys.readouterr().out
    fetched = {path.name for path in (home / "v1-1/hullgen-packages/py3").iterdir()}
    assert {"trimesh", "ezdxf", "openpyxl", "et_xmlfile", "reportlab", "tomlkit"} <= fetched
    assert not any(name.startswith("numpy") for name in fetched)
    assert run(["freecad", "uninstall"]) == 0
    assert list(home.rglob("*")) == [home / "v1-1", home / "v1-1/Mod"]


def test_a_failed_fetch_leaves_the_earlier_install_whole(home, complete, monkeypatch):
    installer.install(complete)
    (home / "Mod/hullgen/package.xml").write_text("the earlier one")
    before = contents(home)
    monkeypatch.delenv("PIP_FIND_LINKS")
    with pytest.raises(InputError, match="pip could not fetch ezdxf, openpyxl, reportlab, tomlkit, trimesh"):
        installer.install(packages.assumed_target(home))
    assert contents(home) == before


@pytest.mark.parametrize("failing", [1, 2, 3, 4])
@pytest.mark.parametrize("fault", [PermissionError(13, "in use"), KeyboardInterrupt()])
def test_a_folder_that_cannot_be_moved_leaves_all_as_it_was(tmp_path, monkeypatch, failing, fault):
    def fillers(text):
        return {tmp_path / name: lambda new: str((new / "file").write_text(text)) for name in ("one", "two")}

    def rename(source, destination):
        moves.append(source)
        if len(moves) == failing:
            raise fault
        os.rename(source, destination)  # noqa: PTH104

    owned.replace_together(fillers("earlier"))
    before, moves = contents(tmp_path), []
    monkeypatch.setattr(Path, "rename", rename)
    with pytest.raises(InputError if isinstance(fault, OSError) else KeyboardInterrupt):
        owned.replace_together(fillers("later"))
    assert contents(tmp_path) == before


def test_a_users_files_outlive_an_update_and_an_uninstall(home, complete):
    installer.install(complete)
    mine = home / "Mod/hullgen/tables/mine.csv"
    mine.write_text("mine")
    installer.install(complete)
    _, notes = installer.uninstall(None, home)
    assert "tables/mine.csv" in notes[0]
    assert mine.read_text() == "mine"
    assert {path.name for path in home.rglob("*") if path.is_file()} == {"mine.csv", owned.RECORD}
    installer.install(complete)
    assert mine.exists() and (home / "Mod/hullgen/package.xml").exists()


def test_an_update_drops_the_files_of_the_version_before(home, complete):
    """The record is written out here as version 1 had it."""
    addon = home / "Mod/hullgen"
    addon.mkdir(parents=True)
    (addon / "gone.py").touch()
    (addon / "hullgen-installed.json").write_text('{"version": 1, "purpose": "hullgen 0.1.0", "files": ["gone.py"]}')
    installer.install(complete)
    assert not (addon / "gone.py").exists() and (addon / "package.xml").exists()


@pytest.mark.parametrize(("name", "linked"), [("hullgen", False), ("hullgen-main", False), ("hullgen", True)])
def test_a_users_clone_is_never_touched(home, complete, tmp_path, name, linked):
    clone = tmp_path / "clone" if linked else home / "Mod" / name
    shutil.copytree(CHECKOUT / "plugin_freecad", clone / "plugin_freecad")
    if linked:
        (home / "Mod").mkdir()
        (home / "Mod" / name).symlink_to(clone)
    before = contents(tmp_path)
    assert "your own copy" in installer.install(complete).notes[0]
    removed, notes = installer.uninstall(None, home)
    assert removed == [] and "your own copy" in notes[0]
    assert contents(tmp_path) == before


@pytest.mark.parametrize(
    ("name", "text"),
    [("notes.txt", "mine"), *((owned.RECORD, text) for text in ("", "[]", '{"version": 2, "files": []}'))],
)
def test_a_folder_that_is_not_known_to_be_ours_is_not_replaced(home, complete, name, text):
    (home / "Mod/hullgen").mkdir(parents=True)
    (home / "Mod/hullgen" / name).write_text(text)
    before = contents(home)
    with pytest.raises(InputError, match="Mod/hullgen"):
        installer.install(complete)
    assert contents(home) == before


@pytest.mark.parametrize(
    ("change", "words"), [({"python": (3, 8)}, "has Python 3.8"), ({"lacking": ("numpy",)}, "cannot import numpy")]
)
def test_a_freecad_that_cannot_run_hullgen_is_refused(complete, monkeypatch, change, words):
    monkeypatch.setattr(installer, "_ask_programs", lambda _: ([replace(complete, **change)], []))
    with pytest.raises(InputError, match=words):
        installer.find_targets(None, None)


def test_an_old_package_of_freecads_own_is_named(complete):
    (note,) = packages.outdated(replace(complete, versions={"ezdxf": "0.18.1", "scipy": "1.10.1", "numpy": "1.24.2"}))
    assert "ezdxf 0.18.1" in note


def test_a_wrong_program_or_folder_gets_one_line(home, tmp_path, capsys):
    for options, words in [
        (["--program", str(tmp_path / "absent")], "there is no FreeCAD at"),
        (["--program", script(tmp_path / "other", "echo no such option >&2")], "no such option"),
        (["--folder", str(tmp_path / "absent")], "there is no folder"),
    ]:
        assert run(["freecad", "install", *options]) == 2
        (line,) = capsys.readouterr().err.splitlines()
        assert words in line
    assert not list(home.iterdir())
