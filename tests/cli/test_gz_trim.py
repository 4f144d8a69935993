import json

from pytest import approx

from hullgen.cli.main import main
from tests.shapes import box


def test_the_trim_is_held_on_a_mesh_in_millimetres(tmp_path, capsys, monkeypatch):
    box().apply_scale(1000).export(tmp_path / "barge.stl")
    options = "--units mm --displacement 246 --kg 1.2 --lcg 12 --heels 90 --trim 0 --json"
    monkeypatch.setattr("sys.argv", ["hullgen", "gz", str(tmp_path / "barge.stl"), *options.split()])
    assert main() == 0
    curve = json.loads(capsys.readouterr().out)
    assert (curve["trim"], curve["gz"]) == ([0], approx([0.8]))
