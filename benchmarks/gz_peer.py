"""Time a free-trim GZ curve of DTMB 5415 beside navaltoolbox: `python benchmarks/gz_peer.py dtmb5415.stl`.

Needs `pip install navaltoolbox`, and the 3436-face mesh from that project's repository. The exit status is 1 if a
target is missed.
"""

import argparse
import os
import platform
import sys
import tempfile
import time
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np

import hullgen
from hullgen.hydrostatics.recent_solids import forget_solids
from hullgen.readers.surfaces.meshes import read_mesh

DISPLACEMENT, COG, DENSITY = 8635.0, (71.67, 0.0, 7.555), 1.025
HEELS = [5.0 * step for step in range(19)]
FACES = 3436
# An independent integration of this mesh, in metres.
REFERENCE = {10: 0.3247, 20: 0.6522, 30: 0.9715, 40: 1.0602, 50: 0.9116, 60: 0.6129, 80: -0.0947, 85: -0.2797}
REFERENCE[90] = -0.4813
TOLERANCE = 0.001  # metres


def our_curve(mesh: Any) -> Any:
    return hullgen.gz_curve(mesh, displacement=DISPLACEMENT, cog=COG, heels=HEELS, density=DENSITY).gz


def peer_curve(hull: Any) -> Any:
    import navaltoolbox

    calculator = navaltoolbox.StabilityCalculator(navaltoolbox.Vessel(hull), 1000 * DENSITY)
    return calculator.gz_curve(1000 * DISPLACEMENT, COG, HEELS).values()


def one_run(read: Callable[[str], Any], curve: Callable[[Any], Any], path: Path) -> dict[str, Any]:
    """Read the file and work out the curve, with nothing kept from an earlier run."""
    forget_solids()
    start, processor = time.perf_counter(), time.process_time()
    hull = read(str(path))
    loaded = time.perf_counter()
    levers = curve(hull)
    end, used = time.perf_counter(), time.process_time() - processor
    error = max(abs(levers[HEELS.index(heel)] - lever) for heel, lever in REFERENCE.items())
    return {"file": end - start, "mesh": end - loaded, "cpu": used, "cores": used / (end - start), "error": error}


def spread(values: Any, digits: int) -> str:
    return f"{np.median(values):.{digits}f} ({min(values):.{digits}f} to {max(values):.{digits}f})"


def compare(path: Path, target: float, rounds: int) -> bool:
    import navaltoolbox

    programs: dict[str, tuple[Any, Any]] = {
        "hullgen": (hullgen.read_hull, our_curve),
        "navaltoolbox": (navaltoolbox.Hull, peer_curve),
    }
    # They take turns, so that a busy machine slows both. The first round loads libraries and is left out.
    runs = [[one_run(read, curve, path) for read, curve in programs.values()] for _ in range(rounds + 1)][1:]
    ours, peer = ({key: np.array([run[side][key] for run in runs]) for key in runs[0][0]} for side in (0, 1))

    print(f"\n{len(read_mesh(path).faces)} faces")
    for key, name in ("file", "from the file"), ("mesh", "from the mesh in memory"), ("cpu", "from the file, CPU time"):
        times = f"hullgen {spread(1000 * ours[key], 1)} ms, navaltoolbox {spread(1000 * peer[key], 0)} ms"
        print(f"  {name:<25}{times}: {spread(peer[key] / ours[key], 1)} times")
    for name, side in zip(programs, (ours, peer), strict=True):
        print(f"  {name}: {spread(side['cores'], 2)} cores busy, largest GZ error {1000 * side['error'].max():.2f} mm")
    met = bool(np.median(peer["file"] / ours["file"]) >= target and ours["error"].max() <= TOLERANCE)
    print(f"  target, {target:g} times from the file and within 1 mm: {'met' if met else 'MISSED'}")
    return met


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("mesh", type=Path, help="dtmb5415.stl")
    parser.add_argument("--rounds", type=int, default=11)
    options = parser.parse_args()
    try:
        peer, mesh = version("navaltoolbox"), read_mesh(options.mesh)
    except ImportError:
        parser.error("the peer is not installed: pip install navaltoolbox")
    except hullgen.InputError as error:
        parser.error(str(error))
    if len(mesh.faces) != FACES or options.rounds < 1:
        parser.error(f"the reference levers are those of the mesh of {FACES} faces, and one round at least is needed")

    print(f"{platform.platform()}, {os.cpu_count()} cores, numpy {np.__version__}, navaltoolbox {peer}")
    print(f"{len(HEELS)} heels; medians and ranges of {options.rounds} rounds, with each round's own ratio")
    with tempfile.TemporaryDirectory() as folder:
        fine = Path(folder) / "subdivided.stl"
        mesh.subdivide().subdivide().export(fine)
        met = [compare(options.mesh, 25, options.rounds), compare(fine, 15, options.rounds)]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
