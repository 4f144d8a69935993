"""hullgen build: its three forms, and that it never loses an edit to vessel.toml."""

import json
import shutil
from pathlib import Path

import pytest
from pytest import approx

import hullgen
from exporters import export_design
from hullgen.cli.main import run
from tests.gulets import reference_hull

EDIT = '\n# Weighed on the quay\n[[weight]]\nname = "Tender"\nmass = 0.8\nx = 1.0\nz = 5.0\n'


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built") / "gulet"
    assert run(["build", "--lwl", "18", "--cp", "0.62", "--formats", "json", "-o", str(folder)]) == 0
    return folder


@pytest.fixture
def figures(command, first):
    shutil.copytree(first, "gulet")
    return lambda line: json.loads(command(f"{line} --json").out)


def edit(text=EDIT):
    with Path("gulet/vessel.toml").open("a", encoding="utf-8") as file:
        file.write(text)
    return Path("gulet/vessel.toml").read_bytes()


def test_a_new_boat_has_the_fleets_beam_and_her_three_stored_files(first):
    assert sorted(file.name for file in first.iterdir()) == ["hull.json", "summary.json", "vessel.toml"]
    vessel = hullgen.read_vessel(first)
    assert vessel.hull.beam == approx(1.01 * 18**0.614, rel=0.005)
    assert [each.name for each in vessel.loadings] == ["Departure", "Arrival"]
    assert vessel.upright() == hullgen.build_vessel(vessel.hull).upright()


def test_the_commands_agree_on_her_summed_weight(figures):
    weights, curve = figures("weights gulet"), figures("gz gulet --heels 10")
    assert sum(item["mass"] for item in weights["items"]) == approx(weights["lightship"]["mass"])
    liquids = sum(tank.mass for tank in hullgen.read_vessel("gulet").loading().tanks)
    assert 0 < curve["displacement"] - weights["lightship"]["mass"] - liquids < 5  # people and stores
    for line in ("hydrostatics gulet", "motions gulet --speeds 0 --headings 0", "sails gulet --winds 12 --headings 90"):
        assert figures(line)["displacement"] == approx(curve["displacement"])


def test_power_takes_the_propeller_that_is_drawn(first):
    vessel = hullgen.read_vessel(first)
    power, placed = hullgen.estimate_power(vessel, speed=8), vessel.below.propeller
    level = hullgen.compute_hydrostatics(vessel, trim=0).draft
    assert (power.propeller.diameter, power.shaft_depth) == approx((placed.diameter, level - placed.z), abs=0.005)


def test_a_pass_says_that_her_kg_is_an_estimate_until_one_is_given(figures, command):
    assert "at a KG that is only estimated" in command("stability gulet --condition Departure").out
    assert "estimate" not in "".join(command("stability gulet --condition Departure --kg 2.0"))


def test_building_again_takes_an_edit_and_leaves_the_file_alone(figures):
    before, edited = figures("weights gulet")["lightship"]["mass"], edit()
    assert figures("build gulet --formats json")["weights"]["lightship"]["mass"] == approx(before + 0.8)
    assert Path("gulet/vessel.toml").read_bytes() == edited


def test_a_new_hull_goes_under_an_edited_vessel_and_her_parts_follow(figures, command):
    edited, before = edit(), hullgen.read_vessel("gulet").loading()
    assert "has your edits, so it is kept" in command("build --lwl 19 --cp 0.62 --formats json -o gulet").err
    after = hullgen.read_vessel("gulet").loading()
    assert Path("gulet/vessel.toml").read_bytes() == edited
    assert [each.x for each in after.openings] == approx([each.x * 19 / 18 for each in before.openings], abs=0.1)
    assert after.compartments[1].aft == approx(before.compartments[1].aft * 19 / 18, abs=0.01)


def test_an_unedited_vessel_is_laid_out_anew(figures, command):
    export_design(reference_hull(), "lines.json")
    assert "edits" not in command("build lines.json --guests 4 --formats json -o gulet").err
    vessel = hullgen.read_vessel("gulet")
    assert (vessel.hull, vessel.accommodation.guests) == (reference_hull(), 4)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("build -o new", "give --lwl and --cp"),
        ("build --lwl 24 --cp 0.62", "with -o"),
        ("build gulet --beam 7", "HULL or --beam, not both"),
        ("build box.stl -o new", "not a mesh"),
        ("build gulet --formats gbl", "did you mean 'glb'"),
        ("build gulet --guests 2", "has its own"),
        ("build --lwl 18 --cp 0.62 --guests 2 -o gulet --formats json", "has its own"),
        ("build --lwl 11 --cp 0.62 -o gulet --formats json", "has your edits, so it is kept, but with this hull"),
    ],
)
def test_bad_input_gets_one_line_and_changes_nothing(figures, command, line, cause):
    edit()
    before = {file: file.read_bytes() for file in Path("gulet").iterdir()}
    error = command(line, 2).err
    assert cause in error and error.count("\n") == 1
    assert {file: file.read_bytes() for file in Path("gulet").iterdir()} == before and not Path("new").exists()
