"""The recorded interface of each release: a folder named by its version, with one TOML file for each part."""

import json
import re
import textwrap
import tomllib
from pathlib import Path

import pytest

HERE = Path(__file__).parent
SAMPLES = HERE.parent / "samples"


def each_pinned(part):
    """Parametrizes a test with the `name` and the `pins` of every entry of one part, in every release."""
    entries = [
        pytest.param(name, pins, id=f"{path.parent.name} {name}")
        for path in sorted(HERE.glob(f"*/{part}.toml"))
        for name, pins in read_pins(path).items()
    ]
    assert entries, f"no release has a {part}.toml"
    return pytest.mark.parametrize(("name", "pins"), entries)


def read_pins(path):
    entries = tomllib.loads(path.read_text(encoding="utf-8"))
    for table in (each for each in entries.values() if isinstance(each, dict)):
        for key, value in table.items():
            if isinstance(value, str):
                first_table, first_key = value.removeprefix("as [").split("] ")
                table[key] = entries[first_table][first_key]
    return entries


def write_pins(path, legend, entries):
    """`entries` holds lists of strings, or tables of them. A table's long list is written once, and then cited."""
    first = {}
    for name, table in entries.items():
        for key, items in table.items() if isinstance(table, dict) else ():
            here = f"as [{name}] {key}"
            if len(items) > 4 and first.setdefault(tuple(items), here) != here:
                table[key] = first[tuple(items)]
    lines = [f"# {line}" for line in textwrap.wrap(" ".join(legend.split()), 118)]
    path.write_text("\n".join([*lines, *_lines(entries)]) + "\n", encoding="utf-8")


def _lines(entries):
    for name, value in entries.items():
        key = name if re.fullmatch(r"\w+", name, re.ASCII) else _quoted(name)
        if isinstance(value, dict):
            yield from ["", f"[{key}]", *_lines(value)]
        elif len(line := f"{key} = {_quoted(value)}") <= 120 or isinstance(value, str):
            yield line
        else:
            rows = ["   "]
            for item in map(_quoted, value):
                if len(rows[-1]) + len(item) > 118:
                    rows.append("   ")
                rows[-1] += f" {item},"
            yield from [f"{key} = [", *rows, "]"]


def _quoted(value):
    return json.dumps(value, ensure_ascii=False)
