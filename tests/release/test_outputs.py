"""A command line of a release ends with the same status, and gives at least the same files, keys and columns."""

import contextlib
import io

import pytest

from hullgen.cli.main import run
from tests.release.command_runs import outcome
from tests.release.json_keys import keys_of, missing
from tests.release.pins import each_pinned


@each_pinned("outputs")
def test_a_command_keeps_its_status_files_keys_and_columns(tmp_path, name, pins):
    (line,) = pins["line"]
    assert missing(pins, {"line": [line]} | outcome(line, tmp_path)) == []


def test_an_interrupted_command_ends_with_130():
    class Interrupting(io.StringIO):
        def write(self, text):
            raise KeyboardInterrupt

    with contextlib.redirect_stdout(Interrupting()):
        assert run(["criteria", "--json"]) == 130


RECORD = {"density": 1.025, "gm": 1.2, "limit": None, "notes": ["KG is assumed."], "rules": [{"name": "GM"}]}


@pytest.mark.parametrize(
    ("change", "lost"),
    [
        ({"new": 1, "gm": 2, "limit": 3, "notes": [], "rules": [{"name": "GZ", "new": 1}]}, []),
        ({"density": 1.0}, ["top: density=1.025"]),
        ({"gm": {"value": 1.2}}, ["top: gm:number"]),
        ({"gm": None}, ["top: gm:number"]),
        ({"notes": [{"text": "KG is assumed."}]}, ["top: notes:text[]"]),
        ({"rules": [{"title": "GM"}]}, ["top.rules: name:text"]),
    ],
)
def test_a_record_may_grow_and_nothing_else(change, lost):
    assert missing(keys_of(RECORD, "top"), keys_of(RECORD | change, "top")) == lost
