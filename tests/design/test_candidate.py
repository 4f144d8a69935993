import gc
import json
import math
import pickle
from dataclasses import replace

import numpy as np
import pytest
import shapely

import hullgen
from hullgen.design.evaluation import candidate
from hullgen.design.evaluation import stability as candidate_stability
from hullgen.design.evaluation.candidate import StudySettings, evaluate, make_hull
from hullgen.design.evaluation.stability import least_slack
from hullgen.geometry import sections
from hullgen.geometry.fairness import Fairness
from hullgen.hydrostatics.solid import Solid
from hullgen.stability.verdict import Criterion
from hullgen.vessel.outfit import DeckArea, DeckOpening, Outfit, fit_out

DESIGN = {"lwl": 24.0, "cp": 0.62, "beam": 7.2}
RULES = 'format = "hullgen criteria"\nversion = 1\n'
TRIAL = StudySettings()


@pytest.fixture(scope="module")
def hull():
    return hullgen.generate(**DESIGN)


@pytest.fixture(scope="module")
def row():
    return evaluate(DESIGN, TRIAL)


@pytest.fixture(scope="module")
def check(hull):
    return hullgen.check_stability(hull)


def test_hydrostatics_and_resistance_are_those_of_the_single_commands(row, hull):
    afloat = hullgen.compute_hydrostatics(hull)
    for name in ("volume", "displacement", "bwl", "kb", "bmt", "wetted_area", "cb", "cm", "cwp", "tpc", "mtc"):
        assert row[name] == pytest.approx(getattr(afloat, name), rel=1e-6)
    assert (row["lcb_x"], row["lcb"]) == pytest.approx((afloat.lcb, 100 * (afloat.lcb - 12) / 24), abs=0.01)
    curve = hullgen.resistance_curve(hull, row["speed"])
    assert (row["resistance"], row["effective_power"]) == pytest.approx(
        (curve.total[0], curve.effective_power[0]), rel=1e-6
    )
    assert row["resistance_in_range"] is False
    assert row["warnings"] == " ".join([*hull.warnings, *curve.warnings])


def test_the_coarse_curve_is_within_three_millimetres_of_the_full_one(row, check):
    assert (row["kg"], row["gm"]) == pytest.approx((check.loading.cog[2], check.figures.gm), rel=1e-6)
    for rule in check.criteria:
        allowed = {"m": 0.003, "m rad": 0.0015, "deg": 0.2}[rule.unit]
        assert row[TRIAL.margin_columns[rule.name]] == pytest.approx(rule.margin, abs=allowed)
    assert row["tightest_slack"] == pytest.approx(min(r.margin / r.required for r in check.criteria), abs=0.01)
    assert (row["max_kg"], row["governing"]) == (pytest.approx(check.max_kg, abs=0.006), check.governing)
    assert row["kg_margin"] == pytest.approx(row["max_kg"] - row["kg"], abs=1e-6)


def test_a_rule_on_gm_alone_puts_the_highest_kg_that_far_under_the_metacentre(tmp_path):
    (path := tmp_path / "own.toml").write_text(RULES + '[[rule]]\nname = "GM"\nquantity = "gm"\nat_least = 1')
    own = evaluate(DESIGN, StudySettings(criteria=path))
    assert own["max_kg"] == math.floor(1000 * (own["kmt"] - 1)) / 1000
    brink = evaluate({**DESIGN, "kg": (own["max_kg"] + own["kmt"] - 1) / 2}, StudySettings(criteria=path))
    assert (brink["passed"], brink["kg_margin"]) == (True, 0)  # above the rounded figure, and under the true one


def test_an_outfit_stands_on_the_deck_of_any_hull(hull):
    vent, door = DeckOpening("Vent", 0.25, 0.9, from_side=1.2), DeckOpening("Door", 0.5, 0.4, from_centreline=0)
    outfit = Outfit((vent, door, DeckOpening("Wide", 0.5, 0, from_centreline=5)), (DeckArea("House", 13, 1),), "sloop")
    vessel, warnings = fit_out(hull, outfit)
    loading = vessel.loading()
    port, starboard, middle, wide, _ = loading.openings
    (sheer,) = sections.sheer(hull)
    half_breadth, height = (np.interp([6, 12], sheer[:, 0], sheer[:, axis]) for axis in (1, 2))
    assert (port.x, port.y, middle.x, middle.y) == pytest.approx((6, half_breadth[0] - 1.2, 12, 0), abs=0.003)
    assert starboard == replace(port, name="Vent, starboard", y=-port.y)
    assert (wide.y, wide.z) == pytest.approx((half_breadth[1], height[1]), abs=0.003)
    assert [text.split("'")[1] for text in warnings] == ["Wide"]
    for opening, above in ((port, 0.9), (middle, 0.4)):
        cut = hull.mesh().section(plane_origin=(opening.x, 0, 0), plane_normal=(1, 0, 0)).vertices
        deck = cut[cut[:, 2] > np.interp(opening.x, sheer[:, 0], sheer[:, 2]) + 0.01]
        assert opening.z - above == pytest.approx(np.interp(opening.y, *deck[deck[:, 1].argsort(), 1:].T), abs=0.005)
    assert [part.name for part in loading.windage] == ["House", "Main mast", "Booms and furled sails"]
    assert loading.windage[0].z - 1 == pytest.approx(
        np.interp(np.linspace(*sheer[[0, -1], 0]), *sheer.T[::2]).mean(), abs=0.02
    )


def test_an_assumed_kg_and_speed_are_marked(row):
    assert row["kg_assumed"] is row["speed_assumed"] is True
    assert row["speed"] == pytest.approx(0.3 * (9.81 * 24) ** 0.5 * 3600 / 1852, abs=0.005)


def test_deck_area_is_the_area_inside_the_sheer(row, hull):
    (sheer,) = sections.sheer(hull)
    outline = shapely.Polygon([*sheer[:, :2], *(sheer[::-1, :2] * [1, -1])])
    assert row["deck_area"] == pytest.approx(outline.area, rel=1e-4)


@pytest.mark.parametrize(("above", "passed"), [(-0.001, True), (0.0015, False)])
def test_the_verdict_turns_at_the_highest_kg_of_the_full_check(check, above, passed):
    near = evaluate({**DESIGN, "kg": check.max_kg + above}, TRIAL)
    assert near["passed"] is passed is (near["tightest_slack"] >= 0) is (near["kg_margin"] >= 0)
    assert near["governing"] == near["tightest_rule"] == check.governing


def test_a_verdict_that_a_small_move_of_g_would_turn_is_checked_on_the_full_mesh(check, monkeypatch):
    monkeypatch.setattr(candidate_stability, "DOUBT_IN_MARGIN", 0.0)
    assert evaluate({**DESIGN, "kg": check.max_kg - 0.001}, TRIAL)["passed"] is True
    monkeypatch.setattr(candidate_stability, "DOUBT_IN_KG", 0.0)
    assert evaluate({**DESIGN, "kg": check.max_kg - 0.001}, TRIAL)["passed"] is False  # the coarse mesh alone is wrong


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"cp": 0.9}, "Cp must be from"),
        ({"lwl": -1.0}, "LWL must be"),
        ({"cm": 0.8}, "takes no cm"),
        ({"kg": 2900.0}, "KG must be from"),
        ({"speed": -3.0}, "speed must be"),
        ({"kg": 2.0, "kg_ratio": 0.6}, "not both"),
    ],
)
def test_an_infeasible_design_is_a_row_with_its_reason(row, change, cause):
    refused = evaluate(DESIGN | change, TRIAL)
    assert refused["feasible"] is False
    assert cause in refused["reason"]
    assert refused.keys() == row.keys()
    assert refused.items() >= change.items()
    assert refused["volume"] is refused["passed"] is refused["resistance"] is None


def test_a_hull_that_capsizes_is_feasible_and_fails_in_strict_json():
    capsized = evaluate({**DESIGN, "kg_ratio": 2.0}, StudySettings(speed=9, density=1.0))
    assert (capsized["feasible"], capsized["passed"], capsized["speed"]) == (True, False, 9)
    assert capsized["kg"] == pytest.approx(2 * capsized["depth"], rel=1e-6)
    assert capsized["displacement"] == capsized["volume"]
    assert capsized["tightest_slack"] < -1
    assert capsized["kg_margin"] < -capsized["depth"]
    assert "capsizes" in capsized["warnings"]
    assert json.loads(json.dumps(capsized, allow_nan=False)) == capsized


def test_a_rule_that_was_not_assessed_is_named_and_bars_a_pass(row):
    windy = evaluate(DESIGN, StudySettings(criteria="imo,weather"))
    assert "Heel in a steady wind" in windy["not_assessed"]
    assert windy["margin_heel_in_a_steady_wind"] is None
    assert (windy["passed"], windy["kg_margin"]) == (False, row["kg_margin"])


def test_the_least_slack_is_negative_for_every_kind_of_failure():
    met = Criterion("met", "", ">=", 0.2, 0.3, "m", 0.1, True)
    skipped = replace(met, name="skipped", margin=None, passed=None)
    assert least_slack([met, skipped]) == (0.5, "met")
    assert least_slack([skipped]) == (None, "")
    assert least_slack([met, replace(met, name="none", margin=None, passed=False)]) == (-1, "none")
    assert least_slack([met, replace(met, comparison=">", margin=0.0, passed=False)])[0] < 0


def test_a_trial_carries_its_rules_to_a_machine_that_lacks_their_file(tmp_path):
    rule = '[[rule]]\nname = "{}"\nquantity = "gm"\nat_least = 1\n'
    (path := tmp_path / "own.toml").write_text(
        RULES + rule.format("Başlangıç GM") + rule.format("baslangic-gm"), "utf-8"
    )
    sent = pickle.dumps(StudySettings(criteria=path))
    path.unlink()
    own = evaluate(DESIGN, pickle.loads(sent))
    assert own["margin_baslangic_gm"] == own["margin_baslangic_gm_2"] == pytest.approx(own["gm"] - 1, abs=1e-5)


def test_fairness_is_reported_only_where_it_was_measured(row, monkeypatch):
    monkeypatch.setattr(candidate, "measure_fairness", lambda hull: Fairness({}, 0.0, ("The sheer has a kink.",)))
    lumpy = evaluate(DESIGN, StudySettings(fairness=True))
    assert (row["fair"], lumpy["fair"]) == (None, False)
    assert "Not fair: The sheer has a kink." in lumpy["warnings"]


def test_no_mesh_outlives_its_row_where_collections_are_rare():
    def solids():
        return sum(type(each) is Solid for each in gc.get_objects())

    gc.disable()
    try:
        before = solids()
        evaluate(DESIGN, TRIAL)
        assert solids() <= before
    finally:
        gc.enable()


def test_a_form_hull_has_the_volume_of_its_coefficients():
    design = {"lwl": 20.0, "cp": 0.62, "beam": 6.0, "draft": 2.2, "depth": 3.2, "cm": 0.8}
    assert evaluate(design, StudySettings(family="form"))["volume"] == pytest.approx(
        20 * 6 * 2.2 * 0.62 * 0.8, rel=0.009
    )


def test_a_displacement_is_met_in_the_water_of_the_trial():
    fresh = make_hull({"lwl": 24, "cp": 0.62, "displacement": 150, "kg": 2.0}, StudySettings(density=1.0))
    assert hullgen.compute_hydrostatics(fresh).volume == pytest.approx(150, rel=0.002)
