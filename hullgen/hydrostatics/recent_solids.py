"""The last few solids, kept so that several analyses of one hull prove and measure its mesh only once.

A solid is found by the numbers that it was made from and never by an object's identity, since users edit meshes in
place. Each caller gets a shallow copy, to which it may add notes.
"""

import copy
from collections import deque
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hullgen.geometry.hull import Hull
from hullgen.geometry.meshing import triangulate
from hullgen.hydrostatics.closure import forget_proofs
from hullgen.hydrostatics.solid import Solid

# A solid takes about 150 bytes a face, so 3 MB for a hull. These bound what stays in memory.
MOST_SOLIDS = 3
MOST_FACES = 200_000

_recent: deque[tuple[tuple[NDArray[Any], ...], Solid]] = deque(maxlen=MOST_SOLIDS)


def solid_of_mesh(mesh: Any) -> Solid:
    """The solid of anything with `vertices` and `faces`. Raises InputError if it is not closed."""
    vertices, faces = np.asarray(mesh.vertices, dtype=float), np.asarray(mesh.faces, dtype=np.intp)
    if len(faces) > MOST_FACES:
        return Solid(vertices, faces)
    # A solid may keep the array of faces that it is given, so it gets a copy that the user cannot edit.
    return _find_or_make((vertices, faces), lambda: Solid(vertices, faces.copy()))


def solid_of_hull(hull: Any) -> Solid:
    """The moulded solid of a Hull, or of anything else with a `mesh()`."""
    if getattr(hull.mesh, "__func__", None) is not Hull.mesh:
        return solid_of_mesh(hull.mesh())
    shape = hull.side.poles, hull.side.knots_u, hull.side.knots_v, np.asarray(hull.camber)
    return _find_or_make(shape, lambda: Solid(*triangulate(hull.faces)))


def forget_solids() -> None:
    """Drop all that is kept, as a benchmark must between its rounds."""
    _recent.clear()
    forget_proofs()


def _find_or_make(source: tuple[NDArray[Any], ...], make: Callable[[], Solid]) -> Solid:
    for known, solid in tuple(_recent):  # a snapshot, since another thread may add one
        if len(known) == len(source) and all(map(np.array_equal, known, source)):
            return copy.copy(solid)
    solid = make()
    _recent.appendleft((tuple(array.copy() for array in source), solid))
    return copy.copy(solid)
