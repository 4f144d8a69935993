"""Tell a sheer from the rim of any other hole, and lay a deck on it.

A lid on the wrong hole would give a wrong figure quietly, so a rim must pass every test here.
"""

import numpy as np

from hullgen.constants import Array
from hullgen.geometry.polylines import distances_along, evenly, length_of
from hullgen.hydrostatics.closure import Indices
from hullgen.readers.surfaces.rims import Rim

LEAST_LENGTH = 0.75  # of the whole; a bulb or a reverse transom reaches past the sheer
LEAST_BREADTH = 0.6  # of its own hull's, which allows for tumblehome
LEAST_HEIGHT = 1 / 3  # of the whole, at the sheer's lowest point
STEEPEST_FALL = 0.4  # towards an end, in profile: 22 degrees. A reverse transom is steeper, a reverse sheer far less so
SLACK = 0.02  # of the height, length or area, whichever is tested


class NoDeck(Exception):
    """Why a hole is not an open deck."""


def lay_deck(vertices: Array, faces: Indices, rim: Rim, body: Array) -> Indices:
    """Faces that run straight across from sheer to sheer. `body` holds the vertices that are joined to the rim."""
    points = vertices[rim.vertices]
    length, _, height = np.ptp(vertices, axis=0)
    if np.ptp(points[:, 0]) < LEAST_LENGTH * length or np.ptp(points[:, 1]) <= LEAST_BREADTH * np.ptp(body[:, 1]):
        raise NoDeck("it is too short or too narrow")
    if points[:, 2].max() < vertices[:, 2].max() - height / 2 or points[:, 2].mean() < body[:, 2].min() + height / 3:
        raise NoDeck("it lies low: the bottom is missing, or the hull is upside down and needs its axes given")
    if not rim.simple:
        raise NoDeck("its rim touches itself, where another hole joins it")
    middle = (body[:, 1].min() + body[:, 1].max()) / 2
    port, starboard = _split(vertices, rim.vertices, middle)

    # Both lines run on to the centreline, so that they compare however the ends are meshed.
    left, right = vertices[port[[0, -1]]], vertices[starboard[[0, -1]]]
    ends = left + (right - left) * ((left[:, 1] - middle) / (left[:, 1] - right[:, 1]))[:, None]
    sheers = [np.vstack([ends[0], vertices[side], ends[1]]) for side in (port, starboard)]
    for sheer in sheers:
        _require_sheer(sheer, length, height)
    if points[:, 2].min() < body[:, 2].min() + LEAST_HEIGHT * height:
        raise NoDeck(f"its rim comes down to z = {points[:, 2].min():.3f}, too near the bottom")
    _require_alike(sheers, middle, SLACK * height)
    _require_on_top(vertices[faces], sheers, length, height)
    return _rungs(vertices, port, starboard)


def _split(vertices: Array, loop: Indices, middle: float) -> tuple[Indices, Indices]:
    """The port and starboard parts of a loop, each from aft."""
    y = vertices[loop, 1] - middle
    to_port = y > 1e-6 * np.ptp(y)
    starts = np.flatnonzero(to_port & ~np.roll(to_port, 1))
    if len(starts) != 1:
        raise NoDeck("its rim does not run once along each side")
    port, starboard = np.split(np.roll(loop, -starts[0]), [int(to_port.sum())])
    return (port, starboard[::-1]) if vertices[port[0], 0] < vertices[port[-1], 0] else (port[::-1], starboard)


def _require_sheer(line: Array, length: float, height: float) -> None:
    """A sheer may step or sweep up towards an end, as at a forecastle. One that drops away there is a missing end."""
    run, _, rise = np.diff(line, axis=0).T
    aft = line[:-1, 0] + line[1:, 0] < line[:, 0].min() + line[:, 0].max()
    fall = np.where(aft, rise, -rise)
    fall[fall <= STEEPEST_FALL * np.abs(run)] = 0
    if fall.sum() > SLACK * height:
        raise NoDeck(
            f"its rim drops steeply at x = {line[fall.argmax(), 0]:.3f}, "
            "as at an open transom, a missing bow or a gap in the side"
        )
    if -run[run < 0].sum() > SLACK * length:
        raise NoDeck(f"its rim doubles back at x = {line[run.argmin(), 0]:.3f}")


def _require_alike(sheers: list[Array], middle: float, tolerance: float) -> None:
    from scipy.spatial import cKDTree

    lines = []
    for sheer in sheers:
        x, y, z = evenly(sheer, int(min(10 * length_of(sheer) / tolerance, 100_000)) + 2).T
        lines.append(np.column_stack([x, np.abs(y - middle), z]))
    for one, other in (lines, lines[::-1]):
        gaps = cKDTree(other).query(one, distance_upper_bound=tolerance)[0]
        if np.isinf(gaps).any():
            raise NoDeck(
                f"its two sides differ from x = {one[gaps.argmax(), 0]:.3f}: "
                "a side has a gap, or the hull is not upright and needs its axes given"
            )


def _require_on_top(triangles: Array, sheers: list[Array], length: float, height: float) -> None:
    """Nothing but the like of a stem head may stand above the sheer."""
    x, _, z = triangles.mean(axis=1).T
    top = np.max(
        [
            np.interp(x + shift, np.maximum.accumulate(sheer[:, 0]), sheer[:, 2])
            for sheer in sheers
            for shift in (-SLACK * length, SLACK * length)
        ],
        axis=0,
    )
    areas = np.linalg.norm(np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]), axis=1)
    if areas[z > top + SLACK * height].sum() > SLACK * areas.sum():
        raise NoDeck("the hull rises above it")


def _rungs(vertices: Array, port: Indices, starboard: Indices) -> Indices:
    """Triangles between two lines, each taking one step forward on the side that lags."""
    # The girth breaks ties, so that the two sides keep pace across a transom and up a step.
    keys = [
        (np.maximum.accumulate(line[:, 0]) + 1e-4 * distances_along(line))[1:]
        for line in (vertices[port], vertices[starboard])
    ]
    on_port = np.argsort(np.concatenate(keys), kind="stable") < len(port) - 1
    left, right = port[np.r_[0, np.cumsum(on_port)]], starboard[np.r_[0, np.cumsum(~on_port)]]
    return np.column_stack([left[:-1], right[:-1], np.where(on_port, left[1:], right[1:])])
