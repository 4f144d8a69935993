"""The manual's example for FreeCAD's Python console."""

import contextlib

import pytest

from tests.manual.pages import ROOT, examples
from tests.plugin_freecad.harness import in_console


@pytest.mark.manual
@in_console
def test_the_example_writes_a_hull(tmp_path):
    import FreeCAD

    with contextlib.chdir(tmp_path):
        for example in examples(ROOT / "docs" / "tasks" / "freecad-hull.md"):
            exec(example.text, {"App": FreeCAD})
    assert {"hull.json", "hull.step", "lines.pdf"} <= {path.name for path in (tmp_path / "gulet").iterdir()}
