"""Writing a set of files so that a failed or interrupted run leaves the earlier set whole."""

import secrets
import shutil
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path

from hullgen.errors import InputError

Writer = Callable[[Path], object]


def write_together(
    folder: Path, writers: Mapping[str, Writer], progress: Callable[[int, int], None] | None = None
) -> None:
    """Have each writer make the file of its name in `folder`: all of them, or none.

    The files are made in a hidden folder inside `folder`, and then renamed over the earlier ones. `progress` is called
    with the number that are done, and their total.
    """
    # Not mkdtemp: on Windows its files would keep their owner-only permissions when moved out.
    staging = folder / f".hullgen-{secrets.token_hex(4)}"
    new, old = staging / "new", staging / "old"
    created: list[Path] = []
    try:
        created = [path for path in (folder, *folder.parents) if not path.exists()]
        new.mkdir(parents=True)
        old.mkdir()
        for done, (name, write) in enumerate(writers.items()):
            if progress:
                progress(done, len(writers))
            write(new / name)
        _swap(folder, new, old, list(writers))
    except OSError as error:
        raise InputError(f"cannot write in {folder}: {error.strerror or error}; choose another folder") from error
    finally:
        shutil.rmtree(staging, ignore_errors=True)
        for path in created:
            with suppress(OSError):
                path.rmdir()  # succeeds only where nothing came of the run


def _swap(folder: Path, new: Path, old: Path, names: list[str]) -> None:
    """Rename the new files into place, and put the old ones back if one of them will not go."""
    begun = []
    try:
        for name in names:
            if (folder / name).exists():
                shutil.copy2(folder / name, old / name)
            begun.append(name)
            (new / name).replace(folder / name)
    except BaseException as error:
        for replaced in (name for name in begun if not (new / name).exists()):
            if (old / replaced).exists():
                (old / replaced).replace(folder / replaced)
            else:
                (folder / replaced).unlink()
        if isinstance(error, OSError):
            raise InputError(
                f"cannot replace {folder / name}: {error.strerror}; close or move it, or choose another folder"
            ) from error
        raise
