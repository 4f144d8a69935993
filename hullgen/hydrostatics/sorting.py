"""Grouping equal keys and equal points, which is most of the cost of checking a large mesh."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from hullgen.constants import Array

Indices = NDArray[np.intp]

_HASH_FACTOR = np.uint64(0x9E3779B97F4A7C15)  # 2^64 over the golden ratio


def sort_keys(keys: NDArray[np.int64]) -> tuple[Indices, NDArray[np.int64]]:
    """The stable order of keys that are not negative, and the keys in that order."""
    bits = len(keys).bit_length()
    if int(keys.max(initial=0)).bit_length() + bits > 63:
        order = np.argsort(keys, kind="stable")
        return order, keys[order]
    # Sorting keys that carry their place in their low bits is several times faster than argsort.
    packed = keys << bits
    packed |= np.arange(len(keys))
    packed.sort()
    return (packed & (1 << bits) - 1).astype(np.intp, copy=False), packed >> bits


def run_starts(ranked: NDArray[Any]) -> NDArray[np.bool_]:
    """Where each run of equal values begins."""
    starts = np.ones(len(ranked), dtype=bool)
    starts[1:] = ranked[1:] != ranked[:-1]
    return starts


def first_equal(points: Array) -> Indices:
    """For each point (N, 3), the index of the first that equals it."""
    columns = np.add(points.T, 0.0, order="C", dtype=float)  # adding zero turns -0.0 into 0.0
    order, hashes = sort_keys(_hashes(columns))
    first = _first_of_runs(order, run_starts(hashes))
    if any((column.take(first) != column).any() for column in columns):  # two points share a hash
        order = np.lexsort(columns)
        first = _first_of_runs(order, np.logical_or.reduce([run_starts(column[order]) for column in columns]))
    return first


def _hashes(columns: Array) -> NDArray[np.int64]:
    """A number for each point (3, N), short enough for the quick way of `sort_keys`."""
    mixed = np.zeros(columns.shape[1], dtype=np.uint64)
    for column in columns.view(np.uint64):
        mixed ^= column
        mixed ^= mixed >> np.uint64(32)
        mixed *= _HASH_FACTOR
    return (mixed >> np.uint64(len(mixed).bit_length() + 1)).view(np.int64)


def _first_of_runs(order: Indices, begins: NDArray[np.bool_]) -> Indices:
    starts = np.flatnonzero(begins)
    first = np.empty_like(order)
    first[order] = np.repeat(order.take(starts), np.diff(starts, append=len(order)))
    return first
