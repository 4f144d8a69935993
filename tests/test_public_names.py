import ast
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
