"""Every command takes a folder's vessel.toml, lets flags override it, and says where each input came from."""

import json
from pathlib import Path

import pytest
from pytest import approx

import hullgen
from exporters import export_design
from tests.vessel.barge import FILE, KG, gm, write_barge

ANALYSES = {
    "hydrostatics": "",
    "gz": "--heels 10",
    "stability": "--condition Laden",
    "flooding": "",
    "resistance": "--speeds 4",
    "ratios": "",
    "sails": "--winds 12 --headings 90",
    "motions": "--speeds 0 --headings 0",
}


@pytest.fixture
def figures(command):
    write_barge(Path("barge"))
    return lambda line, status=0: json.loads(command(f"{line} --json", status).out)


@pytest.fixture
def gulet(command):
    Path("gulet").mkdir()
    export_design(hullgen.generate(18, 0.6, beam=6.0, draft=1.7), "gulet/hull.json")


@pytest.mark.parametrize("name", ANALYSES)
def test_each_command_has_her_mass_draft_and_gm(figures, command, name):
    vessel = figures(f"{name} barge {ANALYSES[name]}")["vessel"]
    assert (vessel["displacement"], vessel["draft"], vessel["gm"]) == approx((240, 2, gm(240, KG["Laden"])))
    assert vessel["sources"]["weights"] == vessel["sources"]["density"] == "vessel.toml"
    text = " ".join(command(f"{name} barge/vessel.toml {ANALYSES[name]}").out.split())
    assert "From vessel.toml: hull, rig" in text and "Laden: 240.00 t, draft 2.000 m" in text


def test_the_results_own_keys_agree_too(figures):
    own = {name: figures(f"{name} barge {ANALYSES[name]}") for name in ANALYSES}
    gms = own["gz"]["gm"], own["stability"]["conditions"][0]["figures"]["gm"], own["flooding"]["intact"]["gm"]
    assert (*gms, own["sails"]["gm"], own["motions"]["gm"]) == approx([gm(240, KG["Laden"])] * 5)
    masses = [own[name]["displacement"] for name in ("hydrostatics", "gz", "stability", "sails", "motions", "ratios")]
    assert masses == approx([240] * 6)


def test_flags_override_the_file_and_are_named(figures):
    curve = figures("gz barge --condition light --kg 2.2 --density 1.025")
    assert (curve["displacement"], curve["gm"]) == approx((180, gm(180, 2.2, 1.025)))
    assert curve["vessel"]["sources"]["kg"] == curve["vessel"]["sources"]["density"] == "the command line"
    for name in ("hydrostatics", "motions", "sails"):
        level = figures(f"{name} barge --draft 1.25 {ANALYSES[name]}")
        assert (level["displacement"], level["vessel"]["draft"], level["vessel"]["kg"]) == approx(
            (150, 1.25, KG["Laden"])
        )
    rig = figures("sails barge --winds 12 --headings 90 --main-hoist 15")["rig"]
    assert (rig["kind"], rig["main_hoist"]) == ("sloop", 15)


def test_a_loading_file_replaces_her_weights_and_keeps_her_openings(figures):
    Path("trial.toml").write_text('weight = [{ name = "All", mass = 120, x = 10, z = 2 }]')
    record = figures("stability barge --loading trial.toml")
    (condition,) = record["conditions"]
    assert (condition["name"], record["vessel"]["draft"], record["vessel"]["gm"]) == ("trial", approx(1), approx(1.5))
    assert [record["vessel"]["sources"][key] for key in ("weights", "openings")] == ["trial.toml", "vessel.toml"]
    assert "tanks" not in record["vessel"]["sources"] and condition["downflooding_opening"] == "Vent"


def test_stability_judges_every_condition_and_its_booklet_names_the_sources(figures):
    assert [each["name"] for each in figures("stability barge -o booklet")["conditions"]] == ["Light", "Laden"]
    assert "From vessel.toml: hull" in Path("booklet/booklet.html").read_text()


def test_what_was_saved_is_remembered_and_the_design_file_is_still_the_bare_hull(figures, command, gulet):
    flagged = figures("gz gulet --kg 2.0 --backbone --density 1.0")
    command("vessel gulet --kg 2.0 --backbone --density 1.0")
    assert not Path("gulet/vessel.toml").exists()
    command("vessel gulet --kg 2.0 --backbone --density 1.0 --save")
    saved, bare = figures("gz gulet"), figures("gz gulet/hull.json")
    assert (saved["gz"], saved["gm"], saved["kg_assumed"]) == (flagged["gz"], flagged["gm"], False)
    assert saved["vessel"]["sources"]["displacement"] == "assumed"
    assert (bare["kg_assumed"], bare["density"], "vessel" in bare) == (True, 1.025, False)
    assert figures("flooding gulet")["intact"]["gm"] == approx(saved["gm"])


def test_power_takes_her_weight_and_her_propeller(figures, gulet):
    weight = 'weight = [{ name = "All", mass = 60, x = 8.8, z = 1.9 }]'
    Path("gulet/vessel.toml").write_text(f'hull = "hull.json"\n{weight}\n[backbone]\n[propeller]\nblades = 3\n')
    power = figures("power gulet --speed 8 --screws 2")
    flagged = figures("power gulet/hull.json --speed 8 --screws 2 --displacement 60 --backbone --blades 3")
    assert (power["engine_power"], power["propeller"]) == (flagged["engine_power"], flagged["propeller"])
    assert power["vessel"]["gm"] == approx(figures("gz gulet")["gm"])
    assert power["vessel"]["sources"]["propeller"] == "vessel.toml and the command line"


def test_export_takes_her_figures_and_her_file_with_it(figures, command, gulet):
    Path("gulet/vessel.toml").write_text('hull = "hull.json"  # mine\nkg = 2.0\ndensity = 1.0\n')
    summary = figures("export gulet --formats json -o copy")
    assert summary["gz"]["gm"] == approx(figures("gz gulet")["gm"]) == figures("gz copy")["gm"]
    assert "# mine" in Path("copy/vessel.toml").read_text()
    before = Path("copy/vessel.toml").read_bytes()
    assert "left as it was" in command("generate --lwl 20 --cp 0.6 --formats json -o copy").err
    assert Path("copy/vessel.toml").read_bytes() == before


def test_saving_keeps_her_file_but_for_the_change(figures, command):
    command("vessel barge --density 1.01 --save")
    assert Path("barge/vessel.toml").read_text() == FILE.replace("density = 1.0\n", "density = 1.01\n", 1)
    assert "kg cannot be saved" in command("vessel barge --kg 2 --save", 2).err


def test_a_misnamed_vessel_file_is_not_passed_over_in_silence(command, gulet):
    Path("gulet/vessel.toml.txt").write_text('hull = "hull.json"\nkg = 2.0\n')
    assert "vessel.toml.txt is not read" in command("gz gulet").err


def test_an_unknown_condition_is_named_with_those_that_she_has(figures, command):
    assert "no condition 'Lite'; it has 'Light', 'Laden'" in command("gz barge --condition Lite", 2).err


@pytest.mark.parametrize("line", ["barge/box.stl --save", "gulet -o barge", "gulet -o barge/vessel.toml"])
def test_saving_does_not_replace_another_vessel(figures, command, gulet, line):
    assert "holds a vessel already" in command(f"vessel {line} --displacement 50", 2).err
    assert Path("barge/vessel.toml").read_text() == FILE


def test_a_polar_does_not_depend_on_the_side_that_g_is_off_to(figures):
    polars = []
    for y in (-0.2, 0.0, 0.2):
        Path("barge/vessel.toml").write_text(FILE.replace("# by crane", f"\ny = {y}"))
        polars.append(figures("sails barge --winds 20 --headings 90"))
    assert [each["heel"][0][0] for each in polars] == approx([polars[1]["heel"][0][0]] * 3)
    assert [any("off the centreline" in line for line in each["warnings"]) for each in polars] == [True, False, True]


def test_a_part_that_a_command_makes_up_is_named_as_assumed(figures, command, gulet):
    Path("gulet/vessel.toml").write_text('hull = "hull.json"\nkg = 2.0\n')
    lofted = figures("loft gulet --formats csv --frame-spacing 3 -o loft")["vessel"]
    assert lofted["sources"] == {"hull": "vessel.toml", "backbone": "assumed"} and "displacement" not in lofted
    sources = figures("sails gulet --winds 12 --headings 90 --backbone")["vessel"]["sources"]
    assert (sources["rig"], sources["backbone"]) == ("assumed", "the command line")
    assert "lofting needs a design" in command("loft barge -o loft", 2).err


def test_export_warns_of_a_weight_off_her_design_waterline_and_of_a_file_left_behind(command, gulet):
    Path("gulet/vessel.toml").write_text('hull = "hull.json"\nweight = [{ name = "All", mass = 40, x = 9, z = 1.5 }]')
    result = command("export gulet --kg 1.8 --formats json -o copy")
    assert "Displacement, as loaded 40.00 t" in " ".join(result.out.split())
    assert "She weighs 40.0 t" in result.err and "gets no vessel.toml" in result.err


def test_fairing_says_so_if_her_file_still_names_the_old_hull(command, gulet):
    Path("boat").mkdir()
    Path("boat/vessel.toml").write_text('hull = "../gulet/hull.json"')
    assert "still names" in command("fair boat --cp 0.61 --formats json -o boat").err
