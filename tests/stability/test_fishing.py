import numpy as np
import pytest

from hullgen.errors import InputError
from hullgen.published import read_published
from hullgen.stability.fishing import fishing_estimate, fishing_max_kg
from tests.shapes import box, loft

EXAMPLE = {"lbp": 23, "beam": 5.714, "draft": 2.285, "depth": 3.2, "cb": 0.425}


def test_the_example_of_the_study_is_reproduced():
    estimate = fishing_max_kg(**EXAMPLE, kg_light=2.4, kg_loaded=2.2)
    # Its table 6. The coefficients are printed to three decimals, which is worth 1.5 mm.
    assert (estimate.light.max_kg, estimate.loaded.max_kg) == pytest.approx((2.466, 2.476), abs=0.0015)
    assert estimate.light.passes
    assert estimate.loaded.passes
    assert estimate.light.range_is_lower_bound


def test_the_formulas_part_the_passes_of_the_tables_from_their_failures():
    for row in read_published("fishing_stability.csv"):
        limit = getattr(fishing_max_kg(**{**EXAMPLE, "cb": float(row["cb"])}), row["condition"]).max_kg
        if abs(float(row["kg"]) - limit) > 0.01:
            assert (float(row["kg"]) < limit) == (row["passes"] == "yes"), row


def test_the_tables_are_interpolated_and_give_no_verdict_between_a_pass_and_a_failure():
    # Table 3 has 64 and 59 degrees for boat 6, and 62 and 58 for boat 7; table 4 turns between 2.40 and 2.45 m.
    estimate = fishing_max_kg(**{**EXAMPLE, "cb": 0.4505}, kg_light=2.425, kg_loaded=2.375)
    assert estimate.loaded.range_of_stability == pytest.approx(60.75)
    assert (estimate.light.passes, estimate.loaded.passes) == (None, True)


def test_a_kg_beyond_the_tables_is_not_looked_up():
    estimate = fishing_max_kg(**EXAMPLE, kg_light=2.7)
    assert estimate.light.range_of_stability is None
    assert "2.15 to 2.6" in estimate.notes[-1]


@pytest.mark.parametrize("change", [{"cb": 0.55}, {"cb": 0.37}, {"lbp": 19}, {"beam": 6}, {"draft": 2}, {"depth": 3}])
def test_there_is_no_estimate_outside_the_series(change):
    with pytest.raises(InputError, match="fishing-boat study"):
        fishing_max_kg(**{**EXAMPLE, **change})


def test_a_hull_is_measured_for_the_estimate():
    outline = np.array([[0, 0], [2.857, 2.285], [2.857, 3.2], [-2.857, 3.2], [-2.857, 2.285]])
    estimate = fishing_estimate(loft([0.0, 24.0], [outline, outline]))
    assert (estimate.cb, estimate.depth) == pytest.approx((0.5, 3.2))
    with pytest.raises(InputError, match="beam"):
        fishing_estimate(box())
