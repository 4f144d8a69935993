"""weights.xlsx: its formulas are worked out here, apart from the results that are stored beside them."""

import math
import re

import pytest
from openpyxl import load_workbook
from pytest import approx

import hullgen
from exporters.data.weights_book import export_weights
from tests.gulets import reference_hull, reference_vessel

REFERENCE = re.compile(r"(?:(\w+)!)?\$?([A-Z])\$?(\d+)(?::([A-Z]\d+))?")
FUNCTIONS = {
    "SUM": lambda *values: sum(values),
    "SUMSQ": lambda *values: sum(value**2 for value in values),
    "IF": lambda test, yes, no: yes if test else no,
    "SQRT": math.sqrt,
    "ABS": abs,
}


def calculator(book):
    """A function that gives the number in any cell, for the few kinds of formula that the workbook has."""
    known = {}

    def value(cell):
        def numbers(match):
            sheet, address = book[match[1]] if match[1] else cell.parent, match[2] + match[3]
            cells = [each for row in sheet[f"{address}:{match[4] or address}"] for each in row]
            return ",".join(f"({value(each)!r})" for each in cells)

        if cell not in known:
            is_formula = cell.data_type == "f"
            text = is_formula and REFERENCE.sub(numbers, cell.value[1:]).replace("=", "==")
            known[cell] = eval(text, dict(FUNCTIONS)) if is_formula else cell.value
        return known[cell]

    return value


def row_of(sheet, label):
    return next(row for row in sheet.iter_rows() if row[0].value == label)


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    path = tmp_path_factory.mktemp("weights") / "weights.xlsx"
    export_weights(reference_vessel(), path)
    return path


def test_every_formula_gives_the_result_that_is_stored_with_it(path):
    book, stored = load_workbook(path), load_workbook(path, data_only=True)
    value = calculator(book)
    formulas = [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]
    assert len(formulas) > 200
    for cell in formulas:
        assert value(cell) == approx(stored[cell.parent.title][cell.coordinate].value, abs=1e-8), cell


def test_a_changed_item_reaches_the_totals_the_band_and_the_gap(path):
    book, vessel = load_workbook(path), reference_vessel()
    engine = row_of(book["Lightship"], "Engine")
    for column, figure in {1: 4.0, 2: 6.0, 4: 1.5, 8: 0, 9: 0}.items():
        engine[column].value = figure
    value = calculator(book)
    weighed = hullgen.estimate_weights(vessel.changed(weights=[hullgen.Weight("Engine", 4.0, 6.0, 0, 1.5)]))
    total = weighed.lightship
    assert [value(cell) for cell in row_of(book["Lightship"], "Lightship")[1:5]] == approx(
        [total.mass, total.lcg, total.tcg, total.kg]
    )
    assert value(row_of(book["Lightship"], "High KG (m)")[1]) == approx(total.kg_high)
    assert value(row_of(book["Conditions"], "Gap: short of her marks (t)")[1]) == approx(weighed.marks.gap)


def test_users_names_stay_text(tmp_path):
    names = ['=HYPERLINK("x")', "-1", "Şömine <f>1</f>"]
    weights = [hullgen.Weight(name, 45, 12, 0, 2) for name in names]
    vessel = hullgen.Vessel(reference_hull(), name="=1+1", weights=weights, conditions=[hullgen.LoadCondition("@Sea")])
    export_weights(vessel, tmp_path / "weights.xlsx")
    book = load_workbook(tmp_path / "weights.xlsx")
    assert [row_of(book["Lightship"], name)[0].data_type for name in names] == ["s"] * 3
    assert {row[0].data_type for sheet in book for row in sheet.iter_rows() if row[0].value} == {"s"}
