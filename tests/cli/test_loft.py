import json
from pathlib import Path

import ezdxf
import pytest
from pypdf import PdfReader

LOFT = "loft design.json -o loft --frame-spacing 2"


def test_each_frame_has_a_layer_with_one_closed_contour_in_millimetres(command):
    record = json.loads(command(f"{LOFT} --plank 0.03 --formats dxf --json").out)
    document = ezdxf.readfile("loft/frames.dxf")
    assert document.units == ezdxf.units.MM
    assert not document.audit().has_errors
    for frame in record["frames"]:
        lines = document.modelspace().query(f'LWPOLYLINE[layer=="FRAME_{frame["name"]:0>3}"]')
        (contour,) = [line for line in lines if line.closed]
        heel = frame["bevels"][0]
        assert contour[0][:2] == pytest.approx((1000 * heel["y"], 1000 * heel["z"]), abs=0.01)


def test_the_tiles_are_on_the_chosen_paper_and_assumptions_are_named(command):
    assert "plank is assumed" in command(f"{LOFT} --formats pdf --paper a1").out
    key, *tiles = PdfReader("loft/frames.pdf").pages
    assert f"Print the {len(tiles)} tiles on A1" in key.extract_text()
    assert sorted(float(side) * 25.4 / 72 for side in tiles[0].mediabox[2:]) == pytest.approx([594, 841], abs=0.01)


@pytest.mark.parametrize(
    ("options", "cause"),
    [("--plank 45", "give 0.045"), ("--frames 99", "no frame 99"), ("--paper B5", "no paper"), ("--to top", "inside")],
)
def test_bad_input_gets_one_line_and_writes_nothing(command, options, cause):
    error = command(f"{LOFT} --formats csv {options}", status=2).err
    assert cause in error
    assert error.count("\n") == 1
    assert not Path("loft").exists()
