"""The outlines of frames in one section. A line is y and z (n, 2), from the centreline up to the sheer."""

import numpy as np

from hullgen.constants import Array
from hullgen.geometry.polylines import distances_along
from hullgen.vessel.structure.shell import SLIVER

STEPS = 24  # along a frame
_CHINE = np.radians(15)


def chords(line: Array) -> Array:
    """STEPS + 1 points along a section, with one on each chine, whose chords nowhere pass outside it."""
    girths = distances_along(line)
    wanted = np.linspace(0, girths[-1], STEPS + 1)
    step = np.diff(line, axis=0)
    headings = np.arctan2(step[:, 1], step[:, 0])
    turns = np.abs((headings[1:] - headings[:-1] + np.pi) % (2 * np.pi) - np.pi)
    for corner in np.flatnonzero(turns > _CHINE)[np.argsort(turns[turns > _CHINE])] + 1:
        wanted[min(max(round(STEPS * girths[corner] / girths[-1]), 1), STEPS - 1)] = girths[corner]
    points = np.column_stack([np.interp(wanted, girths, line[:, 0]), np.interp(wanted, girths, line[:, 1])])
    # In a hollow a chord would cut into the planking, so both its ends move in by as much.
    inward = _inward(np.diff(points, axis=0))
    chord = (np.searchsorted(wanted, girths) - 1).clip(0, STEPS - 1)
    hollow = np.zeros(STEPS + 2)
    np.maximum.at(hollow, chord + 1, ((line - points[chord]) * inward[chord]).sum(axis=1))
    points += np.maximum(hollow[:-1], hollow[1:])[:, None] * _inward(np.gradient(points, axis=0))
    points[:, 0], points[:, 1] = points[:, 0].clip(2 * SLIVER), np.minimum(points[:, 1], line[-1, 1])
    return points


def moved_in(lines: Array, depths: Array) -> Array:
    """Lines (k, n, 2) moved inwards by `depths` (n), but neither across the centreline nor above their heads."""
    start, step = lines[:, :-1], np.diff(lines, axis=1)
    # Directions are averaged over about the depth, so that neighbours do not cross at a chine.
    girths = np.concatenate([np.zeros((len(lines), 1)), np.linalg.norm(step, axis=2).cumsum(axis=1)], axis=1)
    apart = (girths[:, :, None] - (girths[:, None, :-1] + girths[:, None, 1:]) / 2) / np.maximum(
        depths.max(), girths[:, -1:, None] / (2 * step.shape[1])
    )
    inward = _inward(np.exp(-(apart**2) / 2) @ step)
    reach = np.broadcast_to(depths, girths.shape)
    squares = np.maximum((step**2).sum(axis=2), 1e-18)[:, None]
    for _ in range(2):
        points = lines + reach[..., None] * inward
        y, z = (points[:, :, None, axis] - start[:, None, :, axis] for axis in (0, 1))
        run, rise = step[:, None, :, 0], step[:, None, :, 1]
        share = ((y * run + z * rise) / squares).clip(0, 1)
        clear = np.sqrt(((y - share * run) ** 2 + (z - share * rise) ** 2).min(axis=2))
        reach = np.minimum(reach * depths / np.maximum(clear, 1e-9), 1.6 * depths)
    points = lines + reach[..., None] * inward
    points[..., 0], points[..., 1] = points[..., 0].clip(SLIVER), np.minimum(points[..., 1], lines[:, -1:, 1])
    points[:, 0, 0] = SLIVER
    return np.asarray(points)


def half_breadth(line: Array, z: float) -> float:
    """Where a line last rises through `z`; that of its nearer end if it does not."""
    below = np.flatnonzero(line[:, 1] < z)
    if not len(below) or below[-1] == len(line) - 1:
        return float(line[-1 if len(below) else 0, 0])
    (y0, z0), (y1, z1) = line[below[-1] : below[-1] + 2]
    return float(y0 + (y1 - y0) * (z - z0) / (z1 - z0))


def height_at(line: Array, y: float) -> float:
    """Where a line first reaches the half-breadth `y`; infinite if it does not."""
    beyond = np.flatnonzero(line[:, 0] >= y)
    if not len(beyond) or beyond[0] == 0:
        return float(line[0, 1]) if len(beyond) else np.inf
    (y0, z0), (y1, z1) = line[beyond[0] - 1 : beyond[0] + 1]
    return float(z0 + (z1 - z0) * (y - y0) / (y1 - y0))


def _inward(tangents: Array) -> Array:
    """Unit normals towards the inside of the port side."""
    length = np.maximum(np.hypot(tangents[..., :1], tangents[..., 1:]), 1e-12)
    return np.asarray(tangents[..., ::-1] * [-1, 1] / length)
