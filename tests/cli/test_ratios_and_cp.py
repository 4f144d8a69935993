import json
from pathlib import Path

import pytest

import exporters
import hullgen


def test_ratios_prints_the_class_and_what_is_lacking(command):
    out = command("ratios design.json --ballast 0 --plot ratios.svg").out
    assert "Class by displacement/length" in out
    assert "needs sail area" in out
    assert "needs ballast" not in out
    assert "<svg" in Path("ratios.svg").read_text()


def test_ratios_of_a_mesh_as_json(command):
    record = json.loads(command("ratios box.stl --displacement 10,25 --sail-area 50 --json").out)
    assert record["ratios"]["sail_area_displacement"]["value"] == pytest.approx(50 / 10 ** (2 / 3))


def test_choose_cp_gives_the_same_answer_as_text_and_json(command):
    exporters.export_design(hullgen.generate(24, 0.62), "hull.json")
    record = json.loads(command("choose-cp hull.json --speed 10 --json").out)
    out = command("choose-cp hull.json --speed 10 --plot cp.svg").out
    assert record["answer"] in " ".join(out.split())
    assert all(f"{total:.2f}" in out for total in record["total"])
    assert "<svg" in Path("cp.svg").read_text()


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("choose-cp design.json --speed -3", "speed"),
        ("choose-cp design.json", "--speed"),
        ("ratios box.stl", "draft"),
        ("ratios design.json --sail-area 0", "sail area"),
    ],
)
def test_bad_input_gets_one_line(command, line, cause):
    out, err = command(line, status=2)
    assert not out
    assert cause in err
    assert len(err.splitlines()) == 1
