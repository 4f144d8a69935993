import json
from pathlib import Path

import pytest

import hullgen
from exporters import export_design
from hullgen.geometry.fairing import move_pole


def test_a_dented_design_comes_out_fair_at_its_own_cp_for_the_other_commands(command):
    hull = hullgen.generate(24, 0.62)
    export_design(move_pole(hull, 8, 2, hull.side.poles[8, 2] + [0, -0.1, 0.1]), "dented.json")
    assert "Not fair" in command("export dented.json --formats json -o before").err
    printed = command("fair dented.json --distance 0,08 --restore --formats json -o after")
    assert printed.err == "" and "moved the surface by up to" in printed.out
    assert json.loads(command("hydrostatics after --json").out)["cp"] == pytest.approx(0.62, abs=0.0005)


@pytest.mark.parametrize(("options", "cause"), [("", "say what to do"), ("--distance 20", "at most")])
def test_a_request_that_cannot_be_met_writes_nothing(command, options, cause):
    assert cause in command(f"fair design.json {options} -o out", status=2).err
    assert not Path("out").exists()
