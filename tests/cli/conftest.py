import shlex
from pathlib import Path

import pytest

from hullgen.cli.main import run
from tests.designs import PARABOLIC
from tests.shapes import box


@pytest.fixture
def command(tmp_path, monkeypatch, capfd):
    """Run a command line in a folder that holds box.stl and design.json."""
    monkeypatch.chdir(tmp_path)
    box().export("box.stl")
    Path("design.json").write_bytes(PARABOLIC.read_bytes())

    def call(line, status=0):
        assert run(shlex.split(line)) == status
        return capfd.readouterr()

    return call
