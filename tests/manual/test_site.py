"""The site builds strictly, needs no network, and has every public name, command and option."""

import html
import re
import subprocess
import sys

import pytest
import typer.main

import exporters
import hullgen
from hullgen.cli.main import make_app
from tests.manual.pages import ROOT

pytestmark = pytest.mark.manual


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    pytest.importorskip("mkdocs", reason="building the site needs the extra `docs`")
    folder = tmp_path_factory.mktemp("site")
    command = [sys.executable, "-m", "mkdocs", "build", "--strict", "--site-dir", folder]
    built = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert built.returncode == 0, built.stderr
    return folder


def sections(page, level):
    """The plain text under each heading of this level, by the heading."""

    def plain(markup):
        return " ".join(html.unescape(re.sub(r"<[^>]*>|&para;|¶", "", markup)).split())

    parts = re.split(rf"<h{level}[ >][^>]*>(.*?)</h{level}>", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    return [(plain(heading), plain(body)) for heading, body in zip(parts[1::2], parts[2::2], strict=True)]


def commands(group, words=()):
    yield " ".join(words) or "hullgen", group
    for name, command in getattr(group, "commands", {}).items():
        yield from commands(command, (*words, name))


def test_the_site_has_every_command_option_and_public_name_and_needs_no_network(site):
    # One test, so that a parallel run builds the site once.
    documented = dict(sections(site / "reference" / "commands.html", 2))
    for name, command in commands(typer.main.get_command(make_app())):
        flags = {flag for option in command.params for flag in option.opts if flag.startswith("-")}
        assert flags <= set(re.findall(r"--?[a-z][a-z0-9-]*", documented[name])), name

    entries = sections(site / "reference" / "api.html", 3)
    for package in (hullgen, exporters):
        for name in package.__all__:
            first_line = getattr(package, name).__doc__.splitlines()[0].replace("`", "")
            assert any(heading == name and first_line in body for heading, body in entries), name

    loaded = re.compile(r"<(?:script|link|img)\b[^>]*\b(?:src|href)=\"(?:https?:)?//[^\"]*")
    assert [found for page in site.rglob("*.html") for found in loaded.findall(page.read_text(encoding="utf-8"))] == []
