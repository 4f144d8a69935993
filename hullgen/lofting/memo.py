"""Work that is done once for each hull, however many files ask for it."""

import weakref
from collections.abc import Callable
from functools import wraps
from typing import TypeVar

from hullgen.geometry.hull import Hull

Result = TypeVar("Result")


def once_per_hull(function: Callable[[Hull], Result]) -> Callable[[Hull], Result]:
    """Keep a function's result for as long as its hull lives. The result must not refer to the hull."""
    results: dict[int, Result] = {}  # by identity, since a hull is frozen but has no hash

    @wraps(function)
    def remembered(hull: Hull) -> Result:
        if id(hull) not in results:
            results[id(hull)] = function(hull)
            weakref.finalize(hull, results.pop, id(hull), None)
        return results[id(hull)]

    return remembered
