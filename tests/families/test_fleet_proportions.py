"""Gulets with the fleet's proportions."""

import numpy as np
import pytest

import hullgen
from hullgen.errors import InputError
from hullgen.families.gulet.fleet_proportions import fleet_proportions
from hullgen.geometry.fairness import measure_fairness
from hullgen.geometry.underwater import measure_underwater
from hullgen.published import read_published


def fleet_gulet(lwl=24, cp=0.62, **given):
    return hullgen.generate(lwl, cp, proportions="fleet", **given)


def displacement(hull):
    return 1.025 * measure_underwater(hull.side, hull.draft).volume


def test_the_fits_are_those_of_the_fleets_table():
    boats = read_published("fleet.csv")
    lwl, beam, draft, depth = (np.array([float(b[key]) for b in boats]) for key in ("lwl", "beam", "draft", "depth"))
    for name, values in (("beam", beam), ("freeboard", depth - draft)):
        line = np.polyfit(np.log(lwl), np.log(values), 1)
        for length in (12, 18, 24, 30):
            fitted = np.exp(np.polyval(line, np.log(length)))
            assert getattr(fleet_proportions(length), name) * length == pytest.approx(fitted, rel=0.005)
    with_keels = [int(boat["boat"]) in (2, 9) or int(boat["boat"]) >= 16 for boat in boats]
    total_draft = np.exp(np.log(draft / lwl)[with_keels].mean())
    assert fleet_proportions(20).draft + 0.03 == pytest.approx(total_draft, abs=0.003)


@pytest.mark.parametrize(("lwl", "sizes"), [(12, (4.64, 1.14, 1.18)), (24, (7.11, 2.28, 1.92))])
def test_she_has_the_fleets_dimensions_and_is_fair(lwl, sizes):
    hull = fleet_gulet(lwl, 0.68 if lwl == 12 else 0.56, stern="transom" if lwl == 12 else "spoon")
    assert (hull.beam, hull.draft, hull.freeboard) == pytest.approx(sizes, abs=0.006)
    assert not measure_fairness(hull).faults


@pytest.mark.parametrize("stern", ["spoon", "transom"])
def test_displacement_rises_steadily_with_cp(stern):
    tonnes = np.array([displacement(fleet_gulet(22, cp, stern=stern)) for cp in np.linspace(0.55, 0.70, 31)])
    steps = tonnes[1:] / tonnes[:-1] - 1
    assert steps.min() > 0
    assert steps.max() < 0.02


def test_what_is_given_overrides_the_fleet():
    hull = fleet_gulet(beam=6.6, freeboard=2.1, method="blend")
    assert (hull.beam, hull.draft, hull.freeboard) == pytest.approx((6.6, 2.28, 2.1), abs=0.005)
    assert hull.source["method"] == "blend"
    light = fleet_gulet(displacement=120)
    assert displacement(light) == pytest.approx(120, rel=1e-3)
    assert light.beam / light.draft == pytest.approx(7.11 / 2.28, rel=5e-3)
    assert fleet_gulet(displacement=120, draft=2.0).draft == pytest.approx(2.0)


def test_a_tank_model_is_a_small_gulet_scaled():
    model = fleet_gulet(2)
    assert model.beam / 2 == pytest.approx(1.01 * 10**0.614 / 10, rel=1e-3)
    assert any("10 to 40 m" in note for note in model.notes)


def test_generate_says_when_its_boat_is_unlike_the_fleet():
    def says(hull):
        return any("--proportions fleet" in note for note in hull.notes)

    assert says(hullgen.generate(24, 0.62))
    assert says(hullgen.generate(35, 0.62))
    assert not says(hullgen.generate(24, 0.62, beam=7.11, draft=2.28))
    assert not says(fleet_gulet())


def test_other_proportions_are_refused():
    with pytest.raises(InputError, match="parents or fleet"):
        hullgen.generate(24, 0.62, proportions="navy")
    with pytest.raises(InputError, match="takes no proportions"):
        fleet_gulet(family="form")
