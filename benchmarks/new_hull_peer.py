"""Count the new hulls made and floated in the time of one navaltoolbox GZ curve of DTMB 5415.

Run `python -m benchmarks.new_hull_peer dtmb5415.stl`, with what gz_peer.py needs. Each hull has its own length and Cp,
and gets its mesh, its hydrostatics and GZ at 19 heels. Times are CPU times of all threads, whose settings are left as
they are. The exit status is 1 if the target is missed.
"""

import argparse
import itertools
import os
import platform
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

import hullgen
from benchmarks.gz_peer import HEELS, peer_curve, spread

TARGET = 15
HULLS_A_ROUND = 15
_DESIGNS = ((16 + 18 * (number * 0.414214 % 1), 0.56 + 0.13 * (number * 0.618034 % 1)) for number in itertools.count())


def passing_the_hull() -> None:
    hull = hullgen.generate(*next(_DESIGNS))
    hull.mesh()
    hullgen.compute_hydrostatics(hull)
    hullgen.gz_curve(hull, heels=HEELS)


def passing_the_mesh() -> None:
    hull = hullgen.generate(*next(_DESIGNS))
    mesh = hull.mesh()
    afloat = hullgen.compute_hydrostatics(mesh, draft=hull.draft)
    hullgen.gz_curve(mesh, displacement=afloat.displacement, heels=HEELS)


def cpu_seconds(job: Callable[[], object], runs: int) -> tuple[float, float]:
    """The mean CPU time of `job`: on all threads, and on this one."""
    process, thread = time.process_time(), time.thread_time()
    for _ in range(runs):
        job()
    return (time.process_time() - process) / runs, (time.thread_time() - thread) / runs


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("mesh", type=Path, help="dtmb5415.stl")
    parser.add_argument("--rounds", type=int, default=7)
    options = parser.parse_args()
    if not options.mesh.is_file() or options.rounds < 1:
        parser.error("the mesh must be a file, and one round at least is needed")
    try:
        import navaltoolbox
    except ImportError:
        parser.error("the peer is not installed: pip install navaltoolbox")
    ship = navaltoolbox.Hull(str(options.mesh))

    # They take turns, so that a busy machine slows both. The first round loads libraries and is left out.
    jobs = (lambda: peer_curve(ship), 1), (passing_the_hull, HULLS_A_ROUND), (passing_the_mesh, HULLS_A_ROUND)
    rounds = np.array([[cpu_seconds(*job) for job in jobs] for _ in range(options.rounds + 1)])[1:]
    (peer, _), *ours = 1000 * rounds.transpose(1, 2, 0)

    threads = os.environ.get("OPENBLAS_NUM_THREADS", "default")
    print(f"{platform.platform()}, {os.cpu_count()} cores, numpy {np.__version__}, {threads} BLAS threads")
    print(f"CPU time; medians and ranges of {options.rounds} rounds, with each round's own ratio")
    print(f"  navaltoolbox's one curve: {spread(peer, 0)} ms")
    for name, (total, own) in zip(("hull", "mesh"), ours, strict=True):
        share = f"{own.sum() / total.sum():.0%} of it on the calling thread"
        print(f"  a new hull, passing the {name}: {spread(total, 1)} ms, {share}; {spread(peer / total, 1)} hulls")
    met = all(np.median(peer / total) >= TARGET for total, _ in ours)
    print(f"  target, {TARGET} hulls: {'met' if met else 'MISSED'}")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
