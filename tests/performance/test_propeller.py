import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import brentq

from hullgen.performance.propulsion.propeller import AREA_RATIOS, Duty, Propeller, best_propeller
from hullgen.published import read_published

TERMS = {
    name: [[*map(float, row.values())] for row in read_published(f"wageningen_{name}.csv")] for name in ("kt", "kq")
}
DUTY = Duty(thrust=25.0, advance=4.3, shaft_depth=1.5, density=1.025)


def term_by_term(name, j, pitch, area, blades):
    return sum(c * j**s * pitch**t * area**u * blades**v for c, s, t, u, v in TERMS[name])


def work(propeller, duty=DUTY):
    """Efficiency and rpm, without the module's solver."""
    shape = propeller.pitch_ratio, propeller.area_ratio, propeller.blades
    loading = duty.thrust / (duty.density * (propeller.diameter * duty.advance) ** 2)
    j = brentq(lambda j: term_by_term("kt", j, *shape) - loading * j**2, 0, 1.5)
    return j**3 * loading / (2 * np.pi * term_by_term("kq", j, *shape)), 60 * duty.advance / (j * propeller.diameter)


# Computed apart from hullgen, from Oosterveld and van Oossanen's coefficients.
@pytest.mark.parametrize(
    ("blades", "area", "pitch", "j", "kt", "kq", "efficiency"),
    [
        (4, 0.70, 1.0, 0.0, 0.45474, 0.067538, 0),
        (4, 0.70, 1.0, 0.5, 0.27103, 0.043433, 0.4966),
        (3, 0.50, 0.8, 0.4, 0.19585, 0.025524, 0.4885),
        (5, 0.75, 1.2, 0.8, 0.24654, 0.048567, 0.6463),
    ],
)
def test_open_water_matches_the_check_values(blades, area, pitch, j, kt, kq, efficiency):
    assert Propeller(blades, 1, pitch, area).open_water(j) == pytest.approx((kt, kq, efficiency), rel=1e-4)


def test_there_is_no_figure_past_the_end_of_thrust():
    propeller = Propeller(4, 1, 1.0, 0.7)
    assert propeller.advance_ratio(0) == pytest.approx(1.0618, abs=1e-4)
    assert np.isnan(propeller.open_water([-0.1, 1.07, 5])).all()


def test_thrust_vanishes_within_the_solvers_bracket_all_over_the_series():
    for blades, areas in AREA_RATIOS.items():
        pitch, area = np.meshgrid(np.linspace(0.5, 1.4, 19), np.linspace(*areas, 9))
        assert (term_by_term("kt", pitch + 0.25, pitch, area, blades) < 0).all()


def test_keller_matches_holtrop_and_mennens_example():
    assert Duty(2172.75, 9.5, 5.8, 1.025).keller_area_ratio(4, 8) == pytest.approx(0.7393, abs=1e-4)


def test_no_propeller_that_passes_keller_beats_the_best():
    best = best_propeller(DUTY, 4, diameter=1.1)
    least = DUTY.keller_area_ratio(4, 1.1)
    rivals = [Propeller(4, 1.1, p, a) for p in np.linspace(0.5, 1.4, 14) for a in np.linspace(least + 0.01, 1, 4)]
    assert best.area_ratio >= least
    assert work(best)[0] >= max(work(rival)[0] for rival in rivals) - 1e-4


def test_the_best_diameter_for_a_shaft_speed_beats_its_neighbours():
    best = best_propeller(DUTY, 4, rpm=450)
    assert work(best)[1] == pytest.approx(450)
    for share in (0.93, 1.07):
        efficiency, rpm = work(best_propeller(DUTY, 4, rpm=450, diameter=share * best.diameter))
        assert rpm == pytest.approx(450, rel=1e-4)
        assert efficiency < work(best)[0]


@settings(derandomize=True, max_examples=25, deadline=None)
@given(st.integers(2, 7), st.floats(1, 200), st.floats(1, 10), st.floats(0.5, 3))
def test_no_propeller_beats_an_ideal_actuator_disc(blades, thrust, advance, diameter):
    loading = thrust / (1.025 * (diameter * advance) ** 2)
    best = best_propeller(Duty(thrust, advance, 2, 1.025), blades, diameter=diameter)
    assert 0 < best.open_water(best.advance_ratio(loading))[2] < 2 / (1 + np.sqrt(1 + 8 * loading / np.pi))
