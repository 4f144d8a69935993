"""Every example in the manual runs as printed. They write whole sets of files, so run them with `-m manual`."""

import contextlib
import io
import re
import shlex
import shutil
from pathlib import Path

import pytest

from hullgen.cli.main import run
from tests.manual.pages import PAGES, ROOT, Example, examples, name_of

pytestmark = pytest.mark.manual

FIRST = Example("hullgen", "generate --lwl 24 --cp 0.62 -o bare")
FAILS = "# exit status 1"
# These would reach outside the test's folder. The tests of the workbench and of sweeps run them on their own set-ups.
ELSEWHERE = ("freecad", "--scheduler")
NUMBER = re.compile(r"\d+\.\d+")


def runnable(page):
    return [
        example
        for example in examples(page)
        if example.text.split()[0] != "test" and not any(mark in example.text for mark in ELSEWHERE)
    ]


def output_of(example, names):
    """Run a command or a piece of Python, and return all that it prints."""
    with contextlib.redirect_stdout(io.StringIO()) as printed, contextlib.redirect_stderr(printed):
        if example.kind == "python":
            exec(example.text, names)
        else:
            status = run(shlex.split(example.text, comments=True))
            assert status == (1 if FAILS in example.text else 0), f"hullgen {example.text}\n{printed.getvalue()}"
    return printed.getvalue()


def is_printed(line, output):
    """Whether the output has these words and figures, however it is wrapped. A figure's last digit may be one off."""
    line, figures = " ".join(line.split()), NUMBER.findall(line)
    pattern = f"({NUMBER.pattern})".join(map(re.escape, NUMBER.split(line)))
    return any(
        all(
            abs(float(shown) - float(real)) < 1.5 * 10 ** -len(shown.partition(".")[2])
            for shown, real in zip(figures, found.groups(), strict=True)
        )
        for found in re.finditer(pattern, " ".join(output.split()))
    )


@pytest.fixture(scope="module")
def start(tmp_path_factory):
    """A clone's examples with the bare hull of the tutorial that the tasks start from, and what that command prints."""
    folder = tmp_path_factory.mktemp("clone")
    shutil.copytree(ROOT / "examples", folder / "examples")
    assert FIRST in examples(ROOT / "docs" / "tutorials" / "first-hull.md")
    with contextlib.chdir(folder):
        return folder, output_of(FIRST, {})


@pytest.mark.parametrize("page", [page for page in PAGES if set(runnable(page)) - {FIRST}], ids=name_of)
def test_a_page_can_be_followed_from_top_to_bottom(page, start, tmp_path, monkeypatch):
    folder, first_output = start
    steps = runnable(page)
    # A tutorial starts from a fresh clone, unless it makes the first hull itself.
    fresh = page.parent.name == "tutorials" and FIRST not in steps
    monkeypatch.chdir(shutil.copytree(folder, tmp_path / "clone", ignore=lambda *_: ["bare"] if fresh else []))
    names, output = {"__name__": "__main__"}, ""
    for example in steps:
        if example.kind == "file":
            Path(example.file_name).write_text(example.text, encoding="utf-8")
        elif example.kind == "addition":
            with Path(example.file_name).open("a", encoding="utf-8") as file:
                file.write(example.text)
        elif example.kind == "output":
            assert [line for line in example.text.splitlines() if not is_printed(line, output)] == [], output
        else:
            output = first_output if example == FIRST else output_of(example, names)
