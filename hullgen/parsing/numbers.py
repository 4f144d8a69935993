"""Numbers, lists and ranges as people type them, with a decimal point or a decimal comma."""

import math
import re
from decimal import Decimal
from itertools import pairwise

from hullgen.errors import InputError

MOST_VALUES = 10_000

_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d{1,3})?", re.IGNORECASE | re.ASCII)
_MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")


def parse_number(text: str) -> float:
    """One finite number; 0,62 is 0.62."""
    return float(_decimal(text))


def parse_large_number(text: str) -> float:
    """A quantity that may run into thousands, as tonnes do, so that 8,635 has two meanings and is refused."""
    if _MAYBE_THOUSANDS.fullmatch(text.strip()):
        raise InputError(f"{text} has two meanings: write {text.replace(',', '')} or {text.replace(',', '.')}")
    return parse_number(text)


def parse_numbers(text: str) -> list[float]:
    """Numbers and ranges START:END:STEP, parted by semicolons or spaces, or by commas where none can be decimal."""
    values: list[float] = []
    for item in _items(re.sub(r"\s*:\s*", ":", text.strip())):
        values += _range(item) if ":" in item else [parse_number(item)]
        if len(values) > MOST_VALUES:
            break
    if not 1 <= len(values) <= MOST_VALUES:
        raise InputError(f"give from 1 to {MOST_VALUES} values, such as 0:90:5")
    return values


def _items(text: str) -> list[str]:
    if re.search(r"[;\s]", text):
        return [item for item in re.split(r",?\s+|;", text) if item]
    if ":" in text or "," not in text:
        return [text] if text else []
    items = text.split(",")
    if "." not in text:
        if len(items) == 2:
            raise InputError(
                f'{text} has two meanings: write {".".join(items)} or, with the quotes, "{" ".join(items)}"'
            )
        # 1,5,2,5 is more likely 1.5 and 2.5 than a list that goes back on itself.
        numbers = [parse_number(item) for item in items]
        if len({(b > a) - (b < a) for a, b in pairwise(numbers)}) > 1:
            raise InputError(f'the commas in {text} may be decimal: part the values with spaces, as in "1,5 2,5"')
    return items


def _range(text: str) -> list[float]:
    """Both ends are included, so the last step may be a short one."""
    parts = text.split(":")
    if len(parts) != 3:
        raise InputError(f"a range is START:END:STEP, such as 0:90:5, not {text}")
    start, end, step = map(_decimal, parts)
    if step == 0 or (end - start) * step < 0:
        raise InputError(f"the step in {text} must be {'above' if end >= start else 'below'} 0 to reach the end")
    steps = math.ceil((end - start) / step)
    if steps >= MOST_VALUES:
        raise InputError(f"{text} must give from 1 to {MOST_VALUES} values: take a longer step")
    return [*(float(start + number * step) for number in range(steps)), float(end)]


def _decimal(text: str) -> Decimal:
    """Decimal, so that 0.56:0.68:0.04 lands exactly on its end."""
    plain = text.strip().replace("−", "-")
    if not _NUMBER.fullmatch(plain) or not math.isfinite(number := Decimal(plain.replace(",", "."))):
        raise InputError(f"{text!r} is not a finite number: write it as 24.5 or 24,5, with no unit or thousands mark")
    return number
