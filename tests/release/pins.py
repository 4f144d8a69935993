"""The recorded interface of each release: a folder named by its version, with one TOML file for each part."""

import json
import textwrap
import tomllib
from pathlib import Path

HERE = Path(__file__).parent


def pinned(part):
    """Every entry of one part, as (version, name, list of strings)."""
    return [
        (path.parent.name, name, items)
        for path in sorted(HERE.glob(f"*/{part}.toml"))
        for name, items in tomllib.loads(path.read_text(encoding="utf-8")).items()
    ]


def each_pinned(part):
    """Parametrizes a test with the `name` and the `pins` of every entry."""
    import pytest

    entries = pinned(part)
    assert entries, f"no release has a {part}.toml"
    return pytest.mark.parametrize(
        ("name", "pins"), [pytest.param(name, items, id=f"{version} {name}") for version, name, items in entries]
    )


def write_pins(path, legend, entries):
    lines = [f"# {line}" for line in textwrap.wrap(" ".join(legend.split()), 118)] + [""]
    for name, items in entries.items():
        key, quoted = json.dumps(name, ensure_ascii=False), [json.dumps(item, ensure_ascii=False) for item in items]
        if len(line := f"{key} = [{', '.join(quoted)}]") <= 120:
            lines.append(line)
            continue
        lines += [f"{key} = [", "   "]
        for item in quoted:
            if len(lines[-1]) + len(item) > 118:
                lines.append("   ")
            lines[-1] += f" {item},"
        lines.append("]")
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
