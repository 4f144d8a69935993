"""Editing a user's TOML text so that its comments, its order and its layout stay.

tomlkit keeps the layout of keys and values. Given a whole file, though, it gathers the [[tables]] of one name in one
place, and counts the comment above a heading as part of the table before. So each section is parsed on its own.
"""

import re
import tomllib
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import tomlkit

_STRING_OR_COMMENT = re.compile(
    r'''"""(?:\\.|.)*?"{3,5}|\'\'\'.*?'{3,5}|"(?:\\.|[^"\\])*"|'[^']*'|(#[^\n]*)''', re.DOTALL
)
_ORPHANS = "# Comments on what has been removed:"


@dataclass(eq=False)
class _Section:
    lead: str  # the comments and empty lines above the heading
    heading: str  # its whole line; empty for the top of the file
    path: tuple[str, ...]
    body: Any  # its keys, as tomlkit holds them


@dataclass(eq=False)
class Table:
    """One table: a section of the file, or a value under `word` in the table `parent`."""

    values: Any
    section: _Section | None = None
    parent: "Table | None" = None
    word: str = ""

    def plain(self) -> dict[str, Any]:
        """Its keys as tomllib would give them, without the sections under it."""
        return {word: getattr(value, "unwrap", lambda value=value: value)() for word, value in self.values.items()}


class TomlEditor:
    """The tables of one valid TOML text, whose lines end in a line feed alone."""

    def __init__(self, text: str) -> None:
        self._original = text
        self._sections = _split(self._original if self._original.endswith("\n") else self._original + "\n")
        self.top = Table(self._sections[0].body, self._sections[0])

    def tables(self, parent: Table, is_wanted: Callable[[str], bool]) -> list[Table]:
        """The tables in `parent` whose word is wanted, however they are written, in the file's order."""
        found = []
        for word, value in parent.values.items():
            if is_wanted(word):
                found += [Table(each, None, parent, word) for each in (value if isinstance(value, list) else [value])]
        for section in self._under(parent.section):
            if parent.section and len(section.path) == len(parent.section.path) + 1 and is_wanted(section.path[-1]):
                found.append(Table(section.body, section, parent, section.path[-1]))
        return found

    def add(self, parent: Table, word: str, values: Mapping[str, Any], *, listed: bool, comment: str = "") -> Table:
        """A new table in `parent`, written as those of its word are, and after them.

        Args:
            parent: the table to hold it.
            word: its name there.
            values: its keys.
            listed: whether it is one of a list of tables.
            comment: to stand above it, if it is the first of its word.
        """
        if word in parent.values or parent.section is None:
            return self._add_inline(parent, word, values, listed)
        path = (*parent.section.path, word)
        dotted = ".".join(tomlkit.key(part).as_string() for part in path)
        siblings = [section for section in self._under(parent.section) if section.path == path]
        for sibling in siblings:
            if not sibling.heading.lstrip().startswith("[["):
                sibling.heading = sibling.heading.replace("[", "[[", 1).replace("]", "]]", 1)
        last = siblings[-1] if siblings else parent.section
        lead = f"\n# {comment}\n" if comment and not siblings else "\n"
        section = _Section(lead, f"[[{dotted}]]\n" if listed else f"[{dotted}]\n", path, tomlkit.document())
        section.body.update(values)
        self._sections.insert(self._sections.index([last, *self._under(last)][-1]) + 1, section)
        return Table(section.body, section, parent, word)

    def remove(self, table: Table) -> None:
        """Take a table out, with those under it. The comments above its heading stay where they are."""
        if table.section is not None:
            for section in (table.section, *self._under(table.section)):
                section.lead = section.lead if section.lead.strip() else ""
                section.heading, section.path, section.body = "", (), tomlkit.document()
        elif table.parent is not None:
            holder = table.parent.values[table.word]
            if isinstance(holder, list) and len(holder) > 1:
                del holder[next(number for number, each in enumerate(holder) if each is table.values)]
            else:
                del table.parent.values[table.word]

    def text(self) -> str:
        """The whole file. A comment whose key or table has gone is kept at the end."""
        text = "".join(each.lead + each.heading + each.body.as_string() for each in self._sections)
        if lost := list((_comments(self._original) - _comments(text)).elements()):
            text = "\n".join([text, _ORPHANS, *lost, ""])
        return text

    def _under(self, section: _Section | None) -> list[_Section]:
        """The sections that belong to one. In a list of tables they are those up to the next of the list."""
        found: list[_Section] = []
        if section is not None:
            for later in self._sections[self._sections.index(section) + 1 :]:
                if section.path and later.path == section.path:
                    break
                if len(later.path) > len(section.path) and later.path[: len(section.path)] == section.path:
                    found.append(later)
        return found

    @staticmethod
    def _add_inline(parent: Table, word: str, values: Mapping[str, Any], listed: bool) -> Table:
        table = tomlkit.inline_table()
        table.update(values)
        if not listed:
            parent.values[word] = table
        elif isinstance(parent.values.get(word), list):
            parent.values[word].append(table)
        else:
            earlier = tomlkit.inline_table()
            earlier.update(parent.plain().get(word, {}))
            parent.values[word] = tomlkit.array()
            parent.values[word].extend([earlier, table] if earlier else [table])
        return Table(table, None, parent, word)


def _split(text: str) -> list[_Section]:
    sections, lead, heading = [], "", ""
    body: list[str] = []
    for line in re.findall(r"[^\n]*\n", text):
        # A bracket may also begin a line inside an array or a long string, and then the lines so far are no TOML.
        if line.lstrip().startswith("[") and _is_toml("".join(body)):
            keys = len(body)
            while keys and not body[keys - 1].split("#")[0].strip() and _is_toml("".join(body[: keys - 1])):
                keys -= 1
            sections.append(_section(lead, heading, body[:keys]))
            lead, heading, body = "".join(body[keys:]), line, []
        else:
            body.append(line)
    return [*sections, _section(lead, heading, body)]


def _section(lead: str, heading: str, body: list[str]) -> _Section:
    path, inner = [], tomllib.loads(heading)
    while inner and isinstance(inner, dict):
        ((word, inner),) = inner.items()
        path.append(word)
    return _Section(lead, heading, tuple(path), tomlkit.parse("".join(body)))


def _is_toml(text: str) -> bool:
    try:
        tomllib.loads(text)
    except ValueError:
        return False
    return True


def _comments(text: str) -> Counter[str]:
    return Counter(match[1].rstrip() for match in _STRING_OR_COMMENT.finditer(text) if match[1])
