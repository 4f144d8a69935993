import re
from pathlib import Path

import pytest

from hullgen.design.search.brief_file import read_brief
from hullgen.errors import InputError

ROOT = Path(__file__).parents[2]
VENT = 'lwl = 20; opening = { name = "Vent", '


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "boat.toml").write_text(text.replace("; ", "\n"), encoding)
        return read_brief(tmp_path / "boat.toml")

    return read


def test_a_brief_of_version_1_is_still_read():
    brief = read_brief(ROOT / "tests/samples/brief-1.toml")
    assert brief.as_dict() == {
        **{"name": "Mavi Yolculuk", "family": "gulet", "method": "smooth", "stern": "transom", "density": 1.02},
        **{"max_loa": 24, "min_lwl": 18, "displacement": 95, "speed": 9.5, "kg": 2.4, "cp": [0.56, 0.64], "lcb": -1.5},
        **{"max_beam": 7, "max_draft": 2.2, "min_freeboard": 1.5, "min_deck_area": 115, "min_gm": 0.8},
        **{"criteria": ["imo", "weather"], "resistance_method": "delft", "seed": 7, "effort": 300, "count": 3},
        **{"min_kg_margin": 0.1, "rig": "ketch", "keel_area": 5},
        "windage": [{"name": "Kamara", "area": 12, "above_deck": 1}],
        "opening": [
            {"name": "Vent", "along": 0.25, "from_side": 1.2, "above_deck": 0.9, "area": 0.25},
            {"name": "Door", "along": 0.3, "from_centreline": 0, "above_deck": 0.4},
        ],
    }
    assert [note.split(":")[0] for note in brief.notes] == ["The rig is assumed"]


def test_the_example_is_a_brief():
    assert read_brief(ROOT / "examples/gulet-brief.toml").setting("max_loa").high == 24
    assert read_brief(ROOT / "examples/charter-brief.toml").trial.outfit.rig == "ketch"


def test_the_advice_for_rules_that_lack_their_input_can_be_pasted_in(read):
    text = 'lwl = 20; criteria = "mca,weather"'
    with pytest.raises(InputError) as refusal:
        read(text)
    opening, windage = re.findall(r"\w+ = \[\{.*?\}\]", str(refusal.value))
    outfit = read(f"{text}; {opening}; {windage}").trial.outfit
    assert (len(outfit.openings), len(outfit.windage)) == (1, 1)


def test_all_that_is_left_out_is_named(read):
    brief = read("lwl = 20")
    assert brief.name == "boat"
    assert brief.trial.speed == pytest.approx(0.3 * (9.81 * 20) ** 0.5 / 0.5144, abs=0.05)
    for words in ('"gulet"', '"smooth"', '"imo"', '"holtrop"', "1.025", "speed is assumed", "KG is assumed", "is free"):
        assert words in " ".join(brief.notes)


def test_case_hyphens_quoted_numbers_and_utf16_read_alike(read):
    plain = read('name = "Şahin"; max_loa = 24.5; cp = [0.56, 0.6]').as_dict()
    assert read('Name = "Şahin"; Max-LOA = "24,5"; Cp = [0.6, 0.56]', "utf-16").as_dict() == plain


def test_a_criteria_file_is_found_beside_the_brief(read, tmp_path):
    rule = '[[rule]]\nname = "Range"\nquantity = "range"\nat_least = 100'
    (tmp_path / "own.toml").write_text(f'format = "hullgen criteria"\nversion = 1\n{rule}')
    assert read('lwl = 20; criteria = "imo, own.toml"').as_dict()["criteria"] == ["imo", "own"]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("displacment", "displacement"),
        ("sped", "speed"),
        ("max_draught", "max_draft"),
        ("critera", "criteria"),
        ("loa", "max_loa"),
        ("max_length", "max_loa"),
        ("rules", "criteria"),
        ("max_kg", "kg"),
    ],
)
def test_a_mistyped_key_names_the_nearest_valid_one(read, typed, meant):
    with pytest.raises(InputError, match=f"boat.toml: '{typed}' is no key here; did you mean '{meant}'"):
        read(f"lwl = 20; {typed} = 1")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "give the size of the boat"),
        ("version = 2; novelty = 1", "version 2.*upgrade"),
        ('format = "hullgen loading"', "format must be 'hullgen brief'"),
        ("lwl = 20,5", "line 1.*decimal point"),
        ("lwl = nan", "lwl: nan is not a finite"),
        ("lwl = [18, 19, 20]", "one number, or a range"),
        ("lwl = 20; LWL = 21", "given twice"),
        ("lwl = 20; kg = -1", "kg must be above 0"),
        ("lwl = 20; kg = 2400", "kg = 2400 is too large.*metres"),
        ("lwl = 20; max_draft = 220", "max_draft = 220 is too large.*metres"),
        ("max_loa = 24000; displacement = 95", "max_loa = 24000 is too large.*metres"),
        ("lwl = 20; speed = 0", "speed must be"),
        ("lwl = 20; cp = 0.9", "cp must be from 0.55 to 0.7"),
        ("lwl = 20; cm = 0.8", "gulet family takes no cm"),
        ("lwl = 20; effort = 2.5", "effort must be a whole number"),
        ('lwl = 20; family = "guelt"', "did you mean 'gulet'"),
        ('lwl = 20; method = "delft"', "resistance_method"),
        ('lwl = 20; resistance_method = "short"', "neither beam nor weight"),
        ('lwl = 20; criteria = "imo,mca"', "'mca' need openings: add opening = "),
        ('lwl = 20; criteria = "weather"; rig = "ketch"', "'weather' need openings"),
        ('lwl = 20; criteria = "weather"; opening = []', "'weather' need windage: add rig = "),
        ('lwl = 20; rig = "kecth"', "did you mean 'ketch'"),
        ("lwl = 20; opening = 3", "opening must be a list of tables"),
        (VENT + "along = 0.3, above_deck = 1 }", "opening 1: give one of from_side and from_centreline"),
        (VENT + "along = 6, from_side = 1, above_deck = 1 }", "along is a fraction of LWL"),
        (VENT + "along = 0.3, from_side = 1, above_deck = 90 }", "above_deck must be from -2 to 5 m"),
        (VENT + "along = 0.3, from_side = 1, z = 4 }", "did you mean 'above_deck'"),
        ('lwl = 20; windage = { name = "House", area = 0, above_deck = 1 }', "area must be above 0"),
        ("lwl = 20; kg = 2; kg_ratio = 0.6", "not both"),
        ("beam = 6; draft = 2; displacement = 90", "cannot all be fixed"),
    ],
)
def test_a_bad_brief_is_refused_with_its_cause(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)
