"""Triangles turned into pixels with numpy, because servers and CI machines have no OpenGL."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from hullgen.constants import Array

_SUPERSAMPLING = 2
_PIXELS_AT_ONCE = 16_384  # which keeps the work within the processor's cache
_TRIANGLES_AT_ONCE = 1024  # likewise


def picture(
    seen: Array, corners: Array, shade: Callable[[Array], Array], width: int, *, outlined: bool = False
) -> NDArray[np.uint8]:
    """Triangles in perspective, filling the width of a white picture.

    Args:
        seen: their corners (n, 3, 3) in the camera's axes, from the eye.
        corners: values (n, 3, k) that are to be spread over each.
        shade: gives the colours of pixels from their values.
        width: in pixels.
        outlined: whether to darken the edges behind which the view steps back.
    """
    nearness = -1 / seen[..., 2]
    screen = seen[..., :2] * [1, -1] * nearness[..., None]
    screen -= screen.min(axis=(0, 1))
    columns = width * _SUPERSAMPLING
    screen = columns * (0.01 + 0.98 * screen / screen.max())
    screen[..., 0] += (0.99 * columns - screen[..., 0].max()) / 2
    height = int(screen[..., 1].max() + 0.01 * columns) // _SUPERSAMPLING + 1

    owners, near, weights = _rasterise(screen, nearness, height * _SUPERSAMPLING, columns)
    pixels = np.flatnonzero(near)
    planes = np.ascontiguousarray((weights @ corners).transpose(1, 2, 0))  # each value is [x, y, 1] @ its plane
    image = np.ones((height * _SUPERSAMPLING * columns, 3), dtype=np.float32)
    for start in range(0, len(pixels), _PIXELS_AT_ONCE):
        some = pixels[start : start + _PIXELS_AT_ONCE]
        (y, x), (by_x, by_y, constant) = np.divmod(some, columns), planes.take(owners[some], axis=2)
        image[some] = shade((by_x * x + by_y * y + constant).T)
    grid = image.reshape(-1, columns, 3)
    if outlined:
        grid[_steps((near / nearness.mean()).astype(np.float32).reshape(-1, columns))] *= 0.6
    samples = [grid[row::_SUPERSAMPLING, column::_SUPERSAMPLING] for row, column in np.ndindex((_SUPERSAMPLING,) * 2)]
    return (255 * (sum(samples[1:], samples[0]) / len(samples))).round().astype(np.uint8)


def _steps(nearness: NDArray[np.float32]) -> NDArray[np.bool_]:
    """The pixels that stand well before the mean of two neighbours. On a plane, however steep, none does."""
    steps, middle = np.zeros(nearness.shape, dtype=bool), 2 * nearness[1:-1, 1:-1]
    across, down = nearness[1:-1, :-2] + nearness[1:-1, 2:], nearness[:-2, 1:-1] + nearness[2:, 1:-1]
    steps[1:-1, 1:-1] = middle - np.minimum(across, down) > 2.5 / nearness.shape[1]
    return steps


def _rasterise(screen: Array, nearness: Array, rows: int, columns: int) -> tuple[NDArray[np.intp], Array, Array]:
    """The nearest triangle at each pixel, its nearness there or else 0, and every triangle's weights (n, 3, 3).

    A corner's weight at (x, y) is [x, y, 1] @ weights, and a pixel is inside where none is negative.
    """
    (x1, y1), (x2, y2) = (np.roll(screen, -step, axis=1).transpose(2, 0, 1) for step in (1, 2))
    weights = np.stack([y1 - y2, x2 - x1, x1 * y2 - x2 * y1], axis=1)
    twice_area = weights[:, 2].sum(axis=1)
    visible = np.flatnonzero(np.abs(twice_area) > 1e-6)
    weights[visible] /= twice_area[visible, None, None]
    sides, slopes = np.ascontiguousarray(weights.transpose(1, 2, 0)), (weights @ nearness[..., None])[..., 0].T.copy()

    owners, nearest = np.zeros(rows * columns, dtype=np.intp), np.zeros(rows * columns)
    for start in range(0, len(visible), _TRIANGLES_AT_ONCE):
        some = visible[start : start + _TRIANGLES_AT_ONCE]
        owner, y = _whole_numbers(screen[some, :, 1].min(axis=1), screen[some, :, 1].max(axis=1))
        owner = some[owner]
        slope, rise, constant = sides.take(owner, axis=2)
        crossing = -(rise * y + constant) / np.where(slope == 0, 1, slope)
        span, x = _whole_numbers(
            np.where(slope > 0, crossing, 0).max(axis=0), np.where(slope < 0, crossing, columns - 1).min(axis=0)
        )
        pixels = (y * columns)[span] + x
        by_x, by_y, constant = slopes.take(owner, axis=1)
        depth = by_x[span] * x + (by_y * y + constant)[span]
        np.maximum.at(nearest, pixels, depth)
        front = depth == nearest[pixels]
        owners[pixels[front]] = owner[span[front]]
    return owners, nearest, weights


def _whole_numbers(low: Array, high: Array) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Every whole number in each range from `low` to `high`, after the number of its range."""
    first = np.ceil(low).astype(np.intp)
    counts = np.maximum(np.floor(high).astype(np.intp) - first + 1, 0)
    owner = np.repeat(np.arange(len(first)), counts)
    return owner, np.arange(len(owner)) + (first - np.cumsum(counts) + counts)[owner]
