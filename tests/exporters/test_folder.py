import errno
import json
from dataclasses import replace
from pathlib import Path

import pytest

import exporters
import hullgen
from tests.designs import SAMPLES, barge, parabolic, parabolic_volume


@pytest.fixture(scope="module")
def summary():
    return hullgen.summarise(parabolic())


@pytest.fixture(scope="module")
def other_summary():
    return hullgen.summarise(barge())


@pytest.fixture
def earlier(tmp_path, other_summary):
    """A folder with another hull's files and one of the user's own."""
    exporters.export_files(other_summary, tmp_path, formats=["stl"])
    (tmp_path / "mine.txt").write_text("mine")
    return contents(tmp_path)


def contents(folder):
    return {path.name: path.read_bytes() if path.is_file() else None for path in folder.iterdir()}


@pytest.mark.parametrize(
    ("failure", "raised"),
    [
        (KeyboardInterrupt(), KeyboardInterrupt),
        (ZeroDivisionError(), ZeroDivisionError),
        (OSError(errno.ENOSPC, "No space left on device"), hullgen.InputError),
    ],
)
def test_failed_run_leaves_earlier_files_whole(tmp_path, summary, earlier, failure, raised):
    def fail(hull, path):
        path.write_text("half a file")
        raise failure

    for folder in (tmp_path, tmp_path / "new" / "deeper"):
        with pytest.raises(raised):
            exporters.export_files(summary, folder, formats=["stl", "pdf"], writers={"pdf": fail})
        assert contents(tmp_path) == earlier


def test_file_held_open_as_on_windows_undoes_the_renames_before_it(tmp_path, summary, earlier, monkeypatch):
    rename = Path.replace

    def locked(source, target):
        if target.name == "hull.json":
            raise PermissionError(errno.EACCES, "Access is denied")
        return rename(source, target)

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(hullgen.InputError, match=r"hull\.json: Access is denied; close"):
        exporters.export_files(summary, tmp_path, formats=["stl", "csv"])
    assert contents(tmp_path) == earlier


def test_folder_in_the_place_of_a_file_is_left_alone(tmp_path, summary, earlier):
    (tmp_path / "offsets.csv").mkdir()
    with pytest.raises(hullgen.InputError, match=r"offsets\.csv"):
        exporters.export_files(summary, tmp_path, formats=["stl", "csv"])
    assert contents(tmp_path) == earlier | {"offsets.csv": None}


def test_formats_not_rewritten_are_named_and_kept(tmp_path, summary, earlier):
    written = exporters.export_files(summary, tmp_path, formats=[])
    assert written.stale == (tmp_path / "hull.stl",)
    assert {path.name for path in written.paths} == {"hull.json", "summary.json"}
    assert {name for name, content in contents(tmp_path).items() if content != earlier[name]} == {
        "hull.json",
        "summary.json",
    }


def test_caller_may_bring_its_own_step_writer(tmp_path, summary):
    writers = {"step": lambda hull, path: path.write_text(hull.name)}
    exporters.export_files(summary, tmp_path, formats=["step"], writers=writers)
    assert (tmp_path / "hull.step").read_text() == "Parabolic hull"


def test_summary_holds_the_closed_form_and_every_key_of_version_1(tmp_path, summary):
    def keys(record):
        return {(key, *inner) for key, value in record.items() for inner in [(), *nested(value)]}

    def nested(value):
        return keys(value) if isinstance(value, dict) else ()

    exporters.export_summary(summary, tmp_path / "summary.json")
    record = json.loads((tmp_path / "summary.json").read_text())
    assert record["version"] == 1
    assert keys(record) >= keys(json.loads((SAMPLES / "summary_v1.json").read_text()))
    assert record["hydrostatics"]["cp"] == pytest.approx(2 / 3, abs=1e-3)
    assert record["lcb_percent"] == pytest.approx(0, abs=1e-3)
    assert record["table"]["volume"][4:] == pytest.approx(
        [parabolic_volume(t) for t in record["table"]["draft"][4:]], 2e-3
    )


def test_summary_warns_of_a_hull_that_will_not_float_upright():
    # KM of the box is T/2 + B^2/12T = 2.5 m.
    assert not hullgen.summarise(barge(), kg=2.4).warnings
    warnings = hullgen.summarise(replace(barge(), warnings=("Too long.",)), kg=2.6).warnings
    assert warnings[0] == "Too long." and "GM is -0.100 m" in warnings[1]
