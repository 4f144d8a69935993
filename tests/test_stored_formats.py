"""What a release has written must open in every later one. The samples are frozen: add new ones, and edit none.

The figures of each sample are checked beside its reader, and FreeCAD's documents in plugin_freecad/test_documents.py.
"""

import json
from pathlib import Path

import openpyxl
import pytest

import hullgen
from exporters.folders.loft import loft_record
from hullgen.readers.offsets.table import read_offsets
from hullgen.stability.criteria import read_criteria
from hullgen.vessel.loading.file import read_loading
from tests.designs import SAMPLES
from tests.lofting.shapes import double_ender, double_ender_half_breadth

LATER = [
    (hullgen.read_design, "design_v1.json", '"version": 1,', '"version": 2, "keel": {},'),
    (read_loading, "loading-1.toml", "version = 1\n", "version = 2\nice = 0.3\n"),
    (read_loading, "loading-1.csv", "version,1\n", "version,2\nice,0.3\n"),
    (read_criteria, "criteria-1.toml", "version = 1\n", "version = 2\nice = 0.3\n"),
    (read_offsets, "../exporters/offsets_1.csv", "hullgen offsets 1", "hullgen offsets 2"),
    (read_offsets, "offsets-book-1.csv", "hullgen offsets book 1", "hullgen offsets book 2"),
]


def assert_refused(read, path):
    with pytest.raises(hullgen.InputError, match=f"{path.name}.*has version 2.*reads up to 1; upgrade hullgen$"):
        read(path)


@pytest.mark.parametrize(("read", "name", "old", "new"), LATER, ids=[Path(row[1]).name for row in LATER])
def test_a_later_version_is_refused_for_its_version_and_not_for_its_new_keys(tmp_path, read, name, old, new):
    path = tmp_path / Path(name).name
    path.write_text((SAMPLES / name).read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    assert_refused(read, path)


@pytest.mark.parametrize(
    ("read", "name", "later"),
    [
        (read_loading, "loading-1.xlsx", 2),
        (read_offsets, "offsets-1.xlsx", "hullgen offsets 2"),
        (read_offsets, "offsets-book-1.xlsx", "hullgen offsets book 2"),
    ],
)
def test_a_workbook_of_a_later_version_is_refused(tmp_path, read, name, later):
    workbook = openpyxl.load_workbook(SAMPLES / name)
    workbook.active["B2"] = later
    workbook.save(tmp_path / name)
    assert_refused(read, tmp_path / name)


@pytest.mark.parametrize("name", ["offsets-1.xlsx", "offsets-book-1.csv", "offsets-book-1.xlsx"])
def test_offsets_of_version_1_give_points_on_their_hull(name):
    table = read_offsets(SAMPLES / name)
    assert table.draft == 2 and {line.kind for line in table.lines} > {"waterline", "buttock", "diagonal", "sheer"}
    exact = [double_ender_half_breadth(point.x, point.z) for point in table.points]
    assert [point.y for point in table.points] == pytest.approx(exact, abs=0.002)


def test_the_loft_record_keeps_every_key_of_version_1():
    stored = json.loads((SAMPLES / "loft_v1.json").read_text(encoding="utf-8"))  # with its long lists cut short
    record = loft_record(hullgen.loft_hull(double_ender(), plank=0.05, frame_spacing=4))
    assert (record["format"], record["version"]) == (stored["format"], stored["version"])
    (frame,), now = stored["frames"], record["frames"][2]
    for then, kept in (
        (stored, record),
        (stored["backbone"], record["backbone"]),
        (frame, now),
        (frame["bevels"][0], now["bevels"][0]),
    ):
        assert set(then) <= set(kept)
