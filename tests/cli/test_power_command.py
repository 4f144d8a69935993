import json
import math
import shutil
from pathlib import Path

import pytest

EXAMPLE = Path(__file__).parents[2] / "examples" / "synthetic-wake.csv"


def test_power_names_what_it_assumed_and_draws_a_plot(command):
    printed = command("power design.json --speed 8 --plot power.svg").out
    assert "Diameter (assumed)" in printed
    assert "Keel and rudder are not counted" in printed
    assert "<svg" in Path("power.svg").read_text()


def test_the_wake_is_a_number_or_a_survey(command):
    shutil.copy(EXAMPLE, "survey.csv")
    assert json.loads(command("power design.json --engine 200 --wake 0,12 --json").out)["wake"] == 0.12
    assert json.loads(command("power design.json --speed 8 --wake survey.csv --json").out)["wake_source"] == "survey"


def test_the_example_gives_the_mean_of_the_formula_that_made_it(command):
    shutil.copy(EXAMPLE, "survey.csv")
    fields = json.loads(command("wake survey.csv --json").out)["fields"]
    means = [0.04 + 0.2 * 0.15 / 0.9 + 0.45 * width * math.sqrt(math.pi) / 360 for width in (36, 31, 26)]
    assert [field["nominal"] for field in fields] == pytest.approx(means, abs=0.003)


def test_wake_prints_both_means_and_draws_a_plot(command):
    rows = [f"2,{r},{angle},{r / 2}" for r in (0.2, 1.1) for angle in range(0, 360, 45)]
    Path("survey.csv").write_text("\n".join(["speed,radius,angle,wake", *rows]))
    assert "0.3250   0.3444" in command("wake survey.csv --plot wake.svg").out
    assert "<svg" in Path("wake.svg").read_text()


@pytest.mark.parametrize(
    "line",
    [
        "power design.json --speed -1",
        "power design.json --speed 8 --wake none.csv",
        "power design.json --speed 8 --scale 8",
        "wake design.json",
    ],
)
def test_bad_input_gets_one_line(command, line):
    printed = command(line, 2)
    assert (printed.out, printed.err.count("\n"), printed.err[:6]) == ("", 1, "error:")
