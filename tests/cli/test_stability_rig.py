"""A rig on the box of 20 x 6 x 4 m, which floats at 2 m and shows 40 m² of side, centred at z = 3 m."""

import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullgen.vessel.loading.condition import Loading, WindArea
from hullgen.vessel.rig.sail_plan import make_rig
from hullgen.vessel.rig.windage import with_rig
from tests.designs import barge

SLOOP = {
    "main_hoist": 18,
    "main_foot": 5,
    "foretriangle_height": 20,
    "foretriangle_base": 6,
    "boom_height": 2,
    "mast_diameter": 0.25,
}
OPTIONS = " ".join(f"--{name.replace('_', '-')} {length}" for name, length in SLOOP.items())
# Above the deck: a mast of 20 x 0.25 m, and a boom with its sail of 5 x 0.3 m.
SPAR_AREA, SPAR_MOMENT = 5 + 1.5, 5 * 10 + 1.5 * 2
LOADING = """format = "hullgen loading"
version = 1
windage = []
opening = []
[[condition]]
name = "Only"
weight = [{ name = "All", mass = 246, x = 10, z = 1.8 }]
"""


@pytest.fixture(scope="module")
def rig():
    return make_rig(barge(), **SLOOP)


def rigged(rig, *windage):
    return with_rig(Loading("Any", 246, (10, 0, 2), windage=windage), rig)


def test_the_rig_gives_the_weather_rules_their_windage_and_says_what_it_lacks(command):
    out, err = command(f"stability box.stl --displacement 246 --kg 1.8 --criteria weather {OPTIONS} --json")
    record = json.loads(out)
    weather = record["conditions"][0]["weather"]
    assert weather["wind_area"] == pytest.approx(40 + SPAR_AREA)
    assert weather["wind_area"] * weather["wind_arm"] == pytest.approx(40 * 2 + SPAR_MOMENT + SPAR_AREA * 3)
    assert any("main mast, 5.0 m² at z = 14.00 m" in note for note in record["notes"])
    assert "no deckhouse" in err


def test_the_sail_area_turns_the_mca_lever_into_a_wind(command):
    Path("loading.toml").write_text(LOADING)
    out, err = command(f"stability box.stl --loading loading.toml --criteria mca {OPTIONS} --json", status=1)
    sailing = json.loads(out)["conditions"][0]["sailing"]
    sails = 45 * (3 + 2 + 0.39 * 18) + 60 * (3 + 0.39 * 20)
    moment = 0.5 * 1.22 * (sailing["gust_wind"] * 0.514444) ** 2 * (1.75 * sails + 80 + SPAR_MOMENT + SPAR_AREA * 3)
    assert moment == pytest.approx(sailing["upright_lever"] * 246_000 * 9.81, rel=1e-4)
    assert sailing["steady_wind"] ** 2 == pytest.approx(sailing["gust_wind"] ** 2 / 2)
    assert "no deckhouse" not in err


@pytest.mark.parametrize("name", ["Masts and rigging", "ANA DİREK", "Mainmast", "Deckhouse/spars"])
def test_spars_that_a_loading_lists_are_not_added_again(rig, name):
    own = WindArea(name, 30, 8)
    loading = rigged(rig, own)
    assert loading.windage == (own,)
    assert any(name in note and "adds none" in note for note in loading.notes)


def test_a_house_is_no_spar_unless_it_is_aloft(rig):
    assert sum(part.area for part in rigged(rig, WindArea("Master cabin", 30, 6)).windage) == 30 + SPAR_AREA
    assert len(rigged(rig, WindArea("Top hamper", 30, 14)).windage) == 1


@settings(derandomize=True, max_examples=30, deadline=None)
@given(area=st.floats(0.1, 40), height=st.floats(0, 20))
def test_the_spars_moment_is_the_greater_of_the_two_and_never_their_sum(rig, area, height):
    once = rigged(rig, WindArea("Radar mast", area, 4 + height))
    for loading in (once, with_rig(once, rig)):
        moment = sum(part.area * (part.z - 4) for part in loading.windage)
        assert moment == pytest.approx(max(area * height, SPAR_MOMENT), rel=1e-5)


@pytest.mark.parametrize(("options", "cause"), [("--rig yawl", "sloop or a ketch"), ("--main-hoist 18", "main foot")])
def test_a_wrong_rig_gets_one_line(command, options, cause):
    (line,) = command(f"stability design.json {options}", status=2).err.splitlines()
    assert cause in line
