"""The control polygon of a side's profile, and the conditions that keep its edges true."""

import numpy as np

from hullgen.constants import Array


def round_the_profile(net: Array, *, transom: bool) -> Array:
    """The entries of `net`, (columns, rows, ...), down the stern (not a transom), along the keel, up the stem."""
    stern = [] if transom else [net[0, :0:-1]]
    return np.concatenate([*stern, net[:, 0], net[-1, 1:]])


def left_normals(tangents: Array) -> Array:
    """Unit normals in the centreplane to `tangents`, (n, 3). Along a profile run from aft, they point inboard."""
    normals = np.cross(tangents, [0, 1, 0])
    return normals / np.linalg.norm(normals, axis=-1, keepdims=True)


def square_corners(poles: Array, *, transom: bool) -> Array:
    """The net with each corner on the profile put in line with its neighbours, so that the profile has no kink."""
    poles = poles.copy()
    for end, inner in ((-1, -2),) if transom else ((-1, -2), (0, 1)):
        keel, up = poles[inner, 0], poles[end, 1]
        normal = left_normals(up - keel)
        poles[end, 0] += normal * (normal @ (keel - poles[end, 0]))
    return poles
