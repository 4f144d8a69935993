import json
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hullgen
from exporters.plots.ratios import ratios_plot
from hullgen.design.ratios import boat_class, design_ratios, ratio_values
from hullgen.families.gulet import estimates
from hullgen.published import read_published


@pytest.fixture(scope="module")
def gulet():
    return hullgen.generate(20, 0.62, beam=6.6, draft=1.9)


@pytest.fixture(scope="module")
def bare(gulet):
    return design_ratios(gulet)


@pytest.fixture(scope="module")
def barge():
    import trimesh

    return trimesh.creation.box(bounds=[[0, -2.5, 0], [20, 2.5, 3]])


def test_the_first_boat_of_the_fleet_has_the_ratios_worked_in_feet_and_pounds(bare):
    # 98,106 lb; LOA 66.27, LWL 55.12 and beam 19.36 ft.
    assert bare["displacement_length"].fleet[0] == pytest.approx(98106 / 2240 / 0.55118**3, rel=1e-3)
    assert bare["capsize_screening"].fleet[0] == pytest.approx(19.357 / (98106 / 64) ** (1 / 3), rel=1e-3)
    assert bare["comfort"].fleet[0] == pytest.approx(49.7, abs=0.05)
    # The thesis's tables 3.3 and 3.4.
    printed = {"loa_beam": 3.424, "lwl_beam": 2.847, "overhang": 0.202}
    assert {name: bare[name].fleet[0] for name in printed} == pytest.approx(printed, abs=5e-4)
    assert len(bare.fleet_lwl) == len(bare["comfort"].fleet) == 35


def test_a_box_has_its_closed_form_ratios(barge):
    result = design_ratios(barge, draft=1.25, sail_area=400, ballast=25.625)
    expected = {"sail_area_displacement": 16, "ballast_ratio": 0.2, "loa_beam": 4, "overhang": 0, "cp": 1}
    assert {name: result[name].value for name in expected} == pytest.approx(expected, abs=1e-6)
    assert result["capsize_screening"].value == pytest.approx(1)
    assert [each.measured for each in result.estimates] == pytest.approx([0.625, 0.625, 1.025, 162.5, 25 / 15])
    assert math.isnan(result.estimates[0].estimate)
    assert any("KB is not estimated" in warning for warning in result.warnings)
    assert result["cp"].boats_below == 35


@settings(derandomize=True, max_examples=25, deadline=None)
@given(st.floats(0.1, 10))
def test_only_the_comfort_ratio_changes_with_scale(scale):
    small = ratio_values(24, 20, 6, 90, 250, 20)
    large = ratio_values(24 * scale, 20 * scale, 6 * scale, 90 * scale**3, 250 * scale**2, 20 * scale**3)
    assert large == pytest.approx(small | {"comfort": small["comfort"] * scale ** (2 / 3)})


@pytest.mark.parametrize(
    ("value", "name"),
    [
        (30, "lighter than a light racing multihull"),
        (55, "between light racing multihull and ultra-light ocean racer"),
        (250, "average cruiser"),
        (317, "displacement cruiser"),
        (412, "heavier than a heavy displacement cruiser"),
    ],
)
def test_the_classes_are_those_of_table_3_1(value, name):
    assert boat_class(value) == name


def test_a_ratio_without_its_input_says_so(bare):
    record = json.loads(json.dumps(bare.as_dict(), allow_nan=False))
    assert record["ratios"]["ballast_ratio"] == {"value": None, "needs": "ballast", "fleet": None}
    assert any("needs the sail area" in note for note in bare.notes)


def test_the_backbone_adds_weight_and_skin_but_no_length(gulet, bare):
    backbone = hullgen.make_backbone(gulet)
    whole = design_ratios(gulet, backbone=backbone)
    assert whole.displacement > bare.displacement
    assert (whole.lwl, whole["cp"].value) == pytest.approx((20, 0.62), abs=2e-3)
    assert whole.estimates[3].measured > bare.estimates[3].measured
    assert [each.estimate for each in whole.estimates[:4]] == pytest.approx([e.estimate for e in bare.estimates[:4]])
    assert any("not counted" in note for note in bare.notes)
    assert not any("not counted" in note for note in whole.notes)


@pytest.mark.parametrize("number", [16, 18, 21, 24, 29])
def test_the_estimates_come_near_the_thesis_s_own_boats(number):
    boat = {key: float(value) for key, value in read_published("fleet.csv")[number - 1].items()}
    (row,) = (row for row in read_published("fleet_stability.csv") if float(row["cp"]) == boat["cp"])
    depth = estimates.buoyancy_depth(boat["cp"], boat["beam"], boat["draft"])
    assert boat["draft"] - depth == pytest.approx(float(row["kb"]), rel=0.04)
    assert estimates.tonnes_per_centimetre(boat["lwl"], boat["cp"]) == pytest.approx(float(row["tpc"]), rel=0.15)


@pytest.mark.parametrize(("cp", "beam"), [(0.62, 5), (0.62, 1.5), (0.8, 2.5), (0.7, 3.5)])
def test_kb_is_not_estimated_where_the_cubic_runs_wild(cp, beam):
    assert math.isnan(estimates.buoyancy_depth(cp, beam, 1))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"draft": 1, "ballast": 500}, "ballast must be from 0 to 102.5"),
        ({"draft": 1, "sail_area": -1}, "sail area"),
        ({"draft": 9}, "under water"),
        ({}, "give a draft"),
    ],
)
def test_bad_input_is_named(barge, options, cause):
    with pytest.raises(hullgen.InputError, match=cause):
        design_ratios(barge, **options)


def test_each_panel_shows_the_fleet_and_the_hull(bare):
    panels = ratios_plot(bare).axes
    assert [[len(line.get_xdata()) for line in axes.lines[:2]] for axes in panels] == [[35, 1]] * 7
    assert panels[0].lines[1].get_ydata()[0] == bare["displacement_length"].value
