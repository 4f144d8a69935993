import json
from dataclasses import replace
from pathlib import Path

import pytest
import trimesh
from pytest import approx

from exporters.plots.concept import concept_plot
from hullgen.design.concept.cargo import design_cargo_ship
from hullgen.design.concept.fleet import size_gulet
from hullgen.design.concept.prices_file import read_prices
from hullgen.families.generate import generate

SHIP = "concept --deadweight 10000 --speed 16"


def test_a_deadweight_and_a_speed_are_enough(command):
    out, err = command(SHIP)
    assert all(words in out for words in ("Engine power", "No costs were worked", "generate --family form", "Holtrop"))
    assert ("1969" in out, err) == (False, "")


def test_the_example_prices_are_labelled_in_every_output_even_from_a_copy(command):
    Path("mine.toml").write_text(command("concept --print-prices").out)
    out, err = command(f"{SHIP} --prices mine.toml")
    assert "Costs in thousands of USD, at US prices of 1969 (an example only)" in out
    assert "rest on an example" in err
    record = json.loads(command("concept --deadweight 10000 --speeds 12:14:1 --prices 1969 --json").out)
    assert (record["prices"]["example"], record["best"], len(record["candidates"])) == (True, 1, 3)
    assert "example" in record["warnings"][0]


@pytest.mark.parametrize("speeds", [14, [12, 14]])
def test_a_plot_names_its_prices_as_plain_text(speeds):
    prices = replace(read_prices("1969"), name="$x_{$")
    plot = concept_plot(design_cargo_ship(10000, speeds, prices=prices))
    plot.draw_without_rendering()
    assert "$x_{$ (an example only)" in plot.texts[0].get_text()


def test_a_table_shows_the_candidates_that_are_ruled_out(command):
    out, err = command("concept --deadweights 6000,10000,30000 --speed 14 --max-draft 7 --max-lwl 150 --plot c.svg")
    assert all(words in " ".join(out.split()) for words in ("fails GM", "no ship", "No candidate is chosen"))
    assert "Ruled out: 2 of the 3" in err
    assert "<svg" in Path("c.svg").read_text()


def test_a_stiff_ship_is_shown_and_fails(command):
    out, err = command(f"{SHIP} --min-roll-period 15 -o ship --formats json --plot c.svg", status=1)
    assert "FAILED" in out
    assert err.count("would pass") == 1
    assert "fails the GM check" in Path("c.svg").read_text()


def test_the_ships_hull_floats_her_weights(command):
    record = json.loads(command(f"{SHIP} -o ship --formats stl --json").out)
    ship, summary = record["candidates"][0], json.loads(Path("ship/summary.json").read_text())
    assert record == json.loads(Path("ship/concept.json").read_text())
    assert (record["format"], record["version"]) == ("hullgen concept", 1)
    assert trimesh.load("ship/hull.stl").extents[1] == approx(ship["dimensions"]["beam"], rel=1e-3)
    assert summary["hydrostatics"]["displacement"] == approx(ship["weights"]["lightship"] + 10000, rel=0.003)
    assert record["hull"]["gm"]["measured"] == approx(summary["gz"]["gm"], abs=0.005)
    assert record["hull"]["km"]["measured"] == approx(ship["stability"]["km"])


def test_every_key_of_the_first_concept_file_is_still_written(command):
    def keys(value, path=""):
        parts = value.items() if isinstance(value, dict) else enumerate(value[:1]) if isinstance(value, list) else ()
        return {path}.union(*(keys(part, f"{path}/{key}") for key, part in parts))

    sample = json.loads((Path(__file__).parents[1] / "samples" / "concept-1.json").read_text())
    assert keys(sample) <= keys(json.loads(command(f"{SHIP} --prices 1969 -o ship --formats json --json").out))


def test_a_hull_unlike_the_estimate_is_named():
    check = design_cargo_ship(10000, 16).check(generate(24, 0.62))
    assert not check.passed
    assert "The hull displaces" in check.warnings[1]


def test_the_printed_line_makes_the_gulet_that_was_sized(command):
    line = command("concept --loa 24").out.splitlines()[-1]
    made = json.loads(command(f"{line.replace('hullgen ', '')} --formats json --json").out)
    concept = size_gulet(loa=24)
    assert made["dimensions"]["loa"] == approx(24, abs=0.02)
    assert made["hydrostatics"]["displacement"] == approx(concept["displacement"], rel=0.003)
    assert made["dimensions"]["draft"] < concept["total_draft"]


def test_the_printed_line_makes_the_ship_with_the_gm_that_was_checked(command):
    line = command(SHIP).out.splitlines()[-1]
    made = json.loads(command(f"{line.replace('hullgen ', '')} --formats json --json").out)
    assert made["gz"]["gm"] == approx(design_cargo_ship(10000, 16).ship.stability.gm, abs=0.005)


def test_a_gulets_draft_is_checked_over_the_keel(command):
    hull = json.loads(command("concept --lwl 22 -o boat --formats json --json --plot fleet.svg").out)["hull"]
    assert hull["total_draft"]["measured"] == approx(hull["total_draft"]["estimate"], rel=0.15)
    assert hull["total_draft"]["measured"] > json.loads(Path("boat/summary.json").read_text())["dimensions"]["draft"]
    assert Path("fleet.svg").stat().st_size > 10000


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("concept", "give --deadweight and --speed"),
        ("concept --deadweight 10000", "give --deadweight and --speed"),
        ("concept --deadweight 10,000 --speed 16", "two meanings"),
        (f"{SHIP} --speeds 12:14:1", "not both"),
        (f"{SHIP} --beam 20", "--max-beam"),
        (f"{SHIP} --prices none.toml", "none.toml"),
        ("concept --print-prices --json", "give it alone"),
        (f"{SHIP} --formats stl", "needs -o"),
        (f"{SHIP} --max-beam 17 --max-draft 7", "max beam 17 m and max draft 7 m"),
        ("concept --deadweights 1000:9000:10 --speed 12", "too many"),
        ("concept --deadweight 10000 --speeds 12:14:2 -o ship", "no candidate is best"),
    ],
)
def test_bad_input_gets_one_line(command, line, message):
    out, err = command(line, status=2)
    assert (out, err.count("\n"), Path("ship").exists()) == ("", 1, False)
    assert message in err
