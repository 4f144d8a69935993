"""No file depends on the user's matplotlib settings, and those are left as they were."""

import ast
import os
import shutil
import subprocess
import sys
from pathlib import Path

import matplotlib
import pytest

ROOT = Path(__file__).parents[2]
HOSTILE = """
text.usetex: True
text.color: red
text.hinting: none
font.family: serif
font.size: 23
font.weight: bold
mathtext.fontset: stix
axes.prop_cycle: cycler(color=['m', 'y'])
axes.facecolor: black
axes.unicode_minus: False
axes.formatter.use_mathtext: True
xtick.minor.visible: True
ytick.direction: in
lines.marker: x
path.sketch: 1, 100, 2
figure.dpi: 37
figure.autolayout: True
image.origin: lower
savefig.bbox: tight
savefig.transparent: True
savefig.facecolor: green
svg.fonttype: none
pdf.use14corefonts: True
pdf.compression: 0
"""


def files_in(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


@pytest.mark.parametrize(
    "line",
    [
        "export design.json --formats html,pdf -o out",
        "stability box.stl --displacement 246 --kg 1.5 -o out",
        "ratios design.json --plot out/plot.png",
        "power design.json --speed 8 --plot out/plot.svg",
        "sails --loa 14,25 --plot out/plot.pdf",
    ],
)
def test_files_are_the_same_under_a_hostile_matplotlibrc(command, line):
    command(line)
    plain = files_in("out")
    shutil.rmtree("out")
    Path("hostile.rc").write_text(HOSTILE)
    with matplotlib.rc_context(fname="hostile.rc"):
        before = dict(dict.items(matplotlib.rcParams))
        assert before["text.usetex"]
        command(line)
        assert dict(dict.items(matplotlib.rcParams)) == before
    assert plain and files_in("out") == plain


def test_every_function_that_gives_a_figure_makes_it_under_default_settings():
    makers = [
        (path.name, node)
        for path in (ROOT / "exporters").rglob("*.py")
        for node in ast.parse(path.read_bytes()).body
        if isinstance(node, ast.FunctionDef) and node.name[0] != "_" and "Figure" in ast.unparse(node.returns)
    ]
    assert len(makers) > 20
    bare = [
        (file, node.name) for file, node in makers if "default_settings()" not in map(ast.unparse, node.decorator_list)
    ]
    assert not bare


def test_the_command_reads_neither_a_damaged_matplotlibrc_nor_an_unknown_backend(tmp_path):
    (tmp_path / "settings").write_bytes("# Şule's\nold.key: 1\n".encode("cp1254"))
    user = {"MATPLOTLIBRC": str(tmp_path / "settings"), "MPLBACKEND": "absent", "PYTHONPATH": str(ROOT)}
    line = [sys.executable, "-m", "hullgen", "sails", "--loa", "20", "--plot", "plot.svg"]
    done = subprocess.run(line, cwd=tmp_path, env=os.environ | user, capture_output=True)
    assert done.returncode == 0, done.stderr
    assert b"<svg" in (tmp_path / "plot.svg").read_bytes()
