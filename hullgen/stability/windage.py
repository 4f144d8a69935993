"""The hull as the wind and the water see it from abeam."""

import numpy as np

from hullgen.constants import Array
from hullgen.hydrostatics.closure import Indices
from hullgen.hydrostatics.solid import Solid
from hullgen.stability.verdict import SideArea

STRIPS = 400


def side_areas(solid: Solid, axes: Array, level: float) -> tuple[SideArea, SideArea]:
    """The silhouette above and below an upright water plane. What hides behind another part is counted once."""
    x, _, z = axes @ solid.points
    width = np.ptp(x) / STRIPS
    stations = x.min() + width * (np.arange(STRIPS) + 0.5)

    # The faces turned to one side cover the silhouette. Going up a station, each edge of their rim enters or leaves.
    a, b, c = solid.faces.T
    facing = solid.faces[(x[b] - x[a]) * (z[c] - z[a]) > (z[b] - z[a]) * (x[c] - x[a])]
    tail, head = _rim(facing, len(x))
    passed = np.searchsorted(stations, x)
    counts = np.abs(passed[head] - passed[tail])
    tail, head = np.repeat(tail, counts), np.repeat(head, counts)
    strip = np.minimum(passed[tail], passed[head]) + np.arange(len(tail)) - np.repeat(counts.cumsum() - counts, counts)
    height = z[tail] + (stations[strip] - x[tail]) / (x[head] - x[tail]) * (z[head] - z[tail])
    order = np.lexsort([height, strip])
    covered = np.where(x[head] > x[tail], 1, -1)[order].cumsum()[:-1] > 0
    along, bottom, top = stations[strip[order][:-1][covered]], height[order][:-1][covered], height[order][1:][covered]

    def part(low: Array, high: Array) -> SideArea:
        total = float((high - low).sum())
        middle = [along @ (high - low) / total, 0, (high**2 - low**2).sum() / 2 / total] if total else [0, 0, level]
        centroid = solid.centre + np.array(middle) @ axes
        return SideArea(float(total * width), float(centroid[0]), float(centroid[2]))

    return part(bottom.clip(level), top.clip(level)), part(bottom.clip(max=level), top.clip(max=level))


def _rim(faces: Indices, vertices: int) -> tuple[Indices, Indices]:
    """The tails and the heads of the faces' edges, without those that a neighbour runs back along."""
    from scipy.sparse import csr_matrix

    ends = faces.ravel(), faces[:, [1, 2, 0]].ravel()
    edges = csr_matrix((np.ones(faces.size, dtype=np.int32), ends), shape=(vertices, vertices))
    left = (edges - edges.T).tocoo()
    return np.repeat(left.row, left.data.clip(0)), np.repeat(left.col, left.data.clip(0))
