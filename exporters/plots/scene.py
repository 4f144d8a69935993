"""A boat as painted meshes, from which her pictures, her 3D view and vessel.glb are made."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exporters.plots.colours import BOOT_TOP_HEIGHT, paint_of
from hullgen.constants import Array
from hullgen.geometry.blocks import block_faces, sheet_triangles
from hullgen.geometry.hull import Hull
from hullgen.geometry.surface import subdivide
from hullgen.hydrostatics.inputs import prepare
from hullgen.vessel.pieces import Piece
from hullgen.vessel.vessel import Vessel

HULL = "Hull"  # the group, and the item, of a hull that is shown by its own surface
BACKBONE, DECK, PLANKING = "Backbone", "Deck", ("Planking", "Plating")  # items of the structure
OUTSIDE = "topsides"  # the paint of a face that the waterline may cross
LAID = "laid deck"
_CREASE = np.cos(np.radians(40))  # faces that meet at more than this have a sharp edge
_SAME_POINT = 1e-6  # m


@dataclass(frozen=True, eq=False)
class Mesh:
    """All of one item that has one paint, in metres and the hull's axes."""

    group: str
    item: str
    paint: str  # a key of COLOURS
    points: Array  # (V, 3)
    normals: Array  # (V, 3)
    faces: NDArray[np.intp]  # (F, 3), wound outward

    @property
    def is_solid(self) -> bool:
        """Whether its back is always hidden. That of a hull's own surface shows when the deck is off."""
        return self.group != HULL


def vessel_meshes(vessel: Vessel) -> list[Mesh]:
    """All of a vessel. With no structure, her hull's own surface and her backbone stand in for its pieces."""
    pieces = vessel.pieces
    if vessel.appendage is not None and all(piece.skin is None for piece in pieces):
        skin = vessel.appendage.triangles
        pieces = (Piece(name=BACKBONE, item=BACKBONE, group=HULL, material="wood", skin=skin), *pieces)
    return painted_meshes(pieces, vessel.hull)


def painted_meshes(pieces: Sequence[Piece], hull: Any = None) -> list[Mesh]:
    """The pieces, item by item. A `hull` gives the waterline, and shows its own surface if no piece is planking."""
    coats: dict[tuple[str, str, str], list[Array]] = defaultdict(list)
    if hull is not None and not any(map(is_planking, pieces)):
        for item, paint, triangles in _hull_faces(hull):
            coats[HULL, item, paint].append(triangles)
    for piece in pieces:
        for paint, triangles in _piece_faces(piece, hull):
            coats[piece.group, piece.item, paint].append(triangles)
    meshes = []
    for (group, item, paint), sheets in coats.items():
        corners = _with_normals(np.concatenate(sheets))
        bands = _banded(corners, hull) if paint == OUTSIDE and isinstance(hull, Hull) else [(paint, corners)]
        meshes += [Mesh(group, item, coat, *_indexed(band)) for coat, band in bands if len(band)]
    return meshes


def is_planking(piece: Piece) -> bool:
    """Whether it is part of the hull's outer skin, of wood or of steel."""
    return piece.group == "Structure" and piece.item in PLANKING


def is_deck(piece: Piece) -> bool:
    return piece.group == "Structure" and piece.item == DECK


def _face_paints(piece: Piece, sheets: Iterable[Array], hull: Any) -> list[str]:
    """The paint of each outward sheet of one of a piece's blocks."""
    own = paint_of(piece.material, piece.item)
    if is_deck(piece):
        return [LAID if _facing(sheet)[2] > 0.7 else own for sheet in sheets]
    if is_planking(piece) and isinstance(hull, Hull):
        middle = np.array([np.mean(hull.waterline_ends), 0, hull.depth])
        return [OUTSIDE if _faces_away(sheet, middle) else own for sheet in sheets]
    return [own for _ in sheets]


def _facing(sheet: Array) -> Array:
    normal = _area_vectors(sheet_triangles(sheet)).sum(axis=0)
    return np.asarray(normal / max(float(np.linalg.norm(normal)), 1e-300))


def _faces_away(sheet: Array, point: Array) -> bool:
    triangles = sheet_triangles(sheet)
    return bool(np.vdot(_area_vectors(triangles), triangles[:, 0] - point) > 0)


def _piece_faces(piece: Piece, hull: Any) -> Iterator[tuple[str, Array]]:
    if piece.skin is not None:  # a timber of the backbone, which is painted with the hull
        yield OUTSIDE if hull is not None else paint_of(piece.material, piece.item), piece.skin
    elif is_deck(piece) or is_planking(piece):
        for sheets in map(block_faces, piece.blocks):
            yield from zip(_face_paints(piece, sheets, hull), map(sheet_triangles, sheets), strict=True)
    elif piece.blocks:
        yield paint_of(piece.material, piece.item), piece.triangles


def _hull_faces(hull: Any) -> Iterator[tuple[str, str, Array]]:
    """The item, the paint and the outward triangles of each face of a design, or of the whole of a mesh."""
    if not isinstance(hull, Hull):
        solid = prepare(hull)[0]
        yield HULL, OUTSIDE, (solid.points.T + solid.centre)[solid.faces]
        return
    middle = np.array([np.mean(hull.waterline_ends), 0, hull.depth / 2])
    along, girth = subdivide(hull.side.knots_u, 80), subdivide(hull.side.knots_v, 24)
    for name, face in hull.faces.items():
        # Faces that share an edge are sampled alike along it, so that no crack opens.
        u, v = (
            along if np.array_equal(knots, hull.side.knots_u) else girth if np.array_equal(knots, hull.side.knots_v)
            else subdivide(knots, 12)
            for knots in (face.knots_u, face.knots_v)
        )  # fmt: skip
        sheet = face.grid(u, v)
        triangles = sheet_triangles(sheet if _faces_away(sheet, middle) else sheet.swapaxes(0, 1))
        yield (DECK, LAID, triangles) if name == "deck" else (HULL, OUTSIDE, triangles)


def _area_vectors(triangles: Array) -> Array:
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


def _with_normals(triangles: Array) -> Array:
    """(N, 3, 6): each corner with the mean normal of the faces that meet its own smoothly there."""
    vectors = _area_vectors(triangles)
    areas = np.linalg.norm(vectors, axis=1)
    real = areas > _SAME_POINT**2
    triangles, vectors, directions = triangles[real], vectors[real], vectors[real] / areas[real, None]
    order, place = _sorted_rows(np.round(triangles.reshape(-1, 3) / _SAME_POINT))
    face = order // 3
    sums = vectors[face]
    # Corners at one place are neighbours in this order, so each pair of them lies some steps apart.
    first, step = np.arange(len(order)), 1
    while len(first := first[first + step < len(order)]):
        first = first[place[first] == place[first + step]]
        smooth = first[np.einsum("ij,ij->i", directions[face[first]], directions[face[first + step]]) > _CREASE]
        sums[smooth] += vectors[face[smooth + step]]
        sums[smooth + step] += vectors[face[smooth]]
        step += 1
    normals = np.empty_like(sums)
    normals[order] = sums / np.linalg.norm(sums, axis=1, keepdims=True)
    return np.concatenate([triangles, normals.reshape(-1, 3, 3)], axis=2)


def _sorted_rows(rows: Array) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The order that brings equal rows together, and in that order a number for each row that its equals share."""
    order = np.lexsort(rows.T)
    changes = np.ones(len(rows), dtype=bool)
    changes[1:] = (rows[order[1:]] != rows[order[:-1]]).any(axis=1)
    return order, np.cumsum(changes) - 1


def _indexed(corners: Array) -> tuple[Array, Array, NDArray[np.intp]]:
    """Distinct points, their normals and the faces. Points are numbered as they are first used, which packs well."""
    rows = corners.reshape(-1, 6)
    order, number = _sorted_rows(np.round(rows / np.repeat([_SAME_POINT, 1e-3], 3)))
    first_use = np.empty(len(rows), dtype=np.intp)
    first_use[order] = order[np.flatnonzero(np.diff(number, prepend=-1))][number]
    kept, faces = np.unique(first_use, return_inverse=True)
    normals = rows[kept, 3:]
    return rows[kept, :3], normals / np.linalg.norm(normals, axis=1, keepdims=True), faces.reshape(-1, 3)


def _banded(corners: Array, hull: Hull) -> list[tuple[str, Array]]:
    """The outside of a hull, cut into antifouling up to the design waterline, a boot top and topsides."""
    wet, dry = _cut(corners, hull.draft)
    stripe, above = _cut(dry, hull.draft + BOOT_TOP_HEIGHT * hull.freeboard)
    return [("antifouling", wet), ("boot top", stripe), (OUTSIDE, above)]


def _cut(corners: Array, level: float) -> tuple[Array, Array]:
    """The parts of triangles (N, 3, values) that lie below a level, and those above."""
    is_above = corners[..., 2] > level
    count = is_above.sum(axis=1)
    below, above = [corners[count == 0]], [corners[count == 3]]
    for lone_is_above, tips, rest in ((True, above, below), (False, below, above)):
        crossed = count == (1 if lone_is_above else 2)
        lone = (is_above[crossed] == lone_is_above).argmax(axis=1)
        a, b, c = (corners[crossed][np.arange(len(lone)), (lone + step) % 3] for step in range(3))
        ab, ac = (a + (end - a) * ((level - a[:, 2]) / (end[:, 2] - a[:, 2]))[:, None] for end in (b, c))
        tips.append(np.stack([a, ab, ac], axis=1))
        rest += [np.stack([ab, b, c], axis=1), np.stack([ab, c, ac], axis=1)]
    return np.concatenate(below), np.concatenate(above)
