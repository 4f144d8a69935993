"""Tables in the layouts of books, class notes and other programs, against the closed form of their hull."""

import math
import re

import pytest
from openpyxl import Workbook

from hullgen.cli.main import run
from hullgen.errors import InputError
from hullgen.families.from_offsets.hull import fit_offsets
from hullgen.hydrostatics.particulars import compute_hydrostatics
from hullgen.readers.offsets.table import read_offsets
from tests.readers.offsets_samples import FOOT, INCH, SAMPLES, VOLUME, XS, ZS, across, half, m, text, up
from tests.readers.test_offsets_tables import BOAT, coordinates, text_file

# What would be lost unseen if only the points' places were checked.
KINDS = {
    "boatbuilder": {"sheer", "rabbet", "buttock", "waterline"},
    "diagonals by angle": {"diagonal", "waterline"},
    "diagonals in notes": {"diagonal", "waterline"},
    "ofset tablosu": {"sheer", "profile", "buttock", "waterline"},
    "spacing options": {"buttock", "waterline"},
    "base below the keel": {"sheer", "profile", "waterline"},
    "lines over pairs": {"sheer", "profile", "other"},
    "curve by curve": {"sheer", "profile", "waterline"},
    "bare points": {"waterline"},
    "survey": {"section"},
}


@pytest.fixture
def read(tmp_path):
    return lambda content, **options: read_offsets(text_file(tmp_path, content), **options)


def assert_on_hull(table):
    aft, keel = table.stations[0].x, min(point.z for point in table.points)
    assert table.stations[-1].x - aft == pytest.approx(12, abs=0.002)
    assert len(table.points) >= 55
    for point in table.points:
        assert point.y == pytest.approx(half(point.x - aft, point.z - keel), abs=0.005)
    assert table.draft is None or table.draft - keel == pytest.approx(0.9, abs=0.002)


@pytest.mark.parametrize("name", SAMPLES)
def test_every_point_lies_on_the_hull(read, name):
    table = read(SAMPLES[name][0], **SAMPLES[name][1])
    assert_on_hull(table)
    assert {line.kind for line in table.lines} >= KINDS.get(name, set())
    assert not [note for note in table.notes if "left out" in note.lower() or "remark" in note]


@pytest.mark.parametrize("name", ["boatbuilder", "ofset tablosu", "curve by curve", "lines over pairs", "bare points"])
def test_the_fitted_hull_has_the_closed_forms_volume(read, name):
    hull = fit_offsets(read(SAMPLES[name][0], **SAMPLES[name][1]), draft=0.9).hull
    assert compute_hydrostatics(hull).volume == pytest.approx(VOLUME, rel=0.003)


def test_the_draft_is_above_the_keel_where_the_base_lies_below_it(read):
    rows = SAMPLES["base below the keel"][0].splitlines()
    assert_on_hull(read(text(rows[:4] + rows[5:]), draft=0.9))


def test_a_diagonal_may_have_its_angle_from_the_centreline(read):
    content = SAMPLES["diagonals by angle"][0].replace("Angle", "Angle to centreline").replace("30°", "60°")
    assert_on_hull(read(content))


def test_a_first_station_with_a_name_of_its_own_is_a_station(read):
    assert_on_hull(read(SAMPLES["units in a row"][0].replace("St 0", "Tuck")))


def test_the_beam_settles_the_unit_of_a_table_that_names_none(read):
    assert_on_hull(read(SAMPLES["decimal inches"][0], beam=4))


def test_options_name_the_sheet_the_unit_of_the_stations_and_the_way_of_the_levels(tmp_path):
    book = Workbook()
    for sheet, size in ((book.active, 2), (book.create_sheet("As built"), 1)):
        sheet.append([None, *(x / FOOT for x in XS)])
        for z in ZS:
            sheet.append([1.8 - z, *across(lambda y, size=size: size * y, z)])
    book.save(tmp_path / "two.xlsx")
    options = {"station_units": "ft", "levels": "down", "layout": "across", "bow": "last"}
    with pytest.raises(InputError, match="--sheet"):
        read_offsets(tmp_path / "two.xlsx", **options)
    assert_on_hull(read_offsets(tmp_path / "two.xlsx", sheet="as built", **options))


def test_the_command_passes_on_the_options_that_settle_a_bare_table(tmp_path, capfd):
    rows = (across(lambda y: f"{y / FOOT:.3f}".replace(".", ","), z, XS[::-1]) for z in ZS[::-1])
    line = ["import", str(text_file(tmp_path, text(rows, ";"))), "-o", str(tmp_path / "out"), "--formats", "json"]
    line += ["--stations", ",".join(f"{1000 * x:.0f}" for x in XS), "--waterlines", ",".join(map(m, ZS))]
    line += [
        "--units",
        "ft",
        "--station-units",
        "mm",
        "--layout",
        "across",
        "--bow",
        "first",
        "--levels",
        "down",
        "--decimal",
        ",",
        "--draft",
        "0.9",
    ]
    assert run([*line, "--json"]) == 0
    assert float(re.search(r'"volume\w*": *([\d.]+)', capfd.readouterr().out)[1]) == pytest.approx(VOLUME, rel=0.003)


def small_boat(scale, write):
    """16 ft long, with a half-beam of `scale` times 2 inches."""
    rows = ([round(16 * x, 1), *up(lambda y: write(scale * y), x)] for x in range(13))
    return text([["x", *(f"z={round(z * scale, 1)}" for z in ZS)], *rows])


@pytest.mark.parametrize("scale", [12, 16])
def test_a_boat_in_unnamed_inches_is_not_taken_for_a_ship(read, scale):
    with pytest.raises(InputError, match="--units"):
        read(small_boat(scale, lambda y: f"{y:.1f}"))


def test_unnamed_eighths_are_inches(read):
    table = read(small_boat(12, lambda y: round(8 * y) / 8))
    assert table.stations[-1].x == pytest.approx(16 * FOOT)
    assert any("read in inches (--units)" in note for note in table.notes)


@pytest.mark.parametrize("name", ["Chine", "Wale", "Garboard"])
def test_a_row_full_of_slips_is_refused_and_not_skipped(read, name):
    with pytest.raises(InputError, match="row 9, column B: 'O-0-4'"):
        read(BOAT.replace("Chine,0-0-4,1-4-0,1-10-0,1-5-0", f"{name},O-0-4,l-4-0,1-1O-0,1-5-o"))


def test_a_skipped_row_with_numbers_is_named(read):
    assert "row 10, column A" in read(BOAT + "# Wale,0-0-4,1-4-0,1-10-0,1-5-0\n").notes[0]


def test_a_line_with_an_unknown_name_is_named(read):
    assert "'Chnie' is no line that is known" in read(BOAT.replace("Chine", "Chnie")).notes[1]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (BOAT, {"station_units": "mm"}, "no hull"),
        (BOAT, {"stem_rake": 75}, "past a station"),
        (BOAT, {"transom_rake": math.nan}, "--transom-rake"),
        ("x,y,z\n" + SAMPLES["bare x z y"][0].replace(" ", ","), {}, "y seems to be the height"),
        (SAMPLES["ofset tablosu"][0], {"waterline_spacing": 0.6}, "above the sheer"),
        (text([["x", "y", "z", "y", "z"], *([x, 1, 0, m(half(x, 1)), 1] for x in XS)]), {}, "twice"),
    ],
    ids=range(6),
)
def test_what_can_be_no_hull_is_refused(read, content, options, message):
    with pytest.raises(InputError, match=message):
        read(content, **options)


@pytest.mark.parametrize(
    ("note", "options"),
    [
        ('"Transom rake angle 25 deg, stem rake angle 18 deg."', {}),
        ("Rake of stem is 18° and transom raked 25 degrees from vertical", {}),
        ("Ayna eğimi 25 derece. Baş bodoslama eğimi 18 derece", {}),
        ("Stem rake 5 deg", {"stem_rake": 18, "transom_rake": 25}),
    ],
)
def test_ends_are_raked_about_their_heads(read, note, options):
    table = read(f"{BOAT}{note}\n", **options)
    stem, transom = 18 * math.tan(math.radians(18)), 17 * math.tan(math.radians(25))
    assert [point.x / INCH for point in table.on("chine")] == pytest.approx([transom - 144, -96, -48, -stem])
    assert [point.x / INCH for point in table.on("sheer")] == pytest.approx([-144, -96, -48, 0])


@pytest.mark.parametrize(
    "words", ["rake 65 deg", "rake 20 deg from the baseline", "rakes 3 in 12", "raked forward 10 deg"]
)
def test_a_rake_in_doubt_is_left_to_its_option(read, words):
    table = read(f"{BOAT}Transom {words}\n")
    assert coordinates(table) == coordinates(read(BOAT))
    assert "--transom-rake" in table.notes[-1]
