"""A Hull goes in where a mesh does, and brings its design waterline."""

import numpy as np
from pytest import approx

from hullgen.geometry.hull import Hull
from hullgen.geometry.surface import Surface, uniform_knots
from hullgen.hydrostatics.particulars import compute_hydrostatics, hydrostatic_table
from hullgen.hydrostatics.sections import sectional_areas
from hullgen.stability.gz import gz_curve


def wigley_hull(length=24.0, beam=6.0, draft=2.0):
    """Wigley's formula is one quadratic patch. Here it runs on to 1.5 times the draft."""
    x, z = np.meshgrid([0, length / 2, length], [0, 0.75 * draft, 1.5 * draft], indexing="ij")
    y = beam / 2 * np.outer([0, 2, 0], [0, 1.5, 0.75])
    knots = uniform_knots(3, degree=2)
    return Hull(Surface(poles=np.stack([x, y, z], axis=2), knots_u=knots, knots_v=knots), draft=draft)


def test_a_spline_wigley_hull_matches_its_closed_forms_at_its_design_waterline():
    hull = wigley_hull()
    result = compute_hydrostatics(hull)
    assert (result.volume, result.lcb, result.kb, result.cp, result.cb) == approx(
        (128, 12, 1.25, 2 / 3, 4 / 9), rel=1e-3
    )
    assert hydrostatic_table(hull)[9] == result
    assert sectional_areas(hull).area.max() == approx(8, rel=1e-3)

    curve = gz_curve(hull)
    assert (curve.displacement, *curve.cog) == approx((128 * 1.025, 12, 0, 0.65 * 3), rel=1e-3)
    assert curve.gm == approx(1.25 + 3 * 36 / 70 - 1.95, abs=0.003)
    assert curve.gz == approx(gz_curve(hull.mesh(), displacement=curve.displacement).gz, abs=1e-12)
