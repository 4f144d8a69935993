"""trimesh's own cut and mass properties, as the reference for our integration."""

import numpy as np
import trimesh
from scipy.optimize import brentq
from trimesh.transformations import euler_matrix


def turning(heel, trim):
    """From the hull's axes to the water's: heel about x, then trim about the fixed y. Degrees."""
    return euler_matrix(np.radians(heel), np.radians(trim), 0, "sxyz")[:3, :3]


def cut(mesh, heel, trim, level):
    """The volume, centre of buoyancy and wetted area below z = `level`, in the water's axes."""
    turned = mesh.vertices @ turning(heel, trim).T
    vertices, faces, _ = trimesh.intersections.slice_faces_plane(
        turned, mesh.faces, plane_normal=np.array([0.0, 0, -1]), plane_origin=np.array([0, 0, level])
    )
    skin = trimesh.Trimesh(vertices, faces)
    # Any fan from a point in the plane caps the cut, whatever its outline; trimesh's own cap needs a triangulator.
    rim = skin.edges[trimesh.grouping.group_rows(skin.edges_sorted, require_count=1)]
    cap = np.concatenate([skin.vertices[rim[:, ::-1]], np.tile([0, 0, level], (len(rim), 1, 1))], axis=1)
    mass = trimesh.triangles.mass_properties(np.concatenate([skin.triangles, cap]), skip_inertia=True)
    return mass["volume"], mass["center_mass"], skin.area


def afloat(mesh, volume, heel, trim):
    """The centre of buoyancy, in the water's axes, with the mesh sunk to `volume`."""
    heights = mesh.vertices @ turning(heel, trim)[2]
    margin = 1e-4 * np.ptp(heights)
    level = brentq(lambda z: cut(mesh, heel, trim, z)[0] - volume, heights.min() + margin, heights.max(), xtol=1e-11)
    return cut(mesh, heel, trim, level)[1]
