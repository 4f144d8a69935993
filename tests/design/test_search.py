import csv
import json
import re
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hullgen
from exporters.folders import search as writing
from exporters.folders.hull import export_files
from exporters.folders.search import export_search
from hullgen.cli.main import run
from hullgen.design.evaluation.candidate import evaluate, make_hull
from hullgen.design.search import winners as search_winners
from hullgen.design.search.bounds import Bounds
from hullgen.design.search.brief_file import read_brief
from hullgen.design.search.optimisers import EvaluatedHull
from hullgen.design.search.run import optimize
from hullgen.design.search.space import Space
from hullgen.design.search.winners import AIMS, pick_winners
from hullgen.errors import InputError
from hullgen.geometry.fairness import measure_fairness
from hullgen.published import read_published
from tests.designs import SAMPLES

FIXED = {"lwl": 20, "lcb": -1, "freeboard": 1.6, "displacement": 100, "kg": 2.4, "speed": 9}
SMALL = "\n".join(f"{key} = {value}" for key, value in FIXED.items()) + (
    '\nname = "<b>Şahin</b>"\ncp = [0.56, 0.64]\nbeam = [6, 7]\nmin_gm = 0.9\neffort = 20'
)


@pytest.fixture(scope="module")
def brief(tmp_path_factory):
    def brief(text):
        path = tmp_path_factory.mktemp("brief") / "brief.toml"
        path.write_text(text.replace("; ", "\n"), "utf-8")
        return read_brief(path)

    return brief


@pytest.fixture(scope="module", autouse=True)
def fairness_once_a_hull():
    """It is the slowest part of a winner, and the same hulls come up in several tests."""
    known = {}

    def measure(hull):
        key = hull.side.poles.tobytes()
        return known.get(key) or known.setdefault(key, measure_fairness(hull))

    with pytest.MonkeyPatch.context() as patch:
        for module in ("hullgen.design.search.winners", "hullgen.summary.figures"):
            patch.setattr(f"{module}.measure_fairness", measure)
        yield


@pytest.fixture(scope="module")
def search(brief):
    return optimize(brief(SMALL), workers=1)


def test_it_finds_the_best_of_a_sweep_at_each_aim(search):
    grid = product((0.56, 0.6, 0.64), (6, 6.25, 6.5, 6.75, 7))
    rows = [evaluate({**FIXED, "cp": cp, "beam": beam, "method": "smooth"}, search.brief.trial) for cp, beam in grid]
    rows = [row for row in rows if row["passed"] and row["gm"] >= 0.9 and row["draft"] >= 0.0831 * 20]
    assert 5 < len(rows) < 15  # the limits bite
    best = {name: winner.figures for winner in search.winners for name in winner.best_at}
    assert best["least-resistance"]["resistance"] <= 1.005 * min(row["resistance"] for row in rows)
    assert best["most-deck-area"]["deck_area"] >= 0.995 * max(row["deck_area"] for row in rows)
    assert best["most-kg-margin"]["kg_margin"] >= 0.98 * max(row["kg_margin"] for row in rows)


def test_the_front_is_just_the_hulls_that_no_other_beats(search):
    rows = [row for row in search.candidates if row["meets_brief"]]
    costs = np.array([(row["resistance"], -row["kg_margin"], -row["deck_area"]) for row in rows])
    beaten = [((costs <= cost).all(axis=1) & (costs < cost).any(axis=1)).any() for cost in costs]
    assert [not row["on_front"] for row in rows] == beaten
    assert {row["winner"] for row in rows if row["on_front"]} >= {winner.name for winner in search.winners}


def test_a_winner_at_a_bound_or_outside_the_method_says_so(search):
    fastest = next(each for each in search.winners if "least-resistance" in each.best_at)
    assert (fastest.parameters["cp"], "least Cp" in fastest.at_bounds) == (0.56, True)
    for words in ("At the bounds", "Outside the range of Holtrop", "favours the least Cp"):
        assert words in " ".join(search.warnings)


def test_the_command_on_two_workers_gives_the_same_hulls_and_files_that_hold_up(search, tmp_path, capfd):
    (tmp_path / "brief.toml").write_text(SMALL, "utf-8")
    best = tmp_path / "best"
    options = ["-o", str(best), "--workers", "2", "--count", "1", "--formats", "stl", "--json"]
    assert run(["optimize", str(tmp_path / "brief.toml"), *options]) == 0
    record = json.loads(capfd.readouterr().out)
    assert record == json.loads((best / "search.json").read_text())
    assert record["winners"] == [json.loads(json.dumps(search.winners[0].as_dict()))]
    stored = json.loads((SAMPLES / "search-1.json").read_text("utf-8"))  # with its long lists cut short
    assert (record["format"], record["version"]) == (stored["format"], stored["version"])
    assert set(stored) <= set(record) and set(stored["winners"][0]) <= set(record["winners"][0])
    with (best / "candidates.csv").open(encoding="utf-8-sig") as file:
        tried = [(float(row["cp"]), float(row["beam"]), float(row["gm"])) for row in csv.DictReader(file)]
    assert tried == [(row["cp"], row["beam"], row["gm"]) for row in search.candidates]

    mesh = hullgen.read_hull(best / "balanced/hull.stl")
    check = hullgen.check_stability(mesh, displacement=100, kg=2.4, max_kg=False)
    assert check.passed
    assert check.figures.gm == pytest.approx(record["winners"][0]["gm"], abs=0.005)
    assert record["winners"][0]["max_kg"] > 2.4
    page = (best / "index.html").read_text("utf-8")
    assert "&lt;b&gt;Şahin" in page
    assert "<b>" not in page
    links = re.findall('href="(.*?)"', page)
    assert {"balanced/hull.stl", "balanced/loading.toml", "trade-off.png"} <= {*links}
    assert not any("booklet" in link for link in links)
    assert all((best / link).is_file() for link in links)


def test_a_winners_loading_file_gives_the_stability_command_the_very_same_verdict(brief, tmp_path, monkeypatch, capfd):
    shape = "".join(f"{key} = {value}; " for key, value in (FIXED | {"cp": 0.6, "beam": 6.8}).items())
    outfit = 'rig = "ketch"; keel_area = 5; windage = { name = "Kamara", area = 12, above_deck = 1 }'
    vent = """opening = { name = 'Baş "vent"', along = 0.4, from_side = 0.3, above_deck = 0.6, area = 0.3 }"""
    search = optimize(brief(f'{shape}criteria = "imo,mca,weather"; {outfit}; {vent}'), workers=1)
    (winner,), (row,), booklets = search.winners, search.candidates, []
    assert row["max_kg"] == pytest.approx(winner.figures["max_kg"], abs=0.006)
    assert 40 < winner.figures["downflooding_angle"] < 50  # so it cuts the weather criterion's area

    # The drawings and the booklet are slow, and have tests of their own.
    monkeypatch.setattr(
        writing, "export_files", lambda *given, extra, **_: export_files(*given, formats=(), extra=extra)
    )
    monkeypatch.setattr(writing, "stability_booklet", lambda *given, criteria: (*given, criteria))
    monkeypatch.setattr(writing, "export_booklet", lambda booklet, _: booklets.append(booklet) or [])
    export_search(search, tmp_path)
    assert booklets == [(winner.hull, winner.stability.loading, ("imo", "mca", "weather"))]

    monkeypatch.chdir(tmp_path / "balanced")
    command = re.search("hullgen (stability .*)", (tmp_path / "balanced/loading.toml").read_text("utf-8"))[1]
    assert run([*command.split(), "--json"]) == 0
    again, reported = (
        json.loads(capfd.readouterr().out),
        json.loads((tmp_path / "search.json").read_text())["winners"][0],
    )
    assert len(again["criteria"]) == 12
    for key in ("passed", "max_kg", "governing", "kg", "displacement", "criteria"):
        assert again[key] == reported[key]


def test_a_hull_that_fails_the_full_check_is_dropped(search):
    parameters = {**FIXED, "cp": 0.56, "beam": 6, "method": "smooth"}
    row = evaluate(parameters, search.brief.trial)
    assert row["gm"] < 0.9
    flattered = EvaluatedHull(parameters, row | {"gm": 1.0}, frozenset(), usual=True)
    winners, dropped = pick_winners(Space(search.brief), [flattered])
    assert winners == []
    assert "against min_gm = 0.9" in dropped[flattered]


@pytest.fixture
def used(tmp_path):
    for name in ("best/balanced/hull.step", "best/alternative-2/my notes.txt", "best/index.html", "best/photo.jpg"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(name)
    return tmp_path / "best"


def files(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


def test_an_impossible_brief_exits_with_1_and_leaves_no_old_winner_in_place(used, capfd):
    (used / "brief.toml").write_text("max_loa = 15\ndisplacement = 150")
    assert run(["optimize", str(used / "brief.toml"), "-o", str(used)]) == 1
    assert "max_loa = 15 and displacement = 150 together" in capfd.readouterr().out
    earlier = {"earlier-1/balanced/hull.step", "earlier-1/alternative-2/my notes.txt", "earlier-1/index.html"}
    assert files(used) == {"brief.toml", "photo.jpg", "index.html", "search.json", *earlier}


def test_a_failed_export_leaves_the_folder_as_it_was(search, used, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(writing, "write_csv", full)
    before = set(used.rglob("*"))
    with pytest.raises(InputError, match="No space left"):
        export_search(replace(search, winners=()), used)
    assert set(used.rglob("*")) == before


@pytest.mark.parametrize("options", [["--effort", "3"], ["--workers", "0"], ["--formats", "dwg"], ["-o", "b.toml/x"]])
def test_a_bad_option_is_one_line_before_any_search(tmp_path, monkeypatch, capfd, options):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "b.toml").write_text("lwl = 20")
    assert run(["optimize", "b.toml", "-o", "best", *options]) == 2
    assert (capfd.readouterr().err.count("\n"), files(tmp_path)) == (1, {"b.toml"})


@settings(max_examples=25, derandomize=True, deadline=None)
@given(loa=st.integers(14, 40), point=st.lists(st.floats(-0.1, 1.1), min_size=6, max_size=6))
def test_the_default_bounds_stay_within_the_fleet(brief, loa, point):
    design = Space(brief(f"max_loa = {loa}")).design(point)
    fleet = [{key: float(value or "nan") for key, value in boat.items()} for boat in read_published("fleet.csv")]
    for key, of in (("beam", lambda boat: boat["beam"]), ("freeboard", lambda boat: boat["depth"] - boat["draft"])):
        ratios = [of(boat) / boat["lwl"] for boat in fleet]
        assert min(ratios) <= design[key] / design["lwl"] <= max(ratios)


@pytest.mark.parametrize("choices", ['stern = "spoon"', 'stern = "transom"', 'method = "blend"', 'family = "form"'])
def test_the_closed_forms_of_a_plain_conflict_rule_out_no_real_hull(brief, choices):
    wanted = brief(f"lwl = 20; {choices}")
    space = Space(wanted)
    for share in (0.45, 1) if "form" in choices else (0, 0.45, 1):  # the finest form hull cannot be made
        design = space.design([share] * len(space.genes))
        hull, bounds = make_hull(design, wanted.trial), Bounds(wanted)
        low, high = bounds.reach("loa", 20.0)
        assert low <= hull.loa <= high
        low, high = bounds.fullness(20.0)
        fullness = hullgen.compute_hydrostatics(hull).section_area / hull.beam / hull.draft
        assert low - 0.003 <= fullness <= high + 0.003


def test_no_place_goes_to_a_hull_that_is_on_the_front_by_a_hair(brief, monkeypatch):
    aims = {"fast": (8, 1.1, 140), "hair": (7.99, 0.6, 140), "stiff": (10, 1.5, 130), "roomy": (12, 0.9, 152)}
    aims |= {"between": (9.2, 1.3, 135)}
    rows = {name: dict(zip(AIMS, row, strict=True), max_kg=2.4 + row[1]) for name, row in aims.items()}
    hulls = [EvaluatedHull({"name": name}, row, frozenset(), True) for name, row in rows.items()]
    hull = hullgen.generate(20, 0.6)
    monkeypatch.setattr(
        search_winners,
        "_check",
        lambda _, each: search_winners.Winner("", (), hull, each.parameters, {}, None, (), (), None),
    )
    winners, _ = pick_winners(Space(brief("lwl = 20; count = 9")), hulls)
    assert {winner.parameters["name"]: winner.best_at for _, winner in winners} == {
        "fast": ("balanced", "least-resistance"),
        "stiff": ("most-kg-margin",),
        "roomy": ("most-deck-area",),
        "between": ("alternative-1",),
    }
