"""hullgen weights"""

import json
from pathlib import Path

from openpyxl import load_workbook
from pytest import approx

from exporters import export_vessel
from tests.gulets import reference_vessel
from tests.vessel.barge import KG, MASS, gm, write_barge


def test_a_built_gulets_items_add_up_to_her_lightship(command):
    export_vessel(reference_vessel(), "gulet")
    record = json.loads(command("weights gulet --json -o out/weights.xlsx").out)
    lightship, items = record["lightship"], record["items"]
    assert all({"name", "group", "mass", "x", "y", "z", "basis"} <= item.keys() for item in items)
    assert sum(item["mass"] for item in items) == approx(lightship["mass"])
    for key, axis in (("lcg", "x"), ("kg", "z")):
        assert sum(item["mass"] * item[axis] for item in items) / lightship["mass"] == approx(lightship[key])
    assert lightship["kg_low"] < lightship["kg"] < lightship["kg_high"]
    departure, arrival = record["conditions"]
    assert departure["displacement"] == approx(lightship["mass"] + sum(load["mass"] for load in departure["loads"]))
    assert arrival["displacement"] < departure["displacement"] == record["gap"]["displacement"]
    assert record["ballast"]["mass"] == record["gap"]["gap"]
    assert load_workbook("out/weights.xlsx").sheetnames == ["Lightship", "Conditions", "Notes"]


def test_a_barge_of_listed_weights_has_no_estimate_and_no_marks(command):
    write_barge(Path("barge"))
    record = json.loads(command("weights barge --json").out)
    assert record["lightship"] == approx({"mass": 171, "lcg": 10, "tcg": 0, "kg": 2, "kg_low": 2, "kg_high": 2})
    assert [each["gm"] for each in record["conditions"]] == approx([gm(MASS[name], KG[name]) for name in MASS])
    assert record["gap"] is record["ballast"] is None
    assert "Lightship: 171.0 t, LCG 10.00 m, KG 2.00 m, from the weights listed." in command("weights barge").out


def test_what_has_no_weights_or_is_no_workbook_is_refused(command):
    assert "hullgen build" in command("weights design.json", 2).err
    assert ".xlsx" in command("weights design.json -o weights.csv", 2).err
