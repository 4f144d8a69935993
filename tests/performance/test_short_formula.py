import math
from dataclasses import replace

import numpy as np
import pytest

from hullgen import InputError
from hullgen.performance.resistance.form import Form
from hullgen.performance.resistance.short_formula import shipped_fit, short_formula, short_resistance
from hullgen.performance.resistance.short_formula_fit import fit, parent_forms
from hullgen.units import KNOT, SEA_VISCOSITY

GULET = Form(lwl=24, bwl=7, draft=2.3, volume=150, cm=0.62, cwp=0.74, lcb=-1)


def knots(froude, lwl):
    return np.asarray(froude) * math.sqrt(9.81 * lwl) / KNOT


def test_the_shipped_coefficients_and_errors_are_the_fit_s():
    forms = parent_forms()
    fresh, shipped = fit(forms), shipped_fit()
    assert len(forms) == 22
    assert fresh.keys() == shipped.keys()
    for name in fresh:
        assert shipped[name] == pytest.approx(fresh[name], abs=0.11 if "percent" in name else 1e-3), name


def test_the_formula_is_equations_6_12_and_6_15():
    lwl, cp, speed = 24, 0.62, 10 * KNOT
    fn = speed / math.sqrt(9.81 * lwl)
    a, b, c, d, e, f, g = shipped_fit()["coefficients"]
    log = a * cp**3 + b * fn**3 + c * cp * fn + d * fn**2 + e * cp**2
    log += f * math.sin(0.33 - fn) + g * math.cos(0.5 - fn / math.sqrt(cp))
    cf = 0.075 / (math.log10(speed * lwl / 1.1883e-6) - 2) ** 2
    newtons = (0.26285 * cf + math.exp(log) / 1000) * 1025 * cp * lwl**2 * speed**2
    assert short_resistance(lwl, cp, 10) == pytest.approx([newtons / 1000])


@pytest.mark.parametrize("cp", [0.55, 0.6, 0.65, 0.7])
@pytest.mark.parametrize("lwl", [10, 30])
def test_resistance_rises_with_speed_over_the_whole_range(lwl, cp):
    assert (np.diff(short_resistance(lwl, cp, knots(np.linspace(0.2, 0.45, 51), lwl))) > 0).all()


def test_speeds_outside_the_fit_get_no_figure():
    speeds = knots([0, 0.19, 0.2, 0.45, 0.46, 5], 24)
    assert np.isfinite(short_resistance(24, 0.62, speeds)).tolist() == [False, False, True, True, False, False]
    result = short_formula(GULET, speeds * KNOT, SEA_VISCOSITY)
    assert result.in_range.tolist() == [0, 0, 1, 1, 0, 0]
    assert [warning.split("(")[1] for warning in result.warnings] == ["Fn under 0.20).", "Fn over 0.45)."]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [((24, 0.75, 10), "Cp .* 0.55 to 0.7"), ((60, 0.6, 10), "LWL .* 10 to 30"), ((24, 0.6, -1), "speed")],
)
def test_the_range_is_enforced(arguments, cause):
    with pytest.raises(InputError, match=cause):
        short_resistance(*arguments)


def test_a_hull_that_is_no_gulet_gets_no_figure_though_its_length_and_cp_fit():
    result = short_formula(replace(GULET, bwl=3.5, volume=75), np.array([5.0]), SEA_VISCOSITY)
    assert np.isnan(result.components["residuary"]).all()
    assert "L/B 6.86" in result.warnings[0]
