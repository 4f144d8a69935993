"""Check a resistance curve's time: `python benchmarks/resistance.py`. The exit status is 1 if one is missed."""

import sys
from functools import partial

import numpy as np
from speed import report, seconds

import hullgen
from hullgen.performance.resistance.curve import METHODS, resistance_curve
from hullgen.performance.resistance.form import measure_form


def main() -> int:
    hull = hullgen.generate(lwl=24, cp=0.58)
    print(f"measuring the hull, once: {1000 * min(seconds(partial(measure_form, hull), 3)):.0f} ms")
    form, speeds = measure_form(hull), np.linspace(6, 13, 50)
    met = []
    for method, title in METHODS.items():
        curve = partial(resistance_curve, form, speeds, method=method)
        if not np.isfinite(curve().total).all():
            sys.exit(f"{title} gives no figure for this hull, so its time would mean nothing")
        met.append(report(f"{title}, 50 speeds", [1000 * time for time in seconds(curve, 50)], 5, "ms"))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
