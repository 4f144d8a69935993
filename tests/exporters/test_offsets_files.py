import csv
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

from exporters.data.csv_file import export_offsets_csv
from exporters.data.xlsx import export_offsets_xlsx
from tests.exporters.names import AWKWARD_NAMES
from tests.lofting.shapes import box, chine_barge, double_ender

SAMPLE = Path(__file__).with_name("offsets_1.csv")


def read_csv(hull, folder):
    export_offsets_csv(hull, folder / "offsets.csv")
    with (folder / "offsets.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def read_xlsx(hull, folder):
    export_offsets_xlsx(hull, folder / "offsets.xlsx")
    return openpyxl.load_workbook(folder / "offsets.xlsx").active


def named(name):
    return replace(box(), name=name)


def test_the_csv_gives_the_waterline_of_the_formula_in_millimetres(tmp_path):
    rows = read_csv(double_ender(), tmp_path)
    assert ["Units", "mm"] in [row[:2] for row in rows]
    assert len({len(row) for row in rows}) == 1
    stations, waterline = (next(row for row in rows if row[0] == name) for name in ("Station", "DWL"))
    offsets = dict(zip(stations, waterline, strict=True))
    # y = 2250 (1 - ((station - 10) / 10)^2)
    assert [offsets[station] for station in ("-0.5", "0", "2", "10", "20")] == ["", "0", "810", "2250", "0"]


def test_the_workbook_holds_the_cells_of_the_csv_with_lengths_as_whole_numbers(tmp_path):
    hull = chine_barge()
    cells = list(read_xlsx(hull, tmp_path).values)
    assert [["" if cell is None else str(cell) for cell in row] for row in cells] == read_csv(hull, tmp_path)
    assert {type(cell) for row in cells if row[0] == "DWL" for cell in row[1:]} <= {int, type(None)}


def test_version_1_of_the_format_has_not_changed(tmp_path):
    with SAMPLE.open(encoding="utf-8-sig", newline="") as file:
        assert read_csv(chine_barge(), tmp_path) == list(csv.reader(file))


@pytest.mark.parametrize(("name", "shown"), [*AWKWARD_NAMES, ("#N/A", "#N/A")])
def test_a_name_stays_text_in_the_workbook(tmp_path, name, shown):
    cell = read_xlsx(named(name), tmp_path)["B1"]
    assert (cell.value, cell.data_type) == (shown, "s")


@pytest.mark.parametrize(
    ("name", "written"),
    [('Şığ, "Gökçe"', 'Şığ, "Gökçe"'), ("\t=1+1", "'=1+1"), ("-a\n@b", "'-a @b"), ("a; =1+1", "a;' =1+1")],
)
def test_a_name_cannot_start_a_formula_in_the_csv(tmp_path, name, written):
    assert read_csv(named(name), tmp_path)[0][1] == written
