"""Şaylan's loop, against his table 1, computations in his own feet and long tons, and real ships."""

import math
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from hullgen.design.concept import cargo_ship
from hullgen.design.concept.cargo import design_cargo_ship
from hullgen.design.concept.cargo_ship import GmCheck
from hullgen.design.concept.costs import capital_recovery_factor, highest
from hullgen.design.concept.dimensions import Limits, conflict, midship_coefficient, size_ship
from hullgen.design.concept.freeboard import required_freeboard
from hullgen.design.concept.prices_file import read_prices
from hullgen.errors import InputError
from hullgen.published import read_published

TON, FOOT, HP = 1.016047, 0.3048, 0.7457
SAMPLE = Path(__file__).parents[1] / "samples" / "prices-1.toml"


@pytest.fixture(scope="module")
def steamer():
    return design_cargo_ship(10000, 16, machinery="steam", prices=read_prices("1969"))


def feet(size):
    return [metres / FOOT for metres in (size.lwl, size.beam, size.draft, size.depth)]


def test_the_third_ship_of_table_1_wins():
    years = zip((3611, 4376, 4703, 4865), (1070, 1222, 1361, 1493), (15474, 16123, 16782, 17321), strict=True)
    factors = [capital_recovery_factor(*year) for year in years]
    assert factors == approx([0.1642, 0.1956, 0.1991, 0.1947], abs=5e-5)
    assert highest(factors) == 2


def test_the_examples_freight_and_running_cost_give_table_1():
    prices = read_prices("1969")
    assert [cargo * TON * prices.freight for cargo in (138.9, 168.3, 180.9, 187.1)] == approx(
        [3611, 4376, 4703, 4865], abs=1
    )
    fuel = [power * HP * 0.32e-3 * 24 * 300 * prices.fuel for power in (5000, 10000, 15000, 20000)]
    assert [(prices.fixed + each) / 1000 for each in fuel] == approx([1070, 1222, 1361, 1493], rel=0.015)


def test_dimensions_are_the_articles_in_feet_and_tons():
    # 15625 tons is 25 cubed: L = 23.5 (16/18)^2 25 = 464.2 ft, V/sqrt(L) = 0.7426 and Fn = 0.2210.
    size = size_ship(15625 * TON, 16, Limits())
    length, beam, draft, _ = feet(size)
    assert length == approx(464.2, abs=0.05)
    assert (size.cb, size.cm, size.cwp) == approx((0.6969, 0.9852, 0.7951), abs=3e-4)
    assert beam == approx((35 * 15625 * 2.4 / (size.cb * length / beam)) ** (1 / 3), rel=1e-3)
    assert draft == approx(math.sqrt(35 * 15625 / (size.cb * length * 2.4)), rel=1e-3)


def test_the_repaired_midship_coefficient_is_that_of_series_60():
    offsets = Path(__file__).parents[3] / "shared" / "hulls" / "s60_cb70.txt"
    if not offsets.exists():
        pytest.skip("the Series 60 offsets are not beside the checkout")
    import numpy as np
    from scipy.integrate import simpson

    middle = np.loadtxt(offsets)[6]
    area = (simpson(middle[:3], x=[0, 0.3, 1]) + simpson(middle[2:6], x=[1, 2, 3, 4])) / 4
    assert midship_coefficient(400 * FOOT, 15) == approx(area, abs=0.005)


@pytest.mark.parametrize(
    ("length", "depth", "cb", "millimetres"),
    [
        (150, 10, 0.6, 2315 - 187.25),  # no credit for a fine hull
        (150, 13, 0.816, 2315 * 1.1 + 3 * 250 - 187.25),
        (85, 85 / 15 + 0.96, 0.68, 978 + 11.25 + 170 - 150.5),
        (100.5, 6, 0.68, 1282 - 0.175 * (860 + 210 * 15.5 / 37)),
    ],
)
def test_freeboard_follows_the_load_line_rules(length, depth, cb, millimetres):
    assert required_freeboard(length, depth, cb) == approx(millimetres / 1000)


def test_weights_are_the_articles_and_balance(steamer):
    ship = steamer.ship
    length, beam, draft, depth = feet(ship.dimensions)
    cb, cubic = ship.dimensions.cb, length * beam * depth / 100
    steel = 340 * (cubic / 1000) ** 0.9 * (0.675 + cb / 2) * 1.09 * (0.006 * (length / depth - 8.3) ** 1.8 + 0.939)
    rest = 187 * (cubic / 1000) ** 0.825 + 214 * math.sqrt(ship.power.engine_power / HP / 1000)
    assert ship.weights.steel / TON == approx(steel, rel=1e-5)
    assert ship.weights.lightship / TON == approx(steel + rest, rel=1e-5)
    assert steel + rest + 10000 / TON == approx(length * beam * draft * cb / 35, rel=1e-3)
    # The article's other formulas, which the loop does not use.
    assert steel == approx(2.104 * (length * (beam + depth) * 0.986 / 100) ** 1.19, rel=0.1)
    assert ship.weights.machinery / TON == approx(7.18 * (ship.power.engine_power / HP) ** 0.495, rel=0.03)


def test_power_has_the_articles_efficiencies_and_margin(steamer):
    size, power = steamer.ship.dimensions, steamer.ship.power
    ratio, disc = size.lwl / size.beam, 0.65 * size.draft / size.lwl
    k1 = 7 / (ratio * (1 + (0.13 - 0.14 * size.cb) * (7 - ratio)))
    wake = k1 * (-0.1 + 0.56 * size.cb + 2.6 * (size.cb - 0.6) ** 2) - 4.85 * (disc - 0.04) + 90 * (disc - 0.04) ** 2
    total = (1 - 0.6 * wake) / (1 - wake) * power.open_water_efficiency * power.rotative_efficiency
    assert power.engine_power == approx(1.25 * power.resistance * 16 * 0.514444 / total, rel=1e-4)
    assert power.rotative_efficiency == approx(1, abs=0.03)


def test_the_example_prices_give_the_articles_dollars(steamer):
    weights, horsepower = steamer.ship.weights, steamer.ship.power.engine_power / HP
    steel, outfit, auxiliaries = (tonnes / TON for tonnes in (weights.steel, weights.outfit, weights.auxiliaries))
    plant = 0.91 * (horsepower / 1000) ** 0.6
    material = 220 * steel + 980 * (outfit + auxiliaries) + 416000 * plant
    hours = 90000 * (steel / 1000) ** 0.85 + 20000 * (outfit / 100) ** 0.9 + 51000 * (auxiliaries / 100) ** 0.75
    labour = 4 * (hours + 24000 * plant) * 1.33
    price = (1.1 * material + labour + 0.725 * labour + 0.15 * labour) * 1.08
    assert steamer.best.costs.investment == approx(1.03 * price, rel=2e-4)


def test_a_years_trading_adds_up():
    best = design_cargo_ship(10000, 15, route=3600, endurance=5400, prices=read_prices(SAMPLE)).best
    ship, costs = best.ship, best.costs
    daily = ship.power.engine_power * 0.19 * 24 / 1000 + 0.2
    trips = 340 / (20 + 10)  # 7200 miles at 360 a day
    cargo = trips * 2 * 0.75 * (10000 - daily * (15 + 5) - 200)
    running = 1.2e6 + 0.03 * costs.yard_price + trips * (20 * daily * 600 + 80000) + 10 * cargo
    assert ship.weights.machinery / TON == approx(215 * (ship.power.engine_power / HP / 1000) ** 0.72, rel=1e-5)
    assert costs.crf == approx((90 * cargo - running) / (1.02 * costs.yard_price))


def test_the_gm_check_is_the_articles():
    # 4 pi^2 (0.4 x 20)^2 / (9.81 x 12^2)
    check = GmCheck(km=8, kg=7, min_roll_period=12, beam=20)
    assert (check.max_gm, check.roll_period, check.passed) == (approx(1.7886, abs=1e-4), approx(16.05, abs=0.01), True)
    assert "6.22 to 7.85 m would pass" in replace(check, kg=6).fault
    assert "under 0.15 m" in replace(check, kg=8.2).fault
    assert replace(check, kg=8.2).as_dict()["roll_period"] is None
    assert "no GM is both" in replace(check, min_roll_period=60).fault


def test_a_ship_fails_whose_hull_has_too_little_gm_though_the_formulas_would_pass_her(monkeypatch):
    def undrawn(**_):
        raise InputError("no such hull")

    drawn = design_cargo_ship(10000, 16, kg_ratio=0.755)
    monkeypatch.setattr(cargo_ship, "generate", undrawn)
    estimated = design_cargo_ship(10000, 16, kg_ratio=0.755)
    assert (drawn.passed, estimated.passed) == (False, True)
    assert 1 < estimated.ship.stability.km / drawn.ship.stability.km < 1.03
    assert "KM is from formulas" in estimated.warnings[0]


def test_the_best_is_neither_the_fastest_nor_the_one_that_earns_most():
    concept = design_cargo_ship(10000, [16, 11, 13], prices=read_prices("1969"))
    slow, best, fast = concept.candidates
    assert concept.best is best
    assert slow.costs.crf < best.costs.crf > fast.costs.crf
    assert fast.costs.income > best.costs.income
    assert not any("tried" in warning for warning in concept.warnings)


def test_a_best_at_the_end_of_a_range_is_named():
    concept = design_cargo_ship([8000, 10000], [15, 16], prices=read_prices("1969"))
    said = " ".join(concept.warnings)
    assert "deadweight, 10000 t, is the highest tried" in said
    assert "speed, 15 knots, is the lowest tried" in said


def test_a_ship_that_fails_or_cannot_be_built_never_wins():
    concept = design_cargo_ship([6000, 10000, 30000], 14, max_draft=7, max_lwl=150, prices=read_prices("1969"))
    small, stiff, huge = concept.candidates
    assert (stiff.passed, huge.ship) == (False, None)
    assert stiff.costs.crf > small.costs.crf
    assert concept.best is small
    assert any("has a higher CRF" in warning for warning in concept.warnings)


def test_without_prices_no_cost_is_worked_and_none_is_chosen():
    concept = design_cargo_ship(10000, [14, 16])
    assert (concept.best, concept.candidates[0].costs) == (None, None)
    assert "No costs were worked" in concept.notes[-1]
    with pytest.raises(InputError, match="without prices no candidate is best"):
        _ = concept.parameters


def test_a_loss_is_named():
    concept = design_cargo_ship(10000, 14, prices=replace(read_prices(SAMPLE), freight=1))
    assert "covers her running costs" in concept.warnings[0]


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.floats(1000, 80000), st.floats(8, 24), st.floats(60, 300), st.floats(10, 40), st.floats(3, 16))
def test_a_ship_floats_her_displacement_within_her_limits_or_names_them(displacement, speed, lwl, beam, draft):
    limits = Limits(lwl, beam, draft)
    size = size_ship(displacement, speed, limits)
    assert 1.025 * size.lwl * size.beam * size.draft * size.cp * size.cm == approx(displacement)
    assert max(size.beam / beam, size.draft / draft) <= 1 + 1e-9
    assert 2.1 - 1e-9 <= size.beam / size.draft <= 4 + 1e-9
    assert size.freeboard >= size.required_freeboard - 1e-9
    assert size.lwl <= lwl * (1 + 1e-9) or "max lwl" in conflict(size, limits)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"max_beam": 16, "max_lwl": 900}, "with max beam 16 m: .* 9.5 is the most"),
        ({"max_lwl": 120, "max_draft": 6}, "with max lwl 120 m and max draft 6 m: she would be 1.* m long"),
        ({"max_draft": 5}, "with max draft 5 m: .* no length in reason balances"),
        ({"max_lwl": 70}, "with max lwl 70 m: .* 3.9 is the least"),
        ({"endurance": 60000, "fuel_rate": 900}, "cannot have an endurance of 60000 miles"),
        ({"route": 4000, "endurance": 3000}, "does not cover a route"),
        ({"sea_margin": 0.25}, "write 25"),
        ({"machinery": "sail"}, "diesel or steam"),
        ({"kg_ratio": math.nan}, "KG ratio must be"),
        ({"prices": "1969"}, "read_prices"),
    ],
)
def test_requirements_that_cannot_hold_are_named(options, message):
    with pytest.raises(InputError, match=message):
        design_cargo_ship(10000, 16, **options)


def test_weights_that_do_not_balance_are_refused(monkeypatch):
    monkeypatch.setattr(cargo_ship, "ROUNDS", 2)
    with pytest.raises(InputError, match="does not balance: after 2 rounds"):
        design_cargo_ship(10000, 16)


def test_inputs_outside_the_methods_are_named():
    said = " ".join(design_cargo_ship(40000, 9).warnings)
    assert all(words in said for words in ("9 knots is outside", "40000 t is outside", "held at 0.82"))


@pytest.mark.parametrize("real", read_published("concept_ships.csv"), ids=lambda real: real["ship"])
def test_a_real_ships_deadweight_and_speed_give_about_that_ship(real):
    ship = design_cargo_ship(float(real["deadweight"]), float(real["speed"]), machinery=real["machinery"]).ship
    size = ship.dimensions
    assert (size.beam, size.draft) == approx((float(real["beam"]), float(real["draft"])), rel=0.1)
    assert (size.lwl, size.depth, ship.power.engine_power) == approx(
        [float(real[key]) for key in ("length", "depth", "power")], rel=0.2
    )
