"""hullgen tanks, on a barge of 20 x 6 x 4 m with a wing tank of 2 x 2 x 2 m that its side cuts."""

import csv
import json
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from pytest import approx

import hullgen
from exporters.reports.booklet import booklet_document
from tests.vessel.barge import FILE, write_barge

WING = """
[[tank]]
name = "=Fuel: port"
x = [6.0, 8.0]
y = [1.0, 5.0]
z = [0.0, 2.0]
density = 0.85
fill = "98%"
"""
MOMENT = 0.85 * 2 * 2**3 / 12


@pytest.fixture
def tanks(command):
    write_barge(Path("barge"), FILE + WING)
    return lambda options="": json.loads(command(f"tanks barge {options} --json").out)["tanks"]


def test_both_kinds_of_tank_have_a_capacity_and_a_sounding_table(tanks):
    water, fuel = tanks("--step 0.5")
    assert (water["capacity"], fuel["capacity"], fuel["free_surface_moment"]) == approx((18, 8, MOMENT))
    assert [row["sounding"] for row in fuel["soundings"]] == [0, 0.5, 1, 1.5, 2]
    quarter = {"sounding": 0.5, "ullage": 1.5, "fill": 0.25, "z": 0.25}
    assert fuel["soundings"][1] == approx(
        quarter | {"volume": 2, "mass": 1.7, "x": 7, "y": 2, "free_surface_moment": MOMENT}
    )
    assert water["soundings"][1] == approx(
        quarter | {"volume": 4.5, "mass": 4.5, "x": 10, "y": 0, "free_surface_moment": 6.75}
    )
    assert [row["free_surface_moment"] for row in fuel["soundings"][::4]] == [0, 0]


def test_heel_and_trim_move_the_liquid_to_the_low_corner(tanks):
    (fuel,) = tanks("--tank '=fuel: PORT' --step 1 --heel 10 --trim 5")
    across, along = np.tan(np.radians(10)), np.tan(np.radians(5)) / np.cos(np.radians(10))
    half = fuel["soundings"][1]
    assert (half["volume"], half["x"], half["y"]) == approx((4, 7 + along / 3, 2 - across / 3))
    assert half["z"] == approx(0.5 + (along**2 + across**2) / 6)


def test_the_files_hold_the_tables_as_numbers_and_the_names_as_text(tanks, command):
    assert "Capacities" in command("tanks barge --step 0.5 -o out/tanks.xlsx").out
    command("tanks barge --step 0.5 -o out/tanks.csv")
    quarter = [0.5, 1.5, 2, 25, 1.7, 7, 2, 0.25, round(MOMENT, 4)]
    book = openpyxl.load_workbook("out/tanks.xlsx")
    assert quarter in [list(row) for row in book.worksheets[-1].values]
    assert not any(cell.data_type == "f" for sheet in book for row in sheet.iter_rows() for cell in row)
    with Path("out/tanks.csv").open(encoding="utf-8-sig", newline="") as file:
        assert [float(cell) for cell in list(csv.reader(file))[-4]] == quarter


@pytest.mark.parametrize(
    ("options", "words"),
    [("--tank Oil", "no tank 'Oil'"), ("--step 0", "step"), ("--heel 90", "heel"), ("-o t.pdf", ".csv or .xlsx")],
)
def test_bad_options_get_one_line(tanks, command, options, words):
    (line,) = command(f"tanks barge {options}", 2).err.splitlines()
    assert words in line


def test_tanks_are_sounded_before_there_are_weights_but_she_is_not_floated(command):
    write_barge(Path("bare"), f'format = "hullgen vessel"\nversion = 1\nhull = "box.stl"\n{WING}')
    assert "8.000" in command("tanks bare").out
    assert "tanks and no weights" in command("gz bare --displacement 100", 2).err
    assert json.loads(command("tanks box.stl --json").out)["tanks"] == []


def test_the_booklet_has_the_tables_and_stays_strict_json(tanks):
    booklet = hullgen.stability_booklet(hullgen.read_vessel("barge").in_condition("Laden").changed(compartments=()))
    record = json.loads(json.dumps(booklet.as_dict(), allow_nan=False))
    assert [tank["capacity"] for tank in record["tanks"]] == approx([18, 8])
    assert "=Fuel: port: upright and level" in repr(booklet_document(booklet).blocks)
