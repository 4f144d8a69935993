"""A pass is provisional while anything that a surveyor would want is missing, and plain once nothing is."""

import json
from dataclasses import replace

import pytest

import hullgen
from hullgen import Compartment, Loading, Tank, Vessel, Weight, WindArea
from hullgen.cli.main import run
from hullgen.stability.assessment import assess
from hullgen.stability.flooding.study import flooding_study
from tests.shapes import box, united

WHOLE = Vessel(box(), weights=[Weight("All", 246, 10, 0, 1.8)], openings=(), windage=(), service={"passengers": 0})
FULL = Tank.box("Fuel", x=10, y=0, z=1, length=2, breadth=2, height=1)
FILE = """format = "hullgen vessel"
version = 1
hull = "box.stl"
opening = []
windage = []
[[condition]]
name = "Departure"
weight = [{ name = "All", mass = 246, x = 10, z = 1.6 }]
[[condition]]
name = "Arrival"
weight = [{ name = "All", mass = 220, x = 10, z = 1.7 }]
"""


def gaps(vessel, criteria="imo,weather", **options):
    result = assess(vessel, criteria=criteria, **options)
    assert result.passed
    return result.provisional


def test_a_boat_that_is_described_whole_has_a_plain_pass():
    assert gaps(WHOLE) == gaps(WHOLE.changed(tanks=[replace(FULL, slack=True)])) == ()


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"openings": None}, "No openings"),
        ({"weights": (), "displacement": 246, "kg": 1.8}, "LCG is assumed"),
        ({"tcg": 0.03}, "She lists 2.4 degrees"),
        ({"tanks": [FULL]}, "pressed full, with no free surface: Fuel"),
        ({"service": None}, "whether she carries passengers"),
        ({"service": {"passengers": 13}}, "13 passengers"),
        ({"compartments": [Compartment("Hold", 0, 20)]}, "not flooded"),
    ],
)
def test_each_missing_input_is_named(changes, words):
    (gap,) = gaps(WHOLE.changed(**changes))
    assert words in gap


def test_a_held_trim_and_a_rule_left_out_are_named():
    (held,), (left_out,) = gaps(WHOLE, trim=0), gaps(WHOLE.changed(windage=[WindArea("House", 20, 5)]), "imo")
    assert "trim is held" in held and "weather criterion is left out" in left_out


def test_a_house_in_a_mesh_is_named_until_it_is_said_to_be_enclosed():
    housed = WHOLE.changed(hull=united((0, 20, -3, 3, 0, 4), (6, 14, -2, 2, 4, 6)))
    (gap,) = gaps(housed)
    assert "rises 2.00 m over the deck edge" in gap
    assert gaps(housed.changed(service={"passengers": 0, "weathertight_mesh": True})) == ()


def test_a_step_in_the_deck_is_no_house():
    assert gaps(WHOLE.changed(hull=united((0, 20, -3, 3, 0, 4), (0, 5, -3, 3, 4, 5)))) == ()


def test_a_deck_that_the_reader_closed_is_named(tmp_path):
    shell = box()
    shell.update_faces(shell.face_normals[:, 2] < 0.5)
    shell.export(tmp_path / "open.stl")
    (gap,) = gaps(WHOLE.changed(hull=hullgen.read_hull(tmp_path / "open.stl")))
    assert "a tight one is assumed" in gap


def test_an_estimated_kg_is_judged_at_both_ends_of_its_band():
    # The box's area to 30 degrees is met up to a KG of 2.205 m.
    def at_the_ends(doubt):
        loading = Loading("Estimated", 246, (10, 0, 2.1), openings=(), kg_doubt=doubt)
        return [gap for gap in hullgen.check_stability(box(), loading).provisional if "band" in gap]

    assert at_the_ends(0.1) == []
    assert at_the_ends(0.11) == ["At the top of the estimate's band, KG 2.210 m, she fails: Area 0 to 30 deg."]


def test_a_booklet_does_not_say_a_plain_pass_beside_a_sinking():
    booklet = hullgen.stability_booklet(
        WHOLE.changed(compartments=[Compartment("Hold", 0, 20)]), criteria="imo,weather", kgs=[2]
    )
    assert booklet.passed and booklet.as_dict()["provisional"] == [
        "She fails the flooding of Hold. The verdict is for the intact hull."
    ]


def test_hull_that_no_case_floods_is_named():
    (gap,) = flooding_study(WHOLE, None, [Compartment("Hold", 9, 11)], criteria="ly3-damage").provisional
    assert "from x = 0.00 to 9.00 m and from x = 11.00 to 20.00 m" in gap


@pytest.mark.parametrize(
    ("command", "service", "is_plain"),
    [
        ("stability --criteria imo,weather", "[service]\npassengers = 8\n", True),
        ("stability --criteria imo,weather", "", False),
        ("stability --criteria imo,weather --condition Arrival", "[service]\npassengers = 8\n", False),
        ("flooding --bulkheads 2:18:2 --criteria ly3-damage", "", True),
        ("flooding --bulkheads 2:18:2", "", False),
    ],
)
def test_only_strict_turns_a_provisional_pass_into_status_1(tmp_path, capsys, command, service, is_plain):
    box().export(tmp_path / "box.stl")
    (tmp_path / "vessel.toml").write_text(FILE + service)
    name, *options = command.split()
    assert run([name, str(tmp_path), *options]) == 0
    assert ("PROVISIONAL PASS" in capsys.readouterr().out) is not is_plain
    assert run([name, str(tmp_path), *options, "--strict", "--json"]) == (0 if is_plain else 1)
    record = json.loads(capsys.readouterr().out)
    assert record["passed"] is True and (record["provisional"] == []) is is_plain
