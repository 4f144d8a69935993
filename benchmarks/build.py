"""Check the targets of a whole boat: `python -m benchmarks.build`. The exit status is 1 if one is missed."""

import sys
import tempfile

import hullgen
from benchmarks.speed import command, report, resources, seconds


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        arguments = ("build", "--lwl", "24", "--cp", "0.62", "-o", folder)
        met = [report("hullgen build, all formats", seconds(command(*arguments), 3), 20, "s")]
        first, second, memory = resources(*arguments)
        print(f"  CPU time of its two processes: {first:.2f} s and {second:.2f} s")
        met.append(report("peak memory, both its processes together", [memory], 1.2, "GB"))
        vessel = hullgen.read_vessel(folder)
    # A new hull each time, so that none of her parts is kept from the last.
    hulls = iter([hullgen.generate(24, 0.62 + 0.0005 * number, proportions="fleet") for number in range(32)])
    times = seconds(lambda: hullgen.estimate_weights(vessel.changed(hull=next(hulls))), 31)
    met.append(report("her weights alone, in a warm process", times, 0.5, "s"))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
