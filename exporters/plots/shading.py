"""Shaded pictures of a hull, and of a vessel's pieces."""

import io
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exporters.plots.colours import BOOT_TOP_HEIGHT, COLOURS
from exporters.plots.raster import picture
from exporters.plots.scene import Mesh, painted_meshes
from exporters.plots.settings import default_settings
from hullgen.constants import Array
from hullgen.geometry.hull import Hull
from hullgen.geometry.surface import Surface, subdivide
from hullgen.vessel.pieces import Piece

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

    return picture(seen - [0, 0, _DISTANCE * hull.loa], corners, shade, width)


def mesh_pixels(meshes: Sequence[Mesh], *, bearing: float, elevation: float, width: int) -> NDArray[np.uint8]:
    """The picture of `pieces_png` as (height, width, 3) colours on white."""
    if not meshes:
        return np.full((1, width, 3), 255, dtype=np.uint8)
    camera = _camera(bearing, elevation)
    everything = np.concatenate([mesh.points for mesh in meshes])
    low, high = everything.min(axis=0), everything.max(axis=0)
    eye = (low + high) / 2 + camera[2] * _DISTANCE * (high - low).max()
    places, values = [], []
    for mesh in meshes:
        points, paint = (mesh.points - eye) @ camera.T, np.full(len(mesh.points), list(COLOURS).index(mesh.paint))
        faces = mesh.faces[np.linalg.det(points[mesh.faces]) < 0] if mesh.is_solid else mesh.faces  # those turned to us
        places.append(points[faces])
        values.append(np.column_stack([mesh.normals @ camera.T, mesh.normals[:, 2], paint])[faces])
    table = np.array(list(COLOURS.values()))

    def shade(values: Array) -> Array:
        paints = values[:, 4].round().astype(np.intp).clip(0, len(table) - 1)
        return _daylight(table[paints], values[:, :3], values[:, 3])

    return picture(np.concatenate(places), np.concatenate(values), shade, width, outlined=True)


def _camera(bearing: float, elevation: float) -> Array:
    """Its axes as rows: to the right, up, and towards the eye."""
    azimuth, tilt = np.radians([bearing, elevation])
    towards_eye = np.array([np.cos(azimuth) * np.cos(tilt), -np.sin(azimuth) * np.cos(tilt), np.sin(tilt)])
    right = np.array([np.sin(azimuth), np.cos(azimuth), 0])
    return np.array([right, np.cross(towards_eye, right), towards_eye])


def _triangles(face: Surface, *, is_deck: bool) -> Array:
    """(n, 3, 7): at each corner its point, the surface's own normal, and 1 on the deck."""
    u, v = subdivide(face.knots_u, 120), subdivide(face.knots_v, 40)
    pairs = np.repeat(u, len(v)), np.tile(v, len(u))
    nodes = np.column_stack([face.at(*pairs), face.normals(*pairs), np.full(len(u) * len(v), float(is_deck))])
    grid = nodes.reshape(len(u), len(v), -1)
    a, b, c, d = grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]
    return np.concatenate([np.stack([a, b, c], axis=2), np.stack([a, c, d], axis=2)]).reshape(-1, 3, nodes.shape[1])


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
