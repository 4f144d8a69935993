"""A MkDocs hook that brings into the site each file of the repository that a page links to.

A page links to ../examples/barge.obj as a repository browser needs it. The site gets a copy, under repository/.
"""

import os
import re
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

DOCS = Path(__file__).resolve().parents[1]
ROOT = DOCS.parent
COPIES = "repository"
LINKED_FILE = re.compile(r"(?<=\]\()(?!\w+:)[^)#\s]+")


def _place_in_site(path: Path) -> str:
    if path.is_relative_to(DOCS):
        return path.relative_to(DOCS).as_posix()
    return f"{COPIES}/{path.relative_to(ROOT).as_posix()}"


def on_files(files: Files, config: MkDocsConfig) -> Files:
    unread = [Path(str(page.abs_src_path)) for page in files.documentation_pages()]
    while unread:
        page = unread.pop()
        for link in LINKED_FILE.findall(page.read_text(encoding="utf-8")):
            path = (page.parent / link).resolve()
            # A link to a missing file is left for MkDocs to report.
            if path.is_file() and not path.is_relative_to(DOCS) and _place_in_site(path) not in files.src_uris:
                files.append(File.generated(config, _place_in_site(path), abs_src_path=str(path)))
                if path.suffix == ".md":
                    unread.append(path)
    return files


def on_page_markdown(markdown: str, page: Page, **_: object) -> str:
    source_folder, site_folder = Path(str(page.file.abs_src_path)).parent, Path(page.file.src_uri).parent

    def in_site(link: re.Match[str]) -> str:
        place = _place_in_site((source_folder / link[0]).resolve())
        return Path(os.path.relpath(place, site_folder)).as_posix()

    return LINKED_FILE.sub(in_site, markdown)
