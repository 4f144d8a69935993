"""A file that only one run has at a time. The system lifts the lock when its holder ends, however that comes."""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from hullgen.errors import InputError

_FAR = 2**31 - 2  # Windows bars reading of a locked byte, so ours lies beyond the rows of nearly any file


@contextmanager
def locked_file(path: Path, shown: Path) -> Iterator[BinaryIO]:
    """The file, open to read and write. It is made if need be, and removed if it is left empty."""
    file = _open_locked(path, shown)
    try:
        yield file
    finally:
        empty = still_at(file, path) and not os.fstat(file.fileno()).st_size
        if sys.platform == "win32":  # which removes no file that is open, ours or the next run's
            file.close()
        if empty:
            with suppress(OSError):
                path.unlink()
        file.close()


def still_at(file: BinaryIO, path: Path) -> bool:
    try:
        return os.path.samestat(os.fstat(file.fileno()), path.stat())
    except FileNotFoundError:
        return False


def _open_locked(path: Path, shown: Path) -> BinaryIO:
    while True:
        file = os.fdopen(os.open(path, os.O_RDWR | os.O_CREAT | getattr(os, "O_BINARY", 0), 0o666), "r+b")
        try:
            _lock(file.fileno())
        except OSError as error:
            file.close()
            if error.errno in (errno.EAGAIN, errno.EACCES):
                raise InputError(f"another run is writing {shown}: wait for it, or choose another name") from None
            raise InputError(f"cannot lock {shown}: {error.strerror}; choose a folder on another disk") from None
        if still_at(file, path):
            return file
        file.close()  # the last holder removed it just as we opened it


def _lock(descriptor: int) -> None:
    if sys.platform == "win32":
        import msvcrt

        os.lseek(descriptor, _FAR, os.SEEK_SET)
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        os.lseek(descriptor, 0, os.SEEK_SET)
    else:
        import fcntl

        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
