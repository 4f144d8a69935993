"""How far points stand outside a hull, found from its mesh alone."""

import numpy as np
import shapely


def farthest_outside(hull, points):
    """The greatest distance in metres from the hull of any of `points` (n, 3) that is outside it, and that point."""
    points = np.unique(np.column_stack([points[:, 0], np.abs(points[:, 1]), points[:, 2]]).round(6), axis=0)
    triangles = hull.mesh().triangles
    triangles = triangles[triangles[..., 1].mean(axis=1) > 0]
    # A ray to port from a point inside leaves the hull once more often than it enters.
    seen = points[:, ::2] + [1.3e-7, 0.7e-7]
    which, hit = shapely.STRtree(shapely.polygons(triangles[..., ::2])).query(shapely.points(seen), "within")
    a, b, c = triangles[hit].swapaxes(0, 1)
    normal = np.cross(b - a, c - a)
    y = a[:, 1] - ((seen[which] - a[:, ::2]) * normal[:, ::2]).sum(axis=1) / normal[:, 1]
    outside = points[np.bincount(which[y > points[which, 1]], minlength=len(points)) % 2 == 0]
    if not len(outside):
        return 0.0, None
    distances = np.min([face.distances(outside) for name, face in hull.faces.items() if name != "starboard"], axis=0)
    return float(distances.max()), outside[distances.argmax()]
