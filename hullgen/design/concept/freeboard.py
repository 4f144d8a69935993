"""The least summer freeboard of a type B ship, by the International Convention on Load Lines, 1966."""

from functools import cache

import numpy as np

from hullgen.published import read_published

SUPERSTRUCTURE = 0.25  # of the length: a forecastle and a poop, of standard height
LENGTHS = (24.0, 365.0)  # m: the table's
_DEDUCTED = 0.175  # regulation 37, as amended, for that length of superstructure


def required_freeboard(length: float, depth: float, cb: float) -> float:
    """In metres, with standard sheer. `cb` is the block coefficient at 85 % of the depth."""
    basic = np.interp(length, *_table()) + 7.5 * max(100 - length, 0) * (0.35 - SUPERSTRUCTURE)  # regulations 28, 29
    fullness = (min(max(cb, 0.68), 1) + 0.68) / 1.36  # 30
    deep = max(depth - length / 15, 0) * min(length / 0.48, 250)  # 31
    deduction = _DEDUCTED * np.interp(length, (24, 85, 122), (350, 860, 1070))
    return float(basic * fullness + deep - deduction) / 1000


@cache
def _table() -> tuple[list[float], list[float]]:
    rows = read_published("concept_freeboard.csv")
    return [float(row["length"]) for row in rows], [float(row["freeboard_mm"]) for row in rows]
