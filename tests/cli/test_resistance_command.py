import json
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import hullgen
from exporters.data.json_file import export_design
from exporters.plots.resistance import resistance_plot
from hullgen.performance.resistance.curve import METHODS, compare_resistance


@pytest.fixture(scope="module")
def gulet(tmp_path_factory):
    path = tmp_path_factory.mktemp("resistance") / "hull.json"
    export_design(hullgen.generate(lwl=24, cp=0.62), path)
    return path


def test_json_has_the_fixed_lists_in_knots_and_kilonewtons(command, gulet):
    output = command(f"resistance {gulet} --speeds 5:10:1 --method holtrop --json")
    record = json.loads(output.out)
    assert record["speed"] == [5, 6, 7, 8, 9, 10]
    speed, form = np.array(record["speed"]) * 1852 / 3600, record["form"]
    friction = 0.075 / (np.log10(speed * form["lwl"] / 1.1883e-6) - 2) ** 2 * 1.025 / 2 * speed**2 * form["wetted_area"]
    assert record["components"]["friction"] == approx(friction)
    assert record["total"] == approx(np.sum(list(record["components"].values()), axis=0))
    assert record["effective_power"] == approx(record["total"] * speed)
    assert "L/B" in record["warnings"][0] and record["warnings"][0] in output.err


def test_all_methods_share_a_table_and_a_plot(command, gulet):
    lines = command(f"resistance {gulet} --speeds '8 25' --method all --plot all.png").out.splitlines()
    heading = next(number for number, line in enumerate(lines) if "Speed" in line)
    assert lines[heading].split()[2:] == list(METHODS)
    assert lines[heading + 2].split()[2].endswith("*") and lines[heading + 3].split()[3:] == ["-"] * 5
    assert Path("all.png").read_bytes().startswith(b"\x89PNG")


def test_all_methods_as_json_have_null_where_there_is_no_figure(command):
    record = json.loads(command("resistance box.stl --draft 2 --speeds 8 --method all --json").out)
    assert record["speed"] == [8] and list(record["methods"]) == list(METHODS)
    assert all(curve["total"] == [None] and curve["warnings"] for curve in record["methods"].values())


def test_the_table_says_whether_the_backbone_is_counted(command, gulet):
    assert "not counted" in command(f"resistance {gulet}").out
    output = command(f"resistance {gulet} --backbone --stern-shape -10 --plot one.svg").out
    assert "backbone is counted" in output and "Appendages  " in output and "Cstern 0" not in output


def test_the_plot_draws_each_total_and_names_a_method_without_one(gulet):
    curves = compare_resistance(hullgen.read_hull(gulet), [20, 19.5])
    lines = {line.get_label(): line for line in resistance_plot(curves).axes[0].lines}
    assert lines["Holtrop-Mennen 1984"].get_ydata() == approx(curves[0].total[::-1])
    assert "Holtrop-Mennen 1982: no figure" in lines


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("design.json --speeds -5", "not -5"),
        ("design.json --speeds -2:4:1 --json", "not -2"),
        ("design.json --method tank", "short, all"),
        ("design.json --plot plot.doc", ".png"),
        ("design.json --siding 0.2", "--backbone"),
        ("box.stl", "give a draft"),
        ("box.stl --draft 2 --backbone", "not a mesh"),
    ],
)
def test_bad_input_gets_one_line(command, options, cause):
    output = command(f"resistance {options}", status=2)
    assert output.out == "" and output.err.count("\n") == 1 and cause in output.err
