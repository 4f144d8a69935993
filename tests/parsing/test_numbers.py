import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullgen import InputError
from hullgen.parsing.numbers import parse_large_number, parse_number, parse_numbers


@settings(derandomize=True)
@given(st.floats(allow_nan=False, allow_infinity=False))
def test_comma_and_point_mean_the_same(value):
    assert parse_number(repr(value)) == parse_number(repr(value).replace(".", ",")) == value


@pytest.mark.parametrize("text", ["", "nan", "inf", "1e999", "24m", "1,234.5", "1.234,5", "1 234", "1_0", "2,,4"])
def test_what_is_not_one_finite_number_is_refused(text):
    with pytest.raises(InputError, match="not a finite number"):
        parse_number(text)


def test_tonnes_that_may_be_thousands_are_refused():
    with pytest.raises(InputError, match=r"8635 or 8\.635"):
        parse_large_number("8,635")
    assert [parse_large_number(text) for text in ("0,635", "150,5", "8635,125")] == [0.635, 150.5, 8635.125]


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("30", [30]),
        ("0:20:5", [0, 5, 10, 15, 20]),
        ("0:20:15", [0, 15, 20]),
        ("5:5:1", [5]),
        ("10:-10:-10", [10, 0, -10]),
        ("0.56:0.68:0.04", [0.56, 0.6, 0.64, 0.68]),
        ("0,56:0,68:0,04", [0.56, 0.6, 0.64, 0.68]),
        ("0,10,20", [0, 10, 20]),
        ("10, 20", [10, 20]),
        ("1.5,2", [1.5, 2]),
        ("1,5;2,5", [1.5, 2.5]),
        ("1,5 2,5", [1.5, 2.5]),
        ("0 : 10 : 10; 45", [0, 10, 45]),
    ],
)
def test_lists_and_ranges_include_both_ends(text, values):
    assert parse_numbers(text) == values


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2,5", "two meanings"),
        ("1,5,2,5", "may be decimal"),
        ("0:90", "START:END:STEP"),
        ("0:90:0", "above 0"),
        ("90:0:5", "below 0"),
        ("0:90:1e-30", "longer step"),
        ("", "from 1 to"),
    ],
)
def test_doubtful_lists_are_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_numbers(text)


@settings(derandomize=True, max_examples=300)
@given(st.text("0123456789.,:;-e ", max_size=12))
def test_any_typing_gives_numbers_or_one_line(text):
    try:
        assert all(isinstance(value, float) for value in parse_numbers(text))
    except InputError as error:
        assert "\n" not in str(error)
