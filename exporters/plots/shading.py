"""Shaded pictures of a boat. They are rasterised with numpy, because servers and CI machines have no OpenGL."""

import io
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exporters.plots.colours import BOOT_TOP_HEIGHT, COLOURS
from exporters.plots.scene import Mesh, painted_meshes
from exporters.plots.settings import default_settings
from hullgen.constants import Array
from hullgen.geometry.hull import Hull
from hullgen.geometry.surface import Surface, subdivide
from hullgen.vessel.pieces import Piece

_SUPERSAMPLING = 2
_PIXELS_AT_ONCE = 16_384  # which keeps the work within the processor's cache
_DISTANCE = 2.2  # of the eye, in lengths overall
_DECK_PLANKS = 26  # across the beam


def shaded_png(hull: Hull, *, bearing: float, elevation: float, width: int = 800) -> bytes:
    """The hull in perspective, seen from `bearing` degrees to starboard of the bow and `elevation` degrees above."""
    return png(shaded_pixels(hull, bearing=bearing, elevation=elevation, width=width))


def pieces_png(
    pieces: Sequence[Piece], *, bearing: float, elevation: float, width: int = 1000, hull: Any = None
) -> bytes:
    """A vessel's pieces in perspective, on white.

    Args:
        pieces: any of hers; leave out the planking or the deck to see inside.
        bearing: of the eye, in degrees to starboard of the bow.
        elevation: of the eye, in degrees above the horizon.
        width: in pixels. The picture is never taller than that.
        hull: hers, to paint the waterline. Its own surface is shown too, if no piece is planking.
    """
    return png(mesh_pixels(painted_meshes(pieces, hull), bearing=bearing, elevation=elevation, width=width))


@default_settings()
def png(pixels: NDArray[np.uint8]) -> bytes:
    from matplotlib.image import imsave

    buffer = io.BytesIO()
    imsave(buffer, pixels, format="png")
    return buffer.getvalue()


def shaded_pixels(hull: Hull, *, bearing: float, elevation: float, width: int) -> NDArray[np.uint8]:
    """The picture of `shaded_png` as (height, width, 3) colours on white."""
    camera = _camera(bearing, elevation)
    corners = np.concatenate([_triangles(face, is_deck=name == "deck") for name, face in hull.faces.items()])
    seen = (corners[..., :3] - [np.mean(hull.overall_ends), 0, hull.draft]) @ camera.T

    def shade(values: Array) -> Array:
        return _light(_paint(hull, values[:, :3], values[:, 6] > 0.5), values[:, 3:6] @ camera.T)

    return _picture(seen - [0, 0, _DISTANCE * hull.loa], corners, shade, width)


def mesh_pixels(meshes: Sequence[Mesh], *, bearing: float, elevation: float, width: int) -> NDArray[np.uint8]:
    """The picture of `pieces_png` as (height, width, 3) colours on white."""
    if not meshes:
        return np.full((1, width, 3), 255, dtype=np.uint8)
    camera = _camera(bearing, elevation)
    points = np.concatenate([mesh.points[mesh.faces] for mesh in meshes])
    normals = np.concatenate([mesh.normals[mesh.faces] for mesh in meshes])
    paints = np.repeat([list(COLOURS).index(mesh.paint) for mesh in meshes], [len(mesh.faces) for mesh in meshes])
    low, high = points.min(axis=(0, 1)), points.max(axis=(0, 1))
    seen = (points - (low + high) / 2) @ camera.T - [0, 0, _DISTANCE * (high - low).max()]
    corners = np.dstack([normals @ camera.T, normals[..., 2], points[..., 1], np.tile(paints[:, None], 3)])
    table, deck, plank = np.array(list(COLOURS.values())), list(COLOURS).index("laid deck"), (high - low)[1] / 40

    def shade(values: Array) -> Array:
        paint = values[:, 5].round().astype(np.intp).clip(0, len(table) - 1)
        colours = table[paint]
        colours[(paint == deck) & (np.abs(values[:, 4]) / plank % 1 < 0.15)] = COLOURS["seam"]
        return _daylight(colours, values[:, :3], values[:, 3])

    return _picture(seen, corners, shade, width, outlined=True)


def _camera(bearing: float, elevation: float) -> Array:
    """Its axes as rows: to the right, up, and towards the eye."""
    azimuth, tilt = np.radians([bearing, elevation])
    towards_eye = np.array([np.cos(azimuth) * np.cos(tilt), -np.sin(azimuth) * np.cos(tilt), np.sin(tilt)])
    right = np.array([np.sin(azimuth), np.cos(azimuth), 0])
    return np.array([right, np.cross(towards_eye, right), towards_eye])


def _picture(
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

    pixels, owners, weights, depths = _rasterise(screen, nearness, columns)
    planes = np.ascontiguousarray((weights @ corners).transpose(1, 2, 0))  # each value is [x, y, 1] @ its plane
    image = np.ones((height * _SUPERSAMPLING * columns, 3), dtype=np.float32)
    for start in range(0, len(pixels), _PIXELS_AT_ONCE):
        some = slice(start, start + _PIXELS_AT_ONCE)
        (y, x), (by_x, by_y, constant) = np.divmod(pixels[some], columns), planes.take(owners[some], axis=2)
        image[pixels[some]] = shade((by_x * x + by_y * y + constant).T)
    grid = image.reshape(-1, columns, 3)
    if outlined:
        near = np.zeros(len(image), dtype=np.float32)
        near[pixels] = depths / nearness.mean()
        grid[_steps(near.reshape(-1, columns))] *= 0.6
    samples = [grid[row::_SUPERSAMPLING, column::_SUPERSAMPLING] for row, column in np.ndindex((_SUPERSAMPLING,) * 2)]
    return (255 * (sum(samples[1:], samples[0]) / len(samples))).round().astype(np.uint8)


def _steps(nearness: NDArray[np.float32]) -> NDArray[np.bool_]:
    """The pixels that stand well before the mean of two neighbours. On a plane, however steep, none does."""
    steps, middle = np.zeros(nearness.shape, dtype=bool), 2 * nearness[1:-1, 1:-1]
    across, down = nearness[1:-1, :-2] + nearness[1:-1, 2:], nearness[:-2, 1:-1] + nearness[2:, 1:-1]
    steps[1:-1, 1:-1] = middle - np.minimum(across, down) > 2.5 / nearness.shape[1]
    return steps


def _triangles(face: Surface, *, is_deck: bool) -> Array:
    """(n, 3, 7): at each corner its point, the surface's own normal, and 1 on the deck."""
    u, v = subdivide(face.knots_u, 120), subdivide(face.knots_v, 40)
    pairs = np.repeat(u, len(v)), np.tile(v, len(u))
    nodes = np.column_stack([face.at(*pairs), face.normals(*pairs), np.full(len(u) * len(v), float(is_deck))])
    grid = nodes.reshape(len(u), len(v), -1)
    a, b, c, d = grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]
    return np.concatenate([np.stack([a, b, c], axis=2), np.stack([a, c, d], axis=2)]).reshape(-1, 3, nodes.shape[1])


def _rasterise(screen: Array, nearness: Array, columns: int) -> tuple[NDArray[np.intp], NDArray[np.intp], Array, Array]:
    """The covered pixels' numbers, the nearest triangle at each, every triangle's weights, and each pixel's nearness.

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
    nearest = np.zeros(pixels.max(initial=0) + 1)
    np.maximum.at(nearest, pixels, depth)
    front = depth == nearest[pixels]
    return pixels[front], owner[span[front]], weights, depth[front]


def _whole_numbers(low: Array, high: Array) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Every whole number in each range from `low` to `high`, after the number of its range."""
    first = np.ceil(low).astype(np.intp)
    counts = np.maximum(np.floor(high).astype(np.intp) - first + 1, 0)
    owner = np.repeat(np.arange(len(first)), counts)
    return owner, np.arange(len(owner)) + (first - np.cumsum(counts) + counts)[owner]


def _paint(hull: Hull, points: Array, on_deck: NDArray[np.bool_]) -> Array:
    """Antifouling up to the design waterline, a boot top, white topsides, a laid deck, and stations."""
    above = points[:, 2] - hull.draft
    boot_top = BOOT_TOP_HEIGHT * hull.freeboard
    in_seam = np.abs(points[:, 1]) * _DECK_PLANKS / hull.beam % 1 < 0.1
    coat = np.select([on_deck & in_seam, on_deck, above < 0, above < boot_top], [0, 1, 2, 3], 4)
    stations = (points[:, 0] - hull.waterline_ends[0]) * 10 / hull.lwl
    on_station = ~on_deck & (np.abs(stations - stations.round().clip(0, 10)) < 0.009)
    colours = np.array([COLOURS[paint] for paint in ("seam", "laid deck", "antifouling", "boot top", "topsides")])[coat]
    colours[on_station] *= 0.75
    return colours


def _light(colours: Array, normals: Array) -> Array:
    """Lit colours, for normals in the camera's axes. The highlight shows up any unfairness."""
    normals = normals * (np.sign(normals[:, 2]) / np.maximum(np.linalg.norm(normals, axis=1), 1e-12))[:, None]
    key, gloss = (normals @ (np.array(way) / np.linalg.norm(way)) for way in ((0.35, 0.15, 0.9), (-0.1, -0.25, 1.0)))
    return (colours * (0.42 + 0.58 * key.clip(0))[:, None] + 0.13 * gloss.clip(0)[:, None] ** 30).clip(0, 1)


def _daylight(colours: Array, normals: Array, upward: Array) -> Array:
    """Colours under a bright sky and a sun over the left shoulder, for normals in the camera's axes and their z."""
    scale = np.where(normals[:, 2] < -0.3, -1, 1) / np.maximum(np.linalg.norm(normals, axis=1), 1e-12)
    sun = (normals @ np.array([-0.35, 0.35, 0.87]) * scale).clip(0)
    return np.asarray((colours * (0.70 + 0.08 * upward * scale + 0.33 * sun)[:, None]).clip(0, 1))
