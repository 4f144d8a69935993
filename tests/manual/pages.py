"""The manual's pages, and the examples on them."""

import re
import textwrap
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", ROOT / "tables" / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
FENCED = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
BLOCK = re.compile(FENCED.pattern + r"|(?<=\n\n)((?:    [^\n]*\n)+)", FENCED.flags)
SAVE_AS = re.compile(r"Save\s+(?:it|them)\s+as\s+`([^`]+)`:\s*\Z")
ADD_TO = re.compile(r"Add\s+these\s+lines\s+to\s+the\s+end\s+of\s+`([^`]+)`:\s*\Z")


class Example(NamedTuple):
    """One step of a page: "python" code, the rest of a "hullgen" line, a "file" to save, an "addition" to one,
    or the "output" shown."""

    kind: str
    text: str
    file_name: str = ""


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def examples(page):
    """The page's examples in order. In a tutorial, a `text` block is part of what the step before it prints."""
    found, markdown = [], page.read_text(encoding="utf-8")
    for block in BLOCK.finditer(markdown):
        language, fenced, indented = block.groups("")
        if save_as := SAVE_AS.search(markdown[: block.start()]):
            found.append(Example("file", fenced, save_as[1]))
        elif add_to := ADD_TO.search(markdown[: block.start()]):
            found.append(Example("addition", fenced, add_to[1]))
        elif language == "python":
            found.append(Example("python", fenced))
        elif language == "text" and page.parent.name == "tutorials":
            found.append(Example("output", fenced))
        elif language in ("", "sh"):
            text = textwrap.dedent(fenced or indented).replace("\\\n", " ")
            lines = re.findall(r"^(?:hullgen|python3 run.py) (.*)", text, re.MULTILINE)
            found += [Example("hullgen", line) for line in lines]
    return found
