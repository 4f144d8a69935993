"""The yard's offsets book, against closed forms and read back from its files."""

import csv
import math
import re

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from exporters.reports.offsets_book import export_book_csv, export_book_pdf, export_book_xlsx
from hullgen.errors import InputError
from hullgen.lofting.book import feet_inches_eighths, offsets_book
from hullgen.lofting.frames import cut_frames
from tests.lofting.shapes import box, double_ender, double_ender_half_breadth


def book_of(hull, plank=0.05, **options):
    return offsets_book(hull, cut_frames(hull, spacing=2, plank=plank), plank=plank, **options)


def rows_of(book, name):
    block = next(block for block in book.blocks if block.name == name)
    return {row[0]: row[2:] for row in (*block.headings, *block.rows)}


def test_half_breadths_and_bevels_are_those_of_the_closed_form():
    book = book_of(double_ender(), 0, to="outside", waterlines=[3])
    breadths, bevels = rows_of(book, "Half-breadths"), rows_of(book, "Bevels")
    for x, y, bevel in zip(breadths["x"], breadths["WL 3000"], bevels["WL 3000"], strict=True):
        exact = [double_ender_half_breadth(x / 1000 + dx, 3 + dz) for dx, dz in ((0, 0), (1e-6, 0), (0, 1e-6))]
        along, up = ((each - exact[0]) / 1e-6 for each in exact[1:])
        assert y == pytest.approx(1000 * exact[0], abs=0.8)
        assert bevel == pytest.approx(math.degrees(math.atan2(-along, math.hypot(1, up))), abs=0.15)


def test_a_box_is_smaller_inside_by_its_plank():
    book = book_of(box(), waterlines=[1], buttocks=[1])
    breadths, heights = rows_of(book, "Half-breadths"), rows_of(book, "Heights")
    assert set(breadths["DWL"]) == set(breadths["Sheer"]) == set(breadths["Flat of bottom"]) == {1950}
    assert set(heights["B 1000"]) == set(heights["Flat of bottom"]) == {50}
    for name, (y, z) in list(rows_of(book, "Diagonal planes").items())[1:]:
        top = next(row[1] for row in book.blocks[3].rows if row[0] == name)
        reach = min(1950 / y, (top - 50) / (top - z)) * math.hypot(y, top - z)
        assert rows_of(book, "Diagonals")[name][0] == pytest.approx(reach, abs=0.6)


def test_eighths_carry_into_inches_and_feet():
    assert feet_inches_eighths(0.3047) == "1' 0 0/8\""
    assert feet_inches_eighths(-0.0254 * 40.625) == "\N{MINUS SIGN}3' 4 5/8\""


@pytest.mark.parametrize("options", [{"to": "middle"}, {"units": "cm"}, {"waterlines": [500]}, {"buttocks": []}])
def test_options_that_make_no_book_are_refused(options):
    with pytest.raises(InputError):
        book_of(box(), **options)


def test_the_files_hold_the_book(tmp_path):
    book = book_of(double_ender(), units="ft-in-8")
    export_book_csv(book, tmp_path / "book.csv", decimal_comma=True)
    export_book_xlsx(book, tmp_path / "book.xlsx")
    export_book_pdf(book, tmp_path / "book.pdf")
    rows = list(csv.reader((tmp_path / "book.csv").read_text("utf-8-sig").splitlines(), delimiter=";"))
    assert rows[-1][2:] == [f"{angle:.1f}".replace(".", ",") for angle in rows_of(book, "Bevels")["Head"]]
    workbook = load_workbook(tmp_path / "book.xlsx")
    assert all(any("INSIDE" in str(cell) for row in sheet.values for cell in row) for sheet in workbook)
    assert list(workbook["Half-breadths"].values)[-1] == book.blocks[0].rows[-1]
    assert workbook["Half-breadths"].cell(workbook["Half-breadths"].max_row, 3).alignment.horizontal == "right"
    printed = " ".join(page.extract_text() for page in PdfReader(tmp_path / "book.pdf").pages)
    for cell in rows_of(book, "Half-breadths")["Sheer"]:
        assert "-".join(re.findall(r"\d+", cell)[:3]) in printed


def test_a_book_in_feet_has_its_levels_on_whole_inches():
    half_breadths, heights = book_of(double_ender(), units="ft-in-8").blocks[:2]
    levels = [row[1] for row in (*half_breadths.rows, *heights.rows) if row[0].startswith(("WL", "B "))]
    assert len(levels) > 10 and sum(not level.endswith(' 0/8"') for level in levels) <= 2  # but for the half steps
