"""Check the speed and memory targets: `python benchmarks/speed.py`. The exit status is 1 if one is missed.

Run it on a quiet Linux or macOS machine.
"""

import itertools
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable

import hullgen

COMMAND = [sys.executable, "-m", "hullgen"]
_MEASURED = """
from resource import RUSAGE_CHILDREN, RUSAGE_SELF, getrusage
from hullgen.cli.main import main
assert main() == 0
print(getrusage(RUSAGE_SELF).ru_maxrss + getrusage(RUSAGE_CHILDREN).ru_maxrss)
"""


def seconds(job: Callable[[], object], runs: int) -> list[float]:
    """Wall-clock times of `job`, after one run that fills the caches."""
    job()
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return times


def design_loop(method: str) -> Callable[[], object]:
    # A new Cp each time, so that no cache of whole hulls could flatter the figure.
    prismatics = (0.56 + 0.13 * (number * 0.618034 % 1) for number in itertools.count())

    def job() -> None:
        hull = hullgen.generate(lwl=24, cp=next(prismatics), method=method)
        mesh = hull.mesh()
        afloat = hullgen.compute_hydrostatics(mesh, draft=hull.draft)
        hullgen.gz_curve(mesh, displacement=afloat.displacement, heels=range(0, 181, 5))

    return job


def command(*arguments: str) -> Callable[[], object]:
    return lambda: subprocess.run([*COMMAND, *arguments], check=True, stdout=subprocess.DEVNULL)


def peak_memory(*arguments: str) -> float:
    """The command's peak resident memory plus that of the process it starts, in GB."""
    done = subprocess.run([sys.executable, "-c", _MEASURED, *arguments], check=True, capture_output=True, text=True)
    return int(done.stdout.split()[-1]) * (1 if sys.platform == "darwin" else 1024) / 1e9


def report(name: str, values: list[float], target: float, unit: str) -> bool:
    median = statistics.median(values)
    verdict = "met" if median <= target else "MISSED"
    print(f"{name:<44}{median:8.3f} {unit:<3} ({min(values):.3f} to {max(values):.3f})  target {target:g}: {verdict}")
    return median <= target


def main() -> int:
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}; medians and ranges")
    # The commands come first: a child's peak memory counts that of this process when it starts.
    met = [report("hullgen --help", seconds(command("--help"), 9), 0.5, "s")]
    with tempfile.TemporaryDirectory() as folder:
        arguments = ("generate", "--lwl", "24", "--cp", "0.62", "-o", folder)
        met.append(report("hullgen generate, all formats", seconds(command(*arguments), 3), 5, "s"))
        met.append(report("peak memory, both its processes together", [peak_memory(*arguments)], 0.7, "GB"))
    for method in ("blend", "smooth"):
        met.append(report(f"hull, mesh, hydrostatics, 37 GZ: {method}", seconds(design_loop(method), 31), 0.15, "s"))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
