import json
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import exporters
import hullgen
from exporters.data.json_file import json_text
from hullgen.readers.design import SIZE_LIMIT, design_record, hull_from_record
from tests.designs import PARABOLIC, parabolic, parabolic_volume


def test_version_1_sample_is_the_hull_of_its_formula():
    hull = hullgen.read_design(PARABOLIC)
    assert (hull.name, hull.draft) == ("Parabolic hull", 2.0)
    assert hull.mesh().volume == pytest.approx(parabolic_volume(4), rel=1e-3)
    assert design_record(hull) == json.loads(PARABOLIC.read_text())


def test_generated_hull_comes_back_bit_for_bit(tmp_path):
    hull = hullgen.generate(lwl=45.3, cp=0.637, stern="transom", name='Şeyhan "ı"')
    exporters.export_design(hull, tmp_path / "hull.json")
    assert hull.warnings
    assert hullgen.read_hull(tmp_path / "hull.json") == hull
    assert hullgen.read_hull(tmp_path) == hull


@settings(derandomize=True, max_examples=25, deadline=None)
@given(scale=st.floats(0.01, 100), name=st.text())
def test_any_size_and_name_survive_the_text(scale, name):
    hull = parabolic()
    hull = replace(hull, side=hull.side.with_poles(hull.side.poles * scale), draft=2 * scale, name=name)
    assert hull_from_record(json.loads(json_text(design_record(hull)).encode("ascii"))) == hull


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_windows_editors_do_not_change_the_hull(tmp_path, encoding):
    (tmp_path / "hull.json").write_text(PARABOLIC.read_text(), encoding=encoding, newline="\r\n")
    assert hullgen.read_design(tmp_path / "hull.json") == parabolic()


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"version": 1', '"version": 2', "upgrade hullgen"),
        ('"version": 1', '"version": "1"', "whole number"),
        ("hullgen design", "hullgen summary", "no hullgen design file"),
        ('"units": "m"', '"units": "mm"', '"units" must be "m"'),
        ('"draft": 2.0,', "", '"draft" is missing'),
        ('"draft": 2.0', '"draft": true', '"draft" must be a number'),
        ('"draft": 2.0', '"draft": NaN', "finite"),
        ('"draft": 2.0', '"draft": 1e999', "finite"),
        pytest.param('"draft": 2.0', '"draft": 1' + "0" * 400, "finite", id="huge"),
        ('"draft": 2.0', '"draft": 5', "between the keel"),
        ('"draft": 2.0', '"draft": 2,0', "line 6"),
        ('"draft": 2.0', '"draft": 2.0, "draft": 3.0', "twice"),
        ("[10, 6, 2], ", "", '"poles" must be'),
        ("[10, 6, 2]", '[10, "6", 2]', '"poles" must be'),
        ("[10, 6, 2]", "[10, 6]", '"poles" must be'),
        ('"knots_u": [0, 0, 0,', '"knots_u": [0, 0,', "knots in u"),
        ('"knots_v": [0, 0, 0, 1, 1, 1]', '"knots_v": []', "knots in v"),
        ('"warnings": []', '"warnings": [1]', "sentences"),
    ],
)
def test_damage_is_refused_in_one_line(tmp_path, old, new, cause):
    (tmp_path / "hull.json").write_text(PARABOLIC.read_text().replace(old, new))
    with pytest.raises(hullgen.InputError, match=cause) as refusal:
        hullgen.read_design(tmp_path / "hull.json")
    assert str(tmp_path) in str(refusal.value) and "\n" not in str(refusal.value)


def test_file_cut_short_anywhere_is_refused(tmp_path):
    content = PARABOLIC.read_bytes().rstrip()
    for length in range(0, len(content), 7):
        (tmp_path / "hull.json").write_bytes(content[:length])
        with pytest.raises(hullgen.InputError, match=r"empty|cut short"):
            hullgen.read_design(tmp_path / "hull.json")


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("hull.json", np.random.default_rng(0).bytes(500), "not JSON"),
        ("hull.json", b"[" * 100_000, "not JSON"),
        ("hull.json", b" " * (SIZE_LIMIT + 1), "5 MB"),
        ("hull.json", None, "cannot read"),
        ("hull.docx", b"text", r"\.json.*\.stl"),
        ("hull", None, "does not exist"),
    ],
    ids=["binary", "nested", "large", "missing", "foreign", "no suffix"],
)
def test_what_is_no_hull_is_refused(tmp_path, name, content, cause):
    if content is not None:
        (tmp_path / name).write_bytes(content)
    with pytest.raises(hullgen.InputError, match=cause):
        hullgen.read_hull(tmp_path / name)
