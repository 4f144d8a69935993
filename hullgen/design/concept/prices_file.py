"""The prices file of a concept design."""

from os import PathLike
from pathlib import Path
from typing import Any

from hullgen.design.concept.costs import FUEL_RATES, PRICE_KEYS, Prices
from hullgen.errors import InputError
from hullgen.parsing.table_cells import tidy
from hullgen.parsing.toml_keys import read_toml
from hullgen.published import TABLES

FORMAT = "hullgen prices"
VERSION = 1
EXAMPLE = TABLES / "concept_prices_1969.toml"


def read_prices(path: str | PathLike[str]) -> Prices:
    """Read a prices file. The name "1969" stands for the example that comes with hullgen.

    No figure has a default, so that no price of 1969 can slip into a design unseen.
    """
    top = read_toml(EXAMPLE if path == "1969" else path, FORMAT, VERSION, ("name", "currency", "example", *PRICE_KEYS))
    tables = {name: top.table(name, keys) for name, keys in PRICE_KEYS.items()}
    top.require("currency")
    figures: dict[str, Any] = {}
    for name, table in tables.items():
        table.require(*(key for key in PRICE_KEYS[name] if key not in FUEL_RATES))
        figures |= {key: table.number(key, percent=most <= 10) for key, (_, most) in PRICE_KEYS[name].items()}
    try:
        return Prices(
            name=top.text("name") or tidy(Path(path).name),
            currency=top.text("currency") or "",
            example=top.choice("example", ("true", "false")) == "true",
            notes=top.notes,
            **figures,
        )
    except InputError as error:
        raise error if str(error).startswith(top.where) else top.error(error) from None
