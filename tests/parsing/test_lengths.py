import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullgen.errors import InputError
from hullgen.parsing.lengths import METRES, parse_length
from hullgen.parsing.table import Cell

seeded = settings(derandomize=True, max_examples=60, deadline=None)
FEET = [
    "{}-{}-{}",
    "{}.{}.{}",
    "{} {} {}",
    "{} - {} - {}",
    "{}' {} {}/8\"",
    "{}'-{}-{}/8''",
    "{}′{} {}/8″",
    "{} ft {} {}/8 in",
]


def metres(text):
    length = parse_length(Cell(text, "table", decimal="," if "," in text else "."))
    return length.number * METRES[length.unit]


@seeded
@given(st.integers(0, 200), st.integers(0, 11), st.integers(0, 7), st.sampled_from(["", "-", "−"]))
def test_feet_inches_and_eighths_in_every_spelling(feet, inches, eighths, sign):
    exact = (0.3048 * feet + 0.0254 * inches + 0.003175 * eighths) * (-1 if sign else 1)
    for form in FEET:
        assert metres(sign + form.format(feet, inches, eighths)) == pytest.approx(exact)


@seeded
@given(st.integers(1, 400), st.integers(1, 15), st.sampled_from(['{} {}/16"', "{}-{}/16 in", "{} {}/16″"]))
def test_inches_with_a_fraction(whole, sixteenths, form):
    assert metres(form.format(whole, sixteenths)) == pytest.approx(0.0254 * (whole + sixteenths / 16))


@seeded
@given(st.integers(-99_999, 99_999), st.sampled_from(".,"))
def test_metric_lengths_with_either_decimal_mark(count, mark):
    for text in (f"{count} mm", f"{count / 10:.1f}cm", f"{count / 1000:.3f} M"):
        assert metres(text.replace(".", mark)) == pytest.approx(count / 1000)


@settings(seeded, max_examples=300)
@given(st.text("0123456789 -+.,/'\"½emftin", max_size=12))
def test_any_text_is_a_finite_length_or_none_or_refused(text):
    try:
        length = parse_length(Cell(text, "table"))
    except InputError as error:
        good = str(error).startswith("table: ")
    else:
        good = length is None or math.isfinite(length.number)
    assert good


@pytest.mark.parametrize("text", ["2-3-O", "1-2-3-4", "1/0", "2--3", "1..5", "nan", "12 5", "3-4-"])
def test_a_slip_is_no_length(text):
    assert parse_length(Cell(text, "table")) is None
