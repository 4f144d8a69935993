"""A sample of each stored format, in each of its kinds of file, opens whole through the public functions.

FreeCAD's documents are opened in plugin_freecad/test_release.py.
"""

import csv
import json
import shutil
import statistics
import tomllib

import pyarrow.parquet
import pytest

import exporters
import hullgen
from tests.release.pins import SAMPLES


def stored(name):
    text = (SAMPLES / name).read_text(encoding="utf-8")
    return tomllib.loads(text) if name.endswith(".toml") else json.loads(text)


@pytest.mark.parametrize("name", ["design_v1.json", "design-gulet-1.json"])
def test_a_design_is_saved_again_with_all_that_it_held(tmp_path, name):
    exporters.export_design(hullgen.read_design(SAMPLES / name), tmp_path / name)
    again = json.loads((tmp_path / name).read_text(encoding="utf-8"))
    assert {key: again[key] for key in stored(name)} == stored(name)


def test_a_table_of_offsets_gives_back_the_hull_that_it_was_taken_from():
    hulls = hullgen.import_offsets(SAMPLES / "offsets-1.csv").hull, hullgen.read_design(SAMPLES / "design-gulet-1.json")
    fitted, original = ([each.lwl, each.beam, each.draft, hullgen.compute_hydrostatics(each).volume] for each in hulls)
    assert fitted == pytest.approx(original, rel=0.005)


@pytest.mark.parametrize("name", ["offsets-1.xlsx", "offsets-book-1.csv", "offsets-book-1.xlsx"])
def test_offsets_give_a_hull_through_their_points_with_the_beam_in_their_heading(name):
    imported = hullgen.import_offsets(SAMPLES / name)
    assert imported.hull.beam == pytest.approx(6, abs=0.01)
    assert statistics.median(abs(each.distance) for each in imported.deviations) < 0.005


@pytest.mark.parametrize("kind", ["toml", "csv", "xlsx"])
def test_a_loading_has_all_its_conditions_and_parts(kind):
    departure, arrival = hullgen.read_loading(SAMPLES / f"loading-1.{kind}")
    fuel = 4 * 3 * 2 * 0.85
    assert (departure.name, departure.density, arrival.name, arrival.density) == ("Departure", 1, "Arrival", 1.025)
    assert (departure.displacement, arrival.displacement) == pytest.approx((230 + 0.98 * fuel, 210 + 0.25 * fuel))
    assert arrival.openings == (hullgen.Opening("Vent", 10, -2, 4.5, 0.5),) and arrival.keel_area == 2.5
    assert arrival.compartments == (hullgen.Compartment("Hold", 8, 12, 0.6),) and arrival.windage == ()


def test_a_winners_loading_has_her_weight_openings_and_windage():
    (loading,), file = hullgen.read_loading(SAMPLES / "loading-winner-1.toml"), stored("loading-winner-1.toml")
    assert loading.weights == tuple(hullgen.Weight(**each) for each in file["weight"])
    assert loading.openings == tuple(hullgen.Opening(**each) for each in file["opening"])
    assert loading.windage == tuple(hullgen.WindArea(**each) for each in file["windage"])
    assert (loading.density, loading.keel_area) == (file["density"], file["keel_area"])


def test_criteria_bring_their_own_rules_and_the_six_that_they_include():
    hull = hullgen.read_design(SAMPLES / "design_v1.json")
    check = hullgen.check_stability(hull, kg=2, criteria=SAMPLES / "criteria-1.toml", max_kg=False)
    names = [each["name"] for each in check.as_dict()["criteria"]]
    assert names[6:] == [rule["name"] for rule in stored("criteria-1.toml")["rule"]]


def test_prices_keep_every_figure():
    prices, file = hullgen.read_prices(SAMPLES / "prices-1.toml"), stored("prices-1.toml")
    figures = file["building"] | file["running"] | file["trade"] | {"overhead": 0.6, "currency": "EUR"}
    assert {key: getattr(prices, key) for key in figures} == figures


@pytest.mark.parametrize("name", ["brief-1.toml", "brief-short-1.toml"])
def test_a_brief_keeps_every_figure(name):
    brief = hullgen.read_brief(SAMPLES / name).as_dict()
    figures = {key: value for key, value in stored(name).items() if type(value) in (int, float) and key != "version"}
    assert {key: brief[key] for key in figures} == figures


@pytest.mark.parametrize(
    ("name", "study", "whole"),
    [
        ("sweep-1.csv", {"lwl": [20, 24], "cp": [0.62, 0.8, 0.9]}, 4),
        ("sweep-1.parquet", {"lwl": 20, "cp": [0.62, 0.8]}, 2),
    ],
)
def test_a_sweep_is_carried_on_by_its_own_release_and_left_alone_by_a_later_one(tmp_path, name, study, whole):
    def rows(path):
        if path.suffix == ".parquet":
            return pyarrow.parquet.read_table(path).to_pylist()
        return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))

    shutil.copy(SAMPLES / name, path := tmp_path / name)
    if f"by {hullgen.__version__})" in rows(path)[0]["study"]:
        assert exporters.export_sweep(hullgen.plan_sweep(**study), path, workers=1).resumed == whole
    else:
        with pytest.raises(hullgen.InputError, match="made by hullgen"):
            exporters.export_sweep(hullgen.plan_sweep(**study), path, workers=1)
    assert rows(path)[:whole] == rows(SAMPLES / name)
