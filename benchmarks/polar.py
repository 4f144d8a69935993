"""Check the time of a polar: `python benchmarks/polar.py`. The exit status is 1 if the target is missed."""

import sys
from functools import partial

from speed import report, seconds

import hullgen
from hullgen.performance.sailing.vpp import predict_speed
from hullgen.vessel.backbone.body import with_backbone
from hullgen.vessel.rig.sail_plan import typical_rig


def main() -> int:
    hull = hullgen.generate(lwl=24, cp=0.62)
    met = []
    for name, body, rig in (
        ("from the bare hull", hull, typical_rig(hull)),
        ("with a spinnaker", hull, typical_rig(hull, spinnaker=True)),
        ("backbone already fitted", with_backbone(hull), typical_rig(hull)),
    ):
        times = seconds(partial(predict_speed, body, rig, winds=(6, 12, 20), headings=range(40, 181, 10)), 5)
        met.append(report(f"polar, 3 by 15, {name}", times, 2, "s"))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
