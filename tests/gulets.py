"""The reference gulet of the published check values, built once for all tests of a process."""

from functools import cache

import hullgen


@cache
def reference_hull():
    return hullgen.generate(24, 0.62, beam=7.11, draft=2.28, freeboard=1.92)


@cache
def reference_vessel():
    return hullgen.build_vessel(reference_hull())
