"""From a file's triangles to a closed hull: mirror a half, close an open deck, and refuse every other hole."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.hydrostatics.closure import (
    WELD_DISTANCE,
    ClosedSurface,
    Indices,
    close_surface,
    cone_volumes,
    drop_unused,
    label_components,
)
from hullgen.hydrostatics.inputs import OPEN_DECK, READING, REPAIRS
from hullgen.readers.surfaces.decks import NoDeck, lay_deck
from hullgen.readers.surfaces.rims import Rim, find_rims, open_edges, sides, stitch

if TYPE_CHECKING:
    import trimesh

ON_CENTREPLANE = 5e-4  # of the half breadth
LEAST_KEEL = 0.9  # of the length, for the open edges on the centreplane
MOST_CENTREPLANE_SKIN = 0.05  # of length times height; more is a flat side
HOLES_NAMED = 3


def mend(vertices: Array, faces: Indices, reading: list[str], *, wound: bool = True) -> "trimesh.Trimesh":
    """A closed mesh, wound outward, whose metadata hold the `reading` notes and a note on each repair.

    `wound` is false for CAD surfaces, whose normals need not mean outward, so that turning them is no news.
    """
    import trimesh

    try:
        surface = close_surface(vertices, faces)
        repairs = _suspicions(surface)
    except InputError:
        if faces.min() < 0 or faces.max() >= len(vertices) or not np.isfinite(vertices).all():
            raise
        if not np.ptp(vertices[faces].reshape(-1, 3), axis=0).all():
            raise InputError("the mesh encloses no volume: it is flat") from None
        whole_vertices, whole_faces, repairs = _complete(*stitch(vertices, faces))
        surface = close_surface(whole_vertices, whole_faces)
    # Turning a face changes its first corner.
    as_given = np.array_equal(vertices.take(faces[:, 0], axis=0), surface.vertices.take(surface.faces[:, 0], axis=0))
    if wound and not as_given and (turned := _count_turned(vertices[faces], surface.vertices[surface.faces])):
        reading = [*reading, f"Normals that pointed inward were turned outward, on {turned} of {len(faces)} faces."]
    metadata = {READING: tuple(reading), REPAIRS: tuple(repairs)}
    return trimesh.Trimesh(surface.vertices, surface.faces, process=False, metadata=metadata)


def _complete(vertices: Array, faces: Indices) -> tuple[Array, Indices, list[str]]:
    repairs = []
    if not len(faces):
        return vertices, faces, []
    if halved := _is_half(vertices, faces):
        vertices, faces = _mirror(vertices, faces)
        repairs.append("The file holds half a hull, which was mirrored about y = 0.")

    body = label_components(len(vertices), *sides(faces).T)
    holes: list[Rim] = []
    decks, reason = [], ""
    length = np.ptp(vertices[:, 0])
    for rim in find_rims(vertices, faces):
        # Only a hole that might be taken for a deck is worth the tests, and a word on why it is none.
        if np.ptp(vertices[rim.vertices, 0]) < length / 2 or len(holes) > HOLES_NAMED:
            holes.append(rim)
            continue
        try:
            decks.append(lay_deck(vertices, faces, rim, vertices[body == body[rim.vertices[0]]]))
        except NoDeck as cause:
            reason = reason if holes else str(cause)
            holes.append(rim)
    if holes:
        raise InputError(_refusal(vertices, holes, reason, halved))
    if decks:
        low, high = (f"{round(extreme(vertices[np.vstack(decks), 2]), 3) + 0.0:.3f}" for extreme in (np.min, np.max))
        repairs.append(
            f"{OPEN_DECK} and was closed straight across from sheer to sheer, at z = "
            f"{low if low == high else f'{low} to {high}'} m. It counts as watertight: "
            "an undecked boat would flood once that edge is under water."
        )
    return vertices, np.vstack([faces, *decks]), repairs


def _on_centreplane(vertices: Array) -> NDArray[np.bool_]:
    """The vertices on y = 0; none, if the mesh lies on both sides of it."""
    y = vertices[:, 1]
    near = ON_CENTREPLANE * np.ptp(y)
    return (np.abs(y) <= near) & (y.min() >= -near or y.max() <= near)


def _is_half(vertices: Array, faces: Indices) -> bool:
    """Whether the mesh ends at y = 0 in an open keel line, rather than in a side that happens to lie there."""
    central = _on_centreplane(vertices)
    edges = open_edges(faces)
    keel = vertices[edges[central[edges].all(axis=1)].ravel()]
    length, _, height = np.ptp(vertices, axis=0)
    return bool(
        len(keel)
        and np.ptp(keel[:, 0]) >= LEAST_KEEL * length
        and keel[:, 2].min() < vertices[:, 2].min() + height / 2
        and _area(vertices[faces[central[faces].all(axis=1)]]) < MOST_CENTREPLANE_SKIN * length * height
    )


def _mirror(vertices: Array, faces: Indices) -> tuple[Array, Indices]:
    count = len(vertices)
    seam = np.zeros(count, dtype=bool)
    seam[open_edges(faces)] = True
    seam = (seam & _on_centreplane(vertices)) | (np.abs(vertices[:, 1]) < WELD_DISTANCE * np.ptp(vertices[:, 1]))
    vertices = np.where(seam[:, None], vertices * [1, 0, 1], vertices)
    faces = faces[~seam[faces].all(axis=1)]  # these would meet their own images
    image = np.arange(count) + count * ~seam
    return drop_unused(np.vstack([vertices, vertices * [1, -1, 1]]), np.vstack([faces, image[faces[:, ::-1]]]))


def _refusal(vertices: Array, holes: list[Rim], reason: str, halved: bool) -> str:
    places = []
    for rim in holes[:HOLES_NAMED]:
        points = vertices[rim.vertices].round(3) + 0.0
        places.append(
            ", ".join(f"{axis} {at.min():g} to {at.max():g}" for axis, at in zip("xyz", points.T, strict=True))
        )
    count = "a hole" if len(holes) == 1 else f"{len(holes)} holes"
    text = f"the mesh is not closed: {'once mirrored about y = 0, ' if halved else ''}it has {count}"
    text += f"{', the largest' if len(holes) > HOLES_NAMED else ''} within {' and within '.join(places)} m"
    if reason:
        text += f"; {'it' if len(holes) == 1 else 'the first'} is no open deck, as {reason}"
    return f"{text}. Close every hole but an open deck, or a half hull's centreplane at y = 0"


def _suspicions(surface: ClosedSurface) -> list[str]:
    """Warnings on a closed mesh that is taken as it is, but may not be what its owner thinks."""
    vertices, faces = surface.vertices, surface.faces
    columns = np.ascontiguousarray(vertices.T)
    low, high = columns.min(axis=1), columns.max(axis=1)
    a, b, c = (columns - (low + high)[:, None] / 2).take(faces.T, axis=1).swapaxes(0, 1)
    cones = cone_volumes(a, b, c)
    _, across, up = np.abs((a + b + c) @ cones / 4 / cones.sum() / (high - low))
    if across < 0.01:
        return []
    flat = _area(vertices[faces[_on_centreplane(vertices)[faces].all(axis=1)]])
    if up < 0.001:
        return ["The hull is symmetric in z but not in y, as if it lay on its side: if y is up, give its axes."]
    if flat > (high - low)[0] * (high - low)[2] / 3:
        return [
            "This looks like half a hull, closed at y = 0. The figures are for that half alone: "
            "remove its face at y = 0 to have it mirrored."
        ]
    return []


def _normals(triangles: Array) -> Array:
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])


def _area(triangles: Array) -> float:
    return float(np.linalg.norm(_normals(triangles), axis=1).sum() / 2)


def _count_turned(before: Array, after: Array) -> int:
    """How many of the file's triangles face the other way in the closed mesh."""
    from scipy.spatial import cKDTree

    centres, reach = before.mean(axis=1), WELD_DISTANCE * np.ptp(after[:, 0], axis=0).max()
    if before.shape != after.shape or np.abs(after.mean(axis=1) - centres).max() > reach:
        gaps, twins = cKDTree(after.mean(axis=1)).query(centres, distance_upper_bound=reach)
        before, after = before[np.isfinite(gaps)], after[twins[np.isfinite(gaps)]]
    return int(((_normals(before) * _normals(after)).sum(axis=1) < 0).sum())
