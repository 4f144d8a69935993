import json
import math
from dataclasses import replace

import numpy as np
import pytest

import hullgen
from exporters.plots.choice_of_cp import cp_plot
from hullgen.design.choice_of_cp.comparison import compare_cp
from hullgen.design.choice_of_cp.guides import brewer_cp, interferences, p_number
from hullgen.performance.resistance.curve import resistance_curve
from hullgen.performance.resistance.form import measure_form


@pytest.fixture(scope="module")
def hull():
    return hullgen.generate(24, 0.625, method="smooth", displacement=150)


@pytest.fixture(scope="module")
def cruising(hull):
    return compare_cp(hull, 10)


def test_a_hull_of_the_family_lies_on_its_curve(cruising):
    assert cruising.hull_total == pytest.approx(cruising.family_total, rel=3e-3)
    assert cruising.bwl / cruising.draft == pytest.approx(cruising.form.bwl / cruising.form.draft, rel=2e-3)


def test_the_best_hull_can_be_generated_and_has_the_promised_gain(cruising):
    index = cruising.total.argmin()
    best = hullgen.generate(24, cruising.best_cp, method="smooth", displacement=150, draft=cruising.draft[index])
    form = measure_form(best)
    assert form.bwl == pytest.approx(cruising.bwl[index], rel=3e-3)
    gain = 100 * (1 - resistance_curve(form, 10).total[0] / cruising.hull_total)
    assert gain == pytest.approx(cruising.gain_percent, abs=0.5)


def test_the_answer_says_when_the_best_is_at_an_end(cruising):
    assert (np.diff(cruising.total) > 0).all()
    assert "low end of the range" in cruising.answer
    assert "within the method's error" not in cruising.answer
    assert "high end" in replace(cruising, best_cp=0.7).answer
    assert "end of the range" not in replace(cruising, best_cp=0.6, at_end_of_range=False).answer


def test_the_gain_is_within_the_error_where_friction_rules(hull):
    result = compare_cp(hull, 4, backbone=hullgen.make_backbone(hull))
    assert result.within_error
    assert "no reason to change Cp" in result.answer
    assert result.family_total == pytest.approx(result.hull_total, rel=3e-3)  # so the family has the keel too


def test_methods_that_point_opposite_ways_are_named(hull):
    result = compare_cp(hull, 13)
    assert result.total[0] < result.total[4] and result.second_total[0] > result.second_total[4]
    assert "points the other way" in result.answer
    assert json.loads(json.dumps(result.as_dict(), allow_nan=False))["brewer_cp"] is None


def test_brewer_s_table_is_read_in_knots_and_feet():
    cps = [brewer_cp(speed, 30.48) for speed in (5, 10, 11, 11.5, 12, 13, 13.9999)]
    assert cps == pytest.approx([0.525, 0.525, 0.54, 0.56, 0.58, 0.62, 0.64], abs=1e-4)
    assert math.isnan(brewer_cp(14.1, 30.48))


def test_humps_and_hollows_lie_a_quarter_wave_from_whole_waves():
    assert p_number(10, 30.48, 0.64) == pytest.approx(0.746 * 10 / 8, rel=1e-3)
    for each in interferences(10, 24, 0.62):
        for speed, cp in ((10, each.cp), (each.speed, 0.62)):
            wave = 2 * math.pi * (speed * 1852 / 3600) ** 2 / 9.81
            assert cp * 24 / wave % 1 == pytest.approx(0.25 if each.kind == "hump" else 0.75)


@pytest.mark.parametrize(
    ("speed", "method", "cause"),
    [(1e-200, "delft", "0.1 to"), (10, "short", "displacement"), (10, "guess", "no resistance"), (60, "holtrop", "Fn")],
)
def test_bad_input_is_named(hull, speed, method, cause):
    with pytest.raises(hullgen.InputError, match=cause):
        compare_cp(hull, speed, method=method)


def test_the_plot_has_the_curve_and_both_guides(cruising):
    left, _ = cp_plot(cruising).axes
    assert left.lines[0].get_ydata() == pytest.approx(cruising.total)
    assert {"Brewer", "P-theory hollow", "This hull"} <= {line.get_label() for line in left.lines}
