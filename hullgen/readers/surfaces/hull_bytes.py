"""The bytes of a hull file, with the refusals that need no parser."""

import codecs
from pathlib import Path

from hullgen.errors import InputError

UTF16_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)


def read_bytes(path: Path, limit: int, kind: str) -> bytes:
    """Refuse a file that is missing, empty, or longer than `limit` bytes."""
    try:
        if path.stat().st_size > limit:
            raise InputError(f"{path} is too large: {kind} file may hold up to {limit // 10**6} MB")
        if not path.is_file():
            raise InputError(f"cannot read {path}: it is not a plain file")
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if not data or data.isspace():
        raise InputError(f"{path} is empty")
    return data


def cut_short(path: Path, kind: str, sign: str = "") -> InputError:
    return InputError(f"{path} is damaged, cut short or not {kind}: {sign + '; ' if sign else ''}export it again")
