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
first, second = getrusage(RUSAGE_SELF), getrusage(RUSAGE_CHILDREN)
print(first.ru_utime + first.ru_stime, second.ru_utime + second.ru_stime, first.ru_maxrss + second.ru_maxrss)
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


def resources(*arguments: str) -> tuple[float, float, float]:
    """The CPU seconds of the command and of the process it starts, and the sum of their peaks of memory in GB."""
    done = subprocess.run([sys.executable, "-c", _MEASURED, *arguments], check=True, capture_output=True, text=True)
    first, second, memory = map(float, done.stdout.split()[-3:])
    return first, second, memory * (1 if sys.platform == "darwin" else 1024) / 1e9


def peak_memory(*arguments: str) -> float:
    return resources(*arguments)[2]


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
        first, second, memory = resources(*arguments)
        print(f"  CPU time of its two processes: {first:.2f} s and {second:.2f} s")
        met.append(report("peak memory, both its processes together", [memory], 0.7, "GB"))
    for method in ("blend", "smooth"):
        met.append(report(f"hull, mesh, hydrostatics, 37 GZ: {method}", seconds(design_loop(method), 31), 0.15, "s"))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
