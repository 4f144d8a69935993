"""Matplotlib's settings, held at their defaults so that a user's matplotlibrc or style changes no file."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from threading import RLock
from typing import Any

_OURS = {"svg.hashsalt": "hullgen"}  # or the names inside an SVG would be random
_LOCK = RLock()  # the settings are global, so two threads would put back each other's


@contextmanager
def default_settings(changes: Mapping[str, Any] | None = None) -> Iterator[None]:
    """Matplotlib's default settings with these `changes`, as a context or a decorator. The caller's come back after.

    Matplotlib reads its settings both when a figure is made and when it is drawn, so both belong inside.
    """
    import matplotlib

    # Reading the backend would load pyplot, and no figure of ours uses one.
    wanted: dict[Any, Any] = {key: value for key, value in dict.items(matplotlib.rcParamsDefault) if key != "backend"}
    wanted.update(_OURS, **(changes or {}))
    with _LOCK:
        present = dict(dict.items(matplotlib.rcParams))
        with matplotlib.rc_context({key: value for key, value in wanted.items() if present.get(key) != value}):
            yield
