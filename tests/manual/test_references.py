"""What the manual points to exists, as a repository browser shows it."""

import re

import pytest
import typer.main

from hullgen.cli.main import make_app
from hullgen.vessel.file import LOADING_KEYS, OWN_KEYS
from hullgen.vessel.specification import LISTED_PARTS, PARTS
from tests.manual.pages import FENCED, PAGES, ROOT, name_of

COMMANDS = typer.main.get_command(make_app()).commands
SOURCE_FOLDERS = ("benchmarks", "exporters", "hullgen", "plugin_freecad")


def prose(page):
    return FENCED.sub("", page.read_text(encoding="utf-8"))


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    if "<!-- generated: commands -->" in prose(page):
        headings += COMMANDS
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    for target in re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose(page)):
        file, _, anchor = target.partition("#")
        yield (page.parent / file).resolve() if file else page, anchor


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_to_files_and_headings(page):
    broken = [link for link in links(page) if not link[0].exists() or (link[1] and link[1] not in anchors(link[0]))]
    assert not broken


def test_every_page_is_within_two_links_of_the_readme():
    near = {file for file, _ in links(ROOT / "README.md") if file.suffix == ".md"}
    assert not set(PAGES[1:]) - near - {file for page in near for file, _ in links(page)}


def test_every_command_has_a_task():
    tasks = prose(ROOT / "docs" / "tasks" / "README.md")
    assert [name for name in COMMANDS if f"`hullgen {name}" not in tasks] == []


def test_the_paths_that_the_manual_names_exist():
    path = re.compile(rf"(?<![\w/.])(?:{'|'.join(SOURCE_FOLDERS)}|examples|tables|tests)/[\w/.-]*[\w/]")
    named = {found for page in PAGES for found in path.findall(page.read_text(encoding="utf-8"))}
    assert sorted(name for name in named if not (ROOT / name).exists()) == []


def test_the_pages_that_the_source_names_exist():
    sources = [file for folder in SOURCE_FOLDERS for file in (ROOT / folder).rglob("*.py")]
    named = {found for file in sources for found in re.findall(r"docs/[\w/-]+\.md", file.read_text(encoding="utf-8"))}
    assert sorted(name for name in named if not (ROOT / name).exists()) == []


def test_every_key_of_a_vessel_is_in_its_reference():
    pages = "".join(prose(page) for page in (ROOT / "docs" / "reference").glob("vessel*.md"))
    specs = [*PARTS.values(), *(spec for _, spec in LISTED_PARTS.values())]
    keys = [*OWN_KEYS, *LOADING_KEYS, *(key for spec in specs for key in spec.key_names())]
    keys = [re.sub(r"^[a-z]+(?=_(siding|moulding|timber|density)$)", "MEMBER", key) for key in keys]
    assert [key for key in keys if not re.search(rf"`\[*{key}\b", pages)] == []
