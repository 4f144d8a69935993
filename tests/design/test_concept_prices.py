from pathlib import Path

import pytest

from hullgen.design.concept.cargo import design_cargo_ship
from hullgen.design.concept.prices_file import read_prices
from hullgen.errors import InputError

SAMPLE = Path(__file__).parents[1] / "samples" / "prices-1.toml"


def test_version_1_is_read():
    prices = read_prices(SAMPLE)
    assert (prices.label, prices.currency, prices.example) == ("Round figures", "EUR", False)
    assert (prices.wage, prices.overhead, prices.steam, prices.fuel, prices.freight) == (25.5, 0.6, None, 600, 90)


def test_the_example_is_labelled():
    assert read_prices("1969").label == "US prices of 1969 (an example only)"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("freight", "frieght", "frieght.*did you mean 'freight'"),
        ("[running]", "[runing]", "did you mean 'running'"),
        ("wage = 25.5", "", r"\[building\]: wage must be given"),
        ('currency = "EUR"', "", "currency must be given"),
        ("profit = 0.1", "profit = 10", "prices.toml: profit must be from 0 to 1 .write 8 % as 0.08"),
        ("steel = 900", "steel = -900", "steel must be"),
        ("steel = 900", "steel = nan", "not a finite number"),
        ("steel = 900", 'steel = "9%"', "a plain number"),
        ("version = 1", "version = 2", "upgrade"),
        ("hullgen prices", "hullgen brief", "format must be"),
    ],
)
def test_a_fault_is_named(tmp_path, old, new, message):
    (path := tmp_path / "prices.toml").write_text(SAMPLE.read_text().replace(old, new))
    with pytest.raises(InputError, match=message):
        read_prices(path)


def test_a_plant_without_a_price_is_refused():
    with pytest.raises(InputError, match="no steam under"):
        design_cargo_ship(10000, 16, machinery="steam", prices=read_prices(SAMPLE))
