"""Check the time of a polar: `python benchmarks/polar.py`. The exit status is 1 if the target is missed."""

import sys

from speed import report, seconds

import hullgen
from hullgen.performance.rig import typical_rig
from hullgen.performance.velocity import predict_speed


def main() -> int:
    hull = hullgen.generate(lwl=24, cp=0.62)
    met = []
    for name, rig in (("ketch", typical_rig(hull)), ("with spinnaker", typical_rig(hull, spinnaker=True))):
        times = seconds(lambda rig=rig: predict_speed(hull, rig, winds=(6, 12, 20), headings=range(40, 181, 10)), 5)
        met.append(report(f"polar, 3 winds by 15 headings, {name}", times, 2, "s"))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
