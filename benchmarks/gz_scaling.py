"""Check that a GZ curve's time and memory grow no faster than the faces: `python benchmarks/gz_scaling.py [HULL]`.

The hull, a gulet by default, is subdivided until it passes a million faces. The exit status is 1 if the cost of a face
on the largest mesh is more than `SLACK` times that on the smallest, or if the curve changes.
"""

import sys
import time
import tracemalloc
from typing import Any

import numpy as np

import hullgen
from hullgen.hydrostatics.recent_solids import forget_solids

MOST_FACES = 1_000_000
SLACK = 1.25  # for noise, and for a large mesh falling out of the processor's cache
ROUNDS = 3


def main() -> int:
    hull = hullgen.read_hull(sys.argv[1]) if len(sys.argv) > 1 else hullgen.generate(lwl=24, cp=0.62)
    meshes = [hull.mesh() if isinstance(hull, hullgen.Hull) else hull]
    loading: dict[str, Any] = {"displacement": 0.4 * meshes[0].volume, "cog": meshes[0].center_mass, "density": 1.0}
    while len(meshes[-1].faces) < MOST_FACES:
        meshes.append(meshes[-1].subdivide())

    def curve(mesh: Any) -> Any:
        forget_solids()
        return hullgen.gz_curve(mesh, heels=range(0, 91, 5), **loading).gz

    def seconds(mesh: Any) -> float:
        start = time.process_time()
        curve(mesh)
        return time.process_time() - start

    first = curve(meshes[0])
    times = np.median([[seconds(mesh) for mesh in meshes] for _ in range(ROUNDS)], axis=0)
    print(f"19 heels, set-up included; the median CPU time of {ROUNDS} rounds, and the peak of allocated memory")
    print(f"{'faces':>10}{'ms':>10}{'us/face':>10}{'MB':>10}{'B/face':>10}{'GZ change, m':>14}")
    costs, changes = [], []
    for mesh, taken in zip(meshes, times, strict=True):
        tracemalloc.start()
        changes.append(np.abs(curve(mesh) - first).max())
        peak, faces = tracemalloc.get_traced_memory()[1], len(mesh.faces)
        tracemalloc.stop()
        costs.append(np.array([taken, peak]) / faces)
        figures = f"{1e3 * taken:10.1f}{1e6 * taken / faces:10.2f}{peak / 1e6:10.1f}{peak / faces:10.0f}"
        print(f"{faces:10d}{figures}{changes[-1]:14.0e}")
    met = (costs[-1] <= SLACK * costs[0]).all() and max(changes) < 1e-6
    print("met" if met else "MISSED")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
