"""A MkDocs hook that writes the command reference from the command line's own help."""

import html
import re
import textwrap
from collections.abc import Iterator
from enum import Enum
from typing import Any

import typer.main

from hullgen.cli.main import make_app

MARKER = "<!-- generated: commands -->"


def on_page_markdown(markdown: str, **_: object) -> str:
    if MARKER not in markdown:
        return markdown
    return markdown.replace(MARKER, "\n\n".join(_sections(typer.main.get_command(make_app()), ["hullgen"])))


def _sections(command: Any, words: list[str]) -> Iterator[str]:
    """The Markdown blocks for a command, and for those under it."""
    subcommands = getattr(command, "commands", {})
    usage = [*words, *(_spelling(each) for each in command.params if each.required or _is_argument(each))]
    yield f"## {' '.join(words[1:]) or words[0]}"
    yield f"```sh\n{' '.join(usage)} {'COMMAND' if subcommands else '[OPTIONS]'}\n```"
    for paragraph in re.split(r"\n\n+", command.help or ""):
        # The help marks a paragraph that must not be wrapped with a backspace.
        yield f"```text\n{textwrap.dedent(paragraph[2:])}\n```" if paragraph.startswith("\b") else _prose(paragraph)
    if rows := [_row(each) for each in command.params if not each.hidden]:
        yield "\n".join(["| option | meaning |", "| --- | --- |", *rows])
    for name, subcommand in subcommands.items():
        yield from _sections(subcommand, [*words, name])


def _is_argument(parameter: Any) -> bool:
    return not parameter.opts[0].startswith("-")


def _value(parameter: Any) -> str:
    """What stands for the parameter's value: its choices, a word such as DIR, or nothing for a switch."""
    if parameter.metavar:
        return parameter.metavar
    if getattr(parameter, "is_flag", False):
        return ""
    kind = parameter.type_descriptor.annotation
    if isinstance(kind, type) and issubclass(kind, Enum):
        return "|".join(str(choice.value) for choice in kind)
    return parameter.name.upper()


def _spelling(parameter: Any, flags: str = "") -> str:
    return _value(parameter) if _is_argument(parameter) else f"{flags or parameter.opts[0]} {_value(parameter)}".strip()


def _row(parameter: Any) -> str:
    spelling = html.escape(_spelling(parameter, ", ".join([*parameter.opts, *parameter.secondary_opts])))
    meaning = _prose(parameter.help or "") + (" Required." if parameter.required else "")
    default = getattr(parameter.default, "value", parameter.default)
    if default not in (None, False) and "default" not in meaning:
        meaning += f" The default is `{default}`."
    cells = (f"<code>{spelling}</code>", meaning)
    return "| " + " | ".join(cell.replace("|", "&#124;") for cell in cells) + " |"


def _prose(text: str) -> str:
    """Help text as Markdown, with its options and quoted commands set as code."""
    text = re.sub(r"'(hullgen [^']*)'|(?<![\w-])(--[a-z][a-z0-9-]*)", lambda found: f"`{found[1] or found[2]}`", text)
    return " ".join(text.split())
