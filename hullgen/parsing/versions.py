"""The check of a stored file's version, which every reader shares."""

from hullgen.errors import InputError


def require_version(stated: object, newest: int) -> int:
    """The version that a file states, refusing one that is no version or is later than `newest`."""
    if isinstance(stated, bool) or not isinstance(stated, int | float) or not (stated >= 1 and stated % 1 == 0):
        shown = f"{stated:g}" if isinstance(stated, float) else repr(stated)
        raise InputError(f"version must be a whole number from 1 to {newest}, not {shown}")
    if stated > newest:
        raise InputError(f"the file has version {int(stated)}, and this hullgen reads up to {newest}; upgrade hullgen")
    return int(stated)
