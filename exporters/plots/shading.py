"""Shaded pictures of a hull. They are rasterised with numpy, because servers and CI machines have no OpenGL."""

import io

import numpy as np
from numpy.typing import NDArray

from exporters.plots.settings import default_settings
from hullgen.constants import Array
from hullgen.geometry.hull import Hull
from hullgen.geometry.surface import Surface, subdivide

_TOPSIDES, _ANTIFOULING = (0.95, 0.94, 0.90), (0.68, 0.22, 0.17)
_BOOT_TOP, _TEAK, _SEAM = (0.07, 0.15, 0.30), (0.95, 0.77, 0.53), (0.80, 0.62, 0.41)
_SUPERSAMPLING = 2
_PIXELS_AT_ONCE = 16_384  # which keeps the work within the processor's cache
_DISTANCE = 2.2  # of the eye, in lengths overall


@default_settings()
def shaded_png(hull: Hull, *, bearing: float, elevation: float, width: int = 800) -> bytes:
    """The hull in perspective, seen from `bearing` degrees to starboard of the bow and `elevation` degrees above."""
    from matplotlib.image import imsave

    buffer = io.BytesIO()
    imsave(buffer, shaded_pixels(hull, bearing=bearing, elevation=elevation, width=width), format="png")
    return buffer.getvalue()


def shaded_pixels(hull: Hull, *, bearing: float, elevation: float, width: int) -> NDArray[np.uint8]:
    """The same picture as (height, width, 3) colours on white."""
    azimuth, tilt = np.radians([bearing, elevation])
    towards_eye = np.array([np.cos(azimuth) * np.cos(tilt), -np.sin(azimuth) * np.cos(tilt), np.sin(tilt)])
    right = np.array([np.sin(azimuth), np.cos(azimuth), 0])
    camera = np.array([right, np.cross(towards_eye, right), towards_eye])

    corners = np.concatenate([_triangles(face, is_deck=name == "deck") for name, face in hull.faces.items()])
    seen = (corners[..., :3] - [np.mean(hull.overall_ends), 0, hull.draft]) @ camera.T
    nearness = 1 / (_DISTANCE * hull.loa - seen[..., 2])
    screen = seen[..., :2] * [1, -1] * nearness[..., None]
    screen -= screen.min(axis=(0, 1))
    columns = width * _SUPERSAMPLING
    screen = columns * (0.01 + 0.98 * screen / screen.max())
    height = int(screen[..., 1].max() + 0.01 * columns) // _SUPERSAMPLING + 1

    pixels, owners, weights = _rasterise(screen, nearness, columns)
    planes = np.ascontiguousarray((weights @ corners).transpose(1, 2, 0))  # each value is [x, y, 1] @ its plane
    image = np.ones((height * _SUPERSAMPLING * columns, 3), dtype=np.float32)
    for start in range(0, len(pixels), _PIXELS_AT_ONCE):
        some = slice(start, start + _PIXELS_AT_ONCE)
        (y, x), (by_x, by_y, constant) = np.divmod(pixels[some], columns), planes.take(owners[some], axis=2)
        values = (by_x * x + by_y * y + constant).T
        image[pixels[some]] = _light(_paint(hull, values[:, :3], values[:, 6] > 0.5), values[:, 3:6] @ camera.T)
    grid = image.reshape(-1, columns, 3)
    samples = [grid[row::_SUPERSAMPLING, column::_SUPERSAMPLING] for row, column in np.ndindex((_SUPERSAMPLING,) * 2)]
    return (255 * (sum(samples[1:], samples[0]) / len(samples))).round().astype(np.uint8)


def _triangles(face: Surface, *, is_deck: bool) -> Array:
    """(n, 3, 7): at each corner its point, the surface's own normal, and 1 on the deck."""
    u, v = subdivide(face.knots_u, 120), subdivide(face.knots_v, 40)
    pairs = np.repeat(u, len(v)), np.tile(v, len(u))
    nodes = np.column_stack([face.at(*pairs), face.normals(*pairs), np.full(len(u) * len(v), float(is_deck))])
    grid = nodes.reshape(len(u), len(v), -1)
    a, b, c, d = grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]
    return np.concatenate([np.stack([a, b, c], axis=2), np.stack([a, c, d], axis=2)]).reshape(-1, 3, nodes.shape[1])


def _rasterise(screen: Array, nearness: Array, columns: int) -> tuple[NDArray[np.intp], NDArray[np.intp], Array]:
    """The covered pixels' numbers, the nearest triangle at each, and every triangle's weights (n, 3, 3).

    A corner's weight at (x, y) is [x, y, 1] @ weights, and a pixel is inside where none is negative.
    """
    (x1, y1), (x2, y2) = (np.roll(screen, -step, axis=1).transpose(2, 0, 1) for step in (1, 2))
    weights = np.stack([y1 - y2, x2 - x1, x1 * y2 - x2 * y1], axis=1)
    twice_area = weights[:, 2].sum(axis=1)
    visible = np.flatnonzero(np.abs(twice_area) > 1e-6)
    weights[visible] /= twice_area[visible, None, None]

    owner, y = _whole_numbers(screen[visible, :, 1].min(axis=1), screen[visible, :, 1].max(axis=1))
    owner = visible[owner]
    slope, rise, constant = np.ascontiguousarray(weights.transpose(1, 2, 0)).take(owner, axis=2)
    crossing = -(rise * y + constant) / np.where(slope == 0, 1, slope)
    span, x = _whole_numbers(
        np.where(slope > 0, crossing, 0).max(axis=0), np.where(slope < 0, crossing, columns - 1).min(axis=0)
    )
    pixels = (y * columns)[span] + x
    by_x, by_y, constant = (weights @ nearness[..., None])[..., 0].T.take(owner, axis=1)
    depth = by_x[span] * x + (by_y * y + constant)[span]
    nearest = np.zeros(pixels.max() + 1)
    np.maximum.at(nearest, pixels, depth)
    front = depth == nearest[pixels]
    return pixels[front], owner[span[front]], weights


def _whole_numbers(low: Array, high: Array) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Every whole number in each range from `low` to `high`, after the number of its range."""
    first = np.ceil(low).astype(np.intp)
    counts = np.maximum(np.floor(high).astype(np.intp) - first + 1, 0)
    owner = np.repeat(np.arange(len(first)), counts)
    return owner, np.arange(len(owner)) + (first - np.cumsum(counts) + counts)[owner]


def _paint(hull: Hull, points: Array, on_deck: NDArray[np.bool_]) -> Array:
    """Antifouling up to the design waterline, a boot top, white topsides, a laid deck, and stations."""
    above = points[:, 2] - hull.draft
    in_seam = np.abs(points[:, 1]) * 26 / hull.beam % 1 < 0.1
    coat = np.select([on_deck & in_seam, on_deck, above < 0, above < 0.08 * hull.freeboard], [0, 1, 2, 3], 4)
    stations = (points[:, 0] - hull.waterline_ends[0]) * 10 / hull.lwl
    on_station = ~on_deck & (np.abs(stations - stations.round().clip(0, 10)) < 0.009)
    colours = np.array([_SEAM, _TEAK, _ANTIFOULING, _BOOT_TOP, _TOPSIDES])[coat]
    colours[on_station] *= 0.75
    return colours


def _light(colours: Array, normals: Array) -> Array:
    """Lit colours, for normals in the camera's axes. The highlight shows up any unfairness."""
    normals = normals * (np.sign(normals[:, 2]) / np.maximum(np.linalg.norm(normals, axis=1), 1e-12))[:, None]
    key, gloss = (normals @ (np.array(way) / np.linalg.norm(way)) for way in ((0.35, 0.15, 0.9), (-0.1, -0.25, 1.0)))
    return (colours * (0.42 + 0.58 * key.clip(0))[:, None] + 0.13 * gloss.clip(0)[:, None] ** 30).clip(0, 1)
