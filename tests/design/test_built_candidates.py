"""A search whose hulls take their weight and KG from the estimate."""

import pytest
from pytest import approx

import hullgen
from hullgen.design.evaluation.candidate import evaluate
from hullgen.errors import InputError

BRIEF = 'lwl = 18; cp = 0.62; beam = 6.0; draft = 1.7; freeboard = 1.6; lcb = 0; speed = 8; weights = "estimate"'


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "brief.toml").write_text(text.replace("; ", "\n"), "utf-8")
        return hullgen.read_brief(tmp_path / "brief.toml")

    return read


def test_a_winner_is_a_built_vessel_and_her_row_has_her_own_weights(read):
    search = hullgen.optimize(read(f"{BRIEF}; guests = 6; effort = 20"), workers=1)
    (winner,), (row,) = search.winners, search.candidates
    vessel = winner.vessel
    assert vessel.structure.construction == "carvel" and vessel.accommodation.guests == 6
    assert row["loaded_mass"] == approx(vessel.loading().displacement) and row["loaded_mass"] < row["displacement"]
    assert row["kg"] == approx(vessel.loading(row["condition"]).cog[2]) and not row["kg_assumed"]
    assert row["gm"] == approx(min(vessel.upright(name).gm for name in ("Departure", "Arrival")), abs=1e-3)
    assert row["max_kg"] == approx(winner.stability.max_kg, abs=0.02)
    assert row["resistance"] == approx(hullgen.resistance_curve(vessel, 8).total[0])
    assert any("estimate until she is inclined" in warning for warning in search.warnings)
    assert "min_gap = 0" in map(str, search.brief.requirements)


def test_a_hull_whose_layout_is_refused_is_infeasible_for_that_reason(read):
    row = evaluate({"lwl": 12, "cp": 0.6}, read(f"{BRIEF}; guests = 60").trial)
    assert not row["feasible"] and "layout is refused" in row["reason"] and "guests" in row["reason"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"{BRIEF}; kg = 2", "leave out kg"),
        (f'{BRIEF}; rig = "ketch"', "leave out rig"),
        ("lwl = 18; guests = 8", 'add weights = "estimate"'),
        ("lwl = 18; max_gap = 8", 'add weights = "estimate"'),
        (f'{BRIEF}; construction = "ferro"', "carvel"),
    ],
)
def test_keys_that_contradict_the_estimate_are_refused(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)
