"""The one error that users are meant to see, and the checks that raise it."""

import math


class InputError(ValueError):
    """Bad input. The message is one line that names the cause and, where there is one, the valid range."""


def require_finite(name: str, value: float) -> float:
    """Return `value` as a float, refusing text, NaN and infinity."""
    try:
        number = float(value)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be a number, not {value!r}") from None
    if not math.isfinite(number):
        raise InputError(f"{name} must be a finite number, not {number}")
    return number


def require_positive(name: str, value: float, unit: str = "") -> float:
    """Return `value` as a float, refusing all but finite numbers above zero."""
    try:
        number = float(value)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be a number above 0, not {value!r}") from None
    if not (math.isfinite(number) and number > 0):
        raise InputError(f"{name} must be a finite number above {f'0 {unit}'.strip()}, not {number:g}")
    return number


def require_within(name: str, value: float, low: float, high: float, unit: str = "") -> float:
    """Return `value` as a float, refusing all outside `low` to `high`, both included."""
    try:
        number = float(value)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be a number from {low:g} to {high:g}, not {value!r}") from None
    if not low <= number <= high:
        raise InputError(f"{name} must be from {low:g} to {f'{high:g} {unit}'.strip()}, not {number:g}")
    return number
