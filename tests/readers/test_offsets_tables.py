import csv
import io
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullgen.errors import InputError
from hullgen.geometry.offsets_table import OffsetCell
from hullgen.parsing.lengths import parse_length
from hullgen.parsing.table import Cell, read_tables
from hullgen.readers.offsets.table import read_offsets

ROOT = Path(__file__).parents[2]
HULLS = ROOT.parent / "shared" / "hulls"
INCH = 0.0254
XS, ZS = (0, 2.5, 5, 7.5, 10), (0.25, 0.5, 0.75, 1.25)
YS = [[round(plan * (1 + z), 2) for z in ZS] for plan in (0.5, 0.9, 1, 0.7, 0.1)]
POINTS = [(x, y, z) for x, row in zip(XS, YS, strict=True) for y, z in zip(row, ZS, strict=True)]
DOWN = [["Station", *ZS], *([x, *row] for x, row in zip(XS, YS, strict=True))]
LAYOUTS = {
    "down": (DOWN, {}),
    "across": (list(zip(*DOWN, strict=True)), {}),
    "bow first": ([DOWN[0], *DOWN[:0:-1]], {}),
    "points": ([["X", "Y", "Z"], *POINTS], {}),
    "bare points in mm": ([[round(1000 * n) for n in point] for point in POINTS], {}),
    "bare": (YS, {"stations": XS, "waterlines": ZS}),
    "turkish": (
        [["YARI GENİŞLİKLER"], ["POSTA", *(f"SH{n}" for n in (1, 2, 3, 5))], *([n, *r] for n, r in enumerate(YS))],
        {"length": 10, "waterlines": ZS},
    ),
}
BOAT = """Offsets in feet-inches-eighths
Station,Stem,1,2,Transom
Position,0,48,96,144
Heights
Sheer,2-6-0,2-2-4+,2-0-0,2-1-0
Chine,1-0-0,0-6-4,do,0-8-0
Half-breadths
Sheer,0-0-4,1-10-0,2-3-0,1-9-0
Chine,0-0-4,1-4-0,1-10-0,1-5-0
"""
BOAT_DOWN = """,,Heights below LWL,Heights above LWL,Half-breadths,
Station,x,Chine,Sheer,Chine,Sheer
Stem,0,0-0-0,1-6-0,0-0-4,0-0-4
1,4,0-5-4,1-2-4+,1-4-0,1-10-0
2,8,0-5-4,1-0-0,1-10-0,2-3-0
Transom,12,0-4-0,1-1-0,1-5-0,1-9-0
"""


def coordinates(table):
    return [n for point in table.points for n in (point.x, point.y, point.z)]


def write(folder, rows, separator=",", encoding="utf-8"):
    text = io.StringIO()
    mark = "," if separator == ";" else "."
    cells = [[cell if isinstance(cell, str) else f"{cell:.4f}".replace(".", mark) for cell in row] for row in rows]
    csv.writer(text, delimiter=separator).writerows(cells)
    (folder / "table.csv").write_bytes(text.getvalue().encode(encoding))
    return folder / "table.csv"


def text_file(folder, text):
    (folder / "boat.csv").write_text(text, encoding="utf-8")
    return folder / "boat.csv"


@pytest.mark.parametrize("form", [(",", "utf-8-sig"), (";", "cp1254"), ("\t", "utf-16"), (" ", "utf-8")])
@pytest.mark.parametrize("name", LAYOUTS)
def test_every_layout_gives_the_same_points(tmp_path, name, form):
    rows, options = LAYOUTS[name]
    table = read_offsets(write(tmp_path, [["Tekne"], [], *rows], *form), **options)
    assert coordinates(table) == pytest.approx([n for point in POINTS for n in point])


@pytest.mark.parametrize(("text", "base"), [(BOAT, 0), (BOAT_DOWN, 12)])
def test_a_chine_boat_is_read_with_marks_and_stations_in_other_units(tmp_path, text, base):
    table = read_offsets(text_file(tmp_path, text))
    assert [station.x / INCH for station in table.stations] == pytest.approx([-144, -96, -48, 0])
    assert [point.z / INCH + base for point in table.on("chine")] == pytest.approx([8, 6.5, 6.5, 12])
    assert table.on("sheer")[2].z / INCH + base == pytest.approx(26.5 + 1 / 16)


def test_a_mistyped_offset_is_refused_by_row_and_column(tmp_path):
    with pytest.raises(InputError, match=r"boat.csv, row 8, column D: '2-3-O'"):
        read_offsets(text_file(tmp_path, BOAT.replace("2-3-0", "2-3-O")))


def test_our_own_table_gives_points_on_its_hull():
    table = read_offsets(ROOT / "tests/exporters/offsets_1.csv")
    assert (len(table.stations), table.draft) == (26, 1)
    assert {"diagonal", "buttock", "chine", "transom", "bow", "profile", "sheer"} < {line.kind for line in table.lines}
    for point in table.on("waterline", "diagonal", "chine", "sheer"):
        if point.x >= 0.5:
            assert point.y == pytest.approx(min(4 * point.z, 1.9 + 0.2 * point.z), abs=0.004)


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.integers(-9000, 9000))
def test_eighths_are_read_as_they_are_written_back(count):
    text = OffsetCell("z", 0, "", "", "", INCH, eighths=True).write(count * INCH / 8)
    assert parse_length(Cell(text, "")).number == count / 8


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.integers(0, len(BOAT)), st.integers(0, 25), st.text("0129-,x'/ \n", max_size=5))
def test_a_damaged_table_is_read_or_refused_in_one_line(tmp_path_factory, start, cut, junk):
    path = text_file(tmp_path_factory.getbasetemp(), BOAT[:start] + junk + BOAT[start + cut :])
    try:
        good = len(read_offsets(path).stations) >= 3
    except InputError as error:
        good = "boat.csv" in str(error) and "\n" not in str(error)
    assert good


FORMS = [
    ((",", "utf-8-sig"), str.lower),
    ((";", "cp1254"), lambda text: text.replace("i", "İ").upper()),
    (("\t", "utf-16"), str.upper),
    ((";", "utf-16-be"), str.title),
]
SERIES_60 = {"length": 140, "beam": 20, "draft": 8, "design_waterline": 4}
SERIES_60 |= {"stations": [0, 0.5, *range(1, 10), 9.5, 10], "waterlines": [0, 0.3, 1, 2, 3, 4, 5, 6]}


@pytest.mark.skipif(not HULLS.exists(), reason="other people's tables are not beside the checkout")
@pytest.mark.parametrize(
    ("name", "options", "length", "half_beam"),
    [
        ("s60_cb70.txt", SERIES_60, 140, 10),
        ("cotas_119m.xlsx", {}, 119, 10),
        ("aquacraft_257m.xlsx", {}, 249.133, 16.285),
        ("chesapeake_sharpie.csv", {}, 168 * INCH, 29.125 * INCH),
        ("block_island_boat.csv", {}, 357.25 * INCH, 56.5 * INCH),
    ],
)
def test_other_peoples_tables_are_read_alike_in_every_form(tmp_path, name, options, length, half_beam):
    table = read_offsets(HULLS / name, **options)
    assert table.points[-1].x - table.points[0].x == pytest.approx(length, abs=1e-3)
    assert max(point.y for point in table.points) == pytest.approx(half_beam, abs=1e-3)
    rows = [[c.text if c.value is None else c.value for c in row] for row in read_tables(HULLS / name)[0].rows]
    for form, case in FORMS:
        cased = [[case(cell) if isinstance(cell, str) else cell for cell in row] for row in rows]
        again = read_offsets(write(tmp_path, [["Gövde"], [], *cased[:3], [], *cased[3:]], *form), **options)
        assert [point.line.kind for point in again.points] == [point.line.kind for point in table.points]
        assert coordinates(again) == pytest.approx(coordinates(table), abs=2e-4)
