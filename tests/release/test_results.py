"""What the public functions of a release returned has the same attributes, methods, keys and defaults."""

import ast
import inspect

import pytest

from tests.release.json_keys import keys_of, missing
from tests.release.library_calls import ARGUMENTS, follow, function_named, numbers_in, result_of, written_files
from tests.release.pins import each_pinned
from tests.release.signatures import signature_breaks, signature_of


@each_pinned("results")
def test_a_result_keeps_its_attributes_methods_and_keys(name, pins):
    results = {route: follow(route) for route in pins["routes"]}
    # One of each class is enough, and a derived attribute can be slow.
    for route, result in {type(each): (route, each) for route, each in reversed(results.items())}.values():
        assert [each for each in pins["attributes"] if inspect.isroutine(getattr(result, each))] == [], route
        for method in (key for key in pins if key.endswith("()")):
            assert signature_breaks(pins[method], signature_of(getattr(result, method[:-2]))) == [], (route, method)
        if "order" in pins:
            assert list(result._fields[: len(pins["order"])]) == pins["order"], route
    if keys := {place: items for place, items in pins.items() if place.split(".")[0] == "as_dict"}:
        assert missing(keys, keys_of(results[pins["routes"][0]].as_dict(), "as_dict")) == []


@each_pinned("defaults")
def test_leaving_an_argument_out_gives_what_its_default_gave(name, pins):
    defaults = {key: ast.literal_eval(text) for key, text in (pin.split("=", 1) for pin in pins)}
    spelt_out = numbers_in(function_named(name)(**ARGUMENTS[name](), **defaults))
    assert spelt_out and numbers_in(result_of(name)) == pytest.approx(spelt_out, nan_ok=True)


@pytest.fixture(scope="module")
def folders():
    return written_files()


@each_pinned("folders")
def test_a_folder_keeps_its_files(folders, name, pins):
    assert set(pins) <= set(folders[name])
