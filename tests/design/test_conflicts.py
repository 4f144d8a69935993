"""Searched conflicts take hundreds of hulls, so most run here on box-like boats whose figures are closed forms."""

import pytest

from hullgen.design.evaluation import workers
from hullgen.design.search.brief_file import read_brief
from hullgen.design.search.conflicts import plain_conflict, searched_conflict
from hullgen.design.search.optimisers import SearchHistory
from hullgen.design.search.run import optimize

FULLNESS, WATER = 0.585, 1.025


@pytest.fixture
def brief(tmp_path):
    def brief(text):
        (tmp_path / "brief.toml").write_text(text.replace("; ", "\n") + "\neffort = 20")
        return read_brief(tmp_path / "brief.toml")

    return brief


def formula_boat(parameters, trial):
    """KM is half the beam, and the one rule is a GM of 0.15 m. No resistance is known above Cp 0.65."""
    row = dict(parameters)
    block = WATER * FULLNESS * row["cp"] * row["lwl"] * row["beam"]
    row.setdefault("draft", row.get("displacement", 0) / block)
    gm = row["beam"] / 2 - row["kg"]
    figures = {"displacement": block * row["draft"], "loa": 1.2 * row["lwl"], "deck_area": row["lwl"] * row["beam"]}
    figures |= {"gm": gm, "tightest_slack": gm / 0.15 - 1, "tightest_rule": "Initial GM", "feasible": True}
    figures |= {"margin_initial_gm": gm - 0.15, "kg_margin": gm - 0.15, "max_kg": row["beam"] / 2 - 0.15, "reason": ""}
    return figures | {"resistance": None if row["cp"] > 0.65 else 1.0} | row


@pytest.fixture
def searched(brief, monkeypatch):
    monkeypatch.setattr(workers, "evaluate", formula_boat)

    def searched(text):
        wanted = brief(text)
        assert plain_conflict(wanted) is None
        return searched_conflict(SearchHistory(wanted, workers.Workers(1), None))

    return searched


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("max_loa = 15; displacement = 150; max_beam = 9; kg = 2", {"max_loa", "displacement"}),
        ("max_loa = 24; displacement = 95; min_deck_area = 300", {"max_loa", "min_deck_area"}),
        ("max_loa = 24; displacement = 95; max_draft = 1.2", {"displacement", "max_draft"}),
        ("max_loa = 24; displacement = 95; speed = 40", {"max_loa", "speed"}),
        ("max_loa = 24; lwl = 23.5", {"max_loa", "lwl"}),
        ("lwl = 20; min_beam = 7; max_beam = 6", {"min_beam", "max_beam"}),
        ("lwl = 20; displacement = 135; max_beam = 6", {"lwl", "displacement", "max_beam"}),
        ("max_loa = 24; beam = 6500", {"beam"}),
        ('family = "form"; max_lwl = 20; displacement = 900', {"max_lwl", "displacement"}),
    ],
)
def test_a_plain_conflict_is_named_before_any_hull_is_made(brief, text, keys):
    search = optimize(brief(text))
    assert (set(search.conflict.keys), search.conflict.searched) == (keys, False)
    assert search.candidates == search.winners == ()
    assert all(key in search.conflict.text for key in keys)


def test_a_plain_conflict_gives_the_limit_of_each_requirement(brief):
    conflict = plain_conflict(brief("max_loa = 24; lwl = 22; bow_overhang = 2; stern_overhang = 1"))
    nearest = {each.key: each.nearest for each in conflict.remedies}
    assert nearest == pytest.approx({"max_loa": 25, "lwl": 21}, abs=0.03)


def test_a_range_of_its_own_takes_a_parameter_beyond_the_fleet(brief):
    text = "max_loa = 24; displacement = 60; max_draft = 1.2"
    assert plain_conflict(brief(text))
    assert plain_conflict(brief(f"{text}; draft = [1, 2]")) is None


def test_a_searched_conflict_leaves_out_the_innocent_and_says_what_would_do(searched):
    text = "max_loa = 24; displacement = 95; kg = 2.4; max_beam = 6; min_gm = 1; min_deck_area = 90"
    conflict = searched(text)
    assert (set(conflict.keys), conflict.searched) == ({"kg", "max_beam", "min_gm"}, True)
    assert "no proof" in conflict.notes[0]
    remedies = {each.key: each for each in conflict.remedies}
    nearest = {key: each.nearest for key, each in remedies.items()}
    assert nearest == pytest.approx({"kg": 6 / 2 - 1, "max_beam": 2 * (2.4 + 1), "min_gm": 6 / 2 - 2.4}, abs=0.04)
    for key, given in (("kg", 2.4), ("max_beam", 6), ("min_gm", 1)):
        assert remedies[key].enough
        assert searched(text.replace(f"{key} = {given}", f"{key} = {remedies[key].value}")) is None


def test_rules_that_no_hull_passes_are_named_with_the_nearest_miss(searched):
    conflict = searched("max_lwl = 22; kg = 3; max_beam = 6")
    assert set(conflict.keys) == {"kg", "max_beam", "criteria"}
    assert "fails 'Initial GM' by 100 %" in conflict.remedies[-1].text
    assert "the highest that passes is 2.850 m" in conflict.remedies[-1].text


def test_a_reserve_of_kg_that_no_hull_has_is_named_with_the_most_there_is(searched):
    conflict = searched("max_lwl = 22; kg = 2.4; max_beam = 6; min_kg_margin = 0.7")
    nearest = {each.key: each.nearest for each in conflict.remedies}
    assert nearest == pytest.approx({"kg": 2.15, "max_beam": 6.5, "min_kg_margin": 0.45}, abs=0.04)


def test_of_two_conflicts_the_smaller_is_named_and_its_cure_is_not_called_enough(searched):
    conflict = searched("max_lwl = 22; kg = 3; max_beam = 6; cp = 0.7; speed = 9")
    assert set(conflict.keys) == {"cp", "speed"}
    assert not any(each.enough for each in conflict.remedies)
    assert "gives no resistance" in conflict.notes[1]


def test_a_parameter_that_no_hull_can_have_is_named_with_the_reason(brief):
    search = optimize(brief("max_loa = 24; displacement = 95; sheer = 9"), workers=1)
    assert search.conflict.keys == ("sheer",)
    assert "sheer must be from" in " ".join(search.conflict.notes)
    assert [each.text for each in search.conflict.remedies] == ["Leave out sheer."]
