"""The wetted hull as panels of even size, for a boundary-element code such as Capytaine, Nemoh or WAMIT."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.errors import require_within
from hullgen.hydrostatics.closure import Indices
from hullgen.hydrostatics.equilibrium import float_freely
from hullgen.hydrostatics.inputs import HullOrMesh, displaced_volume, prepare, read_only
from hullgen.performance.seakeeping.panel_remesh import remesh
from hullgen.performance.seakeeping.panel_surface import Skin, face_normals, welded
from hullgen.vessel.loading.condition import Loading
from hullgen.vessel.vessel import as_vessel

PANELS = 1500
VOLUME_TOLERANCE = 0.02
PANELS_PER_WAVE = 6
SLIVER = 5.0  # degrees, at a panel's sharpest corner


@dataclass(frozen=True, eq=False)
class PanelMesh:
    """Triangles wound anticlockwise as seen from the water. x is forward, y to port of the middle, and z = 0 afloat."""

    vertices: Array  # (V, 3), m
    faces: Indices  # (F, 3)
    symmetric: bool  # if so, these are the port half alone
    panels: int  # on both sides
    volume: float  # of the panels, on both sides
    displacement: float  # of the loading, t
    cog: tuple[float, float, float]  # in the panels' axes
    shortest_wave: float  # m: the length of six panels
    warnings: tuple[str, ...]

    def as_dict(self) -> dict[str, Any]:
        """All but the panels themselves, as strict JSON."""
        keys = ("panels", "symmetric", "volume", "displacement", "shortest_wave")
        return {**{key: getattr(self, key) for key in keys}, "cog": list(self.cog), "warnings": list(self.warnings)}


def panel_mesh(hull: HullOrMesh, loading: Loading | None = None, *, panels: int = PANELS) -> PanelMesh:
    """Panel the hull below the water, upright and at the trim that the loading gives it.

    Args:
        hull: a Vessel, a Hull, or a closed mesh in metres. A backbone is left out.
        loading: from `simple_loading` or `read_loading`; by default a Vessel's heaviest, or a Hull's design waterline.
        panels: about how many there should be, on both sides together; 100 to 20000.
    """
    panels = round(require_within("the number of panels", panels, 100, 20_000))
    loading = as_vessel(hull).fitted_out(loading)
    solid, _ = prepare(hull)
    volume, gravity = displaced_volume(solid, loading.displacement, loading.density), loading.cog - solid.centre
    afloat = float_freely(solid, volume, gravity, np.zeros(1), loading.liquids())
    axes, level = afloat.axes[0], float(afloat.level[0])
    shift = np.array([solid.centre[0], solid.centre[1] - solid.centreline, -level])
    triangles = (solid.moulded or solid).wetted(axes, level)[0].transpose(2, 0, 1) + shift
    vertices, faces = welded(triangles, solid.size)

    area = float(np.linalg.norm(face_normals(vertices, faces), axis=1).sum()) / 2
    size = 1.07 * math.sqrt(4 * area / (math.sqrt(3) * panels))  # edges settle a little short of the size asked for
    if symmetric := _is_symmetric(vertices, faces, size):
        from trimesh.intersections import slice_faces_plane

        points, kept = slice_faces_plane(vertices, faces, np.array([0.0, 1, 0]), np.zeros(3))[:2]
        vertices, faces = welded(points[kept], solid.size)
    vertices, faces = remesh(vertices, faces, size)

    sides, corners, normals = 1 + symmetric, vertices[faces], face_normals(vertices, faces)
    enclosed = sides * float((corners[:, 0] * normals).sum()) / 6
    edges = np.sort(np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2))
    warnings = []
    if abs(enclosed / volume - 1) > VOLUME_TOLERANCE:
        warnings.append(
            f"The panels hold {enclosed:.4g} m³, and the hull displaces {volume:.4g} m³: "
            + ("they leave out the backbone." if solid.has_backbone else "ask for more panels.")
        )
    sharpest = np.linalg.norm(normals, axis=1) / (edges[:, 1] * edges[:, 2])
    if slivers := sides * int((sharpest < math.sin(math.radians(SLIVER))).sum()):
        warnings.append(f"{slivers} panels are slivers, where the hull has details much smaller than a panel.")
    x, y, z = ((afloat.gravity[0] + shift).round(9) + 0.0).tolist()
    faces.flags.writeable = False
    return PanelMesh(
        vertices=read_only(vertices),
        faces=faces,
        symmetric=symmetric,
        panels=sides * len(faces),
        volume=enclosed,
        displacement=loading.displacement,
        cog=(x, y, z),
        shortest_wave=PANELS_PER_WAVE * float(edges[:, 2].max()),
        warnings=tuple(warnings),
    )


def _is_symmetric(vertices: Array, faces: Indices, size: float) -> bool:
    """Whether the mirror image lies on the hull, to well within a panel, however each side is triangulated."""
    mirrored = vertices[:: len(vertices) // 1000 + 1] * [1, -1, 1]
    return bool(np.linalg.norm(Skin(vertices, faces, size).nearest(mirrored) - mirrored, axis=1).max() < 0.05 * size)
