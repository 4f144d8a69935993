"""Turkish letters on their way to a file, a pipe or a terminal."""

import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

from hullgen.cli.terminal import say, set_up_streams

ROOT = Path(__file__).parents[2]


def redirected(*arguments, folder):
    # A Western Windows gives a redirected stream this code page.
    environment = os.environ | {"PYTHONIOENCODING": "cp1252", "PYTHONPATH": str(ROOT)}
    line = [sys.executable, "-m", "hullgen", *arguments]
    done = subprocess.run(line, cwd=folder, env=environment, capture_output=True)
    return done.stdout.decode("utf-8"), done.stderr.decode("utf-8")


def test_redirected_results_errors_and_help_are_utf8(tmp_path):
    out, _ = redirected("generate", "--lwl=24", "--cp=0.62", "--name=Şığ", "--formats=json", "-o", "a", folder=tmp_path)
    assert "Şığ" in out and "m²" in out
    assert "Şığ.stl" in redirected("hydrostatics", "Şığ.stl", folder=tmp_path)[1]
    assert "°" in redirected("resistance", "--help", folder=tmp_path)[0]


@pytest.mark.parametrize(
    ("encoding", "shown"),
    [("cp1254", "Şığ Gökçe İ m² ?"), ("cp1252", "Sig Gökçe I m² ?"), ("ascii", "Sig Gokce I m2 ?")],
)
def test_a_terminal_keeps_its_code_page_and_gets_a_likeness(monkeypatch, encoding, shown):
    class Terminal(io.TextIOWrapper):
        def isatty(self):
            return True

    for name in ("stdout", "stderr"):
        monkeypatch.setattr(sys, name, Terminal(io.BytesIO(), encoding, newline="", write_through=True))
    set_up_streams()
    say("Şığ Gökçe İ m² 船")
    print("船")  # as the help is printed
    assert sys.stdout.buffer.getvalue().decode(encoding) == f"{shown}\n?\n"
