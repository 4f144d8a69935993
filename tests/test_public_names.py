import ast
import re
from pathlib import Path

import pytest

import exporters
import hullgen


@pytest.mark.parametrize("package", [hullgen, exporters])
def test_type_checkers_and_python_see_the_same_names(package):
    imports = [
        node for node in ast.walk(ast.parse(Path(package.__file__).read_text())) if isinstance(node, ast.ImportFrom)
    ]
    typed = {alias.name: node.module for node in imports if node.col_offset for alias in node.names}
    assert typed == {name: getattr(package, name).__module__ for name in package.__all__}
    assert set(dir(package)) >= set(package.__all__)
    assert not hasattr(package, "no_such_name")


def test_python_manual_runs_and_covers_every_public_name(tmp_path, monkeypatch):
    manual = (Path(__file__).parents[1] / "docs" / "python.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    exec("\n".join(re.findall(r"```python\n(.*?)```", manual, re.DOTALL)), {})
    assert (tmp_path / "gulet" / "hull.json").exists()
    assert [name for name in (*hullgen.__all__, *exporters.__all__) if f"`{name}" not in manual] == []
