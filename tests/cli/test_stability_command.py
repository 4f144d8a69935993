import json
from pathlib import Path

import numpy as np
import pytest

from tests.shapes import OUTSIDE_HULLS

# The box of 20 x 6 x 4 m floats at 2 m, with KB 1 m and BM 1.5 m, and is wall-sided to 33.7 degrees.
BOX = "stability box.stl --displacement 246"
LOADING = """format = "hullgen loading"
version = 1
[[condition]]
name = "Alçak"
weight = [{ name = "All", mass = 246, x = 10, z = 1.8 }]
[[condition]]
name = "Yüksek"
weight = [{ name = "All", mass = 246, x = 10, z = 2.45 }]
"""


def test_a_box_passes_with_the_wall_sided_figures(command):
    record = json.loads(command(f"{BOX} --kg 2.0 --criteria imo --json").out)
    rows = {row["name"]: row for row in record["criteria"]}
    cosine = np.cos(np.radians(30))
    area = 0.5 * (1 - cosine) + 0.75 * (1 / cosine + cosine - 2)
    assert record["passed"] is True and all(row["passed"] is True for row in rows.values())
    assert (rows["Initial GM"]["required"], rows["Initial GM"]["actual"]) == pytest.approx((0.15, 0.5))
    assert rows["Area 0 to 30 deg"]["actual"] == pytest.approx(area, abs=1e-4)
    assert record["max_kg"] == pytest.approx(2 + (area - 0.055) / (1 - cosine), abs=0.002)


def test_a_failure_gives_status_1_and_the_terminal_shows_by_how_much(command):
    text = command(f"{BOX} --kg 2.4", status=1).out
    (line,) = (line for line in text.splitlines() if line.startswith("  Initial GM"))
    assert line.split()[2:] == [">=", "0.150", "0.100", "-0.050", "m", "FAIL"]
    assert "Highest allowed KG: 2.20" in text and 'set by "Area 0 to 30 deg"' in text and "LCG = 10.000" in text


def test_a_rule_without_its_input_never_passes(command):
    record = json.loads(command(f"{BOX} --kg 2.0 --criteria imo,weather --json", status=1).out)
    assert (record["passed"], record["verdict"]) == (False, "not assessed")
    assert {row["passed"] for row in record["criteria"]} == {True, None}


def test_an_assumed_kg_is_named_in_the_verdict(command):
    assert "at an assumed KG of 2.600 m" in command(BOX, status=1).out


def test_the_first_keys_speak_for_the_worst_condition(command):
    Path("two.toml").write_text(LOADING, encoding="utf-8")
    record = json.loads(command("stability box.stl --loading two.toml --json", status=1).out)
    assert (record["condition"], record["kg"], record["passed"]) == ("Yüksek", pytest.approx(2.45), False)
    assert [each["passed"] for each in record["conditions"]] == [True, False]
    fresh = json.loads(command("stability box.stl --loading two.toml --condition alcak --density 1 --json").out)
    assert [each["equilibrium"]["draft"] for each in fresh["conditions"]] == pytest.approx([246 / 120])


def test_a_family_of_kg_has_no_say_in_the_verdict(command):
    record = json.loads(command(f"{BOX} --kg 2 --kgs 1.6:2.4:0.4 --json").out)
    assert [each["figures"]["gm"] for each in record["kg_family"]] == pytest.approx([0.9, 0.5, 0.1])
    assert [each["verdict"] for each in record["kg_family"]] == ["pass", "pass", "fail"]
    assert "with other KG" in command(f"{BOX} --kg 2 --kgs 2.4").out


def test_tcg_lists_her_and_trim_is_held(command):
    tangent = np.tan(np.radians(2))
    tcg = tangent * (1.0 + 0.75 * tangent**2)
    record = json.loads(command(f"{BOX} --kg 1.5 --tcg {tcg:.9f} --lcg 11 --trim 0 --json").out)
    rest = record["conditions"][0]["equilibrium"]
    assert (rest["heel"], rest["trim"]) == pytest.approx((-2, 0), abs=0.01)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--kg 2", "give a displacement"),
        ("--loading two.toml --kg 2", "leave out --kg"),
        ("--loading two.toml --condition Arrival", "it has 'Alçak', 'Yüksek'"),
        ("--loading absent.toml", "absent.toml"),
        ("--displacement 246 --condition Arrival", "--loading"),
        ("--displacement 246 --criteria imoo", "did you mean 'imo'"),
        ("--displacement 246 --kgs 1:3:0.01", "up to 16"),
        ("--displacement 900", "sinks"),
    ],
)
def test_bad_input_gets_one_line_and_writes_nothing(command, options, cause):
    Path("two.toml").write_text(LOADING, encoding="utf-8")
    out, error = command(f"stability box.stl {options} -o out", status=2)
    assert not out and error.count("\n") == 1 and cause in error and not Path("out").exists()


def test_criteria_lists_each_set_with_its_limits(command):
    sets = {each["name"]: each for each in json.loads(command("criteria --json").out)["criteria"]}
    assert {"imo", "weather", "fishing", "imco", "mca"} <= set(sets)
    assert [rule["limit"] for rule in sets["imo"]["rules"]] == [0.055, 0.09, 0.03, 0.2, 25, 0.15]
    text = command("criteria fishing").out
    assert ">= 0.35 m" in text and "mca" not in text


@pytest.mark.skipif(not OUTSIDE_HULLS.exists(), reason="needs ../shared/hulls, which is not part of the project")
def test_the_booklet_of_dtmb_5415_holds_the_reference_levers(command):
    from pypdf import PdfReader

    line = f"stability {OUTSIDE_HULLS / 'dtmb5415.stl'} --displacement 8635 --kg 7.555 --lcg 71.67 -o out --json"
    record = json.loads(command(line).out)
    assert record.items() <= json.loads(Path("out/stability.json").read_text()).items()
    words = PdfReader("out/booklet.pdf").pages[1].extract_text().split()
    levers = words[words.index("120°") + 4 :][:6]
    # An exact integration of this mesh, at 10 to 60 degrees.
    assert list(map(float, levers)) == pytest.approx([0.3247, 0.6522, 0.9715, 1.0602, 0.9116, 0.6129], abs=0.0015)
