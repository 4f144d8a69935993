"""Folders that list what we put in them, so that we replace and remove that and nothing else."""

import json
import os
import secrets
import shutil
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from hullgen.errors import InputError

RECORD = "hullgen-installed.json"
VERSION = 1


def record_of(folder: Path) -> dict[str, Any] | None:
    """What we recorded in `folder`, or None if it is not ours. A link or a git clone never is."""
    if folder.is_symlink() or (folder / ".git").exists() or not (folder / RECORD).is_file():
        return None
    with suppress(ValueError, KeyError, TypeError):
        record = json.loads((folder / RECORD).read_bytes())
        files = record["files"]
        if record["version"] == VERSION and isinstance(files, list) and all(isinstance(name, str) for name in files):
            return record
    raise InputError(f"{folder / RECORD} is damaged or from a newer hullgen; delete {folder}, and run this again")


def is_whole(folder: Path, purpose: str) -> bool:
    """Whether we filled `folder` for this purpose, and every file is still there."""
    record = record_of(folder)
    if record is None or record.get("purpose") != purpose:
        return False
    return all((folder / name).is_file() for name in record["files"])


def replace_together(fillers: Mapping[Path, Callable[[Path], str]]) -> None:
    """Make each folder anew: all of them, or none. Files that a user added are carried over.

    A filler gets an empty folder, and returns a line on its purpose for the record.
    """
    for folder in fillers:
        if os.path.lexists(folder) and record_of(folder) is None and (folder.is_file() or any(folder.iterdir())):
            raise InputError(
                f"{folder} was not put there by 'hullgen freecad install'; move it away, and run this again"
            )
    # FreeCAD takes no notice of a folder in Mod/ whose package.xml lies one level deeper.
    stages = {folder: folder.parent / f".hullgen-{secrets.token_hex(4)}" for folder in fillers}
    created = [parent for folder in fillers for parent in folder.parents if not parent.exists()]
    try:
        for folder, fill in fillers.items():
            new = stages[folder] / "new"
            new.mkdir(parents=True)
            purpose = fill(new)
            record = {"version": VERSION, "purpose": purpose, "files": sorted(_files(new))}
            (new / RECORD).write_text(json.dumps(record, indent=1), encoding="utf-8")
            for name in _foreign_files(folder):
                (new / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy2(folder / name, new / name, follow_symlinks=False)
        _swap(stages)
    except OSError as error:
        raise InputError(
            f"cannot write {error.filename or folder}: {error.strerror or error}; close FreeCAD, and run this again"
        ) from error
    finally:
        for folder, stage in stages.items():
            if folder.exists() or not (stage / "old").exists():  # never the only copy of the earlier install
                shutil.rmtree(stage, ignore_errors=True)
        for parent in created:
            with suppress(OSError):
                parent.rmdir()  # succeeds only where nothing came of the run


def remove(folder: Path) -> list[str]:
    """Remove our files from a folder of ours, and return those of the user's, which stay."""
    foreign = _foreign_files(folder)
    for name in _files(folder) - {*foreign, RECORD}:
        (folder / name).unlink()
    # An empty package would still be imported, and would hide a clone's.
    for inner, _, _ in os.walk(folder, topdown=False):
        with suppress(OSError):
            Path(inner).rmdir()
    if foreign:  # the record stays, so that the next install knows the folder
        (folder / RECORD).write_text(json.dumps({"version": VERSION, "files": []}), encoding="utf-8")
    else:
        (folder / RECORD).unlink()  # last, so that a removal that fails can be repeated
        folder.rmdir()
    return foreign


def _swap(stages: Mapping[Path, Path]) -> None:
    try:
        for folder, stage in stages.items():
            if folder.exists():
                folder.rename(stage / "old")
            (stage / "new").rename(folder)
    except BaseException:
        for folder, stage in stages.items():
            if not (stage / "new").exists():
                folder.rename(stage / "new")
            if (stage / "old").exists():
                (stage / "old").rename(folder)
        raise


def _files(folder: Path) -> set[str]:
    """The files and links under `folder`. Links are not followed."""
    paths = (Path(inner, name) for inner, folders, files in os.walk(folder) for name in folders + files)
    return {path.relative_to(folder).as_posix() for path in paths if path.is_symlink() or not path.is_dir()}


def _foreign_files(folder: Path) -> list[str]:
    record = record_of(folder)
    ours = {RECORD, *(record["files"] if record else ())}
    return sorted(name for name in _files(folder) - ours if "__pycache__" not in name.split("/"))
