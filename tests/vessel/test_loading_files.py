"""Loading files in each form, against sums worked out here."""

import csv
import json
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hullgen
from hullgen.errors import InputError
from hullgen.vessel.loading.condition import Compartment, Opening, Tank
from hullgen.vessel.loading.file import read_entries, read_loading
from hullgen.vessel.loading.sheet import sheet_rows
from hullgen.vessel.vessel import simple_loading

SAMPLES = Path(__file__).parents[1] / "samples"
EXAMPLES = Path(__file__).parents[2] / "examples"


def read(folder, text, suffix="csv"):
    (path := folder / f"boat.{suffix}").write_text(text, encoding="utf-8")
    return read_loading(path)


@pytest.mark.parametrize("form", ["toml", "csv", "xlsx"])
def test_version_1_gives_its_sums_in_every_form(form):
    departure, arrival = conditions = read_loading(SAMPLES / f"loading-1.{form}")
    assert conditions == read_loading(SAMPLES / "loading-1.toml")
    assert (departure.name, departure.density, arrival.name, arrival.density) == ("Departure", 1, "Arrival", 1.025)
    assert departure.displacement == pytest.approx(200 + 20 + 24 * 0.98 * 0.85 + 10)
    assert departure.free_surface_moment == pytest.approx(0.85 * 4 * 3**3 / 12 + 4)  # fuel at 98 %, and slack water
    # A quarter of the fuel is 5.1 t, 0.5 m deep.
    assert arrival.cog == pytest.approx(np.array([2000 + 5.1 * 5 + 150, 5.1, 300 + 5.1 * 0.25 + 10]) / 215.1)
    assert arrival.free_surface_moment == pytest.approx(0.85 * 4 * 3**3 / 12 + 4)
    assert (arrival.openings, arrival.windage, arrival.keel_area) == ((Opening("Vent", 10, -2, 4.5, 0.5),), (), 2.5)
    assert arrival.compartments == (Compartment("Hold", 8, 12, 0.6),)
    assert json.loads(json.dumps(arrival.as_dict(), allow_nan=False))["tanks"][0]["mass"] == pytest.approx(5.1)


def test_a_file_laid_out_as_a_sheet_reads_the_same(tmp_path):
    with (tmp_path / "boat.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(row for row, _ in sheet_rows(read_entries(SAMPLES / "loading-1.toml")[0]))
    assert read_loading(tmp_path / "boat.csv") == read_loading(SAMPLES / "loading-1.toml")


def test_the_example_is_the_same_in_both_forms_and_suits_its_hull():
    departure, arrival = conditions = read_loading(EXAMPLES / "gulet-loading.toml")
    assert conditions == read_loading(EXAMPLES / "gulet-loading.csv")
    design = simple_loading(hullgen.generate(lwl=24, cp=0.62))
    assert design.kg_assumed and design.openings is None
    assert departure.displacement == pytest.approx(design.displacement, rel=0.02)
    assert departure.cog[0] == pytest.approx(design.cog[0], abs=0.24)
    assert arrival.cog[2] > departure.cog[2] and "illustrative" in arrival.notes[0]


def test_a_turkish_weight_list_in_other_units_is_one_condition(tmp_path):
    (loading,) = read(tmp_path, "Ağırlık listesi\n\nKALEM;AĞIRLIK (kg);LCG (mm);KG\nTekne;1500;4000;1,5\n")
    assert (loading.name, loading.displacement, loading.cog) == ("boat", 1.5, (4, 0, 1.5))


def test_conditions_may_have_numbers_for_names(tmp_path):
    text = (SAMPLES / "loading-1.csv").read_text(encoding="utf-8").replace("Departure", "1").replace("Arrival", "2")
    assert [loading.tanks[0].fill for loading in read(tmp_path, text)] == [0.98, 0.25]


def test_an_empty_block_of_openings_does_not_say_that_there_are_none(tmp_path):
    assert read(tmp_path, "weight,mass,x,z\nHull,1,2,3\nopening,x,y,z\n")[0].openings is None


@settings(derandomize=True, deadline=None, max_examples=40, database=None)
@given(st.lists(st.tuples(st.floats(0.01, 1e4), *[st.floats(-99, 99)] * 3), min_size=1, max_size=8))
def test_g_is_the_weighted_mean(tmp_path_factory, weights):
    lines = [",".join(["Item", *map(repr, weight)]) for weight in weights]
    (loading,) = read(tmp_path_factory.getbasetemp(), "\n".join(["weight,mass,x,y,z", *lines]))
    table = np.array(weights)
    assert loading.cog == pytest.approx(np.average(table[:, 1:], axis=0, weights=table[:, 0]), abs=1e-9)


@pytest.mark.parametrize(("fill", "moment"), [(0, 0), (0.01, 9), (0.98, 9), (0.999, 9), (1, 0)])
def test_a_tank_has_a_free_surface_between_empty_and_full(fill, moment):
    assert Tank.box("Water", x=0, y=0, z=1, length=4, breadth=3, height=2, fill=fill).free_surface_moment == moment


@pytest.mark.parametrize(
    ("form", "old", "new", "message"),
    [
        ("csv", "mass (t)", "mas", "row 11, column C: 'mas' is no weight heading; did you mean 'mass'"),
        ("csv", "mass (t)", "mass (lb)", "row 11, column C: mass cannot be in 'lb'"),
        ("csv", "tank,", "tnak,", "row 15, column A: .*did you mean 'tank'"),
        ("csv", "keel area", "kel area", "row 4, column A: .*did you mean 'keel_area'"),
        ("csv", ",200,", ",,", "row 12, column C: the weight 'Lightship' has no mass"),
        ("csv", "Cargo,Departure", "Cargo,Departur", "row 13, column B: .*did you mean 'Departure'"),
        ("csv", "Cargo,", "Total,", "row 13, column A: a total would be counted twice"),
        ("csv", "0.85", "850", "row 16, column J: density of 'Yakıt' must be from"),
        ("csv", "98%", "98", "row 20, column B: fill must be from 0 to 1"),
        ("csv", "98%", "", "row 16, column K: the tank 'Yakıt' has no fill in 'Departure'"),
        ("csv", "Yakıt,98%", "Yakt,98%", "row 20, column A: .*did you mean 'Yakıt'"),
        ("csv", "2,,,0.85", "2,24,,0.85", "row 16, column H: .*described twice"),
        ("csv", "8,12", "12,8", "row 29, column C: forward of 'Hold' must be above"),
        ("csv", "Arrival,1.025", "Arrival,1025", "row 9, column B: density must be from"),
        ("csv", "version,1", "version,2", "row 2, column B: .*upgrade hullgen"),
        ("toml", "breadth", "bredth", r"tank 1 \(Yakıt\): 'bredth' is no key here; did you mean 'breadth'"),
        ("toml", "[[opening]]", "[[openning]]", "did you mean 'opening'"),
        ("toml", "mass = 200", "mass = nan", r"weight 1 \(Lightship\), mass: nan is not a finite"),
        ("toml", "mass = 200", "mass = true", "not a finite number"),
        ("toml", "mass = 200", "mass = -900", "must add up to more than 0"),
        ("toml", "z = 1.5", "z = 1,5", "line 12, column 6.*decimal point"),
        ("toml", '"Arrival"', '"DEPARTURE"', "given twice"),
    ],
)
def test_a_slip_is_named_with_its_place(tmp_path, form, old, new, message):
    text = (SAMPLES / f"loading-1.{form}").read_text(encoding="utf-8")
    with pytest.raises(InputError, match=f"boat.{form}.*{message}"):
        read(tmp_path, text.replace(old, new, 1), form)
