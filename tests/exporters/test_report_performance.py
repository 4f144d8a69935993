import math
from dataclasses import replace
from html import unescape

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hullgen
from exporters.reports.hull import export_report
from exporters.reports.performance import performance_sections
from hullgen.summary.performance import first_outlook, sensible_speed
from tests.designs import barge, parabolic


@pytest.fixture(scope="module")
def outlook():
    return first_outlook(hullgen.generate(24, 0.62), kg=2.9, density=1.025)


def test_a_gulets_report_answers_the_four_questions_with_every_warning_and_assumption(outlook):
    text = unescape(performance_sections(outlook))
    assert "How much power for 10 knots?" in text and text.count("<img") == 3
    assert f"about {round(outlook.power.engine_power, -1):g} kW" in text and outlook.power.propeller.name in text
    assert "assumed ketch" in text and outlook.cp.answer in text
    for result in (outlook.power, outlook.polar, outlook.cp):
        assert all(sentence[1:] in text for sentence in (*result.warnings, *result.notes))


def test_all_three_answers_are_for_one_boat_with_her_keel(outlook):
    assert outlook.cp.form.appendage_area > 0 and outlook.polar.kg == 2.9
    assert outlook.power.resistance == pytest.approx(outlook.cp.hull_total)
    assert outlook.polar.total_draft == pytest.approx(outlook.cp.form.total_draft)


def test_a_box_gets_the_reason_in_place_of_each_figure():
    outlook = first_outlook(barge(), kg=None, density=1.025)
    text = unescape(performance_sections(outlook))
    assert all(reason in text for reason in (outlook.power, outlook.polar, outlook.cp))
    assert "Holtrop" in outlook.power and "<img" not in text


def test_a_short_hull_is_answered_at_a_lower_speed_and_told_why():
    hull = parabolic()
    text = performance_sections(
        first_outlook(replace(hull, side=hull.side.with_poles(hull.side.poles * 0.4), draft=0.8), kg=None, density=1)
    )
    assert "How much power for 6 knots?" in text and "10 knots would be a Froude number of 0.58" in text


def test_a_ships_report_is_for_her_own_speed_with_a_propeller_of_a_ships_size():
    ship = hullgen.generate(140, 0.70, family="form", beam=19.2, draft=8, depth=10.2, cm=0.985)
    outlook = hullgen.summarise(ship, kg=6.3, speed=16).outlook()
    assert "How much power for 16 knots?" in performance_sections(outlook)
    assert 0.5 * 8 < outlook.power.propeller.diameter <= 0.7 * 8  # single screws span half to 0.7 of the draft


def test_a_trawlers_report_asks_nothing_about_sails(tmp_path):
    trawler = hullgen.generate(20, 0.59, family="form", beam=5.7, draft=2.3, depth=3.2, cm=0.73, cwp=0.75)
    export_report(hullgen.summarise(trawler), tmp_path / "report.html")
    text = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "With which propeller?" in text and "under sail" not in text and "another Cp" not in text


@settings(derandomize=True, max_examples=50)
@given(lwl=st.floats(1, 300))
def test_the_speed_is_never_past_hull_speed(lwl):
    speed, reason = sensible_speed(lwl)
    assert 0 < speed * 1852 / 3600 / math.sqrt(9.81 * lwl) <= 0.4 + 1e-12
    assert bool(reason) == (speed != 10)
